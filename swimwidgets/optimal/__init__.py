"""The strokes that cost least: an eigenproblem when small, a search when large."""
