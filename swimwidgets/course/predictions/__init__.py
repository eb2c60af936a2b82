"""The predictions, a module for each lesson. Importing them adds them to the catalogue."""

from . import (  # noqa: F401
    ellipse,
    head,
    helix,
    inertia,
    large_strokes,
    magnets,
    purcell,
    springs,
    walks,
    water,
    waves,
)
