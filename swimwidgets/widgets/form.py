"""A widget's controls: their values, and the ipywidgets that show them."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from types import SimpleNamespace
from typing import Any

import ipywidgets

from .declarations import Declarations
from .slider import SliderBox


class Settings(SimpleNamespace):
    """What `solve` and `draw` are given: the value of each control, as an attribute."""


class Form:
    """Keeps the traits of `widget` and their ipywidgets alike.

    Attributes
    ----------
    controls : dict of name to Control
    inputs : dict of name to ipywidget
        For the controls that have one, in their order on the page.
    folded : list of names
        The controls, and the methods with buttons, that appear only under "More".
    overruled : dict of a control's name to a pair
        Its value when the picture was made, and the value that the widget chose in its place.
    lock : threading.RLock
        Held while the widget changes, since a result may arrive on another thread.
    """

    def __init__(
        self,
        widget: ipywidgets.Widget,
        declared: Declarations,
        picked: Callable[[str, Any], None],
    ) -> None:
        self._widget, self._declared, self.controls = widget, declared, declared.controls
        self.lock, self._quiet = threading.RLock(), False
        self.overruled: dict[str, tuple[Any, Any]] = {}
        built = {
            name: each.build_input(partial(picked, name)) for name, each in self.controls.items()
        }
        visible = [name for name, part in built.items() if part is not None]
        self.folded = declared.folded(visible)
        self.inputs = {name: built[name] for name in sorted(visible, key=self.folded.__contains__)}

    @property
    def sliders(self) -> dict[str, SliderBox]:
        return {name: box for name, box in self.inputs.items() if isinstance(box, SliderBox)}

    @property
    def is_quiet(self) -> bool:
        """Whether this thread is inside `quietly`. It waits for another that is."""
        with self.lock:
            return self._quiet

    @contextmanager
    def quietly(self) -> Iterator[None]:
        """Mark the changes of the block as not the user's."""
        with self.lock:
            before, self._quiet = self._quiet, True
            try:
                yield
            finally:
                self._quiet = before

    def settings(self, **changes: Any) -> Settings:
        """The present values, or what they would be after these changes."""
        values = {
            name: getattr(self._widget, name) for name in [*self.controls, *self._declared.replaced]
        }
        return Settings(**self._declared.removed | values | self.resets(*changes) | changes)

    def resets(self, *changed: str) -> dict[str, Any]:
        """The values that other controls go back to, when the `changed` ones are set."""
        wanted = (
            self.controls[name].controls_to_reset for name in changed if name in self.controls
        )
        return {name: v for each in wanted for name, v in each.items() if name in self.controls}

    def in_effect(self, settings: Settings, result: Any) -> dict[str, Any]:
        """The values that the widget chose for `result`, in place of those in `settings`."""
        chosen = {
            name: control.value_in_effect(settings, result)
            for name, control in self.controls.items()
            if control.value_in_effect and result is not None
        }
        return {name: value for name, value in chosen.items() if value is not None}

    def show_values(self) -> None:
        with self.quietly():
            for name, part in self.inputs.items():
                value = getattr(self._widget, name)
                if name in self.overruled and self.overruled[name][0] == value:
                    value = self.overruled[name][1]
                self.controls[name].update_input(part, value)
