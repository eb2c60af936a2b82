"""The live site: its size, a first visit, and a slider's step against a native kernel's.

It needs `python tests/pyodide_distribution.py`. That distribution has a stand-in for scipy and no
matplotlib, and is served on loopback. So a student's first visit is longer than this one.
"""

import gzip
import json
import statistics
import tempfile
import time
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from typing import Any

from common import PROBES, chromium, jupyter, lab, report, slider_step

# isort: split
import lite
import pyodide_distribution

from swimwidgets.cli import main

#: Each widget's cell, and which of its sliders is moved.
STEPS = {
    "StrokeExplorer": ("w = sw.StrokeExplorer(11, 1, playing=False); w", 1),
    "HelixLab": ("w = sw.HelixLab(5, playing=False); w", 0),
}
PLAIN = "import ipywidgets; ipywidgets.IntSlider()"
VISITS = 5


def size(folder: Path) -> float:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 1e6


def export(*words: str) -> float:
    """The seconds that it takes."""
    start = time.perf_counter()
    assert main(["export", *words]) == 0
    return time.perf_counter() - start


def write_notes() -> None:
    Path("notes").mkdir()
    for name, (cell, _) in STEPS.items():
        lab.write_notebook(f"notes/{name}.ipynb", cell)
    plain = json.loads(Path("notes/HelixLab.ipynb").read_bytes())
    plain["cells"] = [plain["cells"][0] | {"source": PLAIN}]
    Path("notes/plain.ipynb").write_text(json.dumps(plain), "utf-8")


@contextmanager
def visit(folder: str, name: str) -> Iterator[tuple[Any, Any, float]]:
    """In a new browser: the notebook, its host, and the seconds from the link to its widget."""
    with (
        lite.Host(pyodide_distribution.FOLDER) as cdn,
        lite.Host(Path(folder).absolute(), cdn) as site,
        chromium() as browser,
        lite.student(browser, site) as page,
    ):
        start = time.perf_counter()
        notebook = lite.visit(page, site, f"notes/{name}.ipynb")
        notebook.run_all()
        if name == "plain":
            page.wait_for_selector(".noUi-handle")
        else:
            notebook.widget()
        yield notebook, site, time.perf_counter() - start


def downloaded(host: Any) -> float:
    """The megabytes that it has sent, if it had compressed them as a real host does."""
    paths = {host.folder / path.partition("?")[0].lstrip("/") for path in host.asked}
    return sum(len(gzip.compress(path.read_bytes(), 6)) for path in paths if path.is_file()) / 1e6


def first_visits() -> None:
    # A site that uses swimwidgets fetches it for every notebook, so the baseline has its own site.
    cases = [("plain-site", "plain"), ("site", "plain"), ("site", "StrokeExplorer")]
    times: dict[tuple[str, str], list[float]] = {case: [] for case in cases}
    for turn in range(VISITS):
        for case in cases:
            with visit(*case) as (_, site, seconds):
                times[case].append(seconds)
                if turn == 0:
                    sent = f"{downloaded(site):.1f} MB, and {downloaded(site.distribution):.1f} MB"
                    print(f"{case[1]} on {case[0]}: {sent} from the distribution")
    bare, plain, ours = (statistics.median(times[case]) for case in cases)
    print(f"A cold visit, to StrokeExplorer: {ours:.1f} s")
    report(f"  against a plain slider on the same site, {plain:.1f} s", ours / plain, high=1.5)
    report(f"  against one on a site without swimwidgets, {bare:.1f} s", ours / bare, high=1.5)


def steps() -> None:
    for name, (cell, index) in STEPS.items():
        for what, guessing in [("an arrow key", True), ("on demand", False)]:
            with visit("site", name) as (notebook, _, _):
                if not guessing:
                    notebook.python("None", "sw.widgets.ahead._QUICK_IN_BROWSER = 0")
                notebook.page.evaluate(PROBES)
                notebook.page.wait_for_timeout(3000)
                here = slider_step(notebook, index)
            with jupyter() as show, show(cell, guessing) as notebook:
                native = slider_step(notebook, index)
            report(f"{name}, {what}, {here:.0f} ms against {native:.0f} ms", here / native, high=3)


with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
    write_notes()
    export("site", "notes", "--live")
    export("plain-site", "notes/plain.ipynb", "--live")
    steps()
    first_visits()
    extra = export("course", "--live") - export("static")
    added = size(Path("course")) - size(Path("static"))
    report(f"What --live adds to the course, in {extra:.0f} s, in MB", added, high=35)
