"""A scene with no controls."""

from typing import Any

from ..scenes.scene import Scene
from .base import SwimWidget
from .controls import Given
from .updating import Settings


class Picture(SwimWidget):
    """Shows, plays and saves one `Scene`, which is also its `result`.

    Parameters
    ----------
    content : Scene
    playing : bool
    """

    content = Given(Scene(), Scene)

    def solve(self, settings: Settings) -> Scene:
        return settings.content

    def draw(self, settings: Settings, result: Any) -> Scene:
        return result
