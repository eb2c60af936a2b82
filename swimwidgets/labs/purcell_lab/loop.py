"""A student's loop with the points that it was drawn through, and both as a stroke file."""

import json
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np
import scipy

from ...analysis.curvature import EXTENT
from ...analysis.sketch import MOST_POINTS, through
from ...basics import checks
from ...basics.checks import Array, SwimError, frozen
from ...basics.disk import PathLike, as_path, replace_file
from ...physics.motion import require_fit
from ...physics.stroke import Polygon, Smooth, Stroke, from_json, to_json
from ...physics.stroke_file import encode
from ...physics.swimmer import Swimmer


@dataclass(frozen=True, eq=False, repr=False)
class Rounded(Smooth):
    """The spline through (count, 2) `points`, which stay its handles."""

    points: Array = field(kw_only=True)

    def reversed(self) -> "Rounded":
        backwards = frozen(np.roll(self.points[::-1], 1, axis=0))
        return Rounded(self.harmonics.conj(), self.period, points=backwards)

    def save(self, path: PathLike) -> None:
        """As `Stroke.save`. A JSON file also has the points."""
        if as_path(path).suffix.lower() == ".csv":
            super().save(path)
        else:
            replace_file(path, loop_json(self))


def drawn_loop(points: Array, rounded: bool, period: float) -> Stroke:
    """The polygon or the spline through `points`."""
    checks.whole("The number of points", len(points), 2, MOST_POINTS)
    loop = through(points, rounded, period)
    if isinstance(loop, Smooth):
        return Rounded(loop.harmonics, period, points=frozen(np.array(points)))
    return loop


def handles(loop: Stroke) -> Array:
    """The points by which a loop is edited."""
    if isinstance(loop, Rounded):
        return loop.points
    if isinstance(loop, Polygon) and len(loop.vertices) <= MOST_POINTS:
        return loop.vertices
    return _fitted_handles(loop)


@lru_cache(maxsize=8)
def _fitted_handles(loop: Stroke) -> Array:
    """For a loop that was not drawn: enough points that the first edit does not reshape it."""
    outline = _samples(loop, 2000)
    for count in (12, 24):
        points = _samples(loop, count)
        redrawn = _samples(through(points, not isinstance(loop, Polygon), 1), 2000)
        if scipy.spatial.KDTree(redrawn).query(outline)[0].max() < np.radians(1):
            return points
    return _samples(loop, MOST_POINTS)


def _samples(loop: Stroke, count: int) -> Array:
    """The shapes at even times of one lap."""
    return frozen(loop.angles(np.arange(count) / count * loop.period / loop.laps))


def checked_loop(name: str, value: Any) -> Stroke:
    """`value`, if it is a stroke that the lab can show."""
    require_fit(Swimmer(3), value, name)
    checks.number(f"The largest angle of {name} (radians)", value.largest_angle, 0, EXTENT)
    return value


def loop_json(loop: Stroke) -> bytes:
    """A stroke file. That of a rounded loop has one more field, which `Stroke.load` passes over."""
    content = to_json(loop)
    if isinstance(loop, Rounded):
        return encode(json.loads(content) | {"points": loop.points})
    return content


def parse_loop(name: str, content: bytes) -> Stroke:
    """The stroke in a file, with the file's points if they make that stroke."""
    stroke = from_json(content, name)
    if stroke.n_joints != 2:
        raise SwimError(
            f"{name} holds a stroke for {stroke.n_joints + 1} links, and this lab has 3."
        )
    checked_loop(name, stroke)
    with suppress(SwimError):  # a stroke is whole without points
        points = checks.numbers("points", json.loads(content).get("points"), "points", ndim=(2,))
        if isinstance(stroke, Smooth) and _is_spline_through(points, stroke):
            return Rounded(stroke.harmonics, stroke.period, points=frozen(points))
    return stroke


def _is_spline_through(points: Array, stroke: Smooth) -> bool:
    if points.shape[1] != 2 or abs(points).max(initial=0) > EXTENT or stroke.laps > 1:
        return False
    return np.allclose(_samples(drawn_loop(points, True, 1), 256), _samples(stroke, 256))
