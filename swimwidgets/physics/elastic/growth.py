"""How quickly a field magnifies a disturbance, while a magnet points against it.

Radau's method damps every mode that is fast beside its step, even one that should grow. A long
step would therefore hold a magnet in an unstable equilibrium, and call that stable.
"""

from contextlib import suppress
from functools import lru_cache

import numpy as np

from ...basics.checks import Array, SwimError
from .collocation import Spline
from .equations import Equations

_MOST_IN_A_PIECE = 3.0  # e-foldings that one piece follows, to about 1e-4
_MOST_IN_A_PERIOD = np.log(1e7)  # beyond which the solver's own error decides what happens
_MOST_ON_THE_WAY = -np.log(np.finfo(float).eps)  # without a break, before the motion has settled
_UNPREDICTABLE = (
    "The swimmer has no stable motion here: its magnets point against the field for so "
    "long that any tiny disturbance decides when they turn. Try a higher frequency, or a "
    "smaller swing about a steady field that lies along the magnets."
)


def unresolved_growth(equations: Equations, spline: Spline) -> Array:
    """(pieces,) how many times too long each piece is. Up to 1, it follows the growth."""
    durations = np.diff(spline.edges) * equations.period
    return _growth_rates(equations, spline).max(axis=1) * durations / _MOST_IN_A_PIECE


def require_predictable(equations: Equations, spline: Spline, margin: float = 0.0) -> None:
    """Refuse a period in part of which disturbances grow too much to be followed.

    A `margin` lowers the limit on the e-foldings by that share.
    """
    # The worst interval may run into the next period.
    total = np.cumsum(np.tile(_e_foldings(equations, spline), 4 if spline.is_half else 2))
    if (total - np.minimum.accumulate(total))[len(total) // 2 :].max() > (
        1 - margin
    ) * _MOST_IN_A_PERIOD:
        raise SwimError(_UNPREDICTABLE)


def growth_after(equations: Equations, piece: Spline, before: float) -> float:
    """The e-foldings of unbroken growth at the end of `piece`, from those `before` it.

    A body may start in an unstable equilibrium, but even a rounding error takes it away from there
    in `_MOST_ON_THE_WAY`. More than that is refused, without waiting for a periodic motion.
    """
    gained = float(_e_foldings(equations, piece).sum())
    if before + gained > _MOST_ON_THE_WAY:
        raise SwimError(_UNPREDICTABLE)
    return before + gained if gained > 0 else 0.0


def _e_foldings(equations: Equations, spline: Spline) -> Array:
    """Each stage's part of the integral of the growth rate over time."""
    return (_growth_rates(equations, spline) * spline.weights).ravel() * equations.period


@lru_cache(maxsize=1)  # each spline is asked about several times in a row
def _growth_rates(equations: Equations, spline: Spline) -> Array:
    """(pieces, STAGES) the largest λ of R y' = (∂ torques / ∂y) y, or 0 if none is positive."""
    times = Spline.phases(spline.edges) * equations.period
    if not equations.has_compass:
        return 0 * times
    y = spline.stages.reshape(times.size, -1)
    slopes = equations.applied_slopes(times.ravel(), y)
    with suppress(np.linalg.LinAlgError):
        np.linalg.cholesky(-slopes)
        return 0 * times
    inverse_root = np.linalg.inv(np.linalg.cholesky(equations.viscous(y, 0 * y).resistance))
    return np.linalg.eigvalsh(inverse_root @ slopes @ inverse_root.mT)[:, -1].reshape(times.shape)
