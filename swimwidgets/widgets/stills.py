"""Keeps a picture of each widget in its notebook, for whoever opens that without a kernel.

The picture is an output of its own, after the live widget's. The page hides it while the live view
is there (render/canvas/notebook.css). It has no text, so nbval sees the one repr that it expects.
"""

import base64
import secrets
import threading
from collections.abc import Iterator
from typing import Any
from weakref import WeakSet

import ipywidgets
from IPython import get_ipython
from IPython.display import display

from ..render.layout import lay_out
from .updating import Updating
from .worker import Worker

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_FOOTER = "This is a saved picture. Run its cell to get the live widget."
_PATIENCE = 5  # seconds; slow trimmings of a picture must not hold the notebook back

_unwatched: "WeakSet[Stills]" = WeakSet()


class Stills:
    """The pictures of one widget: one for each time that it was displayed."""

    def __init__(self, widget: Updating) -> None:
        self._widget, self._painter = widget, Worker()
        self._outputs: list[str] = []  # their display ids
        self._publishing = threading.Lock()  # so that no picture arrives after the closing blank
        self._drawn: object = None
        self._watched = False
        _install()

    def bundle(self) -> tuple[dict[str, str], dict[str, Any]]:
        """The data and the metadata of an output that shows the present picture."""
        from ..render.files import preview

        widget = self._widget
        widget._worker.wait()
        widget._worker.wait(for_all=True, patience=_PATIENCE)
        outcome, self._drawn = widget._outcome, self._moment()
        plan = lay_out(outcome.scene) | {"footer": _FOOTER if widget._inputs else ""}
        ours = {"crash": outcome.traceback} if outcome.crashed else {}
        return _as_data(preview(plan, widget._view.phase)), {"swimwidgets": ours}

    def add(self) -> None:
        """Put one more picture in the notebook."""
        name = secrets.token_hex(8)
        _publish(*self.bundle(), name)
        self._outputs.append(name)
        if not self._watched:
            _unwatched.add(self)

    def hand_rested(self) -> None:
        """A browser shows the widget, and the student has paused. All its views look alike."""
        self._watched = True
        _unwatched.discard(self)
        self._painter.submit(lambda _: self._redraw(self._outputs))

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
            from ..render.files import blank

            # The classic notebook would ignore an empty output.
            _publish(_as_data(blank()), {}, name, update=True)

    def _moment(self) -> object:
        return self._widget._outcome.scene, self._widget._view.phase

    def _redraw(self, outputs: list[str]) -> None:
        self._widget._worker.wait()
        if outputs and self._drawn != self._moment():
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
    ours = list(_ours_in(box))
    if isinstance(box, Updating):
        display(live_bundle(box), raw=True)
    elif getattr(box, "_ipython_display_", None):  # ipywidgets 7
        box._ipython_display_()
    elif ours and box.comm is not None:
        display(box._repr_mimebundle_(), raw=True)
    else:
        raise NotImplementedError  # which tells IPython to go on as if we were not here
    for stills in ours:
        stills.add()


def _ours_in(widget: ipywidgets.Widget) -> Iterator[Stills]:
    if isinstance(widget, Updating):
        yield widget._stills
    else:
        for child in getattr(widget, "children", ()):
            yield from _ours_in(child)


def _after_cell(result: object = None) -> None:
    for stills in list(_unwatched):
        stills.cell_ended()
