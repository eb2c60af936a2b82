"""Pictures as plain data, and the ready-made panels that the widgets are built from."""

from .marks import Arrows, Image, Line, Points, Text, Travel, xy
from .panels import loop_panel, map_panel, power_panel, wave_panels
from .scene import Axis, Panel, Scene
from .swimming import swimmer_panel, swimming_row

__all__ = [
    "Arrows",
    "Axis",
    "Image",
    "Line",
    "Panel",
    "Points",
    "Scene",
    "Text",
    "Travel",
    "loop_panel",
    "map_panel",
    "power_panel",
    "swimmer_panel",
    "swimming_row",
    "wave_panels",
    "xy",
]
