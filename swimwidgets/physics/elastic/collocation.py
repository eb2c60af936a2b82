"""One period as a chain of polynomials, solved for all at once by Newton's method.

Each piece of the period holds the equations at the Radau points, as the implicit Runge–Kutta
method of that name does. It is of order 9 and damps the stiffest modes, however long a step is.
Linearised, each piece maps a change of its start to one of its end. The product of these maps
closes the period, and its eigenvalues (the Floquet multipliers) say whether the motion is stable.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre, polynomial

from ...basics import progress
from ...basics.checks import Array
from ..stroke import locate
from .equations import Equations

STAGES = 5
_BLOCK = 1_500_000  # numbers in the matrices that are solved at a time

#: From −1 to 1: a piece's start, and then its Radau points, of which the last is its end.
_POINTS = np.append(-1, np.sort(legendre.legroots([0] * (STAGES - 1) + [-1, 1]).real))
_TO_SERIES = np.linalg.inv(legendre.legvander(_POINTS, STAGES))
_DERIVATIVE = legendre.legvander(_POINTS[1:], STAGES - 1) @ legendre.legder(_TO_SERIES)
#: From the values at the points to the coefficients of the polynomial, and of its derivative.
_TO_POWERS = [
    polynomial.polyder(np.linalg.inv(np.vander(_POINTS, increasing=True)), m) for m in (0, 1)
]


@dataclass(frozen=True, eq=False)
class Spline:
    """The free coordinates through one period.

    Attributes
    ----------
    edges : (pieces + 1,) phases, from 0 to 1
    start : (free,) array
    stages : (pieces, STAGES, free) array
    """

    edges: Array
    start: Array
    stages: Array

    @staticmethod
    def phases(edges: Array) -> Array:
        """(pieces, STAGES)."""
        return edges[:-1, None] + np.diff(edges)[:, None] * (_POINTS[1:] + 1) / 2

    @property
    def end(self) -> Array:
        return self.stages[-1, -1]

    @cached_property
    def points(self) -> Array:
        """(pieces, STAGES + 1, free): each piece's stages, after its start."""
        starts = np.vstack([self.start, self.stages[:-1, -1]])
        return np.concatenate([starts[:, None], self.stages], axis=1)

    @property
    def slopes(self) -> Array:
        """By the phase, at the stages."""
        return _DERIVATIVE @ self.points * (2 / np.diff(self.edges))[:, None, None]

    @cached_property
    def roughness(self) -> Array:
        """(pieces,) the size of each piece's last Legendre term, which its error follows."""
        return abs(_TO_SERIES[-1] @ self.points).max(axis=1)

    def at(self, phases: Array, derivative: int = 0) -> Array:
        """(len(phases), free) values, or derivatives by the phase."""
        piece, fraction = locate(self.edges, phases)
        powers = np.vander(2 * fraction - 1, STAGES + 1 - derivative, increasing=True)
        weights = powers @ _TO_POWERS[derivative]
        scale = (2 / np.diff(self.edges)[piece, None]) ** derivative
        return scale * np.einsum("ps,psf->pf", weights, self.points[piece])

    def on(self, edges: Array) -> "Spline":
        phases = self.phases(edges)
        return Spline(edges, self.start, self.at(phases.ravel()).reshape(*phases.shape, -1))


def linearised(equations: Equations, spline: Spline) -> Array:
    """(pieces, STAGES, free, free + 1): Newton's change of the stages, for that of a piece's start.

    The last column is the change when the start stays.
    """
    pieces, _, free = spline.stages.shape
    times, period = Spline.phases(spline.edges) * equations.period, equations.period
    rates, pace = spline.slopes / period, 2 / (np.diff(spline.edges) * period)
    changes, stage = np.empty((pieces, STAGES, free, free + 1)), np.arange(STAGES)
    block = max(1, _BLOCK // (STAGES * free) ** 2)
    for part in (slice(first, first + block) for first in range(0, pieces, block)):
        left = equations.residuals(
            times[part].ravel(),
            spline.stages[part].reshape(-1, free),
            rates[part].reshape(-1, free),
        )
        count = len(pace[part])
        resistance = (
            left.resistance.reshape(count, STAGES, free, free) * pace[part, None, None, None]
        )
        matrix = resistance[:, :, :, None] * _DERIVATIVE[:, None, 1:, None]
        matrix[:, stage, :, stage] += left.slopes.reshape(resistance.shape).swapaxes(0, 1)
        wanted = np.concatenate(
            [resistance * _DERIVATIVE[:, :1, None], left.torques.reshape(count, STAGES, free, 1)],
            -1,
        )
        size = STAGES * free
        solved = np.linalg.solve(matrix.reshape(count, size, size), wanted.reshape(count, size, -1))
        changes[part] = -solved.reshape(wanted.shape)
    return changes


def newton(
    equations: Equations, spline: Spline, periodic: bool, tolerance: float, most_steps: int = 12
) -> tuple[Spline, Array] | None:
    """The solution near `spline`, and the map from a change of its start to one of its end.

    It is `periodic`, or else keeps its start. None if Newton's method does not get there.
    """
    free, before = len(spline.start), np.inf
    closing = slice(0 if equations.has_compass else 1, free)  # a free heading may drift
    for step in range(most_steps):
        progress.report(f"{len(spline.stages)} pieces, iteration {step + 1}")
        try:
            changes = linearised(equations, spline)
            # Each is the change of a piece's start, for that of the period's and a final 1.
            carried = [np.eye(free + 1)]
            for change in changes:
                carried.append(np.vstack([change[-1] @ carried[-1], carried[0][-1]]))
            monodromy, drift = carried[-1][:free, :free], carried[-1][:free, free]
            shift = np.append(np.zeros(free), 1)
            if periodic:
                gap = (spline.end - spline.start + drift)[closing]
                shift[closing] = np.linalg.solve((np.eye(free) - monodromy)[closing, closing], gap)
        except np.linalg.LinAlgError:
            return None
        change = (changes @ (np.array(carried[:-1]) @ shift)[:, None, :, None])[..., 0]
        size = float(abs(change).max())
        if not size < 30:  # radians; or not a number
            return None
        share = 1 / max(size, 1)
        spline = Spline(
            spline.edges, spline.start + share * shift[:free], spline.stages + share * change
        )
        # The error left is the square of this step's, times a constant that the last two tell.
        left = (
            size * min(1, 10 * (size / before) ** 2)
            if np.isfinite(before)
            else size * min(1, 100 * size)
        )
        if left <= tolerance * min(abs(spline.stages).max(), 1):
            return spline, monodromy[closing, closing]
        before = size
    return None
