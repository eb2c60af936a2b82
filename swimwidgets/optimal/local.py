"""The optimum nearest to a given loop, by the method that suits the size of the problem."""

import math
from dataclasses import replace
from functools import partial

import numpy as np
import scipy

from ..basics.checks import Array
from ..physics.drag import ResistiveForce
from ..physics.swimmer import Swimmer
from .descent import Descent, descend
from .goals import Cheapest, Farthest, Multipliers
from .hessians import ExactHessian, SecantHessian, TwoLevelHessian
from .lagrangian import Iterate, Lagrangian, Problem
from .penalties import Penalty
from .response import responder
from .series import Loop, series
from .stop import Stop

# The sizes come from timing both choices on solves from benchmarks/tracks.py.
#: Above these, L-BFGS is quicker than the exact Hessian: clear of the joint limit, and on it.
_MOST_EXACT_UNKNOWNS, _MOST_EXACT_UNKNOWNS_AT_THE_LIMIT = 320, 390
_FEW_UNKNOWNS = 10  # to a harmonic: an iteration then costs the same with 7 harmonics or 15
_MOST_EXACT_STEPS, _MOST_SECANT_STEPS = 80, 300

# The tightest tolerance of each kind of descent.
_EXACT_TOLERANCE = 1e-11  # the angles to about six digits
_SECANT_TOLERANCE = 1e-8  # the energy to about seven
_COSTLY_TOLERANCE = 1e-7  # as good as the finite differences of another drag model
_PENALISED_TOLERANCE = 1e-6  # a penalty's second derivative jumps, so the last steps are slow
_FARTHEST_TOLERANCE = 1e-5  # with many joints, whose local optima differ by far more


class LocalSolver:
    """Descends among the strokes of one swimmer in one family. Distances are in mean links."""

    def __init__(self, swimmer: Swimmer, centred: bool, max_angle: float) -> None:
        self.swimmer, self.centred, self.max_angle = swimmer, centred, max_angle
        self.respond = responder(swimmer)
        #: On average: the centred family has a sine and a cosine for every second harmonic.
        self.unknowns_per_harmonic = (swimmer.n_links - 1) * (1 if centred else 2)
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
        if self.is_large(start.loop.series.highest, start.penalty):
            secant = partial(SecantHessian.at, TwoLevelHessian)
            tolerance = max(tolerance, _SECANT_TOLERANCE)
            return descend(here, secant, tolerance, _MOST_SECANT_STEPS, cost_to_beat)
        tolerance = max(tolerance, _EXACT_TOLERANCE)
        return descend(here, ExactHessian.at, tolerance, _MOST_EXACT_STEPS, cost_to_beat)

    def continued(
        self,
        found: Descent,
        highest: int,
        problem: Problem | None = None,
        tolerance: float = 0.0,
    ) -> Descent:
        """Go on from `found`, with other harmonics or another problem."""
        start = Iterate(problem or found.problem, self.loop(found.harmonics, highest))
        return self.descend(start, found.multipliers, tolerance)

    def polished(self, found: Descent) -> Descent:
        """Go on from `found` with the exact Hessian, however many unknowns it has."""
        here = Lagrangian(found.iterate, found.multipliers)
        return descend(here, ExactHessian.at, 10 * _SECANT_TOLERANCE, _MOST_EXACT_STEPS)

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

    def is_large(self, highest: int, penalty: Penalty) -> bool:
        """Whether so many harmonics are too many for the exact Hessian of resistive forces."""
        most = _MOST_EXACT_UNKNOWNS_AT_THE_LIMIT if penalty.angles.value else _MOST_EXACT_UNKNOWNS
        return self.unknowns_per_harmonic * (highest + 1) > most and not self.surrogate

    def _surrogates_hessian(self, here: Lagrangian, damping: float) -> ExactHessian:
        problem, loop = here.iterate.problem, here.iterate.loop
        alike = Iterate(problem, Loop(self._respond_cheaply, loop.series, loop.x))
        there = Lagrangian(alike, here.multipliers)
        return ExactHessian.of_merit(there, there.half_hessian(len(loop.x)), damping)


def _resistive_likeness(swimmer: Swimmer) -> Swimmer:
    """The same body, with the drag ratio of the straight one; or 2, if that would hardly swim."""
    headless = Swimmer(swimmer.n_links, swimmer.link_length, swimmer.drag)
    along, across = headless.resistance(np.zeros(swimmer.n_links - 1)).diagonal()[:2]
    ratio = float(np.clip(across / along, 1e-3, 1e3)) if abs(across / along - 1) > 0.02 else 2.0
    drag = ResistiveForce(ratio, along / swimmer.total_length)
    return Swimmer(swimmer.n_links, swimmer.link_length, drag, swimmer.head)
