"""What `export --live` writes. test_live_site.py runs it in a browser."""

import hashlib
import json
import re
import shutil
import sys
import tomllib
import zipfile
from contextlib import redirect_stderr
from io import BytesIO, StringIO
from pathlib import Path
from urllib.parse import unquote

import nbformat
import pytest
from bs4 import BeautifulSoup
from jupyterlite_pyodide_kernel.constants import PYODIDE_CDN_URL
from nbclient import NotebookClient
from notes import code, export, png, snapshot, write
from packaging.requirements import Requirement

import swimwidgets as sw
from swimwidgets.publish.live import build
from swimwidgets.publish.live.contents import Contents

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def notes(tmp_path_factory):
    top = tmp_path_factory.mktemp("lecturer")
    (top / "data").mkdir()
    (top / "data/beat.csv").write_text("µm\n1\n", "utf-8")
    write(
        top / "build/week 1 & 50%.ipynb",
        "# One\n\n[data](../data/beat.csv) ![a picture](a.png) [more](../two/b.ipynb)",
        code("import swimwidgets as sw\nsw.HelixLab().vary()", needs_kernel="turning it."),
        code("import ipywidgets\nipywidgets.IntSlider()"),
        code('sw.course.question("turning")'),
    )
    (top / "build/a.png").write_bytes(png(5))
    (top / "build/private.txt").write_text("marks")
    write(top / "two/b.ipynb", "# Two")
    return top


@pytest.fixture(scope="module")
def site(notes):
    """Made with no other program on the PATH, so with no Node.js."""
    with pytest.MonkeyPatch.context() as patch, redirect_stderr(StringIO()) as warnings:
        patch.setenv("PATH", str(Path(sys.executable).parent))
        assert export(notes / "site", notes / "build", notes / "two", "--live") == 0
    [warning] = warnings.getvalue().splitlines()
    assert "must call this notebook week 1 & 50_.ipynb" in warning
    return notes / "site"


def test_it_offers_the_notebooks_and_the_files_that_they_link_to(site, notes):
    files = site / "live/files"
    found = {path.relative_to(files).as_posix() for path in files.rglob("*") if path.is_file()}
    first = "build/week 1 & 50_.ipynb"
    assert found == {first, "build/a.png", "data/beat.csv", "two/b.ipynb", build.CHECK}
    assert (files / first).read_bytes() == (notes / "build/week 1 & 50%.ipynb").read_bytes()


def test_each_page_and_each_note_links_to_its_notebook(site):
    page = BeautifulSoup((site / "week 1 & 50%.html").read_text("utf-8"), "html.parser")
    places = page.select("p.kernel, p.actions, [data-kind=python] .question-note")
    assert len(places) == 5
    for place in places:
        [link] = place.select('a[href^="live/"]')
        program, _, path = link["href"].partition("?path=")
        assert (site / program).is_file() and unquote(path) == "build/week 1 & 50_.ipynb"
    for name in ("index.html", "b.html"):  # where a student finds a renamed copy
        assert 'href="live/tree/index.html"' in (site / name).read_text("utf-8")
    assert (site / "live/tree/index.html").is_file()


def test_it_is_small_and_tells_nothing_of_the_lecturers_computer(site, notes):
    contents = [content for content in snapshot(site / "live").values() if content]
    assert sum(map(len, contents)) < 26e6  # which leaves room for the course's notebooks
    for private in (sys.prefix, notes, ROOT):
        assert not any(str(private).encode() in content for content in contents), private


def test_the_wheels_are_pure_and_match_their_digests(site):
    for name, entry in json.loads((site / "live/packages.json").read_bytes())["packages"].items():
        content = (site / "live" / entry["file_name"]).read_bytes()
        assert hashlib.sha256(content).hexdigest() == entry["sha256"]
        names = zipfile.ZipFile(BytesIO(content)).namelist()
        assert f"{name}/__init__.py" in names
        assert not [each for each in names if each.endswith((".so", ".pyd", ".pyc", ".ipynb"))]
        assert [each for each in names if "LICEN" in each.upper()], name


def test_a_browser_gets_what_the_package_declares():
    lines = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    declared = {
        each.name
        for each in map(Requirement, lines)
        if not each.marker or each.marker.evaluate({"sys_platform": "emscripten"})
    }
    given = {name for names in build.WHEELS.values() for name in names}
    assert set(build.WHEELS["swimwidgets"]) <= declared <= given


def test_the_version_of_pyodide_is_the_one_that_the_kernel_was_made_for():
    assert f"{PYODIDE_CDN_URL}/" == build.DISTRIBUTION


def test_the_next_export_without_it_removes_it_and_its_links(site, notes, tmp_path, capsys):
    shutil.copytree(site, plain := tmp_path / "site")
    assert export(plain, notes / "build", notes / "two") == 0
    assert "earlier site: live/ (to keep it, export with --live)." in capsys.readouterr().out
    assert not (plain / "live").exists()
    lines = (site / "index.html").read_text("utf-8").splitlines()
    others = [line for line in lines if 'href="live/' not in line]
    assert (plain / "index.html").read_text("utf-8").splitlines() == others != lines
    assert not re.search("live/|in your browser", (plain / "b.html").read_text("utf-8"))


def test_without_the_extra_nothing_runs_and_nothing_is_written(tmp_path, monkeypatch, capsys):
    usual = build.distributions
    monkeypatch.setattr(
        build, "distributions", lambda name: () if "lite" in name else usual(name=name)
    )
    path = write(tmp_path / "a.ipynb", code("open('ran', 'w')"))
    assert export(tmp_path / "site", path, "--live") == 1
    printed = capsys.readouterr()
    assert 'pip install ".[live]"' in printed.err and not printed.out
    assert list(tmp_path.iterdir()) == [path]


def test_a_failed_build_leaves_the_earlier_site(site, notes, monkeypatch, capsys):
    before = snapshot(site)
    monkeypatch.setenv("JUPYTERLITE_APP_ARCHIVE", str(notes / "missing.tgz"))
    assert export(site, notes / "two", "--live") == 1
    assert "JupyterLite could not build" in capsys.readouterr().err
    assert snapshot(site) == before


def places(*notebooks, lessons=()):
    return list(Contents(notebooks, lessons).sources)


def test_a_notebook_keeps_its_place_as_the_term_goes_on(tmp_path):
    first, second = (write(tmp_path / f"week{k}/notes.ipynb", str(k)) for k in (1, 2))
    inner = write(tmp_path / "week1/extra/more.ipynb")
    assert places(first) == ["week1/notes.ipynb"]
    assert places(first, second, inner) == [
        "week1/notes.ipynb",
        "week2/notes.ipynb",
        "week1/extra/more.ipynb",
    ]


def test_copies_and_installed_lessons_share_a_folder(tmp_path):
    copy, own = write(tmp_path / "01.ipynb"), write(tmp_path / "own.ipynb")
    installed = write(tmp_path / ".venv/notebooks/02.ipynb")
    assert places(copy, installed, own, lessons=[copy, installed]) == [
        f"lessons/{name}.ipynb" for name in ("01", "02", "own")
    ]


def test_two_files_for_one_place_are_refused(tmp_path):
    with pytest.raises(sw.SwimError, match=r"both be notes/a\.ipynb"):
        places(*(write(tmp_path / year / "notes/a.ipynb", year) for year in ("2026", "2027")))


@pytest.mark.parametrize(
    ("address", "content", "warning"),
    [
        ("../../far.csv", b"1", "nearer"),
        ("run #2.csv", b"1", "the sign #"),
        ("excel.csv", "µm".encode("cp1252"), "UTF-8"),
        ("unicode.txt", "x".encode("utf-16"), "UTF-8"),
        ("marked.csv", "µm".encode("utf-8-sig"), ""),
        ("film.mat", b"\xff\xfe", ""),
        ("plain.json", b'\xef\xbb\xbf{"a": [1, 0.1, -2e-30, null]}', ""),
        ("gap.json", b"[NaN]", "extension .txt"),
        ("seed.json", b"[12345678901234567890]", "extension .txt"),
        ("rows.jsonl", b"[1]\n[2]\n", "extension .txt"),
    ],
)
def test_a_file_that_jupyterlite_cannot_offer_is_named(tmp_path, address, content, warning):
    notebook, warnings = write(tmp_path / "a/b/c.ipynb"), []
    (file := notebook.parent / address).write_bytes(content)
    Contents([notebook], []).add_linked(notebook, [file], warnings.append)
    assert len(warnings) == bool(warning)
    assert all(address in each and warning in each for each in warnings)


def test_the_check_opens_every_widget_and_passes_with_a_native_kernel(site, tmp_path):
    notebook = nbformat.read(site / "live/files" / build.CHECK, 4)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    printed = "".join(out.get("text", "") for c in notebook.cells for out in c.get("outputs", []))
    assert all(f"✔ {name}," in printed for name in sw._WIDGETS)
    assert re.search(r"All \d+ checks passed", printed) and not list(tmp_path.iterdir())
