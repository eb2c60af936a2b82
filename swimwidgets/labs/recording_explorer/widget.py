"""A filmed swimmer beside the model's prediction, and beside the optimum."""

from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from ...basics.checks import SwimError
from ...recordings.beat import Beat
from ...recordings.choices import HalfOfAPair, Undecided
from ...recordings.comparison import Comparison, compare
from ...recordings.drag_fit import HIGHEST, LOWEST, Replay, fit_drag_ratio
from ...recordings.reader import Options
from ...recordings.recording import Recording
from ...recordings.source import Source
from ...recordings.synthetic import synthetic_recording
from ...scenes import Scene
from ...widgets import (
    Choice,
    Settings,
    Slider,
    TypedWidget,
    button,
    current_settings,
    folds,
    inputs,
    on_change,
    on_failure,
    on_upload,
    quietly,
    refresh,
    saves_stroke,
    show_error,
)
from ..shared import head_of, head_slider
from .advice import for_the_widget, names_a_menu
from .controls import AnglesMenu, AnimalMenu, PointsMenu, RecordingControl, default_source
from .film import Film, with_at_most
from .scene import no_beat_scene, recording_scene

_CHOICES = ("unit", "angles", "animal", "points")  # the controls that belong to one file
_EXTENSIONS = ".csv,.tsv,.txt,.dat,.xls,.npy,.npz,.xlsx,.mat,.h5,.hdf5,.wcon,.json,.zip,.gz"


@folds("most_links", "start_percent", "end_percent", *_CHOICES)
@saves_stroke("result.beat")
class RecordingExplorer(TypedWidget[Comparison]):
    """A recording and its mean beat: the filmed path beside the predicted one, and the optimum.

    `result` has `recording`, `beat`, `motion` and `optimum`. Reading it waits for the optimum.

    Parameters
    ----------
    recording : Recording, or anything that `read_recording` takes, optional
        Or uploaded (at most 8 MB). The default is synthetic.
    drag_ratio : float
        c_n / c_t, from 0.5 to 100. Crawling on a gel takes the large values.
    most_links : int
        A body with more links is resampled to this many, from 3 to 51.
    start_percent, end_percent : int
        The part of the recording that is averaged.
    unit : None, "rad" or "deg"
        Of the angles in a file whose header does not say.
    head : float
        The radius of a head in link lengths, from 0 to 3. It sits where the wave starts.
    angles, animal, points
        As in `read_recording`. A change reads the file again. These and `unit` belong to one
        file: the next upload starts without them.
    playing : bool
    """

    slow = True
    recording: RecordingControl = RecordingControl(synthetic_recording())
    drag_ratio: float = Slider(2.0, LOWEST, HIGHEST, log=True, label="Drag ratio cₙ/cₜ")
    most_links: int = Slider(25, 3, 51, label="Links, at most")
    start_percent: int = Slider(0, 0, 99, label="From (%)")
    end_percent: int = Slider(100, 1, 100, label="To (%)")
    unit: str | None = Choice(
        None,
        {"as in the file": None, "radians": "rad", "degrees": "deg"},
        label="Unit of the angles",
    )
    head: float = head_slider()
    angles: str = AnglesMenu(
        "joint", {"joint angles": "joint", "tangent angles": "tangent"}, label="Columns are"
    )
    animal: str | None = AnimalMenu(None)
    points: Sequence[str] | None = PointsMenu(None)

    def __construct(self, *values: Any, **named: Any) -> None:
        given = values[0] if values else named.get("recording", default_source(type(self)))
        source = None if given is None or isinstance(given, Recording) else Source.of(given)
        if source:  # which may need the menus before it can be read
            values, named = (
                ((None, *values[1:]), named) if values else ((), named | {"recording": None})
            )
        self.__half: Source | None = None  # of a pair of uploads
        self.__upload: Source | None = None  # the latest
        self.__waiting: Film | None = None  # for a choice, without which it cannot be shown
        super().__init__(*values, **named)
        asked = {name: getattr(self, name) for name in _CHOICES}
        unit = asked.pop("unit")
        asked = {name: value for name, value in asked.items() if value not in (None, "joint")}
        self.__shown = Film.of(self.recording)
        if self.__shown.has_no_file and not source:
            self.__shown = self.__shown.choosing(unit=unit)
        film = (Film(source, Options(unit=unit)) if source else self.__shown).choosing(**asked)
        try:
            if source or asked:
                self.__show(film, film.read())
        except Undecided as question:
            show_error(self, self.__refusal(film, question))
        except SwimError:
            self.close()
            raise
        self.__offer(unit=unit)
        self.observe(self.__follow_the_recording, "recording")

    if not TYPE_CHECKING:  # a type checker takes the arguments from the annotations
        __init__ = __construct

    @button("Fit the drag ratio")
    def fit_drag_ratio(self) -> None:
        """Set `drag_ratio` to the value at which the model goes as far as the filmed swimmer."""
        settings = current_settings(self)
        self.drag_ratio = float(f"{fit_drag_ratio(_beat(settings), head_of(settings)):.4g}")
        refresh(self)  # also if it was fitted already, to clear an older complaint

    def solve(self, settings: Settings) -> Comparison:
        replay = Replay(_beat(settings), head_of(settings))
        if replay.beat.n_joints == 1:
            raise SwimError(
                f"The beat has a period of {replay.beat.period:.4g}. The recording has only one "
                "bend, and one bend cannot swim: that is the scallop theorem."
            )
        return compare(
            with_at_most(settings.recording, settings.most_links), replay, settings.drag_ratio
        )

    def draw(self, settings: Settings, result: Comparison) -> Scene:
        return recording_scene(result)

    @on_failure
    def __fallback(self, settings: Settings) -> Scene:
        recording = with_at_most(settings.recording, settings.most_links)
        return no_beat_scene(
            recording, _window(recording, settings.start_percent, settings.end_percent)
        )

    @on_upload("Upload", _EXTENSIONS, pairs=True)
    def __take_upload(self, name: str, content: bytes) -> None:
        source, half = Source(name, (content,)), self.__half
        self.__half = self.__waiting = None
        options = Options()
        if self.__shown.has_no_file:  # so what is chosen was meant for this one
            options = Options(unit=self.__shown.options.unit, angles=self.__shown.options.angles)
        try:
            self.__open_upload(source, options)
        except HalfOfAPair:
            if half is not None and half.name != name:
                self.__waiting = None
                self.__open_upload(Source.paired([half, source]), Options())
                return
            self.__half = source
            advice = f"{name} holds one coordinate. Now upload the table of the other."
            advice += " Angles need a unit." * bool(self.__waiting)
            raise SwimError(for_the_widget(advice)) from None

    def __open_upload(self, source: Source, options: Options) -> None:
        self.__upload = source
        self.__open(Film(source, options))

    @on_change(*_CHOICES)
    def __read_again(self, change: dict[str, Any]) -> None:
        name, film = change["name"], self.__owner(change["name"])
        if film is not self.__waiting:
            self.__waiting = None
        if name == "animal" and film.table is not None:
            film = film.choosing(unit=None, angles="joint", points=None)
        film = film.choosing(**{name: change["new"]})
        if name == "unit" and film.has_no_file:
            self.__shown = film
            self.__offer()
        else:
            self.__open(film)

    def __open(self, film: Film) -> None:
        """Only a file that can be read replaces the picture."""
        try:
            recording = film.read()
        except SwimError as error:
            raise self.__refusal(film, error) from None
        if film.source is self.__shown.source:
            is_another = film.table != self.__shown.table
        else:
            is_another = film.source is self.__upload
        if is_another:
            with quietly(self):
                self.start_percent, self.end_percent = 0, 100
        self.__show(film, recording)

    def __show(self, film: Film, recording: Recording) -> None:
        if film.source is self.__half:  # it held angles after all
            self.__half = None
        with quietly(self):
            self.recording = recording
            self.__shown, self.__waiting = film, None
            self.__offer()
        refresh(self)

    def __refusal(self, film: Film, error: SwimError) -> SwimError:
        """`error` in the widget's words. If a menu can answer it, `film` waits for that."""
        text = for_the_widget(str(error))
        if isinstance(error, Undecided) or names_a_menu(text):
            self.__waiting = film
        self.__offer()
        return type(error)(text)

    def __follow_the_recording(self, _: object) -> None:
        self.__shown, self.__waiting = Film.of(self.recording), None
        self.__offer(unit=self.unit if self.unit == self.__shown.options.unit else None)

    def __owner(self, choice: str) -> Film:
        """A waiting file borrows only the menus that it needs. The others stay with the picture."""
        waiting = self.__waiting
        if waiting and (waiting.offers(choice) or waiting.source is self.__shown.source):
            return waiting
        return self.__shown

    def __offer(self, **values: Any) -> None:
        """Make each menu show its file's alternatives, and its file's choice or else `values`."""
        owners, parts = {name: self.__owner(name) for name in _CHOICES}, inputs(self)
        with quietly(self):
            AnimalMenu.offer(parts["animal"], owners["animal"].menus.animals)
            parts["points"].offer(owners["points"].menus.points, owners["points"].menus.midline)
            for name in ("unit", "angles"):
                parts[name].layout.display = "none" if owners[name].menus.has_positions else None
            for name, film in owners.items():
                setattr(self, name, values.get(name, getattr(film.options, name)))


def _beat(settings: Settings) -> Beat:
    if settings.start_percent >= settings.end_percent:
        raise SwimError('"From" must come before "To".')
    recording = with_at_most(settings.recording, settings.most_links)
    return _beat_between(recording, settings.start_percent, settings.end_percent)


@lru_cache(maxsize=4)
def _beat_between(recording: Recording, start: int, end: int) -> Beat:
    try:
        return recording.stroke(_window(recording, start, end))
    except SwimError as error:
        raise SwimError(for_the_widget(str(error))) from None


def _window(recording: Recording, start: int, end: int) -> tuple[float, float]:
    """Measured from each end, so that 0 % and 100 % are those frames exactly."""
    first, last = recording.times[[0, -1]]
    return first + (last - first) * start / 100, last - (last - first) * (100 - end) / 100
