"""The mean beat of a noisy, wandering, sometimes interrupted oscillation.

The frames are cut into pieces of about a period. The phase runs linearly across each piece, and
the beat is a Fourier series in that phase. Fitting each to the other in turn, and leaving out
the pieces that fit badly, averages the steady cycles even where their tempo drifts.
"""

from dataclasses import dataclass, field

import numpy as np
import scipy

from ..basics.checks import Array, SwimError, frozen
from ..physics.stroke import MAX_POINTS, Smooth, Stroke
from .gaps import runs, spans

_HARMONICS = 20
_UNLIKE = "No beat was found: the cycles are too unlike each other to average."
_FEWEST_FRAMES = 5  # in a period


@dataclass(frozen=True, eq=False, repr=False)
class Beat(Smooth):
    """A `Stroke` that says where it came from. Its time 0 is the first frame that it used.

    Attributes
    ----------
    frames : int array
        The rows of the recording that were averaged.
    cycles : float
        How many periods they span.
    explained : float
        The share of the angles' variance in those frames that this beat accounts for.
    """

    frames: Array = field(kw_only=True)
    cycles: float = field(kw_only=True)
    explained: float = field(kw_only=True)

    def __repr__(self) -> str:
        return (
            f"Stroke(mean of {self.cycles:.1f} beats, n_joints={self.n_joints}, "
            f"period={self.period:.4g}, frames {spans(self.frames)}, "
            f"explains {100 * self.explained:.0f} % of their variance)"
        )


def mean_beat(times: Array, angles: Array, usable: Array) -> Beat:
    """Average the steady cycles among the `usable` frames."""
    if usable.sum() <= _FEWEST_FRAMES or not np.ptp(angles[usable], axis=0).any():
        raise SwimError(
            f"No beat was found: the {usable.sum()} usable frames are too few, or still."
        )
    centred = np.where(usable[:, None], angles - angles[usable].mean(axis=0), 0)
    if single := _one_closed_loop(times, angles, usable):
        return single
    lag = _period_in_frames(centred, usable)
    frames, edges, knots, alike = _first_phase(times, centred, usable, lag)
    # A stretch's last frame lies on an edge, and belongs to the piece before it.
    piece = np.searchsorted(edges, times[frames]).clip(1) - 1
    piece[np.append(True, np.diff(frames) > 1) & (frames > frames[0])] += 1
    durations, size = np.diff(edges), np.bincount(piece, minlength=len(edges) - 1)
    fraction = (times[frames] - edges[piece]) / durations[piece]
    shapes, clock = angles[frames], (times[frames] - edges.mean()) / np.ptp(edges)
    steady = waving = np.bincount(piece, alike[frames], len(size)) > 0.7 * size
    if not waving.any():
        raise SwimError(_UNLIKE)
    for harmonics_allowed in [2] * 3 + [_HARMONICS] * 8:
        orders = np.arange(1 + min(harmonics_allowed, int(0.45 * lag)))
        phase, advances = knots[piece] + fraction * np.diff(knots)[piece], np.diff(knots)
        terms = np.vander(np.exp(1j * phase), len(orders), increasing=True)
        harmonics, drift = _fit(terms, clock, shapes, steady[piece])
        residual = shapes - (terms @ harmonics).real - drift
        misfit = np.bincount(piece, (residual**2).sum(axis=1), len(size)) / np.maximum(size, 1)
        misfit = np.where(waving, misfit / (np.sum(abs(harmonics[1:]) ** 2) / 2), np.inf)
        steady = _steady(misfit, advances / durations)
        weight = np.where(steady, 1, 0.01)[piece]  # a bad piece must not drag its neighbours
        slope = (terms @ (1j * orders[:, None] * harmonics)).real
        pull, stiffness = (weight * (slope * other).sum(axis=1) for other in (residual, slope))
        knots = knots + _phase_step(piece, fraction, stiffness, pull)

    used = steady[piece]
    harmonics, drift = _fit(terms, clock, shapes, used)
    residual = (shapes - (terms @ harmonics).real)[used]
    left = np.mean(residual**2) / shapes[used].var(axis=0).mean()
    harmonics = _significant(harmonics, 4 * np.sum((residual - drift[used]) ** 2) / used.sum() ** 2)
    cycles = float(advances[steady].sum() / (2 * np.pi))
    return Beat(
        harmonics * terms[used][0, : len(harmonics), None],
        durations[steady].sum() / cycles,
        frames=frozen(frames[used]),
        cycles=cycles,
        explained=float(1 - left),
    )


def _one_closed_loop(times: Array, angles: Array, usable: Array) -> Beat | None:
    """Even samples of exactly one period, as in our own CSV files, need no averaging."""
    frames = np.flatnonzero(usable)
    shapes, steps = angles[frames], np.diff(times[frames])
    if abs(shapes[-1] - shapes[0]).max() > 1e-7 * np.ptp(shapes) or np.ptp(steps) > 1e-3 * steps[0]:
        return None
    harmonics = np.fft.rfft(shapes[:-1], axis=0)
    power = (abs(harmonics[1:]) ** 2).sum(axis=1)
    if power[0] < 0.05 * power.sum() or len(frames) > MAX_POINTS:
        return None
    loop = Stroke.from_samples(shapes[:-1], steps.sum())
    assert isinstance(loop, Smooth)
    harmonics = _significant(loop.harmonics, 1e-26 * np.ptp(shapes) ** 2)
    return Beat(harmonics, loop.period, frames=frozen(frames), cycles=1.0, explained=1.0)


def _period_in_frames(centred: Array, usable: Array) -> float:
    """The first lag at which the motion repeats nearly as well as it ever does."""
    count = len(usable)

    def correlation(a: Array, b: Array) -> Array:
        return np.fft.irfft(np.fft.rfft(a, 2 * count).conj() * np.fft.rfft(b, 2 * count))[:count]

    squares, pairs = (centred**2).sum(axis=1), correlation(usable, usable)
    apart = correlation(squares, usable) + correlation(usable, squares)
    apart -= 2 * sum(correlation(joint, joint) for joint in centred.T)
    lags = np.argmax(np.append(pairs < max(0.25 * pairs[0], 3), True))
    apart = apart[1:lags] / pairs[1:lags]
    # Against its own running mean, so that the trivial match at small lags does not count.
    mismatch = apart * np.arange(1, lags) / np.maximum(np.cumsum(apart), 1e-300)
    for start, stop in runs(mismatch < min(mismatch.min(initial=1) + 0.2, 0.75)):
        best = start + int(mismatch[start:stop].argmin())
        if 0 < best < len(apart) - 1:
            before, at, after = apart[best - 1 : best + 2]
            lag = (
                1
                + best
                + np.clip((before - after) / (2 * max(before - 2 * at + after, 1e-300)), -1, 1)
            )
            # With few frames to a beat, two or three beats may be the first to match a whole lag.
            power = [
                np.sum(abs(_envelope(centred, lag, m)) ** 2)
                for m in (1, 2, 3, 4)
                if 2 * m < lag or m == 1
            ]
            lag /= 1 if power[0] > 0.02 * max(power) else 1 + int(np.argmax(power))
            if lag >= _FEWEST_FRAMES:
                return float(lag)
            break
    raise SwimError(
        "No beat was found: the motion does not repeat. It takes about two cycles without a "
        f"long gap, and {_FEWEST_FRAMES} frames or more in each."
    )


def _envelope(centred: Array, lag: float, harmonic: int = 1) -> Array:
    """(frames, joints): the complex amplitude of one harmonic, near each frame."""
    envelope = centred * np.exp(-2j * np.pi * harmonic * np.arange(len(centred)) / lag)[:, None]
    for _ in range(2):  # a mean over one period removes every other harmonic
        envelope = scipy.ndimage.uniform_filter1d(envelope, round(lag), axis=0, mode="constant")
    return envelope


def _first_phase(times: Array, centred: Array, usable: Array, lag: float) -> tuple[Array, ...]:
    """The unbroken frames; the times that cut them; the phase there; which frames wave as usual."""
    stretches = [np.arange(start, stop) for start, stop in runs(usable) if stop - start > lag]
    if not stretches:
        raise SwimError("No beat was found: no stretch between the long gaps holds a whole cycle.")
    frames, envelope = np.concatenate(stretches), _envelope(centred, lag)
    sizes = np.linalg.norm(envelope, axis=1) + 1e-300
    # The usual wave is that of one moment, never a mean: forward and backward would make standing.
    some = frames[:: 1 + len(frames) // 300]
    likeness = abs(envelope[some].conj() @ envelope[some].T / sizes[some] / sizes[some, None])
    usual = some[np.argmax(likeness**4 @ sizes[some] ** 2)]
    along = envelope @ envelope[usual].conj() / sizes[usual]
    alike = abs(along) > 0.7 * sizes
    alike &= abs(along) > 0.3 * np.average(abs(along[alike]), weights=sizes[alike] ** 2)
    index = np.arange(len(times))
    phase = 2 * np.pi * index / lag + np.unwrap(np.angle(along))
    at = np.concatenate(
        [np.linspace(part[0], part[-1], 1 + round(len(part) / lag)) for part in stretches]
    )
    return frames, np.interp(at, index, times), np.interp(at, index, phase), alike


def _fit(terms: Array, clock: Array, shapes: Array, used: Array) -> tuple[Array, Array]:
    """The harmonics, and a steady drift of the baseline, that come nearest to the used shapes."""
    clock = clock - clock[used].mean()
    design = np.column_stack([terms[used].view(float), clock[used]])
    found = np.linalg.lstsq(design.T @ design, design.T @ shapes[used], rcond=1e-8)[0]
    return found[:-1:2] - 1j * found[1::2], np.outer(clock, found[-1])


def _steady(misfit: Array, tempo: Array) -> Array:
    """The pieces that fit about as well as the better ones do, and keep their tempo."""
    good = misfit <= max(2.5 * np.quantile(misfit[np.isfinite(misfit)], 0.25), 0.01)
    usual = np.sort(tempo[good])[good.sum() // 2]
    if misfit.min() > 3 or usual <= 0:
        raise SwimError(_UNLIKE)
    return good & (abs(tempo / usual - 1) < 0.35)


def _phase_step(piece: Array, fraction: Array, stiffness: Array, pull: Array) -> Array:
    """The Gauss–Newton step of the phases at the edges, which couples neighbours only."""
    count, rest = piece.max() + 2, 1 - fraction

    def shared(left: Array, right: Array) -> Array:
        return np.bincount(piece, left, count) + np.bincount(piece + 1, right, count)

    diagonal = shared(stiffness * rest**2, stiffness * fraction**2)
    bands = [
        np.bincount(piece + 1, stiffness * rest * fraction, count),
        diagonal + 1e-6 * diagonal.max(),
    ]
    return scipy.linalg.solveh_banded(np.array(bands), shared(pull * rest, pull * fraction)).clip(
        -0.5, 0.5
    )


def _significant(harmonics: Array, noise: float) -> Array:
    """Without the harmonics that noise alone would give: each would cost m² in energy."""
    joints = harmonics.shape[1]
    chance = scipy.special.gammainccinv(joints, 1e-7) / joints  # noise passes once in 10⁷
    kept = (abs(harmonics) ** 2).sum(axis=1) > noise * chance
    kept[:2] = True
    return (harmonics * kept[:, None])[: np.flatnonzero(kept).max() + 1]
