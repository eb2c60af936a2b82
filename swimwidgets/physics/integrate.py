"""Integrates the body's velocity over one stroke, refining until the last digits hold.

The velocity u (complex, body frame) and the spin Ω depend on the shape alone, so there is no
differential equation to step through: θ = ∫ Ω dt, and then z = ∫ exp(iθ) u dt.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial

import numpy as np
from numpy.polynomial import legendre

from ..basics.checks import Array, SwimError
from .shape import Shape
from .stroke import Polygon, Smooth, Stroke, fourier_sum, locate
from .swimmer import Balance, Swimmer, balance

MAX_VALUES = 30_000_000  # instants × links that one simulation may hold
_MAX_SAMPLES = 2**19
_TAIL = 1e-7  # the upper half of a resolved spectrum is this small, and the error far smaller


@dataclass(frozen=True, eq=False)
class Trajectory:
    """The body frame's place z and heading θ, and the power, at some instants."""

    place: Array
    heading: Array
    power: Array
    energy: float


def body_motion(swimmer: Swimmer, angles: Array, rates: Array) -> tuple[Array, Array, Array]:
    """u, Ω and the power at each of (instants, N − 1) angles and rates."""
    blocks = _balances(swimmer, angles, rates)
    rows = [np.hstack([free.body[:, 0], free.power[:, 0]]) for _, free in blocks]
    vx, vy, spin, power = np.vstack(rows).T
    return vx + 1j * vy, spin, power


def joint_torques(swimmer: Swimmer, angles: Array, rates: Array) -> Array:
    """The torques with which a free swimmer's joints reach these (instants, N − 1) rates."""
    blocks = _balances(swimmer, angles, rates)
    # The first three generalised forces are the net force and torque, which are zero.
    return np.vstack([shape.generalised_forces(free.loads)[:, 0, 3:] for shape, free in blocks])


def _balances(swimmer: Swimmer, angles: Array, rates: Array) -> Iterator[tuple[Shape, Balance]]:
    """The shapes and their force-free motions, a block of instants at a time."""
    block = max(1, 30_000 // swimmer.n_links)  # small enough to stay in the processor's cache
    for start in range(0, len(angles), block):
        part = slice(start, start + block)
        shape = Shape(swimmer.lengths, angles[part])
        yield shape, balance(swimmer, shape, rates[part, None])


def trajectory(swimmer: Swimmer, stroke: Stroke, phases: Array) -> Trajectory:
    """Where `stroke` has taken the swimmer at each phase t / T from 0 to 1. The first is 0."""
    if isinstance(stroke, Smooth):
        return repeated(partial(_smooth_trajectory, swimmer, stroke.lap), stroke.laps, phases)
    assert isinstance(stroke, Polygon)
    return _polygon_trajectory(swimmer, stroke, phases)


def repeated(one_lap: Callable[[Array], Trajectory], laps: int, phases: Array) -> Trajectory:
    """`laps` equal laps, each from where the last one ended, at phases of the whole from 0 to 1."""
    if laps == 1:
        return one_lap(phases)
    done, within = np.divmod(phases * laps, 1)
    return after_laps(one_lap(np.append(within, 1)), laps, done, np.arange(len(phases)))


def after_laps(lap: Trajectory, laps: int, done: Array, instants: Array) -> Trajectory:
    """Of `laps` equal laps: these `instants` of `lap`, each after `done` whole laps."""
    stride, turn = lap.place[-1], lap.heading[-1] - lap.heading[0]
    # stride · Σ_(k < done) exp(i k turn), in a form that holds as the turn vanishes.
    rest = (turn + np.pi) % (2 * np.pi) - np.pi
    chord = done * np.sinc(done * rest / (2 * np.pi)) / np.sinc(rest / (2 * np.pi))
    start = stride * chord * np.exp(0.5j * (done - 1) * rest)
    return Trajectory(
        start + np.exp(1j * done * turn) * lap.place[instants],
        done * turn + lap.heading[instants],
        lap.power[instants],
        laps * lap.energy,
    )


def _smooth_trajectory(swimmer: Swimmer, stroke: Smooth, phases: Array) -> Trajectory:
    """Integrate term by term in Fourier series."""
    weight = abs(stroke.harmonics).max(axis=1) * np.arange(len(stroke.harmonics))
    highest = np.flatnonzero(weight > 1e-3 * weight.max()).max(initial=0)
    count = 2 ** int(np.ceil(np.log2(max(32, 8 * highest, 4 * len(weight)))))
    period, known = stroke.period, None
    while True:
        _require_room(swimmer, abs(stroke.harmonics[1:]).sum(axis=0).max(), count)
        angles, rates = stroke.on_grid(count)
        if known is None:
            known = body_motion(swimmer, angles, rates)
        else:  # the even samples are those of the last round
            between = body_motion(swimmer, angles[1::2], rates[1::2])
            u, spin, power = (np.ravel(pair, "F") for pair in zip(known, between, strict=True))
            known = u, spin, power
        u, spin, power = known
        omega = 2 * np.pi * np.fft.fftfreq(count, period / count)
        # θ is a steady turn plus a periodic wobble, which goes with u into one series.
        spin_series = np.fft.fft(spin, norm="forward")
        turn = spin_series[0].real
        wobble_series = np.append(0, spin_series[1:] / (1j * omega[1:]))
        wobble_series[0] = -wobble_series.sum()
        wobble = np.fft.ifft(wobble_series, norm="forward").real
        speed_series, power_series = np.fft.fft([np.exp(1j * wobble) * u, power], norm="forward")
        upper = slice(count // 4 + 1, -count // 4)
        if _resolved(swimmer, rates, speed_series, spin_series, power_series, upper):
            break
        count *= 2

    times, shifted = phases * period, omega + turn
    slow = np.argmin(abs(shifted))  # this term may not oscillate at all
    shifted[slow] = np.inf
    series = np.column_stack([speed_series / shifted * -1j, wobble_series, power_series])
    # Shifted, the series start at the harmonic −count / 2.
    sums = fourier_sum(np.fft.fftshift(series, axes=0), phases).T * np.exp(
        -1j * np.pi * count * phases
    )
    place, heading = np.exp(1j * turn * times) * sums[0], turn * times + sums[1].real
    half_angle = (omega[slow] + turn) * times / 2
    drift = speed_series[slow] * times * np.exp(1j * half_angle) * np.sinc(half_angle / np.pi)
    energy = float(power.mean() * period)
    return Trajectory(
        place - place[0] + drift, heading - heading[0], np.maximum(sums[2].real, 0), energy
    )


def _polygon_trajectory(swimmer: Swimmer, stroke: Polygon, phases: Array) -> Trajectory:
    """Integrate side by side, in Legendre series."""
    longest, order = abs(stroke.sides).max(), 8
    # Long sides are cut into pieces, so that a modest order always suffices.
    _require_room(swimmer, longest, order * len(stroke.sides) * (1 + longest // 2))
    cuts = 1 + int(longest // 2)
    while True:
        _require_room(swimmer, longest, order * cuts * len(stroke.sides))
        edges = np.interp(
            np.arange(cuts * len(stroke.sides) + 1) / cuts,
            np.arange(len(stroke.corners)),
            stroke.corners,
        )
        nodes, to_series, integral = gauss_rule(order)
        half = np.diff(edges) / 2
        instants = (edges[:-1] + half * (1 + nodes[:, None])).ravel()
        rates = stroke._slopes(instants) / stroke.period
        sampled = body_motion(swimmer, stroke._angles(instants), rates)
        u, spin, power = (values.reshape(order, -1) for values in sampled)
        dt = half * stroke.period
        heading_series = _accumulate(integral @ to_series @ spin * dt)
        heading = legendre.legvander(nodes, order) @ heading_series
        series = [to_series @ values for values in (np.exp(1j * heading) * u, spin, power)]
        speed_series, spin_series, power_series = (terms * half for terms in series)
        scale = rates * np.tile(half, order)[:, None]
        if _resolved(swimmer, scale, speed_series, spin_series, power_series, slice(-2, None)):
            break
        order, cuts = (2 * order, cuts) if order < 32 else (order, 2 * cuts)

    piece, fraction = locate(edges, phases)

    def at_frames(terms: Array) -> Array:
        return legendre.legval(2 * fraction - 1, terms[:, piece], tensor=False)

    place, heading = at_frames(_accumulate(integral @ series[0] * dt)), at_frames(heading_series)
    energy = float(series[2][0] @ (2 * dt))
    return Trajectory(
        place - place[0], heading - heading[0], np.maximum(at_frames(series[2]), 0), energy
    )


@cache
def gauss_rule(order: int) -> tuple[Array, Array, Array]:
    """Gauss nodes; the matrices from values there to a series, and from that to its integral."""
    nodes, weights = legendre.leggauss(order)
    to_series = legendre.legvander(nodes, order - 1).T * weights * (np.arange(order)[:, None] + 0.5)
    return nodes, to_series, legendre.legint(np.eye(order), lbnd=-1)


def _accumulate(pieces: Array) -> Array:
    """Make each piece's integral, a column of Legendre terms, start where the last one ended."""
    gained = pieces.sum(axis=0)
    pieces[0] += np.cumsum(gained) - gained
    return pieces


def _resolved(
    swimmer: Swimmer, rates: Array, speed: Array, spin: Array, power: Array, tail: slice
) -> bool:
    """Whether the tail of each series is negligible."""
    # Symmetry can make speed or spin vanish, and then rounding noise must not count as a tail.
    rate = 1e-3 * abs(rates).max()
    floors = [rate * swimmer.total_length / swimmer.n_links, rate, 0]
    return all(
        abs(series[tail]).max() <= _TAIL * max(abs(series).max(), floor)
        for series, floor in zip([speed, spin, power], floors, strict=True)
    )


def _require_room(swimmer: Swimmer, swing: float, samples: float) -> None:
    most = min(_MAX_SAMPLES, MAX_VALUES // swimmer.n_links)
    if samples > most:
        raise SwimError(
            f"This stroke, with angles of up to {swing:.3g} rad, needs more than {most:,} samples, "
            f"the limit for {swimmer.n_links:,} links. Use smaller angles (they are in radians), "
            "fewer harmonics or sides, or fewer links."
        )
