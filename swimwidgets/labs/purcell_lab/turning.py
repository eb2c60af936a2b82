"""The cheapest loop that turns the swimmer as far as the student's does."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...basics.checks import SwimError
from ...optimal.large import turning_stroke
from ...physics.motion import Motion, simulate
from ...physics.stroke import Smooth
from .. import words

NOTICEABLE_TURN = np.radians(2)

_cheapest = lru_cache(maxsize=16)(turning_stroke)


@dataclass(frozen=True)
class TurnComparison:
    """The `cheapest` motion, in a period of 1, or None; and what to tell the student."""

    cheapest: Motion | None
    note: str


def compare_turn(motion: Motion) -> TurnComparison:
    """The joint limit is the largest angle of the student's loop, so that both obey one rule."""
    if abs(motion.dtheta) <= NOTICEABLE_TURN:
        return TurnComparison(
            None, "This loop hardly turns. Draw one round a C shape, and press Best turn."
        )
    # Rounded, so that another timing of the same loop needs no new search.
    turn, limit = round(motion.dtheta, 6), round(motion.stroke.largest_angle, 6)
    bound = f"angles up to {words.degrees(limit, 0)}"
    try:
        best = _cheapest(motion.swimmer, turn, limit, progress=False)
    except SwimError:
        return TurnComparison(
            None,
            f"The search found no single lap that turns this much with {bound}. "
            "Draw a loop that turns less, and press Best turn.",
        )
    if best.crosses_itself:
        note = f"Dashed: the same turn with {bound}. Its links pass through each other."
    elif motion.energy * motion.period < 0.998 * best.energy:
        note = "You have beaten the dashed loop, which is a local optimum for one lap."
    else:
        note = f"Dashed: the cheapest loop found for this turn, with {bound}. The map shows Δx."
    is_opposite = motion.angles.mean(axis=0) @ best.motion.angles.mean(axis=0) < 0
    return TurnComparison(_mirrored(best.motion) if is_opposite else best.motion, note)


def _mirrored(motion: Motion) -> Motion:
    """The same turn and energy round the other C shape: −φ turns the other way, unless reversed."""
    assert isinstance(motion.stroke, Smooth)
    return simulate(motion.swimmer, Smooth(-motion.stroke.harmonics).reversed())
