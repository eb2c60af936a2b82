"""Strokes: closed loops of joint angles, smooth or polygonal, with their timing."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..basics import checks
from ..basics.checks import Array, SwimError, frozen
from ..basics.disk import PathLike, as_path, read_file, replace_file, write_table
from ..basics.frozen import Frozen
from ..basics.warning import FULL_TURN, warn
from .stroke_file import MAX_BYTES, TIME_COLUMN, Fields, angle_columns, decode, encode

MAX_POINTS = 10_000  # samples or vertices
MAX_LAPS = 10**9
_PHASE_ROUNDING = 1e-14  # above the error of t / period, and far below the shortest side, 1e-12


class Stroke(Frozen, ABC):
    """The joint angles as periodic functions of time, in radians.

    Make one with `sinusoid`, `polygon` or `from_samples`. Strokes are immutable.

    Attributes
    ----------
    period : float
    laps : int
        How many times a period it goes round its loop. More than 1 only for an optimum's stroke.
    """

    period: float
    laps: int = 1

    @staticmethod
    def sinusoid(amplitudes: ArrayLike, phases: ArrayLike, period: float = 1.0) -> "Stroke":
        """φ_k = a_k sin(2π t / period + p_k). One amplitude may stand for all joints.

        Parameters
        ----------
        amplitudes : float or (N − 1,) array
            a_k, in radians.
        phases : (N − 1,) array
            p_k, in radians.
        period : float

        Returns
        -------
        Stroke

        Examples
        --------
        >>> import numpy as np
        >>> import swimwidgets as sw
        >>> circle = sw.Stroke.sinusoid(0.5, [0, np.pi / 2])
        >>> circle.angles([0, 0.125]).round(2) + 0
        array([[0.  , 0.5 ],
               [0.35, 0.35]])
        """
        a = checks.numbers("amplitudes", amplitudes, "one number for each joint", ndim=(0, 1))
        p = checks.numbers("phases", phases, "one number for each joint", ndim=(1,))
        if p.size == 0 or a.shape not in [(), p.shape]:
            raise checks.refuse("phases", phases, f"{a.size or 'some'} numbers, one for each joint")
        if abs(p).max() > FULL_TURN and not (p % 5).any():
            warn(
                f"The phases, up to {abs(p).max():g}, look like degrees. They are taken as "
                "radians: convert degrees with np.radians."
            )
        return Smooth(np.array([0 * p, -1j * a * np.exp(1j * p)]), period)

    @staticmethod
    def polygon(
        vertices: ArrayLike, period: float = 1.0, *, durations: ArrayLike | None = None
    ) -> "Stroke":
        """Straight lines through (count, N − 1) shapes, and back to the first.

        Parameters
        ----------
        vertices : (count, N − 1) array
            Joint angles, in radians.
        period : float
        durations : (count,) array, optional
            Each side's share of the period, in any scale. Equal shares, unless given.

        Returns
        -------
        Stroke

        Examples
        --------
        >>> import swimwidgets as sw
        >>> square = sw.Stroke.polygon([[1, 1], [1, -1], [-1, -1], [-1, 1]], period=4)
        >>> square.angles([0, 0.5, 1])
        array([[ 1.,  1.],
               [ 1.,  0.],
               [ 1., -1.]])
        """
        corners = _table("vertices", vertices)
        wanted = f"{len(corners)} times above 0, one for each side"
        durations = np.ones(len(corners)) if durations is None else durations
        shares = checks.numbers("durations", durations, wanted, ndim=(1,))
        if len(shares) != len(corners) or shares.min() <= 1e-12 * shares.sum():
            raise checks.refuse("durations", durations, wanted)
        return Polygon(corners, shares, period)

    @staticmethod
    def from_samples(angles: ArrayLike, period: float = 1.0) -> "Stroke":
        """The smooth loop through (count, N − 1) even samples of one period, end left out.

        Parameters
        ----------
        angles : (count, N − 1) array
            In radians, at the times 0, period / count, and so on.
        period : float

        Returns
        -------
        Stroke

        Examples
        --------
        >>> import swimwidgets as sw
        >>> circle = sw.Stroke.from_samples([[0, 1], [1, 0], [0, -1], [-1, 0]])
        >>> circle.angles(0.125).round(3)
        array([[0.707, 0.707]])
        """
        samples = _table("angles", angles)
        harmonics = np.fft.rfft(samples, axis=0) / len(samples)
        harmonics[1 : (len(samples) + 1) // 2] *= 2
        return Smooth(harmonics, period)

    @property
    @abstractmethod
    def n_joints(self) -> int:
        """N − 1."""

    @property
    @abstractmethod
    def largest_angle(self) -> float:
        """The largest angle, of either sign, that any joint reaches, in radians."""

    @property
    def closed(self) -> bool:
        """Whether it ends in its first shape. Only the stroke of a `follow` may not."""
        return True

    def angles(self, times: ArrayLike) -> Array:
        """(len(times), N − 1) joint angles. A single time counts as a list of one."""
        return self._angles(self._phases(times))

    def rates(self, times: ArrayLike) -> Array:
        """(len(times), N − 1) joint rates. At a corner, those of the side that begins there."""
        return self._slopes(self._phases(times)) / self.period

    def with_period(self, period: float) -> "Stroke":
        """The same loop, run faster or slower. It swims as far, and its energy goes as 1/period.

        Parameters
        ----------
        period : float
            The new period, of all laps together.

        Returns
        -------
        Stroke

        Examples
        --------
        >>> import swimwidgets as sw
        >>> square = sw.Stroke.polygon([[1, 1], [1, -1], [-1, -1], [-1, 1]], period=4)
        >>> sw.simulate(sw.Swimmer(3), square)
        Motion(dx=0.180563, dy=0, dtheta=0, energy=3.39726)
        >>> sw.simulate(sw.Swimmer(3), square.with_period(2))
        Motion(dx=0.180563, dy=0, dtheta=0, energy=6.79451)
        """
        return replace(self, period=period)  # type: ignore[type-var]

    def save(self, path: PathLike) -> None:
        """Write JSON that `load` turns back into this stroke; or for a .csv path, samples of it."""
        if as_path(path).suffix.lower() == ".csv":
            detail = len(self.harmonics) if isinstance(self, Smooth) else 0
            count = 240 * (1 + detail // 120) * checks.whole("A table's laps", self.laps, 1, 500)
            times = np.linspace(0, self.period, count + 1)
            rows = np.column_stack([times, self.angles(times)])
            write_table(path, [TIME_COLUMN, *angle_columns(self.n_joints)], rows)
        else:
            replace_file(path, to_json(self))

    @staticmethod
    def load(path: PathLike) -> "Stroke":
        """Read a stroke that `save` wrote as JSON."""
        return from_json(read_file(path, MAX_BYTES), as_path(path).name)

    @abstractmethod
    def reversed(self) -> "Stroke":
        """The same loop from the same start, run backwards."""

    @abstractmethod
    def _angles(self, phases: Array) -> Array:
        """The angles at phases t / period in [0, 1]."""

    @abstractmethod
    def _slopes(self, phases: Array) -> Array:
        """The derivative of `_angles`."""

    @abstractmethod
    def _numbers(self) -> tuple[Array, ...]:
        """The arrays that define the loop."""

    def _passes(self, angle: float) -> bool:
        """Whether `largest_angle` is above `angle`."""
        return self.largest_angle > angle

    def _phases(self, times: ArrayLike) -> Array:
        times = checks.numbers("times", times, "a list of times", ndim=(0, 1))
        return self._wrapped(np.atleast_1d(times) / self.period)

    def _wrapped(self, phases: Array) -> Array:
        return phases % 1

    def __post_init__(self) -> None:
        object.__setattr__(self, "period", checks.positive("period", self.period))
        for array in self._numbers():
            frozen(array)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Stroke) or isinstance(other, Smooth) != isinstance(self, Smooth):
            return NotImplemented
        same = map(np.array_equal, self._numbers(), other._numbers())
        return (self.period, self.laps) == (other.period, other.laps) and all(same)

    def __hash__(self) -> int:
        return hash((self.period, *((array + 0.0).tobytes() for array in self._numbers())))


@dataclass(frozen=True, eq=False, repr=False)
class Smooth(Stroke):
    """φ(t) = Re Σ_m harmonics[m] exp(2πi m laps t / period), for m = 0, 1, 2, …"""

    harmonics: Array
    period: float = 1.0
    laps: int = field(default=1, kw_only=True)

    def __repr__(self) -> str:
        laps = f", laps={self.laps}" if self.laps > 1 else ""
        return f"Stroke(smooth, n_joints={self.n_joints}, period={self.period:.6g}{laps})"

    @property
    def lap(self) -> "Smooth":
        """Once round the loop, at the same pace."""
        return self if self.laps == 1 else Smooth(self.harmonics, self.period / self.laps)

    @property
    def n_joints(self) -> int:
        return self.harmonics.shape[1]

    @cached_property
    def largest_angle(self) -> float:
        if len(self.harmonics) <= 2:
            return float((abs(self.harmonics[0].real) + abs(self.harmonics[1:]).sum(0)).max())
        count = 32 * len(self.harmonics)
        size = abs(self.on_grid(count)[0])
        # Newton's method climbs from the samples that come near the top to the peaks themselves.
        peaks = (size >= np.roll(size, 1, 0)) & (size > np.roll(size, -1, 0))
        sample, joint = np.nonzero(peaks & (size >= 0.99 * size.max()))
        spin = 2j * np.pi * np.arange(len(self.harmonics))[:, None]
        phase = sample / count
        for _ in range(4):
            terms = self.harmonics[:, joint] * np.exp(spin * phase)
            value, slope, bend = ((terms * spin**order).real.sum(0) for order in range(3))
            phase = phase - np.divide(slope, bend, out=0 * slope, where=bend != 0)
        return float(abs(value).max(initial=size.max()))

    def reversed(self) -> "Smooth":
        return Smooth(self.harmonics.conj(), self.period, laps=self.laps)

    def on_grid(self, count: int) -> tuple[Array, Array]:
        """Angles and rates at `count` even times of a lap: over twice the highest harmonic."""
        spectrum = self.harmonics * (count / 2)
        spectrum[0] *= 2
        spin = 2j * np.pi * self.laps / self.period * np.arange(len(spectrum))[:, None]
        return np.fft.irfft(spectrum, count, axis=0), np.fft.irfft(spectrum * spin, count, axis=0)

    def _angles(self, phases: Array) -> Array:
        return fourier_sum(self.harmonics, phases * self.laps % 1).real

    def _slopes(self, phases: Array) -> Array:
        spin = 2j * np.pi * self.laps * np.arange(len(self.harmonics))[:, None]
        return fourier_sum(self.harmonics * spin, phases * self.laps % 1).real

    def _passes(self, angle: float) -> bool:
        return abs(self.harmonics).sum(axis=0).max() > angle and self.largest_angle > angle

    def _numbers(self) -> tuple[Array, ...]:
        return (self.harmonics,)


@dataclass(frozen=True, eq=False, repr=False)
class Polygon(Stroke):
    """Straight sides between `vertices`, each run at a steady rate for its share of time."""

    vertices: Array
    durations: Array
    period: float = 1.0

    def __repr__(self) -> str:
        return f"Stroke({self.n_sides} sides, n_joints={self.n_joints}, period={self.period:.6g})"

    @property
    def n_sides(self) -> int:
        return len(self.vertices)

    @property
    def n_joints(self) -> int:
        return self.vertices.shape[1]

    @property
    def largest_angle(self) -> float:
        return float(abs(self.outline).max())

    @cached_property
    def corners(self) -> Array:
        """The phase at which each side starts, and 1."""
        elapsed = np.cumsum(self.durations)
        return np.append(0, elapsed / elapsed[-1])

    @cached_property
    def outline(self) -> Array:
        """The vertices, and then the shape in which the last side ends."""
        return frozen(np.vstack([self.vertices, self.vertices[0]]))

    @cached_property
    def sides(self) -> Array:
        """The change of the angles along each side."""
        return np.diff(self.outline, axis=0)

    def reversed(self) -> "Polygon":
        return Polygon(np.roll(self.vertices[::-1], 1, axis=0), self.durations[::-1], self.period)

    def _angles(self, phases: Array) -> Array:
        side, fraction = locate(self.corners, phases)
        return self.vertices[side] + fraction[:, None] * self.sides[side]

    def _slopes(self, phases: Array) -> Array:
        side, _ = locate(self.corners, phases)
        return self.sides[side] / np.diff(self.corners)[side, None]

    def _numbers(self) -> tuple[Array, ...]:
        return self.vertices, self.durations


def warn_if_degrees(stroke: Stroke, what: str = "A joint of this stroke bends") -> None:
    """Angles of more than a full turn were probably meant as degrees."""
    if stroke._passes(FULL_TURN):
        warn(
            f"{what} by {stroke.largest_angle:.3g} rad, more than a full "
            "turn. Angles are in radians: if yours are in degrees, convert them with np.radians."
        )


def require_closed(stroke: Stroke, name: str = "stroke") -> None:
    """Refuse a history of shapes that cannot repeat."""
    if not stroke.closed:
        raise SwimError(
            f"{name} does not end in its first shape, so it cannot repeat. Use follow to simulate "
            "such a history, and a .csv file to save it."
        )


def to_json(stroke: Stroke) -> bytes:
    """The content of a stroke file."""
    require_closed(stroke, "This stroke")
    if isinstance(stroke, Polygon):
        checks.whole("The number of sides in a stroke file", stroke.n_sides, 1, MAX_POINTS)
        kind, tables = "polygon", {"vertices": stroke.vertices, "durations": stroke.durations}
    else:
        assert isinstance(stroke, Smooth)
        kind, tables = "fourier", {"cos": stroke.harmonics.real, "sin": -stroke.harmonics.imag}
    if stroke.laps > 1:  # a kind of its own, which an older reader refuses and cannot misread
        return encode({"kind": "laps", "period": stroke.period, "laps": stroke.laps, **tables})
    return encode({"kind": kind, "period": stroke.period, **tables})


def from_json(content: bytes, name: str) -> Stroke:
    """The stroke in `content`. Errors call the file `name`."""
    return decode(content, name, _from_fields)


def _from_fields(fields: Fields) -> Stroke:
    kind = checks.one_of("kind", fields["kind"], ["fourier", "polygon", "laps"])
    if kind == "polygon":
        durations = checks.numbers("durations", fields["durations"], "a list of times", ndim=(1,))
        return Stroke.polygon(fields["vertices"], fields["period"], durations=durations)
    wanted = "a table with a row for each harmonic and a column for each joint"
    cos, sin = (checks.numbers(name, fields[name], wanted, ndim=(2,)) for name in ("cos", "sin"))
    if cos.shape != sin.shape or not cos.size or len(cos) > MAX_POINTS:
        raise SwimError(f"cos is {cos.shape} and sin is {sin.shape}, but both must be {wanted}.")
    laps = checks.whole("laps", fields["laps"], 1, MAX_LAPS) if kind == "laps" else 1
    return Smooth(cos - 1j * sin, fields["period"], laps=laps)


def fourier_sum(harmonics: Array, phases: Array) -> Array:
    """Σ_m harmonics[m] exp(2πi m phase), in blocks that bound the memory."""
    blocks = np.array_split(phases, 1 + len(phases) * len(harmonics) // 1_000_000)
    powers = (np.vander(np.exp(2j * np.pi * block), len(harmonics), True) for block in blocks)
    return np.concatenate([power @ harmonics for power in powers])


def locate(edges: Array, phases: Array) -> tuple[Array, Array]:
    """The interval between `edges` that holds each phase, and how far into it the phase lies.

    A phase that is on an edge, to within rounding, belongs to the interval that begins there.
    """
    after = np.searchsorted(edges, phases + _PHASE_ROUNDING, side="right")
    index = np.clip(after - 1, 0, len(edges) - 2)
    return index, (phases - edges[index]) / np.diff(edges)[index]


def _table(name: str, rows: ArrayLike) -> Array:
    wanted = f"a table of 1 to {MAX_POINTS:,} rows, with a column for each joint"
    if isinstance(rows, list | tuple) or (isinstance(rows, np.ndarray) and rows.ndim):
        checks.whole(f"The number of rows in {name}", len(rows), 1, MAX_POINTS)
    table = checks.numbers(name, rows, wanted, ndim=(2,))
    if table.size == 0:
        raise checks.refuse(name, rows, wanted)
    return table
