"""The stops of a widget's controls on a page with no kernel, and a scene for each combination."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from numbers import Real
from typing import Any

import numpy as np

from ..basics import checks, progress
from ..basics.disk import require_size
from ..basics.one_thread import one_thread
from ..render import page
from .controls import Choice, Control, Switch, label_of
from .form import Form, Settings
from .snapshot import Snapshot
from .stops import nearest
from .updater import Updater

Vary = Mapping[str, Collection[Any]]

#: What the default stops may cost in all, judged by the present scene. Three may cost it each.
_BYTES, _SECONDS = 1_000_000, 10


@dataclass(frozen=True)
class Stops:
    """The values of one control, and the name that the page shows for each.

    `origin` is the value that the control had when they were chosen.
    """

    values: list[Any]
    names: list[str]
    origin: Any = None

    @classmethod
    def of(cls, control: Control, values: list[Any]) -> "Stops":
        return cls(values, [control.value_label(value) for value in values])

    def including(self, value: Any, name: str) -> "Stops":
        """With one more stop, unless `value` is one. Numbers that rise or fall still do."""
        values, names, place = self.values, self.names, len(self.values)
        if any(_same(value, each) for each in values):
            return self
        if all(map(_is_number, [value, *values])):
            sign = 1 if values[0] <= values[-1] else -1
            place = next((i for i, v in enumerate(values) if sign * v > sign * value), place)
        return Stops(
            [*values[:place], value, *values[place:]], [*names[:place], name, *names[place:]]
        )


def checked_stops(form: Form, vary: Vary) -> dict[str, Stops]:
    """The stops that a user asked for: for each control, a list or a mapping of name to value."""
    stops, present = {}, form.settings()
    for name, given in checks.instance("vary", vary, Mapping).items():
        control = form.controls[checks.one_of("Each key of vary", name, form.controls)]
        if isinstance(given, str) or not np.iterable(given) or not isinstance(given, Collection):
            raise checks.refuse(f"vary[{name!r}]", given, "a list of values")
        checks.whole(f"The number of values in vary[{name!r}]", len(given), 1, page.MAX_SCENES)
        listed = given.values() if isinstance(given, Mapping) else given
        values = [control.check_value(name, value) for value in listed]
        names = map(control.value_label, values) if listed is given else map(str, given)
        stops[name] = Stops(values, list(names), getattr(present, name))
    checks.whole("The number of scenes", _count(stops), 1, page.MAX_SCENES)
    return stops


def chosen_stops(snapshot: Snapshot) -> dict[str, Stops] | None:
    """Those of `vary`, if it was called, with the value of each control that has been set since."""
    stops, present = snapshot.updater.stops, vars(snapshot.settings)
    if stops is None:
        return None
    moved = [name for name, each in stops.items() if not _same(each.origin, present[name])]
    return with_present_values(snapshot, stops, moved)


def with_present_values(
    snapshot: Snapshot, stops: Mapping[str, Stops], names: Collection[str] | None = None
) -> dict[str, Stops]:
    """`stops`, in which the controls of these `names`, or all, can be where they are now.

    If that makes too many scenes, the present value is the control's only stop.
    """
    widened = dict(stops)
    for name in stops if names is None else names:
        control, value = snapshot.updater.form.controls[name], getattr(snapshot.settings, name)
        is_short = isinstance(control, Choice) or isinstance(value, Real | str)
        label = control.value_label(value) if is_short else "as saved"
        widened[name] = stops[name].including(value, label)
        if _count(widened) > page.MAX_SCENES:
            widened[name] = Stops([value], [label])
    return widened


def default_stops(updater: Updater) -> dict[str, Stops]:
    """Five stops for the first control and three for the second, or fewer if scenes are costly.

    Sliders come before menus and switches. A slow widget varies only its first control.
    A slider whose value the widget has chosen itself is left out.
    """
    form, outcome = updater.form, updater.outcome(complete=True)
    size, seconds = len(page.embed([outcome.payload])), max(outcome.seconds, 1e-3)
    affordable = min(_BYTES / size, _SECONDS / seconds)
    if affordable >= 15 and not updater.widget.slow:
        counts = [5, 3]
    else:
        counts = [5] if affordable >= 5 else [3] if affordable >= 1 else []
    menus = [name for name in form.inputs if isinstance(form.controls[name], Choice | Switch)]
    shown = [name for name in [*form.sliders, *menus] if form.inputs[name].layout.display != "none"]
    shown = [name for name in shown if name not in form.overruled]
    stops = {}
    for name, count in zip(shown, counts, strict=False):
        control, present = form.controls[name], getattr(updater.widget, name)
        if name in form.sliders:
            track = form.sliders[name].stops
            here = nearest(track, present)
            indices = _around(here, len(track), count, step=max(1, round(len(track) / 7)))
            values = [present if i == here else control.read_input(track[i]) for i in indices]
        else:
            options = [*control.options.values()] if isinstance(control, Choice) else [False, True]
            values = [options[i] for i in _around(options.index(present), len(options), count)]
        stops[name] = Stops.of(control, values)
    return stops


def _around(here: int, length: int, count: int, step: int = 1) -> list[int]:
    """The `count` indices nearest to `here` that are ends or whole steps from it, in order."""
    reachable = sorted({0, *range(here % step, length, step), length - 1})
    return sorted(sorted(reachable, key=lambda index: abs(index - here))[:count])


def player_data(snapshot: Snapshot, stops: Mapping[str, Stops]) -> str:
    """The data of a player, with a control for each of `stops`. The widget is untouched."""
    updater = snapshot.updater
    controls = [
        _described(updater.form.controls[name], each, getattr(snapshot.settings, name))
        for name, each in stops.items()
    ]
    payloads, size, count = [], 0.0, _count(stops)
    for index, settings in enumerate(_combinations(snapshot, stops), 1):
        with progress.step(f"scene {index} of {count}"), one_thread():
            if settings is None:
                outcome = snapshot.outcome
            else:
                *_, outcome = updater.stages.outcomes(settings)
        outcome.require_no_crash()
        chosen = updater.form.in_effect(settings or snapshot.settings, outcome.result)
        for name, control in zip(stops, controls, strict=True):
            if name in chosen:
                label = updater.form.controls[name].value_label(chosen[name])
                control.setdefault("inEffect", {})[index - 1] = label
        payloads.append(outcome.payload)
        size += _size(outcome.payload)
        require_size(f"With {index} of its {count} scenes, the page", size, page.MAX_BYTES)
    return page.embed(payloads, controls, **snapshot.player)


def _combinations(snapshot: Snapshot, stops: Mapping[str, Stops]) -> Iterator[Settings | None]:
    """The settings of each scene, the last control varying fastest. None is the present scene."""
    form, present = snapshot.updater.form, vars(snapshot.settings)
    for values in product(*(each.values for each in stops.values())):
        wanted = dict(zip(stops, values, strict=True))
        # As in the live widget, only a control that has moved resets others.
        moved = [name for name, value in wanted.items() if not _same(value, present[name])]
        yield Settings(**present | form.resets(*moved) | wanted) if moved else None


def _described(control: Control, stops: Stops, present: Any) -> dict[str, Any]:
    """A control of the page, as `page.embed` takes it."""
    if isinstance(control, Switch) and sorted(stops.names) == ["off", "on"]:
        kind = "checkbox"
    elif all(map(_is_number, stops.values)) and not isinstance(control, Choice):
        kind = "slider"
    else:
        kind = "menu"
    return {
        "kind": kind,
        "label": label_of(control),
        "names": stops.names,
        "start": next((i for i, value in enumerate(stops.values) if _same(value, present)), 0),
    }


def _count(stops: Mapping[str, Stops]) -> int:
    return math.prod(len(each.values) for each in stops.values())


def _size(payload: Mapping[str, Any]) -> float:
    """The bytes that a scene takes in a page, at most."""
    return 1.2 * len(payload["plan"]) + 4 / 3 * len(payload["data"])


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _same(a: Any, b: Any) -> bool:
    """Whether two values of a control are equal, but for the rounding of, say, `np.linspace`."""
    if _is_number(a) and _is_number(b):
        return math.isclose(a, b, rel_tol=1e-12)
    try:
        return a is b or bool(a == b)
    except ValueError:  # they are arrays, or hold some
        return False
