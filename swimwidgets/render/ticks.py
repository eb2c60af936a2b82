"""Where the ticks of an axis go, what they say, and how much room text takes.

matplotlib's locators and formatters are not used: they take ten times as long, on every step of a
slider, and the first picture would have to wait for matplotlib's import. The plans are
remembered, so copy one before you change it.
"""

import math
import unicodedata
from functools import lru_cache
from itertools import pairwise
from typing import Any

from ..scenes import fields
from ..scenes.axes import round_up, superscript
from ..scenes.scene import Axis
from .style import STYLE

PROSE = 0.93  # the real width of a sentence, over its `text_width`
_DIGIT_HEIGHT = 13
_SPACE = 2  # the least between two names, beyond their estimated widths
_OVERHANG = 22  # by which a name may pass the end of a horizontal axis


@lru_cache(maxsize=1024)
def text_width(text: str, size: float) -> float:
    """A fair upper estimate, for the wide DejaVu Sans."""
    return size * sum(map(_letter_width, text))


@lru_cache(maxsize=1024)
def _letter_width(letter: str) -> float:
    if letter in " .,:;()/|iltfjrI₀₁₂₃₄₅₆₇₈₉ₖₙₜ":
        return 0.36
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    return 0.92 if letter in "−+=%mwMW→∞" else 0.77 if letter in "DGHNOQU" else 0.65


def wrapped(text: str, size: float, width: float) -> list[str]:
    """`text` in lines that fit `width`. Only a word that is too long by itself is broken."""
    if text_width(text, size) <= width:
        return [text] if text else []
    lines = [""]
    for word in text.split():
        if lines[-1] and text_width(f"{lines[-1]} {word}", size) > width:
            lines.append("")
        for letter in f" {word}" if lines[-1] else word:
            if text_width(lines[-1] + letter, size) > width:
                lines.append("")
            lines[-1] += letter
    return lines


@lru_cache(maxsize=1024)
def axis_plan(axis: Axis, start: float, end: float, room: int) -> dict[str, Any]:
    """An axis from `start` to `end`, with at most about `room` intervals between its ticks."""
    low, high = sorted([start, end])
    slack = 0 if axis.log else 1e-9 * (high - low)
    step = 0.0  # stays 0 unless the ticks may be continued as the view moves
    if axis.ticks is None:
        values = _log_ticks(low, high, room) if axis.log else []
    else:
        values = sorted({tick for tick in axis.ticks if low - slack <= tick <= high + slack})
    powers = bool(axis.log) and not all(1e-3 <= value <= 1e3 for value in values)
    if axis.ticks is None and len(values) < 2:  # a short stretch of a log axis is nearly linear
        step, values = _even_ticks(low, high, room, slack)
        powers = False
    unit = fields.text(axis.unit)
    return {
        "label": fields.text(axis.label),
        "limits": [start, end],
        "log": bool(axis.log),
        "ticks": values,
        "names": [name + unit for name in _names(values, high - low, powers)],
        "step": 0.0 if axis.log else step,
        "unit": unit,
    }


@lru_cache(maxsize=1024)
def fitted_axis(
    axis: Axis, start: float, end: float, length: float, *, upright: bool
) -> dict[str, Any]:
    """The plan of an axis of this `length` on the page, with as many names as have room."""
    plan = axis_plan(axis, start, end, round(length / (36 if upright else 55)))
    if not upright and len(plan["ticks"]) * (names_width(plan) + 22) > length:
        plan = axis_plan(axis, start, end, int(length / (names_width(plan) + 26)))
    plan = _thinned(plan, length, upright)
    if axis.ticks is None and len(plan["ticks"]) < 2:  # long names may fit at other values
        others = (_thinned(axis_plan(axis, start, end, n), length, upright) for n in (4, 10))
        plan = max([plan, *others], key=lambda other: min(len(other["ticks"]), 2))
    return plan


def names_width(plan: dict[str, Any]) -> float:
    return max((text_width(name, STYLE["tick"]) for name in plan["names"]), default=0)


def _thinned(plan: dict[str, Any], length: float, upright: bool) -> dict[str, Any]:
    """`plan` with only every second tick, or every third and so on, if names would touch."""
    values, names = plan["ticks"], plan["names"]
    start, end, *warped = (math.log(v) if plan["log"] else v for v in plan["limits"] + values)
    places = [(value - start) / (end - start or 1) * length for value in warped]
    halves = [(_DIGIT_HEIGHT if upright else text_width(n, STYLE["tick"])) / 2 for n in names]
    inside = [
        k for k, at in enumerate(places) if halves[k] <= min(at, length - at) + _OVERHANG + 1e-6
    ]
    for every in range(1, len(inside) + 1):
        first = next((n % every for n, k in enumerate(inside) if values[k] == 0), 0)
        kept = inside[first::every]
        if all(
            abs(places[b] - places[a]) >= halves[a] + halves[b] + _SPACE for a, b in pairwise(kept)
        ):
            break
    else:
        every, kept = 1, []
    ticks = {"ticks": [values[k] for k in kept], "names": [names[k] for k in kept]}
    return plan | ticks | {"step": every * plan["step"]}


def _even_ticks(low: float, high: float, room: int, slack: float) -> tuple[float, list[float]]:
    """A round step, and its multiples in the range: two or more, if floats can tell them apart."""
    finest = 2 * math.ulp(max(abs(low), abs(high)))
    step = round_up(max((high - low) / max(room, 2), finest, 1e-307))
    while True:
        # Each tick is read from its decimal digits, since 3 × 0.1 is not the float 0.3.
        digit, power = f"{step:.0e}".split("e")
        multiples = range(math.floor(low / step), math.ceil(high / step) + 1)
        values = [float(f"{k * int(digit)}e{power}") for k in multiples]
        values = [value for value in values if low - slack <= value <= high + slack]
        if len(values) > 1 or step < 3 * max(finest, 1e-307):
            return step, values
        step = round_up(0.39 * step)


def _log_ticks(low: float, high: float, room: int) -> list[float]:
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    span = math.log10(high) - math.log10(low)
    for leading in [(1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3)]:
        if len(leading) * span <= max(room, 3):
            ticks = [float(f"{digit}e{power}") for power in decades for digit in leading]
            break
    else:
        every = math.ceil(span / (max(room, 2) + 1))
        ticks = [float(f"1e{power}") for power in decades if power % every == 0]
    ticks = [tick for tick in ticks if low <= tick <= high]
    return _log_ticks(low, high, room + 2) if len(ticks) < 2 and span > 0.5 else ticks


def _names(values: list[float], span: float, as_powers: bool) -> list[str]:
    """With six digits, or as many more as put each name within 1 % of the way to a neighbour."""
    gaps = [span, *(b - a for a, b in pairwise(values)), span]
    errors = [0.01 * min(pair) for pair in pairwise(gaps)]
    digits = 6
    while any(abs(float(f"{v:.{digits}g}") - v) > e for v, e in zip(values, errors, strict=False)):
        digits += 1
    if as_powers:
        return [_power(value, digits) for value in values]
    names = [f"{value + 0:.{digits}g}" for value in values]
    return [
        (_power(value, digits) if "e" in name else name).replace("-", "−")
        for value, name in zip(values, names, strict=True)
    ]


def _power(value: float, digits: int) -> str:
    mantissa, power = f"{value:.{digits - 1}e}".split("e")
    mantissa = mantissa.rstrip("0").rstrip(".")
    leading = "" if mantissa == "1" else f"{mantissa}·"
    return f"{leading}10{superscript(int(power))}"
