"""A number to drag or to type."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from numbers import Integral
from typing import Any

import ipywidgets
import traitlets

from ..basics import checks
from ..basics.checks import SwimError
from .controls import Changed, Control, label_of
from .stops import EvenStops, nearest, round_stops


class Slider(Control):
    """A number from `low` to `high`, to drag or to type.

    Parameters
    ----------
    default, low, high : number
        If all three and the step are ints, so is the value.
    label : str
    step : number, optional
        Between the stops of a drag or an arrow key. A typed value need not lie on one.
    log : bool
        A logarithmic slider, which stops at round numbers.
    zero : bool
        Let a logarithmic slider be set to 0.
    stops : sequence of numbers, optional
        Stop at these and at both ends, evenly spaced along the track.
    tooltip : str
    resets : mapping of a control's name to a value, optional
        Those controls take these values whenever this one is set.
    in_effect : function, optional
        For a widget that sometimes chooses this number itself. ``in_effect(settings, result)``
        returns the number that it chose, or None. The slider shows it, and keeps its own value.
    """

    def __init__(
        self,
        default: float,
        low: float,
        high: float,
        *,
        label: str = "",
        step: float | None = None,
        log: bool = False,
        zero: bool = False,
        stops: Sequence[float] | None = None,
        tooltip: str = "",
        resets: Mapping[str, Any] | None = None,
        in_effect: Callable[[Any, Any], float | None] | None = None,
    ) -> None:
        super().__init__(default, label)
        self.low, self.high, self.log, self.zero = low, high, log, zero
        self.__tooltip, self.controls_to_reset = tooltip, dict(resets or {})
        self.value_in_effect = in_effect
        self.whole = not log and all(
            isinstance(v, Integral) for v in (default, low, high, step or 1)
        )
        if checks.number("high", high) <= (checks.positive if log else checks.number)("low", low):
            raise checks.refuse("high", high, f"above low, which is {low}")
        self.check_value("default", default)
        self.step = step or (1 if self.whole else 10 ** math.floor(math.log10((high - low) / 20)))
        checks.positive("step", self.step)
        self.__given = None
        if stops is not None:
            given = checks.numbers("stops", stops, "a list of numbers", ndim=(1,)).tolist()
            self.__given = [self.check_value("Each of stops", stop) for stop in given]

    def __stops_between(self, low: float, high: float) -> Sequence[float]:
        low = self.check_value("low", low)
        if (high := self.check_value("high", high)) <= low:
            raise checks.refuse("high", high, f"above low, which is {low}")
        if self.__given is not None:
            return sorted({low, high, *(stop for stop in self.__given if low < stop < high)})
        return round_stops(low, high) if self.log else EvenStops(low, high, self.step)

    def check_value(self, name: str, value: Any) -> float:
        if self.whole:
            return checks.whole(name, value, int(self.low), int(self.high))
        if self.zero and checks.number(name, value) == 0:
            return 0.0
        return checks.number(name, value, self.low, self.high)

    def read_input(self, picked: Any) -> float:
        name = f'"{label_of(self)}"'
        value = _typed_number(name, picked) if isinstance(picked, str) else picked
        return self.check_value(name, value)

    def build_input(self, changed: Changed) -> ipywidgets.Widget:
        box = SliderBox(self.__stops_between, self.low, self.high)
        if self.__tooltip:
            trait = (
                "tooltip" if box.track.has_trait("tooltip") else "description_tooltip"
            )  # 8, or 7
            setattr(box.track, trait, self.__tooltip)
        return self.connect_input(box, changed)

    def update_input(self, widget: ipywidgets.Widget, value: Any) -> None:
        widget.show(value)

    def value_repr(self, value: Any) -> str:
        return f"{value:.6g}"


class _Track(ipywidgets.IntSlider):
    # An echo of each step would go out ahead of the picture, and delay it.
    value = traitlets.CInt(0).tag(sync=True, echo_update=False)


class SliderBox(ipywidgets.HBox):
    """A track that counts stops, and a box that holds the number itself.

    An ipywidgets slider rounds every value to its step, even one that was typed or set from
    Python, and writes it back. Here only the handle's place is rounded.

    `value` is the number, or for a moment the text that was typed.
    """

    value = traitlets.Any()
    description = traitlets.Unicode()

    def __init__(
        self, stops_between: Callable[[float, float], Sequence[float]], low: float, high: float
    ) -> None:
        self._stops_between, self.stops = stops_between, stops_between(low, high)
        self.track = _Track(max=len(self.stops) - 1, readout=False)
        self.box = ipywidgets.Text(continuous_update=False)
        super().__init__([self.track, self.box])
        self.add_class("swim-slider")
        traitlets.dlink((self, "description"), (self.track, "description"))
        self.track.observe(lambda change: self._pick(self.stops[change["new"]]), "value")
        self.box.observe(lambda change: self._pick(change["new"]), "value")
        self._showing, self._held, self._next_stops = False, False, self.stops

    def show(self, value: float) -> None:
        self._showing = True
        try:
            index = nearest(self.stops, value)
            exact = self.stops[index] == value or len(f"{value:.12g}") <= 7
            self.value, self.track.value = value, index
            self.box.value = f"{value:.12g}" if exact else f"{value:.5g}"
        finally:
            self._showing = False

    def set_range(self, low: float, high: float) -> None:
        """Change the ends of the track, within the slider's own, and keep the value.

        During a drag this waits for the release, since a browser lets go of a track that changes.
        """
        self._next_stops = self._stops_between(low, high)
        self.set_held(self._held)

    def set_held(self, held: bool) -> None:
        """The pointer has taken hold of the track, or has let go."""
        self._held = held
        if not held and self.stops is not self._next_stops:
            self.stops, self._showing = self._next_stops, True
            self.track.max = len(self.stops) - 1
            self.show(self.value)

    def _pick(self, picked: float | str) -> None:
        if not self._showing:
            self.value = picked


def _typed_number(name: str, text: str) -> float:
    """A decimal comma and a true minus sign are fine."""
    tidy = text.strip().replace("−", "-")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", tidy):
        raise SwimError(
            f"For {name}, {tidy} could mean {tidy.replace(',', '')} or {tidy.replace(',', '.')}. "
            "Type one of those."
        )
    try:
        number = float(tidy.replace(",", "."))
    except ValueError:
        raise checks.refuse(name, text, "a number") from None
    return int(number) if number.is_integer() and abs(number) < 1e15 else number
