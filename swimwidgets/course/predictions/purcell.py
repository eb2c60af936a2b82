"""The predictions of lesson 2."""
