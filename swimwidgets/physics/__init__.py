"""Swimmers, strokes, drag models and the motion that follows from them."""
