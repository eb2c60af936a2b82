"""Steer a three-link swimmer by hand."""

from collections import deque
from dataclasses import field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ...basics import checks
from ...basics.checks import SwimError
from ...basics.disk import PathLike
from ...scenes import Scene
from ...widgets import (
    Choice,
    Control,
    Settings,
    Switch,
    TypedWidget,
    button,
    folds,
    on_change,
    on_gesture,
    on_upload,
    quietly,
    refresh,
    saves_stroke,
    show_error,
)
from ..work_file import WorkFile
from .attempt import Attempt
from .challenges import CHALLENGES
from .path import STRAIGHT, ShapePath, checked_path, last_loop
from .saved import Paths, PathStore, parse_paths
from .scene import steering_scene
from .track import Track

_VIEWS = {
    "Steering": "steering",
    "Replay of your path": "replay",
    "Reference solution": "reference",
}
#: What a change of challenge sets `path` to. A lab that has a path for it takes that one instead.
_NEW_PATH = ShapePath(STRAIGHT.angles)


def _challenge_menu() -> Choice:
    menu = Choice(
        "free", {each.title: name for name, each in CHALLENGES.items()}, label="Challenge"
    )
    menu.controls_to_reset = {"path": _NEW_PATH, "show": "steering"}
    return menu


class _PathControl(Control):
    def validate(self, owner: Any, value: Any) -> Any:
        if value is _NEW_PATH:
            return owner._SteeringLab__first_path()
        return super().validate(owner, value)


@folds("curvature", "_SteeringLab__open_upload")
@saves_stroke("_SteeringLab__json")
class SteeringLab(TypedWidget[Attempt]):
    """The student moves the two joints, and the swimmer answers.

    `result` has the `distance`, `energy` and `efficiency` of the path at constant power in the
    time T = 1, and tells whether the challenge is `solved`.

    Parameters
    ----------
    challenge : {"free", "one joint", "advance", "turn", "park", "obstacle"}
        A change of it starts a new path. With a `file`, or after an upload, it goes back to that
        challenge's last path.
    path : (shapes, 2) array
        (φ₁, φ₂) in radians, within ±150°, joined by straight lines. It follows every move in the
        picture, and begins with the straight shape, which is added if need be. It has at most
        20,000 shapes and a length of 5,000 rad.
    show : {"steering", "replay", "reference"}
        The swimmer as it is now, a replay of the path, or one of the reference solution.
    curvature : bool
        Colour shape space by the displacement that each area yields.
    playing : bool
    file : str or Path, optional
        Keeps a path for each challenge: each move is saved there. If the file exists, the lab opens
        at its last challenge, unless `challenge` is given, and a saved path takes the place of
        `path`. A file that is damaged raises `SwimError`, and is never overwritten.
    """

    challenge: str = _challenge_menu()
    path: ArrayLike = _PathControl(STRAIGHT, "Path", check=checked_path)
    show: str = Choice("steering", _VIEWS, label="Show")
    curvature: bool = Switch(False, label="Curvature map")

    def __construct(self, *values: Any, file: PathLike | None = None, **named: Any) -> None:
        self.__track = Track()  # the last one, of which the next keeps what it can
        self.__history: deque[tuple[str, Paths]] = deque(maxlen=200)
        self.__recording = True
        self.__drag: object = None
        self.__lap: tuple[ShapePath, int] | None = (
            None  # a path, and where its repeated loop begins
        )
        self.__file = None if file is None else WorkFile(file, "path", parse_paths)
        self.__store, self.__resumes = PathStore(self.__file), file is not None
        saved = self.__file and self.__file.read()
        super().__init__(*values, **named)
        if not saved or self.challenge not in saved.paths:
            self.__store.replace({self.challenge: self.__path})
        if saved:
            with quietly(self):
                if not values and "challenge" not in named:
                    self.challenge = saved.challenge
                self.path = self.__store[self.challenge]
            refresh(self)
        self.__noted = self.challenge, self.__path
        self.observe(lambda _: self.__note_path(), "path")

    if TYPE_CHECKING:  # a type checker takes the arguments from the annotations
        file: PathLike | None = field(default=None, kw_only=True)
    else:
        __init__ = __construct

    def __repr__(self) -> str:
        usual = super().__repr__()
        return self.__file.added_to(usual) if self.__file else usual

    def path_for(self, challenge: str) -> ShapePath:
        """The last path of `challenge`, such as "free", whichever challenge is on show."""
        return self.__store[checks.one_of("challenge", challenge, CHALLENGES)]

    @button("Undo")
    def undo(self) -> None:
        """Take back the last key, drag, loop, reset or upload; or else the path's last move."""
        if self.__history:
            self.__open(*self.__history.pop())
        else:
            self.__open(self.challenge, {self.challenge: checked_path("path", self.__path[:-1])})

    @button("Reset")
    def reset(self) -> None:
        """Put the straight swimmer back at the start."""
        self.__steer(STRAIGHT)

    @button("Repeat loop")
    def repeat_loop(self) -> None:
        """Go once more along the path since it last passed the present shape."""
        loop = last_loop(self.__path)
        if not len(loop):
            raise SwimError("There is no loop to repeat yet. First return to a shape on your path.")
        longer = checked_path("path", np.vstack([self.__path.angles, loop]))
        self.__lap = longer, len(self.__path) - 1
        self.__steer(longer)

    def solve(self, settings: Settings) -> Attempt:
        self.__track = track = self.__track.along(settings.path)
        return Attempt(settings.challenge, track)

    def draw(self, settings: Settings, result: Attempt) -> Scene:
        lap, self.__lap = self.__lap, None  # it is played only once
        since = lap[1] if lap and lap[0] == result.path else None
        return steering_scene(result, settings.show, settings.curvature, since)

    @on_gesture
    def __handle(self, gesture: dict[str, Any]) -> None:
        if "key" in gesture:
            self.__press(gesture["key"])
            return
        if "step" in gesture:
            # Rounding lets opposite steps cancel exactly.
            shapes = np.round([np.degrees(self.__path[-1]) + gesture["step"]], 9)
        else:
            shapes = np.array(gesture["path"])
        left, right, bottom, top = CHALLENGES[self.challenge].bounds
        shapes = np.radians(shapes.clip([left, bottom], [right, top]))
        # One drag is many gestures, and one step of undo.
        self.__recording = "id" not in gesture or gesture["id"] != self.__drag
        self.__drag = gesture.get("id")
        try:
            self.__steer(np.vstack([self.__path.angles, shapes]))
        finally:
            self.__recording = True

    def __press(self, key: str) -> None:
        if view := {"p": "replay", "s": "reference"}.get(key):
            self.show = "steering" if self.show == view else view
        else:
            {"z": self.undo, "r": self.reset, "l": self.repeat_loop}[key]()

    @property
    def __path(self) -> ShapePath:
        assert isinstance(self.path, ShapePath)
        return self.path

    def __steer(self, path: ArrayLike) -> None:
        with self.hold_trait_notifications():
            self.path, self.show = path, "steering"

    @property
    def __json(self) -> bytes:
        return self.__store.json(self.challenge)

    @on_upload("Upload", ".json")
    def __open_upload(self, name: str, content: bytes) -> None:
        challenge, paths = parse_paths(name, content)
        # A challenge that was only looked at does not erase the work that this lab has on it.
        paths = {each: path for each, path in paths.items() if len(path) > 1 or each == challenge}
        self.__history.append((self.challenge, {each: self.__store[each] for each in paths}))
        self.__resumes = True
        refresh(self)  # which clears the refusal of an earlier file, even if no control changes
        self.__open(challenge, paths)

    def __open(self, challenge: str, paths: Paths) -> None:
        """Take these paths, and show that of `challenge`. This makes no step of undo."""
        self.__store.replace(paths)
        path = self.__store[challenge]
        self.__recording = False
        try:
            self.challenge = challenge
            self.__steer(path)
        finally:
            self.__recording = True
        self.__save()  # the paths of other challenges may be all that has changed

    def __first_path(self) -> ShapePath:
        """That of a challenge which has just been chosen."""
        return self.__store[self.challenge] if self.__resumes else STRAIGHT

    def __note_path(self) -> None:
        """Put the path into the store, and the one that it replaces into the history."""
        challenge, path = self.__noted
        self.__noted = self.challenge, self.__path
        if self.__noted != (challenge, path):
            replaced = self.__store.replace({self.challenge: self.__path})
            if self.__recording and self.__path != path:
                self.__history.append((challenge, replaced))

    @on_change("challenge", "path")
    def __save(self, change: object = None) -> None:
        self.__note_path()
        try:
            self.__store.save(self.challenge)
        except SwimError as error:
            show_error(self, error)
