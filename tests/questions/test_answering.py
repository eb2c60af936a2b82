"""A displayed question in a browser, with no kernel."""

import random
from contextlib import contextmanager

import numpy as np
import pytest
from pages import watched_page
from playwright.sync_api import expect

from swimwidgets.course import question
from swimwidgets.course.catalogue import CATALOGUE
from swimwidgets.questions import Exercise, Prediction

#: For each typed text, what the first box's question replies.
REPLIES = """texts => texts.map(text => {
    const box = document.querySelector("input");
    box.value = text;
    box.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
    return document.querySelector("[role=status]").innerText.replaceAll("\\u00a0", " ").trim();
})"""


def drift():
    options = {"Forwards": "Inertia.", "Backwards": "Symmetry.", "Nowhere": "Reciprocal."}
    return Prediction("drift", "Which way?", options, answer="Nowhere")


def rod():
    return Exercise("rod", "What angle?", answer=18.4, unit="°", hint="Resolve.", solution="So.")


def write(path, *questions):
    outputs = "".join(each._repr_mimebundle_()["text/html"] for each in questions)
    path.write_text(f'<!doctype html><meta charset="utf-8">{outputs}', "utf-8")
    return path.as_uri()


@pytest.fixture
def asking(browser, tmp_path):
    @contextmanager
    def opened(*questions, **options):
        with watched_page(browser, offline=True, **options) as page:
            page.goto(write(tmp_path / "a.html", *questions))
            yield page

    return opened


def seeded_answers(exercise, draw):
    """The ends of every rule and their neighbours, numbers of any size, and ties in rounding."""
    ends = [end for rule in exercise._rules for end in rule.interval if abs(end) < 1e200]
    values = [float(np.nextafter(end, to)) for end in ends for to in (-1e200, end, 1e200)]
    values += [draw.choice([-1, 1]) * 10 ** draw.uniform(-29, 29) for _ in range(30)]
    values += [
        round(exercise.answer * draw.uniform(0.8, 1.2), draw.randint(0, 5)) for _ in range(30)
    ]
    return [*values, 0, -0.0, 1.0625, 1.1875, 12345, 12355, 9999.5, 99.995, 1e-4, 9.9996e-5, 1e30]


def test_the_page_and_python_give_the_same_reply(asking, tmp_path):
    draw = random.Random(27)
    ours = [question(name) for name, make in CATALOGUE.items() if not hasattr(make, "func")]
    others = [
        Exercise("any", "?", answer=answer, tolerance=tolerance, mistakes={7: "Not {7} $&."})
        for answer in (0, -0.003, 2e30, 6.6e-34, 1)
        for tolerance in (0, 0.02, 0.6)
    ]
    assert len(ours) >= 40
    with asking() as page:
        for exercise in ours + others:
            page.goto(write(tmp_path / "a.html", exercise))
            values = seeded_answers(exercise, draw)
            typed = [repr(value).replace(".", draw.choice(".,")) for value in values]
            assert page.evaluate(REPLIES, typed) == [exercise.check(x).text for x in values]


def test_the_forms_that_a_box_takes(asking):
    right = ["0,002", " .002 ", "2e-3", "2E−3", "+2,0e-03", "2×10^-3", "2 * 10**-3", "1/500"]
    right += ["2×10⁻³", "2*10^(-3)", "0.002 µm/s", "0,002μm/s", "2e-3 um/s"]
    unreadable = ["two", "1,000.5", "2 000", "0x10", "1/0", "1/2/3", "2e", "-", "Infinity", "2 m/s"]
    with asking(Exercise("q", "?", answer=0.002, unit="µm/s")) as page:
        assert set(page.evaluate(REPLIES, right)) == {"✔ That is right."}
        for reply in page.evaluate(REPLIES, unreadable):
            assert reply.startswith("✘ Type one number")
        expect(page.get_by_text("decimal point")).to_be_hidden()
        assert page.evaluate(REPLIES, ["1,500"])[0].startswith("✘ 1.5 is")
        expect(page.get_by_text("decimal point")).to_be_visible()
        assert page.evaluate(REPLIES, ["-10^-3"])[0].startswith("✘ -0.001 has the wrong sign")
        assert page.evaluate(REPLIES, ["1e201", ""]) == [
            *("✘ Your answer must be from -1e+200 to 1e+200.", "")
        ]


def test_keys_alone_answer_and_an_arrow_gives_nothing_away(asking):
    with asking(drift(), rod()) as page:
        chosen, typed = page.get_by_role("status").all()
        expect(page.get_by_role("radiogroup", name="Which way?")).to_be_visible()
        for key in ("Tab", "ArrowDown", "ArrowDown"):
            page.keyboard.press(key)
        expect(page.get_by_role("radio", name="Nowhere")).to_be_checked()
        assert not {"Inertia.", "Symmetry.", "Reciprocal."} & set(page.inner_text("body").split())
        page.keyboard.press("Space")
        expect(chosen).to_have_text("✔ Reciprocal.")
        for key in ("ArrowUp", "Enter", "Tab"):
            page.keyboard.press(key)
        expect(chosen).to_have_text("✘ Symmetry.")
        expect(page.get_by_role("textbox", name="Your answer to rod °")).to_be_focused()
        page.keyboard.type("18,4 deg\n")
        expect(typed).to_have_text("✔ That is right.")


def test_answers_survive_a_reload_are_counted_and_are_cleared_for_one_page(asking, tmp_path):
    with asking(drift(), rod()) as page:
        first, progress = page.url, page.locator(".question-progress")
        expect(progress).to_contain_text("0 of 2 questions done")
        page.get_by_text("Forwards").click()
        page.get_by_role("textbox").fill("9,2")
        page.get_by_role("button", name="Check").click()
        expect(progress).to_contain_text("1 of 2")
        page.goto(second := write(tmp_path / "b.html", rod()))
        expect(page.get_by_role("textbox")).to_have_value("")
        page.evaluate(REPLIES, ["18.4"])

        page.goto(first)
        expect(page.get_by_role("radio", name="Forwards")).to_be_checked()
        expect(page.get_by_role("textbox")).to_have_value("9,2")
        expect(page.get_by_role("status")).to_contain_text(["✘ Inertia.", "✘ 9.2 is too low."])
        page.get_by_role("button", name="Clear my answers").click()
        for _ in range(2):
            expect(progress).to_contain_text("0 of 2")
            expect(page.get_by_role("status")).to_have_text(["", ""])
            assert not page.get_by_role("radio", checked=True).count()
            page.reload()
        page.goto(second)
        expect(progress).to_contain_text("1 of 1 question done")


def test_stored_answers_in_the_manuals_format_are_read(asking):
    with asking(drift(), rod()) as page:
        page.evaluate("""() => {
            const page = location.pathname.slice(0, -".html".length);
            localStorage.setItem(`swimwidgets-answer:["${page}","drift"]`, "Nowhere");
            localStorage.setItem(`swimwidgets-answer:["${page}","rod"]`, "18,4");
        }""")
        page.reload()
        expect(page.locator(".question-progress")).to_contain_text("2 of 2")


def test_a_browser_that_refuses_its_storage_still_judges(asking):
    with asking(rod()) as page:
        page.add_init_script("Object.defineProperty(window, 'localStorage', { get() { throw 1 } })")
        page.reload()
        assert page.evaluate(REPLIES, ["18.4"]) == ["✔ That is right."]


def test_on_paper_there_is_no_answer(asking):
    with asking(drift(), rod()) as page:
        page.get_by_text("Nowhere").click()
        page.get_by_role("textbox").fill("18.4")
        page.keyboard.press("Enter")
        page.get_by_text("Solution").click()
        page.emulate_media(media="print")
        assert page.inner_text("body").split() == [
            *("Predict", "Which", "way?", "Forwards", "Backwards", "Nowhere"),
            *("Exercise:", "rod", "What", "angle?", "Your", "answer", "to", "rod", "°"),
        ]
        assert not page.locator("input:visible").count()


def test_with_no_script_the_question_shows_and_its_replies_do_not(asking):
    with asking(drift(), java_script_enabled=False) as page:
        text = page.inner_text("body")
        assert "Nowhere" in text and "needs JavaScript" in text and "Reciprocal" not in text


def test_an_authors_text_stays_text(asking):
    odd = """</script><img src=x onerror="alert(1)"> ' &amp"""
    chosen = Prediction(odd, odd, {odd: odd, "B": "b"}, answer=odd)
    with asking(chosen, Exercise(odd, odd, answer=1, unit=odd, hint=odd)) as page:
        page.get_by_role("radio").first.check()
        expect(page.get_by_role("status").first).to_contain_text("✔ </script><img src=x")
        assert not page.locator("img").count()


def test_in_firefox(firefox, tmp_path):
    firefox.goto(write(tmp_path / "a.html", rod(), drift()))
    assert firefox.evaluate(f"({REPLIES})(['18,4'])") == ["✔ That is right."]
    firefox.evaluate("document.querySelector('[type=radio]').focus()")
    verdict = "document.querySelectorAll('[role=status]')[1].innerText"
    firefox.press("\ue015")  # the down arrow
    assert firefox.evaluate(verdict).startswith("Press Enter")
    firefox.press(" ")
    assert firefox.evaluate(verdict).strip() == "✘ Symmetry."
