"""From a rough optimum to an exact one: more harmonics, and a joint limit that holds."""

import math
from dataclasses import replace

from ..physics.stroke import Smooth
from .descent import Descent
from .goals import Farthest
from .lagrangian import Iterate, Problem
from .local import LocalSolver
from .projection import projected
from .series import Loop
from .stop import Stop

# A loop's `tail`, which is its top harmonics' share of the energy, bounds the gain from more.
_RESOLVED = 1e-3  # the tail up to which a result is called converged
#: The highest harmonic, and the tail that counts as none. Against a limit the harmonics converge
#: slowly and a descent takes many steps, so fewer must do.
_MOST_HARMONICS, _NEGLIGIBLE = 63, 1e-7
_MOST_HARMONICS_AT_A_LIMIT, _NEGLIGIBLE_AT_A_LIMIT = 31, 1e-5
_CORNER_HARMONICS = 47  # which a short body's loop needs in a corner of the joint limits
_SAWTOOTH_HARMONICS = 23  # which the corners of the longest bodies' waves need
_MOST_UNKNOWNS = 2400  # which is 23 harmonics of 101 links
_MANY_UNKNOWNS = 1000  # from which a descent takes tenths of a second
_SINUSOIDAL = 0.03  # the tail of three harmonics, in a wave of up to about 15 links
#: Beyond so many links, speed is worth the last digits. The tolerance is then this share of the
#: tail, which left the energies on the tracks of benchmarks/tracks.py within 0.2 %.
_LONG, _SHARE_OF_TAIL = 31, 2e-4

#: The joint limit's penalty is stiffened by this factor, up to this stiffness, while it is worth
#: more than so much of the advance, or a joint passes the limit by more than this share of it.
_STIFFENING, _STIFFEST = 8, 1e4
_SOFT_PENALTY, _SOFT_PENALTY_OF_MANY, _SOFT_EXCESS = 2e-6, 1e-4, 0.01

#: λ for the farthest stroke. Away from any limit, the second leaves it short by 1e-6.
_FINAL_WEIGHT_AT_A_LIMIT, _FINAL_WEIGHT = 100.0, 1000.0


def refined(local: LocalSolver, rough: Descent) -> Descent:
    """`rough` with more harmonics and a stiffer joint limit, until neither changes it."""
    found, problem = rough, rough.problem
    if isinstance(problem.goal, Farthest):
        weight = _FINAL_WEIGHT_AT_A_LIMIT if rough.penalty.value else _FINAL_WEIGHT
        problem = replace(problem, goal=Farthest(weight))
    elif _is_many_short_waves(local, rough):
        found = local.polished(rough)

    highest = _next_harmonic(local, found, insist=True)
    while True:
        loose = local.swimmer.n_links > _LONG and local.is_large(highest, found.penalty)
        tolerance = _SHARE_OF_TAIL * found.loop.tail if loose else 0.0
        found = local.continued(found, highest, problem, tolerance)
        if math.isinf(found.cost):
            return found
        highest, problem = _next_harmonic(local, found), _stiffer(found)
        if highest == found.loop.series.highest and problem is found.problem:
            break
    unresolved = found.stop is Stop.CONVERGED and found.loop.tail >= _RESOLVED
    return _within_max_angle(local, found, Stop.UNRESOLVED if unresolved else found.stop)


def _is_many_short_waves(local: LocalSolver, rough: Descent) -> bool:
    """They shift along a long body almost freely, and L-BFGS would be slow to place them."""
    before_secant = rough.loop.series.highest == 3 and local.is_large(7, rough.penalty)
    return before_secant and rough.loop.tail < _SINUSOIDAL


def _next_harmonic(local: LocalSolver, found: Descent, insist: bool = False) -> int:
    """The highest harmonic to go on with. It is the present one if more are not worth it."""
    most, negligible, loop = _MOST_HARMONICS, _NEGLIGIBLE, found.loop
    if found.penalty.value:
        most, negligible = _MOST_HARMONICS_AT_A_LIMIT, _NEGLIGIBLE_AT_A_LIMIT
    if loop.tail >= _RESOLVED and not local.is_large(_CORNER_HARMONICS, found.penalty):
        most = max(most, _CORNER_HARMONICS)
    if local.swimmer.n_links > _LONG and 2 * loop.x.size > _MANY_UNKNOWNS:
        negligible = _NEGLIGIBLE_AT_A_LIMIT
    affordable = (_MOST_UNKNOWNS // local.unknowns_per_harmonic - 1) | 1  # which is odd
    most = min(most, max(affordable, _SAWTOOTH_HARMONICS) if local.centred else affordable)

    highest = loop.series.highest
    if highest < most and (insist or loop.tail > negligible):
        return min(local.next_harmonic(highest), most)
    return highest


def _stiffer(found: Descent) -> Problem:
    """The problem of `found`, with a stiffer joint limit if that would matter."""
    problem, limits, angles = found.problem, found.problem.limits, found.penalty.angles
    many = found.loop.x.size > _MANY_UNKNOWNS
    costly = angles.value > (_SOFT_PENALTY_OF_MANY if many else _SOFT_PENALTY)
    far = abs(angles.excess).max() > _SOFT_EXCESS * limits.max_angle
    if not (costly or far) or limits.angle_stiffness > _STIFFEST:
        return problem
    stiffness = _STIFFENING * limits.angle_stiffness
    return replace(problem, limits=replace(limits, angle_stiffness=stiffness))


def _within_max_angle(local: LocalSolver, found: Descent, stop: Stop) -> Descent:
    """A penalty always gives a little, so draw its limit in by as much, and a growing margin."""
    allowed = local.max_angle * (1 - 1e-6)  # a change of timing may add a little
    for attempt in range(8):
        exact = projected(found)
        stroke = Smooth(exact.harmonics)
        if not stroke._passes(allowed):
            return replace(exact, stop=stop)
        limits = found.problem.limits
        if attempt == 1 and limits.angle_stiffness < _STIFFEST:  # it was too soft to be followed
            stiffness = min(_STIFFENING**2 * limits.angle_stiffness, 2 * _STIFFEST)
            limits = replace(limits, max_angle=local.max_angle, angle_stiffness=stiffness)
        else:
            inward = 1.2 * (1 + attempt / 2) * (stroke.largest_angle - allowed) + 1e-6 * allowed
            limits = replace(limits, max_angle=limits.max_angle - inward)
        problem = replace(found.problem, limits=limits)
        found = local.continued(found, found.loop.series.highest, problem)
        if math.isinf(found.cost):
            return found
    loop = Loop(local.respond, exact.loop.series, exact.loop.x * allowed / stroke.largest_angle)
    return replace(exact, iterate=Iterate(exact.problem, loop), stop=Stop.SCALED_DOWN)
