"""Newton's method, with constraints, for the nearest locally optimal stroke.

Each iteration steps to the minimum of a quadratic model of the Lagrangian, along the linearised
constraints, and then shortens the step until the merit falls. This is sequential quadratic
programming.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..basics import progress
from ..basics.checks import Array
from .goals import Cheapest, Multipliers
from .hessians import ExactHessian, Hessian, SecantHessian
from .lagrangian import Lagrangian, Problem
from .penalties import Penalty
from .series import Loop

_LONGEST_STEP = 0.6  # rad
_MOST_EXACT_STEPS, _MOST_SECANT_STEPS = 80, 100
_MOST_DAMPING = 1e6  # beyond this no step goes downhill
_OUT_OF_REACH = 1e5  # a λ that says so of the distance
_LOSING = 300  # a λ at which a basin will not beat one that got there
_SUFFICIENT = 0.1  # the share of the promised gain that a step must deliver


@dataclass(frozen=True)
class Descent:
    """Where a descent ended. `merit` ranks those for one problem: lower is better."""

    loop: Loop
    problem: Problem
    multipliers: Multipliers
    merit: float = np.inf
    converged: bool = False

    @property
    def harmonics(self) -> Array:
        return self.loop.series.harmonics(self.loop.x)

    @property
    def penalty(self) -> Penalty:
        return Penalty(self.loop, self.problem.limits)


@dataclass(frozen=True)
class _Step:
    change: Array  # of the loop's coefficients
    multipliers: Multipliers
    gain: float  # the fall in merit that the model promises
    repairs: Array  # for each constraint, the least change that alters it by 1


def descend(
    loop: Loop,
    problem: Problem,
    multipliers: Multipliers,
    tolerance: float,
    hessian_at: Callable[[Lagrangian], Hessian] = ExactHessian,
    merit_to_beat: float = np.inf,
) -> Descent:
    """Improve `loop` until the next step promises less than `tolerance`, relative.

    Give up as soon as the merit is plainly going to stay above `merit_to_beat`.
    """
    distance_is_set = isinstance(problem.goal, Cheapest)
    if not isinstance(problem.goal, Cheapest):
        multipliers = Multipliers(problem.goal.distance_weight, multipliers.turn)
    secant = isinstance(hessian_at, SecantHessian)
    largest_multiplier = _OUT_OF_REACH if np.isinf(merit_to_beat) else _LOSING
    hessian, damping, nearly_there = None, 0.0, False

    for iteration in range(_MOST_SECANT_STEPS if secant else _MOST_EXACT_STEPS):
        progress.report(f"{loop.series.highest} harmonics, iteration {iteration + 1}")
        here = Lagrangian(problem, loop, multipliers)
        violation, better = float(here.violations @ here.violations), None
        if nearly_there and hessian:  # the last Hessian will do to tell, and costs nothing
            step, _ = _newton_step(here, hessian, 0.0)
            if max(step.gain / here.scale, violation) < tolerance:
                return _arrive(here, step, tolerance)
        hessian = hessian_at(here)
        while better is None and damping < _MOST_DAMPING:
            step, damping = _newton_step(here, hessian, damping)
            # A heavily damped step is short for that reason alone, and proves nothing.
            if max(step.gain / here.scale, violation) < tolerance and damping < 0.1 * here.scale:
                return _arrive(here, step, tolerance)
            better, fraction = _line_search(here, step)
            if better is None:
                damping = max(10 * damping, 0.1)
        if better is None or not multipliers.distance < largest_multiplier:
            break
        model_is_trusted = violation < 1e-3 and damping < 0.01 and fraction == 1 and not secant
        if (
            model_is_trusted
            and here.merit(better, step.multipliers) - 20 * step.gain > merit_to_beat
        ):
            break

        loop, nearly_there = better, model_is_trusted and step.gain**2 < tolerance
        multipliers = Multipliers(
            *(
                old + fraction * (new - old)
                for old, new in zip(multipliers, step.multipliers, strict=True)
            )
        )
        damping = 0.0 if secant else _next_damping(damping, fraction)

    merit = np.inf if distance_is_set else here.merit(loop, step.multipliers)
    return Descent(loop, problem, multipliers, merit)


def _newton_step(here: Lagrangian, hessian: Hessian, damping: float) -> tuple[_Step, float]:
    """Solve H change = −gradient + normalsᵀ forces, with normals · change = −violations."""
    normals, wanted = here.normals, -here.violations
    solved, damping = hessian.solve(np.vstack([normals, here.gradient]), damping)
    along_normals, downhill = solved[:-1], -solved[-1]
    coupling = np.linalg.inv(normals @ along_normals.T)
    forces = coupling @ (wanted - normals @ downhill)
    change = downhill + forces @ along_normals

    # The stiffness across the constraints is not the Lagrangian's own, so take its part out.
    multipliers = here.multipliers_after(forces - hessian.stiffness * wanted)
    curvature = forces @ wanted - change @ here.gradient  # change · H change
    gain = abs(curvature + (here.augmentation - hessian.stiffness) @ wanted**2) / 2
    repairs = coupling @ along_normals
    return _Step(change.reshape(here.loop.x.shape), multipliers, float(gain), repairs), damping


def _line_search(here: Lagrangian, step: _Step) -> tuple[Loop | None, float]:
    """A better loop some fraction along the step, if there is one; and that fraction."""
    loop, start = here.loop, here.merit(here.loop, step.multipliers)
    fraction = _LONGEST_STEP / max(abs(loop.series.values @ step.change).max(), _LONGEST_STEP)
    for _ in range(5):
        enough = start - _SUFFICIENT * fraction * step.gain
        trial = loop.moved(fraction * step.change)
        if trial and here.merit(trial, step.multipliers) <= enough:
            return trial, fraction
        if trial and len(here.violations):
            # The constraints curve away from a straight step. Going back to them may save it.
            drift = here.problem.violations(trial) - (1 - fraction) * here.violations
            trial = trial.moved(-(drift @ step.repairs).reshape(loop.x.shape))
            if trial and here.merit(trial, step.multipliers) <= enough:
                return trial, fraction
        fraction /= 3
    return None, 0


def _arrive(here: Lagrangian, step: _Step, tolerance: float) -> Descent:
    """Take the last, tiny step, unless it does harm."""
    loop, merit = here.loop, here.merit(here.loop, step.multipliers)
    if last := loop.moved(step.change):
        last_merit = here.merit(last, step.multipliers)
        if last_merit <= merit + tolerance:
            loop, merit = last, last_merit
    return Descent(loop, here.problem, step.multipliers, merit, converged=True)


def _next_damping(damping: float, fraction: float) -> float:
    """More after a step that had to be shortened, and less after a full one."""
    if fraction < 1:
        return 2 * damping
    return damping / 5 if damping > 1e-5 else 0.0
