"""The shape of the package, and the way it reaches a user."""

import importlib
import json
import os
import re
import subprocess
import sys
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple
from urllib.error import HTTPError

import nbformat
import pytest
from jupyter_host import Server

import swimwidgets as sw
from swimwidgets.cli import main
from swimwidgets.course.lessons import copy_lessons, lessons
from swimwidgets.widgets.stills import WIDGET_VIEW

ROOT = Path(__file__).parents[1]


def test_a_solve_loads_no_plotting_and_a_widget_no_pyplot():
    script = """
import sys, swimwidgets as sw
body = sw.Swimmer(5)
sw.simulate(body, sw.small_amplitude_stroke(body).stroke)
assert not {"matplotlib", "ipywidgets"} & set(sys.modules)
sw.StrokeExplorer()._repr_mimebundle_()
assert "matplotlib.pyplot" not in sys.modules
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def is_documented(thing):
    """Whether someone wrote a docstring for this very class or function."""
    text = (thing.__doc__ or "").strip()
    inherited = any(thing.__doc__ == base.__doc__ for base in getattr(thing, "__mro__", [])[1:])
    # A dataclass or a named tuple with no docstring is given its signature, or its name, as one.
    generated = re.fullmatch(rf"{thing.__name__}(\(.*\))?", text)
    return bool(text) and not inherited and not generated


@pytest.mark.parametrize("module", ["", ".questions", ".scenes", ".widgets"])
def test_every_public_name_exists_and_is_documented(module):
    module = importlib.import_module(f"swimwidgets{module}")
    assert [name for name in module.__all__ if not is_documented(getattr(module, name))] == []


def test_a_generated_or_inherited_docstring_does_not_count():
    @dataclass
    class Described:
        """Written for this class."""

    @dataclass
    class Generated:
        size: int

    class Pair(NamedTuple):
        size: int

    class Inherited(Described):
        __doc__ = Described.__doc__

    assert is_documented(Described)
    for kind in (Generated, Pair, Inherited):
        assert kind.__doc__ and not is_documented(kind)


def test_the_citation_names_this_version():
    assert f"version: {sw.__version__}" in (ROOT / "CITATION.cff").read_text("utf-8").splitlines()


def test_the_named_pythons_are_the_tested_ones():
    def versions(name, pattern):
        lines = re.findall(pattern, (ROOT / name).read_text("utf-8"))
        return set(re.findall(r"3\.\d+", " ".join(lines)))

    tested = versions(".ci/run", r"\n(?:environment|for version in) .*")
    assert tested and tested == versions("README.md", "tested on Python .*")
    assert tested == versions("pyproject.toml", "Programming Language :: Python :: .*")


@pytest.mark.parametrize(
    ("words", "expected"),
    [(["--version"], sw.__version__), (["--help"], "lab"), (["lab", "-h"], "FOLDER")],
)
def test_help_and_version(capsys, words, expected):
    with pytest.raises(SystemExit, match="0"):
        main(words)
    assert expected in capsys.readouterr().out


def test_lessons_are_never_copied_over_edits(tmp_path):
    assert copy_lessons(tmp_path) == lessons()
    edited = tmp_path / lessons()[0].name
    edited.write_text("mine")
    assert copy_lessons(tmp_path) == []
    assert edited.read_text() == "mine"


def test_a_file_in_the_folders_place(tmp_path, capsys):
    (tmp_path / "taken").touch()
    assert main(["lab", str(tmp_path / "taken")]) == 1
    assert "as a folder" in capsys.readouterr().err


def test_lab_starts_from_a_built_wheel(tmp_path, monkeypatch):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
    )
    site = tmp_path / "site"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site)
    assert (site / "swimwidgets/render/canvas/widget.js").exists()
    (site / "swimwidgets/course/notebooks/99-only-in-this-wheel.ipynb").write_text("{}")
    monkeypatch.setenv("PYTHONPATH", str(site), prepend=os.pathsep)
    with Server([sys.executable, "-m", "swimwidgets", "lab", "my lessons"]) as server:
        listing = json.loads(server.ask(f"api/contents?token={server.token}")[1])["content"]
        assert sorted(item["name"] for item in listing) == sorted(
            [*(path.name for path in lessons()), "99-only-in-this-wheel.ipynb"]
        )
        assert lessons()[0].name in server.ask(f"?token={server.token}")[0]
        with pytest.raises(HTTPError, match="403"):
            server.ask("api/contents")


def test_refresh_stores_pictures_and_keeps_a_failing_notebook(tmp_path):
    def write(source):
        nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)]), path)

    path = tmp_path / "notes.ipynb"
    write("import swimwidgets as sw; sw.StrokeExplorer()")
    assert main(["refresh", str(tmp_path)]) == 0
    assert set(nbformat.read(path, 4).cells[0].outputs[0].data) == {"image/png", "text/plain"}
    write("1 / 0")
    before = path.read_bytes()
    assert main(["refresh", str(path)]) == 1
    assert path.read_bytes() == before


@pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)
def test_lessons_are_stored_for_nbval_and_static_viewers(path):
    notebook = nbformat.read(path, 4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert not any("NBVAL" in cell.source or cell.source.endswith(";") for cell in code)
    shown = [output.get("data", {}) for cell in code for output in cell.outputs]
    assert any("image/png" in data for data in shown) == (path.stem != "glossary")  # only text
    assert "widgets" not in notebook.metadata and not any(WIDGET_VIEW in data for data in shown)
    assert path.stat().st_size < 1_000_000
