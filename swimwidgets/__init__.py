"""Jupyter widgets for teaching how microswimmers swim, on an exact solver core."""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from .basics.checks import SwimError
from .optimal.small import small_amplitude_stroke
from .physics.drag import DragModel, ResistiveForce
from .physics.leading_order import leading_order
from .physics.motion import simulate
from .physics.stroke import Stroke
from .physics.swimmer import Swimmer

if _TYPE_CHECKING:
    from .widgets.stroke_explorer import StrokeExplorer

__version__ = "0.1.0"
__all__ = [
    "DragModel",
    "ResistiveForce",
    "Stroke",
    "StrokeExplorer",
    "SwimError",
    "Swimmer",
    "leading_order",
    "simulate",
    "small_amplitude_stroke",
]

# These load on first use, so that a script that only solves never pays for ipywidgets.
_WIDGETS = {
    "StrokeExplorer": "stroke_explorer",
}


def __getattr__(name: str) -> object:
    if name in _WIDGETS:
        return getattr(_import_module(f".widgets.{_WIDGETS[name]}", __name__), name)
    if name in ("scenes", "widgets"):
        return _import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__", "scenes", "widgets"]
