"""Writing a lecturer's notebooks, and reading the pages that are made of them."""

import io
import re
from importlib.resources import files

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image

from swimwidgets.cli import main


def code(source, *tags, **settings):
    return new_code_cell(source, metadata={"tags": list(tags), "swimwidgets": settings})


def write(path, *cells, **metadata):
    """A string stands for a Markdown cell."""
    path.parent.mkdir(parents=True, exist_ok=True)
    cells = [new_markdown_cell(cell) if isinstance(cell, str) else cell for cell in cells]
    nbformat.write(new_notebook(cells=cells, metadata=metadata), path)
    return path


def png(width, height=10):
    buffer = io.BytesIO()
    Image.new("RGB", (width, height), "teal").save(buffer, "png")
    return buffer.getvalue()


def export(*words):
    return main(["export", *map(str, words)])


def snapshot(folder):
    """Each file with its content, and each folder, hidden ones too."""
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def visit(page, path):
    """Open a page from the disk, and wait until its formulas are typeset."""
    page.goto(path.absolute().as_uri())
    page.evaluate("window.MathJax?.startup.promise")


def formulas(place):
    """The text of the MathML of each formula, without its invisible operators."""
    texts = place.locator("mjx-container math").all_text_contents()
    return [re.sub("[\u2061-\u2064]", "", text) for text in texts]


def violations(page):
    """What axe-core finds, by all its usual rules."""
    page.evaluate((files("axe_playwright_python") / "axe.min.js").read_text("utf-8"))
    found = page.evaluate("axe.run({ resultTypes: ['violations'] })")["violations"]
    return {rule["id"]: [node["html"][:200] for node in rule["nodes"][:3]] for rule in found}
