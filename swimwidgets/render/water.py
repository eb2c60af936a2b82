"""The frames of panels in water, which have a scale bar and no axes.

Neighbouring panels share one body of water. If the first row has a large one, the headline numbers
and the playback buttons are laid over it, and its panels keep clear of them.
"""

from collections.abc import Sequence

from ..scenes.axes import round_up
from .frame import Box, Outline, axis_plans, colour_bar, legend_entries
from .mark_plans import Plan
from .style import STYLE
from .ticks import text_width, wrapped

_PADDING = 14
_LINE = 20  # the height of the title, and of the scale bar with the legend
_LEAST_OVERLAID = 530, 240  # the width and height of water that has room for the overlay
_LEAST_FREE = 90  # the height that the overlay must leave
_ONE_ROW = 800  # a width from which the note fits beside the numbers
_HEADLINE, _NOTE, _BUTTONS = 68, 30, 48  # the heights of the overlay's parts
_LEEWAY = 4  # by which a note may enter the margin above the panels
_INSET = 0.3  # a panel with less of the water's width is drawn as an inset
_COLOUR_BAR = 62  # its width, with its numbers


def water_frames(
    panels: Sequence[tuple[Outline, Box]], may_overlay: bool, news: float
) -> tuple[dict[Box, list[Plan]], list[Box], Box | None]:
    """The frames in each cell of a row; its bodies of water; and the one that is overlaid.

    `news` is the height of the headline numbers with the note.
    """
    bodies = _merged([cell for _, cell in panels])
    large = (box for box in bodies if box[2] >= _LEAST_OVERLAID[0] and box[3] >= _LEAST_OVERLAID[1])
    overlay = next(large, None) if may_overlay else None
    if overlay and news > overlay[3] - _BUTTONS - _LEAST_FREE:
        overlay = None  # so the words go above the water
    found = {}
    for panel, cell in panels:
        body = next(box for box in bodies if _holds(box, cell))
        above, below = 8.0, 8.0
        if body is overlay:
            # There is always room for a short note, so that the scale holds still when one appears.
            usual = _HEADLINE + (_NOTE if body[2] < _ONE_ROW else 0)
            above, below = news if news > usual + _LEEWAY else usual, _BUTTONS
        squeeze = max(1 - (above + below) / body[3], 0.1)
        top = body[1] + above + (cell[1] - body[1]) * squeeze
        free = cell[0] + _PADDING, top, max(cell[2] - 2 * _PADDING, 10), cell[3] * squeeze
        if cell[2] < _INSET * body[2]:
            card = cell[0] + 2, top + 2, max(cell[2] - _PADDING, 10), max(free[3] - 4, 10)
            free = cell[0] + 10, top + 4, max(card[2] - 16, 10), max(free[3] - 10, 10)
            found[cell] = _frames(panel, card, free, inset=True)
        else:
            # Stacked panels meet where their free parts do, and the outer ones reach the edges.
            start = body[1] if cell[1] < body[1] + 1 else top
            end = body[1] + body[3]
            end = end if cell[1] + cell[3] > end - 1 else top + free[3]
            found[cell] = _frames(panel, (cell[0], start, cell[2], end - start), free, inset=False)
    return found, bodies, overlay


def _merged(cells: Sequence[Box]) -> list[Box]:
    """Rectangles that cover the cells: first joined one above another, and then side by side."""
    boxes = list(cells)
    for along, across in [(1, 0), (0, 1)]:
        joined: list[Box] = []
        for box in boxes:
            last = joined[-1] if joined else None
            if last and _continues(last, box, along, across):
                size = list(last)
                size[along + 2] += box[along + 2]
                joined[-1] = size[0], size[1], size[2], size[3]
            else:
                joined.append(box)
        boxes = joined
    return boxes


def _continues(first: Box, second: Box, along: int, across: int) -> bool:
    gaps = (
        first[along] + first[along + 2] - second[along],
        first[across] - second[across],
        first[across + 2] - second[across + 2],
    )
    return max(map(abs, gaps)) < 1e-6


def _holds(box: Box, cell: Box) -> bool:
    return all(box[k] <= cell[k] + cell[k + 2] / 2 <= box[k] + box[k + 2] for k in (0, 1))


def _frames(panel: Outline, box: Box, free: Box, inset: bool) -> list[Plan]:
    """The panel's limits fill `free`, less its words. Its marks may reach the edges of `box`."""
    left, top, width, height = free
    bars = []
    if panel.bar:
        width = max(width - _COLOUR_BAR, 10)
        place = left + width + 6, top + 10, 10, max(height - 20, 11)
        bars.append(colour_bar(panel.bar, place) | {"in_water": True})
    lines = wrapped(panel.title, STYLE["tick"], width)
    title = [{"text": text, "x": left, "y": top + 10 + _LINE * k} for k, text in enumerate(lines)]
    has_scale = panel.x.ticks != ()
    above, below = _LINE * len(lines), _LINE * (has_scale or bool(panel.keys))
    inner = left, top + above, width, max(height - above - below, 10)
    x, y = axis_plans(panel, *inner[2:])
    right, bottom = left + width, top + height - 8
    scale = _scale_bar(x, inner[2], right, bottom) if has_scale else None
    end = scale["start"] - 18 if scale else right
    legend = legend_entries(panel.keys, end - left)
    if scale and any(entry["end"] > end - left for entry in legend):  # it goes above the scale bar
        end, bottom = right, bottom - _LINE
        legend = legend_entries(panel.keys, width)
    first = max(end - max((entry["end"] for entry in legend), default=0), left)
    for entry in legend:
        entry["x"] += first
        entry["y"] = bottom - _LINE * (legend[-1]["line"] - entry["line"])
    words = [
        _line_box(left, top + 10 + _LINE * k, text_width(text, STYLE["tick"]))
        for k, text in enumerate(lines)
    ]
    for y_line in dict.fromkeys(entry["y"] for entry in legend):
        last = max(entry["end"] for entry in legend if entry["y"] == y_line)
        words.append(_line_box(first, y_line, last))
    if scale:
        words.append(_line_box(scale["start"], scale["y"], right - scale["start"]))
    if panel.bar:
        words.append((place[0] - 3, top, _COLOUR_BAR, height))
    frame = {
        "box": box,
        "x": _extended(x, inner[0] - box[0], inner[2], box[2]),
        "y": _extended(y, box[1] + box[3] - inner[1] - inner[3], inner[3], box[3]),
        "centre": [sum(axis["limits"]) / 2 for axis in (x, y)],
        "title": title,
        "legend": legend,
        "in_water": True,
        "inset": inset,
        # Among the headline numbers or the scale, a speck could pass for a decimal point.
        "specks": (box[0], inner[1], box[2], max(inner[3] - 14, 1)),
        "scale": scale,
        "words": words,  # the boxes in which no mark is painted
    }
    return [frame, *bars]


def _line_box(left: float, middle: float, width: float) -> Box:
    across, down = STYLE["clearance"]
    return left - across, middle - down, width + 2 * across, 2 * down


def _extended(axis: Plan, before: float, length: float, whole: float) -> Plan:
    """An axis with no ticks, on which the stretch of this `length` has the limits of `axis`."""
    start, end = axis["limits"]
    per_unit = (end - start) / length
    limits = [start - before * per_unit, start + (whole - before) * per_unit]
    return axis | {"limits": limits, "label": "", "ticks": [], "names": [], "step": 0.0}


def _scale_bar(x: Plan, width: float, right: float, y: float) -> Plan:
    """A round length that ends at `right`, with its name on the left from `start`."""
    per_unit = abs(x["limits"][1] - x["limits"][0]) / width
    length = round_up(max(min(0.16 * width, 52) * per_unit, 1e-300))
    text, bar = f"{length:g}{x['unit']}", length / per_unit
    start = right - bar - STYLE["gap"] - text_width(text, STYLE["tick"])
    return {"text": text, "start": start, "left": right - bar, "right": right, "y": y}
