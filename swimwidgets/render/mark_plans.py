"""Marks as the plain data that both renderers paint."""

from typing import Any

import numpy as np

from ..basics.checks import Array
from ..scenes import fields
from ..scenes.marks import Arrows, Image, Line, Mark, Points, Text, Travel
from ..scenes.solids import Rod, Spheres

Plan = dict[str, Any]
_KINDS = (Line, Points, Arrows, Text, Image, Rod, Spheres)


def travel_plan(travel: Travel | None) -> tuple[float, float, float] | None:
    return (float(travel.dx), float(travel.dy), float(travel.dtheta)) if travel else None


def mark_plans(mark: Mark) -> list[Plan]:
    """The plan of `mark`, and that of the arrow heads on it."""
    plan = dict(vars(mark))
    plan["kind"] = next(kind for kind in _KINDS if isinstance(mark, kind)).__name__
    plan["label"] = fields.text(mark.label)
    plan["travel"] = travel_plan(mark.travel)
    if isinstance(mark, Image):
        plan["values"] = _levels(plan["values"], *mark.limits)
        plan["color"] = "ink"  # an image has no use for the one that it was given
        plan["colors"] = color_scale(mark)
    elif isinstance(mark, Spheres) and mark.angles is not None:
        plan["angles"] = _levels(plan["angles"], -mark.limit, mark.limit)[..., None]
    data = plan["values" if isinstance(mark, Image) else "points"]
    grows = isinstance(mark, Line) and mark.trail
    plan["moves"] = data.ndim == 3 or mark.travel is not None or grows
    plan["yields"] = _yields(mark, plan["moves"])
    if isinstance(mark, Text):
        plan["gap"] = True  # it interrupts the marks that yield
    if isinstance(mark, Line) and mark.arrows and data.ndim == 2:
        return [plan, *_direction(data, mark)]
    return [plan]


def _yields(mark: Mark, moves: bool) -> bool:
    """Whether a label interrupts it. None hides a dot of data, or makes a hole in a background."""
    if isinstance(mark, Points) or (isinstance(mark, Line) and mark.filled):
        return moves
    return not isinstance(mark, Image | Text)


def color_scale(image: Image) -> str:
    """The name of its colours in a theme."""
    if image.angles:
        return "angles"
    return "diverging" if image.limits[0] < 0 else "sequential"


def _levels(values: Array, low: float, high: float) -> Array:
    """Places on a colour scale, from 0 to 254. A missing value has 255."""
    levels = (values.clip(low, high) - low) / (high - low) * 254
    return np.nan_to_num(levels.round(), nan=255).astype(np.uint8)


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
