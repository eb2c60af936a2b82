"""The values at which a slider's handle can rest."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from typing import Any

_ROUND = [*range(10, 16), *range(16, 30, 2), *range(30, 60, 5), *range(60, 100, 10)]
_MOST = 10_000_000  # stops; a browser counts them in floating point


class EvenStops(Sequence[float]):
    """Both ends, and the multiples of `step` between them. None is stored."""

    def __init__(self, low: float, high: float, step: float) -> None:
        while (high - low) / step > _MOST:
            step *= 10
        self.low, self.high, self.step = low, high, step
        self.multiples = range(math.floor(low / step + 1e-6) + 1, math.ceil(high / step - 1e-6))

    def __len__(self) -> int:
        return len(self.multiples) + 2

    def __getitem__(self, index: Any) -> Any:
        index = range(len(self))[index]
        if index in (0, len(self) - 1):
            return self.high if index else self.low
        value = self.multiples[index - 1] * self.step
        return value if isinstance(value, int) else float(f"{value:.14g}")  # 3 · 0.1 is 0.3


def round_stops(low: float, high: float) -> list[float]:
    """Both ends, and round numbers between them that are about evenly spaced in their logarithm."""
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)))
    numbers = (float(f"{digits}e{power - 1}") for power in decades for digits in _ROUND)
    return [low, *(number for number in numbers if low < number < high), high]


def nearest(stops: Sequence[float], value: float) -> int:
    """The index of the stop that is closest to `value`."""
    above = min(max(bisect_left(stops, value), 1), len(stops) - 1)
    return above - 1 if value - stops[above - 1] < stops[above] - value else above
