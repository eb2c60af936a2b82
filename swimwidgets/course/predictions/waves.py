"""The predictions of lesson 4."""
