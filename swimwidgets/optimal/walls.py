"""Penalties that keep a stroke within its bound, and to one loop a period.

Going round three times covers three times the distance, so a large stroke needs a rule for what
one loop is. Let a_m be harmonic m of the links' directions, measured from their mean. A loop with
one added harmonic first curls on itself when m |a_m| reaches |a_1|. So the rule is

    Σ_(m > 1) w_m |a_m|² ≤ room · min(|a_1|², N + 3),    w_m = 3 + (m² − 3) · min(1, 7 / N).

Up to seven links w_m is m²; longer bodies get what the corners of a sawtooth need. The cap of
about 1 rad² a link stops a huge, idle first harmonic from hiding a fast wave; three links have
no joint to spare for that. The room is 1, which touches no optimum of ordinary size, except for
the farthest stroke, which would spend all of it on curls.
"""

from functools import cached_property, lru_cache

import numpy as np

from ..basics.checks import Array
from .series import Loop

_CURL_STIFFNESS = 30.0


class Walls:
    """The penalty of one loop, in units of log distance. It is 0 inside the walls."""

    def __init__(self, loop: Loop, bound: float, stiffness: float, room: float) -> None:
        self.loop, series, x = loop, loop.series, loop.x
        angles, n_links = series.fine @ x, x.shape[1] + 1
        self.excess = angles - angles.clip(-bound, bound)
        self.stiffness = stiffness / (len(angles) * bound**2)

        self.spread, self.spread_x = _spread(n_links), x @ _spread(n_links)
        self.weights = _weights(series.highest, n_links)[series.orders] / room
        sizes, first = (self.spread_x * x).sum(axis=1), series.orders == 1
        self.higher = float(sizes @ self.weights)
        budgets = [
            (float(sizes @ first), first),
            (n_links + 3 if n_links > 3 else np.inf, 0 * first),
        ]
        #: Each budget that the higher harmonics exceed, and the terms that it is made of.
        self.overdrawn = [(budget, terms) for budget, terms in budgets if self.higher > budget]

    @cached_property
    def penalty(self) -> float:
        past_bound = self.stiffness * float(np.vdot(self.excess, self.excess))
        curls = sum((self.higher / budget - 1) ** 2 for budget, _ in self.overdrawn)
        return (past_bound + _CURL_STIFFNESS * curls) / 2

    def add_to(self, gradient: Array, half: Array, scale: float) -> None:
        """Add `scale` times the gradient, and half the (terms, joints, terms, joints) Hessian."""
        fine, (term, joint) = self.loop.series.fine, map(np.arange, self.loop.x.shape)
        if self.excess.any():
            stiffness, touching = scale * self.stiffness, (self.excess.T != 0)[:, None]
            gradient += stiffness * (fine.T @ self.excess).ravel()
            half[:, joint, :, joint] += stiffness / 2 * (fine.T * touching) @ fine
        for budget, first in self.overdrawn:
            stiffness, curl = scale * _CURL_STIFFNESS, self.higher / budget
            force, each = stiffness * (curl - 1), (self.weights - curl * first) / budget
            d_curl = 2 * each[:, None] * self.spread_x
            d_log_budget = 2 * first[:, None] * self.spread_x / budget
            gradient += force * d_curl.ravel()
            half += np.multiply.outer(d_curl, stiffness / 2 * d_curl - force * d_log_budget)
            half[term, :, term] += force * each[:, None, None] * self.spread


@lru_cache(maxsize=8)
def _spread(n_links: int) -> Array:
    """φ·spread·φ is the sum of the squares of the links' directions about their mean."""
    to_links = np.triu(np.ones((n_links - 1, n_links)), 1)
    to_links -= to_links.mean(axis=1, keepdims=True)
    return to_links @ to_links.T


@lru_cache(maxsize=32)
def _weights(highest: int, n_links: int) -> Array:
    orders = np.arange(highest + 1)
    return np.where(orders > 1, 3 + (orders**2 - 3) * min(1, 7 / n_links), 0)
