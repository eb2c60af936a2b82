"""The ``swimwidgets`` command."""

import argparse
import io
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote

from . import __version__
from .basics.checks import SwimError

FOLDER = "swimwidgets-lessons"


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    for stream in (sys.stdout, sys.stderr):  # redirected on Windows, it has no Greek letters
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    words = list(sys.argv[1:] if arguments is None else arguments)
    for_jupyter: list[str] = []
    if words[:1] == ["lab"] and not {"-h", "--help"} & set(words):
        # Split by hand, or argparse would take the 8899 of "--port 8899" for the folder.
        ours = 2 if words[1:] and not words[1].startswith("-") else 1
        words, for_jupyter = words[:ours], words[ours:]
    parser = _parser()
    options, unknown = parser.parse_known_args(words)
    if options.command == "export" and not any(word.startswith("-") for word in unknown):
        options.notebooks += map(Path, unknown)  # argparse leaves those that follow an option
    elif unknown:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    try:
        if options.command == "lab":
            _lab(options.folder.expanduser(), for_jupyter)
        elif options.command == "export":
            with _terminated_as_by_ctrl_c():
                _export(options)
        else:
            with _terminated_as_by_ctrl_c():
                _refresh(options.notebooks)
    except SwimError as error:
        print(f"swimwidgets: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("swimwidgets: interrupted.", file=sys.stderr)
        return 130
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

    export = commands.add_parser(
        "export",
        help="run notebooks, and write them as web pages that work offline",
        description="Run notebooks, and write a page for each and a front page into FOLDER. "
        "If anything fails, an earlier site in FOLDER stays as it was.",
    )
    export.add_argument("folder", type=Path, metavar="FOLDER")
    export.add_argument(
        "notebooks",
        nargs="*",
        type=Path,
        metavar="NOTEBOOK_OR_FOLDER",
        help=f"default: the lessons, from your copies in ./{FOLDER} if you have them",
    )
    export.add_argument("--title", metavar="TEXT", help="the title of the site")
    export.add_argument(
        "--repository",
        metavar="URL",
        help="the public git repository of the notebooks; gives each page a link to Binder",
    )
    export.add_argument(
        "--jobs",
        type=int,
        metavar="N",
        help="how many notebooks run at once; with 1 they run in order (default: up to 4)",
    )
    export.add_argument(
        "--live",
        action="store_true",
        help="experimental: also write JupyterLite into FOLDER/live, so that the notebooks run in "
        'the reader\'s browser; needs the extra "live"',
    )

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

    from .course.lessons import copy_in, copy_lessons, lessons

    copied = copy_lessons(folder)
    kept = len(lessons()) - len(copied)
    print(
        f"Lessons in {folder}: {len(copied)} copied, {kept} already there and left alone.",
        flush=True,
    )
    for lesson in lessons():
        if (copy := copy_in(folder, lesson)) and copy.name != lesson.name:
            print(
                f"Your {copy.name} is kept in place of {lesson.name}, its new name. "
                "To get the new version, move yours out of the folder.",
                flush=True,
            )
    ours = {
        "--ServerApp.root_dir": folder.resolve(),
        "--LabApp.default_url": f"/lab/tree/{quote(lessons()[0].name)}",
    }
    given = {option.split("=")[0] for option in options}
    LabApp.launch_instance([*(f"{k}={v}" for k, v in ours.items() if k not in given), *options])


def _export(options: argparse.Namespace) -> None:
    from .course import cover, web_edition
    from .course.lessons import lessons
    from .publish.live.build import CHECK, require_extra
    from .publish.site import Cover, Edition, export
    from .publish.sources import notebooks_in

    folder, named = options.folder.expanduser(), [path.expanduser() for path in options.notebooks]
    if folder.suffix == ".ipynb":
        raise SwimError(f"The folder for the site comes first: swimwidgets export site {folder}")
    if options.live:
        require_extra()
    if named:
        notebooks = notebooks_in(named, web_edition.in_teaching_order)
        source = ", ".join(str(path.absolute()) for path in named)
    else:
        notebooks, source = web_edition.course_notebooks(Path(FOLDER))
        if any(folder.glob("*.ipynb")):
            print(
                f"Warning: {folder} is the folder for the site, so the course will be written into "
                f"it. To publish its notebooks, press Ctrl+C and run: "
                f"swimwidgets export site {folder}",
                file=sys.stderr,
            )
    print(f"Source: {source}", flush=True)
    front = None
    if web_edition.is_the_course(notebooks):
        front = Cover(cover.TITLE, cover.LEAD, cover.scene(), cover.ABOUT, cover.CREDIT)
    edition = Edition(
        cover=front,
        aliases=web_edition.aliases(notebooks),
        originals=web_edition.originals(notebooks, Path(FOLDER)),
        package_data={f"course/notebooks/{lesson.name}": lesson for lesson in lessons()},
        prepare=web_edition.prepare,
    )
    export(
        folder, notebooks, options.title, options.repository, options.jobs, edition, options.live
    )
    print(f"Open {folder / 'index.html'}")
    if options.live:
        print(
            "The live site does not work from a disk. To check it, serve the folder:\n"
            f'  python -m http.server --bind 127.0.0.1 --directory "{folder}"\n'
            f"Then open http://127.0.0.1:8000/live/notebooks/index.html?path={CHECK}"
        )


@contextmanager
def _terminated_as_by_ctrl_c() -> Iterator[None]:
    """So that a cancelled build also stops its kernels, and undoes what it has written."""
    if threading.current_thread() is not threading.main_thread():  # only that one gets signals
        yield
        return
    earlier = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, earlier)


def _refresh(paths: list[Path]) -> None:
    from .publish.refresh import refresh
    from .publish.sources import notebooks_in

    for notebook in notebooks_in(paths):
        refresh(notebook)
