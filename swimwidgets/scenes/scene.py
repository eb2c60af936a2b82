"""A picture as frozen data: rows of panels, and the words that go with them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from types import MappingProxyType
from typing import Any

from numpy.typing import ArrayLike

from ..basics import checks
from ..basics.frozen import Frozen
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
            ticks = _items("ticks", self.ticks, "a list of numbers")
            numbers = (checks.number("Each of ticks", tick, -1e300, 1e300) for tick in ticks)
            object.__setattr__(self, "ticks", tuple(numbers))
        if self.limits is not None:
            if len(_items("limits", self.limits, "(low, high)")) != 2:
                raise checks.refuse("limits", self.limits, "(low, high)")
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
        Or just the label of one.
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
        given = [self.marks] if isinstance(self.marks, Mark) else self.marks
        marks = _items("marks", given, "a list of marks, such as [Line(points)]")
        vars(self)["marks"] = tuple(checks.instance("Each of marks", m, Mark) for m in marks)
        for name in ("x", "y"):
            axis = getattr(self, name)
            if not isinstance(axis, Axis | str):
                raise checks.refuse(name, axis, 'an Axis, or a label such as "time"')
            vars(self)[name] = Axis(axis) if isinstance(axis, str) else axis
        checks.positive("width", self.width)
        checks.positive("height", self.height)
        if self.follow is not None:
            checks.instance("follow", self.follow, Travel)


@dataclass(frozen=True, eq=False, repr=False)
class Scene(Frozen):
    """Everything that a widget shows.

    Attributes
    ----------
    rows : sequence of rows
        A row is a sequence of panels. A list in a panel's place is a stack of panels.
    caption : str
        Names the parameters.
    readout : mapping of label to text
    note : str
        A warning or an explanation, shown with the picture.
    description : str
        The picture in words, for screen readers.
    laps : int, optional
        Start again after so many periods.
    tone : "warning" or "remark"
        Of the note. A warning is orange, and a remark is plain.
    headline : sequence of str, optional
        The labels of the readout that are shown large; by default the first three.
    lead_row : int
        The index of the row that is shown first, next to the controls.
    """

    rows: Sequence[Sequence[Panel | Sequence[Panel]]] = ()
    _: KW_ONLY
    caption: str = ""
    readout: Mapping[str, str] = field(default_factory=dict)
    note: str = ""
    description: str = ""
    laps: int | None = None
    tone: str = "warning"
    headline: Sequence[str] | None = None
    lead_row: int = 0

    def __post_init__(self) -> None:
        def listed(item: object) -> tuple[object, ...]:
            return tuple(item) if isinstance(item, Sequence) else (item,)

        def stack(cell: object) -> tuple[Panel, ...]:
            return tuple(checks.instance("Each item of a row", p, Panel) for p in listed(cell))

        rows = tuple(tuple(map(stack, listed(row))) for row in listed(self.rows))
        if not all(row and all(row) for row in rows):
            raise checks.refuse("rows", self.rows, "rows of panels, none of them empty")
        if not hasattr(self.readout, "items"):
            raise checks.refuse("readout", self.readout, "a dict of label to text")
        readout = {str(label): str(value) for label, value in self.readout.items()}
        vars(self).update(rows=rows, readout=MappingProxyType(readout))
        checks.one_of("tone", self.tone, ("warning", "remark"))
        checks.whole("lead_row", self.lead_row, 0, 1000)
        if self.headline is not None:
            labels = _items("headline", self.headline, "a list of the readout's labels")
            vars(self)["headline"] = labels

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"readout": dict(self.readout)}  # a read-only view cannot be pickled

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, readout=MappingProxyType(state["readout"]))

    @property
    def panels(self) -> tuple[Panel, ...]:
        """All panels, row by row."""
        return tuple(panel for row in self._stacks for stack in row for panel in stack)

    @property
    def _stacks(self) -> Sequence[Sequence[Sequence[Panel]]]:
        return self.rows  # type: ignore[return-value]

    def __repr__(self) -> str:
        return f"Scene({len(self.panels)} panels, caption={self.caption!r})"


def _items(name: str, values: Any, wanted: str) -> tuple[Any, ...]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise checks.refuse(name, values, wanted)
    return tuple(values)
