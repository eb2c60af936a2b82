"""The exact optimum of any size, beside the ellipse."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import ipywidgets

from ...analysis.cost_curve import CostCurve, cost_curve
from ...basics import checks
from ...basics.checks import SwimError
from ...optimal.large import FAMILIES, checked_laps
from ...optimal.optimum import Optimum
from ...optimal.small import require_swimmable
from ...scenes import Scene
from ...widgets import (
    Choice,
    Control,
    Settings,
    Slider,
    Switch,
    TypedWidget,
    button,
    folds,
    inputs,
    looks_ahead,
    on_failure,
    on_result,
    preview,
    refinement,
    saves_stroke,
)
from ..advice import reworded
from ..shared import JointPair, head_slider, links_slider, ratio_slider, swimmer_of, view_of
from . import solving
from .costs import SHORTEST
from .scene import AIMS, large_stroke_scene

_LONGEST = 1000.0  # displacement, in links
_PAST_OVERTAKING = 1.05  # where the track of one lap ends, over where two become cheaper
_SHORT_OF_REACH = 0.97  # and at most, since a loop that fills the joint limit has sharp corners
_LAPS_ON_THE_TRACK = 4  # when their number is left to the solver
_REWORDINGS = {
    r"with angles up to 3.142 rad, ": "",
    r"with angles up to [\d.]+ rad": "within the joint limit",
    r'Use laps="best".*': 'To repeat the loop, set "Laps" (under "More") to "best".',
    r"Try (another|a smaller) max_angle.*": "Try another displacement or drag ratio.",
}


class _Laps(Control):
    """Any whole number, or "best". The menu has the first few."""

    always_in_repr = False
    _MENU = ("1", "2", "3", "4", "best")

    def check_value(self, name: str, value: Any) -> int | str:
        return checked_laps(value) or "best"

    def read_input(self, picked: str) -> int | str:
        return picked if picked == "best" else int(picked)

    def build_input(self, changed: Callable[[Any], None]) -> ipywidgets.Widget:
        return self.connect_input(ipywidgets.Dropdown(options=self._MENU), changed)

    def update_input(self, widget: ipywidgets.Widget, value: Any) -> None:
        if str(value) not in widget.options:
            widget.options = (*self._MENU, str(value))
        widget.value = str(value)


class _Aim(Control):
    """The buttons set it. A web page has no buttons, and offers their labels in a menu."""

    def check_value(self, name: str, value: Any) -> str:
        return checks.one_of(name, value, AIMS)

    def value_label(self, value: str) -> str:
        return AIMS[value]


class _JointLimit(Slider):
    always_in_repr = False


def _distance_found(settings: Settings, result: Optimum) -> float | None:
    return None if settings.aim == "distance" else float(f"{result.distance:.4g}")


@folds("drag_ratio", "family", "scaled", "joints", "laps", "head", "max_angle_degrees")
@looks_ahead
@saves_stroke()
class LargeStrokeExplorer(TypedWidget[Optimum]):
    """The exact optimal loop and the ellipse: their shapes, their costs, and a race.

    `result` is that of `optimal_stroke`. It is found in the background; reading it waits.

    Parameters
    ----------
    n_links : int
        From 3 to 101.
    displacement : float
        Δx in link lengths, from 0.01 to 1000. The slider ends soon after more laps become cheaper.
    drag_ratio : float
        c_n / c_t, from 0.1 to 5.
    family : "centred" or "free"
    scaled : bool
        Divide the loops by √Δx, so that the ellipse holds still.
    joints : (int, int), optional
        Show the loops for these two joints, counted from 1, and not in a plane.
    aim : "distance", "efficiency" or "reach"
        The last two are what the buttons set: `displacement` then follows `most_efficient_stroke`
        or `farthest_stroke`, until it is set again. So link one of the two, and not both.
    laps : int or "best"
        As in `optimal_stroke`. The pictures of the stroke show one lap.
    head : float
        The radius of a spherical head on link N, in link lengths, from 0 to 3.
    max_angle_degrees : float
        The joint limit, which is `max_angle` in degrees, from 20 to 180.
    playing : bool
    """

    slow = True
    n_links: int = links_slider()
    displacement: float = Slider(
        0.25,
        SHORTEST,
        _LONGEST,
        log=True,
        label="Displacement Δx (ℓ)",
        resets={"aim": "distance"},
        in_effect=_distance_found,
    )
    drag_ratio: float = ratio_slider()
    family: str = Choice("centred", FAMILIES, label="Family")
    scaled: bool = Switch(False, label="Divide by √Δx")
    joints: Sequence[int] | None = JointPair()
    aim: str = _Aim("distance", "Kind of stroke")
    laps: int | str = _Laps(1, "Laps")
    head: float = head_slider()
    max_angle_degrees: float = _JointLimit(180.0, 20.0, 180.0, step=5, label="Joint limit (°)")

    @cached_property
    def __curves(self) -> dict[solving.Strokes, CostCurve]:
        return {}

    @cached_property
    def __latest(self) -> dict[str, Optimum]:
        """The last result in each family."""
        return {}

    @button(AIMS["efficiency"])
    def _most_efficient(self) -> None:
        self.aim = "efficiency"

    @button(AIMS["reach"])
    def _farthest(self) -> None:
        self.aim = "reach"

    def solve(self, settings: Settings) -> Optimum:
        distance = settings.displacement if settings.aim == "distance" else 0
        try:
            best = solving.optimum(_strokes(settings), settings.aim, distance, settings.laps)
        except SwimError as error:
            raise SwimError(reworded(str(error), _REWORDINGS)) from None
        self.__latest[settings.family] = best
        return best

    def draw(self, settings: Settings, result: Optimum) -> Scene:
        strokes = _strokes(settings)
        view = view_of(settings, strokes.swimmer)
        return large_stroke_scene(
            result, self.__curve(settings), view, settings.scaled, settings.aim, strokes
        )

    def __curve(self, settings: Settings) -> CostCurve | None:
        return self.__curves.get(_strokes(settings))

    @preview
    def __rough_picture(self, settings: Settings) -> Scene | None:
        require_swimmable(swimmer_of(settings))
        if settings.aim != "distance":
            return None
        before = self.__latest.get(settings.family)
        rough = solving.preview(_strokes(settings), settings.displacement, settings.laps, before)
        note = "This is a first approximation. The exact optimum is being computed."
        return replace(self.draw(settings, rough), note=note, tone="remark") if rough else None

    @refinement
    def __find_curve(self, settings: Settings) -> bool:
        if self.__curve(settings) is not None:
            return False
        strokes = _strokes(settings)
        require_swimmable(strokes.swimmer)
        self.__curves[strokes] = cost_curve(strokes.search, SHORTEST)
        return True

    @on_failure
    def __fallback(self, settings: Settings) -> Scene:
        """Out of reach, the nearest thing to show is the farthest loop, which the error names."""
        try:
            require_swimmable(swimmer_of(settings))
            farthest = Settings(**vars(settings) | {"aim": "any reach"})
            return self.draw(farthest, self.solve(farthest))
        except SwimError:
            return Scene()

    @on_result
    def __fit_the_slider(self, settings: Settings, result: Optimum | None) -> dict[str, Any]:
        if curve := self.__curve(settings):
            laps = _LAPS_ON_THE_TRACK if settings.laps == "best" else settings.laps
            peanut = _strokes(settings).search.has_peanut and settings.max_angle_degrees == 180
            end = min(_PAST_OVERTAKING * curve.overtaken, _SHORT_OF_REACH * curve.reach)
            end = curve.reach if peanut else end
            end = min(max(laps * end, 1.1 * SHORTEST), _LONGEST)
            inputs(self)["displacement"].set_range(SHORTEST, _rounded_down(end, 4 if peanut else 3))
        if result is None or settings.aim == "distance":
            return {}
        return {"displacement": min(max(result.distance, SHORTEST), _LONGEST)}


def _strokes(settings: Settings) -> solving.Strokes:
    max_angle = math.radians(settings.max_angle_degrees)
    return solving.Strokes(swimmer_of(settings), settings.family, max_angle)


def _rounded_down(value: float, digits: int) -> float:
    power = math.floor(math.log10(value)) + 1 - digits
    return float(f"{math.floor(value / 10.0**power)}e{power}")
