"""The cheapest number of laps for a distance.

m laps that each cover Δx / m in T / m cost m² E₁(Δx / m), which is Δx² over the efficiency of one
lap, up to a constant. So the best lap is the one nearest to a peak of efficiency, from below or
from above, and a long distance takes only easy solves.
"""

import math

from ..basics import checks
from ..basics.checks import Array, SwimError
from ..physics.stroke import MAX_LAPS
from .descent import Descent, lowest
from .goals import Cheapest, MostEfficient
from .optimum import Optimum, Task, repeated, simulated
from .refinement import refined
from .search import Search

_CLOSE = 1.03  # rough energies within this factor may change places when they are refined
_SAME = 2e-4  # in cost: two descents this close found one optimum
_MANY = 10  # laps, from which the choice depends on just where a peak is


def with_best_laps(search: Search, task: Task, start: Array | None = None) -> Optimum:
    """Of the candidates that are sound, the cheapest."""
    candidates = _candidates(search, task.advance, start)
    best: Optimum | None = None
    cheapest_sound = math.inf
    for energy, laps, rough in sorted(candidates, key=lambda candidate: candidate[:2]):
        if energy > _CLOSE * cheapest_sound:
            break
        lap_task = task.of_one_lap(laps)
        lap = simulated(refined(search.local, rough), lap_task)
        if lap_task.is_done_by(lap):
            whole = repeated(lap, laps, task.period)
            best = min(whole, best or whole, key=preference)
            if lap.converged and not lap.crosses_itself:
                cheapest_sound = min(cheapest_sound, energy)
    if best is None:
        raise SwimError("The search found no optimum. Try another max_angle or start.")
    return best


def preference(best: Optimum) -> tuple[bool, bool, float]:
    """Lower is better: a sound stroke before a cheap one."""
    return not best.converged, best.crosses_itself, best.energy


def _candidates(
    search: Search, distance: float, start: Array | None
) -> list[tuple[float, int, Descent]]:
    """(rough energy, laps, one lap) on both sides of each peak of efficiency."""
    if start is None:
        peaks = [search.most_efficient, search.most_efficient_folding]
    else:
        peaks = [search.nearest(MostEfficient(), start) or search.most_efficient]
    found: list[tuple[float, int, Descent]] = []
    for index, peak in enumerate(filter(None, peaks)):
        at_best = peak.loop.energy * (distance / peak.advance) ** 2
        if found and at_best > _CLOSE * min(energy for energy, _, _ in found):
            continue
        if peak.penalty.angles.value:  # a rough peak may lie beyond the joint limit
            peak = refined(search.local, peak)
        elif distance > _MANY * peak.advance:
            peak = search.local.continued(peak, max(peak.loop.series.highest, 15), tolerance=1e-7)
        share = distance / peak.advance
        checks.number("The number of laps that this displacement needs", share, 0, MAX_LAPS - 2)
        for laps in {math.ceil(share), max(math.floor(share), 1)}:
            goal = Cheapest(distance / laps)
            if index > 0 or start is not None:
                lap = search.nearest(goal, peak.harmonics)
            else:
                lap = _cheapest_wave(search, goal, peak)
            if lap:
                found.append((laps**2 * lap.loop.energy, laps, lap))
    return found


def _cheapest_wave(search: Search, goal: Cheapest, peak: Descent) -> Descent | None:
    """The better of the peak's own wave and the table's, which may be another."""
    few = [search.nearest(goal, peak.harmonics, highest=3), search.first_guess(goal.advance)]
    optima = list(filter(None, few))
    if len(optima) == 2 and abs(optima[0].cost - optima[1].cost) < _SAME:
        del optima[1]
    # Near the end of a family three harmonics fall short, and seven may still get there.
    starts = [optimum.harmonics for optimum in optima] or [peak.harmonics]
    return lowest(search.nearest(goal, start) for start in starts)
