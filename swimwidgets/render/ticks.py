"""Where the ticks of an axis go, what they say, and how much room text takes."""

import math
from functools import lru_cache
from typing import Any

from ..scenes.panels import round_up
from ..scenes.scene import Axis
from .style import STYLE

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@lru_cache(maxsize=1024)
def text_width(text: str, size: float) -> float:
    """A fair upper estimate, for the wide DejaVu Sans."""
    narrow, wide = " .,:;()/|iltfjrI₀₁₂₃₄₅₆₇₈₉ₖₙₜ", "−+=%mwMW→∞"
    return size * sum(0.36 if c in narrow else 0.92 if c in wide else 0.65 for c in text)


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


def axis_plan(axis: Axis, low: float, high: float, room: int) -> dict[str, Any]:
    """An axis from `low` to `high`, with at most about `room` intervals between its ticks."""
    step = 0.0  # stays 0 unless the ticks may be continued as the view moves
    if axis.ticks is not None:
        values = list(axis.ticks)
    elif axis.log:
        values = _log_ticks(low, high, room)
    else:
        step = round_up((high - low) / max(room, 2))
        values = [k * step for k in range(math.floor(low / step), math.ceil(high / step) + 1)]
    slack = 0 if axis.log else 1e-9 * (high - low)
    values = [value for value in values if low - slack <= value <= high + slack]
    powers = axis.log and not all(1e-3 <= value <= 1e3 for value in values)
    return {
        "label": str(axis.label),
        "limits": [low, high],
        "log": axis.log,
        "ticks": values,
        "names": [_name(value, powers) + axis.unit for value in values],
        "step": step,
        "unit": axis.unit,
    }


def names_width(plan: dict[str, Any]) -> float:
    return max((text_width(name, STYLE["tick"]) for name in plan["names"]), default=0)


def _log_ticks(low: float, high: float, room: int) -> list[float]:
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    span = math.log10(high / low)
    for leading in [(1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3)]:
        if len(leading) * span <= max(room, 3):
            return [digit * 10.0**power for power in decades for digit in leading]
    every = math.ceil(span / (max(room, 2) + 1))
    return [10.0**power for power in decades if power % every == 0]


def _name(value: float, as_power: bool) -> str:
    if as_power:
        digits, power = f"{value:.1e}".split("e")
        leading = "" if digits == "1.0" else f"{float(digits):g}·"
        return f"{leading}10{str(int(power)).translate(_SUPERSCRIPTS)}"
    return f"{value + 0:.6g}".replace("-", "−")
