"""What moves a swimmer whose joints are springs."""

import dataclasses
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, NoReturn, Self

import numpy as np
from numpy.typing import ArrayLike

from ..basics import checks
from ..basics.checks import Array, SwimError, frozen
from ..basics.frozen import Frozen
from .stroke import Polygon, Smooth, Stroke, require_closed


class Drive(Frozen, ABC):
    """`JointDrive`, `TorqueDrive` or `MagneticDrive`. Each has a `period`."""

    period: float

    def with_period(self, period: float) -> Self:
        """The same drive, quicker or slower."""
        return replace(self, period=period)  # type: ignore[type-var]

    @abstractmethod
    def _require_fit(self, n_links: int) -> None:
        """Refuse a swimmer that this drive is not made for."""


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
        require_closed(checks.instance("stroke", stroke, Stroke))
        given = checks.numbers(
            "joints", joints, "a list of joint numbers, such as [2]", ndim=(0, 1)
        )
        numbers = tuple(checks.whole("Each of joints", k, 1, 10**6) for k in np.atleast_1d(given))
        if len(set(numbers)) != len(numbers) or len(numbers) != stroke.n_joints:
            wanted = f"{stroke.n_joints} different numbers, one for each column of the stroke"
            raise checks.refuse("joints", joints, wanted)
        vars(self).update(stroke=stroke, joints=numbers, period=stroke.period)

    def with_period(self, period: float) -> Self:
        return type(self)(self.stroke.with_period(period), self.joints)

    def _require_fit(self, n_links: int) -> None:
        if max(self.joints) >= n_links:
            raise SwimError(
                f"There is no joint {max(self.joints)}: a swimmer of {n_links} links has "
                f"the joints 1 to {n_links - 1}."
            )

    def __repr__(self) -> str:
        return f"JointDrive(joints={list(self.joints)}, period={self.period:.6g})"


@dataclass(frozen=True, eq=False, repr=False)
class TorqueDrive(Drive):
    """Adds a_k sin(2π t / period + p_k) to each joint's torque, as a sperm's motors do.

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

    @property
    def n_joints(self) -> int:
        """N − 1."""
        return self._wave.n_joints

    def torques(self, times: ArrayLike) -> Array:
        """(len(times), N − 1)."""
        return self._wave.angles(times)

    def _require_fit(self, n_links: int) -> None:
        if self.n_joints != n_links - 1:
            raise SwimError(
                f"The drive has {self.n_joints} torques, but a swimmer of {n_links} links "
                f"has {n_links - 1} joints."
            )

    def __repr__(self) -> str:
        return f"TorqueDrive(n_joints={self.n_joints}, period={self.period:.6g})"


@dataclass(frozen=True, eq=False, repr=False)
class MagneticDrive(Drive):
    """A uniform field (steady, swing · sin(2π t / period)) turns the links that are magnets.

    The forces and torques between the magnets are neglected.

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
    def n_links(self) -> int:
        """N, the number of `moments`."""
        return np.size(self.moments)

    @cached_property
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
        if self.n_links != n_links:
            raise checks.refuse("moments", self.moments, f"{n_links} numbers, one for each link")

    def __repr__(self) -> str:
        return (
            f"MagneticDrive(n_links={self.n_links}, steady={self.steady:.6g}, "
            f"swing={self.swing:.6g}, period={self.period:.6g})"
        )


def _no_sinusoid(drive: object) -> NoReturn:
    raise AttributeError(
        "A SteeredField has no steady or swing. Its attributes are moments, strength and heading."
    )


@dataclass(frozen=True, eq=False, init=False, repr=False)
class SteeredField(MagneticDrive):
    """A uniform field of constant strength whose direction swings, as `best_waveform` returns it.

    Parameters
    ----------
    moments : one for each link
        As in `MagneticDrive`.
    strength : float
    heading : Stroke
        Smooth, and of one column: the field's angle to the x axis, in radians.
    period : float, optional
        That of `heading`, unless given.

    Notes
    -----
    It goes wherever a `MagneticDrive` does. But it is no sinusoid, and has no `steady` or `swing`.
    """

    strength: float = dataclasses.field(kw_only=True)
    heading: Stroke = dataclasses.field(kw_only=True)
    steady: ClassVar[Any] = property(_no_sinusoid)  # type: ignore[misc]
    swing: ClassVar[Any] = property(_no_sinusoid)  # type: ignore[misc]

    def __init__(
        self, moments: ArrayLike, strength: float, heading: Stroke, period: float | None = None
    ) -> None:
        if not isinstance(heading, Smooth) or heading.n_joints != 1:
            wanted = "a smooth Stroke of one column, such as Stroke.sinusoid(1.0, [0])"
            raise checks.refuse("heading", heading, wanted)
        heading = heading if period is None else heading.with_period(period)
        vars(self).update(
            moments=checks.numbers("moments", moments, "one number for each link", ndim=(1,)),
            strength=checks.number("strength", strength, 0),
            heading=heading,
            period=heading.period,
        )

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "strength" not in state:  # pickled by version 0.1.0, which stored it as `steady`
            arguments = state["moments"], state["steady"], state["heading"]
            state = vars(SteeredField(*arguments, period=state["period"]))
        super().__setstate__(state)

    def _field(self, times: Array) -> Array:
        return self.strength * np.exp(1j * self.heading.angles(times)[:, 0])

    def __repr__(self) -> str:
        return (
            f"SteeredField(n_links={self.n_links}, strength={self.strength:.6g}, "
            f"period={self.period:.4g})"
        )


def prescribed_angles(drive: Drive) -> Stroke | None:
    """The stroke that the motors follow, or that a steered field's direction does."""
    if isinstance(drive, SteeredField):
        return drive.heading
    return drive.stroke if isinstance(drive, JointDrive) else None


def one_lap(drive: Drive) -> tuple[Drive, int]:
    """The drive that goes once round its loop at the same pace, and how often that repeats."""
    stroke = prescribed_angles(drive)
    if isinstance(stroke, Smooth) and stroke.laps > 1:
        return _following(drive, stroke.lap), stroke.laps
    return drive, 1


def weakened(drive: Drive, factor: float) -> Drive:
    """`drive` with its oscillation multiplied by `factor`."""
    stroke = prescribed_angles(drive)
    if isinstance(stroke, Smooth):
        return _following(drive, replace(stroke, harmonics=factor * stroke.harmonics))
    if isinstance(stroke, Polygon):
        return _following(drive, replace(stroke, vertices=factor * stroke.vertices))
    if isinstance(drive, TorqueDrive):
        return replace(drive, amplitudes=factor * np.asarray(drive.amplitudes))
    assert isinstance(drive, MagneticDrive)
    return replace(drive, swing=factor * drive.swing)


def smooth_intervals(drive: Drive) -> Array:
    """Phases from 0 to 1, between which one lap has no corner and at most one oscillation."""
    stroke = prescribed_angles(drive)
    if isinstance(stroke, Polygon):
        return stroke.corners
    if isinstance(stroke, Smooth):
        rates = abs(stroke.harmonics).max(axis=1) * np.arange(len(stroke.harmonics))
        return np.linspace(0, 1, np.flatnonzero(rates > 0.1 * rates.max()).max(initial=1) + 1)
    return np.array([0.0, 1.0])


def sample_count(drive: Drive) -> int:
    """How many even samples of a lap hold every harmonic of a smooth drive."""
    stroke = prescribed_angles(drive)
    return max(256, 4 * len(stroke.harmonics)) if isinstance(stroke, Smooth) else 256


def resting_heading(drive: MagneticDrive) -> float:
    """The direction in which the straight body's net moment lies along the undisturbed field."""
    moments = np.asarray(drive.moments)
    net = moments.sum()
    if abs(net) <= 1e-12 * abs(moments).sum():  # the last magnet decides
        net = np.append(0, moments[moments != 0])[-1]
    if isinstance(drive, SteeredField):
        mean = drive.heading.angles(_lap_times(drive)).mean()
        return float(mean + np.pi * (net < 0))
    # A body that opposes the steady field turns round, in the direction of the swing's first push.
    return float(np.pi * np.sign(net * drive.swing)) if net * drive.steady < 0 else 0.0


def _lap_times(drive: SteeredField) -> Array:
    count = sample_count(drive)
    return np.arange(count) / count * drive.period / drive.heading.laps


def _following(drive: Drive, stroke: Stroke) -> Drive:
    if isinstance(drive, JointDrive):
        return JointDrive(stroke, drive.joints)
    assert isinstance(drive, SteeredField)
    return SteeredField(drive.moments, drive.strength, stroke)
