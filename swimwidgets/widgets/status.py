"""The line in a widget's view that tells of work in progress."""

from collections.abc import Iterator
from contextlib import contextmanager

from ..basics import runtime
from ..basics.progress import Listener, current_listener, listening, throttled
from .view import View
from .worker import Job

GRACE = 0.1  # seconds for which work goes unmentioned
WORKING = "Working…"


def listener_for(view: View, doing: str = WORKING) -> Listener:
    """In a browser the work is done for the caller, who gets the reports if it is listening."""
    if runtime.IN_BROWSER and (callers := current_listener()):
        return callers
    return throttled(lambda text: setattr(view, "status", f"{doing} {text}"), GRACE)


@contextmanager
def during_job(view: View, job: Job, doing: str = WORKING) -> Iterator[None]:
    """Show the solvers' reports, and stop the solvers if `job` is superseded."""
    show = listener_for(view, doing)

    def listener(text: str) -> None:
        job.check()
        show(text)

    try:
        with listening(listener):
            yield
    finally:
        if not job.stale:
            view.status = ""


@contextmanager
def during_callback(view: View) -> Iterator[None]:
    """In a browser any search holds up every control, so there even a quick widget tells of it."""
    if not runtime.IN_BROWSER or current_listener():
        yield
        return
    try:
        with listening(listener_for(view)):
            yield
    finally:
        view.status = ""
