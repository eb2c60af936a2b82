"""The optimum nearest to a given loop, with as many harmonics as it takes."""

import math
from dataclasses import replace
from functools import partial

import numpy as np
import scipy

from ..basics.checks import Array
from ..physics.drag import ResistiveForce
from ..physics.stroke import Smooth
from ..physics.swimmer import Swimmer
from .descent import Descent, descend
from .goals import Cheapest, Farthest, Multipliers
from .hessians import ExactHessian, SecantHessian, TwoLevelHessian
from .lagrangian import Iterate, Lagrangian, Problem
from .penalties import Penalty
from .projection import projected
from .response import responder
from .series import Loop, series
from .stop import Stop

# The sizes below come from timing both choices on the sweeps of benchmarks/tracks.py.
#: Above these, L-BFGS is quicker than the exact Hessian: clear of the joint limit, and on it.
_MOST_EXACT_UNKNOWNS = 320, 390
_FEW_UNKNOWNS = 10  # to a harmonic: an iteration then costs the same with 7 harmonics or 15
_MOST_UNKNOWNS = 2400  # which 101 links need for the 23 harmonics that resolve a sawtooth's corners
_SAWTOOTH_HARMONICS = 23
_MOST_EXACT_STEPS, _MOST_SECANT_STEPS = 80, 300

#: The tightest tolerance of each kind of descent. The first gives the angles to six digits, and
#: the second the energy to seven.
#: Differences of a costly drag model are good to 1e-7, and a penalty's second derivative jumps.
_EXACT_TOLERANCE, _SECANT_TOLERANCE, _COSTLY_TOLERANCE = 1e-11, 1e-8, 1e-7
_PENALISED_TOLERANCE = 1e-6
_FARTHEST_TOLERANCE = 1e-5  # with many joints, whose local optima differ by far more
#: Beyond so many links, speed is worth the last digits. A large problem's tolerance is then this
#: times the share of the energy in the top harmonics, which is about the series' own error.
_MOST_EXACT_LINKS, _SHARE_OF_TAIL = 31, 2e-4

#: The highest harmonic, and the gain from more that counts as none. Against a limit the harmonics
#: converge slowly and a descent takes many steps, so fewer must do.
_WITHIN_LIMITS, _AT_A_LIMIT = (63, 1e-7), (31, 1e-5)
_RESOLVED = 1e-3  # the gain from more harmonics, up to which a result is called converged
_SINUSOIDAL = 0.03  # the third harmonic's share of the energy, in a wave of up to about 15 links

#: The joint limit's penalty is stiffened by this factor, up to this stiffness, until it is worth
#: less than the share of the distance that is given for few unknowns, and for many.
_STIFFENING, _STIFFEST, _SOFT_PENALTY = 8, 1e4, (2e-6, 1e-4)
_MANY_UNKNOWNS = 1000
_SOFT_EXCESS = 0.01  # and until no joint passes the limit by this share of it

#: λ for the farthest stroke. Away from any limit, the second leaves it short by 1e-6.
_FINAL_WEIGHT_AT_A_LIMIT, _FINAL_WEIGHT = 100.0, 1000.0


class LocalSolver:
    """Descends among the strokes of one swimmer in one family. Distances are in mean links."""

    def __init__(self, swimmer: Swimmer, centred: bool, max_angle: float) -> None:
        self.swimmer, self.centred, self.max_angle = swimmer, centred, max_angle
        self.respond = responder(swimmer)
        #: On average: the centred family has a sine and a cosine for every second harmonic.
        self.unknowns_per_harmonic = (swimmer.n_links - 1) * (1 if centred else 2)
        self._is_long = swimmer.n_links > _MOST_EXACT_LINKS
        #: For any other drag: the resistive swimmer that is most like this one, and far cheaper.
        self.surrogate = None if swimmer._resistive else _resistive_likeness(swimmer)
        self._respond_cheaply = responder(self.surrogate) if self.surrogate else self.respond

    def loop(self, harmonics: Array, highest: int) -> Loop:
        grid = series(highest, self.centred)
        return Loop(self.respond, grid, grid.unknowns(harmonics))

    def descend(
        self,
        start: Iterate,
        multipliers: Multipliers,
        tolerance: float,
        cost_to_beat: float = math.inf,
    ) -> Descent:
        """`descent.descend`, with the Hessian that suits the problem."""
        if not isinstance(goal := start.problem.goal, Cheapest):
            multipliers = multipliers._replace(advance=goal.weight)
        if start.penalty.value:
            far = isinstance(goal, Farthest) and self.unknowns_per_harmonic >= _FEW_UNKNOWNS
            tolerance = max(tolerance, _FARTHEST_TOLERANCE if far else _PENALISED_TOLERANCE)
        here = Lagrangian(start, multipliers)
        if self.surrogate:
            secant = partial(SecantHessian.at, self._surrogates_hessian)
            return descend(here, secant, max(tolerance, _COSTLY_TOLERANCE), _MOST_SECANT_STEPS)
        if self._is_large(start.loop.series.highest, start.penalty):
            secant = partial(SecantHessian.at, TwoLevelHessian)
            return descend(
                here, secant, max(tolerance, _SECANT_TOLERANCE), _MOST_SECANT_STEPS, cost_to_beat
            )
        return descend(here, ExactHessian.at, tolerance, _MOST_EXACT_STEPS, cost_to_beat)

    def continued(
        self,
        found: Descent,
        highest: int,
        problem: Problem | None = None,
        tolerance: float = _EXACT_TOLERANCE,
    ) -> Descent:
        """Go on from `found`, with other harmonics or another problem."""
        start = Iterate(problem or found.problem, self.loop(found.harmonics, highest))
        return self.descend(start, found.multipliers, tolerance)

    def refined(self, rough: Descent) -> Descent:
        """`rough` with more harmonics and a stiffer joint limit, until neither changes it."""
        found, problem = rough, rough.problem
        if isinstance(problem.goal, Farthest):
            weight = _FINAL_WEIGHT_AT_A_LIMIT if rough.penalty.value else _FINAL_WEIGHT
            problem = replace(problem, goal=Farthest(weight))
        elif (
            rough.loop.series.highest == 3
            and self._is_large(7, rough.penalty)
            and rough.loop.tail < _SINUSOIDAL
        ):
            # Many short waves shift along a long body almost freely. L-BFGS is slow to place them.
            here = Lagrangian(rough.iterate, rough.multipliers)
            found = descend(here, ExactHessian.at, 10 * _SECANT_TOLERANCE, _MOST_EXACT_STEPS)

        highest = self._more_harmonics(found, insist=True)
        while True:
            loose = self._is_long and self._is_large(highest, found.penalty)
            tolerance = max(_SHARE_OF_TAIL * found.loop.tail if loose else 0, _EXACT_TOLERANCE)
            found = self.continued(found, highest, problem, tolerance)
            if math.isinf(found.cost):
                return found
            highest, problem = self._more_harmonics(found), _stiffer(found)
            if highest == found.loop.series.highest and problem is found.problem:
                break
        if found.stop is Stop.CONVERGED and found.loop.tail >= _RESOLVED:
            return self._within_max_angle(found, Stop.UNRESOLVED)
        return self._within_max_angle(found, found.stop)

    def shrunk(self, found: Descent, advance: float) -> Descent:
        """The loop of `found`, scaled about its mean shape until it advances only so far."""
        limits, loop = replace(found.problem.limits, curl_allowance=1.0), found.loop
        problem = replace(found.problem, goal=Cheapest(advance), limits=limits)
        swing = loop.x * (loop.series.orders > 0)[:, None]

        def scaled(factor: float) -> Loop:
            return Loop(self.respond, loop.series, loop.x + (factor - 1) * swing)

        factor = 1.0
        if found.advance > advance:
            factor = scipy.optimize.brentq(lambda f: problem.advance(scaled(f)) - advance, 0, 1)
        iterate = Iterate(problem, scaled(factor))
        # Scaling corrects the advance, and the turn is corrected as it was before.
        repairs = np.vstack([swing.ravel(), found.repairs[-1:]])[: len(iterate.constraints)]
        return Descent(iterate, Multipliers(3.0), Stop.SCALED_DOWN, repairs)

    def next_harmonic(self, highest: int) -> int:
        """3, 7, 15, 31, 63. With few unknowns, 7 is skipped."""
        few = self.unknowns_per_harmonic <= _FEW_UNKNOWNS and not self.surrogate
        return max(2 * highest + 1, 15) if few else 2 * highest + 1

    def _more_harmonics(self, found: Descent, insist: bool = False) -> int:
        """The highest harmonic to go on with. It is the present one if more are not worth it."""
        most, negligible = _AT_A_LIMIT if found.penalty.value else _WITHIN_LIMITS
        if found.loop.tail >= _RESOLVED and not self._is_large(47, found.penalty):
            most = max(most, 47)  # a loop in a corner of the joint limits has corners too
        affordable = (_MOST_UNKNOWNS // self.unknowns_per_harmonic - 1) | 1  # which is odd
        most = min(most, max(affordable, _SAWTOOTH_HARMONICS) if self.centred else affordable)
        highest = found.loop.series.highest
        if self._is_long and 2 * found.loop.x.size > _MANY_UNKNOWNS:
            negligible = _AT_A_LIMIT[1]
        if highest >= most or not (insist or found.loop.tail > negligible):
            return highest
        return min(self.next_harmonic(highest), most)

    def _is_large(self, highest: int, penalty: Penalty) -> bool:
        unknowns = self.unknowns_per_harmonic * (highest + 1)
        most = _MOST_EXACT_UNKNOWNS[bool(penalty.angles.value)]
        return unknowns > most and not self.surrogate

    def _surrogates_hessian(self, here: Lagrangian, damping: float) -> ExactHessian:
        problem, loop = here.iterate.problem, here.iterate.loop
        alike = Iterate(problem, Loop(self._respond_cheaply, loop.series, loop.x))
        there = Lagrangian(alike, here.multipliers)
        return ExactHessian.of_merit(there, there.half_hessian(len(loop.x)), damping)

    def _within_max_angle(self, found: Descent, stop: Stop) -> Descent:
        """A penalty always gives a little, so draw its limit in by as much, and a margin."""
        allowed = self.max_angle * (1 - 1e-6)  # a change of timing may add a little
        for attempt in range(8):
            exact = projected(found)
            stroke = Smooth(exact.harmonics)
            if not stroke._passes(allowed):
                return replace(exact, stop=stop)
            limits = found.problem.limits
            inward = 1.2 * (1 + attempt / 2) * (stroke.largest_angle - allowed) + 1e-6 * allowed
            drawn_in = replace(limits, max_angle=limits.max_angle - inward)
            if attempt == 1 and limits.angle_stiffness < _STIFFEST:  # too soft to be followed
                stiffness = min(_STIFFENING**2 * limits.angle_stiffness, 2 * _STIFFEST)
                drawn_in = replace(limits, max_angle=self.max_angle, angle_stiffness=stiffness)
            problem = replace(found.problem, limits=drawn_in)
            found = self.continued(found, found.loop.series.highest, problem)
            if math.isinf(found.cost):
                return found
        loop = Loop(self.respond, exact.loop.series, exact.loop.x * allowed / stroke.largest_angle)
        return replace(exact, iterate=Iterate(exact.problem, loop), stop=Stop.SCALED_DOWN)


def _stiffer(found: Descent) -> Problem:
    """The problem of `found`, with a stiffer joint limit if that would matter."""
    problem, limits, angles = found.problem, found.problem.limits, found.penalty.angles
    costly = angles.value > _SOFT_PENALTY[found.loop.x.size > _MANY_UNKNOWNS]
    far = abs(angles.excess).max() > _SOFT_EXCESS * limits.max_angle
    if not (costly or far) or limits.angle_stiffness > _STIFFEST:
        return problem
    stiffness = _STIFFENING * limits.angle_stiffness
    return replace(problem, limits=replace(limits, angle_stiffness=stiffness))


def _resistive_likeness(swimmer: Swimmer) -> Swimmer:
    """The same body, with the drag ratio of the straight one; or 2, if that would hardly swim."""
    headless = Swimmer(swimmer.n_links, swimmer.link_length, swimmer.drag)
    along, across = headless.resistance(np.zeros(swimmer.n_links - 1)).diagonal()[:2]
    ratio = float(np.clip(across / along, 1e-3, 1e3)) if abs(across / along - 1) > 0.02 else 2.0
    drag = ResistiveForce(ratio, along / swimmer.total_length)
    return Swimmer(swimmer.n_links, swimmer.link_length, drag, swimmer.head)
