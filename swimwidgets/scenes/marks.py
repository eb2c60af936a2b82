"""The few kinds of mark that every picture is made of.

Coordinates are (count, 2) arrays. A mark that moves has a leading axis of frames, evenly spaced
over one period with both ends included, like `Motion.nodes`. NaN leaves a gap.

A colour is "ink", "muted", "blue", "orange", "green", "pink", "sky", "paper" or the pale
"ghost", which follow the light or dark theme, or a fixed "#rrggbb". Sizes are in thousandths of
the width of a full picture.
"""

import re
from dataclasses import KW_ONLY, dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from ..basics import checks
from ..basics.checks import Array
from ..basics.frozen import Frozen

COLORS = ("ink", "muted", "blue", "orange", "green", "pink", "sky", "paper", "ghost")

# One colour for one thing, in every picture.
THEORY = "blue"  # the leading order
EXACT = "orange"  # the exact dynamics, and its optima
YOURS = "green"  # what the student drew or measured
FLUID = "pink"  # non-local hydrodynamics


@dataclass(frozen=True)
class Travel:
    """The rigid motion of one period: a turn by `dtheta` about the origin, then (dx, dy)."""

    dx: float
    dy: float = 0.0
    dtheta: float = 0.0


@dataclass(frozen=True, eq=False, repr=False)
class Mark(Frozen):
    """What all marks share.

    Attributes
    ----------
    color : str
    label : str
        The mark's entry in the legend; none if empty.
    travel : Travel, optional
        Applied once more in each period, so that the mark goes on from where it ended.
    period : float
        How many of the scene's periods the mark's own frames and travel take.
    """

    _: KW_ONLY
    color: str = "ink"
    label: str = ""
    travel: Travel | None = None
    period: float = 1.0
    _arrays: ClassVar[tuple[str, ...]] = ("points",)

    def __post_init__(self) -> None:
        if self.color not in COLORS and not re.fullmatch("#[0-9a-fA-F]{6}", str(self.color)):
            raise checks.refuse("color", self.color, f'"#rrggbb" or one of {", ".join(COLORS)}')
        if self.period != 1:
            checks.positive("period", self.period)
        if self.travel is not None:
            checks.instance("travel", self.travel, Travel)
        for name in self._arrays:
            object.__setattr__(self, name, coordinates(name, getattr(self, name)))

    def __repr__(self) -> str:
        return f"{type(self).__name__}(color={self.color!r}, label={self.label!r})"


@dataclass(frozen=True, eq=False, repr=False)
class Line(Mark):
    """A line through `points`, with some `arrows` along it that show its direction.

    A `trail` is the path of one period. It is drawn up to the present moment, and again, fading,
    for each of the periods before. A `filled` line is the outline of a solid shape.
    """

    points: ArrayLike
    _: KW_ONLY
    width: float = 3.0
    dashed: bool = False
    arrows: int = 0
    trail: bool = False
    filled: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class Points(Mark):
    """Dots of radius `size`. With `trail`, each period leaves a fading copy behind."""

    points: ArrayLike
    _: KW_ONLY
    size: float = 5.0
    hollow: bool = False
    trail: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class Arrows(Mark):
    """Arrows from `points` to `tips`, two arrays of one shape."""

    points: ArrayLike
    tips: ArrayLike
    _: KW_ONLY
    width: float = 2.0
    _arrays = ("points", "tips")

    def __post_init__(self) -> None:
        super().__post_init__()
        if np.shape(self.points) != np.shape(self.tips):
            wanted = f"that of the points, {np.shape(self.points)}"
            raise checks.refuse("The shape of tips", np.shape(self.tips), wanted)


@dataclass(frozen=True, eq=False, repr=False)
class Text(Mark):
    """Plain `text` at one point (x, y), aligned "left", "center" or "right"."""

    points: ArrayLike
    text: str
    _: KW_ONLY
    align: str = "center"

    def __post_init__(self) -> None:
        super().__post_init__()
        checks.one_of("align", self.align, ("left", "center", "right"))


@dataclass(frozen=True, eq=False, repr=False)
class Image(Mark):
    """A colour map of (rows, columns) `values`, with row 0 at the bottom.

    Attributes
    ----------
    extent : (left, right, bottom, top)
    limits : (low, high)
        The values at the ends of the colour scale. It diverges from zero if low < 0.
    unit : str
        Follows each number on the colour bar.
    smooth : bool
        Blend the cells.
    """

    values: ArrayLike
    extent: tuple[float, float, float, float]
    limits: tuple[float, float]
    _: KW_ONLY
    unit: str = ""
    smooth: bool = False
    _arrays = ()

    def __post_init__(self) -> None:
        values = checks.frozen(np.array(self.values, dtype=float))
        if values.ndim not in (2, 3) or not values.size:
            wanted = "(rows, columns) or (frames, rows, columns)"
            raise checks.refuse("The shape of values", values.shape, wanted)
        if not self.limits[0] < self.limits[1]:
            raise checks.refuse("limits", self.limits, "(low, high) with low < high")
        object.__setattr__(self, "values", values)


def coordinates(name: str, points: ArrayLike) -> Array:
    """`points` as a frozen (count, axes) or (frames, count, axes) array. Complex will do."""
    try:
        array = np.asarray(points)
        if np.iscomplexobj(array):
            array = np.stack([array.real, array.imag], axis=-1)
        array = np.array(array, dtype=float, ndmin=2)
    except (TypeError, ValueError):
        raise checks.refuse(name, points, "rows of numbers (x, y), such as xy(x, y)") from None
    if array.ndim > 3 or array.shape[-1] not in (2, 3):
        raise checks.refuse(f"The shape of {name}", array.shape, "(count, 2) or (frames, count, 2)")
    return checks.frozen(array)


def xy(x: ArrayLike, y: ArrayLike) -> Array:
    """Points from their x and y, which are broadcast against each other."""
    return np.stack(np.broadcast_arrays(x, y), axis=-1)
