"""Swimmers whose joints are springs: their equations, and the motion that they settle into."""
