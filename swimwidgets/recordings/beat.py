"""The mean beat of a film, if its motion repeats."""

from dataclasses import KW_ONLY, dataclass
from itertools import islice

import numpy as np
import scipy

from ..basics.checks import Array, SwimError, frozen
from ..basics.result import Result
from ..physics.stroke import MAX_POINTS, Smooth, Stroke
from . import gaps, repeats
from .averaging import Average, average, significant
from .evidence import MANY_CYCLES, is_convincing, is_convincing_as_a_whole, keeps_moving, travels
from .travel import HELD, doubt, filmed_travel, is_held

_FEWEST_FRAMES = 5  # in a period
_SEVERAL_CYCLES = 3.5


@dataclass(frozen=True, eq=False, repr=False)
class Beat(Smooth, Result):
    """A `Stroke` that says where it came from. Its time 0 is the first frame that it used.

    Attributes
    ----------
    frames : int array
        The rows of the recording that were averaged.
    cycles : float
        How many periods they span.
    explained : float
        The share of the angles' variance in those frames that this beat accounts for. Under three
        cycles it is lowered by what a fit to so few gains by chance.
    filmed_distance : float or None
        How far the body's centre went in one beat, in link lengths. 0 if an end is held.
    filmed_turn : float or None
        How far the body turned in one beat, in radians, anticlockwise with y up.
    """

    _: KW_ONLY
    frames: Array
    cycles: float
    explained: float
    filmed_turn: float | None = None
    _advance: float | None = None  # positive toward link N
    _doubt: str = ""  # why no drag ratio can be fitted

    _columns = ("n_joints", "period", "cycles", "explained", "filmed_distance", "filmed_turn")

    @property
    def filmed_distance(self) -> float | None:
        return None if self._advance is None else abs(self._advance)

    def __repr__(self) -> str:
        return (
            f"Stroke(mean of {self.cycles:.1f} beats, n_joints={self.n_joints}, "
            f"period={self.period:.4g}, frames {gaps.spans(self.frames)}, "
            f"explains {100 * self.explained:.0f} % of their variance)"
        )


def mean_beat(times: Array, angles: Array, usable: Array, nodes: Array | None) -> Beat:
    """Average the steady cycles among the `usable` frames. `nodes` are complex, in link lengths."""
    if usable.sum() <= _FEWEST_FRAMES or np.ptp(angles[usable], axis=0).max() < 1e-12:
        raise no_beat(f"the {usable.sum()} usable frames are too few, or do not move.")
    found = (
        _single_cycle(times, angles, usable, is_closed=True)
        or _repeated(times, angles, angles, usable)
        or _repeated_under_jitter(times, angles, usable)
        or _repeated_across_gaps(times, angles, usable)
        or _single_cycle(times, angles, usable, is_closed=False)
    )
    if not found:
        raise no_beat(
            "the motion was not seen to repeat. It needs two similar cycles of "
            f"{_FEWEST_FRAMES} frames or more, with no gap over a third of a period, and "
            "adjacent frames between gaps. If the film is exactly one cycle, repeat its first "
            "frame at the end, with the next time."
        )
    frames, travel, why = found.frames[usable[found.frames]], None, ""
    if nodes is not None and not (found.cycles == 1 and gaps.ends_as_it_starts(nodes[frames])):
        travel = filmed_travel(times, nodes, found.frames, found.phases, found.periods)
        why = HELD if is_held(nodes, np.isin(np.arange(len(nodes)), frames)) else doubt(nodes)
    advance, turn = travel or (None, None)
    return Beat(
        found.harmonics,
        found.period,
        frames=frozen(frames),
        cycles=found.cycles,
        explained=found.explained,
        filmed_turn=turn,
        _advance=0.0 if why == HELD else advance,
        _doubt=why,
    )


def no_beat(why: str) -> SwimError:
    return SwimError(f"No beat was found: {why}")


def _repeated_across_gaps(times: Array, angles: Array, usable: Array) -> Average | None:
    """With gaps of up to a third of a period filled. Longer ones could alias the beat."""
    filled = np.where(usable[:, None], angles, np.nan)
    if not len(gaps.fill(times, filled, 4 * repeats.quarter_period(angles, usable) // 3)):
        return None
    found = _repeated(times, filled, filled, np.isfinite(filled[:, 0]))
    if not found or gaps.longest_run(~usable[found.frames]) >= 0.35 * found.lag:
        return None
    # An alias fits the shapes, but not their rate of change between adjacent filmed frames.
    adjacent = (np.diff(found.frames) == 1) & usable[found.frames[:-1]] & usable[found.frames[1:]]
    wave = np.outer(np.exp(1j * found.phases), found.harmonics[1]).real
    fitted, filmed = (np.diff(each, axis=0)[adjacent] for each in (wave, angles[found.frames]))
    return found if abs(np.vdot(fitted, filmed - fitted)) < np.vdot(fitted, fitted) / 3 else None


def _repeated_under_jitter(times: Array, angles: Array, usable: Array) -> Average | None:
    """A second search could find a coincidence, so it needs more evidence."""
    signal = _without_jitter(angles, usable)
    if not 0 < signal[usable].var(axis=0).sum() < 0.99 * angles[usable].var(axis=0).sum():
        return None
    found = _repeated(times, angles, signal, usable)
    if found and found.likeness > 0.8 and (travels(found) or found.cycles >= MANY_CYCLES):
        motion = (repeats.centred_on(signal, usable) ** 2).sum(axis=1)
        return found if motion[found.frames].sum() > 0.02 * motion.sum() else None
    return None


def _without_jitter(angles: Array, usable: Array) -> Array:
    """Wiener's filter across the joints, for lines whose jitter is larger than their bends."""
    flicker = np.diff(angles, 2, axis=0)[usable[2:] & usable[1:-1] & usable[:-2]]
    noise = flicker.T @ flicker / (6 * max(len(flicker), 1))
    total = np.atleast_2d(np.cov(angles[usable].T))
    ridge = 1e-9 * np.trace(total) * np.eye(len(total))
    noise_share, patterns = scipy.linalg.eigh(noise, total + ridge)
    kept = np.clip(1 - noise_share / 0.6, 0, 1)
    return angles @ (patterns * kept) @ patterns.T @ total


def _repeated(times: Array, angles: Array, signal: Array, usable: Array) -> Average | None:
    """The average of the whole film if it is steady, and otherwise of its steadiest stretch."""
    stretches = list(islice(repeats.steady_stretches(signal, usable), 4))
    whole_lag = repeats.lag_of_the_whole(signal, usable)
    first = stretches[0] if stretches else None
    if first and first.lag < min(_FEWEST_FRAMES, gaps.longest_run(first.mask) / 6):
        steps = np.diff(signal[first.mask], axis=0)
        products = repeats.correlation(steps, steps)
        if products[3:].max() < 0.6 * products[0]:  # jitter, which matched by chance
            return None
        raise no_beat(f"the motion is too quick. A cycle needs {_FEWEST_FRAMES} frames or more.")
    if whole_lag and whole_lag >= _FEWEST_FRAMES:
        whole = average(times, angles, signal, usable, whole_lag)
        if (
            whole
            and _agrees(whole, whole_lag, stretches)
            and is_convincing_as_a_whole(whole, whole_lag, usable)
        ):
            return whole
    best = None
    for stretch in (each for each in stretches if each.lag >= _FEWEST_FRAMES):
        found = average(times, angles, signal, stretch.mask, stretch.lag)
        if found and is_convincing(found, stretch.lag):
            # Two or three like turns are not the beat, if something else repeats more often.
            lead = -0.5 if best and found.period < 0.5 * best.period else 0.5
            if best is None or found.cycles > best.cycles + lead:
                best = found
            if best.cycles >= _SEVERAL_CYCLES:
                break
    return best


def _agrees(whole: Average, lag: float, stretches: list[repeats.Stretch]) -> bool:
    """Whether the whole film's average is made of the cycles that were seen to repeat."""
    if not stretches:  # too noisy for one cycle to match the next, yet many together may tell
        return whole.cycles >= MANY_CYCLES
    if abs(lag / stretches[0].lag - 1) > 0.15:
        return False
    repeating = np.any([stretch.mask for stretch in stretches], axis=0)
    is_unrivalled = len(stretches) == 1 or whole.cycles >= _SEVERAL_CYCLES
    return whole.cycles >= MANY_CYCLES or (repeating[whole.frames].mean() > 0.9 and is_unrivalled)


def _single_cycle(times: Array, angles: Array, usable: Array, *, is_closed: bool) -> Average | None:
    """Even samples of exactly one period. If it `is_closed`, the last frame repeats the first."""
    frames = np.flatnonzero(usable)
    steps, count = np.diff(times[frames]), len(frames) - is_closed
    is_uneven = np.ptp(np.cumsum(steps - steps.mean()) if is_closed else steps) > 0.5 * steps[0]
    if is_uneven or len(frames) > MAX_POINTS or is_closed != gaps.ends_as_it_starts(angles[frames]):
        return None
    shapes, phases = angles[frames[:count]], 2 * np.pi * np.arange(len(frames)) / count
    moves = np.roll(shapes, -1, axis=0) - shapes
    jerks = (np.diff(np.vstack([shapes, shapes[:3]]), 3, axis=0) ** 2).sum(axis=1)
    joins_smoothly = jerks[-3:].max() < 2 * jerks[:-3].max()  # as smoothly as other frames join
    if is_closed and not joins_smoothly:  # remove the drift: a leap back would cost much energy
        leap = moves[-1] - np.median(moves[[-2, -1, 0]], axis=0)
        shapes = shapes + np.outer(np.arange(count) / count - 0.5, leap)
    loop = Stroke.from_samples(shapes, steps.mean() * count)
    assert isinstance(loop, Smooth)
    power = (abs(loop.harmonics[1:]) ** 2).sum(axis=1)
    if is_closed:
        is_a_loop = abs(moves[[0, -1]]).max() >= 1e-5 * abs(moves).max()  # no bout between rests
        # Noise shows in most jerks and in the high harmonics. A computed stroke lacks one of those.
        noise = min(np.median(jerks) / (5 * count), power[count // 4 :].mean()) * (count > 20)
    else:
        is_a_loop = joins_smoothly and jerks[-3:].max() < shapes.var(axis=0).sum() / 4
        noise = jerks.mean() / (5 * count)
    if not is_a_loop or power[0] < (0.05 if is_closed else 0.7) * power.sum():
        return None
    harmonics = significant(loop.harmonics, max(noise, 1e-26 * np.ptp(shapes) ** 2))
    misfit = Smooth(harmonics).angles(np.arange(count) / count) - angles[frames[:count]]
    explained = float(1 - np.mean(misfit**2) / angles[frames].var(axis=0).mean())
    periods = np.full(len(frames), loop.period)
    found = Average(harmonics, loop.period, 1.0, explained, 1.0, frames, phases, periods)
    return found if is_closed or (keeps_moving(found) and shapes.shape[1] > 2) else None
