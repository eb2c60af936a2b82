"""A student's path for each challenge, and their file, which docs/files.md describes."""

from contextlib import suppress
from typing import NamedTuple

from ...basics import checks
from ...basics.checks import SwimError
from ...physics.stroke_file import Fields, decode, encode
from ..work_file import WorkFile
from .challenges import CHALLENGES
from .path import STRAIGHT, ShapePath, checked_path

Paths = dict[str, ShapePath]  # by the name of the challenge


class Saved(NamedTuple):
    """What a path file holds. `challenge` is the one that was on show."""

    challenge: str
    paths: Paths


def parse_paths(name: str, content: bytes) -> Saved:
    return decode(content, name, _from_fields, holds="path")


def _from_fields(fields: Fields) -> Saved:
    paths = {
        checks.one_of("Each key of paths", name, CHALLENGES): checked_path(f'"{name}"', path)
        for name, path in checks.instance("paths", fields["paths"], dict).items()
    }
    return Saved(checks.one_of("challenge", fields["challenge"], CHALLENGES), paths)


class PathStore:
    """The paths in `file`, if there is one, and those that have been set since it was written.

    The file is read at each use, so that two labs which share it keep each other's paths.
    """

    def __init__(self, file: WorkFile[Saved] | None) -> None:
        self._file, self._saved_challenge = file, ""
        self._saved: Paths = {}
        self._unsaved: Paths = {}

    def __getitem__(self, challenge: str) -> ShapePath:
        return self._all().get(challenge, STRAIGHT)

    def replace(self, paths: Paths) -> Paths:
        """Take these paths, and return those whose place they take."""
        replaced = {challenge: self[challenge] for challenge in paths}
        self._unsaved |= paths
        return replaced

    def json(self, challenge: str) -> bytes:
        """A path file that opens at `challenge`."""
        paths = {name: path.angles.tolist() for name, path in self._all().items()}
        return encode({"challenge": challenge, "paths": paths}, holds="path")

    def save(self, challenge: str) -> None:
        """Write the file, unless nothing has changed since the last time."""
        if self._file and (self._unsaved or challenge != self._saved_challenge):
            self._file.write(self.json(challenge))
            self._saved |= self._unsaved
            self._unsaved, self._saved_challenge = {}, challenge

    def _all(self) -> Paths:
        with suppress(SwimError):  # `save` will tell of it
            if saved := self._file and self._file.read():
                self._saved |= saved.paths
        return self._saved | self._unsaved
