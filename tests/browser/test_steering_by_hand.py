import numpy as np
from numpy.testing import assert_allclose
from pages import next_frame, pixels, swipe
from playwright.sync_api import expect
from waiting import eventually

LAB = "import numpy as np, os, time; w = sw.SteeringLab(playing=False); w"
#: Makes each update slow, so that gestures have to wait, until the file `done` exists.
SLOW = "w.observe(lambda _: os.path.exists({done!r}) or time.sleep(0.3), 'path')"
ARROWS = {">": "ArrowRight", "<": "ArrowLeft", "^": "ArrowUp", "v": "ArrowDown"}


def path(nb):
    return np.array(nb.python("np.degrees(w.path).round(6).tolist()"))


def screen(root):
    """Where on the page shape space has the point (φ₁, φ₂), in degrees."""
    root.locator(".swim-grip").scroll_into_view_if_needed()
    box = root.locator(".swim-grip").bounding_box()
    return lambda x, y: (
        box["x"] + box["width"] * (x + 162) / 324,
        box["y"] + box["height"] * (162 - y) / 324,
    )


def press(nb, keys):
    for key in keys:
        nb.page.keyboard.press(ARROWS.get(key, key))


def test_no_key_is_lost_while_the_kernel_is_busy_and_none_edits_the_notebook(editable, tmp_path):
    with editable(LAB) as nb:
        root, sources = nb.widget(), [cell["source"] for cell in nb.cells()]
        nb.python("0", SLOW.format(done=str(tmp_path / "done")))
        root.get_by_role("application").focus()
        press(nb, "^^^z>>vvvv<<<<^^^^>>lxddam")
        nb.page.keyboard.press("Shift+ArrowRight")
        (tmp_path / "done").touch()
        eventually(lambda: len(path(nb)) == 36)
        assert_allclose(path(nb)[[2, 18, 34, 35]], [[0, 30], [0, 30], [0, 30], [3, 30]])
        spoken = root.locator(".swim-spoken")
        expect(spoken).to_contain_text("φ₁, rear joint 3°, φ₂, front joint 30°. Δx: 0.1")
        assert [cell["source"] for cell in nb.cells()] == sources

        press(nb, "p")
        root.get_by_role("button", name="Play").click()
        before = pixels(root)
        eventually(lambda: pixels(root) != before)
        root.get_by_role("application").press("r")
        expect(root.get_by_role("button", name="Pause")).to_be_hidden()
        assert len(path(nb)) == 1


def test_a_fast_drag_keeps_its_corners_and_retraces(anywhere, tmp_path):
    with anywhere(LAB) as nb:
        root, mouse = nb.widget(), nb.page.mouse
        at, corners = screen(root), [(0, 80), (80, 80), (80, -80), (80, 80), (0, 80), (0, 0)]
        nb.python("0", SLOW.format(done=str(tmp_path / "done")))
        mouse.move(*at(0, 0))
        mouse.down()
        for corner in corners:
            mouse.move(*at(*corner))
        mouse.up()
        (tmp_path / "done").touch()
        eventually(lambda: len(path(nb)) >= 7 and not path(nb)[-1].any())
        assert_allclose(path(nb)[1:7], corners, atol=1.5)
        assert nb.python("w.result.distance") < 1e-3
        root.get_by_role("button", name="Undo").click()
        eventually(lambda: len(path(nb)) == 1)


def test_a_repeated_loop_plays_once_and_rests(anywhere):
    with anywhere(LAB, "w.path = [[0, 1], [1, 1], [1, -1], [-1, -1], [-1, 1], [0, 1]]") as nb:
        root = nb.widget()
        root.get_by_role("application").press("l")
        expect(root.locator(".swim-readout")).to_contain_text("0.4")
        next_frame(nb.page)
        end = pixels(root)  # which is what a paused widget shows
        nb.python("0", "w.undo(); w.playing = True")
        expect(root.locator(".swim-readout")).not_to_contain_text("0.4")
        root.get_by_role("application").press("l")
        expect(root.locator(".swim-readout")).to_contain_text("0.4")
        eventually(lambda: pixels(root) == end)


def test_a_finger_steers_on_a_phone(anywhere):
    with anywhere(LAB, width=390, height=800, has_touch=True) as nb:
        root = nb.widget()
        at = screen(root)
        swipe(nb.page, at(57, 63))  # a tap
        eventually(lambda: path(nb).tolist() == [[0, 0], [60, 60]])
        swipe(nb.page, at(65, 65), at(65, -88))
        eventually(lambda: path(nb)[-1].tolist() == [60, -90])
        assert_allclose(path(nb)[1:, 0], 60, atol=1.5)


def test_a_path_is_kept_downloaded_and_uploaded_again(anywhere, tmp_path):
    kept, copy = tmp_path / "path.json", tmp_path / "handed-in.json"
    with anywhere(f"import numpy as np; w = sw.SteeringLab(file={str(kept)!r}); w") as nb:
        root = nb.widget()
        root.get_by_role("application").focus()
        press(nb, "^^>")
        eventually(lambda: len(path(nb)) == 4)
        root.get_by_text("Download").click()
        with nb.page.expect_download() as download:
            root.get_by_role("button", name="JSON").click()
        download.value.save_as(copy)
        assert copy.read_bytes() == kept.read_bytes()
        root.get_by_role("button", name="Reset").click()
        eventually(lambda: copy.read_bytes() != kept.read_bytes())
        root.get_by_role("button", name="More").click()
        with nb.page.expect_file_chooser() as chooser:
            root.get_by_role("button", name="Upload").click()
        chooser.value.set_files(copy)
        eventually(lambda: copy.read_bytes() == kept.read_bytes())
        assert path(nb)[-1].tolist() == [15, 30]
