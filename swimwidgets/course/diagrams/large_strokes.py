"""The diagrams of lesson 5."""

from dataclasses import replace

import numpy as np

from ...analysis.curvature import curvature_map
from ...labs.colors import EXACT, THEORY
from ...labs.loops import over_period
from ...optimal.large import farthest_stroke, optimal_stroke, turning_stroke
from ...physics.motion import as_complex
from ...physics.stroke import Stroke
from ...physics.swimmer import Swimmer
from ...scenes import Axis, Line, Panel, xy
from .board import (
    VELOCITY,
    Marks,
    arc,
    arrow,
    dot,
    drawn,
    guide,
    label,
    line,
    sketch,
)
from .planes import shape_plane, turn_per_area


def _loop(stroke: Stroke, color: str, arrows: int = 3) -> Marks:
    return line(as_complex(over_period(stroke, 241)), color, 3.5, arrows=arrows)


@drawn("basins", "Three kinds of loop on the map of K, each the best of its own kind")
def _basins() -> list[Panel]:
    """On the curvature map: the peanut round the green region in the middle; an oval round one
    purple region; and a dumbbell round both purple regions."""
    swimmer = Swimmer(3)
    loops = {
        "Peanut: Δx = 0.31": farthest_stroke(swimmer, progress=False),
        "Oval: Δx = 0.2": optimal_stroke(swimmer, 0.2, family="free", progress=False),
        "Dumbbell: Δx = 0.44": optimal_stroke(swimmer, 0.44, progress=False),
    }
    panels = [
        shape_plane(title, _loop(best.stroke, "ink"), 3.1, curvature_map(swimmer))
        for title, best in loops.items()
    ]
    return [replace(panel, height=300) for panel in panels]


@drawn("laps", "Two ways to cover Δx = 0.3: one large loop, or a smaller one twice")
def _laps() -> list[Panel]:
    """The two loops in shape space, and the first joint's angle against time for each."""
    one, two = (optimal_stroke(Swimmer(3), 0.3, laps=m, progress=False).stroke for m in (1, 2))
    times = np.linspace(0, 1, 241)
    curves = [
        Line(xy(times, over_period(s, 241)[:, 0]), color=c, label=name)
        for s, c, name in [(one, EXACT, "one lap"), (two, THEORY, "two laps")]
    ]
    graph = Panel(
        curves,
        Axis("time t/T", (0, 1), ticks=[0, 0.5, 1]),
        Axis("φ₁ (rad)", (-2.6, 2.6)),
        height=300,
        width=1.4,
    )
    return [
        replace(shape_plane("", _loop(one, EXACT) + _loop(two, THEORY), 2.6), height=300),
        graph,
    ]


@drawn(
    "cheapest-turns", "The cheapest loops on the map of the turn per rad². Dashed: the joint limit"
)
def _cheapest_turns() -> list[Panel]:
    """Three loops on the map of the turn per unit area, each inside the square of its joint limit.
    For 10° the loop lies in the corner at a C shape, and is smaller if the limit is wider. For 30°
    it is a figure of eight that reaches both C shapes."""
    panels = []
    for turn, limit in [(10, 90), (10, 120), (30, 90)]:
        best = turning_stroke(Swimmer(3), np.radians(turn), np.radians(limit), progress=False)
        square = np.radians(limit) * np.array([1 + 1j, 1 - 1j, -1 - 1j, -1 + 1j, 1 + 1j])
        bound = Line(xy(square.real, square.imag), color="ink", width=1.5, dashed=True)
        title = f"Turn {turn}°, limit {limit}°"
        loop = _loop(best.stroke, "ink", arrows=turn // 10)  # a small loop has room for only one
        panel = shape_plane(title, [bound, *loop], 2.6, turn_per_area, 0.6)
        panels.append(replace(panel, height=300))
    return panels


@drawn(
    "sawtooth", "The velocity of a piece is the pattern's, plus its own sliding along the pattern"
)
def _sawtooth() -> list[Panel]:
    """A sawtooth that moves left at the speed W. One piece also slides along the pattern at
    the speed V. The sum of the two velocities has the forward component U."""
    psi = np.radians(40)
    along = np.exp(1j * psi)
    corners = np.cumsum([0, *[along, along.conjugate()] * 2]) * 1.3
    piece = (corners[2] + corners[3]) / 2
    pattern = [
        *line(corners, "ink", 5),
        *guide([0, 1.2]),
        *arc(0, 0.55, 0, psi),
        *label(0.78 * np.exp(0.5j * psi), "ψ"),
        *arrow(2.5 - 0.45j, -1, "muted"),
        *label(2.65 - 0.45j, "W", "muted", "left"),
        *dot(piece, VELOCITY),
        *arrow(piece - 0.35 * along + 0.2j * along, 0.8 * along, VELOCITY),
        *label(piece + 0.48j * along, "V", VELOCITY),
    ]
    slide = 2.2 * along
    total = slide - 1.15
    triangle = [
        *arrow(0, slide, VELOCITY),
        *arrow(slide, -1.15, "muted"),
        *arrow(0, total, "ink", 4),
        *guide([total, total.real]),
        *arrow(0, total.real, EXACT),
        *label(0.6 * slide + 0.2 - 0.1j, "V", VELOCITY),
        *label(slide - 0.55 + 0.18j, "W", "muted"),
        *label(0.55 * total - 0.2, "v"),
        *label(total.real / 2 - 0.2j, "U", EXACT),
    ]
    return [
        replace(sketch("The pattern", pattern, 2.2, 1.1, 2 + 0.35j), width=1.6),
        sketch("The velocity of one piece", triangle, 1.2, 1.1, 0.8 + 0.7j),
    ]
