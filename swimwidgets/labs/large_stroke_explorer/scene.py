"""The picture of a large optimal stroke."""

from dataclasses import dataclass, replace

import numpy as np

from ...analysis.plane import Plane
from ...basics.checks import Array
from ...optimal.large import Optimum
from ...optimal.small import SmallAmplitudeOptimum
from ...physics.motion import Motion
from ...physics.stroke import Smooth, Stroke
from ...scenes import words
from ...scenes.marks import EXACT, THEORY, Line, Mark, Points, xy
from ...scenes.panels import View, loop_marks, loop_panel, loop_title, over_period, round_up
from ...scenes.scene import Axis, Panel, Scene
from ...scenes.swimming import Course, race_panel

SHORTEST = 0.01  # the smallest displacement on the axes


@dataclass(frozen=True, eq=False)
class CostCurve:
    """The least energy at displacements up to the farthest, which comes last."""

    displacements: Array
    energies: Array


def large_stroke_scene(
    best: Optimum,
    small: SmallAmplitudeOptimum,
    rival: Motion,
    curve: CostCurve | None,
    view: View,
    scaled: bool,
    title: str,
) -> Scene:
    """The exact optimum beside the ellipse `small`, whose real motion is `rival`."""
    exact, ellipse = (
        _times(s, best.distance**-0.5 if scaled else 1) for s in (best.stroke, small.stroke)
    )
    behind = loop_marks(ellipse, view, THEORY, label="ellipse", dashed=True)
    loop = loop_panel(
        exact, view, color=EXACT, label="exact", behind=behind, title=loop_title(view)
    )
    if scaled:
        x, y = (replace(axis, label=f"{axis.label} / √Δx") for axis in (loop.x, loop.y))
        loop = replace(loop, x=x, y=y)
    race, laps = race_panel([(best.motion, EXACT, "exact optimum"), (rival, THEORY, "ellipse")])
    warnings = {
        words.CROSSING: best.crosses_itself,
        "The search has not fully converged here.": not best.converged,
        "The ellipse is far outside its theory: its joints pass 180°.": small.stroke.largest_angle
        > np.pi,
        "The exact loop has left the plane S. Try two joints.": isinstance(view, Plane)
        and _outside(best.stroke, view),
    }
    return Scene(
        [[replace(loop, width=1.2, height=320), *_cost_panels(best, small, curve)], [race]],
        caption=f"{title}: {words.parameters(small.swimmer, best.distance)}",
        readout={
            "distance": f"{words.figure(best.distance)} ℓ",
            words.ENERGY: words.figure(best.energy, 5),
            "efficiency": words.percent(best.efficiency),
            "largest angle": words.degrees(best.stroke.largest_angle),
            "the ellipse covers": f"{words.figure(Course.of(rival).travel.dx)} ℓ",
            "for an energy of": words.figure(rival.energy),
        },
        note=" ".join(text for text, applies in warnings.items() if applies),
        description=(
            "The exact optimal loop and the small-angle ellipse, energy and efficiency against "
            "distance, and a race. The ellipse covers "
            f"{words.percent(rival.distance / best.distance)} of the optimum's distance."
        ),
        laps=laps,
        lead_row=1,
    )


def _outside(stroke: Stroke, plane: Plane) -> bool:
    shapes = over_period(stroke)
    return bool(np.linalg.norm(plane.project(shapes)) < 0.3 * np.linalg.norm(shapes))


def _times(stroke: Stroke, factor: float) -> Stroke:
    assert isinstance(stroke, Smooth)
    return Smooth(factor * stroke.harmonics, stroke.period)


def _cost_panels(
    best: Optimum, small: SmallAmplitudeOptimum, curve: CostCurve | None
) -> list[Panel]:
    swimmer = small.swimmer
    reach = max(curve.displacements[-1] if curve else 0.3 * swimmer.n_links, best.distance)
    span = np.geomspace(0.8 * min(SHORTEST, best.distance), 1.4 * reach, 40)
    x = Axis("Δx (ℓ)", (span[0], span[-1]), log=True)
    predicted = small.energy / small.displacement * span

    def marks(measure: int) -> list[Mark]:
        def points(distance: Array | float, energy: Array | float) -> Array:
            efficiency = 100 * swimmer.lengthwise_drag * np.square(distance) / energy
            return xy(distance, (energy, efficiency)[measure])

        theory = Line(
            points(span, predicted),
            color=THEORY,
            dashed=True,
            width=2,
            label="small-angle theory" * (not measure),
        )
        exact = [Line(points(curve.displacements, curve.energies), color=EXACT)] if curve else []
        return [theory, *exact, Points(points(best.distance, best.energy), color=EXACT, size=7.5)]

    energy, efficiency = marks(0), marks(1)
    most = max(
        np.nanmax(np.reshape(mark.points, (-1, 2))[:, 1])
        for mark in efficiency[1:]
        if isinstance(mark, Line | Points)
    )
    top = round_up(1.1 * most)
    return [
        Panel(energy, x, Axis(log=True), title=words.ENERGY.replace("e", "E", 1)),
        Panel(efficiency, x, Axis("", (-0.04 * top, top), unit=" %"), title="Efficiency"),
    ]
