"""What other people's tools need of the lessons' cells: ids, and where slides start."""

from collections import Counter

import nbformat
import pytest

from swimwidgets.course.lessons import lessons

#: About what fits on a slide of nbconvert's deck, formulas' TeX included.
MOST_CHARACTERS = 1900


def slides(path):
    found = []
    for cell in nbformat.read(path, 4).cells:
        if kind(cell) in ("slide", "subslide"):
            found.append([])
        assert found, "the first cell must start a slide"
        found[-1].append(cell)
    return found


def kind(cell):
    return cell.metadata.get("slideshow", {}).get("slide_type")


def length(cell):
    """Of its source, and of the question that it asks."""
    shown = [output.get("data", {}) for output in cell.get("outputs", [])]
    questions = (data.get("text/markdown", "") for data in shown if "text/html" in data)
    return len(cell.source) + sum(map(len, questions))


def test_no_two_cells_of_the_course_share_an_id():
    ids = Counter(cell.id for path in lessons() for cell in nbformat.read(path, 4).cells)
    assert [name for name, count in ids.items() if count > 1] == []


@pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)
def test_a_section_starts_a_slide_and_no_slide_is_crowded(path):
    for slide in slides(path):
        for cell in slide:
            if cell.cell_type == "markdown":
                assert "\n## " not in cell.source, f"split {cell.id} at its heading"
                assert kind(cell) == "slide" or not cell.source.startswith("## "), cell.id
        outputs = [output for cell in slide for output in cell.get("outputs", [])]
        assert sum("image/png" in output.get("data", {}) for output in outputs) <= 1, slide[0].id
        if path.stem != "glossary":  # two long tables
            assert sum(map(length, slide)) <= MOST_CHARACTERS, slide[0].id
