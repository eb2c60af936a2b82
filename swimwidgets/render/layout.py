"""Turns a scene into a plan: every box, limit and tick decided, so that renderers only paint.

A plan is made of dicts, lists and arrays. It holds the `contents` of the panels once, and their
frames on `pages` of several widths. A browser picks the page that suits it, with no kernel.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ..basics.checks import Array
from ..scenes import fields
from ..scenes.marks import Image, Points, coordinates_of
from ..scenes.scene import Axis, Panel, Scene, stacks
from ..scenes.solids import Spheres
from .curve_labels import curve_labels, labelled_curves
from .frame import Key, Outline, frames
from .labels import placed_labels
from .mark_plans import Plan, color_scale, mark_plans, travel_plan
from .overlay import keep_clear, news_box
from .reflow import cells
from .style import PAGE_WIDTHS
from .water import water_frames

_TINY = 1e-280  # matplotlib takes a smaller range for none

Outlines = tuple[tuple[tuple[Outline, ...], ...], ...]  # rows of stacks


def lay_out(scene: Scene) -> Plan:
    """The plan of `scene`."""
    rows = list(stacks(scene))
    # `dataclasses.replace` may have left a scene without the row or the labels that it names.
    if scene.lead_row < len(scene.rows):
        rows.insert(0, rows.pop(scene.lead_row))
    outlines = tuple(tuple(tuple(map(_outline, stack)) for stack in row) for row in rows)
    wanted = list(scene.readout)[:3] if scene.headline is None else scene.headline
    headline = [[label, scene.readout[label]] for label in wanted if label in scene.readout]
    note, laps = fields.text(scene.note), None if scene.laps is None else float(scene.laps)
    pages = [_page_with(headline, note, outlines, len(scene.rows), width) for width in PAGE_WIDTHS]
    panels = (panel for row in rows for stack in row for panel in stack)
    own_frames = ([frame for frame in page["frames"] if "content" in frame] for page in pages)
    on_pages = list(zip(*own_frames, strict=True))
    contents = [
        _content(*pair, endless=laps is None) for pair in zip(panels, on_pages, strict=True)
    ]
    moves = any(mark["moves"] for content in contents for mark in content["marks"])
    for page in pages:
        keep_clear(page, playback=moves and not scene.once)
    for content, its_frames in zip(contents, on_pages, strict=True):
        places = placed_labels(content, its_frames, 1 if scene.once else laps)
        for frame, each in zip(its_frames, places, strict=True):
            frame["labels"] = each
    return {
        "contents": contents,
        "pages": pages,
        "tabs": list(scene.tabs),
        "laps": laps,
        "seconds": None if scene.seconds is None else float(scene.seconds),
        "once": bool(scene.once),
        "start": float(scene.start),
        "moves": moves,
        "caption": fields.text(scene.caption),
        "headline": headline,
        "details": [[label, text] for label, text in scene.readout.items() if label not in wanted],
        "note": note,
        "tone": scene.tone,
        "description": fields.text(scene.description),
    }


def widest_panels(plan: Plan) -> list[Plan]:
    """The panels of the widest page, each with its frame and its content."""
    return [
        _with_content(frame, plan["contents"][frame["content"]]) if "content" in frame else frame
        for frame in plan["pages"][0]["frames"]
    ]


def _with_content(frame: Plan, content: Plan) -> Plan:
    """With its labels as this page has placed them: the twin of `withContent` in paint.js."""
    places = iter(frame["labels"])
    marks = [mark | next(places) if mark["kind"] == "Text" else mark for mark in content["marks"]]
    return content | frame | {"marks": marks}


def _page_with(
    headline: list[list[str]], note: str, rows: Outlines, first_tab: int, width: float
) -> Plan:
    """A page whose overlay has room for these words, in the box `news`. Its frames are new."""
    page = _page(rows, first_tab, width, 0)
    if water := page["overlay"]:
        news = news_box(headline, note, water)
        page = _page(rows, first_tab, width, news[3]) | {"news": news}
    return page | {"frames": [dict(frame) for frame in page["frames"]]}


@lru_cache(maxsize=256)
def _page(rows: Outlines, first_tab: int, width: float, news: float) -> Plan:
    """The frames; the boxes of `water`, and the one with the `overlay`; and each tab's extent.

    `news` is the height of the headline numbers with the note.
    """
    page: Plan = {"width": width, "frames": [], "water": [], "overlay": None, "tabs": []}
    bottom, index = 0.0, 0
    for number, row in enumerate(rows):
        panels = [panel for stack in row for panel in stack]
        placed, top = list(cells(row, width, bottom)), bottom
        wet = [
            (panel, cell) for panel, (cell, _) in zip(panels, placed, strict=True) if panel.water
        ]
        in_water, bodies, overlay = water_frames(wet, number == 0 < first_tab, news)
        tab = {"tab": number - first_tab} if number >= first_tab else {}
        page["water"] += [{"box": body} | tab for body in bodies]
        page["overlay"] = page["overlay"] or overlay
        for panel, (cell, margin) in zip(panels, placed, strict=True):
            frame, *bar = in_water[cell] if panel.water else frames(panel, cell, margin)
            page["frames"] += [each | tab for each in (frame | {"content": index}, *bar)]
            bottom, index = max(bottom, cell[1] + cell[3]), index + 1
        if tab:
            page["tabs"].append({"top": top, "height": bottom - top})
    return page | {"height": bottom}


def _content(panel: Panel, on_pages: Sequence[Plan], endless: bool) -> Plan:
    """In an `endless` scene, trails start as if the marks had always been moving."""
    marks = [*panel.marks, *curve_labels(panel, on_pages)]
    return {
        "marks": [part for mark in marks for part in mark_plans(mark)],
        "endless": endless,
        "follow": travel_plan(panel.follow),
        "slack": float(panel.slack or 0),
        "orbit": None if panel.orbit is None else tuple(map(float, panel.orbit)),
        "handles": None if panel.handles is None else np.asarray(panel.handles, float),
        "cursor": panel.cursor and vars(panel.cursor),
    }


def _outline(panel: Panel) -> Outline:
    image = next((mark for mark in panel.marks if isinstance(mark, Image)), None)
    labelled_in_place = labelled_curves(panel)
    keys = tuple(
        Key(
            fields.text(mark.label),
            str(mark.color),
            dot=isinstance(mark, Points | Spheres),
            hollow=bool(getattr(mark, "hollow", False)),
            dashed=bool(getattr(mark, "dashed", False)),
        )
        for mark in panel.marks
        if fields.text(mark.label) and not isinstance(mark, Image) and mark not in labelled_in_place
    )
    return Outline(
        with_limits(panel.x, panel, 0),
        with_limits(panel.y, panel, 1),
        fields.text(panel.title),
        keys,
        (*image.limits, image.unit, color_scale(image)) if image else None,
        float(panel.width),
        float(panel.height),
        bool(panel.equal),
        bool(panel.square),
        follows=panel.follow is not None,
        editable=panel.handles is not None or panel.cursor is not None,
        water=bool(panel.water),
    )


def with_limits(axis: Axis, panel: Panel, index: int) -> Axis:
    """`axis`, with limits from coordinate `index` of the panel's marks if it has none."""
    if axis.limits:
        return axis
    parts: list[Array] = [np.empty(0)]
    for mark in panel.marks:
        if isinstance(mark, Image):
            start, end = mark.extent[2 * index : 2 * index + 2]
            if _differ(start, end):
                return replace(axis, limits=(start, end))
            parts.append(np.array([start]))
        parts += [points[..., index].ravel() for points in coordinates_of(mark).values()]
    values = np.concatenate(parts)
    values = values[np.isfinite(values)]
    if axis.log:
        values = np.log10(values[values > 0])
    largest = 299.0 if axis.log else fields.LARGEST / 10
    ends = (values.min(), values.max()) if len(values) else (0, 1)
    low, high = (min(max(float(end), -largest), largest) for end in ends)
    if _differ(10**low, 10**high) if axis.log else _differ(low, high):
        pad = 0.06 * (high - low)
    else:
        pad = 0.1 * abs(high) if abs(high) > (1e-9 if axis.log else _TINY) else 1
    low, high = low - pad, high + pad
    if axis.log:
        low, high = 10 ** max(low, -300), 10 ** min(high, 300)
    return replace(axis, limits=(low, high))


def _differ(a: float, b: float) -> bool:
    """By more than the rounding errors of a computation."""
    return abs(a - b) > max(1e-12 * max(abs(a), abs(b)), _TINY)
