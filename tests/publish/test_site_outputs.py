"""Each output is on the page, in its place, or has left a note and a warning."""

import io
from contextlib import redirect_stderr

import pytest
from notes import code, export, formulas, png, violations, visit, write
from pages import watched_page
from PIL import Image
from playwright.sync_api import expect

#: Each stands under a heading of its name.
CELLS = {
    "order": "for n in (3, 4):\n    print(n); display(sw.StrokeExplorer(n).vary())",
    "unknown": "display({'application/vnd.plotly.v1+json': {}}, raw=True); Javascript('1')",
    "foreign": "class Own(anywidget.AnyWidget):\n    _esm = 'export default {}'\nOwn()",
    "closed": "w = W.Text('Loading'); display(w); w.close()",
    "images": "display(W.Image(value=open('dot.png', 'rb').read(), width=40))\n"
    "display(Image('dot.png', height=20), HTML('<img src=dot.png height=10>'))",
    "script": "HTML('<img src=dot.png width=30> $a^2$ <script>let run = parent.a</script>')",
    "drawing": "HTML('<svg width=20 height=20><circle r=9 /></svg>')",
    "web": "IFrame('other.html', 200, 100)",
    "hostile": "HTML('<iframe src=\"javascript:parent.ran=1\"></iframe><b onclick=a>b</b>')",
    "formulas": r"display(Latex(r'\(U\) and \[P\]'), HTML('$a$'), W.HTML('$5 or $6'))"
    "\n"
    r"W.VBox([W.Label('$b$'), W.HTMLMath(r'\(c\)')])",
    "box": "out = W.Output()\nwith out: print('Captured')\n"
    "W.VBox([W.IntSlider(), W.HTMLMath('$d$'), sw.course.diagram('rod'), out])",
    "emptied": "gone = W.Output()\nwith gone: print('Gone')\ngone",
    "later": "gone.outputs = ()",
    "boxes": "tab, fold = W.Tab([W.Label('1'), W.Label('2')]), W.Accordion([W.Label('Answer')])\n"
    "tab.set_title(1, 'Honey'); fold.set_title(0, 'Open me'); fold.selected_index = None\n"
    "W.VBox([tab, fold, W.Label('No', layout={'display': 'none'}), W.HTML('3', description='U')])",
    "terminal": r"print('abc\b\bX'); print('ABCDEF\rxy')",
    "help": "len?",
    "colours": "HTML('<p style=background:#ffe>a</p><font color=navy>b</font>')",
    "own": "def solution(n):\n    return 2 * n\nsolution(21)",
    "ours": "help = sw.course.solution\ndisplay(help('backwards'))",
    "judged": "sw.course.check('backwards', 0.5)",
}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    root = tmp_path_factory.mktemp("outputs")
    (root / "dot.png").write_bytes(png(200, 200))
    (root / "other.html").write_text("<html lang=en><title>Other</title><main><h1>Other</h1>")
    setup = "import swimwidgets as sw, ipywidgets as W, anywidget\nfrom IPython.display import *"
    secrets = [code(shown, "solution") for shown in ("Image('dot.png')", "sw.WaveLab().vary()")]
    cells = [cell for name, source in CELLS.items() for cell in (f"## {name}", code(source))]
    write(root / "a.ipynb", "# A", code(setup), *secrets, *cells)
    with redirect_stderr(io.StringIO()) as warnings:
        assert export(root / "site", root / "a.ipynb") == 0
    return root / "site", warnings.getvalue().splitlines()


@pytest.fixture(scope="module")
def page(browser, built):
    with watched_page(browser, offline=True) as page:
        page.context.add_init_script("onerror = () => window !== top")  # one output is to fail
        visit(page, built[0] / "a.html")
        yield page


def outputs(page, name):
    """What stands between this cell's code and the next heading."""
    after = f"[preceding-sibling::h2[1][@id='{name}']]"
    return page.locator(f"xpath=//*[@class='prose']/*{after}[not(self::h2 or @class='source')]")


def test_printed_lines_and_widgets_keep_their_order(page):
    kinds = outputs(page, "order").evaluate_all("all => all.map(each => each.classList[0])")
    assert kinds == ["printed", "swim-output"] * 2


def test_what_cannot_be_shown_leaves_a_note_and_a_warning(page, built):
    kinds = ["application/vnd.plotly.v1+json", "application/javascript", "a widget of anywidget"]
    notes = outputs(page, "unknown").or_(outputs(page, "foreign")).all_inner_texts()
    for kind, note, warning in zip(kinds, notes, built[1], strict=True):
        assert kind in note and kind in warning
    assert not outputs(page, "closed").or_(outputs(page, "emptied")).count()


def test_an_image_has_the_size_that_was_asked_for(page):
    images = outputs(page, "images").locator("xpath=descendant-or-self::img")
    sizes = images.evaluate_all("all => all.map(i => [i.naturalWidth, i.width, i.height])")
    assert sizes == [[200, 40, 40], [200, 20, 20], [200, 10, 10]]


def test_a_frame_has_its_image_and_formula_and_cannot_reach_the_page(page):
    frame = outputs(page, "script").content_frame
    expect(frame.locator("math")).to_have_text("a2")
    assert 10 < frame.locator("svg").bounding_box()["width"] < 25
    expect(frame.locator("img")).to_have_js_property("naturalWidth", 200)
    expect(frame.get_by_text("A script in this output failed")).to_be_visible()
    expect(outputs(page, "drawing").content_frame.locator("circle")).to_be_visible()
    expect(outputs(page, "web").last.content_frame.locator("h1")).to_have_text("Other")
    assert "javascript" not in str(
        outputs(page, "hostile").evaluate_all("all => all.map(e => e.outerHTML)")
    )
    assert page.evaluate("window.ran") is None and not page.locator("[onclick]").count()


def test_formulas_are_typeset_where_jupyter_does_so(page):
    assert formulas(outputs(page, "formulas")) == ["U", "P", "a", "b", "c"]
    expect(page.get_by_text("$5 or $6", exact=True)).to_be_visible()


def test_a_box_with_a_widget_of_ours_loses_nothing(page):
    shown = outputs(page, "box")
    expect(shown.locator("canvas")).to_have_count(1)
    expect(shown).to_contain_text(["d", "Needs a kernel", "Captured"])
    assert formulas(shown) == ["d"]


def test_a_box_keeps_its_titles_and_hides_what_it_hid(page):
    assert outputs(page, "boxes").all_inner_texts() == ["1", "Honey", "2", "Open me", "U", "3"]


def test_text_is_as_a_terminal_leaves_it(page):
    assert outputs(page, "terminal").text_content() == "aX\nxyCDEF"
    expect(outputs(page, "help")).to_contain_text("number of items")


def test_a_solution_is_known_by_its_type(page):
    expect(outputs(page, "own")).to_have_text("42", use_inner_text=True)
    expect(outputs(page, "ours")).to_have_text("Solution", use_inner_text=True)
    expect(outputs(page, "judged")).to_contain_text(["✔", "Hint", "Solution"], use_inner_text=True)


def test_the_thumbnail_is_of_the_first_widget_outside_a_solution(built, tmp_path):
    path = write(
        tmp_path / "b.ipynb", code("import swimwidgets as sw; sw.StrokeExplorer(3).vary()")
    )
    assert export(tmp_path / "site", path) == 0
    (expected,) = (tmp_path / "site/files").glob("*.png")
    (found,) = (built[0] / "files").glob("*.png")
    assert Image.open(found).tobytes() == Image.open(expected).tobytes()


@pytest.mark.parametrize("scheme", ["dark", "light"])
def test_axe_finds_nothing(page, scheme):
    page.emulate_media(color_scheme=scheme)
    assert violations(page) == {}
