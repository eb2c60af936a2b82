"""The frame of one panel within its cell: the box, the ticks, the title and the legend.

Boxes are (left, top, width, height), with y down. A frame seldom changes as a slider moves, so it
depends only on an `Outline`, and is remembered.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..scenes.marks import Image
from ..scenes.scene import Axis
from .mark_plans import Plan, mark_plans
from .style import STYLE
from .ticks import axis_plan, fitted_axis, names_width, text_width, wrapped

Box = tuple[float, float, float, float]
Bar = tuple[float, float, str, str]

_LINE = 20  # the height of a line of text
_SWATCH = 26  # the length of a legend's sample
_RIGHT = 18  # the margin that the last tick's name overhangs
_BAR_BESIDE, _BAR_BELOW = 56, 44  # the room for a colour bar
_EDGE = 3  # the margin of a panel that fills its cell
BOLD = 1.08  # how much wider a title is than plain type
_CRAMPED = 480  # a drawing area in a narrower cell gives up its margins, to leave a hand room,
_PHONE = 450  # and in one narrower than this, it has its colour bar below


class Key(NamedTuple):
    """One entry of a legend."""

    text: str
    color: str
    dot: bool
    hollow: bool
    dashed: bool


@dataclass(frozen=True)
class Outline:
    """A panel without its marks. Both axes have limits, and `bar` is (low, high, unit, colours)."""

    x: Axis
    y: Axis
    title: str
    keys: tuple[Key, ...]
    bar: Bar | None
    width: float
    height: float
    equal: bool
    square: bool
    follows: bool
    editable: bool
    water: bool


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
    return _beside_names(max(names, 40), y)


def _beside_names(width: float, y: Axis) -> float:
    return width + STYLE["gap"] + 4 + _LINE * bool(y.label)


@lru_cache(maxsize=1024)
def margins(panel: Outline, width: float, left: float) -> Margins:
    """In a cell of this `width`, whose stack of panels shares the margin `left`."""
    right = _RIGHT + (_bar_room(panel.bar) if panel.bar else 0)
    below = 5 + _LINE * ((panel.x.ticks != ()) + bool(panel.x.label))
    if _fills(panel, width):
        left = _EDGE
        if width < _PHONE:
            right, below = _EDGE, below + (_BAR_BELOW if panel.bar else 0)
    legend = legend_entries(panel.keys, width - left - 6)
    lines = len(_title(panel, width)) + (legend[-1]["line"] + 1 if legend else 0)
    return Margins(left, right, 16 + _LINE * lines, below)


@lru_cache(maxsize=1024)
def frames(panel: Outline, cell: Box, margin: float) -> tuple[Plan, ...]:
    """The frame of `panel`, and that of its colour bar if it has one. Do not change them."""
    room, fills = margins(panel, cell[2], margin), _fills(panel, cell[2])
    left, width = cell[0] + room.left, max(cell[2] - room.left - room.right, 10)
    top, height = cell[1] + room.above, max(cell[3] - room.above - room.below, 10)
    if panel.square:
        left += max(width - height, 0) / 2
        width = height = min(width, height)

    x, y = axis_plans(panel, width, height)
    needed = _beside_names(names_width(y), panel.y)
    if y["names"] and needed > margin and not fills:  # a tall or widened axis has other names
        return frames(panel, cell, needed)
    offset = margin - 13 if panel.follows else min(names_width(y) + 20, margin - 11)
    x = x | {
        "offset": _LINE * (panel.x.ticks != ()) + 14,
        "guides": panel.square or panel.equal or panel.follows,
    }
    y = y | {"offset": offset, "inside": fills, "guides": True}

    def start(length: float, wanted: float) -> float:
        """Text starts where it is `wanted`, unless it must start sooner to stay in the cell."""
        return max(cell[0] + _EDGE, min(wanted, cell[0] + cell[2] - length))

    def title_start(line: str) -> float:
        """A drawing with no axes has no left edge to align with, so its title is centred."""
        length = BOLD * text_width(line, STYLE["title"])
        is_bare = panel.equal and panel.x.ticks == panel.y.ticks == ()
        return start(length, left + (width - length) / 2 if is_bare else left - room.left + _EDGE)

    title = [
        {"text": line, "x": title_start(line), "y": cell[1] + 17 + _LINE * index}
        for index, line in enumerate(_title(panel, cell[2]))
    ]
    legend = legend_entries(panel.keys, cell[2] - room.left - 6)
    first = start(max((entry["end"] for entry in legend), default=0), left)
    for entry in legend:
        entry["x"] += first
        entry["y"] = top - 18 - _LINE * (legend[-1]["line"] - entry["line"])
    frame = {"box": (left, top, width, height), "x": x, "y": y, "title": title, "legend": legend}
    if not panel.bar:
        return (frame,)
    bar: Box
    if fills and cell[2] < _PHONE:
        bar = (left + 30, top + height + room.below - _BAR_BELOW, width - 60, 12)
    else:
        bar = (left + width + 10, top, 12, height)
    return frame, colour_bar(panel.bar, bar)


def _fills(panel: Outline, width: float) -> bool:
    return panel.editable and width < _CRAMPED


def _ends(axis: Axis) -> tuple[float, float]:
    assert axis.limits
    return axis.limits


def _title(panel: Outline, width: float) -> list[str]:
    return wrapped(panel.title, BOLD * STYLE["title"], width - _EDGE)


def axis_plans(panel: Outline, width: float, height: float) -> tuple[Plan, Plan]:
    """For a box of this size."""
    x, y = _ends(panel.x), _ends(panel.y)
    if panel.equal:
        scale = max(_span(panel.x) / width, _span(panel.y) / height)
        x, y = _widened(panel.x, scale * width), _widened(panel.y, scale * height)
    return (
        fitted_axis(panel.x, *x, width, upright=False),
        fitted_axis(panel.y, *y, height, upright=True),
    )


def _span(axis: Axis) -> float:
    """In decades, on a log axis."""
    start, end = np.log10(_ends(axis)) if axis.log else _ends(axis)
    return float(abs(end - start))


def _widened(axis: Axis, span: float) -> tuple[float, float]:
    """Limits with this `_span`, and the centre and the direction that `axis` has."""
    start, end = np.log10(_ends(axis)) if axis.log else _ends(axis)
    centre, half = (start + end) / 2, math.copysign(span / 2, end - start)
    ends = centre - half, centre + half
    if axis.log:
        ends = tuple(10 ** np.clip(ends, -300, 300))
    return float(ends[0]), float(ends[1])


def _bar_axis(low: float, high: float, unit: str) -> Axis:
    return Axis(ticks=[low, (low + high) / 2, high], unit=unit)


def _bar_room(bar: Bar) -> float:
    """The width of an upright colour bar with its names, beyond the usual right margin."""
    low, high, unit, _ = bar
    names = names_width(axis_plan(_bar_axis(low, high, unit), low, high, 0))
    return max(_BAR_BESIDE, names + 14)


def colour_bar(bar: Bar, box: Box) -> Plan:
    """Upright or lying, as `box` is."""
    low, high, unit, colors = bar
    upright = box[2] <= box[3]
    values = fitted_axis(_bar_axis(low, high, unit), low, high, max(box[2:]), upright=upright)
    bare, levels = axis_plan(Axis(ticks=()), 0, 1, 0), np.linspace(low, high, 64)
    x, y = (bare, values | {"right": True}) if upright else (values, bare)
    ramp = Image(
        levels[None] if x is values else levels[:, None],
        (low, high, 0, 1) if x is values else (0, 1, low, high),
        (low, high),
        smooth=True,
    )
    marks = [mark_plans(ramp)[0] | {"colors": colors}]
    return {"box": box, "x": x, "y": y, "title": [], "legend": [], "marks": marks}


def legend_entries(keys: tuple[Key, ...], width: float) -> list[dict[str, Any]]:
    """Entries in lines above the box, where they can hide no data."""
    entries, x, line = [], 0.0, 0
    for key in keys:
        length = _SWATCH + STYLE["gap"] + text_width(key.text, STYLE["tick"])
        if x and x + length > width:
            x, line = 0.0, line + 1
        entries.append(key._asdict() | {"x": x, "end": x + length, "line": line, "length": _SWATCH})
        x += length + 14
    return entries
