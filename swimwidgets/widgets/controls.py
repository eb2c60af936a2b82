"""Controls. Each is a trait of its widget, checks its values, and builds its own ipywidget."""

import math
from collections.abc import Callable, Mapping, Sequence
from numbers import Integral
from typing import Any, TypeVar

import ipywidgets
import traitlets

from ..basics import checks

Method = TypeVar("Method", bound=Callable[..., Any])
Changed = Callable[[Any], None]
_ROUND = [*range(10, 16), *range(16, 30, 2), *range(30, 60, 5), *range(60, 100, 10)]


class Control(traitlets.TraitType[Any, Any]):
    """A parameter of a widget. One that builds nothing is set from Python only."""

    def __init__(self, default: Any, label: str = "") -> None:
        super().__init__(default_value=default)
        self.label = label

    def validate(self, owner: Any, value: Any) -> Any:
        return self._check(str(self.name), value)

    def _check(self, name: str, value: Any) -> Any:
        return value

    def _build(self, changed: Changed) -> ipywidgets.Widget | None:
        """The ipywidget, which tells `changed` each value that the user picks."""
        return None

    def _show(self, widget: ipywidgets.Widget, value: Any) -> None:
        widget.value = value

    def _describe(self, value: Any) -> str:
        return repr(value)

    def _wire(self, widget: ipywidgets.Widget, changed: Changed) -> ipywidgets.Widget:
        widget.description = self.label or self.name
        widget.observe(lambda change: changed(change["new"]), "value")
        return widget


class Given(Control):
    """An object of one `kind`, set from Python."""

    def __init__(self, default: Any, kind: type) -> None:
        super().__init__(default)
        self.kind = kind

    def _check(self, name: str, value: Any) -> Any:
        return checks.instance(name, value, self.kind)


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
        Let Python set a logarithmic slider to 0.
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
    ) -> None:
        super().__init__(default, label)
        self.low, self.high, self.log, self.zero = low, high, log, zero
        self.whole = not log and all(
            isinstance(v, Integral) for v in (default, low, high, step or 1)
        )
        if checks.number("high", high) <= (checks.positive if log else checks.number)("low", low):
            raise checks.refuse("high", high, f"above low, which is {low}")
        self._check("default", default)
        self.step = step or (1 if self.whole else 10 ** math.floor(math.log10((high - low) / 20)))

    def _check(self, name: str, value: Any) -> float:
        if self.whole:
            return checks.whole(name, value, int(self.low), int(self.high))
        if self.zero and checks.number(name, value) == 0:
            return 0.0
        return checks.number(name, value, self.low, self.high)

    def _build(self, changed: Changed) -> ipywidgets.Widget:
        """The browser adds the stops and the live update: see render/canvas/sliders.js."""
        ends = {"min": self.low, "max": self.high}
        if self.whole:
            return self._wire(ipywidgets.IntSlider(continuous_update=False, **ends), changed)
        kind = ipywidgets.FloatSlider
        if self.log:
            kind, ends = ipywidgets.FloatLogSlider, {k: math.log10(v) for k, v in ends.items()}

        def tidied(value: float) -> None:
            """The browser's arithmetic gives 0.9999999999999999 where the student sees 1."""
            changed(min(max(float(f"{value:.10g}"), self.low), self.high))

        return self._wire(kind(step=None, continuous_update=False, **ends), tidied)

    def _stops(self) -> list[float]:
        """In the slider's own coordinate: the value, or its logarithm."""
        if not self.log:
            first, last = math.ceil(self.low / self.step), math.floor(self.high / self.step)
            return [k * self.step for k in range(first, last + 1)]
        decades = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)))
        return [power + math.log10(digits / 10) for power in decades for digits in _ROUND]

    def _show(self, widget: ipywidgets.Widget, value: Any) -> None:
        if not self.whole:
            # A logarithmic slider cannot reach 0: it waits at its low end, and reads "0".
            widget.readout_format = self._format(value)
        if not math.isclose(widget.value, value):  # an echo would tug at the handle in a drag
            widget.value = value

    def _format(self, value: float) -> str:
        if self.log:
            return ".3g" if value > 0 and self.high <= 1e3 else ".0f"
        return (
            f".{max(2, -math.floor(math.log10(self.step)))}f"
            if self.step < 1 or value % 1
            else ".0f"
        )

    def _describe(self, value: Any) -> str:
        return f"{value:.6g}"


class Choice(Control):
    """One of `options`: values, or a mapping of the label shown to its value."""

    def __init__(
        self, default: Any, options: Sequence[Any] | Mapping[str, Any], *, label: str = ""
    ) -> None:
        super().__init__(default, label)
        self.options = (
            dict(options) if isinstance(options, Mapping) else {str(o): o for o in options}
        )
        self._check("default", default)

    def _check(self, name: str, value: Any) -> Any:
        return checks.one_of(name, value, self.options.values())

    def _build(self, changed: Changed) -> ipywidgets.Widget:
        menu = ipywidgets.Dropdown(options=list(self.options))  # labels: None would mean no choice
        return self._wire(menu, lambda label: changed(self.options[label]))

    def _show(self, widget: ipywidgets.Widget, value: Any) -> None:
        widget.index = list(self.options.values()).index(value)


class Switch(Control):
    """True or False."""

    def __init__(self, default: bool, *, label: str = "") -> None:
        super().__init__(default, label)

    def _check(self, name: str, value: Any) -> bool:
        return checks.flag(name, value)

    def _build(self, changed: Changed) -> ipywidgets.Widget:
        return self._wire(ipywidgets.Checkbox(indent=False), changed)


def button(label: str) -> Callable[[Method], Method]:
    """Decorates a widget's method, which a button with this label then calls."""

    def mark(method: Method) -> Method:
        method._button_label = label  # type: ignore[attr-defined]
        return method

    return mark
