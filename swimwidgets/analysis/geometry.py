"""How a family of optimal loops leaves the plane of the small ones."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..basics.checks import Array, frozen
from ..basics.result import Result
from ..optimal.optimum import Optimum
from ..physics.swimmer import Swimmer
from .family import stroke_family
from .isomap import isomap
from .plane import Plane, principal_plane, stroke_plane

_SMALL = np.geomspace(1e-4, 1e-3, 4)  # displacements at which the slope is fitted
_LOOPS, _POINTS = 12, 60
_PHASES = np.arange(4 * _POINTS) / (4 * _POINTS)


@dataclass(frozen=True, eq=False, repr=False)
class LoopFamily(Result):
    """Optimal loops of growing size, and their shape.

    Attributes
    ----------
    optima : tuple of Optimum
    displacements, distances : arrays
        For each optimum, Δx and the largest distance of its loop from the plane S, in radians.
    slope : float
        Of log distance against log Δx, for Δx from 0.0001 to 0.001.
    embedding : (12, 60, 3) array
        The Isomap coordinates of 12 loops whose sizes are evenly spaced, in radians.
    """

    optima: tuple[Optimum, ...]
    displacements: Array
    distances: Array
    slope: float
    embedding: Array

    _columns = ("largest_displacement", "slope")

    @property
    def largest_displacement(self) -> float:
        """The last of `displacements`."""
        return float(self.displacements[-1])

    @cached_property
    def own_plane_distances(self) -> Array:
        """For each optimum, its loop's largest distance from the plane that fits it best."""
        loops = (best.stroke.angles(_PHASES * best.period) for best in self.optima)
        return frozen(np.array([principal_plane(loop).distance(loop).max() for loop in loops]))

    def __repr__(self) -> str:
        return f"LoopFamily(up to Δx={self.largest_displacement:.3g}, slope={self.slope:.2f})"


def loop_family(swimmer: Swimmer, largest: float) -> LoopFamily:
    """Follow the optima up to the displacement `largest`."""
    # Beyond five links the loops turn far out of S, and Isomap needs one between each two shown.
    turns_far = swimmer.n_links > 5
    count = 2 * _LOOPS if turns_far else _LOOPS
    embedded = largest * (np.arange(1, count + 1) / count) ** 2
    displacements = np.union1d([*_SMALL, 0.0025], embedded)
    optima, plane = stroke_family(swimmer, displacements), stroke_plane(swimmer)
    loops = np.array([best.stroke.angles(_PHASES) for best in optima])
    distances = np.array([plane.distance(loop).max() for loop in loops])
    slope = np.polyfit(np.log(_SMALL), np.log(distances[np.isin(displacements, _SMALL)]), 1)[0]

    embed = _as_a_cup if turns_far else _as_a_warped_disc
    embedding = frozen(embed(loops[np.isin(displacements, embedded)], plane))
    return LoopFamily(optima, frozen(displacements), frozen(distances), float(slope), embedding)


def _as_a_warped_disc(loops: Array, plane: Plane) -> Array:
    """The Isomap coordinates of loops that stay near `plane`."""
    points = loops[:, ::4].reshape(_LOOPS * _POINTS, -1)
    # With few neighbours the paths zigzag between loops, and that shows as kinks.
    placed = isomap(points, neighbours=len(points) // 4)
    # Isomap leaves the way round open. Line it up with S, so that the picture never flips.
    left, _, right = np.linalg.svd(placed[:, :2].T @ plane.project(points))
    placed[:, :2] = placed[:, :2] @ left @ right
    placed[:, 2] *= np.sign(placed[:, 2] @ (placed[:, 0] + 0.6 * placed[:, 1]) ** 3) or 1
    return placed.reshape(_LOOPS, _POINTS, 3)


def _as_a_cup(loops: Array, plane: Plane) -> Array:
    """The Isomap coordinates of every second loop, of a family that turns far out of `plane`."""
    points = loops[:, ::8]
    # Many neighbours would join distant parts of the surface, and tangle the picture. From 12 to
    # 20 give the same shape, for 6 to 15 links.
    placed = isomap(np.concatenate(points), neighbours=20).reshape(len(loops), -1, 3)
    # Only the small loops lie near S. Line those up with it, and let the cup open upwards.
    small = len(loops) // 4
    in_plane = plane.project(np.concatenate(points[:small]))
    left, _, right = np.linalg.svd(np.concatenate(placed[:small]).T @ in_plane)
    placed = placed @ np.column_stack([left[:, :2] @ right, left[:, 2]])
    placed[..., 2] *= np.sign(placed[-1, :, 2].mean()) or 1
    # The harmonics above the seventh are mostly the zigzags of the graph's paths.
    harmonics = np.fft.rfft(placed[1::2], axis=1, norm="forward")[:, :8]
    return np.fft.irfft(harmonics, _POINTS, axis=1, norm="forward")
