"""What other tools show of a stored picture: its alt text, and not its widget's repr."""

import re
import subprocess
import sys
from copy import deepcopy

import nbformat
import pytest
from bs4 import BeautifulSoup
from lab import write_notebook
from matplotlib.ft2font import FT2Font
from nbconvert import HTMLExporter, LatexExporter

from swimwidgets.course.lessons import lessons
from swimwidgets.publish.alt_text import for_myst
from swimwidgets.publish.refresh import refresh
from swimwidgets.publish.running import Job, read, run_all

PICTURE = """
scene = sw.scenes.Scene(sw.WaveLab().scene.rows, caption='A "rod" <b>', description="It sinks.")
picture = sw.widgets.Picture(scene)
picture"""
ALT = 'A "rod" <b>. It sinks.'
OURS = ["swimwidgets.publish.preprocessor.prepare"]


@pytest.fixture(scope="module")
def notes(tmp_path_factory):
    path = tmp_path_factory.mktemp("notes") / "notes.ipynb"
    write_notebook(path, PICTURE, "import ipywidgets; ipywidgets.HBox([picture])")
    refresh(path)
    return path


@pytest.fixture(scope="module")
def as_saved(notes):
    """As JupyterLab saves it: every output, and no widget state."""
    (job,) = run_all([Job(notes, read(notes))])
    del job.notebook.metadata["widgets"]
    return job.notebook


def alts(html):
    return [image["alt"] for image in BeautifulSoup(html, "html.parser")("img")]


@pytest.mark.parametrize("exporter", [HTMLExporter, LatexExporter])
def test_an_export_shows_no_repr(as_saved, exporter):
    assert "Picture(content=" in as_saved.cells[1].outputs[0].data["text/plain"]  # for nbval
    text, _ = exporter(exclude_input=True).from_notebook_node(as_saved)
    assert not re.search(r"Picture\(|HBox\(", text)


def test_nbconvert_gets_the_alt_text_from_our_preprocessor(notes, as_saved):
    exporter = HTMLExporter(preprocessors=OURS)
    assert alts(exporter.from_filename(notes)[0]) == [ALT, ALT]
    assert alts(exporter.from_notebook_node(as_saved)[0]) == ["", ALT, "", ALT]


@pytest.mark.parametrize("kind", ["text/latex", "application/pdf"])  # which filters raw cells
def test_latex_gets_a_font_with_every_character_that_the_lessons_print(notes, kind):
    tex, _ = LatexExporter(preprocessors=OURS, raw_mimetypes=[kind, ""]).from_filename(notes)
    folder, name = re.search(r"detokenize\{(.*)\}, Ext", tex)[1], "DejaVuSansMono"
    assert tex.index(rf"\setmonofont{{{name}}}") < tex.index(r"\begin{Verbatim}")
    cells = [cell for path in lessons() for cell in nbformat.read(path, 4).cells]
    code = [cell for cell in cells if cell.cell_type == "code"]
    printed = [output.get("text", "") for cell in code for output in cell.outputs]
    used = set("".join([*printed, *(cell.source for cell in code)])) - {"\n"}
    known = set(map(chr, FT2Font(f"{folder}{name}.ttf").get_charmap()))
    known |= set(re.findall(r"\\catcode`(.)=\\active", tex))  # which are set as formulas
    assert "ᵀ" in used and used - known == set()


def test_myst_gets_the_alt_text_of_a_refreshed_notebook(notes):
    command = "sphinx -q -C -D extensions=myst_nb -D root_doc=notes . site"
    subprocess.run([sys.executable, "-m", *command.split()], cwd=notes.parent, check=True)
    assert alts((notes.parent / "site/notes.html").read_text("utf-8")) == [ALT, ALT]


def test_the_text_follows_the_picture_unless_the_author_wrote_it(notes):
    cell = nbformat.read(notes, 4).cells[1]
    cell.outputs[0].metadata["image/png"].alt = "It floats."
    for_myst(cell)
    assert cell.metadata.mystnb.image.alt == "It floats."

    mixed = deepcopy(cell)  # MyST-NB would give our text to the author's figure too
    mixed.outputs.append(nbformat.v4.new_output("display_data", {"image/png": ""}))
    for_myst(mixed)
    assert "alt" not in mixed.metadata.mystnb.image

    cell.metadata.mystnb.image.alt = "Mine."
    for _ in range(2):
        for_myst(cell)
        assert cell.metadata.mystnb.image.alt == "Mine."
