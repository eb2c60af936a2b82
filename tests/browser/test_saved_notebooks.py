"""What is left of a widget when its kernel is not."""

import base64
import io

import numpy as np
from pages import drag, pixels, screen
from PIL import Image
from playwright.sync_api import expect
from waiting import eventually

STILL = "img[src^='data:image/png']"
IN_A_BOX = "import ipywidgets; w = sw.PurcellLab(playing=False); ipywidgets.VBox([w])"
WATCH = f"""() => {{
    const look = () => {{
        window.flickered ||= [...document.querySelectorAll("{STILL}")].some((e) => e.offsetHeight);
        window.watching = requestAnimationFrame(look);
    }};
    window.flickered = false;
    look();
}}"""


def pictures(cells):
    found = [out.get("data", {}).get("image/png") for c in cells for out in c.get("outputs", [])]
    return [png.strip() for png in found if png and decoded(png).shape != (1, 1, 3)]


def decoded(png):
    return np.asarray(Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB"))


def test_a_live_widget_shows_no_still(notebook):
    with notebook("sw.StrokeExplorer()", IN_A_BOX) as nb:
        nb.widget(1)
        expect(nb.page.locator(STILL)).to_have_count(2)
        expect(nb.page.locator(f"{STILL}:visible")).to_have_count(0)
        expect(nb.page.locator("canvas:visible")).to_have_count(2)


def test_a_saved_notebook_shows_what_was_drawn(editable, tmp_path):
    with editable(IN_A_BOX) as nb:
        root, [square] = nb.widget(), pictures(nb.cells())
        canvas = root.locator("canvas").element_handle()
        nb.page.evaluate(WATCH)
        at = screen(root)
        drag(nb.page, [at(-150, 150), at(-100, 150), at(-100, 100), at(-150, 148)])
        eventually(lambda: pictures(nb.cells()) != [square])
        nb.page.keyboard.press("Control+s")
        eventually(lambda: nb.path.stat().st_size > 10_000)
        nb.page.evaluate("cancelAnimationFrame(watching)")
        assert not nb.page.evaluate("flickered") and canvas.is_visible()
        fresh = nb.python("sw.PurcellLab(w.loop)._repr_mimebundle_()['image/png']")
        [saved] = pictures(nb.saved().cells)
        assert np.array_equal(decoded(saved), decoded(fresh))
        (tmp_path / "saved.ipynb").write_bytes(nb.path.read_bytes())
    with editable(path=tmp_path / "saved.ipynb", run=False) as nb:
        expect(nb.page.locator(f"{STILL}:visible")).to_have_count(1)


def test_a_closed_widget_leaves_no_picture_behind(editable):
    with editable("w = sw.StrokeExplorer(); w") as nb:
        nb.widget()
        eventually(lambda: nb.python("w._SwimWidget__parts.stills._watched"))
        assert pictures(nb.cells())
        nb.python("None", "w.close()")
        expect(nb.page.locator("canvas")).to_have_count(0)
        eventually(lambda: not pictures(nb.cells()))


def assert_dead(root):
    expect(root.get_by_role("alert")).to_contain_text("Run All Cells")
    expect(root.get_by_role("button", name="Play")).to_be_visible()
    assert pixels(root) == pixels(root)
    assert root.locator(".swim-controls").first.evaluate("controls => controls.inert")


def test_a_dead_widget_says_so(notebook):
    with notebook("sw.StrokeExplorer()") as nb:
        root = nb.widget()
        expect(root.get_by_role("alert")).to_have_count(0)
        nb.restart()
        assert_dead(root)


def test_a_busy_kernel_is_not_dead_and_a_crashed_one_is(jupyterlab):
    with jupyterlab("sw.StrokeExplorer()", own_tab=True) as nb:
        root = nb.widget()
        nb.python("None", "import os, time; time.sleep(2)")
        expect(root.get_by_role("alert")).to_have_count(0)
        nb.client.execute("os._exit(1)")
        assert_dead(root)


def test_a_bug_shows_its_line(anywhere):
    source = """
from swimwidgets.widgets import SwimWidget
class Mine(SwimWidget):
    def solve(self, settings):
        return {}['<b>']
Mine()"""
    with anywhere(source) as nb:
        root = nb.widget()
        expect(root.locator(".swim-note")).to_have_text("KeyError: '<b>'")
        root.get_by_text("Where it went wrong").click()
        expect(root.locator("pre")).to_contain_text("return {}['<b>']")


def test_a_bug_stops_no_later_cell_and_leaves_the_controls_working(notebook):
    source = """
class Mine(sw.widgets.SwimWidget):
    x = sw.widgets.Slider(0, 0, 3)
    def solve(self, settings):
        return 6 // settings.x
    def draw(self, settings, result):
        return sw.scenes.Scene(caption=f"{result} each")
Mine()"""
    with notebook(source, "sw.WaveLab(playing=False)") as nb:
        expect(nb.widget(1).locator("canvas")).to_be_visible()
        root = nb.widget()
        expect(root.get_by_text("Where it went wrong")).to_be_visible()
        root.get_by_role("slider", name="x", exact=False).first.press("ArrowRight")
        expect(root.get_by_text("6 each")).to_be_visible()
        expect(root.get_by_text("Where it went wrong")).to_be_hidden()
