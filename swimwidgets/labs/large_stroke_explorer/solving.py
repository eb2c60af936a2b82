"""The strokes that the explorer's settings ask for."""

from functools import lru_cache

import numpy as np

from ...optimal.large import farthest_stroke, most_efficient_stroke, optimal_stroke
from ...optimal.optimum import Optimum, repeated
from ...optimal.search import search_for
from ...physics.motion import simulate
from ...physics.stroke import Smooth
from ...physics.swimmer import Swimmer

_QUICK_LINKS = 15  # up to here an ordinary stroke is found before anyone could miss it


@lru_cache(maxsize=32)
def optimum(swimmer: Swimmer, family: str, aim: str, distance: float, laps: int | str) -> Optimum:
    """Always a cold solve, so that the answer cannot depend on where the slider has been."""
    if aim == "distance":
        return optimal_stroke(swimmer, distance, family=family, laps=laps)
    lap = (farthest_stroke if aim == "reach" else most_efficient_stroke)(swimmer, family=family)
    return repeated(lap, laps if isinstance(laps, int) else 1, period=1.0)


def preview(swimmer: Swimmer, family: str, distance: float, laps: int | str) -> Optimum | None:
    """The wave with three harmonics that a long search starts from. None if the search is short."""
    long = swimmer.n_links > _QUICK_LINKS
    search = search_for(swimmer, long or family == "centred", np.pi)
    if not isinstance(laps, int):
        peak = search.most_efficient() if long else None
        if peak is None:
            return None
        laps = max(1, round(distance / peak.loop.distance))
    wave = search.cheapest_wave(distance / laps)
    if wave is None or (search.is_ordinary(wave) and not long):
        return None
    motion = simulate(swimmer, Smooth(wave.harmonics, laps=laps), frames=2)
    return Optimum(motion, converged=False, crosses_itself=False)
