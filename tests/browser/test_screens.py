"""Any container, and any screen."""

from lab import eventually, pixels, screen
from playwright.sync_api import expect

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
SPY = """for (const { prototype } of
    [CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D]) {
    const real = prototype.fillText;
    prototype.fillText = function (text, x, y) {
        const { a, b } = this.getTransform();
        const size = (parseFloat(this.font) * Math.hypot(a, b)) / devicePixelRatio;
        window.smallest = Math.min(window.smallest ?? 99, size);
        real.call(this, text, x, y);
    };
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
        expect(nb.page.locator(".swimwidgets canvas")).to_have_count(11, timeout=30_000)
        boxes = [nb.widget(index).locator("canvas").bounding_box() for index in range(11)]
        assert min(box["width"] for box in boxes) > 400, boxes
        assert all(boxes[k + 1]["x"] > boxes[k]["x"] + 400 for k in (0, 2, 4, 6))
        expect(nb.page.locator("img[src^='data:image/png']:visible")).to_have_count(0)


def test_every_widget_reads_from_a_phone_to_a_projector(notebook):
    with notebook(*(f"sw.{name}(playing=False)" for name in NAMES), script=SPY) as nb:
        expect(nb.page.locator(".swimwidgets canvas")).to_have_count(len(NAMES), timeout=30_000)
        for width in (390, 560, 675, 900, 1920):
            nb.page.set_viewport_size({"width": width, "height": 1000})
            nb.page.wait_for_timeout(200)
            for index, name in enumerate(NAMES):
                root = nb.widget(index)
                pixels(root)
                assert root.evaluate(FAULTS) == [], (name, width)
            assert 11 <= nb.page.evaluate("smallest") < 99, width


def test_a_finger_can_draw_on_a_phone(notebook):
    with notebook("w = sw.PurcellLab(); w", width=390, height=800, has_touch=True) as nb:
        root = nb.widget()
        at, touch = screen(root), nb.page.context.new_cdp_session(nb.page)
        assert root.locator(".swim-grip").bounding_box()["width"] >= max(
            225, 0.92 * root.bounding_box()["width"]
        )
        corners = [at(-150, 150), at(-150, 100), at(0, 150), at(-150, 150)]
        for kind, points in [
            ("Start", corners[:1]),
            *(("Move", [c]) for c in corners),
            ("End", []),
        ]:
            fingers = [{"x": x, "y": y} for x, y in points]
            touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": fingers})
        eventually(lambda: nb.python("len(w.loop.vertices)") == 3)


def test_the_sliders_and_the_swimmer_share_a_laptops_screen(notebook):
    names = [name for name in NAMES if name not in ("LoopGeometry", "ScalingExplorer")]
    with notebook(
        *(f"w{k} = sw.{n}(); w{k}" for k, n in enumerate(names)), width=1366, height=650
    ) as nb:
        expect(nb.page.locator(".swimwidgets canvas")).to_have_count(len(names), timeout=30_000)
        for index, name in enumerate(names):
            root = nb.widget(index)
            plan = nb.python(f"__import__('json').loads(w{index}._view.scene['plan'])")
            body = next(  # the first panel with a swimmer in it has a thick line that moves
                frame["box"]
                for frame in plan["pages"][0]["frames"]
                if "content" in frame
                for mark in plan["contents"][frame["content"]]["marks"]
                if mark["kind"] == "Line" and mark["moves"] and mark["width"] > 4
            )
            canvas = root.locator("canvas").bounding_box()
            bottom = canvas["y"] + (body[1] + body[3]) * canvas["width"] / 1000
            assert bottom - root.bounding_box()["y"] < 650 - 125, name  # less the menus and bars
