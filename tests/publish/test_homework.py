"""A lecturer's homework: on each kind of page, on paper, and under nbval."""

import re
import subprocess
import sys

import nbformat
import pytest
from notes import code, export, formulas, violations, visit, write
from pages import new_page, watched_page
from playwright.sync_api import expect
from test_static_builds import with_myst_nb, with_nbconvert

from swimwidgets.cli import main

KERNEL = {"name": "python3", "display_name": "Python", "language": "python"}
CELLS = [
    r"""from swimwidgets.questions import Exercise, Prediction
drift = Prediction("drift", "Which way?", {"Up": r"Try $\psi$.", "Down": "Gravity.", "$0$": "No."},
                   answer="Down")""",
    "drift",
    r"""rod = Exercise("rod", r"Find $\theta$.", answer=18.4, hint="Resolve it.",
               solution="```python\nx = 1\n\ny = 2\n```")
rod""",
    "angle = None\nrod.check(angle)",
    'Exercise("loop", "Design a loop.", judge=bool, solution="A circle.")',
]


@pytest.fixture
def homework(tmp_path):
    return write(tmp_path / "notes.ipynb", "# Homework", *map(code, CELLS), kernelspec=KERNEL)


def answer_all(page):
    page.get_by_role("radio", name="Up").check()
    page.get_by_role("textbox", name="Your answer").fill("18,4")
    page.keyboard.press("Enter")
    expect(page.locator(".question-verdict")).to_contain_text(["✘ Try", "✔ That is right."])
    page.reload()
    expect(page.locator(".question-progress")).to_contain_text("2 of 2 questions done")
    expect(page.get_by_text("This exercise needs Python")).to_be_visible()


def require_a_blank_handout(page):
    page.locator(".swim-question summary", has_text="Solution").first.click()
    page.emulate_media(media="print")
    text = page.inner_text("body")
    assert all(words in text for words in ("Which way?", "Down", "Design a loop."))
    assert not re.findall(r"18[.,]4|Resolve|x = 1|A circle|[✔✘]", text)


def test_on_our_page(browser, homework, tmp_path):
    assert export(tmp_path / "site", homework) == 0
    with watched_page(browser, width=360, offline=True) as page:
        visit(page, tmp_path / "site/notes.html")
        assert not re.findall(r"18\.4|Gravity", page.inner_text("body"))
        expect(page.get_by_text("Solution", exact=True)).to_have_count(2)
        expect(page.get_by_text("angle = None")).to_be_visible()
        answer_all(page)
        page.evaluate("MathJax.startup.promise")
        assert formulas(page.locator(".question-text, .question-verdict")) == ["ψ", "θ"]
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        for scheme in ("light", "dark"):
            page.emulate_media(color_scheme=scheme)
            assert violations(page) == {}
        require_a_blank_handout(page)


def test_the_code_of_another_class_of_the_same_name_is_shown(tmp_path):
    source = "Prediction = lambda *values: None\nPrediction(1, 2)"
    assert export(tmp_path / "site", write(tmp_path / "a.ipynb", code(source))) == 0
    assert "lambda" in (tmp_path / "site/a.html").read_text("utf-8")


@pytest.mark.parametrize("build", [with_nbconvert, with_myst_nb])
def test_on_other_pages(browser, homework, build):
    notebook = nbformat.read(homework, 4)
    notebook.cells[1:3] = [code(f"{CELLS[0]}\ndrift")]  # only a question's own cell is not printed
    nbformat.write(notebook, homework)
    built = build(homework.parent)
    assert re.search(r"<script[^>]*mathjax", built.read_text("utf-8"), re.IGNORECASE)
    with new_page(browser, "none", [], offline=True) as page:  # their templates ask a CDN
        page.goto(built.as_uri())
        answer_all(page)
        require_a_blank_handout(page)


def test_stored_questions_share_one_script_and_work_without_a_run(browser, homework):
    notebook = nbformat.read(homework, 4)
    notebook.cells.append(code("drift", "remove-cell"))
    nbformat.write(notebook, homework)
    assert main(["refresh", str(homework)]) == 0
    assert homework.read_text("utf-8").count("swim-script") == 2
    options = ["--to=html", "--TagRemovePreprocessor.remove_cell_tags=remove-cell"]
    subprocess.run([sys.executable, "-m", "nbconvert", *options, homework], check=True)
    with new_page(browser, "none", [], offline=True) as page:
        page.goto(homework.with_suffix(".html").as_uri())
        answer_all(page)


def test_nbval_compares_a_question_by_its_repr_and_a_verdict_by_its_text(homework):
    def failed_cells(old, new):
        homework.write_text(stored.replace(old, new), "utf-8")
        command = [sys.executable, "-m", "pytest", "-rf", "--nbval", "--nbval-current-env"]
        done = subprocess.run(command, cwd=homework.parent, capture_output=True, encoding="utf-8")
        assert "passed" in done.stdout
        return re.findall(r"FAILED \S+::Cell (\d)", done.stdout)

    assert main(["refresh", str(homework)]) == 0
    stored = homework.read_text("utf-8").replace("question-verdict", "as-in-an-earlier-release")
    assert "earlier-release" in stored
    stored = stored.replace("Exercise('loop')", "Exercise('other')")
    assert failed_cells("No answer yet", "None") == ["3", "4"]
