"""A good solution of a challenge, of the kind that a student can make: a few repeated loops.

Each loop is an ellipse in shape space, with six parameters. They are chosen to minimise the energy,
subject to the goal. The minimum is local and the laps are fixed, so a student can do better.
"""

from functools import cache, lru_cache

import numpy as np
import scipy

from ...basics.checks import Array
from ...physics.history import integrated_moves
from ...physics.shape import Shape
from .challenges import Challenge
from .path import MAX_DEGREES, checked_path
from .track import SWIMMER, Track, overlap

_CORNERS = 24  # of the polygon that stands for an ellipse
_PHASES = 2 * np.pi * np.arange(_CORNERS) / _CORNERS
_BASIS = np.column_stack([np.ones(_CORNERS), np.cos(_PHASES), np.sin(_PHASES)])
#: The first guess for each kind of loop: its centre, and two conjugate radii.
_GUESSES = {
    "forward": [[0, 0], [0.8, -0.8], [-1.3, -1.3]],
    "left": [[1.0, 1.0], [-0.7, -0.7], [-0.9, 0.9]],
    "right": [[-1.0, -1.0], [0.7, 0.7], [0.9, -0.9]],
}
_SPARE = 0.005  # by which the goal is met
_BERTH = 0.04  # kept from an obstacle and from crossing, which are checked only at the corners
_NUDGE = 1e-6  # for the derivatives


@cache
def reference_track(challenge: Challenge) -> Track | None:
    """None if the challenge has no goal, or cannot be won."""
    if not challenge.plan:
        return None
    guess = np.ravel([_GUESSES[kind] for kind, _ in challenge.plan]).astype(float)
    # Corner 0 is the straight shape. These are the corners in the order of their visits.
    laps = (
        1 + loop * _CORNERS + np.arange(count * _CORNERS + 1) % _CORNERS
        for loop, (_, count) in enumerate(challenge.plan)
    )
    order = np.concatenate([[0], *laps, [0]])

    @lru_cache(maxsize=1)
    def values_and_slopes(parameters: tuple[float, ...]) -> tuple[Array, Array]:
        nudged = parameters + _NUDGE * np.eye(len(guess) + 1, len(guess), -1)
        values = _cost_and_margins(challenge, _corners(nudged), order)
        return values[:, 0], (values[:, 1:] - values[:, :1]) / _NUDGE

    best = scipy.optimize.minimize(
        lambda x: tuple(np.array(part[0]) for part in values_and_slopes(tuple(x))),
        guess,
        jac=True,
        method="SLSQP",
        bounds=[(-2.5, 2.5)] * len(guess),
        constraints={
            "type": "ineq",
            "fun": lambda x: values_and_slopes(tuple(x))[0][1:],
            "jac": lambda x: values_and_slopes(tuple(x))[1][1:],
        },
        options={"ftol": 1e-3, "maxiter": 100},
    )
    return Track().along(checked_path("The reference", _corners(best.x[None])[0, order]))


def _corners(parameters: Array) -> Array:
    """(trials, corners, 2) shapes: the straight one, and those of each ellipse."""
    loops = _BASIS @ parameters.reshape(len(parameters), -1, 3, 2)
    return np.pad(loops.reshape(len(parameters), -1, 2), [(0, 0), (1, 0), (0, 0)])


def _cost_and_margins(challenge: Challenge, corners: Array, order: Array) -> Array:
    """(1 + conditions, trials): the effort, and then what must not be negative."""
    # Laps repeat their moves, and most trials share most of them. Each is integrated once.
    pairs, move_of_step = np.unique([order[:-1], order[1:]], axis=1, return_inverse=True)
    moves = np.concatenate([corners[:, pairs[0]], corners[:, pairs[1]]], axis=-1)
    is_new = (moves != moves[0]).any(axis=-1)
    is_new[0] = True
    row = np.where(is_new, np.cumsum(is_new).reshape(is_new.shape) - 1, np.arange(pairs.shape[1]))
    starts, ends = np.hsplit(moves[is_new], 2)
    steps = row[:, move_of_step.ravel()]
    shift, turn, work = (each[steps] for each in integrated_moves(SWIMMER, starts, ends - starts))

    heading = np.cumsum(turn, axis=1)
    place = np.cumsum(np.exp(1j * (heading - turn)) * shift, axis=1)
    ends = place[:, -1:] + np.exp(1j * heading[:, -1:]) * [-1.5, 1.5]  # of the straight body
    rows = [
        np.sqrt(work).sum(axis=1)[None] / 10,
        challenge.margins(ends, heading[:, -1]) - _SPARE,
        -overlap(corners[:, 1:]).T - _BERTH,
        np.radians(MAX_DEGREES) - abs(corners[:, 1:]).max(axis=-1).T - _SPARE,
    ]
    if challenge.obstacle:
        body = Shape(SWIMMER.lengths, corners.reshape(-1, 2)).nodes.reshape(len(corners), -1, 4)
        nodes = place[..., None] + np.exp(1j * heading)[..., None] * body[:, order[1:]]
        rows.append(challenge.obstacle.clearance(nodes).T - _BERTH)
    return np.vstack(rows)
