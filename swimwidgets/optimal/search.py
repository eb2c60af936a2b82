"""Finds a good basin with three harmonics, and then its bottom with as many as it takes."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
import scipy

from ..basics.checks import Array, SwimError
from ..physics.drag import ResistiveForce
from ..physics.stroke import Smooth
from ..physics.swimmer import Swimmer
from .newton import Descent, Goal, descend
from .response import Responder, responder
from .series import Loop, series
from .starts import Waves, bent, scattered

_MOST_UNKNOWNS = 2400  # which bounds the Hessian at 46 MB
_FAR = 50.0  # a price at which energy hardly counts
_FAR_ROOM = 0.25  # for curls; see walls.py
_FARTHEST = 1000.0  # and one at which the distance is short of its limit by 1e-6


@dataclass(frozen=True)
class Search:
    """The strokes of one swimmer in one family, within ±`bound`. Distances are in mean links."""

    swimmer: Swimmer
    centred: bool
    bound: float

    def cheapest(self, distance: float, start: Array | None = None) -> Descent | None:
        """A rough optimum for `distance`, or None if that seems out of reach."""
        goal = Goal(distance, bound=self.bound)
        if start is not None and (found := self.best(goal, [start], 7, as_given=True)):
            return found
        if self._stand_in:
            guess = self._stand_in.cheapest(distance) or self._stand_in.farthest()
            return self.best(goal, [guess.harmonics])
        waves = self._waves.covering(distance)
        found = self._from_waves(goal, waves)
        if found and self._is_ordinary(found):
            return found
        # Near the walls and the limit of reach there are many basins.
        farthest = self.farthest()
        if distance > farthest.loop.distance:  # what gets there only by curling is not one loop
            return found if found and not goal.walls(found.loop).overdrawn else None
        starts = [self.shrunk(farthest, distance).harmonics, *waves[2:3]]
        starts += scattered(self.swimmer.n_links - 1, self.bound, self.centred)
        starts = [found.harmonics, *starts] if found else starts
        return self.best(goal, starts, highest=7) or found or self.retreat(farthest, distance)

    def retreat(self, found: Descent, distance: float) -> Descent:
        """Follow the optima down from `found` to `distance`, in small steps."""
        steps = 1 + int(np.log(found.loop.distance / distance) / 0.05)
        for stop in np.geomspace(found.loop.distance, distance, min(max(steps, 1), 20) + 1)[1:]:
            found = self.shrunk(found, stop)
            better = descend(found.loop, found.goal, 1e-4, found.price)
            found = better if better.converged else found
        return found

    def most_efficient(self, start: Array | None = None) -> Descent | None:
        goal = Goal(price=2.0, bound=self.bound)
        if start is not None:
            return self.best(goal, [start], 7, as_given=True)
        if self._stand_in and (guess := self._stand_in.most_efficient()):
            return self.best(goal, [guess.harmonics])
        # Each number of waves along the body is a basin. Three harmonics flatter the short waves.
        rivals = [self._from_waves(goal, [wave]) for wave in self._waves.peaks(2.0)[:4]]
        for highest, margin in [(7, 0.05), (15, 0.01)]:
            best = _lowest(rivals)
            close = [r for r in rivals if r and best and r.cost < best.cost + margin]
            if len(close) > 1 and self.centred:
                rivals = [self.continued(rival, goal, highest, tolerance=1e-5) for rival in close]
        return _lowest(rivals)

    def shrunk(self, found: Descent, distance: float, density: float = 2.0) -> Descent:
        """The loop of `found`, scaled down until it covers only `distance`, if it covered more."""
        grid = series(found.loop.series.highest, self.centred, density)

        def scaled(factor: float) -> Loop:
            return Loop(self._respond, grid, factor * found.loop.x)

        loop = scaled(1)
        if loop.distance > distance:
            loop = scaled(
                scipy.optimize.brentq(
                    lambda factor: scaled(factor).distance - distance, 0, 1, xtol=1e-12
                )
            )
        return Descent(
            loop, replace(found.goal, distance=distance, price=2.0, room=1.0), price=3.0, torque=0.0
        )

    def farthest(self, start: Array | None = None) -> Descent:
        if start is None and isinstance(self.swimmer.drag, ResistiveForce):
            return _remembered_farthest(self)
        return self._farthest(start)

    def best(
        self, goal: Goal, starts: Iterable[Array], highest: int = 3, as_given: bool = False
    ) -> Descent | None:
        """The lowest of the descents from these harmonics that came to rest.

        Unless the starts are taken `as_given`, those that end up turning the other way are dropped.
        """
        grid, best = series(highest, self.centred), None
        for start in starts:
            with suppress(SwimError):  # the drag model may refuse a shape
                loop = Loop(self._respond, grid, grid.unknowns(start))
                if loop.distance < 0:
                    loop = Loop(self._respond, grid, grid.unknowns(start.conj()))
                if loop.distance > 0:
                    # A challenger need only show that it is ahead. Refinement does the rest.
                    tolerance, rival = (5e-4, best.cost) if best else (1e-4, np.inf)
                    found = descend(loop, goal, tolerance, price=1.5, rival=rival)
                    if (found.converged or goal.price == _FAR) and (
                        as_given or self._runs_forward(found)
                    ):
                        best = _lowest([best, found])
        return best

    def refined(self, rough: Descent) -> Descent:
        """`rough` with more harmonics and harder walls, until neither changes it."""
        joints, per_harmonic = self.swimmer.n_links - 1, 1 if self.centred else 2
        found, goal = rough, rough.goal
        # Against a wall harmonics converge slowly and Newton takes many steps, so fewer must do.
        most, unknowns = (
            (31, _MOST_UNKNOWNS // 3) if goal.walls(rough.loop).penalty else (63, _MOST_UNKNOWNS)
        )
        most = min(most, (unknowns // (joints * per_harmonic) - 1) | 1)
        if not goal.distance and goal.price == _FAR:
            goal = replace(goal, price=2 * _FAR if goal.walls(rough.loop).penalty else _FARTHEST)
        while True:
            before, highest = found, found.loop.series.highest
            # While the arrays are small an iteration costs the same at any size.
            highest = min(most, max(2 * highest + 1, 15 * (joints * per_harmonic <= 10)))
            found = self.continued(found, goal, highest)
            # What more harmonics could still gain: in distance for the farthest, else in energy.
            left = (
                abs(found.loop.distance / before.loop.distance - 1) / 3
                if goal.price > 2
                else found.tail
            )
            if left < (1e-5 if goal.walls(found.loop).penalty else 1e-7) or highest == most:
                break
        found = self._inside(found)
        return replace(found, converged=found.converged and bool(left < 1e-3))

    def resampled(self, found: Descent, density: float) -> Descent:
        """`found` with its integrals taken at more instants."""
        return self._inside(self.continued(found, found.goal, found.loop.series.highest, density))

    def _inside(self, found: Descent) -> Descent:
        """A penalty always gives a little. Stiffen the wall, and then draw it in by as much."""
        goal, limit = found.goal, self.bound * (1 - 1e-6)
        if abs(found.harmonics).sum(axis=0).max() < limit:
            return found
        for _ in range(8):
            overshoot = Smooth(found.harmonics).largest_angle - limit
            if overshoot <= 0:
                return found
            if goal.stiffness < 1e4:
                goal = replace(goal, stiffness=8 * goal.stiffness)
            else:
                goal = replace(goal, bound=goal.bound - 1.2 * overshoot - 1e-6 * limit)
            found = self.continued(
                found, goal, found.loop.series.highest, found.loop.series.density
            )
        overshoot = max(Smooth(found.harmonics).largest_angle / limit, 1)
        return replace(
            found,
            loop=Loop(self._respond, found.loop.series, found.loop.x / overshoot),
            converged=False,
        )

    def continued(
        self,
        found: Descent,
        goal: Goal,
        highest: int,
        density: float = 2.0,
        tolerance: float = 1e-9,
    ) -> Descent:
        grid = series(highest, self.centred, density)
        loop = Loop(self._respond, grid, grid.unknowns(found.harmonics))
        tolerance = max(tolerance, 1e-6) if goal.walls(loop).penalty else tolerance
        return descend(loop, goal, tolerance, found.price, found.torque)

    def _farthest(self, start: Array | None) -> Descent:
        goal = Goal(price=_FAR, bound=self.bound, room=_FAR_ROOM)
        if start is not None:
            found = self.best(goal, [start], 7, as_given=True)
        elif self._stand_in:
            found = self.best(goal, [self._stand_in.farthest().harmonics])
        else:
            starts = [*self._waves.peaks(2.0)[:1], *self._waves.peaks(_FAR)[:2]]
            if not self.centred:
                starts = [
                    replace(self, centred=True).farthest().harmonics,
                    *bent(starts[0], self.bound),
                ]
            if self.bound > np.pi:
                starts.append(replace(self, bound=np.pi).farthest().harmonics)
            found = self.best(goal, starts) or self.best(goal, starts, as_given=True)
        if found is None:
            raise SwimError(
                "The search for the farthest stroke found no optimum. "
                "Try a smaller max_angle, or another start."
            )
        if self.swimmer.n_links == 3:  # a peanut needs no wall at all, whatever its harmonics
            unwalled = self.best(
                replace(goal, room=1.0), [found.harmonics], found.loop.series.highest, as_given=True
            )
            if unwalled and not unwalled.goal.walls(unwalled.loop).penalty:
                return unwalled
        return found

    def _from_waves(self, goal: Goal, waves: list[Array]) -> Descent | None:
        # Unequal links can confine a wave to one part of the body or another.
        found = self.best(goal, waves[: 1 if self.swimmer._equal_links else 8 : 2])
        if self.centred or not waves:
            return found
        joints = self.swimmer.n_links - 1
        zigzags = scattered(joints, self.bound, centred=False)[1::10] * (joints > 2)
        return _lowest([found, self.best(goal, bent(waves[0], self.bound) + zigzags)])

    def _is_ordinary(self, found: Descent) -> bool:
        """Clear of the walls, and with no joint so sharp that the body might rather fold."""
        sharp = self.swimmer.n_links > 3 and abs(found.loop.series.fine @ found.loop.x).max() > 2.3
        return not (sharp or found.goal.walls(found.loop).penalty)

    def _runs_forward(self, found: Descent) -> bool:
        """Three links have huge centred loops that turn the other way: no kin of the peanut."""
        wave = found.harmonics[1]
        return (
            not self.centred or len(wave) > 2 or self._sense * np.vdot(wave[:-1], wave[1:]).imag > 0
        )

    @cached_property
    def _respond(self) -> Responder:
        return responder(self.swimmer)

    @cached_property
    def _sense(self) -> float:
        drag = (self._stand_in or self).swimmer.drag
        assert isinstance(drag, ResistiveForce)
        return float(np.sign(drag.ratio - 1))

    @cached_property
    def _waves(self) -> Waves:
        return Waves.table(self._respond, self.swimmer.lengths, self._sense, self.bound)

    @cached_property
    def _stand_in(self) -> "Search | None":
        """For a costly drag model, a resistive swimmer with the same drag ratio to scout ahead."""
        swimmer = self.swimmer
        if isinstance(swimmer.drag, ResistiveForce):
            return None
        drags = swimmer.resistance(np.zeros(swimmer.n_links - 1)).diagonal()
        scout = Swimmer(swimmer.n_links, swimmer.link_length, ResistiveForce(drags[1] / drags[0]))
        return replace(self, swimmer=scout, bound=min(self.bound, 2.0))


@lru_cache(maxsize=64)
def _remembered_farthest(search: Search) -> Descent:
    return search._farthest(None)


def _lowest(descents: Iterable[Descent | None]) -> Descent | None:
    return min(filter(None, descents), key=lambda found: found.cost, default=None)
