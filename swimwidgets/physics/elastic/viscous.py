"""The torques that it takes to turn a force-free chain in its fluid, and their slopes.

The coordinates are y = (θ, φ): the heading of the reference link, and the joint angles. The body
glides so that no net force acts. What is left is G = R(φ) y', the net torque and the joints'.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from ...basics.checks import Array
from ..chain import Chain
from ..shape import Shape
from ..swimmer import Swimmer

_NUDGE = 1e-7  # rad


class Viscous(NamedTuple):
    """At each sample: G, R = ∂G/∂y', and ∂G/∂y."""

    torques: Array
    resistance: Array
    slopes: Array


def viscous_torques(swimmer: Swimmer) -> Callable[[Array, Array], Viscous]:
    """A function of (samples, N) coordinates and rates."""
    if not swimmer._resistive:
        return partial(_by_differences, swimmer)
    chain, unit = Chain(swimmer), float(swimmer.lengths.mean())
    return partial(
        _resistive,
        chain,
        to_directions(swimmer, len(chain.spinning)),
        swimmer._resistive.tangential * unit**3,
    )


def to_directions(swimmer: Swimmer, pieces: int) -> Array:
    """(N, pieces): y times this is the direction of each link, and of a head after them."""
    after_joint = np.triu(np.ones((swimmer.n_links - 1, pieces)), 1)
    reference = (swimmer.n_links - 1) // 2
    return np.vstack([np.ones(pieces), after_joint - after_joint[:, reference, None]])


def glide(swimmer: Swimmer, coordinates: Array, rates: Array) -> tuple[Array, Array]:
    """The reference link's complex velocity in the lab, and the power that the fluid takes."""
    motions = np.zeros((len(rates), 3, swimmer.n_links + 2))
    motions[:, :2, :2], motions[:, 2, 2:] = np.eye(2), rates
    work = motions @ _forces(swimmer, coordinates[:, 1:], motions).mT
    velocity = -np.linalg.solve(work[:, :2, :2], work[:, :2, 2:])[..., 0]
    power = work[:, 2, 2] + (velocity * work[:, :2, 2]).sum(axis=1)
    return velocity @ [1, 1j] * np.exp(1j * coordinates[:, 0]), power


def _forces(swimmer: Swimmer, angles: Array, motions: Array) -> Array:
    shape = Shape(swimmer.lengths, angles)
    return shape.generalised_forces(swimmer._resist(shape, shape.link_velocities(motions)))


def _resistive(chain: Chain, directions: Array, scale: float, y: Array, rates: Array) -> Viscous:
    """In the terms of docs/derivatives.md, with a row for vx, for vy, and for each piece's spin."""
    tangent, spin = np.exp(1j * (y @ directions)), rates @ directions
    piece = np.arange(tangent.shape[1])
    slips = np.empty((len(y), 2 + len(piece), len(piece)), complex)
    slips[:, 0], slips[:, 1] = tangent.conj(), 1j * tangent.conj()
    swing = np.multiply(slips[:, 1:2] * chain.lever, tangent[..., None], out=slips[:, 2:])
    forces = slips.view(float) * chain.sliding
    resistance = forces @ slips.view(float).mT
    resistance[:, 2 + piece, 2 + piece] += chain.spinning
    recoil = -np.linalg.solve(resistance[:, :2, :2], resistance[:, :2, 2:])

    whole = np.concatenate([(recoil @ spin[..., None]).mT, spin[:, None]], axis=2)
    slip = whole @ slips.view(float)
    force = (slip * chain.sliding).view(complex)
    slip_slopes = 1j * spin[..., None] * swing
    slip_slopes[:, piece, piece] -= 1j * slip.view(complex)[:, 0]
    turned = (force.conj() * slips).imag  # each row's own slip turns with the pieces too
    slopes = forces @ slip_slopes.view(float).mT + turned
    slopes[:, 2 + piece, piece] -= turned[:, 2:].sum(axis=2)

    resistance, slopes = (
        scale * directions @ (rows[:, 2:] + recoil.mT @ rows[:, :2]) @ directions.T
        for rows in (resistance[..., 2:], slopes)
    )
    return Viscous((resistance @ rates[..., None])[..., 0], resistance, slopes)


def _by_differences(swimmer: Swimmer, y: Array, rates: Array) -> Viscous:
    full = swimmer.resistance(y[:, 1:])
    recoil = -np.linalg.solve(full[:, :2, :2], full[:, :2, 2:])
    resistance = full[:, 2:, 2:] + recoil.mT @ full[:, :2, 2:]
    whole = np.concatenate([(recoil @ rates[..., None]).mT, rates[:, None]], axis=2)
    slopes = np.zeros((len(y), swimmer.n_links + 2, swimmer.n_links))
    for joint, nudge in enumerate(_NUDGE * np.eye(swimmer.n_links - 1), 1):
        slopes[..., joint] = (_forces(swimmer, y[:, 1:] + nudge, whole) - whole @ full)[
            :, 0
        ] / _NUDGE
    slopes = slopes[:, 2:] + recoil.mT @ slopes[:, :2]
    return Viscous((resistance @ rates[..., None])[..., 0], resistance, slopes)
