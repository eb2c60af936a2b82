"""Reading recordings, as people really save them."""
