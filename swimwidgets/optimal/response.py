"""The body's velocity and the power at each sample of a stroke, with two derivatives.

The variables of a sample are y = (φ, φ'), the joint angles and their rates. The body's velocity
is b = (vx, vy, Ω) in some frame that it carries, with lengths in mean links. Which frame, and
which unit of power, changes no optimum.
"""

from collections.abc import Callable
from functools import partial
from itertools import combinations
from typing import Protocol

import numpy as np

from ..basics.checks import Array
from ..physics.drag import ResistiveForce
from ..physics.shape import Shape
from ..physics.swimmer import Swimmer, balance


class Response(Protocol):
    """A swimmer's answer to (samples, N − 1) angles and rates."""

    body: Array  # (samples, 3)
    power: Array  # (samples,)

    def gradients(self) -> tuple[Array, Array]:
        """∂b/∂y as (samples, 3, 2(N − 1)), and ∂power/∂y as (samples, 2(N − 1))."""

    def half_hessian(self, weights: Array) -> Array:
        """X for which X + Xᵀ = ∂²(power + weights·b)/∂y². Call `gradients` first."""


Responder = Callable[[Array, Array], Response]


def responder(swimmer: Swimmer) -> Responder:
    """In closed form for resistive-force theory, and by differences for any other drag."""
    if isinstance(swimmer.drag, ResistiveForce):
        return partial(_Resistive, _Chain(swimmer.lengths, swimmer.drag.ratio))
    return partial(_Differenced, swimmer)


class _Chain:
    """The constants of a resistive swimmer, whose frame sits at its centre and along link 1."""

    def __init__(self, lengths: Array, ratio: float) -> None:
        lengths, n = lengths / lengths.mean(), len(lengths)
        lever = np.triu(np.ones((n, n)), 1) * lengths[:, None] + np.diag(lengths / 2)
        #: midpoints = tangents @ lever
        self.lever = (lever - (lever @ lengths / n)[:, None]).astype(complex)
        #: link directions = joint angles @ to_links
        self.to_links = np.triu(np.ones((n - 1, n)), 1)
        #: Drag along and across each link, in the order of a complex array seen as floats.
        self.sliding = np.column_stack([lengths, ratio * lengths]).ravel()
        self.spinning = ratio * lengths**3 / 12


class _Resistive:
    """Resistive-force theory in the link directions α and spins ω.

    With e = exp(iα), link j moves at s_j = conj(e_j) (u + Σ_k lever_kj i e_k ω_k), whose real
    part is along the link. It pushes with f = c_t Re s + i c_n Im s, and the power is
    Σ f·s + spinning ω². The free body's velocity makes the power stationary.
    """

    def __init__(self, chain: _Chain, angles: Array, rates: Array) -> None:
        self.chain = chain
        self.e = e = np.exp(1j * (angles @ chain.to_links))
        back, bending = e.conj(), rates @ chain.to_links
        # s for a unit vx, vy and Ω, and for the bending alone.
        fields = np.empty((len(e), 4, e.shape[1]), complex)
        fields[:, 0] = back
        fields[:, 1] = back = 1j * back
        fields[:, 2] = back * (e @ chain.lever)
        fields[:, 3] = back * ((e * bending) @ chain.lever)
        self.fields = fields.view(float)
        self.forces = self.fields * chain.sliding
        gram = self.forces[:, :3] @ self.fields.mT
        gram[:, 2, 2] += chain.spinning.sum()
        gram[:, 2, 3] += bending @ chain.spinning
        self.mobility = np.linalg.inv(gram[..., :3])
        self.body = -(self.mobility @ gram[..., 3:])[..., 0]
        self.spin = bending + self.body[:, 2:]
        s = self.fields[:, 3] + (self.body[:, None] @ self.fields[:, :3])[:, 0]
        self.s, self.f = s.view(complex), (s * chain.sliding).view(complex)
        self.power = (s * s) @ chain.sliding + self.spin**2 @ chain.spinning

    def _carried(self, f: Array) -> Array:
        """T for (samples, cases, N) forces: ∂(f·s)/∂ω = −Im T, ∂(f·s)/∂α = Im(f* s) − ω Re T."""
        e = self.e[:, None]
        return ((f * e).reshape(-1, f.shape[-1]) @ self.chain.lever.T).reshape(f.shape).conj() * e

    def gradients(self) -> tuple[Array, Array]:
        chain, (samples, n) = self.chain, self.s.shape
        # Rows 0 to 2 are the net force and torque, and row 3 is half the power.
        f = self.forces.view(complex).copy()
        f[:, 3] = self.f
        carried = self._carried(f)
        rows = np.empty((samples, 4, 2, n))
        by_angle, by_spin = rows[:, :, 0], rows[:, :, 1]
        by_angle[:] = (f.conj() * self.s[:, None]).imag - self.spin[:, None] * carried.real
        by_angle[:, :3] += (self.f.conj()[:, None] * self.fields[:, :3].view(complex)).imag
        by_angle[:, 2] -= carried[:, 3].real
        by_spin[:] = -carried.imag
        by_spin[:, 2] += chain.spinning
        by_spin[:, 3] += chain.spinning * self.spin
        rows = (rows.reshape(-1, n) @ chain.to_links.T).reshape(samples, 4, -1)
        self.body_y = -self.mobility @ rows[:, :3]
        return self.body_y, 2 * rows[:, 3]

    def half_hessian(self, weights: Array) -> Array:
        """The adjoint method: weights·b counts as the work done on a rigid motion η."""
        chain, e, spin, (samples, n) = self.chain, self.e, self.spin, self.s.shape
        to_links, joints, link = chain.to_links, n - 1, np.arange(n)
        eta = -(self.mobility @ weights[..., None])[..., 0]
        s_eta = (eta[:, None] @ self.fields[:, :3])[:, 0]
        h = self.f + (s_eta * chain.sliding / 2).view(complex)
        s_eta, spin_eta = s_eta.view(complex), eta[:, 2:]
        t_h, t_f = self._carried(np.stack([h, self.f], axis=1)).transpose(1, 0, 2)

        # z[k, j] = ∂s_j/∂ω_k, and ∂s_j/∂α_k = i (ω_k z[k, j] − δ_jk s_j).
        z = (1j * e)[:, :, None] * e.conj()[:, None] * chain.lever
        first = np.empty((samples, 3, n, n), complex)
        np.multiply(z, 1j * spin_eta[..., None], out=first[:, 0])
        np.multiply(z, 1j * spin[..., None], out=first[:, 1])
        first[:, 2] = z
        first[:, 0, link, link] -= 1j * s_eta
        first[:, 1, link, link] -= 1j * self.s
        first = to_links @ first.view(float)
        ds = first[:, 1:].reshape(samples, 2 * joints, -1) + self.body_y.mT @ self.fields[:, :3]
        dspin = np.repeat(self.body_y[:, 2, :, None], n, axis=2)
        dspin[:, joints:] += to_links
        both = ds.copy()
        both[:, :joints] += first[:, 0]
        both *= chain.sliding
        half = both @ ds.mT + (dspin * chain.spinning) @ dspin.mT

        # The second derivatives of s, at fixed forces.
        hz = z * h.conj()[:, None]
        angle_angle = 2 * hz.real * spin[..., None] + (z * (spin_eta * self.f.conj())[:, None]).real
        angle_angle[:, link, link] += (
            spin * t_h.imag
            - (h.conj() * self.s).real
            + (spin_eta * t_f.imag - (self.f.conj() * s_eta).real) / 2
        )
        spin_angle = 2 * hz.imag
        spin_angle[:, link, link] -= 2 * t_h.real
        half[:, :joints, :joints] += to_links @ angle_angle @ to_links.T
        shift_angle = 2 * (self.fields[:, :2].view(complex) * h.conj()[:, None]).imag
        half[:, :, :joints] += (
            dspin @ spin_angle + self.body_y[:, :2].mT @ shift_angle
        ) @ to_links.T
        return half


class _Differenced:
    """Any drag model: b = A(φ) φ' and power = φ'·P(φ) φ', with A and P differenced in φ."""

    _STEP = 1e-4

    def __init__(self, swimmer: Swimmer, angles: Array, rates: Array) -> None:
        self.swimmer, self.angles, self.rates = swimmer, angles, rates
        self.centre = self._matrices(np.zeros((1, angles.shape[1])))[0]
        self.body, self.power = np.split(
            np.einsum("sak,sk->sa", self._rows(self.centre), rates), [3], 1
        )
        self.power = self.power[:, 0]

    def _matrices(self, nudges: Array) -> Array:
        """(nudges, samples, 3 + joints, joints): A above P."""
        swimmer, joints = self.swimmer, self.angles.shape[1]
        unit = swimmer.total_length / swimmer.n_links
        each = np.broadcast_to(np.eye(joints), (len(self.angles), joints, joints))
        found = []
        for nudge in nudges:
            free = balance(swimmer, Shape(swimmer.lengths, self.angles + self._STEP * nudge), each)
            found.append(np.hstack([(free.body / [unit, unit, 1]).mT, free.power]))
        return np.array(found)

    def _rows(self, matrices: Array) -> Array:
        """A above φ'·P: times φ' again, these give b and the power."""
        return np.concatenate(
            [matrices[..., :3, :], self.rates[:, None] @ matrices[..., 3:, :]], -2
        )

    def gradients(self) -> tuple[Array, Array]:
        steps = np.eye(self.angles.shape[1])
        self.up, self.down = (self._rows(self._matrices(sign * steps)) for sign in (1, -1))
        self.slopes = (self.up - self.down) / (2 * self._STEP)
        by_angle = np.einsum("jsak,sk->saj", self.slopes, self.rates)
        rows = np.concatenate([by_angle, self._rows(self.centre) * [[1], [1], [1], [2]]], axis=2)
        return rows[:, :3], rows[:, 3]

    def half_hessian(self, weights: Array) -> Array:
        samples, joints = self.angles.shape
        steps, weights = np.eye(joints), np.column_stack([weights, np.ones(samples)])

        def value(rows: Array) -> Array:
            return np.einsum("sa,...sak,sk->...s", weights, rows, self.rates)

        centre, up, down = value(self._rows(self.centre)), value(self.up), value(self.down)
        half = np.zeros((samples, 2 * joints, 2 * joints))
        half[:, range(joints), range(joints)] = ((up + down) / 2 - centre).T
        for j, k in combinations(range(joints), 2):
            corner = value(self._rows(self._matrices(steps[None, j] + steps[k])))[0]
            half[:, j, k] = corner - up[j] - up[k] + centre
        half /= self._STEP**2
        half[:, :joints, joints:] = np.einsum("sa,jsak->sjk", weights * [1, 1, 1, 2], self.slopes)
        half[:, joints:, joints:] = self.centre[:, 3:]
        return half
