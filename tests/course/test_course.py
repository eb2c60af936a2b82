import re
import subprocess
import sys

import nbformat
import numpy as np
import pytest
from bank import DERIVATIONS, EXERCISES, NUMERICAL, PREDICTIONS
from playwright.sync_api import expect
from support import assert_legible, stored_widgets

import swimwidgets as sw
from swimwidgets.cli import main
from swimwidgets.course import diagram, figures, film, paper_numbers
from swimwidgets.course.diagrams.board import DIAGRAMS
from swimwidgets.course.lessons import lessons

TAUGHT = [path for path in lessons()[1:] if path.name[0].isdigit()]
NO_LONGER_ASKED = ["five-percent", "small-square", "thousand-links", "z-loop"]
NO_LONGER_SHOWN = {"magnetic-pair"}


def found_in(path, pattern):
    return re.findall(pattern, "\n".join(cell.source for cell in nbformat.read(path, 4).cells))


def asking(names):
    return rf'question\("({"|".join(names)})"\)'


@pytest.mark.parametrize(
    ("pattern", "least", "all_of_them"),
    [
        (r'check\("([\w-]+)"', 4, set(EXERCISES) - set(NO_LONGER_ASKED)),
        (asking(EXERCISES), 4, set(EXERCISES) - set(NO_LONGER_ASKED)),
        (asking(DERIVATIONS), 1, DERIVATIONS),
        (asking(PREDICTIONS), 3, PREDICTIONS),
        (r'diagram\("([\w-]+)"', 2, DIAGRAMS.keys() - NO_LONGER_SHOWN),
    ],
    ids=["answer cells", "exercises", "derivations", "predictions", "diagrams"],
)
def test_each_lesson_has_its_share_and_none_is_left_over(pattern, least, all_of_them):
    names = [found_in(path, pattern) for path in TAUGHT]
    assert min(map(len, names)) >= least
    assert sorted(name for some in names for name in some) == sorted(all_of_them)


def test_the_lessons_lead_on_in_the_order_of_the_tour():
    order = [path.name for path in TAUGHT]
    assert found_in(lessons()[0], r"\| \[.*?\]\((.*?)\)") == order
    assert [name for path in TAUGHT for name in found_in(path, r"Next: .*?\]\((.*?)\)")] == order[
        1:
    ]
    for path in lessons():
        assert all((path.parent / name).exists() for name in found_in(path, r"\]\((\S+ipynb)\)"))


@pytest.mark.parametrize("name", DIAGRAMS)
def test_the_diagrams_are_legible_and_described(make, name):
    picture = make(diagram, name)
    assert len(picture.scene.description) > 40
    assert_legible(picture.figure())


@pytest.mark.parametrize(("name", "radius", "ratio"), [("sperm", 0.5, 1.8), ("mystery", 1.5, 1.55)])
def test_a_film_gives_back_the_ratio_that_it_was_made_with(name, radius, ratio):
    assert np.array_equal(film(name), film(name))
    beat = sw.read_recording(film(name)).stroke()
    assert sw.fit_drag_ratio(beat, sw.Sphere(radius, 0.25)) == pytest.approx(ratio, abs=0.01)


@pytest.mark.parametrize("name", figures.__all__)
def test_the_figures_are_legible(make, name):
    picture = make(getattr(figures, name))
    assert picture.scene.caption.startswith(getattr(figures, name).__doc__.split(":")[0] + ".")
    assert_legible(picture.figure())


def test_the_table_holds_the_converged_values():
    assert all(
        value in paper_numbers().text for value in ["0.3106", "0.2521", "133.4325°", "7.2552"]
    )


def test_a_progress_line_does_not_upset_nbval(tmp_path):
    source = "import swimwidgets as sw\nsw.basics.progress._PATIENCE = 0\n"
    source += "sw.optimal_stroke(sw.Swimmer(3), 0.1)"
    nbformat.write(
        nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)]), tmp_path / "a.ipynb"
    )
    assert main(["refresh", str(tmp_path)]) == 0
    assert len(nbformat.read(tmp_path / "a.ipynb", 4).cells[0].outputs) == 1
    assert (
        subprocess.run(
            [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env"], cwd=tmp_path
        ).returncode
        == 0
    )


@pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)
def test_a_lesson_runs_through_in_jupyterlab(jupyterlab, path, tmp_path):
    """It is nbval that gives each lesson a new kernel, and checks its stored outputs."""
    lesson = nbformat.read(path, 4)
    for cell in lesson.cells:
        cell.get("outputs", []).clear()
    nbformat.write(lesson, tmp_path / path.name)
    with jupyterlab(path=tmp_path / path.name) as nb:
        expect(nb.page.locator(".swimwidgets canvas")).to_have_count(stored_widgets(path))
        for index in range(stored_widgets(path)):
            expect(nb.widget(index).locator(".swim-caption")).not_to_be_empty()
        asked = found_in(path, asking(NUMERICAL + PREDICTIONS))
        expect(nb.page.locator(".question-verdict")).to_have_count(len(asked))
        assert nb.page.locator(".swim-empty, mjx-merror, [data-mjx-error]").count() == 0
