"""How a reader gets from a page to a running notebook: on Binder, or on their own computer."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from notes import export, visit, write
from pages import watched_page

from swimwidgets import SwimError
from swimwidgets.course.lessons import lessons
from swimwidgets.publish.binder import Repository

GITHUB = "https://github.com/o/r"


def git(words):
    identity = ["-c", "user.name=Test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    subprocess.run(["git", *identity, *words.split()], check=True, capture_output=True)


@pytest.fixture(autouse=True)
def clone(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(Path("notes/a b.ipynb"), "Use swimwidgets.")
    git("init")
    git("commit --allow-empty -m First")
    git("branch autumn/2026")


def binder_link(page):
    found = re.search(r'"https://mybinder.org/v2/(.*?)"', Path("site", page).read_text("utf-8"))
    return found and found[1]


@pytest.mark.parametrize(
    ("address", "source", "folder"),
    [
        (GITHUB, "gh/o/r/HEAD", "notes"),
        ("git@github.com:o/r.git", "gh/o/r/HEAD", "notes"),
        ("https://github.com/o/src?tab=readme-ov-file#a", "gh/o/src/HEAD", "notes"),
        (f"{GITHUB}/tree/v2/week/1/", "gh/o/r/v2", "week%2F1"),
        (f"{GITHUB}/tree/autumn/2026", "gh/o/r/autumn%2F2026", "notes"),
        (f"{GITHUB}/tree/autumn/2026/src", "gh/o/r/autumn%2F2026", "src"),
        (f"{GITHUB}/tree/spring%2F2027/week", "gh/o/r/spring%2F2027", "week"),
        ("https://gitlab.com/g/s/r/-/tree/v2", "gl/g%2Fs%2Fr/v2", "notes"),
        ("https://gitlab.com/g/src/r/-/tree/v2/w?ref_type=heads", "gl/g%2Fsrc%2Fr/v2", "w"),
        ("https://git.test/r/", "git/https%3A%2F%2Fgit.test%2Fr/HEAD", "notes"),
        ("https://git.test/o/r/src/branch/v2/w", "git/https%3A%2F%2Fgit.test%2Fo%2Fr/v2", "w"),
    ],
)
def test_binder_opens_the_notebook_at_its_place(address, source, folder, monkeypatch):
    monkeypatch.chdir("notes")
    repository = Repository.at(address, path := Path("a b.ipynb"))
    expected = f"https://mybinder.org/v2/{source}?labpath={folder}%2Fa%20b.ipynb"
    assert repository.link(repository.place(path)) == expected


@pytest.mark.parametrize("address", ["", "o/r", "javascript:1", "https://github.com/o"])
def test_what_is_no_repository_is_refused(address):
    with pytest.raises(SwimError, match="--repository"):
        Repository.at(address)


def test_no_link_leads_into_what_git_ignores(capsys):
    Path(".gitignore").write_text("swimwidgets-lessons/\nnotes/")
    copy = write(Path("swimwidgets-lessons/00-tour.ipynb"), "# Mine")
    assert export("site", copy, "notes", "--repository", GITHUB) == 0
    assert binder_link("00-tour.html") == "gh/o/r/HEAD?labpath=notebooks%2F00-tour.ipynb"
    assert binder_link("a b.html") is None
    warnings = capsys.readouterr().err
    assert "does not track this copy" in warnings and "git ignores this notebook" in warnings
    git(f"add -f {copy}")
    assert export("site", copy, "--repository", GITHUB) == 0
    assert binder_link("00-tour.html").endswith("=swimwidgets-lessons%2F00-tour.ipynb")


def test_the_export_says_what_binder_needs_until_the_repository_has_it(capsys):
    assert export("site", "notes", "--repository", GITHUB) == 0
    (line,) = re.findall(r"requirements.txt, with the line (\S+)", capsys.readouterr().out)
    assert Path("site", line).is_file()
    Path("requirements.txt").write_text(line)
    assert export("site", "notes", "--repository", GITHUB) == 0
    assert "requirements.txt" not in capsys.readouterr().out


def test_the_command_on_the_page_installs_the_whole_package(tmp_path):
    assert export("site", "notes") == 0
    (words,) = re.findall(r"<code>python (.*?)</code>", Path("site/a b.html").read_text("utf-8"))
    target = tmp_path / "installed"
    options = ["-q", "--no-deps", "--no-index", "--no-compile", "--target", target]
    subprocess.run([sys.executable, *words.split(), *options], cwd="site", check=True)
    script = """
import swimwidgets as sw
from swimwidgets.course.lessons import lessons
assert sw.StrokeExplorer().result
print(*(path for path in lessons() if path.is_file()), sep="\\n")"""
    environment = os.environ | {"PYTHONPATH": str(target)}
    found = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    folder = target / "swimwidgets/course/notebooks"
    assert found.splitlines() == [str(folder / lesson.name) for lesson in lessons()]
    assert list(target.glob("*/swimwidgets*")), "the command"


def test_from_a_disk_the_notebook_is_downloaded_and_not_shown(browser):
    path = write(Path("θ #1 'a'.ipynb"), "# A", f"<!-- {'x' * 5_000_000} -->")
    assert export("site", path) == 0
    with watched_page(browser, offline=True) as page:
        visit(page, Path("site", f"{path.stem}.html"))
        for button in page.get_by_role("link", name="Download the notebook").all():
            with page.expect_download() as started:
                button.click()
            assert started.value.suggested_filename == path.name
            assert started.value.path().read_bytes() == path.read_bytes()
