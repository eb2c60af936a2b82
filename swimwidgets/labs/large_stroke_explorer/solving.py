"""The strokes that the explorer's settings ask for."""

from functools import lru_cache
from typing import NamedTuple
from weakref import WeakValueDictionary

from ...optimal.goals import Cheapest
from ...optimal.large import (
    farthest_of_any_kind,
    farthest_stroke,
    most_efficient_stroke,
    optimal_stroke,
)
from ...optimal.optimum import Optimum, repeated
from ...optimal.search import Search, search_for
from ...physics.motion import simulate
from ...physics.stroke import Smooth
from ...physics.swimmer import Swimmer

#: Links up to which an ordinary stroke needs no preview, without corners and with them.
_QUICK_LINKS, _QUICK_LINKS_WITH_CORNERS = 15, 11
_CORNERS = 0.05  # the third harmonic's share of the energy, from which many more will be needed
_SIMILAR = 1.5  # a ratio of distances


class Strokes(NamedTuple):
    """The strokes among which the best is sought."""

    swimmer: Swimmer
    family: str
    max_angle: float

    @property
    def search(self) -> Search:
        return search_for(*self)


#: What `optimum` still holds for a set distance, and so needs no preview.
_solved: WeakValueDictionary[tuple[Strokes, float, int | str], Optimum] = WeakValueDictionary()


@lru_cache(maxsize=32)
def optimum(strokes: Strokes, aim: str, distance: float, laps: int | str) -> Optimum:
    """Always a cold solve, so that the answer cannot depend on where the slider has been."""
    swimmer, family, max_angle = strokes
    if aim == "distance":
        best = optimal_stroke(swimmer, distance, family=family, max_angle=max_angle, laps=laps)
        _solved[strokes, distance, laps] = best
        return best
    if aim == "any reach":
        lap = farthest_of_any_kind(*strokes)
    else:
        solve = farthest_stroke if aim == "reach" else most_efficient_stroke
        lap = solve(swimmer, family=family, max_angle=max_angle)
    return repeated(lap, laps if isinstance(laps, int) else 1, period=1.0)


def preview(
    strokes: Strokes, distance: float, laps: int | str, before: Optimum | None = None
) -> Optimum | None:
    """A stroke with few harmonics, to show during a long search. None if the search is short.

    The free family tries many starts, so its preview continues the optimum that was shown `before`.
    """
    swimmer = strokes.swimmer
    if (strokes, distance, laps) in _solved:
        return None
    free = strokes.family == "free"
    if free and before and (rough := _continued(before, strokes, distance, laps)):
        return _unfinished(swimmer, rough)
    long = swimmer.n_links > _QUICK_LINKS
    search = (strokes._replace(family="centred") if long else strokes).search
    if not isinstance(laps, int):
        peak = search.most_efficient if long else None
        if peak is None:
            return None
        laps = max(1, round(distance / peak.advance))
    wave = search.first_guess(distance / laps)
    if wave is None:
        return None
    corners = swimmer.n_links > _QUICK_LINKS_WITH_CORNERS and wave.loop.tail > _CORNERS
    if long or corners or wave.penalty.value or not search.is_ordinary(wave):
        return _unfinished(swimmer, Smooth(wave.harmonics, laps=laps))
    return None


def _continued(
    before: Optimum, strokes: Strokes, distance: float, laps: int | str
) -> Smooth | None:
    """The free optimum in the basin of `before`, if that solved a similar problem."""
    stroke = before.stroke
    assert isinstance(stroke, Smooth)
    same = before.motion.swimmer == strokes.swimmer and laps in (stroke.laps, "best")
    near = before.distance / _SIMILAR < distance < before.distance * _SIMILAR
    if not (same and near) or strokes.swimmer.n_links > _QUICK_LINKS:
        return None
    found = strokes.search.nearest(Cheapest(distance / stroke.laps), stroke.harmonics, highest=3)
    return Smooth(found.harmonics, laps=stroke.laps) if found else None


def _unfinished(swimmer: Swimmer, stroke: Smooth) -> Optimum:
    return Optimum(simulate(swimmer, stroke, frames=2), converged=False, crosses_itself=False)
