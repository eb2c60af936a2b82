"""From tracked centre lines to the joint angles of equal links."""

import numpy as np

from ..basics.checks import Array


def joint_angles(frame: Array, points: Array, frames: int, n_links: int) -> Array:
    """(frames, n_links − 1) angles; NaN for a frame with no line.

    `points` are complex and in order along the body, and `frame` rises through them. The nodes
    are placed at equal distances along each frame's line.
    """
    angles = np.full((frames, n_links - 1), np.nan)
    steps = abs(np.diff(points)) * (np.diff(frame) == 0)
    along = np.append(0, np.cumsum(steps))
    present, first, count = np.unique(frame, return_index=True, return_counts=True)
    length = along[first + count - 1] - along[first]
    if not length.any():
        return angles
    # One interpolation serves all frames, with each laid on its own stretch of the axis.
    rank = np.repeat(np.arange(len(present)), count)
    axis = 2 * rank + (along - along[first][rank]) / np.where(length > 0, length, 1)[rank]
    wanted = 2 * np.arange(len(present))[:, None] + np.linspace(0, 1, n_links + 1)
    links = np.diff(np.interp(wanted, axis, points))
    angles[present[length > 0]] = np.angle(links[:, 1:] * links[:, :-1].conj())[length > 0]
    return angles


def resampled(angles: Array, n_links: int) -> Array:
    """The angles of `n_links` equal links laid along the chains that `angles` describe."""
    whole = np.flatnonzero(np.isfinite(angles).all(axis=1))
    directions = np.cumsum(np.pad(angles[whole], [(0, 0), (1, 0)]), axis=1)
    nodes = np.cumsum(np.pad(np.exp(1j * directions), [(0, 0), (1, 0)]), axis=1)
    return joint_angles(np.repeat(whole, nodes.shape[1]), nodes.ravel(), len(angles), n_links)
