"""Puts one widget together from its parts, and passes the browser's messages to them."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import ipywidgets
import traitlets

from ..basics import runtime
from .ahead import LookAhead
from .declarations import Declarations
from .hooks import button, on_gesture, refinement
from .rows import rows
from .stills import Stills
from .transfers import Transfers
from .updater import Updater
from .view import View


class Parts:
    """All that a `SwimWidget` owns. `borrowed` is a layout of the user's, which stays open."""

    def __init__(self, widget: Any, declared: Declarations, borrowed: object) -> None:
        self.view, self._borrowed = View(), borrowed
        self.updater = updater = Updater(widget, declared, self.view)
        self.stills, self.transfers = Stills(updater), Transfers(updater)
        self.look_ahead = LookAhead(updater)
        self.view.tracks = [box.track.model_id for box in updater.form.sliders.values()]
        traitlets.link((widget, "playing"), (self.view, "playing"))
        self._gesture = partial(updater.guarded, declared.method(widget, on_gesture))
        self.view.observe(lambda change: self._gesture(change["new"]), "gesture")
        self.view.on_msg(lambda _, request, buffers: updater.guarded(self._serve, request, buffers))
        if widget.slow:  # its picture comes from a thread, which could overtake a later opening
            self.view.open()

    def children(self) -> list[ipywidgets.Widget]:
        """New rows of controls and buttons, and the view."""
        form, buttons = self.updater.form, [*self._buttons(), *self.transfers.buttons()]
        self.view.has_controls = bool(form.inputs or buttons)
        self.view.open()
        return [*rows(form.inputs, buttons, form.folded), self.view]

    def stop(self) -> list[ipywidgets.Widget]:
        """End all work, and return the models that are left to close."""
        self.transfers.cancel()
        self.look_ahead.cancel()
        self.stills.close()
        self.updater.close()
        return [model for model in _models(self.updater.widget) if model is not self._borrowed]

    def _buttons(self) -> Iterator[tuple[str, ipywidgets.Widget]]:
        updater = self.updater
        actions = [
            (name, hook.label, partial(getattr(updater.widget, name), *hook.arguments))
            for name, hook in updater.declared.hooks(button)
        ]
        if runtime.IN_BROWSER and updater.widget.slow and updater.declared.hooks(refinement):
            actions.append(("", "Complete the picture", partial(updater.outcome, complete=True)))
        for name, label, action in actions:
            made = ipywidgets.Button(description=label)
            made.on_click(lambda _, action=action: updater.guarded(action))
            yield name, made

    def _serve(self, request: dict[str, Any], buffers: list[memoryview]) -> None:
        """Answer a message from the view."""
        if request["do"] == "rested":
            self.stills.hand_rested()
        elif request["do"] == "look ahead":
            self.look_ahead.request(request["slider"], request["ticket"])
        elif request["do"] in ("pressed", "released"):
            box = list(self.updater.form.sliders.values())[request["slider"]]
            if "stop" in request:
                box.track.set_state({"value": request["stop"]})  # which is not sent back
            with self.updater.form.lock:
                box.set_held(request["do"] == "pressed")
        elif request["do"] == "gestures":  # from render/canvas/gestures.js
            *earlier, last = request["gestures"]
            with self.updater.deferring():
                for gesture in earlier:
                    self._gesture(gesture)
            self._gesture(last)  # by itself, so that no later picture hides its error
            self.view.send({"ticket": request["ticket"]})
        elif request["do"] == "download":
            self.transfers.send(request)
        else:
            self.transfers.receive(request["name"], request["size"], b"".join(buffers))


def _models(widget: ipywidgets.Widget) -> Iterator[ipywidgets.Widget]:
    """The models that belong to `widget`: children, layouts and styles, at any depth."""
    owned = [
        *getattr(widget, "children", ()),
        getattr(widget, "layout", 0),
        getattr(widget, "style", 0),
    ]
    for part in owned:
        if isinstance(part, ipywidgets.Widget):
            yield from _models(part)
            yield part
