"""Decorators that give a widget's methods, or its class, a part in the update cycle.

A hook is found by its decorator and not by its name. So `SwimWidget` can gain hooks, and never
takes a name that a subclass already uses.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from ..basics import checks

Method = TypeVar("Method", bound=Callable[..., Any])
Class = TypeVar("Class", bound=type)

_MARKS = "_swimwidgets_hooks"  # the attribute of a decorated method or class


@dataclass(frozen=True)
class Hook:
    """One use of a decorator: the decorator itself, and its arguments."""

    kind: Callable[..., Any]
    label: str = ""
    arguments: tuple[Any, ...] = ()

    def __call__(self, target: Any) -> Any:
        setattr(target, _MARKS, (self, *hooks_on(target)))
        return target


def hooks_on(target: object) -> tuple[Hook, ...]:
    """Those that decorate this very method or class, from the top down."""
    return getattr(target, "__dict__", {}).get(_MARKS, ())


def button(label: str, *arguments: Any) -> Callable[[Method], Method]:
    """Give a method a button. A subclass that overrides the method keeps the button.

    Parameters
    ----------
    label : str
    *arguments
        Passed to the method. Stack the decorator to give one method several buttons.

    Returns
    -------
    decorator

    Examples
    --------
    >>> import swimwidgets as sw
    >>> class Presets(sw.StrokeExplorer):
    ...     @sw.widgets.button("Purcell", 3)
    ...     @sw.widgets.button("Taylor", 101)
    ...     def set_links(self, n_links):
    ...         self.n_links = n_links
    >>> Presets().children[0].children[3].description
    'Purcell'
    """
    if callable(label):
        raise checks.refuse("A button's label", label, 'text, as in @button("Reset")')
    return Hook(button, label, arguments)


def on_change(*names: str) -> Callable[[Method], Method]:
    """Call ``method(self, change)`` after one of these controls is set, but not `quietly`.

    An error in it is shown in the widget, which that of a traitlets observer is not.

    Parameters
    ----------
    *names : str
        Of controls. `change` has the keys "name", "old" and "new".

    Returns
    -------
    decorator

    Examples
    --------
    >>> import swimwidgets as sw
    >>> class Logged(sw.StrokeExplorer):
    ...     @sw.widgets.on_change("n_links")
    ...     def log(self, change):
    ...         print(change["old"], "to", change["new"])
    >>> Logged().n_links = 7
    5 to 7
    """
    return Hook(on_change, arguments=tuple(checks.instance("Each name", n, str) for n in names))


def on_failure(method: Method) -> Method:
    """Show ``method(self, settings)``, a `Scene`, with the message when `solve` raises `SwimError`.

    Parameters
    ----------
    method : function

    Returns
    -------
    The method

    Examples
    --------
    >>> import swimwidgets as sw
    >>> class Explained(sw.WaveLab):
    ...     def solve(self, settings):
    ...         raise sw.SwimError("Not today.")
    ...
    ...     @sw.widgets.on_failure
    ...     def fallback(self, settings):
    ...         return sw.scenes.Scene(caption=f"{settings.n_links} links")
    >>> Explained().scene.caption
    '7 links'
    """
    return Hook(on_failure)(method)


def on_gesture(method: Method) -> Method:
    """Call ``method(self, gesture)`` when the student turns or edits a panel in the browser.

    Parameters
    ----------
    method : function
        From a panel with an `orbit`, the dictionary `gesture` has "orbit": [azimuth, elevation].
        From one with `handles` it has "points", the moved handles, and an "id" that lasts for one
        drag; or "sketch", a line drawn freehand; or "undo".
        From one with a `cursor` it has "path", the points that a drag has passed since the last
        call, and the drag's "id"; or "step", the [dx, dy] of an arrow key, which may lead out of
        bounds; or "key", a letter. None of a cursor's gestures is left out, and they come in order.

    Returns
    -------
    The method

    Examples
    --------
    >>> import swimwidgets as sw
    >>> class Upright(sw.LoopGeometry):
    ...     @sw.widgets.on_gesture
    ...     def turn_only(self, gesture):
    ...         self.azimuth_degrees = round(gesture["orbit"][0])
    """
    return Hook(on_gesture)(method)


def on_upload(label: str, accept: str = "", *, pairs: bool = False) -> Callable[[Method], Method]:
    """Give the widget a button that uploads a file, and call ``method(self, name, content)``.

    Parameters
    ----------
    label : str
    accept : str
        The extensions that the file dialog offers, such as ".csv,.txt".
    pairs : bool
        Let the student choose two files at once. They arrive one by one.

    Returns
    -------
    decorator
        For a method that takes the file's name and its bytes, of which there are at most 8 MB.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> class FromFile(sw.StrokeExplorer):
    ...     @sw.widgets.on_upload("Upload N", ".txt")
    ...     def read(self, name, content):
    ...         self.n_links = int(content)
    """
    return Hook(on_upload, checks.instance("label", label, str), (accept, pairs))


def on_result(method: Method) -> Method:
    """Call ``method(self, settings, result)`` with each new picture, to fit the controls to it.

    Parameters
    ----------
    method : function
        It may return a dictionary of controls' values, which are then set with no new solve.
        `result` is None beside a preview or a failure.

    Returns
    -------
    The method

    Examples
    --------
    >>> import swimwidgets as sw
    >>> class WithEnergy(sw.StrokeExplorer):
    ...     energy = sw.widgets.Control(0.0)
    ...
    ...     @sw.widgets.on_result
    ...     def follow(self, settings, result):
    ...         return {"energy": result.energy} if result else {}
    >>> round(WithEnergy().energy, 3)
    3.774
    """
    return Hook(on_result)(method)


def preview(method: Method) -> Method:
    """In a `slow` widget, show ``method(self, settings)`` until `solve` is done.

    Parameters
    ----------
    method : function
        It returns a `Scene`, or None if there is no need for one.

    Returns
    -------
    The method

    Examples
    --------
    >>> import swimwidgets as sw
    >>> class Patient(sw.FlowExplorer):
    ...     @sw.widgets.preview
    ...     def announce(self, settings):
    ...         return sw.scenes.Scene(note=f"Solving the flow round {settings.n_links} links.")
    """
    return Hook(preview)(method)


def refinement(method: Method) -> Method:
    """In a `slow` widget, call ``method(self, settings)`` once the first picture is shown.

    Parameters
    ----------
    method : function
        It computes and keeps what `draw` can do without at first, such as a curve. If it returns
        True, the widget is solved and drawn again.

    Returns
    -------
    The method

    Examples
    --------
    >>> import swimwidgets as sw
    >>> class Growing(sw.widgets.SwimWidget):
    ...     slow, curve = True, None
    ...
    ...     def solve(self, settings):
    ...         return sw.Swimmer(3)
    ...
    ...     def draw(self, settings, swimmer):
    ...         return sw.scenes.Scene(caption="with its curve" if self.curve else "bare")
    ...
    ...     @sw.widgets.refinement
    ...     def find_curve(self, settings):
    ...         self.curve = sw.stroke_family(sw.Swimmer(3), [0.1, 0.2])
    ...         return True
    >>> Growing().scene.caption
    'with its curve'
    """
    return Hook(refinement)(method)


def looks_ahead(widget_class: Class) -> Class:
    """Solve the stops next to a slider's handle early, so that an arrow key answers at once.

    Parameters
    ----------
    widget_class : type
        Its `solve` and `draw` must have no side effects, because they are called on another thread
        for settings that may never be shown. That is why a subclass does not inherit this.

    Returns
    -------
    The class

    Examples
    --------
    >>> import swimwidgets as sw
    >>> @sw.widgets.looks_ahead
    ... class Seven(sw.StrokeExplorer):
    ...     n_links = 7
    """
    return Hook(looks_ahead)(widget_class)


def folds(*names: str) -> Callable[[Class], Class]:
    """Say which controls of a widget class appear only after a click on "More".

    Without this, a widget of more than four controls folds all but its first three.

    Parameters
    ----------
    *names : str
        Of controls, and of methods that have buttons. With none, nothing is folded.

    Returns
    -------
    decorator

    Examples
    --------
    >>> import swimwidgets as sw
    >>> @sw.widgets.folds("drag_ratio", "joints")
    ... class WithHead(sw.StrokeExplorer):
    ...     pass
    """
    hook = Hook(folds, arguments=tuple(checks.instance("Each name", n, str) for n in names))

    def decorate(widget_class: Class) -> Class:
        for name in names:
            if not hasattr(widget_class, name):
                raise checks.refuse("A name in folds", name, "that of a control or a method")
        return hook(widget_class)

    return decorate


def saves_stroke(attribute: str = "result.stroke") -> Callable[[Class], Class]:
    """Have the Download button of a widget class offer its stroke as JSON.

    Parameters
    ----------
    attribute : str
        Where the widget keeps the `Stroke`, or else the bytes of a JSON file of its own. `save`
        writes the same.

    Returns
    -------
    decorator

    Examples
    --------
    >>> import swimwidgets as sw
    >>> @sw.widgets.saves_stroke("square")
    ... class Square(sw.widgets.Picture):
    ...     square = sw.Stroke.polygon([[1, 1], [1, -1], [-1, -1], [-1, 1]])
    >>> Square().save("square.json")
    >>> sw.Stroke.load("square.json") == Square.square
    True
    """
    return Hook(saves_stroke, arguments=(checks.instance("attribute", attribute, str),))
