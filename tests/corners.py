"""Every widget, and the settings at the ends of its controls, found by introspection."""

import inspect

import numpy as np
from support import control

import swimwidgets as sw
from swimwidgets.widgets import Choice, Slider, SwimWidget, Switch, button, inputs
from swimwidgets.widgets.declarations import Declarations

WIDGETS = [
    kind
    for kind in (getattr(sw, name) for name in sw.__all__)
    if inspect.isclass(kind) and issubclass(kind, SwimWidget)
]
#: In place of a control's ends. With more links, these widgets' searches can take minutes.
QUICKER = {sw.LargeStrokeExplorer: {"n_links": [3, 6]}, sw.MagneticLab: {"n_links": [2, 8]}}
#: The ends that hold whatever the other controls are.
ALWAYS_VALID = {sw.LoopGeometry: {"displacement": [0.1, 1.0]}}


def ends(widget):
    """By the name of a control: both ends of a slider, and every option of a menu or a switch."""
    found = {}
    for name, declared in Declarations(type(widget)).controls.items():
        if isinstance(declared, Slider):
            found[name] = [declared.low, declared.high, *[0] * declared.zero]
        elif isinstance(declared, Choice):
            found[name] = list(declared.options.values())
        elif isinstance(declared, Switch):
            found[name] = [False, True]
        elif options := getattr(inputs(widget).get(name), "options", ()):
            found[name] = [declared.read_input(option) for option in options]
    return {name: values for name, values in found.items() if len(values) > 1}


def corners(kind, seed, count=4):
    """About `count` pairs (settings, button or None), or more, that use every end and button."""
    random, widget = np.random.default_rng(seed), kind()
    options = ends(widget) | QUICKER.get(kind, {}) | ALWAYS_VALID.get(kind, {})
    widget.close()
    buttons = [None, *(hook.label for _, hook in Declarations(kind).hooks(button))]
    count = max(count, len(buttons), *map(len, options.values()))

    def column(values):
        return [values[k % len(values)] for k in random.permutation(count)]

    columns = {name: column(values) for name, values in options.items()}
    pressed = column(buttons + [None] * (count - len(buttons)))
    found = [({name: columns[name][k] for name in columns}, pressed[k]) for k in range(count)]
    return [case for k, case in enumerate(found) if case not in found[:k]]


def scene_at(kind, settings, pressed=None):
    widget = kind(**settings)
    if pressed:
        control(widget, pressed).click()
    scene = widget.scene
    widget.close()
    return scene
