"""Finding, copying and running the lesson notebooks."""

import os
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from ..basics.checks import SwimError
from ..basics.disk import replace_file

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def lessons() -> list[Path]:
    """The notebooks in teaching order: from the wheel, or from the checkout when run in one."""
    here = Path(__file__).parent
    folder = here / "notebooks" if (here / "notebooks").is_dir() else here.parents[1] / "notebooks"
    return sorted(folder.glob("*.ipynb"))


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SwimError(f"Cannot use {folder} as a folder: {error.strerror}.") from error


def copy_lessons(folder: Path) -> list[Path]:
    """Copy into `folder` the lessons that it lacks, and return those. Others stay as they are."""
    make_folder(folder)
    missing = [lesson for lesson in lessons() if not os.path.lexists(folder / lesson.name)]
    for lesson in missing:
        replace_file(folder / lesson.name, lesson.read_bytes())
    return missing


def run(path: Path, prelude: str = "") -> Any:
    """The notebook at `path` with fresh outputs, after `prelude` has run in its kernel."""
    try:
        notebook = nbformat.read(path, as_version=4)
    except (OSError, ValueError, AttributeError, nbformat.ValidationError) as error:
        raise SwimError(f"Cannot read {path} as a notebook: {error}") from error
    client = NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=None,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(path.parent)}},
        extra_arguments=[f"--IPKernelApp.exec_lines={prelude}"] if prelude else [],
    )
    try:
        client.execute()
    except CellExecutionError as error:
        raise SwimError(f"A cell of {path} failed with {error.ename}: {error.evalue}") from error
    for cell in notebook.cells:
        if cell.cell_type == "code":  # a wiped progress line leaves an empty output
            cell.outputs = [output for output in cell.outputs if output.get("data") != {}]
    return notebook


def refresh(path: Path) -> None:
    """Run a notebook and store its outputs, with a picture in the place of each widget."""
    notebook = run(path)
    notebook.metadata.pop("widgets", None)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            # Stored, this would point JupyterLab at a dead model and hide the picture.
            output.get("data", {}).pop(WIDGET_VIEW, None)
    replace_file(path, (nbformat.writes(notebook) + "\n").encode())
