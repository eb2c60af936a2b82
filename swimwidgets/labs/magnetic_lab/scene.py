"""The picture of a magnetic swimmer in its field."""

from dataclasses import replace

import numpy as np

from ...basics.checks import Array
from ...optimal.drive import BestDrive
from ...physics.drives import MagneticDrive
from ...physics.motion import Motion
from ...scenes import words
from ...scenes.curves import curve_panel
from ...scenes.marks import EXACT, FLUID, THEORY, YOURS, Arrows, Line, Mark, Points, Text, xy
from ...scenes.panels import angle_axis, steady_limit
from ...scenes.scene import Axis, Panel, Scene
from ...scenes.swimming import HEIGHT, Course, swimmer_panel
from ..sweep import achieved, is_symmetric

_PHASES = np.linspace(0, 1, 121)


def magnetic_scene(
    motion: Motion,
    drive: MagneticDrive,
    stiffness: float,
    swing_degrees: float,
    best: BestDrive | None,
    linear: Array,
    exact: Array | None,
) -> Scene:
    """The curves are rows of (frequency, distance, speed, efficiency), for the sinusoid."""
    distance, efficiency = achieved(motion, is_symmetric(linear))
    frequency, speed = 1 / drive.period, distance / drive.period
    x = Axis("frequency", (0.9 * linear[0, 0], 1.1 * linear[-1, 0]), log=True)
    known = None if exact is None else exact[:, ::2]
    now = np.array([frequency, speed])
    title = f"Speed, with a swing of {words.figure(swing_degrees, 3)}°"
    speeds = curve_panel(x, linear[:, ::2], known, now, title, keyed=True)
    if best and best.sinusoid:
        speeds = replace(speeds, marks=[*speeds.marks, *_winners(best, best.sinusoid)])
    readout = {
        "speed (ℓ per unit time)": words.figure(round(speed, 10), 3),
        "distance": f"{words.figure(round(distance, 10), 3)} ℓ",
        "efficiency": words.percent(efficiency),
        "largest angle": words.degrees(motion.stroke.largest_angle),
    }
    kind, crossing = "The best waveform" if best else "A swinging field", words.crossing(motion)
    return Scene(
        [[_swimmer(motion, drive), _field(drive, best)], [speeds, _headings(motion, drive, best)]],
        caption=(
            f"{kind}: frequency {words.figure(frequency, 3)}, "
            f"stiffness {words.figure(stiffness, 3)}, N = {motion.swimmer.n_links} links"
        ),
        readout=readout,
        note=crossing or _remark(distance, best),
        tone="warning" if crossing else "remark",
        description=(
            "The swimmer with its magnets, and the arrow of the field. Below are its speed against "
            "frequency, and the headings of the field and of the front link through one period."
        ),
    )


def _winners(best: BestDrive, sinusoid: BestDrive) -> list[Mark]:
    """Each has a swing of its own, and so lies off the curves. The first has its dot already."""
    return [
        Points(np.array([sinusoid.frequency, sinusoid.speed]), color=THEORY, size=7.5),
        Text(np.array([best.frequency, best.speed]), "best field   ", color=EXACT, align="right"),
        Text(
            np.array([sinusoid.frequency, sinusoid.speed]),
            "best sinusoid   ",
            color=THEORY,
            align="right",
        ),
    ]


def _swimmer(motion: Motion, drive: MagneticDrive) -> Panel:
    panel, course = swimmer_panel(motion, color=YOURS), Course.of(motion)
    magnets = np.flatnonzero(drive.moments)
    tails, tips = course.nodes[:, magnets], course.nodes[:, magnets + 1]
    arrows = Arrows(tails, tips, color=FLUID, width=5, label="magnets", travel=course.travel)
    return replace(panel, marks=[*panel.marks, arrows], height=HEIGHT + 30)


def _field(drive: MagneticDrive, best: BestDrive | None) -> Panel:
    """The arrow, the path of its tip, and the circle that it may not leave."""
    tips = drive.field(_PHASES * drive.period) / drive.strength
    marks: list[Mark] = [Line(np.exp(2j * np.pi * _PHASES), color="ghost", width=2)]
    if best and best.sinusoid:
        plain = _magnetic(best.sinusoid)
        path = plain.field(_PHASES * plain.period) / plain.strength
        marks.append(Line(path, color=THEORY, dashed=True, width=2))
    marks += [
        Line(tips, color=EXACT if best else FLUID, width=2),
        Arrows(0 * tips[:, None], tips[:, None], color=FLUID, width=5),
        Points([0, 0], color=FLUID, size=4),
    ]
    axis = Axis("", (-1.1, 1.1), ticks=())
    return Panel(marks, axis, axis, title="The field", square=True, width=1.05)


def _headings(motion: Motion, drive: MagneticDrive, best: BestDrive | None) -> Panel:
    def heading(field: MagneticDrive) -> Array:
        return xy(
            _PHASES, np.degrees(np.unwrap(np.angle(field.field(_PHASES * field.period) @ [1, 1j])))
        )

    front = np.degrees(np.unwrap(np.angle(np.diff(motion.nodes[:, -2:], axis=1)[:, 0] @ [1, 1j])))
    lines = [
        Line(
            heading(drive), color=EXACT if best else FLUID, label="best field" if best else "field"
        ),
        Line(xy(motion.times / drive.period, front), width=2, label="front link"),
    ]
    if best and best.sinusoid:
        plain = heading(_magnetic(best.sinusoid))
        lines.append(Line(plain, color=THEORY, dashed=True, width=2, label="best sinusoid"))
    limit = max(90.0, steady_limit(max(abs(np.asarray(line.points)[:, 1]).max() for line in lines)))
    now = Line(xy([[0], [1]], [-2 * limit, 2 * limit]), color="muted", width=1.5)
    time = Axis("time t/T", (0, 1), ticks=[0, 0.5, 1])
    return Panel(
        [*lines, now], time, angle_axis("", limit), title="Heading", height=270, width=1.15
    )


def _magnetic(found: BestDrive) -> MagneticDrive:
    assert isinstance(found.drive, MagneticDrive)
    return found.drive


def _remark(distance: float, best: BestDrive | None) -> str:
    if best and best.sinusoid:
        gain = 100 * (best.speed / best.sinusoid.speed - 1)
        return (
            f"Always at full strength, this field swims {gain:.0f} % faster than the best "
            f"sinusoid, whose speed is {words.figure(best.sinusoid.speed, 3)}."
        )
    if distance == 0:
        return "Magnetised alike all along, the body is the same from both ends, and goes nowhere."
    return ""
