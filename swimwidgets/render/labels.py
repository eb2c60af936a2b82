"""Moves each `Text` of a panel, on each page, by the least distance that makes it legible.

A label keeps inside its panel and off other words, and if it can, off bodies and dots. Lines need
no avoiding, since the renderers interrupt them. A label has one shift for the whole animation, so
that it never jumps. Places are x + iy in a `View`, at a sample of times.
"""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from ..basics.checks import Array
from .frame import Box
from .mark_plans import Plan
from .positions import View, at, between, carried, panned, seen
from .style import STYLE
from .ticks import text_width

_PADDING = 1 + 8j  # beyond a label's ends, and above and below its middle line
_MOST = 100  # labels in a panel; more are left where they are, since the work grows as the square
_MOST_POINTS = 1000  # of a mark that is avoided, for the same reason
_SAMPLES = 16  # times. Their phases are evenly spaced, but not in the order of their periods
_PHASES = 7 * np.arange(_SAMPLES) % _SAMPLES / _SAMPLES
_PERIODS = 32  # over which a scene that never starts again is sampled
_DISCS = {"Rod": 32, "Arrows": 6}  # that stand for one of these
_CLOUD = 32  # more points than this that move are everywhere, and so cannot be avoided
_NEAR = np.linspace(-8, 8, 11)  # the moves to try first, along either axis
_REACH = 60  # the longest move up or down
_STEPS = np.linspace(-1, 1, 29) * abs(np.linspace(-1, 1, 29))  # of the reach; finest near zero
_WORDS = 1e6  # the cost of touching words or an edge, where a move by one unit costs 1
_SOLID = 100.0  # that of touching one disc all the time
_FAR = 1e7  # beyond every page


def extent(text: str, align: str, shift: Sequence[float]) -> tuple[complex, float]:
    """The way from a label's point to its centre, and half its width."""
    half = text_width(text, STYLE["tick"]) / 2
    return complex(*shift) + {"left": half, "center": 0, "right": -half}[align], half


def placed_labels(content: Plan, frames: Sequence[Plan], laps: float | None) -> list[list[Plan]]:
    """For each of a panel's `frames`, the changes to each `Text` of its `content`."""
    texts = [mark for mark in content["marks"] if mark["kind"] == "Text"]
    if not 0 < len(texts) <= _MOST:
        return [[{}] * len(texts) for _ in frames]
    solids = list(filter(_is_solid, content["marks"]))
    times = np.zeros(1)
    if content["follow"] or any(mark["moves"] for mark in [*texts, *solids]):
        times = np.arange(_SAMPLES) * (laps or _PERIODS) // _SAMPLES + _PHASES
    found = []
    with np.errstate(all="ignore"):  # a point may be missing, or far outside its panel
        tracks = [_track(mark, content["orbit"], times) for mark in [*texts, *solids]]
        points, counts = np.concatenate(tracks), [len(track) for track in tracks[len(texts) :]]
        for frame in frames:
            pan = panned(frame, content["follow"], content["slack"], times)
            radii = np.repeat([_radius(mark, frame) for mark in solids], counts)
            found.append(_Page(texts, View(frame).place(points - pan), radii, frame).settled())
    return found


class _Page:
    """A panel on one page as rectangles: the labels, then the discs, then the frame's own.

    Each has a centre at each time, and a half diagonal. `places` is (count, times): the points of
    the `texts`, and then the centres of the discs with these `radii` that stand for solid marks.
    """

    def __init__(self, texts: Sequence[Plan], places: Array, radii: Array, frame: Plan) -> None:
        left, top, width, height = frame["box"]
        self.texts, self.size = texts, complex(width, height)
        self.labels, self.discs = slice(len(texts)), slice(len(texts), len(places))
        corners, sizes = np.array(_fixed(frame)).view(complex).T
        fixed = (corners + sizes / 2 - complex(left, top + height)).conj()  # the page's y is down
        self.centres = np.concatenate([places, fixed[:, None].repeat(places.shape[1], axis=1)])
        offsets, halves = np.transpose([extent(t["text"], t["align"], t["shift"]) for t in texts])
        self.centres[self.labels] += offsets[:, None]
        self.halves = np.concatenate([halves + _PADDING, radii * (1 + 1j), sizes / 2])
        self.changes: list[Plan] = [{} for _ in texts]

    def settled(self) -> list[Plan]:
        """The changes to each label. A row of them first moves as one, so as to stay level."""
        troubled = list(filter(self._stays_in_view, self._touching(range(len(self.texts)))))
        for k in filter(self._is_inscription, troubled):
            self.changes[k]["gap"] = False
        costs = np.full(len(self.centres), _WORDS)
        costs[self.discs] = costs[troubled] = _SOLID / self.centres.shape[1]  # these may yet move
        for row in self._rows() if troubled else ():
            waiting = [k for k in row if k in troubled]
            if waiting and len(row) > 1:
                self._move(row, costs, sideways=0)
                waiting = self._touching(waiting)
            for k in waiting:  # each may go as far as the other side of its point
                self._move([k], costs, sideways=2 * self.halves[k].real + 24)
                costs[k] = _WORDS
            costs[row] = _WORDS
        return self.changes

    def _separations(self, labels: Sequence[int]) -> tuple[Array, Array]:
        """From these labels to each rectangle: the offsets at each time, and the summed halves."""
        reach = self.halves + self.halves[labels, None]
        return self.centres - self.centres[labels, None], reach[..., None]

    def _touching(self, labels: Sequence[int]) -> list[int]:
        counts = _meet(*self._separations(labels)).any(axis=2).sum(axis=1)
        return [k for k, count in zip(labels, counts, strict=True) if count > 1]  # 1 is itself

    def _stays_in_view(self, label: int) -> bool:
        """No shift helps a label that is never in its panel, or that passes through it."""
        apart, reach = self.centres[label] - self.size / 2, self.halves[label] + self.size / 2
        is_near = _meet(apart, reach + _REACH * (1 + 1j)) | np.isnan(apart)
        return bool(_meet(apart, reach).any() and is_near.all())

    def _is_inscription(self, label: int) -> bool:
        """A label that is centred on a body or a dot was written there on purpose."""
        if self.texts[label]["align"] != "center" or any(self.texts[label]["shift"]):
            return False
        apart = self.centres[self.discs] - self.centres[label]
        return bool(_meet(apart, self.halves[self.discs, None]).any(axis=0).all())

    def _rows(self) -> list[list[int]]:
        """Labels that are level with each other, such as the numbers of the joints."""
        levels = self.centres[self.labels].imag.round(1).tolist()
        rows = groupby(range(len(levels)), lambda k: (self.texts[k]["color"], levels[k]))
        return [list(row) for _, row in rows]

    def _move(self, labels: list[int], costs: Array, sideways: float) -> None:
        costs = costs.copy()
        costs[labels] = 0
        if any("gap" in self.changes[k] for k in labels):
            costs[self.discs] = 0
        step = _best_move(*self._separations(labels), costs, sideways)
        self.centres[labels] += step
        for k in labels:
            right, up = (self.texts[k] | self.changes[k])["shift"]
            self.changes[k]["shift"] = right + step.real, up + step.imag


def _meet(apart: Array, reach: Array) -> Array:
    """Whether rectangles overlap, given the offsets of their centres and their summed halves."""
    return (abs(apart.real) < reach.real) & (abs(apart.imag) < reach.imag)


def _best_move(apart: Array, reach: Array, costs: Array, sideways: float) -> complex:
    """The move, on a grid, for which its length plus the costs of all contacts is least.

    `apart` is (labels, obstacles, times), for labels that move as one.
    """
    for xs, ys in [(_NEAR * bool(sideways), _NEAR), (sideways * _STEPS, _REACH * _STEPS)]:
        label, other, time = _meet(apart, reach + complex(xs[-1], ys[-1])).nonzero()
        offsets, limits = apart[label, other, time, None], reach[label, other]
        # Rectangles meet if they do along both axes, so one product adds up every move's costs.
        along_x = costs[other, None] * (abs(offsets.real - xs) < limits.real)
        along_y = 1.0 * (abs(offsets.imag - ys) < limits.imag)
        moves = xs + 1j * ys[:, None]
        totals = abs(moves) + along_y.T @ along_x
        if totals.min() <= _NEAR[-1]:  # no longer move could cost less
            break
    return complex(moves.flat[totals.argmin()].round(1))


def _is_solid(mark: Plan) -> bool:
    """Bodies, dots and single arrows are worth avoiding. A trail, a cloud or a field is not."""
    if mark["kind"] in ("Image", "Text") or mark.get("trail") or not mark["points"].size:
        return False
    if mark["kind"] == "Line":
        return bool(mark["filled"] and mark["moves"])  # a part of a body, and no background
    is_cloud = mark["kind"] == "Points" and mark["moves"]
    most = 1 if mark["kind"] == "Arrows" else _CLOUD if is_cloud else _MOST_POINTS
    return bool(mark["points"].shape[-2] <= most)


def _track(mark: Plan, orbit: tuple[float, float] | None, times: Array) -> Array:
    """(count, times) points x + iy of the panel: a label's own, or the centres of discs."""
    kind, points = mark["kind"], mark["points"]
    periods, phases = np.divmod(times / mark["period"], 1)
    parts = [points, mark["tips"]] if kind == "Arrows" else [points]
    rows = [np.broadcast_to(at(part, phases), (len(times), *part.shape[-2:])) for part in parts]
    shown = seen(np.concatenate(rows, axis=1), orbit).T
    if kind in _DISCS:
        shown = between(shown, np.linspace(0, 1, _DISCS[kind]))
    return carried(shown[:1] if kind == "Text" else shown, mark["travel"], periods)


def _radius(mark: Plan, frame: Plan) -> float:
    """The radius on the page of the discs that stand for a solid mark."""
    if mark["kind"] == "Points":
        return float(np.max(mark["size"])) + 2  # with the rim of a hollow one
    if "width" in mark:
        return float(mark["width"])
    start, end = frame["x"]["limits"]
    radius = mark["radius"] if mark["kind"] == "Spheres" else mark["diameter"] / 2
    return float(radius * frame["box"][2] / abs(end - start))


def _fixed(frame: Plan) -> list[Box]:
    """Boxes of the page: all that lies beyond each edge of the frame, and the words within it."""
    axis, (left, top, width, height) = frame["y"], frame["box"]
    boxes = [(x, -_FAR, _FAR, 2 * _FAR) for x in (left - _FAR, left + width)]
    boxes += [(-_FAR, y, 2 * _FAR, _FAR) for y in (top - _FAR, top + height)]
    if axis.get("inside"):  # it has no margin for its names
        levels = [*View(frame).place(1j * np.array(axis["ticks"][1:])).imag, 7 / 8 * height]
        for name, level in zip([*axis["names"][1:], axis["label"]], levels, strict=True):
            length = STYLE["gap"] + text_width(name, STYLE["tick"])
            boxes.append((left, top + max(height - level - 8, 2), length, 16))
    return [*boxes, *frame.get("words", ()), *frame.get("buttons", ())]
