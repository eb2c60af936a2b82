"""Questions in a live notebook."""

import lab
import pytest
from playwright.sync_api import expect

from swimwidgets.course.lessons import lessons

CELLS = [
    'sw.questions.Prediction("p", "Is $a$?", {"Yes": "So $b$.", "No": "Wrong."}, answer="Yes")',
    'sw.questions.Exercise("e", "How far?", answer=0.002, hint="Think.")',
    "sw.TaylorSheet(playing=False)",
]


def test_a_question_is_answered_by_keys_which_do_not_edit_the_notebook(notebook):
    with notebook(*CELLS) as nb:
        page = nb.page
        sources = [cell["source"] for cell in nb.cells()]
        chosen, typed = (page.locator(".question-verdict").nth(index) for index in (0, 1))
        page.get_by_role("radio", name="No").click()
        expect(chosen).to_have_text("✘ Wrong.")
        for key in ("x", "a", "ArrowUp", "Enter"):
            page.keyboard.press(key)
        expect(chosen).to_contain_text("✔ So")
        page.get_by_role("textbox", name="Your answer").click()
        page.keyboard.type("2x10^-3\n")
        expect(typed).to_have_text("✔ That is right.")
        expect(page.locator(".question-progress")).to_contain_text("2 of 2")
        assert [cell["source"] for cell in nb.cells()] == sources
        page.get_by_role("button", name="Clear my answers").click()
        expect(typed).to_have_text("")


def test_in_jupyterlab_replies_are_typeset_and_answers_outlast_the_cell(jupyterlab):
    with jupyterlab(*CELLS[:2], own_tab=True) as nb:
        page = nb.page
        expect(page.locator(".question-replies mjx-container")).to_have_count(1)
        page.get_by_role("radio", name="Yes").click()
        expect(page.locator(".question-verdict mjx-container")).to_be_visible()
        page.keyboard.press("Shift+Enter")  # which runs this cell again, as it does elsewhere
        expect(page.locator(".jp-InputPrompt").nth(1)).to_have_text("[4]:")
        expect(page.get_by_role("radio", name="Yes")).to_be_checked()
        nb.command("docmanager:save")
        nb.open()
        expect(page.get_by_role("radio", name="Yes")).to_be_checked()
        expect(page.locator(".question-progress")).to_contain_text("1 of 2")


@pytest.mark.jupyterlab
def test_a_lesson_that_has_not_been_run_shows_its_questions_and_no_reply(server, browser):
    with lab.notebook(server, browser, path=lessons()[1], run=False) as nb:
        first = nb.page.locator(".swim-question").first
        expect(first).to_contain_text("Neither way")
        assert first.inner_text().endswith("run this cell. A web page needs JavaScript.")
