import numpy as np
from numpy.testing import assert_allclose
from pages import drag, next_frame, pixels, screen, swipe
from playwright.sync_api import expect
from waiting import eventually

LAB = "import numpy as np; w = sw.PurcellLab(playing=False); w"
CORNER = np.degrees(1)
#: A widget, one of its sliders, and whether its picture moves.
SLIDERS = [
    ("PurcellLab", "Middle link", True),
    ("WaveLab", "phase step", True),
    ("ScalingExplorer", "Displacement", False),
    ("FlowExplorer", "Link length / radius", True),
    ("HelixLab", "Pitch", True),
    ("ElasticLab", "sperm number", True),
    ("MagneticLab", "frequency", True),
    ("TaylorSheet", "Amplitude", True),
    ("RunAndTumble", "Gradient", True),
]


def corners(nb):
    return np.array(nb.python("np.degrees(w.loop.vertices).tolist()"))


def in_view(nb, index):
    """The pixels of a widget, which paints only while in sight. A key may have scrolled it away."""
    root = nb.widget(index)
    next_frame(nb.page)
    return pixels(root)


def test_editing_by_mouse(anywhere):
    with anywhere(LAB) as nb:
        root = nb.widget()
        at = screen(root)
        drag(nb.page, [at(CORNER, CORNER), at(80, 70), at(100, 90)])
        eventually(lambda: np.allclose(corners(nb)[0], [100, 90], atol=1.5))
        drag(nb.page, [at(0, -CORNER), at(0, -100)])
        eventually(lambda: len(corners(nb)) == 5 and corners(nb)[2, 1] < -98)
        nb.page.mouse.dblclick(*at(0, -100))
        eventually(lambda: len(corners(nb)) == 4)
        for _ in range(3):
            root.get_by_role("button", name="Undo").click()
        eventually(lambda: np.allclose(abs(corners(nb)), CORNER))

        drag(nb.page, [at(-150, 150), at(-100, 150), at(-100, 100), at(-150, 148)])
        eventually(lambda: len(corners(nb)) == 3)
        assert_allclose(corners(nb), [[-150, 150], [-100, 150], [-100, 100]], atol=1.5)


def test_editing_by_keyboard_and_touch(notebook):
    with notebook(LAB, has_touch=True) as nb:
        root = nb.widget()
        editor = root.get_by_role("application")
        for key in ["n", "Shift+ArrowRight", "ArrowDown", "Enter"]:
            editor.press(key)
        eventually(lambda: len(corners(nb)) == 5)
        assert_allclose(corners(nb)[1], [CORNER + 10, -CORNER - 2], atol=1e-3)
        expect(root.get_by_role("status")).to_contain_text("Point 3 of 5")
        editor.press("Delete")
        eventually(lambda: len(corners(nb)) == 4)
        editor.press("Control+z")
        eventually(lambda: len(corners(nb)) == 5)

        at = screen(root)
        swipe(nb.page, at(-CORNER, CORNER), at(-120, 120))
        eventually(lambda: np.allclose(corners(nb)[-1], [-120, 120], atol=1.5))


def test_a_slider_changes_the_picture_and_it_plays(anywhere):
    with anywhere(*(f"sw.{kind}(playing=False)" for kind, _, _ in SLIDERS)) as nb:
        expect(nb.page.locator(".swimwidgets canvas")).to_have_count(len(SLIDERS))
        for index, (kind, slider, moves) in enumerate(SLIDERS):
            root = nb.widget(index)
            before = in_view(nb, index)
            root.get_by_role("slider", name=slider).press("PageUp")
            eventually(lambda index=index, before=before: in_view(nb, index) != before)
            play = root.get_by_role("button", name="Play")
            assert play.count() == moves, kind
            if moves:
                play.click()
                eventually(lambda index=index, root=root: in_view(nb, index) != pixels(root))
                root.get_by_role("button", name="Pause").click()


def test_controls_stay_free_in_the_browser(notebook):
    with notebook("w = sw.LargeStrokeExplorer(3, playing=False); w") as nb:
        root = nb.widget()
        links = root.get_by_role("slider", name="links N")
        links.press("End")
        expect(root.locator(".swim-status")).to_contain_text("Working")
        links.press("Home")
        root.get_by_role("button", name="Farthest").click()
        expect(root.locator(".swim-caption")).to_contain_text("Farthest centred stroke: N = 3")
        expect(root.locator(".swim-status")).to_be_empty()
        links.press("ArrowRight")
        expect(root.locator(".swim-caption")).to_contain_text("Farthest centred stroke: N = 4")
        assert nb.python("w.scene and w.aim") == "reach"


def test_turning_the_loops_in_the_browser(anywhere):
    with anywhere("w = sw.LoopGeometry(playing=False); w") as nb:
        root = nb.widget()
        before, box = pixels(root), root.locator(".swim-grip").bounding_box()
        nb.page.mouse.move(box["x"] + 100, box["y"] + 100)
        nb.page.mouse.down()
        nb.page.mouse.move(box["x"] + 180, box["y"] + 120, steps=4)
        eventually(lambda: pixels(root) != before)
        nb.page.mouse.up()
        eventually(lambda: nb.python("[w.azimuth_degrees, w.elevation_degrees]") == [70, 35])
