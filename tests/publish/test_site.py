"""The web edition of the course, read with no network and no kernel."""

import re
from urllib.parse import unquote

import nbformat
import pytest
from notes import violations, visit
from pages import next_frame, pixels, watched_page
from playwright.sync_api import expect
from support import stored_widgets
from waiting import eventually

from swimwidgets.course import question
from swimwidgets.course.lessons import lessons

each_lesson = pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)
RELEASED = """index glossary 00-tour 01-life-without-inertia 02-purcells-swimmer
03-the-optimal-ellipse 04-loops-to-waves 05-large-strokes 06-real-swimmers 07-figures-of-the-paper
08-build-your-own-widget 09-a-real-sperm-cell 10-springs 11-magnets"""


@pytest.fixture(scope="module")
def site(course_site):
    return course_site


def test_released_addresses_are_kept(site):
    assert set(RELEASED.split()) <= {page.stem for page in site.glob("*.html")}


def test_the_front_page_swims_shows_each_lesson_and_credits_the_paper(browser, site):
    with watched_page(browser, offline=True) as page:
        page.goto((site / "index.html").as_uri())
        eventually(lambda: pixels(page.locator(".cover")) != pixels(page.locator(".cover")))
        lines = [nbformat.read(path, 4).metadata.swimwidgets.summary for path in lessons()]
        assert page.locator(".cards p").all_inner_texts() == lines
        pictures = page.locator(".cards img").evaluate_all(
            "all => all.filter(image => image.naturalWidth > 200).map(image => image.src)"
        )
        assert len(set(pictures)) == len(lessons()) - 1  # the glossary has none
        assert "Alouges" in page.locator(".credit").inner_text()


def test_the_pages_lead_from_one_to_the_next(browser, site):
    with watched_page(browser, offline=True) as page:
        page.goto((site / "index.html").as_uri())
        page.get_by_role("link", name="tour").click()
        for path in lessons():
            expect(page).to_have_url(re.compile(f"{path.stem}.html$"))
            expect(page.locator("canvas")).to_have_count(stored_widgets(path))
            expect(page.locator("main")).not_to_contain_text("$")
            assert not page.locator("merror, mtext[mathcolor=red]").count()
            ids = page.locator("[id]").evaluate_all("all => all.map(node => node.id)")
            links = page.locator("a").evaluate_all("all => all.map(a => a.getAttribute('href'))")
            for link in map(unquote, links):
                assert link[1:] in ids if link[0] == "#" else (site / link.split("#")[0]).exists()
            if path != lessons()[-1]:
                page.get_by_role("link", name="Next").first.click()


def test_a_page_plays_and_folds_its_solutions(browser, site):
    with watched_page(browser, offline=True) as page:
        visit(page, site / "03-the-optimal-ellipse.html")
        assert page.get_by_role("math").count() > 50
        first = page.locator(".swimwidgets").first
        first.scroll_into_view_if_needed()
        eventually(lambda: pixels(first) != pixels(first))
        expect(page.get_by_text("Solution", exact=True)).to_have_count(7)
        working = page.get_by_text("also avoid the square root")
        expect(working).to_be_hidden()
        page.locator("details", has=working).locator("summary").click()
        expect(working).to_be_visible()


@each_lesson
def test_on_a_phone_a_page_fits_and_each_control_changes_its_picture(browser, site, path):
    cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    with watched_page(browser, width=360, height=700, offline=True) as page:
        visit(page, site / f"{path.stem}.html")
        expect(page.locator("canvas")).to_have_count(stored_widgets(path))
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        notes = sum("needs_kernel" in cell.metadata.get("swimwidgets", {}) for cell in cells)
        assert page.locator(".kernel").count() == notes
        assert page.locator(".kernel + .swim-output").count() == notes
        controls = ".swim-sliders :is(input, select)"
        players = page.locator(".swimwidgets", has=page.locator(controls)).all()
        assert len(players) >= sum(bool(re.search(r"\.vary\([^)]", cell.source)) for cell in cells)
        for player in players:
            for pause in player.get_by_role("button", name="Pause").all():  # a graph has none
                pause.click()
            for control in player.locator(controls).all():
                player.locator("canvas").scroll_into_view_if_needed()
                eventually(lambda player=player: pixels(player) == pixels(player))
                before = pixels(player)
                if control.get_attribute("type") == "checkbox":
                    control.click()
                else:
                    stop = control.evaluate("node => node.selectedIndex ?? Number(node.value)")
                    control.press("Home" if stop else "End")
                player.locator("canvas").scroll_into_view_if_needed()
                eventually(lambda player=player, before=before: pixels(player) != before)


def test_a_menu_shows_the_scene_that_it_names(browser, site):
    with watched_page(browser, offline=True) as page:
        page.goto((site / "02-purcells-swimmer.html").as_uri())
        lab = page.locator(".swimwidgets", has=page.get_by_label("Loop", exact=True)).first
        expect(lab).to_contain_text("0.0625")
        lab.get_by_label("Loop", exact=True).select_option(label="corners at ±15°")
        expect(lab).to_contain_text("0.0166")


@pytest.mark.parametrize(("scheme", "width"), [("light", 1300), ("dark", 360)])
def test_axe_finds_nothing_on_any_page(browser, site, scheme, width):
    found = {}
    with watched_page(browser, offline=True, color_scheme=scheme, width=width) as page:
        for path in [site / "index.html", *(site / f"{path.stem}.html" for path in lessons())]:
            visit(page, path)
            page.locator("details").evaluate_all("all => all.forEach(fold => fold.open = true)")
            next_frame(page)
            found[path.name] = violations(page)
    assert {name: faults for name, faults in found.items() if faults} == {}


@each_lesson
def test_a_page_is_small_has_its_text_first(site, path):
    page = (site / f"{path.stem}.html").read_text("utf-8")
    assert len(page.encode()) < 10_000_000
    assert page.count("class Player") == min(stored_widgets(path), 1)
    text = page[: page.index("</main>")]
    assert len(text) < 1_000_000 and "<script" not in text


@pytest.mark.parametrize("path", lessons()[1:12], ids=lambda path: path.stem)
def test_on_a_phone_each_prediction_and_number_is_answered(browser, course_site, path):
    code = "\n".join(cell.source for cell in nbformat.read(path, 4).cells)
    asked = [question(name) for name in re.findall(r'question\("([\w-]+)"\)', code)]
    with watched_page(browser, width=360, height=700, offline=True) as page:
        visit(page, course_site / f"{path.stem}.html")
        assert not re.findall(r'(?:question|check)\("[\w-]+"(?!, answer)', page.inner_text("main"))
        count = 0
        for each, box in zip(asked, page.locator(".swim-question").all(), strict=True):
            if options := getattr(each, "options", None):
                box.get_by_role("radio").nth(list(options).index(each.answer)).check()
            elif getattr(each, "answer", None) is not None:
                box.get_by_role("textbox").fill(f"{each.answer:.3g}".replace(".", ","))
                box.get_by_role("button", name="Check").click()
            else:
                expect(box).to_contain_text(re.compile("needs Python|On paper"))
                continue
            expect(box.get_by_role("status")).to_contain_text("✔")
            count += 1
        expect(page.locator(".question-progress")).to_contain_text(f"{count} of {count} ")
        page.locator("details").evaluate_all("all => all.forEach(fold => (fold.open = true))")
        next_frame(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
