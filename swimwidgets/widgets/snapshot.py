"""A widget at the instant when a file of it is asked for. Later changes do not reach the file."""

from dataclasses import dataclass, replace
from operator import attrgetter
from types import SimpleNamespace
from typing import Any

from ..basics import progress, runtime
from ..basics.one_thread import one_thread
from .form import Settings
from .hooks import saves_stroke
from .outcome import Outcome
from .updater import Updater, time_after
from .worker import Job


@dataclass(frozen=True)
class Snapshot:
    """The settings, the picture and the state of the animation.

    Attributes
    ----------
    outcome : Outcome
        What was on show. While `job` is not None, that may belong to earlier settings.
    player : dict
        The `time` in periods, and whether it is `playing`. A browser adds its `speed` and `tab`.
    kept_stroke : object
        The attribute that `saves_stroke` names, unless that is a part of the result.
    """

    updater: Updater
    settings: Settings
    outcome: Outcome
    job: Job | None
    player: dict[str, Any]
    kept_stroke: object = None

    @classmethod
    def take(cls, updater: Updater, with_stroke: bool = False, **player: Any) -> "Snapshot":
        """This does not wait for a solve."""
        name, widget = _stroke_attribute(updater), updater.widget
        kept = _read(widget, name) if with_stroke and not _is_in_result(name) else None
        with updater.form.lock:
            player = {"time": updater.view.phase, "playing": widget.playing} | player
            return cls(updater, updater.form.settings(), *updater.present(), player, kept)

    def solved(self, refined: bool = True) -> "Snapshot":
        """With the outcome of its own settings, even if the widget has since gone on to others."""
        job, updater, settings = self.job, self.updater, self.settings
        if runtime.IN_BROWSER and refined:  # where nothing has changed since `take`
            return replace(self, outcome=updater.outcome(complete=True))
        if job is None:
            return self
        while not (job.stale or (job.finished if refined else job.answered).wait(0.05)):
            progress.report("solving")
        with updater.form.lock:
            superseded, (outcome, _) = job.stale, updater.present()
            if not superseded:
                settings = updater.form.settings()  # some controls follow the result
        if superseded:
            with one_thread():
                *_, outcome = updater.stages.outcomes(settings)
        player = self.player | {"time": time_after(self.player["time"], self.outcome, outcome)}
        return replace(self, settings=settings, outcome=outcome, job=None, player=player)

    @property
    def stroke(self) -> object:
        """What the widget offers as its stroke, or None."""
        if _is_in_result(name := _stroke_attribute(self.updater)):
            return _read(SimpleNamespace(result=self.outcome.result), name)
        return self.kept_stroke


def _stroke_attribute(updater: Updater) -> str:
    declared = updater.declared.hooks(saves_stroke)
    return declared[-1][1].arguments[0] if declared else "result.stroke"


def _is_in_result(name: str) -> bool:
    return name.split(".")[0] == "result"


def _read(owner: object, name: str) -> object:
    try:
        return attrgetter(name)(owner)
    except AttributeError:  # as when there is no result
        return None
