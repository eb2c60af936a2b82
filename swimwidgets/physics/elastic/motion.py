"""The settled motion of a swimmer with springs, as a `Motion`."""

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import ArrayLike

from ...basics import checks
from ...basics.checks import Array, frozen
from ...basics.one_thread import one_thread
from ...basics.progress import Progress, listening
from ..drives import Drive, JointDrive
from ..motion import Motion, as_xy
from ..shape import Shape
from ..stroke import MAX_POINTS, Polygon, Smooth, Stroke, locate
from ..swimmer import Swimmer
from .collocation import STAGES, Path
from .equations import Equations
from .settle import settled
from .viscous import glide

#: Radau's quadrature: from values at a piece's stages to the Legendre series of their integral.
_STAGE_POINTS = 2 * Path.phases(np.array([0.0, 1.0]))[0] - 1
_TO_SERIES = np.linalg.inv(legendre.legvander(_STAGE_POINTS, STAGES - 1))
_TO_INTEGRAL = legendre.legint(_TO_SERIES, lbnd=-1)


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
        Under a magnet, x is the steady field's direction, so the first heading is not 0. The field
        also turns the whole body, so `simulate` would swim the `stroke` to another place.

    Raises
    ------
    SwimError
        If there is no stable motion, or the swimmer never settles.
    """
    equations = Equations(swimmer, stiffness, drive)
    frames = checks.whole("frames", frames, 2, 100_000)
    with listening(progress), one_thread():
        return motion_of(equations, settled(equations), frames)


def totals(equations: Equations, path: Path) -> tuple[complex, float]:
    """The displacement and the energy of one period."""
    velocity, power = _at_stages(equations, path)
    weights = np.outer(np.diff(path.edges) * equations.period, _TO_SERIES[0])
    return complex((weights * velocity).sum()), float((weights * power).sum())


def motion_of(equations: Equations, path: Path, frames: int) -> Motion:
    swimmer, period, phases = equations.swimmer, equations.period, np.linspace(0, 1, frames)
    velocity, stage_power = _at_stages(equations, path)
    halves = np.diff(path.edges)[:, None] * period / 2
    series = velocity @ _TO_INTEGRAL.T * halves
    series[:, 0] += np.cumsum(series.sum(axis=1)) - series.sum(axis=1)
    piece, fraction = locate(path.edges, phases)
    place = (legendre.legvander(2 * fraction - 1, STAGES) * series[piece]).sum(axis=1)
    energy = float((2 * halves * stage_power @ _TO_SERIES[0]).sum())

    y, rates = _coordinates(equations, path, phases)
    power = np.maximum(glide(swimmer, y, rates)[1], 0)
    turned = 0 if equations.has_compass else y[0, 0]  # with no field, start along x as ever
    place, heading = (place - place[0]) * np.exp(-1j * turned), y[:, 0] - turned
    nodes = place[:, None] + np.exp(1j * heading)[:, None] * Shape(swimmer.lengths, y[:, 1:]).nodes
    poses = np.column_stack([place.real, place.imag, heading])
    arrays = map(frozen, [phases * period, power, poses, as_xy(nodes)])
    dx, dy, dtheta = (poses[-1] - poses[0]).tolist()
    return Motion(swimmer, _stroke(equations, path), dx, dy, dtheta, energy, *arrays)


def _at_stages(equations: Equations, path: Path) -> tuple[Array, Array]:
    """(pieces, STAGES) complex velocities in the lab, and powers."""
    phases, period = Path.phases(path.edges), equations.period
    values, rates = (each.reshape(phases.size, -1) for each in (path.stages, path.slopes / period))
    y, y_rates = equations.completed(phases.ravel() * period, values, rates)
    velocity, power = glide(equations.swimmer, y, y_rates)
    return velocity.reshape(phases.shape), power.reshape(phases.shape)


def _coordinates(equations: Equations, path: Path, phases: Array) -> tuple[Array, Array]:
    period = equations.period
    rates = path.at(np.where(phases > 0, phases - 1e-12, 1), 1) / period  # as the drive's are taken
    return equations.completed(phases * period, path.at(phases), rates)


def _stroke(equations: Equations, path: Path) -> Stroke:
    """A Fourier series; or a fine polygon, if the drive has corners."""
    drive, pieces = equations.drive, len(path.stages)
    if isinstance(drive, JointDrive) and isinstance(drive.stroke, Polygon):
        cuts = min(MAX_POINTS // pieces, 64)
        phases = np.interp(np.arange(cuts * pieces + 1) / cuts, np.arange(pieces + 1), path.edges)
        angles = _coordinates(equations, path, phases[:-1])[0][:, 1:]
        return Stroke.polygon(angles, drive.period, durations=np.diff(phases))
    count = min(2 ** int(np.ceil(np.log2(8 / np.diff(path.edges).min()))), 4096)
    phases = np.arange(count) / count
    values = path.at(phases)
    angles = equations.completed(phases * drive.period, values, values)[0][:, 1:]
    harmonics = np.fft.rfft(angles, axis=0)[:-1] * (2 / count)
    harmonics[0] /= 2
    sizes = abs(harmonics).max(axis=1)
    return Smooth(
        harmonics[: np.flatnonzero(sizes > 1e-8 * sizes.max()).max(initial=1) + 1], drive.period
    )
