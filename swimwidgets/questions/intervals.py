"""The replies to all numbers, as a list of intervals. Python and a web page read the same list."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..basics import checks

#: The largest size of an answer. Its multiples in our advice still fit in a float.
LARGEST = 1e200
_USUAL_FACTORS = {"2": 2.0, "π": math.pi, "2π": 2 * math.pi}
_ABOVE_ZERO = math.ulp(0)


class Interval(NamedTuple):
    """It includes both ends."""

    low: float
    high: float

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high


class Rule(NamedTuple):
    """The reply to the numbers of an interval: our `lead`, and then the author's `advice`.

    `lead` is plain text, in which {} stands for the student's number. `advice` is Markdown.
    """

    interval: Interval
    lead: str
    advice: str = ""

    def reply_to(self, value: float) -> str:
        return f"{self.lead.format(f'{value + 0:.4g}')} {self.advice}".strip()


def number(name: str, value: Any) -> float:
    """An author's number."""
    found = checks.number(name, value, -LARGEST, LARGEST)
    if 0 < abs(found) < 1 / LARGEST:
        raise checks.refuse(name, value, f"0, or at least {1 / LARGEST:g} in size")
    return found


def checked(name: str, ends: Any) -> Interval:
    """An author's interval. An infinite end becomes the largest number that an answer can be."""
    if not (isinstance(ends, tuple | list) and len(ends) == 2):
        raise checks.refuse(name, ends, "a pair of numbers (low, high)")
    low, high = (
        math.copysign(LARGEST, end)
        if isinstance(end, float) and math.isinf(end)
        else number(f"each end of {name}", end)
        for end in ends
    )
    if low > high:
        raise checks.refuse(name, ends, "in the order (low, high)")
    return Interval(low, high)


def around(centre: float, tolerance: float) -> Interval:
    """It is a little wider, so that a rounding error never refuses a number at its very end."""
    margin = (tolerance + 1e-14) * abs(centre)
    return Interval(centre - margin, centre + margin)


def usual_advice(
    answer: float, tolerance: float, powers_of_ten: str, states_tolerance: bool
) -> list[Rule]:
    """Rules that together hold every number. They are for those that did not pass."""
    rules = [Rule(around(-answer, tolerance), "{} has the right magnitude, but the wrong sign.")]
    slips = list(_slips(answer, tolerance, powers_of_ten)) if answer else []
    if answer and tolerance and states_tolerance:
        close = f"It is close, but it must be within {100 * tolerance:g} %."
        slips.append(Rule(around(answer, 2 * tolerance), close))
    for (start, end), lead, advice in [*slips, Rule(Interval(-LARGEST, LARGEST), "")]:
        for (low, high), side in _sides(answer).items():
            if (both := Interval(max(start, low), min(end, high))).low <= both.high:
                rules.append(Rule(both, f"{{}} {side} {lead}".strip(), advice))
    return rules


def _slips(answer: float, tolerance: float, powers_of_ten: str) -> Iterator[Rule]:
    for name, factor in _USUAL_FACTORS.items():
        for slip in (answer * factor, answer / factor):
            yield Rule(around(slip, tolerance), f"Check for a missing or extra factor of {name}.")
    for power in range(1, 16):
        name = f"{10**power:,}" if power <= 6 else f"1e{power}"
        for slip in (answer * 10**power, answer / 10**power):
            yield Rule(around(slip, tolerance), f"The factor is about {name}.", powers_of_ten)
    yield Rule(around(1 / answer, tolerance), "Did you exchange a numerator and a denominator?")


def _sides(answer: float) -> dict[Interval, str]:
    """Where a wrong number can lie, and what is then said of it."""
    opposite = "has the wrong sign, and also the wrong magnitude."
    if answer < 0:
        return {
            Interval(-LARGEST, answer): "is too large in magnitude.",
            Interval(answer, 0): "is too small in magnitude.",
            Interval(_ABOVE_ZERO, LARGEST): opposite,
        }
    return {
        Interval(-LARGEST, -_ABOVE_ZERO): opposite if answer else "is too low.",
        Interval(0, answer): "is too low.",
        Interval(answer, LARGEST): "is too high.",
    }
