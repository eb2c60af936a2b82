"""The plane of a three-link swimmer's shapes, as several diagrams show it."""

from collections.abc import Callable

import numpy as np

from ...basics.checks import Array
from ...physics.swimmer import Swimmer
from ...scenes import Axis, Image, Panel
from .board import Marks


def shape_plane(
    title: str,
    marks: Marks,
    reach: float,
    field: Callable[[Array, Array], Array] | None = None,
    limit: float = 0.1,
) -> Panel:
    """In radians, out to `reach`; coloured by `field(φ₁, φ₂)` from −`limit` to `limit`."""
    if field:
        centres = reach * (np.arange(40) - 19.5) / 20
        values = field(*np.meshgrid(centres, centres))
        marks = [
            Image(values, (-reach, reach, -reach, reach), (-limit, limit), smooth=True),
            *marks,
        ]
    ticks = [-int(reach), 0, int(reach)] if reach >= 1 else [-0.5, 0, 0.5]
    x, y = (Axis(name, (-reach, reach), ticks=ticks) for name in ("φ₁ (rad)", "φ₂ (rad)"))
    return Panel(marks, x, y, title=title, square=True, height=370)


def turn_per_area(first: Array, second: Array) -> Array:
    """Of a small clockwise loop of three equal links, on a `meshgrid` of φ₁ and φ₂."""
    swimmer = Swimmer(3)

    def turns(angles: Array) -> Array:
        resistance = swimmer.resistance(angles)
        return -np.linalg.solve(resistance[:3, :3], resistance[:3, 3:])[2]

    rates = np.apply_along_axis(turns, 2, np.stack([first, second], axis=2))
    return np.gradient(rates[..., 0], second[:, 0], axis=0) - np.gradient(
        rates[..., 1], first[0], axis=1
    )
