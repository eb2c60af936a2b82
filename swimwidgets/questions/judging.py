"""Conditions for a judge to set. Each raises a `SwimError` that says what to change."""

from collections.abc import Sequence
from copy import copy
from datetime import timedelta
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..basics import checks
from ..basics.checks import SwimError
from .intervals import LARGEST


def require(condition: object, otherwise: str) -> None:
    """Fail the answer, unless `condition` is true.

    Parameters
    ----------
    condition : bool
        What the answer must satisfy.
    otherwise : str
        The reply if it does not.

    Returns
    -------
    None

    Examples
    --------
    >>> from swimwidgets.questions import require
    >>> require(0.1 > 0.2, "The stroke must cover 0.2.")
    Traceback (most recent call last):
    swimwidgets.SwimError: The stroke must cover 0.2.
    """
    if not condition:
        raise SwimError(otherwise)


def one_number(answer: Any, name: str = "Your answer") -> float:
    """The answer as a float. For anything else, the reply says what it is and how to correct it.

    Parameters
    ----------
    answer : object
        What the student gave.
    name : str, optional
        What the reply calls it.

    Returns
    -------
    float

    Examples
    --------
    >>> from swimwidgets.questions import one_number
    >>> one_number("2")
    Traceback (most recent call last):
    swimwidgets.SwimError: Your answer is text. Give only the number, with no quotation marks.
    """
    if isinstance(answer, str):
        raise SwimError(f"{name} is text. Give only the number, with no quotation marks.")
    if isinstance(answer, complex | np.complexfloating):
        raise SwimError(f"{name} is a complex number. Give a real number.")
    if isinstance(answer, timedelta | np.timedelta64):
        raise SwimError(f"{name} is a timedelta. Give a plain number, in the exercise's unit.")
    if isinstance(answer, list | tuple) or (isinstance(answer, np.ndarray) and answer.ndim):
        raise SwimError(f"{name} {_several_numbers(answer)}")
    return checks.number(name, answer, -LARGEST, LARGEST)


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


def called(answer: Any, parameters: str, *arguments: Any) -> Any:
    """Call the student's function. If it raises an error or returns nothing, the answer fails.

    Parameters
    ----------
    answer : object
        What the student gave.
    parameters : str
        What it must be a function of, in words, for the reply if it is no function.
    *arguments : object
        The function gets a copy of each.

    Returns
    -------
    object
        What the function returned.

    Examples
    --------
    >>> from swimwidgets.questions import called
    >>> called(lambda radius: 2 * radius, "the radius", 3)
    6
    """
    require(
        callable(answer),
        f"Your answer must be a function of {parameters}. Give its name, without parentheses.",
    )
    try:
        returned = answer(*map(copy, arguments))
    except (Exception, SystemExit) as error:
        raise SwimError(f"Your function raised {type(error).__name__}: {error}") from error
    require(returned is not None, "Your function returns nothing. End it with a return statement.")
    return returned


def require_agreement(
    returned: Any, expected: ArrayLike, case: str, within: float, names: Sequence[str] = ()
) -> None:
    """Fail the answer, unless its function returned `expected`. The reply names a wrong entry.

    Parameters
    ----------
    returned : object
        What the student's function returned.
    expected : array_like
        A number, or an array.
    case : str
        The arguments that it was given, in words.
    within : float
        The largest error of an entry. It is absolute, so give it in the units of `expected`.
    names : sequence of str, optional
        What the reply calls each entry of a vector.

    Returns
    -------
    None

    Examples
    --------
    >>> from swimwidgets.questions import require_agreement
    >>> require_agreement([0, 2], [0, 1], "psi = 0", 0.01, names=["vx", "vy"])
    Traceback (most recent call last):
    swimwidgets.SwimError: For psi = 0, vy must be 1, and yours is 2.
    """
    expected, within = np.asarray(expected, float), checks.positive("within", within)
    wanted = f"an array of shape {expected.shape}" if expected.ndim else "one number"
    found = checks.numbers("What your function returns", returned, wanted, ndim=range(5))
    given = f"an array of shape {found.shape}" if found.ndim else "one number"
    require(found.shape == expected.shape, f"Your function must return {wanted}, not {given}.")
    if (wrong := abs(found - expected) > within).any():
        index = tuple(np.argwhere(wrong)[0].tolist())
        entry = f"entry {list(index)}" if index else "the result"
        entry = names[index[0]] if names else entry
        right = round(float(expected[index]), max(6, 2 - int(np.log10(within)))) + 0
        raise SwimError(
            f"For {case}, {entry} must be {right:.4g}, and yours is {found[index]:.4g}."
        )
