"""Checks of what marks and panels are made from, so that a mistake shows where it is made."""

import math
import re
from typing import Any, TypeVar

import numpy as np

from ..basics import checks
from ..basics.checks import Array, SwimError
from ..physics.history import for_animation
from ..physics.motion import Motion
from ..physics.stroke import Stroke

Source = TypeVar("Source", Stroke, Motion)

#: These follow the light or dark theme.
COLORS = ("ink", "muted", "blue", "orange", "green", "pink", "sky", "paper", "ghost")
LARGEST = 1e300  # of a limit, so that the difference of two fits in a float

_ORIGINS = {
    Stroke: "sw.Stroke.sinusoid(amplitudes, phases)",
    Motion: "sw.simulate(swimmer, stroke)",
}


class DefaultColor(str):
    """The colour of a curve for which none was chosen. `plot` replaces it from its cycle."""


class SketchColor(str):
    """The colour of a sketch that explains an axis. `plot` draws those once, in their corners."""


DEFAULT_BLUE, DEFAULT_INK, SKETCH = DefaultColor("blue"), DefaultColor("ink"), SketchColor("muted")


def color(value: Any) -> str:
    """One of `COLORS`, or any colour of matplotlib's as "#rrggbb" or "#rrggbbaa"."""
    if isinstance(value, str) and (value in COLORS or re.fullmatch("#[0-9a-fA-F]{6}", value)):
        return value
    if isinstance(value, str) and re.fullmatch("#[0-9a-f]{8}", value):
        return value.removesuffix("ff")
    # Slow to import, and our own pictures never need it. To start from the submodule would fail
    # while another thread imports the package.
    import matplotlib

    try:
        code = matplotlib.colors.to_hex(value, keep_alpha=True)
    except (TypeError, ValueError):
        wanted = f'one of {", ".join(COLORS)}, or a matplotlib colour such as "red" or "#ff8800"'
        raise checks.refuse("color", value, wanted) from None
    return code.removesuffix("ff")


def number(name: str, value: Any, low: float = -LARGEST, high: float = LARGEST) -> float:
    """`value` as a float from `low` to `high`. True counts as 1, as it does in matplotlib."""
    try:
        result = math.nan if isinstance(value, (str, bytes, complex)) else float(value)
    except (TypeError, ValueError, OverflowError):
        result = math.nan
    if not low <= result <= high:
        wanted = f"a number from {low:g} to {high:g}" if low > -LARGEST else "a finite number"
        raise checks.refuse(name, value, wanted)
    return result


def numbers(name: str, values: Any, count: int, wanted: str) -> tuple[float, ...]:
    """Exactly `count` finite numbers."""
    given = items(name, values, wanted)
    if len(given) != count:
        raise checks.refuse(name, values, wanted)
    return tuple(number(f"Each of {name}", value) for value in given)


def items(name: str, values: Any, wanted: str) -> tuple[Any, ...]:
    """The items of any iterable but a string."""
    if isinstance(values, str) or not np.iterable(values):
        raise checks.refuse(name, values, wanted)
    return tuple(values)


def flag(name: str, value: Any) -> bool:
    """`value` as Python's `if` would read it."""
    try:
        return bool(value)
    except (TypeError, ValueError):
        raise checks.refuse(name, value, "True or False") from None


def text(value: object) -> str:
    """What is written for `value`: nothing for None or False."""
    return "" if value is None or value is False else str(value)


def array(name: str, values: Any, wanted: str, *, allow_complex: bool = False) -> Array:
    """A new float array, with NaN for masked values. A complex number becomes a pair (x, y)."""
    try:
        result = np.asarray(values)
        if result.dtype.kind == "c" and not allow_complex:
            raise TypeError
        result = result.astype(complex if result.dtype.kind == "c" else float, order="C")
    except (TypeError, ValueError):
        raise checks.refuse(name, values, wanted) from None
    if isinstance(values, np.ndarray) and hasattr(values, "mask"):
        result[np.broadcast_to(values.mask, result.shape)] = np.nan
    return result[..., None].view(float) if result.dtype.kind == "c" else result


def coordinates(name: str, points: Any) -> Array:
    """`points` as a read-only (count, axes) or (frames, count, axes) array."""
    wanted = "rows of numbers (x, y), such as xy(x, y)"
    result = np.array(array(name, points, wanted, allow_complex=True), ndmin=2, copy=None)
    no_frames = result.ndim == 3 and not len(result)
    if result.ndim > 3 or result.shape[-1] not in (2, 3) or no_frames:
        wanted = "(count, 2) or (frames, count, 2)"
        raise checks.refuse(f"The shape of {name}", result.shape, wanted)
    return checks.frozen(result)


def one_period(motion: Any) -> Motion:
    """One period of `motion` at even times, whether it holds several or came from `follow`."""
    return for_animation(source(motion, Motion))


def source(value: Any, kind: type[Source]) -> Source:
    """`value`, if it is the stroke or the motion that a panel needs. The error says what is."""
    if isinstance(value, kind):
        return value
    name = kind.__name__.lower()
    holds_one = isinstance(getattr(value, name, None), kind)
    advice = f"Pass its .{name}." if holds_one else f"Pass one, such as {_ORIGINS[kind]}."
    raise SwimError(f"{checks.refuse(name, value, f'a {kind.__name__}')} {advice}")
