"""A live widget, when the browser prints its notebook."""

from playwright.sync_api import expect

#: The width of the canvas in pixels, as the browser finds it when it prints.
PAINTED = """canvas => {
    dispatchEvent(new Event("beforeprint"));
    const { width } = canvas;
    dispatchEvent(new Event("afterprint"));
    return width;
}"""


def test_a_live_widget_is_painted_for_paper_and_loses_its_controls(jupyterlab):
    with jupyterlab("sw.WaveLab(3, playing=False)") as nb:
        root = nb.widget()
        expect(root.locator(".swim-caption")).to_contain_text("N = 3")
        assert root.locator("canvas").evaluate(PAINTED) > 2000
        assert root.locator("canvas").evaluate("canvas => canvas.width") < 1300
        controls = root.locator("button:visible, input:visible, select:visible")
        expect(controls.first).to_be_visible()
        nb.page.emulate_media(media="print")
        expect(controls).to_have_count(0)
        expect(root.locator("canvas")).to_be_visible()
