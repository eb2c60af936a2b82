"""Lost values and outliers. Only short gaps are filled."""

import numpy as np
import scipy

from ..basics.checks import Array

LONGEST_FILLED = 3  # frames


def runs(mask: Array) -> list[tuple[int, int]]:
    """(start, stop) of each run of True."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def longest_run(mask: Array) -> int:
    return max((stop - start for start, stop in runs(mask)), default=0)


def ends_as_it_starts(values: Array) -> bool:
    """Whether the last frame repeats the first, which marks a film of exactly one cycle."""
    distances = abs(values - values[0]).max(axis=1)
    return bool(distances[-1] < 1e-6 * np.fmax.reduce(distances))


def median(values: Array) -> Array:
    """Along axis 0, of up to 2,000 rows. NaN, with no warning, where all values are lost."""
    sample = np.ma.masked_invalid(values[:: 1 + len(values) // 2000])
    return np.ma.filled(np.ma.median(sample, axis=0), np.nan)


def neighbours(lost: Array) -> tuple[Array, Array]:
    """Along axis 0, the nearest index that is not lost, before and after; −1 or len if none."""
    index = np.arange(len(lost), dtype=np.int32).reshape(-1, *[1] * (lost.ndim - 1))
    before = np.maximum.accumulate(np.where(lost, -1, index))
    after = np.minimum.accumulate(np.where(lost, len(lost), index)[::-1])[::-1]
    return before, after


def short(lost: Array, longest: int = LONGEST_FILLED) -> Array:
    """The lost entries whose gap along axis 0 is short, and has a value at both of its ends."""
    before, after = neighbours(lost)
    return lost & (before >= 0) & (after < len(lost)) & (after - before <= longest + 1)


def fill(times: Array, values: Array, longest: int = LONGEST_FILLED) -> Array:
    """Fill each column's short gaps in place, and return those frames. Complex values will do."""
    lost = np.isnan(values)
    wanted = short(lost, longest)
    for column in np.flatnonzero(wanted.any(axis=0)):
        known, gap = ~lost[:, column], wanted[:, column]
        parts = np.ascontiguousarray(values[known, column, None]).view(float)
        if longest > LONGEST_FILLED:  # Akima's curve would flatten a crest in a long gap
            curve = scipy.interpolate.CubicSpline(times[known], parts)
        else:
            curve = scipy.interpolate.Akima1DInterpolator(times[known], parts, method="makima")
        values[gap, column] = curve(times[gap]).view(values.dtype)[:, 0]
    return np.flatnonzero(wanted.any(axis=1))


def spikes(angles: Array) -> Array:
    """Which single values leap away and straight back, far faster than those around them move."""
    steps = np.diff(angles, axis=0)
    edged = np.pad(steps, [(2, 2), (0, 0)], constant_values=np.nan)
    earlier, into, out, later = (edged[k : k + len(angles)] for k in range(4))
    leap = np.minimum(abs(into), abs(out))
    around = np.fmax(np.fmax(abs(earlier), abs(later)), abs(into + out) / 2)
    # The first and the last frame have only one side to be judged from.
    for frame, near, far in [(0, 0, slice(1, 4)), (-1, -1, slice(-4, -1))]:
        if len(steps) > 4 and not ends_as_it_starts(angles):
            leap[frame], around[frame] = abs(steps[near]), 2 * abs(steps[far]).max(axis=0)
    return (leap > 3 * around) & (leap > np.fmax(0.3, 7 * median(abs(steps))))


def note(notes: list[str], what: str, frames: Array) -> None:
    if len(frames):
        notes.append(f"{what}, in frames {spans(frames)}.")


def spans(frames: Array) -> str:
    """Such as "0–195, 390–599"."""
    mask = np.bincount(frames) > 0
    found = [f"{a}–{b - 1}" if b > a + 1 else str(a) for a, b in runs(mask)]
    return ", ".join(found[:5]) + (f" and {len(found) - 5} more runs" if len(found) > 5 else "")
