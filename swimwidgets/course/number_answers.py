"""Answers that are numbers: reading one, comparing it, and saying how it is wrong."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

import numpy as np

from ..basics import checks
from ..basics.checks import SwimError

_USUAL_FACTORS = {"2": 2.0, "π": np.pi, "2π": 2 * np.pi}


def one_number(answer: Any, name: str = "Your answer") -> float:
    """The answer as a float. For anything else, the error says what it is and how to correct it."""
    if isinstance(answer, str):
        raise SwimError(f"{name} is text. Give only the number, with no quotation marks.")
    if isinstance(answer, complex | np.complexfloating):
        raise SwimError(f"{name} is a complex number. Give a real number.")
    if isinstance(answer, timedelta | np.timedelta64):
        raise SwimError(f"{name} is a timedelta. Give a plain number, in the exercise's unit.")
    if isinstance(answer, list | tuple) or (isinstance(answer, np.ndarray) and answer.ndim):
        raise SwimError(f"{name} {_several_numbers(answer)}")
    return checks.number(name, answer)


def positive_number(answer: Any, quantity: str) -> float:
    """The answer, as a value of `quantity`, such as "A radius"."""
    value = one_number(answer)
    if value <= 0:
        raise SwimError(f"{quantity} must be above 0, and yours is {value:g}.")
    return value


def _several_numbers(answer: list[Any] | tuple[Any, ...] | np.ndarray) -> str:
    if isinstance(answer, np.ndarray):
        if answer.size == 1:
            return "is an array with one entry. Take the number out of it, with .item()."
        return f"must be one finite number, but it is an array of shape {answer.shape}."
    kind = type(answer).__name__
    if len(answer) == 1:
        return f"is a {kind} with one entry. Give the number itself, with no brackets or comma."
    reply = f"must be one finite number, but it is a {kind} with {len(answer)} entries."
    if isinstance(answer, tuple) and [type(entry) for entry in answer] == [int, int]:
        return f"{reply} Python writes decimals with a point, and not with a comma."
    return reply


def near(
    answer: Any,
    expected: float,
    within: float,
    slips: Mapping[float, str] | None = None,
    powers_of_ten: str = "Check the powers of ten.",
) -> None:
    """The answer must differ from `expected` by at most the fraction `within`.

    `slips` maps likely wrong values to advice. `powers_of_ten` is the advice for an answer that is
    wrong by such a power: only the exercise knows whether a conversion of units can be the cause.
    """
    value = one_number(answer)

    def is_about(number: float) -> bool:
        return abs(value - number) <= within * abs(number)

    if is_about(expected):
        return
    advice = dict(slips or {})
    advice.setdefault(-expected, f"{value:.4g} has the right magnitude, but the wrong sign.")
    verdict = _high_or_low(value, expected)
    for name, factor in _USUAL_FACTORS.items():
        for slip in (expected * factor, expected / factor):
            advice.setdefault(slip, f"{verdict} Check for a missing or extra factor of {name}.")
    for power in range(1, 16):
        factor_name = f"{10**power:,}" if power <= 6 else f"1e{power}"
        for slip in (expected * 10**power, expected / 10**power):
            advice.setdefault(slip, f"{verdict} The factor is about {factor_name}. {powers_of_ten}")
    advice.setdefault(1 / expected, f"{verdict} Did you exchange a numerator and a denominator?")

    for slip, reply in advice.items():
        if is_about(slip):
            raise SwimError(reply)
    if abs(value / expected - 1) <= 2 * within:
        raise SwimError(f"{verdict} It is close, but it must be within {100 * within:g} %.")
    raise SwimError(verdict)


def _high_or_low(value: float, expected: float) -> str:
    if value * expected < 0:
        return f"{value:.4g} has the wrong sign, and also the wrong magnitude."
    if expected < 0:
        return f"{value:.4g} is too {'large' if value < expected else 'small'} in magnitude."
    return f"{value:.4g} is too {'high' if value > expected else 'low'}."


def unlike(value: float, *limits: float, digits: int = 3) -> str:
    """`value` as text, with more than `digits` digits if it would otherwise read as a limit."""
    texts = (f"{value:.{count}g}" for count in range(digits, 17))
    return next((text for text in texts if float(text) not in limits), f"{value:g}")
