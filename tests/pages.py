"""A headless browser whose pages may reach one origin, and what the tests do on a page."""

import os
import re
import shutil
from contextlib import contextmanager

from jupyter_host import OLD
from playwright.sync_api import sync_playwright
from waiting import PATIENCE

CHROMIUM = (
    os.environ.get("CHROMIUM")
    or shutil.which("chromium")
    or shutil.which("chromium-browser")
    or shutil.which("google-chrome")
)
#: The same engine with no window around it, which takes less work. The benchmarks do not use it.
HEADLESS_SHELL = None if os.environ.get("CHROMIUM") else shutil.which("chromium-headless-shell")


@contextmanager
def chromium(*more_flags, program=CHROMIUM):
    flags = [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-quic",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        *more_flags,
    ]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=flags)
        try:
            yield browser
        finally:
            browser.close()


@contextmanager
def new_page(browser, origin, problems, width=1300, height=1000, **options):
    """A page whose errors, and requests to anywhere but `origin`, are added to `problems`.

    The flags in `chromium` make such requests fail. Intercepting them would turn off the cache.
    """
    foreign = re.compile(rf"(?!{re.escape(origin)}/)https?://")

    def note_request(request):
        from_voila = re.search("fontawesome|mathjax", request.url)  # it asks for these itself
        if foreign.match(request.url) and not from_voila:
            problems.append(f"asked for {request.url}")

    def note_error(error):
        # These come with no widget of ours on the page: from Notebook 7 as it starts, and from
        # the classic notebook for any Output widget.
        at_start = "'schema'" in str(error) and "notebook_core" in error.stack
        if not (at_start or (OLD and "_deserialize_state" in str(error))):
            problems.append(str(error))

    with browser.new_context(viewport={"width": width, "height": height}, **options) as context:
        context.set_default_timeout(1000 * PATIENCE)
        context.on("request", note_request)
        page = context.new_page()
        page.on("pageerror", note_error)
        yield page


@contextmanager
def watched_page(browser, origin="none", **options):
    """A page that may reach only `origin`. Leaving the block fails if it erred or tried more."""
    problems = []
    with new_page(browser, origin, problems, **options) as page:
        yield page
    assert not problems, problems


@contextmanager
def emulating(page, has_touch=False, **media):
    """As if the page had been opened with these options. A medium set in the block ends too.

    After touch, Chromium matches neither `(hover: hover)` nor `(pointer: fine)` on this page, so a
    test of such a rule needs its own tab.
    """
    if has_touch:
        device = page.context.new_cdp_session(page)
        device.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    page.emulate_media(**media)
    yield
    page.emulate_media(media="null", reduced_motion="no-preference", forced_colors="none")
    if has_touch:
        device.send("Emulation.setTouchEmulationEnabled", {"enabled": False})


@contextmanager
def spying(page, method, spy):
    """Before any canvas runs this method, the JavaScript `spy` gets the canvas's context."""
    undo = page.evaluate_handle(
        f"""() => {{
            const owners = [CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D];
            return owners.map(({{ prototype }}) => {{
                const real = prototype.{method}, spy = {spy};
                prototype.{method} = function (...all) {{
                    spy(this);
                    real.apply(this, all);
                }};
                return () => (prototype.{method} = real);
            }});
        }}"""
    )
    yield
    undo.evaluate("undos => undos.forEach(undo => undo())")


def next_frame(page):
    """Wait until the page has seen any change of size or position, and has painted it."""
    page.evaluate(
        "async () => { for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame) }"
    )


def pixels(root):
    """A digest of what the widget's canvas shows after the next frame."""
    return hash(
        root.locator("canvas").evaluate(
            "canvas => new Promise(done => requestAnimationFrame(() => done(canvas.toDataURL())))"
        )
    )


def screen(root):
    """Where on the page the editor has the point (φ₁, φ₂), in degrees."""
    root.locator(".swim-grip").scroll_into_view_if_needed()
    box = root.locator(".swim-grip").bounding_box()
    return lambda x, y: (
        box["x"] + box["width"] * (x + 190) / 380,
        box["y"] + box["height"] * (190 - y) / 380,
    )


def drag(page, points):
    page.mouse.move(*points[0])
    page.mouse.down()
    for point in points[1:]:
        page.mouse.move(*point, steps=3)
    page.mouse.up()


def swipe(page, start, *points):
    """Put a finger down, move it through any further points, and lift it."""
    device = page.context.new_cdp_session(page)
    for kind, places in [("Start", [start]), *(("Move", [p]) for p in points), ("End", [])]:
        fingers = [{"x": x, "y": y} for x, y in places]
        device.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": fingers})
