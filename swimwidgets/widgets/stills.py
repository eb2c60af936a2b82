"""Keeps a picture of each widget in its notebook, for whoever opens that without a kernel.

The picture is an output of its own, after the live widget's. The page hides it while the live view
is there (render/canvas/notebook.css). It has no text, so nbval sees the one repr that it expects.
A kernel in a browser keeps a note instead, since drawing would hold up the controls.
"""

import base64
import hashlib
import secrets
import sys
import threading
import time
from collections.abc import Iterator
from typing import Any
from weakref import WeakSet, WeakValueDictionary

import ipywidgets
from IPython import get_ipython
from IPython.display import display

from ..basics import runtime
from ..basics.progress import listening
from ..render.layout import lay_out
from ..render.mark_plans import Plan
from .static import is_static
from .updater import Updater
from .worker import Worker

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_FOOTER = "This is a saved picture. Run its cell to get the live widget."
_NO_PICTURE = '<p class="swim-no-still">To see this widget, choose <b>Run ▸ Run All Cells</b>.</p>'
_PAUSE = 0.4  # seconds after a change, in which a redraw would slow the live picture down

_unwatched: "WeakSet[Stills]" = WeakSet()
_by_widget: "WeakValueDictionary[int, Stills]" = WeakValueDictionary()


class Stills:
    """The pictures of one widget: one for each time that it was displayed."""

    def __init__(self, updater: Updater) -> None:
        self._updater, self._painter = updater, Worker()
        self._outputs: list[str] = []  # their display ids
        self._publishing = threading.Lock()  # so that no picture arrives after the closing blank
        self._drawn: object = None
        self._watched = False
        self._resume_at = 0.0
        updater.before_update.append(self._pause)
        _by_widget[id(updater.widget)] = self
        _install()

    def bundle(self) -> tuple[dict[str, str], dict[str, Any]]:
        """The data and the metadata of an output that shows the present picture."""
        from ..render.files import preview

        updater = self._updater
        outcome = updater.settled_outcome()
        self._drawn = outcome.scene, updater.view.phase
        plan = lay_out(outcome.scene) | {"footer": _FOOTER if updater.form.inputs else ""}
        png = preview(plan, updater.view.phase)
        if not self._watched:
            updater.view.stills = [*updater.view.stills, hashlib.sha256(png).hexdigest()]
        return _as_data(png), {"swimwidgets": {}, "image/png": {"alt": _alt_text(plan)}}

    def before_display(self) -> None:
        """In a browser, this is the last moment at which a refinement holds up no control."""
        if runtime.IN_BROWSER:
            with listening(True):
                self._updater.settled_outcome()

    def add(self) -> None:
        """Put one more picture in the notebook."""
        if runtime.IN_BROWSER:
            display({"text/html": _NO_PICTURE}, raw=True)
            return
        name = secrets.token_hex(8)
        _publish(*self.bundle(), name)
        self._outputs.append(name)
        if not self._watched:
            _unwatched.add(self)

    def hand_rested(self) -> None:
        """A browser shows the widget, and the student has paused. All its views look alike."""
        self._watched = True
        _unwatched.discard(self)
        if self._outputs:
            self._painter.submit(self._redraw_between_updates)

    def cell_ended(self) -> None:
        """With no browser, earlier pictures stay: notes may show a widget before and after."""
        self._redraw(self._outputs[-1:])

    def close(self) -> None:
        """A closed widget leaves the page. With no page, its picture is all that there was."""
        self._painter.cancel()
        _unwatched.discard(self)
        with self._publishing:
            outputs, self._outputs = self._outputs, []
        for name in outputs if self._watched else []:
            _publish(*_blank(), name, update=True)  # the classic notebook ignores an empty output

    def _pause(self) -> None:
        self._resume_at = time.monotonic() + _PAUSE

    def _redraw_between_updates(self, job: object) -> None:
        shown = self._updater.view.scene
        self._updater.settled_outcome()
        if self._updater.view.scene != shown:
            return  # it had not rested yet, and the view will tell us when it has
        with listening(lambda _: time.sleep(max(self._resume_at - time.monotonic(), 0))):
            self._redraw(self._outputs)

    def _redraw(self, outputs: list[str]) -> None:
        if outputs and self._drawn != (self._updater.outcome().scene, self._updater.view.phase):
            bundle = self.bundle()
            with self._publishing:
                for name in outputs if self._outputs else []:  # unless it was closed meanwhile
                    _publish(*bundle, name, update=True)


def live_bundle(widget: ipywidgets.Widget) -> dict[str, Any]:
    """The data of the output that holds the widget itself."""
    data: dict[str, Any] = {"text/plain": repr(widget)}
    if widget.comm is not None:
        data[WIDGET_VIEW] = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
    return data


def _alt_text(plan: Plan) -> str:
    parts = (plan[part].strip() for part in ("caption", "description", "note"))
    sentences = (part if part[-1] in ".!?" else f"{part}." for part in parts if part)
    return " ".join(sentences) or "A diagram."


def _blank() -> tuple[dict[str, str], dict[str, Any]]:
    """The data and the metadata of an image that shows nothing, and says nothing."""
    from ..render.files import blank

    return _as_data(blank()), {"image/png": {"alt": ""}}


def _as_data(png: bytes) -> dict[str, str]:
    return {"image/png": base64.b64encode(png).decode()}


def _publish(
    data: dict[str, str], metadata: dict[str, Any], name: str, update: bool = False
) -> None:
    publisher = get_ipython().display_pub
    publisher.publish(data, metadata=metadata, transient={"display_id": name}, update=update)


def _install() -> None:
    """Have the kernel display boxes through `_display`. A box does not tell its children."""
    shell = get_ipython()
    if hasattr(shell, "kernel") and _after_cell not in shell.events.callbacks["post_run_cell"]:
        shell.events.register("post_run_cell", _after_cell)
        shell.display_formatter.ipython_display_formatter.for_type(ipywidgets.Box, _display)


def _display(box: ipywidgets.Box) -> None:
    """Display a box as usual, and then the picture of each widget of ours that is in it."""
    if is_static(box):
        raise NotImplementedError  # so that IPython asks static.py
    ours = list(_ours_in(box))
    for stills in ours:
        stills.before_display()
    has_id = _is_displayed_with_an_id()
    if id(box) in _by_widget and not has_id:
        _display_without_repr(live_bundle(box))
    elif id(box) not in _by_widget and getattr(box, "_ipython_display_", None):  # ipywidgets 7
        box._ipython_display_()
    elif ours and box.comm is not None and not has_id:
        _display_without_repr(box._repr_mimebundle_())
    else:
        raise NotImplementedError  # which tells IPython to go on as if we were not here
    for stills in ours:
        stills.add()


def _display_without_repr(data: dict[str, Any]) -> None:
    """A viewer with no widgets prefers any image to the repr, and nbval compares no image."""
    image, metadata = ({}, {}) if runtime.IN_BROWSER else _blank()
    display(image | data, metadata=metadata, raw=True)


def _is_displayed_with_an_id() -> bool:
    """Whether the call of `display` that led here has a `display_id`, which no formatter is told.

    Such a display must be a single output, so that an update replaces all of it.
    """
    frame = sys._getframe()
    while frame.f_back and frame.f_code is not display.__code__:
        frame = frame.f_back
    return frame.f_code is display.__code__ and bool(frame.f_locals["transient"])


def _ours_in(widget: ipywidgets.Widget) -> Iterator[Stills]:
    if id(widget) in _by_widget:
        yield _by_widget[id(widget)]
    else:
        for child in getattr(widget, "children", ()):
            yield from _ours_in(child)


def _after_cell(result: object = None) -> None:
    for stills in list(_unwatched):
        stills.cell_ended()
