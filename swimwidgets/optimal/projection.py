"""Moves the end of a descent exactly onto its constraints.

A descent ends off them by its tolerance, by its penalty, and by the error of its few samples. At an
optimum, any small correction changes the energy by the same amount, to first order.
"""

from dataclasses import replace

import numpy as np

from .descent import Descent
from .goals import Cheapest
from .lagrangian import Iterate
from .series import Loop, series

_PRECISION = 1e-8  # relative: a hundredth of what `simulate` is asked to confirm
_RESOLVED = 1e-7  # the top harmonics' share of the energy, below which the samples suffice too
_MOST_SAMPLES = 300  # at which the doubling ends, since the integral's matrix grows as their square


def projected(found: Descent) -> Descent:
    """`found`, with the distance and the turn that its problem sets."""
    problem, constraints, loop = found.problem, found.iterate.constraints, found.loop
    wanted = np.array([problem.goal.advance if isinstance(problem.goal, Cheapest) else 0, 0])
    exact = loop if loop.tail < _RESOLVED else _densely_sampled(loop)
    for _ in range(8):
        misses = (wanted - [problem.advance(exact), exact.turn])[constraints]
        if abs(misses).max(initial=0) < _PRECISION * min(found.advance, 1):
            break
        # Newton's method with the first gradients, along the directions that cost least.
        _, by_distance, by_turn = loop.gradients
        normals = np.array([by_turn if problem.turning else by_distance, by_turn])[constraints]
        change = np.linalg.solve(normals @ found.repairs.T, misses) @ found.repairs
        exact = Loop(loop.respond, exact.series, exact.x + change.reshape(loop.x.shape))
    return replace(found, iterate=Iterate(problem, exact))


def _densely_sampled(loop: Loop) -> Loop:
    """The same stroke, at so many instants that twice as many would change nothing."""
    while len(loop.steps) < _MOST_SAMPLES:
        grid = loop.series
        denser = Loop(loop.respond, series(grid.highest, grid.centred, 2 * grid.density), loop.x)
        change = abs(denser.distance - loop.distance) + abs(denser.turn - loop.turn)
        if change < _PRECISION * (abs(loop.distance) + abs(loop.turn)):
            break
        loop = denser
    return loop
