"""Whether a chain comes near itself. Resistive-force theory would never notice."""

import numpy as np

from ..basics.checks import Array
from .shape import Shape


def clearance(shape: Shape) -> Array:
    """(instants,) the least distance between links that share no joint, or 0 if they cross.

    A joint that closes until one link's far end meets the other counts too.
    """
    links = np.arange(len(shape.lengths))
    nodes = np.arange(len(links) + 1)[:, None]
    own = (nodes == links) | (nodes == links + 1)
    found = []
    for points, tangents in zip(shape.nodes, shape.tangents, strict=True):
        local = (points[:, None] - points[:-1]) * tangents.conj()  # each node, as each link sees it
        gaps = abs(local - local.real.clip(0, shape.lengths))
        astride = (
            (local.imag[:-1] * local.imag[1:] < -1e-24 * shape.lengths**2) & ~own[:-1] & ~own[1:]
        )
        found.append(0 if (astride & astride.T).any() else gaps[~own].min())
    return np.where((abs(shape.angles) >= np.pi).any(axis=1), 0, found)


def crosses_itself(lengths: Array, angles: Array) -> bool:
    """Whether the chain passes through itself at any of (instants, N − 1) shapes."""
    directions = np.cumsum(np.pad(angles, [(0, 0), (1, 0)]), axis=1)
    curled = angles[np.ptp(directions, axis=1) >= np.pi]  # any other shape keeps a heading
    return any(clearance(Shape(lengths, shape[None]))[0] == 0 for shape in curled)
