"""The picture of a steered swimmer: the water with its goal, and shape space."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from ...analysis.curvature import curvature_map
from ...basics.checks import Array
from ...physics.shape import Shape
from ...scenes import (
    Axis,
    Cursor,
    Image,
    Line,
    Mark,
    Panel,
    Points,
    Rod,
    Scene,
    Spheres,
    Text,
    Travel,
    round_up,
)
from .. import words
from ..colors import EXACT, YOURS
from .attempt import Attempt
from .challenges import CHALLENGES, TURN_TOLERANCE, Challenge
from .path import MAX_DEGREES, last_loop
from .track import DIAMETER, SWIMMER, Track, centroid_of

KEYS = {
    "l": "repeats the last loop",
    "z": "undoes",
    "r": "resets",
    "p": "replays",
    "s": "shows the reference solution",
}
_STEP = 15  # degrees, for an arrow key
_HEIGHT = 470
_EDGE = MAX_DEGREES + 12
_JOINTS = "φ₁, rear joint", "φ₂, front joint"
_GOAL = "blue"  # until it is reached
# These bound the size of a scene, however long the path is.
_MOST_POINTS, _MOST_SHAPES, _MOST_FRAMES = 1200, 600, 3000
_REPLAY_SPEED = 5.0  # radians of path in a second
_LAP_SECONDS = 0.8


@dataclass(frozen=True)
class _Frames:
    """The swimmer at one instant, or with a leading axis of frames."""

    nodes: Array
    degrees: Array

    @classmethod
    def of(cls, track: Track, since: int | None) -> "_Frames":
        """At constant power from the shape with the index `since`; or, for None, at the end."""
        if since is None:
            return cls(track.nodes[-1], np.degrees(track.angles[-1]))
        first = track.samples[since]
        count = np.clip(len(track.effort) - first, 60, _MOST_FRAMES)
        efforts = np.linspace(track.effort[first], track.effort[-1], count)
        nodes, angles = (
            np.column_stack([np.interp(efforts, track.effort, column) for column in values.T])
            for values in (track.nodes, track.angles)
        )
        return cls(nodes, np.degrees(angles))


def steering_scene(attempt: Attempt, show: str, curvature: bool, lap_from: int | None) -> Scene:
    """`lap_from` is the index of the shape from which a repeated loop is to be played once."""
    challenge, reference = CHALLENGES[attempt.challenge], attempt.reference
    shown = reference if show == "reference" and reference else attempt
    replays = shown is reference or (show == "replay" and len(attempt.path) > 1)
    track, color = shown.track, YOURS if shown is attempt else EXACT
    frames = _Frames.of(track, 0 if replays else lap_from)
    seconds = None if lap_from is None else _LAP_SECONDS
    if replays:
        length = np.hypot(*np.diff(shown.path.angles, axis=0).T).sum()
        seconds = float(np.clip(length / _REPLAY_SPEED, 2, 60))
    cursor = Cursor(tuple(np.degrees(attempt.path[-1])), _STEP, bounds=challenge.bounds, keys=KEYS)
    water = _water_panel(shown, frames, color, replays)
    plane = _shape_panel(shown, frames, "ink" if curvature else color, curvature, cursor)
    note, tone = _note(attempt, show)
    headline, details = _readout(attempt, shown)
    return Scene(
        [[water, plane]],
        caption=f"Steering: {words.parameters(SWIMMER)}",
        readout=headline | details,
        headline=list(headline),
        note=note,
        tone=tone,
        laps=1,
        seconds=seconds,
        once=lap_from is not None and not replays,
        description=(
            f"A swimmer of three links in water, beside its path of {len(shown.path) - 1} moves in "
            f"the plane of the two joint angles. {challenge.statement}"
        ),
    )


def _readout(attempt: Attempt, shown: Attempt) -> tuple[dict[str, str], dict[str, str]]:
    """The headline, and the lesser numbers."""

    def length(value: float) -> str:
        return f"{round(value, 3) + 0:.3f} ℓ".replace("-", "−")

    pose = {"Δx": length(shown.dx), "Δy": length(shown.dy), "Turn": words.degrees(shown.dtheta)}
    score = {"Your energy": words.energy(attempt.energy, 3)}
    timing = {"Timing for the energy": "constant power, total time T"}
    if attempt.reference_energy is None:
        return pose | score, timing
    score["Reference energy"] = words.energy(attempt.reference_energy, 3)
    watched = {"turn": "Turn", "park": "Δy"}.get(attempt.challenge, "Δx")
    return {watched: pose.pop(watched)} | score, pose | timing


def _note(attempt: Attempt, show: str) -> tuple[str, str]:
    """What to tell the student, and its tone."""
    challenge, moved = CHALLENGES[attempt.challenge], len(attempt.path) > 1
    theorem = "With one joint, the only way back is the way out, which undoes the motion."
    if show == "reference":
        if attempt.reference:
            return "The reference solution, at constant power. It can be beaten.", "remark"
        if challenge.one_joint:
            return f"There is no solution. {theorem} This is the scallop theorem.", "remark"
        return "Free swimming has no goal. Choose a challenge to see its solution.", "remark"
    if attempt.moved_locked_joint:
        return "This path bends joint 2, which is locked in this challenge.", "warning"
    if attempt.touched:
        return "The swimmer has touched the obstacle. Undo that move, or reset.", "warning"
    if attempt.crossed:
        return "The outer links have crossed, as real ones cannot. Undo that move.", "warning"
    if attempt.solved and attempt.reference_energy:
        ratio = attempt.energy / attempt.reference_energy
        if ratio < 0.995:
            return f"Goal reached, with {1 - ratio:.0%} less energy than the reference.", "remark"
        return f"Goal reached, with {ratio:.2f} times the energy of the reference.", "remark"
    if show == "replay":
        if not moved:
            return "There is no path to replay yet. Move the ring to steer.", "remark"
        return f"Your path, at constant power. {_miss(attempt)}".strip(), "remark"
    if moved and attempt.straight and max(attempt.distance, abs(attempt.dtheta)) < 1e-9:
        if challenge.one_joint:
            return f"Back at the start. {theorem} This is the scallop theorem.", "remark"
        if attempt.challenge == "free":
            return "Exactly back at the start: retracing a move undoes its motion.", "remark"
    if moved and attempt.challenge == "free":
        if attempt.straight:
            return "The body is straight again, but it is not exactly back at the start.", "remark"
        return "The body is bent. It can retrace its path, or return another way.", "remark"
    return _miss(attempt) or challenge.statement, "remark"


def _miss(attempt: Attempt) -> str:
    """Why the end of the path is not at the goal. Empty if there is no goal, or no move yet."""
    if attempt.challenge == "free" or len(attempt.path) == 1:
        return ""
    reasons = [
        CHALLENGES[attempt.challenge].shortfall(attempt.track.nodes[-1], attempt.dtheta),
        "" if attempt.straight else "the swimmer must finish straight",
    ]
    return f"Not yet: {', and '.join(filter(None, reasons))}."


def _water_panel(shown: Attempt, frames: _Frames, color: str, replays: bool) -> Panel:
    challenge, track = CHALLENGES[shown.challenge], shown.track
    marks: list[Mark] = [Line(Track().nodes[0], color="ghost", width=8)]
    left, right, bottom, top = challenge.view
    x, y = _widened(left, right, track.nodes.real), _widened(bottom, top, track.nodes.imag)
    marks += _goal_marks(challenge, shown, y, reached=shown.solved and not replays)
    if replays:
        centroid = centroid_of(frames.nodes)
        marks.append(Line(centroid, color=color, width=2, trail=True, travel=Travel(0)))
    else:
        stride = 1 + len(track.centroid) // _MOST_POINTS
        centroid = np.append(track.centroid[::stride], track.centroid[-1])
        marks.append(Line(centroid, color=color, width=2))
    joints = frames.nodes[..., 1:3]
    marks += [
        Rod(frames.nodes, DIAMETER),
        Spheres(joints, DIAMETER / 2, angles=frames.degrees, limit=90),
        # The front end, which the student could not otherwise tell from the back.
        Spheres(frames.nodes[..., 3:], 0.22 * DIAMETER, color="paper"),
    ]
    return Panel(
        marks,
        Axis(limits=x, unit=" ℓ"),
        Axis(limits=y),
        width=11,
        height=_HEIGHT,
        equal=True,
        water=True,
        follow=Travel(0),  # for the specks
    )


def _widened(low: float, high: float, reached: Array) -> tuple[float, float]:
    """Limits that hold all that the swimmer has `reached`. They grow in steps, and so seldom."""
    below, above = np.ceil(np.maximum([low - reached.min(), reached.max() - high], 0) * 2) / 2
    return low - below, high + above


def _goal_marks(
    challenge: Challenge, shown: Attempt, y_limits: tuple[float, float], reached: bool
) -> list[Mark]:
    color, marks = YOURS if reached else _GOAL, list[Mark]()
    bottom, top = y_limits

    def outline(points: list[complex], label_at: complex, align: str) -> list[Mark]:
        shift = {"left": 10, "right": -10}[align], -12
        text = "✓ Goal reached" if reached else "Goal"
        return [
            Line(points, color=color, width=5 if reached else 2.5, dashed=not reached),
            Text(label_at, text, color=color, align=align, shift=shift),
        ]

    if challenge.finish is not None:
        x = challenge.finish + DIAMETER / 2
        marks += outline([x + 1j * bottom, x + 1j * top], x + 1j * top, "right")
    if challenge.turn is not None:
        centre, arm = shown.track.centroid[-1], 1.65 * np.exp(1j * challenge.turn)
        tilts = np.exp(1j * TURN_TOLERANCE * np.array([-1, 1, 1, -1]))
        allowed = centre + arm * tilts * [1, 1, -1, -1]  # two sectors that meet at the centre
        marks.append(Line(allowed, color="ghost", width=0.5, filled=True))
        marks += outline([centre - arm, centre + arm], centre + arm, "left")
    if challenge.bay is not None:
        left, right, low, high = challenge.bay
        corners = [left + 1j * low, right + 1j * low, right + 1j * high, left + 1j * high]
        marks += outline([*corners, corners[0]], corners[2] + 0.3j, "right")
    if obstacle := challenge.obstacle:
        marks.append(
            Spheres(obstacle.centre, obstacle.radius, color="orange" if shown.touched else "sky")
        )
    return marks


def _shape_panel(
    shown: Attempt, frames: _Frames, color: str, curvature: bool, cursor: Cursor
) -> Panel:
    marks: list[Mark] = [*([_curvature_image()] if curvature else []), *_guides(curvature)]
    if CHALLENGES[shown.challenge].one_joint:
        marks.append(Line([[-MAX_DEGREES, 0], [MAX_DEGREES, 0]], color="sky", width=1.5))
    marks.append(Line(np.degrees(shown.path[-_MOST_SHAPES:]), color=color, width=1.8))
    if 1 < len(loop := last_loop(shown.path)) <= _MOST_SHAPES:
        closed = np.degrees(np.vstack([loop[-1], loop]))
        marks.append(Line(closed, color=color, width=3.5, arrows=3 if len(loop) > 2 else 0))
    marks.append(Points(frames.degrees[..., None, :], color=color, size=6.5))
    ticks = -MAX_DEGREES, -90, 0, 90, MAX_DEGREES
    x, y = (Axis(name, (-_EDGE, _EDGE), ticks=ticks, unit="°") for name in _JOINTS)
    return Panel(
        marks,
        x,
        y,
        title="Δx (ℓ) per rad² of a clockwise loop" if curvature else "Shape space",
        width=9,
        height=_HEIGHT,
        square=True,
        cursor=cursor,
    )


@cache
def _guides(on_map: bool) -> list[Mark]:
    """A small swimmer at some shapes, and the two corners in which the outer links cross."""
    places = np.array([[x, y] for x in (-90, 0, 90) for y in (-90, 0, 90)])
    nodes = Shape(SWIMMER.lengths, np.radians(places)).nodes
    sketches = (places @ [1, 1j])[:, None] + 13 * (nodes - nodes.mean(axis=1, keepdims=True))
    gaps = np.pad(sketches, [(0, 0), (0, 1)], constant_values=np.nan).ravel()
    side = 180 - _EDGE / 2  # where `overlap` is zero on the edge
    corner = np.array([[120, 120], [_EDGE, side], [_EDGE, _EDGE], [side, _EDGE]])
    return [
        Line(gaps, color="muted" if on_map else "ghost", width=2 if on_map else 3.5),
        *(Line(sign * corner, color="ghost", width=0.5, filled=True) for sign in (1, -1)),
        Text([side, _EDGE], "links cross", color="muted", align="right", shift=(-3, -14)),
    ]


@cache
def _curvature_image() -> Image:
    curvature, centres = curvature_map(SWIMMER), np.radians(_EDGE) * (np.arange(48) - 23.5) / 24
    limit = round_up(1.2 * curvature.at_straight_shape)
    values = curvature(*np.meshgrid(centres, centres))
    return Image(values, (-_EDGE, _EDGE, -_EDGE, _EDGE), (-limit, limit), smooth=True)
