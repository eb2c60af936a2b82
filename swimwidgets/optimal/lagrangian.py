"""The Lagrangian of goals.py near one loop: its constraints, its gradient and its Hessian."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..basics.checks import Array
from .goals import Cheapest, Goal, Multipliers
from .penalties import Limits, Penalty
from .series import Loop

_AUGMENTATION = 10.0  # of the merit, for each unit of λ


@dataclass(frozen=True, eq=False)
class Problem:
    """A goal within limits."""

    goal: Goal
    limits: Limits

    def violations(self, loop: Loop) -> Array:
        """Each is 0 when met: the distance if it is set, and the turn in the free family."""
        found = []
        if isinstance(self.goal, Cheapest):
            found.append(np.log(loop.distance / self.goal.distance))
        if not loop.series.centred:
            found.append(loop.turn)
        return np.array(found)


class Lagrangian:
    """L and its derivatives at `loop`, by the flattened Fourier coefficients.

    Attributes
    ----------
    normals : (constraints, unknowns) array
        The gradient of each constraint.
    augmentation : array
        The weight of each violation's square in the merit.
    """

    def __init__(self, problem: Problem, loop: Loop, multipliers: Multipliers) -> None:
        self.problem, self.loop, self.multipliers = problem, loop, multipliers
        self.penalty = Penalty(loop, problem.limits)
        #: L grows with λ, and the penalty and the tolerances keep pace.
        self.scale = max(multipliers.distance, 1)
        self.slopes = loop.gradients / [[loop.energy], [loop.distance], [1]]

        _, by_distance, by_turn = self.slopes
        normals, weights = [], []
        if isinstance(problem.goal, Cheapest):
            normals.append(by_distance)
            weights.append(1.0)
        if not loop.series.centred:
            normals.append(by_turn)
            weights.append(min(loop.distance, 1) ** -2)  # a turn is as small as the distance
        self.normals = np.reshape(normals, (len(normals), loop.x.size))
        self.augmentation = _AUGMENTATION * self.scale * np.array(weights)

    @cached_property
    def violations(self) -> Array:
        return self.problem.violations(self.loop)

    @cached_property
    def gradient(self) -> Array:
        return self.gradient_with(self.multipliers)

    def gradient_with(self, multipliers: Multipliers) -> Array:
        gradient = np.array([1, -multipliers.distance, -multipliers.turn]) @ self.slopes
        if self.penalty.value:
            gradient += max(multipliers.distance, 1) * self.penalty.gradient()
        return gradient

    def multipliers_after(self, changes: Array) -> Multipliers:
        """`changes` has an entry for each constraint."""
        distance, turn = self.multipliers
        if isinstance(self.problem.goal, Cheapest):
            distance += float(changes[0])
        if not self.loop.series.centred:
            turn += float(changes[-1])
        return Multipliers(distance, turn)

    def merit(self, loop: Loop, multipliers: Multipliers) -> float:
        """The augmented Lagrangian of another loop, by which a step is judged."""
        goal, limits = self.problem.goal, self.problem.limits
        unit = goal.distance if isinstance(goal, Cheapest) else 1
        penalty = self.penalty if loop is self.loop else Penalty(loop, limits)
        return float(
            np.log(loop.energy)
            - multipliers.distance * np.log(loop.distance / unit)
            - multipliers.turn * loop.turn
            + self.augmentation @ self.problem.violations(loop) ** 2 / 2
            + self.scale * penalty.value
        )

    def half_hessian_parts(self) -> tuple[Array, Array, Array]:
        """The Hessian is X + Xᵀ, with X = local + leftᵀ right. This is (local, left, right)."""
        loop, (by_energy, by_distance, _) = self.loop, self.slopes
        distance, turn = self.multipliers
        local, left, right = loop.half_hessian(
            distance * loop.energy / loop.distance, turn * loop.energy
        )
        local /= loop.energy
        self.penalty.add_half_hessian(local, self.scale)
        # The logarithms add these: (log f)'' = f''/f − (f'/f)².
        left = np.vstack([left, by_energy, by_distance])
        right = np.vstack([right / loop.energy, -by_energy / 2, distance / 2 * by_distance])
        return local, left, right
