"""The frame of one panel within its cell: the box, the ticks, the title and the legend.

Boxes are (left, top, width, height), with y down. A frame seldom changes as a slider moves, so it
depends only on an `Outline`, and is remembered.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..scenes.marks import Image
from ..scenes.scene import Axis
from .mark_plans import Plan, mark_plans
from .style import STYLE
from .ticks import axis_plan, names_width, text_width, wrapped

Box = tuple[float, float, float, float]

_LINE = 22  # the height of a line of text
_SWATCH = 26  # the length of a legend's sample
_RIGHT = 18  # the margin that the last tick's name overhangs
_BAR_BESIDE, _BAR_BELOW = 66, 44  # the room for a colour bar
_EDGE = 3  # the margin of a panel that fills its cell
_CRAMPED = 450  # a drawing area in a narrower cell gives up its margins, to leave a finger room


class Key(NamedTuple):
    """One entry of a legend."""

    text: str
    color: str
    dot: bool
    hollow: bool
    dashed: bool


@dataclass(frozen=True)
class Outline:
    """A panel without its marks. Both axes have limits, and `bar` is (low, high, unit)."""

    x: Axis
    y: Axis
    title: str
    keys: tuple[Key, ...]
    bar: tuple[float, float, str] | None
    width: float
    height: float
    equal: bool
    square: bool
    follows: bool
    editable: bool


class Margins(NamedTuple):
    """Between a cell and its box."""

    left: float
    right: float
    above: float
    below: float


@lru_cache(maxsize=256)
def left_margin(y: Axis) -> float:
    """The room that the names on this axis need."""
    if y.ticks == ():
        return 14 + _LINE * bool(y.label)
    # A generous least width keeps the box still when the ticks change.
    names = max(names_width(axis_plan(y, *_ends(y), room)) for room in (3, 5, 9))
    return max(names, 46) + STYLE["gap"] + 4 + _LINE * bool(y.label)


@lru_cache(maxsize=1024)
def margins(panel: Outline, width: float, left: float) -> Margins:
    """In a cell of this `width`, whose stack of panels shares the margin `left`."""
    right = _RIGHT + (_BAR_BESIDE if panel.bar else 0)
    below = 6 + _LINE * ((panel.x.ticks != ()) + bool(panel.x.label))
    if _fills(panel, width):
        left, right, below = _EDGE, _EDGE, below + (_BAR_BELOW if panel.bar else 0)
    legend = _legend(panel.keys, width - left - 6)
    lines = len(_title(panel, width)) + (legend[-1]["line"] + 1 if legend else 0)
    return Margins(left, right, 9 + _LINE * lines, below)


@lru_cache(maxsize=1024)
def frames(panel: Outline, cell: Box, margin: float) -> tuple[Plan, ...]:
    """The frame of `panel`, and that of its colour bar if it has one. Do not change them."""
    room, fills = margins(panel, cell[2], margin), _fills(panel, cell[2])
    left, width = cell[0] + room.left, cell[2] - room.left - room.right
    top, height = cell[1] + room.above, max(cell[3] - room.above - room.below, 10)
    if panel.square:
        left += max(width - height, 0) / 2
        width = height = min(width, height)

    x, y = _axes(panel, width, height)
    x["offset"] = _LINE * (panel.x.ticks != ()) + 15
    y["offset"] = margin - 13 if panel.follows else min(names_width(y) + 20, margin - 11)
    y["inside"] = fills

    def start(length: float) -> float:
        """Text starts at the box, unless it must start sooner to stay in the cell."""
        return max(cell[0] + _EDGE, min(left, cell[0] + cell[2] - length))

    title = [
        {
            "text": line,
            "x": start(text_width(line, STYLE["title"])),
            "y": cell[1] + 17 + _LINE * index,
        }
        for index, line in enumerate(_title(panel, cell[2]))
    ]
    legend = _legend(panel.keys, cell[2] - room.left - 6)
    first = start(max((entry["end"] for entry in legend), default=0))
    for entry in legend:
        entry["x"] += first
        entry["y"] = top - 14 - _LINE * (legend[-1]["line"] - entry["line"])
    frame = {"box": (left, top, width, height), "x": x, "y": y, "title": title, "legend": legend}
    if not panel.bar:
        return (frame,)
    bar: Box
    if fills:
        bar = (left + 30, top + height + room.below - _BAR_BELOW, width - 60, 12)
    else:
        bar = (left + width + 10, top, 12, height)
    return frame, _colour_bar(*panel.bar, bar)


def _fills(panel: Outline, width: float) -> bool:
    return panel.editable and width < _CRAMPED


def _ends(axis: Axis) -> tuple[float, float]:
    assert axis.limits
    return axis.limits


def _title(panel: Outline, width: float) -> list[str]:
    return wrapped(panel.title, STYLE["title"], width - _EDGE)


def _axes(panel: Outline, width: float, height: float) -> tuple[Plan, Plan]:
    (x0, x1), (y0, y1) = _ends(panel.x), _ends(panel.y)
    if panel.equal:
        scale = max((x1 - x0) / width, (y1 - y0) / height) / 2
        x0, x1 = (x0 + x1) / 2 - scale * width, (x0 + x1) / 2 + scale * width
        y0, y1 = (y0 + y1) / 2 - scale * height, (y0 + y1) / 2 + scale * height
    x = axis_plan(panel.x, x0, x1, round(width / 55))
    if len(x["ticks"]) * (names_width(x) + 22) > width:
        x = axis_plan(panel.x, x0, x1, int(width / (names_width(x) + 26)))
    return x, axis_plan(panel.y, y0, y1, round(height / 36))


def _colour_bar(low: float, high: float, unit: str, box: Box) -> Plan:
    """Upright or lying, as `box` is."""
    values = axis_plan(Axis(ticks=[low, (low + high) / 2, high], unit=unit), low, high, 0)
    bare, levels = axis_plan(Axis(ticks=()), 0, 1, 0), np.linspace(low, high, 64)
    x, y = (values, bare) if box[2] > box[3] else (bare, values | {"right": True})
    ramp = Image(
        levels[None] if x is values else levels[:, None],
        (low, high, 0, 1) if x is values else (0, 1, low, high),
        (low, high),
        smooth=True,
    )
    return {"box": box, "x": x, "y": y, "title": [], "legend": [], "marks": mark_plans(ramp)}


def _legend(keys: tuple[Key, ...], width: float) -> list[dict[str, Any]]:
    """Entries in lines above the box, where they can hide no data."""
    entries, x, line = [], 0.0, 0
    for key in keys:
        length = _SWATCH + STYLE["gap"] + text_width(key.text, STYLE["tick"])
        if x and x + length > width:
            x, line = 0.0, line + 1
        entries.append(key._asdict() | {"x": x, "end": x + length, "line": line, "length": _SWATCH})
        x += length + 14
    return entries
