"""Finds the stable periodic motion that the straight body settles into."""

import numpy as np

from ...basics.checks import Array, SwimError
from ...basics.progress import step
from ..drives import smooth_intervals
from ..stroke import fourier_sum
from .collocation import MOST_PIECES, STAGES, Spline, newton
from .equations import Equations
from .growth import require_predictable, unresolved_growth
from .marching import march, skipped_ahead
from .straight import linear_harmonics

_PIECES = 8  # of the period, at first
_MOST_NUMBERS = 12_000_000  # in the maps of all the pieces, which bounds them at 100 MB
_ROUGH, _FINE = 1e-4, 1e-8  # Newton's tolerances, relative to the motion's size
_SMOOTH_ENOUGH, _RESOLVED = 5e-3, 3e-5  # a piece's roughness, on the same scale
_WIDEST_GUESS = 1.5  # rad: about a right angle, beyond which the linear response is not believed
_JUMP = 0.1  # rad: a rougher piece may leap from one motion to another. One that did had 1.3
_MOST_PERIODS = 100
_PAST_THE_START = 3  # the period by which the body has left any unstable equilibrium
_PERIODS_SWUM_IN_FULL = 16  # after which a slow drift is extrapolated
_FORGETS = 1 - 1e-12  # the Floquet multipliers of a stable motion are smaller than this


def settled(equations: Equations, roughness: float = _RESOLVED) -> Spline:
    """Solve for a periodic motion directly. Swim toward it for only as long as it is in doubt.

    A strong drive can have several stable motions, so the one that Newton's method finds need not
    be the one that the straight body comes to.

    If the equations are odd, the first periods are swum by halves, and the result is usually half
    of a period. Whole periods follow if the two halves are far from mirror images of each other,
    or if the motion takes long to settle.
    """
    whole = _first_edges(equations)
    edges = np.append(whole[whole < 0.5 - 1e-9], 0.5) if equations.is_odd else whole
    linear = _linear_guess(equations, edges)
    # Magnets turn no farther than their field, so a larger linear response is of no use.
    saturated = equations.has_compass and np.isclose(abs(linear.stages).max(), _WIDEST_GUESS)
    orbit = None if saturated else _periodic(equations, linear)
    if orbit and _is_stable(orbit[1]) and _is_gentle(equations, orbit[0]):
        return refined(equations, orbit[0], roughness)

    state, last = np.zeros(len(equations.free)), orbit[0] if orbit else None
    period = 0.0
    while (period := period + edges[-1]) <= _MOST_PERIODS:
        with step(f"period {np.ceil(period):.0f}"):
            marched = march(equations, edges, state, last)
            if last and marched.is_half and period % 1 == 0:
                lopsided = abs(marched.next_start - state)[equations.closing].max(initial=0) > 1
                if lopsided or period == _PAST_THE_START:
                    edges, marched, orbit = whole, last.followed_by(marched), None
            if period >= _PAST_THE_START:
                require_predictable(equations, marched)
            if not (orbit and _draws_in(equations, *orbit, marched)) and _is_due(period):
                orbit = _periodic(equations, marched)
            if orbit and _draws_in(equations, *orbit, marched):
                return refined(equations, orbit[0], roughness)
            state, last = marched.next_start, marched
            if period > _PERIODS_SWUM_IN_FULL:
                state = skipped_ahead(equations, marched)
    if orbit and abs(orbit[0].start - state)[equations.closing].max(initial=0) < 1e-6:
        raise SwimError(
            "The swimmer has no stable motion here: its periodic motion is unstable to small "
            "disturbances. Does the steady field oppose its magnets, or is there no steady field?"
        )
    raise SwimError(
        f"The swimmer never settles: after {_MOST_PERIODS} periods its motion still does not "
        "repeat with the drive. Try a weaker drive or stiffer springs."
    )


def refined(equations: Equations, spline: Spline, roughness: float = _RESOLVED) -> Spline:
    """The periodic motion near `spline`, with each piece cut until it is smooth enough."""
    if spline.roughness.max() > roughness * spline.size:
        spline = _cut(equations, spline, roughness)
    while True:
        found = newton(equations, spline, True, _FINE * roughness / _RESOLVED)
        if found is None or not _is_stable(found[1]):
            raise SwimError("The motion is marginally stable here, and may never become periodic.")
        spline = found[0]
        require_predictable(equations, spline)
        if _is_resolved(equations, spline, 2 * roughness * spline.size):
            return spline
        spline = _cut(equations, spline, roughness)


def is_stable_near_straight(equations: Equations) -> bool:
    """Whether a weak drive has a periodic motion near its linear response, which does not grow."""
    guess = _linear_guess(equations, _first_edges(equations))
    found = newton(equations, guess, True, _ROUGH)
    if found is None or abs(found[0].stages - guess.stages).max() > 0.3:
        return False
    return bool(abs(np.linalg.eigvals(found[1])).max() < 1 + 1e-12)


def _first_edges(equations: Equations) -> Array:
    breaks = smooth_intervals(equations.drive)
    return _divided(breaks, np.ceil(_PIECES * np.diff(breaks) - 1e-9), len(equations.free))


def _linear_guess(equations: Equations, edges: Array) -> Spline:
    """The linear response, made smaller if it swings too far to be believed."""
    harmonics = linear_harmonics(equations)[:, equations.free]
    phases = Spline.phases(edges)
    stages = fourier_sum(harmonics, phases.ravel()).real.reshape(*phases.shape, -1)
    stages /= max(abs(stages).max() / _WIDEST_GUESS, 1)
    return Spline(edges, (1 if edges[-1] == 1 else -1) * stages[-1, -1], stages)


def _periodic(equations: Equations, guess: Spline) -> tuple[Spline, Array] | None:
    try:
        found = newton(equations, guess, True, _ROUGH)
        if found and not _is_resolved(equations, found[0], _SMOOTH_ENOUGH * found[0].size):
            found = newton(equations, _cut(equations, found[0], _SMOOTH_ENOUGH / 4), True, _ROUGH)
            if found and not _is_resolved(equations, found[0], _JUMP):
                return None
    except SwimError:  # a wild iterate made the links touch
        return None
    return found


def _is_stable(monodromy: Array) -> bool:
    return bool(abs(np.linalg.eigvals(monodromy)).max(initial=0) < _FORGETS)


def _is_gentle(equations: Equations, orbit: Spline) -> bool:
    """Whether the body stays so nearly straight that it has only the linear theory's motion."""
    times = Spline.phases(orbit.edges).ravel() * equations.period
    values = orbit.stages.reshape(len(times), -1)
    y = equations.completed(times, values, values)[0]
    bend = np.ptp(np.cumsum(np.pad(y[:, 1:], [(0, 0), (1, 0)]), axis=1), axis=1).max()
    return bool(max(bend, equations.has_compass * abs(y[:, 0]).max()) < 1.0)


def _draws_in(equations: Equations, orbit: Spline, monodromy: Array, marched: Spline) -> bool:
    """Whether the body has come to `orbit`, or went toward it as that one's linearisation says.

    With these limits, none of 1,100 random swimmers in strong fields went on to another motion.
    Some did from 0.45 rad away, and some after only the first half of a period from straight.
    """
    closing = equations.closing
    offset = (marched.start - orbit.start)[closing]
    left = (marched.next_start - orbit.start)[closing]
    surprise = abs(left - monodromy @ offset).max(initial=0)
    in_a_period = monodromy @ monodromy if orbit.is_half else monodromy
    gained = abs(offset - in_a_period @ offset).max(initial=0)
    distance = abs(left).max(initial=0)
    too_early = orbit.is_half and not marched.start.any()
    as_predicted = not too_early and distance < 0.2 and surprise < 0.2 * gained
    return _is_stable(monodromy) and bool(distance < 0.05 or as_predicted)


def _is_due(period: float) -> bool:
    """Whether to look for a periodic motion again: often at first, and then seldom."""
    return 1 <= period <= 4 or period % 8 == 0 or period == _MOST_PERIODS


def _is_resolved(equations: Equations, spline: Spline, roughness: float) -> bool:
    return bool(
        spline.roughness.max() <= roughness and unresolved_growth(equations, spline).max() <= 1
    )


def _cut(equations: Equations, spline: Spline, roughness: float) -> Spline:
    """A piece's roughness goes as its length to the power STAGES."""
    excess = spline.roughness / (roughness * (spline.size or 1))
    cuts = np.clip(
        np.ceil(np.maximum(excess ** (1 / STAGES), unresolved_growth(equations, spline))), 1, 8
    )
    return spline.on(_divided(spline.edges, cuts, len(spline.start))) if cuts.max() > 1 else spline


def _divided(edges: Array, cuts: Array, free: int) -> Array:
    most = min(MOST_PIECES, _MOST_NUMBERS // (STAGES * free**2))
    if cuts.sum() > most:
        raise SwimError(
            f"This motion needs more than {most} pieces of a period, the limit for a swimmer of "
            "this size. Use a smoother or weaker drive, or fewer links."
        )
    counts = np.append(0, np.cumsum(np.maximum(cuts, 1)))
    return np.interp(np.arange(counts[-1] + 1), counts, edges)
