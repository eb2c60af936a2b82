"""Draw a three-link stroke, and try to beat the optimum."""

from collections import deque
from collections.abc import Callable
from dataclasses import field
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any

import numpy as np

from ...analysis.curvature import curvature_map
from ...analysis.sketch import simplified, without_overshoot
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
from ...scenes import Scene
from ...widgets import (
    Control,
    Settings,
    Slider,
    Switch,
    TypedWidget,
    button,
    current_settings,
    folds,
    looks_ahead,
    on_change,
    on_gesture,
    on_upload,
    saves_stroke,
    show_error,
)
from ..shared import ratio_slider
from ..work_file import WorkFile
from .loop import checked_loop, drawn_loop, handles, loop_json, parse_loop
from .scene import loop_scene, purcell_scene
from .turning import compare_turn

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
#: For each `detail`, the labels of the controls whose purpose its picture does not show.
_HIDDEN = {
    "loop": {"Constant power", "Most efficient", "Best turn", "Peanut"},
    "map": {"Constant power", "Most efficient", "Best turn"},
    "full": set(),
}


class _OnRequest(Control):
    always_in_repr = False


def _ending_comparison(control: Control) -> Any:
    """The search for the cheapest turn is too slow to follow a drag."""
    control.controls_to_reset = {"cheapest_turn": False}
    return control


@folds("_PurcellLab__open_upload")
@looks_ahead
@saves_stroke("_PurcellLab__json")
class PurcellLab(TypedWidget[Motion]):
    """The student's own loop in (φ₁, φ₂), over a map of the curvature.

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
    cheapest_turn : bool
        Show `turning_stroke` for the loop's own turn and largest angle, as the dashed loop. The
        button sets it, and a change of the loop or the swimmer clears it.
    detail : {"full", "map", "loop"}
        "loop" shows only the loop and the swimmer. "map" adds the curvature and the area rule.
        "full" adds the power, the efficiency and the optimum, and so does `cheapest_turn`.
    playing : bool
    file : str or Path, optional
        Keeps the loop: each edit is saved there. If the file exists, its loop is opened in the
        place of `loop`. One that is damaged raises `SwimError`, and is never overwritten.
    """

    loop: Stroke = _ending_comparison(Control(_SQUARE, "Loop", check=checked_loop))
    drag_ratio: float = _ending_comparison(ratio_slider())
    middle_length: float = _ending_comparison(
        Slider(1.0, 0.25, 3.0, step=0.05, label="Middle link / outer")
    )
    constant_power: bool = Switch(False, label="Constant power")
    cheapest_turn: bool = _OnRequest(False, "Best turn", check=checks.flag)
    detail: str = _OnRequest("full", "Detail", check=partial(checks.one_of, options=_HIDDEN))

    def __construct(self, *values: Any, file: PathLike | None = None, **named: Any) -> None:
        self.__history: deque[Stroke] = deque(maxlen=200)
        self.__gesture_id: object = None
        self.__recording = True
        self.__file = None if file is None else WorkFile(file, "loop", parse_loop)
        if saved := self.__file and self.__file.read():
            values, named = (
                ((saved, *values[1:]), named) if values else ((), named | {"loop": saved})
            )
        super().__init__(*values, **named)
        self.observe(self.__remember, "loop")
        if current_settings(self).detail != "full":
            self.__hide_controls()

    if TYPE_CHECKING:  # a type checker takes the arguments from the annotations
        file: PathLike | None = field(default=None, kw_only=True)
    else:
        __init__ = __construct

    def __repr__(self) -> str:
        usual = super().__repr__()
        return self.__file.added_to(usual) if self.__file else usual

    @button("Reciprocal", "reciprocal")
    @button("Square", "square")
    @button("Circle", "circle")
    @button("Ellipse", "ellipse")
    @button("Most efficient", "efficient")
    @button("Peanut", "peanut")
    def preset(self, name: str) -> None:
        """Take "reciprocal", "square", "circle", "ellipse", "efficient" or "peanut" as the loop."""
        self.loop = _PRESETS[checks.one_of("name", name, _PRESETS)](
            _swimmer(current_settings(self))
        )

    @button("Undo")
    def undo(self) -> None:
        """Go back to the loop before the last edit, if there was one."""
        if self.__history:
            self.__change(self.__history.pop(), record=False)

    @button("Round / sharpen")
    def _toggle_corners(self) -> None:
        self.__set_points(handles(self.loop), rounded=isinstance(self.loop, Polygon))

    @button("Reverse")
    def _reverse(self) -> None:
        self.loop = self.loop.reversed()

    @button("Best turn")
    def _show_cheapest_turn(self) -> None:
        self.cheapest_turn = True

    def solve(self, settings: Settings) -> Motion:
        swimmer, loop = _swimmer(settings), settings.loop
        return simulate(swimmer, constant_power(swimmer, loop) if settings.constant_power else loop)

    def draw(self, settings: Settings, result: Motion) -> Scene:
        if settings.detail != "full" and not settings.cheapest_turn:
            curvature = _curvature(result.swimmer) if settings.detail == "map" else None
            return loop_scene(result, curvature, handles(settings.loop))
        best = None if settings.drag_ratio == 1 else _best(result.swimmer)
        turn = compare_turn(result) if settings.cheapest_turn else None
        return purcell_scene(result, best, _curvature(result.swimmer), handles(settings.loop), turn)

    @on_change("detail")
    def __hide_controls(self, change: object = None) -> None:
        hidden = _HIDDEN[current_settings(self).detail]
        for row in self.children:
            for part in getattr(row, "children", ()):
                if (label := getattr(part, "description", "")) in _HIDDEN["loop"]:
                    part.layout.display = "none" if label in hidden else None

    @property
    def __json(self) -> bytes:
        return loop_json(self.loop)

    @on_upload("Upload", ".json")
    def __open_upload(self, name: str, content: bytes) -> None:
        self.loop = parse_loop(name, content)

    @on_gesture
    def __edit(self, gesture: dict[str, Any]) -> None:
        if "undo" in gesture:
            self.undo()
            return
        kind = "sketch" if "sketch" in gesture else "points"
        points = np.radians(checks.numbers(kind, gesture[kind], "a list of points", ndim=(2,)))
        points = points.clip(-np.pi, np.pi)
        if kind == "points":
            # One drag is many messages, and one step of undo.
            first, self.__gesture_id = gesture["id"] != self.__gesture_id, gesture["id"]
            self.__set_points(points, not isinstance(self.loop, Polygon), record=first)
        elif np.ptp(points, axis=0).max() < _SMALLEST_SKETCH:
            raise SwimError("That drawing was too small to be a stroke, so your loop is kept.")
        else:
            self.__set_points(simplified(without_overshoot(points)), rounded=False)

    def __set_points(self, points: Array, rounded: bool, record: bool = True) -> None:
        self.__change(drawn_loop(points, rounded, self.loop.period), record)

    def __change(self, loop: Stroke, record: bool) -> None:
        self.__recording = record
        try:
            self.loop = loop
        finally:
            self.__recording = True

    def __remember(self, change: dict[str, Any]) -> None:
        if self.__recording:
            self.__history.append(change["old"])
        if self.__file:
            try:
                self.__file.write(self.__json)
            except SwimError as error:
                show_error(self, error)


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
