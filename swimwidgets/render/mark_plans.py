"""Marks as the plain data that both renderers paint."""

from typing import Any

import numpy as np

from ..basics.checks import Array
from ..scenes.marks import Arrows, Image, Line, Mark, Points, Text, Travel

Plan = dict[str, Any]


def travel_plan(travel: Travel | None) -> tuple[float, float, float] | None:
    return (travel.dx, travel.dy, travel.dtheta) if travel else None


def mark_plans(mark: Mark) -> list[Plan]:
    """The plan of `mark`, and that of the arrow heads on it."""
    plan = dict(vars(mark))
    plan["kind"] = next(
        k for k in (Line, Points, Arrows, Text, Image) if isinstance(mark, k)
    ).__name__
    plan["travel"] = travel_plan(mark.travel)
    if isinstance(mark, Image):
        low, high = mark.limits
        levels = np.clip((plan["values"] - low) / (high - low), 0, 1) * 254
        plan["values"] = np.nan_to_num(levels.round(), nan=255).astype(np.uint8)
        plan["colors"] = "diverging" if low < 0 else "sequential"
    data = plan["values" if isinstance(mark, Image) else "points"]
    plan["moves"] = data.ndim == 3 or mark.travel is not None
    if isinstance(mark, Line) and mark.arrows and data.ndim == 2:
        return [plan, *_direction(data, mark)]
    return [plan]


def _direction(path: Array, line: Line) -> list[Plan]:
    """Arrow heads, evenly spaced along a line."""
    path = path[np.isfinite(path).all(axis=1)]
    along = np.append(0, np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1)))
    if not along[-1] > 0:
        return []
    places = (np.arange(line.arrows) + 0.4) / line.arrows * along[-1]
    tails, tips = (
        np.column_stack([np.interp(places + ahead * along[-1], along, axis) for axis in path.T])
        for ahead in (-0.002, 0.002)
    )
    heads = Arrows(tails, tips, color=line.color, width=line.width, travel=line.travel)
    return [mark_plans(heads)[0] | {"heads": True}]
