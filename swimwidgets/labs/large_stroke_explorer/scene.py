"""The picture of a large optimal stroke."""

from dataclasses import replace

import numpy as np

from ...analysis.cost_curve import CostCurve
from ...analysis.plane import Plane, principal_plane
from ...basics.checks import Array
from ...basics.warning import unwarned
from ...optimal.optimum import Optimum
from ...optimal.small import small_amplitude_stroke
from ...optimal.stop import Stop
from ...physics.motion import Motion, simulate
from ...physics.stroke import Smooth, Stroke
from ...physics.swimmer import Swimmer
from ...scenes import (
    Panel,
    PlacedMotion,
    Scene,
    format_number,
    loop_marks,
    loop_panel,
    swimmer_panel,
    wave_panels,
)
from .. import words
from ..colors import EXACT, THEORY
from ..loops import FRAMES, View, loop_title, over_period
from .costs import HEIGHT, efficiency_panel, energy_panel
from .race import race_panel
from .solving import Strokes

AIMS = {"distance": "Cheapest", "efficiency": "Most efficient", "reach": "Farthest"}
_ABSURD = np.radians(120)  # from here three links in a C would cross
_MOSTLY = 0.7  # the share of a loop's size that a plane must show
_HEIGHT = 305  # of the race and the loop


@unwarned()  # the note tells when the ellipse is absurd
def large_stroke_scene(
    best: Optimum, curve: CostCurve | None, view: View, scaled: bool, aim: str, strokes: Strokes
) -> Scene:
    """One lap of the exact optimum, beside the ellipse that is predicted to go as far."""
    swimmer, laps = best.motion.swimmer, best.laps
    assert isinstance(best.stroke, Smooth)
    lap, stride = Smooth(best.stroke.harmonics), best.distance / laps
    small = small_amplitude_stroke(swimmer, stride)
    motion, rival = simulate(swimmer, lap, frames=2 * FRAMES - 1), _rival(swimmer, small.stroke)

    if rival:
        runners = [(motion, EXACT, "Optimum"), (rival, THEORY, "Ellipse")]
        race, cycles = race_panel(runners, "lap" if laps > 1 else "stroke")
    else:
        race, cycles = swimmer_panel(motion, title="One lap per stroke" if laps > 1 else ""), None
    loop = _loop(lap, rival, view, stride**-0.5 if scaled else None)
    costs = efficiency_panel(best, curve), energy_panel(best, curve, small.energy / stride)

    readout = {
        "Distance per stroke": f"{format_number(best.distance)} ℓ",
        "Energy": words.energy(best.energy, 5),
        "Efficiency": words.percent(best.efficiency),
        "Largest angle": words.degrees(lap.largest_angle),
    }
    if rival:
        covered = laps * PlacedMotion.of(rival).travel.dx
        readout["Ellipse's distance"] = f"{format_number(covered)} ℓ"
        readout["Ellipse's energy"] = words.energy(laps**2 * rival.energy)
    warnings = _warnings(best)
    remarks = _remarks(best, None if rival else small.stroke.largest_angle)
    if rival and rival.stroke.largest_angle > strokes.max_angle:
        remarks.append("The ellipse does not keep to the joint limit.")
    if curve and aim == "distance" and stride > 1.1 * curve.overtaken:
        remarks.append("More laps would cover this distance with less energy.")
    kind = f"{AIMS.get(aim, AIMS['reach'])} {strokes.family} stroke"
    caption = f"{kind}: {words.parameters(swimmer, best.distance)}"
    caption += f", in {laps} laps" if laps > 1 else ""
    if strokes.max_angle < np.pi:
        caption += f", joints within {np.degrees(strokes.max_angle):g}°"
    if aim == "reach" and strokes.search.has_peanut:
        caption += ", of those that grow from a wave"
    return Scene(
        [
            [replace(race, width=2.3, height=_HEIGHT), replace(loop, width=1, height=_HEIGHT)],
            [*_wave(lap), *costs],
        ],
        caption=caption,
        readout=readout,
        note=" ".join(warnings + remarks),
        tone="warning" if warnings else "remark",
        description=(
            "The swimmer, and its loop. Below are the wave along its body, and efficiency and "
            f"energy against distance. Its efficiency is {words.percent(best.efficiency)}."
        ),
        laps=cycles,
    )


def _wave(lap: Smooth) -> list[Panel]:
    """The amplitudes and the phase steps, side by side."""
    amplitudes = np.ptp(over_period(lap), axis=0) / 2
    steps = np.diff(np.angle(lap.harmonics[1])) % (2 * np.pi)
    amplitude, phase = wave_panels(amplitudes, steps, color=EXACT)
    return [replace(amplitude, x=phase.x, height=HEIGHT), replace(phase, height=HEIGHT)]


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
        found.append(best.stop_reason)
    return found


def _remarks(best: Optimum, absurd_angle: float | None) -> list[str]:
    """Convergence goes without saying, but a limit that holds the stroke back does not."""
    limits = best.stop_reason.removeprefix(Stop.CONVERGED.value).strip()
    found = [limits] if best.converged and limits else []
    if absurd_angle:
        found.append(
            "The ellipse is out of the race: its joints would bend by "
            f"{words.degrees(absurd_angle, 0)}, far beyond the small-angle theory."
        )
    return found
