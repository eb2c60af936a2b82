"""The controls that several of our widgets have, and what their values mean."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import ipywidgets

from ..analysis.plane import stroke_plane
from ..basics import checks
from ..physics.drag import ResistiveForce
from ..physics.head import Sphere
from ..physics.swimmer import Swimmer
from ..widgets import Control, Settings, Slider
from .loops import View

_VISCOSITY = 0.25  # for the head, beside c_t = 1 for the links
_HEAD_TOOLTIP = (
    "In link lengths. The head's drag assumes a viscosity of cₜ/4, as for a very thick tail. "
    "On a real sperm's tail, a head of a third of this radius has about the same drag."
)


class JointPair(Control):
    """None for the plane S, or two joints, counted from 1."""

    def __init__(self) -> None:
        super().__init__(None, "Loop in")

    def check_value(self, name: str, value: Any) -> tuple[int, ...] | None:
        if value is None:
            return None
        if not isinstance(value, tuple | list) or len(value) != 2:
            raise checks.refuse(name, value, "None, or two joint numbers such as (1, 2)")
        return tuple(checks.whole(f"Each of {name}", k, 1, 100) for k in value)

    def value_label(self, value: tuple[int, int] | None) -> str:
        return f"two joints: {value[0]} and {value[1]}" if value else "a plane"

    def build_input(self, changed: Callable[[Any], None]) -> ipywidgets.Widget:
        mode = ipywidgets.Dropdown(description=self.label, options=["a plane", "two joints"])
        pair = [
            ipywidgets.BoundedIntText(k, min=1, max=100, description=name)
            for k, name in [(1, "across"), (2, "up")]
        ]
        for part in [mode, *pair]:
            part.layout.width = "auto"
            part.observe(
                lambda _: changed(tuple(k.value for k in pair) if mode.index else None), "value"
            )
        return ipywidgets.HBox([mode, *pair])

    def update_input(self, widget: ipywidgets.Widget, value: Any) -> None:
        mode, *pair = widget.children
        mode.index = int(value is not None)
        for box, joint in zip(pair, value or [box.value for box in pair], strict=True):
            box.value, box.layout.display = joint, None if value else "none"

    @staticmethod
    def within(pair: tuple[int, int], n_joints: int) -> tuple[int, int]:
        """The nearest pair that a swimmer with fewer joints has."""
        across, up = (min(k, n_joints) for k in pair)
        if across == up and pair[0] != pair[1]:
            return (across - 1, up) if pair[0] < pair[1] else (across, up - 1)
        return across, up


def links_slider(default: int = 5, most: int = 101) -> Slider:
    """Each small N has a stop, since that is where a loop turns into a wave."""
    stops = [*range(3, 13), 15, 18, 21, 25, 31, 41, 51, 75, 101]
    return Slider(default, 3, most, label="Links N", stops=[n for n in stops if n <= most])


def ratio_slider() -> Slider:
    return Slider(2.0, 0.1, 5.0, step=0.05, label="Drag ratio cₙ/cₜ")


def head_slider(default: float = 0.0) -> Slider:
    slider = Slider(default, 0.0, 3.0, step=0.1, label="Head radius (ℓ)", tooltip=_HEAD_TOOLTIP)
    slider.always_in_repr = default != 0
    return slider


def head_of(settings: Settings) -> Sphere | None:
    radius = getattr(settings, "head", 0)
    return Sphere(radius, _VISCOSITY) if radius > 1e-9 else None


def swimmer_of(settings: Settings) -> Swimmer:
    """The swimmer that the controls `n_links`, `drag_ratio` and any `head` describe."""
    return Swimmer(
        settings.n_links, drag=ResistiveForce(settings.drag_ratio), head=head_of(settings)
    )


def view_of(settings: Settings, swimmer: Swimmer) -> View:
    """Where the control `joints` wants the loop shown."""
    if settings.joints:
        return JointPair.within(settings.joints, swimmer.n_links - 1)
    return (1, 2) if swimmer.n_links == 3 else _plane(swimmer)


_plane = lru_cache(maxsize=8)(stroke_plane)  # it stays the same while Δx is dragged
