"""A type checker accepts the manual's examples, and rejects a user's slips."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LAZY_MODULES = """import swimwidgets as sw
sw.course.diagram("sawtooth").save("sawtooth.svg")
sw.scenes.Line([[0, 0], [1, 1]])
sw.widgets.Slider(1.0, 0.0, 2.0, label="size")
"""
SLIPS = {
    "sw.optimal_strok": "attr-defined",
    "sw.course.diagrm": "attr-defined",
    "sw.scenes.Lin": "attr-defined",
    "sw.widgets.Slidr": "attr-defined",
    "sw.optimal_stroke(sw.Swimmer(3)).enrgy": "attr-defined",
    "sw.optimal_stroke(sw.Swimmer(3), distance=1.0)": "call-arg",
    "sw.simulate(sw.Swimmer(3), sw.optimal_stroke(sw.Swimmer(3)))": "arg-type",
    "sw.follow(sw.Swimmer(2), [0, 1], [0, 1]).to_dict().keys(1)": "call-arg",
}
#: A line that must be rejected ends in its error code.
WIDGETS = """
from typing import assert_type
import swimwidgets as sw
from swimwidgets.widgets import Slider, SwimWidget

explorer = sw.StrokeExplorer(7, displacement=0.2, playing=False, tooltip="Seven")
assert_type(explorer.result, sw.SmallAmplitudeOptimum)
assert_type(explorer.n_links, int)
assert_type(sw.ElasticLab(drive="wave").result, sw.Motion)
assert_type(sw.RecordingExplorer("film.csv", unit="deg").recording, sw.Recording)
sw.PurcellLab(drag_ratio=3, file="loop.json")
sw.StrokeExplorer(n_link=7)  # call-arg
sw.StrokeExplorer(n_links="7")  # arg-type
sw.PurcellLab(files="loop.json")  # call-arg
sw.RecordingExplorer(most_links=2.5)  # arg-type
explorer.n_link  # attr-defined
explorer.result.energi  # attr-defined
explorer.n_links = 2.5  # assignment

class Seven(sw.StrokeExplorer):
    n_links = 7
    size: float = Slider(1.0, 0, 2)

Seven(displacement=0.2, size=1.5)
Seven(size="big")  # arg-type

class Untyped(SwimWidget):
    size = Slider(1.0, 0, 2)

Untyped(size=1.5).size = 0.5
"""


def code_of(page):
    """The page's Python, each statement on the line where the page has it."""
    text = page.read_text("utf-8")
    lines = [""] * text.count("\n")
    for block in re.finditer(r"^```(python|pycon)\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
        first, pieces = text.count("\n", 0, block.start(2)), [(0, block[2])]
        if block[1] == "pycon":
            examples = doctest.DocTestParser().get_examples(block[2])
            pieces = [(example.lineno, example.source) for example in examples]
        for offset, source in pieces:
            for index, line in enumerate(source.splitlines(), first + offset):
                lines[index] = line
    if any(lines):
        lines[0] = "import swimwidgets as sw"  # in the title's place: any page may assume it
    return "\n".join(lines)


@pytest.fixture(scope="module")
def errors(tmp_path_factory):
    """(file, line, message) of each error, from one run of mypy as a user would start it."""
    pytest.importorskip("mypy")
    folder = tmp_path_factory.mktemp("types")
    scripts = {f"page_{page.stem}.py": code_of(page) for page in PAGES}
    scripts["lazy.py"] = LAZY_MODULES
    scripts["slips.py"] = "\n".join(["import swimwidgets as sw", *SLIPS])
    scripts["widgets.py"] = WIDGETS
    for name, code in scripts.items():
        (folder / name).write_text(code, "utf-8")
    options = [
        "--config-file=",
        f"--cache-dir={ROOT / '.mypy_cache' / 'manual'}",
        "--check-untyped-defs",
        "--allow-redefinition",
        "--ignore-missing-imports",
        "--follow-imports=silent",  # as for any installed package
    ]
    run = subprocess.run(
        [sys.executable, "-m", "mypy", *options, *scripts],
        cwd=folder,
        env=os.environ | {"MYPYPATH": str(ROOT), "PYTHONPATH": "", "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert f"checked {len(scripts)} source files" in run.stdout, run.stdout + run.stderr
    return re.findall(r"^(.+?):(\d+): error: (.*)$", run.stdout, re.MULTILINE)


def test_the_manuals_examples_are_accepted(errors):
    rejected = [":".join(error) for error in errors if error[0] not in ("slips.py", "widgets.py")]
    assert not rejected, "\n".join(rejected)


def test_slips_are_rejected(errors):
    found = [(int(line), text.split()[-1]) for file, line, text in errors if file == "slips.py"]
    assert found == [(line, f"[{code}]") for line, code in enumerate(SLIPS.values(), 2)]


def test_the_widgets_arguments_and_results_have_their_types(errors):
    found = [(int(line), text.split()[-1]) for file, line, text in errors if file == "widgets.py"]
    lines = enumerate(WIDGETS.split("\n"), 1)
    assert found == [(number, f"[{line.split('# ')[1]}]") for number, line in lines if "# " in line]


def test_both_kinds_of_block_are_extracted(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "# A\n```pycon\n>>> if a:\n...     b\nc\n```\n```sh\nd\n```\n```python\ne\n```\n"
    )
    assert code_of(page).split("\n")[1:] == ["", "if a:", "    b", *[""] * 6, "e", ""]
