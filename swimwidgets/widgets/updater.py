"""How a change of a control becomes a new picture, at once or in the background."""

import math
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from functools import partial
from itertools import product
from typing import Any
from weakref import WeakValueDictionary

from ..basics import runtime
from ..basics.checks import SwimError
from ..basics.one_thread import one_thread
from ..basics.progress import listening
from ..scenes.scene import Scene
from . import crashes, status
from .declarations import Declarations
from .form import Form, Settings
from .hooks import on_change, on_result
from .outcome import Outcome
from .stages import Stages
from .view import View
from .worker import Job, Superseded, Worker

_PATIENCE = 5  # seconds that a cell waits for a refinement

_by_widget: "WeakValueDictionary[int, Updater]" = WeakValueDictionary()


class Updater:
    """The update cycle of one widget.

    Attributes
    ----------
    widget, declared, view
        As given.
    form : Form
    stages : Stages
    before_update : list of functions
        Called when an update starts, to stop work that it makes useless.
    stops : dict of a control's name to its Stops, or None
        Those that `SwimWidget.vary` was given, if it was called.
    """

    def __init__(self, widget: Any, declared: Declarations, view: View) -> None:
        self.widget, self.declared, self.view = widget, declared, view
        self.form, self.stages = Form(widget, declared, self._picked), Stages(widget, declared)
        self.before_update: list[Callable[[], object]] = []
        self.stops: dict[str, Any] | None = None
        self._worker, self._outcome = Worker(), Outcome.of(None, Scene())
        view.scene = self._outcome.payload  # a browser may show the view before the first result
        self._follow = declared.method(widget, on_result)
        self._deferred: list[dict[str, Any]] | None = None
        self._order: list[str] = []
        self._refinement_waits = False
        _by_widget[id(widget)] = self

    @staticmethod
    def find(widget: object) -> "Updater | None":
        return _by_widget.get(id(widget))

    @staticmethod
    def of(widget: object) -> "Updater":
        if id(widget) not in _by_widget:
            kind = type(widget).__name__
            raise SwimError(f"This {kind} is not a SwimWidget, or SwimWidget.__init__ has not run.")
        return _by_widget[id(widget)]

    def start(self) -> None:
        """Show the first picture, and follow the controls from now on."""
        with listening(True) if runtime.IN_BROWSER else nullcontext():  # no view is on show yet
            self.refresh()
        self.widget.observe(self._changed, [*self.form.controls, *self.declared.replaced])

    def outcome(self, complete: bool = False, patience: float = math.inf) -> Outcome:
        """That of the latest request. Waits for its result, and if `complete` for its refinement.

        The refinement is given up after `patience` seconds.
        """
        if not self.form.is_quiet:  # where the result could not be published, and never would come
            self._worker.wait()
            if complete and self._refinement_waits:
                self._refine(patience)
            elif complete:
                self._worker.wait(for_all=True, patience=patience)
        return self._outcome

    def present(self) -> tuple[Outcome, Job | None]:
        """What is on show, and the work that is still to replace it. This does not wait."""
        with self.form.lock:
            return self._outcome, None if self.form.is_quiet else self._worker.unfinished()

    def settled_outcome(self) -> Outcome:
        """With its refinement, unless waiting for that would hold a notebook back."""
        return self.outcome(complete=True, patience=_PATIENCE)

    def refresh(self) -> None:
        """Solve and draw for the present settings."""
        with self.form.lock:
            if self.form.is_quiet:
                return
            for stop in self.before_update:
                stop()
            settings = self.form.settings()
            if not self.widget.slow:
                with one_thread():
                    for outcome in self.stages.outcomes(settings):
                        self._publish(settings, outcome)
                return
            self.form.show_values()
            shown = threading.Event()
            # With one thread, a refinement would hold up the controls. It waits until it is wanted.
            self._refinement_waits = runtime.IN_BROWSER
            outcomes = self.stages.outcomes(settings, refined=not self._refinement_waits)
            job = self._worker.submit(partial(self._work, settings, outcomes, shown))
            crashes.before_judging(self.settled_outcome)
        # A short wait lets a quick solve behave like any other: no flash of "working", and the
        # browser thins out a drag by itself.
        shown.wait(status.GRACE)
        if not job.answered.is_set():
            with self.form.lock:
                if not (job.stale or job.answered.is_set() or self.view.status):
                    self.view.status = status.WORKING

    @contextmanager
    def deferring(self) -> Iterator[list[str]]:
        """Answer all the changes of the block with one update, at its end.

        The block may add the names of controls to the list, in the order in which it sets them.
        """
        if self._deferred is not None:
            yield self._order
            return
        changes = self._deferred = []
        self._order = []
        try:
            yield self._order
        finally:
            self._deferred = None
            if changes:
                self._answer(changes, self._order)

    def guarded(self, action: Callable[..., Any], *arguments: Any) -> None:
        """Run a callback. Its error would reach only the log console, so show it in the widget."""
        try:
            with status.during_callback(self.view):
                action(*arguments)
        except Exception as error:
            self.show_error(error)

    def show_error(self, error: Exception) -> None:
        """Show the reason for a failure, and keep the result and its picture."""
        self.outcome()
        self._tell(error)

    def close(self) -> None:
        with self.form.lock:
            if self._worker.cancel():
                reason = SwimError("The widget was closed before it had a result.")
                self._outcome = Outcome.failure(reason, Scene())

    def _picked(self, name: str, picked: Any) -> None:
        """The user has moved the control `name`, or typed into it."""
        if not self.form.is_quiet:
            self.guarded(self._take, name, picked)
            self.form.show_values()  # which also puts back what a refused text replaced

    def _take(self, name: str, picked: Any) -> None:
        before, complaint = getattr(self.widget, name), self._outcome.message
        setattr(self.widget, name, self.form.controls[name].read_input(picked))
        if name in self.form.overruled and getattr(self.widget, name) == before:
            # The slider showed another number, so to the user this is a change.
            for other, value in self.form.resets(name).items():
                setattr(self.widget, other, value)
        if complaint and getattr(self.widget, name) == before:
            self.refresh()

    def _changed(self, change: dict[str, Any]) -> None:
        """The trait of a control has a new value."""
        if self.form.is_quiet:
            return
        if self._deferred is None:
            self._answer([change])
        else:
            self._deferred.append(change)

    def _answer(self, changes: list[dict[str, Any]], order: Sequence[str] = ()) -> None:
        changed = [change["name"] for change in changes]
        resets: dict[str, Any] = {}
        for name in [*(name for name in changed if name not in order), *order]:
            resets.pop(name, None)  # it was set after the control that resets it
            resets |= self.form.resets(name) if name in changed else {}
        with self.form.quietly():
            for name, value in resets.items():
                setattr(self.widget, name, value)
        self.refresh()
        for change, (method, hook) in product(changes, self.declared.hooks(on_change)):
            if change["name"] in hook.arguments:
                self.guarded(getattr(self.widget, method), change)

    def _refine(self, patience: float) -> None:
        """Do the refinement that has waited. If that takes too long, it waits again."""
        settings, deadline = self.form.settings(), time.monotonic() + patience
        show = status.listener_for(self.view)

        def listener(text: str) -> None:
            self._refinement_waits = time.monotonic() > deadline
            if self._refinement_waits:
                raise Superseded
            show(text)

        self._refinement_waits, outcomes = False, self.stages.refinement(settings)
        with listening(listener):
            self._worker.submit(partial(self._work, settings, outcomes, threading.Event()))

    def _work(
        self, settings: Settings, outcomes: Iterator[Outcome], shown: threading.Event, job: Job
    ) -> None:
        with status.during_job(self.view, job), one_thread():
            for outcome in outcomes:
                with self.form.lock:
                    job.check()
                    self._publish(settings, outcome)
                    if not outcome.preview:
                        job.answered.set()
                    shown.set()
                if not runtime.IN_BROWSER:
                    time.sleep(0.03)  # let the picture go out before more work competes with it
                job.check()

    def _publish(self, settings: Settings, outcome: Outcome) -> None:
        self._show(outcome)  # first, because the student is waiting for it
        self._show_traceback(outcome.crashed)
        followers: dict[str, Any] = {}
        with self.form.quietly():
            try:
                chosen = self.form.in_effect(settings, outcome.result)
                self.form.overruled = {
                    name: (getattr(settings, name), value) for name, value in chosen.items()
                }
                followers = self._follow(settings, outcome.result) or {}
                for name, value in followers.items():
                    setattr(self.widget, name, value)
            except Exception as error:  # from the hook, an observer, or a linked widget
                self._tell(error)
                followers = {}
        self.form.show_values()
        expected = {name: followers.get(name, value) for name, value in vars(settings).items()}
        if followers and vars(self.form.settings()) != expected:
            self.refresh()  # an observer changed something else meanwhile

    def _tell(self, error: Exception) -> None:
        with self.form.lock:
            self._show(self._outcome.with_error(error))
            self._show_traceback(not isinstance(error, SwimError))

    def _show(self, outcome: Outcome) -> None:
        before, self._outcome = self._outcome, outcome
        self.view.scene = outcome.payload
        self.view.phase = time_after(self.view.phase, before, outcome)

    def _show_traceback(self, is_bug: bool) -> None:
        self.view.traceback = self._outcome.traceback if is_bug else ""
        if is_bug and self._outcome.error is not None:
            crashes.report(self._outcome.error)


def time_after(time: float, before: Outcome, after: Outcome) -> float:
    """Where the animation's clock stands when one picture replaces another, as in player.js."""
    if after.payload == before.payload:
        return time
    if after.scene.start != before.scene.start:
        return after.scene.start
    return time % 1 if after.scene.seconds == before.scene.seconds else 0.0
