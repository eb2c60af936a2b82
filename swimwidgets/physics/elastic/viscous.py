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
    return _Resistive(swimmer, swimmer._resistive.tangential)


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


class _Resistive:
    """Resistive drag in closed form, with a row for vx, for vy, and for each piece's spin.

    Row k moves the midpoint of piece m at L_km w_k. For a spin, w is i times the piece's tangent e,
    and L is the `lever` of docs/derivatives.md. A midpoint with the velocity v pushes the fluid
    with the force α v + β e² v*, where α + β is its drag along e, and α − β that across it.
    """

    def __init__(self, swimmer: Swimmer, drag_along: float) -> None:
        chain = Chain(swimmer)
        scale = drag_along * float(swimmer.lengths.mean()) ** 3
        along, across = scale * chain.sliding.reshape(-1, 2).T
        self.alpha, self.beta = (along + across) / 2, (along - across) / 2
        self.lever = np.vstack([np.ones((2, len(along))), chain.lever.real])
        self.isotropic = self.lever * self.alpha @ self.lever.T
        self.isotropic += np.diag(np.append([0, 0], scale * chain.spinning))
        self.directions = to_directions(swimmer, len(along))

    def __call__(self, y: Array, rates: Array) -> Viscous:
        lever, directions = self.lever, self.directions
        tangent, spin = np.exp(1j * (y @ directions)), rates @ directions
        w = np.empty((len(y), len(lever)), complex)
        w[:, :2], w[:, 2:] = [1, 1j], 1j * tangent
        skew = self.beta * tangent**2
        # work_kl = w_l* Σ_m L_km L_lm (α w_k + β e² w_k*). Its real part is the resistance.
        work = (lever @ np.multiply(skew[..., None], lever.T, order="C").view(float)).view(complex)
        work *= w.conj()[..., None]
        work += w[..., None] * self.isotropic
        work *= w.conj()[:, None]
        recoil = -np.linalg.solve(work.real[:, :2, :2], work.real[:, :2, 2:])

        velocity = (w * np.hstack([(recoil @ spin[..., None])[..., 0], spin])) @ lever
        force = self.alpha * velocity + skew * velocity.conj()
        # Turning a piece turns the motion that it causes, the axes of its drag, and its row's w.
        slopes = work.imag[..., 2:] * spin[:, None]
        slopes += lever * (w.conj()[..., None] * (2j * skew * velocity.conj())[:, None]).real
        piece = np.arange(len(self.alpha))
        slopes[:, 2 + piece, piece] -= (tangent.conj() * (force @ lever[2:].T)).real

        # Each coordinate's motion of the force-free body, as a sum of the rows.
        glides = np.empty((*y.shape, len(lever)))
        glides[..., :2], glides[..., 2:] = directions @ recoil.mT, directions
        resistance = glides @ work.real[..., 2:].copy() @ directions.T  # BLAS needs the copy
        slopes = glides @ slopes @ directions.T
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
