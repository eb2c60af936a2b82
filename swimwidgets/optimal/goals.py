"""What a search can be for. Every goal is a stationary point of one Lagrangian,

    L = log energy − λ (log advance − penalty) − τ turn.

The advance is what the stroke is for: its distance, or in a turning problem its net turn. The
penalty discounts the advance of a stroke that passes its limits.

λ is what 1 % more advance is worth, in % of energy. For a set advance it is a Lagrange
multiplier, as τ is for the condition that a swimming stroke does not turn. Held at 2 it gives the
most efficient stroke, and held high the farthest. The logarithms make all of it free of scale.
"""

from dataclasses import dataclass
from typing import NamedTuple


class Multipliers(NamedTuple):
    """λ and τ."""

    advance: float
    turn: float = 0.0


@dataclass(frozen=True)
class Cheapest:
    """The least energy for an `advance`, in mean link lengths or in radians."""

    advance: float


@dataclass(frozen=True)
class MostEfficient:
    """The largest advance² / energy."""

    weight: float = 2.0


@dataclass(frozen=True)
class Farthest:
    """The largest advance. Energy hardly counts, and is kept only to smooth the loop."""

    weight: float = 50.0
    curl_allowance: float = 1.0  # see penalties.py


Goal = Cheapest | MostEfficient | Farthest
