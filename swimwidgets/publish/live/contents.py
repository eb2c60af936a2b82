"""Which files JupyterLite offers, and in which of its folders."""

import json
import mimetypes
import os
import posixpath
import re
from collections.abc import Callable, Collection, Iterable, Sequence
from pathlib import Path
from urllib.parse import quote

from ...basics.checks import SwimError

_MISREAD = re.compile(r'["#%:?\\]')  # JupyterLite puts a path into addresses and code as it is


class Contents:
    """A browser keeps a student's work by its path, so the next export must give the same paths.

    A notebook is therefore in a folder that is named as its own is, whatever else is exported.
    Only a folder inside that of another notebook stays inside it. The `lessons` share one folder.

    Attributes
    ----------
    sources : dict of a path in JupyterLite to the file that it is a copy of
    """

    def __init__(self, notebooks: Sequence[Path], lessons: Collection[Path]) -> None:
        self.sources: dict[str, Path] = {}
        self._folders = {_folder(path) for path in notebooks}
        self._lesson_folders = {_folder(path) for path in lessons}
        for path in notebooks:
            self._add(self._place(path), path)

    def link(self, notebook: Path) -> str:
        """The address at which the site opens `notebook`."""
        return f"live/notebooks/index.html?path={quote(self._place(notebook))}"

    def add_linked(
        self, notebook: Path, files: Iterable[Path], warn: Callable[[str], None]
    ) -> None:
        """Put `files` where the links and the code of `notebook` look for them."""
        folder, name = posixpath.split(self._place(notebook))
        if name != notebook.name:
            warn(f"the live site must call this notebook {name}, so links to it fail there.")
        for file in files:
            address = Path(os.path.relpath(file, _folder(notebook))).as_posix()
            place = posixpath.normpath(posixpath.join(folder, address))
            if place.startswith("../"):
                warn(f"the live site lacks {address}. Move that file nearer to the notebook.")
            elif sign := _MISREAD.search(address):
                warn(f"the live site lacks {address}: JupyterLite misreads the sign {sign[0]}.")
            else:
                self._add(place, file)
                if _is_text_but_not_utf8(file):
                    warn(f"the live site will misread {address}. Save that file as UTF-8.")
                elif "json" in file.suffix and not _survives_javascript(file):
                    warn(f"the live site will misread {address}. Give it the extension .txt.")

    def _place(self, notebook: Path) -> str:
        folder = _folder(notebook)
        around = (other for other in self._folders if folder.is_relative_to(other))
        top = folder if folder in self._lesson_folders else min(around)
        name = "lessons" if top in self._lesson_folders else top.name
        return _MISREAD.sub("_", Path(name, folder.relative_to(top), notebook.name).as_posix())

    def _add(self, place: str, file: Path) -> None:
        other = self.sources.setdefault(place, file)
        if other.read_bytes() != file.read_bytes():
            raise SwimError(
                f"{other} and {file} would both be {place} on the live site. "
                "Rename one of them, or its folder."
            )


def _is_text_but_not_utf8(file: Path) -> bool:
    kind = mimetypes.guess_type(file.name)[0] or ""
    if not kind.startswith("text/") and file.suffix != ".csv":  # Windows calls a CSV file Excel's
        return False
    content = file.read_bytes()
    return content != content.decode(errors="ignore").encode()


def _survives_javascript(file: Path) -> bool:
    """JupyterLite parses a JSON file and writes it again, with no NaN and with doubles only."""
    try:
        as_doubles = json.loads(file.read_bytes(), parse_int=float, parse_constant=str)
        return bool(as_doubles == json.loads(file.read_bytes()))
    except ValueError:
        return False


def _folder(notebook: Path) -> Path:
    return Path(os.path.abspath(notebook)).parent
