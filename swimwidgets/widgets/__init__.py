"""Controls and state: parameters in, a scene out. These are the parts for a widget of your own."""

from .base import SwimWidget
from .controls import Choice, Slider, Switch, button

__all__ = ["Choice", "Slider", "SwimWidget", "Switch", "button"]
