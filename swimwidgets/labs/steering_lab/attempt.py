"""A path, judged by a challenge."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...basics.checks import SwimError
from ...basics.result import PERFORMANCE, Result
from ...physics.history import follow
from ...physics.motion import Motion
from ...physics.swimmer import lighthill_efficiency
from .challenges import CHALLENGES
from .path import SAME, ShapePath
from .reference import reference_track
from .track import SWIMMER, Track, overlap

_STRAIGHT = np.radians(2)  # a body whose joints are all within this counts as straight


@dataclass(frozen=True, eq=False, repr=False)
class Attempt(Result):
    """What a path of `SteeringLab` achieves, at constant power in the time T = 1.

    Attributes
    ----------
    challenge : str
    track : Track
        The swimmer at close samples of the path.
    """

    challenge: str
    track: Track

    n_links, period = SWIMMER.n_links, 1.0
    _columns = (
        *PERFORMANCE,
        *("dx", "dy", "dtheta", "challenge", "solved", "touched", "crossed", "reference_energy"),
    )

    @property
    def path(self) -> ShapePath:
        """The shapes that were visited."""
        return self.track.path

    @property
    def dx(self) -> float:
        """The x of the middle link's centre at the end."""
        return self.track.place.real

    @property
    def dy(self) -> float:
        """The y of the middle link's centre at the end."""
        return self.track.place.imag

    @property
    def dtheta(self) -> float:
        """The direction of the middle link at the end, in radians."""
        return float(self.track.heading[-1])

    @property
    def distance(self) -> float:
        """How far the middle link's centre ends from where it began."""
        return abs(self.track.place)

    @property
    def energy(self) -> float:
        """The score. In the time T it would be this over T."""
        return self.track.energy

    @property
    def efficiency(self) -> float:
        """Lighthill's, as a fraction."""
        return lighthill_efficiency(SWIMMER, self.distance, self.period, self.energy)

    @property
    def straight(self) -> bool:
        """Whether the path ends in the straight shape, to within 2°."""
        return bool(abs(self.path[-1]).max() <= _STRAIGHT)

    @cached_property
    def crossed(self) -> bool:
        """Whether the outer links met anywhere on the way."""
        return bool(overlap(self.track.angles).max() >= -SAME)

    @cached_property
    def touched(self) -> bool:
        """Whether the body touched the obstacle anywhere on the way."""
        obstacle = CHALLENGES[self.challenge].obstacle
        return bool(obstacle and obstacle.clearance(self.track.nodes).min() < 0)

    @property
    def moved_locked_joint(self) -> bool:
        """Whether the path bends joint 2 where that is not allowed. Only a program's path can."""
        return bool(CHALLENGES[self.challenge].one_joint and self.path[:, 1].any())

    @cached_property
    def solved(self) -> bool:
        """Whether the path ends straight and at the goal, and has broken no rule."""
        margins = CHALLENGES[self.challenge].margins(self.track.nodes[-1], self.dtheta)
        arrived = self.straight and margins.size and margins.min() >= 0
        return bool(arrived and not (self.crossed or self.touched or self.moved_locked_joint))

    @property
    def reference(self) -> "Attempt | None":
        """The reference solution. None if there is no goal, or no way to reach it."""
        track = reference_track(CHALLENGES[self.challenge])
        return Attempt(self.challenge, track) if track else None

    @property
    def reference_energy(self) -> float | None:
        """The score of the reference solution, if there is one."""
        return self.reference.energy if self.reference else None

    @cached_property
    def motion(self) -> Motion:
        """The same from `follow`. Its power is constant to a few per cent."""
        effort = self.track.effort
        if len(effort) < 2:
            raise SwimError("There is no motion yet, because the path has no moves.")
        return follow(SWIMMER, effort / effort[-1], self.track.angles)

    def __repr__(self) -> str:
        dx, dy, dtheta = (round(value, 11) + 0 for value in (self.dx, self.dy, self.dtheta))
        return (
            f"Attempt(challenge={self.challenge}, solved={self.solved}, dx={dx:.4g}, "
            f"dy={dy:.4g}, dtheta={dtheta:.4g}, energy={self.energy:.4g})"
        )
