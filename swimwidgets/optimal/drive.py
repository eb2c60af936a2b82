"""The best frequency at which to drive a swimmer with springs."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..basics import checks
from ..basics.checks import Array, SwimError
from ..basics.one_thread import one_thread
from ..basics.progress import Progress, searching, step
from ..basics.result import PERFORMANCE
from ..physics.drives import Drive, MagneticDrive, smooth_intervals
from ..physics.elastic.equations import Equations
from ..physics.elastic.motion import motion_of, warn_of_slips
from ..physics.elastic.settle import settled
from ..physics.elastic.straight import relaxation_rates
from ..physics.motion import Motion, MotionResult
from ..physics.swimmer import Swimmer

AIMS = ("distance", "speed", "efficiency")
_BEYOND = 100  # the frequencies that are scanned reach this far past the body's own rates
_STRIDE = np.log(2)  # between them
_LEVEL = 1e-3  # a peak that stands less than this above an end of the scan is none


@dataclass(frozen=True, eq=False, repr=False)
class BestDrive(MotionResult):
    """The best drive that the search found. It is a local optimum, never proven global.

    Attributes
    ----------
    drive : JointDrive, TorqueDrive, MagneticDrive or SteeredField
    motion : Motion
        As `simulate_elastic` gives it.
    sinusoid : BestDrive or None
        From `best_waveform`: the best sinusoidal field under the same bound.
    """

    drive: Drive
    motion: Motion
    sinusoid: "BestDrive | None" = None

    _columns = (*PERFORMANCE, "frequency", "speed")

    @property
    def frequency(self) -> float:
        """One over the period."""
        return 1 / self.drive.period

    @property
    def speed(self) -> float:
        """The distance over the period."""
        return self.distance * self.frequency

    def __repr__(self) -> str:
        return (
            f"BestDrive(frequency={self.frequency:.4g}, distance={self.distance:.4g}, "
            f"speed={self.speed:.4g}, efficiency={self.efficiency:.4g})"
        )


def best_frequency(
    swimmer: Swimmer,
    stiffness: ArrayLike,
    drive: Drive,
    aim: str = "distance",
    *,
    progress: Progress = True,
) -> BestDrive:
    """The frequency at which a drive swims farthest in a stroke, fastest, or most efficiently.

    The exact motion is scanned over all the body's time scales, and its highest peaks are refined.

    Parameters
    ----------
    swimmer, stiffness, drive
        As in `simulate_elastic`. The drive's own period does not matter.
    aim : {"distance", "speed", "efficiency"}
        What to maximise.
    progress : bool or function
        As in `optimal_stroke`.

    Returns
    -------
    BestDrive
        With the `drive` at its best `frequency`, and its `motion`.

    Raises
    ------
    SwimError
        If no frequency is best, as when a motor's swimmer only gets faster with it, or if
        no frequency moves the swimmer by more than the solver's error. The text names the cause.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> magnet = sw.MagneticDrive(moments=[0, 0, 1], steady=10, swing=10)
    >>> farthest = sw.best_frequency(sw.Swimmer(3), 5, magnet, aim="distance")
    >>> fastest = sw.best_frequency(sw.Swimmer(3), 5, magnet, aim="speed")
    >>> fastest.frequency > farthest.frequency
    True
    """
    aim = checks.one_of("aim", aim, AIMS)
    grid = log_periods(swimmer, stiffness, drive)
    warn_of_slips(None, drive)

    def trial(log_period: float) -> BestDrive | None:
        return attempt(swimmer, stiffness, drive.with_period(float(np.exp(log_period))))

    def merit(log_period: float) -> float:
        return getattr(trial(log_period), aim, 0.0)

    with searching(progress), one_thread():
        scan = list(map(trial, grid))
        require_swimming(scan)
        merits = np.array([getattr(found, aim, 0.0) for found in scan])
        best = max((_refined_peak(merit, grid, merits, k) for k in _peaks(merits)), key=merit)
        highest = merit(best)
        for end, way in [(0, "rises"), (-1, "falls")]:
            if merits[end] > (1 - _LEVEL) * highest:
                raise SwimError(
                    f"No frequency is best for {aim}: it keeps growing, or levels off, as the "
                    f"frequency {way}."
                )
        for shift, way in [(-0.01, "rises"), (0.01, "falls")]:
            if trial(best + shift) is None:
                raise SwimError(
                    f"No frequency is best for {aim}: it keeps growing as the frequency {way} to "
                    f"{np.exp(-best):.3g}, and past that the swimmer has no stable motion."
                )
        return solved(swimmer, stiffness, drive.with_period(float(np.exp(best))))


def log_periods(swimmer: Swimmer, stiffness: ArrayLike, drive: Drive) -> Array:
    """Logarithms of periods, from far below the body's fastest time to far above its slowest."""
    equations = Equations(swimmer, stiffness, drive)
    if isinstance(drive, MagneticDrive):  # a swinging field turns the magnets as a steady one does
        aligned = MagneticDrive(np.abs(drive.moments), drive.strength, 0.0)
        rates = relaxation_rates(Equations(swimmer, stiffness, aligned))
    else:
        rates = relaxation_rates(equations)
    rates = rates[rates > 1e-14 * rates.max(initial=0)]
    if not len(rates):
        raise SwimError("No joint is passive, so the frequency does not change the stroke's shape.")
    briefest = np.diff(smooth_intervals(drive)).min()  # part of a lap
    shortest, longest = 1 / (_BEYOND * rates.max()), _BEYOND / (briefest * rates.min())
    return np.log(2 * np.pi * equations.laps) + np.arange(
        np.log(shortest), np.log(longest), _STRIDE
    )


def solved(swimmer: Swimmer, stiffness: ArrayLike, drive: Drive, frames: int = 121) -> BestDrive:
    """`drive` with the motion that `simulate_elastic` gives for it."""
    equations = Equations(swimmer, stiffness, drive)
    return BestDrive(drive, motion_of(equations, settled(equations), frames))


def attempt(
    swimmer: Swimmer, stiffness: ArrayLike, drive: Drive, frames: int = 9
) -> BestDrive | None:
    """The result of `solved`, or None if the swimmer does not settle."""
    with step(f"period {drive.period:.3g}"):
        try:
            return solved(swimmer, stiffness, drive, frames)
        except SwimError:
            return None


def require_swimming(scan: list[BestDrive | None]) -> None:
    """Refuse a scan in which nothing settles, or no distance exceeds the solver's error."""
    motions = [found.motion for found in scan if found]
    if not motions:
        raise SwimError("No frequency gives a stable periodic motion. Try a weaker drive.")
    swimmer = motions[0].swimmer
    bend = max(each.stroke.largest_angle for each in motions)
    swing = max(bend, *(np.ptp(each.poses[:, 2]) for each in motions))
    error = 1e-5 * min(swing, 1.0) ** 2 * swimmer.lengths.mean()
    if max(motion.distance for motion in motions) > error:
        return
    if not swing:
        cause = "The drive does not move it: its amplitude, its swing or its moments are zero."
    elif (local := swimmer._resistive) and abs(local.ratio - 1) < 1e-3:
        cause = f"At a drag ratio of {local.ratio:.12g} the drag is isotropic, or nearly so."
    elif bend < 1e-3 * swing:
        cause = (
            f"It turns almost as a rigid body: its largest joint angle is {round(bend, 12):.2g} "
            "rad. The springs are too stiff for the drive, or the drive turns all the links alike."
        )
    else:
        cause = "The usual cause is a symmetry: the motion is reciprocal, or the ends are alike."
    raise SwimError(
        "To within the solver's error, this swimmer has no net displacement at any frequency. "
        + cause
    )


def _peaks(merits: Array) -> Array:
    """The indices of the (at most three) local maxima that might be highest between the samples."""
    padded = np.pad(merits, 1)
    is_peak = (merits >= padded[:-2]) & (merits >= padded[2:]) & (merits > 0.7 * merits.max())
    peaks = np.flatnonzero(is_peak)
    return peaks[np.argsort(-merits[peaks])][:3]


def _refined_peak(merit: Callable[[float], float], grid: Array, merits: Array, index: int) -> float:
    """Where `merit` is highest, between the neighbours of grid[index]."""
    bounds = grid[index] - _STRIDE, grid[index] + _STRIDE
    found = scipy.optimize.minimize_scalar(
        lambda x: -merit(x), bounds=bounds, options={"xatol": 1e-5}
    )
    return float(found.x if -found.fun >= merits[index] else grid[index])
