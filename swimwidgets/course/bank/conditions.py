"""What the judges of several lessons require of a stroke, a path or a function."""

import sys
from types import FrameType
from typing import Any

import numpy as np

from ...basics.checks import SwimError
from ...labs.steering_lab.attempt import Attempt
from ...labs.steering_lab.path import checked_path
from ...labs.steering_lab.track import Track
from ...physics.motion import Motion, require_fit, simulate
from ...physics.stroke import Stroke
from ...physics.swimmer import Swimmer
from ...questions import called, require

CLOCKWISE = np.array([[1, 1], [1, -1], [-1, -1], [-1, 1]])
_PHYSICS, _STROKES = "swimwidgets.physics.", "swimwidgets.physics.stroke"


def called_without_solver(answer: Any, parameters: str, *arguments: Any, advice: str) -> Any:
    """As `called`, but a function that runs the library's physics is refused with `advice`.

    The calls are observed as they happen, so it does not matter how the solver was wrapped or
    named. A `Stroke` only describes shapes, and is allowed.
    """
    if sys.getprofile() is not None:  # a running profiler cannot always be put back
        return called(answer, parameters, *arguments)
    modules: set[str] = set()

    def note_module(frame: FrameType, event: str, _: Any) -> None:
        if event == "call":
            modules.add(frame.f_globals.get("__name__", ""))

    sys.setprofile(note_module)
    try:
        returned = called(answer, parameters, *arguments)
    finally:
        sys.setprofile(None)
    require(
        not any(name.startswith(_PHYSICS) for name in modules - {_STROKES}),
        "Your function calls the solver of swimwidgets, but this exercise asks you to calculate "
        f"the result yourself. {advice}",
    )
    return returned


def simulated(swimmer: Swimmer, answer: Any, max_angle: float = np.pi) -> Motion:
    """The motion of the answer, which must be a stroke within `max_angle` and of period 1."""
    require(
        not isinstance(answer, list | tuple | np.ndarray),
        "Your answer must be a Stroke. sw.Stroke.polygon makes one from a list of shapes, "
        "and sw.Stroke.from_samples makes a smooth one.",
    )
    joints = swimmer.n_links - 1
    if isinstance(answer, Stroke) and answer.n_joints != joints:
        raise SwimError(
            f"Your stroke moves {answer.n_joints} joints, and this swimmer has {joints}. Give one "
            "phase, or one column of angles, for each."
        )
    require_fit(swimmer, answer, "Your answer")
    stroke: Stroke = answer
    require(
        abs(stroke.period - 1) < 1e-9,
        f"The period must be 1, and yours is {unlike(stroke.period, 1)}.",
    )
    largest, limit = stroke.largest_angle, f"{max_angle:.3g}"
    advice = " If they are in degrees, convert them with np.radians." if largest > 2 * np.pi else ""
    require(
        largest <= max_angle * (1 + 1e-9),
        f"No angle may exceed {limit} rad, and yours reach "
        f"{unlike(largest, float(limit))}.{advice}",
    )
    return simulate(swimmer, stroke)


def steered(answer: Any) -> Attempt:
    """What the answer achieves, which must be a path of `SteeringLab` that ends straight."""
    attempt = Attempt("free", Track().along(checked_path("your path", answer)))
    require(len(attempt.path) > 1, "Your path has no moves. Steer in the lab, and check again.")
    require(not attempt.crossed, "The outer links cross on the way. Bend the joints less.")
    require(attempt.straight, "The swimmer must finish straight. Bring the ring to the origin.")
    return attempt


def require_distance(motion: Motion, least: float) -> None:
    covered = unlike(round(motion.distance, 9), least)
    require(
        motion.distance >= least,
        f"The stroke must cover {least:g} or more, and it covers {covered}.",
    )


def require_efficiency(motion: Motion, least_percent: float) -> None:
    percent = 100 * motion.efficiency
    require(
        percent >= least_percent,
        f"The efficiency must reach {least_percent:g} %, and it is "
        f"{unlike(round(percent, 9), least_percent)} %.",
    )


def require_straight(motion: Motion) -> None:
    turn = abs(np.degrees(motion.dtheta))
    require(turn < 1, f"The swimmer must turn by less than 1°, and it turns by {turn:.1f}°.")


def unlike(value: float, *limits: float, digits: int = 3) -> str:
    """`value` as text, with more than `digits` digits if it would otherwise read as a limit."""
    texts = (f"{value:.{count}g}" for count in range(digits, 17))
    return next((text for text in texts if float(text) not in limits), f"{value:g}")
