"""A stroke as a loop in shape space."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..analysis.plane import Plane, principal_plane
from ..basics import checks
from ..basics.checks import Array, SwimError
from ..physics.stroke import Polygon, Smooth, Stroke
from . import fields
from .axes import angle_axis, angle_limit, highest
from .marks import Color, Image, Line, Mark, Points, Text, checked_marks, coordinates_of
from .panels import HEIGHT
from .scene import Panel

View = Plane | tuple[int, int]

_DOT_PHASES = np.linspace(0, 1, 61)  # the browser blends neighbouring frames
_PATH_PHASES = np.linspace(0, 1, 181)
_FINER: dict[float, float] = {
    5: 2.5,
    10: 7,
    20: 15,
    45: 30,
    90: 60,
    180: 120,
}  # a round limit below each usual one
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def loop_marks(
    stroke: Stroke,
    view: View | None = None,
    color: Color = fields.DEFAULT_BLUE,
    *,
    label: str = "",
    dashed: bool = False,
) -> list[Mark]:
    """Draw a stroke's loop in degrees, for the argument `behind` of `loop_panel`.

    Parameters
    ----------
    stroke : Stroke
        With two joints or more.
    view : Plane or tuple of int, optional
        As for `loop_panel`.
    color : str or tuple
        As for any `Mark`.
    label : str
        The loop's entry in the legend.
    dashed : bool
        Draw a dashed line with no arrowheads.

    Returns
    -------
    list of Mark
        The loop, and a dot that runs round it.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> from swimwidgets.scenes import loop_marks, loop_panel
    >>> small, large = (sw.Stroke.sinusoid(size, [0, 1.57]) for size in (0.5, 1.0))
    >>> behind = loop_marks(small, color="muted", label="small", dashed=True)
    >>> len(loop_panel(large, label="large", behind=behind).marks)
    4
    """
    view = checked_view(stroke, view)
    if isinstance(stroke, Polygon):
        shapes = stroke.outline
    else:
        lap = stroke.lap if isinstance(stroke, Smooth) else stroke
        shapes = lap.angles(_PATH_PHASES * lap.period)
    path = projected(shapes, view)
    dot = projected(stroke.angles(_DOT_PHASES * stroke.period), view)[:, None]
    return [
        Line(path, color=color, label=label, dashed=dashed, arrows=0 if dashed else 3),
        Points(dot, color=color, size=5.5 if dashed else 7.5),
    ]


def loop_panel(
    stroke: Stroke,
    view: View | None = None,
    *,
    color: Color = fields.DEFAULT_BLUE,
    label: str = "",
    behind: Sequence[Mark] = (),
    title: str = "Stroke",
) -> Panel:
    """Show a stroke as a loop in shape space, in degrees.

    Parameters
    ----------
    stroke : Stroke
        With two joints or more.
    view : Plane or tuple of int, optional
        A plane, or two joints counted from 1. The default is (1, 2) for three links, and otherwise
        the loop's own plane. A plane's axes are two patterns of bending, scaled to read as the
        amplitude of a joint.
    color : str or tuple
        As for any `Mark`.
    label : str
        The loop's entry in the legend.
    behind : sequence of Mark
        Drawn first. They are in degrees: of two joints, or of `Plane.project`.
    title : str
        The panel's title.

    Returns
    -------
    Panel
        A square, with a dot that runs round the loop.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> from swimwidgets.scenes import loop_panel
    >>> loop_panel(sw.Stroke.sinusoid(0.5, [0, 2, 4, 6]), view=(1, 3)).y.ticks
    (-30.0, 0.0, 30.0)
    """
    view = checked_view(stroke, view)
    marks = [*checked_marks("behind", behind), *loop_marks(stroke, view, color, label=label)]
    marks = [scaled(mark, joint_scale(view)) for mark in marks]
    reach = highest(abs(np.asarray(mark.points)) for mark in marks if isinstance(mark, Line))
    # Finer steps than `angle_limit` has, so that the loop fills at least half of its square.
    coarse = angle_limit(reach)
    limit = next(k for k in (_FINER.get(coarse, coarse), coarse) if reach <= 1.03 * k)
    if isinstance(view, Plane):
        marks += _pattern_sketches(view, limit)
    x, y = (angle_axis(name, limit) for name in axis_names(view))
    return Panel(marks, x, y, title=title, square=True, height=HEIGHT)


def checked_view(stroke: Stroke, view: Any) -> View:
    """`view` if `stroke` can be shown in it, or the default one for None."""
    joints = fields.source(stroke, Stroke).n_joints
    if joints < 2:
        raise checks.refuse("The stroke's number of joints", 1, "2 or more, to draw a loop")
    if view is None:
        if joints == 2:
            return 1, 2
        return principal_plane(stroke.angles(_DOT_PHASES[:-1] * stroke.period))
    if isinstance(view, Plane):
        if len(view.origin) != joints:
            raise SwimError(
                f"view is a plane of {len(view.origin)} joints, but the stroke moves {joints}. "
                "Pass the plane of this swimmer, or no view."
            )
        return view
    pair = fields.numbers("view", view, 2, "a Plane, or two joint numbers such as (1, 2)")
    across, up = (checks.whole("A joint of view", k, 1, joints) for k in pair)
    return across, up


def projected(angles: Array, view: View) -> Array:
    """(count, 2) degrees, in a plane or for a pair of joints."""
    flat = view.project(angles) if isinstance(view, Plane) else angles[:, np.subtract(view, 1)]
    return np.degrees(flat)


def joint_name(number: int) -> str:
    """φ₁, φ₂, …"""
    return "φ" + str(number).translate(_SUBSCRIPTS)


def axis_names(view: View) -> list[str]:
    if isinstance(view, Plane):
        return ["bending mode 1", "bending mode 2"]
    return [joint_name(k) for k in view]


def joint_scale(view: View) -> float:
    """Turns a length in a plane into the amplitude of a joint, whatever the number of joints.

    The wave φ_k = a cos(k q + p) on n joints has the length a √(n / 2).
    """
    return float(np.sqrt(2 / len(view.origin))) if isinstance(view, Plane) else 1.0


def scaled(mark: Mark, factor: float) -> Mark:
    """`mark`, with its coordinates multiplied by `factor`."""
    if factor == 1:
        return mark
    changes: dict[str, Any] = {k: factor * points for k, points in coordinates_of(mark).items()}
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
    for name, pattern, corner in zip("12", plane.basis, [0.87 - 0.92j, -0.87 + 0.92j], strict=True):
        directions = np.append(0, np.cumsum(pattern[first : first + shown]))
        directions -= directions.mean()
        nodes = np.append(0, np.cumsum(np.exp(0.7j * directions / (abs(directions).max() or 1))))
        level = 0.44 * (nodes - nodes.mean()) / nodes[-1]
        shift = np.sign(corner.real) * np.array([13, 14])
        sketches += [
            Line(limit * (corner + level), color=fields.SKETCH, width=2),
            Text(limit * corner, name, color=fields.SKETCH, shift=shift),
        ]
    return sketches
