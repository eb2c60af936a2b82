"""Draw a three-link stroke, and try to beat the optimum."""

from collections import deque
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import Any

import ipywidgets
import numpy as np

from ...analysis.curvature import curvature_map
from ...analysis.sketch import MOST_POINTS, simplified, through, without_overshoot
from ...basics import checks
from ...basics.checks import Array, SwimError
from ...basics.disk import PathLike
from ...optimal.large import farthest_stroke, most_efficient_stroke
from ...optimal.optimum import Optimum
from ...optimal.small import small_amplitude_stroke
from ...physics.drag import ResistiveForce
from ...physics.motion import Motion, simulate
from ...physics.stroke import Polygon, Stroke
from ...physics.swimmer import Swimmer
from ...physics.timing import constant_power
from ...scenes.scene import Scene
from ...widgets.base import SwimWidget
from ...widgets.controls import Control, Switch, button, upload_button
from ...widgets.slider import Slider
from ...widgets.updating import Settings
from ..shared import ratio_slider
from .loop_file import LoopFile, checked_loop, parse_loop
from .scene import purcell_scene

_SQUARE = Stroke.polygon([[1, 1], [1, -1], [-1, -1], [-1, 1]])
_PRESETS: dict[str, Callable[[Swimmer], Stroke]] = {
    "reciprocal": lambda _: Stroke.polygon([[-1, -0.5], [1, 0.5]]),
    "square": lambda _: _SQUARE,
    "circle": lambda _: Stroke.sinusoid(1, [0, np.pi / 2]),
    "ellipse": lambda swimmer: _ellipse(swimmer),
    "efficient": lambda swimmer: most_efficient_stroke(swimmer).stroke,
    "peanut": lambda swimmer: farthest_stroke(swimmer).stroke,
}
_SMALLEST_SKETCH = np.radians(6)


class _Loop(Control):
    def _check(self, name: str, value: Any) -> Stroke:
        return checked_loop(name, value)


class PurcellLab(SwimWidget):
    """The student's own loop in (φ₁, φ₂), over a map of what each area yields.

    `result` is the `simulate` of that loop. The body is always three units long.

    Parameters
    ----------
    loop : Stroke
        Of two joints, within ±190°. It follows every edit in the picture.
    drag_ratio : float
        c_n / c_t, from 0.1 to 5.
    middle_length : float
        Of the middle link, over that of an outer one, from 0.25 to 3.
    constant_power : bool
        Swim the same path with the timing that costs least.
    playing : bool
    file : str or Path, optional
        Keeps the loop: each edit is saved there. If the file exists, its loop is opened in the
        place of `loop`. One that is damaged raises `SwimError`, and is never overwritten.
    """

    _looks_ahead = True
    _has_stroke, _accepts = True, ".json"
    loop = _Loop(_SQUARE)
    drag_ratio = ratio_slider()
    middle_length = Slider(1.0, 0.25, 3.0, step=0.05, label="middle link")
    constant_power = Switch(False, label="constant power")

    def __init__(self, *values: Any, file: PathLike | None = None, **named: Any) -> None:
        self._history: deque[Stroke] = deque(maxlen=200)
        self._drawn: dict[Stroke, Array] = {}  # the points that rounded loops were made from
        self._gesture_id: object = None
        self._recording = True
        self._file = None if file is None else LoopFile(file)
        if saved := self._file and self._file.read():
            values, named = (
                ((saved, *values[1:]), named) if values else ((), named | {"loop": saved})
            )
        super().__init__(*values, **named)
        self.observe(self._remember, "loop")

    def __repr__(self) -> str:
        usual = super().__repr__()
        return f"{usual[:-1]}, file={self._file.name!r})" if self._file else usual

    def preset(self, name: str) -> None:
        """Take "reciprocal", "square", "circle", "ellipse", "efficient" or "peanut" as the loop."""
        self.loop = _PRESETS[checks.one_of("name", name, _PRESETS)](_swimmer(self._settings()))

    @button("Undo")
    def undo(self) -> None:
        """Go back to the loop before the last edit, if there was one."""
        if self._history:
            self._change(self._history.pop(), record=False)

    @button("Round / sharpen")
    def _toggle_corners(self) -> None:
        self._set_points(self._points(self.loop), rounded=isinstance(self.loop, Polygon))

    @button("Reverse")
    def _reverse(self) -> None:
        self.loop = self.loop.reversed()

    def solve(self, settings: Settings) -> Motion:
        swimmer, loop = _swimmer(settings), settings.loop
        return simulate(swimmer, constant_power(swimmer, loop) if settings.constant_power else loop)

    def draw(self, settings: Settings, result: Motion) -> Scene:
        best = None if settings.drag_ratio == 1 else _best(result.swimmer)
        return purcell_scene(result, best, _curvature(result.swimmer), self._points(settings.loop))

    def _actions(self) -> list[tuple[str, Callable[[], object]]]:
        labels = ["Reciprocal", "Square", "Circle", "Ellipse", "Most efficient", "Peanut"]
        presets = zip(labels, (partial(self.preset, name) for name in _PRESETS), strict=True)
        return [*presets, *super()._actions()]

    def _buttons(self) -> Iterator[ipywidgets.Widget]:
        yield from super()._buttons()
        yield upload_button("Upload")

    def _stroke(self) -> object:
        return self.loop

    def _upload(self, name: str, content: bytes) -> None:
        self.loop = parse_loop(name, content)

    def _gesture(self, gesture: dict[str, Any]) -> None:
        if "undo" in gesture:
            self.undo()
            return
        kind = "sketch" if "sketch" in gesture else "points"
        points = np.radians(checks.numbers(kind, gesture[kind], "a list of points", ndim=(2,)))
        points = points.clip(-np.pi, np.pi)
        if kind == "points":
            # One drag is many messages, and one step of undo.
            first, self._gesture_id = gesture["id"] != self._gesture_id, gesture["id"]
            self._set_points(points, not isinstance(self.loop, Polygon), record=first)
        elif np.ptp(points, axis=0).max() < _SMALLEST_SKETCH:
            raise SwimError("That scribble was too small to be a stroke, so your loop is kept.")
        else:
            self._set_points(simplified(without_overshoot(points)), rounded=False)

    def _points(self, loop: Stroke) -> Array:
        """The handles of a loop."""
        if loop in self._drawn:
            return self._drawn[loop]
        if isinstance(loop, Polygon) and len(loop.vertices) <= MOST_POINTS:
            return loop.vertices
        return loop.angles(np.arange(12) / 12 * loop.period / loop.laps)

    def _set_points(self, points: Array, rounded: bool, record: bool = True) -> None:
        checks.whole("The number of points", len(points), 2, MOST_POINTS)
        loop = through(points, rounded, self.loop.period)
        kept = {self.loop, *self._history}
        self._drawn = {old: at for old, at in self._drawn.items() if old in kept} | {loop: points}
        self._change(loop, record)

    def _change(self, loop: Stroke, record: bool) -> None:
        self._recording = record
        try:
            self.loop = loop
        finally:
            self._recording = True

    def _remember(self, change: dict[str, Any]) -> None:
        if self._recording:
            self._history.append(change["old"])
        if self._file:
            self._guarded(self._file.write, self.loop)


def _swimmer(settings: Settings) -> Swimmer:
    lengths = np.array([1, settings.middle_length, 1])
    return Swimmer(3, 3 * lengths / lengths.sum(), ResistiveForce(settings.drag_ratio))


def _ellipse(swimmer: Swimmer) -> Stroke:
    """The small-amplitude optimum, blown up to an amplitude of 1 rad."""
    small = small_amplitude_stroke(swimmer)
    return Stroke.sinusoid(small.amplitudes / small.amplitudes.max(), small.phases)


@lru_cache(maxsize=16)
def _best(swimmer: Swimmer) -> Optimum:
    return most_efficient_stroke(swimmer)


_curvature = lru_cache(maxsize=4)(curvature_map)
