"""Two ways to apply the inverse of the Lagrangian's Hessian: exactly, or as learnt on the way.

The exact Hessian takes the fewest steps, but its cost grows as the cube of the unknowns, and only
resistive forces have it in closed form. The secant method (L-BFGS) needs gradients alone. It starts
from a rough Hessian, and corrects that by how the gradient changed over each step.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np
from scipy.linalg import blas

from ..basics.checks import Array
from .lagrangian import Lagrangian
from .series import HalfHessian, Loop

# These were chosen by timing solves from benchmarks/tracks.py. None is critical: the time changed
# by under 10 % when the caution, the least damping or the memory was halved or doubled.
#: SQP's stiffness across the constraints, over the merit's. It alters no step, so it is made large
#: enough for the Hessian to be positive definite at any constrained minimum.
_STIFFER = 20
_DELAY_STIFFNESS = 200  # likewise, in units of the metric
_LEAST_DAMPING = 2e-3
_EXACT_HARMONICS = 3  # of the two-level Hessian
_CAUTION = 2.0  # on its blocks, which miss the stiffness that couples the harmonics
_MEMORY = 60  # steps that L-BFGS learns from
#: Steps after which it starts from a new rough Hessian: usually, and if damping dominates that.
_RENEWAL = 80, 20


class RoughHessian(Protocol):
    """The Hessian H of a Lagrangian, or something near it, ready to be inverted.

    Attributes
    ----------
    stiffness : array
        H includes stiffness · normal ⊗ normal for each constraint.
    damping : float
        H includes this multiple of the metric, which sizes a step by the energy of the change.
        It is at least what was asked for, and enough to make H positive definite.
    """

    @property
    def stiffness(self) -> Array: ...

    @property
    def damping(self) -> float: ...

    def solve(self, vectors: Array) -> Array:
        """H⁻¹ times each row."""


@dataclass(frozen=True, eq=False)
class ExactHessian:
    """See `RoughHessian`. `factor` is Cholesky's, of the `matrix` with its damping."""

    matrix: Array
    metric: Array
    stiffness: Array
    factor: Array
    damping: float
    is_exact = True

    @classmethod
    def at(cls, here: Lagrangian, damping: float = 0.0) -> "ExactHessian":
        return cls.of_merit(here, here.half_hessian(len(here.iterate.loop.x)), damping, _STIFFER)

    @classmethod
    def of_merit(
        cls, here: Lagrangian, parts: HalfHessian, damping: float, stiffer: float = 1.0
    ) -> "ExactHessian":
        """By the terms that `parts` covers, and so many times `stiffer` across the constraints."""
        loop, terms = here.iterate.loop, len(parts.local)
        metric, normals = _metric(loop, parts.mean)[:terms], here.normals[:, : parts.left.shape[1]]
        # Starting later changes nothing, so L is flat that way. Stiffen it, or steps would drift.
        delay = loop.series.derivative[:terms] @ loop.x
        across = (metric @ delay[..., None]).ravel()
        across *= np.sqrt(_DELAY_STIFFNESS * here.scale / (across @ delay.ravel()))

        stiffness = stiffer * here.augmentation
        left = np.vstack([parts.left, normals, across])
        right = np.vstack([parts.right, stiffness[:, None] / 2 * normals, across / 2])
        half = left.T @ right
        half.reshape(parts.local.shape)[...] += parts.local
        matrix = half + half.T
        return cls(matrix, metric, stiffness, *_cholesky(matrix, metric, damping))

    def solve(self, vectors: Array) -> Array:
        factor = self.factor
        return np.array([blas.dtrsv(factor, blas.dtrsv(factor, row, trans=1)) for row in vectors])

    def damped(self, damping: float) -> "ExactHessian":
        """The Hessian to try after a step has failed."""
        factor, damping = _cholesky(self.matrix, self.metric, damping)
        return replace(self, factor=factor, damping=damping)

    def after(self, there: Lagrangian, damping: float) -> "ExactHessian":
        """The Hessian after a step that led `there`."""
        return self.at(there, damping)


class TwoLevelHessian:
    """A `RoughHessian` for many unknowns: exact for the lowest harmonics, and blockwise above.

    With the coefficients of δφ·K δφ + 2 δφ·C δφ' + δφ'·P δφ' averaged over the period, harmonic m
    couples to no other, and its block is the Hermitian K + i m (C − Cᵀ) + m² P, plus the penalty's.
    """

    def __init__(self, here: Lagrangian, damping: float) -> None:
        loop, joints = here.iterate.loop, here.iterate.loop.x.shape[1]
        orders = loop.series.orders
        terms = int(np.sum(orders <= _EXACT_HARMONICS))
        parts = here.half_hessian(terms)
        self.low, self.split = ExactHessian.of_merit(here, parts, damping), terms * joints
        self.stiffness, self.damping = self.low.stiffness, self.low.damping

        mean = np.pi * (parts.mean + parts.mean.T)
        k, c, p = mean[:joints, :joints], mean[:joints, joints:], mean[joints:, joints:]
        m = orders[terms::2, None, None]
        blocks = k + 1j * m * (c - c.T) + m**2 * p
        blocks += here.multipliers.advance * here.iterate.penalty.blocks(m)
        extra = m**2 * p
        while not _is_positive(blocks):
            blocks, extra = blocks + extra, 2 * extra
        self.inverses = np.linalg.inv(_CAUTION * (1 + self.damping) * blocks)

    def solve(self, vectors: Array) -> Array:
        low = self.low.solve(vectors[:, : self.split].copy())
        parts = vectors[:, self.split :].reshape(
            len(vectors), len(self.inverses), 2, self.inverses.shape[1]
        )
        waves = (parts[:, :, 0] - 1j * parts[:, :, 1]).transpose(1, 2, 0)
        solved = (self.inverses @ waves).transpose(2, 0, 1)
        high = np.stack([solved.real, -solved.imag], axis=2).reshape(len(vectors), -1)
        return np.hstack([low, high])


@dataclass(frozen=True, eq=False)
class SecantHessian:
    """L-BFGS for the merit, on top of a `rough` Hessian. Its methods are those of `ExactHessian`.

    Each row of `steps` changed its gradient by a row of `changes`. Their product is scaled to 1.
    """

    make_rough: Callable[[Lagrangian, float], RoughHessian]
    here: Lagrangian
    rough: RoughHessian
    steps: Array
    changes: Array
    age: int = 0  # of `rough`, in steps
    is_exact = False

    @classmethod
    def at(
        cls,
        make_rough: Callable[[Lagrangian, float], RoughHessian],
        here: Lagrangian,
        damping: float = 0.0,
    ) -> "SecantHessian":
        nothing = np.empty((0, len(here.gradient)))
        return cls(make_rough, here, make_rough(here, damping), nothing, nothing)

    @property
    def stiffness(self) -> Array:
        return self.rough.stiffness

    @property
    def damping(self) -> float:
        """What it has learnt undoes the damping of `rough`, but only in some directions."""
        return self.rough.damping / (1 + len(self.steps))

    def solve(self, vectors: Array) -> Array:
        """The two-loop recursion, with each loop written as a triangular system."""
        products = np.triu(self.steps @ self.changes.T)
        shares = np.linalg.solve(products, self.steps @ vectors.T)
        solved = self.rough.solve(vectors - shares.T @ self.changes)
        shares = np.linalg.solve(products.T, shares - self.changes @ solved.T)
        return solved + shares.T @ self.steps

    def damped(self, damping: float) -> "SecantHessian":
        return self.at(self.make_rough, self.here, damping)

    def after(self, there: Lagrangian, damping: float) -> "SecantHessian":
        if self.age >= _RENEWAL[self.rough.damping > 1]:
            return self.at(self.make_rough, there)
        step = (there.iterate.loop.x - self.here.iterate.loop.x).ravel()
        change = there.merit_gradient(there) - there.merit_gradient(self.here)
        steps, changes = self.steps, self.changes
        if (curvature := step @ change) > 0:
            steps = np.vstack([steps, step / np.sqrt(curvature)])[-_MEMORY:]
            changes = np.vstack([changes, change / np.sqrt(curvature)])[-_MEMORY:]
        return replace(self, here=there, steps=steps, changes=changes, age=self.age + 1)


Hessian = ExactHessian | SecantHessian


def _cholesky(matrix: Array, metric: Array, damping: float) -> tuple[Array, float]:
    """The upper factor of matrix + damping · metric, and the damping that it took."""
    terms, joints, _ = metric.shape
    term = np.arange(terms)
    while True:
        damped = matrix
        if damping:
            damped = matrix.copy()
            damped.reshape(terms, joints, terms, joints)[term, :, term] += damping * metric
        try:
            # numpy's, like the products: scipy has its own threads, and the two sets fight.
            return np.linalg.cholesky(damped.T).T, damping
        except np.linalg.LinAlgError:
            damping = max(4 * damping, _LEAST_DAMPING)


def _is_positive(matrices: Array) -> bool:
    try:
        np.linalg.cholesky(matrices)
    except np.linalg.LinAlgError:
        return False
    return True


def _metric(loop: Loop, mean: Array) -> Array:
    """(terms, joints, joints): the energy of a change of each term, relative to the loop's own."""
    orders, joints = loop.series.orders, loop.x.shape[1]
    metric = 2 * np.pi * orders[:, None, None] ** 2 * mean[joints:, joints:]
    if not loop.series.centred:
        metric[0] = np.eye(joints) / joints  # a constant bend costs nothing, so count radians
    return metric
