"""The predictions of lesson 11."""
