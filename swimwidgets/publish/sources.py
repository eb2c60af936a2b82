"""Which notebooks an export takes, in what order, and at what addresses."""

import os
import re
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path

from ..basics.checks import SwimError


def notebooks_in(
    paths: Sequence[Path], arrange: Callable[[list[Path]], list[Path]] = list
) -> list[Path]:
    """The notebooks that `paths` name, each once.

    A folder stands for those directly in it, in an order that `arrange` may change.
    """
    found: dict[str, Path] = {}
    for path in paths:
        if not os.path.exists(path):
            raise SwimError(f"Cannot read {path}: there is no such notebook or folder.")
        notebooks = arrange(_listed(path)) if path.is_dir() else [path]
        if not notebooks:
            raise SwimError(f"The folder {path} holds no notebook (*.ipynb).")
        for notebook in notebooks:
            found.setdefault(os.path.realpath(notebook), notebook)
    return list(found.values())


def page_names(notebooks: Sequence[Path]) -> list[str]:
    """A file name for each notebook's page. No two differ only in case, which some disks ignore.

    A page is named as its notebook is. Notebooks of one name are told apart by their folders.
    """
    count = Counter(path.stem.casefold() for path in notebooks)
    taken = set(count)
    names = []
    for path in notebooks:
        stem = "index" if path.stem.casefold() == "index" else path.stem
        if count[stem.casefold()] > 1:
            stem = base = f"{Path(os.path.abspath(path)).parent.name}-{path.stem}"
            number = 1
            while stem.casefold() in taken:
                number += 1
                stem = f"{base}-{number}"
            taken.add(stem.casefold())
        names.append(f"{stem}.html")
    return names


def _listed(folder: Path) -> list[Path]:
    """In the order of their names, with 2 before 10."""
    visible = (path for path in folder.iterdir() if path.name[0] != "." and not path.is_dir())
    return sorted((path for path in visible if path.suffix.lower() == ".ipynb"), key=_natural)


def _natural(path: Path) -> tuple[str, str]:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), path.stem.casefold()), path.name
