"""Penalties that keep a stroke within its largest angle, and to one lap a period.

Going round three times covers three times the distance, so a large stroke needs a rule for what
one lap is. Let a_m be harmonic m of the links' directions, measured from their mean. A loop with
one added harmonic first curls on itself when m |a_m| reaches |a_1|. So the rule is

    Σ_(m > 1) w_m |a_m|² ≤ allowance · min(|a_1|², N + 3),    w_m = 3 + (m² − 3) · min(1, 7 / N).

Up to seven links w_m is m²; longer bodies get what the corners of a sawtooth need. The cap of
about 1 rad² a link stops a huge, idle first harmonic from hiding a fast wave; three links have
no joint to spare for that. An allowance of 1 touches no optimum of ordinary size.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..basics.checks import Array
from .series import Loop

_CURL_STIFFNESS = 30.0


@dataclass(frozen=True)
class Limits:
    """What a stroke must keep within, and how stiff the penalty is for passing `max_angle`."""

    max_angle: float = np.inf
    angle_stiffness: float = 30.0
    curl_allowance: float = 1.0


class Penalty:
    """What one loop pays for passing its limits, in units of log distance. Within them it is 0."""

    def __init__(self, loop: Loop, limits: Limits) -> None:
        self.angles, self.curls = _AnglePenalty(loop, limits), _CurlPenalty(loop, limits)
        self.value = self.angles.value + self.curls.value

    def gradient(self) -> Array:
        return (self.angles.gradient() + self.curls.gradient()).ravel()

    def add_half_hessian(self, half: Array, scale: float) -> None:
        """Add `scale` times X to a (terms, joints, terms, joints) array. The Hessian is X + Xᵀ."""
        self.angles.add_half_hessian(half, scale)
        self.curls.add_half_hessian(half, scale)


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
            blocks = (self.basis.T * past) @ self.basis
            half[:, joint, :, joint] += scale * self.stiffness / 2 * blocks


class _Excess(NamedTuple):
    """The higher harmonics exceed a budget by the factor `curl`. Both slopes are by x."""

    curl: float
    weights: Array  # of each term's square in the slope of `curl`
    curl_slope: Array
    log_budget_slope: Array


class _CurlPenalty:
    """Half the square of the relative excess over each of the rule's two budgets."""

    def __init__(self, loop: Loop, limits: Limits) -> None:
        series, n_links = loop.series, loop.x.shape[1] + 1
        self.spread = _spread(n_links)
        spread_x = loop.x @ self.spread
        squares = (spread_x * loop.x).sum(axis=1)  # of each term's link directions
        weights = _weights(series.highest, n_links)[series.orders] / limits.curl_allowance
        higher, first = float(squares @ weights), series.orders == 1

        budgets = [(float(squares @ first), first)]  # each with the terms that it is made of
        if n_links > 3:
            budgets.append((n_links + 3, np.zeros_like(first)))
        self.excesses = []
        for budget, terms in budgets:
            if higher > budget:
                curl = higher / budget
                net = (weights - curl * terms) / budget
                slopes = 2 * net[:, None] * spread_x, 2 * terms[:, None] * spread_x / budget
                self.excesses.append(_Excess(curl, net, *slopes))
        self.value = _CURL_STIFFNESS * sum((each.curl - 1) ** 2 for each in self.excesses) / 2

    def gradient(self) -> Array | float:
        return _CURL_STIFFNESS * sum((each.curl - 1) * each.curl_slope for each in self.excesses)

    def add_half_hessian(self, half: Array, scale: float) -> None:
        stiffness, term = scale * _CURL_STIFFNESS, np.arange(len(half))
        for curl, weights, slope, log_budget_slope in self.excesses:
            force = stiffness * (curl - 1)
            half += np.multiply.outer(slope, stiffness / 2 * slope - force * log_budget_slope)
            half[term, :, term] += force * weights[:, None, None] * self.spread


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
