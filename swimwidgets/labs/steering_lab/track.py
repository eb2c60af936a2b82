"""Where a path takes the swimmer. A move's effect does not depend on the moves before it, so a
path that grows needs only its new moves integrated.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ...basics.checks import Array, frozen
from ...basics.frozen import Frozen
from ...physics.history import follow
from ...physics.integrate import body_motion, gauss_rule
from ...physics.motion import as_complex
from ...physics.swimmer import Swimmer
from .path import SAME, STRAIGHT, ShapePath

SWIMMER = Swimmer(3)
DIAMETER = 0.145  # of a link or a joint, as it is drawn and as it meets an obstacle or a goal
_PIECE = np.radians(5) + SAME  # contacts are looked for at least this often along a move


@dataclass(frozen=True, eq=False)
class Track(Frozen):
    """The swimmer at close samples of a path. By default, at the start.

    Attributes
    ----------
    path : ShapePath
    samples : (shapes,) array
        The index of the sample at each shape of the path.
    angles : (samples, 2) array
    nodes : (samples, 4) complex array
        The ends of the links.
    heading : (samples,) array
        The direction of the middle link.
    effort : (samples,) array
        Λ = ∫ √P dt so far, which does not depend on the timing. At constant power, a path that
        takes the time T costs the energy Λ² / T.
    """

    path: ShapePath = STRAIGHT
    samples: Array = field(default_factory=lambda: np.zeros(1, int))
    angles: Array = field(default_factory=lambda: np.zeros((1, 2)))
    nodes: Array = field(default_factory=lambda: np.array([[-1.5, -0.5, 0.5, 1.5]], complex))
    heading: Array = field(default_factory=lambda: np.zeros(1))
    effort: Array = field(default_factory=lambda: np.zeros(1))

    def __post_init__(self) -> None:
        for array in (self.samples, self.angles, self.nodes, self.heading, self.effort):
            frozen(array)

    @property
    def place(self) -> complex:
        """The centre of the middle link at the end."""
        return complex(self.nodes[-1, 1:3].mean())

    @property
    def energy(self) -> float:
        """That of the whole path, at constant power in the time T = 1."""
        return float(self.effort[-1] ** 2)

    @cached_property
    def centroid(self) -> Array:
        """(samples,) complex."""
        return frozen(centroid_of(self.nodes))

    def along(self, path: ShapePath) -> "Track":
        """The track of `path`, which reuses as much of this one as the two paths share."""
        count = min(len(path), len(self.path))
        differs = (path.angles[:count] != self.path.angles[:count]).any(axis=1)
        shared = int(differs.argmax()) if differs.any() else count
        kept = slice(self.samples[shared - 1] + 1)
        old = self.angles[kept], self.nodes[kept], self.heading[kept], self.effort[kept]
        if shared == len(path):
            return Track(path, self.samples[:shared], *old)

        angles, ends = _subdivided(path.angles[shared - 1 :])
        motion = follow(SWIMMER, np.arange(len(angles)), angles)
        _, nodes, heading, effort = (values[-1] for values in old)
        new = (
            angles[1:],
            nodes[1:3].mean() + np.exp(1j * heading) * as_complex(motion.nodes[1:]),
            heading + motion.poses[1:, 2],
            effort + np.cumsum(_efforts(angles)),
        )
        samples = np.append(self.samples[:shared], self.samples[shared - 1] + ends)
        return Track(path, samples, *map(np.concatenate, zip(old, new, strict=True)))


def centroid_of(nodes: Array) -> Array:
    """Of the links between (..., 4) complex `nodes`."""
    return nodes @ (np.array([1, 2, 2, 1]) / 6)


def overlap(angles: Array) -> Array:
    """Zero where the outer links touch, and positive where they cross, for (..., 2) `angles`.

    Both joints then bend the same way. By the law of sines, the tip of one link lies on the other
    when twice the smaller bend and the larger one add up to 2π.
    """
    first, second = angles[..., 0], angles[..., 1]
    return abs(first + second) + np.minimum(abs(first), abs(second)) - 2 * np.pi


def distance_to(point: complex, nodes: Array) -> Array:
    """From `point` to the nearest of the unit links between (..., 4) complex `nodes`."""
    local = (point - nodes[..., :-1]) * np.diff(nodes).conj()
    return abs(local - local.real.clip(0, 1)).min(axis=-1)


def _subdivided(shapes: Array) -> tuple[Array, Array]:
    """Samples of the same path, and the index of each shape but the first among them."""
    pieces = np.ceil(abs(np.diff(shapes, axis=0)).max(axis=1) / _PIECE).clip(1).astype(int)
    ends = np.append(0, np.cumsum(pieces))
    columns = [np.interp(np.arange(ends[-1] + 1), ends, joint) for joint in shapes.T]
    return np.column_stack(columns), ends[1:]


def _efforts(angles: Array) -> Array:
    """∫ √P dt of each short move, by Gauss's rule."""
    steps = np.diff(angles, axis=0)
    nodes, to_series, _ = gauss_rule(3)
    points = np.vstack([angles[:-1] + fraction * steps for fraction in (1 + nodes) / 2])
    power = body_motion(SWIMMER, points, np.tile(steps, (len(nodes), 1)))[2]
    return to_series[0] @ np.sqrt(power).reshape(len(nodes), -1)
