"""Measurements on strokes: planes, embeddings, scaling laws and curvature."""
