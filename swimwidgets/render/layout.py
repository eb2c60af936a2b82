"""Turns a scene into a plan: every box, limit and tick decided, so that renderers only paint.

A plan is made of dicts, lists and arrays. It holds the `contents` of the panels once, and their
frames on `pages` of several widths. A browser picks the page that suits it, with no kernel.
"""

from copy import copy

import numpy as np

from ..basics.checks import Array
from ..scenes.marks import Image, Points
from ..scenes.scene import Axis, Panel, Scene
from .frame import Key, Outline, frames
from .mark_plans import Plan, mark_plans, travel_plan
from .reflow import cells
from .style import PAGE_WIDTHS


def lay_out(scene: Scene) -> Plan:
    """The plan of `scene`."""
    rows = list(scene._stacks)
    # `dataclasses.replace` may have left a scene without the row or the labels that it names.
    if scene.lead_row < len(rows):
        rows.insert(0, rows.pop(scene.lead_row))
    contents = [_content(panel) for row in rows for stack in row for panel in stack]
    outlines = [[list(map(_outline, stack)) for stack in row] for row in rows]
    wanted = list(scene.readout)[:3] if scene.headline is None else scene.headline
    headline = [label for label in wanted if label in scene.readout]
    return {
        "contents": contents,
        "pages": [_page(outlines, width) for width in PAGE_WIDTHS],
        "laps": scene.laps,
        "moves": any(mark["moves"] for content in contents for mark in content["marks"]),
        "caption": str(scene.caption),
        "headline": [[label, scene.readout[label]] for label in headline],
        "details": [
            [label, text] for label, text in scene.readout.items() if label not in headline
        ],
        "note": str(scene.note),
        "tone": scene.tone,
        "description": str(scene.description),
    }


def widest_panels(plan: Plan) -> list[Plan]:
    """The panels of the widest page, each with its frame and its content."""
    return [
        (plan["contents"][frame["content"]] if "content" in frame else {}) | frame
        for frame in plan["pages"][0]["frames"]
    ]


def _page(rows: list[list[list[Outline]]], width: float) -> Plan:
    placed: list[Plan] = []
    bottom, index = 0.0, 0
    for row in rows:
        panels = [panel for stack in row for panel in stack]
        for panel, (cell, margin) in zip(panels, cells(row, width, bottom), strict=True):
            frame, *bar = frames(panel, cell, margin)
            placed += [frame | {"content": index}, *bar]
            bottom, index = max(bottom, cell[1] + cell[3]), index + 1
    return {"width": width, "height": bottom, "frames": placed}


def _content(panel: Panel) -> Plan:
    return {
        "marks": [part for mark in panel.marks for part in mark_plans(mark)],
        "follow": travel_plan(panel.follow),
        "slack": panel.slack,
        "orbit": panel.orbit,
        "handles": None if panel.handles is None else np.asarray(panel.handles, float),
    }


def _outline(panel: Panel) -> Outline:
    image = next((mark for mark in panel.marks if isinstance(mark, Image)), None)
    keys = tuple(
        Key(
            str(mark.label),
            mark.color,
            dot=isinstance(mark, Points),
            hollow=bool(getattr(mark, "hollow", False)),
            dashed=bool(getattr(mark, "dashed", False)),
        )
        for mark in panel.marks
        if mark.label and not isinstance(mark, Image)
    )
    return Outline(
        _with_limits(panel.x, panel, 0),
        _with_limits(panel.y, panel, 1),
        str(panel.title),
        keys,
        (float(image.limits[0]), float(image.limits[1]), image.unit) if image else None,
        float(panel.width),
        float(panel.height),
        bool(panel.equal),
        bool(panel.square),
        follows=panel.follow is not None,
        editable=panel.handles is not None,
    )


def _with_limits(axis: Axis, panel: Panel, index: int) -> Axis:
    """`axis`, with limits from coordinate `index` of the panel's marks if it has none."""
    if axis.limits:
        return axis
    parts: list[Array] = [np.empty(0)]
    for mark in panel.marks:
        if isinstance(mark, Image):
            return _spanning(axis, *mark.extent[2 * index : 2 * index + 2])
        parts += [getattr(mark, name)[..., index].ravel() for name in mark._arrays]
    values = np.concatenate(parts)
    values = values[np.isfinite(values)]
    if axis.log:
        values = np.log10(values[values > 0])
    low, high = (values.min(), values.max()) if len(values) else (0, 1)
    pad = 0.06 * (high - low) if high - low > 1e-9 * abs(high) else 0.1 * abs(high) or 1
    ends = np.array([low - pad, high + pad])
    low, high = (10**ends if axis.log else ends).tolist()
    return _spanning(axis, low, high)


def _spanning(axis: Axis, start: float, end: float) -> Axis:
    """Unlike a user's limits these may run backwards, as an image's extent can."""
    spanning = copy(axis)
    vars(spanning)["limits"] = float(start), float(end)
    return spanning
