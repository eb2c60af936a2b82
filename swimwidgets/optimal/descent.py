"""Goes downhill to the nearest locally optimal stroke: which steps to accept, and when to stop."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from ..basics import progress
from ..basics.checks import Array
from .goals import Multipliers
from .hessians import Hessian
from .lagrangian import Iterate, Lagrangian, Problem
from .newton import Step, newton_step
from .penalties import Penalty
from .series import Loop
from .stop import Stop

_LONGEST_STEP = 0.6  # rad: up to this a sine is within 6 % of its tangent
_SUFFICIENT = 0.1  # Armijo's rule: the share of the promised gain that a step must deliver
_SHORTENINGS = 7  # each to a third, after which damping finds a better direction
#: Damping is in units of the curvature of log energy. The first changes a step noticeably, and
#: with the second a step is lost in rounding.
_NOTICEABLE_DAMPING, _MOST_DAMPING = 0.1, 1e6
#: λ diverges at the end of a family of loops, as one over the square root of the distance left.
#: The first value is within rounding of that end. At the second, a rival has the better of it.
_OUT_OF_REACH, _LOSING = 1e5, 300
_DOUBT = 20  # how many times the promised gain a descent may still make, along a curved valley


@dataclass(frozen=True)
class Descent:
    """Where a descent ended, and why."""

    iterate: Iterate
    multipliers: Multipliers
    stop: Stop
    repairs: Array  # those of its last `Step`

    @cached_property
    def cost(self) -> float:
        """Of the descents for one problem, the lowest is the best. It is ∞ if it is infeasible."""
        return self.iterate.cost(self.multipliers)

    @property
    def loop(self) -> Loop:
        return self.iterate.loop

    @property
    def problem(self) -> Problem:
        return self.iterate.problem

    @property
    def advance(self) -> float:
        return self.iterate.advance

    @property
    def penalty(self) -> Penalty:
        return self.iterate.penalty

    @property
    def harmonics(self) -> Array:
        return self.loop.series.harmonics(self.loop.x)


def lowest(descents: Iterable[Descent | None]) -> Descent | None:
    """The best of those that are feasible."""
    feasible = (found for found in descents if found and found.cost < math.inf)
    return min(feasible, key=lambda found: found.cost, default=None)


def descend(
    here: Lagrangian,
    first_hessian: Callable[[Lagrangian], Hessian],
    tolerance: float,
    most_steps: int,
    cost_to_beat: float = math.inf,
) -> Descent:
    """Improve a loop until the next step promises less than `tolerance`, relative.

    Give up as soon as the cost is plainly going to stay above `cost_to_beat`. A descent that fails
    returns the best feasible iterate that it met.
    """
    hessian = first_hessian(here)
    best = here
    stop = Stop.OUT_OF_STEPS
    for count in range(1, most_steps + 1):
        progress.report(f"{here.iterate.loop.series.highest} harmonics, iteration {count}")
        step = newton_step(here, hessian)
        if _is_negligible(here, step, hessian, tolerance):
            return _arrive(here, step, tolerance)
        better, fraction = _line_search(here, step)
        if better is None:
            if hessian.damping >= _MOST_DAMPING:
                stop = Stop.NO_WAY_DOWN
                break
            hessian = hessian.damped(max(10 * hessian.damping, _NOTICEABLE_DAMPING))
            continue

        trusted = hessian.is_exact and hessian.damping < 0.01 and fraction == 1
        here = Lagrangian(better, _between(here.multipliers, step.multipliers, fraction))
        best = here if here.cost <= best.cost else best
        if here.multipliers.advance > (_OUT_OF_REACH if math.isinf(cost_to_beat) else _LOSING):
            stop = Stop.OUT_OF_REACH
            break
        if trusted and cost_to_beat < here.cost - _DOUBT * step.gain < math.inf:
            stop = Stop.BEATEN
            break
        if trusted and step.gain**2 < tolerance:  # the last Hessian will do to tell, at no cost
            step = newton_step(here, hessian)
            if _is_negligible(here, step, hessian, tolerance):
                return _arrive(here, step, tolerance)
        hessian = hessian.after(here, _next_damping(hessian.damping, fraction))
    return Descent(best.iterate, best.multipliers, stop, step.repairs)


def _is_negligible(here: Lagrangian, step: Step, hessian: Hessian, tolerance: float) -> bool:
    """A heavily damped step is short for that reason alone, and proves nothing."""
    violations = here.iterate.violations
    small = max(step.gain / here.scale, violations @ violations) < tolerance
    return bool(
        small and here.cost < math.inf and hessian.damping < _NOTICEABLE_DAMPING * here.scale
    )


def _line_search(here: Lagrangian, step: Step) -> tuple[Iterate | None, float]:
    """A better iterate some fraction along the step, if there is one; and that fraction."""
    iterate, loop = here.iterate, here.iterate.loop
    start = here.merit(iterate, step.multipliers)
    longest = abs(loop.series.values @ step.change.reshape(loop.x.shape)).max()
    fraction = _LONGEST_STEP / max(float(longest), _LONGEST_STEP)
    for _ in range(_SHORTENINGS):
        enough = start - _SUFFICIENT * fraction * step.gain
        trial = iterate.moved(fraction * step.change)
        if trial and here.merit(trial, step.multipliers) <= enough:
            return trial, fraction
        if trial and iterate.constraints:
            # The constraints curve away from a straight step. Going back to them may save it.
            drift = trial.violations - iterate.violations - fraction * step.corrections
            trial = trial.moved(-drift @ step.repairs)
            if trial and here.merit(trial, step.multipliers) <= enough:
                return trial, fraction
        fraction /= 3
    return None, 0


def _arrive(here: Lagrangian, step: Step, tolerance: float) -> Descent:
    """Take the last, tiny step, unless it does harm."""
    iterate, last = here.iterate, here.iterate.moved(step.change)
    harmless = here.merit(iterate, step.multipliers) + tolerance
    feasible = last and last.cost(step.multipliers) < math.inf
    if last and feasible and here.merit(last, step.multipliers) <= harmless:
        return Descent(last, step.multipliers, Stop.CONVERGED, step.repairs)
    return Descent(iterate, here.multipliers, Stop.CONVERGED, step.repairs)


def _between(old: Multipliers, new: Multipliers, fraction: float) -> Multipliers:
    return Multipliers(*(a + fraction * (b - a) for a, b in zip(old, new, strict=True)))


def _next_damping(damping: float, fraction: float) -> float:
    """As Levenberg and Marquardt do: more after a shortened step, and less after a full one."""
    if fraction < 1:
        return 2 * damping
    return damping / 5 if damping > 1e-5 else 0.0
