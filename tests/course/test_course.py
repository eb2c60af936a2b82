import re
import subprocess
import sys

import nbformat
import numpy as np
import pytest
from lab import eventually, pixels, watched_page
from playwright.sync_api import expect
from support import assert_legible, square

import swimwidgets as sw
from swimwidgets.cli import main
from swimwidgets.course import check, figures, hint, paper_numbers, solution
from swimwidgets.course.judging import EXERCISES
from swimwidgets.course.lessons import lessons

sinusoid, polygon = sw.Stroke.sinusoid, sw.Stroke.polygon
THIRDS = 2 * np.pi / 3 * np.arange(20)
MISTAKES = {
    "sinking-rod": [(26.57, "path and the rod"), (0.322, "radians"), (0, "too low")],
    "going-nowhere": [
        (square(0.5, 1), "go nowhere"),
        (polygon([[0, 0], [1, 1]]), "proportion"),
        (polygon([[0, 0]]), "0.5 rad"),
    ],
    "backwards": [(1, "it is 0"), (2, "−0.05"), (-2, "above 0")],
    "small-square": [
        (5 / 81 * 0.01, "side is 0.2"),
        (-5 / 81 * 0.04, "toward"),
        (5 / 81, "too high"),
    ],
    "turning": [(square(1, 1), "10°"), (polygon([[0, 0], [0, 3], [3, 3]]), "No angle")],
    "beat-the-square": [
        (square(1, 1), "cover 0.2"),
        (square(1.3, 1), "efficiency"),
        (polygon([[0, 0], [0, 2], [2, 2]]), "turn"),
    ],
    "circle": [(6.4, "period of 2π"), (29.2, "ellipse")],
    "eigenvalue": [
        (0.215, "function"),
        (lambda F, P0: 0.2151657415, "6 links"),
        (lambda F: 0, "TypeError"),
        (lambda F, P0: F, "finite number"),
    ],
    "four-links": [
        (sinusoid(0.5, THIRDS[:3]), "within 3"),
        (sinusoid(0.143, [0, 1.57, 3.14]), "energy"),
        (sinusoid(0.2, THIRDS[:3], 100), "period"),
    ],
    "beads": [(120, "87 %"), (np.pi / 2, "radians")],
    "thousand-links": [(0.0726, "one link"), (72600, "too high")],
    "reverse-gear": [
        (sinusoid(0.45, THIRDS), "−0.05"),
        (sinusoid(0.2, -THIRDS / 2), "costs"),
        (sinusoid(0.4, THIRDS[:19]), "19 joints"),
    ],
    "crawling-limit": [(2, "8.6 %"), (4 / 9, "from 1")],
    "z-loop": [(sinusoid(1.3, [0, 1.5]), "energy"), (square(0.1, 1), "cover")],
    "five-percent": [(5, "only 4.33"), (7, "would do"), (5.5, "whole")],
    "how-thin": [(0.02, "it is 1.6"), (1, "slender")],
    "in-syrup": [(0.01, "fixed force"), (1, "too high")],
    "grip": [(2, "covers 0.88")],
}


@pytest.mark.parametrize("name", EXERCISES)
def test_the_solution_passes_and_mistakes_fail(name):
    scope = {"np": np, "sw": sw}
    exec(re.search(r"```python\n(.*)```", solution(name).text, re.DOTALL)[1], scope)
    assert check(name, scope["answer"]), check(name, scope["answer"])
    for answer, words in MISTAKES[name]:
        verdict = check(name, answer)
        assert not verdict and words in verdict.text
    for nonsense in [None, "text", [1, 2], float("nan"), object()]:
        assert not check(name, nonsense)
    assert "```" not in hint(name).text


def test_other_valid_answers_pass():
    assert check("going-nowhere", sw.Stroke.from_samples([[0, 0], [1, 0.2], [0.5, 1], [1, 0.2]]))
    assert check("backwards", 0.2)
    assert check("beat-the-square", sw.most_efficient_stroke(sw.Swimmer(3)).stroke.reversed())
    assert check("four-links", sw.small_amplitude_stroke(sw.Swimmer(4), 0.01).stroke)


def test_each_lesson_has_three_exercises_and_each_exercise_a_lesson():
    asked = [
        re.findall(
            r'check\("(.+?)"', "\n".join(cell.source for cell in nbformat.read(path, 4).cells)
        )
        for path in lessons()
    ]
    assert all(len(names) >= 3 for names in asked[1:7])
    assert sorted(name for names in asked for name in names) == sorted(EXERCISES)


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


def stored_widgets(path):
    outputs = [
        output for cell in nbformat.read(path, 4).cells for output in cell.get("outputs", [])
    ]
    return sum("image/png" in output.get("data", {}) for output in outputs)


@pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)
def test_a_lesson_runs_through_in_jupyterlab(jupyterlab, path):
    with jupyterlab(path=path) as nb:
        expect(nb.page.locator(".swimwidgets canvas")).to_have_count(
            stored_widgets(path), timeout=30_000
        )
        for index in range(stored_widgets(path)):
            expect(nb.widget(index).locator(".swim-caption")).not_to_be_empty()
        assert nb.page.locator(".swim-empty, mjx-merror, [data-mjx-error]").count() == 0


def test_the_exported_course_reads_offline(browser, tmp_path):
    assert main(["export", str(tmp_path / "site")]) == 0
    with watched_page(browser, offline=True) as page:
        page.goto((tmp_path / "site/index.html").as_uri())
        page.get_by_role("link", name="tour").click()
        for path in lessons():
            expect(page).to_have_url(re.compile(f"{path.stem}.html$"))
            expect(page.locator("canvas")).to_have_count(stored_widgets(path))
            assert "$" not in page.locator("main").inner_text()
            links = page.locator("a").evaluate_all("all => all.map(a => a.getAttribute('href'))")
            assert all((tmp_path / "site" / link).exists() for link in links)
            if path.stem.startswith("03"):
                assert page.get_by_role("math").count() > 50
                expect(page.get_by_text("needs no square root")).to_be_hidden()
                first = page.locator(".swimwidgets").first
                first.scroll_into_view_if_needed()
                eventually(lambda first=first: pixels(first) != pixels(first))
            if path != lessons()[-1]:
                page.get_by_role("link", name="Next").first.click()
