"""The address at which Binder opens a notebook, and what its repository needs."""

import os
import re
import subprocess
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, unquote

from ..basics.checks import SwimError

_ADDRESS = re.compile(
    r"(?P<site>https?://(?:www\.)?(?P<host>[\w.-]+(?::\d+)?))"
    r"/(?P<name>[^\s?#/]+(?:/[^\s?#]+?)??)(?:\.git)?"
    # GitLab, GitHub, Codeberg and Bitbucket: a revision, and perhaps a folder
    r"(?:/(?:-/tree|(?!.*/-/)(?:tree|src/(?:branch|tag|commit)|src))/(?P<within>[^\s?#]+?))?"
    r"/?(?:[?#]\S*)?"
)
_BINDER_FILES = "requirements.txt environment.yml Pipfile postBuild Dockerfile pyproject.toml"


@dataclass(frozen=True)
class Repository:
    """A public git repository. `folder` is where its notebooks are, if its address said so."""

    source: str  # as Binder names it
    revision: str
    folder: str

    @classmethod
    def at(cls, address: str, notebook: Path = Path("notebook")) -> "Repository":
        """Only the clone that holds `notebook` can tell a slash in a branch from a folder's."""
        found = _ADDRESS.fullmatch(re.sub(r"^git@([\w.-]+):", r"https://\1/", address.strip()))
        if not found or (found["host"] == "github.com" and found["name"].count("/") != 1):
            raise SwimError(
                "--repository must be the web address of a public repository, with no password, "
                "such as https://github.com/OWNER/NAME."
            )
        if found["host"] == "github.com":
            source = f"gh/{quote(found['name'])}"
        elif found["host"] == "gitlab.com":
            source = f"gl/{quote(found['name'], safe='')}"
        else:
            source = "git/" + quote(f"{found['site']}/{found['name']}", safe="")
        steps = [unquote(step) for step in (found["within"] or "HEAD").split("/")]
        listed = _git(notebook, "for-each-ref", "--format=%(refname)")
        known = re.findall(r"(?m)^refs/(?:heads|tags|remotes/[^/]+)/(.*)", listed)
        cut = next((k for k in range(len(steps), 1, -1) if "/".join(steps[:k]) in known), 1)
        return cls(source, "/".join(steps[:cut]), "/".join(steps[cut:]))

    def link(self, place: str) -> str:
        """The address of the notebook at `place` in the repository."""
        revision, path = quote(self.revision, safe=""), quote(place, safe="")
        return f"https://mybinder.org/v2/{self.source}/{revision}?labpath={path}"

    def place(self, notebook: Path, original: str | None = None) -> str | None:
        """Where `notebook` is in the repository, or None if git ignores it.

        A notebook may be a copy of one whose place is `original`. That is its place too,
        unless git tracks the copy.
        """
        path = Path(os.path.abspath(notebook))
        if self.folder:
            return f"{self.folder}/{path.name}"
        if original and not _git(path, "ls-files", "--", path.name):
            return original
        if _git(path, "check-ignore", "--", path.name):
            return None
        top = _clone_of(path)
        return path.relative_to(top).as_posix() if path.is_relative_to(top) else path.name


def binder_links(
    address: str,
    paths: Sequence[Path],
    originals: Mapping[Path, str],
    warn: Callable[[Path, str], None],
) -> dict[Path, str]:
    """The link of each notebook that the repository at `address` can hold."""
    repository, links = Repository.at(address, paths[0]), {}
    if repository.folder:
        print(
            f"Binder: the branch {repository.revision}, and the folder {repository.folder}. "
            "If that is wrong, write each slash in the branch's name as %2F."
        )
    for path in paths:
        place = repository.place(path, original := originals.get(path))
        if place is None:
            warn(path, "the Binder link is left out: git ignores this notebook.")
            continue
        if place == original and not path.absolute().match(place):
            warn(path, f"the Binder link opens {place}: git does not track this copy.")
        links[path] = repository.link(place)
    return links


def say_what_is_lacking(notebook: Path, wheel: Path) -> None:
    """Unless a file from which Binder would build the clone of `notebook` names this package."""
    top = _clone_of(Path(os.path.abspath(notebook)))
    folder = next((top / name for name in ("binder", ".binder") if (top / name).is_dir()), top)
    paths = [top / "pyproject.toml", *(folder / name for name in _BINDER_FILES.split())]
    if not any(path.is_file() and b"swimwidgets" in path.read_bytes() for path in paths):
        print(
            "Binder cannot import swimwidgets without three files at the top of the repository:\n"
            f"  a copy of {wheel}\n"
            f"  requirements.txt, with the line ./{wheel.name}\n"
            "  runtime.txt, with the line python-3.12"
        )


def _clone_of(path: Path) -> Path:
    return next((folder for folder in path.parents if (folder / ".git").exists()), Path.cwd())


def _git(notebook: Path, *words: str) -> str:
    """What git prints in the notebook's folder. That is nothing with no git, or no clone."""
    try:
        done = subprocess.run(["git", *words], cwd=notebook.parent, capture_output=True)
    except OSError:
        return ""
    return done.stdout.decode(errors="replace")
