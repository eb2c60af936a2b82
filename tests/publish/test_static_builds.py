"""The manual's recipes for MyST-NB and nbconvert, run as they are written and read offline."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from pages import new_page, pixels
from playwright.sync_api import expect
from waiting import eventually

MANUAL = (Path(__file__).parents[2] / "docs" / "publishing.md").read_text("utf-8")
CELL = "import swimwidgets as sw\nsw.StrokeExplorer(playing=False).vary(n_links=[3, 5, 11])"


def recipe(heading):
    return re.search(rf"## {heading}\n.*?```\w+\n(.*?)```", MANUAL, re.DOTALL)[1]


def with_nbconvert(folder):
    setting, _, *command = shlex.split(recipe("nbconvert"))
    environment = os.environ | dict([setting.split("=")])
    subprocess.run([sys.executable, "-m", *command], cwd=folder, env=environment, check=True)
    return folder / "notes.html"


def with_myst_nb(folder):
    pytest.importorskip("myst_nb", reason="needs the test extra")
    (folder / "conf.py").write_text(recipe("Sphinx with MyST-NB") + "\nroot_doc = 'notes'")
    subprocess.run([sys.executable, "-m", "sphinx", "-qW", ".", "_build"], cwd=folder, check=True)
    page = folder / "_build" / "notes.html"
    assert 'class="math' in page.read_text("utf-8")
    return page


@pytest.mark.parametrize("build", [with_nbconvert, with_myst_nb])
def test_a_slider_changes_the_picture(browser, tmp_path, build):
    cells = [nbformat.v4.new_markdown_cell("# Notes\n\n$x$"), nbformat.v4.new_code_cell(CELL)]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python", "language": "python"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), tmp_path / "notes.ipynb")
    built = build(tmp_path)
    with new_page(browser, "none", [], offline=True) as web:  # nbconvert's template asks a CDN
        web.goto(built.as_uri())
        expect(web.locator(".swim-caption")).to_contain_text("N = 5")
        eventually(lambda: web.locator("canvas").evaluate("canvas => canvas.width") > 300)
        before = pixels(web)
        web.get_by_role("slider", name="links N").press("End")
        expect(web.locator(".swim-caption")).to_contain_text("N = 11")
        eventually(lambda: pixels(web) != before)
        assert web.locator("img").count() == 0
