"""Files on their way to and from the browser."""

import re

import films
import numpy as np
import pytest
from pages import drag, screen, watched_page
from playwright.sync_api import expect
from waiting import eventually

import swimwidgets as sw


def test_the_download_button(notebook):
    with notebook("sw.StrokeExplorer(playing=False)") as nb:
        root = nb.widget()
        root.get_by_text("Download").click()
        with nb.page.expect_download() as download:
            root.get_by_role("button", name="SVG").click()
        assert download.value.suggested_filename == "StrokeExplorer.svg"
        assert download.value.path().read_bytes().startswith(b"<?xml")


def test_a_film_shows_its_progress_and_arrives(anywhere):
    with anywhere("sw.StrokeExplorer(playing=False)") as nb:
        root = nb.widget()
        root.get_by_text("Download").click()
        with nb.page.expect_download() as download:
            root.get_by_role("button", name="GIF").click()
            expect(root.locator(".swim-status")).to_contain_text("Saving… frame")
        assert download.value.suggested_filename == "StrokeExplorer.gif"
        assert download.value.path().read_bytes().startswith(b"GIF89")


def test_uploads_in_the_browser(notebook, tmp_path):
    degrees = 30 * np.sin(np.arange(80)[:, None] / 3 + [0, 1.5, 3, 4.5])
    table = "\n".join(";".join(f"{value:.2f}" for value in row) for row in degrees).encode()
    with notebook("w = sw.RecordingExplorer(playing=False); w") as nb:
        root = nb.widget()
        caption, note = root.locator(".swim-caption"), root.locator(".swim-note")

        def upload(name, content):
            (tmp_path / name).write_bytes(content)  # Playwright is slow to pass on a large buffer
            with nb.page.expect_file_chooser() as chooser:
                root.get_by_role("button", name="Upload").click()
            chooser.value.set_files(tmp_path / name)

        upload("huge.csv", b"1,2\n" * 4_000_000)
        expect(note).to_contain_text("over the limit of 8 MB")
        upload("worm.csv", table)
        expect(note).to_contain_text("too large for radians")
        expect(caption).to_contain_text("synthetic example")
        expect(note).to_contain_text('under "More"')
        root.get_by_role("button", name="More").click()
        root.get_by_label("Unit of the angles").select_option(label="degrees")
        expect(caption).to_contain_text("worm.csv: N = 5")
        expect(note).to_be_empty()
        assert nb.python("w.result.beat.period") == pytest.approx(6 * np.pi, rel=1e-3)


def test_a_films_choices_are_menus(anywhere):
    def file(name, text):
        return {"name": name, "mimeType": "text/plain", "buffer": text.encode()}

    with anywhere("w = sw.RecordingExplorer(playing=False); w") as nb:
        root = nb.widget()
        caption, note = root.locator(".swim-caption"), root.locator(".swim-note")

        def upload(*files):
            with nb.page.expect_file_chooser() as chooser:
                root.get_by_role("button", name="Upload").click()
            chooser.value.set_files(files)

        lines = films.swum(films.wave(), ratio=6)
        upload(file("two.csv", films.deeplabcut({"<b>a": lines, "b": films.OTHER_LINES})))
        expect(note).to_contain_text("2 animals: '<b>a'")
        root.get_by_role("button", name="More").click()
        root.get_by_label("animal").select_option(label="<b>a")
        expect(caption).to_contain_text("two.csv: N = 8")
        root.get_by_role("button", name="Fit the drag ratio").click()
        expect(caption).to_contain_text("cₜ = 6")
        root.get_by_label("Points", exact=True).select_option(label="those ticked")
        root.get_by_label("tip").uncheck()
        expect(caption).to_contain_text("N = 7")
        upload(*(file(f"coord{a}.txt", films.spermq(lines[..., k])) for k, a in enumerate("XY")))
        expect(caption).to_contain_text("coordX.txt: N = 8")
        expect(root.get_by_label("animal")).to_be_hidden()


def test_a_drawn_loop_is_kept_downloaded_and_uploaded_again(notebook, tmp_path):
    kept = tmp_path / "loop.json"
    with notebook(f"w = sw.PurcellLab(file={str(kept)!r}, playing=False); w") as nb:
        root = nb.widget()
        at = screen(root)
        drag(nb.page, [at(-150, 150), at(-100, 150), at(-100, 100), at(-150, 148)])
        eventually(kept.exists)
        drawn = sw.Stroke.load(kept)
        assert len(drawn.vertices) == 3
        root.get_by_text("Download").click()
        with nb.page.expect_download() as download:
            root.get_by_role("button", name="JSON").click()
        download.value.save_as(tmp_path / "handed-in.json")
        root.get_by_role("button", name="More").click()
        for _ in range(2):  # the same file must work twice
            root.get_by_role("button", name="Circle").click()
            eventually(lambda: sw.Stroke.load(kept) != drawn)
            with nb.page.expect_file_chooser() as chooser:
                root.get_by_role("button", name="Upload").click()
            chooser.value.set_files(tmp_path / "handed-in.json")
            eventually(lambda: sw.Stroke.load(kept) == drawn)


def test_downloads_of_a_paused_race_all_arrive_and_show_that_moment(jupyterlab, browser, tmp_path):
    cell = "w = sw.LargeStrokeExplorer().vary(n_links=[3, 4]); w.n_links = 5; w.scene; w"
    with jupyterlab(cell) as nb:
        root, files = nb.widget(), []
        clock = root.locator(".swim-clock")
        expect(clock).to_have_text(re.compile(r"t = [12]\.\d T"))
        root.get_by_role("button", name="Pause").click()
        root.get_by_role("slider", name="Time").fill("0.5")
        expect(clock).to_have_text(re.compile(r"t = [1-9]\.50 T"))
        shown = clock.inner_text(), root.locator(".swim-caption").inner_text()
        eventually(lambda: nb.python("w.children[-1].phase") == float(shown[0].split()[2]))
        nb.page.on("download", arrived := lambda file: files.append(file))
        for kind in ("GIF", "HTML"):
            root.get_by_text("Download").click()
            root.get_by_role("button", name=kind).click()
        root.get_by_role("slider", name="Links N").press("ArrowRight")
        eventually(lambda: nb.page.wait_for_timeout(50) or len(files) == 2)
        nb.page.remove_listener("download", arrived)
        for file in files:
            file.save_as(tmp_path / file.suggested_filename)
    assert (tmp_path / "LargeStrokeExplorer.gif").read_bytes().startswith(b"GIF89")
    with watched_page(browser, offline=True) as web:
        web.goto((tmp_path / "LargeStrokeExplorer.html").as_uri())
        expect(web.locator(".swim-caption")).to_have_text(shown[1])
        expect(web.locator(".swim-clock")).to_have_text(shown[0])
        expect(web.get_by_role("button", name="Play")).to_be_visible()
