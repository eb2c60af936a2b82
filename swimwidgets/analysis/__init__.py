"""Measurements on strokes and recordings: planes, embeddings, scaling, curvature, beats."""
