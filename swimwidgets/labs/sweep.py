"""What the labs of springs share: a result at once, and its curve over one control afterwards."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np

from ..basics.checks import Array, SwimError
from ..basics.progress import step
from ..physics.drives import Drive
from ..physics.elastic.linear import linear_response
from ..physics.elastic.motion import simulate_elastic
from ..physics.motion import Motion
from ..physics.swimmer import Swimmer
from ..widgets.base import SwimWidget
from ..widgets.outcome import Outcome
from ..widgets.updating import Settings

Setup = tuple[Swimmer, Array | float, Drive]
_KEPT = 32  # curves
_ROUNDING = 1e-5  # links; what the solver may leave of a distance that symmetry forbids


class SweepingWidget(SwimWidget):
    """Its `_setup` gives the arguments of `simulate_elastic`, and `_swept` names one control."""

    slow = True
    _has_stroke = True
    _swept: str
    _sweep: Array  # that control's values on the curves

    def __init__(self, *values: Any, **named: Any) -> None:
        self._exact: dict[tuple[Any, ...], Array] = {}
        self._linear = lru_cache(_KEPT)(lambda key: self._swept_through(key, _linear_figures))
        super().__init__(*values, **named)

    def _setup(self, settings: Settings) -> Setup:
        raise NotImplementedError

    def _curves(self, settings: Settings) -> tuple[Array, Array | None]:
        """The linear theory's, and the exact one if it is known. See `_swept_through`."""
        key = self._key(settings)
        return self._linear(key), self._exact.get(key)

    def _outcomes(self, settings: Settings) -> Iterator[Outcome]:
        yield self._attempt(settings)
        if (key := self._key(settings)) not in self._exact:
            symmetric = is_symmetric(self._linear(key))
            curve = self._swept_through(
                key, lambda *setup: achieved(simulate_elastic(*setup, frames=2), symmetric)
            )
            self._exact = dict(list(self._exact.items())[-_KEPT:]) | {key: curve}
            yield self._attempt(settings)

    def _key(self, settings: Settings) -> tuple[Any, ...]:
        return tuple(item for item in vars(settings).items() if item[0] != self._swept)

    def _swept_through(self, key: tuple[Any, ...], figures: Callable[..., list[float]]) -> Array:
        """Rows of (value, distance, speed, efficiency), with NaN where nothing settles."""
        rows = np.full((len(self._sweep), 4), np.nan)
        for index, value in enumerate(self._sweep):
            with step(f"curve, point {index + 1} of {len(rows)}"), suppress(SwimError):
                setup = self._setup(Settings(**dict(key), **{self._swept: value}))
                distance, efficiency = figures(*setup)
                rows[index] = value, distance, distance / setup[2].period, efficiency
        return rows


def _linear_figures(*setup: Any) -> list[float]:
    response = linear_response(*setup)
    return [abs(response.displacement), response.efficiency]


def is_symmetric(linear: Array) -> bool:
    """Whether the linear theory's curve is zero throughout, as for a body with two like ends."""
    return not linear[:, 1].any()


def achieved(motion: Motion, symmetric: bool) -> list[float]:
    """The distance and the efficiency. Rounding errors would look like peaks on an empty plot."""
    if symmetric and motion.distance < _ROUNDING:
        return [0.0, 0.0]
    return [motion.distance, motion.efficiency]
