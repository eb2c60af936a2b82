"""What a kernel displays with SWIMWIDGETS_STATIC=1, and how that behaves in someone else's page."""

import base64
import io
import os

import nbformat
import pytest
from nbclient import NotebookClient
from pages import pixels, watched_page
from PIL import Image
from playwright.sync_api import expect
from turbohtml import parse_fragment
from waiting import eventually

NASTY = '"></script><b>bold</b><!-- $x$'
CELLS = {
    "setup": f"""
import ipywidgets as ipw
import swimwidgets as sw
from swimwidgets.scenes import Axis, Line, Panel, Scene, xy
from swimwidgets.widgets import Choice, Slider, SwimWidget, Switch

class Ramp(SwimWidget):
    slope = Slider(2, 0, 9)
    color = Choice("blue", ["blue", "orange"])
    dashed = Switch(False)

    def solve(self, settings):
        if settings.slope == 8:
            raise sw.SwimError("Too steep.")
        return settings.slope + 0 / (settings.slope - 9)

    def draw(self, s, slope):
        line = Line(xy([0, 1], [0, slope]), color=s.color, dashed=s.dashed)
        panel = Panel([line], Axis("x"), Axis("y", (0, 9)))
        caption = f"{{slope:g}} {{s.color}} {{s.dashed}}"
        return Scene([[panel]], caption=caption, description={NASTY!r})

a = Ramp().vary(slope=[1, 2, 8], color=["blue", "orange"], dashed=[True, False])
b = Ramp(5).vary(slope={{"gentle": 1, {NASTY!r}: 5}})
""",
    "alone": "a",
    "again": "display(a)",
    "updated": "display(a, display_id=True).update(b)",
    "box": f"ipw.VBox([ipw.Label({NASTY!r}), ipw.HBox([a, ipw.IntSlider(), b])])",
    "updated box": "display('text', display_id=True).update(ipw.HBox([b]))",
    "tabs": "tabs = ipw.Tab([a, b]); tabs.set_title(1, 'Second'); tabs",
    "not ours": "ipw.HBox([ipw.IntSlider()])",
    "own vary": "type('Mine', (Ramp,), {'vary': 3})()",
    "crash": "Ramp().vary(slope=[2, 9])",
    "crash in a box": "display(ipw.HBox([Ramp().vary(slope=[2, 9])]))",
}


@pytest.fixture(scope="module")
def cells():
    """Each cell after it has run, with the status that the kernel gave it."""
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS.values())))

    def keep_status(cell, execute_reply, **_):
        cell["status"] = execute_reply["content"]["status"]

    client = NotebookClient(notebook, allow_errors=True, on_cell_executed=keep_status)
    client.execute(env=os.environ | {"SWIMWIDGETS_STATIC": "1"})
    return dict(zip(CELLS, notebook.cells, strict=True))


def html(cell):
    (output,) = cell.outputs
    return output.data["text/html"]


def host(tmp_path, body, style=""):
    path = tmp_path / "host.html"
    path.write_text(f"<!doctype html><meta charset=utf-8><style>{style}</style>{body}", "utf-8")
    return path.as_uri()


@pytest.mark.parametrize(
    ("name", "players"),
    {"alone": 1, "again": 1, "updated": 1, "box": 2, "updated box": 1, "own vary": 1}.items(),
)
def test_a_display_is_one_output_with_one_script_and_a_picture(cells, name, players):
    (output,) = cells[name].outputs
    assert set(output.data) == {"text/html", "image/png", "text/plain"}
    tree = parse_fragment(html(cells[name]))
    assert html(cells[name]).count("</script>") == len(tree.select("script")) == players + 1
    assert len(tree.select("img")) == len(tree.select("script.swim-scenes")) == players
    assert "\n\n" not in html(cells[name]) and "<!--" not in html(cells[name])
    assert output.metadata["image/png"]["alt"].count(NASTY) == players
    picture = Image.open(io.BytesIO(base64.b64decode(output.data["image/png"])))
    assert 300 < picture.height / players < 450


def test_an_update_replaces_the_player(cells):
    assert 'alt="5 blue' in html(cells["updated"]) and 'alt="5 blue' in html(cells["updated box"])


def test_a_box_with_nothing_of_ours_stays_a_widget(cells):
    assert "application/vnd.jupyter.widget-view+json" in cells["not ours"].outputs[0].data


def test_only_a_crash_fails_its_cell(cells):
    failed = {name: cell for name, cell in cells.items() if cell.status != "ok"}
    assert list(failed) == ["crash", "crash in a box"]
    for cell in failed.values():
        (error,) = (output for output in cell.outputs if output.output_type == "error")
        assert "ZeroDivisionError" in error.evalue


def test_each_kind_of_control_changes_only_its_own_player(cells, browser, tmp_path):
    body = html(cells["alone"]) + html(cells["again"])
    body += "<script>onkeydown = () => { document.title = 'page turned' }</script>"
    with watched_page(browser, offline=True) as web:
        web.goto(host(tmp_path, body, "canvas, label, input, select { display: none }"))
        first, second = web.locator(".swimwidgets").all()
        expect(web.locator(".swim-caption")).to_have_text(["2 blue False"] * 2)
        before = pixels(first)
        first.get_by_role("slider", name="slope").press("ArrowLeft")
        expect(first.locator(".swim-caption")).to_have_text("1 blue False")
        eventually(lambda: pixels(first) != before)
        first.get_by_role("checkbox", name="dashed").check()
        first.get_by_role("combobox", name="color").select_option(label="orange")
        expect(web.locator(".swim-caption")).to_have_text(["1 orange True", "2 blue False"])
        second.get_by_role("slider", name="slope").press("End")
        expect(second).to_contain_text("Too steep.")
        assert web.title() == "" and web.locator("img").count() == 0


def test_a_box_keeps_its_rows_and_its_text(cells, browser, tmp_path):
    with watched_page(browser, offline=True) as web:
        web.goto(host(tmp_path, html(cells["box"]) + html(cells["tabs"])))
        expect(web.locator(".swim-caption")).to_have_text(["2 blue False", "5 blue False"] * 2)
        left, right, *_ = (each.bounding_box() for each in web.locator(".swimwidgets").all())
        assert left["y"] == right["y"] and left["x"] + left["width"] < right["x"]
        expect(web.locator("p").first).to_have_text(NASTY)
        expect(web.locator(".swim-stop", has_text=NASTY)).to_have_count(2)
        expect(web.locator("b")).to_have_text(["", "Second"])
        web.emulate_media(media="print")
        upper, lower, *_ = (each.bounding_box() for each in web.locator(".swimwidgets").all())
        assert upper["x"] == lower["x"]


def test_the_theme_follows_the_pages_own_switch(cells, browser, tmp_path):
    style = ".night { color: oklch(0.9 0 0); background: black } "
    style += ".night .text_html { color: black; background: silver }"  # as in Sphinx's Book theme
    output = f"<div class=cell_output><div class=text_html>{html(cells['alone'])}</div></div>"
    with watched_page(browser, offline=True, color_scheme="dark") as web:
        web.goto(host(tmp_path, f"<main>{output}</main>", style))
        for hidden in (False, True):
            for name, theme in [("", "light"), ("night", "dark")]:
                web.locator("main").evaluate(
                    "(main, [className, hidden]) => Object.assign(main, { className, hidden })",
                    [name, hidden],
                )
                pixels(web)  # which waits for a frame
                pixels(web)
                web.locator("main").evaluate("main => main.hidden = false")
                expect(web.locator(".swim-player")).to_have_css("color-scheme", theme)


def test_with_no_javascript_there_is_a_picture(cells, browser, tmp_path):
    with watched_page(browser, offline=True, java_script_enabled=False) as web:
        web.goto(host(tmp_path, html(cells["alone"])))
        picture = web.get_by_role("img", name=f"2 blue False. {NASTY}")
        assert picture.bounding_box()["width"] == 1000
