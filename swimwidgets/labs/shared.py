"""The controls that several of our widgets have, and what their values mean."""

from functools import lru_cache
from typing import Any

import ipywidgets

from ..analysis.plane import stroke_plane
from ..basics import checks
from ..physics.drag import ResistiveForce
from ..physics.head import Sphere
from ..physics.swimmer import Swimmer
from ..scenes.panels import View
from ..widgets.controls import Changed, Control
from ..widgets.slider import Slider
from ..widgets.updating import Settings

_VISCOSITY = 0.25  # of a fluid in which a thin link has c_t = 1


class JointPair(Control):
    """None for the plane S, or two joints, counted from 1."""

    def __init__(self) -> None:
        super().__init__(None)

    def _check(self, name: str, value: Any) -> tuple[int, ...] | None:
        if value is None:
            return None
        if not isinstance(value, tuple | list) or len(value) != 2:
            raise checks.refuse(name, value, "None, or two joint numbers such as (1, 2)")
        return tuple(checks.whole(f"Each of {name}", k, 1, 100) for k in value)

    def _build(self, changed: Changed) -> ipywidgets.Widget:
        mode = ipywidgets.Dropdown(description="loop in", options=["a plane", "two joints"])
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

    def _show(self, widget: ipywidgets.Widget, value: Any) -> None:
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
    return Slider(default, 3, most, label="links N", stops=[n for n in stops if n <= most])


def ratio_slider() -> Slider:
    return Slider(2.0, 0.1, 5.0, step=0.05, label="drag cₙ/cₜ")


def head_slider(default: float = 0.0) -> Slider:
    slider = Slider(default, 0.0, 3.0, step=0.1, label="head radius")
    slider._is_addition = default == 0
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
