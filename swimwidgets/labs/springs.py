"""The swimmer of the labs with springs, and what is drawn on it and round it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..basics.checks import Array
from ..physics.motion import Motion
from ..scenes import Line, Mark, Panel, PlacedMotion, Text, swimmer_panel
from .colors import YOURS

_MOST_LINKS = 15  # on a longer body the springs would be too small to see
_ALONG = np.linspace(0, 1, 36)  # a spring, from its inner end to its outer one
_INNER, _OUTER = 0.16, 0.37  # their distances from the joint, in link lengths


def springy_swimmer(motion: Motion, behind: Sequence[Mark], above: Sequence[Mark]) -> Panel:
    """`swimmer_panel`, with more marks behind the body and above it."""
    radius = _OUTER if motion.swimmer.n_links <= _MOST_LINKS else 0
    panel = swimmer_panel(motion, color=YOURS, title="", joint_radius=radius)
    return replace(panel, marks=[*behind, *panel.marks, *above], height=280)


def springs(placed: PlacedMotion, joints: slice = slice(None)) -> list[Mark]:
    """A spiral spring at each of these joints. Its ends lie on the two links, so it winds up."""
    if placed.nodes.shape[1] - 1 > _MOST_LINKS:
        return []
    backward = np.angle(-np.diff(placed.nodes)[:, :-1, None])
    turn = 3 * np.pi + np.radians(placed.angles)[..., None]
    radii = _INNER + (_OUTER - _INNER) * _ALONG
    spirals = placed.nodes[:, 1:-1, None] + radii * np.exp(1j * (backward + turn * _ALONG))
    # A large head makes the tail small, and leaves no room for two names above it.
    side = -1 if placed.head_radius > placed.nodes.shape[1] / 4 else 1
    return [
        Line(
            with_gaps(fewer_frames(spirals)[:, joints]),
            color="muted",
            width=1.6,
            travel=placed.travel,
        ),
        name_tag(placed, placed.nodes[:, 1], "spring", "muted", "right", side),
    ]


def name_tag(
    placed: PlacedMotion, path: Array, name: str, color: str, align: str, side: int = 1
) -> Mark:
    """A name above the part that is at `path` in each frame, or below for a `side` of −1."""
    points = path[:, None] + 1j * side * max(_OUTER, 1.2 * placed.diameter)
    return Text(points, name, color=color, align=align, shift=(0, 11 * side), travel=placed.travel)


def fewer_frames(points: Array) -> Array:
    """Every second frame, if that keeps the last. Springs and arrows are most of a scene's data."""
    return points[::2] if len(points) % 2 else points


def with_gaps(lines: Array) -> Array:
    """(..., lines, points) joined into one line, with a gap after each."""
    gaps = np.full((*lines.shape[:-1], 1), np.nan)
    return np.concatenate([lines, gaps], axis=-1).reshape(*lines.shape[:-2], -1)


def drift(placed: PlacedMotion) -> Array:
    """(frames, 1) how far the view has moved with the swimmer, as x + iy."""
    step = complex(placed.travel.dx, placed.travel.dy)
    return step * np.linspace(0, 1, len(placed.nodes))[:, None]
