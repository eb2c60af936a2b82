"""The Lagrangian of goals.py near one loop: its constraints, its gradient and its Hessian."""

import math
from dataclasses import dataclass

import numpy as np

from ..basics.checks import Array, SwimError
from .goals import Cheapest, Goal, Multipliers
from .penalties import Limits, Penalty
from .series import HalfHessian, Loop

#: The weight of a violation's square in the merit, for each unit of λ. A miss of 10 % then
#: doubles the value of distance, which pulls a stroke back without forcing short steps.
_AUGMENTATION = 10.0
#: A violation up to which λ says what the rest would cost, to second order in this number.
_FEASIBLE = 0.025


@dataclass(frozen=True, eq=False)
class Problem:
    """A goal within limits. If `turning`, the advance is the net turn, and the distance is free."""

    goal: Goal
    limits: Limits
    turning: bool = False

    def advance(self, loop: Loop) -> float:
        return loop.turn if self.turning else loop.distance


class Iterate:
    """One loop, as a problem sees it.

    Attributes
    ----------
    log_advance : float
        Less the penalty, and relative to the goal's advance if that is set.
    constraints : list of int
        Which multipliers are unknown: 0 if the advance is set, and 1 if the turn must vanish.
    violations : array
        For each constraint. It is 0 when that is met.
    """

    def __init__(self, problem: Problem, loop: Loop) -> None:
        self.problem, self.loop, self.advance = problem, loop, problem.advance(loop)
        self.penalty = Penalty(loop, problem.limits)
        self.log_advance = math.log(abs(self.advance)) - self.penalty.value
        self.constraints = [] if loop.series.centred or problem.turning else [1]
        if isinstance(problem.goal, Cheapest):
            self.log_advance -= math.log(problem.goal.advance)
            self.constraints.insert(0, 0)
        self.violations = np.array([self.log_advance, loop.turn])[self.constraints]

    def moved(self, change: Array) -> "Iterate | None":
        """The iterate at x + change, unless that goes backwards or the drag model refuses it."""
        loop = self.loop
        try:
            loop = Loop(loop.respond, loop.series, loop.x + change.reshape(loop.x.shape))
        except SwimError:
            return None
        return Iterate(self.problem, loop) if self.problem.advance(loop) > 0 else None

    def lagrangian(self, multipliers: Multipliers) -> float:
        gained = multipliers.advance * self.log_advance + multipliers.turn * self.loop.turn
        return math.log(self.loop.energy) - gained

    def cost(self, multipliers: Multipliers) -> float:
        """What ranks the strokes for one problem: L at constant power, or ∞ if it is infeasible.

        Passing a limit gains twice its penalty, to first order, so that is charged again.
        """
        if max(map(abs, self.violations), default=0) > _FEASIBLE / max(multipliers.advance, 1):
            return math.inf
        at_constant_power = self.lagrangian(multipliers) + math.log(self.loop.retiming_factor)
        return at_constant_power + multipliers.advance * self.penalty.value


class Lagrangian:
    """The derivatives of L at `iterate`, by the flattened Fourier coefficients.

    Attributes
    ----------
    scale : float
        L grows with λ, and the tolerances keep pace.
    cost : float
        That of the iterate.
    normals : (constraints, unknowns) array
        The gradient of each constraint.
    augmentation : array
        The weight of each violation's square in the merit.
    """

    def __init__(self, iterate: Iterate, multipliers: Multipliers) -> None:
        self.iterate, self.multipliers, loop = iterate, multipliers, iterate.loop
        self.scale, self.cost = max(multipliers.advance, 1), iterate.cost(multipliers)
        by_energy, by_distance, by_turn = loop.gradients
        self._by_log_energy = by_energy / loop.energy
        self._by_log_advance = (
            by_turn if iterate.problem.turning else by_distance
        ) / iterate.advance
        self._by_gains = np.array([self._by_log_advance, by_turn])
        if iterate.penalty.value:
            self._by_gains[0] -= iterate.penalty.gradient()

        self.gradient = self.gradient_with(multipliers)
        self.normals = self._by_gains[iterate.constraints]
        weights = np.array([1, min(iterate.advance, 1) ** -2])  # a turn is as small as the distance
        self.augmentation = _AUGMENTATION * self.scale * weights[iterate.constraints]

    def gradient_with(self, multipliers: Multipliers) -> Array:
        return self._by_log_energy - np.array(multipliers) @ self._by_gains

    def merit(self, other: Iterate, multipliers: Multipliers) -> float:
        """The augmented Lagrangian of another iterate, by which a step is judged."""
        return other.lagrangian(multipliers) + float(self.augmentation @ other.violations**2) / 2

    def merit_gradient(self, other: "Lagrangian") -> Array:
        """The gradient of this merit, at the iterate of `other`."""
        pull = self.augmentation * other.iterate.violations
        return other.gradient_with(self.multipliers) + pull @ other.normals

    def half_hessian(self, terms: int) -> HalfHessian:
        """By the coefficients of the first so many terms of the series."""
        iterate, loop = self.iterate, self.iterate.loop
        weight, turn = self.multipliers
        by_advance = weight / iterate.advance
        by_distance, by_turn = (0, by_advance) if iterate.problem.turning else (by_advance, turn)
        local, left, right, mean = loop.half_hessian(1 / loop.energy, by_distance, by_turn, terms)
        iterate.penalty.add_half_hessian(local, weight)
        # The logarithms add these: (log f)'' = f''/f − (f'/f)².
        energy, advance = (
            self._by_log_energy[: left.shape[1]],
            self._by_log_advance[: left.shape[1]],
        )
        left = np.vstack([left, energy, advance])
        right = np.vstack([right, -energy / 2, weight / 2 * advance])
        return HalfHessian(local, left, right, mean)
