"""Optimal strokes of any size, by the exact dynamics."""

from dataclasses import dataclass

import numpy as np

from ..basics import checks
from ..basics.checks import Array, SwimError
from ..basics.progress import Progress, listening
from ..physics.contact import crosses_itself
from ..physics.drag import ResistiveForce
from ..physics.motion import Motion, as_complex, require_fit, simulate
from ..physics.stroke import Smooth, Stroke
from ..physics.swimmer import Swimmer
from ..physics.timing import constant_power
from .newton import Descent
from .search import Search
from .small import require_swimmable

MAX_LINKS = 151
MAX_LINKS_ANY_DRAG = 9  # other drag models are differenced, at a cost of N² solves a sample
FAMILIES = ("centred", "free")
_ACCURACY = 1e-6  # of the distance, relative, and of the turn, in radians


@dataclass(frozen=True, eq=False, repr=False)
class Optimum:
    """The best stroke that the search found. It is a local optimum, never proven global.

    Attributes
    ----------
    motion : Motion
        The stroke as `simulate` swims it. The figures below are its own, not the optimiser's.
    stroke : Stroke
        One loop a period, with no net turn, at constant power.
    energy, distance, efficiency : float
    converged : bool
        Whether the search came to rest, more harmonics would gain under 0.1 %, and `simulate`
        confirmed the distance and the absence of turn to 1e-6.
    crosses_itself : bool
        Whether links pass through each other, which a real body could not do.
    """

    motion: Motion
    converged: bool
    crosses_itself: bool

    @property
    def stroke(self) -> Stroke:
        return self.motion.stroke

    @property
    def energy(self) -> float:
        return self.motion.energy

    @property
    def distance(self) -> float:
        return self.motion.distance

    @property
    def efficiency(self) -> float:
        return self.motion.efficiency

    def __repr__(self) -> str:
        return (
            f"Optimum(distance={self.distance:.4g}, energy={self.energy:.4g}, "
            f"efficiency={self.efficiency:.4g}, converged={self.converged}, "
            f"crosses_itself={self.crosses_itself})"
        )


def optimal_stroke(
    swimmer: Swimmer,
    displacement: float = 1.0,
    period: float = 1.0,
    family: str = "centred",
    *,
    max_angle: float = np.pi,
    start: Stroke | None = None,
    progress: Progress = True,
) -> Optimum:
    """The stroke of least energy that covers `displacement` in one `period`, with no net turn.

    Parameters
    ----------
    swimmer : Swimmer
        Of 3 to 151 links; at most 9 with a drag model other than `ResistiveForce`.
    displacement : float
        Its sign picks the sense of the loop: positive swims toward the end of link N.
    period : float
    family : "centred" or "free"
        A centred stroke has φ(t + T/2) = −φ(t), as in the paper. A free one may go round a bent
        shape.
    max_angle : float
        The bound on every |φ_k|, in radians.
    start : Stroke, optional
        Find the optimum nearest to this stroke, and search afresh only if there is none.
    progress : bool or function
        True shows a line of progress once a solve has run for a while. A function is called
        with that text at each iteration, and may raise to stop the solve.

    Raises
    ------
    SwimError
        If the displacement is out of reach. The text names the farthest found.
    """
    search, period, guess = _prepare(swimmer, period, family, max_angle, start)
    displacement = checks.number("displacement", displacement)
    distance = abs(displacement) / swimmer.lengths.mean()
    if distance == 0:
        straight = Smooth(np.zeros((1, swimmer.n_links - 1), complex), period)
        return Optimum(simulate(swimmer, straight), True, False)
    with listening(progress):
        rough = search.cheapest(distance, guess)
        best = rough and _finish(search, rough, period, displacement)
        if best and _covers(best, displacement):
            return best
        # Three harmonics fall a little short of the limit, so come back from the limit itself.
        limit = search.refined(search.farthest())
        if distance > limit.loop.distance * (1 + _ACCURACY):
            raise SwimError(
                f"A displacement of {displacement:g} is out of reach. The farthest {family} "
                f"stroke found for this swimmer, with angles up to {search.bound:.4g} rad, covers "
                f"{limit.loop.distance * swimmer.lengths.mean():.6g}."
            )
        nearest = search.retreat(limit, distance)
        best = _finish(search, nearest, period, displacement)
        if _covers(best, displacement):
            return best
        exact = search.shrunk(limit, distance, density=16)  # not an optimum, but it gets there
        return _checked(search, exact, period, displacement)[0]


def most_efficient_stroke(
    swimmer: Swimmer,
    period: float = 1.0,
    family: str = "centred",
    *,
    max_angle: float = np.pi,
    start: Stroke | None = None,
    progress: Progress = True,
) -> Optimum:
    """The stroke of highest Lighthill efficiency. The arguments are those of `optimal_stroke`."""
    search, period, guess = _prepare(swimmer, period, family, max_angle, start)
    with listening(progress):
        rough = search.most_efficient(guess)
        if rough is None:
            raise SwimError("The search found no optimum. Try another max_angle or start.")
        return _finish(search, rough, period)


def farthest_stroke(
    swimmer: Swimmer,
    period: float = 1.0,
    family: str = "centred",
    *,
    max_angle: float = np.pi,
    start: Stroke | None = None,
    progress: Progress = True,
) -> Optimum:
    """The single loop that goes farthest. The arguments are those of `optimal_stroke`.

    For three links it is the peanut. Longer swimmers press against `max_angle` and have many
    local optima, so another `start` may go farther.
    """
    search, period, guess = _prepare(swimmer, period, family, max_angle, start)
    with listening(progress):
        return _finish(search, search.farthest(guess), period)


def _prepare(
    swimmer: Swimmer, period: float, family: str, max_angle: float, start: Stroke | None
) -> tuple[Search, float, Array | None]:
    require_swimmable(swimmer)
    most = MAX_LINKS if isinstance(swimmer.drag, ResistiveForce) else MAX_LINKS_ANY_DRAG
    if swimmer.n_links > most:
        wanted = f"at most {most} for a large stroke with {type(swimmer.drag).__name__}"
        raise checks.refuse("n_links", swimmer.n_links, wanted)
    centred = checks.one_of("family", family, FAMILIES) == "centred"
    search = Search(
        swimmer, centred, checks.number("max_angle (radians)", max_angle, 1e-3, 2 * np.pi)
    )
    guess = None
    if start is not None:
        require_fit(swimmer, start, "start")
        samples = Stroke.from_samples(start.angles(np.arange(256) / 256 * start.period))
        guess = checks.instance("start", samples, Smooth).harmonics
    return search, checks.positive("period", period), guess


def _finish(
    search: Search, found: Descent, period: float, displacement: float | None = None
) -> Optimum:
    """Refine a descent, and sample it more densely for as long as `simulate` disagrees."""
    found = search.refined(found)
    for density in (4, 8):
        best, error = _checked(search, found, period, displacement)
        if error < _ACCURACY / 4 or not found.converged:
            return best
        found = search.resampled(found, density)
    return _checked(search, found, period, displacement)[0]


def _checked(
    search: Search, found: Descent, period: float, displacement: float | None
) -> tuple[Optimum, float]:
    """A descent as the integrator sees it, which shares no code with it, and how they differ."""
    swimmer, power = search.swimmer, found.loop.response.power
    stroke: Stroke = Smooth(_in_standard_form(found.harmonics), period)
    if np.ptp(power) > 1e-4 * power.mean():
        stroke = constant_power(swimmer, stroke)
    motion = simulate(swimmer, stroke)
    if (search.centred or _swims_ahead(motion)) != ((displacement or 1) > 0):
        motion = simulate(swimmer, stroke.reversed())
    expected = abs(displacement or found.loop.distance * swimmer.lengths.mean())
    error = max(abs(motion.distance / expected - 1), abs(motion.dtheta))
    crossing = crosses_itself(swimmer.lengths, stroke.angles(motion.times))
    return Optimum(motion, bool(found.converged and error < _ACCURACY), crossing), error


def _in_standard_form(harmonics: Array) -> Array:
    """Of a loop's mirror images and delays, the one that bends down first and starts as a sine."""
    mean = harmonics[0].real
    if abs(mean).max() > 1e-3 and mean[abs(mean) > abs(mean).max() / 2][0] > 0:
        harmonics = -harmonics
    delay = np.angle(1j * harmonics[1, 0])
    return harmonics * np.exp(-1j * delay * np.arange(len(harmonics)))[:, None]


def _swims_ahead(motion: Motion) -> bool:
    nodes = as_complex(motion.nodes[:-1])
    return bool(((nodes[:, -1] - nodes[:, 0]).sum() * (motion.dx - 1j * motion.dy)).real > 0)


def _covers(best: Optimum, displacement: float) -> bool:
    return abs(best.distance / abs(displacement) - 1) < _ACCURACY
