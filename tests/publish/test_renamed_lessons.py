"""Two notebooks once had numbers: their published addresses and lecturers' copies still work."""

import re
import shutil
from pathlib import Path

import pytest
from notes import export, write
from pages import watched_page
from playwright.sync_api import expect

from swimwidgets.cli import main
from swimwidgets.course import web_edition
from swimwidgets.course.lessons import copy_lessons, lessons
from swimwidgets.course.web_edition import course_notebooks
from swimwidgets.publish.draft import RECORD

NEW = ["figures-of-the-paper", "build-your-own-widget"]
OLD = ["07-figures-of-the-paper", "08-build-your-own-widget"]
COPIES = Path("swimwidgets-lessons")


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def course(folder, last_two, text=""):
    stems = [lesson.stem for lesson in lessons()[:-2]] + last_two
    return [write(Path(folder, f"{stem}.ipynb"), f"# My {stem}\n{text}") for stem in stems]


def text_of(stem):
    return Path("site", f"{stem}.html").read_text("utf-8")


def cards():
    return re.findall(r'<h[23]><a href="(.*?)\.html"', text_of("index"))


@pytest.mark.parametrize("scripts", [True, False])
def test_an_old_address_leads_to_the_page_and_its_anchor(browser, scripts):
    course("new", NEW, "## Part")
    assert export("site", "new") == 0
    with watched_page(browser, offline=True, java_script_enabled=scripts) as page:
        for old, new in zip(OLD, NEW, strict=True):
            page.goto(
                Path("site", f"{old}.html").absolute().as_uri() + "#Part", wait_until="commit"
            )
            expect(page).to_have_url(re.compile(f"/{new}.html" + ("#Part$" if scripts else "")))


@pytest.mark.parametrize("has_record", [True, False])
def test_redirects_replace_the_pages_of_an_earlier_site(has_record):
    course("old", OLD)
    course("new", NEW)
    assert export("site", "old") == 0
    for _ in range(2):
        if not has_record:  # as a release left it, with pages only
            shutil.rmtree("site/files")
            Path("site", RECORD).unlink()
        assert export("site", "new") == 0
        for old, new in zip(OLD, NEW, strict=True):
            assert f'location.replace("{new}.html"' in text_of(old) and f"My {new}" in text_of(new)
    assert cards() == [lesson.stem for lesson in lessons()]


@pytest.mark.parametrize("named", [[], [COPIES]])
def test_copies_with_old_names_are_exported_once_and_in_order(named, capsys):
    copies = course(COPIES, OLD, f"[old]({OLD[0]}.ipynb#a) [new]({NEW[0]}.ipynb#b)")
    assert export("site", *named) == 0
    said = capsys.readouterr()
    assert not said.err and "Left out" not in said.out and "Missing" not in said.out
    assert cards() == [copy.stem for copy in copies]
    assert f"My {OLD[0]}" in text_of(OLD[0]) and f'replace("{OLD[0]}.html"' in text_of(NEW[0])
    assert all(f'href="{OLD[0]}.html#{anchor}"' in text_of("00-tour") for anchor in "ab")


def test_copies_and_installed_lessons_link_to_each_other(monkeypatch, capsys):
    installed = course("installed", NEW, f"[a](00-tour.ipynb#a) [b]({NEW[0]}.ipynb#b)")
    course(COPIES, OLD, "[c](glossary.ipynb#c)")
    (COPIES / "glossary.ipynb").unlink()
    monkeypatch.setattr(web_edition, "lessons", lambda: installed)
    assert export("site") == 0
    assert not capsys.readouterr().err
    assert 'href="00-tour.html#a"' in text_of("glossary")
    assert f'href="{OLD[0]}.html#b"' in text_of("glossary")
    assert 'href="glossary.html#c"' in text_of("00-tour")


def test_of_two_copies_the_edited_one_is_taken():
    copy_lessons(COPIES)
    old = write(COPIES / f"{OLD[0]}.ipynb", "# Edited")
    chosen, account = course_notebooks(COPIES)
    assert chosen[-2] == old and f"Left out: {NEW[0]}.ipynb." in account
    new = write(COPIES / f"{NEW[0]}.ipynb", "# Edited too")
    chosen, account = course_notebooks(COPIES)
    assert chosen[-2] == new and f"Left out: {OLD[0]}.ipynb." in account


def test_a_redirect_replaces_no_page_and_is_only_for_the_course():
    course("both", NEW + OLD[:1])
    assert export("site", "both") == 0
    moved = [
        path.stem for path in Path("site").glob("*.html") if "<noscript>" in text_of(path.stem)
    ]
    assert moved == [OLD[1]] and f'replace("{NEW[1]}.html"' in text_of(OLD[1])
    assert export("alone", f"both/{NEW[0]}.ipynb") == 0
    assert {path.stem for path in Path("alone").glob("*.html")} == {"index", NEW[0]}


def test_lab_keeps_old_copies_and_adds_no_second_one(monkeypatch, capsys):
    monkeypatch.setattr("jupyterlab.labapp.LabApp.launch_instance", lambda options: None)
    old = write(COPIES / f"{OLD[1]}.ipynb", "# Edited")
    before = old.read_bytes()
    assert main(["lab"]) == 0
    assert f"Your {old.name} is kept in place of {NEW[1]}.ipynb" in capsys.readouterr().out
    assert old.read_bytes() == before
    assert {path.stem for path in COPIES.iterdir()} == {old.stem, *(p.stem for p in lessons()[:-1])}
