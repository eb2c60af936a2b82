"""The predictions of lesson 10."""
