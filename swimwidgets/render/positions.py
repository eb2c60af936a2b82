"""Where a mark's points are, at a time and in a box: the twin of the geometry in canvas/."""

import math

import numpy as np

from ..basics.checks import Array
from .mark_plans import Plan

Steps = tuple[float, float, float] | None  # the plan of a `Travel`


class View:
    """Between a panel's coordinates and its box. Points are x + iy, in the box from lower left."""

    def __init__(self, frame: Plan) -> None:
        self.size = complex(*frame["box"][2:])
        self._axes = frame["x"], frame["y"]

    def place(self, points: Array) -> Array:
        """Where these points of the panel are in the box."""
        with np.errstate(all="ignore"):  # a point may be missing, or far outside its panel
            x, y = map(_share, (points.real, points.imag), self._axes)
        return self.size.real * x + 1j * self.size.imag * y

    def point(self, place: complex) -> Array:
        """The (x, y) of the panel at this place in the box."""
        shares = place.real / self.size.real, place.imag / self.size.imag
        return np.array(list(map(_value, shares, self._axes)))


def _share(values: Array, axis: Plan) -> Array:
    """From 0 at the start of `axis` to 1 at its end."""
    start, end = axis["limits"]
    if axis["log"]:
        values, start, end = np.log(values), math.log(start), math.log(end)
    return np.minimum(np.maximum((values - start) / (end - start), -1e4), 1e4)


def _value(share: float, axis: Plan) -> float:
    """The inverse of `_share`."""
    start, end = axis["limits"]
    return float(
        start ** (1 - share) * end**share if axis["log"] else start + share * (end - start)
    )


def at(data: Array, phase: float | Array) -> Array:
    """The blend of the two frames next to each `phase`. Data with no frames is returned whole."""
    return between(data, phase) if data.ndim == 3 else data


def between(rows: Array, phase: float | Array) -> Array:
    """Each `phase` is from 0 at the first of the `rows` to 1 at the last."""
    position = np.multiply(phase, len(rows) - 1)
    index = position.astype(int)
    weight = (position - index).reshape(index.shape + (1,) * (rows.ndim - 1))
    return (1 - weight) * rows[index] + weight * rows.take(index + 1, axis=0, mode="clip")


def seen(points: Array, orbit: tuple[float, float] | None) -> Array:
    """Points as x + iy. Those in three dimensions are seen from this azimuth and elevation."""
    flat = np.ascontiguousarray(points[..., :2], float).view(complex)[..., 0]
    if orbit is None or points.shape[-1] == 2:
        return flat
    azimuth, elevation = np.radians(orbit)
    level = flat * np.exp(1j * azimuth)
    return level.real + 1j * (level.imag * np.sin(elevation) + points[..., 2] * np.cos(elevation))


def carried(points: Array, travel: Steps, periods: float | Array) -> Array:
    """Points x + iy after so many periods of a travel; between whole periods, along its arc."""
    if travel is None:
        return points
    dx, dy, turn = travel
    turn = (turn + np.pi) % (2 * np.pi) - np.pi
    if abs(turn) < 1e-12:
        return points + complex(dx, dy) * periods
    chord = np.sin(periods * turn / 2) / np.sin(turn / 2)
    shift = complex(dx, dy) * chord * np.exp(0.5j * (periods - 1) * turn)
    return points * np.exp(1j * periods * turn) + shift


def panned(frame: Plan, follow: Steps, slack: float, time: float | Array) -> Array:
    """How far a view has moved, as x + iy: the twin of `pan` in canvas/paint.js."""
    if follow is None:
        return np.zeros(())
    (left, right), (bottom, top) = frame["x"]["limits"], frame["y"]["limits"]
    centre = np.array(complex(*frame.get("centre", [(left + right) / 2, (bottom + top) / 2])))
    moved = carried(centre, follow, time) - centre
    if not slack:
        return moved
    across, up = slack * (right - left), 0.4 * slack * (top - bottom)
    return moved - across * np.tanh(moved.real / across) - 1j * up * np.tanh(moved.imag / up)
