"""Resistive-force theory and its first two derivatives, in closed form.

docs/derivatives.md derives every formula here, in the same names, and the numbers in brackets are
its equations. Lengths are in mean links, c_t = 1, and a vector of the plane is a complex number.
A complex array viewed as floats alternates along and across, so `@` on such views is Σ Re(a* b).
"""

from typing import NamedTuple

import numpy as np

from ..basics.checks import Array
from ..physics.chain import Chain


class Slopes(NamedTuple):
    """The derivatives at each sample by y = (φ, φ'), the joint angles and their rates."""

    body: Array  # (samples, 3, 2(N − 1))
    power: Array  # (samples, 2(N − 1))


class ResistiveResponse:
    """See `Response`. Each link has a `tangent`, a `spin`, a `slip` and a `force`."""

    def __init__(self, chain: Chain, angles: Array, rates: Array) -> None:
        self.chain = chain
        self.tangent = tangent = np.exp(1j * (angles @ chain.to_links))
        bending = rates @ chain.to_links

        # The slip (1) for a unit vx, vy and Ω, and for the bending alone.
        slips = np.empty((len(tangent), 4, tangent.shape[1]), complex)
        slips[:, 0] = tangent.conj()
        slips[:, 1] = across = 1j * slips[:, 0]
        slips[:, 2] = across * (tangent @ chain.lever)
        slips[:, 3] = across * ((tangent * bending) @ chain.lever)
        slips = slips.view(float)
        self.rigid_slips = slips[:, :3]
        self.rigid_forces = self.rigid_slips * chain.sliding

        # The balance of force and torque (3).
        resistance = self.rigid_forces @ slips.mT
        resistance[:, 2, 2] += chain.spinning.sum()
        resistance[:, 2, 3] += bending @ chain.spinning
        self.mobility = np.linalg.inv(resistance[..., :3])
        self.body = -(self.mobility @ resistance[..., 3:])[..., 0]

        self.spin = bending + self.body[:, 2:]
        slip = slips[:, 3] + (self.body[:, None] @ self.rigid_slips)[:, 0]
        self.slip, self.force = slip.view(complex), (slip * chain.sliding).view(complex)
        self.power = (slip * slip) @ chain.sliding + self.spin**2 @ chain.spinning  # (2)

    def _carried(self, forces: Array) -> Array:
        """The load that each link carries (4), for (samples, cases, N) forces."""
        tangent, links = self.tangent[:, None], forces.shape[-1]
        levered = (forces * tangent).reshape(-1, links) @ self.chain.lever.T
        return levered.reshape(forces.shape).conj() * tangent

    def slopes(self) -> Slopes:
        chain, (samples, links) = self.chain, self.slip.shape
        # Cases 0 to 2 give the net force and torque (7), and case 3 gives half the power (6).
        forces = np.concatenate([self.rigid_forces.view(complex), self.force[:, None]], axis=1)
        carried = self._carried(forces)
        slopes = np.empty((samples, 4, 2, links))
        by_direction, by_spin = slopes[:, :, 0], slopes[:, :, 1]

        # The slip changes under fixed forces (5).
        by_direction[:] = (forces.conj() * self.slip[:, None]).imag
        by_direction -= self.spin[:, None] * carried.real
        by_spin[:] = -carried.imag
        by_spin[:, 2] += chain.spinning
        by_spin[:, 3] += chain.spinning * self.spin
        # The rigid slips change too, under the real force.
        by_direction[:, :3] += (self.force.conj()[:, None] * self.rigid_slips.view(complex)).imag
        by_direction[:, 2] -= carried[:, 3].real

        slopes = (slopes.reshape(-1, links) @ chain.to_links.T).reshape(samples, 4, -1)
        return Slopes(-self.mobility @ slopes[:, :3], 2 * slopes[:, 3])

    def half_hessian(self, weights: Array, body_slopes: Array) -> Array:
        """By the adjoint method: weights·b counts as the work done on a rigid motion (8)."""
        chain, (samples, links) = self.chain, self.slip.shape
        joints, link = len(chain.to_links), np.arange(links)
        adjoint = -(self.mobility @ weights[..., None])[..., 0]
        adjoint_slip = (adjoint[:, None] @ self.rigid_slips)[:, 0].view(complex)
        adjoint_spin = adjoint[:, 2:]
        # swing[k, j] is the slip of link j for a unit spin of link k (1).
        swing = (1j * self.tangent)[:, :, None] * self.tangent.conj()[:, None] * chain.lever

        # The products of first derivatives (9).
        partial = np.empty((samples, 3, links, links), complex)
        np.multiply(swing, 1j * adjoint_spin[..., None], out=partial[:, 0])
        np.multiply(swing, 1j * self.spin[..., None], out=partial[:, 1])
        partial[:, 2] = swing
        partial[:, 0, link, link] -= 1j * adjoint_slip
        partial[:, 1, link, link] -= 1j * self.slip
        partial = chain.to_links @ partial.view(float)
        slip_slopes = partial[:, 1:].reshape(samples, 2 * joints, -1)
        slip_slopes = slip_slopes + body_slopes.mT @ self.rigid_slips
        spin_slopes = np.repeat(body_slopes[:, 2, :, None], links, axis=2)
        spin_slopes[:, joints:] += chain.to_links
        with_adjoint = slip_slopes.copy()
        with_adjoint[:, :joints] += partial[:, 0]
        with_adjoint *= chain.sliding
        half = with_adjoint @ slip_slopes.mT + (spin_slopes * chain.spinning) @ spin_slopes.mT

        # The second derivatives of the two slips, under fixed forces (10).
        mixed = self.force + (adjoint_slip.view(float) * chain.sliding / 2).view(complex)
        carried = self._carried(np.stack([mixed, self.force], axis=1))
        mixed_swing = swing * mixed.conj()[:, None]
        direction_direction = 2 * mixed_swing.real * self.spin[..., None]
        direction_direction += (swing * (adjoint_spin * self.force.conj())[:, None]).real
        direction_direction[:, link, link] += (
            self.spin * carried[:, 0].imag
            - (mixed.conj() * self.slip).real
            + (adjoint_spin * carried[:, 1].imag - (self.force.conj() * adjoint_slip).real) / 2
        )
        spin_direction = 2 * mixed_swing.imag
        spin_direction[:, link, link] -= 2 * carried[:, 0].real
        shift_direction = 2 * (self.rigid_slips[:, :2].view(complex) * mixed.conj()[:, None]).imag
        half[:, :joints, :joints] += chain.to_links @ direction_direction @ chain.to_links.T
        half[:, :, :joints] += (
            spin_slopes @ spin_direction + body_slopes[:, :2].mT @ shift_direction
        ) @ chain.to_links.T
        return half
