"""The waveform of the magnetic field that makes a swimmer fastest."""

from bisect import bisect_left
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import scipy
from numpy.linalg import norm
from numpy.typing import ArrayLike

from ..basics import checks
from ..basics.checks import Array, SwimError
from ..basics.one_thread import one_thread
from ..basics.progress import Progress, searching, step
from ..physics.drives import Drive, MagneticDrive, SteeredField
from ..physics.elastic.collocation import Spline, continued
from ..physics.elastic.equations import Equations
from ..physics.elastic.growth import require_predictable
from ..physics.elastic.motion import totals
from ..physics.elastic.settle import refined, settled
from ..physics.stroke import Smooth
from ..physics.swimmer import Swimmer
from .drive import BestDrive, attempt, log_periods, require_swimming, solved

_HARMONICS = (1, 3, 5, 7)  # of a steered field's heading
_MOST_STEERED_LINKS = 21
_TILTS = (1.5, 1.2, 0.8, 0.4)  # rad: the largest headings of the fields that are scanned
_STEEPEST = 1.57  # rad: a sinusoid keeps a trace of steady field, which holds the body's heading
_UNSETTLED = 30.0  # the cost of a drive under which the swimmer does not settle
_ROUGH = 1e-3  # a trial motion's roughness. Only the result is solved to the full accuracy
_NUDGE = 1e-6  # of a parameter, for a slope. Ten times more or less gives the same optimum
# The next three were chosen on 36 swimmers of 2 to 21 links, against a search without them.
# They halve its time for the limpest chains, whose speeds they change by under 1 %.
_NEAR_A_FAILURE = 0.5  # a field is not solved if it is this much nearer a failure than the best one
_CREEPING = 5e-4  # an ascent ends at a failure, if its last two steps gained less than this
_MARGIN = 0.01  # of a disturbance's greatest growth, which a rough motion can underestimate

if TYPE_CHECKING:

    class _BestField(BestDrive):
        """Tells a type checker that the drive is a field, and that there is a `sinusoid`."""

        drive: MagneticDrive
        sinusoid: BestDrive

else:
    _BestField = BestDrive


def best_waveform(
    swimmer: Swimmer, stiffness: ArrayLike, drive: MagneticDrive, *, progress: Progress = True
) -> _BestField:
    """The periodic field that swims fastest, among those that are never stronger than `drive`.

    The motion is linear in the field, so by Pontryagin's principle the best field is always at its
    full strength, and only its heading is left to choose. That is a series of odd harmonics up to
    the seventh. The period is free too.

    Parameters
    ----------
    swimmer : Swimmer
        Of at most 21 links.
    stiffness : float or (N − 1,) array
        As in `simulate_elastic`.
    drive : MagneticDrive
        It gives the moments, and the bound on the field's strength.
    progress : bool or function
        As in `optimal_stroke`.

    Returns
    -------
    BestDrive
        Its `drive` is a `SteeredField`, unless a sinusoid is faster. Its `sinusoid` is the best of
        the fields (steady, swing · sin ωt) under the same bound.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> magnet = sw.MagneticDrive(moments=[0, 0, 1], steady=10, swing=10)
    >>> best = sw.best_waveform(sw.Swimmer(3), 5, magnet)
    >>> round(best.speed / best.sinusoid.speed, 1)
    1.8
    """
    strength = checks.instance("drive", drive, MagneticDrive).strength
    checks.whole(
        "n_links", checks.instance("swimmer", swimmer, Swimmer).n_links, 2, _MOST_STEERED_LINKS
    )
    grid = log_periods(swimmer, stiffness, drive)

    def sinusoid(x: Array) -> MagneticDrive:
        """x is the logarithm of the period, and the field's heading at its turning point."""
        steady, swing = strength * np.cos(x[1]), strength * np.sin(x[1])
        return MagneticDrive(drive.moments, steady, swing, np.exp(x[0]))

    def steered(x: Array) -> SteeredField:
        """x is the logarithm of the period, the first sine, and then sines and cosines."""
        harmonics = np.zeros((_HARMONICS[-1] + 1, 1), complex)
        harmonics[_HARMONICS, 0] = np.append(0, x[3::2]) - 1j * np.append(x[1], x[2::2])
        return SteeredField(drive.moments, strength, Smooth(harmonics, np.exp(x[0])))

    with searching(progress), one_thread():
        with step("the best sinusoid"):
            sinusoids = _Family(swimmer, stiffness, sinusoid, _STEEPEST)
            x = sinusoids.fastest_of([np.array([log_period, 0.8]) for log_period in grid[::2]])
            x, plain = sinusoids.optimised(x)
        with step("the best waveform"):
            waveforms = _Family(swimmer, stiffness, steered, 2 * np.pi)
            _, best = waveforms.optimised(np.pad(x, (0, 2 * len(_HARMONICS) - 2)))
    fastest = max(best, plain, key=lambda each: each.speed)
    return _BestField(fastest.drive, fastest.motion, plain)


class _Trial(NamedTuple):
    """A field's parameters, a periodic motion in that field, and its speed."""

    x: Array
    orbit: Spline
    speed: float


class _Stalled(Exception):
    """The ascent only creeps along the edge of the fields in which the swimmer settles."""


@dataclass(frozen=True)
class _Family:
    """One swimmer in fields with the parameters x = (logarithm of the period, tilt, …)."""

    swimmer: Swimmer
    stiffness: ArrayLike
    drive_of: Callable[[Array], Drive]
    largest_tilt: float

    def fastest_of(self, candidates: list[Array]) -> Array:
        scan = [attempt(self.swimmer, self.stiffness, self.drive_of(x)) for x in candidates]
        require_swimming(scan)
        return candidates[int(np.argmax([found.speed if found else 0.0 for found in scan]))]

    def optimised(self, x: Array) -> tuple[Array, BestDrive]:
        """The fastest parameters near `x` for a swimmer that starts straight, and their result.

        The ascent can follow a motion to where the straight body no longer settles into it. Then
        bisection finds the last of its steps at which it does.
        """
        steps = self._ascent(self._fastest_near(x))

        @cache
        def reached(index: int) -> BestDrive | None:
            found = attempt(self.swimmer, self.stiffness, self.drive_of(steps[index].x), frames=121)
            return found if found and found.speed > 0.999 * steps[index].speed else None

        last = len(steps) - 1
        if not reached(last):
            last = bisect_left(range(1, last), True, key=lambda index: not reached(index))
        x = steps[last].x
        return x, reached(last) or solved(self.swimmer, self.stiffness, self.drive_of(x))

    def _fastest_near(self, x: Array) -> _Trial:
        """At the period of `x`, at half of it and at twice: each tilt, until the speed falls."""
        trials = []
        for log_period in x[0] + np.log([0.5, 1, 2]):
            before = 0.0
            for tilt in _TILTS:
                if trial := self._trial(np.array([log_period, tilt, *x[2:]])):
                    trials.append(trial)
                    if trial.speed < before:
                        break
                    before = trial.speed
        if not trials:
            raise SwimError("No frequency gives a stable periodic motion. Try a weaker drive.")
        return max(trials, key=lambda trial: trial.speed)

    def _ascent(self, start: _Trial) -> list[_Trial]:
        """`start`, and each improvement that SLSQP finds. A motion is continued from the last."""
        steps, failures = [start], list[Array]()
        unit = self.swimmer.total_length / np.exp(start.x[0])

        def cost_and_slopes(x: Array) -> tuple[float, Array]:
            x, best = x.copy(), steps[-1]
            hopeless = any(norm(x - each) < _NEAR_A_FAILURE * norm(x - best.x) for each in failures)
            if hopeless or not (trial := self._trial(x, best.orbit)):
                if len(steps) > 2 and best.speed < (1 + _CREEPING) * steps[-3].speed:
                    raise _Stalled
                if not hopeless:
                    failures.append(x)
                return _UNSETTLED, 0 * x
            if trial.speed > best.speed:
                steps.append(trial)
            costs = -np.log(np.append(trial.speed, self._nudged_speeds(trial)) / unit + 1e-12)
            return costs[0], (costs[1:] - costs[0]) / _NUDGE

        bounds = np.column_stack([start.x - 2.0, start.x + 2.0])
        bounds[1] = bounds[1].clip(0.03, self.largest_tilt)
        options = {"ftol": 1e-7, "maxiter": 40}
        with suppress(_Stalled):
            scipy.optimize.minimize(
                cost_and_slopes, start.x, method="SLSQP", jac=True, bounds=bounds, options=options
            )
        return steps

    def _trial(self, x: Array, guess: Spline | None = None) -> _Trial | None:
        """The motion near `guess`, or else the straight body's. None if it does not settle."""
        equations = self._equations(x)
        with step(f"period {equations.period:.3g}"), suppress(SwimError):
            orbit = refined(equations, guess, _ROUGH) if guess else settled(equations, _ROUGH)
            require_predictable(equations, orbit, _MARGIN)
            return _Trial(x, orbit, _speed(equations, orbit))
        return None

    def _nudged_speeds(self, trial: _Trial) -> list[float]:
        """To first order, the speed with each parameter in turn larger by `_NUDGE`."""
        nearby = [self._equations(trial.x + nudge) for nudge in _NUDGE * np.eye(len(trial.x))]
        return list(map(_speed, nearby, continued(self._equations(trial.x), trial.orbit, nearby)))

    def _equations(self, x: Array) -> Equations:
        return Equations(self.swimmer, self.stiffness, self.drive_of(x))


def _speed(equations: Equations, orbit: Spline) -> float:
    return abs(totals(equations, orbit)[0]) / equations.period
