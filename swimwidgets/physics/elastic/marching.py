"""Integrates forward in time, accurately enough to tell which periodic motion the body nears."""

import numpy as np

from ...basics.checks import Array, SwimError
from .collocation import MOST_PIECES, STAGES, Spline, newton
from .equations import Equations
from .growth import growth_after, unresolved_growth

_ROUGHNESS = 0.02  # rad: the most that a piece may have
_LONGEST_SKIP = 0.1  # rad
_TOLERANCE = 1e-2  # Newton's. Of 1,700 seeded swimmers, all settle as they do with 1e-4
# Of the few values tried, these took the fewest Newton steps on limp chains in strong fields.
_MOST_STEPS = 5  # Newton's, before a piece is shortened
_MOST_CHANGE = 4  # the factor between the lengths of one piece and the next
_SAFETY = 0.8  # a piece's length, over the longest that is expected to pass


def march(equations: Equations, edges: Array, start: Array, guess: Spline | None) -> Spline:
    """The motion from `start` to the last of `edges`: all at once, if a `guess` leads there."""
    if guess:
        hoped = guess.stages.copy()
        if not equations.has_compass:
            hoped[..., 0] += start[0] - guess.start[0]
        found = newton(equations, Spline(guess.edges, start, hoped), False, _TOLERANCE, _MOST_STEPS)
        # Only a smooth motion is sure to be the one that the body takes.
        smooth = found and found[0].roughness[1:].max(initial=0) < _ROUGHNESS
        if found and smooth and unresolved_growth(equations, found[0]).max() <= 1:
            return found[0]
    return _piece_by_piece(equations, edges, start)


def _piece_by_piece(equations: Equations, edges: Array, start: Array) -> Spline:
    """Each piece is as long as its roughness allows, and none passes over one of `edges`."""
    done, stages = [0.0], list[Array]()
    state, slope = start, 0 * start
    length, growth = edges[1], 0.0
    for edge in edges[1:]:
        while (left := edge - done[-1]) > 0:
            if length < 1e-9 or len(stages) == MOST_PIECES:
                raise SwimError("The motion changes too quickly to integrate. Try a weaker drive.")
            length = left / np.ceil(left / length)
            span = np.array([done[-1], edge - (left - length)])
            tangent = state + (Spline.phases(span) - span[0])[..., None] * slope
            found = newton(equations, Spline(span, state, tangent), False, _TOLERANCE, _MOST_STEPS)
            if not found:
                length /= _MOST_CHANGE
                continue
            piece = found[0]
            if (excess := _excess_length(equations, piece)) <= 1:
                done.append(span[1])
                stages.append(piece.stages[0])
                state, slope = piece.end, piece.slopes[0, -1]
                growth = growth_after(equations, piece, growth)
            length *= _SAFETY / np.clip(excess, 1 / _MOST_CHANGE, _MOST_CHANGE)
    return Spline(np.array(done), start, np.array(stages))


def _excess_length(equations: Equations, piece: Spline) -> float:
    """How many times too long a piece is. Its roughness goes as its length to the power STAGES."""
    excess = (piece.roughness[0] / _ROUGHNESS) ** (1 / STAGES)
    return float(excess if excess > 1 else max(excess, unresolved_growth(equations, piece)[0]))


def skipped_ahead(equations: Equations, last: Spline) -> Array:
    """The state many periods after `last`, if it drifts slowly; or else at its end.

    With the linearised map M of a period and the last change d, the next n periods change it by
    (M + M² + … + Mⁿ) d. n is doubled for as long as that stays small.
    """
    closing, state = equations.closing, last.end.copy()
    change = (last.end - last.start)[closing]
    if not 1e-10 < abs(change).max(initial=0) < _LONGEST_SKIP / 4:
        return state
    if (found := newton(equations, last, False, _TOLERANCE)) is None:
        return state
    power = found[1]
    skip = power @ change
    for _ in range(30):
        if not abs(longer := skip + power @ skip).max() < _LONGEST_SKIP:
            break
        skip, power = longer, power @ power
    state[closing] += skip
    return state
