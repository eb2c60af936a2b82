"""A stroke as a short Fourier series: its energy, distance and turn, with two derivatives.

The period is 2π. The unknowns x are a (terms, N − 1) array, with φ(t) = Σ_a basis_a(t) x_a.
A centred stroke has odd harmonics only, so φ(t + π) = −φ(t). The second half period is then
the mirror image of the first: it need not be computed, and it undoes any turn.
"""

from functools import cached_property, lru_cache

import numpy as np

from ..basics.checks import Array, SwimError
from .response import Responder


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
        #: From samples of Ω to those of θ, whose mean is 0.
        k = np.arange(1, count, 2) if centred else np.arange(1, count // 2)
        self.integral = (np.sin((times[:, None] - times)[..., None] * k) / k).sum(-1) * (2 / count)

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
    def products(self) -> Array:
        """(terms², 4 samples): each product of two terms or their slopes, at each sample."""
        both = np.stack([self.values, self.slopes], axis=1)
        return np.einsum("sma,snb->absmn", both, both).reshape(len(self.orders) ** 2, -1)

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

    def moved(self, change: Array) -> "Loop | None":
        """The loop at x + change, unless that swims backwards or the drag model refuses it."""
        try:
            loop = Loop(self.respond, self.series, self.x + change)
        except SwimError:
            return None
        return loop if loop.distance > 0 else None

    @cached_property
    def gradients(self) -> Array:
        """(3, unknowns): of the energy, the distance and the turn."""
        series, (samples, joints) = self.series, (len(self.steps), self.x.shape[1])
        body_y, power_y = self.response.gradients()
        both = np.stack([series.values, series.slopes], axis=2)
        body_x = (both[:, None] @ body_y.reshape(samples, 3, 2, joints)).reshape(samples, 3, -1)
        energy = series.values.T @ power_y[:, :joints] + series.slopes.T @ power_y[:, joints:]
        # A step is weight · exp(iθ) u. Its change has a part from u and a part from θ.
        cos, sin = self.heading.real[:, None], self.heading.imag[:, None]
        along = series.weight * (cos * body_x[:, 0] - sin * body_x[:, 1])
        self._across = series.weight * (sin * body_x[:, 0] + cos * body_x[:, 1])
        self._heading_x = series.integral @ body_x[:, 2]
        distance = along.sum(0) - self.steps.imag @ self._heading_x
        return np.array(
            [series.weight * energy.ravel(), distance, series.weight * body_x[:, 2].sum(0)]
        )

    def half_hessian(self, price: float, torque: float) -> tuple[Array, Array, Array]:
        """The second derivative of energy − price · distance − torque · turn, in two parts.

        It is X + Xᵀ with X = local + leftᵀ right. The result is (local, left, right).
        """
        series, samples, (terms, joints) = self.series, len(self.steps), self.x.shape
        self.gradients  # noqa: B018
        lever = series.integral.T @ self.steps.imag / series.weight
        weights = np.column_stack(
            [-price * self.heading.real, price * self.heading.imag, price * lever - torque]
        )
        local = self.response.half_hessian(weights).reshape(samples, 2, joints, 2, joints)
        #: The mean power matrix, roughly: the natural measure of a change of stroke.
        self.metric = local[:, 1, :, 1].mean(axis=0)
        local = local.transpose(0, 1, 3, 2, 4).reshape(4 * samples, -1) * series.weight
        local = (
            (series.products @ local).reshape(terms, terms, joints, joints).transpose(0, 2, 1, 3)
        )
        left = self._heading_x
        right = price * (self._across + self.steps.real[:, None] * left / 2)
        if not series.centred:  # the distance is a length, so a sideways change adds to it
            sideways = self._across.sum(0) + self.steps.real @ left
            left, right = (
                np.vstack([left, sideways]),
                np.vstack([right, -price / (2 * self.distance) * sideways]),
            )
        return local, left, right


def swim_sinusoids(respond: Responder, waves: Array, grid: Series) -> tuple[Array, Array]:
    """The distances and energies of many strokes φ = Re(wave exp(it)) at once."""
    sampled = waves[..., None, :] * (grid.values[:, :2] @ [1, 1j])[:, None]
    flat = sampled.reshape(-1, waves.shape[-1])
    response = respond(flat.real, -flat.imag)
    _, steps = grid.steps(response.body.reshape(*sampled.shape[:-1], 3))
    return steps.real.sum(-1), grid.weight * response.power.reshape(steps.shape).sum(-1)
