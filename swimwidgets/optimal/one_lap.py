"""The cheapest single lap for a distance or a turn, up to the limit of reach."""

import math
from collections.abc import Iterable

from ..basics.checks import Array
from .descent import Descent
from .goals import Cheapest
from .optimum import Optimum, Task, simulated
from .projection import projected
from .refinement import refined
from .search import Search


class OutOfReach(Exception):
    """No loop was found to go farther than `advance`."""

    def __init__(self, advance: float) -> None:
        self.advance = advance


def cheapest_lap(search: Search, task: Task, start: Array | None = None) -> Optimum:
    """In the basin of `start`, if that has a stroke for the task."""
    local, advance = search.local, task.advance

    def best_of(candidates: Iterable[Descent | None]) -> Optimum | None:
        exact = [refined(local, rough) for rough in candidates if rough]
        optima = [simulated(found, task) for found in exact if found.cost < math.inf]
        return min(filter(task.is_done_by, optima), key=lambda each: each.energy, default=None)

    if start is not None and (best := best_of([search.nearest(Cheapest(advance), start)])):
        return best
    if search.reaches(advance) and (best := best_of(search.cheapest(advance))):
        return best
    if not search.is_short_of_reach(advance):
        raise OutOfReach(search.reach.advance)
    # A few harmonics fall a little short of the limit of reach, so come back from the limit itself.
    feasible = local.shrunk(search.reach, advance)
    return best_of([feasible]) or simulated(projected(feasible), task)
