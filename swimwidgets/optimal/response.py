"""The body's velocity and the power at each sample of a stroke, with their derivatives.

The variables of a sample are y = (φ, φ'), the joint angles and their rates. The body's velocity
is b = (vx, vy, Ω) in some frame that it carries, with lengths in mean links. Which frame, and
which unit of power, changes no optimum.
"""

from collections.abc import Callable
from functools import partial
from typing import Protocol

import numpy as np

from ..basics.checks import Array
from ..physics.chain import Chain
from ..physics.shape import Shape
from ..physics.swimmer import Swimmer
from .resistive import ResistiveResponse, Slopes

_NUDGE = 1e-7  # rad, for differences: both rounding and curvature then cost about 1e-7


class Response(Protocol):
    """A swimmer's answer to (samples, N − 1) angles and rates."""

    body: Array  # (samples, 3)
    power: Array  # (samples,)

    def slopes(self) -> Slopes:
        """The first derivatives by y."""

    def half_hessian(self, weights: Array, body_slopes: Array) -> Array:
        """X for which X + Xᵀ = ∂²(power + weights·b)/∂y²."""


Responder = Callable[[Array, Array], Response]


def responder(swimmer: Swimmer) -> Responder:
    """In closed form for resistive-force theory, and by differences for any other drag."""
    if swimmer._resistive:
        return partial(ResistiveResponse, Chain(swimmer))
    return partial(AnyDragResponse, swimmer)


class AnyDragResponse:
    """Any drag model, through q·R(φ) q with q = (b, φ'). See docs/derivatives.md."""

    def __init__(self, swimmer: Swimmer, angles: Array, rates: Array) -> None:
        self.swimmer, self.angles = swimmer, angles
        link = swimmer.total_length / swimmer.n_links
        # A unit vx, vy and Ω, and the bending; and then in its place the whole motion q.
        self.motions = np.zeros((len(angles), 4, swimmer.n_links + 2))
        self.motions[:, :3, :3], self.motions[:, 3, 3:] = np.diag([link, link, 1]), rates
        self.loads, self.forces = self._loads(angles, self.motions)
        resistance = self.motions[:, :3] @ self.forces.mT
        self.mobility = np.linalg.inv(resistance[..., :3])
        self.body = -(self.mobility @ resistance[..., 3:])[..., 0]
        for rows in (self.motions, self.loads, self.forces):
            rows[:, 3] += np.einsum("sa,sa...->s...", self.body, rows[:, :3])
        self.power = (self.motions[:, 3] * self.forces[:, 3]).sum(axis=1)

    def _loads(self, angles: Array, motions: Array) -> tuple[Array, Array]:
        """For each motion, the loads of the links, and R q."""
        shape = Shape(self.swimmer.lengths, angles)
        loads = self.swimmer._resist(shape, shape.link_velocities(motions))
        return loads, shape.generalised_forces(loads)

    def slopes(self) -> Slopes:
        by_angle, by_rate = self._work_slopes(), self.forces[..., 3:]
        net_force = np.concatenate([by_angle[:, :3], by_rate[:, :3]], axis=2)
        return Slopes(-self.mobility @ net_force, np.hstack([by_angle[:, 3], 2 * by_rate[:, 3]]))

    def _work_slopes(self) -> Array:
        """(samples, 4, N − 1): the slope of m·R q by each joint angle, for each motion m."""
        swimmer, motions, whole = self.swimmer, self.motions, self.motions[:, 3:]
        nudges = _NUDGE * np.eye(self.angles.shape[1])
        if swimmer._fluid._coupling_loads is None:
            nudged = [self._loads(self.angles + nudge, whole)[1] for nudge in nudges]
            return motions @ (np.concatenate(nudged, axis=1) - self.forces[:, 3:]).mT / _NUDGE

        def work(angles: Array) -> Array:
            """The links' velocities change with the shape, while their loads are held."""
            velocities = Shape(swimmer.lengths, angles).link_velocities(motions)
            return (self.loads * velocities[:, 3:] + self.loads[:, 3:] * velocities).sum((2, 3))

        unmoved = work(self.angles)
        kinematic = np.stack([work(self.angles + nudge) - unmoved for nudge in nudges], -1)
        shape = Shape(swimmer.lengths, self.angles)
        coupling = swimmer._fluid._coupling_loads(shape, shape.link_velocities(motions))
        return kinematic / _NUDGE + shape.generalised_forces(coupling)[..., 3:]

    def half_hessian(self, weights: Array, body_slopes: Array) -> Array:
        raise TypeError("only resistive forces have an exact Hessian")
