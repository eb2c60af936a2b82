"""Newton's method for the nearest locally optimal stroke.

Every goal is a stationary point of

    log energy − price · (log distance − walls) − torque · turn.

The price is what 1 % more distance is worth in % of energy. For a set distance it is a Lagrange
multiplier; at 2 the optimum is the most efficient stroke; and as it grows, the farthest. The
walls are those of walls.py. Logarithms make all of it free of scale.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas

from ..basics import progress
from ..basics.checks import Array
from .series import Loop
from .walls import Walls

_LONGEST_STEP = 0.6  # rad
_MOST_ITERATIONS = 80
_LOSING_PRICE = 300  # a basin that strains so hard will not beat one that got there
_STIFFER = 20  # the Hessian across the constraints, over the merit, which must allow long steps
_HIGHEST_PRICE = 1e5  # beyond this, the distance is out of reach


@dataclass(frozen=True)
class Goal:
    """Either a `distance` in mean links, or a fixed `price`; and walls at ±`bound`."""

    distance: float | None = None
    price: float = 2.0
    bound: float = np.inf
    stiffness: float = 30.0
    room: float = 1.0

    def walls(self, loop: Loop) -> Walls:
        return Walls(loop, self.bound, self.stiffness, self.room)

    def misses(self, loop: Loop) -> Array:
        """The constraints, each 0 when met."""
        misses = [np.log(loop.distance / self.distance)] if self.distance else []
        return np.array(misses if loop.series.centred else [*misses, loop.turn])


@dataclass(frozen=True)
class Descent:
    """Where a descent ended. `cost` ranks those with one goal: lower is better."""

    loop: Loop
    goal: Goal
    price: float
    torque: float
    cost: float = np.inf
    converged: bool = False
    #: The share of the energy that is in the top quarter of the harmonics.
    tail: float = 0.0

    @property
    def harmonics(self) -> Array:
        return self.loop.series.harmonics(self.loop.x)


def descend(
    loop: Loop,
    goal: Goal,
    tolerance: float,
    price: float = 1.0,
    torque: float = 0.0,
    rival: float = np.inf,
) -> Descent:
    """Improve `loop` until the next step promises less than `tolerance`, relative.

    Give up as soon as the cost is plainly going to stay above that of a `rival`.
    """
    price, damping = price if goal.distance else goal.price, 0.0
    for iteration in range(_MOST_ITERATIONS):
        progress.report(f"{loop.series.highest} harmonics, iteration {iteration + 1}")
        model, trial = _Model(loop, goal, price, torque), None
        miss = float(model.misses @ model.misses)
        while trial is None and damping < 1e6:
            step, damping = model.step(damping)
            if max(step.gain / max(price, 1), miss) < tolerance and damping < 0.1 * price:
                last = loop.moved(step.x)
                if last is None or model.merit(last, step) > model.merit(loop, step) + tolerance:
                    last = loop
                cost = model.merit(last, step)
                return Descent(last, goal, step.price, step.torque, cost, True, model.tail())
            trial, fraction = model.search(step)
            damping = damping if trial else max(10 * damping, 0.1)
        if trial is None or not price < (_HIGHEST_PRICE if np.isinf(rival) else _LOSING_PRICE):
            break
        if (
            miss < 1e-3
            and damping < 0.01
            and fraction == 1
            and rival < model.merit(trial, step) - 20 * step.gain
        ):
            break
        loop = trial
        price += fraction * (step.price - price)
        torque += fraction * (step.torque - torque)
        damping = damping * 2 if fraction < 1 else damping / 5 if damping > 1e-5 else 0.0
    cost = np.inf if goal.distance else model.merit(loop, step)
    return Descent(loop, goal, price, torque, cost)


@dataclass(frozen=True)
class _Step:
    x: Array
    price: float
    torque: float
    gain: float  # the fall in merit that the model promises
    repair: Array  # the least change of x that alters each constraint by 1


class _Model:
    """The quadratic model of the problem about one loop."""

    def __init__(self, loop: Loop, goal: Goal, price: float, torque: float) -> None:
        self.loop, self.goal, self.price, self.torque = loop, goal, price, torque
        series, (terms, joints), energy = loop.series, loop.x.shape, loop.energy
        d_energy, d_distance, d_turn = loop.gradients / [[energy], [loop.distance], [1]]
        local, left, right = loop.half_hessian(price * energy / loop.distance, torque * energy)
        self.gradient = d_energy - price * d_distance - torque * d_turn

        # The metric sizes a step by the energy of the change, relative to the stroke's own.
        self.metric = (2 * np.pi / energy) * series.orders[:, None, None] ** 2 * loop.metric
        if not series.centred:
            self.metric[0] = np.eye(joints) / joints
        # Starting later changes nothing, so steps may not do that.
        delay = (self.metric @ (series.derivative @ loop.x)[..., None]).ravel()
        delay /= np.sqrt(delay @ (series.derivative @ loop.x).ravel())
        rows = [d_distance] * bool(goal.distance) + [d_turn] * (not series.centred)
        self.rows, self.misses = np.array([*rows, delay]), goal.misses(loop)

        # Stiffness across the constraints alters no step, and lets Cholesky test for a minimum.
        # A stroke's turn is about as small as its distance, so it needs that much more.
        scales = [1.0] * bool(goal.distance) + [min(loop.distance, 1) ** -2] * (not series.centred)
        self.rigidity = 10 * max(price, 1) * np.array([*scales, 1])
        left = np.vstack([left, d_energy, d_distance, self.rows])
        right = np.vstack(
            [
                right / energy,
                -d_energy / 2,
                price / 2 * d_distance,
                _STIFFER * self.rigidity[:, None] / 2 * self.rows,
            ]
        )
        half = (left.T @ right).reshape(local.shape)
        local /= energy
        half += local
        del local
        goal.walls(loop).add_to(self.gradient, half, max(price, 1))
        square = half.reshape(terms * joints, -1)
        self.hessian = square + square.T

    def step(self, damping: float) -> tuple[_Step, float]:
        """The step to the model's minimum, damped at least as much as it takes to have one."""
        terms, joints = self.loop.x.shape
        term = np.arange(terms)
        while True:
            matrix = self.hessian
            if damping:
                matrix = matrix.copy()
                matrix.reshape(terms, joints, terms, joints)[term, :, term] += damping * self.metric
            try:
                # numpy's, like the products: scipy has its own threads, and the two sets fight.
                factor = np.linalg.cholesky(matrix.T).T
                break
            except np.linalg.LinAlgError:
                damping = max(4 * damping, 2e-3)
        solved = np.transpose(
            [
                blas.dtrsv(factor, blas.dtrsv(factor, row, trans=1))
                for row in (*self.rows, self.gradient)
            ]
        )
        reach = self.rows @ solved
        inverse = np.linalg.inv(reach[:, :-1])
        wanted = np.append(-self.misses, 0)
        pull = inverse @ (wanted + reach[:, -1])
        x = solved[:, :-1] @ pull - solved[:, -1]
        pull = (pull - _STIFFER * self.rigidity * wanted).tolist()
        price = self.price + pull.pop(0) if self.goal.distance else self.price
        torque = self.torque + (0 if self.loop.series.centred else pull.pop(0))
        gain = float(x @ self.hessian @ x - (_STIFFER - 1) * self.rigidity @ wanted**2) / 2
        repair = solved[:, :-1] @ inverse[:, :-1]
        return _Step(x.reshape(terms, joints), price, torque, abs(gain), repair), damping

    def merit(self, loop: Loop, step: _Step) -> float:
        """The augmented Lagrangian, with the step's multipliers."""
        goal, misses = self.goal, self.goal.misses(loop)
        return float(
            np.log(loop.energy)
            - step.price * np.log(loop.distance / (goal.distance or 1))
            - step.torque * loop.turn
            + self.rigidity[:-1] @ misses**2 / 2
            + max(self.price, 1) * goal.walls(loop).penalty
        )

    def search(self, step: _Step) -> tuple[Loop | None, float]:
        """A better loop some fraction along the step, if there is one."""
        loop, start = self.loop, self.merit(self.loop, step)
        fraction = _LONGEST_STEP / max(abs(loop.series.values @ step.x).max(), _LONGEST_STEP)
        for _ in range(5):
            enough = start - 0.1 * fraction * step.gain
            trial = loop.moved(fraction * step.x)
            if trial and self.merit(trial, step) <= enough:
                return trial, fraction
            if trial and len(self.misses):
                # The constraints curve away from a straight step. Going back to them may save it.
                drift = self.goal.misses(trial) - (1 - fraction) * self.misses
                trial = trial.moved(-(step.repair @ drift).reshape(loop.x.shape))
                if trial and self.merit(trial, step) <= enough:
                    return trial, fraction
            fraction /= 3
        return None, 0

    def tail(self) -> float:
        x, series = self.loop.x, self.loop.series
        shares = np.einsum("aj,ajk,ak->a", x, self.metric, x) * (series.orders > 0)
        return float(shares[series.orders > 0.75 * series.highest].sum() / shares.sum())
