"""Chooses among the basins: which starts to try, and when to stop trying.

Each start is followed downhill with a few harmonics. refinement.py finishes the rough results.
"""

import math
from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property, lru_cache

import numpy as np

from ..basics.checks import Array, SwimError
from ..physics.swimmer import Swimmer
from .descent import Descent, lowest
from .goals import Cheapest, Farthest, Goal, MostEfficient, Multipliers
from .lagrangian import Iterate, Problem
from .local import LocalSolver
from .penalties import STIFFNESS, Limits
from .refinement import refined
from .starts import SwimmingStarts, TurningStarts

_FEW_HARMONICS, _SOME_HARMONICS = 3, 7
_FIRST_MULTIPLIERS = Multipliers(1.5)  # λ is 1 for a small stroke, and 2 for the most efficient
#: Basins that differ by less than the second are not worth telling apart.
_TOLERANCE, _SCREENING_TOLERANCE = 1e-4, 5e-4

#: A turn grows with the mean bend, so it presses on the joint limit far harder than swimming does.
_TURNING_STIFFNESS = 500.0
#: Bending one joint of a longer body costs a smaller share of its energy. So beyond this number of
#: joints the limit starts softer, as their square, or L-BFGS would be slow to learn it.
_STIFF_JOINTS = 10

_SQUARES_CURL = 0.25  # of the rule for one lap, of which a square takes π²/8 − 1 = 0.23

#: An ordinary optimum has no sharper joint. In a seeded scan of swimmers with 4 to 21 links, no
#: other start then won, at drag ratios above 1.
_SHARP = 2.3  # rad
#: Nor does the joint limit cost it more than this share of its energy, so no rival has gained more.
_HINDERED = 1e-3
_STRAINED = 6.0  # a λ that is reached only in the last tenth or so of a family of loops

#: Near the limits, an optimum competes with one that continues from this share of its advance.
_SHORTER = 0.9
#: That one competes likewise, and so on down to an ordinary optimum, or for so many levels. The
#: other families try more starts at each, and so get fewer. Each level is also dearer for a long
#: body, so the levels times the unknowns of one harmonic stay within the effort.
_MOST_LEVELS, _CONTINUATION_EFFORT = {"centred": 6, "free": 3, "turning": 1}, 60
_SAME, _CLOSE = 2e-3, 0.05  # in cost: one optimum; and what refinement has been seen to overturn
#: Three harmonics favour short waves. So candidates whose cost is within a margin of the best are
#: compared again with more: (highest harmonic, margin).
_REFINEMENT_ROUNDS = [(7, _CLOSE), (15, 0.01)]


def search_for(swimmer: Swimmer, family: str, max_angle: float) -> "Search":
    """A resistive swimmer's search is kept, with all that it found. A user's model may change."""
    if local := swimmer._resistive:
        plain = Swimmer(swimmer.n_links, swimmer.link_length, local, swimmer.head)
        return _kept_search(plain, family, max_angle)
    return Search(swimmer, family, max_angle)


class Search:
    """One swimmer's strokes within ±`max_angle`, in the "centred", "free" or "turning" family.

    What it keeps depends only on these three, so no answer depends on earlier questions.
    """

    def __init__(self, swimmer: Swimmer, family: str, max_angle: float) -> None:
        self.swimmer, self.family, self.max_angle = swimmer, family, max_angle
        self.local = LocalSolver(swimmer, family == "centred", max_angle)
        self.first_guess = lru_cache(maxsize=4)(self._first_guess)  # a preview asks for it first

    # The least energy for an advance.

    def _first_guess(self, advance: float) -> Descent | None:
        """The optimum that the likeliest starts lead to, if one of them gets that far."""
        if self._surrogate:
            return self._after_surrogate(Cheapest(advance), self._surrogate.first_guess(advance))
        return self._best_wave(Cheapest(advance), self._starts.likely(advance))

    def is_ordinary(self, found: Descent) -> bool:
        """Clear of the limits and of sharp joints. Other basins are then not worth a try."""
        if self.family == "turning":  # which always presses on the joint limit
            return not _is_strained(found)
        hindered = found.multipliers.advance * found.penalty.value > _HINDERED
        sharpest = abs(found.loop.series.fine @ found.loop.x).max()
        sharp = self.swimmer.n_links > 3 and sharpest > _SHARP
        return not (hindered or sharp or found.penalty.curls.value)

    def reaches(self, advance: float) -> bool:
        """Whether one lap can advance so far. The limit of reach is sought only if it is near."""
        return not _is_strained(self.first_guess(advance)) or bool(self._loops_beyond(advance))

    def is_short_of_reach(self, advance: float) -> bool:
        return advance <= self.reach.advance * (1 + 1e-6)

    def _loops_beyond(self, advance: float) -> list[Descent]:
        """The farthest loops, with curls and without, as far as they pass `advance`."""
        rough = self._farthest_without_curls
        plain = [rough] if rough.advance > advance else []
        if plain and self.family == "turning":  # whose limit of reach takes longer than the rest
            return plain
        return [self.reach, *plain] if self.is_short_of_reach(advance) else []

    def cheapest(self, advance: float, levels: int | None = None) -> list[Descent]:
        """One or two rough optima that may be the best once refined, the more promising first."""
        goal, guess = Cheapest(advance), self.first_guess(advance)
        if guess and self.is_ordinary(guess):
            return [guess]
        if self._surrogate:
            alike = self._surrogate.cheapest(advance) or [self._surrogate.reach]
            return _contenders([guess, self._after_surrogate(goal, alike[0])])

        if levels is None:
            affordable = round(_CONTINUATION_EFFORT / self.local.unknowns_per_harmonic)
            # Three centred links have two basins, and a start for each.
            levels = 0 if self.has_peanut else min(_MOST_LEVELS[self.family], affordable)
        shorter = self.cheapest(_SHORTER * advance, levels - 1) if levels else []
        starts = [found.harmonics for found in [*shorter, guess] if found]
        if _is_strained(guess):
            beyond = self._loops_beyond(advance)
            starts += [self.local.shrunk(far, advance).harmonics for far in beyond]
        highest = self.local.next_harmonic(_FEW_HARMONICS)
        found = self._descents(goal, starts, highest)
        unlikely = self._starts.unlikely(advance)
        found += self._descents(goal, unlikely, highest, rival=lowest(found), only_waves=True)
        return _contenders([*found, self._folding(goal)])

    # The best efficiency.

    @cached_property
    def most_efficient(self) -> Descent | None:
        if self._surrogate:
            return self._after_surrogate(MostEfficient(), self._surrogate.most_efficient)
        candidates = [self._best_wave(MostEfficient(), each) for each in self._starts.efficient()]
        for highest, margin in _REFINEMENT_ROUNDS if self.local.centred else []:
            best = lowest(candidates)
            close = [one for one in candidates if one and best and one.cost < best.cost + margin]
            # Several starts can lead to one optimum, and their advances then agree to 1 %.
            close = list({round(100 * math.log(one.advance)): one for one in close}.values())
            if len(close) > 1:
                candidates = [self.local.continued(one, highest, tolerance=1e-5) for one in close]
        return lowest(candidates)

    @cached_property
    def most_efficient_folding(self) -> Descent | None:
        return self._folding(MostEfficient())

    # The largest advance.

    @cached_property
    def farthest_wave(self) -> Descent:
        """The farthest loop that grows from a travelling wave, refined."""
        found = self._farthest_without_curls
        freed = self.nearest(Farthest(), found.harmonics, _FEW_HARMONICS)
        if freed and not (self.has_peanut and freed.penalty.value):
            found = freed
        return refined(self.local, found)

    @cached_property
    def _farthest_without_curls(self) -> Descent:
        """With three harmonics. Allowed curls from the start, an ascent would spend all on them."""
        goal = Farthest(curl_allowance=_SQUARES_CURL)
        if self._surrogate:
            return required(self._after_surrogate(goal, self._surrogate._farthest_without_curls))
        starts = self._starts.farthest()
        if self.family == "free":
            starts.append(search_for(self.swimmer, "centred", self.max_angle).reach.harmonics)
        if self.max_angle > np.pi:
            starts.append(search_for(self.swimmer, self.family, np.pi).farthest_wave.harmonics)
        return required(self._best_wave(goal, starts) or lowest(self._descents(goal, starts)))

    @property
    def has_peanut(self) -> bool:
        """Only for three links do the centred waves have a farthest one that is a simple loop."""
        return self.swimmer.n_links == 3 and self.family == "centred"

    @cached_property
    def reach(self) -> Descent:
        """The farthest loop of any kind, refined."""
        best = self._farther(self.farthest_wave, self._folding(Farthest()))
        if best.problem.limits.curl_allowance < 1:
            best = self._farther(best, self.nearest(Farthest(), best.harmonics))
        # `reaches` trusts a first guess that is at ease, so none may be at ease beyond the reach.
        if self.family == "free" and (guess := self.first_guess(best.advance)):
            best = self._farther(best, self.nearest(Farthest(), guess.harmonics))
        return best

    def _farther(self, best: Descent, rough: Descent | None) -> Descent:
        rival = refined(self.local, rough) if rough else best
        return rival if rival.advance > best.advance else best

    # What all the goals share.

    def problem(self, goal: Goal) -> Problem:
        turning = self.family == "turning"
        softening = min(1, _STIFF_JOINTS / (self.swimmer.n_links - 1)) ** 2
        stiffness = softening * (_TURNING_STIFFNESS if turning else STIFFNESS)
        allowance = goal.curl_allowance if isinstance(goal, Farthest) else 1.0
        return Problem(goal, Limits(self.max_angle, stiffness, allowance), turning)

    def nearest(self, goal: Goal, start: Array, highest: int = _SOME_HARMONICS) -> Descent | None:
        """The optimum in the basin of `start`."""
        return lowest(self._descents(goal, [start], highest))

    def _best_wave(self, goal: Goal, starts: list[Array]) -> Descent | None:
        return lowest(self._descents(goal, starts, only_waves=True))

    def _folding(self, goal: Goal) -> Descent | None:
        """The optimum from fold to fold. Three links can push that through themselves, in vain."""
        starts = [] if self._surrogate else self._starts.folding()
        found = lowest(self._descents(goal, starts, _SOME_HARMONICS))
        if found is None or self.swimmer.n_links > 3:
            return found
        shapes = found.loop.series.fine @ found.loop.x
        within = shapes.clip(-0.999 * np.pi, 0.999 * np.pi)  # refinement will see to that
        return None if self.swimmer._crosses_itself(within) else found

    def _descents(
        self,
        goal: Goal,
        starts: Iterable[Array],
        highest: int = _FEW_HARMONICS,
        rival: Descent | None = None,
        only_waves: bool = False,
    ) -> list[Descent]:
        """From each start. A later one need only show that it beats the best so far."""
        problem, descents = self.problem(goal), []
        for start in starts:
            with suppress(SwimError):  # the drag model may refuse a shape
                loop = self.local.loop(start, highest)
                if problem.advance(loop) < 0:
                    loop = self.local.loop(start.conj(), highest)  # the same loop, run backwards
                if not problem.advance(loop) > 0:
                    continue
                effort = (_SCREENING_TOLERANCE, rival.cost) if rival else (_TOLERANCE, math.inf)
                found = self.local.descend(Iterate(problem, loop), _FIRST_MULTIPLIERS, *effort)
                if not only_waves or self._starts.is_wave(found.harmonics):
                    descents.append(found)
                    rival = lowest([rival, found])
        return descents

    @cached_property
    def _starts(self) -> SwimmingStarts | TurningStarts:
        if self.family == "turning":
            return TurningStarts(self.swimmer, self.max_angle)
        return SwimmingStarts(self.swimmer, self.local.centred, self.max_angle)

    @cached_property
    def _surrogate(self) -> "Search | None":
        """A costly drag model takes its starts from a resistive one, kept clear of contact."""
        if likeness := self.local.surrogate:
            return search_for(likeness, self.family, min(self.max_angle, 2.0))
        return None

    def _after_surrogate(self, goal: Goal, guess: Descent | None) -> Descent | None:
        return guess and self.nearest(goal, guess.harmonics, _FEW_HARMONICS)


_kept_search = lru_cache(maxsize=32)(Search)


def required(found: Descent | None) -> Descent:
    if found is None:
        raise SwimError("The search found no optimum. Try another max_angle or start.")
    return found


def _is_strained(guess: Descent | None) -> bool:
    """Whether the advance that `guess` was asked for may be near the limit of reach, or past it."""
    if guess is None or guess.penalty.curls.value:
        return True
    return bool(guess.penalty.angles.value) and guess.multipliers.advance > _STRAINED


def _contenders(descents: list[Descent | None]) -> list[Descent]:
    """The best, and the next different optimum if that is close."""
    if (best := lowest(descents)) is None:
        return []
    second = lowest(each for each in descents if each and each.cost > best.cost + _SAME)
    return [best, second] if second and second.cost < best.cost + _CLOSE else [best]
