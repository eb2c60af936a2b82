"""Any swimmer, with any stroke."""

from ...basics import checks
from ...physics.motion import Motion, simulate
from ...physics.stroke import Stroke
from ...physics.swimmer import Swimmer
from ...scenes.scene import Scene
from ...widgets.base import SwimWidget
from ...widgets.controls import Given, Switch
from ...widgets.updating import Settings
from .scene import motion_scene

MAX_LINKS = 500


class MotionPlayer(SwimWidget):
    """Shows what `simulate` found, which is also its `result`.

    Parameters
    ----------
    motion : Motion
        Of at most 500 links. Purcell's square, unless given.
    arrows : bool
        Show the drag on each link.
    playing : bool
    """

    _has_stroke = True
    motion = Given(
        simulate(Swimmer(3), Stroke.polygon([[1, 1], [1, -1], [-1, -1], [-1, 1]])), Motion
    )
    arrows = Switch(False, label="show the drag")

    def solve(self, settings: Settings) -> Motion:
        checks.whole("n_links", settings.motion.swimmer.n_links, 2, MAX_LINKS)
        return settings.motion

    def draw(self, settings: Settings, result: Motion) -> Scene:
        return motion_scene(result, settings.arrows)
