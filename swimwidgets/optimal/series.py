"""A stroke as a short Fourier series: its energy, distance and turn, with two derivatives.

The period is 2π. The unknowns x are a (terms, N − 1) array, with φ(t) = Σ_a basis_a(t) x_a.
A centred stroke has odd harmonics only, so φ(t + π) = −φ(t). The second half period is then
the mirror image of the first: it need not be computed, and it undoes any turn.
"""

from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ..basics.checks import Array
from .resistive import Slopes
from .response import Responder

_BLOCK = 8_000  # angles at a time, so that the work stays in the processor's cache


class Series:
    """The terms up to the harmonic `highest`, sampled at even times."""

    def __init__(self, highest: int, centred: bool, density: float) -> None:
        self.highest, self.centred, self.density = highest, centred, density
        harmonics = np.arange(1, highest + 1, 2 if centred else 1)
        #: Of each term: cos t, sin t, cos 3t, … The free family starts with the constant.
        self.orders = np.append([] if centred else [0], np.repeat(harmonics, 2)).astype(int)
        self.sines = np.append([] if centred else [0], np.tile([0, 1], len(harmonics))).astype(bool)
        self.span = np.pi if centred else 2 * np.pi
        count = int(density * (highest + 1) + 2) * (1 if centred else 2)
        times = self.span * np.arange(count) / count
        self.weight = 2 * np.pi / count
        self.values = self.at(times)
        #: The matrix of d/dt on the unknowns.
        self.derivative = np.diag((self.orders * self.sines)[1:], 1) * 1.0
        self.derivative -= self.derivative.T
        self.slopes = self.values @ self.derivative
        self.products = lru_cache(maxsize=2)(self._products)
        #: From samples of Ω to those of θ, whose mean is 0.
        k = np.arange(1, count, 2) if centred else np.arange(1, count // 2)
        sin, cos = np.sin(np.outer(times, k)), np.cos(np.outer(times, k))
        self.integral = (sin / k @ cos.T - cos / k @ sin.T) * (2 / count)

    def at(self, times: Array) -> Array:
        """(len(times), terms) values of the basis."""
        return np.cos(np.outer(times, self.orders) - self.sines * np.pi / 2)

    def steps(self, body: Array) -> tuple[Array, Array]:
        """exp(iθ), and the complex steps of the body, from (…, samples, 3) rows of (vx, vy, Ω)."""
        heading = np.exp(1j * (body[..., 2] @ self.integral.T))
        return heading, self.weight * heading * (body[..., 0] + 1j * body[..., 1])

    @cached_property
    def fine(self) -> Array:
        """The basis at times that are dense enough to catch each joint's peak."""
        count = max(4 * len(self.values), 48)
        return self.at(self.span * np.arange(count) / count)

    @cached_property
    def both(self) -> Array:
        """(samples, terms, 2): each term's value and slope."""
        return np.stack([self.values, self.slopes], axis=2)

    def _products(self, terms: int) -> Array:
        """(terms², 4 samples): the products of two of the first terms or their slopes."""
        both = self.both[:, :terms]
        return np.einsum("sam,sbn->absmn", both, self.weight * both).reshape(terms**2, -1)

    def unknowns(self, harmonics: Array) -> Array:
        """x for φ = Re Σ_m harmonics[m] exp(imt), less the harmonics that this series lacks."""
        padded = np.zeros((max(self.highest + 1, len(harmonics)), harmonics.shape[1]), complex)
        padded[: len(harmonics)] = harmonics
        return np.where(self.sines[:, None], -padded[self.orders].imag, padded[self.orders].real)

    def harmonics(self, x: Array) -> Array:
        """The inverse of `unknowns`."""
        result = np.zeros((self.highest + 1, x.shape[1]), complex)
        result.real[self.orders[~self.sines]] = x[~self.sines]
        result.imag[self.orders[self.sines]] = -x[self.sines]
        return result


@lru_cache(maxsize=48)
def series(highest: int, centred: bool, density: float = 2.0) -> Series:
    return Series(highest, centred, density)


class HalfHessian(NamedTuple):
    """A Hessian by x, which is X + Xᵀ with X = local + leftᵀ right."""

    local: Array  # (terms, joints, terms, joints): what arises within each sample
    left: Array  # (rank, unknowns)
    right: Array
    mean: Array  # the X of one sample by y = (φ, φ'), averaged over the period


class Loop:
    """One stroke of a series, and what it achieves.

    Attributes
    ----------
    energy : float
    distance : float
        In mean links. Signed in the centred family, whose axis of symmetry is x.
    turn : float
    """

    def __init__(self, respond: Responder, series: Series, x: Array) -> None:
        self.respond, self.series, self.x = respond, series, x
        self.response = respond(series.values @ x, series.slopes @ x)
        self.heading, self.steps = series.steps(self.response.body)
        self.energy = series.weight * float(self.response.power.sum())
        self.turn = 0.0
        if not series.centred:  # turn the axes, so that x is the way it went
            self.turn = series.weight * float(self.response.body[:, 2].sum())
            bearing = np.exp(-1j * np.angle(self.steps.sum()))
            self.heading, self.steps = self.heading * bearing, self.steps * bearing
        self.distance = float(self.steps.sum().real)

    @cached_property
    def retiming_factor(self) -> float:
        """The share of the energy that the same path needs at constant power."""
        power = self.response.power
        return float(np.sqrt(power).sum() ** 2 / (len(power) * power.sum()))

    @cached_property
    def gradients(self) -> Array:
        """(3, unknowns): of the energy, the distance and the turn."""
        series, joints, (body, power) = self.series, self.x.shape[1], self._slopes
        distance = (self._distance_weights[:, None] @ body)[:, 0]
        by_sample = np.stack([power, distance, body[:, 2]])
        by_x = series.values.T @ by_sample[..., :joints] + series.slopes.T @ by_sample[..., joints:]
        return series.weight * by_x.reshape(3, -1)

    @cached_property
    def _slopes(self) -> Slopes:
        return self.response.slopes()

    @cached_property
    def _distance_weights(self) -> Array:
        """(samples, 3): what vx, vy and Ω at each sample add to the distance.

        A step is weight · exp(iθ) u, and Ω turns all the later ones.
        """
        lever = self.series.integral.T @ self.steps.imag / self.series.weight
        return np.column_stack([self.heading.real, -self.heading.imag, -lever])

    @cached_property
    def tail(self) -> float:
        """The share of the energy that is in the top quarter of the harmonics, roughly."""
        series = self.series
        top = self.x * (series.orders > 0.75 * series.highest)[:, None]
        power = self.respond(series.values @ self.x, series.slopes @ top).power
        return series.weight * float(power.sum()) / self.energy

    def half_hessian(
        self, by_energy: float, by_distance: float, by_turn: float, terms: int
    ) -> HalfHessian:
        """Of by_energy · energy − by_distance · distance − by_turn · turn, for the first `terms`.

        The numbers in brackets are equations of docs/derivatives.md.
        """
        series, samples, joints = self.series, len(self.steps), self.x.shape[1]
        weights = -(by_distance * self._distance_weights + [0, 0, by_turn]) / by_energy
        local = self._half_hessian_of_samples(weights)  # (13)
        mean = by_energy * local.mean(axis=0)
        local = local.reshape(samples, 2, joints, 2, joints).transpose(0, 1, 3, 2, 4)
        local = series.products(terms) @ (by_energy * local.reshape(4 * samples, -1))
        local = local.reshape(terms, terms, joints, joints).transpose(0, 2, 1, 3)

        # The heading at a sample depends on all the others (14).
        by_y = self._slopes.body.reshape(samples, 3, 2, joints)
        body = (series.both[:, None, :terms] @ by_y).reshape(samples, 3, -1)  # ∂b/∂x
        sin, cos = self.heading.imag[:, None], self.heading.real[:, None]
        across = series.weight * (sin * body[:, 0] + cos * body[:, 1])
        left = series.integral @ body[:, 2]  # ∂θ/∂x
        right = by_distance * (across + self.steps.real[:, None] * left / 2)
        if by_distance and not series.centred:  # a sideways change adds to a length (15)
            sideways = across.sum(0) + self.steps.real @ left
            left = np.vstack([left, sideways])
            right = np.vstack([right, -by_distance / (2 * self.distance) * sideways])
        return HalfHessian(local, left, right, mean)

    def _half_hessian_of_samples(self, weights: Array) -> Array:
        """For a long body, a few samples at a time: each needs several N × N arrays."""
        samples, joints, body_slopes = len(weights), self.x.shape[1], self._slopes.body
        size = max(1, _BLOCK // joints**2)
        if size >= samples:
            return self.response.half_hessian(weights, body_slopes)
        angles, rates = self.series.values @ self.x, self.series.slopes @ self.x
        half = np.empty((samples, 2 * joints, 2 * joints))
        for start in range(0, samples, size):
            block = slice(start, start + size)
            response = self.respond(angles[block], rates[block])
            half[block] = response.half_hessian(weights[block], body_slopes[block])
        return half


def swim_sinusoids(respond: Responder, waves: Array, grid: Series) -> tuple[Array, Array]:
    """The distances and energies of many strokes φ = Re(wave exp(it)) at once."""
    joints, phases = waves.shape[-1], (grid.values[:, :2] @ [1, 1j])[:, None]
    flat = waves.reshape(-1, 1, joints)
    blocks = np.array_split(flat, min(len(flat), 1 + flat.size * len(phases) // _BLOCK))
    sampled = ((block * phases).reshape(-1, joints) for block in blocks)
    responses = (respond(block.real, -block.imag) for block in sampled)
    rows = np.vstack([np.column_stack([each.body, each.power]) for each in responses])
    rows = rows.reshape(*waves.shape[:-1], len(phases), 4)
    _, steps = grid.steps(rows[..., :3])
    return steps.real.sum(-1), grid.weight * rows[..., 3].sum(-1)
