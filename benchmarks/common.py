"""What the benchmarks share: timing, reporting, and the measuring probes for the browser."""

import statistics
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

HERE = Path(__file__).parent
sys.path.insert(0, str(HERE.parent / "tests"))
import lab  # noqa: E402  (the tests' driver of JupyterLab)
from jupyter_host import Server  # noqa: E402
from pages import chromium  # noqa: E402

# The picture in the notebook, as a short string: a canvas, an image or a label.
PROBES = """() => {
    const probe = new OffscreenCanvas(96, 64).getContext("2d", { willReadFrequently: true });
    window.watched = [0, 0, 1, 1];
    let [drawn, digest] = [true, 0];
    const draw = CanvasRenderingContext2D.prototype.drawImage;
    CanvasRenderingContext2D.prototype.drawImage = function (...all) {
        drawn = true;
        draw.apply(this, all);
    };
    window.picture = () => {
        const output = document.querySelector(".jp-Notebook");
        // Beside a canvas, an image is the widget's hidden still.
        const kind = output.querySelector(".swimwidgets") ? "canvas" : "canvas, img";
        const shown = [...output.querySelectorAll(kind)].filter((e) => e.width > 300);
        if (!shown.length) return output.querySelector(".echo")?.textContent;
        // Reading a canvas takes time from the kernel, so do it only if something was drawn.
        if (kind === "canvas" && !drawn) return digest;
        drawn = false;
        probe.clearRect(0, 0, 96, 64);
        for (const node of shown) {
            const size = [node.naturalWidth ?? node.width, node.naturalHeight ?? node.height];
            const part = watched.map((share, i) => share * size[i % 2]);
            probe.drawImage(node, ...part, 0, 0, 96, 64);
        }
        const { data } = probe.getImageData(0, 0, 96, 64);
        return (digest = data.reduce((sum, v) => (sum * 31 + v) | 0, 0));
    };
    window.frame = () => new Promise(requestAnimationFrame);
    // Milliseconds from the next `type` event to the end of the first frame that passes `test`.
    window.timeFrom = (type, test) => window.timed = new Promise((done, fail) => {
        setTimeout(fail, 120000, new Error("The picture did not change."));
        addEventListener(type, async ({ timeStamp }) => {
            do { await frame(); await new Promise((next) => setTimeout(next)); } while (!test());
            done(performance.now() - timeStamp);
        }, { once: true, capture: true });
    });
    window.timeChange = (type) => {
        const before = picture();
        timeFrom(type, () => { const now = picture(); return now && now !== before; });
    };
}"""


def seconds(action: Callable[[], object], repeats: int = 5) -> float:
    """The median time of `action`."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def report(what: str, value: float, low: float | None = None, high: float | None = None) -> None:
    """Print a figure beside its target, if it has one."""
    if low is None and high is None:
        return print(f"{what}: {value:.3g}", flush=True)
    target = f"≥ {low:g}" if low is not None else f"≤ {high:g}"
    met = (low is None or value >= low) and (high is None or value <= high)
    print(f"{what}: {value:.3g} (target {target}: {'met' if met else 'MISSED'})", flush=True)


@contextmanager
def jupyter() -> Iterator[Callable[..., Any]]:
    """Gives a function that opens a notebook of one cell in real JupyterLab."""
    with Server() as server, chromium() as browser:

        @contextmanager
        def show(cell: str, guessing: bool = False, script: str = "") -> Iterator[Any]:
            """Unless `guessing`, no scene is fetched ahead, so each step is solved on demand."""
            setup = f"import sys; sys.path.insert(0, {str(HERE)!r})"
            if not guessing:
                setup += "; import swimwidgets.widgets.ahead as ahead; ahead._QUICK = 0"
            with lab.notebook(server, browser, f"{setup}\n{cell}", script=script) as notebook:
                notebook.page.locator(".jp-Cell-outputArea").nth(1).evaluate(
                    "e => e.scrollIntoView()"
                )
                notebook.page.evaluate(PROBES)
                notebook.page.wait_for_function("picture()")
                notebook.page.wait_for_timeout(1000)
                yield notebook

        yield show


def press_times(
    notebook: Any, target: Any, keys: list[str], rest: int = 250, wait_for: str = ""
) -> list[float]:
    """The milliseconds from pressing each key on `target` to a changed picture.

    Before each press the kernel evaluates `wait_for`, and then the page rests for `rest` ms.
    """
    page, times = notebook.page, []
    target.focus()
    for key in keys:
        if wait_for:
            notebook.python(wait_for)
        page.wait_for_timeout(rest + 7 * len(times) % 17)  # at every phase of the frame clock
        page.evaluate("timeChange('keydown')")
        page.keyboard.press(key)
        times.append(page.evaluate("timed"))
    return times


def key_to_pixels(notebook: Any, target: Any, keys: list[str], rest: int = 250) -> float:
    """The median of `press_times`."""
    return statistics.median(press_times(notebook, target, keys, rest))


def slider(notebook: Any, index: int) -> Any:
    """The handle of the slider with this index."""
    return notebook.page.locator(".jp-Cell-outputArea .noUi-handle").nth(index)


def slider_step(notebook: Any, index: int, keys: list[str] | None = None, rest: int = 250) -> float:
    """`key_to_pixels` for the slider with this index. No value is visited twice."""
    return key_to_pixels(notebook, slider(notebook, index), keys or ["ArrowLeft"] * 15, rest)


# For four seconds: the browser's frames a second, and each widget's paintings.
RATES = """async () => {
    const widgets = [...document.querySelectorAll(".swimwidgets canvas")].map((canvas) => {
        const { top, bottom } = canvas.getBoundingClientRect();
        const view = canvas.closest(".jp-Notebook").getBoundingClientRect();
        return { canvas, on_screen: bottom > view.top && top < view.bottom, paintings: 0 };
    });
    const start = await frame();
    for (const widget of widgets) {
        widget.canvas.getContext("2d").resetTransform = function () {
            widget.paintings++;
            this.setTransform(1, 0, 0, 1, 0, 0);
        };
    }
    let frames = 0;
    while ((await frame()) - start < 4000) frames++;
    const rates = (shown) =>
        widgets.filter((each) => each.on_screen === shown).map((each) => each.paintings / 4);
    return { browser: frames / 4, on_screen: rates(true), off_screen: rates(false) };
}"""


def frame_rates(notebook: Any) -> tuple[float, list[float], list[float]]:
    """The browser's frames a second while all widgets are paused; and when all play, the
    paintings a second of each one on the screen, and of each one off it.
    """
    page = notebook.page
    idle = page.evaluate(RATES)["browser"]
    for widget in page.locator(".swimwidgets").all():
        widget.get_by_role("button", name="Play").dispatch_event("click")  # which does not scroll
    page.wait_for_timeout(500)
    playing = page.evaluate(RATES)
    return idle, playing["on_screen"], playing["off_screen"]
