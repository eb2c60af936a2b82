"""Families of optimal strokes over a range of displacements."""

import numpy as np
from numpy.typing import ArrayLike

from ..basics import checks
from ..basics.progress import Progress, searching, step
from ..optimal.large import optimal_stroke, require_in_reach
from ..optimal.optimum import Optimum
from ..physics.swimmer import Swimmer


def stroke_family(
    swimmer: Swimmer,
    displacements: ArrayLike,
    period: float = 1.0,
    family: str = "centred",
    *,
    max_angle: float = np.pi,
    progress: Progress = True,
) -> tuple[Optimum, ...]:
    """The optimum for each of `displacements`, each continued from the one before.

    Continuation follows one branch of loops, even where another becomes cheaper.

    Parameters
    ----------
    swimmer : Swimmer
    displacements : (count,) array
        In the order in which they are solved. Small steps keep to one branch.
    period, family, max_angle, progress
        As in `optimal_stroke`.

    Returns
    -------
    tuple of Optimum
        One for each displacement.

    Raises
    ------
    SwimError
        Before any stroke is solved, if the longest displacement is out of reach. If the work
        fails or is interrupted later, the exception's `optima` has those that were finished.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> optima = sw.stroke_family(sw.Swimmer(5), [0.01, 0.05, 0.1])
    >>> [round(best.energy, 1) for best in optima]
    [0.4, 2.0, 4.1]
    """
    wanted = checks.numbers("displacements", displacements, "a list of distances", ndim=(1,))
    found: list[Optimum] = []
    try:
        with searching(progress):
            with step("checking the longest displacement"):
                require_in_reach(swimmer, max(wanted, key=abs, default=0), family, max_angle)
            for index, displacement in enumerate(wanted):
                with step(f"stroke {index + 1} of {len(wanted)}"):
                    start = found[-1].stroke if found else None
                    best = optimal_stroke(
                        swimmer, displacement, period, family, max_angle=max_angle, start=start
                    )
                found.append(best)
    except (Exception, KeyboardInterrupt) as error:
        vars(error)["optima"] = tuple(found)
        if found:
            error.add_note(
                f"{len(found)} of {len(wanted)} strokes were finished. They are this exception's "
                "`optima`, which in a notebook is `sys.last_value.optima`."
            )
        raise
    return tuple(found)
