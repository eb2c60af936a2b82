"""Two ways to apply the inverse of the Lagrangian's Hessian: exactly, or as learnt on the way.

The exact Hessian takes the fewest steps, but its cost grows as the cube of the unknowns, and only
resistive forces have it in closed form. The secant method (L-BFGS) needs gradients alone. It starts
from a rough Hessian, and corrects that by how the gradient changed over each step.
"""

from collections import deque
from collections.abc import Callable
from typing import Protocol

import numpy as np
from scipy.linalg import blas

from ..basics.checks import Array
from .lagrangian import Lagrangian
from .series import Loop, series

_STIFFER = 20  # the Hessian across the constraints, over the merit, which must allow long steps
_LEAST_DAMPING = 2e-3
_EXACT_HARMONICS = 3  # of the two-level Hessian
_CAUTION = 2.0  # on the blocks, which miss the stiffness that couples the harmonics
_MEMORY = 30  # steps that the secant method learns from


class Hessian(Protocol):
    """The Hessian H of a Lagrangian, or something near it.

    Attributes
    ----------
    stiffness : array
        It includes stiffness · normal ⊗ normal for each constraint. That alters no step, and makes
        it positive definite at a constrained minimum.
    """

    stiffness: Array

    def solve(self, vectors: Array, damping: float) -> tuple[Array, float]:
        """H⁻¹ times each row, and the damping that was added to H: at least that asked for."""


class ExactHessian:
    """Damping adds a multiple of the metric, which sizes a step by the energy of the change."""

    def __init__(self, here: Lagrangian) -> None:
        loop = here.loop
        local, left, right = here.half_hessian_parts()
        self.metric = _metric(loop)
        # Starting later changes nothing, so L is flat that way. Stiffen it, or steps would drift.
        delay = loop.series.derivative @ loop.x
        across = (self.metric @ delay[..., None]).ravel()
        across *= np.sqrt(10 * _STIFFER * here.scale / (across @ delay.ravel()))

        self.stiffness = _STIFFER * here.augmentation
        left = np.vstack([left, here.normals, across])
        right = np.vstack([right, self.stiffness[:, None] / 2 * here.normals, across / 2])
        half = left.T @ right
        half.reshape(local.shape)[...] += local
        del local  # it can be tens of MB
        self.matrix = half + half.T
        self._factored: tuple[Array, float] | None = None

    def solve(self, vectors: Array, damping: float) -> tuple[Array, float]:
        if self._factored is None or self._factored[1] < damping:
            self._factored = self._factor(damping)
        factor, damping = self._factored
        solved = [blas.dtrsv(factor, blas.dtrsv(factor, row, trans=1)) for row in vectors]
        return np.array(solved), damping

    def _factor(self, damping: float) -> tuple[Array, float]:
        terms, joints, _ = self.metric.shape
        term = np.arange(terms)
        while True:
            matrix = self.matrix
            if damping:
                matrix = matrix.copy()
                matrix.reshape(terms, joints, terms, joints)[term, :, term] += damping * self.metric
            try:
                # numpy's, like the products: scipy has its own threads, and the two sets fight.
                return np.linalg.cholesky(matrix.T).T, damping
            except np.linalg.LinAlgError:
                damping = max(4 * damping, _LEAST_DAMPING)


class TwoLevelHessian:
    """A rough Hessian for many unknowns: exact for the lowest harmonics, and blockwise above.

    With the coefficients of δφ·K δφ + 2 δφ·C δφ' + δφ'·P δφ' averaged over the period, harmonic m
    couples to no other, and its block is the Hermitian K + i m (C − Cᵀ) + m² P.
    """

    def __init__(self, here: Lagrangian) -> None:
        loop, joints = here.loop, here.loop.x.shape[1]
        coarse = series(_EXACT_HARMONICS, loop.series.centred)
        low = Loop(loop.respond, coarse, loop.x[: len(coarse.orders)])
        self.low = ExactHessian(Lagrangian(here.problem, low, here.multipliers))
        self.stiffness, self.split = self.low.stiffness, low.x.size

        mean = (low.mean_half_hessian + low.mean_half_hessian.T) * np.pi / low.energy
        k, c, p = mean[:joints, :joints], mean[:joints, joints:], mean[joints:, joints:]
        m = loop.series.orders[len(coarse.orders) :: 2, None, None]
        blocks = k + 1j * m * (c - c.T) + m**2 * p
        while not _is_positive(blocks):
            blocks += m**2 * p
        self.inverses = np.linalg.inv(_CAUTION * blocks)

    def solve(self, vectors: Array, damping: float) -> tuple[Array, float]:
        low, damping = self.low.solve(vectors[:, : self.split].copy(), damping)
        parts = vectors[:, self.split :].reshape(len(vectors), len(self.inverses), 2, -1)
        waves = (parts[:, :, 0] - 1j * parts[:, :, 1]).transpose(1, 2, 0)
        solved = (self.inverses @ waves).transpose(2, 0, 1) / (1 + damping)
        high = np.stack([solved.real, -solved.imag], axis=2).reshape(len(vectors), -1)
        return np.hstack([low, high]), damping


class SecantHessian:
    """L-BFGS, on top of the Hessian that `rough` makes. Call it with each iterate in turn."""

    def __init__(self, rough: Callable[[Lagrangian], Hessian]) -> None:
        self._make_rough = rough
        self._here: Lagrangian | None = None
        self._pairs: deque[tuple[Array, Array]] = deque(maxlen=_MEMORY)

    def __call__(self, here: Lagrangian) -> "SecantHessian":
        """Learn from the step that led `here`."""
        if self._here is None:
            self._start_afresh(here)
        else:
            step = (here.loop.x - self._here.loop.x).ravel()
            change = here.gradient - self._here.gradient_with(here.multipliers)
            change += (self.stiffness * (here.normals @ step)) @ here.normals
            if (curvature := step @ change) > 0:
                self._pairs.append((step / np.sqrt(curvature), change / np.sqrt(curvature)))
        self._here = here
        return self

    def solve(self, vectors: Array, damping: float) -> tuple[Array, float]:
        """The two-loop recursion. Damping is asked for after a failed step, so it forgets."""
        if damping and self._pairs and self._here:
            self._start_afresh(self._here)
        shares = []
        for step, change in reversed(self._pairs):
            shares.append(vectors @ step)
            vectors = vectors - shares[-1][:, None] * change
        solved, _ = self._rough.solve(vectors, damping)
        for step, change in self._pairs:
            solved += (shares.pop() - solved @ change)[:, None] * step
        return solved, damping

    def _start_afresh(self, here: Lagrangian) -> None:
        self._pairs.clear()
        self._rough = self._make_rough(here)
        self.stiffness = self._rough.stiffness


def _is_positive(matrices: Array) -> bool:
    try:
        np.linalg.cholesky(matrices)
    except np.linalg.LinAlgError:
        return False
    return True


def _metric(loop: Loop) -> Array:
    """(terms, joints, joints): the energy of a change of each term, relative to the loop's own."""
    orders, joints = loop.series.orders, loop.x.shape[1]
    power_matrix = loop.mean_half_hessian[joints:, joints:]
    metric = (2 * np.pi / loop.energy) * orders[:, None, None] ** 2 * power_matrix
    if not loop.series.centred:
        metric[0] = np.eye(joints) / joints  # a constant bend costs nothing, so count radians
    return metric
