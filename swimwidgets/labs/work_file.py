"""The file in which a student's work outlives the kernel."""

import os
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Generic, TypeVar

from ..basics import checks
from ..basics.checks import SwimError
from ..basics.disk import PathLike, as_path, read_file, replace_file, writable
from ..physics.stroke_file import MAX_BYTES

Work = TypeVar("Work")


class WorkFile(Generic[Work]):
    """Replaces only a file that its lab can open. Anything else may be someone's only copy.

    Parameters
    ----------
    path : str or Path
    noun : str
        What messages call the work, such as "loop".
    parse : function
        ``parse(name, content)`` returns the work, or raises `SwimError`.
    """

    #: Whether every lab acts as if it had no file. The export of a lesson sets this.
    ignored = False

    def __init__(self, path: PathLike, noun: str, parse: Callable[[str, bytes], Work]) -> None:
        self.path = as_path(path).absolute()  # the notebook may change its directory later
        self.name = os.fspath(path)
        self._noun, self._parse = noun, lru_cache(maxsize=1)(parse)
        if self.path.suffix.lower() == ".csv":
            raise checks.refuse("file", self.name, f'a JSON file, such as "my-{noun}.json"')
        if not (self.ignored or self.path.exists()):
            writable(self.path)

    def read(self) -> Work | None:
        """The saved work, or None if there is no file yet."""
        if self.ignored or not self.path.exists():
            return None
        try:
            return self._parse(Path(self.name).name, read_file(self.path, MAX_BYTES))
        except SwimError as error:
            raise SwimError(
                f"{error} The file is left as it is. Rename it, or give the lab another file."
            ) from None

    def write(self, content: bytes) -> None:
        if self.ignored:
            return
        try:
            self.read()
            replace_file(self.path, content)
        except SwimError as error:
            raise SwimError(
                f"Your {self._noun} is not saved, so download it as JSON. {error}"
            ) from None

    def added_to(self, lab_repr: str) -> str:
        """A lab's repr, with this file as its last argument."""
        return f"{lab_repr[:-1]}, file={self.name!r})"
