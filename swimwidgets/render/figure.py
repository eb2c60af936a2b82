"""The matplotlib renderer. It uses no pyplot and changes no global setting."""

import io
import threading
from itertools import product
from typing import Any

from . import fonts  # noqa: F401

# isort: split
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import LinearSegmentedColormap, to_rgba
from matplotlib.figure import Figure
from matplotlib.image import BboxImage
from matplotlib.lines import Line2D
from matplotlib.patches import FancyBboxPatch
from matplotlib.ticker import NullLocator
from matplotlib.transforms import Affine2D, Bbox, TransformedBbox

from ..basics import progress
from .artists import POINT, Pen
from .frame import Box
from .gaps import leave_gaps
from .layout import widest_panels
from .mark_plans import Plan
from .style import STYLE, THEMES, WIDTH
from .ticks import PROSE, text_width, wrapped

#: matplotlib shares its fonts between figures, and cells and callbacks run on different threads.
MATPLOTLIB = threading.RLock()
MIN_DPI = 20  # at which the type is three pixels high
_LINE, _MARGIN, _PADDING = 20, 6, 14  # of the words round the panels


def figure_bytes(figure: Figure, kind: str, dpi: float) -> bytes:
    """The whole figure, whatever a notebook's settings say about cropping and colour."""
    buffer = io.BytesIO()
    with MATPLOTLIB:
        whole = {"bbox_inches": figure.bbox_inches, "facecolor": figure.get_facecolor()}
        figure.savefig(buffer, format=kind, dpi=dpi, transparent=False, **whole)
    return buffer.getvalue()


class _Figure(Figure):
    """Shows itself in a notebook even when pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        return figure_bytes(self, "png", dpi=100)


class _Axes(Axes):
    """Lets a listener interrupt the drawing of a figure between its panels."""

    def draw(self, renderer: Any) -> None:
        progress.report("drawing")
        super().draw(renderer)


class Drawing:
    """A plan on a matplotlib figure: the still parts at once, the moving ones on request."""

    def __init__(self, plan: Plan, theme: str = "light") -> None:
        self.plan, self.colors, page = plan, THEMES[theme], plan["pages"][0]
        caption = wrapped(plan["caption"], 1.08 * 15, WIDTH - 8)  # bold type is wider
        small = _details(plan) + wrapped(plan.get("footer", ""), 14, WIDTH)
        left, overlay_top, width, _ = page["overlay"] or (0, 0, WIDTH, 0)
        news, news_height = _news(plan, width - 2 * _PADDING)
        top = _MARGIN + (0 if page["overlay"] else news_height)
        height = top + page["height"] + _LINE * (len(caption) + len(small)) + 2 * _MARGIN
        height = 2 * np.ceil(height / 2)  # even, for video
        self.figure = _Figure((WIDTH / 100, height / 100), 100, facecolor=self.colors["paper"])
        self.figure.set_layout_engine("none")
        self.canvas = FigureCanvasAgg(self.figure)
        # From a plan's coordinates, with y down from the top of the panels.
        self._to_figure = Affine2D().translate(0, top - height).scale(1 / WIDTH, -1 / height)
        self._on_page = self._to_figure + self.figure.transFigure
        colors = self.colors["water"] if page["overlay"] else self.colors
        for text, x, y, size, color, weight in news:
            place = left + _PADDING + x, y + (overlay_top + 6 if page["overlay"] else -news_height)
            self._write(text, *place, size, color=colors[color], weight=weight)
        for index, line in enumerate(caption + small):
            bold = index < len(caption)
            look = {"weight": "bold"} if bold else {"color": self.colors["muted"]}
            self._write(line, 4, page["height"] + 16 + _LINE * index, 15 if bold else 14, **look)
        for body in page["water"]:
            self._water(body["box"])
        self.pens = [self._pen(panel) for panel in widest_panels(plan)]
        for pen in self.pens:
            pen.draw(moving=False)
            leave_gaps(pen, self._on_page)

    def add_moving(self, phase: float, treadmill: bool = False) -> list[Artist]:
        """Add the moving marks as they are after `phase` periods.

        On a `treadmill` each gives back its travel as it goes, so that the film repeats exactly.
        """
        artists: list[Artist] = []
        for pen in self.pens:
            if pen.panel.get("in_water") and pen.panel.get("follow"):
                artists.append(_specks(pen, phase, treadmill))
                pen.yielding.add(artists[-1])
            elif pen.panel.get("follow") and not treadmill:
                pen.follow(phase)
            artists += pen.draw(True, phase, treadmill)
            leave_gaps(pen, self._on_page)
        return artists

    def _font(self, size: float, color: str = "") -> dict[str, Any]:
        plain = {"parse_math": False, "usetex": False, "family": "DejaVu Sans"}
        return {"fontsize": size * POINT, "color": color or self.colors["ink"], **plain}

    def _write(self, text: str, x: float, y: float, size: float, **style: Any) -> None:
        x, y = self._to_figure.transform((x, y + 0.35 * size))
        self.figure.text(x, y, text, **(self._font(size) | style))

    def _new_axes(self, box: Box) -> Axes:
        left, top, width, height = box
        (x0, y0), (x1, y1) = self._to_figure.transform([(left, top + height), (left + width, top)])
        progress.report("drawing")
        axes = _Axes(self.figure, (x0, y0, x1 - x0, y1 - y0), facecolor="none", axisbelow=True)
        self.figure.add_axes(axes)
        axes.spines[:].set_visible(False)
        return axes

    def _edge(self, box: Box) -> FancyBboxPatch:
        left, top, width, height = box
        shape = f"round,pad=0,rounding_size={STYLE['corner']}"
        look: Plan = {"fc": "none", "ec": self.colors["water"]["grid"], "lw": POINT}
        edge = FancyBboxPatch((left + 0.5, top + 0.5), width - 1, height - 1, shape, **look)
        edge.set_transform(self._on_page)
        self.figure.add_artist(edge)
        return edge

    def _water(self, box: Box) -> None:
        left, top, width, height = box
        corners = Bbox.from_bounds(left, top + height, width, -height)
        depths = LinearSegmentedColormap.from_list("", self.colors["water"]["depths"])
        image = BboxImage(TransformedBbox(corners, self._on_page), origin="lower", zorder=-1)
        image.set_data(depths(np.linspace(0, 1, 64))[:, None])
        image.set_clip_path(self._edge(box))
        self.figure.add_artist(image)

    def _pen(self, panel: Plan) -> Pen:
        in_water, x, y = panel.get("in_water"), panel["x"], panel["y"]
        colors, axes = (
            self.colors["water"] if in_water else self.colors,
            self._new_axes(panel["box"]),
        )
        for plan, set_scale in [(x, axes.set_xscale), (y, axes.set_yscale)]:
            if plan["log"]:
                set_scale("log", nonpositive="mask")
        if y.get("right"):
            axes.yaxis.tick_right()
        for axis, plan in [(axes.xaxis, x), (axes.yaxis, y)]:
            axis.set_minor_locator(NullLocator())
            axis.set_ticks(
                plan["ticks"], plan["names"], **self._font(STYLE["tick"], colors["muted"])
            )
            font = self._font(STYLE["label"], colors["muted"])
            axis.set_label_text(plan["label"], ha="center", va="center", **font)
            axis.grid(False)
            if plan.get("guides"):
                axis.grid(True, color=colors["grid"], linewidth=POINT)
        axes.set(xlim=x["limits"], ylim=y["limits"], autoscale_on=False)
        axes.tick_params(length=0, pad=STYLE["gap"] * POINT)
        if x["ticks"] and not x.get("guides"):
            axes.spines["bottom"].set(color=colors["grid"], linewidth=POINT, visible=True)
            mark: Plan = {"length": 4 * POINT, "width": POINT, "color": colors["grid"]}
            axes.tick_params("x", direction="out", pad=(STYLE["gap"] - 4) * POINT, **mark)
        _, _, width, height = panel["box"]
        axes.xaxis.set_label_coords(0.5, -x.get("offset", 0) / height)
        axes.yaxis.set_label_coords(-y.get("offset", 0) / width, 0.5)
        if y.get("inside"):
            _move_names_inside(axes, panel, colors)
        title: Plan = {"size": STYLE["title"], "weight": "bold"}
        if in_water:
            title = {"size": STYLE["tick"], "color": colors["muted"]}
        for line in panel["title"]:
            self._write(line["text"], line["x"], line["y"], **title)
        for entry in panel["legend"]:
            self._legend_entry(entry, colors)
        if panel.get("inset"):
            self._edge(panel["box"])
        if bar := panel.get("scale"):
            ends, ink = [bar["left"], bar["right"]], colors["ink"]
            look: Plan = {"lw": 2.5 * POINT, "solid_capstyle": "butt", "transform": self._on_page}
            self.figure.add_artist(Line2D(ends, [bar["y"]] * 2, color=ink, **look))
            end = bar["left"] - STYLE["gap"]
            self._write(bar["text"], end, bar["y"], STYLE["tick"], color=ink, ha="right")
        return Pen(axes, panel, colors)

    def _legend_entry(self, entry: Plan, colors: Plan) -> None:
        x, y, length = entry["x"], entry["y"], entry["length"]
        color = colors.get(entry["color"], entry["color"])
        if entry["dot"]:
            face = colors["paper"] if entry["hollow"] else color
            sample = Line2D(
                [x + length / 2], [y], marker="o", ms=9 * POINT, mec=color, mfc=face, mew=2 * POINT
            )
        else:
            dashes = (0, STYLE["dash"]) if entry["dashed"] else "-"
            sample = Line2D([x, x + length], [y, y], color=color, lw=3 * POINT, ls=dashes)
        sample.set_transform(self._on_page)
        self.figure.add_artist(sample)
        self._write(entry["text"], x + length + STYLE["gap"], y, STYLE["tick"], color=colors["ink"])


def _move_names_inside(axes: Axes, panel: Plan, colors: Plan) -> None:
    """For a box with no left margin. The names at its lower corners have no room."""
    color = colors["ink"]
    for name in [*axes.get_xticklabels()[:1], *axes.get_xticklabels()[-1:]]:
        name.set_visible(False)
    axes.set_yticks(panel["y"]["ticks"][1:], panel["y"]["names"][1:], ha="left", color=color)
    axes.tick_params("y", pad=-STYLE["gap"] * POINT)
    axes.yaxis.label.set(rotation=0, ha="left", color=color)
    axes.yaxis.set_label_coords(STYLE["gap"] / panel["box"][2], 7 / 8)
    # The names lie on top of a map, and matplotlib would put its grid there too.
    axes.set_axisbelow(False)
    axes.grid(False)
    for axis, draw in [(panel["x"], axes.axvline), (panel["y"], axes.axhline)]:
        for tick in axis["ticks"] if axis.get("guides") else ():
            draw(tick, color=colors["grid"], linewidth=POINT, zorder=-1)


def _details(plan: Plan) -> list[str]:
    """Lines that end between two entries, so that a number keeps its label and its unit."""
    size, width = PROSE * 14, WIDTH - 8
    lines: list[str] = []
    for entry in map(": ".join, plan["details"]):
        if lines and text_width(longer := f"{lines[-1]}   ·   {entry}", size) <= width:
            lines[-1] = longer
        else:
            lines += wrapped(entry, size, width)
    return lines


def _news(
    plan: Plan, width: float
) -> tuple[list[tuple[str, float, float, float, str, str]], float]:
    """The headline numbers and the note as (text, x, y, size, colour, weight), and their height."""
    texts, x = [], 0.0
    widths = [max(text_width(k, 14), 1.08 * text_width(v, 23)) + 20 for k, v in plan["headline"]]
    shrink = min(width / (sum(widths) or 1), 1)
    for (label, value), room in zip(plan["headline"], widths, strict=True):
        texts.append((label, x, 14.0, 14 * shrink, "muted", "normal"))
        texts.append((value, x, 39.0, 23 * shrink, "ink", "bold"))
        x += room * shrink
    height = y = 58.0 if texts else 0.0
    if width - x > 290 or (
        width - x > 160 and len(wrapped(plan["note"], PROSE * 14, width - x)) <= 3
    ):
        y = 4
    else:
        x = 0
    for line in wrapped(plan["note"], PROSE * 14, width - x):
        texts.append(
            (line, x, y + 10, 14, "orange" if plan["tone"] == "warning" else "ink", "normal")
        )
        y += 18
    return texts, max(height, y + 4 if plan["note"] else 0)


def _specks(pen: Pen, phase: float, treadmill: bool) -> Artist:
    """Those in a view that follows the swimmer.

    On a `treadmill` each fades in, drifts for one period and fades out, at a time of its own.
    """
    panel, (across, down) = pen.panel, STYLE["tile"]
    _, box_top, width, height = panel["box"]
    x, y, radius, opacity = np.transpose(STYLE["specks"])
    if treadmill:
        age = (phase + np.linspace(0, 1, len(x), endpoint=False)) % 1
        opacity = opacity * np.minimum(2 * np.sin(np.pi * age), 1)
        moved = np.outer(panel["follow"][:2], age)
    else:
        moved = pen.follow(phase)
    x = x - moved[0] * width / np.diff(panel["x"]["limits"])
    y = y + moved[1] * height / np.diff(panel["y"]["limits"])
    _, top, _, depth = panel["specks"]
    tiles = list(product(np.arange(0, width, across), np.arange(0, depth, down)))
    x = np.ravel([x % across + left for left, _ in tiles])
    y = np.ravel([y % down + above for _, above in tiles])
    return pen.axes.scatter(
        x / width,
        np.where(y < depth, 1 - (y + top - box_top) / height, np.nan),
        s=np.tile((2 * radius * POINT) ** 2, len(tiles)),
        color=[to_rgba(pen.colors["muted"], alpha) for alpha in opacity] * len(tiles),
        linewidths=0,
        transform=pen.axes.transAxes,
    )


def still(plan: Plan, phase: float = 0.0, theme: str = "light") -> Figure:
    """A new figure of `plan` at one moment."""
    drawing = Drawing(plan, theme)
    drawing.add_moving(1.0 if plan["once"] else phase)
    return drawing.figure
