"""A picture as frozen data: rows of panels, and the words that go with them."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from types import MappingProxyType

from numpy.typing import ArrayLike

from ..basics import checks
from .marks import Mark, Travel


@dataclass(frozen=True)
class Axis:
    """One axis of a panel.

    Attributes
    ----------
    label : str
    limits : (low, high), optional
        Taken from the marks if left out. Fixed limits let the eye see what a slider changes.
    log : bool
    ticks : sequence of float, optional
        Chosen for you if left out; an empty sequence gives none.
    unit : str
        Follows each tick's number, such as "°".
    """

    label: str = ""
    limits: tuple[float, float] | None = None
    _: KW_ONLY
    log: bool = False
    ticks: Sequence[float] | None = None
    unit: str = ""

    def __post_init__(self) -> None:
        if self.ticks is not None:
            object.__setattr__(self, "ticks", tuple(map(float, self.ticks)))
        if self.limits is not None:
            low, high = (checks.number("limits", end, -1e300, 1e300) for end in self.limits)
            if low >= high or (self.log and low <= 0):
                wanted = "(low, high) with low < high, and above 0 on a log axis"
                raise checks.refuse("limits", self.limits, wanted)
            object.__setattr__(self, "limits", (low, high))


@dataclass(frozen=True, eq=False)
class Panel:
    """Marks on a pair of axes. Moving marks are drawn over still ones.

    Attributes
    ----------
    marks : sequence of marks
    x, y : Axis
    title : str
    width : float
        The panel's share of its row.
    height : float
        In thousandths of the picture's width, labels included.
    equal : bool
        Widen the limits until both axes have one scale.
    square : bool
        Shrink the box to a square.
    follow : Travel, optional
        Move the view along with marks that travel so. The grid stays fixed in the world.
    slack : float
        The fraction of the box that they may cross before the view keeps pace.
    orbit : (azimuth, elevation), optional
        In degrees. The marks have three coordinates, and the student can turn them.
    handles : (count, 2) array, optional
        The points of a closed chain that the student can edit.
    """

    marks: Sequence[Mark] = field(repr=False)
    x: Axis = Axis()
    y: Axis = Axis()
    _: KW_ONLY
    title: str = ""
    width: float = 1.0
    height: float = 300.0
    equal: bool = False
    square: bool = False
    follow: Travel | None = None
    slack: float = 0.1
    orbit: tuple[float, float] | None = None
    handles: ArrayLike | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        marks = tuple(checks.instance("Each of marks", mark, Mark) for mark in self.marks)
        object.__setattr__(self, "marks", marks)


@dataclass(frozen=True, eq=False, repr=False)
class Scene:
    """Everything that a widget shows.

    Attributes
    ----------
    rows : sequence of rows
        A row is a sequence of panels. A list in a panel's place is a stack of panels.
    caption : str
        Names the parameters.
    readout : mapping of label to text
    note : str
        A warning or an explanation, shown under the picture.
    description : str
        The picture in words, for screen readers.
    laps : int, optional
        Start again after so many periods.
    """

    rows: Sequence[Sequence[Panel | Sequence[Panel]]] = ()
    _: KW_ONLY
    caption: str = ""
    readout: Mapping[str, str] = field(default_factory=dict)
    note: str = ""
    description: str = ""
    laps: int | None = None

    def __post_init__(self) -> None:
        def listed(item: object) -> tuple[object, ...]:
            return tuple(item) if isinstance(item, Sequence) else (item,)

        def stack(cell: object) -> tuple[Panel, ...]:
            return tuple(checks.instance("Each item of a row", p, Panel) for p in listed(cell))

        rows = tuple(tuple(map(stack, listed(row))) for row in listed(self.rows))
        readout = {str(label): str(value) for label, value in self.readout.items()}
        vars(self).update(rows=rows, readout=MappingProxyType(readout))

    @property
    def panels(self) -> tuple[Panel, ...]:
        """All panels, in reading order."""
        return tuple(panel for row in self._stacks for stack in row for panel in stack)

    @property
    def _stacks(self) -> Sequence[Sequence[Sequence[Panel]]]:
        return self.rows  # type: ignore[return-value]

    def __repr__(self) -> str:
        return f"Scene({len(self.panels)} panels, caption={self.caption!r})"
