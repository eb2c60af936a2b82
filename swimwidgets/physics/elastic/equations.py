"""The balance of torques on a chain with springs: viscous + elastic − driving = 0."""

import numpy as np
from numpy.typing import ArrayLike

from ...basics import checks
from ...basics.checks import Array, SwimError
from ..drives import (
    Drive,
    JointDrive,
    MagneticDrive,
    TorqueDrive,
    one_lap,
    prescribed_angles,
    resting_heading,
)
from ..stroke import Smooth
from ..swimmer import Swimmer
from .viscous import Viscous, to_directions, viscous_torques

MAX_ELASTIC_LINKS, MAX_ELASTIC_LINKS_ANY_DRAG = 151, 15


class Equations:
    """For the coordinates y = (θ, φ) that no motor sets, through one lap of the drive.

    Attributes
    ----------
    drive, period
        Of one lap. The drive that was given makes `laps` of them.
    rest : float
        The heading from which θ is counted: that of the straight body at rest in the mean field.
    free, driven : int arrays
        Indices into y.
    springs : (N,) array
        The stiffness of each coordinate. The heading has none.
    has_compass : bool
        Whether a field ties the heading down. If not, it is free to drift from period to period.
    closing : slice
        The free coordinates that a periodic motion brings back.
    is_odd : bool
        Whether −y(t + T/2) is a solution whenever y(t) is: the second half of the drive is the
        mirror image of the first.
    """

    def __init__(self, swimmer: Swimmer, stiffness: ArrayLike, drive: Drive) -> None:
        links = checks.instance("swimmer", swimmer, Swimmer).n_links
        most = MAX_ELASTIC_LINKS if swimmer._resistive else MAX_ELASTIC_LINKS_ANY_DRAG
        if links > most:
            wanted = f"at most {most} for springs with {type(swimmer.drag).__name__}"
            raise checks.refuse("n_links", links, wanted)
        swimmer._require_comparable_links(1e-4)
        if not isinstance(drive, Drive):
            raise checks.refuse("drive", drive, "a JointDrive, a TorqueDrive or a MagneticDrive")
        drive._require_fit(links)
        self.swimmer, (self.drive, self.laps) = swimmer, one_lap(drive)
        self.period = self.drive.period
        self.rest = resting_heading(drive) if isinstance(drive, MagneticDrive) else 0.0
        self.driven = np.array(drive.joints if isinstance(drive, JointDrive) else [], int)
        self.free = np.delete(np.arange(links), self.driven)
        self.springs = np.append(0, _checked_stiffness(stiffness, links - 1))
        field_holds_every_link = (
            isinstance(drive, MagneticDrive) and np.all(drive.moments) and drive.strength
        )
        if len(self.free) > 1 and not (self.springs[self.free].any() or field_holds_every_link):
            raise SwimError(
                "There are no springs at all: every passive joint has a stiffness of 0, so there "
                "is no restoring torque and no stable periodic motion."
            )
        self.has_compass = isinstance(drive, MagneticDrive) and bool(
            np.any(drive.moments) and drive.strength
        )
        self.closing = slice(0 if self.has_compass else 1, None)
        # Another drag model need not treat a body and its mirror image alike.
        self.is_odd = bool(swimmer._resistive) and _has_only_odd_harmonics(self.drive)
        self.viscous, self._directions = viscous_torques(swimmer), to_directions(swimmer, links)

    def completed(self, times: Array, values: Array, rates: Array) -> tuple[Array, Array]:
        """All of y and y', from the free part at `times`."""
        if not isinstance(self.drive, JointDrive):
            return values, rates
        y, y_rates = np.empty((2, len(times), self.swimmer.n_links))
        y[:, self.free], y_rates[:, self.free] = values, rates
        y[:, self.driven] = self.drive.stroke.angles(times)
        # At a corner, a piece that ends there must see its own side's rate.
        y_rates[:, self.driven] = self.drive.stroke.rates(times - 1e-12 * self.period)
        return y, y_rates

    def applied(self, times: Array, y: Array) -> Array:
        """The torques of the springs and the drive."""
        return self._torques(times, y, self._field_on_links(times, y))

    def applied_slopes(self, times: Array, y: Array) -> Array:
        """The slopes of those torques by y: one matrix, or under a field one for each time."""
        return self._slopes(self._field_on_links(times, y))

    def _field_on_links(self, times: Array, y: Array) -> Array | None:
        """Any field as each link sees it, times its moment. The imaginary part is the torque."""
        if not isinstance(self.drive, MagneticDrive):
            return None
        seen = self.drive._field(times)[:, None] * np.exp(-1j * (y @ self._directions + self.rest))
        return seen * self.drive.moments

    def _torques(self, times: Array, y: Array, field: Array | None) -> Array:
        torques = -self.springs * y
        if isinstance(self.drive, TorqueDrive):
            torques[:, 1:] += self.drive.torques(times)
        return torques if field is None else torques + field.imag @ self._directions.T

    def _slopes(self, field: Array | None) -> Array:
        slopes, directions = -np.diag(self.springs), self._directions
        if field is None:
            return slopes
        return slopes - (directions * field.real[:, None]) @ directions.T

    def residuals(self, times: Array, values: Array, rates: Array) -> Viscous:
        """What is left of the balance for the free coordinates, and its two slopes."""
        y, y_rates = self.completed(times, values, rates)
        viscous = self.viscous(y, y_rates)
        field = self._field_on_links(times, y)
        torques, slopes = self._torques(times, y, field), self._slopes(field)
        left = Viscous(viscous.torques - torques, viscous.resistance, viscous.slopes - slopes)
        if not len(self.driven):
            return left
        rows, columns = self.free[:, None], self.free
        return Viscous(
            left.torques[:, columns],
            left.resistance[:, rows, columns],
            left.slopes[:, rows, columns],
        )


def _has_only_odd_harmonics(drive: Drive) -> bool:
    stroke = prescribed_angles(drive)
    if not isinstance(stroke, Smooth):
        return stroke is None
    first = 2 if isinstance(drive, MagneticDrive) else 0  # θ is counted from a field's mean heading
    return not stroke.harmonics[first::2].any()


def _checked_stiffness(stiffness: ArrayLike, joints: int) -> Array:
    wanted = f"a number from 0 up, or one for each of the {joints} joints"
    values = checks.numbers("stiffness", stiffness, wanted, ndim=(0, 1))
    if values.shape not in [(), (joints,)] or values.min() < 0:
        raise checks.refuse("stiffness", stiffness, wanted)
    return values + np.zeros(joints)
