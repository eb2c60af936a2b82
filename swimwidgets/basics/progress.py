"""How long work tells where it is, and gets the chance to be stopped."""

import secrets
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from typing import Any

from . import checks

Listener = Callable[[str], object]
Progress = bool | Listener

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)
_PATIENCE = 1.5  # seconds of silence before the default line appears


def report(text: str) -> None:
    """Tell the listener, if there is one. It may raise, and so end the work."""
    if listener := _listener.get():
        listener(text)


@contextmanager
def listening(progress: Progress) -> Iterator[None]:
    """Send the block's reports to a function, nowhere (False), or the usual place (True).

    The usual place is an outer block's listener, or else a line that is wiped at the end.
    """
    line = _Line()
    if not callable(progress):
        progress = (_listener.get() or line) if checks.flag("progress", progress) else _ignore
    token = _listener.set(progress)
    try:
        yield
    finally:
        _listener.reset(token)
        line.wipe()


@contextmanager
def step(name: str) -> Iterator[None]:
    """Put `name` before each report of the block."""
    outer = _listener.get() or _ignore
    outer(name)
    with listening(lambda text: outer(f"{name}: {text}")):
        yield


def _ignore(text: str) -> None:
    pass


class _Line:
    """One line that rewrites itself, in a notebook or a terminal. A file or a pipe gets none."""

    def __init__(self) -> None:
        self.due, self.shown = time.monotonic() + _PATIENCE, ""
        self.name = secrets.token_hex(8)

    def __call__(self, text: str) -> None:
        if time.monotonic() > self.due:
            self.due = time.monotonic() + 0.2
            self._show(text)

    def wipe(self) -> None:
        if self.shown:
            self._show("")

    def _show(self, text: str) -> None:
        ipython = sys.modules.get("IPython")
        if ipython and hasattr(ipython.get_ipython(), "kernel"):
            # nbval compares new outputs and ignores updates, so the output itself starts empty.
            publish = partial(
                ipython.get_ipython().display_pub.publish, transient={"display_id": self.name}
            )
            if not self.shown:
                publish({})
            publish({"text/plain": text} if text else {}, update=True)
        elif _is_terminal(sys.stderr):
            print(
                f"\r{text:{len(self.shown)}}", end="" if text else "\r", file=sys.stderr, flush=True
            )
        self.shown = text


def _is_terminal(stream: Any) -> bool:
    try:
        return bool(stream.isatty())
    except (AttributeError, ValueError):  # None under pythonw, a logger's stand-in, or closed
        return False
