"""The predictions of lesson 6."""
