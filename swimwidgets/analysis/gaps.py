"""Frames that the tracker lost: short runs are filled, and long ones are left open."""

import numpy as np
import scipy

from ..basics.checks import Array

LONGEST_FILLED = 3  # frames


def frame_numbers(clock: Array) -> Array:
    """Each rising time's place on the camera's grid, so that skipped frames show."""
    steps = np.diff(clock)
    counts, index = np.maximum(np.round(steps / np.median(steps)), 1), np.arange(len(clock))
    # Rounded or jittering times make many long steps, and yet never stray from an even grid.
    stray = clock - np.polyval(np.polyfit(index, clock, 1), index)
    if (counts > 1).sum() > 2 and abs(stray).max() < 0.85 * steps.mean():
        return index
    return np.append(0, np.cumsum(counts))


def runs(mask: Array) -> list[tuple[int, int]]:
    """(start, stop) of each run of True."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def fill(times: Array, angles: Array) -> Array:
    """Fill each joint's short gaps in place, and return those frames."""
    filled = np.zeros(len(times), bool)
    for values in angles.T:
        lost, short = np.isnan(values), np.zeros(len(times), bool)
        for start, stop in runs(lost):
            short[start:stop] = stop - start <= LONGEST_FILLED and start > 0 and stop < len(times)
        if short.any():
            curve = scipy.interpolate.Akima1DInterpolator(
                times[~lost], values[~lost], method="makima"
            )
            values[short] = curve(times[short])
            filled |= short
    return np.flatnonzero(filled)


def spans(frames: Array) -> str:
    """Such as "0–195, 390–599"."""
    mask = np.zeros(frames.max() + 1, bool)
    mask[frames] = True
    found = [
        f"{start}–{stop - 1}" if stop > start + 1 else str(start) for start, stop in runs(mask)
    ]
    return ", ".join(found[:5]) + (f" and {len(found) - 5} more runs" if len(found) > 5 else "")
