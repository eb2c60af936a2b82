"""Controls. Each is a trait of its widget, checks its values, and builds its own ipywidget."""

import copy
import html
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Self

import ipywidgets
import traitlets

from ..basics import checks

Changed = Callable[[Any], None]

if TYPE_CHECKING:  # a control may be assigned to any type, as in `n_links: int = Slider(...)`
    _Trait = Any
else:
    _Trait = traitlets.TraitType

_assigned: dict[int, list[str]] = {}  # by the widget's id


@contextmanager
def noting_assignments(widget: object, names: list[str]) -> Iterator[None]:
    """Append to `names` each control of `widget` that the block sets, even to its old value."""
    outermost = id(widget) not in _assigned
    _assigned.setdefault(id(widget), names)
    try:
        yield
    finally:
        if outermost:
            del _assigned[id(widget)]


class Control(_Trait):
    """A parameter of a widget that is set from Python; and the base of those that are seen.

    For a new kind of control, override `build_input` and `update_input`, and perhaps
    `read_input` and `check_value`.

    Parameters
    ----------
    default : any
    label : str
        By default, the control's name in words: "Run time" for ``run_time``.
    check : function, optional
        ``check(name, value)`` returns the value to keep, or raises `SwimError`.

    Attributes
    ----------
    controls_to_reset : mapping of a control's name to a value
        Those controls take these values whenever this one is set.
    always_in_repr : bool
        Set it to False for a control that you add to a widget which is already in use. The repr
        then omits it at its default, so that notes which nbval checks still pass.
    """

    controls_to_reset: Mapping[str, Any] = {}
    always_in_repr = True
    value_in_effect: Callable[[Any, Any], Any] | None = None  # see `Slider`

    def __init__(
        self, default: Any, label: str = "", *, check: Callable[[str, Any], Any] | None = None
    ) -> None:
        super().__init__(default_value=default)
        self.label, self.__check = label, check

    if TYPE_CHECKING:

        def __get__(self, widget: object, kind: type | None = None) -> Any: ...
        def __set__(self, widget: object, value: Any) -> None: ...

    def set(self, obj: Any, value: Any) -> None:
        """How traitlets assigns a value."""
        super().set(obj, value)
        _assigned.get(id(obj), []).append(str(self.name))

    def validate(self, owner: Any, value: Any) -> Any:
        """How traitlets calls `check_value`."""
        return self.check_value(str(self.name), value)

    def check_value(self, name: str, value: Any) -> Any:
        """`value` as it is to be kept. Raises `SwimError` if it will not do."""
        return self.__check(name, value) if self.__check else value

    def build_input(self, changed: Changed) -> ipywidgets.Widget | None:
        """A new ipywidget, which calls `changed` with each value that the user picks."""
        return None

    def read_input(self, picked: Any) -> Any:
        """The value that the user means by what they picked or typed."""
        return picked

    def update_input(self, widget: ipywidgets.Widget, value: Any) -> None:
        """Make the ipywidget show `value`."""
        widget.value = value

    def value_repr(self, value: Any) -> str:
        """`value` in the widget's repr."""
        return repr(value)

    def value_label(self, value: Any) -> str:
        """`value` beside a slider on a web page."""
        return self.value_repr(value).strip("'")

    def connect_input(self, widget: ipywidgets.Widget, changed: Changed) -> ipywidgets.Widget:
        """For `build_input`: give an ipywidget the label, and pass its new values to `changed`."""
        label = label_of(self)
        reads_html = not hasattr(ipywidgets.Checkbox, "description_allow_html")  # ipywidgets 7
        widget.description = html.escape(label) if reads_html else label
        widget.observe(lambda change: changed(change["new"]), "value")
        return widget

    def with_default(self, default: Any) -> Self:
        """A copy of this control that starts at another value."""
        twin = copy.copy(self)
        twin.default_value = self.check_value(str(self.name), default)
        return twin


def label_of(control: Control) -> str:
    """What a control is called, both live and on a web page."""
    words = str(control.name).replace("_", " ").strip()
    is_symbol = len(words.partition(" ")[0]) <= 2  # such as a or dx, which a capital would change
    return control.label or (words if is_symbol else words[0].upper() + words[1:])


class Choice(Control):
    """One of `options`: values, or a mapping of the label shown to its value.

    Parameters
    ----------
    default : any
    options : sequence or mapping
    label : str
    """

    def __init__(
        self, default: Any, options: Sequence[Any] | Mapping[str, Any], *, label: str = ""
    ) -> None:
        super().__init__(default, label)
        if isinstance(options, Mapping):
            self.options = dict(options)
        else:
            self.options = {}
            for option in options:
                name = str(option)
                while name in self.options:  # 1 and "1" would be one entry of the menu
                    name += "′"
                self.options[name] = option
        self.check_value("default", default)

    def check_value(self, name: str, value: Any) -> Any:
        return checks.one_of(name, value, self.options.values())

    def build_input(self, changed: Changed) -> ipywidgets.Widget:
        menu = ipywidgets.Dropdown(options=list(self.options))  # labels: None would mean no choice
        return self.connect_input(menu, lambda label: changed(self.options[label]))

    def update_input(self, widget: ipywidgets.Widget, value: Any) -> None:
        widget.index = list(self.options.values()).index(value)

    def value_label(self, value: Any) -> str:
        return list(self.options)[list(self.options.values()).index(value)]


class Switch(Control):
    """True or False.

    Parameters
    ----------
    default : bool
    label : str
    """

    def __init__(self, default: bool, *, label: str = "") -> None:
        super().__init__(default, label)

    def check_value(self, name: str, value: Any) -> bool:
        return checks.flag(name, value)

    def value_label(self, value: Any) -> str:
        return "on" if value else "off"

    def build_input(self, changed: Changed) -> ipywidgets.Widget:
        return self.connect_input(ipywidgets.Checkbox(indent=False), changed)
