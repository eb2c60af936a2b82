"""`SwimError`, and the checks that turn a user's argument into a value the solvers can trust."""

import math
import reprlib
import sys
from collections.abc import Collection
from datetime import date, timedelta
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
        value = value if value.dtype.kind in "mM" else value.tolist()  # a time would become an int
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
    """A read-only float copy of `value`, whose count of axes is in `ndim`, with no lost value."""
    array = as_array(name, value, wanted)
    if array.dtype.kind not in "iuf" or array.ndim not in ndim:
        raise refuse(name, value, wanted)
    array = array.astype(float)
    fine = np.abs(array) <= LARGEST
    if not fine.all():
        where = np.argwhere(~fine)[0].tolist()
        entry, found = f"{name}{where or ''}", array[tuple(where)]
        if np.isnan(found) and _may_mark_losses(value):
            raise SwimError(f"{entry} is missing (masked, NA or NaN). Fill it in, or leave it out.")
        raise refuse(entry, found, f"finite and below {LARGEST:g}")
    return frozen(array)


def as_array(name: str, value: Any, wanted: str) -> Array:
    """`value` as a plain array, perhaps not a copy, with NaN for what is masked or pandas' NA.

    Dates and durations are refused, since their numbers depend on a hidden unit.
    """
    if isinstance(value, list | tuple) and any(map(_may_mark_losses, value)):
        value = [as_array(name, row, wanted) for row in value]
    try:
        array = np.asarray(value)
        if array.dtype == object:
            array = _as_floats_if_numbers(array)
    except (TypeError, ValueError, OverflowError):
        raise refuse(name, value, wanted) from None
    first = array.flat[0] if array.dtype == object and array.size else None
    if array.dtype.kind in "mM" or isinstance(first, date | timedelta):
        raise SwimError(
            f"{name} must be {wanted}, but it holds dates or durations. Convert them to seconds, "
            'for example with (t - t.min()) / np.timedelta64(1, "s").'
        )
    if isinstance(value, np.ndarray) and array.dtype.kind in "biufc" and hasattr(value, "mask"):
        return np.where(value.mask, np.nan, array)
    return array


def frozen(array: Array) -> Array:
    """`array`, made read-only."""
    array.setflags(write=False)
    return array


def _may_mark_losses(value: Any) -> bool:
    """Masked arrays and pandas' tables do. numpy drops the mask when it converts them."""
    return hasattr(value, "mask")


def _as_floats_if_numbers(objects: Array) -> Array:
    """pandas' nullable columns come as objects. Only a program that imported pandas has its NA."""
    missing = getattr(sys.modules.get("pandas"), "NA", math.nan)
    items = [math.nan if item is missing else item for item in objects.flat]
    return np.array(items, float).reshape(objects.shape) if all(map(_is_real, items)) else objects


def _is_real(value: Any) -> bool:
    """numpy counts a timedelta64 as an integer, and Python a bool."""
    return isinstance(value, Real) and not isinstance(value, bool | np.timedelta64)


def _is_finite(value: Any) -> bool:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    return _is_real(value) and (isinstance(value, int) or math.isfinite(value))
