"""A site that replaces the earlier one only when it is whole."""

import hashlib
import json
import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import SoftFileLock, Timeout

from ..basics.checks import SwimError
from ..basics.disk import make_folder, writable

#: Lists the files that the last export wrote, each with its SHA-256 digest.
RECORD = ".swimwidgets-export.json"
_LOCK = ".swimwidgets-export.lock"
_PATIENCE = 30  # seconds to wait for another export to move its files


class Draft:
    """The files of a new site, which wait in `scratch` until `publish` moves them into `folder`."""

    def __init__(self, folder: Path, scratch: Path) -> None:
        self._folder, self._scratch = folder, scratch
        self._earlier = _recorded(folder)
        self._files: dict[str, Path] = {}
        self._sources: set[Path] = set()
        #: The earlier site's files that `publish` has removed, and those kept for their edits.
        self.removed: list[str] = []
        self.kept: list[str] = []

    def protect(self, sources: Iterable[Path]) -> None:
        """These files are what the site is made from. None will be replaced or removed."""
        self._sources |= {source.resolve() for source in sources}

    def require_free(self, name: str) -> None:
        """Refuse `name` if writing it would lose a file that no export wrote."""
        path, new = self._folder / name, self._files.get(name)
        if not os.path.lexists(path):
            return
        if path.resolve() in self._sources:
            raise SwimError(f"The export would replace its own source {path}. Use another folder.")
        if not path.is_file() or not (
            self._is_as_written(name) or (new and _digest(new) == _digest(path))
        ):
            why = (
                "was edited since the last export" if name in self._earlier else "it did not write"
            )
            raise SwimError(
                f"The export would replace {path}, which {why}. "
                "Move or delete that file, or use another folder."
            )
        writable(path)

    def _is_as_written(self, name: str) -> bool:
        path = self._folder / name
        if not self._earlier:  # the first release kept no record
            return path.suffix == ".html" and b'<body class="swim-page' in path.read_bytes()
        recorded = self._earlier.get(name)
        # On Windows, git changes the line ends of a site that it checks out.
        return recorded == _digest(path) or (
            recorded == hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()
        )

    def add(self, name: str, content: bytes | Path) -> None:
        """Add the file `name`, relative to the site's folder, from bytes or as a copy of a file."""
        waiting = self._files.setdefault(name, self._scratch / f"new-{len(self._files)}")
        if isinstance(content, Path):
            self.protect([content])
            shutil.copyfile(content, waiting)
        else:
            waiting.write_bytes(content)

    def publish(self) -> None:
        """Move every file into place, or none. Unedited files of the last export are removed."""
        self._earlier = _recorded(self._folder)  # another export may have finished meanwhile
        for name in self._files:
            self.require_free(name)
        for name in self._earlier:
            path = self._folder / name
            if name not in self._files and path.is_file() and path.resolve() not in self._sources:
                (self.removed if self._is_as_written(name) else self.kept).append(name)
        record = {name: _digest(path) for name, path in sorted(self._files.items())}
        self.add(RECORD, json.dumps(record, indent=1).encode())
        with ExitStack() as undo:
            for number, name in enumerate(self.removed):
                _move(self._folder / name, self._scratch / f"stale-{number}", undo)
            for name, waiting in self._files.items():
                path = self._folder / name
                _make_folders(path.parent, undo)
                if path.exists():
                    shutil.copymode(path, waiting)
                    _move(path, waiting.with_suffix(".old"), undo)
                _move(waiting, path, undo)
            undo.pop_all()
        for name in self.removed:
            for parent in Path(name).parents[:-1]:
                _remove_if_empty(self._folder / parent)


@contextmanager
def drafting(folder: Path) -> Iterator[Draft]:
    """A `Draft`, which is published if the block ends well. Otherwise `folder` stays as it was."""
    # Inside the folder, so that publishing only renames files on one disk. It is not from tempfile,
    # because on Windows the files would keep the private permissions of such a folder.
    scratch = folder / f".swimwidgets-draft-{secrets.token_hex(4)}"
    try:
        with ExitStack() as undo:
            _make_folders(folder, undo)
            try:
                scratch.mkdir()
                yield (draft := Draft(folder, scratch))
                with SoftFileLock(folder / _LOCK, timeout=_PATIENCE):
                    draft.publish()
            finally:
                shutil.rmtree(scratch, ignore_errors=True)
            undo.pop_all()
    except Timeout as error:
        raise SwimError(
            f"Another export is writing {folder}. If none is running, delete {folder / _LOCK}."
        ) from error
    except OSError as error:
        cause = f"{error.strerror}: {error.filename}" if error.filename else error
        raise SwimError(f"Cannot write the site in {folder}. {cause}") from error


def _move(source: Path, target: Path, undo: ExitStack) -> None:
    def move_back() -> None:
        if not os.path.lexists(source):
            os.replace(target, source)

    undo.callback(move_back)  # first, since an interrupt can come between any two lines
    os.replace(source, target)


def _make_folders(folder: Path, undo: ExitStack) -> None:
    for level in [*reversed(folder.parents), folder]:
        if not os.path.exists(level):
            undo.callback(_remove_if_empty, level)
    make_folder(folder)


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def _recorded(folder: Path) -> dict[str, str]:
    """What the last export wrote inside `folder`. A damaged record counts as empty."""
    try:
        record = json.loads((folder / RECORD).read_bytes()).items()
        inside = folder.resolve()
        return {name: sha for name, sha in record if inside in (folder / name).resolve().parents}
    except (OSError, ValueError, AttributeError):
        return {}


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
