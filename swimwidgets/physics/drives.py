"""What moves a swimmer whose joints are springs."""

import dataclasses
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ..basics import checks
from ..basics.checks import Array, SwimError, frozen
from ..basics.frozen import Frozen
from .stroke import Polygon, Stroke


class Drive(Frozen, ABC):
    """`JointDrive`, `TorqueDrive` or `MagneticDrive`. Each has a `period`."""

    period: float

    def with_period(self, period: float) -> Self:
        """The same drive, quicker or slower."""
        return replace(self, period=period)  # type: ignore[type-var]

    @abstractmethod
    def _require_fit(self, n_links: int) -> None:
        """Refuse a swimmer that this drive is not made for."""

    @property
    def _breaks(self) -> Array:
        """The phases from 0 to 1 between which it is smooth."""
        return np.array([0.0, 1.0])


@dataclass(frozen=True, eq=False, init=False, repr=False)
class JointDrive(Drive):
    """Motors make some joints follow a stroke. The others are left to their springs.

    Parameters
    ----------
    stroke : Stroke
        With a column for each of `joints`.
    joints : sequence of int
        Counted from 1.
    """

    stroke: Stroke
    joints: tuple[int, ...]

    def __init__(self, stroke: Stroke, joints: Sequence[int]) -> None:
        checks.instance("stroke", stroke, Stroke)
        given = checks.numbers(
            "joints", joints, "a list of joint numbers, such as [2]", ndim=(0, 1)
        )
        numbers = tuple(checks.whole("Each of joints", k, 1, 10**6) for k in np.atleast_1d(given))
        if len(set(numbers)) != len(numbers) or len(numbers) != stroke.n_joints:
            wanted = f"{stroke.n_joints} different numbers, one for each column of the stroke"
            raise checks.refuse("joints", joints, wanted)
        vars(self).update(stroke=stroke, joints=numbers, period=stroke.period)

    def with_period(self, period: float) -> Self:
        return type(self)(replace(self.stroke, period=period), self.joints)  # type: ignore[type-var]

    def _require_fit(self, n_links: int) -> None:
        if max(self.joints) >= n_links:
            raise SwimError(
                f"There is no joint {max(self.joints)}: a swimmer of {n_links} links has "
                f"the joints 1 to {n_links - 1}."
            )

    @property
    def _breaks(self) -> Array:
        if isinstance(self.stroke, Polygon):
            return self.stroke.corners
        return np.linspace(0, 1, min(self.stroke.laps, 1000) + 1)

    def __repr__(self) -> str:
        return f"JointDrive(joints={list(self.joints)}, period={self.period:.6g})"


@dataclass(frozen=True, eq=False, repr=False)
class TorqueDrive(Drive):
    """Adds a_k sin(2π t / period + p_k) to each joint's torque, as a flagellum's motors do.

    Parameters
    ----------
    amplitudes : float, or one for each joint
    phases : one for each joint, in radians
    period : float
    """

    amplitudes: ArrayLike
    phases: ArrayLike
    period: float = 1.0
    _wave: Stroke = dataclasses.field(init=False)

    def __post_init__(self) -> None:
        wave = Stroke.sinusoid(self.amplitudes, self.phases, self.period)
        phases = frozen(np.array(self.phases, float))
        amplitudes = frozen(np.array(self.amplitudes, float) + 0 * phases)
        vars(self).update(amplitudes=amplitudes, phases=phases, period=wave.period, _wave=wave)

    def torques(self, times: ArrayLike) -> Array:
        """(len(times), N − 1)."""
        return self._wave.angles(times)

    def _require_fit(self, n_links: int) -> None:
        if self._wave.n_joints != n_links - 1:
            raise SwimError(
                f"The drive has {self._wave.n_joints} torques, but a swimmer of {n_links} links "
                f"has {n_links - 1} joints."
            )

    def __repr__(self) -> str:
        return f"TorqueDrive(n_joints={self._wave.n_joints}, period={self.period:.6g})"


@dataclass(frozen=True, eq=False, repr=False)
class MagneticDrive(Drive):
    """A uniform field (steady, swing · sin(2π t / period)) turns the links that are magnets.

    Parameters
    ----------
    moments : one for each link
        The magnetic moment along it, toward link N. The torque on it is moment × field.
    steady, swing : float
    period : float
    """

    moments: ArrayLike
    steady: float
    swing: float
    period: float = 1.0

    def __post_init__(self) -> None:
        vars(self).update(
            moments=checks.numbers("moments", self.moments, "one number for each link", ndim=(1,)),
            steady=checks.number("steady", self.steady),
            swing=checks.number("swing", self.swing),
            period=checks.positive("period", self.period),
        )

    @property
    def strength(self) -> float:
        """The field's largest size."""
        return float(np.hypot(self.steady, self.swing))

    def field(self, times: ArrayLike) -> Array:
        """(len(times), 2): the field's x and y."""
        field = self._field(checks.numbers("times", times, "a list of times", ndim=(0, 1)).ravel())
        return np.column_stack([field.real, field.imag])

    def _field(self, times: Array) -> Array:
        return self.steady + 1j * self.swing * np.sin(2 * np.pi * times / self.period)

    def _require_fit(self, n_links: int) -> None:
        if np.size(self.moments) != n_links:
            raise checks.refuse("moments", self.moments, f"{n_links} numbers, one for each link")

    def __repr__(self) -> str:
        return (
            f"MagneticDrive(n_links={np.size(self.moments)}, steady={self.steady:.6g}, "
            f"swing={self.swing:.6g}, period={self.period:.6g})"
        )


@dataclass(frozen=True, eq=False, repr=False)
class SteeredField(MagneticDrive):
    """A field that is always at its `strength`, and points at the angle `heading.angles(t)`."""

    heading: Stroke = dataclasses.field(kw_only=True)  # of one column, and a period of 1

    def _field(self, times: Array) -> Array:
        return self.strength * np.exp(1j * self.heading.angles(times / self.period)[:, 0])

    def __repr__(self) -> str:
        return f"MagneticDrive(steered, strength={self.strength:.6g}, period={self.period:.4g})"
