"""What a model of the fluid must tell, and the simplest such model."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..basics import checks
from ..basics.checks import Array
from ..basics.warning import warn
from .shape import Shape

_SHORTCUTS = ("_proven", "_resistive", "_tow", "_coupling_loads", "_flow")
_THIN = 100  # radii in the length of a rod whose true drag ratio is 1.58


class DragModel(ABC):
    """A linear, symmetric, positive map from the links' velocities to their loads.

    Implement `resist`, and every solver works with the new model. A `Swimmer` tries it once, and
    names what is wrong with one that lacks those three properties.
    """

    @abstractmethod
    def resist(self, shape: Shape, velocities: Array) -> Array:
        """The loads that the links put on the fluid.

        Parameters
        ----------
        shape : Shape
            Has ``lengths``, and as complex numbers ``tangents``, ``midpoints`` and ``nodes``.
        velocities : (instants, motions, 3, N) array
            Each link's velocity along itself, its velocity across itself, and its spin.

        Returns
        -------
        (instants, motions, 3, N) array
            Each link's force along itself, its force across itself, and its torque about its
            centre. The sum of ``velocities * loads`` is the power.
        """

    def __init_subclass__(cls, **options: Any) -> None:
        """A shortcut was derived for one `resist`. A subclass with another does not inherit it."""
        super().__init_subclass__(**options)
        for name in _SHORTCUTS:
            author = next(parent for parent in cls.__mro__ if name in vars(parent))
            if getattr(author, "resist", None) is not cls.resist:
                setattr(cls, name, vars(DragModel)[name])

    def _check(self, lengths: Array) -> None:  # noqa: B027
        """Refuse a body that the model cannot describe."""

    # The shortcuts. The solvers ask a model for these, and never what class it is.

    _proven = False  # whether the tests vouch for `resist`, so that it needs no check

    def _resistive(self) -> "ResistiveForce | None":
        """The plain resistive-force theory that this model amounts to, if it does."""
        return None

    def _tow(self, shape: Shape) -> Array | None:
        """The loads of barely bent shapes towed along x, if there is a quick way to them.

        Only first order in the bend counts.
        """
        return None

    #: Methods, for a model that knows how its links' coupling changes with the shape, and how the
    #: fluid moves. See `SlenderBody`.
    _coupling_loads: Any = None
    _flow: Any = None


@dataclass(frozen=True)
class ResistiveForce(DragModel):
    """Local drag: each piece of a link feels only its own velocity.

    The force per length is c_t v along the link and c_n v across it.

    Parameters
    ----------
    ratio : float
        c_n / c_t, from 1e-6 to 1e6. In a Newtonian fluid, far from walls, a rod has between 1
        and 2, and a very thin one has nearly 2.
    tangential : float
        c_t, in force per length per velocity.
    """

    ratio: float = 2.0
    tangential: float = 1.0
    _proven = True

    def __post_init__(self) -> None:
        ratio = checks.positive("The drag ratio", self.ratio)
        object.__setattr__(self, "ratio", checks.number("The drag ratio", ratio, 1e-6, 1e6))
        object.__setattr__(self, "tangential", checks.positive("tangential", self.tangential))

    @classmethod
    def from_fluid(cls, viscosity: float, length: float, radius: float) -> "ResistiveForce":
        """The drag of a thin rod, c_n = 2 c_t = 4π viscosity / ln(length / radius).

        The ratio of 2 is a limit that is approached slowly: a rod of 200 radii has 1.63, and one
        of 10,000 has 1.79. Below 100 radii there is a `SwimWarning`.
        """
        viscosity = checks.positive("viscosity", viscosity)
        length, radius = checks.positive("length", length), checks.positive("radius", radius)
        if radius >= length:
            raise checks.refuse("radius", radius, f"well below the length, {length:g}")
        if round(length / radius) < _THIN:
            warn(
                f"The rod is only {length / radius:.3g} radii long, so its drag ratio is below "
                "1.6. from_fluid gives the thin limit, 2, which typically overestimates a "
                "stroke's distance by 30 % or more. SlenderBody(radius, viscosity) allows for "
                "the thickness, down to a length of 20 radii."
            )
        return cls(2.0, 2 * np.pi * viscosity / np.log(length / radius))

    @property
    def normal(self) -> float:
        """c_n, in force per length per velocity."""
        return self.ratio * self.tangential

    def resist(self, shape: Shape, velocities: Array) -> Array:
        return velocities * self._coefficients(shape.lengths)

    def _resistive(self) -> "ResistiveForce":
        if type(self) is ResistiveForce:
            return self
        return ResistiveForce(self.normal / self.tangential, self.tangential)

    def _coefficients(self, lengths: Array) -> Array:
        """(3, N): each link's resistance to sliding, to moving sideways and to spinning."""
        c_t, c_n = self.tangential, self.normal
        return np.array([c_t * lengths, c_n * lengths, c_n * lengths**3 / 12])
