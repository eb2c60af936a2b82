"""What an exercise is, and the conditions that its judge can set."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..basics import checks
from ..basics.checks import SwimError
from ..physics.motion import Motion, require_fit, simulate
from ..physics.stroke import Stroke
from ..physics.swimmer import Swimmer

Judge = Callable[[Any], str]


@dataclass(frozen=True)
class Exercise:
    """`judge` returns its praise, or raises a `SwimError` that names the failed condition.

    `working` explains the solution, and `code` sets ``answer`` to it.
    """

    judge: Judge
    hint: str
    working: str
    code: str


EXERCISES: dict[str, Exercise] = {}


def exercise(name: str, *, hint: str, working: str, code: str) -> Callable[[Judge], Judge]:
    """Decorates a judge, and files its exercise under `name`."""

    def register(judge: Judge) -> Judge:
        EXERCISES[name] = Exercise(judge, hint, working, code)
        return judge

    return register


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise SwimError(otherwise)


def near(
    answer: Any, expected: float, within: float, slips: dict[float, str] | None = None
) -> None:
    """The answer must be within this fraction. `slips` maps likely wrong values to advice."""
    value = checks.number("Your answer", answer)
    if abs(value / expected - 1) > within:
        known = (why for slip, why in (slips or {}).items() if abs(value / slip - 1) < 2 * within)
        raise SwimError(next(known, f"{value:.4g} is too {'high' if value > expected else 'low'}."))


def swum(swimmer: Swimmer, answer: Any, max_angle: float = np.pi) -> Motion:
    """The motion of the answer, which must be a stroke within `max_angle` and of period 1."""
    require_fit(swimmer, answer, "Your answer")
    stroke: Stroke = answer
    require(abs(stroke.period - 1) < 1e-9, f"The period must be 1, and yours is {stroke.period:g}.")
    require(
        stroke.largest_angle <= max_angle * (1 + 1e-9),
        f"No angle may pass {max_angle:.3g} rad, and yours reach {stroke.largest_angle:.3g}.",
    )
    return simulate(swimmer, stroke)


def require_straight(motion: Motion) -> None:
    turn = abs(np.degrees(motion.dtheta))
    require(turn < 1, f"It must turn by less than 1°, and yours turns by {turn:.1f}°.")
