"""Any container, and any screen."""

from lab import Notebook7, Voila
from pages import next_frame, screen, spying, swipe
from playwright.sync_api import expect
from waiting import eventually

import swimwidgets as sw

NAMES = list(sw._WIDGETS)
CONTAINERS = [
    "W.HBox([a(), a()])",
    "W.HBox([W.VBox([a()]), W.VBox([a()])])",
    "W.GridBox([a(), a()], layout=W.Layout(grid_template_columns='auto auto'))",
    "W.AppLayout(left_sidebar=a(), center=a(), pane_widths=[1, 1, 0])",
    "W.Tab([a()])",
    "W.Accordion([a()], selected_index=0)",
    "out = W.Output()\nwith out: display(a())\nout",
]
#: Notes the size in pixels of the smallest text that a canvas has written.
SPY = """(ctx) => {
    const { a, b } = ctx.getTransform();
    const size = (parseFloat(ctx.font) * Math.hypot(a, b)) / devicePixelRatio;
    window.smallest = Math.min(window.smallest ?? 99, size);
}"""
FAULTS = """root => {
    const outer = root.getBoundingClientRect();
    return [...root.querySelectorAll("*")].flatMap((node) => {
        const box = node.getBoundingClientRect();
        const words = [...node.childNodes].some((part) => part.nodeType === 3 && part.data.trim());
        const matters = words || node.matches("input, select, canvas");
        if (!matters || box.width < 2) return [];
        const small = parseFloat(getComputedStyle(node).fontSize) < 11;
        const cut = box.left < outer.left - 1 || box.right > Math.min(outer.right, innerWidth) + 1;
        return small || cut ? [node.outerHTML.slice(0, 90)] : [];
    });
}"""


def test_every_container_gives_room(notebook):
    setup = "import ipywidgets as W; a = lambda: sw.StrokeExplorer(playing=False)"
    with notebook(setup, *CONTAINERS) as nb:
        expect(nb.page.locator(".swimwidgets canvas")).to_have_count(11)
        boxes = [nb.widget(index).locator("canvas").bounding_box() for index in range(11)]
        assert min(box["width"] for box in boxes) > 400, boxes
        assert all(boxes[k + 1]["x"] > boxes[k]["x"] + 400 for k in (0, 2, 4, 6))
        expect(nb.page.locator("img[src^='data:image/png']:visible")).to_have_count(0)


def test_every_widget_reads_from_a_phone_to_a_projector(notebook):
    cells = (f"sw.{name}(playing=False)" for name in NAMES)
    with notebook(*cells) as nb, spying(nb.page, "fillText", SPY):
        expect(nb.page.locator(".swimwidgets canvas")).to_have_count(len(NAMES))
        # What lies between the ends depends only on the room that a widget gets.
        between = () if isinstance(nb, Notebook7 | Voila) else (560, 675, 900)
        for width in (390, *between, 1920):
            nb.page.set_viewport_size({"width": width, "height": 1000})
            next_frame(nb.page)
            for index, name in enumerate(NAMES):
                root = nb.widget(index)
                next_frame(nb.page)
                assert root.evaluate(FAULTS) == [], (name, width)
            assert 11 <= nb.page.evaluate("smallest") < 99, width


def test_a_finger_can_draw_on_a_phone(notebook):
    with notebook("w = sw.PurcellLab(); w", width=390, height=800, has_touch=True) as nb:
        root = nb.widget()
        assert nb.page.evaluate("matchMedia('(pointer: coarse)').matches")
        at = screen(root)
        assert root.locator(".swim-grip").bounding_box()["width"] >= max(
            225, 0.92 * root.bounding_box()["width"]
        )
        corners = [at(-150, 150), at(-150, 100), at(0, 150), at(-150, 150)]
        swipe(nb.page, corners[0], *corners)
        eventually(lambda: nb.python("len(w.loop.vertices)") == 3)


def test_every_widget_fits_a_laptops_window_at_the_ends_of_its_sliders(jupyterlab):
    ends = """
def move(widget, end):
    sliders = [c for c in sw.widgets.inputs(widget).values() if hasattr(c, "stops")]
    with widget.hold_trait_notifications():
        for slider in sliders[:3]:
            slider.value = slider.stops[end]
    return bool(widget.scene)"""
    cells = (f"w{k} = sw.{name}(playing=False); w{k}" for k, name in enumerate(NAMES))
    with jupyterlab(ends, *cells, width=1280, height=720) as nb:
        expect(nb.page.locator(".swimwidgets canvas")).to_have_count(len(NAMES))
        for end in (None, 0, -1):
            for index in range(len(NAMES)) if end is not None else []:
                nb.python(f"move(w{index}, {end})")
            for side in ("expandLeft", "collapseLeft"):
                nb.page.evaluate(f"jupyterapp.shell.{side}()")
                for index, name in enumerate(NAMES):
                    root = nb.widget(index)
                    caption = nb.python(f"w{index}.scene.caption")
                    expect(root.locator(".swim-caption")).to_have_text(caption)
                    next_frame(nb.page)
                    assert root.bounding_box()["height"] <= 600, (name, end, side)
