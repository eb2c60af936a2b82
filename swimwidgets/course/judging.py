"""What an exercise is, and the conditions that its judge can set."""

import sys
from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass
from types import FrameType
from typing import Any

import numpy as np

from ..basics import checks
from ..basics.checks import Array, SwimError
from ..labs.steering_lab.attempt import Attempt
from ..labs.steering_lab.path import checked_path
from ..labs.steering_lab.track import Track
from ..physics.motion import Motion, require_fit, simulate
from ..physics.stroke import Stroke
from ..physics.swimmer import Swimmer
from .number_answers import unlike

Judge = Callable[[Any], str]
CLOCKWISE = np.array([[1, 1], [1, -1], [-1, -1], [-1, 1]])
_PHYSICS, _STROKES = "swimwidgets.physics.", "swimwidgets.physics.stroke"


@dataclass(frozen=True)
class Exercise:
    """`judge` returns its reply, or raises a `SwimError` that names the failed condition.

    `working` explains the solution, and `code` sets ``answer`` to it.
    """

    judge: Judge
    hint: str
    working: str
    code: str


@dataclass(frozen=True)
class Derivation:
    """An exercise to do on paper. It has no judge."""

    hint: str
    working: str


EXERCISES: dict[str, Exercise] = {}
DERIVATIONS: dict[str, Derivation] = {}


def exercise(name: str, *, hint: str, working: str, code: str) -> Callable[[Judge], Judge]:
    """Decorates a judge, and files its exercise under `name`."""

    def register(judge: Judge) -> Judge:
        EXERCISES[name] = Exercise(judge, hint, working, code)
        return judge

    return register


def derivation(name: str, *, hint: str, working: str) -> None:
    DERIVATIONS[name] = Derivation(hint, working)


def called(answer: Any, parameters: str, *arguments: Any) -> Any:
    """What the student's function returns. It gets copies, and may raise anything."""
    require(
        callable(answer),
        f"Your answer must be a function of {parameters}. Give its name, without parentheses.",
    )
    try:
        returned = answer(*map(copy, arguments))
    except (Exception, SystemExit) as error:
        raise SwimError(f"Your function raised {type(error).__name__}: {error}") from error
    require(returned is not None, "Your function returns nothing. End it with a return statement.")
    return returned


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


def require_agreement(
    returned: Any, expected: Array, case: str, within: float = 1e-4, names: Sequence[str] = ()
) -> None:
    """What a function returned for `case` must be `expected`. The error names a wrong entry."""
    wanted = f"an array of shape {expected.shape}" if expected.ndim else "one number"
    found = checks.numbers("What your function returns", returned, wanted, ndim=range(5))
    given = f"an array of shape {found.shape}" if found.ndim else "one number"
    require(found.shape == expected.shape, f"Your function must return {wanted}, not {given}.")
    if (wrong := abs(found - expected) > within).any():
        index = tuple(np.argwhere(wrong)[0].tolist())
        entry = f"entry {list(index)}" if index else "the result"
        entry = names[index[0]] if names else entry
        right = round(float(expected[index]), 6) + 0
        raise SwimError(
            f"For {case}, {entry} must be {right:.4g}, and yours is {found[index]:.4g}."
        )


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise SwimError(otherwise)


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
