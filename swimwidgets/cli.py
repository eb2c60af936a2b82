"""The ``swimwidgets`` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from . import __version__
from .basics.checks import SwimError

FOLDER = "swimwidgets-lessons"


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    for_jupyter: list[str] = []
    if words[:1] == ["lab"] and not {"-h", "--help"} & set(words):
        # Split by hand, or argparse would take the 8899 of "--port 8899" for the folder.
        ours = 2 if words[1:] and not words[1].startswith("-") else 1
        words, for_jupyter = words[:ours], words[ours:]
    options = _parser().parse_args(words)
    try:
        if options.command == "lab":
            _lab(options.folder.expanduser(), for_jupyter)
        elif options.command == "export":
            _export(options.folder.expanduser())
        else:
            _refresh(options.notebooks)
    except SwimError as error:
        print(f"swimwidgets: {error}", file=sys.stderr)
        return 1
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "swimwidgets", description="Lessons and widgets on how microswimmers swim."
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    lab = commands.add_parser(
        "lab",
        help="copy the lessons to a folder and open them in JupyterLab",
        usage="%(prog)s [FOLDER] [JupyterLab options]",
        description="Copy the lessons that FOLDER lacks, and start JupyterLab on the first. "
        "Existing files are never replaced. Further options go to JupyterLab.",
    )
    lab.add_argument(
        "folder",
        nargs="?",
        default=FOLDER,
        type=Path,
        metavar="FOLDER",
        help=f"default: ./{FOLDER}",
    )

    export = commands.add_parser("export", help="write the course as web pages that read offline")
    export.add_argument("folder", type=Path, metavar="FOLDER")

    refresh = commands.add_parser(
        "refresh", help="run notebooks and store their outputs, for nbval and static viewers"
    )
    refresh.add_argument(
        "notebooks",
        nargs="+",
        type=Path,
        metavar="NOTEBOOK",
        help="a notebook, or a folder of them",
    )
    return parser


def _lab(folder: Path, options: list[str]) -> None:
    try:
        from jupyterlab.labapp import LabApp
    except ModuleNotFoundError:
        raise SwimError("JupyterLab is not installed. Run: pip install jupyterlab") from None

    from .course.lessons import copy_lessons, lessons

    copied = copy_lessons(folder)
    kept = len(lessons()) - len(copied)
    print(
        f"Lessons in {folder}: {len(copied)} copied, {kept} already there and left alone.",
        flush=True,
    )
    ours = {
        "--ServerApp.root_dir": folder.resolve(),
        "--LabApp.default_url": f"/lab/tree/{quote(lessons()[0].name)}",
    }
    given = {option.split("=")[0] for option in options}
    LabApp.launch_instance([*(f"{k}={v}" for k, v in ours.items() if k not in given), *options])


def _export(folder: Path) -> None:
    from .course.site import export

    export(folder)
    print(f"Open {folder / 'index.html'}")


def _refresh(paths: list[Path]) -> None:
    from .course.lessons import refresh

    notebooks = []
    for path in paths:
        found = sorted(path.glob("*.ipynb")) if path.is_dir() else [path]
        if not found:
            raise SwimError(f"The folder {path} holds no notebook (*.ipynb).")
        notebooks += found
    for notebook in notebooks:
        print(f"Running {notebook}", flush=True)
        refresh(notebook)
