"""A chain of rigid links in a fluid, free of outside force and torque."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..basics import checks
from ..basics.checks import Array, SwimError
from ..basics.frozen import Frozen
from .contact import crosses_itself
from .drag import DragModel, ResistiveForce
from .drag_check import check_model
from .head import Sphere
from .headed import whole_drag
from .shape import Shape

MAX_LINKS = 200_001
MAX_DENSE_LINKS = 2_001  # for whatever builds an N × N matrix


@dataclass(frozen=True, init=False, repr=False)
class Swimmer(Frozen):
    """A planar swimmer of N rigid links and N − 1 joints.

    Parameters
    ----------
    n_links : int
        N, from 2 to 200,001.
    link_length : float, or N floats
        In any unit. Displacements come out in the same one.
    drag : DragModel
        Resistive-force theory with c_t = 1 and c_n = 2, unless given.
    head : Sphere, optional
        On link N.
    """

    n_links: int
    link_length: float | tuple[float, ...]
    drag: DragModel
    head: Sphere | None = None

    def __init__(
        self,
        n_links: int | np.integer = 3,
        link_length: ArrayLike = 1.0,
        drag: DragModel | None = None,
        head: Sphere | None = None,
    ) -> None:
        n_links = checks.whole("n_links", n_links, 2, MAX_LINKS)
        wanted = f"a length above 0, or one for each of the {n_links} links"
        lengths = checks.numbers("link_length", link_length, wanted, ndim=(0, 1))
        if lengths.shape not in [(), (n_links,)] or lengths.min() < checks.SMALLEST:
            raise checks.refuse("link_length", link_length, wanted)
        equal = lengths.min() == lengths.max()
        drag = ResistiveForce() if drag is None else drag
        if not isinstance(drag, DragModel):
            raise checks.refuse("drag", drag, "a drag model, such as ResistiveForce(ratio=2.0)")
        vars(self).update(
            n_links=n_links,
            link_length=float(lengths.min()) if equal else tuple(lengths.tolist()),
            drag=drag,
            head=None if head is None else checks.instance("head", head, Sphere),
        )
        drag._check(self.lengths)
        if not drag._proven:
            check_model(drag, self.lengths)
        if head is not None:
            self._fluid._check(self.lengths)
            head._warn_if_in_other_units(self._resistive, self.total_length)

    def __repr__(self) -> str:
        length = repr(self.link_length) if self.n_links <= 7 or self._equal_links else "(…)"
        head = f", head={self.head}" if self.head else ""
        return f"Swimmer(n_links={self.n_links}, link_length={length}, drag={self.drag}{head})"

    @cached_property
    def lengths(self) -> Array:
        """(N,) the length of each link."""
        return checks.frozen(np.full(self.n_links, self.link_length))

    @cached_property
    def total_length(self) -> float:
        """L, the length of the straight body without its head."""
        return float(self.lengths.sum())

    @cached_property
    def lengthwise_drag(self) -> float:
        """The force that tows the straight body, head and all, along itself at unit speed."""
        straight = Shape(self.lengths, np.zeros((1, self.n_links - 1)))
        return float(self._tow(straight)[0, 0, 0].sum())

    def resistance(self, angles: ArrayLike) -> Array:
        """The matrix R for which power = q·R·q, with q = (vx, vy, ω, joint rates).

        (vx, vy, ω) is the velocity of the reference link, in its own frame.

        Parameters
        ----------
        angles : (N − 1,) or (instants, N − 1) array
            Joint angles in radians.

        Returns
        -------
        (N + 2, N + 2) array, or one for each instant
        """
        self._require_dense("The resistance matrix")
        wanted = f"{self.n_links - 1} joint angles, for a swimmer of {self.n_links} links"
        array = checks.numbers("angles", angles, wanted, ndim=(1, 2))
        if array.shape[-1] != self.n_links - 1:
            raise checks.refuse("angles", angles, wanted)
        shape = Shape(self.lengths, np.atleast_2d(array))
        velocities = shape.link_velocities(np.eye(self.n_links + 2)[None])
        matrix = shape.generalised_forces(self._resist(shape, velocities))
        matrix = (matrix + matrix.mT) / 2
        return matrix if array.ndim == 2 else matrix[0]

    @cached_property
    def _fluid(self) -> DragModel:
        """The drag of the links and the head together."""
        return whole_drag(self.drag, self.head)

    def _resist(self, shape: Shape, velocities: Array) -> Array:
        return self._fluid.resist(shape, velocities)

    def _tow(self, shape: Shape) -> Array:
        """The loads of barely bent shapes, towed along x."""
        if (loads := self._fluid._tow(shape)) is not None:
            return loads
        along_x = np.eye(1, self.n_links + 2)[None]
        return self._resist(shape, shape.link_velocities(along_x))

    @property
    def _resistive(self) -> ResistiveForce | None:
        """The resistive-force theory that describes the links, if one does."""
        return self.drag._resistive()

    def _crosses_itself(self, angles: Array) -> bool:
        """Whether links pass through each other or the head, in any of these shapes."""
        if self.head and self.head._clearance(Shape(self.lengths, angles)).min() < 0:
            return True
        return crosses_itself(self.lengths, angles)

    def _require_comparable_links(self, least: float) -> None:
        share = self.lengths.min() / self.lengths.max()
        if share < least:
            raise SwimError(
                f"Link {self.lengths.argmin() + 1} is only {share:.2g} times as long as the "
                f"longest. Below {least:g}, rounding errors would exceed its motion. "
                "Lengthen it, or leave it out."
            )

    @property
    def _equal_links(self) -> bool:
        return isinstance(self.link_length, float)

    def _require_dense(self, what: str) -> None:
        if self.n_links > MAX_DENSE_LINKS:
            raise SwimError(
                f"{what} is dense, so n_links must be at most {MAX_DENSE_LINKS:,}, "
                f"but it is {self.n_links:,}."
            )


@dataclass(frozen=True, eq=False)
class Balance:
    """How a free swimmer answers several motions of its joints, at several instants.

    Attributes
    ----------
    body : (instants, motions, 3) array
        (vx, vy, ω) of the body frame.
    velocities, loads : (instants, motions, 3, N) arrays
        Of each link, as in `DragModel.resist`.
    """

    body: Array
    velocities: Array
    loads: Array

    @property
    def power(self) -> Array:
        """(instants, motions, motions): the power of each motion, and their cross terms."""
        return _work(self.velocities, self.loads)


def balance(swimmer: Swimmer, shape: Shape, joint_rates: Array) -> Balance:
    """Add to each of (instants, motions, N − 1) joint rates the body's own velocity.

    It is the one that leaves no net force or torque, and also the one of least power.
    """
    instants, motions, joints = joint_rates.shape
    # Turning at 1/L, like moving at 1, keeps the 3 × 3 system well scaled in any unit.
    units = np.array([1, 1, 1 / swimmer.total_length])
    rates = np.zeros((instants, 3 + motions, 3 + joints))
    rates[:, :3, :3], rates[:, 3:, 3:] = np.diag(units), joint_rates
    velocities = shape.link_velocities(rates)
    loads = swimmer._resist(shape, velocities)
    push = _work(velocities[:, :3], loads)
    body = -np.linalg.solve(push[..., :3], push[..., 3:]).mT

    def combined(field: Array) -> Array:
        rigid = body @ field[:, :3].reshape(len(field), 3, -1)
        return field[:, 3:] + rigid.reshape(len(field), motions, 3, -1)

    return Balance(body * units, combined(velocities), combined(loads))


def lighthill_efficiency(
    swimmer: Swimmer, distance: float, duration: float, energy: float
) -> float:
    """The work to tow the straight body as far and as fast, over the energy. 0 for no energy."""
    return swimmer.lengthwise_drag * distance**2 / duration / energy if energy else 0.0


def _work(velocities: Array, loads: Array) -> Array:
    """The rate of work of each load on each velocity field."""
    return velocities.reshape(*velocities.shape[:2], -1) @ loads.reshape(*loads.shape[:2], -1).mT
