"""Optimal strokes of any size, by the exact dynamics."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import Any

import numpy as np

from ..basics import checks
from ..basics.checks import Array, SwimError
from ..basics.one_thread import one_thread
from ..basics.progress import Progress, searching
from ..physics.motion import require_fit, simulate
from ..physics.stroke import MAX_LAPS, Smooth, Stroke
from ..physics.swimmer import Swimmer
from .descent import Descent
from .goals import Farthest, MostEfficient
from .laps import preference, with_best_laps
from .one_lap import OutOfReach, cheapest_lap
from .optimum import Optimum, Task, repeated, simulated
from .refinement import refined
from .search import Search, required, search_for
from .small import require_swimmable
from .stop import Stop

MAX_OPTIMISED_LINKS = 151
MAX_OPTIMISED_LINKS_ANY_DRAG = 25  # their derivatives cost N solves at each sample
_OPEN_C = 5.5  # rad, over N: a C shape closes at 2π / N, and this leaves a gap of an eighth of it
FAMILIES = ("centred", "free")


def optimal_stroke(
    swimmer: Swimmer,
    displacement: float = 1.0,
    period: float = 1.0,
    family: str = "centred",
    *,
    max_angle: float = np.pi,
    start: Stroke | None = None,
    progress: Progress = True,
    laps: int | str = 1,
) -> Optimum:
    """The stroke of least energy that covers `displacement` in one `period`, with no net turn.

    Parameters
    ----------
    swimmer : Swimmer
        Of 3 to 151 links; at most 25 with a drag model other than `ResistiveForce`.
    displacement : float
        Its sign picks the sense of the loop: positive swims toward the end of link N.
    period : float
    family : {"centred", "free"}
        Each lap of a centred stroke ends with the mirror image of its first half, as in the paper.
        A free one may go round a bent shape, and is never worse.
    max_angle : float
        The bound on the size of every joint angle, in radians.
    start : Stroke, optional
        Find the optimum nearest to this stroke's loop, and search afresh only if there is none.
    progress : bool or function
        True shows a line of progress once a solve has run for a while. A function is called
        with that text at each iteration, and may raise to stop the solve.
    laps : int or "best"
        How many times to go round the loop in one period. One lap is the paper's problem. With
        "best", the cheapest number is chosen, and every distance is in reach.

    Returns
    -------
    Optimum
        With the `stroke`, its `motion`, whether the search `converged`, and its `stop_reason`.

    Raises
    ------
    SwimError
        If the displacement is out of reach in so many laps. The text names the farthest found.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> best = sw.optimal_stroke(sw.Swimmer(5), displacement=0.5)
    >>> round(best.energy, 2), best.converged
    (31.06, True)

    Three links cannot cover a whole link length in one lap:

    >>> sw.optimal_stroke(sw.Swimmer(3), displacement=1.0, laps="best").laps
    4
    """
    search, guess = _prepare(swimmer, checks.one_of("family", family, FAMILIES), max_angle, start)
    task = Task(
        swimmer,
        checks.positive("period", period),
        search.max_angle,
        checks.number("displacement", displacement),
    )
    return _cheapest(search, task, checked_laps(laps), guess, progress)


def turning_stroke(
    swimmer: Swimmer,
    angle: float,
    max_angle: float = np.pi / 2,
    *,
    period: float = 1.0,
    start: Stroke | None = None,
    progress: Progress = True,
    laps: int | str = 1,
) -> Optimum:
    """The stroke of least energy that turns the swimmer by `angle` in one `period`.

    The displacement is free. The loop lies around a C shape, and usually presses on `max_angle`.
    For a large turn it is a figure of eight round both C shapes, and more `laps` cost less.
    The C closes when N equal links all bend by 2π / N. Resistive forces do not notice that, so
    lower `max_angle` if the result `crosses_itself`. Any other drag model is kept below 5.5 / N.

    Parameters
    ----------
    swimmer : Swimmer
        As in `optimal_stroke`. It can turn even at a drag ratio of 1.
    angle : float
        The net turn in radians, anticlockwise.
    max_angle, period, start, progress, laps
        As in `optimal_stroke`.

    Returns
    -------
    Optimum
        Its `motion.dtheta` is `angle`.

    Raises
    ------
    SwimError
        If the turn is out of reach in so many laps. The text names the largest found.

    Examples
    --------
    >>> import numpy as np
    >>> import swimwidgets as sw
    >>> best = sw.turning_stroke(sw.Swimmer(3), np.radians(10))
    >>> round(best.energy, 2), round(float(np.degrees(best.motion.dtheta)), 3)
    (3.33, 10.0)
    """
    search, guess = _prepare(swimmer, "turning", max_angle, start)
    task = Task(
        swimmer,
        checks.positive("period", period),
        search.max_angle,
        checks.number("angle", angle),
        turning=True,
    )
    return _cheapest(search, task, checked_laps(laps), guess, progress)


def most_efficient_stroke(
    swimmer: Swimmer,
    period: float = 1.0,
    family: str = "centred",
    *,
    max_angle: float = np.pi,
    start: Stroke | None = None,
    progress: Progress = True,
) -> Optimum:
    """The stroke of highest Lighthill efficiency, among those that grow from a travelling wave.

    Parameters
    ----------
    swimmer, period, family, max_angle, start, progress
        As in `optimal_stroke`.

    Returns
    -------
    Optimum
        The search chooses its `distance`.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> best = sw.most_efficient_stroke(sw.Swimmer(3))
    >>> round(best.distance, 3), round(best.efficiency, 4)
    (0.252, 0.0124)
    """
    search, guess = _prepare(swimmer, checks.one_of("family", family, FAMILIES), max_angle, start)
    task = Task(swimmer, checks.positive("period", period), search.max_angle)

    def solve(search: Search) -> Optimum:
        rough = search.most_efficient if guess is None else search.nearest(MostEfficient(), guess)
        found = refined(search.local, required(rough))
        return simulated(found, task)

    with searching(progress), _threads_for(swimmer):
        return _best_in_family(search, solve, lambda best: -best.efficiency, guess)


def farthest_stroke(
    swimmer: Swimmer,
    period: float = 1.0,
    family: str = "centred",
    *,
    max_angle: float = np.pi,
    start: Stroke | None = None,
    progress: Progress = True,
) -> Optimum:
    """The farthest single lap, which is where `optimal_stroke` begins to refuse.

    Its `stop_reason` names the limits that hold it back. Most swimmers press on `max_angle` and on
    the rule for one lap, and have many local optima.

    Three links in the centred family are the exception: their result is the last simple loop that
    grows from the small ellipse. That is the peanut, or under a tight limit the square.
    `optimal_stroke` goes farther with loops of other kinds.

    Parameters
    ----------
    swimmer, period, family, max_angle, start, progress
        As in `optimal_stroke`.

    Returns
    -------
    Optimum
        Its `distance` is the largest that was found.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> round(sw.farthest_stroke(sw.Swimmer(3)).distance, 3)
    0.311
    """
    search, guess = _prepare(swimmer, checks.one_of("family", family, FAMILIES), max_angle, start)
    task = Task(swimmer, checks.positive("period", period), search.max_angle)

    def solve(search: Search) -> Optimum:
        if guess is not None:
            found = refined(search.local, required(search.nearest(Farthest(), guess)))
        elif search.has_peanut:
            found = search.farthest_wave
        else:
            found = search.reach
        return simulated(found, task)

    with searching(progress), _threads_for(swimmer):
        return _best_in_family(search, solve, lambda best: -best.distance, guess)


def farthest_of_any_kind(swimmer: Swimmer, family: str, max_angle: float) -> Optimum:
    """The lap that a refusal names. It is `farthest_stroke`, with no exception for three links."""
    search, task = search_for(swimmer, family, max_angle), Task(swimmer, 1.0, max_angle)
    return simulated(_reach(search), task)


def checked_laps(laps: object) -> int | None:
    """The number of laps, or None for the best."""
    if isinstance(laps, str) and laps == "best":
        return None
    try:
        return checks.whole("laps", laps, 1, MAX_LAPS)
    except SwimError:
        raise checks.refuse(
            "laps", laps, f'a whole number from 1 to {MAX_LAPS:,}, or "best"'
        ) from None


def require_in_reach(swimmer: Swimmer, displacement: float, family: str, max_angle: float) -> None:
    """Refuse as `optimal_stroke` would, without the work of finding the stroke."""
    search, _ = _prepare(swimmer, checks.one_of("family", family, FAMILIES), max_angle, None)
    task = Task(swimmer, 1.0, search.max_angle, displacement)
    with _threads_for(swimmer):
        if displacement and not any(each.reaches(task.advance) for each in _with_centred(search)):
            raise _out_of_reach(task, 1, _reach(search).advance)


def _prepare(
    swimmer: Swimmer, family: str, max_angle: float, start: Stroke | None
) -> tuple[Search, Array | None]:
    """The search for these arguments, and the harmonics of one lap of `start`."""
    resistive = checks.instance("swimmer", swimmer, Swimmer)._resistive
    most = MAX_OPTIMISED_LINKS if resistive else MAX_OPTIMISED_LINKS_ANY_DRAG
    if swimmer.n_links > most:
        wanted = f"at most {most} for a large stroke with {type(swimmer.drag).__name__}"
        raise checks.refuse("n_links", swimmer.n_links, wanted)
    if family != "turning":
        require_swimmable(swimmer)
    elif swimmer.n_links < 3:
        raise SwimError(
            "Two links cannot turn: with one joint, every stroke retraces itself "
            "(the scallop theorem). Use n_links of 3 or more."
        )
    max_angle = checks.number("max_angle (radians)", max_angle, 1e-3, 2 * np.pi)
    if family == "turning" and not resistive:
        max_angle = min(max_angle, _OPEN_C / swimmer.n_links)
    guess = None
    if start is not None:
        require_fit(swimmer, start, "start")
        lap = start.angles(np.arange(256) / 256 * start.period / start.laps)
        guess = checks.instance("start", Stroke.from_samples(lap), Smooth).harmonics
    return search_for(swimmer, family, max_angle), guess


def _cheapest(
    search: Search, task: Task, laps: int | None, guess: Array | None, progress: Progress
) -> Optimum:
    """`task` in so many laps, or with None in the best number."""
    if not task.amount:
        joints = task.swimmer.n_links - 1
        straight = Smooth(np.zeros((1, joints), complex), task.period, laps=laps or 1)
        return Optimum(simulate(task.swimmer, straight), True, False, Stop.NOTHING_TO_DO.value)

    def solve(search: Search) -> Optimum:
        if laps is None:
            return with_best_laps(search, task, guess)
        return repeated(cheapest_lap(search, task.of_one_lap(laps), guess), laps, task.period)

    with searching(progress), _threads_for(task.swimmer):
        cost = preference if laps is None else lambda best: best.energy
        try:
            return _best_in_family(search, solve, cost, guess)
        except OutOfReach as refusal:
            raise _out_of_reach(task, laps or 1, refusal.advance) from None


def _threads_for(swimmer: Swimmer) -> AbstractContextManager[None]:
    """Other drag models solve many small systems, which a second thread only slows down."""
    return nullcontext() if swimmer._resistive else one_thread()


def _with_centred(search: Search) -> list[Search]:
    """A centred stroke is also a free one, so the free family takes the better of the two."""
    if search.family != "free":
        return [search]
    return [search, search_for(search.swimmer, "centred", search.max_angle)]


def _reach(search: Search) -> Descent:
    return max((each.reach for each in _with_centred(search)), key=lambda found: found.advance)


def _best_in_family(
    search: Search,
    solve: Callable[[Search], Optimum],
    cost: Callable[[Optimum], Any],
    guess: Array | None,
) -> Optimum:
    found, refusals = [], []
    for each in _with_centred(search) if guess is None else [search]:
        try:
            found.append(solve(each))
        except OutOfReach as refusal:
            refusals.append(refusal)
    if not found:
        raise max(refusals, key=lambda refusal: refusal.advance)
    return min(found, key=cost)


def _out_of_reach(task: Task, laps: int, advance: float) -> SwimError:
    """`advance` is the most that one lap was found to make."""
    asked, reach = task.amount or 0, laps * advance * task.unit
    count, each = ("one lap", "") if laps == 1 else (f"{laps} laps", f"{laps} laps of ")
    if task.turning:
        what = f"A turn of {asked:g} rad"
        most = f"the best turns by {reach:.6g} rad ({np.degrees(reach):.3g}°)"
        slip = " Is the angle in radians?" if abs(asked) > 2 * np.pi else ""
    else:
        what, most = f"A displacement of {asked:g}", f"the farthest covers {reach:.6g}"
        absurd = abs(asked) > 100 * laps * task.swimmer.total_length
        slip = " Is the displacement in the same unit as link_length?" if absurd else ""
    return SwimError(
        f"{what} is out of reach in {count}. Of the loops that the search found for this swimmer, "
        f"with angles up to {task.max_angle:.4g} rad, {each}{most}. "
        f'Use laps="best" to repeat the loop.{slip}'
    )
