"""The base of every widget: controls in, a scene out."""

import base64
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

import ipywidgets

from ..basics import checks
from ..basics.checks import SwimError
from ..basics.disk import PathLike, replace_file, writable
from ..basics.progress import Progress, listening
from ..render.layout import lay_out
from ..render.payload import pack
from ..render.style import THEMES
from ..scenes.scene import Scene
from .controls import Control, Slider, Switch
from .export import FORMATS, Vary, export
from .view import View
from .worker import Job, Worker

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Settings = SimpleNamespace
_GRACE = 0.1  # seconds that a callback waits for slow work


@dataclass(frozen=True)
class Outcome:
    """A result or the reason why there is none; its scene; and that, packed for the browser."""

    result: Any
    message: str
    scene: Scene
    payload: dict[str, Any]


class SwimWidget(ipywidgets.VBox):
    """Subclass this, declare controls as class attributes, and write `solve` and `draw`.

    Parameters
    ----------
    *values, **named
        Starting values of the controls, in the order of their declaration or by name.
    playing : bool
        Whether the animation runs. A trait, like each control.

    Attributes
    ----------
    slow : bool
        Set it in your class to solve in the background. The controls then stay free, a newer
        request supersedes an older one, and `result`, `message` and `scene` wait for the latest.
    """

    slow = False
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
        self._lock, self._borrowed = threading.RLock(), named.get("layout")
        self._muted, self._worker, self._saver = False, Worker(), Worker()
        self._outcome = _failure(Scene(), "")
        built = {n: c._build(partial(self._picked, n)) for n, c in self._controls.items()}
        self._inputs = {name: widget for name, widget in built.items() if widget is not None}
        sliders = {
            control.label or name: {"id": self._inputs[name].model_id, "stops": control._stops()}
            for name, control in self._controls.items()
            if isinstance(control, Slider)
        }
        self._view = View(scene=self._outcome.payload, playing=self.playing, sliders=sliders)
        controls, buttons = list(self._inputs.values()), list(self._buttons())
        rows = [controls, buttons] if len(buttons) > 3 else [controls + buttons]
        bars = [ipywidgets.Box(row).add_class("swim-controls") for row in rows]
        self.add_class("swimwidgets")
        self._refresh()
        self.children = [*bars, self._view]
        self.observe(self._refresh, names)
        self.observe(lambda change: setattr(self._view, "playing", change["new"]), "playing")
        self._view.observe(lambda change: setattr(self, "playing", change["new"]), "playing")

        self._view.observe(lambda change: self._guarded(self._gesture, change["new"]), "gesture")
        self._view.on_msg(
            lambda _, request, __: self._saver.submit(
                partial(self._guarded, self._download, request)
            )
        )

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
        self._worker.wait()
        return self._outcome.result

    @property
    def message(self) -> str:
        """Why the last request failed, as the student sees it. Empty if all is well."""
        self._worker.wait()
        return self._outcome.message

    @property
    def scene(self) -> Scene:
        """The present picture, as data."""
        self._worker.wait(for_all=True)
        return self._outcome.scene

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

    def save(
        self,
        path: PathLike,
        *,
        vary: Vary | None = None,
        title: str | None = None,
        phase: float | None = None,
        theme: str | None = None,
        progress: Progress = True,
    ) -> None:
        """Write a picture, a film or a web page, by the extension of `path`.

        Parameters
        ----------
        path : str or Path
            Ending in .png, .svg, .pdf, .gif, .mp4 (which needs ffmpeg) or .html.
        vary : mapping of a control's name to its values, optional
            For .html: compute every combination ahead, so that the page has working sliders.
            At most 500 scenes and 50 MB.
        title : str, optional
            Plain text.
        phase : float, optional
            The moment of a still picture, as in `figure`.
        theme : "light" or "dark", optional
            Pictures are light by default, and a page follows its reader's setting.
        progress : bool or function
            As in `optimal_stroke`.
        """
        path = writable(path)
        kind = checks.one_of("The extension", path.suffix.lower(), [f".{k}" for k in FORMATS])[1:]
        theme = checks.one_of("theme", theme, [*THEMES, None])
        with listening(progress):
            replace_file(path, export(self, kind, self._phase(phase), theme, title, vary))

    def close(self) -> None:
        """Remove the widget from the page, and free every model that it opened."""
        if self.comm is not None:
            self._saver.cancel()
            with self._lock:
                if self._worker.cancel():
                    self._outcome = _failure(
                        Scene(), "The widget was closed before it had an answer."
                    )
            parts = [part for part in _parts(self) if part is not self._borrowed]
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

    def _adapt(self, settings: Settings, result: Any) -> dict[str, Any] | None:
        """Fit the ipywidgets in `_inputs` to a new result. Return the traits that follow it."""

    def _gesture(self, gesture: dict[str, Any]) -> None:
        """Act on what the student did to a panel in the browser."""

    def _settings(self, **changes: Any) -> Settings:
        return Settings(**{name: getattr(self, name) for name in self._controls} | changes)

    def _phase(self, phase: float | None) -> float:
        return self._view.phase if phase is None else checks.number("phase", phase, 0, 1)

    def _declared(self, wanted: Callable[[Any], bool]) -> dict[str, Any]:
        """Class attributes in the order of their declaration, the base's first."""
        ours = [kind for kind in type(self).__mro__ if kind not in ipywidgets.VBox.__mro__]
        attributes = {name: value for kind in ours[::-1] for name, value in vars(kind).items()}
        return {name: value for name, value in attributes.items() if wanted(value)}

    def _actions(self) -> dict[str, Callable[[], object]]:
        """Each button's label, and what it does."""
        methods = self._declared(lambda value: hasattr(value, "_button_label")).values()
        return {method._button_label: partial(method, self) for method in methods}

    def _buttons(self) -> Iterator[ipywidgets.Widget]:
        for label, action in self._actions().items():
            button = ipywidgets.Button(description=label)
            button.on_click(lambda _, action=action: self._guarded(action))
            yield button

    def _picked(self, name: str, value: Any) -> None:
        with self._lock:
            if self._muted:
                return
        self._guarded(setattr, self, name, value)

    def _guarded(self, action: Callable[..., Any], *arguments: Any) -> None:
        """Run a callback. Its error would reach only the log console, so show it here."""
        try:
            action(*arguments)
        except Exception as error:
            self._worker.wait()
            self._tell(error)

    def _tell(self, error: Exception) -> None:
        """Show the reason for a failure, and keep the result and its picture."""
        with self._lock:
            self._outcome = replace(self._outcome, message=_reason(error))
            self._view.scene = pack(lay_out(replace(self._outcome.scene, note=_reason(error))))

    @contextmanager
    def _quietly(self) -> Iterator[None]:
        """Change traits and ipywidgets without setting off an update."""
        with self._lock:
            before, self._muted = self._muted, True
            try:
                yield
            finally:
                self._muted = before

    @contextmanager
    def _together(self) -> Iterator[None]:
        """Change several traits for the price of one update."""
        with self._quietly():
            yield
        self._refresh()

    def _refresh(self, _: object = None) -> None:
        with self._lock:
            if self._muted:
                return
            settings = self._settings()
            if not self.slow:
                for outcome in self._outcomes(settings):
                    self._publish(settings, outcome)
                return
            self._show_values()
            job = self._worker.submit(partial(self._work, settings))
        # A short wait lets a quick solve behave like any other: no flash of "working", and the
        # browser thins out a drag by itself.
        if not job.answered.wait(_GRACE):
            with self._lock:
                if not (job.stale or job.answered.is_set() or self._view.status):
                    self._view.status = "Working…"

    def _work(self, settings: Settings, job: Job) -> None:
        with self._showing_progress(job, "Working…"):
            for outcome in self._outcomes(settings):
                with self._lock:
                    job.check()
                    self._publish(settings, outcome)
                    job.answered.set()
                time.sleep(0.03)  # let the picture go out before more work competes with it
                job.check()

    def _download(self, request: dict[str, Any], job: Job) -> None:
        kind = checks.one_of("The format", request["kind"], FORMATS)
        self._view.status = "Saving…"
        with self._showing_progress(job, "Saving…"):
            content = export(
                self, kind, request["phase"], None if kind == "html" else request["theme"]
            )
        self._view.send(
            {"ticket": request["ticket"], "name": f"{type(self).__name__}.{kind}"}, [content]
        )

    @contextmanager
    def _showing_progress(self, job: Job, doing: str) -> Iterator[None]:
        due = time.monotonic() + _GRACE

        def listener(text: str) -> None:
            nonlocal due
            job.check()
            if time.monotonic() > due:
                due, self._view.status = time.monotonic() + 0.25, f"{doing} {text}"

        try:
            with listening(listener):
                yield
        finally:
            if not job.stale:
                self._view.status = ""

    def _outcomes(self, settings: Settings) -> Iterator[Outcome]:
        """Ever more complete answers. Most widgets have only one."""
        yield self._attempt(settings)

    def _attempt(self, settings: Settings) -> Outcome:
        try:
            result = self.solve(settings)
            scene = checks.instance("What draw() returns", self.draw(settings, result), Scene)
            return Outcome(result, "", scene, pack(lay_out(scene)))
        except Exception as error:
            return _failure(self._draw_failure(settings), _reason(error))

    def _publish(self, settings: Settings, outcome: Outcome) -> None:
        self._outcome = outcome
        self._view.scene = outcome.payload  # first, because the student is waiting for it
        with self._quietly():
            followers = self._adapt(settings, outcome.result) or {}
            try:
                for name, value in followers.items():
                    setattr(self, name, value)
            except Exception as error:  # from an observer, or a linked widget
                self._tell(error)
        self._show_values()
        if followers and self._settings() != Settings(**vars(settings) | followers):
            self._refresh()  # an observer changed something else meanwhile

    def _show_values(self) -> None:
        with self._quietly():
            for name, widget in self._inputs.items():
                self._controls[name]._show(widget, getattr(self, name))


def _failure(scene: Scene, reason: str) -> Outcome:
    scene = replace(scene, note=reason)
    return Outcome(None, reason, scene, pack(lay_out(scene)))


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
