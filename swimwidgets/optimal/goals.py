"""What a search can be for. Every goal is a stationary point of one Lagrangian,

    L = log energy − λ log distance − τ turn + penalty.

λ is what 1 % more distance is worth, in % of energy. For a set distance it is a Lagrange
multiplier, as τ is for the condition that the stroke does not turn. Held at 2 it gives the most
efficient stroke, and held high the farthest. The logarithms make all of it free of scale.
"""

from dataclasses import dataclass
from typing import NamedTuple


class Multipliers(NamedTuple):
    """λ and τ."""

    distance: float
    turn: float = 0.0


@dataclass(frozen=True)
class Cheapest:
    """The least energy that covers `distance`, in mean link lengths."""

    distance: float


@dataclass(frozen=True)
class MostEfficient:
    """The largest distance² / energy."""

    distance_weight: float = 2.0


@dataclass(frozen=True)
class Farthest:
    """The largest distance. Energy hardly counts, and is kept only to smooth the loop."""

    distance_weight: float = 50.0


Goal = Cheapest | MostEfficient | Farthest
