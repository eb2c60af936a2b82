"""From the end of a descent to a result, by way of `simulate`, which shares no code with it."""

from dataclasses import dataclass, replace

import numpy as np

from ..basics.checks import Array
from ..basics.result import PERFORMANCE
from ..physics.motion import Motion, MotionResult, as_complex, simulate
from ..physics.stroke import Smooth, Stroke
from ..physics.swimmer import Swimmer
from ..physics.timing import constant_power
from .descent import Descent
from .goals import Farthest
from .stop import Stop

ACCURACY = 1e-6  # of the distance, relative, and of the turn, in radians
_FRAMES_A_LAP, _MOST_FRAMES = 120, 2400


@dataclass(frozen=True, eq=False, repr=False)
class Optimum(MotionResult):
    """The best stroke that the search found. It is a local optimum, never proven global.

    Attributes
    ----------
    motion : Motion
        What `simulate` gives for the stroke. The figures below are its own, not the optimiser's.
    converged : bool
        Whether the search came to rest, more harmonics would gain under 0.1 %, and `simulate`
        confirmed the distance and the turn to 1e-6.
    crosses_itself : bool
        Whether links pass through each other, which a real body could not do.
    stop_reason : str
        Why the search ended, in words, and which limits hold the stroke back.
    """

    motion: Motion
    converged: bool
    crosses_itself: bool
    stop_reason: str = ""

    _columns = (*PERFORMANCE, "laps", "converged", "crosses_itself")

    @property
    def stroke(self) -> Stroke:
        """At constant power, unless a cusp prevents it. Only `turning_stroke` gives a turn."""
        return self.motion.stroke

    @property
    def laps(self) -> int:
        """How many times `stroke` goes round its loop in one period."""
        return self.stroke.laps

    def __repr__(self) -> str:
        laps = f", laps={self.laps}" if self.laps > 1 else ""
        return (
            f"Optimum(distance={self.distance:.4g}, energy={self.energy:.4g}, "
            f"efficiency={self.efficiency:.4g}, converged={self.converged}, "
            f"crosses_itself={self.crosses_itself}{laps})"
        )


@dataclass(frozen=True)
class Task:
    """One lap's work: a signed `amount`, or None for any.

    It is a displacement in the swimmer's own unit, or if `turning` a net turn in radians.
    """

    swimmer: Swimmer
    period: float
    max_angle: float
    amount: float | None = None
    turning: bool = False

    @property
    def unit(self) -> float:
        """What an advance of 1 amounts to."""
        return 1.0 if self.turning else float(self.swimmer.lengths.mean())

    @property
    def advance(self) -> float:
        """As the search counts it: positive, and in mean links or in radians."""
        return abs(self.amount or 0) / self.unit

    def of_one_lap(self, laps: int) -> "Task":
        return replace(self, amount=(self.amount or 0) / laps)

    def achieved(self, motion: Motion) -> float:
        return abs(motion.dtheta) if self.turning else motion.distance

    def is_done_by(self, best: Optimum) -> bool:
        return abs(self.achieved(best.motion) / (self.advance * self.unit) - 1) < ACCURACY


def simulated(found: Descent, task: Task) -> Optimum:
    """A refined descent at constant power, as the integrator sees it.

    No smooth timing takes a cusp at full speed. If the attempt alters the loop so much that it
    passes the limit or misses its task, the descent's own timing is kept.
    """
    stroke, power = (
        Smooth(_in_standard_form(found.harmonics), task.period),
        found.loop.response.power,
    )
    if np.ptp(power) > 1e-4 * power.mean():
        retimed = constant_power(task.swimmer, stroke)
        if not retimed._passes(task.max_angle):
            best, confirmed = _checked(retimed, found, task)
            if confirmed:
                return best
    return _checked(stroke, found, task)[0]


def _checked(stroke: Stroke, found: Descent, task: Task) -> tuple[Optimum, bool]:
    """`stroke` in the sense that the task asks for, and whether it does what `found` promised."""
    swimmer = task.swimmer
    motion = simulate(swimmer, stroke)
    if task.turning:
        forward = motion.dtheta > 0
    else:
        forward = found.loop.series.centred or _swims_ahead(motion)
    if forward != ((task.amount or 1) > 0):
        motion = simulate(swimmer, stroke.reversed())

    miss = abs(task.achieved(motion) / ((task.advance or found.advance) * task.unit) - 1)
    confirmed = miss < ACCURACY and (task.turning or abs(motion.dtheta) < ACCURACY)
    stop = Stop.UNCONFIRMED if found.stop is Stop.CONVERGED and not confirmed else found.stop
    crossing = swimmer._crosses_itself(stroke.angles(motion.times))
    reason = " ".join([stop.value, *_limits_reached(found, task.max_angle)])
    return Optimum(motion, stop is Stop.CONVERGED, crossing, reason), confirmed


def _limits_reached(found: Descent, max_angle: float) -> list[str]:
    reached = []
    if Smooth(found.harmonics)._passes(0.999 * max_angle):
        reached.append(f"the joint limit of {np.degrees(max_angle):.4g}°")
    if found.penalty.curls.value:
        reached.append("the limit on higher harmonics that keeps it to one lap")
    sentences = [f"The stroke is held back by {' and by '.join(reached)}."] if reached else []
    goal, limits = found.problem.goal, found.problem.limits
    if isinstance(goal, Farthest) and (not reached or limits.curl_allowance < 1):
        sentences.append("Loops of this kind end here, but those of other kinds may go farther.")
    return sentences


def repeated(lap: Optimum, laps: int, period: float) -> Optimum:
    """The loop of `lap`, so many times in one `period`."""
    if laps == 1 and lap.stroke.period == period:
        return lap
    assert isinstance(lap.stroke, Smooth)
    stroke = Smooth(lap.stroke.harmonics, period, laps=laps)
    frames = min(_FRAMES_A_LAP * laps, _MOST_FRAMES) + 1
    return replace(lap, motion=simulate(lap.motion.swimmer, stroke, frames=frames))


def _in_standard_form(harmonics: Array) -> Array:
    """Of a loop's mirror images and delays, the one that bends down first and starts as a sine."""
    mean = harmonics[0].real
    if abs(mean).max() > 1e-3 and mean[abs(mean) > abs(mean).max() / 2][0] > 0:
        harmonics = -harmonics
    delay = np.angle(1j * harmonics[1, 0])
    return harmonics * np.exp(-1j * delay * np.arange(len(harmonics)))[:, None]


def _swims_ahead(motion: Motion) -> bool:
    nodes = as_complex(motion.nodes[:-1])
    return bool(((nodes[:, -1] - nodes[:, 0]).sum() * (motion.dx - 1j * motion.dy)).real > 0)
