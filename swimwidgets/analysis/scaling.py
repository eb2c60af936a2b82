"""How the small-amplitude optimum changes with the number of links."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from ..basics import checks
from ..basics.checks import Array, frozen
from ..basics.result import Result
from ..optimal.small import small_amplitude_stroke
from ..physics.drag import ResistiveForce
from ..physics.swimmer import Swimmer
from .waves import InfiniteSwimmer, infinite_swimmer

SMALL_ANGLE = np.radians(30)  # from about here the displacement is over 10 % short


@dataclass(frozen=True, eq=False, repr=False)
class Scaling(Result):
    """The optimum for many N, at leading order, with c_t = 1 and T = 1.

    Attributes
    ----------
    n_links : array
    amplitudes, largest_angles, phase_steps : arrays
        The mean amplitude, the largest, and the mean phase step, in radians.
    energies, scaled_energies : arrays
        E* and Q = N E* / (Δx L²).
    limit : InfiniteSwimmer
        For links of length 1.
    """

    n_links: Array
    amplitudes: Array
    largest_angles: Array
    phase_steps: Array
    energies: Array
    scaled_energies: Array
    limit: InfiniteSwimmer

    _columns = ("most_links", "energy_slope")

    @property
    def most_links(self) -> int:
        """The last of `n_links`."""
        return int(self.n_links[-1])

    @property
    def energy_slope(self) -> float:
        """The log–log slope of `energies`, as `fit` finds it."""
        return self.fit(self.energies)[0]

    def fit(self, values: Array) -> tuple[float, Array]:
        """The log–log slope of `values` from a third of the largest N up, and that line."""
        values = checks.numbers("values", values, "one number for each N", ndim=(1,))
        x, tail = np.log(self.n_links), self.n_links >= self.n_links[-1] / 3
        line = np.polyfit(x[tail], np.log(values[tail]), 1)
        return float(line[0]), np.exp(np.polyval(line, x))

    def __repr__(self) -> str:
        return f"Scaling(n_links up to {self.most_links}, energy slope={self.energy_slope:.2f})"


def scaling(
    most_links: int, displacement: float, drag: ResistiveForce, fixed_total: bool
) -> Scaling:
    """`displacement` is in link lengths, or in body lengths if the total length is fixed at 1."""
    limit = infinite_swimmer(displacement, drag=drag)
    n = np.arange(3, most_links + 1)
    mean, largest, steps, energies = np.transpose([_unit_optimum(int(count)) for count in n])
    link = 1 / n if fixed_total else np.ones(len(n))
    # The loop's shape depends on N alone. Its size and its cost follow from Δx and the ratio.
    size = displacement / link / abs(drag.ratio - 1)
    energies = energies * size * drag.normal / 2 * link**3
    steps = steps if drag.ratio > 1 else 2 * np.pi - steps
    scaled = n * energies / (displacement * (n * link) ** 2)
    mean, largest = frozen(np.array([mean, largest]) * np.sqrt(size))
    return Scaling(frozen(n), mean, largest, frozen(steps), frozen(energies), frozen(scaled), limit)


@cache
def _unit_optimum(n_links: int) -> tuple[float, ...]:
    best = small_amplitude_stroke(Swimmer(n_links), 1.0)
    return best.amplitudes.mean(), best.amplitudes.max(), best.phase_differences.mean(), best.energy
