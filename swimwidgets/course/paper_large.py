"""Figures 6 to 10 of the paper: the exact optima of three and five links."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..analysis.geometry import loop_family
from ..analysis.plane import stroke_plane
from ..labs.colors import EXACT, THEORY
from ..labs.loop_geometry.scene import distance_panel, loop_geometry_scene
from ..labs.loops import View, over_period
from ..optimal.large import optimal_stroke
from ..optimal.small import small_amplitude_stroke
from ..physics.motion import simulate
from ..physics.stroke import Stroke
from ..physics.swimmer import Swimmer
from ..scenes import Axis, Line, Mark, Panel, PlacedMotion, Points, Scene, loop_panel
from ..scenes.loops import axis_names, joint_scale, projected

_SHADES = ("sky", "green", "pink", "orange")  # of growing displacements
_FIVE = (0.01, 0.1, 0.5, 1.0)


def three_link_loops() -> Scene:
    """Figure 6: the ellipse with its shapes, and the exact loops as Δx grows."""
    swimmer = Swimmer(3)
    ellipse = small_amplitude_stroke(swimmer, 0.1).stroke
    bodies = PlacedMotion.of(simulate(swimmer, ellipse, frames=5)).nodes[:-1]
    places = np.degrees(over_period(ellipse, 5)[:-1]) @ [1, 1j]
    beside = places + 20 * places / abs(places)
    shapes = [
        Line(at + 11 * (body - body.mean()), width=4)
        for at, body in zip(beside, bodies, strict=True)
    ]
    left = loop_panel(
        ellipse, behind=[*shapes, Points(places, hollow=True)], title="The ellipse for Δx = 0.1 ℓ"
    )
    right = _loops(swimmer, (0.01, 0.1, 0.26, 0.306), (1, 2), scaled=True)
    return Scene(
        [
            [
                replace(left, width=1, height=520),
                replace(right, title="Exact optima, divided by √Δx"),
            ]
        ],
        caption="Figure 6. Optimal strokes of three links",
        description="As the distance grows, the ellipse turns over and becomes a peanut.",
    )


def five_link_snapshots() -> Scene:
    """Figure 7: five links at each quarter period, in a small stroke and in a large one."""
    swimmer = Swimmer(5)

    def row(stroke: Stroke, color: str, name: str) -> list[Panel]:
        placed = PlacedMotion.of(simulate(swimmer, stroke, frames=5))
        axes = Axis("", (-2.7, 2.7), ticks=()), Axis("", (-1.4, 1.4), ticks=())
        return [
            Panel(
                [Line(nodes, color=color, width=6), Points(nodes[1:-1], color=color, hollow=True)],
                *axes,
                title=f"{name}, t = {time}",
                equal=True,
                height=175,
            )
            for nodes, time in zip(
                placed.nodes - placed.centre[:, None], ["0", "T/4", "T/2", "3T/4"], strict=False
            )
        ]

    small, large = small_amplitude_stroke(swimmer, 0.1), optimal_stroke(swimmer, 1.0)
    return Scene(
        [row(small.stroke, THEORY, "Δx = 0.1"), row(large.stroke, EXACT, "Δx = 1")],
        caption="Figure 7. Five links: the ellipse (above), and an exact optimum (below)",
        description="The small stroke is a short wave. The large one is about as long as the body.",
    )


def five_link_plane() -> Scene:
    """Figure 8: the five-link loops seen in the plane S, and their distance from it."""
    swimmer = Swimmer(5)
    loops = replace(
        _loops(swimmer, _FIVE, stroke_plane(swimmer), scaled=True),
        title="In the plane S, divided by √Δx",
    )
    distances = distance_panel(loop_family(swimmer, 1.0))
    return Scene(
        [[loops, distances]],
        caption="Figure 8. Exact optima of five links, and the plane S",
        description="Small loops match the ellipse. Their distance from its plane has slope 3/2.",
    )


def five_link_joint_pairs() -> Scene:
    """Figure 9: the five-link loops for three pairs of joints."""
    panels = [_loops(Swimmer(5), _FIVE, pair, scaled=False) for pair in [(1, 2), (2, 3), (1, 4)]]
    return Scene(
        [[replace(panel, height=360) for panel in panels]],
        caption="Figure 9. Exact optima of five links, joint against joint; the legend is Δx",
        description="Small loops are ellipses in every pair. Large ones have cusps and crossings.",
    )


def five_link_isomap() -> Scene:
    """Figure 10: the five-link loops in three dimensions."""
    scene = loop_geometry_scene(loop_family(Swimmer(5), 1.0), 30, 25)
    return replace(
        scene,
        rows=[[replace(scene.panels[0], height=520)]],
        readout={},
        caption="Figure 10. Isomap of the five-link optima, for Δx up to 1 ℓ",
    )


def _loops(swimmer: Swimmer, displacements: Sequence[float], view: View, scaled: bool) -> Panel:
    def line(stroke: Stroke, displacement: float, **style: Any) -> Mark:
        points = projected(over_period(stroke, 241), view) / displacement ** (scaled / 2)
        return Line(joint_scale(view) * points, **style)

    marks: list[Mark] = []
    for size, color in zip(displacements, _SHADES, strict=True):
        # Nested loops leave no room for labels between them, so each has a key in the legend.
        key = Points([np.nan, np.nan], color=color, label="Δx = " * scaled + f"{size:g}")
        marks += [line(optimal_stroke(swimmer, size).stroke, size, color=color), key]
    if scaled:
        ellipse = small_amplitude_stroke(swimmer, 1).stroke
        marks.append(
            line(ellipse, 1, color=THEORY, dashed=True, width=2, label="small-amplitude ellipse")
        )
    names = axis_names(view)
    limit = 30 * np.ceil(max(np.abs(m.points).max() for m in marks if isinstance(m, Line)) / 30)
    x, y = (
        Axis(
            name + " / √Δx" * scaled,
            (-1.1 * limit, 1.1 * limit),
            ticks=[-limit, 0, limit],
            unit="°",
        )
        for name in names
    )
    return Panel(marks, x, y, square=True, height=520)
