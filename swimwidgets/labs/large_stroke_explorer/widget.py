"""The exact optimum of any size, beside the ellipse."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import ipywidgets
import traitlets

from ...analysis.cost_curve import CostCurve, cost_curve
from ...basics import checks
from ...basics.checks import SwimError
from ...optimal.large import FAMILIES, checked_laps
from ...optimal.optimum import Optimum
from ...optimal.small import require_swimmable
from ...physics.swimmer import Swimmer
from ...scenes.scene import Scene
from ...widgets.base import SwimWidget
from ...widgets.controls import Changed, Choice, Control, Switch, button
from ...widgets.outcome import Outcome
from ...widgets.slider import Slider
from ...widgets.stops import round_stops
from ...widgets.updating import Settings
from ..shared import JointPair, head_slider, links_slider, ratio_slider, swimmer_of, view_of
from .costs import SHORTEST
from .scene import AIMS, large_stroke_scene
from .solving import optimum, preview

_PAST_OVERTAKING = 1.05  # where the track of one lap ends, over where two become cheaper
_LAPS_ON_THE_TRACK = 4  # when their number is left to the solver


class _Aim(Control):
    def _check(self, name: str, value: Any) -> str:
        return checks.one_of(name, value, AIMS)


class _Laps(Control):
    """Any whole number, or "best". The menu has the first few."""

    _is_addition = True
    _MENU = ("1", "2", "3", "4", "best")

    def _check(self, name: str, value: Any) -> int | str:
        return checked_laps(value) or "best"

    def _read(self, picked: str) -> int | str:
        return picked if picked == "best" else int(picked)

    def _build(self, changed: Changed) -> ipywidgets.Widget:
        return self._wire(ipywidgets.Dropdown(options=self._MENU), changed)

    def _show(self, widget: ipywidgets.Widget, value: Any) -> None:
        if str(value) not in widget.options:
            widget.options = (*self._MENU, str(value))
        widget.value = str(value)


class LargeStrokeExplorer(SwimWidget):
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
    playing : bool
    """

    _looks_ahead = True
    _has_stroke = True
    slow = True
    n_links = links_slider()
    displacement = Slider(0.25, SHORTEST, 1000.0, log=True, label="distance Δx")
    drag_ratio = ratio_slider()
    family = Choice("centred", FAMILIES, label="family")
    scaled = Switch(False, label="divide by √Δx")
    joints = JointPair()
    aim = _Aim("distance")
    laps = _Laps(1, "laps")
    head = head_slider()

    def __init__(self, *values: Any, **named: Any) -> None:
        self._curves: dict[tuple[Swimmer, str], CostCurve] = {}
        super().__init__(*values, **named)

    @button("Most efficient")
    def _most_efficient(self) -> None:
        self.aim = "efficiency"

    @button("Farthest")
    def _farthest(self) -> None:
        self.aim = "reach"

    @traitlets.observe("displacement")
    def _distance_was_set(self, _: object) -> None:
        if hasattr(self, "_view"):
            with self._lock:
                if not self._muted:
                    with self._quietly():
                        self.aim = "distance"

    def solve(self, settings: Settings) -> Optimum:
        distance = settings.displacement if settings.aim == "distance" else 0
        return optimum(swimmer_of(settings), settings.family, settings.aim, distance, settings.laps)

    def draw(self, settings: Settings, result: Optimum) -> Scene:
        view = view_of(settings, swimmer_of(settings))
        return large_stroke_scene(
            result, self._curve(settings), view, settings.scaled, settings.aim, settings.family
        )

    def _curve(self, settings: Settings) -> CostCurve | None:
        return self._curves.get((swimmer_of(settings), settings.family))

    def _settings(self, **changes: Any) -> Settings:
        return super()._settings(
            **({"aim": "distance"} if "displacement" in changes else {}) | changes
        )

    def _outcomes(self, settings: Settings) -> Iterator[Outcome]:
        """A rough stroke if the exact one takes long, then that, then with the curves behind it."""
        swimmer, family = swimmer_of(settings), settings.family
        with suppress(SwimError):  # the attempt below will tell of it
            require_swimmable(swimmer)
            wanted = settings.aim == "distance"
            if rough := wanted and preview(swimmer, family, settings.displacement, settings.laps):
                note = "This is a rough first picture. The exact stroke is on its way."
                scene = replace(self.draw(settings, rough), note=note, tone="remark")
                yield replace(Outcome.of(None, scene), preview=True)
        yield self._attempt(settings)
        if self._curve(settings) is None:
            try:
                require_swimmable(swimmer)
                self._curves[swimmer, family] = cost_curve(swimmer, family, SHORTEST)
            except SwimError:
                return
            yield self._attempt(settings)

    def _draw_failure(self, settings: Settings) -> Scene:
        """Out of reach, the nearest thing to show is the farthest wave."""
        try:
            require_swimmable(swimmer_of(settings))
            farthest = Settings(**vars(settings) | {"aim": "reach"})
            return self.draw(farthest, self.solve(farthest))
        except SwimError:
            return Scene()

    def _adapt(self, settings: Settings, result: Optimum | None) -> dict[str, Any]:
        if curve := self._curve(settings):
            laps = _LAPS_ON_THE_TRACK if settings.laps == "best" else settings.laps
            # Three links' wave ends in the peanut, just after two laps overtake it.
            peanut = settings.n_links == 3 and settings.family == "centred"
            end = curve.displacements[-1] if peanut else _PAST_OVERTAKING * curve.overtaken
            end = min(max(laps * end, 1.1 * SHORTEST), type(self).displacement.high)
            stops = round_stops(SHORTEST, _rounded_down(end, 4 if peanut else 3))
            self._inputs["displacement"].set_stops(stops)
        if result is None or settings.aim == "distance":
            return {}
        return {"displacement": min(max(result.distance, SHORTEST), type(self).displacement.high)}


def _rounded_down(value: float, digits: int) -> float:
    power = math.floor(math.log10(value)) + 1 - digits
    return float(f"{math.floor(value / 10.0**power)}e{power}")
