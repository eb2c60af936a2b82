import doctest
import re
import subprocess
import sys
import zlib
from pathlib import Path

import pytest

import swimwidgets as sw

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if ">>>" in page.read_text("utf-8")], ids=lambda page: page.name
)
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = doctest.testfile(
        str(page), module_relative=False, optionflags=doctest.ELLIPSIS, encoding="utf-8"
    )
    assert result.attempted and not result.failed


def test_links_lead_somewhere():
    for page in PAGES:
        for target, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
            if anchor:
                text = (page.parent / target).read_text("utf-8").lower().replace(" ", "-")
                assert f"#-{anchor}\n" in text, (page.name, anchor)


def test_the_manual_names_everything_public():
    text = "".join(page.read_text("utf-8") for page in PAGES)
    for module in (sw, sw.scenes, sw.widgets, sw.course, sw.questions):
        assert [name for name in module.__all__ if not re.search(rf"\b{name}\b", text)] == []


def test_the_manual_builds_with_a_reference_of_all_that_is_public(tmp_path):
    for package in ("sphinx", "myst_parser", "numpydoc", "furo"):
        pytest.importorskip(package, reason="needs the docs extra")
    before = set((ROOT / "docs").rglob("*"))
    subprocess.run([sys.executable, "-m", "sphinx", "-qW", "docs", tmp_path], cwd=ROOT, check=True)
    assert set((ROOT / "docs").rglob("*")) == before

    inventory = zlib.decompress((tmp_path / "objects.inv").read_bytes().split(b"\n", 4)[4])
    listed = {line.split()[0] for line in inventory.decode().splitlines()}
    for module in (sw, sw.scenes, sw.widgets, sw.course, sw.questions):
        assert {f"{module.__name__}.{name}" for name in module.__all__} <= listed
    assert {"swimwidgets.Optimum.to_dict", "swimwidgets.widgets.SwimWidget.save"} <= listed
    assert not [name for name in listed if name.endswith((".observe", ".send_state"))]
    for page in tmp_path.rglob("*.html"):
        assert not re.findall(r'<(?:script|link|img)[^>]*="(?:https?:)?//', page.read_text("utf-8"))
