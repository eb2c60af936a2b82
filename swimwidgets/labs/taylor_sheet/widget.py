"""Taylor's waving sheet, and the flow that carries it."""

from ...basics.warning import unwarned
from ...physics.sheet import Sheet, taylor_sheet
from ...scenes.scene import Scene
from ...widgets.base import SwimWidget
from ...widgets.controls import Switch
from ...widgets.slider import Slider
from ...widgets.updating import Settings
from .scene import STEEPEST, sheet_scene


class TaylorSheet(SwimWidget):
    """The sheet among its streamlines and drifting tracers, and its speed against its amplitude.

    `result` is the `taylor_sheet`, with κ = c = 1.

    Parameters
    ----------
    steepness : float
        The amplitude times the wavenumber, κb, from 0 to 0.8.
    streamlines, tracers : bool
    playing : bool
    """

    _looks_ahead = True
    steepness = Slider(0.3, 0.0, STEEPEST, step=0.02, label="amplitude κb")
    streamlines = Switch(True, label="streamlines")
    tracers = Switch(True, label="tracers")

    @unwarned()  # the picture's note tells where the expansion ends
    def solve(self, settings: Settings) -> Sheet:
        return taylor_sheet(settings.steepness)

    def draw(self, settings: Settings, result: Sheet) -> Scene:
        return sheet_scene(result, settings.streamlines, settings.tracers)
