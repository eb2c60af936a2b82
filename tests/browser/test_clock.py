"""The time that the player shows."""

from pages import watched_page
from playwright.sync_api import expect

import swimwidgets as sw
from swimwidgets.scenes import Line, Panel, Scene


def test_the_clock_is_never_ahead_of_the_picture(browser, make, tmp_path):
    trail = Panel(Line([[0, 0], [4, 8]], trail=True))
    almost_still = Scene([[trail]], seconds=1e6, start=0.997)
    make(sw.widgets.Picture, almost_still).save(tmp_path / "trail.html")
    with watched_page(browser, offline=True) as page:
        page.goto((tmp_path / "trail.html").as_uri())
        clock = page.locator(".swim-clock")
        expect(clock).to_have_text("t = 0.9 T")
        page.get_by_role("button", name="Pause").click()
        expect(clock).to_have_text("t = 0.99 T")
        for stop in ("0.29", "0.57", "0.58"):  # in binary, 100 times each is just short of whole
            page.get_by_role("slider", name="Time").fill(stop)
            expect(clock).to_have_text(f"t = {stop} T")
