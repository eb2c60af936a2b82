"""The matplotlib renderer. It uses no pyplot and changes no global setting."""

import io
import threading
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import NullLocator
from matplotlib.transforms import Affine2D

from .artists import POINT, Pen
from .layout import widest_panels
from .mark_plans import Plan
from .style import STYLE, THEMES, WIDTH
from .ticks import text_width, wrapped

#: matplotlib shares its fonts between figures, and cells and callbacks run on different threads.
MATPLOTLIB = threading.RLock()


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


class Drawing:
    """A plan on a matplotlib figure: the still parts at once, the moving ones on request."""

    def __init__(self, plan: Plan, theme: str = "light") -> None:
        self.plan, self.colors = plan, THEMES[theme]
        caption = wrapped(plan["caption"], 1.12 * 19, WIDTH - 24)  # bold type is wider
        note = wrapped(plan["note"], 0.93 * 16, WIDTH - 24)
        details = "   ·   ".join(f"{label}: {text}" for label, text in plan["details"])
        small = wrapped(details, 0.93 * 14, WIDTH - 24) + wrapped(plan.get("footer", ""), 14, WIDTH)
        readout_top = 14 + 26 * len(caption)
        top, bottom = readout_top + (58 if plan["headline"] else 0), plan["pages"][0]["height"]
        height = top + bottom + 22 * (len(note) + len(small)) + 10
        height = 2 * np.ceil(height / 2)  # even, for video
        self.figure = _Figure((WIDTH / 100, height / 100), 100, facecolor=self.colors["paper"])
        self.figure.set_layout_engine("none")
        self.canvas = FigureCanvasAgg(self.figure)
        # From a plan's coordinates, with y down from the top of the panels.
        self._to_figure = Affine2D().translate(0, top - height).scale(1 / WIDTH, -1 / height)
        for index, line in enumerate(caption):
            self._write(line, 12, 22 + 26 * index - top, 19, weight="bold")
        self._readout(readout_top - top)
        tone = self.colors["orange" if plan["tone"] == "warning" else "ink"]
        below = [(line, 16, tone) for line in note]
        below += [(line, 14, self.colors["muted"]) for line in small]
        for index, (line, size, color) in enumerate(below):
            self._write(line, 12, bottom + 14 + 22 * index, size, color=color)
        self.pens = [Pen(self._axes(panel), panel, self.colors) for panel in widest_panels(plan)]
        for pen in self.pens:
            pen.draw(moving=False)

    def add_moving(self, phase: float, treadmill: bool = False) -> list[Artist]:
        """Add the moving marks at `phase` of the period.

        On a `treadmill` each gives back its travel as it goes, so that the film repeats exactly.
        """
        return [artist for pen in self.pens for artist in pen.draw(True, phase, treadmill)]

    def _font(self, size: float) -> dict[str, Any]:
        plain = {"parse_math": False, "usetex": False, "family": "DejaVu Sans"}
        return {"fontsize": size * POINT, "color": self.colors["ink"], **plain}

    def _write(self, text: str, x: float, y: float, size: float, **style: Any) -> None:
        x, y = self._to_figure.transform((x, y + 0.35 * size))
        self.figure.text(x, y, text, **(self._font(size) | style))

    def _readout(self, top: float) -> None:
        items = self.plan["headline"]
        widths = np.array([max(text_width(k, 14), text_width(v, 23)) + 24 for k, v in items])
        stretch = (WIDTH - 24) / widths.sum() if items else 1
        for (label, value), left in zip(items, np.cumsum(widths) - widths, strict=True):
            x, shrink = 12 + left * min(stretch, 1.5), min(stretch, 1)
            self._write(label, x, top + 12, 14 * shrink, color=self.colors["muted"])
            self._write(value, x, top + 36, 23 * shrink)

    def _axes(self, panel: Plan) -> Axes:
        left, top, width, height = panel["box"]
        (x0, y0), (x1, y1) = self._to_figure.transform([(left, top + height), (left + width, top)])
        axes = self.figure.add_axes((x0, y0, x1 - x0, y1 - y0), facecolor="none", axisbelow=True)
        x, y = panel["x"], panel["y"]
        scales = ["log" if plan["log"] else "linear" for plan in (x, y)]
        axes.set(xscale=scales[0], yscale=scales[1])
        if y.get("right"):
            axes.yaxis.tick_right()
        for axis, plan in [(axes.xaxis, x), (axes.yaxis, y)]:
            axis.set_minor_locator(NullLocator())
            axis.set_ticks(plan["ticks"], plan["names"], **self._font(STYLE["tick"]))
            axis.set_label_text(
                plan["label"], ha="center", va="center", **self._font(STYLE["label"])
            )
        axes.set(xlim=x["limits"], ylim=y["limits"], autoscale_on=False)
        axes.tick_params(length=0, pad=STYLE["gap"] * POINT)
        axes.xaxis.set_label_coords(0.5, -x.get("offset", 0) / height)
        axes.yaxis.set_label_coords(-y.get("offset", 0) / width, 0.5)
        axes.grid(True, color=self.colors["grid"], linewidth=POINT)
        axes.spines[:].set(color=self.colors["muted"], linewidth=POINT, visible=True)
        for line in panel["title"]:
            self._write(line["text"], line["x"], line["y"], STYLE["title"])
        for entry in panel["legend"]:
            self._legend_entry(entry)
        return axes

    def _legend_entry(self, entry: Plan) -> None:
        x, y, length = entry["x"], entry["y"], entry["length"]
        color = self.colors.get(entry["color"], entry["color"])
        if entry["dot"]:
            face = self.colors["paper"] if entry["hollow"] else color
            sample = Line2D(
                [x + length / 2], [y], marker="o", ms=9 * POINT, mec=color, mfc=face, mew=2 * POINT
            )
        else:
            dashes = (0, STYLE["dash"]) if entry["dashed"] else "-"
            sample = Line2D([x, x + length], [y, y], color=color, lw=3 * POINT, ls=dashes)
        sample.set_transform(self._to_figure + self.figure.transFigure)
        self.figure.add_artist(sample)
        self._write(entry["text"], x + length + STYLE["gap"], y, STYLE["tick"])


def still(plan: Plan, phase: float = 0.0, theme: str = "light") -> Figure:
    """A new figure of `plan` at one moment."""
    drawing = Drawing(plan, theme)
    drawing.add_moving(phase)
    return drawing.figure
