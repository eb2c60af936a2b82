"""For students who use a screen reader, forced colours or less motion; and the parts that fold."""

import io

import numpy as np
from pages import next_frame, pixels
from PIL import Image
from playwright.sync_api import expect
from waiting import eventually

TABS = """
from swimwidgets.scenes import Line, Panel, Scene
def row(color): return [Panel([Line([[0, 0], [1, 1]], color=color, width=9)])]
sw.widgets.Picture(Scene([row("ink")], tabs={"<b>One": row("blue"), "Two": row("pink")}))"""


def test_less_motion_starts_paused_and_can_be_played(jupyterlab):
    with jupyterlab("w = sw.StrokeExplorer(); w", reduced_motion="reduce") as nb:
        root = nb.widget()
        expect(root.get_by_role("button", name="Play")).to_be_visible()
        eventually(lambda: not nb.python("w.playing"))
        assert pixels(root) == pixels(root)
        nb.python("None", "w.playing = True")
        eventually(lambda: pixels(root) != pixels(root))


def test_a_screen_reader_hears_the_numbers_once_the_hand_rests(anywhere):
    with anywhere("w = sw.PurcellLab(playing=False); w") as nb:
        root = nb.widget()
        voice = root.locator("[aria-live], [role=status], [role=alert]")
        expect(voice).to_have_count(1)
        expect(voice).to_be_empty()
        root.get_by_role("application").focus()
        heard = root.evaluate(
            """async (root) => {
                const voice = root.querySelector("[role=status]"), heard = [];
                new MutationObserver(() => heard.push(voice.textContent))
                    .observe(voice, { childList: true });
                for (let k = 0; k < 5; k++) {
                    const key = { key: "ArrowUp", shiftKey: true };
                    document.activeElement.dispatchEvent(new KeyboardEvent("keydown", key));
                    await Promise.resolve();
                }
                return [...heard];
            }"""
        )
        assert heard == []
        eventually(lambda: nb.python("w.loop.vertices[0, 1]") > 1.8)
        label, value = nb.python("[k := w.scene.headline[0], w.scene.readout[k]]")
        expect(voice).to_contain_text(f"{label}: {value}")


def test_tracks_stay_visible_in_forced_colours(jupyterlab):
    with jupyterlab("sw.StrokeExplorer(playing=False)", forced_colors="active") as nb:
        root = nb.widget()
        for part in (".slider-container", ".swim-transport input"):
            shot = Image.open(io.BytesIO(root.locator(part).first.screenshot())).convert("L")
            assert np.ptp(np.asarray(shot)[:, 3 * shot.width // 4]) > 200


def test_more_and_tabs_need_no_kernel(notebook):
    with notebook("w = sw.StrokeExplorer(playing=False); w", TABS) as nb:
        root = nb.widget()
        head, more = (
            root.get_by_role("slider", name="Head"),
            root.get_by_role("button", name="More"),
        )
        expect(head).to_be_hidden()
        more.press("Enter")
        expect(more).to_have_attribute("aria-expanded", "true")
        cut = "root => (row => row ? row.scrollHeight - row.clientHeight : 0)(root.closest('%s'))"
        assert root.evaluate(cut % ".jp-OutputArea-child") <= 1
        head.press("ArrowRight")
        eventually(lambda: nb.python("w.head") == 0.1)
        more.click()
        expect(head).to_be_hidden()

        root = nb.widget(1)
        next_frame(nb.page)
        first, height = pixels(root), root.bounding_box()["height"]
        root.get_by_role("tab", name="<b>One").press("ArrowRight")
        expect(root.get_by_role("tab", selected=True)).to_have_text("Two")
        eventually(lambda: pixels(root) != first)
        assert root.bounding_box()["height"] == height
        root.get_by_role("tab", name="One").click()
        eventually(lambda: pixels(root) == first)
