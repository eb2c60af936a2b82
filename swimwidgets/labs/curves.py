"""A panel of one quantity against one setting: the theory, the exact values, and where we are."""

import numpy as np
import scipy

from ..basics.checks import Array
from ..scenes import Axis, Line, Mark, Panel, Points, round_up, xy
from .colors import EXACT, THEORY

HEIGHT = 245  # of a row of curves under a swimmer


def curve_panel(
    x: Axis,
    theory: Array,
    exact: Array | None,
    now: Array,
    title: str,
    unit: str = "",
    keyed: bool = False,
    log: bool = False,
) -> Panel:
    """`theory` and `exact` are (count, 2) points over a logarithmic `x`, and `now` is one."""
    label = "linear theory" if keyed else ""
    marks: list[Mark] = [
        Line(_smooth(theory, log), color=THEORY, dashed=True, width=2, label=label)
    ]
    # The line is there even before its points are, so that the legend holds still.
    points = np.full((1, 2), np.nan) if exact is None else _smooth(exact, log)
    marks.append(Line(points, color=EXACT, label="exact" if keyed else ""))
    marks.append(Points(now, color=EXACT, size=7.5))
    highest = np.nanmax([now[1], *theory[:, 1], *points[:, 1]])
    if highest > 1e-9:
        top = axis_limit(1.05 * highest)
        # A logarithmic axis has five decades, or as many as it takes to reach the dot.
        lowest = min(top / 1e5, 1 / round_up(2 / now[1]) if now[1] > 0 else top)
        bottom = lowest if log else -0.06 * top
    else:
        top, bottom, log = 1.0, -0.06, False  # a logarithmic axis has no place for zero
    return Panel(marks, x, Axis("", (bottom, top), log=log, unit=unit), title=title, height=HEIGHT)


def axis_limit(value: float) -> float:
    """A limit that changes seldom, and of which `value` is at least 70 %."""
    return float(2 ** (np.ceil(2 * np.log2(value)) / 2))


def _smooth(points: Array, log: bool) -> Array:
    """With more points between, unless it has gaps. On a logarithmic axis it is straight enough."""
    if log or not np.isfinite(points).all():
        return points
    logs = np.log(points[:, 0])
    between = np.linspace(logs[0], logs[-1], 4 * len(logs))
    return xy(np.exp(between), scipy.interpolate.Akima1DInterpolator(logs, points[:, 1])(between))
