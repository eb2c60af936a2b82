"""The five-link loops as they leave their plane."""

from functools import lru_cache
from typing import Any

from ...analysis.geometry import LoopFamily, loop_family
from ...physics.swimmer import Swimmer
from ...scenes.scene import Scene
from ...widgets.base import SwimWidget
from ...widgets.slider import Slider
from ...widgets.updating import Settings
from .scene import loop_geometry_scene


class LoopGeometry(SwimWidget):
    """An Isomap view of the optimal five-link loops, and their distance from the plane S.

    `result` has `optima`, `displacements`, `distances`, `slope` and `embedding`.

    Parameters
    ----------
    displacement : float
        Δx of the largest loop, in link lengths, from 0.1 to 1.
    azimuth_degrees, elevation_degrees : int
        The direction of view. Dragging the picture sets them too.
    playing : bool
    """

    slow = True
    displacement = Slider(1.0, 0.1, 1.0, step=0.05, label="largest Δx")
    azimuth_degrees = Slider(30, -180, 180, step=5, label="turn (°)")
    elevation_degrees = Slider(25, -90, 90, step=5, label="tilt (°)")

    def solve(self, settings: Settings) -> LoopFamily:
        return _family(settings.displacement)

    def draw(self, settings: Settings, result: LoopFamily) -> Scene:
        return loop_geometry_scene(result, settings.azimuth_degrees, settings.elevation_degrees)

    def _gesture(self, gesture: dict[str, Any]) -> None:
        with self._together():
            self.azimuth_degrees, self.elevation_degrees = map(round, gesture["orbit"])


@lru_cache(maxsize=20)
def _family(largest: float) -> LoopFamily:
    return loop_family(Swimmer(5), largest)
