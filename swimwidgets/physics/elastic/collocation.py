"""One period as a chain of polynomials, solved for all at once by Newton's method.

Each piece of the period holds the equations at the Radau points, as the implicit Runge–Kutta
method of that name does. It is of order 9 and damps the stiffest modes, however long a step is.
Linearised, each piece maps a change of its start to one of its end. The product of these maps
closes the period, and its eigenvalues (the Floquet multipliers) say whether the motion is stable.

Most drives reverse after half a period, and most of their motions then repeat in mirror image:
y(t + T/2) = −y(t). Such a motion is solved on its first half, whose map includes that sign.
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
MOST_PIECES = 2000  # of a period
_BLOCK = 150_000  # numbers in the matrices that are solved at a time; more would leave the cache

#: From −1 to 1: a piece's start, and then its Radau points, of which the last is its end.
_POINTS = np.append(-1, np.sort(legendre.legroots([0] * (STAGES - 1) + [-1, 1]).real))
_TO_SERIES = np.linalg.inv(legendre.legvander(_POINTS, STAGES))
_DERIVATIVE = legendre.legvander(_POINTS[1:], STAGES - 1) @ legendre.legder(_TO_SERIES)
#: Radau's quadrature: the share of a piece that each stage stands for.
_WEIGHTS = np.linalg.inv(legendre.legvander(_POINTS[1:], STAGES - 1))[0]
#: From the values at the points to the coefficients of the polynomial, and of its derivative.
_TO_POWERS = [
    polynomial.polyder(np.linalg.inv(np.vander(_POINTS, increasing=True)), m) for m in (0, 1)
]


@dataclass(frozen=True, eq=False)
class Spline:
    """The free coordinates through one period, or a part of it.

    Attributes
    ----------
    edges : (pieces + 1,) phases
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

    @property
    def weights(self) -> Array:
        """(pieces, STAGES): those of the stages, in an integral over the phase."""
        return np.outer(np.diff(self.edges), _WEIGHTS)

    @property
    def size(self) -> float:
        """The scale of all tolerances: the largest angle, or one radian if that is less."""
        return min(float(abs(self.stages).max()), 1.0)

    @property
    def is_half(self) -> bool:
        """Whether it is the first half of a period, which its mirror image −y completes."""
        return bool(self.edges[0] == 0 and self.edges[-1] == 0.5)

    @property
    def next_start(self) -> Array:
        """Where the next period starts; or after half of one, the mirror image of the next half."""
        return -self.end if self.is_half else self.end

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

    def moved(self, shift: Array, change: Array) -> "Spline":
        return Spline(self.edges, self.start + shift, self.stages + change)

    def followed_by(self, half: "Spline") -> "Spline":
        """The whole period of which this is the first half, and the second is `half` mirrored."""
        edges = np.append(self.edges, 0.5 + half.edges[1:])
        return Spline(edges, self.start, np.concatenate([self.stages, -half.stages]))


def linearised(equations: Equations, spline: Spline, loads: Array | None = None) -> Array:
    """(pieces, STAGES, free, free + columns): the stages' change, for that of a piece's start.

    The last columns are the changes that cancel `loads` when the start stays. Those are
    (pieces, STAGES, free, columns) torques: by default, one column of the equations' residuals.
    """
    pieces, _, free = spline.stages.shape
    times, period = Spline.phases(spline.edges) * equations.period, equations.period
    rates, pace = spline.slopes / period, 2 / (np.diff(spline.edges) * period)
    changes, stage = [], np.arange(STAGES)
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
        torques = left.torques.reshape(count, STAGES, free, 1) if loads is None else loads[part]
        wanted = np.concatenate([resistance * _DERIVATIVE[:, :1, None], torques], -1)
        size = STAGES * free
        solved = np.linalg.solve(matrix.reshape(count, size, size), wanted.reshape(count, size, -1))
        changes.append(-solved.reshape(wanted.shape))
    return np.concatenate(changes)


def newton_steps(
    equations: Equations, spline: Spline, periodic: bool, loads: Array | None = None
) -> tuple[Array, Array, Array]:
    """The changes of the start and of the stages, with a last axis for the columns of `loads`.

    The third result is the monodromy matrix: the change of `next_start`, for that of the start.
    """
    changes, free = linearised(equations, spline, loads), len(spline.start)
    # Each is the change of a piece's start, for that of the first piece's and for each load.
    carried = np.tile(np.eye(changes.shape[-1]), (len(changes) + 1, 1, 1))
    for piece, change in enumerate(changes):
        carried[piece + 1, :free] = change[-1] @ carried[piece]
    last = -carried[-1] if spline.is_half else carried[-1]
    onward, drift = last[:free, :free], last[:free, free:]

    shift, closing = carried[0, :, free:].copy(), equations.closing
    if periodic:
        # After half a period even a free heading is tied: it comes back with the opposite sign.
        tied = slice(0 if spline.is_half else closing.start, free)
        gap = (spline.next_start - spline.start)[:, None] + drift
        shift[tied] = np.linalg.solve((np.eye(free) - onward)[tied, tied], gap[tied])
    return shift[:free], changes @ (carried[:-1] @ shift)[:, None], onward[closing, closing]


def newton(
    equations: Equations, spline: Spline, periodic: bool, tolerance: float, most_steps: int = 12
) -> tuple[Spline, Array] | None:
    """The solution near `spline`, and its monodromy matrix.

    It is `periodic`, or else keeps its start. None if Newton's method does not get there.
    """
    before = np.inf
    for step in range(most_steps):
        progress.report(f"{len(spline.stages)} pieces, iteration {step + 1}")
        try:
            shift, change, monodromy = newton_steps(equations, spline, periodic)
        except np.linalg.LinAlgError:
            return None
        size = float(abs(change).max())
        diverging = step >= 2 and size > max(before, 0.5)  # two steps may be needed to get near
        if diverging or not size < 30:  # radians; or not a number
            return None
        share = 1 / max(size, 1)
        spline = spline.moved(share * shift[:, 0], share * change[..., 0])
        # The error left is the square of this step's, times a constant that the last two tell.
        left = (
            size * min(1, 10 * (size / before) ** 2)
            if np.isfinite(before)
            else size * min(1, 100 * size)
        )
        if left <= tolerance * spline.size:
            return spline, monodromy
        before = size
    return None


def continued(equations: Equations, orbit: Spline, nearby: list[Equations]) -> list[Spline]:
    """To first order, the periodic motion under each of the `nearby` drives, which have no motors.

    On `orbit` the viscous torques equal the applied ones, and at the same phases they go as one
    over the period. That gives each nearby drive's residuals, and one Newton step serves for all.
    """
    phases = Spline.phases(orbit.edges).ravel()
    y = orbit.stages.reshape(len(phases), -1)
    impulse = equations.applied(phases * equations.period, y) * equations.period
    residuals = [impulse / each.period - each.applied(phases * each.period, y) for each in nearby]
    loads = np.stack(residuals, axis=-1).reshape(*orbit.stages.shape, -1)
    shifts, changes, _ = newton_steps(equations, orbit, True, loads)
    return [orbit.moved(shifts[:, k], changes[..., k]) for k in range(len(nearby))]
