"""Geometry and kinematics of a chain of links, for many instants at once.

A point or a vector of the plane is a complex number, so that turning by θ is multiplying by
exp(iθ). The body frame is centred on the reference link, and points along it.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..basics.checks import Array


@dataclass(frozen=True, eq=False)
class Shape:
    """A chain at several instants, in its body frame.

    Attributes
    ----------
    lengths : (N,) array
    angles : (instants, N − 1) array
        Joint angles in radians.
    """

    lengths: Array
    angles: Array

    @property
    def reference(self) -> int:
        """Index of the link that carries the body frame."""
        return (len(self.lengths) - 1) // 2

    @cached_property
    def tangents(self) -> Array:
        """(instants, N) unit vectors along the links."""
        return np.exp(1j * self._sum_joints(self.angles))

    @cached_property
    def midpoints(self) -> Array:
        """(instants, N) centres of the links."""
        return self._sum_links(self.lengths * self.tangents)

    @cached_property
    def nodes(self) -> Array:
        """(instants, N + 1) ends of the links."""
        half = self.lengths * self.tangents / 2
        return np.hstack([self.midpoints[:, :1] - half[:, :1], self.midpoints + half])

    def link_velocities(self, rates: Array) -> Array:
        """How each link moves, in O(N).

        Parameters
        ----------
        rates : (instants, motions, N + 2) array
            q = (vx, vy, ω, joint rates) in the body frame, for several motions of each shape.

        Returns
        -------
        (instants, motions, 3, N) array
            Each link's velocity along itself, its velocity across itself, and its spin.
        """
        tangents = self.tangents[:, None]
        spin = rates[..., 2:3] + self._sum_joints(rates[..., 3:])
        swing = self._sum_links(1j * self.lengths * tangents * spin)
        local = (rates[..., 0:1] + 1j * rates[..., 1:2] + swing) * tangents.conj()
        return np.stack(np.broadcast_arrays(local.real, local.imag, spin), axis=-2)

    def generalised_forces(self, loads: Array) -> Array:
        """Total force, total torque and joint torques: the transpose of `link_velocities`.

        `loads` holds each link's force along and across itself, and its torque about its centre.
        """
        force = (loads[..., 0, :] + 1j * loads[..., 1, :]) * self.tangents[:, None]
        torque = loads[..., 2, :] + (self.midpoints[:, None].conj() * force).imag
        joints = self.nodes[:, None, 1:-1]
        # A joint turns the links on its far side from the reference link.
        force_beyond, torque_beyond = self._beyond_joints(force), self._beyond_joints(torque)
        total = force.sum(-1, keepdims=True)
        at_joints = torque_beyond - (joints.conj() * force_beyond).imag
        parts = [total.real, total.imag, torque.sum(-1, keepdims=True), at_joints]
        return np.concatenate(parts, axis=-1)

    def _sum_joints(self, steps: Array) -> Array:
        """Add up what changes at each joint, from zero at the reference link."""
        total = np.zeros((*steps.shape[:-1], len(self.lengths)), steps.dtype)
        np.cumsum(steps, axis=-1, out=total[..., 1:])
        return total - total[..., self.reference, None]

    def _sum_links(self, steps: Array) -> Array:
        """Add up what changes along each link, from the reference link's centre to the others'."""
        total = np.cumsum(steps, axis=-1) - steps / 2
        return total - total[..., self.reference, None]

    def _beyond_joints(self, values: Array) -> Array:
        left = -np.cumsum(values[..., : self.reference], axis=-1)
        right = np.cumsum(values[..., : self.reference : -1], axis=-1)[..., ::-1]
        return np.concatenate([left, right], axis=-1)
