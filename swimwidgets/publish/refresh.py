"""Storing a notebook's outputs, for nbval and for viewers that have no kernel."""

import re
from pathlib import Path
from typing import Any

import nbformat

from ..basics.checks import SwimError
from ..basics.disk import read_file, replace_file, writable
from ..questions.card import script
from ..widgets.stills import WIDGET_VIEW
from . import alt_text
from .cells import tags_of
from .running import MAX_BYTES, Job, read, run_all

_OVERWRITTEN = re.compile(r"(?m)^.*\r(?=[^\n])")  # progress lines, which nbval drops too


def refresh(path: Path) -> None:
    """Run a notebook and store its outputs, with a picture in the place of each widget."""
    before = read_file(writable(path), MAX_BYTES)
    (job,) = run_all([Job(path, read(path), as_nbval=True)])
    job.notebook.metadata.pop("widgets", None)
    for cell in job.notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = _pictures_for_widgets(cell.outputs)
            alt_text.for_myst(cell)
    _keep_one_script(job.notebook.cells)
    content = (nbformat.writes(job.notebook) + "\n").encode()
    if not path.exists() or read_file(path, MAX_BYTES) != before:
        raise SwimError(f"{path} was changed while it ran, so it is left as it is. Refresh again.")
    replace_file(path, content)


def _keep_one_script(cells: list[Any]) -> None:
    """Each question has a copy of the script. That of the last one on a page starts them all."""
    kept = False
    for cell in reversed(cells):
        for data in (output.get("data", {}) for output in reversed(cell.get("outputs", []))):
            if script() in data.get("text/html", ""):
                if kept:
                    data["text/html"] = data["text/html"].replace(script(), "")
                kept |= not tags_of(cell) & {"remove-cell", "remove-output"}


def _pictures_for_widgets(outputs: list[Any]) -> list[Any]:
    """Stored, a live widget would point JupyterLab at a dead model. Its still takes its place."""
    kept: list[Any] = []
    after_widget = False
    for output in outputs:
        if output.output_type == "stream":
            output.text = _OVERWRITTEN.sub("", output.text)
        if "swimwidgets" in output.get("metadata", {}):
            del output.metadata["swimwidgets"]
            if after_widget:
                kept[-1].data.update(output.data)
                kept[-1].metadata.update(output.metadata)
                after_widget = False
                continue
        after_widget = output.get("data", {}).pop(WIDGET_VIEW, None) is not None
        kept.append(output)
    return kept
