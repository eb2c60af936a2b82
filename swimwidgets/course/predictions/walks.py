"""The predictions of lesson 8."""
