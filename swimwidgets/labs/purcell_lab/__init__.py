"""`PurcellLab`: its controls in widget.py, its picture in scene.py and its files in loop.py.

turning.py finds the loop that the button "Best turn" shows.
"""
