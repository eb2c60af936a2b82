"""Penalties that keep a stroke within its largest angle, and to one lap a period.

Going round three times covers three times the distance, so a large stroke needs a rule for what
one lap is. Let a_m be harmonic m of the links' directions, measured from their mean. A loop with
one added harmonic first curls on itself when m |a_m| reaches |a_1|. So the rule is

    Σ_(m > 1) w_m |a_m|² ≤ min(|a_1|², N + 3),    w_m = 3 + (m² − 3) · min(1, 7 / N).

Up to seven links w_m is m²; longer bodies get what the corners of a sawtooth need. The cap of
about 1 rad² a link stops a huge, idle first harmonic from hiding a fast wave; three links have
no joint to spare for that. The rule touches no optimum of ordinary size.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..basics.checks import Array
from .series import Loop

#: With this stiffness a short body passes its limits by a few percent at most, and a descent takes
#: about as many steps as it would without them.
STIFFNESS = 30.0


@dataclass(frozen=True)
class Limits:
    """What a stroke must keep within, and how stiff the penalty is for passing `max_angle`."""

    max_angle: float = np.inf
    angle_stiffness: float = STIFFNESS
    curl_allowance: float = 1.0  # a factor on the right of the rule for one lap


class Penalty:
    """What one loop pays for passing its limits, in units of log distance. Within them it is 0."""

    def __init__(self, loop: Loop, limits: Limits) -> None:
        self.angles, self.curls = _AnglePenalty(loop, limits), _CurlPenalty(loop, limits)
        self.value = self.angles.value + self.curls.value

    def gradient(self) -> Array:
        return (self.angles.gradient() + self.curls.gradient()).ravel()

    def add_half_hessian(self, half: Array, scale: float) -> None:
        """Add `scale` times X to a (terms, joints, terms, joints) array. The Hessian is X + Xᵀ.

        The array may cover only the first terms of the series.
        """
        self.angles.add_half_hessian(half, scale)
        self.curls.add_half_hessian(half, scale)

    def blocks(self, orders: Array) -> Array:
        """For (count, 1, 1) `orders`, each harmonic's block of the Hessian, averaged over time."""
        return self.angles.block() + self.curls.blocks(orders)


class _AnglePenalty:
    """Half the mean square, over the period, of each joint's relative excess over `max_angle`."""

    def __init__(self, loop: Loop, limits: Limits) -> None:
        self.basis = loop.series.fine
        angles = self.basis @ loop.x
        self.excess = angles - angles.clip(-limits.max_angle, limits.max_angle)
        self.stiffness = limits.angle_stiffness / (len(angles) * limits.max_angle**2)
        self.value = self.stiffness * float(np.vdot(self.excess, self.excess)) / 2

    def gradient(self) -> Array:
        return self.stiffness * self.basis.T @ self.excess

    def add_half_hessian(self, half: Array, scale: float) -> None:
        if self.value:
            joint, past = np.arange(half.shape[1]), (self.excess.T != 0)[:, None]
            basis = self.basis[:, : len(half)]
            blocks = (basis.T * past) @ basis
            half[:, joint, :, joint] += scale * self.stiffness / 2 * blocks

    def block(self) -> Array:
        return np.diag(self.stiffness / 2 * np.count_nonzero(self.excess, axis=0))


class _Excess(NamedTuple):
    """The higher harmonics exceed a budget by the factor `curl`. Both slopes are by x."""

    curl: float
    budget: float
    weights: Array  # of each term's square in the slope of `curl`
    curl_slope: Array
    log_budget_slope: Array


class _CurlPenalty:
    """Half the square of the relative excess over each of the rule's two budgets."""

    def __init__(self, loop: Loop, limits: Limits) -> None:
        series, n_links, allowance = loop.series, loop.x.shape[1] + 1, limits.curl_allowance
        self.spread = _spread(n_links)
        spread_x = loop.x @ self.spread
        squares = (spread_x * loop.x).sum(axis=1)  # of each term's link directions
        weights = _weights(series.orders, n_links)
        higher, first = float(squares @ weights), series.orders == 1

        # Each budget, with the weights of the terms' squares in it.
        budgets = [(allowance * float(squares @ first), allowance * first)]
        if n_links > 3:
            budgets.append((allowance * (n_links + 3), np.zeros(len(first))))
        self.excesses = []
        for budget, terms in budgets:
            if higher > budget:
                curl = higher / budget
                net = (weights - curl * terms) / budget
                slopes = 2 * net[:, None] * spread_x, 2 * terms[:, None] * spread_x / budget
                self.excesses.append(_Excess(curl, budget, net, *slopes))
        self.value = STIFFNESS * sum((each.curl - 1) ** 2 for each in self.excesses) / 2

    def gradient(self) -> Array | float:
        return STIFFNESS * sum((each.curl - 1) * each.curl_slope for each in self.excesses)

    def add_half_hessian(self, half: Array, scale: float) -> None:
        stiffness, term = scale * STIFFNESS, np.arange(len(half))
        for curl, _, *by_term in self.excesses:
            weights, slope, log_budget_slope = (each[term] for each in by_term)
            force = stiffness * (curl - 1)
            half += np.multiply.outer(slope, stiffness / 2 * slope - force * log_budget_slope)
            half[term, :, term] += force * weights[:, None, None] * self.spread

    def blocks(self, orders: Array) -> Array:
        """Without the terms of rank one."""
        force = STIFFNESS * sum((each.curl - 1) / each.budget for each in self.excesses)
        return 2 * force * _weights(orders, len(self.spread) + 1) * self.spread


@lru_cache(maxsize=8)
def _spread(n_links: int) -> Array:
    """φ·spread·φ is the sum of the squares of the links' directions about their mean."""
    to_links = np.triu(np.ones((n_links - 1, n_links)), 1)
    to_links -= to_links.mean(axis=1, keepdims=True)
    return to_links @ to_links.T


def _weights(orders: Array, n_links: int) -> Array:
    return (orders > 1) * (3 + (orders**2 - 3) * min(1, 7 / n_links))
