"""The predictions of lesson 3."""
