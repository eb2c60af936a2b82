"""A drag with 100 ms added to each round trip, as on Binder."""

import statistics
from itertools import pairwise
from typing import Any

from common import jupyter, report, slider_step

#: Holds each message to and from the kernel for half the round trip.
DELAY = """
const later = (action) => setTimeout(action, 50);
window.WebSocket = class extends WebSocket {
    send(data) { later(() => super.send(data)); }
    set onmessage(handler) { super.onmessage = (event) => later(() => handler?.(event)); }
};
"""
WATCH = """async () => {
    window.changes = [];
    const mine = changes;
    for (let last = picture(); mine === changes; await frame()) {
        if (last !== (last = picture())) mine.push(performance.now());
    }
}"""


def drag(notebook: Any, steps: int) -> tuple[float, float]:
    """Across the Δx track: the longest wait for a picture, and that for the last one, in ms."""
    page = notebook.page
    handle = page.get_by_role("slider", name="distance")
    track = page.locator(".noUi-base").nth(1).bounding_box()
    handle.press("End")
    page.wait_for_timeout(600)
    page.evaluate("window.wanted = picture()")
    handle.press("Home")
    page.wait_for_timeout(600)
    handle.hover()
    page.evaluate(f"void ({WATCH})()")
    page.mouse.down()
    for step in range(1, steps):
        page.mouse.move(track["x"] + step / steps * track["width"], track["y"])
        page.wait_for_timeout(16)
    page.evaluate("void timeFrom('pointermove', () => picture() === wanted)")
    page.mouse.move(track["x"] + track["width"] + 20, track["y"])
    page.mouse.up()
    lag = page.evaluate("timed")
    return max(b - a for a, b in pairwise(page.evaluate("changes"))), lag


with jupyter() as show:
    with show("import baseline_widgets; baseline_widgets.echo(11)", script=DELAY) as notebook:
        trip = slider_step(notebook, 0, rest=500)
    print(f"A round trip, as the slider that only echoes sees it: {trip:.0f} ms")
    for n_links in (11, 101):
        cell = f"sw.StrokeExplorer({n_links}, playing=False)"
        with show(cell, guessing=True, script=DELAY) as notebook:
            key = slider_step(notebook, 1, rest=500)
            gaps, lags = zip(*(drag(notebook, steps) for steps in range(36, 47)), strict=True)
        gap, lag = statistics.median(gaps), statistics.median(lags)
        print(f"N = {n_links}: an arrow key takes {key:.0f} ms")
        report(f"  longest wait in a drag, {gap:.0f} ms, in round trips", gap / trip, high=2)
        report(f"  right {lag:.0f} ms after the release, in round trips", lag / trip, high=2)
        print(f"  the worst of {len(lags)} drags: {max(lags) / trip:.2f} round trips")
