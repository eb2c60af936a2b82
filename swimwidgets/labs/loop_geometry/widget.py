"""The optimal loops as they leave their plane."""

import math
from functools import lru_cache
from typing import Any

import traitlets

from ...analysis.geometry import LoopFamily, loop_family
from ...basics.checks import SwimError
from ...physics.swimmer import Swimmer
from ...scenes import Scene
from ...widgets import Settings, Slider, TypedWidget, inputs, on_gesture, on_result
from .scene import loop_geometry_scene

_SHORTEST, _DEFAULT = 0.1, 1.0  # displacements, in links


def _longest(n_links: int) -> float:
    """The end of the range of Δx: within 10 % of where two laps become cheaper than one.

    Up to there, the loop that grows from the ellipse is also the best that `optimal_stroke` finds.
    """
    return 0.6 if n_links == 4 else n_links / 5


def _limit(settings: Settings, _: LoopFamily) -> float | None:
    """The largest displacement for these links, if the slider asks for more."""
    longest = _longest(settings.n_links)
    return longest if settings.displacement > longest else None


class _Displacement(Slider):
    """Its range depends on N. A subclass that declares another slider keeps that one's range."""


class _Links(Slider):
    always_in_repr = False


class _TooFar(SwimError, traitlets.TraitError):
    """At the end of `hold_trait_notifications`, traitlets undoes only a `TraitError`."""


class LoopGeometry(TypedWidget[LoopFamily]):
    """An Isomap view of the optimal loops, and their distances from S and from their own planes.

    `result` has `optima`, `displacements`, `distances`, `own_plane_distances`, `slope` and
    `embedding`.

    Parameters
    ----------
    displacement : float
        Δx of the largest loop, in link lengths, from 0.1 to N / 5. It is lowered if N falls. For
        four links, values up to 1 are lowered to 0.6.
    azimuth_degrees, elevation_degrees : int
        The direction of view. Dragging the picture sets them too.
    n_links : int
        N, from 4 to 15.
    playing : bool
    """

    slow = True
    displacement: float = _Displacement(
        _DEFAULT, _SHORTEST, _longest(15), step=0.05, label="Largest Δx (ℓ)", in_effect=_limit
    )
    azimuth_degrees: int = Slider(30, -180, 180, step=5, label="Azimuth (°)")
    elevation_degrees: int = Slider(25, -90, 90, step=5, label="Elevation (°)")
    n_links: int = _Links(5, 4, 15, label="Links N")

    def solve(self, settings: Settings) -> LoopFamily:
        longest = self.__longest(settings.n_links)
        return _family(settings.n_links, min(settings.displacement, longest))

    def draw(self, settings: Settings, result: LoopFamily) -> Scene:
        return loop_geometry_scene(result, settings.azimuth_degrees, settings.elevation_degrees)

    def __longest(self, n_links: int) -> float:
        is_ours = isinstance(self.traits().get("displacement"), _Displacement)
        return _longest(n_links) if is_ours else math.inf

    @traitlets.validate("displacement")
    def __within_range(self, proposal: dict[str, Any]) -> float:
        wanted = proposal["value"]
        if wanted > _DEFAULT and wanted > (longest := self.__longest(self.n_links)):
            raise _TooFar(
                f"displacement must be from {_SHORTEST:g} to {longest:g} for {self.n_links} "
                f"links, but it is {wanted:g}. More links can go farther."
            )
        return wanted

    @on_result
    def __fit_the_slider(self, settings: Settings, result: LoopFamily | None) -> dict[str, Any]:
        if (longest := self.__longest(settings.n_links)) < math.inf:
            inputs(self)["displacement"].set_range(_SHORTEST, longest)
        return {"displacement": longest} if settings.displacement > longest else {}

    @on_gesture
    def __turn(self, gesture: dict[str, Any]) -> None:
        with self.hold_trait_notifications():
            self.azimuth_degrees, self.elevation_degrees = map(round, gesture["orbit"])


@lru_cache(maxsize=40)
def _family(n_links: int, largest: float) -> LoopFamily:
    return loop_family(Swimmer(n_links), largest)
