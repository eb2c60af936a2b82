"""A spherical head: its own drag, and the flow that it makes."""

from dataclasses import dataclass

import numpy as np

from ..basics import checks
from ..basics.checks import Array
from ..basics.warning import warn
from .drag import ResistiveForce
from .shape import Shape


@dataclass(frozen=True)
class Sphere:
    """A head, fixed on link N with its centre one radius past the tip.

    It resists moving with 6πηa and turning with 8πηa³.

    Parameters
    ----------
    radius : float
        a, in the unit of `link_length`.
    viscosity : float
        η. A value of 0.25 suits the default drag of the links, c_t = 1.
    """

    radius: float
    viscosity: float

    def __post_init__(self) -> None:
        vars(self).update(
            radius=checks.positive("radius", self.radius),
            viscosity=checks.positive("viscosity", self.viscosity),
        )

    def _warn_if_in_other_units(self, drag: ResistiveForce | None, length: float) -> None:
        """Compare it with a tail of this `length`, and of this `drag` if that is local.

        A rod has c_t = 2πη / ln(length / radius), so in one fluid η / c_t is of order 1.
        """
        if drag and not 0.03 < self.viscosity / drag.tangential < 10:
            warn(
                f"The head's viscosity is {self.viscosity:.3g}, but the tail's drag, c_t = "
                f"{drag.tangential:.3g}, implies a viscosity of the order of c_t. "
                "Give the Sphere and the tail's drag the same fluid, in the same units."
            )
        if self.radius > 1000 * length:
            warn(
                f"The head's radius is {self.radius:.3g}, and the tail's length only "
                f"{length:.3g}. Give both in the same unit."
            )

    @property
    def _drags(self) -> Array:
        """Against moving along link N, moving across it, and turning."""
        return np.pi * self.viscosity * self.radius * np.array([6, 6, 8 * self.radius**2])

    def _centres(self, shape: Shape) -> Array:
        """(instants,) complex."""
        return shape.nodes[:, -1] + self.radius * shape.tangents[:, -1]

    def _carriage(self, lengths: Array) -> Array:
        """(3, 3): link N's (along, across, spin), times this, are the head's.

        The head's loads, times its transpose, are those that it hands to link N.
        """
        return np.array([[1, 0, 0], [0, 1, 0], [0, lengths[-1] / 2 + self.radius, 1]])

    def _flow(self, offsets: Array, force: Array | complex, torque: Array | float) -> Array:
        """The complex flow at `offsets` from its centre, when it pushes and twists the fluid so."""
        distance = np.maximum(abs(offsets), self.radius)  # inside, it moves with the sphere
        outward, near = offsets / distance, (self.radius / distance) ** 2
        radial = (outward.conj() * force).real * outward
        flow = (1 + near / 3) * force + (1 - near) * radial + 1j * torque * outward / distance
        return flow / (8 * np.pi * self.viscosity * distance)

    def _clearance(self, shape: Shape) -> Array:
        """(instants,) the least distance from its surface to any link but its own."""
        local = (self._centres(shape)[:, None] - shape.nodes[:, :-2]) * shape.tangents[
            :, :-1
        ].conj()
        return abs(local - local.real.clip(0, shape.lengths[:-1])).min(axis=1) - self.radius
