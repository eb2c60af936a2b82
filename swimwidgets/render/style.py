"""The look that both renderers share. Lengths are in thousandths of the picture's width."""

import random
from typing import Any

WIDTH = 1000
#: A browser takes the widest page on which the ticks are `least_type` pixels or more.
PAGE_WIDTHS = (WIDTH, 660, 440, 320)
SECONDS = 2.0  # that one period takes on screen

#: Joint angles, on the body and in every map: from a ColorBrewer scale by Cynthia Brewer.
_ANGLES = ["#2166ac", "#7fb2d6", "#f7f7f7", "#e58a86", "#b2182b"]

#: The hues are Okabe and Ito's, which colour-blind readers can tell apart, lightened for dark.
_LIGHT: dict[str, Any] = {
    "paper": "#ffffff",
    "ink": "#1c2430",
    "muted": "#5b6573",
    "grid": "#e2e6ea",
    "ghost": "#c9cfd6",
    "blue": "#0072b2",
    "orange": "#c45500",
    "green": "#00875f",
    "pink": "#b8508c",
    "sky": "#56b4e9",
    "diverging": ["#6a3d9a", "#b79fd6", "#f8f8f8", "#8fcdc4", "#0b7a70"],
    "sequential": ["#ffffff", "#d7ebf7", "#a5d2ee", "#6db5e0"],
    "angles": _ANGLES,
}
_DARK: dict[str, Any] = {
    "paper": "#111111",
    "ink": "#eef1f5",
    "muted": "#9aa3ae",
    "grid": "#30353c",
    "ghost": "#4a515b",
    "blue": "#56b4e9",
    "orange": "#f59042",
    "green": "#35c9a0",
    "pink": "#e59ac4",
    "sky": "#3f88b5",
    "diverging": ["#b592ea", "#5d4788", "#1b1c20", "#1f6d66", "#45c4b5"],
    "sequential": ["#111111", "#152c3e", "#1b4a6b", "#246a99"],
    "angles": _ANGLES,
}
#: What the same names mean in water, whose `depths` are its colours from top to bottom.
_WATER = _DARK | {
    "paper": "#103e60",
    "ink": "#f6edd9",
    "muted": "#b3d6ec",
    "grid": "#2c6089",
    "ghost": "#47749a",
    "blue": "#7ccbf7",
    "orange": "#ffb85c",
    "green": "#63e2b8",
    "pink": "#ffa6d6",
    "sky": "#4f9acb",
    "sequential": ["#103e60", "#1a6291", "#2a8dbd", "#5fbcdc"],
    "depths": ["#15537d", "#0c2d49"],
}
_CLEAR_WATER = _LIGHT | {"ink": "#39434f", "depths": ["#ffffff", "#ffffff"]}

THEMES: dict[str, dict[str, Any]] = {
    "light": _LIGHT | {"water": _WATER},
    "dark": _DARK | {"water": _WATER},
    "print": _LIGHT | {"water": _CLEAR_WATER},
}

_TILE = 610, 290
_random = random.Random(1977)
#: Each is (x, y, radius, opacity) on a tile, which repeats across the water.
_SPECKS = [
    [
        round(value, 2)
        for value in (x * _TILE[0], y * _TILE[1], 0.9 + 1.7 * near**2, 0.15 + 0.35 * near)
    ]
    for x, y, near in ([_random.random() for _ in range(3)] for _ in range(90))
]

STYLE: dict[str, Any] = {
    "least_type": 11,
    "seconds": SECONDS,
    "themes": THEMES,
    "tick": 15,  # type sizes
    "label": 15,
    "title": 16,
    "gap": 6,  # between a box and its tick labels
    "clearance": [2.5, 8.5],  # no line comes nearer to a label's ends, or to its middle line
    "dash": [3.0, 2.2],  # in line widths
    "head": 5,  # an arrow's head, in line widths
    "trail": 24,  # periods after which a trail has faded
    "corner": 10,  # the radius of the water's corners
    "tile": _TILE,
    "specks": _SPECKS,
    "thinnest": 2.5,  # of a rod
    # A rod is drawn in layers. Each is (width, lift, colour, opacity), with lengths in diameters.
    "rod": [[1.15, -0.2, "#000000", 0.16], [1, 0, None, 1], [0.32, 0.17, "#ffffff", 0.5]],
    # So is a sphere, in radii.
    "sphere": [
        [1.03, -0.06, "#000000", 0.16],
        [1, 0, None, 1],
        [0.7, 0.17, "#ffffff", 0.2],
        [0.36, 0.4, "#ffffff", 0.35],
    ],
    "rim": "#12304a",  # of a joint
}
