"""Any swimmer, with any stroke."""

from functools import partial

from ...basics import checks
from ...physics.motion import Motion, simulate
from ...physics.stroke import Stroke
from ...physics.swimmer import Swimmer
from ...scenes import Scene
from ...widgets import Control, Settings, Switch, TypedWidget, saves_stroke
from .scene import motion_scene

_MOST_LINKS_DRAWN = 500
_SQUARE = Stroke.polygon([[1, 1], [1, -1], [-1, -1], [-1, 1]])


@saves_stroke()
class MotionPlayer(TypedWidget[Motion]):
    """Shows what `simulate` found, which is also its `result`.

    Parameters
    ----------
    motion : Motion
        Of at most 500 links. Purcell's square, unless given.
    arrows : bool
        Show the drag on each link.
    playing : bool
    """

    motion: Motion = Control(
        simulate(Swimmer(3), _SQUARE), "Motion", check=partial(checks.instance, kind=Motion)
    )
    arrows: bool = Switch(False, label="Show the drag")

    def solve(self, settings: Settings) -> Motion:
        checks.whole("n_links", settings.motion.swimmer.n_links, 2, _MOST_LINKS_DRAWN)
        return settings.motion

    def draw(self, settings: Settings, result: Motion) -> Scene:
        return motion_scene(result, settings.arrows)
