"""The picture of a family of loops in three dimensions."""

from dataclasses import replace

import numpy as np

from ...analysis.geometry import LoopFamily
from ...scenes import Axis, Line, Mark, Panel, Points, Scene, Text, format_number, xy
from .. import words
from ..colors import EXACT, THEORY

_MOST_DISTANT = 20  # rad, the top of the plot of distances


def loop_geometry_scene(family: LoopFamily, azimuth: float, elevation: float) -> Scene:
    """The loops in three dimensions, and their distance from the plane S."""
    loops = np.concatenate([family.embedding, family.embedding[:, :1]], axis=1)
    reach = float(np.linalg.norm(loops, axis=-1).max())
    marks: list[Mark] = []
    for name, tip in zip(["π₁", "π₂", "π₃"], reach * np.diag([0.9, 0.9, 0.6]), strict=True):
        marks += [Line([-tip, tip], color="muted", width=1), Text(1.1 * tip, name, color="muted")]
    marks += [Line(loop, color=THEORY, width=1.8) for loop in loops[1:-1]]
    marks += [
        Line(loops[0], color=THEORY, width=1.8, label="smaller loops"),
        Line(loops[-1], color=EXACT, width=4, label="largest loop"),
        Points(loops[-1][:, None], color=EXACT, size=7.5),
    ]
    across, up = (Axis("", (-room * reach, room * reach), ticks=()) for room in (1.2, 1.02))
    space = Panel(
        marks,
        across,
        up,
        title="Isomap view: drag to turn",
        equal=True,
        orbit=(azimuth, elevation),
        width=1.3,
        height=430,
    )

    dx, distances = family.displacements, family.distances
    largest, swimmer = family.optima[-1], family.optima[-1].motion.swimmer
    shape = "The small ones are flat ellipses, and the large ones warp."
    if swimmer.n_links > 5:
        shape = "They form a bowl or a cup, with the smallest at the bottom."
    return Scene(
        [[space, _both_distances(family)]],
        caption=f"Optimal loops up to Δx = {dx[-1]:.3g} ℓ: {words.parameters(swimmer)}",
        readout={
            "Fitted slope, Δx ≤ 0.001": f"{family.slope:.3f}",
            "Largest loop's distance from S": f"{format_number(distances[-1], 3)} rad",
            "Largest angle": words.degrees(largest.stroke.largest_angle),
        },
        description=(
            f"Twelve nested loops in three dimensions. {shape} Their distance from the plane has "
            f"a slope of {family.slope:.2f}."
        ),
    )


def distance_panel(family: LoopFamily) -> Panel:
    """The distance of the loops from the plane S, and the power law of the small ones."""
    dx, distances = family.displacements, family.distances
    fitted = distances[0] * (dx / dx[0]) ** family.slope
    law = xy(dx, fitted)[fitted < _MOST_DISTANT]
    marks = [
        Line(law, color=THEORY, dashed=True, width=2, label=f"slope {family.slope:.2f}"),
        Points(xy(dx, distances), color=EXACT),
    ]
    return Panel(
        marks,
        Axis("Δx (ℓ)", (5e-5, 2), log=True),
        Axis("largest distance (rad)", (2e-6, _MOST_DISTANT), log=True),
        title="Distance of the optima from the plane S",
        height=430,
    )


def _both_distances(family: LoopFamily) -> Panel:
    """With the distance of each loop from its own plane, which tells a tilt from a warp."""
    panel = distance_panel(family)
    law, from_s = panel.marks
    own = xy(family.displacements, family.own_plane_distances)
    from_own = Points(own, color=EXACT, hollow=True, size=4, label="from the loop's own plane")
    return replace(
        panel,
        marks=[law, replace(from_s, label="from S"), from_own],
        x=replace(panel.x, limits=(5e-5, 5)),
        y=replace(panel.y, limits=(1e-8, _MOST_DISTANT)),
        title="Distance of the optima from a plane",
    )
