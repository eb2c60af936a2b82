import base64
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from lab import write_notebook
from notes import code, write
from waiting import PATIENCE

from swimwidgets.cli import main

NBVAL = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env"]
CRASH = """
class Mine(sw.widgets.SwimWidget):
    def solve(self, settings):
        return {}[0]
ipywidgets.HBox([Mine()])"""


def stored(path):
    """For each cell, the pictures in it."""
    found = [[out.get("data", {}) for out in cell.outputs] for cell in nbformat.read(path, 4).cells]
    assert not any("widget-view" in kind for cell in found for data in cell for kind in data)
    return [[data["image/png"] for data in cell if "image/png" in data] for cell in found]


def test_a_sound_notebook_gives_no_warning(tmp_path, capfd):
    write_notebook(tmp_path / "notes.ipynb", "1 + 1")
    assert main(["refresh", str(tmp_path / "notes.ipynb")]) == 0
    assert capfd.readouterr().err == ""


def test_pictures_are_stored_from_any_container_and_nbval_agrees(tmp_path):
    path = tmp_path / "notes.ipynb"
    write_notebook(
        path,
        "w = sw.StrokeExplorer(3); w",
        "w.n_links = 4; w",
        "w.n_links = 5",
        "import ipywidgets as W; W.Tab([W.HBox([sw.StrokeExplorer(3), sw.StrokeExplorer(5)])])",
        "out = W.Output()\nwith out: display(sw.StrokeExplorer(3))\nW.VBox([out])",
        "W.HBox([])",
    )
    assert main(["refresh", str(path)]) == 0
    _, before, last, _, (three, five), captured, plain = stored(path)
    assert three != five and (before, last, captured, plain) == ([three], [five], [three], [])
    assert base64.b64decode(three).startswith(b"\x89PNG")
    assert subprocess.run(NBVAL, cwd=tmp_path).returncode == 0


def test_outputs_keep_their_order_and_interact_is_stored_for_nbval(tmp_path):
    write_notebook(
        path := tmp_path / "notes.ipynb",
        "for n in (3, 4):\n    print(n)\n    display(sw.StrokeExplorer(n))",
        "import ipywidgets as W, matplotlib.pyplot as plt",
        "def wave(k=2):\n    print(k); plt.plot([0, k]); plt.show()\n"
        "print('Before')\nw = W.interactive(wave, k=(1, 3))\nw",
        "w.children[0].value = 3",
        "W.interact(\n    wave, k=(1, 3)\n);",
        "print('10 %', end='\\r', flush=True); print('x' * 2_000_000)",
    )
    assert main(["refresh", str(path)]) == 0
    notebook = nbformat.read(path, 4)
    _, order, _, first, moved, _, long = (
        [output.get("text") or "image/png" in output.data for output in cell.outputs]
        for cell in notebook.cells
    )
    assert order == ["3\n", True, "4\n", True]
    # The controls come after their first outputs in ipywidgets 8, and before them in 7.
    assert first in (["Before\n2\n", True, False], ["Before\n", False, "2\n", True])
    assert moved == ["3\n", True]
    assert long == ["x" * 2_000_000 + "\n"]
    assert notebook.cells[-2].source.endswith(";")
    del notebook.cells[-1]  # nbval itself takes quadratic time for a long line
    nbformat.write(notebook, path)
    assert subprocess.run(NBVAL, cwd=tmp_path).returncode == 0


def test_what_an_output_widget_has_cleared_is_not_stored_and_an_error_may_be_meant(tmp_path):
    frames = (
        "import ipywidgets as W\nout = W.Output()\nfor n in range(3):\n"
        "    out.clear_output(wait=True)\n    with out: display(n)"
    )
    meant = code("W.interact(lambda n=0: 1 / n);", "raises-exception")
    path = write(tmp_path / "a.ipynb", code(frames), meant)
    assert main(["refresh", str(path)]) == 0
    last, failed = (cell.outputs for cell in nbformat.read(path, 4).cells)
    assert [output.data["text/plain"] for output in last] == ["2"]
    assert "ZeroDivisionError" in [output.get("ename") for output in failed]


def test_an_edit_that_is_saved_during_the_run_is_kept(tmp_path, capsys):
    edited = write(tmp_path / "edited", "My new paragraph").read_bytes()
    path = write(tmp_path / "a.ipynb", code("import os; os.replace('edited', 'a.ipynb')"))
    assert main(["refresh", str(path)]) == 1
    assert f"{path} was changed" in capsys.readouterr().err and path.read_bytes() == edited


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (f"import ipywidgets{CRASH}", "return {}[0]"),
        ("import os; os._exit(1)", "kernel died"),
        ("import ipywidgets; ipywidgets.interact(lambda n=0: 1 / n);", "ZeroDivisionError"),
    ],
)
def test_a_broken_notebook_fails_and_is_kept(tmp_path, capsys, source, words):
    write_notebook(path := Path(tmp_path, "notes.ipynb"), source)
    before = path.read_bytes()
    assert main(["refresh", str(path)]) == 1
    assert words in capsys.readouterr().err and path.read_bytes() == before


def test_an_empty_folder_fails(tmp_path, capsys):
    assert main(["refresh", str(tmp_path)]) == 1
    assert "no notebook" in capsys.readouterr().err


def test_many_output_widgets_do_not_stall_the_run(tmp_path):
    cells = ["import ipywidgets", *["ipywidgets.interact(lambda n=3: print(n));"] * 250]
    write_notebook(path := tmp_path / "notes.ipynb", *cells)
    command = [sys.executable, "-m", "swimwidgets", "export", tmp_path / "site", path]
    subprocess.run(command, check=True, timeout=PATIENCE)
