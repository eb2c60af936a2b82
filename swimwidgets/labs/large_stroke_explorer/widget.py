"""The exact optimum of any size, beside the ellipse."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np
import traitlets

from ...analysis.family import rough_energy
from ...basics import checks
from ...basics.checks import SwimError
from ...basics.progress import step
from ...optimal.large import (
    FAMILIES,
    Optimum,
    farthest_stroke,
    most_efficient_stroke,
    optimal_stroke,
)
from ...optimal.small import require_swimmable, small_amplitude_stroke
from ...physics.motion import simulate
from ...physics.swimmer import Swimmer
from ...scenes.panels import FRAMES
from ...scenes.scene import Scene
from ...widgets.base import SwimWidget
from ...widgets.controls import Choice, Control, Switch, button
from ...widgets.outcome import Outcome
from ...widgets.slider import Slider
from ...widgets.stops import round_stops
from ...widgets.updating import Settings
from ..shared import JointPair, links_slider, ratio_slider, swimmer_of, view_of
from .scene import SHORTEST, CostCurve, large_stroke_scene

_TITLES = {"distance": "Cheapest", "efficiency": "Most efficient", "reach": "Farthest"}


class _Aim(Control):
    def _check(self, name: str, value: Any) -> str:
        return checks.one_of(name, value, _TITLES)


class LargeStrokeExplorer(SwimWidget):
    """The exact optimal loop and the ellipse: their shapes, their costs, and a race.

    `result` is that of `optimal_stroke`. It is found in the background; reading it waits.

    Parameters
    ----------
    n_links : int
        From 3 to 101.
    displacement : float
        Δx in link lengths, from 0.01. The slider ends at the farthest stroke found.
    drag_ratio : float
        c_n / c_t, from 0.1 to 5.
    family : "centred" or "free"
    scaled : bool
        Divide the loops by √Δx, so that the ellipse holds still.
    joints : (int, int), optional
        Show the loops for these two joints, counted from 1, and not in the plane S.
    aim : "distance", "efficiency" or "reach"
        The last two are what the buttons set: `displacement` then follows the most efficient or
        the farthest stroke, until it is set again. So link one of the two, and not both.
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
        return _optimum(swimmer_of(settings), settings.family, settings.aim, distance)

    def draw(self, settings: Settings, result: Optimum) -> Scene:
        swimmer = result.motion.swimmer
        small = small_amplitude_stroke(swimmer, result.distance)
        rival = simulate(swimmer, small.stroke, frames=FRAMES)
        curve = self._curves.get((swimmer, settings.family))
        title = f"{_TITLES[settings.aim]} {settings.family} stroke"
        return large_stroke_scene(
            result, small, rival, curve, view_of(settings, swimmer), settings.scaled, title
        )

    def _settings(self, **changes: Any) -> Settings:
        return super()._settings(
            **({"aim": "distance"} if "displacement" in changes else {}) | changes
        )

    def _outcomes(self, settings: Settings) -> Iterator[Outcome]:
        """The stroke as soon as it is known, and again once the curves behind it are."""
        yield self._attempt(settings)
        key = swimmer_of(settings), settings.family
        if key not in self._curves:
            try:
                self._curves[key] = _cost_curve(*key)
            except SwimError:
                return
            yield self._attempt(settings)

    def _draw_failure(self, settings: Settings) -> Scene:
        """Out of reach, the nearest thing to show is the farthest stroke."""
        try:
            require_swimmable(swimmer_of(settings))
            farthest = Settings(**vars(settings) | {"aim": "reach"})
            return self.draw(farthest, self.solve(farthest))
        except SwimError:
            return Scene()

    def _adapt(self, settings: Settings, result: Optimum | None) -> dict[str, Any]:
        covered = max(result.distance, SHORTEST) if result else 0
        curve = self._curves.get((swimmer_of(settings), settings.family))
        reach = float(curve.displacements[-1]) if curve else 0.3 * settings.n_links
        digit = 10.0 ** (math.floor(math.log10(reach)) - 2)
        end = max(reach // digit * digit, covered, 1.1 * SHORTEST)
        self._inputs["displacement"].set_stops(round_stops(SHORTEST, float(f"{end:.6g}")))
        return {"displacement": covered} if result and settings.aim != "distance" else {}


@lru_cache(maxsize=32)
def _optimum(swimmer: Swimmer, family: str, aim: str, distance: float) -> Optimum:
    """Always a cold solve, so that the answer cannot depend on where the slider has been."""
    if aim == "distance":
        return optimal_stroke(swimmer, distance, family=family)
    return (farthest_stroke if aim == "reach" else most_efficient_stroke)(swimmer, family=family)


def _cost_curve(swimmer: Swimmer, family: str) -> CostCurve:
    with step("finding the reach"):
        farthest = _optimum(swimmer, family, "reach", 0)
    reach = farthest.distance
    # Closer together near the end, where the curves bend. A long body's last stretch takes minutes.
    count, last = (18, reach) if swimmer.n_links <= 21 else (14, reach / 5)
    low = min(SHORTEST, reach / 10)
    distances = last * (low / last) ** np.linspace(1, 0, count + 1)[:-1] ** 1.5
    energies = []
    for index, distance in enumerate(distances):
        with step(f"curve, point {index + 1} of {count}"):
            energies.append(rough_energy(swimmer, float(distance), family))
    points = np.column_stack([[*distances, reach], [*energies, farthest.energy]])
    return CostCurve(*points[np.isfinite(points[:, 1])].T)
