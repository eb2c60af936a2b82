"""The least energy of one lap against its distance, up to where two laps are cheaper."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import scipy

from ..basics.checks import Array, SwimError
from ..basics.progress import step
from ..optimal.descent import Descent
from ..optimal.goals import Cheapest
from ..optimal.lagrangian import Iterate
from ..optimal.refinement import refined
from ..optimal.search import Search

_SHORT = 11  # links, up to which there is room for only one number of waves
_NEAR_THE_END = 4.0  # a λ that a long wave never has where two laps overtake it
_LONG = 21  # links, above which a point takes long enough to have fewer of them
_SEGMENTS = 56  # at least, of a line that is to look smooth


@dataclass(frozen=True, eq=False)
class CostCurve:
    """For links of length 1, c_t = 1 and a period of 1.

    Between its points it is good to about 2 %, since it rounds the corners where one local optimum
    takes over from another. In the free family of a long body those corners can be much sharper.

    Attributes
    ----------
    displacements, energies : arrays
        Of one lap. The last is a little past `overtaken`, or is the end of the wave's family.
    most_efficient : float
        The displacement at the peak of efficiency.
    overtaken : float
        The displacement from which two laps cost less than one.
    reach : float
        Where the wave's family ends, if that is near `overtaken`; else ∞.
    """

    displacements: Array
    energies: Array
    most_efficient: float
    overtaken: float
    reach: float

    def of_laps(self, laps: int) -> tuple[Array, Array]:
        """Smooth (displacements, energies) of so many laps a period: m² E₁(Δx / m)."""
        displacements, energies = self._smoothed
        return laps * displacements, laps**2 * energies

    @cached_property
    def _smoothed(self) -> tuple[Array, Array]:
        knots = np.log(self.displacements)
        gaps = len(knots) - 1
        indices = np.linspace(0, gaps, math.ceil(_SEGMENTS / gaps) * gaps + 1)
        between = np.exp(np.interp(indices, np.arange(len(knots)), knots))
        return between, _interpolation(self.displacements, self.energies)(between)


def cost_curve(search: Search, shortest: float) -> CostCurve:
    """Of the strokes that grow from travelling waves, from about `shortest` up."""
    with step("finding the most efficient stroke"):
        if (peak := search.most_efficient) is None:
            raise SwimError("The search found no most efficient stroke.")
    if peak.penalty.angles.value:  # a rough peak may lie beyond the joint limit
        peak = refined(search.local, peak)
    best, long = peak.advance, search.swimmer.n_links > _LONG
    points = {best: _plotted_energy(search, peak, best)}

    def add(distance: float, found: Descent | None) -> bool:
        if found and (energy := _plotted_energy(search, found, distance)) < np.inf:
            points[distance] = energy
        return distance in points

    def two_laps_gain(distance: Array | float) -> Array:
        energy = _interpolation(*np.transpose(sorted(points.items())))
        return energy(distance) - 4 * energy(distance / 2)

    low = np.geomspace(min(shortest, best / 10), best / 2, 4 if long else 7)
    for distance in [*low, *best * np.array([0.75] if long else [0.65, 0.8, 0.9])]:
        with step(f"curve, at Δx = {distance:.2g}"):
            add(distance, search.first_guess(distance))

    # Upward, in ever smaller steps if the family ends.
    last, stride = peak, best * (0.25 if long else 0.1)
    while stride > best / 100 and two_laps_gain(max(points)) < 0 and max(points) < 3 * best:
        distance = max(points) + stride
        with step(f"curve, at Δx = {distance:.2g}"):
            if search.swimmer.n_links > _SHORT:  # a longer wave may take over
                found = search.first_guess(distance)
            else:
                found = search.nearest(Cheapest(distance), last.harmonics)
        if found and not found.penalty.curls.value and add(distance, found):
            last = found
        else:
            stride /= 2
    # Three links' wave ends in the peanut, just after two laps overtake it. A tight limit can end
    # any wave as soon.
    reach = np.inf
    if search.has_peanut or last.multipliers.advance > _NEAR_THE_END:
        farthest = search.farthest_wave
        reach = farthest.advance
        points = {distance: energy for distance, energy in points.items() if distance < reach}
        if reach < 1.1 * max(points):
            points[reach] = 2 * np.pi * farthest.loop.energy * farthest.loop.retiming_factor

    beyond = np.linspace(best, max(points), 400)
    overtaken = beyond[two_laps_gain(beyond) >= 0].min(initial=max(points))
    displacements, energies = np.transpose(sorted(points.items()))
    return CostCurve(displacements, energies, best, float(overtaken), reach)


def _plotted_energy(search: Search, found: Descent, distance: float) -> float:
    """With as many harmonics as a plot needs; or ∞."""
    same_distance = replace(found.problem, goal=Cheapest(distance))
    found = replace(found, iterate=Iterate(same_distance, found.loop))
    for highest, tail in [(7, 0.02), (15, 0.005)]:
        if found.loop.series.highest < highest and found.loop.tail > tail:
            found = search.local.continued(found, highest, tolerance=1e-4)
    return 2 * np.pi * float(np.exp(found.cost))


def _interpolation(displacements: Array, energies: Array) -> Callable[[Array | float], Array]:
    """The energy grows as Δx for small strokes, and as Δx² near the peak of efficiency.

    So E / Δx is nearly a straight line, and few points are enough for it.
    """
    per_distance = scipy.interpolate.PchipInterpolator(displacements, energies / displacements)
    return lambda distance: distance * per_distance(distance)
