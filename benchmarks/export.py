"""The export of the course and the loading of its pages, against those of an earlier release."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil
from common import HERE, chromium, report

from swimwidgets.course.lessons import lessons

BASELINE = "b3e721a"


def export(source: Path, scratch: Path) -> tuple[float, float]:
    """Seconds, and the peak MB of all its processes, for the export of the checkout `source`."""
    scratch.mkdir()  # to run in, where there are no copies of the lessons
    # As a lecturer would run it: with no limit on threads but those that it sets itself.
    environment = {name: value for name, value in os.environ.items() if "NUM_THREADS" not in name}
    start, peak = time.perf_counter(), 0
    running = psutil.Popen(
        [sys.executable, "-m", "swimwidgets", "export", "site"],
        cwd=scratch,
        env=environment | {"PYTHONPATH": str(source)},
        stdout=subprocess.DEVNULL,
    )
    while running.poll() is None:
        with suppress(psutil.NoSuchProcess):  # a kernel has just ended
            tree = [running, *running.children(recursive=True)]
            peak = max(peak, sum(process.memory_info().rss for process in tree))
        time.sleep(0.2)
    if running.returncode:
        sys.exit(f"The export of {source} failed.")
    return time.perf_counter() - start, peak / 1e6


# Milliseconds to the end of the first frame in which the first screen has its text, and no raw TeX.
FIRST_SCREEN = """window.firstScreen = new Promise(async (done) => {
    const isRaw = (formula) => formula.checkVisibility() && !formula.querySelector("svg")
        && formula.getBoundingClientRect().top < innerHeight;
    do await new Promise(requestAnimationFrame);
    while (!document.querySelector(".run") || [...document.querySelectorAll(".math")].some(isRaw));
    scheduler.postTask(() => done(performance.now()), { priority: "user-blocking" });
})"""
ALL_TYPESET = "Promise.resolve(window.MathJax?.startup.promise).then(() => performance.now())"
LOADED = "performance.getEntriesByType('navigation')[0].loadEventStart"


def milliseconds(browser: Any, path: Path, script: str) -> float:
    """The value of `script` after the page has been opened from the disk, with no cache."""
    with browser.new_context(viewport={"width": 1300, "height": 1000}) as context:
        context.add_init_script(FIRST_SCREEN if script == "firstScreen" else "")
        page = context.new_page()
        page.goto(path.as_uri())
        return page.evaluate(script)


def report_loading(before: Path, now: Path) -> None:
    ratios = []
    with chromium() as browser:
        for name in (f"{lesson.stem}.html" for lesson in lessons()):
            trials = [
                (
                    milliseconds(browser, before / name, LOADED),
                    milliseconds(browser, now / name, "firstScreen"),
                    milliseconds(browser, now / name, ALL_TYPESET),
                )
                for _ in range(5)
            ]
            loaded, first, whole = map(statistics.median, zip(*trials, strict=True))
            print(f"{name}: {loaded:.0f} ms before; first screen {first:.0f}, all {whole:.0f} ms")
            ratios.append(first / loaded)
    report(f"first screen over the loading time of {BASELINE}, median", statistics.median(ratios))
    report("the same, for the worst page", max(ratios), high=2)


if hasattr(os, "sched_setaffinity"):  # the targets are for two cores
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])
with tempfile.TemporaryDirectory() as name:
    folder, root = Path(name), HERE.resolve().parent
    (released := folder / "released").mkdir()
    archive = subprocess.check_output(["git", "archive", BASELINE], cwd=root)
    subprocess.run(["tar", "-x"], input=archive, cwd=released, check=True)
    before, memory_before = export(released, folder / "before")
    now, memory = export(root, folder / "now")
    print(f"{BASELINE}: {before:.0f} s, {memory_before:.0f} MB; now: {now:.0f} s")
    report(f"time over that of {BASELINE}", now / before, high=1)
    report("peak MB, over all processes", memory, high=1500)
    pages = [page.read_bytes() for page in (folder / "now/site").glob("*.html")]
    report("largest page, MB", max(map(len, pages)) / 1e6, high=10)
    copies = max(page.count(b"class Player") for page in pages)
    report("most copies of the player's script in a page", copies, high=1)
    report_loading(folder / "before/site", folder / "now/site")
