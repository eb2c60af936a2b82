"""The links between the course's notebooks, as JupyterLab follows them."""

import re
from urllib.parse import unquote

import nbformat
import pytest

from swimwidgets.course.lessons import lessons

TEXTS = {
    path.name: "\n\n".join(
        cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "markdown"
    )
    for path in lessons()
}


def links(text):
    """The label, the notebook and the anchor of each link."""
    return re.findall(r"\[([^\]]+)\]\(([\w-]+\.ipynb)(?:#([^)]+))?\)", text)


def anchors(text):
    """JupyterLab's anchor is the heading as it is shown, with hyphens for its spaces."""
    headings = re.findall(r"(?m)^#+ (.+)$", text)
    return {re.sub("[*`]", "", heading).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("name", TEXTS)
def test_each_link_leads_to_a_notebook_and_a_heading(name):
    broken = [
        f"{target}#{anchor}"
        for _, target, anchor in links(TEXTS[name])
        if target not in TEXTS or (anchor and unquote(anchor) not in anchors(TEXTS[target]))
    ]
    assert broken == []


@pytest.mark.parametrize("name", [name for name in TEXTS if name[0].isdigit()])
def test_each_lesson_links_to_the_glossary(name):
    assert "glossary.ipynb" in [target for _, target, _ in links(TEXTS[name])]


def test_each_entry_of_the_glossary_links_to_the_lessons_that_it_numbers():
    columns = re.findall(r"(?m)^\| .* \| (.*) \|$", TEXTS["glossary.ipynb"])
    assert len(columns) > 150
    for column in set(columns) - {"Lesson"}:
        found = links(column)
        assert len(found) == len(column.split(", ")), column
        assert all(int(label) == int(name[:2]) for label, name, _ in found if label.isdigit())
