"""Warnings about input that is allowed, and is probably a slip."""

import math
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

FULL_TURN = 2 * math.pi  # no joint that is meant goes farther

_wanted = ContextVar("wanted", default=True)


class SwimWarning(UserWarning):
    """The input is allowed, but is probably not what was meant. The text names a likely cause."""

    __module__ = "swimwidgets"


def warn(text: str) -> None:
    """Blame the nearest line outside this package."""
    if not _wanted.get():
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("swimwidgets."):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, SwimWarning, stacklevel=level)


@contextmanager
def unwarned() -> Iterator[None]:
    """For code that tells its user in another way. Unlike a warnings filter, it suits threads."""
    token = _wanted.set(False)
    try:
        yield
    finally:
        _wanted.reset(token)
