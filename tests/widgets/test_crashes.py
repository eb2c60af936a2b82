"""A bug in a widget fails its cell when a program runs the notebook, and only that cell."""

import os
import subprocess
import sys
import urllib.request
from contextlib import suppress
from xml.etree import ElementTree

import nbformat
import pytest
from jupyter_host import OLD, free_port
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from waiting import PATIENCE, eventually

SETUP = """
import time, ipywidgets as W, swimwidgets as sw
from swimwidgets.scenes import Scene
from swimwidgets.widgets import *

class Mine(SwimWidget):
    bug = Choice("none", "none refusal solve draw preview refinement on_result on_change".split())
    def reach(self, bug, place):
        if bug == place:
            raise KeyError(place)
    def solve(self, settings):
        time.sleep(0.3 * self.slow)  # longer than a callback waits
        if settings.bug == "refusal":
            raise sw.SwimError("No such stroke.")
        self.reach(settings.bug, "solve")
    def draw(self, settings, result):
        self.reach(settings.bug, "draw")
        return Scene(caption="fine")
    @preview
    def early(self, settings):
        self.reach(settings.bug, "preview")
    @refinement
    def late(self, settings):
        self.reach(settings.bug, "refinement")
    @on_result
    def found(self, settings, result):
        self.reach(settings.bug, "on_result")
    @on_change("bug")
    def changed(self, change):
        self.reach(change["new"], "on_change")

class Slow(Mine):
    slow = True
"""
HOOKS = ["solve", "draw", "preview", "refinement", "on_result", "on_change"]
#: The source of each cell, and the KeyError that must fail it.
CELLS = [
    (SETUP, None),
    ("w = Mine(); w", None),
    ("s = Slow(); s", None),
    ("Mine('solve')", "solve"),
    ("Slow('draw')", "draw"),
    ("1 + 1", None),  # though crashed widgets are still open
    ("Mine('refusal')", None),
    ("Slow('refusal')", None),
    ("W.Tab([W.HBox([Mine(), Slow('solve')])])", "solve"),
    ("out = W.Output()\nwith out: display(Slow('solve'))", "solve"),
    ("display(Mine('draw')); print('after')", "draw"),
    ("handle = display(Slow('solve'), display_id=True)", "solve"),
    ("handle.update(Mine('draw'))", "draw"),
    ("unseen = Mine('solve')", "solve"),
    ("unseen = Slow('solve')", "solve"),
    *((f"{name}.bug = {hook!r}", hook) for name in "ws" for hook in HOOKS),
    ("w.bug = s.bug = 'none'", None),
    ("w.bug = 'draw'; w.bug = 'none'", "draw"),
    ("import asyncio; await asyncio.sleep(0); s.bug = 'solve'", "solve"),
    ("Mine('solve'); raise KeyError('own')", "own"),
    ("s.bug = 'none'", None),
]


def notebook_of(*sources):
    return nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))


def nbval(folder, notebook, flag, **environment):
    """For each cell, why it failed, or None."""
    nbformat.write(notebook, folder / "notes.ipynb")
    command = [sys.executable, "-m", "pytest", flag, "--nbval-current-env", "--junitxml=out.xml"]
    subprocess.run(command, cwd=folder, env=os.environ | environment)
    cases = ElementTree.parse(folder / "out.xml").iter("testcase")
    return [case.findtext("failure") for case in cases]


# The flags differ only in whether outputs are compared, so a few cells will do for the second.
@pytest.mark.parametrize(
    ("flag", "cells"), [("--nbval", CELLS), ("--nbval-lax", CELLS[:8])], ids=["strict", "lax"]
)
def test_nbval_fails_just_the_cells_that_crash(tmp_path, flag, cells):
    failures = nbval(tmp_path, notebook_of(*(source for source, _ in cells)), flag)
    for (source, bug), failure in zip(cells, failures, strict=True):
        assert (failure is None) if bug is None else (f"'{bug}'" in failure[-200:]), source


def test_builders_stop_at_a_crash_unless_the_cell_expects_it():
    notebook = notebook_of(SETUP, "Mine('draw')", "Slow('solve')")
    notebook.cells[1].metadata.tags = ["raises-exception"]
    with pytest.raises(CellExecutionError, match="reach") as caught:
        NotebookClient(notebook).execute()
    assert (caught.value.ename, caught.value.evalue) == ("KeyError", "'solve'")
    kinds = [output.output_type for output in notebook.cells[1].outputs]
    assert kinds == ["display_data", "display_data", "error"]


@pytest.mark.skipif(OLD, reason="Colab has no Voilà")
@pytest.mark.parametrize("preheat", [False, True])
def test_voila_goes_on_after_a_crash(tmp_path, preheat):
    end = "print('preheated:', os.environ['VOILA_PREHEAT'])"
    notebook = notebook_of(
        "import os; os.makedirs('began', exist_ok=True)", SETUP, "Mine('solve')", end
    )
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "3", "language": "python"}
    nbformat.write(notebook, tmp_path / "notes.ipynb")
    port, pages = free_port(), []
    options = f"--no-browser --Voila.ip=127.0.0.1 --port={port} --preheat_kernel={preheat}"
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def fetch():
        with suppress(OSError), direct.open(f"http://127.0.0.1:{port}", timeout=PATIENCE) as reply:
            pages.append(reply.read().decode())
        return pages

    command = [sys.executable, "-m", "voila", "notes.ipynb", *options.split()]
    with subprocess.Popen(command, cwd=tmp_path) as server:
        try:
            eventually(lambda: not preheat or (tmp_path / "began").exists())
            eventually(fetch)
        finally:
            server.terminate()
    assert f"preheated: {preheat}" in pages[0]
