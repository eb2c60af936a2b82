"""The predictions of lesson 9."""
