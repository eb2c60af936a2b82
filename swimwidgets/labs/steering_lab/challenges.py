"""What the student is asked to do. Each goal is for the body as it is drawn, at the path's end."""

from dataclasses import dataclass

import numpy as np

from ...basics.checks import Array
from .path import MAX_DEGREES
from .track import DIAMETER, distance_to

TURN_TOLERANCE = np.radians(5)


@dataclass(frozen=True)
class Obstacle:
    centre: complex
    radius: float

    def clearance(self, nodes: Array) -> Array:
        """The gap to the body's surface, for (..., 4) complex `nodes`."""
        return distance_to(self.centre, nodes) - self.radius - DIAMETER / 2


@dataclass(frozen=True)
class Challenge:
    """One entry of the menu.

    Attributes
    ----------
    title, statement : str
    view : (left, right, bottom, top)
        The part of the water that is always shown.
    finish : float, optional
        The x that the front node must reach. The body's rounded end then touches the drawn line.
    turn : float, optional
        The angle by which the body must have turned, either way. Whole turns do not count.
    bay : (left, right, bottom, top), optional
        The whole body must lie in it.
    obstacle : Obstacle, optional
    one_joint : bool
        Joint 2 is locked.
    plan : tuple of (str, int)
        Where the search for a reference solution starts: kinds of loop, and the laps of each.
    """

    title: str
    statement: str
    view: tuple[float, float, float, float] = (-1.7, 2.8, -1.2, 1.2)
    finish: float | None = None
    turn: float | None = None
    bay: tuple[float, float, float, float] | None = None
    obstacle: Obstacle | None = None
    one_joint: bool = False
    plan: tuple[tuple[str, int], ...] = ()

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """The least and the greatest φ₁, and the same of φ₂, in degrees."""
        second = 0 if self.one_joint else MAX_DEGREES
        return -MAX_DEGREES, MAX_DEGREES, -second, second

    def margins(self, nodes: Array, heading: Array | float) -> Array:
        """(conditions, ...) for (..., points) complex `nodes` of the body, from back to front.

        The goal is met if none is < 0.
        """
        points, found = np.moveaxis(nodes, -1, 0), []
        if self.finish is not None:
            found += [points[-1].real - self.finish]
        if self.turn is not None:
            whole_turns = 2 * np.pi * np.round(heading / (2 * np.pi))
            error = np.abs(heading - whole_turns) - self.turn
            found += [TURN_TOLERANCE - error, TURN_TOLERANCE + error]
        if self.bay is not None:
            left, right, bottom, top = self.bay
            x, y = points.real, points.imag
            found += list(np.concatenate([x - left, right - x, y - bottom, top - y]) - DIAMETER / 2)
        return np.array(found)

    def shortfall(self, nodes: Array, heading: float) -> str:
        """How the body misses the goal, as a clause. Empty if it does not."""
        miss = -self.margins(nodes, heading).min(initial=0)
        if miss <= 0:
            return ""
        if self.turn is not None:
            allowed = np.degrees(TURN_TOLERANCE)
            angle = allowed + max(np.degrees(miss), 0.1)  # a miss is never rounded to none
            return f"the body is at {angle:.1f}° to the line ({allowed:g}° is allowed)"
        length = f"{max(miss, 0.001):.3f} ℓ"
        if self.bay is not None:
            return f"the body is {length} outside the bay"
        return f"the front end is {length} short of the line"


CHALLENGES = {
    "free": Challenge(
        "Free swimming",
        "Drag the ring in shape space, or click it and press the arrow keys. "
        "Then retrace your path, or close a loop.",
    ),
    "one joint": Challenge(
        "1. Advance with one joint",
        "Joint 2 is locked. Try to reach the line with the front end, and finish straight.",
        finish=2.0,
        one_joint=True,
    ),
    "advance": Challenge(
        "2. Advance one link",
        "Reach the line with the front end, and finish straight.",
        finish=2.5,
        plan=(("forward", 4),),
    ),
    "turn": Challenge(
        "3. Turn by 90°",
        "Turn by 90° either way, to within 5°, and finish straight.",
        view=(-2.0, 2.0, -1.7, 1.7),
        turn=np.pi / 2,
        plan=(("left", 2),),
    ),
    "park": Challenge(
        "4. Park sideways",
        "Bring the whole swimmer into the bay, and finish straight.",
        view=(-2.4, 2.4, -1.2, 1.9),
        bay=(-1.8, 1.8, 0.7, 1.3),
        plan=(("left", 2), ("forward", 2), ("right", 2)),
    ),
    "obstacle": Challenge(
        "5. Pass round an obstacle",
        "Reach the line with the front end without touching the obstacle, and finish straight.",
        view=(-1.7, 6.3, -1.4, 2.4),
        finish=6.0,
        obstacle=Obstacle(2.7 - 0.2j, 0.45),
        plan=(("left", 1), ("forward", 19)),
    ),
}
