"""Makes a bug in a widget's own code fail its cell, when a program runs the notebook.

A widget catches such a bug, so that a student keeps the controls and can read the traceback. But
nbval, nbconvert and MyST-NB would then pass it. So at the end of each of their cells we wait for
all work in the background, and hand the first bug to the kernel as the error of that cell.
"""

import os
from collections.abc import Callable
from typing import Any

from IPython import get_ipython

# Both since a cell last ended.
_waits: set[Callable[[], object]] = set()
_first: list[Exception] = []  # the first bug, if there was one


def before_judging(wait: Callable[[], object]) -> None:
    """Work has started in the background. `wait` returns when that has had its chance to crash."""
    if _follow_cells():
        _waits.add(wait)


def report(bug: Exception) -> None:
    """A widget has caught `bug`, on any thread."""
    if _follow_cells() and not _first:
        _first.append(bug)


def _follow_cells() -> bool:
    """Hear of the end of each cell from now on. False outside a Jupyter kernel."""
    shell = get_ipython()
    if not hasattr(shell, "kernel"):
        return False
    if _after_cell not in shell.events.callbacks["post_run_cell"]:
        shell.events.register("post_run_cell", _after_cell)
    return True


def _is_unattended(shell: Any) -> bool:
    """Whether the request for this cell says that nobody is there to answer `input()`.

    Voilà says so too, but it runs the cells for a student.
    """
    request = getattr(shell, "parent_header", None) or {}
    by_voila = "VOILA_PREHEAT" in os.environ  # "True" or "False", in each of its kernels
    return request.get("content", {}).get("allow_stdin") is False and not by_voila


def _after_cell(result: Any) -> None:
    shell = get_ipython()
    try:
        if result is not None and result.success and _is_unattended(shell):
            while _waits:
                _waits.pop()()
            for bug in _first[:1]:
                # nbval goes by the message that this sends, and nbclient by the cell's result.
                shell.showtraceback((type(bug), bug, bug.__traceback__), tb_offset=0)
                result.error_in_exec = bug
    finally:
        _waits.clear()
        _first.clear()
