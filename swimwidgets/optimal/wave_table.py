"""A table of sinusoidal travelling waves, from which the search takes its starts."""

from dataclasses import dataclass

import numpy as np

from ..basics.checks import Array
from .response import Responder
from .series import series, swim_sinusoids

#: How far a wave tilts the links, in radians: from the linear range to past the farthest sinusoid.
_SLOPES = np.array([0.05, 0.2, 0.4, 0.6, 0.8, 1.0, 1.3, 1.7])


@dataclass(frozen=True, eq=False)
class Waves:
    """A table of travelling waves by wavelength and size, and what each achieves."""

    shapes: Array  # (wavelengths, N − 1) first harmonics of unit size
    sizes: Array  # (wavelengths, sizes)
    distances: Array
    energies: Array

    @classmethod
    def table(cls, respond: Responder, lengths: Array, sense: float, max_angle: float) -> "Waves":
        """`sense` is the sign of the phase step that swims toward +x."""
        n = len(lengths)
        along = (np.cumsum(lengths) - lengths / 2) / lengths.mean()
        # From just under the three links of the small optimum, to well over the body's length.
        wavelengths = np.geomspace(2.8, 1.7 * n, max(6, n))
        # Even in length along the body, and for unequal links also even in their count.
        places = [along] if np.ptp(lengths) == 0 else [along, np.arange(n)]
        phases = np.vstack([np.outer(2 * np.pi * sense / wavelengths, place) for place in places])
        shapes = np.diff(np.exp(1j * phases), axis=1)
        largest = max_angle / abs(shapes).max(axis=1, keepdims=True)
        sizes = _SLOPES * np.minimum(1, largest / _SLOPES[-1])

        outcomes = swim_sinusoids(respond, sizes[..., None] * shapes[:, None], series(1, True))
        return cls(shapes, sizes, *outcomes)

    def covering(self, distance: float) -> list[Array]:
        """Waves sized to cover `distance`, the cheapest first; after them, those that come near."""
        ranked = []
        for row, (sizes, distances, energies) in enumerate(
            zip(self.sizes, self.distances, self.energies, strict=True)
        ):
            rising = np.cumprod(np.diff(distances, prepend=0) > 0).sum()
            if rising:
                reached = min(distance, distances[rising - 1])
                # Both are nearly constant per distance, so this interpolates well.
                area, cost = (
                    np.interp(reached, distances[:rising], values[:rising] / distances[:rising])
                    for values in (sizes**2, energies)
                )
                # A wave that falls short is charged as if λ were 3, as it is past the peak.
                ranked.append((cost * (distance / reached) ** 3, row, np.sqrt(area * reached)))
        return [self._harmonics(row, size) for _, row, size in sorted(ranked)]

    def peaks(self, weight: float) -> list[Array]:
        """The waves that beat their neighbours at this λ (see goals.py), the best first."""
        with np.errstate(divide="ignore"):
            costs = np.log(self.energies) - weight * np.log(np.maximum(self.distances, 0))
        least = np.pad(costs.min(axis=1), 1, constant_values=np.inf)
        dips = (least[1:-1] < least[:-2]) & (least[1:-1] <= least[2:])
        rows = [row for row in np.argsort(least[1:-1]) if dips[row]]
        return [self._harmonics(row, self.sizes[row, costs[row].argmin()]) for row in rows]

    @property
    def efficient(self) -> float:
        """The distance of the most efficient wave."""
        return float(self.distances.flat[np.argmax(self.distances**2 / self.energies)])

    def _harmonics(self, row: int, size: float) -> Array:
        return np.array([0 * self.shapes[row], size * self.shapes[row]])
