"""Each kind of mark as matplotlib artists: the twin of canvas/marks.js."""

from dataclasses import dataclass, field
from typing import Any
from weakref import WeakSet

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import LinearSegmentedColormap, to_rgba
from matplotlib.ticker import MultipleLocator, StrMethodFormatter
from matplotlib.transforms import ScaledTranslation, Transform

from ..basics.checks import Array
from .mark_plans import Plan
from .positions import at, between, carried, panned, seen
from .style import STYLE

POINT = 0.72  # typographic points in one unit of a plan


@dataclass
class Pen:
    """Draws the marks of one panel on its axes."""

    axes: Axes
    panel: Plan
    colors: dict[str, Any]
    labels: WeakSet[Artist] = field(default_factory=WeakSet)  # those that make a gap
    yielding: WeakSet[Artist] = field(default_factory=WeakSet)  # in these

    def draw(self, moving: bool, phase: float = 0.0, treadmill: bool = False) -> list[Artist]:
        """Add either the still marks or the moving ones."""
        artists: list[Artist] = []
        for index, mark in enumerate(self.panel["marks"]):
            if mark["moves"] == moving:
                color = self.colors.get(mark["color"], mark["color"])
                style = {"color": color, "zorder": 1.6 + 0.4 * moving + index / 1000}
                at_the_end = phase == mark["period"] == 1
                periods, own = (0, 1) if at_the_end else divmod(phase / mark["period"], 1)
                drawn = self.mark(mark, own, -own if treadmill else periods, style)
                self.yielding.update(drawn if mark["yields"] else ())
                self.labels.update(drawn if mark.get("gap") else ())
                artists += drawn
        return artists

    def follow(self, phase: float) -> Array:
        """Move the view as a browser has at `phase`, and return how far."""
        panel = self.panel
        pan = complex(panned(panel, panel["follow"], panel["slack"], phase))
        moved = np.array([pan.real, pan.imag])
        limits = np.array([panel[name]["limits"] for name in "xy"])
        self.axes.set(xlim=limits[0] + moved[0], ylim=limits[1] + moved[1])
        for axis, plan, shift in zip(
            (self.axes.xaxis, self.axes.yaxis), (panel["x"], panel["y"]), moved, strict=True
        ):
            if shift and plan["step"]:  # the ticks go on at the same step
                axis.set_major_locator(MultipleLocator(plan["step"]))
                axis.set_major_formatter(StrMethodFormatter("{x:.12g}" + _literal(plan["unit"])))
        return moved

    def mark(self, mark: Plan, phase: float, periods: float, style: Plan) -> list[Artist]:
        if mark["kind"] == "Image":
            return self.image(mark, at(mark["values"], phase), style["zorder"])

        def placed(points: Array, ago: int = 0) -> Array:
            moved = carried(seen(points, self.panel.get("orbit")), mark["travel"], periods - ago)
            return np.column_stack([moved.real, moved.imag])

        points = at(mark["points"], phase)
        if mark["kind"] == "Arrows":
            return self.arrows(mark, placed(points), placed(at(mark["tips"], phase)), style)
        if mark["kind"] == "Text":
            return self.text(mark, placed(points)[0], style)
        if mark["kind"] == "Rod":
            return self.rod(mark, placed(points), style)
        if mark["kind"] == "Spheres":
            return self.spheres(mark, placed(points), phase, style)
        draw = self.line if mark["kind"] == "Line" else self.points
        if not mark["trail"]:
            return draw(mark, placed(points), style)
        artists = []
        earlier = STYLE["trail"] if self.panel.get("endless", True) else max(int(periods), 0)
        for ago in range(min(earlier, STYLE["trail"] - 1), -1, -1):
            path = _so_far(points, phase) if ago == 0 and mark["kind"] == "Line" else points
            fade = (1 - (ago + phase) / STYLE["trail"]) ** 2
            artists += draw(
                mark, placed(path, ago), style | {"alpha": fade * to_rgba(style["color"])[3]}
            )
        return artists

    def unit(self) -> float:
        """The length on the page of one unit of x."""
        start, end = self.panel["x"]["limits"]
        return float(abs(self.panel["box"][2] / (end - start)))

    def shifted(self, right: float, up: float) -> Transform:
        """The panel's coordinates, moved so far on the page."""
        inches = self.axes.figure.dpi_scale_trans
        return self.axes.transData + ScaledTranslation(right * POINT / 72, up * POINT / 72, inches)

    def text(self, mark: Plan, point: Array, style: Plan) -> list[Artist]:
        place = {"ha": mark["align"], "va": "center", "transform": self.shifted(*mark["shift"])}
        look = (
            {"fontsize": STYLE["tick"] * POINT, "parse_math": False, "usetex": False}
            | style
            | place
        )
        return [self.axes.text(point[0], point[1], mark["text"], clip_on=True, **look)]

    def rod(self, mark: Plan, points: Array, style: Plan) -> list[Artist]:
        width = max(mark["diameter"] * self.unit(), STYLE["thinnest"])
        ends: Plan = {"solid_capstyle": "round", "solid_joinstyle": "round"}
        return [
            self.axes.plot(
                *points.T,
                lw=size * width * POINT,
                transform=self.shifted(0, lift * width),
                **ends,
                **style | ({"color": color, "alpha": opacity} if color else {}),
            )[0]
            for size, lift, color, opacity in STYLE["rod"]
        ]

    def spheres(self, mark: Plan, points: Array, phase: float, style: Plan) -> list[Artist]:
        radius = mark["radius"] * self.unit()
        if mark["angles"] is not None:
            scale = LinearSegmentedColormap.from_list("", self.colors["angles"], 255)
            levels = at(mark["angles"], phase)[:, 0].round().astype(int)
            colors = scale.with_extremes(over="none")(levels)
            rim: Plan = {"edgecolors": STYLE["rim"], "linewidths": min(radius / 6, 2) * POINT}
            (x, y), area = points.T, (2 * radius * POINT) ** 2
            return [self.axes.scatter(x, y, area, colors, zorder=style["zorder"], **rim)]
        return [
            self.axes.plot(
                *points.T,
                "o",
                ms=2 * size * radius * POINT,
                mew=0,
                transform=self.shifted(-0.6 * lift * radius, lift * radius),
                **style | ({"color": color, "alpha": opacity} if color else {}),
            )[0]
            for size, lift, color, opacity in STYLE["sphere"]
        ]

    def line(self, mark: Plan, points: Array, style: Plan) -> list[Artist]:
        if mark["filled"]:
            return [*self.axes.fill(*points.T, lw=mark["width"] * POINT, **style)]
        dashes = (0, STYLE["dash"]) if mark["dashed"] else "-"
        ends: Plan = {"solid_capstyle": "round", "solid_joinstyle": "round"}
        return [*self.axes.plot(*points.T, lw=mark["width"] * POINT, ls=dashes, **ends, **style)]

    def points(self, mark: Plan, points: Array, style: Plan) -> list[Artist]:
        if isinstance(mark["size"], np.ndarray):
            look: Plan = {"s": (2 * mark["size"] * POINT) ** 2, "linewidths": 0}
            if mark["hollow"]:
                look |= {"facecolors": self.colors["paper"], "linewidths": 2 * POINT}
            return [self.axes.scatter(points[:, 0], points[:, 1], **look, **style)]
        rim = {"mfc": self.colors["paper"], "mew": 2 * POINT} if mark["hollow"] else {"mew": 0}
        return [*self.axes.plot(*points.T, "o", ms=2 * mark["size"] * POINT, **rim, **style)]

    def arrows(self, mark: Plan, tails: Array, tips: Array, style: Plan) -> list[Artist]:
        """Built on the page, so that the heads keep their shape on any axes."""
        to_box, size = self.axes.transData - self.axes.transAxes, self.panel["box"][2:]
        tail, tip = (to_box.transform(ends) * size @ [1, 1j] for ends in (tails, tips))
        shown = abs(tip - tail) > (0 if mark.get("heads") else 1)
        tail, tip = tail[shown], tip[shown]
        length, head = abs(tip - tail), STYLE["head"] * mark["width"]
        along = (tip - tail) / length
        if mark.get("heads"):
            tip = tip + along * head / 2
            tail = tip - along * head
        else:
            head = np.minimum(head, 0.6 * length)
        neck, wing = tip - along * head, 0.42j * along * head

        def in_box(*corners: Array) -> list[Array]:
            points = np.stack(corners, axis=1)
            return list(np.stack([points.real, points.imag], axis=-1) / size)

        style = style | {"transform": self.axes.transAxes}
        shafts = LineCollection(in_box(tail, neck), linewidths=mark["width"] * POINT, **style)
        heads = PolyCollection(in_box(tip, neck + wing, neck - wing), linewidths=0, **style)
        return [self.axes.add_collection(part, autolim=False) for part in (shafts, heads)]

    def image(self, mark: Plan, levels: Array, zorder: float) -> list[Artist]:
        colors = LinearSegmentedColormap.from_list("", self.colors[mark["colors"]])
        image = self.axes.imshow(
            np.ma.masked_greater(levels, 254),
            cmap=colors,
            vmin=0,
            vmax=254,
            extent=mark["extent"],
            origin="lower",
            aspect="auto",
            interpolation="bilinear" if mark["smooth"] else "nearest",
            zorder=zorder,
        )
        return [image]


def _literal(text: str) -> str:
    """`text` as a part of a format string."""
    return text.replace("{", "{{").replace("}", "}}")


def _so_far(path: Array, phase: float) -> Array:
    return np.vstack([path[: int(phase * (len(path) - 1)) + 1], between(path, phase)])
