"""What an export needs to know of the lessons: which they are, and how their pages differ."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from nbformat.v4 import new_markdown_cell

from .catalogue import CATALOGUE
from .exercises import question
from .lessons import copy_in, lessons, names_of

_BLANK_ANSWER = re.compile(r'(\w+) = None(?: +#.*)?\ncheck\("(?P<name>[\w-]+)", \1\)')


def course_notebooks(copies: Path) -> tuple[list[Path], str]:
    """The lessons, each from the lecturer's copy if there is one, and a sentence that says so.

    The copies are in the folder `copies`, or else in the working directory, which is where a
    terminal in JupyterLab starts. Other notebooks there may be private, so they are left out.
    """
    installed = lessons()
    for folder in (copies, Path.cwd()):
        found = {lesson: copy_in(folder, lesson) for lesson in installed}
        missing = [lesson for lesson, copy in found.items() if copy is None]
        if missing == installed:
            continue
        chosen = [copy or lesson for lesson, copy in found.items()]
        account = f"your copies of the lessons in {folder.absolute()}."
        if missing:
            account += f"\nMissing there, so taken from {installed[0].parent}: {_names(missing)}."
        if others := sorted(set(folder.glob("[!.]*.ipynb")) - set(chosen)):
            account += f"\nLeft out: {_names(others)}. To include them, name that folder."
        return chosen, account
    return installed, (
        f"the installed lessons in {installed[0].parent}.\n"
        "To export edited copies, or notebooks of your own, name their folder as well."
    )


def is_the_course(notebooks: Sequence[Path]) -> bool:
    """Whether most of our lessons are among `notebooks`, and make up most of them."""
    ours = {lesson.name for lesson in lessons()}
    shared = ours & {names_of(notebook)[0] for notebook in notebooks}
    return 2 * len(shared) > max(len(ours), len(notebooks))


def in_teaching_order(notebooks: list[Path]) -> list[Path]:
    """If these are the course, its lessons change places among themselves."""
    order = _lesson_names() if is_the_course(notebooks) else []
    ours = sorted((p for p in notebooks if p.name in order), key=lambda p: order.index(p.name))
    return [ours.pop(0) if path.name in order else path for path in notebooks]


def aliases(notebooks: Sequence[Path]) -> dict[Path, Path]:
    """The other paths by which a lesson among `notebooks` may be known.

    A course can mix a lecturer's copies with installed lessons, and former names with present ones.
    """
    names = _lesson_names() if is_the_course(notebooks) else []
    ours = [path for path in notebooks if path.name in names]
    folders = {path.parent for path in ours}
    others = {folder / name: path for path in ours for folder in folders for name in names_of(path)}
    return {alias: path for alias, path in others.items() if alias not in notebooks}


def originals(notebooks: Sequence[Path], copies: Path) -> dict[Path, str]:
    """For installed lessons, and those in the folder `copies`, their places in our repository."""
    names, folders = _lesson_names(), (lessons()[0].parent.resolve(), copies.resolve())
    ours = (path for path in notebooks if path.name in names and path.parent.resolve() in folders)
    return {path: f"notebooks/{names_of(path)[0]}" for path in ours}


def prepare(notebook: Any, path: Path) -> None:
    """Hide the code of diagrams, and the cells that are left blank for a question's answer.

    A lesson's labs start as its text describes them, and not from the lecturer's saved work. In
    earlier releases' lessons an exercise on paper is Markdown, and gets its hint and solution.
    """
    if path.name in _lesson_names():
        notebook.metadata.setdefault("swimwidgets", {}).setdefault("saved_work", False)
    cells, asked = [], set()
    for cell in notebook.cells:
        cells.append(cell)
        tags, code = list(cell.metadata.get("tags") or []), cell.source.strip()
        if cell.cell_type == "code":
            asked.update(re.findall(r'\bquestion\("([\w-]+)"\)', code))
            if re.fullmatch(r'diagram\("[\w-]+"\)', code):
                cell.metadata["tags"] = [*tags, "remove-input"]
            elif (blank := _BLANK_ANSWER.fullmatch(code)) and blank["name"] in asked:
                cell.metadata["tags"] = [*tags, "remove-cell"]
        for name in re.findall(r"\*\*On paper: ([\w-]+)", cell.source):
            if cell.cell_type == "markdown" and name in CATALOGUE:
                for title, text in question(name).help.items():
                    folded = {"tags": [*tags, "hide-cell"], "swimwidgets": {"summary": title}}
                    cells.append(new_markdown_cell(text, metadata=folded))
    notebook.cells = cells


def _lesson_names() -> list[str]:
    return [name for lesson in lessons() for name in names_of(lesson)]


def _names(paths: list[Path]) -> str:
    return ", ".join(path.name for path in paths)
