"""The look that both renderers share. Lengths are in thousandths of the picture's width."""

from typing import Any

WIDTH = 1000
#: A browser takes the widest page on which the ticks are `least_type` pixels or more.
PAGE_WIDTHS = (WIDTH, 660, 440, 320)
SECONDS = 2.0  # that one period takes on screen

#: The hues are Okabe and Ito's, which colour-blind readers can tell apart, lightened for dark.
THEMES: dict[str, dict[str, Any]] = {
    "light": {
        "paper": "#ffffff",
        "ink": "#1c2430",
        "muted": "#6b7480",
        "grid": "#e2e6ea",
        "ghost": "#c9cfd6",
        "blue": "#0072b2",
        "orange": "#d55e00",
        "green": "#00875f",
        "pink": "#b8508c",
        "sky": "#56b4e9",
        "diverging": ["#6a3d9a", "#b79fd6", "#f8f8f8", "#8fcdc4", "#0b7a70"],
        "sequential": ["#ffffff", "#d7ebf7", "#a5d2ee", "#6db5e0"],
    },
    "dark": {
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
    },
}

STYLE: dict[str, Any] = {
    "least_type": 11,
    "seconds": SECONDS,
    "themes": THEMES,
    "tick": 15,  # type sizes
    "label": 16,
    "title": 17,
    "gap": 6,  # between a box and its tick labels
    "dash": [3.0, 2.2],  # in line widths
    "head": 5,  # an arrow's head, in line widths
    "trail": 24,  # periods after which a trail has faded
}
