"""The base of every widget: controls in, a scene out."""

import base64
import math
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

import ipywidgets

from ..basics import checks
from ..basics.checks import SwimError
from ..basics.disk import PathLike, replace_file, writable
from ..render.layout import lay_out
from ..render.payload import pack
from ..render.style import THEMES
from ..scenes.scene import Scene
from .controls import Control, Slider, Switch
from .view import View

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Settings = SimpleNamespace


class SwimWidget(ipywidgets.VBox):
    """Subclass this, declare controls as class attributes, and write `solve` and `draw`.

    Parameters
    ----------
    *values, **named
        Starting values of the controls, in the order of their declaration or by name.
    playing : bool
        Whether the animation runs. A trait, like each control.
    """

    playing = Switch(True)

    def __init__(self, *values: Any, **named: Any) -> None:
        self._controls: dict[str, Control] = self._declared(lambda v: isinstance(v, Control))
        del self._controls["playing"]
        names, known = list(self._controls), {*self._controls, "playing", "layout"}
        extra = [
            *values[len(names) :],
            *(n for n in named if n not in known or n in names[: len(values)]),
        ]
        if extra:
            raise SwimError(
                f"{type(self).__name__} takes {', '.join(names)} and playing, once each, "
                f"but was also given {extra[0]!r}."
            )
        # This checks each value before any model is opened, so that a refusal leaks nothing.
        super().__init__(**dict(zip(names, values, strict=False)), **named)
        self._lock = threading.RLock()
        self._muted = self._held = False
        self._outcome: tuple[Any, str, Scene] = (None, "", Scene())
        self._solved: Settings | None = None
        sliders = [c for c in self._controls.values() if isinstance(c, Slider)]
        self._view = View(
            playing=self.playing, stops={c.label or c.name: c._stops() for c in sliders}
        )
        built = {n: c._build(partial(self._picked, n)) for n, c in self._controls.items()}
        self._inputs = {name: widget for name, widget in built.items() if widget is not None}
        bar = ipywidgets.Box([*self._inputs.values(), *self._buttons()])
        bar.add_class("swim-controls")
        self.add_class("swimwidgets")
        self._refresh()
        self.children = [bar, self._view]
        self.observe(self._refresh, names)
        self.observe(lambda change: setattr(self._view, "playing", change["new"]), "playing")
        self._view.observe(lambda change: setattr(self, "playing", change["new"]), "playing")

    def solve(self, settings: Settings) -> Any:
        """The result for `settings`, which has each control's value as an attribute.

        A `SwimError` raised here is shown to the student, in place of the picture.
        """
        raise NotImplementedError("a widget needs a solve(self, settings) method")

    def draw(self, settings: Settings, result: Any) -> Scene:
        """The picture of `result`."""
        raise NotImplementedError("a widget needs a draw(self, settings, result) method")

    @property
    def result(self) -> Any:
        """What `solve` gave for the present settings, or None if it failed."""
        return self._outcome[0]

    @property
    def message(self) -> str:
        """Why the last request failed, as the student sees it. Empty if all is well."""
        return self._outcome[1]

    @property
    def scene(self) -> Scene:
        """The present picture, as data."""
        return self._outcome[2]

    def figure(self, *, phase: float | None = None, theme: str = "light") -> "Figure":
        """The picture as a new matplotlib figure, which pyplot knows nothing of.

        Parameters
        ----------
        phase : float, optional
            The moment, from 0 to 1 period. By default, where the animation was last paused.
        theme : "light" or "dark"
        """
        from ..render.figure import still
        from ..render.files import MATPLOTLIB

        plan = lay_out(self.scene)
        with MATPLOTLIB:
            return still(plan, self._phase(phase), checks.one_of("theme", theme, THEMES))

    def save(self, path: PathLike, *, phase: float | None = None, theme: str = "light") -> None:
        """Write the picture as PNG, SVG or PDF, by the extension of `path`."""
        from ..render.files import picture

        path = writable(path)
        kind = checks.one_of("The extension", path.suffix.lower(), [".png", ".svg", ".pdf"])[1:]
        theme = checks.one_of("theme", theme, THEMES)
        replace_file(path, picture(lay_out(self.scene), kind, self._phase(phase), theme))

    def close(self) -> None:
        """Remove the widget from the page, and free every model that it opened."""
        if self.comm is not None:
            parts = list(_parts(self))
            self.unobserve_all()
            super().close()
            for part in parts:
                part.close()

    def __repr__(self) -> str:
        shown = (f"{n}={c._describe(getattr(self, n))}" for n, c in self._controls.items())
        return f"{type(self).__name__}({', '.join(shown)})"

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        """The live widget, and a PNG for the viewers that have no kernel."""
        from ..render.files import preview

        png = base64.b64encode(preview(lay_out(self.scene), self._view.phase)).decode()
        live = super()._repr_mimebundle_(**kwargs) if self.comm is not None else {}
        return {**live, "text/plain": repr(self), "image/png": png}

    def _draw_failure(self, settings: Settings) -> Scene:
        """What to show with the reason, when there is no result."""
        return Scene()

    def _adapt(self, settings: Settings, result: Any) -> None:
        """Fit the ranges of the ipywidgets in `_inputs` to a new result."""

    def _settings(self) -> Settings:
        return Settings(**{name: getattr(self, name) for name in self._controls})

    def _phase(self, phase: float | None) -> float:
        return self._view.phase if phase is None else checks.number("phase", phase, 0, 1)

    def _declared(self, wanted: Callable[[Any], bool]) -> dict[str, Any]:
        """Class attributes in the order of their declaration, the base's first."""
        ours = [kind for kind in type(self).__mro__ if kind not in ipywidgets.VBox.__mro__]
        attributes = {name: value for kind in ours[::-1] for name, value in vars(kind).items()}
        return {name: value for name, value in attributes.items() if wanted(value)}

    def _buttons(self) -> Iterator[ipywidgets.Widget]:
        for method in self._declared(lambda value: hasattr(value, "_button_label")).values():
            button = ipywidgets.Button(description=method._button_label)
            button.on_click(lambda _, method=method: self._guarded(method, self))
            yield button

    def _picked(self, name: str, value: Any) -> None:
        with self._lock:
            # A slider echoes each value that it is given, to within rounding.
            if self._muted or (
                isinstance(value, float) and math.isclose(value, getattr(self, name))
            ):
                return
        self._guarded(setattr, self, name, value)

    def _guarded(self, action: Callable[..., Any], *arguments: Any) -> None:
        """Run a callback. Its error would reach only the log console, so show it here."""
        try:
            action(*arguments)
        except Exception as error:
            with self._lock:
                result, _, scene = self._outcome
                self._outcome = (result, _reason(error), scene)
                self._view.scene = pack(lay_out(replace(scene, note=_reason(error))))

    @contextmanager
    def _together(self) -> Iterator[None]:
        """Change several traits for the price of one update."""
        self._held = True
        try:
            yield
        finally:
            self._held = False
            self._refresh()

    def _refresh(self, _: object = None) -> None:
        if not self._held:
            with self._lock:
                settings = self._settings()
                self._publish(settings, *self._attempt(settings))

    def _attempt(self, settings: Settings) -> tuple[Any, str, Scene, dict[str, Any]]:
        """The result, the reason for its failure, its scene, and that packed for the browser."""
        try:
            result = self.solve(settings)
            scene = checks.instance("What draw() returns", self.draw(settings, result), Scene)
            return result, "", scene, pack(lay_out(scene))
        except Exception as error:
            scene = replace(self._draw_failure(settings), note=_reason(error))
            return None, scene.note, scene, pack(lay_out(scene))

    def _publish(
        self, settings: Settings, result: Any, message: str, scene: Scene, packed: dict[str, Any]
    ) -> None:
        self._outcome = (result, message, scene)
        self._view.scene = packed  # first, because the student is waiting for it
        self._muted = True
        try:
            self._adapt(settings, result)
            for name, widget in self._inputs.items():
                self._controls[name]._show(widget, getattr(self, name))
        finally:
            self._muted = False


def _reason(error: Exception) -> str:
    return str(error) if isinstance(error, SwimError) else f"{type(error).__name__}: {error}"


def _parts(widget: ipywidgets.Widget) -> Iterator[ipywidgets.Widget]:
    """The models that belong to `widget`: children, layouts and styles, at any depth."""
    owned = [
        *getattr(widget, "children", ()),
        getattr(widget, "layout", 0),
        getattr(widget, "style", 0),
    ]
    for part in owned:
        if isinstance(part, ipywidgets.Widget):
            yield from _parts(part)
            yield part
