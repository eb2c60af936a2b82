import doctest
import re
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
    for module in (sw, sw.scenes, sw.widgets, sw.course):
        assert [name for name in module.__all__ if not re.search(rf"\b{name}\b", text)] == []
