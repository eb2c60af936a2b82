"""What the labs of springs share: a result at once, and its curve over one control afterwards."""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np

from ..basics.checks import Array, SwimError
from ..basics.progress import step
from ..physics.drives import Drive
from ..physics.elastic.linear import frequency_response
from ..physics.elastic.motion import simulate_elastic
from ..physics.motion import Motion
from ..physics.swimmer import Swimmer
from ..widgets import Settings

Setup = tuple[Swimmer, Array | float, Drive]
Key = tuple[tuple[str, Any], ...]  # the other controls, with their values
_KEPT = 32  # curves
_ROUNDING = 1e-5  # links; what the solver may leave of a distance that symmetry forbids


class Sweep:
    """The curves over the `values` of one `control`, kept for each setting of the `others`.

    `setup` gives the arguments of `simulate_elastic`, and reads no further control.
    A value of the control must be equivalent to a drive of frequency value ** `exponent`, on the
    swimmer that `setup` gives for the value 1.
    """

    def __init__(
        self,
        setup: Callable[[Settings], Setup],
        control: str,
        values: Array,
        others: tuple[str, ...],
        exponent: float = 1,
    ) -> None:
        self._setup, self._control, self._values, self._others = setup, control, values, others
        self._periods = 1 / values**exponent
        self._exact: dict[Key, Array] = {}
        self._linear = lru_cache(_KEPT)(self._linear_curve)

    def curves(self, settings: Settings) -> tuple[Array, Array | None]:
        """The linear theory's, and the exact one if it is known.

        Their rows are (value, distance, speed, efficiency), with NaN where nothing settles.
        """
        key = self._key(settings)
        return self._linear(key), self._exact.get(key)

    def find_exact_curve(self, settings: Settings) -> bool:
        """False if it was known already."""
        if (key := self._key(settings)) in self._exact:
            return False
        self._exact[key] = self._exact_curve(key)
        if len(self._exact) > _KEPT:
            del self._exact[next(iter(self._exact))]
        return True

    def _key(self, settings: Settings) -> Key:
        return tuple((name, getattr(settings, name)) for name in self._others)

    def _setup_at(self, key: Key, value: float) -> Setup:
        return self._setup(Settings(**dict(key), **{self._control: value}))

    def _linear_curve(self, key: Key) -> Array:
        return self._rows(*frequency_response(*self._setup_at(key, 1.0), self._periods))

    def _exact_curve(self, key: Key) -> Array:
        symmetric = is_symmetric(self._linear(key))
        figures = np.full((len(self._values), 2), np.nan)
        for index, value in enumerate(self._values):
            with step(f"curve, point {index + 1} of {len(figures)}"), suppress(SwimError):
                motion = simulate_elastic(*self._setup_at(key, value), frames=2)
                figures[index] = achieved(motion, symmetric)
        return self._rows(*figures.T)

    def _rows(self, distances: Array, efficiencies: Array) -> Array:
        rows = np.column_stack([self._values, distances, distances / self._periods, efficiencies])
        rows[np.isnan(distances)] = np.nan
        return rows


def is_symmetric(linear: Array) -> bool:
    """Whether the linear theory's curve is zero throughout, as for a body with two like ends."""
    return not linear[:, 1].any()


def achieved(motion: Motion, symmetric: bool) -> list[float]:
    """The distance and the efficiency. Rounding errors would look like peaks on an empty plot."""
    if symmetric and motion.distance < _ROUNDING:
        return [0.0, 0.0]
    return [motion.distance, motion.efficiency]
