"""The predictions of lesson 7."""
