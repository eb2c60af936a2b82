"""A head in the flow of a slender body, and the body in the flow of the head.

The head joins the mobility as three more unknowns: its force and its torque. The body's elements
lie in the exact flow of a sphere. By reciprocity the sphere then answers each element's force as
Faxén's laws say, which is exact too. Left out is how the sphere, by being rigid, reflects the
body's flow back at the body.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..basics import checks
from ..basics.checks import Array, SwimError
from .drag import DragModel
from .head import Sphere
from .shape import Shape
from .slender_body import SlenderBody


@dataclass(frozen=True)
class SlenderWithHead(DragModel):
    rod: SlenderBody
    head: Sphere

    def resist(self, shape: Shape, velocities: Array) -> Array:
        return self._loads(shape.lengths, *self._forces(shape, velocities))

    def _check(self, lengths: Array) -> None:
        if not np.isclose(self.head.viscosity, self.rod.viscosity, rtol=1e-9, atol=0):
            wanted = f"that of the SlenderBody, {self.rod.viscosity:g}, since they share a fluid"
            raise checks.refuse("The head's viscosity", self.head.viscosity, wanted)
        if self.head.radius < 2 * self.rod.radius:
            wanted = f"at least twice the body's, so {2 * self.rod.radius:g} or more"
            raise checks.refuse("The head's radius", self.head.radius, wanted)

    def _loads(self, lengths: Array, forces: Array, heads: Array) -> Array:
        loads = self.rod._loads(lengths, forces)
        loads[..., -1] += heads @ self.head._carriage(lengths).T
        return loads

    def _coupling(self, shape: Shape) -> Array:
        """(instants, 3, 2, N, elements): each element's velocity for each unit load of the head."""
        places, weights = self.rod._quadrature(shape.lengths)
        tangents = shape.tangents[..., None, None]
        offsets = (shape.midpoints - self.head._centres(shape)[:, None])[..., None, None]
        offsets, along = offsets + tangents * places, tangents[:, -1:]
        flow = partial(self.head._flow, offsets)
        flows = [flow(along, 0), flow(1j * along, 0), flow(0, 1)]
        local = np.stack(flows, axis=1) * tangents.conj()[:, None] @ weights
        return np.stack([local.real, local.imag], axis=2)

    def _forces(self, shape: Shape, velocities: Array) -> tuple[Array, Array]:
        """Those of the elements, as in `SlenderBody`, and the head's (instants, motions, 3)."""
        self.rod._require_apart(shape)
        if self.head._clearance(shape).min() < self.rod.radius:
            raise SwimError("The tail touches the head. Use smaller angles or a smaller head.")
        edges, couplings = self.rod._edges(shape.lengths), self._coupling(shape)
        speeds = self.rod._speeds(edges, velocities)
        wanted = np.concatenate(
            [
                speeds.reshape(*speeds.shape[:2], -1),
                velocities[..., -1] @ self.head._carriage(shape.lengths),
            ],
            axis=2,
        )
        forces = np.empty(wanted.shape)
        for instant, coupling in enumerate(couplings):
            rod = self.rod._mobility(edges, shape.midpoints[instant], shape.tangents[instant])
            forces[instant] = np.linalg.solve(self._joined(rod, coupling), wanted[instant].T).T
        return forces[..., :-3].reshape(speeds.shape), forces[..., -3:]

    def _joined(self, rod_mobility: Array, coupling: Array) -> Array:
        rows = coupling.reshape(3, -1)
        return np.block([[rod_mobility, rows.T], [rows, np.diag(1 / self.head._drags)]])

    def _stirred(self, shape: Shape, instant: int, heads: Array, points: Array) -> Array:
        """(motions, …) the flow at `points` of the head's (motions, 3) loads."""
        heads = heads.reshape(len(heads), 3, *[1] * points.ndim)
        force = (heads[:, 0] + 1j * heads[:, 1]) * shape.tangents[instant, -1]
        return self.head._flow(points - self.head._centres(shape)[instant], force, heads[:, 2])

    def _flow(self, shape: Shape, velocities: Array, points: Array) -> Array:
        forces, heads = self._forces(shape, velocities)
        stirred = [self._stirred(shape, k, heads[k], points[k])[0] for k in range(len(points))]
        return self.rod._flow_of(shape, forces[:, 0], points) + stirred

    def _coupling_loads(self, shape: Shape, velocities: Array) -> Array:
        forces, heads = self._forces(shape, velocities)
        return self.rod._coupling_loads_of(
            shape, forces, lambda k, points: self._stirred(shape, k, heads[k], points)
        )

    def _tow(self, shape: Shape) -> Array:
        """The straight body's pull, and the sideways forces that it brings in a bent one."""
        lengths, edges = shape.lengths, self.rod._edges(shape.lengths)
        straight, elements = Shape(lengths, 0 * shape.angles[:1]), (len(edges), edges.shape[1] - 1)
        rod = self.rod._mobility(edges, straight.midpoints[0], straight.tangents[0])
        mobility, size = self._joined(rod, self._coupling(straight)[0]), len(rod) // 2
        lengthwise = np.concatenate([np.ones(size), np.zeros(size), [1, 0, 0]])
        pulls = np.linalg.solve(mobility, lengthwise)
        pull, heads_pull = pulls[:size].reshape(elements), pulls[-3]

        coupling, tilt = self._coupling(shape), shape.tangents.imag
        drift = self.rod._drift(shape, pull) + coupling[:, 0, 1] * heads_pull
        wanted = np.zeros((len(tilt), len(mobility)))
        wanted[:, size:-3] = -(tilt[..., None] + drift).reshape(-1, size)
        wanted[:, -2:] = -(coupling[:, 1:, 0] * pull).sum((2, 3))
        wanted[:, -2] -= tilt[:, -1]
        forces = (pulls + np.linalg.solve(mobility, wanted.T).T)[:, None]
        return self._loads(lengths, forces[..., :-3].reshape(-1, 1, 2, *elements), forces[..., -3:])
