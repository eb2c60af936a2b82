"""Turns a scene into a plan: every box, limit and tick decided, so that renderers only paint.

A plan is made of dicts, lists and arrays. Its boxes are (left, top, width, height), with y down.
"""

from collections.abc import Sequence
from dataclasses import astuple, fields
from typing import Any

import numpy as np

from ..basics.checks import Array
from ..scenes.marks import Arrows, Image, Line, Mark, Points, Text
from ..scenes.scene import Axis, Panel, Scene
from .style import STYLE, WIDTH
from .ticks import axis_plan, names_width, text_width

Plan = dict[str, Any]
Box = tuple[float, float, float, float]

_LINE = 22  # the height of a line of text
_SWATCH = 26  # the length of a legend's sample
_BAR = 66  # the room for a colour bar


def lay_out(scene: Scene) -> Plan:
    """The plan of `scene`."""
    panels: list[Plan] = []
    top = 0.0
    for row in scene._stacks:
        height = max(sum(panel.height for panel in stack) for stack in row)
        edges = np.cumsum([0, *(stack[0].width for stack in row)]) * 1.0
        edges = (edges * WIDTH / edges[-1]).tolist()
        for stack, left, right in zip(row, edges, edges[1:], strict=False):
            stretch, y = height / sum(panel.height for panel in stack), top
            margin = max(_left_margin(panel) for panel in stack)
            for panel in stack:
                panels += _place(panel, (left, y, right - left, panel.height * stretch), margin)
                y += panel.height * stretch
        top += height
    return {
        "height": top,
        "laps": scene.laps,
        "panels": panels,
        "moves": any(mark["moves"] for panel in panels for mark in panel["marks"]),
        "caption": str(scene.caption),
        "readout": list(map(list, scene.readout.items())),
        "note": str(scene.note),
        "description": str(scene.description),
    }


def _left_margin(panel: Panel) -> float:
    if panel.y.ticks == ():
        return 14 + _LINE * bool(panel.y.label)
    # A generous least width keeps the box still when the ticks change.
    limits = _limits(panel, 1)
    names = max(names_width(axis_plan(panel.y, *limits, room)) for room in (3, 5, 9))
    return max(names, 46) + STYLE["gap"] + 4 + _LINE * bool(panel.y.label)


def _place(panel: Panel, cell: Box, margin: float) -> list[Plan]:
    """The plan of a panel within its cell, and that of its colour bar if it has one."""
    left, top, width, height = cell
    image = next((mark for mark in panel.marks if isinstance(mark, Image)), None)
    left, width = left + margin, width - margin - 18 - (_BAR if image else 0)
    legend = _legend(panel.marks, width + 12)
    lines = bool(panel.title) + (legend[-1]["line"] + 1 if legend else 0)
    above = 9 + _LINE * lines
    below = 6 + _LINE * ((panel.x.ticks != ()) + bool(panel.x.label))
    top, height = top + above, max(height - above - below, 10)
    if panel.square:
        left += max(width - height, 0) / 2
        width = height = min(width, height)
    for entry in legend:
        entry["x"] += left
        entry["y"] = top - 14 - _LINE * (legend[-1]["line"] - entry["line"])

    (x0, x1), (y0, y1) = _limits(panel, 0), _limits(panel, 1)
    if panel.equal:
        scale = max((x1 - x0) / width, (y1 - y0) / height) / 2
        x0, x1 = (x0 + x1) / 2 - scale * width, (x0 + x1) / 2 + scale * width
        y0, y1 = (y0 + y1) / 2 - scale * height, (y0 + y1) / 2 + scale * height
    x = axis_plan(panel.x, x0, x1, round(width / 55))
    if len(x["ticks"]) * (names_width(x) + 22) > width:
        x = axis_plan(panel.x, x0, x1, int(width / (names_width(x) + 26)))
    plan = _frame((left, top, width, height), x, axis_plan(panel.y, y0, y1, round(height / 36)))
    plan["x"]["offset"] = _LINE * (panel.x.ticks != ()) + 15
    plan["y"]["offset"] = (
        margin - 13 if panel.follow else min(names_width(plan["y"]) + 20, margin - 11)
    )
    plan.update(
        title=str(panel.title),
        title_y=top - _LINE * lines + 8,
        legend=legend,
        marks=[part for mark in panel.marks for part in _mark(mark)],
        follow=panel.follow and astuple(panel.follow),
        slack=panel.slack,
        orbit=panel.orbit,
        handles=None if panel.handles is None else np.asarray(panel.handles, float),
    )
    return [plan, _colour_bar(image, (left + width + 10, top, 12, height))] if image else [plan]


def _frame(box: Box, x: Plan, y: Plan) -> Plan:
    empty: Plan = {"title": "", "legend": [], "marks": [], "follow": None}
    return {"box": list(map(float, box)), "x": x, "y": y, **empty}


def _colour_bar(image: Image, box: Box) -> Plan:
    low, high = map(float, image.limits)
    values = Axis(ticks=[low, (low + high) / 2, high], unit=image.unit)
    ramp = Image(np.linspace(low, high, 64)[:, None], (0, 1, low, high), (low, high), smooth=True)
    bar = _frame(box, axis_plan(Axis(ticks=()), 0, 1, 0), axis_plan(values, low, high, 0))
    bar["y"]["right"] = True
    return bar | {"marks": _mark(ramp)}


def _limits(panel: Panel, index: int) -> tuple[float, float]:
    axis = (panel.x, panel.y)[index]
    if axis.limits:
        return axis.limits
    parts: list[Array] = [np.empty(0)]
    for mark in panel.marks:
        if isinstance(mark, Image):
            return float(mark.extent[2 * index]), float(mark.extent[2 * index + 1])
        parts += [getattr(mark, name)[..., index].ravel() for name in mark._arrays]
    values = np.concatenate(parts)
    values = values[np.isfinite(values)]
    if axis.log:
        values = np.log10(values[values > 0])
    low, high = (values.min(), values.max()) if len(values) else (0, 1)
    pad = 0.06 * (high - low) if high - low > 1e-9 * abs(high) else 0.1 * abs(high) or 1
    ends = np.array([low - pad, high + pad])
    low, high = (10**ends if axis.log else ends).tolist()
    return low, high


def _legend(marks: Sequence[Mark], width: float) -> list[Plan]:
    """Entries in lines above the box, where they can hide no data."""
    entries, x, line = [], 0.0, 0
    for mark in marks:
        if mark.label and not isinstance(mark, Image):
            length = _SWATCH + STYLE["gap"] + text_width(str(mark.label), STYLE["tick"])
            if x and x + length > width:
                x, line = 0.0, line + 1
            entries.append(
                {
                    "text": str(mark.label),
                    "x": x,
                    "line": line,
                    "length": _SWATCH,
                    "color": mark.color,
                    "dot": isinstance(mark, Points),
                    "hollow": getattr(mark, "hollow", False),
                    "dashed": getattr(mark, "dashed", False),
                }
            )
            x += length + 14
    return entries


def _mark(mark: Mark) -> list[Plan]:
    plan = {item.name: getattr(mark, item.name) for item in fields(mark)}
    plan["kind"] = next(
        k for k in (Line, Points, Arrows, Text, Image) if isinstance(mark, k)
    ).__name__
    plan["travel"] = mark.travel and astuple(mark.travel)
    if isinstance(mark, Image):
        low, high = mark.limits
        levels = np.clip((plan["values"] - low) / (high - low), 0, 1) * 254
        plan["values"] = np.nan_to_num(levels.round(), nan=255).astype(np.uint8)
        plan["colors"] = "diverging" if low < 0 else "sequential"
    data = plan["values" if isinstance(mark, Image) else "points"]
    plan["moves"] = data.ndim == 3 or mark.travel is not None
    if isinstance(mark, Line) and mark.arrows and data.ndim == 2:
        return [plan, *_direction(data, mark)]
    return [plan]


def _direction(path: Array, line: Line) -> list[Plan]:
    """Arrow heads, evenly spaced along a line."""
    path = path[np.isfinite(path).all(axis=1)]
    along = np.append(0, np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1)))
    if not along[-1] > 0:
        return []
    places = (np.arange(line.arrows) + 0.4) / line.arrows * along[-1]
    tails, tips = (
        np.column_stack([np.interp(places + ahead * along[-1], along, axis) for axis in path.T])
        for ahead in (-0.002, 0.002)
    )
    heads = Arrows(tails, tips, color=line.color, width=line.width, travel=line.travel)
    return [_mark(heads)[0] | {"heads": True}]
