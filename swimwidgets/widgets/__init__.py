"""Controls and state: parameters in, a scene out. These are the parts for a widget of your own."""

from .base import SwimWidget
from .controls import Choice, Switch, button
from .picture import Picture
from .slider import Slider

__all__ = ["Choice", "Picture", "Slider", "SwimWidget", "Switch", "button"]
