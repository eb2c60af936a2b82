"""Finds the stable periodic motion that the straight body settles into."""

import numpy as np

from ...basics.checks import Array, SwimError
from ...basics.progress import step
from ..stroke import fourier_sum
from .collocation import STAGES, Path, newton
from .equations import Equations
from .linear import linear_harmonics

_PIECES = 8  # of the period, at first
_MOST_NUMBERS = 12_000_000  # in the maps of all the pieces, which bounds them at 100 MB
_MOST_PIECES = 2000
_ROUGH, _FINE = 1e-4, 1e-8  # Newton's tolerances, relative to the motion's size
_SMOOTH_ENOUGH, _RESOLVED = 5e-3, 3e-5  # a piece's roughness, on the same scale
_MOST_PERIODS = 100
_FORGETS = 1 - 1e-12  # the Floquet multipliers of a stable motion are smaller than this


def settled(equations: Equations) -> Path:
    """Solve for a periodic motion directly. Swim toward it for only as long as it is in doubt.

    A strong drive can have several stable motions, so the one that Newton's method finds need not
    be the one that the straight body comes to.
    """
    edges = _first_edges(equations)
    orbit = _periodic(equations, _linear_guess(equations, edges))
    if orbit and _is_stable(orbit[1]) and _is_gentle(equations, orbit[0]):
        return refined(equations, orbit[0])

    state, swum = np.zeros(len(equations.free)), None
    for period in range(1, _MOST_PERIODS + 1):
        with step(f"period {period}"):
            guess = swum or (orbit[0] if orbit else None)
            before, swum = state, _one_period(equations, edges, state, guess)
            state = swum.end
            if not (orbit and _draws_in(equations, *orbit, before, state)) and _is_due(period):
                orbit = _periodic(equations, swum)
            if orbit and _draws_in(equations, *orbit, before, state):
                return refined(equations, orbit[0])
    if orbit and abs(orbit[0].start - state)[_closing(equations)].max(initial=0) < 1e-6:
        raise SwimError(
            "The swimmer has no stable motion here: it stays on one that the least disturbance "
            "would change for good. Does the steady field oppose its magnets, or is there none?"
        )
    raise SwimError(
        f"The swimmer never settles: after {_MOST_PERIODS} periods its motion still does not "
        "repeat with the drive. Try a weaker drive or stiffer springs."
    )


def refined(equations: Equations, path: Path, roughness: float = _RESOLVED) -> Path:
    """The periodic motion near `path`, with each piece cut until it is smooth enough."""
    while True:
        path = _cut(path, roughness)
        if (found := newton(equations, path, True, _FINE)) is None or not _is_stable(found[1]):
            raise SwimError("The swimmer is on the edge of stability here, and may never settle.")
        path = found[0]
        if path.roughness.max() <= 2 * roughness * _size(path):
            return path


def _first_edges(equations: Equations) -> Array:
    breaks = equations.drive._breaks
    return _divided(breaks, np.ceil(_PIECES * np.diff(breaks) - 1e-9), len(equations.free))


def _linear_guess(equations: Equations, edges: Array) -> Path:
    """The linear response, made smaller if it swings too far to be believed."""
    harmonics = linear_harmonics(equations)[:, equations.free]
    phases = Path.phases(edges)
    stages = fourier_sum(harmonics, phases.ravel()).real.reshape(*phases.shape, -1)
    stages /= max(abs(stages).max() / 1.5, 1)
    return Path(edges, stages[-1, -1], stages)


def _periodic(equations: Equations, guess: Path) -> tuple[Path, Array] | None:
    try:
        found = newton(equations, guess, True, _ROUGH)
        if found and found[0].roughness.max() > _SMOOTH_ENOUGH * _size(found[0]):
            found = newton(equations, _cut(found[0], _SMOOTH_ENOUGH / 4), True, _ROUGH)
    except SwimError:  # a wild iterate made the links touch
        return None
    return found


def _one_period(equations: Equations, edges: Array, start: Array, guess: Path | None) -> Path:
    """From `start`: all at once if a `guess` leads there, and else one piece after another."""
    if guess:
        hoped = guess.stages.copy()
        if not equations.has_compass:
            hoped[..., 0] += start[0] - guess.start[0]
        found = newton(equations, Path(guess.edges, start, hoped), False, _ROUGH, most_steps=6)
        # Only a smooth path is sure to be the one that the body takes.
        if found and found[0].roughness[1:].max(initial=0) < 0.02:
            return found[0]
    done, stages, state, ahead = [0.0], [], start, edges[:0:-1].tolist()
    while ahead:
        piece = np.array([done[-1], ahead[-1]])
        resting = Path(piece, state, np.tile(state, (1, STAGES, 1)))
        found = newton(equations, resting, False, _ROUGH, most_steps=7)
        if found and found[0].roughness[0] < 0.02:
            done.append(ahead.pop())
            stages.append(found[0].stages[0])
            state = found[0].end
        elif piece[1] - piece[0] > 1e-9 and len(stages) < _MOST_PIECES:
            ahead.append(piece.mean())
        else:
            raise SwimError("The motion is too violent to follow. Try a weaker drive.")
    return Path(np.array(done), start, np.array(stages))


def _closing(equations: Equations) -> slice:
    return slice(0 if equations.has_compass else 1, None)


def _is_stable(monodromy: Array) -> bool:
    return bool(abs(np.linalg.eigvals(monodromy)).max(initial=0) < _FORGETS)


def _is_gentle(equations: Equations, orbit: Path) -> bool:
    """Whether the body stays so nearly straight that it has only the linear theory's motion."""
    times = Path.phases(orbit.edges).ravel() * equations.period
    values = orbit.stages.reshape(len(times), -1)
    y = equations.completed(times, values, values)[0]
    bend = np.ptp(np.cumsum(np.pad(y[:, 1:], [(0, 0), (1, 0)]), axis=1), axis=1).max()
    return bool(max(bend, equations.has_compass * abs(y[:, 0]).max()) < 1.0)


def _draws_in(
    equations: Equations, orbit: Path, monodromy: Array, before: Array, after: Array
) -> bool:
    """Whether the last period took the body toward `orbit` as that one's linearisation says."""
    closing = _closing(equations)
    offset, left = (before - orbit.start)[closing], (after - orbit.start)[closing]
    surprise = abs(left - monodromy @ offset).max(initial=0)
    gained = abs(offset - monodromy @ offset).max(initial=0)
    near = abs(left).max(initial=0) < 0.05
    return _is_stable(monodromy) and bool(near or surprise < 0.2 * gained)


def _is_due(period: int) -> bool:
    """Whether to look for a periodic motion again: often at first, and then seldom."""
    return period <= 4 or period % 8 == 0 or period == _MOST_PERIODS


def _size(path: Path) -> float:
    return min(float(abs(path.stages).max()), 1.0)


def _cut(path: Path, roughness: float) -> Path:
    """A piece's roughness goes as its length to the power STAGES."""
    excess = path.roughness / (roughness * (_size(path) or 1))
    cuts = np.clip(np.ceil(excess ** (1 / STAGES)), 1, 8)
    return path.on(_divided(path.edges, cuts, len(path.start))) if cuts.max() > 1 else path


def _divided(edges: Array, cuts: Array, free: int) -> Array:
    most = min(_MOST_PIECES, _MOST_NUMBERS // (STAGES * free**2))
    if cuts.sum() > most:
        raise SwimError(
            f"This motion has more detail than the {most} pieces of a period that a swimmer of "
            "this size may have. Use a smoother or weaker drive, or fewer links."
        )
    counts = np.append(0, np.cumsum(np.maximum(cuts, 1)))
    return np.interp(np.arange(counts[-1] + 1), counts, edges)
