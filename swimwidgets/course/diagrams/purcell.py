"""The diagrams of lesson 2."""

from dataclasses import replace

import numpy as np

from ...analysis.curvature import curvature_map
from ...labs.colors import EXACT, THEORY
from ...physics.swimmer import Swimmer
from ...scenes import Panel
from .board import (
    VELOCITY,
    Marks,
    arc,
    arrow,
    bent,
    chain,
    drawn,
    guide,
    label,
    line,
    sketch,
)
from .planes import shape_plane, turn_per_area


@drawn("shapes", "Each point of the plane is a shape, and a stroke is a loop")
def _shapes() -> list[Panel]:
    """Nine shapes at their places in the plane of the two joint angles. C shapes lie on one
    diagonal and Z shapes on the other. Purcell's square joins four of them."""
    marks = line([1 + 1j, 1 - 1j, -1 - 1j, -1 + 1j, 1 + 1j], "sky", 2, arrows=8)
    for first in (-1, 0, 1):
        for second in (-1, 0, 1):
            marks += chain(first + 1j * second + 0.24 * bent([first, second]), "ink", 4)
    for place, name in [
        (1.3 + 1.45j, "C"),
        (-1.3 - 1.45j, "C"),
        (-1.35 + 1.3j, "Z"),
        (1.35 - 1.3j, "Z"),
    ]:
        marks += label(place, name, EXACT)
    return [replace(shape_plane("", marks, 1.7), height=430)]


@drawn("tiles", "Green's theorem: a loop yields the sum of the small squares inside it")
def _tiles() -> list[Panel]:
    """One small clockwise square with its four steps. Then six such squares side by side: each
    inner side is traversed once in each direction, so only the outer loop is left."""
    corners = np.array([-1 - 1j, -1 + 1j, 1 + 1j, 1 - 1j])
    sides = np.roll(corners, -1) - corners
    one = arrow(0.7 * corners, 0.7 * sides, THEORY)
    one += [*label(0.95j, "+X₁h", THEORY), *label(-0.95j, "−X₁h", THEORY), *label(0, "side h")]
    one += [*label(-0.85, "+X₂h", THEORY, "right"), *label(0.85, "−X₂h", THEORY, "left")]
    many: Marks = []
    for centre in (x + 1j * y for x in (-1, 0, 1) for y in (-0.5, 0.5)):
        for corner, side in zip(centre + 0.43 * corners, 0.43 * sides, strict=True):
            middle = corner + side / 2
            is_outer = abs(middle.real) > 1.3 or abs(middle.imag) > 0.8
            many += arrow(
                corner + 0.08 * side,
                0.84 * side,
                THEORY if is_outer else "muted",
                3 if is_outer else 1.5,
            )
    return [
        sketch("One small square", one, 1.7, 1.2),
        sketch("The inner sides cancel", many, 1.7, 1.2),
    ]


@drawn("parking", "A turn and a sideways shift do not commute")
def _parking() -> list[Panel]:
    """A link that rotates and then translates sideways ends farther to the left than one that
    translates and then rotates."""
    turn, link = np.exp(0.5j), np.array([-0.55, 0.55])
    end = 1j * turn
    first = [
        *line(link, "ghost", 6),
        *line(turn * link, "muted", 6),
        *line(end + turn * link, "ink", 6),
        *arrow(0, end, VELOCITY),
        *arc(0, 0.7, 0, 0.5),
        *label(0.88 + 0.2j, "1"),
        *label(0.5 * end - 0.2, "2", VELOCITY),
    ]
    second = [
        *line(link, "ghost", 6),
        *line(1j + link, "muted", 6),
        *line(1j + turn * link, "ink", 6),
        *arrow(0, 1j, VELOCITY),
        *arc(1j, 0.7, 0, 0.5),
        *label(0.88 + 1.2j, "2"),
        *label(0.5j + 0.17, "1", VELOCITY),
    ]
    both = [
        *line(link, "ghost", 6),
        *line(end + turn * link, "ghost", 3),
        *line(1j + turn * link, "ghost", 3),
        *guide([end, 0, 1j]),
        *arrow(1j, end - 1j, EXACT, 4),
        *label(1.5j - 0.2, "angle × step", EXACT),
    ]
    titles = ["Rotate, then translate", "Translate, then rotate", "The difference"]
    return [
        sketch(t, m, 1.1, 1.05, 0.65j) for t, m in zip(titles, [first, second, both], strict=True)
    ]


@drawn(
    "turning", "What each rad² inside a clockwise loop yields: green is positive, purple negative"
)
def _turning() -> list[Panel]:
    """Two maps of shape space. The displacement per unit area is positive near the straight
    shape. The turn per unit area is zero there, and has opposite signs near the two C shapes."""
    return [
        shape_plane("Displacement (ℓ per rad²)", [], 2.3, curvature_map(Swimmer(3))),
        shape_plane("Turn (rad per rad²)", [], 2.3, turn_per_area, 0.2),
    ]


@drawn("cilium", "A cilium goes out straight and comes back bent, so its shapes form a loop")
def _cilium() -> list[Panel]:
    """Five snapshots of a straight hair that sweeps to the right, and five of the same hair as it
    returns curled up, close to the wall."""
    along, panels = np.linspace(0, 1, 40), []
    for title, sense, color in [("Power stroke", 1, EXACT), ("Recovery stroke", -1, THEORY)]:
        marks = line([-1.1, 1.1], "muted", 6)
        for k, time in enumerate(np.linspace(0, 1, 5)):
            bend = 1 / (1 + np.exp((along - 1.1 * time + 0.05) / 0.08))
            directions = np.full(40, 2.5 - 1.9 * time) if sense > 0 else 0.3 + 2.2 * bend
            marks += line(
                np.append(0, np.cumsum(np.exp(1j * directions))) / 40,
                "ink" if k == 4 else "ghost",
                4,
            )
        marks += arrow(-0.4 * sense + 1.15j, 0.8 * sense, color)
        panels.append(replace(sketch(title, marks, 1.15, 0.72, 0.6j), height=240))
    return panels
