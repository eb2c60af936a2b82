"""The base of every widget: controls in, a scene out."""

from collections.abc import Collection, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import KW_ONLY, replace
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar, dataclass_transform

import traitlets

from ..basics import checks, runtime
from ..basics.checks import SwimError
from ..basics.disk import PathLike, replace_file, writable
from ..basics.progress import Progress, listening
from ..render.layout import lay_out
from ..render.style import THEMES
from ..scenes.scene import Scene
from . import static
from .box import VBox
from .controls import Switch, noting_assignments
from .declarations import Declarations, adopt_defaults, signature_of
from .export import FORMATS, export, stops_to_save
from .form import Settings
from .parts import Parts
from .snapshot import Snapshot
from .stills import live_bundle
from .variation import Vary, checked_stops

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Result = TypeVar("Result")


# Subclasses own every name but those that are released here. So this class keeps its state in one
# mangled attribute, and calls nothing of the widget's but `solve`, `draw` and decorated hooks.
class SwimWidget(VBox, Generic[Result]):
    """Subclass this, declare controls as class attributes, and write `solve` and `draw`.

    Parameters
    ----------
    *values
        Starting values of the controls, in the order of their declaration.
    **traits
        The same by name; `playing`; and any other trait, such as `layout` or `tooltip`.

    Attributes
    ----------
    playing : bool
        Whether the animation runs. A trait, like each control.
    slow : bool
        Set it in your class to solve in the background. The controls then stay free, a newer
        request supersedes an older one, and `result`, `message` and `scene` wait for the latest.
    """

    playing: bool = Switch(True)
    slow = False
    if not hasattr(VBox, "tooltip"):  # ipywidgets 7 shows none, but the same code runs
        tooltip: Any = traitlets.Unicode(None, allow_none=True)

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        adopt_defaults(cls)
        cls.__signature__ = signature_of(cls)  # type: ignore[attr-defined]

    def __init__(self, *values: Any, **traits: Any) -> None:
        declared = Declarations(type(self))
        # This checks each value before any model is opened, so that a refusal leaks nothing.
        super().__init__(**declared.starting_values(self, values, traits))
        self.__parts = Parts(self, declared, borrowed=traits.get("layout"))
        self.add_class("swimwidgets")
        self.__parts.updater.start()
        self.children = self.__parts.children()
        static.install()

    def solve(self, settings: Settings) -> Result:
        """The result for `settings`, which has each control's value as an attribute.

        A `SwimError` raised here is shown to the student, in place of the picture.
        """
        raise NotImplementedError("a widget needs a solve(self, settings) method")

    def draw(self, settings: Settings, result: Result) -> Scene:
        """The picture of `result`."""
        raise NotImplementedError("a widget needs a draw(self, settings, result) method")

    @property
    def result(self) -> Result:
        """What `solve` gave for the present settings, or None if it failed."""
        return self.__parts.updater.outcome().result

    @property
    def message(self) -> str:
        """Why the last request failed, as the student sees it. Empty if all is well."""
        return self.__parts.updater.outcome().message

    @property
    def traceback(self) -> str:
        """Where in the code the last request failed, as text to print. Empty if all is well."""
        return self.__parts.updater.outcome().traceback

    @property
    def scene(self) -> Scene:
        """The present picture, as data."""
        return self.__parts.updater.outcome(complete=True).scene

    def figure(self, *, phase: float | None = None, theme: str = "light") -> "Figure":
        """The picture as a new matplotlib figure, which pyplot knows nothing of.

        Parameters
        ----------
        phase : float, optional
            The moment, from 0 to 1 period. By default, where the animation was last paused.
        theme : "light", "dark" or "print"
            For "print" the water is white too.
        """
        from ..render.figure import MATPLOTLIB, still

        plan = lay_out(self.scene)
        with MATPLOTLIB:
            return still(plan, self.__phase(phase), checks.one_of("theme", theme, THEMES))

    def vary(self, /, **stops: Collection[Any]) -> Self:
        """Name the stops of the controls on a page with no kernel. The live widget is unchanged.

        They are used by ``save("a.html")``, by ``swimwidgets export``, and by any builder that
        runs with ``SWIMWIDGETS_STATIC=1``. A later call replaces them. If a control is set
        afterwards, its value becomes one more stop.

        Parameters
        ----------
        **stops : list, or mapping of the name to show to a value
            The values of each control that the page offers. With none, it has no controls.
            Every combination is a scene, and there may be at most 500.

        Returns
        -------
        SwimWidget
            This widget, so that the call can end a cell.

        Examples
        --------
        >>> import swimwidgets as sw
        >>> sw.TaylorSheet().vary(steepness=[0.1, 0.3, 0.5], tracers=[False, True])
        TaylorSheet(steepness=0.3, streamlines=True, tracers=True)
        """
        updater = self.__parts.updater
        updater.stops = checked_stops(updater.form, stops)
        return self

    def save(
        self,
        path: PathLike,
        *,
        vary: Vary | None = None,
        title: str | None = None,
        phase: float | None = None,
        theme: str | None = None,
        progress: Progress = True,
        dpi: float | None = None,
    ) -> None:
        """Write a picture, a film, a web page or the stroke, by the extension of `path`.

        A widget that has crashed, or has nothing to show, raises `SwimError` and writes nothing.

        Parameters
        ----------
        path : str or Path
            Ending in .png, .svg, .pdf, .gif, .mp4 (which needs ffmpeg), .html or .json.
        vary : mapping of a control's name to its values, optional
            For .html: compute every combination ahead, so that the page has working sliders.
            At most 500 scenes and 50 MB. By default, the stops that `vary` was called with.
        title : str, optional
            Plain text.
        phase : float, optional
            The moment of a still picture, as in `figure`, or the one at which a page opens.
        theme : "light", "dark" or "print", optional
            By default PDF and SVG are for print, with white water, and other pictures are light.
            A page follows its reader's setting.
        progress : bool or function
            As in `optimal_stroke`.
        dpi : float, optional
            Dots per inch, on a page 10 inches wide: up to 1200 for a picture, and 400 for a film.
        """
        path = writable(path)
        kind = checks.one_of("The extension", path.suffix.lower(), [f".{k}" for k in FORMATS])[1:]
        theme = checks.one_of("theme", theme, [*THEMES, None])
        if dpi is not None and kind in ("html", "json"):
            raise SwimError(f"dpi is for pictures and films, and not for .{kind}.")
        if vary is not None and kind != "html":
            raise SwimError(f"vary needs sliders, so it works for .html and not for .{kind}.")
        time = {} if phase is None else {"time": self.__phase(phase)}
        snapshot = Snapshot.take(self.__parts.updater, with_stroke=kind == "json")
        stops = stops_to_save(snapshot, vary) if kind == "html" else {}
        with listening(progress):
            snapshot = snapshot.solved(refined=kind != "json")
            snapshot = replace(snapshot, player=snapshot.player | time)
            replace_file(path, export(snapshot, kind, theme, stops, title, dpi))

    def close(self) -> None:
        """Remove the widget from the page, and free every model that it opened."""
        if self.comm is not None:
            models = self.__parts.stop()
            self.unobserve_all()
            super().close()
            for model in models:
                model.close()

    def __repr__(self) -> str:
        shown = (
            f"{name}={control.value_repr(getattr(self, name))}"
            for name, control in Declarations(type(self)).controls.items()
            if control.always_in_repr or getattr(self, name) != control.default_value
        )
        return f"{type(self).__name__}({', '.join(shown)})"

    @contextmanager
    def hold_trait_notifications(self) -> Iterator[None]:
        """Set several controls with one solve. If a value is refused, all keep their old ones."""
        refusal = None
        try:
            with (
                self.__deferring() as order,
                super().hold_trait_notifications(),
                noting_assignments(self, order),
            ):
                try:
                    yield
                except SwimError as error:
                    refusal = error
                    raise traitlets.TraitError from error  # the only error that traitlets undoes
        except traitlets.TraitError:
            if refusal is None:
                raise
        if refusal:
            raise refusal

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        """The live widget and its picture as one. In a Jupyter kernel, stills.py parts them."""
        if static.is_static(self):
            return static.bundle(self)[0]
        if runtime.IN_BROWSER:
            return live_bundle(self)
        return live_bundle(self) | self.__parts.stills.bundle()[0]

    def __deferring(self) -> AbstractContextManager[list[str]]:
        try:
            return self.__parts.updater.deferring()
        except AttributeError:  # the starting values are being set
            return nullcontext([])

    def __phase(self, phase: float | None) -> float:
        return self.__parts.view.phase if phase is None else checks.number("phase", phase, 0, 1)


@dataclass_transform(eq_default=False)
class _WithFields(SwimWidget[Result]):
    """Type checkers read the annotations of a subclass as they do those of a dataclass."""


class TypedWidget(_WithFields[Result]):
    """A `SwimWidget` whose arguments a type checker knows. It runs in just the same way.

    Annotate every control, and name the type of the result.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> class Rod(sw.widgets.TypedWidget[sw.Swimmer]):
    ...     n_links: int = sw.widgets.Slider(3, 2, 10)
    """

    if TYPE_CHECKING:
        _: KW_ONLY
        playing: bool = True
        layout: Any = None
        tooltip: Any = None
