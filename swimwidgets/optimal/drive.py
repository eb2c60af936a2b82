"""The best way to drive a swimmer with springs: its frequency, and a magnetic field's waveform."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..basics import checks
from ..basics.checks import Array, SwimError
from ..basics.frozen import Frozen
from ..basics.one_thread import one_thread
from ..basics.progress import Progress, listening, step
from ..physics.drives import Drive, MagneticDrive, SteeredField
from ..physics.elastic.collocation import Path
from ..physics.elastic.equations import Equations
from ..physics.elastic.linear import linear_response, relaxation_rates
from ..physics.elastic.motion import simulate_elastic, totals
from ..physics.elastic.settle import refined, settled
from ..physics.motion import Motion
from ..physics.stroke import Smooth
from ..physics.swimmer import Swimmer

AIMS = ("distance", "speed", "efficiency")
_BEYOND = 100  # the frequencies that are tried reach this far past the body's own rates
_STRIDE = np.log(1.6)  # between them
_HARMONICS = (1, 3, 5, 7)  # of a steered field's heading
_MOST_STEERED_LINKS = 21
_UNSETTLED = 10.0  # the cost of a drive under which the swimmer does not settle


@dataclass(frozen=True, eq=False, repr=False)
class BestDrive(Frozen):
    """A local optimum, never proven global.

    Attributes
    ----------
    drive : JointDrive, TorqueDrive or MagneticDrive
    motion : Motion
        As `simulate_elastic` gives it.
    frequency, speed : float
        One over the period, and the distance over it.
    sinusoid : BestDrive or None
        From `best_waveform`: the best sinusoidal field under the same bound.
    """

    drive: Drive
    motion: Motion
    sinusoid: "BestDrive | None" = None

    @property
    def frequency(self) -> float:
        return 1 / self.drive.period

    @property
    def speed(self) -> float:
        return self.motion.distance * self.frequency

    def __repr__(self) -> str:
        return (
            f"BestDrive(frequency={self.frequency:.4g}, distance={self.motion.distance:.4g}, "
            f"speed={self.speed:.4g}, efficiency={self.motion.efficiency:.4g})"
        )


def best_frequency(
    swimmer: Swimmer,
    stiffness: ArrayLike,
    drive: Drive,
    aim: str = "distance",
    *,
    progress: Progress = True,
) -> BestDrive:
    """`drive` at the period that swims farthest in a stroke, fastest, or most efficiently.

    The linear response shows where to look, and the exact motion decides.

    Parameters
    ----------
    swimmer, stiffness, drive, progress
        As in `simulate_elastic`. The drive's own period does not matter.
    aim : "distance", "speed" or "efficiency"

    Raises
    ------
    SwimError
        If no frequency is best, as when a motor's swimmer only gets faster with it.
    """
    aim = checks.one_of("aim", aim, AIMS)
    rates = abs(relaxation_rates(Equations(swimmer, stiffness, drive)))
    rates = rates[rates > 1e-14 * rates.max(initial=0)]
    if not len(rates):
        raise SwimError("No joint is left to its spring, so the frequency changes only the pace.")
    log_periods = np.arange(
        np.log(2 * np.pi / (_BEYOND * rates.max())),
        np.log(2 * np.pi * _BEYOND / rates.min()),
        _STRIDE,
    )

    def merit(distance: float, energy: float, log_period: float) -> float:
        period = np.exp(log_period)
        if aim == "efficiency":
            return float(distance**2 / (period * energy)) if distance else 0.0
        return float(distance / period) if aim == "speed" else distance

    def linear(log_period: float) -> float:
        response = linear_response(swimmer, stiffness, drive.with_period(np.exp(log_period)))
        return merit(abs(response.displacement), response.energy, log_period)

    def exact(log_period: float) -> float:
        with step(f"period {np.exp(log_period):.3g}"):
            equations = Equations(swimmer, stiffness, drive.with_period(np.exp(log_period)))
            displacement, energy = totals(equations, settled(equations))
        return merit(abs(displacement), energy, log_period)

    with listening(progress), one_thread():
        guesses = np.array(list(map(linear, log_periods)))
        if not guesses.any():
            raise SwimError("This swimmer goes nowhere at any frequency: its motion is symmetric.")
        # A curve that only levels off has its largest value anywhere along the level part.
        start = int(np.flatnonzero(guesses >= (1 - 1e-3) * guesses.max())[-1])
        bracket = _climb(exact, log_periods, start, aim)
        found = scipy.optimize.minimize_scalar(
            lambda x: -exact(x), bounds=bracket, options={"xatol": 1e-5}
        )
        best = drive.with_period(float(np.exp(found.x)))
        return BestDrive(best, simulate_elastic(swimmer, stiffness, best))


def _climb(
    merit: Callable[[float], float], grid: Array, index: int, aim: str
) -> tuple[float, float]:
    """Walk uphill along `grid` from `index`, and return the neighbours of the peak."""
    known: dict[int, float] = {}
    while 0 < index < len(grid) - 1:
        near = [index - 1, index, index + 1]
        known |= {k: merit(grid[k]) for k in near if k not in known}
        highest = max(near, key=known.__getitem__)
        if highest == index and max(known[index - 1], known[index + 1]) < (1 - 1e-5) * known[index]:
            return grid[index - 1], grid[index + 1]
        if highest == index:  # level to within the accuracy
            if min(known[index - 1], known[index + 1]) < 0.99 * known[index]:
                return grid[index - 1], grid[index + 1]
            break
        index = highest
    way = "rises" if index < len(grid) / 2 else "falls"
    raise SwimError(
        f"No frequency is best for {aim}: it keeps growing, or levels off, as the frequency {way}."
    )


def best_waveform(
    swimmer: Swimmer, stiffness: ArrayLike, drive: MagneticDrive, *, progress: Progress = True
) -> BestDrive:
    """The periodic field that swims fastest, among those that are never stronger than `drive`.

    The motion is linear in the field, so by Pontryagin's principle the best field is always at its
    full strength, and only its heading is left to choose. That is a series of odd harmonics up to
    the seventh. The period is free too. The result's `sinusoid` is the best of the fields
    (steady, swing · sin ωt) under the same bound. At most 21 links.
    """
    strength = checks.instance("drive", drive, MagneticDrive).strength
    checks.whole(
        "n_links", checks.instance("swimmer", swimmer, Swimmer).n_links, 2, _MOST_STEERED_LINKS
    )

    def sinusoid(x: Array) -> MagneticDrive:
        """x is the logarithm of the period, and the field's heading at its turning point."""
        steady, swing = strength * np.cos(x[1]), strength * np.sin(x[1])
        return MagneticDrive(drive.moments, steady, swing, np.exp(x[0]))

    def steered(x: Array) -> MagneticDrive:
        """x is the logarithm of the period, the first sine, and then sines and cosines."""
        harmonics = np.zeros((_HARMONICS[-1] + 1, 1), complex)
        harmonics[_HARMONICS, 0] = np.append(0, x[3::2]) - 1j * np.append(x[1], x[2::2])
        return SteeredField(drive.moments, strength, 0.0, np.exp(x[0]), heading=Smooth(harmonics))

    with listening(progress), one_thread():
        start = best_frequency(swimmer, stiffness, sinusoid(np.array([0, 0.8])), "speed")
        with step("the best sinusoid"):
            x = _fastest(swimmer, stiffness, sinusoid, np.array([np.log(start.drive.period), 0.8]))
        plain = BestDrive(sinusoid(x), simulate_elastic(swimmer, stiffness, sinusoid(x)))
        with step("the best waveform"):
            x = _fastest(swimmer, stiffness, steered, np.pad(x, (0, 2 * len(_HARMONICS) - 2)))
        best = BestDrive(steered(x), simulate_elastic(swimmer, stiffness, steered(x)))
    return replace(max(best, plain, key=lambda each: each.speed), sinusoid=plain)


def _fastest(
    swimmer: Swimmer, stiffness: ArrayLike, drive_of: Callable[[Array], Drive], start: Array
) -> Array:
    """The parameters of the fastest drive near `start`. Each motion is continued from the last."""
    last: Path = settled(Equations(swimmer, stiffness, drive_of(start)))

    def slowness(x: Array) -> float:
        nonlocal last
        equations = Equations(swimmer, stiffness, drive_of(x))
        try:
            last = refined(equations, last, roughness=1e-3)
        except SwimError:
            return _UNSETTLED
        speed = abs(totals(equations, last)[0]) / equations.period
        return float(-np.log(speed * np.exp(start[0]) / swimmer.total_length))

    # These keep each step within Newton's reach, and leave a sinusoid a trace of steady field.
    reach = np.append(2.0, np.full(len(start) - 1, 0.77))
    bounds = np.column_stack([start - reach, start + reach])
    options = {"eps": 1e-5, "ftol": 1e-7}
    return scipy.optimize.minimize(
        slowness, start, method="SLSQP", bounds=bounds, options=options
    ).x
