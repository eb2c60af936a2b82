"""The file in which a student's loop outlives the kernel."""

import os
from pathlib import Path
from typing import Any

from ...analysis.curvature import EXTENT
from ...basics import checks
from ...basics.checks import SwimError
from ...basics.disk import PathLike, as_path, read_file, replace_file, writable
from ...physics.motion import require_fit
from ...physics.stroke import Stroke, from_json, to_json
from ...physics.stroke_file import MAX_BYTES
from ...physics.swimmer import Swimmer


def checked_loop(name: str, value: Any) -> Stroke:
    """`value`, if it is a stroke that the lab can show."""
    require_fit(Swimmer(3), value, name)
    checks.number(f"The largest angle of {name} (radians)", value.largest_angle, 0, EXTENT)
    return value


def parse_loop(name: str, content: bytes) -> Stroke:
    stroke = from_json(content, name)
    if stroke.n_joints != 2:
        raise SwimError(
            f"{name} holds a stroke for {stroke.n_joints + 1} links, and this lab has 3."
        )
    return checked_loop(name, stroke)


class LoopFile:
    """Replaces only a file that holds a loop. Anything else may be someone's only copy."""

    def __init__(self, path: PathLike) -> None:
        self.path = as_path(path).absolute()  # the notebook may change its directory later
        self.name = os.fspath(path)
        if self.path.suffix.lower() == ".csv":
            raise checks.refuse("file", self.name, 'a JSON file, such as "my-loop.json"')
        if not self.path.exists():
            writable(self.path)

    def read(self) -> Stroke | None:
        """The saved loop, or None if there is no file yet."""
        if not self.path.exists():
            return None
        try:
            return parse_loop(Path(self.name).name, read_file(self.path, MAX_BYTES))
        except SwimError as error:
            raise SwimError(
                f"{error} The file is left as it is. Rename it, or give the lab another file."
            ) from None

    def write(self, loop: Stroke) -> None:
        try:
            self.read()
            replace_file(self.path, to_json(loop))
        except SwimError as error:
            raise SwimError(f"Your loop is not saved, so download it as JSON. {error}") from None
