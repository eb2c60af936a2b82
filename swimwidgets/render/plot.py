"""`plot`: a stroke, a motion or a panel on the user's own matplotlib Axes."""

from dataclasses import replace
from typing import Any, Protocol

from . import fonts  # noqa: F401

# isort: split
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgb, to_rgba
from matplotlib.text import Annotation
from matplotlib.transforms import Bbox, BboxTransformFrom

from ..basics import checks
from ..basics.checks import SwimError
from ..physics.motion import Motion
from ..physics.stroke import Stroke
from ..scenes import fields
from ..scenes.marks import Color, Image, Line, Mark, Points
from ..scenes.plain import motion_panel, stroke_panel
from ..scenes.scene import Axis, Panel, Scene
from ..scenes.solids import Rod
from .figure import MATPLOTLIB
from .layout import with_limits
from .mark_plans import mark_plans
from .own_axes import OwnAxesPen, PanelTicks, literal
from .style import THEMES

_SKETCH = "_sketch of a mode"  # the label by which a later call finds one. A legend skips it


class HasStroke(Protocol):
    """A result that holds a stroke."""

    @property
    def stroke(self) -> Stroke: ...


class HasMotion(Protocol):
    """A result that holds a motion."""

    @property
    def motion(self) -> Motion: ...


def plot(
    thing: Stroke | Motion | Panel | HasStroke | HasMotion,
    ax: Axes | None = None,
    *,
    phase: float | None = None,
    color: Color | None = None,
    label: str = "",
) -> Axes:
    """Draw a stroke, a motion or a panel on matplotlib axes.

    What is on the axes stays, and so do their title and labels. Fonts come from your rcParams.

    Parameters
    ----------
    thing : Stroke, Motion or Panel
        A stroke is drawn as its loop in shape space, in degrees. A motion is drawn in its own
        coordinates: the body, a pale copy at the start, and the path of the reference link's
        centre. A result such as an `Optimum` stands for its stroke, or else for its motion.
    ax : matplotlib.axes.Axes, optional
        By default, pyplot's current axes.
    phase : float, optional
        The moment to show, from 0 at the start to 1 at the end. The default is the end of a
        motion, and otherwise the start.
    color : str or tuple, optional
        As matplotlib reads it. By default, the next of the axes' cycle, unless a panel was made
        with a colour. In a panel it applies to the main curve, which is the last that is not grey,
        and to the marks of the same colour.
    label : str
        Of the stroke, the motion or the panel's main curve, for ``ax.legend()``.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> from matplotlib.figure import Figure
    >>> figure = Figure(figsize=(8, 3), layout="constrained")
    >>> left, right = figure.subplots(1, 2)
    >>> stroke = sw.Stroke.sinusoid(1.0, [0, 1.57])
    >>> sw.plot(stroke, left, label="circle").get_legend_handles_labels()[1]
    ['circle']
    >>> sw.plot(sw.simulate(sw.Swimmer(3), stroke, periods=5), right).get_xlabel()
    'x'
    >>> figure.savefig("circle.pdf")
    """
    subject = _subject(thing)
    if phase is None:
        phase = 1 if isinstance(subject, Motion) else 0
    phase = checks.number("phase", phase, 0, 1)
    if isinstance(subject, Panel) and (color is not None or label) and not _main_mark(subject):
        raise SwimError(
            "color and label are for a curve, dots or a body, and this panel's marks include none."
        )
    if color is not None:
        fields.color(color)
    axes = _axes(ax)
    with MATPLOTLIB:
        if isinstance(subject, Panel):
            _draw_panel(axes, _restyled(axes, subject, color, label), phase)
            if any(fields.text(m.label) for m in subject.marks if not isinstance(m, Image)):
                axes.legend()
            return axes
        color = _resolved(axes, color)
        if isinstance(subject, Motion):
            panel = motion_panel(subject, phase, color, label)
        else:
            panel = stroke_panel(subject, phase, color, label)
        _draw_marks(axes, panel, phase)
        _name_axes(axes, panel)
        if panel.equal:
            _equalize(axes)
    return axes


def _subject(thing: object) -> Stroke | Motion | Panel:
    for candidate in (thing, getattr(thing, "stroke", None), getattr(thing, "motion", None)):
        if isinstance(candidate, Stroke | Motion | Panel):
            return candidate
    advice = ""
    if isinstance(thing, Scene):
        advice = " Pass one of its .panels."
    elif isinstance(getattr(thing, "scene", None), Scene):
        advice = " Pass its .result or one of its .scene.panels, or call its .figure()."
    elif isinstance(thing, list | tuple):
        advice = " Call plot once for each item."
    elif callable(getattr(thing, "stroke", None)):
        advice = " Pass its .stroke()."
    raise SwimError(
        "plot draws a Stroke, a Motion, a Panel, or a result that holds a stroke or a motion, "
        f"but it was given {type(thing).__name__}.{advice}"
    )


def _axes(ax: Axes | None) -> Axes:
    if ax is None:
        import matplotlib.pyplot as plt  # only here, since importing it chooses a back end

        ax = plt.gca()
    if not isinstance(ax, Axes) or ax.name in ("3d", "polar"):
        wanted = "one Cartesian matplotlib Axes, such as an item of plt.subplots(1, 2)[1]"
        raise checks.refuse("ax", ax, wanted)
    return ax


def _resolved(axes: Axes, color: Color | None) -> str:
    """`color` as matplotlib reads it. For None, the colour that the next line would have had."""
    if isinstance(color, str) and color in ("ink", "muted", "sky", "paper", "ghost"):
        return color  # our own names, which matplotlib lacks
    (probe,) = axes.plot([], [], color=color)
    probe.remove()
    return to_hex(probe.get_color(), keep_alpha=True)


def _main_mark(panel: Panel) -> Mark | None:
    """A panel's last curve or body, or else its last dots. Grey guides are a last resort."""
    marks = [
        mark
        for mark in panel.marks
        if isinstance(mark, Line | Rod | Points) and not isinstance(mark.color, fields.SketchColor)
    ]
    if any(isinstance(mark, Image) for mark in panel.marks):  # what moves on a map shows the time
        marks = [mark for mark in marks if np.ndim(mark.points) == 2]

    def prominence(mark: Mark) -> tuple[bool, bool]:
        return mark.color not in ("muted", "ghost", "paper"), not isinstance(mark, Points)

    return max(reversed(marks), key=prominence, default=None)


def _restyled(axes: Axes, panel: Panel, color: Color | None, label: str) -> Panel:
    """`panel` with this colour and label on its main mark. Its own labels are never formulas."""
    main, marks = _main_mark(panel), []
    if main and (color is not None or isinstance(main.color, fields.DefaultColor)):
        color = _resolved(axes, color)
    for mark in panel.marks:
        # Comparing the types tells a default blue from one that was chosen.
        like_main = main and type(mark.color) is type(main.color) and mark.color == main.color
        shade = color if like_main and color is not None else mark.color
        name = label if label and mark is main else literal(fields.text(mark.label))
        marks.append(replace(mark, color=shade, label=name))
    return replace(panel, marks=marks)


def _draw_panel(axes: Axes, panel: Panel, phase: float) -> None:
    """Empty axes take the panel's limits and ticks. Others only widen to include its limits."""
    x, y = with_limits(panel.x, panel, 0), with_limits(panel.y, panel, 1)
    if x.log:
        axes.set_xscale("log", nonpositive="mask")
    if y.log:
        axes.set_yscale("log", nonpositive="mask")
    was_empty, data_limits = not axes.has_data(), axes.dataLim.frozen()
    views: list[tuple[Any, ...]] = [
        (x, axes.xaxis, axes.set_xlim, axes.get_xlim(), axes.get_autoscalex_on()),
        (y, axes.yaxis, axes.set_ylim, axes.get_ylim(), axes.get_autoscaley_on()),
    ]
    sketches = [mark for mark in panel.marks if isinstance(mark.color, fields.SketchColor)]
    _draw_marks(axes, replace(panel, marks=[m for m in panel.marks if m not in sketches]), phase)
    if sketches and not any(line.get_label() == _SKETCH for line in axes.lines):
        _draw_sketches(axes, Panel(sketches, x, y))
    # Guides may run far outside a panel, so its limits stand for its data.
    axes.dataLim.set(data_limits)
    axes.ignore_existing_data_limits = was_empty
    axes.update_datalim(np.transpose([x.limits or (), y.limits or ()]))
    for axis, own, set_limits, limits, is_automatic in views:
        if was_empty and is_automatic:
            limits = axis.limits or limits
            if axis.ticks is not None:
                own.set_major_locator(PanelTicks(axis.ticks, limits, own.get_major_locator()))
                if axis.log:  # matplotlib would name only the powers of ten
                    own.set_major_formatter("{x:g}")
        set_limits(limits, auto=is_automatic)
    if not was_empty:
        axes.autoscale_view()
    elif panel.square:
        axes.set_box_aspect(1)
    if panel.equal:
        axes.set_aspect("equal")
    _name_axes(axes, panel)


def _draw_sketches(axes: Axes, panel: Panel) -> None:
    """They keep their places in the box, so that a larger loop does not run into them."""
    limits = Bbox(np.transpose([panel.x.limits or (), panel.y.limits or ()]))
    in_box = BboxTransformFrom(limits) + axes.transAxes
    for artist in _draw_marks(axes, panel, 0):
        artist.set_label(_SKETCH)
        if isinstance(artist, Annotation):
            artist.xycoords = in_box
        else:
            artist.set_transform(in_box)


def _draw_marks(axes: Axes, panel: Panel, phase: float) -> list[Artist]:
    plans = []
    for mark in panel.marks:
        plan, *arrowheads = mark_plans(mark)
        if isinstance(mark, Image):
            plan["values"] = mark.values  # the colour bar needs the values, and not their levels
        plans += [plan, *arrowheads]
    paper = to_hex(axes.get_facecolor()) if to_rgba(axes.get_facecolor())[3] else "#ffffff"
    is_dark = np.mean(to_rgb(paper)) < 0.4
    colors = THEMES["dark" if is_dark else "light"] | {"paper": paper}
    pen = OwnAxesPen(axes, {"marks": plans, "orbit": panel.orbit}, colors)
    return pen.draw(moving=False) + pen.draw(moving=True, phase=phase)


def _name_axes(axes: Axes, panel: Panel) -> None:
    """Fill in the labels and the title that `axes` lack."""
    y, title = panel.y, fields.text(panel.title)
    if not y.label and y.ticks != ():  # to save room, such a panel names its y in its title
        y, title = replace(y, label=title), ""
    if not axes.get_xlabel():
        axes.set_xlabel(_label(panel.x))
    if not axes.get_ylabel():
        axes.set_ylabel(_label(y))
    if title and not any(axes.get_title(side) for side in ("left", "center", "right")):
        axes.set_title(literal(title))


def _label(axis: Axis) -> str:
    unit = fields.text(axis.unit).strip()
    return literal(
        f"{fields.text(axis.label)} ({unit})".strip() if unit else fields.text(axis.label)
    )


def _equalize(axes: Axes) -> None:
    """One scale for x and y. Where matplotlib allows it the limits widen, and the box stays."""
    shared = axes.get_shared_x_axes(), axes.get_shared_y_axes()
    alone = all(len(group.get_siblings(axes)) == 1 for group in shared)
    axes.set_aspect("equal", adjustable="datalim" if alone and axes.get_autoscale_on() else None)
