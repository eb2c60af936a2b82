"""How long work tells where it is, and gets the chance to be stopped."""

import secrets
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from functools import partial
from typing import Any

from . import checks, runtime

Listener = Callable[[str], object]
Progress = bool | Listener

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)
_PATIENCE = 1.5  # seconds of silence before the default line appears
_START = "starting a search"
_WARNING = "cannot be interrupted, except by restarting the kernel"


def report(text: str) -> None:
    """Tell the listener, if there is one. It may raise, and so end the work."""
    if listener := _listener.get():
        listener(text)


def current_listener() -> Listener | None:
    return _listener.get()


@contextmanager
def listening(progress: Progress) -> Iterator[None]:
    """Send the block's reports to a function, nowhere (False), or the usual place (True).

    The usual place is an outer block's listener, or else a line that is wiped at the end.
    """
    line = _Line()
    usual = _listener.get() or throttled(line.show, _PATIENCE)
    if not callable(progress):
        progress = usual if checks.flag("progress", progress) else _ignore
    token = _listener.set(progress)
    try:
        yield
    finally:
        _listener.reset(token)
        line.wipe()


@contextmanager
def searching(progress: Progress) -> Iterator[None]:
    """`listening`, for work that may be long. In a browser, a warning comes first."""
    with ExitStack() as stack:
        if runtime.IN_BROWSER:
            stack.enter_context(listening(True))  # even for a caller who wants no reports
            report(_START)
        stack.enter_context(listening(progress))
        yield


def throttled(show: Listener, patience: float) -> Listener:
    """A listener that shows a few reports a second, once `patience` seconds have passed."""
    due = time.monotonic() + patience

    def listener(text: str) -> None:
        nonlocal due
        if time.monotonic() > due or text.endswith(_START):
            due = time.monotonic() + 0.2
            show(f"{text} ({_WARNING})" if runtime.IN_BROWSER else text)

    return listener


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
        self.name, self.shown = secrets.token_hex(8), ""

    def wipe(self) -> None:
        if self.shown:
            self.show("")

    def show(self, text: str) -> None:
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
