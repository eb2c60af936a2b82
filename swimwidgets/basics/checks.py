"""`SwimError`, and the checks that turn a user's argument into a value the solvers can trust."""

import math
import reprlib
from collections.abc import Collection
from numbers import Real
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
T = TypeVar("T")

#: Sizes stay within these, so that their cubes and products fit in a float.
SMALLEST, LARGEST = 1e-30, 1e30


class SwimError(ValueError):
    """Bad or impossible input. The text names the argument, its value and what would work."""

    __module__ = "swimwidgets"


def refuse(name: str, value: object, wanted: str) -> SwimError:
    """The error for an argument that is not what it must be."""
    if isinstance(value, np.generic | np.ndarray) and value.size <= 12:
        value = value.tolist()
    return SwimError(f"{name} must be {wanted}, but it is {reprlib.repr(value)}.")


def number(name: str, value: Any, low: float = -LARGEST, high: float = LARGEST) -> float:
    """`value` as a finite float from `low` to `high`."""
    if not _is_finite(value):
        raise refuse(name, value, "a finite number")
    if not low <= value <= high:
        raise refuse(name, value, f"from {low:g} to {high:g}")
    return float(value)


def positive(name: str, value: Any) -> float:
    """`value` as a float above zero."""
    if not _is_finite(value) or value <= 0:
        raise refuse(name, value, "a finite number above 0")
    return number(name, value, SMALLEST, LARGEST)


def whole(name: str, value: Any, low: int, high: int) -> int:
    """`value` as an int from `low` to `high`. 5.0 will do, and 2.5 will not."""
    if not (_is_finite(value) and low <= value <= high and value == int(value)):
        raise refuse(name, value, f"a whole number from {low:,} to {high:,}")
    return int(value)


def flag(name: str, value: Any) -> bool:
    """`value` as a bool."""
    if not isinstance(value, bool | np.bool_):
        raise refuse(name, value, "True or False")
    return bool(value)


def one_of(name: str, value: Any, options: Collection[T]) -> T:
    """The option that equals `value`."""
    for option in options:
        if not isinstance(value, np.ndarray) and option == value:
            return option
    raise refuse(name, value, "one of " + ", ".join(map(repr, options)))


def instance(name: str, value: Any, kind: type[T]) -> T:
    """`value`, if it is a `kind`."""
    if not isinstance(value, kind):
        raise refuse(name, value, f"a {kind.__name__}")
    return value


def numbers(name: str, value: Any, wanted: str, ndim: Collection[int]) -> Array:
    """A read-only float copy of `value`, whose count of axes is in `ndim`."""
    try:
        array = np.asarray(value)
    except (TypeError, ValueError):
        raise refuse(name, value, wanted) from None
    if array.dtype.kind not in "iuf" or array.ndim not in ndim:
        raise refuse(name, value, wanted)
    array = array.astype(float)
    fine = np.abs(array) <= LARGEST
    if not fine.all():
        where = np.argwhere(~fine)[0].tolist()
        raise refuse(f"{name}{where or ''}", array[tuple(where)], f"finite and below {LARGEST:g}")
    return frozen(array)


def frozen(array: Array) -> Array:
    """`array`, made read-only."""
    array.setflags(write=False)
    return array


def _is_finite(value: Any) -> bool:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, bool) or not isinstance(value, Real):
        return False
    return isinstance(value, int) or math.isfinite(value)
