"""No key that is pressed on a widget edits the notebook, and the notebook's own few still work."""

import string

from pages import drag, screen
from playwright.sync_api import expect
from waiting import eventually

LAB = "w = sw.PurcellLab(playing=False); w"
#: Each of these cuts, pastes, adds, merges, moves, retypes or undoes cells in some front end.
STRAY = [
    *string.ascii_lowercase,
    *["d", "d", "0", "0", "1", "2", "Shift+M", "Shift+Z", "Alt+Enter", "Control+z", "Backspace"],
    *["Control+Shift+ArrowUp", "Control+Shift+Minus", "Shift+ArrowUp", "Enter", "x"],
]


def sources(nb):
    return [(cell["cell_type"], "".join(cell["source"])) for cell in nb.cells()]


def test_stray_keys_leave_the_notebook_alone(editable):
    with editable("above = 1", LAB, "below = 2") as nb:
        root, before = nb.widget(), sources(nb)

        def draw():
            at = screen(root)
            drag(nb.page, [at(-150, 150), at(-100, 150), at(-100, 100), at(-150, 148)])

        touches = [
            draw,
            root.locator(".swim-caption").click,
            lambda: root.locator("canvas").click(position={"x": 5, "y": 5}),
            root.get_by_role("slider", name="drag").click,
            root.locator(".slider-container").first.click,
            root.get_by_label("Middle link / outer: type a value").click,
            root.get_by_role("checkbox").click,
            root.get_by_role("button", name="Reverse").click,
            root.get_by_role("button", name="Reset").click,
            root.get_by_role("slider", name="Time").click,
        ]
        for touch in touches:
            touch()
            nb.page.wait_for_timeout(50)  # the notebook would take the focus a moment later
            for key in STRAY:
                nb.page.keyboard.press(key)
            assert root.evaluate("root => root.contains(document.activeElement)"), touch
            assert sources(nb) == before, touch


def test_the_advertised_keys_work_after_a_click(notebook):
    with notebook(LAB) as nb:
        root = nb.widget()
        nb.page.mouse.click(*screen(root)(57.3, 57.3))
        for key in ["n", "p", "Shift+ArrowUp", "Enter"]:
            nb.page.keyboard.press(key)
        eventually(lambda: nb.python("len(w.loop.vertices)") == 5)
        assert round(nb.python("w.loop.vertices[0, 1]"), 3) == 1.175  # 1 rad and 10°
        nb.page.keyboard.press("z")
        eventually(lambda: nb.python("len(w.loop.vertices)") == 4)

        root.locator(".slider-container").first.click()
        eventually(lambda: nb.python("w.drag_ratio") != 2)
        clicked = nb.python("w.drag_ratio")
        nb.page.keyboard.press("ArrowRight")
        eventually(lambda: round(nb.python("w.drag_ratio") - clicked, 9) == 0.05)
        nb.page.keyboard.press("Tab")
        expect(root.get_by_label("Drag ratio cₙ/cₜ: type a value")).to_be_focused()


def test_saving_escape_and_running_still_work(editable):
    with editable("runs = 0", f"runs += 1; {LAB}", "below = 2") as nb:
        root = nb.widget()
        editor = root.get_by_role("application")
        editor.click(position={"x": 9, "y": 9})
        nb.page.keyboard.press("Control+s")
        eventually(lambda: nb.path.stat().st_size > 10_000)
        expect(editor).to_be_focused()

        nb.page.keyboard.press("Escape")
        nb.page.keyboard.press("b")  # now it is the notebook's key, and adds a cell
        eventually(lambda: len(nb.cells()) == 5)

        for runs, part in enumerate(
            [editor, root.get_by_label("Middle link / outer: type a value")], 2
        ):
            nb.widget()
            part.click(position={"x": 9, "y": 9})
            nb.page.keyboard.press("Shift+Enter")
            eventually(lambda runs=runs: nb.python("runs") == runs)
