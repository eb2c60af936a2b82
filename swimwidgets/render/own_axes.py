"""Marks on axes that belong to the user, whose size, limits and fonts may change afterwards."""

from collections.abc import Sequence

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.patches import Circle, FancyArrowPatch
from matplotlib.ticker import AutoLocator, Locator

from ..basics.checks import Array
from .artists import POINT, Pen
from .mark_plans import Plan
from .style import STYLE


def literal(text: str) -> str:
    """`text` as it must be given to matplotlib, so that no part is read as a formula."""
    return text.replace("$", r"\$") if matplotlib.rcParams["text.parse_math"] else text


class PanelTicks(Locator):
    """A panel's ticks, which give way to `automatic` ones if the view outgrows its `limits`."""

    def __init__(self, ticks: Sequence[float], limits: Sequence[float], automatic: Locator) -> None:
        self.ticks, self.automatic = ticks, automatic
        self.widest = 1.25 * abs(limits[1] - limits[0])  # matplotlib's own margins make it 1.1
        if isinstance(automatic, AutoLocator) and all(tick % 1 == 0 for tick in ticks):
            automatic.set_params(integer=True)  # there is no joint 2.5

    def __call__(self) -> Sequence[float]:
        assert self.axis is not None
        return self.tick_values(*self.axis.get_view_interval())

    def tick_values(self, vmin: float, vmax: float) -> Sequence[float]:
        outgrown = self.ticks and abs(vmax - vmin) > self.widest
        return self.automatic() if outgrown else self.ticks


class OwnAxesPen(Pen):
    """Draws in data coordinates, in the order of the calls, and labels artists for a legend."""

    def mark(self, mark: Plan, phase: float, periods: float, style: Plan) -> list[Artist]:
        artists = super().mark(mark, phase, periods, style | {"zorder": 2})
        if artists and mark["label"] and mark["kind"] in ("Line", "Points", "Rod", "Spheres"):
            artists[-1].set_label(mark["label"])
        return artists

    def text(self, mark: Plan, point: Array, style: Plan) -> list[Artist]:
        """Whole, if its point is inside the axes."""
        shift = mark["shift"][0] * POINT, mark["shift"][1] * POINT
        look: Plan = {"ha": mark["align"], "va": "center", "parse_math": False, **style}
        place = (point[0], point[1])
        return [self.axes.annotate(mark["text"], place, shift, textcoords="offset points", **look)]

    def rod(self, mark: Plan, points: Array, style: Plan) -> list[Artist]:
        return self.line({"width": 6, "filled": False, "dashed": False}, points, style)

    def spheres(self, mark: Plan, points: Array, phase: float, style: Plan) -> list[Artist]:
        if mark["angles"] is not None:
            return self.points({"size": 5, "hollow": True}, points, style)
        discs = (Circle(point, mark["radius"], linewidth=0, **style) for point in points)
        return [self.axes.add_artist(disc) for disc in discs]

    def arrows(self, mark: Plan, tails: Array, tips: Array, style: Plan) -> list[Artist]:
        width = mark["width"] * POINT
        shown = np.isfinite(tips - tails).all(axis=1) & (tips != tails).any(axis=1)
        shape = {
            "arrowstyle": "-|>,head_length=1,head_width=0.42",
            "mutation_scale": 0.7 * STYLE["head"] * width,
            "linewidth": width / 2 if mark.get("heads") else width,
            "shrinkA": 0,
            "shrinkB": 0,
            "joinstyle": "miter",
        }
        artists = [
            self.axes.add_artist(FancyArrowPatch(tail, tip, **shape, **style))
            for tail, tip in zip(tails[shown], tips[shown], strict=True)
        ]
        if mark["label"]:  # a legend would draw an arrow patch as a rectangle
            artists += self.axes.plot([], [], lw=width, label=mark["label"], **style)
        return artists

    def image(self, mark: Plan, values: Array, zorder: float) -> list[Artist]:
        low, high = mark["limits"]
        image = self.axes.imshow(
            values,
            cmap=LinearSegmentedColormap.from_list("", self.colors[mark["colors"]]),
            vmin=low,
            vmax=high,
            extent=mark["extent"],
            origin="lower",
            aspect=self.axes.get_aspect(),
            interpolation="bilinear" if mark["smooth"] else "nearest",
        )
        bar = self.axes.figure.colorbar(image, ax=self.axes)
        if unit := mark["unit"].strip():
            bar.ax.set_title(literal(f"({unit})"), fontsize="medium")
        return [image]
