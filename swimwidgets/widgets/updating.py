"""How a change of a control becomes a new picture, at once or in the background."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from types import SimpleNamespace
from typing import Any

import ipywidgets

from ..basics import checks
from ..basics.checks import SwimError
from ..basics.one_thread import one_thread
from ..basics.progress import listening
from ..scenes.scene import Scene
from .controls import Control
from .outcome import Outcome
from .view import View
from .worker import Job, Worker

Settings = SimpleNamespace
_GRACE = 0.1  # seconds that a callback waits for slow work


class Updating:
    """The update cycle of `SwimWidget`, which supplies the controls and the view."""

    slow = False
    _has_stroke = False  # whether Download offers `_stroke` as JSON
    playing: Any
    _controls: dict[str, Control]
    _inputs: dict[str, ipywidgets.Widget]
    _view: View
    _stills: Any

    def _start(self) -> None:
        self._lock, self._worker, self._muted = threading.RLock(), Worker(), False
        self._scout = Worker(needs_thread=True)
        self._outcome = Outcome.of(None, Scene())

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
    def traceback(self) -> str:
        """Where in the code the last request failed, as text to print. Empty if all is well."""
        self._worker.wait()
        return self._outcome.traceback

    @property
    def scene(self) -> Scene:
        """The present picture, as data."""
        self._worker.wait(for_all=True)
        return self._outcome.scene

    def solve(self, settings: Settings) -> Any:
        """The result for `settings`, which has each control's value as an attribute.

        A `SwimError` raised here is shown to the student, in place of the picture.
        """
        raise NotImplementedError("a widget needs a solve(self, settings) method")

    def draw(self, settings: Settings, result: Any) -> Scene:
        """The picture of `result`."""
        raise NotImplementedError("a widget needs a draw(self, settings, result) method")

    def _draw_failure(self, settings: Settings) -> Scene:
        """What to show with the reason, when there is no result."""
        return Scene()

    def _stroke(self) -> object:
        """The stroke that a JSON file of this widget holds."""
        return getattr(self.result, "stroke", None)

    def _adapt(self, settings: Settings, result: Any) -> dict[str, Any] | None:
        """Fit the ipywidgets in `_inputs` to a new result. Return the traits that follow it."""

    def _settings(self, **changes: Any) -> Settings:
        return Settings(**{name: getattr(self, name) for name in self._controls} | changes)

    def _picked(self, name: str, picked: Any) -> None:
        """The user has moved the control `name`, or typed into it."""
        with self._lock:
            if self._muted:
                return
        self._guarded(self._take, name, picked)
        self._show_values()  # which also puts back what a refused text replaced

    def _take(self, name: str, picked: Any) -> None:
        before, complaint = getattr(self, name), self._outcome.message
        setattr(self, name, self._controls[name]._read(picked))
        if complaint and getattr(self, name) == before:
            self._refresh()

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
            self._outcome = self._outcome.with_error(error)
            self._view.scene = self._outcome.payload
            self._view.traceback = "" if isinstance(error, SwimError) else self._outcome.traceback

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
            self._scout.cancel()
            settings = self._settings()
            if not self.slow:
                with one_thread():
                    for outcome in self._outcomes(settings):
                        self._publish(settings, outcome)
                return
            self._show_values()
            shown = threading.Event()
            job = self._worker.submit(partial(self._work, settings, shown))
        # A short wait lets a quick solve behave like any other: no flash of "working", and the
        # browser thins out a drag by itself.
        shown.wait(_GRACE)
        if not job.answered.is_set():
            with self._lock:
                if not (job.stale or job.answered.is_set() or self._view.status):
                    self._view.status = "Working…"

    def _work(self, settings: Settings, shown: threading.Event, job: Job) -> None:
        with self._showing_progress(job, "Working…"), one_thread():
            for outcome in self._outcomes(settings):
                with self._lock:
                    job.check()
                    self._publish(settings, outcome)
                    if not outcome.preview:
                        job.answered.set()
                    shown.set()
                time.sleep(0.03)  # let the picture go out before more work competes with it
                job.check()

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
        start = time.perf_counter()
        return replace(self._solve_and_draw(settings), seconds=time.perf_counter() - start)

    def _solve_and_draw(self, settings: Settings) -> Outcome:
        try:
            try:
                result = self.solve(settings)
            except SwimError as refusal:
                return Outcome.failure(refusal, self._draw_failure(settings))
            scene = checks.instance("What draw() returns", self.draw(settings, result), Scene)
            return Outcome.of(result, scene)
        except Exception as bug:
            return Outcome.failure(bug, Scene(), crashed=True)

    def _publish(self, settings: Settings, outcome: Outcome) -> None:
        self._outcome = outcome
        self._view.scene = outcome.payload  # first, because the student is waiting for it
        self._view.traceback = outcome.traceback if outcome.crashed else ""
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
