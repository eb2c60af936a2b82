"""Draws any scene: on a canvas, with matplotlib, into a file. Knows nothing of swimmers."""
