"""The picture of a large optimal stroke."""

from dataclasses import replace

import numpy as np

from ...analysis.cost_curve import CostCurve
from ...analysis.plane import Plane, principal_plane
from ...basics.checks import Array
from ...basics.warning import unwarned
from ...optimal.optimum import Optimum
from ...optimal.small import small_amplitude_stroke
from ...physics.motion import Motion, simulate
from ...physics.stroke import Smooth, Stroke
from ...physics.swimmer import Swimmer
from ...scenes import words
from ...scenes.marks import EXACT, THEORY
from ...scenes.panels import (
    FRAMES,
    View,
    loop_marks,
    loop_panel,
    loop_title,
    over_period,
    wave_panels,
)
from ...scenes.scene import Panel, Scene
from ...scenes.swimming import Course, race_panel, swimmer_panel
from .costs import efficiency_panel, energy_panel

AIMS = {"distance": "Cheapest", "efficiency": "Most efficient", "reach": "Farthest"}
_ABSURD = np.radians(120)  # from here three links in a C would cross
_MOSTLY = 0.7  # the share of a loop's size that a plane must show


@unwarned()  # the note tells when the ellipse is absurd
def large_stroke_scene(
    best: Optimum, curve: CostCurve | None, view: View, scaled: bool, aim: str, family: str
) -> Scene:
    """One lap of the exact optimum, beside the ellipse that is predicted to go as far."""
    swimmer, laps = best.motion.swimmer, best.laps
    assert isinstance(best.stroke, Smooth)
    lap, stride = Smooth(best.stroke.harmonics), best.distance / laps
    small = small_amplitude_stroke(swimmer, stride)
    motion, rival = simulate(swimmer, lap, frames=2 * FRAMES - 1), _rival(swimmer, small.stroke)

    if rival:
        race, rounds = race_panel([(motion, EXACT, "exact optimum"), (rival, THEORY, "ellipse")])
    else:
        race, rounds = swimmer_panel(motion, title="The exact optimum"), None
    race = replace(race, width=2.3, title="Lap by lap" if laps > 1 else race.title)
    loop = _loop(lap, rival, view, stride**-0.5 if scaled else None)
    first = lap.harmonics[1]
    steps = np.diff(np.angle(first)) % (2 * np.pi)
    wave = wave_panels(np.ptp(over_period(lap), axis=0) / 2, steps, color=EXACT)
    costs = efficiency_panel(best, curve), energy_panel(best, curve, small.energy / stride)

    readout = {
        "distance": f"{words.figure(best.distance)} ℓ",
        words.ENERGY: words.figure(best.energy, 5),
        "efficiency": words.percent(best.efficiency),
        "largest angle": words.degrees(lap.largest_angle),
        "the ellipse covers": "–",
        "for an energy of": "–",
    }
    if rival:
        readout["the ellipse covers"] = f"{words.figure(laps * Course.of(rival).travel.dx)} ℓ"
        readout["for an energy of"] = words.figure(laps**2 * rival.energy)
    warnings = _warnings(best)
    remarks = _remarks(aim, None if rival else small.stroke.largest_angle)
    if curve and aim == "distance" and stride > 1.1 * curve.overtaken:
        remarks.append("A lap this long is past the end of its arch.")
    caption = f"{AIMS[aim]} {family} stroke: {words.parameters(swimmer, best.distance)}"
    caption += f", in {laps} laps" if laps > 1 else ""
    caption += ", of those that grow from a wave" if aim == "reach" else ""
    return Scene(
        [[replace(loop, width=1.05, height=320), *costs], [race, wave]],
        caption=caption,
        readout=readout,
        note=" ".join(warnings + remarks),
        tone="warning" if warnings else "remark",
        description=(
            "The swimmer, and the wave along its body. Below are its loop, and efficiency and "
            f"energy against distance. Its efficiency is {words.percent(best.efficiency)}."
        ),
        laps=rounds,
        lead_row=1,
    )


def _rival(swimmer: Swimmer, ellipse: Stroke) -> Motion | None:
    """What the ellipse really does, unless it ties the body in knots."""
    if ellipse.largest_angle > _ABSURD:
        return None
    motion = simulate(swimmer, ellipse, frames=FRAMES)
    return None if words.crossing(motion) else motion


def _loop(lap: Smooth, rival: Motion | None, view: View, factor: float | None) -> Panel:
    """In `view`; or in its own plane, if that is a plane which it has left."""
    exact, title, behind = _times(lap, factor or 1), loop_title(view), []
    shapes = over_period(exact)[:-1]
    if isinstance(view, Plane) and not _shows(view, shapes):
        view, title = principal_plane(shapes), "Stroke, in its own plane"
    elif rival:
        ellipse = _times(rival.stroke, factor or 1)
        behind = loop_marks(ellipse, view, THEORY, label="ellipse", dashed=True)
    panel = loop_panel(exact, view, color=EXACT, label="exact", behind=behind, title=title)
    if factor is None:
        return panel
    x, y = (replace(axis, label=f"{axis.label} / √Δx") for axis in (panel.x, panel.y))
    return replace(panel, x=x, y=y)


def _shows(plane: Plane, shapes: Array) -> bool:
    swing = shapes - shapes.mean(axis=0)
    return bool(np.linalg.norm(swing @ plane.basis.T) >= _MOSTLY * np.linalg.norm(swing))


def _times(stroke: Stroke, factor: float) -> Stroke:
    assert isinstance(stroke, Smooth)
    return Smooth(factor * stroke.harmonics, stroke.period)


def _warnings(best: Optimum) -> list[str]:
    found = [words.CROSSING] if best.crosses_itself else []
    if not best.converged:
        found.append("The search has not fully converged here.")
    return found


def _remarks(aim: str, absurd_angle: float | None) -> list[str]:
    found = []
    if aim == "reach":
        found.append("Loops of other kinds can go farther, and more laps always do.")
    if absurd_angle:
        found.append(
            f"The ellipse is out of the race: with joints at {words.degrees(absurd_angle, 0)} "
            "its theory of small angles means nothing."
        )
    return found
