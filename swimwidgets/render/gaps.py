"""Interrupts matplotlib's marks where words lie on them: the twin of canvas/gaps.js."""

from collections.abc import Sequence

import numpy as np
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Bbox, Transform, TransformedPath

from .artists import Pen
from .frame import Box
from .style import STYLE

Edges = tuple[float, float, float, float]  # left, top, right and bottom


def leave_gaps(pen: Pen, on_page: Transform) -> None:
    """Only a map lies under the frame's words, and only what does not yield under a label.

    `on_page` takes a plan's coordinates to the figure's pixels.
    """
    axes, words = pen.axes, pen.panel.get("words", [])
    labels = [_gap_for(label, on_page) for label in axes.texts if label in pen.labels]
    some, every = (_with_gaps(pen.panel["box"], gaps, on_page) for gaps in (words, words + labels))
    for artist in [*axes.lines, *axes.collections, *axes.patches, *axes.texts]:
        if words or (labels and artist in pen.yielding):
            artist.set_clip_path(every if artist in pen.yielding else some)


def _gap_for(label: Text, on_page: Transform) -> Box:
    ink: Bbox = label.get_window_extent().transformed(on_page.inverted())
    across, down = STYLE["clearance"]
    return ink.xmin - across, (ink.y0 + ink.y1) / 2 - down, abs(ink.width) + 2 * across, 2 * down


def _with_gaps(box: Box, gaps: Sequence[Box], on_page: Transform) -> TransformedPath:
    """A clip path: the rectangles that remain of `box`. The gaps may overlap each other."""
    parts = [(box[0], box[1], box[0] + box[2], box[1] + box[3])]
    for left, top, width, height in gaps:
        gap = left, top, left + width, top + height
        parts = [piece for part in parts for piece in _without(part, gap)]
    corners = np.reshape(parts, (-1, 4))[:, [[0, 1], [2, 1], [2, 3], [0, 3]]]
    return TransformedPath(Path.make_compound_path_from_polys(corners), on_page)


def _without(part: Edges, gap: Edges) -> list[Edges]:
    left, top, right, bottom = part
    if not (gap[0] < right and left < gap[2] and gap[1] < bottom and top < gap[3]):
        return [part]
    upper, lower = max(gap[1], top), min(gap[3], bottom)
    pieces = [(left, top, right, upper), (left, lower, right, bottom)]
    pieces += [(left, upper, gap[0], lower), (gap[2], upper, right, lower)]
    return [piece for piece in pieces if piece[0] < piece[2] and piece[1] < piece[3]]
