"""What a widget's own methods can ask of its update cycle.

These are functions and not methods, so that they take no name from a subclass.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from types import MappingProxyType
from typing import Any

from .base import SwimWidget
from .form import Settings
from .updater import Updater


def refresh(widget: SwimWidget[Any]) -> None:
    """Solve and draw again, after a change to something that is not a control, or a quiet one.

    Parameters
    ----------
    widget : SwimWidget

    Returns
    -------
    None

    Examples
    --------
    >>> import swimwidgets as sw
    >>> class Waves(sw.WaveLab):
    ...     title = "Before"
    ...
    ...     def draw(self, settings, motion):
    ...         return sw.scenes.Scene(caption=self.title)
    >>> waves = Waves()
    >>> waves.title = "After"
    >>> sw.widgets.refresh(waves)
    >>> waves.scene.caption
    'After'
    """
    Updater.of(widget).refresh()


@contextmanager
def quietly(widget: SwimWidget[Any]) -> Iterator[None]:
    """Set controls, or change their `inputs`, with no solve and no `on_change`.

    Parameters
    ----------
    widget : SwimWidget

    Returns
    -------
    context manager

    Examples
    --------
    >>> import swimwidgets as sw
    >>> explorer = sw.StrokeExplorer(n_links=5)
    >>> with sw.widgets.quietly(explorer):
    ...     explorer.n_links = 3
    >>> explorer.result.swimmer.n_links
    5
    """
    form = Updater.of(widget).form
    with form.quietly():
        yield
    form.show_values()


def current_settings(widget: SwimWidget[Any]) -> Settings:
    """What `solve` would be given now, for a button's method that needs the same.

    Parameters
    ----------
    widget : SwimWidget

    Returns
    -------
    Settings

    Examples
    --------
    >>> import swimwidgets as sw
    >>> sw.widgets.current_settings(sw.StrokeExplorer(n_links=7)).n_links
    7
    """
    return Updater.of(widget).form.settings()


def inputs(widget: SwimWidget[Any]) -> Mapping[str, Any]:
    """The ipywidget of each control that has one, to hide it or to change its options.

    Parameters
    ----------
    widget : SwimWidget

    Returns
    -------
    mapping of a control's name to its ipywidget
        That of a `Slider` has ``set_range(low, high)``, which shortens or lengthens its track.
        If the handle is being dragged, that waits for its release.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> explorer = sw.StrokeExplorer()
    >>> sw.widgets.inputs(explorer)["n_links"].set_range(3, 11)
    >>> sw.widgets.inputs(explorer)["head"].layout.display = "none"
    """
    return MappingProxyType(Updater.of(widget).form.inputs)


def show_error(widget: SwimWidget[Any], error: Exception) -> None:
    """Show an error as the widget's message, and keep its result and its picture.

    A button or a hook need not call this: what it raises is shown in the same way.

    Parameters
    ----------
    widget : SwimWidget
    error : Exception

    Returns
    -------
    None

    Examples
    --------
    >>> import swimwidgets as sw
    >>> explorer = sw.StrokeExplorer()
    >>> sw.widgets.show_error(explorer, sw.SwimError("Predict first."))
    >>> explorer.message
    'Predict first.'
    """
    Updater.of(widget).show_error(error)
