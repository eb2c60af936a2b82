"""Writes a curve's label beside the curve, at the place where it hides least."""

from collections.abc import Sequence

import numpy as np

from ..basics.checks import Array
from ..scenes import fields
from ..scenes.marks import Line, Points, Text
from ..scenes.scene import Panel
from .labels import extent
from .mark_plans import Plan
from .positions import View, seen
from .style import STYLE
from .ticks import text_width

_MOST = 4  # curves in a panel; more are named in a legend
_LONGEST = 125  # the width of a label, beyond which it would not fit a phone's panel
_SAMPLES = 60  # along each curve
_PLACES = slice(3, None, 3)  # the samples at which a label may stand
_CORNERS = np.array([1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j])  # right or left, above or below
_SHIFT = 4 + 13j  # from the curve to the near end of the label's middle line
_PALE = ("ghost", "sky")


def labelled_curves(panel: Panel) -> list[Line]:
    """The lines of `panel` that are labelled in place. All other labels go in its legend."""
    lines = [mark for mark in panel.marks if isinstance(mark, Line) and fields.text(mark.label)]
    if len(lines) > _MOST or panel.follow or panel.orbit is not None or panel.water:
        return []
    suitable = (
        _is_still(line)
        and not line.filled
        and text_width(str(line.label), STYLE["tick"]) <= _LONGEST
        for line in lines
    )
    return lines if all(suitable) else []


def curve_labels(panel: Panel, frames: Sequence[Plan]) -> list[Text]:
    """The labels of those lines, placed for the smallest of the panel's `frames`."""
    lines = labelled_curves(panel)
    if not lines:
        return []
    view = View(min(frames, key=lambda frame: frame["box"][2] * frame["box"][3]))
    curves = {m: _along(m, view) for m in panel.marks if isinstance(m, Line) and _is_still(m)}
    taken = [_placed(m, view) for m in panel.marks if isinstance(m, Points) and _is_still(m)]
    for text in (mark for mark in panel.marks if isinstance(mark, Text) and _is_still(mark)):
        offset, half = extent(text.text, text.align, text.shift)
        taken.append(_covered(_placed(text, view)[0] + offset, half))
    labels = []
    for line in lines:
        anchors = curves[line][_PLACES]
        if not len(anchors):  # the curve is out of view
            continue
        others = np.concatenate(
            [[], *(c for mark, c in curves.items() if mark is not line), *taken]
        )
        half = text_width(str(line.label), STYLE["tick"]) / 2
        shifts = _SHIFT.real * _CORNERS.real + 1j * _SHIFT.imag * _CORNERS.imag
        centres = anchors[:, None] + shifts + half * _CORNERS.real
        cost = _costs(centres, half, view.size, curves[line], others)
        place, corner = np.unravel_index(cost.argmin(), cost.shape)
        taken.append(_covered(centres[place, corner], half))
        shift = shifts[corner]
        labels.append(
            Text(
                view.point(anchors[place]),
                str(line.label),
                color="muted" if line.color in _PALE else line.color,
                align="left" if shift.real > 0 else "right",
                shift=(shift.real, shift.imag),
            )
        )
    return labels


def _costs(centres: Array, half: float, size: complex, own: Array, others: Array) -> Array:
    """For each label: how far it leaves the box, what it hides, and how near other curves are."""
    outside = np.maximum(abs(centres.real - size.real / 2) + half - size.real / 2, 0)
    outside += np.maximum(abs(centres.imag - size.imag / 2) + 8 - size.imag / 2, 0)
    apart = centres[..., None] - np.append(own, others)
    gaps = np.maximum(abs(apart.real) - half, abs(apart.imag) - 8)
    hidden = (gaps < 2).sum(axis=-1)
    crowded = np.clip(1 - gaps[..., len(own) :].min(axis=-1, initial=99) / 24, 0, 1)
    return 5 * outside + hidden + crowded - 0.2 * centres.real / size.real


def _covered(centre: complex, half: float) -> Array:
    """Points that stand for a label, for the next one to avoid."""
    return np.ravel(centre + np.linspace(-half, half, 12) + 5j * np.array([[-1], [1]]))


def _is_still(mark: Line | Points | Text) -> bool:
    return np.ndim(mark.points) == 2 and mark.travel is None


def _placed(mark: Line | Points | Text, view: View) -> Array:
    return view.place(seen(np.asarray(mark.points), None))


def _along(line: Line, view: View) -> Array:
    """Points of the visible part of `line`, about evenly spaced."""
    path = _placed(line, view)
    if len(path) < 2:
        return path[:0]
    if len(path) < _SAMPLES:  # a long side may cross the box with neither end in it
        path = np.interp(np.linspace(0, len(path) - 1, 400), np.arange(len(path)), path)
    offset = path - view.size / 2
    shown = np.maximum(abs(offset.real) / view.size.real, abs(offset.imag) / view.size.imag) <= 0.5
    steps = np.where(shown[1:] & shown[:-1], abs(np.diff(path)), 0)
    length = np.append(0, np.cumsum(steps))[shown]
    if not length.any():
        return path[:0]
    return np.interp(np.linspace(0, length[-1], _SAMPLES), length, path[shown])
