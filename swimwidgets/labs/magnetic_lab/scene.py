"""The picture of a magnetic swimmer in its field."""

from dataclasses import replace

import numpy as np

from ...basics.checks import Array
from ...optimal.drive import BestDrive
from ...physics.drives import MagneticDrive
from ...physics.motion import Motion
from ...scenes import (
    Arrows,
    Axis,
    Line,
    Mark,
    Panel,
    PlacedMotion,
    Points,
    Scene,
    Text,
    angle_axis,
    angle_limit,
    format_number,
    round_up,
    xy,
)
from .. import words
from ..colors import DRIVE, EXACT, THEORY
from ..curves import HEIGHT, curve_panel
from ..springs import drift, fewer_frames, name_tag, springs, springy_swimmer, with_gaps
from ..sweep import achieved, is_symmetric

_PHASES = np.linspace(0, 1, 121)
_STEEL = "#8793a3"  # a magnet's south half
_FAINT = "#e58fc270"  # the colour of the drive, translucent, for the field in the water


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
    x = _frequency_axis(linear[:, 0], best)
    known = None if exact is None else exact[:, ::2]
    now = np.array([frequency, speed])
    swing = f"a swing of {format_number(swing_degrees, 3)}°"
    title = f"Speed (the curves have {swing})" if best else f"Speed, with {swing}"
    speeds = curve_panel(x, linear[:, ::2], known, now, title, keyed=True)
    if best and best.sinusoid:
        speeds = replace(speeds, marks=[*speeds.marks, *_winners(best, best.sinusoid)])
    readout = {
        "Speed (ℓ per unit time)": format_number(round(speed, 10), 3),
        "Distance per period": f"{format_number(round(distance, 10), 3)} ℓ",
        "Efficiency": words.percent(efficiency),
        "Largest angle": words.degrees(motion.stroke.largest_angle),
    }
    kind, crossing = "The best waveform" if best else "A swinging field", words.crossing(motion)
    return Scene(
        [[_swimmer(motion, drive), _field(drive, best)], [speeds, _headings(motion, drive, best)]],
        caption=(
            f"{kind}: frequency {format_number(frequency, 3)}, "
            f"stiffness {format_number(stiffness, 3)}, N = {motion.swimmer.n_links} links"
        ),
        readout=readout,
        note=crossing or _remark(distance, best),
        tone="warning" if crossing else "remark",
        description=(
            "The swimmer with its magnets, and the arrow of the field. Below are its speed against "
            "frequency, and the headings of the field and of the front link through one period."
        ),
    )


def _frequency_axis(swept: Array, best: BestDrive | None) -> Axis:
    """It ends with the slider, unless the best fields lie beyond, as for short and stiff bodies."""
    low, high = swept[0] / 1.25, 1.25 * swept[-1]
    if best and best.sinusoid:
        found = best.frequency, best.sinusoid.frequency
        low = min(low, 1 / round_up(1.2 / min(found)))
        high = max(high, round_up(1.2 * max(found)))
    return Axis("frequency", (low, high), log=True)


def _winners(best: BestDrive, sinusoid: BestDrive) -> list[Mark]:
    """Each has a swing of its own, and so lies off the curves. The first has its dot already."""
    return [
        Points(np.array([sinusoid.frequency, sinusoid.speed]), color=THEORY, size=7.5),
        Text(
            np.array([best.frequency, best.speed]),
            "best field",
            color=EXACT,
            align="right",
            shift=(-13, 0),
        ),
        Text(
            np.array([sinusoid.frequency, sinusoid.speed]),
            "best sinusoid",
            shift=(-13, 0),
            color=THEORY,
            align="right",
        ),
    ]


def _swimmer(motion: Motion, drive: MagneticDrive) -> Panel:
    placed = PlacedMotion.of(motion)
    behind = [_uniform_field(placed, drive), *springs(placed)]
    return replace(springy_swimmer(motion, behind, _magnets(placed, drive)), width=3.2)


def _magnets(placed: PlacedMotion, drive: MagneticDrive) -> list[Mark]:
    """A bar on each magnetised link, between its joints. The north half is the front one."""
    links = np.flatnonzero(drive.moments)
    starts, along = placed.nodes[:, links, None], np.diff(placed.nodes)[:, links, None]
    thickness = 0.85 * placed.diameter

    def half(start: float, end: float, color: str) -> Mark:
        across = 1j * thickness * np.array([-1, -1, 1, 1])
        corners = starts + along * (np.array([start, end, end, start]) + across)
        return Line(with_gaps(corners), color=color, width=1, filled=True, travel=placed.travel)

    name = "magnets" if len(links) > 1 else "magnet"
    ends = placed.nodes[:, links[0] :]
    tag = name_tag(
        placed, ends[:, -2:].real.mean(axis=1) + 1j * ends.imag.max(axis=1), name, DRIVE, "center"
    )
    return [half(0.2, 0.5, _STEEL), half(0.5, 0.8, DRIVE), tag]


def _uniform_field(placed: PlacedMotion, drive: MagneticDrive) -> Mark:
    """The same arrow all over the water. They keep pace with the view."""
    spacing = max(0.16 * placed.nodes.shape[1], 0.9 * abs(placed.nodes.imag).max())
    grid = spacing * (np.arange(-9, 8) + 1j * np.array([[-0.6], [0.6]])).ravel()
    times = np.linspace(0, drive.period, len(placed.nodes))
    field = drive.field(times) @ [1, 1j] / drive.strength * placed.factor / abs(placed.factor)
    centres, half = grid + drift(placed), 0.3 * spacing * field[:, None]
    tails, tips = fewer_frames(centres - half), fewer_frames(centres + half)
    return Arrows(tails, tips, color=_FAINT, width=1.8, travel=placed.travel)


def _field(drive: MagneticDrive, best: BestDrive | None) -> Panel:
    """The arrow, the path of its tip, and the circle that it may not leave."""
    tips = drive.field(_PHASES * drive.period) / drive.strength
    marks: list[Mark] = [Line(np.exp(2j * np.pi * _PHASES), color="ghost", width=2)]
    if best and best.sinusoid:
        plain = _magnetic(best.sinusoid)
        path = plain.field(_PHASES * plain.period) / plain.strength
        marks.append(Line(path, color=THEORY, dashed=True, width=2))
    marks += [
        Line(tips, color=EXACT if best else DRIVE, width=2),
        Arrows(0 * tips[:, None], tips[:, None], color=DRIVE, width=5),
        Points([0, 0], color=DRIVE, size=4),
    ]
    axis = Axis("", (-1.1, 1.1), ticks=())
    return Panel(marks, axis, axis, title="Magnetic field", equal=True, height=280, water=True)


def field_heading(drive: MagneticDrive) -> Array:
    """Rows of (time in periods, the field's direction in degrees), over one period."""
    field = drive.field(_PHASES * drive.period) @ [1, 1j]
    return xy(_PHASES, np.degrees(np.unwrap(np.angle(field))))


def _headings(motion: Motion, drive: MagneticDrive, best: BestDrive | None) -> Panel:
    front = np.degrees(np.unwrap(np.angle(np.diff(motion.nodes[:, -2:], axis=1)[:, 0] @ [1, 1j])))
    lines = [
        Line(
            field_heading(drive),
            color=EXACT if best else DRIVE,
            label="best field" if best else "field",
        ),
        Line(xy(motion.times / drive.period, front), width=2, label="front link"),
    ]
    if best and best.sinusoid:
        plain = field_heading(_magnetic(best.sinusoid))
        lines.append(Line(plain, color=THEORY, dashed=True, width=2, label="best sinusoid"))
    limit = max(90.0, angle_limit(max(abs(np.asarray(line.points)[:, 1]).max() for line in lines)))
    now = Line(xy([[0], [1]], [-2 * limit, 2 * limit]), color="muted", width=1.5)
    time = Axis("time t/T", (0, 1), ticks=[0, 0.5, 1])
    return Panel(
        [*lines, now], time, angle_axis("", limit), title="Heading", height=HEIGHT, width=1.15
    )


def _magnetic(found: BestDrive) -> MagneticDrive:
    assert isinstance(found.drive, MagneticDrive)
    return found.drive


def _remark(distance: float, best: BestDrive | None) -> str:
    if best and best.sinusoid:
        gain = 100 * (best.speed / best.sinusoid.speed - 1)
        return (
            f"This field is always at full strength, and gives {gain:.0f} % more speed than the "
            f"best sinusoid, whose speed is {format_number(best.sinusoid.speed, 3)}."
        )
    if distance == 0:
        return "Uniformly magnetised, the body is symmetric from front to back, and goes nowhere."
    return ""
