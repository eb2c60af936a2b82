"""The settled motion of a swimmer with springs, as a `Motion`."""

from functools import partial

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import ArrayLike

from ...basics import checks
from ...basics.checks import Array, frozen
from ...basics.one_thread import one_thread
from ...basics.progress import Progress, listening
from ..drives import Drive, JointDrive, MagneticDrive, prescribed_angles
from ..integrate import Trajectory, repeated
from ..motion import Motion, motion_along
from ..stroke import MAX_POINTS, Polygon, Smooth, Stroke, locate, warn_if_degrees
from ..swimmer import Swimmer
from .collocation import STAGES, Spline
from .equations import Equations
from .filament import warn_if_made_for_another_period
from .settle import settled
from .viscous import glide

#: Radau's quadrature: from values at a piece's stages to the Legendre series of their integral.
_STAGE_POINTS = 2 * Spline.phases(np.array([0.0, 1.0]))[0] - 1
_TO_SERIES = np.linalg.inv(legendre.legvander(_STAGE_POINTS, STAGES - 1))
_TO_INTEGRAL = legendre.legint(_TO_SERIES, lbnd=-1)
_MOST_SAMPLES = 4096  # of a lap, for its Fourier series


def simulate_elastic(
    swimmer: Swimmer,
    stiffness: ArrayLike,
    drive: Drive,
    *,
    frames: int = 121,
    progress: Progress = True,
) -> Motion:
    """One period of the stable motion that a straight swimmer with springs settles into.

    Parameters
    ----------
    swimmer : Swimmer
        Of 2 to 151 links; at most 15 with a drag model other than `ResistiveForce`.
    stiffness : float, or one for each joint
        A joint's spring gives the torque −stiffness · φ. See `filament_stiffness`.
    drive : JointDrive, TorqueDrive or MagneticDrive
    frames : int
        How many instants the result holds. The accuracy, 1e-6, does not depend on it.
    progress : bool or function
        As in `optimal_stroke`.

    Returns
    -------
    Motion
        Under a field, x and y are the field's axes, so the first heading is not 0. The body starts
        with its net moment along the steady field. The field also turns the whole body, so
        `simulate` would swim the `stroke` to another place.

    Raises
    ------
    SwimError
        If there is no stable motion, or the swimmer never settles.

    Examples
    --------
    A motor moves one joint, and the other is a spring:

    >>> import swimwidgets as sw
    >>> motor = sw.JointDrive(sw.Stroke.sinusoid(0.6, [0]), joints=[2])
    >>> motion = sw.simulate_elastic(sw.Swimmer(3), stiffness=1.0, drive=motor)
    >>> round(motion.distance, 3)
    0.022
    """
    equations = Equations(swimmer, stiffness, drive)
    frames = checks.whole("frames", frames, 2, 100_000)
    warn_of_slips(stiffness, drive)
    with listening(progress), one_thread():
        return motion_of(equations, settled(equations), frames)


def warn_of_slips(stiffness: ArrayLike | None, drive: Drive) -> None:
    """Angles in degrees, and springs that were made for another period."""
    if stroke := prescribed_angles(drive):
        turning = (
            "A joint of this drive bends" if isinstance(drive, JointDrive) else "The field turns"
        )
        warn_if_degrees(stroke, turning)
    warn_if_made_for_another_period(stiffness, drive.period)


def totals(equations: Equations, spline: Spline) -> tuple[complex, float]:
    """The displacement and the energy of one lap."""
    velocity, power = _at_stages(equations, spline)
    weights = spline.weights * equations.period
    displacement, energy = complex((weights * velocity).sum()), float((weights * power).sum())
    return (2 * displacement.real, 2 * energy) if spline.is_half else (displacement, energy)


def motion_of(equations: Equations, spline: Spline, frames: int) -> Motion:
    swimmer, laps, phases = equations.swimmer, equations.laps, np.linspace(0, 1, frames)
    if spline.is_half:
        spline = spline.followed_by(spline)
    whole = repeated(partial(_trajectory, equations, spline), laps, phases)
    y, y_rates = _coordinates(equations, spline, phases * laps % 1)
    angles, rates = y[:, 1:], y_rates[:, 1:]
    stroke = _stroke(equations, spline)
    motion = motion_along(swimmer, stroke, phases * stroke.period, angles, whole)
    # Fill the cached properties that `stroke` cannot give: it only approximates the solver's
    # rates, and knows of no field. A field acts on the links, so the joints are springs alone.
    vars(motion)["rates"] = frozen(rates)
    if isinstance(equations.drive, MagneticDrive):
        vars(motion)["torques"] = frozen(-equations.springs[1:] * angles)
        # The field's net torque also turns the body, so its velocity is not a free swimmer's.
        velocity = glide(swimmer, y, y_rates)[0] * np.exp(-1j * y[:, 0])
        body = np.column_stack([velocity.real, velocity.imag, y_rates[:, 0]])
        vars(motion)["_body_velocity"] = frozen(body)
    return motion


def _trajectory(equations: Equations, spline: Spline, phases: Array) -> Trajectory:
    """At phases of one lap, of which the first is 0."""
    velocity, stage_power = _at_stages(equations, spline)
    halves = np.diff(spline.edges)[:, None] * equations.period / 2
    series = velocity @ _TO_INTEGRAL.T * halves
    series[:, 0] += np.cumsum(series.sum(axis=1)) - series.sum(axis=1)
    piece, fraction = locate(spline.edges, phases)
    place = (legendre.legvander(2 * fraction - 1, STAGES) * series[piece]).sum(axis=1)
    energy = float((2 * halves * stage_power @ _TO_SERIES[0]).sum())

    y, rates = _coordinates(equations, spline, phases)
    power = np.maximum(glide(equations.swimmer, y, rates)[1], 0)
    turn = equations.rest if equations.has_compass else -y[0, 0]  # with no field, start along x
    return Trajectory((place - place[0]) * np.exp(1j * turn), y[:, 0] + turn, power, energy)


def _at_stages(equations: Equations, spline: Spline) -> tuple[Array, Array]:
    """(pieces, STAGES) complex velocities in the lab, and powers."""
    phases, period = Spline.phases(spline.edges), equations.period
    values, rates = (
        each.reshape(phases.size, -1) for each in (spline.stages, spline.slopes / period)
    )
    y, y_rates = equations.completed(phases.ravel() * period, values, rates)
    velocity, power = glide(equations.swimmer, y, y_rates)
    return velocity.reshape(phases.shape), power.reshape(phases.shape)


def _coordinates(equations: Equations, spline: Spline, phases: Array) -> tuple[Array, Array]:
    period = equations.period
    rates = (
        spline.at(np.where(phases > 0, phases - 1e-12, 1), 1) / period
    )  # as the drive's are taken
    return equations.completed(phases * period, spline.at(phases), rates)


def _stroke(equations: Equations, spline: Spline) -> Stroke:
    """A Fourier series; or a fine polygon, if the drive has corners."""
    drive, pieces = equations.drive, len(spline.stages)
    if isinstance(drive, JointDrive) and isinstance(drive.stroke, Polygon):
        cuts = min(MAX_POINTS // pieces, 64)
        phases = np.interp(np.arange(cuts * pieces + 1) / cuts, np.arange(pieces + 1), spline.edges)
        angles = _coordinates(equations, spline, phases[:-1])[0][:, 1:]
        return Stroke.polygon(angles, drive.period, durations=np.diff(phases))
    count = min(2 ** int(np.ceil(np.log2(8 / np.diff(spline.edges).min()))), _MOST_SAMPLES)
    phases = np.arange(count) / count
    values = spline.at(phases)
    angles = equations.completed(phases * drive.period, values, values)[0][:, 1:]
    harmonics = np.fft.rfft(angles, axis=0)[:-1] * (2 / count)
    harmonics[0] /= 2
    sizes = abs(harmonics).max(axis=1)
    needed = np.flatnonzero(sizes > 1e-8 * sizes.max()).max(initial=1)
    return Smooth(harmonics[: needed + 1], drive.period * equations.laps, laps=equations.laps)
