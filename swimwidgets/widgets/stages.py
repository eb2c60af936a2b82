"""From settings to pictures, by a widget's own `solve`, `draw` and hooks. It changes no widget."""

import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ..basics import checks
from ..basics.checks import SwimError
from ..scenes.scene import Scene
from .declarations import Declarations
from .form import Settings
from .hooks import on_failure, preview, refinement
from .outcome import Outcome


class Stages:
    def __init__(self, widget: Any, declared: Declarations) -> None:
        self._widget = widget
        self._preview, self._fallback, self._refine = (
            declared.method(widget, kind) for kind in (preview, on_failure, refinement)
        )

    def outcomes(self, settings: Settings, refined: bool = True) -> Iterator[Outcome]:
        """Ever more complete answers: a preview, the result, a refinement. Most have only one."""
        try:
            with suppress(SwimError):  # `solve` will tell of it
                if (scene := self._preview(settings)) is not None:
                    yield replace(Outcome.of(None, _scene("the preview", scene)), preview=True)
        except Exception as bug:
            yield Outcome.failure(bug, Scene(), crashed=True)
            return
        yield self.attempt(settings)
        if refined:
            yield from self.refinement(settings)

    def refinement(self, settings: Settings) -> Iterator[Outcome]:
        """The last of `outcomes`, if there is more to show."""
        try:
            with suppress(SwimError):
                if self._refine(settings):
                    yield self.attempt(settings)
        except Exception as bug:
            yield Outcome.failure(bug, Scene(), crashed=True)

    def attempt(self, settings: Settings) -> Outcome:
        """Solve and draw once."""
        start = time.perf_counter()
        try:
            outcome = self._solve_and_draw(settings)
        except Exception as bug:
            outcome = Outcome.failure(bug, Scene(), crashed=True)
        return replace(outcome, seconds=time.perf_counter() - start)

    def _solve_and_draw(self, settings: Settings) -> Outcome:
        try:
            result = self._widget.solve(settings)
        except SwimError as refusal:
            return Outcome.failure(
                refusal, _scene("on_failure", self._fallback(settings) or Scene())
            )
        return Outcome.of(result, _scene("draw()", self._widget.draw(settings, result)))


def _scene(source: str, value: object) -> Scene:
    return checks.instance(f"What {source} returns", value, Scene)
