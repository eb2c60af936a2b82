"""Ready-made panels of a swimmer on its way, stroke after stroke."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..basics import checks
from ..basics.checks import Array
from ..physics.motion import Motion, drag_forces, drag_per_length
from . import fields
from .axes import format_number, round_up
from .marks import Arrows, Color, Mark, Points, Text
from .placed import PlacedMotion
from .scene import Axis, Panel
from .solids import Rod

_CLOSE_UP = 4.5  # links on either side of the middle, in the close-up of a long swimmer
_LONG = 15  # links from which there is one
_HEIGHT = 270  # of a swimmer's panel
_BEHIND, _AHEAD = 0.6, 0.1  # the room for the trail and for the way on, in half lengths
_FEW = 4  # links, up to which the drag is drawn at several places along each
_NUMBERED = 9  # joints, up to which each has its number
_TURNING = 0.02  # radians a stroke, from which a swimmer will come to point every way
_SHARES = 3.2, 1.0  # of a `swimming_row`: the swimmer's, and the gauge's


def swimmer_panel(
    motion: Motion,
    *,
    color: Color = "orange",
    title: str = "Swimmer",
    drag: bool = False,
    joint_radius: float = 0.0,
) -> Panel:
    """Show the swimmer in water, with the trail that it leaves and the distance that it has come.

    Parameters
    ----------
    motion : Motion
        As `simulate` returns it.
    color : str or tuple
        Of the trail and of the arrow of progress, as for any `Mark`.
    title : str
        The panel's title.
    drag : bool
        Show the force of the fluid on the links as arrows.
    joint_radius : float
        The radius, in link lengths, of any marks that you will add round the joints, such as
        springs. The view and its labels leave room for them.

    Returns
    -------
    Panel
        It follows the swimmer. `PlacedMotion` has its coordinates.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> from swimwidgets.scenes import Scene, swimmer_panel
    >>> motion = sw.simulate(sw.Swimmer(3), sw.Stroke.sinusoid(1.0, [0, 1.57]))
    >>> Scene([[swimmer_panel(motion, drag=True)]])
    Scene(1 panels, caption='')
    """
    motion = fields.one_period(motion)
    placed = PlacedMotion.of(motion)
    sway = _sway(placed, fields.number("joint_radius", joint_radius, 0, checks.LARGEST))
    return _whole_swimmer(motion, placed, sway, color, title, drag)


def _whole_swimmer(
    motion: Motion, placed: PlacedMotion, sway: float, color: Color, title: str, drag: bool
) -> Panel:
    links = motion.swimmer.n_links
    half_length = links / 2 + placed.head_radius
    tail = placed.nodes[:, 0 if _direction(placed) > 0 else -1]
    marks = [
        *placed.trail(tail, color, dots=False),
        *_progress(placed, tail, half_length, sway, color),
        *_joint_numbers(placed, half_length, sway),
        *placed.body(),
    ]
    if drag and links <= _FEW:
        marks.append(_spread_drag_arrows(motion, placed))
    elif drag:
        marks.append(_drag_arrows(motion, placed, slice(None), max(0.08 * links, 0.7)))
    return _following(placed, marks, half_length, sway, title)


def swimming_row(
    motion: Motion, *, color: Color = "orange", drag: bool = False
) -> list[Panel | list[Panel]]:
    """Show the swimmer beside the magnified path of its centre, so that a short stride shows.

    Parameters
    ----------
    motion : Motion
        As `simulate` returns it.
    color : str or tuple
        Of the trail and of the arrow of progress, as for any `Mark`.
    drag : bool
        Show the force of the fluid on the links as arrows.

    Returns
    -------
    list
        A row of a `Scene`. From 15 links, a short wave is shown in a close-up.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> from swimwidgets.scenes import Scene, swimming_row
    >>> motion = sw.simulate(sw.Swimmer(3), sw.Stroke.sinusoid(1.0, [0, 1.57]))
    >>> Scene([swimming_row(motion)])
    Scene(2 panels, caption='')
    """
    motion = fields.one_period(motion)
    placed, links = PlacedMotion.of(motion), motion.swimmer.n_links
    if links < _LONG or abs(placed.nodes.imag).max() > 1.5:  # a long wave shows without help
        whole = _whole_swimmer(motion, placed, _sway(placed), color, "", drag)
        return [whole, _gauge_panel(placed, color)]
    near = slice(max(0, links // 2 - 11), links // 2 + 12)
    middle = replace(
        placed,
        nodes=placed.nodes[:, near],
        angles=placed.angles[:, near.start : near.stop - 2],
        head_radius=0.0,
    )
    traced = placed.nodes[:, links // 2]
    marks = [
        *middle.trail(traced, color, dots=False),
        *_progress(middle, traced, _CLOSE_UP, _sway(middle), color),
        *middle.body(),
    ]
    if drag:
        marks.append(_drag_arrows(motion, placed, near, 0.55))
    close_up = _following(middle, marks, _CLOSE_UP, _sway(middle), "Close-up of the middle")
    bare = (
        Axis("", (-half, half), ticks=())
        for half in (0.52 * links + 2 * placed.head_radius, 1.15 * _sway(placed))
    )
    strip = Panel(
        placed.body(joints=False),
        *bare,
        title=f"All {links} links",
        equal=True,
        follow=placed.travel,
        slack=0,
        height=100,
        width=_SHARES[1],
        water=True,
    )
    return [close_up, [strip, replace(_gauge_panel(placed, color), height=_HEIGHT - 100)]]


def _gauge_panel(placed: PlacedMotion, color: Color) -> Panel:
    """The swimmer's centre at a scale of its own, on which the shortest stride shows."""
    needed = max(1.5 * _stride(placed), 1.3 * abs(placed.centre).max())
    half = round_up(needed if needed > 1e-6 else 0.1)
    centre = Points(placed.centre[:, None], size=6, travel=placed.travel)
    across = half / 2 if _is_turning(placed) else max(1.2 * abs(placed.centre.imag).max(), half / 9)
    return Panel(
        [*placed.trail(placed.centre, color), centre],
        Axis("x", (-half, half), unit=" ℓ"),
        Axis("", (-across, across), ticks=()),
        title="Path of the centre",
        equal=True,
        follow=placed.travel,
        slack=0.25,
        height=_HEIGHT,
        width=_SHARES[1],
        water=True,
    )


def _stride(placed: PlacedMotion) -> float:
    """How far the centre moves in a period."""
    return float(abs(placed.centre[-1] - placed.centre[0]))


def _direction(placed: PlacedMotion) -> int:
    """+1 for a swimmer that goes to the right, and −1 for one that goes to the left."""
    return -1 if placed.travel.dx < -1e-9 else 1


def _sway(placed: PlacedMotion, joint_radius: float = 0.0) -> float:
    """The body's reach to either side. It grows in steps, so that a scale holds still."""
    joints = abs(placed.nodes[:, 1:-1].imag).max(initial=0) + joint_radius
    reach = float(max(abs(placed.extremes.imag).max(), joints))
    return float(2 ** (np.ceil(3 * np.log2(max(reach, 0.1))) / 3))


def _is_turning(placed: PlacedMotion) -> bool:
    return abs(placed.travel.dtheta) > _TURNING


def _depth(half_length: float, sway: float) -> float:
    """How far below the centre the labels lie: a line of text beyond the body, at any scale."""
    return sway + max(0.075 * half_length, 0.25 * sway)


def _baseline(placed: PlacedMotion, half_length: float, sway: float) -> Array:
    """(2, 1) start and end of the period, for a label that glides along below the body."""
    step = complex(placed.travel.dx, placed.travel.dy)
    return step * np.array([[-0.5], [0.5]]) - 1j * _depth(half_length, sway)


def _progress(
    placed: PlacedMotion, traced: Array, half_length: float, sway: float, color: Color
) -> list[Mark]:
    """A labelled arrow for the way that the point `traced` has come, which a still shows too."""
    if not placed.repeats:  # it has no earlier strokes, so show where it started
        return [Rod(placed.nodes[0], placed.diameter, color="ghost")]
    stride, travel = _stride(placed), placed.travel
    if _is_turning(placed) or stride < 1e-6:
        return []
    strokes = next((k for k in (20, 10, 5, 2) if k * stride <= _BEHIND * half_length), 1)
    tips = traced.real.mean() + _baseline(placed, half_length, sway)
    tails = tips - strokes * complex(travel.dx, travel.dy)
    count = f"{strokes} strokes" if strokes > 1 else "1 stroke"
    # The label is level with the scale bar on the right, so it keeps to the arrow's left end.
    place, align = (tails, "left") if _direction(placed) > 0 else (tips, "right")
    label = Text(
        place,
        f"{count}: {format_number(strokes * stride, 2)} ℓ",
        color=color,
        align=align,
        shift=(0, -19),
        travel=travel,
    )
    return [Arrows(tails, tips, color=color, width=2.5, travel=travel), label]


def _joint_numbers(placed: PlacedMotion, half_length: float, sway: float) -> list[Mark]:
    """They tie the body to the plots. A body that folds or turns would cross them."""
    places = placed.nodes[:, 1:-1].real.mean(axis=0)
    in_order = 1 < len(places) <= _NUMBERED and np.diff(places).min() > 0.5
    if not (in_order and placed.repeats) or _is_turning(placed):
        return []
    baseline = _baseline(placed, half_length, sway)
    return [
        Text(x + baseline, str(number), color="muted", travel=placed.travel)
        for number, x in enumerate(places, 1)
    ]


def _following(
    placed: PlacedMotion, marks: Sequence[Mark], half_length: float, sway: float, title: str
) -> Panel:
    """A panel that keeps `half_length` on either side of the centre in view, and the trail."""
    direction = _direction(placed)
    x = sorted(direction * half_length * end for end in (-1 - _BEHIND, 1 + _AHEAD))
    y = -1.05 * _depth(half_length, sway), sway
    if _is_turning(placed):
        y = -half_length - placed.head_radius, half_length + placed.head_radius
        x = [end - placed.head_radius for end in y]
    # Behind a swimmer that goes left, the label of its progress needs the room beside the scale.
    unit = " × link length ℓ" if direction > 0 else " ℓ"
    return Panel(
        marks,
        Axis("x", (x[0] + placed.head_radius, x[1] + placed.head_radius), unit=unit),
        Axis("", y, ticks=()),
        title=title,
        equal=True,
        follow=placed.travel,
        slack=0,
        height=_HEIGHT,
        width=_SHARES[0],
        water=True,
    )


def _drag_arrows(motion: Motion, placed: PlacedMotion, links: slice, longest: float) -> Mark:
    forces = (drag_forces(motion) * placed.factor)[:, links]
    midpoints = ((placed.nodes[:, 1:] + placed.nodes[:, :-1]) / 2)[:, links]
    tips = midpoints + longest * forces / (abs(forces).max() or 1)
    return Arrows(
        midpoints, tips, color="pink", width=2.5, label="drag on each link", travel=placed.travel
    )


def _spread_drag_arrows(motion: Motion, placed: PlacedMotion) -> Mark:
    """A short body's links mostly pivot, so the total force on each would hide most of its drag."""
    places = np.array([0.1, 0.37, 0.63, 0.9])
    forces = (drag_per_length(motion, places) * placed.factor).reshape(len(motion.times), -1)
    starts = placed.nodes[:, :-1, None] + np.diff(placed.nodes)[..., None] * places
    starts = starts.reshape(forces.shape)
    # Sized for the usual moment, so that a quick snap does not shrink all the rest to nothing.
    peaks = abs(forces).max(axis=1)
    scale = max(np.median(peaks) / 0.3, peaks.max() / 1.2) or 1
    return Arrows(
        starts, starts + forces / scale, color="pink", width=2.5, label="drag", travel=placed.travel
    )
