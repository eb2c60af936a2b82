"""The shared behaviour of all widgets, seen through StrokeExplorer in each front end."""

import base64
import io
import re

import numpy as np
from pages import next_frame, pixels, spying
from PIL import Image
from playwright.sync_api import expect
from scipy.ndimage import binary_dilation
from waiting import eventually

PAUSED = "w = sw.StrokeExplorer(playing=False); w"


def canvas_image(root):
    url = root.locator("canvas").evaluate("canvas => canvas.toDataURL()")
    return Image.open(io.BytesIO(base64.b64decode(url.split(",")[1]))).convert("RGB")


def test_sliders_by_key_by_typing_and_from_python(notebook):
    with notebook(PAUSED, "other = sw.StrokeExplorer(playing=False); other") as nb:
        other = pixels(nb.widget(1))
        root = nb.widget()
        caption, before = root.locator(".swim-caption"), pixels(root)
        root.get_by_role("slider", name="Links N").press("ArrowUp")
        expect(caption).to_contain_text("N = 6")
        assert pixels(root) != before

        typed = root.get_by_label("Drag ratio cₙ/cₜ: type a value")
        handle = root.get_by_role("slider", name="drag")
        place = handle.get_attribute("aria-valuenow")
        typed.fill("1")
        typed.press("Enter")
        expect(root.locator(".swim-note")).to_contain_text("nothing swims")
        expect(handle).not_to_have_attribute("aria-valuenow", place)  # it moves after the picture
        handle.press("ArrowLeft")
        expect(caption).to_contain_text("0.95")

        nb.python("None", "w.drag_ratio = 1.81; w.displacement = 0.0123")
        expect(typed).to_have_value("1.81")
        expect(handle).to_have_attribute("aria-valuetext", "1.81")
        nb.page.wait_for_timeout(300)  # time for a slider to snap to its step, if it would
        assert nb.python("[w.drag_ratio, w.displacement]") == [1.81, 0.0123]
        assert "wave runs to the left" in root.locator("canvas").get_attribute("aria-label")
        assert pixels(nb.widget(1)) == other


def test_values_between_the_stops_survive_until_the_student_moves_on(anywhere):
    with anywhere("w = sw.StrokeExplorer(5, 0.0123456789012, 1.81); w") as nb:
        root = nb.widget()
        nb.page.wait_for_timeout(300)
        assert nb.python("[w.displacement, w.drag_ratio]") == [0.0123456789012, 1.81]
        root.get_by_role("slider", name="Displacement").press("ArrowRight")
        eventually(lambda: nb.python("w.displacement") == 0.013)
        handle = root.get_by_role("slider", name="drag")
        handle.hover()
        nb.page.mouse.down()
        nb.page.mouse.move(handle.bounding_box()["x"] + 43, 200, steps=5)
        nb.page.mouse.up()
        eventually(lambda: nb.python("w.drag_ratio") > 2)
        ratio = nb.python("w.drag_ratio")
        assert ratio == round(ratio * 20) / 20


def test_each_small_n_is_easy_to_hit_and_any_can_be_typed(notebook):
    with notebook(PAUSED) as nb:
        root = nb.widget()
        handle, places = root.get_by_role("slider", name="Links N"), []
        handle.press("Home")
        for n_links in range(3, 9):
            expect(root.locator(".swim-caption")).to_contain_text(f"N = {n_links} ")
            places.append(handle.bounding_box()["x"])
            handle.press("ArrowRight")
        assert np.diff(places).min() >= 7
        typed = root.get_by_label("Links N: type a value")
        expect(typed).to_have_value("9")
        for text, shown, said in [("37", "37", "N = 37"), ("500", "37", "from 3 to 101")]:
            typed.fill(text)
            typed.press("Enter")
            expect(root.locator(".swim-player")).to_contain_text(said)
            expect(typed).to_have_value(shown)


def test_the_last_value_of_a_drag_wins(notebook):
    with notebook(PAUSED) as nb:
        root = nb.widget()
        root.get_by_role("slider", name="Links N").hover()
        nb.page.mouse.down()
        nb.page.mouse.move(900, 200, steps=40)
        nb.page.mouse.up()
        expect(root.locator(".swim-caption")).to_contain_text("N = 101")
        assert nb.python("w.n_links") == 101


def test_a_range_that_changes_in_a_drag_waits_for_the_release(anywhere):
    with anywhere(PAUSED, "box = sw.widgets.inputs(w)['n_links']") as nb:
        root = nb.widget()
        handle = root.get_by_role("slider", name="Links N")
        handle.hover()
        x, y, *_ = handle.bounding_box().values()
        nb.page.mouse.down()
        nb.page.mouse.move(x + 40, y, steps=4)
        eventually(lambda: nb.python("w.n_links") > 5)
        nb.python("None", "box.set_range(3, 11)")
        nb.page.wait_for_timeout(300)
        nb.page.mouse.move(x + 900, y, steps=4)
        expect(root.locator(".swim-caption")).to_contain_text("N = 101")
        nb.page.mouse.up()
        eventually(lambda: nb.python("box.stops[-1]") == 11)
        assert nb.python("w.n_links") == 101


def test_playback_needs_no_kernel_and_obeys_the_keyboard(anywhere):
    with anywhere(PAUSED) as nb:
        root = nb.widget()
        start = pixels(root)
        root.get_by_role("slider", name="Time").press("PageUp")
        eventually(lambda: pixels(root) != start)
        root.get_by_role("button", name="Reset").press("Enter")
        eventually(lambda: pixels(root) == start)
        root.get_by_role("button", name="Play").press("Space")
        eventually(lambda: nb.python("w.playing"))
        nb.python("None", "w.playing = False")
        expect(root.get_by_role("button", name="Play")).to_be_visible()
        assert pixels(root) == pixels(root)

        root.get_by_label("Speed").press("End")
        expect(root.get_by_label("Speed")).to_have_value("4")
        nb.stop_kernel()
        root.locator("canvas").press("Space")
        expect(root.locator(".swim-clock")).to_contain_text(re.compile(r"t = [2-9]\."))
        assert len({pixels(root) for _ in range(4)}) == 4


def test_drawing_stops_out_of_sight_and_after_closing(jupyterlab):
    with (
        jupyterlab("w = sw.StrokeExplorer(); w", "print('\\n' * 90)") as nb,
        spying(nb.page, "drawImage", "() => (window.painted = true)"),
    ):
        root = nb.widget()

        def painting():
            nb.page.evaluate("window.painted = false")
            nb.page.wait_for_timeout(250)
            next_frame(nb.page)  # a busy machine may have had none in that time
            return nb.page.evaluate("window.painted")

        eventually(painting)
        nb.page.locator(".jp-Notebook-footer").scroll_into_view_if_needed()
        eventually(lambda: not painting())
        root.scroll_into_view_if_needed()
        eventually(painting)
        nb.python("None", "w.close()")
        expect(root).to_have_count(0)
        assert not painting()


def test_themes_widths_and_dense_screens(jupyterlab):
    with jupyterlab(PAUSED, device_scale_factor=2) as nb:
        root = nb.widget()
        canvas = root.locator("canvas")
        for width in (700, 1450):
            nb.page.set_viewport_size({"width": width, "height": 1200})
            eventually(lambda: canvas.evaluate("c => Math.abs(c.width - 2 * c.clientWidth) <= 2"))
            assert root.evaluate("root => root.scrollWidth <= root.clientWidth")
            assert canvas.bounding_box()["width"] > width - 200

        def paper():
            pixels = np.asarray(canvas_image(root))
            return np.median(pixels[2 * len(pixels) // 3 :])  # below the water

        assert paper() > 250
        nb.dark()
        eventually(lambda: paper() < 30)


def test_both_renderers_put_the_ink_in_the_same_places(jupyterlab, tmp_path):
    with jupyterlab(PAUSED) as nb:
        root = nb.widget()
        root.get_by_role("slider", name="Time").fill("0.3")
        eventually(lambda: nb.python("w.children[-1].phase") == 0.3)
        nb.python("None", f"w.figure().savefig({str(tmp_path / 'a.png')!r}, dpi=100)")
        live = np.asarray(canvas_image(root).resize((1000, 525)), int)
    still = np.asarray(Image.open(tmp_path / "a.png").convert("RGB").crop((0, 6, 1000, 531)), int)
    body, curves = np.s_[100:170, :750], np.s_[270:, :650]
    for part, color in [(body, (246, 237, 217)), (curves, (0, 114, 178))]:
        for one, other in [(live, still), (still, live)]:
            # Every pixel of that colour has one like it at most one pixel away.
            inked, near = (abs(image[part] - color).max(axis=2) for image in (one, other))
            assert (inked < 25).sum() > 1000
            assert not ((inked < 25) & ~binary_dilation(near < 90, np.ones((3, 3)))).any()
    water = np.s_[75:260, 5:995]
    assert np.median(abs(live[water] - still[water])) <= 1


def test_the_next_step_needs_no_kernel_and_agrees_with_it(anywhere):
    with anywhere(PAUSED) as nb:
        root = nb.widget()
        handle = root.get_by_role("slider", name="Links N")
        handle.focus()
        nb.python("None", "parts = w._SwimWidget__parts; ahead = parts.look_ahead._worker")
        eventually(lambda: nb.python("bool(ahead._latest and ahead._latest.finished.is_set())"))
        nb.python(
            "None", "parts.updater.form._quiet = True"
        )  # the widget is now deaf to its controls
        handle.press("ArrowRight")
        expect(root.locator(".swim-caption")).to_contain_text("N = 6")
        guessed = pixels(root)
        assert nb.python("w.n_links") == 5
        for n_links in (9, 6):
            nb.python("None", f"parts.updater.form._quiet = False; w.n_links = {n_links}")
            expect(root.locator(".swim-caption")).to_contain_text(f"N = {n_links}")
        eventually(lambda: pixels(root) == guessed)
