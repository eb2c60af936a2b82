"""A lecturer's own notes, exported once and read in a browser."""

import base64
import io
import re
import shutil
import subprocess
from contextlib import redirect_stderr

import pytest
from nbformat.v4 import new_markdown_cell, new_raw_cell
from notes import code, export, formulas, png, violations, visit, write
from pages import pixels, watched_page
from playwright.sync_api import expect
from support import require
from waiting import eventually

from swimwidgets.publish import links

TITLE = "Fluids <b>&amp; </title><script>window.ran = 1</script>"
ODD = "week #2 50% é&.ipynb"
TEXT = """# Drag on a <rod> & a "sphere" <script>window.ran = 1</script>

Stokes found the drag on a sphere in 1851. It is $F = 6\\pi\\eta a U$.

## Pictures

![a file](pictures/a%20b.png)
<img src="../outside.png" alt="a tag" width="40" onload="window.ran = 1">
![gone](gone.png)

| Body | Drag |
|---|--:|
| sphere | $6\\pi$ |

[odd](week%20%232%2050%25%20é&.ipynb#Far-below), [twin](../more/drag.ipynb),
[data](data/speeds.csv),
[web](https://a.test/b.ipynb), [held back](exam.ipynb), [up](#Pictures)

<details><summary>Answer</summary>Forty-two</details>
"""
PLOT = "plt.figure(figsize=(3, 2)); plt.plot([1, 2]); plt.show()"
CELLS = [
    code("import numpy as np, pandas as pd, matplotlib.pyplot as plt\nprint('after' + ' imports')"),
    code("import swimwidgets as sw, ipywidgets as W\nfrom IPython.display import *"),
    "## Outputs",
    code(PLOT),
    code(f"%config InlineBackend.figure_formats = ['svg']\n{PLOT}"),
    code("pd.DataFrame({'speed <i>': [1.5, 2.5]})"),
    code(
        r"display(Markdown('**Bo' 'ld**'), Math(r'\Omega'), Latex('Let $y$ be'), HTML('<u>H</u>'))"
    ),
    code("HTML('<div style=\"height: 300px\"></div><script>document.write(6 * 9)</script>')"),
    code("import sys; print('1%\\r\\x1b[31m100' + '%\\x1b[0m'); print('oops', file=sys.stderr)"),
    code("print('cell ' + 'removed')", "remove-cell"),
    code("print('input ' + 'removed')", "remove_input"),
    code("print('input ' + 'hidden')", "hide-input"),
    code("print('output ' + 'removed')", "remove-output"),
    code("print('worked ' + 'out')", "solution"),
    new_markdown_cell("### A heading in a solution", metadata={"tags": ["solution"]}),
    code("sw.course.hint('backwards')"),
    code("1 / 0", "raises-exception"),
    code("W.interact(lambda n=3: print(n * 111));"),
    code("sw.course.check('backwards', ...)"),
    new_raw_cell("raw <text>"),
    new_raw_cell("\\newpage", metadata={"raw_mimetype": "text/latex"}),
    "## Widgets",
    code("sw.StrokeExplorer(3).vary(n_links=[3, 5])", needs_kernel="saving <a> film."),
    code("W.VBox([sw.course.diagram('rod'), sw.course.diagram('link')])"),
]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    root = tmp_path_factory.mktemp("lecturer")
    attached = new_markdown_cell("![attached](attachment:c%20d.png)")
    attached.attachments = {"c d.png": {"image/png": base64.b64encode(png(33)).decode()}}
    write(root / "notes/drag.ipynb", TEXT, attached, *CELLS)
    write(root / "notes" / ODD, "No title here.", *["Filler."] * 80, "## Far below")
    write(root / "notes/index.ipynb", "# Welcome\n\nStart with [drag](drag.ipynb).")
    write(root / "more/drag.ipynb", "# The twin", swimwidgets={"summary": "One <line>."})
    files = {
        "notes/pictures/a b.png": png(11),
        "outside.png": png(22),
        "notes/data/speeds.csv": b"1",
    }
    for name, content in files.items():
        (root / name).parent.mkdir(exist_ok=True)
        (root / name).write_bytes(content)
    options = ["--title", TITLE, "--repository", "https://github.com/o/r/tree/main/notes"]
    with redirect_stderr(io.StringIO()) as warnings:
        assert export(root / "site", root / "notes", root / "more", *options) == 0
    return root, warnings.getvalue()


@pytest.fixture
def page(browser, built):
    with watched_page(browser, offline=True) as page:
        visit(page, built[0] / "site/notes-drag.html")
        yield page


def test_the_front_page_is_the_lecturers_own(page):
    page.get_by_role("link", name=TITLE).click()
    expect(page).to_have_title(TITLE)
    expect(page.locator("h1")).to_have_text(TITLE)
    titles = ['Drag on a <rod> & a "sphere"', ODD[:-6], "The twin"]
    expect(page.locator(".cards h2")).to_have_text(titles)
    lines = ["Stokes found the drag on a sphere in 1851.", "No title here.", "One <line>."]
    expect(page.locator(".cards p")).to_have_text(lines)
    assert page.locator(".cards img").evaluate("image => image.naturalWidth") == 11
    assert not re.search("Alouges|microswimmer|course", page.locator("body").inner_text())
    page.get_by_role("link", name="drag", exact=True).click()
    assert page.url.endswith("/notes-drag.html") and page.evaluate("window.ran") is None


def test_images_are_shown_and_a_missing_one_is_reported(page, built):
    shown = page.locator("main img").evaluate_all("all => all.map(i => [i.alt, i.naturalWidth])")
    assert shown[:4] == [["a file", 11], ["a tag", 22], ["gone", 0], ["attached", 33]]
    kinds = page.locator("img.figure").evaluate_all(
        "all => all.map(i => i.naturalWidth > 200 && i.src.split(';')[0])"
    )
    assert kinds == ["data:image/png", "data:image/svg+xml"]
    assert re.findall(r"gone.png|exam.ipynb|Warning", built[1]).count("Warning") == 2
    assert "gone.png is not shown" in built[1] and "exam.ipynb is left out" in built[1]


def test_links_lead_to_pages_anchors_files_and_the_web(page, built):
    def address(name):
        return page.get_by_role("link", name=name, exact=True).first.get_attribute("href")

    site = built[0] / "site"
    assert (address("twin"), address("web")) == ("more-drag.html", "https://a.test/b.ipynb")
    assert (site / address("data")).read_text() == "1"
    notebook = (site / address("Download the notebook")).read_bytes()
    assert notebook == (built[0] / "notes/drag.ipynb").read_bytes()
    assert address("Run on Binder").endswith("/gh/o/r/main?labpath=notes%2Fdrag.ipynb")
    assert page.get_by_text("held back").get_attribute("href") is None
    contents = page.get_by_role("navigation", name="On this page").get_by_role("link")
    expect(contents).to_have_text(["Pictures", "Outputs", "Widgets"])
    contents.nth(1).click()
    expect(contents.nth(1)).to_have_attribute("aria-current", "location")
    page.get_by_role("link", name="odd").click()
    expect(page.get_by_role("heading", name="Far below")).to_be_in_viewport()


def test_each_kind_of_output_and_each_tag(page):
    printed = page.locator("pre.printed:visible").all_inner_texts()
    assert printed == [
        *("after imports", "100%", "oops", "input removed", "input hidden"),
        *("ZeroDivisionError: division by zero", "333", "raw <text>"),
    ]
    visible, everything = page.locator("main").inner_text(), page.locator("main").text_content()
    assert "import numpy" not in visible and "import numpy" in everything
    assert "'hidden'" not in visible and "'hidden'" in everything
    assert "'input ' + 'removed'" not in everything and "'cell '" not in everything
    assert "newpage" not in everything
    expect(page.get_by_role("columnheader")).to_have_text(["Body", "Drag", "speed <i>"])
    expect(page.locator("strong, u")).to_have_text(["Bold", "H", "Answer:"])
    assert formulas(page.locator(".prose > :not(details)")) == ["F=6πηaU", "6π", "Ω", "y"]
    expect(page.frame_locator("iframe").locator("body")).to_contain_text("54", use_inner_text=True)
    eventually(lambda: page.locator("iframe").bounding_box()["height"] > 300)


def test_a_widget_works_and_its_note_comes_before_it(page):
    expect(page.locator("canvas")).to_have_count(3)
    assert page.content().count("class Player") == 1
    player = page.locator(".swimwidgets").first
    note = page.get_by_text("saving <a> film.")
    assert note.bounding_box()["y"] < player.bounding_box()["y"]
    player.get_by_role("button", name="Pause").click()
    eventually(lambda: pixels(player) == pixels(player))
    before = pixels(player)
    player.locator(".swim-sliders input").press("End")
    eventually(lambda: pixels(player) != before)


def test_a_handout_has_its_set_up_and_no_solution_that_the_reader_unfolded(page):
    solutions = [page.get_by_text(text) for text in ("Forty-two", "worked out", "answer = 0.5")]
    solutions.append(page.get_by_text("For the full solution"))
    for summary in page.locator("details:not(.setup) > summary:visible").all():
        summary.click()
    for solution in solutions:
        expect(solution).to_be_visible()
    page.emulate_media(media="print", color_scheme="dark")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    for hidden in [*solutions, page.get_by_text("Pause").first, page.locator(".bar")]:
        expect(hidden).to_be_hidden()
    assert "import numpy" in page.locator("main").inner_text()
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")


@pytest.mark.parametrize(("scheme", "width"), [("light", 1300), ("dark", 360)])
def test_axe_finds_nothing(browser, built, scheme, width):
    with watched_page(browser, offline=True, color_scheme=scheme, width=width) as page:
        for path in (built[0] / "site").glob("*.html"):
            visit(page, path)
            assert violations(page) == {}, path.name
            assert page.evaluate("document.documentElement.scrollWidth") <= width
        page.evaluate("document.querySelector('h1').style.opacity = 0.1")
        assert "color-contrast" in violations(page)


def test_a_wide_table_is_printed_whole(browser, tmp_path):
    require(shutil.which("pdftotext"), "needs Poppler: apt-get install poppler-utils")
    names = [f"column{k:02}" for k in range(20)]
    table = "\n".join(f"|{'|'.join(row)}|" for row in (names, ["-"] * 20, ["1"] * 20))
    assert export(tmp_path / "site", write(tmp_path / "a.ipynb", table)) == 0
    with watched_page(browser, offline=True) as page:
        page.goto((tmp_path / "site/a.html").as_uri())
        page.pdf(path=tmp_path / "a.pdf", format="A4")
    text = subprocess.check_output(["pdftotext", tmp_path / "a.pdf", "-"], text=True)
    assert sorted(re.findall(r"column\d\d", text)) == names


def test_images_beyond_a_pages_share_become_files(browser, tmp_path, monkeypatch):
    monkeypatch.setattr(links, "EMBEDDED_BYTES", len(png(5)) + 10)
    for width in (5, 6, 900):
        (tmp_path / f"{width}.png").write_bytes(png(width))
    assert (
        export(tmp_path / "site", write(tmp_path / "a.ipynb", "![](5.png)![](6.png)![](900.png)"))
        == 0
    )
    with watched_page(browser, offline=True) as page:
        page.goto((tmp_path / "site/a.html").as_uri())
        shown = page.locator("img").evaluate_all("all => all.map(i => [i.src[0], i.naturalWidth])")
    assert shown == [["d", 5], ["f", 6], ["f", 900]]
