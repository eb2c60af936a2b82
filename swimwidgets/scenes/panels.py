"""Ready-made panels of a stroke: its loop, and the wave that it sends along the body."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..analysis.plane import Plane, principal_plane
from ..basics import checks
from ..basics.checks import Array
from ..physics.motion import Motion
from ..physics.stroke import Polygon, Smooth, Stroke
from . import words
from .marks import THEORY, Image, Line, Mark, Points, Text, xy
from .scene import Axis, Panel

FRAMES = 61  # the browser blends neighbouring frames, so these are smooth even in slow motion
View = Plane | tuple[int, int]


def steady_limit(degrees: float) -> float:
    """An axis limit for angles up to `degrees`, which changes seldom as they grow."""
    for limit in (5, 10, 20):
        if degrees <= limit:
            return limit
    return float(45 * 2 ** max(np.ceil(np.log2(degrees / 45) - 1e-9), 0))


def round_up(value: float) -> float:
    """The next of 1, 2, 5, 10, 20, …: an axis limit that changes seldom."""
    decade = 10.0 ** np.floor(np.log10(value))
    return float(next(k * decade for k in (1, 2, 5, 10) if k * decade >= value * (1 - 1e-9)))


def over_period(stroke: Stroke, count: int = FRAMES) -> Array:
    """(count, N − 1) angles at even times, both ends of the period included."""
    return stroke.angles(np.linspace(0, stroke.period, count))


def projected(angles: Array, view: View) -> Array:
    """(count, 2) degrees, in a plane or for a pair of joints."""
    flat = view.project(angles) if isinstance(view, Plane) else angles[:, np.subtract(view, 1)]
    return np.degrees(flat)


def loop_marks(
    stroke: Stroke, view: View, color: str, *, label: str = "", dashed: bool = False
) -> list[Mark]:
    """A stroke's loop with its direction, and a dot that runs round it."""
    if isinstance(stroke, Polygon):
        path = projected(np.vstack([stroke.vertices, stroke.vertices[:1]]), view)
    else:
        assert isinstance(stroke, Smooth)
        path = projected(over_period(stroke.lap, 3 * FRAMES - 2), view)
    dot = projected(over_period(stroke), view)[:, None]
    return [
        Line(path, color=color, label=label, dashed=dashed, arrows=0 if dashed else 3),
        Points(dot, color=color, size=5.5 if dashed else 7.5),
    ]


def loop_panel(
    stroke: Stroke,
    view: View | None = None,
    *,
    color: str = THEORY,
    label: str = "",
    behind: Sequence[Mark] = (),
    title: str = "Stroke",
) -> Panel:
    """The stroke as a loop in shape space, in degrees.

    Parameters
    ----------
    view : Plane or (joint, joint), optional
        Joints count from 1. The default is (1, 2) for three links, else the loop's own plane.
        A plane's axes are two patterns of bending, scaled to read as the amplitude of a joint.
    behind : sequence of marks
        Drawn first. They are in degrees: of two joints, or of `Plane.project`.
    """
    if checks.instance("stroke", stroke, Stroke).n_joints < 2:
        raise checks.refuse("The stroke's number of joints", 1, "2 or more, to draw a loop")
    if view is None:
        view = (1, 2) if stroke.n_joints == 2 else principal_plane(over_period(stroke)[:-1])
    if not isinstance(view, Plane):
        across, up = (checks.whole("A joint of view", k, 1, stroke.n_joints) for k in view)
        view = across, up
    marks = [
        _scaled(mark, joint_scale(view))
        for mark in [*behind, *loop_marks(stroke, view, color, label=label)]
    ]
    reach = max(np.nanmax(np.abs(mark.points)) for mark in marks if isinstance(mark, Line))
    limit = steady_limit(1.15 * reach if isinstance(view, Plane) else reach)  # room for sketches
    if isinstance(view, Plane):
        marks += _pattern_sketches(view, limit)
    x, y = (angle_axis(name, limit) for name in axis_names(view))
    return Panel(marks, x, y, title=title, square=True, width=1.05)


def axis_names(view: View) -> list[str]:
    if isinstance(view, Plane):
        return ["bend, in pattern 1", "bend, in pattern 2"]
    return [words.joint(k) for k in view]


def joint_scale(view: View) -> float:
    """Turns a length in a plane into the amplitude of a joint, whatever the number of joints.

    The wave φ_k = a cos(k q + p) on n joints has the length a √(n / 2).
    """
    return float(np.sqrt(2 / len(view.origin))) if isinstance(view, Plane) else 1.0


def _scaled(mark: Mark, factor: float) -> Mark:
    if factor == 1:
        return mark
    changes = {name: factor * getattr(mark, name) for name in mark._arrays}
    if isinstance(mark, Image):
        changes["extent"] = tuple(factor * edge for edge in mark.extent)
    return replace(mark, **changes)


def _pattern_sketches(plane: Plane, limit: float) -> list[Mark]:
    """What each axis means: up to two waves of its pattern, in the corner at its far end."""
    joints = len(plane.origin)
    half_waves = 1 + int(np.count_nonzero(np.diff(np.sign(plane.basis[0]))))
    shown = min(joints, 4 * joints // half_waves + 1)
    first = (joints - shown) // 2
    sketches: list[Mark] = []
    for name, pattern, corner in zip("12", plane.basis, [0.72 - 0.95j, -0.72 + 0.95j], strict=True):
        directions = np.append(0, np.cumsum(pattern[first : first + shown]))
        directions -= directions.mean()
        nodes = np.append(0, np.cumsum(np.exp(0.7j * directions / (abs(directions).max() or 1))))
        level = 0.6 * (nodes - nodes.mean()) / nodes[-1]
        sketches += [
            Line(limit * (corner + level), color="muted", width=2.5),
            Text(limit * (corner - 0.42 * np.sign(corner.real)), name, color="muted"),
        ]
    return sketches


def loop_title(view: View) -> str:
    return "Stroke, in plane S" if isinstance(view, Plane) else "Stroke"


def angle_axis(label: str, limit: float, *, signed: bool = True) -> Axis:
    """An axis in degrees, with ticks at zero and at the limit."""
    low = -limit if signed else 0
    return Axis(label, (1.12 * low, 1.12 * limit), ticks=sorted({low, 0, limit}), unit="°")


def joint_axis(n_joints: int, label: str = "joint k") -> Axis:
    every = next(step for step in (1, 2, 5, 10, 25, 50, n_joints // 2) if n_joints <= 5 * step + 1)
    ticks = range(every, n_joints + 1, every)
    return Axis(label, (0.5, n_joints + 0.5), ticks=ticks)


def along_body(values: Array, color: str, first: float = 1, label: str = "") -> list[Mark]:
    """One value for each joint, the first at `first`."""
    points = xy(first + np.arange(len(values)), values)
    dots = Points(points, color=color, size=float(np.clip(70 / len(values), 1.8, 5)))
    return [Line(points, color=color, width=2, label=label), dots]


def wave_panels(amplitudes: Array, steps: Array, *, color: str = THEORY) -> list[Panel]:
    """A stack of two panels: each joint's amplitude, and the phase step to the next (radians)."""
    sizes, steps = np.degrees(amplitudes), np.degrees(steps)
    joints = joint_axis(len(sizes))
    top = angle_axis("", steady_limit(sizes.max()), signed=False)
    # A wave that runs the other way steps by −120°, which is 240°.
    line = 240 if len(steps) and np.median(steps) > 180 else 120
    if abs(steps - line).max(initial=0) < 28:
        bottom = Axis("", (line - 30, line + 30), ticks=line + np.array([-20, 0, 20]), unit="°")
    elif steps.max() < 150:  # a wave that is longer than three links
        bottom = Axis("", (-10, 160), ticks=[0, 60, 120], unit="°")
    else:
        bottom = Axis("", (-20, 380), ticks=[0, 120, 240, 360], unit="°")
    guide = Line(xy([0.5, len(sizes) + 0.5], line), color="muted", width=2, dashed=True)
    return [
        Panel(
            along_body(sizes, color),
            replace(joints, label=""),
            top,
            title="Amplitude aₖ",
            height=115,
        ),
        Panel(
            [guide, *along_body(steps, color, 1.5)],
            joints,
            bottom,
            title="Phase step Δpₖ",
            height=185,
        ),
    ]


def map_panel(stroke: Stroke) -> Panel:
    """Every joint's angle through one period, with a line at the present moment."""
    rows = 60
    angles = np.degrees(stroke.angles((np.arange(rows) + 0.5) / rows * stroke.period))
    limit, joints = steady_limit(abs(angles).max()), stroke.n_joints
    image = Image(angles, (0.5, joints + 0.5, 0, 1), (-limit, limit), unit="°")
    now = Line(xy([0.5, joints + 0.5], [[0], [1]]), width=2)
    time = Axis("time t/T", (0, 1), ticks=[0, 0.5, 1])
    across = joint_axis(joints)
    if joints > 40:  # the stripes of a short wave would blur into grey
        across = Axis("joint k, in the middle", (joints // 2 - 11.5, joints // 2 + 12.5))
    return Panel([image, now], across, time, title="Joint angle φₖ(t)", width=1.05)


def power_panel(
    motion: Motion, *, color: str = "ink", label: str = "", behind: Sequence[Mark] = ()
) -> Panel:
    """The power through one period, with a line at the present moment."""
    line = Line(xy(motion.times / motion.stroke.period, motion.power), color=color, label=label)
    highest = max(
        np.asarray(m.points)[..., 1].max() for m in [line, *behind] if isinstance(m, Line)
    )
    top = round_up(1.05 * highest) if highest else 1
    now = Line(xy([[0], [1]], [0, top]), color="muted", width=1.5)
    time = Axis("time t/T", (0, 1), ticks=[0, 0.5, 1])
    return Panel([*behind, line, now], time, Axis("", (-0.04 * top, top)), title="Power")
