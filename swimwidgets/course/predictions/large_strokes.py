"""The predictions of lesson 5."""
