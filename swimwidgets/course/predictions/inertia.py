"""The predictions of lesson 1."""
