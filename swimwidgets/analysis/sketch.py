"""From a hand's scribble, or a few points, to a stroke."""

import numpy as np
import scipy

from ..basics.checks import Array
from ..physics.stroke import Stroke

MOST_POINTS = 40
_MOST_CUT = 0.4  # of a sketch's length; at a half, one lobe of a figure of eight would go
_WIDEST_GAP = 0.2  # of its size: ends that stay farther apart were not meant to meet


def without_overshoot(path: Array) -> Array:
    """`path`, cut where its end comes closest to its beginning.

    A hand that closes a loop runs on past the start, or crosses it. Joining the two ends as they
    are would add a thin spike, which encloses nothing and costs much. An open arc stays whole.
    """
    along = np.append(0, np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1)))
    if not along[-1] > 0:
        return path
    length = along[-1]
    spans = np.linspace(0, _MOST_CUT * length, 200)
    heads, tails = (np.interp(places, along, path @ [1, 1j]) for places in (spans, length - spans))
    gaps, cut = abs(heads[:, None] - tails), spans[:, None] + spans
    closes = (gaps <= _WIDEST_GAP * np.ptp(path, axis=0).max()) & (cut <= _MOST_CUT * length)
    if not closes.any():
        return path
    # Of two cuts that close the loop about equally well, take the one that keeps more.
    head, tail = np.unravel_index(np.where(closes, gaps + cut / 10, np.inf).argmin(), gaps.shape)
    kept = path[(along > spans[head]) & (along < length - spans[tail])]
    return np.vstack(
        [[heads[head].real, heads[head].imag], kept, [tails[tail].real, tails[tail].imag]]
    )


def simplified(path: Array, tolerance: float = np.radians(3)) -> Array:
    """The few points of `path` that keep it within `tolerance`, added worst first."""
    points, keep = path @ [1, 1j], [0, len(path) - 1]
    while len(keep) < MOST_POINTS:
        piece = np.searchsorted(keep, np.arange(len(path))).clip(1)
        start, end = points[keep][piece - 1], points[keep][piece]
        fraction = ((points - start) * (end - start).conj()).real / np.maximum(
            abs(end - start) ** 2, 1e-18
        )
        errors = abs(points - start - fraction.clip(0, 1) * (end - start))
        if errors.max() <= tolerance:
            break
        keep = sorted([*keep, int(errors.argmax())])
    closed = len(keep) > 2 and abs(points[-1] - points[0]) < 3 * tolerance
    return path[keep[:-1] if closed else keep]


def through(points: Array, rounded: bool, period: float) -> Stroke:
    """A closed stroke through `points`: a polygon at an even pace, or a periodic spline."""
    closed = np.vstack([points, points[:1]])
    sides = np.maximum(np.linalg.norm(np.diff(closed, axis=0), axis=1), 1e-4)
    if not rounded:
        return Stroke.polygon(points, period, durations=sides)
    knots = np.append(0, np.cumsum(np.sqrt(sides)))  # square roots keep a spline from looping
    count = 64 if len(points) <= 16 else 128
    samples = scipy.interpolate.CubicSpline(knots, closed, bc_type="periodic")(
        np.arange(count) / count * knots[-1]
    )
    return Stroke.from_samples(samples.clip(-np.pi, np.pi), period)
