"""Ready-made graphs of a stroke: the wave that it sends along the body, and its power."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ..basics import checks
from ..basics.checks import Array
from ..physics.motion import Motion
from ..physics.stroke import Stroke
from . import fields
from .axes import angle_axis, angle_limit, highest, joint_axis, round_up
from .marks import Color, Image, Line, Mark, Points, checked_marks, xy
from .scene import Axis, Panel

HEIGHT = 255  # of a plot under a swimmer, so that both fit a laptop's screen
_TIME = Axis("time t/T", (0, 1), ticks=[0, 0.5, 1])


def joint_marks(
    values: ArrayLike, color: Color = fields.DEFAULT_BLUE, first: float = 1, label: str = ""
) -> list[Mark]:
    """Draw one value for each joint, for a panel whose x is a `joint_axis`.

    Parameters
    ----------
    values : array_like
        In the order of the joints.
    color : str or tuple
        As for any `Mark`.
    first : float
        The x of the first value: 1.5 for values that lie between two joints.
    label : str
        The entry in the legend.

    Returns
    -------
    list of Mark
        A line, and dots whose size suits their number.

    Examples
    --------
    >>> from swimwidgets.scenes import Panel, joint_axis, joint_marks
    >>> panel = Panel(joint_marks([3, 5, 4]), joint_axis(3), "torque")
    >>> panel.marks[0].points.tolist()
    [[1.0, 3.0], [2.0, 5.0], [3.0, 4.0]]
    """
    heights = _per_joint("values", values, "a list of numbers, one for each joint")
    points = xy(fields.number("first", first) + np.arange(len(heights)), heights)
    dots = Points(points, color=color, size=float(np.clip(70 / max(len(heights), 1), 1.8, 5)))
    return [Line(points, color=color, width=2, label=label), dots]


def wave_panels(
    amplitudes: ArrayLike, steps: ArrayLike, *, color: Color = fields.DEFAULT_BLUE
) -> list[Panel]:
    """Show a wave along the body: each joint's amplitude, and the phase step to the next joint.

    Parameters
    ----------
    amplitudes : array_like
        (N − 1,) in radians.
    steps : array_like
        (N − 2,) in radians, from 0 to 2π.
    color : str or tuple
        As for any `Mark`.

    Returns
    -------
    list of Panel
        Two panels in degrees. In a row of a `Scene` they form a stack.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> from swimwidgets.scenes import Scene, wave_panels
    >>> best = sw.small_amplitude_stroke(sw.Swimmer(11))
    >>> Scene([[wave_panels(best.amplitudes, best.phase_differences)]])
    Scene(2 panels, caption='')
    """
    wanted = "a list of angles in radians, such as an optimum's ."
    sizes = np.degrees(_per_joint("amplitudes", amplitudes, wanted + "amplitudes"))
    steps = np.degrees(_per_joint("steps", steps, wanted + "phase_differences"))
    joints = joint_axis(checks.whole("The number of amplitudes", len(sizes), 1, 10**9))
    top = angle_axis("", angle_limit(highest([sizes])), signed=False)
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
            joint_marks(sizes, color),
            replace(joints, label="", ticks=()),
            top,
            title="Amplitude aₖ",
            height=100,
        ),
        Panel(
            [guide, *joint_marks(steps, color, 1.5)],
            joints,
            bottom,
            title="Phase step Δpₖ",
            height=HEIGHT - 100,
        ),
    ]


def map_panel(stroke: Stroke) -> Panel:
    """Show every joint's angle through one period as a colour map.

    Parameters
    ----------
    stroke : Stroke
        Of more than 40 joints, the middle 24 are shown.

    Returns
    -------
    Panel
        Time against joint, with a line at the present moment.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> from swimwidgets.scenes import map_panel
    >>> map_panel(sw.Stroke.sinusoid(0.5, [0, 2, 4, 6])).x.limits
    (0.5, 4.5)
    """
    rows, joints = 60, fields.source(stroke, Stroke).n_joints
    angles = np.degrees(stroke.angles((np.arange(rows) + 0.5) / rows * stroke.period))
    limit = angle_limit(np.degrees(stroke.largest_angle))
    image = Image(angles, (0.5, joints + 0.5, 0, 1), (-limit, limit), unit="°", angles=True)
    now = Line(xy([0.5, joints + 0.5], [[0], [1]]), width=2)
    across = joint_axis(joints)
    if joints > 40:  # the stripes of a short wave would blur into grey
        across = Axis("joint k, in the middle", (joints // 2 - 11.5, joints // 2 + 12.5))
    return Panel([image, now], across, _TIME, title="Joint angles φₖ(t)", height=HEIGHT)


def power_panel(
    motion: Motion,
    *,
    color: Color = fields.DEFAULT_INK,
    label: str = "",
    behind: Sequence[Mark] = (),
) -> Panel:
    """Show the power through one period.

    Parameters
    ----------
    motion : Motion
        As `simulate` returns it.
    color : str or tuple
        As for any `Mark`.
    label : str
        The curve's entry in the legend.
    behind : sequence of Mark
        Drawn first. Their x is the time in periods.

    Returns
    -------
    Panel
        Power against time, with a line at the present moment.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> from swimwidgets.scenes import power_panel
    >>> motion = sw.simulate(sw.Swimmer(3), sw.Stroke.sinusoid(1.0, [0, 1.57]))
    >>> power_panel(motion).title
    'Power'
    """
    motion = fields.one_period(motion)
    line = Line(xy(motion.times / motion.stroke.period, motion.power), color=color, label=label)
    marks = [*checked_marks("behind", behind), line]
    peak = highest(np.asarray(mark.points)[..., 1] for mark in marks if isinstance(mark, Line))
    top = round_up(1.05 * peak) if peak else 1
    now = Line(xy([[0], [1]], [0, top]), color="muted", width=1.5)
    return Panel([*marks, now], _TIME, Axis("", (-0.04 * top, top)), title="Power", height=HEIGHT)


def _per_joint(name: str, values: ArrayLike, wanted: str) -> Array:
    numbers = fields.array(name, values, wanted)
    if numbers.ndim != 1:
        raise checks.refuse(name, values, wanted)
    return numbers
