"""A rigid helix under resistive forces, and a cell that swims by rotating one (Purcell, 1997).

The helix lies along x. A rate of rotation is positive about +x, by the right-hand rule.
"""

import math
from dataclasses import dataclass, field

import numpy as np

from ..basics import checks
from ..basics.checks import Array
from ..basics.result import Result
from .drag import ResistiveForce
from .head import Sphere


@dataclass(frozen=True)
class Helix:
    """A rigid, right-handed helical filament that moves along its axis and rotates about it.

    Parameters
    ----------
    radius : float
        b, from the axis to the filament.
    pitch : float
        λ, the distance along the axis in one turn.
    length : float
        L, along the filament.
    drag : ResistiveForce
        The filament's drag coefficients, c_t and c_n.
    """

    radius: float
    pitch: float
    length: float
    drag: ResistiveForce = field(default=ResistiveForce())

    def __post_init__(self) -> None:
        for name in ("radius", "pitch", "length"):
            vars(self)[name] = checks.positive(name, getattr(self, name))
        if getattr(type(self.drag), "resist", None) is not ResistiveForce.resist:
            wanted = "a ResistiveForce, the only drag model that a helix supports"
            raise checks.refuse("drag", self.drag, wanted)

    @property
    def pitch_angle(self) -> float:
        """ψ, between the filament and the axis, in radians: tan ψ = 2πb / λ."""
        return math.atan2(2 * math.pi * self.radius, self.pitch)

    @property
    def turns(self) -> float:
        """How many times the filament goes round the axis."""
        return self.length / math.hypot(2 * math.pi * self.radius, self.pitch)

    @property
    def propulsion_matrix(self) -> Array:
        """[[A, −B], [−B, D]], which turns (speed, rate of rotation) into (force, torque).

        The force and the torque are those on the fluid, along the axis.
        """
        b, L, c_t, c_n = self.radius, self.length, self.drag.tangential, self.drag.normal
        sin, cos = 2 * math.pi * b * self.turns / L, self.pitch * self.turns / L
        A = L * (c_t * cos**2 + c_n * sin**2)
        B = L * b * (c_n - c_t) * sin * cos
        D = L * b**2 * (c_t * sin**2 + c_n * cos**2)
        return np.array([[A, -B], [-B, D]])


@dataclass(frozen=True, repr=False)
class Corkscrew(Result):
    """The steady swimming of a head and a helix, with a rotary motor between them.

    Attributes
    ----------
    helix : Helix
    head : Sphere
    motor_rate : float
        The helix's rate of rotation relative to the head, ω + Ω, in radians per unit of time.
    speed : float
        U, which is positive with the head in front.
    tail_rate, head_rate : float
        ω and Ω, relative to the fluid. They are measured in opposite directions, so both have the
        sign of `motor_rate`.
    torque : float
        The motor's.
    """

    helix: Helix
    head: Sphere
    motor_rate: float
    speed: float
    tail_rate: float
    head_rate: float
    torque: float

    _columns = (
        "motor_rate",
        "speed",
        "tail_rate",
        "head_rate",
        "torque",
        "power",
        "efficiency",
        "propulsive_efficiency",
    )

    @property
    def power(self) -> float:
        """The motor's: its torque times its rate."""
        return self.torque * self.motor_rate

    @property
    def efficiency(self) -> float:
        """Lighthill's: the power to tow the head and the straightened filament, over `power`."""
        filament = self.helix.drag.tangential * self.helix.length
        return self._towing_fraction(filament + _head_drags(self.head)[0])

    @property
    def propulsive_efficiency(self) -> float:
        """Purcell's: the power to tow the head alone, over `power`."""
        return self._towing_fraction(_head_drags(self.head)[0])

    def _towing_fraction(self, drag: float) -> float:
        return drag * self.speed**2 / self.power if self.power else 0.0

    def __repr__(self) -> str:
        shown = ("speed", "tail_rate", "head_rate", "torque")
        return f"Corkscrew({', '.join(f'{name}={getattr(self, name):.6g}' for name in shown)})"


def corkscrew(helix: Helix, head: Sphere, motor_rate: float) -> Corkscrew:
    """Swim by rotating a helix against a head, as a bacterium does.

    The cell is free of force and of torque. With the head's drags A₀ = 6πηa and D₀ = 8πηa³,

        (A + A₀) U = B ω,    D ω − B U = D₀ Ω,    ω + Ω = motor_rate.

    Parameters
    ----------
    helix : Helix
        The tail.
    head : Sphere
        On the axis of the helix. Neither feels the flow that the other makes. Its viscosity must
        be that of the fluid which gives the helix its drag: about 0.8 for the default, c_t = 1.
    motor_rate : float
        In radians per unit of time. A negative rate reverses the whole motion.

    Returns
    -------
    Corkscrew
        With its `speed`, `tail_rate`, `head_rate`, `torque`, `power` and `efficiency`.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> helix = sw.Helix(radius=0.2, pitch=2.2, length=7)
    >>> sw.corkscrew(helix, sw.Sphere(radius=1, viscosity=0.8), motor_rate=100)
    Corkscrew(speed=2.47467, tail_rate=97.6881, head_rate=2.31194, torque=46.4843)
    """
    checks.instance("helix", helix, Helix)
    if not isinstance(head, Sphere):
        raise checks.refuse("head", head, "a Sphere, whose drag balances the torque on the helix")
    motor_rate = checks.number("motor_rate", motor_rate)
    head._warn_if_in_other_units(helix.drag, helix.length)

    (A, minus_B), (_, D) = helix.propulsion_matrix.tolist()
    B, (A_0, D_0) = -minus_B, _head_drags(head)
    advance = B / (A + A_0)  # U / ω
    tail_drag = D - B * advance  # torque / ω
    tail_rate = motor_rate * D_0 / (D_0 + tail_drag)
    head_rate = motor_rate * tail_drag / (D_0 + tail_drag)
    speed = advance * tail_rate + 0.0  # never −0
    return Corkscrew(helix, head, motor_rate, speed, tail_rate, head_rate, D_0 * head_rate)


def _head_drags(head: Sphere) -> tuple[float, float]:
    """A₀ and D₀: against moving, and against rotating."""
    moving, _, rotating = head._drags.tolist()
    return moving, rotating
