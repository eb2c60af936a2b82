"""The step to the minimum of a quadratic model of the Lagrangian.

With the exact Hessian it keeps to the linearised constraints, which is sequential quadratic
programming (SQP). A rough Hessian gives multipliers that are too poor for that, so its step is that
of the augmented Lagrangian method. descent.py decides how much of a step to take.
"""

from dataclasses import dataclass

import numpy as np

from ..basics.checks import Array
from .goals import Multipliers
from .hessians import Hessian
from .lagrangian import Lagrangian

#: The factor by which one step may change λ. The Hessian is proportional to λ where that is large,
#: so a larger change would be a prediction from the wrong model.
_MOST_CHANGE = 3.0
#: λ also weighs the penalty, so a poor estimate near 0 would make it cheap to pass the limits.
_LEAST_WEIGHT = 0.1
#: The multipliers are updated once a step promises less than this share of the violations' term.
_SETTLED = 0.1


@dataclass(frozen=True)
class Step:
    """A proposed move, and what the quadratic model says of it."""

    change: Array  # of the loop's flattened coefficients
    multipliers: Multipliers  # at its end
    gain: float  # the fall in merit
    corrections: Array  # the change of each violation
    repairs: Array  # for each constraint, the least change that alters it by 1


def newton_step(here: Lagrangian, hessian: Hessian) -> Step:
    """Solve H change = −gradient + normalsᵀ forces. The two methods choose the forces."""
    solved = hessian.solve(np.vstack([here.normals, here.gradient]))
    along_normals, downhill = solved[:-1], -solved[-1]
    coupling = np.linalg.inv(here.normals @ along_normals.T)
    if hessian.is_exact:
        forces, multipliers = _sqp(here, hessian.stiffness, coupling, downhill)
    else:
        forces, multipliers = _augmented(here, along_normals, downhill)

    change = downhill + forces @ along_normals
    corrections, violations = here.normals @ change, here.iterate.violations
    # change · H change, without the stiffness that H has across the constraints.
    curvature = (forces - hessian.stiffness * corrections) @ corrections - change @ here.gradient
    gain = -change @ here.gradient_with(multipliers) - curvature / 2
    gain += here.augmentation @ (violations**2 - (violations + corrections) ** 2) / 2
    return Step(change, multipliers, abs(float(gain)), corrections, coupling @ along_normals)


def _sqp(
    here: Lagrangian, stiffness: Array, coupling: Array, downhill: Array
) -> tuple[Array, Multipliers]:
    """The forces that correct the violations, as far as they can without changing λ too much."""
    violations = here.iterate.violations
    to_hold = -coupling @ (here.normals @ downhill)
    to_correct = -coupling @ violations
    # The multipliers change by the forces, less the part that the added stiffness takes.
    rise = to_correct + stiffness * violations
    share = 1.0
    if 0 in here.iterate.constraints:
        weight = here.multipliers.advance
        wanted = weight + to_hold[0] + rise[0]
        excess = wanted - min(max(wanted, weight / _MOST_CHANGE), weight * _MOST_CHANGE)
        if excess * rise[0] > 0:
            share = max(1 - excess / rise[0], 0)
    return to_hold + share * to_correct, _changed(here, to_hold + share * rise)


def _augmented(
    here: Lagrangian, along_normals: Array, downhill: Array
) -> tuple[Array, Multipliers]:
    """Minimise the merit. Near its minimum, the violations' pull passes to the multipliers."""
    violations, normals = here.iterate.violations, here.normals
    forces = -here.augmentation * violations
    change = downhill + forces @ along_normals
    gain = (forces @ normals - here.gradient) @ change / 2
    if gain >= _SETTLED * here.augmentation @ violations**2:
        return forces, here.multipliers
    multipliers = _changed(here, -here.augmentation * (violations + normals @ change))
    rise = np.subtract(multipliers, here.multipliers)[here.iterate.constraints]
    return forces + rise, multipliers


def _changed(here: Lagrangian, rise: Array) -> Multipliers:
    """`rise` has an entry for each constraint."""
    new = np.array(here.multipliers)
    new[here.iterate.constraints] += rise
    weight, old = float(new[0]), here.multipliers.advance
    weight = min(max(weight, old / _MOST_CHANGE, _LEAST_WEIGHT), old * _MOST_CHANGE)
    return Multipliers(weight, float(new[1]))
