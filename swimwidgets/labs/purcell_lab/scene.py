"""The picture of a student's three-link loop."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...analysis.curvature import EXTENT, CurvatureMap
from ...basics.checks import Array
from ...optimal.optimum import Optimum
from ...physics.motion import Motion
from ...scenes import words
from ...scenes.marks import EXACT, YOURS, Image, Line, Mark, xy
from ...scenes.panels import loop_marks, power_panel, round_up
from ...scenes.scene import Axis, Panel, Scene
from ...scenes.swimming import swimmer_panel


def purcell_scene(
    motion: Motion, best: Optimum | None, curvature: CurvatureMap, handles: Array
) -> Scene:
    """The loop on its map, the swimmer, and the power; all beside the `best` stroke, if any."""
    swimmer, period = motion.swimmer, motion.stroke.period
    middle = swimmer.lengths[1] / swimmer.lengths[0]
    marks: list[Mark] = [_map_image(curvature)]
    level: list[Mark] = []
    if best:
        marks += loop_marks(
            best.stroke, (1, 2), EXACT, label="most efficient centred", dashed=True
        )[:1]
        level += [
            Line(
                xy([0, 1], best.energy / period**2),
                color=EXACT,
                dashed=True,
                label="most efficient",
            )
        ]
    marks += loop_marks(motion.stroke, (1, 2), "ink", label="yours")
    edge = np.degrees(EXTENT)
    axes = (
        Axis(words.joint(k), (-edge, edge), ticks=range(-180, 181, 90), unit="°") for k in (1, 2)
    )
    plane = Panel(
        marks,
        *axes,
        title="Δx (ℓ) for each rad² inside a clockwise loop",
        square=True,
        width=1.3,
        height=510,
        handles=np.degrees(handles),
    )
    side = [
        replace(swimmer_panel(motion, color=YOURS), width=1, height=310),
        replace(power_panel(motion, label="yours", behind=level), height=200),
    ]

    def beside(yours: str, theirs: str) -> str:
        return f"{yours} ({theirs})" if best else yours

    def length(value: float) -> str:
        return words.figure(round(value, 6), 3)

    distance, energy, efficiency = (
        (best.distance, best.energy, best.efficiency) if best else (0, 0, 0)
    )
    crossing = words.crossing(motion)
    return Scene(
        [[plane, side]],
        caption=f"Draw a stroke: {words.parameters(swimmer)}, middle link {middle:.3g} × outer",
        readout={
            "Δx from area": length(curvature.estimate(motion.stroke)),
            "exact Δx": length(curvature.exact(motion)),
            "distance (best)": beside(length(motion.distance), length(distance)),
            "turn (best)": beside(words.degrees(motion.dtheta), "0°"),
            "energy (best)": beside(
                words.figure(motion.energy * period, 3), words.figure(energy, 3)
            ),
            "efficiency (best)": beside(
                words.percent(motion.efficiency), words.percent(efficiency)
            ),
        },
        headline=["distance (best)", "efficiency (best)"],
        note=f"{crossing} {_remark(motion, best)}".strip(),
        tone="warning" if crossing else "remark",
        description=(
            f"A loop of {len(handles)} points in the plane of the two joint angles, over a map of "
            "what each area yields. The swimmer and its power are beside it."
        ),
    )


def _remark(motion: Motion, best: Optimum | None) -> str:
    if best is None:
        return "With equal drag in every direction no area yields anything, and no stroke is best."
    if motion.distance < 1e-8 and abs(motion.dtheta) < 1e-8:
        return "This loop encloses no net area, so the swimmer ends where it began."
    if abs(motion.dtheta) > np.radians(2):
        return "This stroke turns the swimmer, so it goes in circles. The best goes straight."
    if motion.efficiency > 1.002 * best.efficiency:
        return "You have beaten the best centred stroke. It is only a local optimum."
    return ""


@lru_cache(maxsize=4)
def _map_image(curvature: CurvatureMap) -> Image:
    centres = EXTENT * (np.arange(64) - 31.5) / 32
    values, edge = curvature._spline(centres, centres).T, float(np.degrees(EXTENT))
    # Scaled to the straight shape: the folded corners are far stronger, and would wash it out.
    limit = round_up(max(1.2 * abs(float(curvature(0, 0))), 0.001))
    return Image(values, (-edge, edge, -edge, edge), (-limit, limit), smooth=True)
