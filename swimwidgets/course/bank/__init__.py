"""The exercises, a module for each lesson. Importing them adds them to the catalogue."""

from . import (  # noqa: F401
    earlier,
    ellipse,
    head,
    helix,
    inertia,
    large_strokes,
    magnets,
    own_swimmer,
    purcell,
    springs,
    walks,
    water,
    waves,
)
