import shutil
import subprocess

import numpy as np
import pytest
from pages import pixels, watched_page
from PIL import Image, ImageSequence
from playwright.sync_api import expect
from support import assert_legible, swimmer, view
from waiting import eventually

import swimwidgets as sw
from swimwidgets.render import film, page
from swimwidgets.render.layout import lay_out

WIDGETS = [
    name
    for name in sw.__all__
    if name.endswith(("Explorer", "Lab", "Geometry", "TaylorSheet", "Tumble"))
]
WITHOUT_A_STROKE = (
    "HelixLab",
    "LoopGeometry",
    "RunAndTumble",
    "ScalingExplorer",
    "TaylorSheet",
)
NASTY = "</script><b>bold</b><!-- $x$"


def test_a_gif_loops_cleanly(make, tmp_path):
    seen = []
    make(sw.StrokeExplorer, 3, 0.3).save(tmp_path / "a.gif", progress=seen.append)
    with Image.open(tmp_path / "a.gif") as image:
        assert image.info["loop"] == 0
        frames = np.array(
            [np.asarray(frame.convert("L"), float) for frame in ImageSequence.Iterator(image)]
        )
    changes = abs(frames - np.roll(frames, 1, axis=0))[:, 400:].mean(axis=(1, 2))
    assert 0 < changes[0] < 1.2 * changes[1:].max()  # from the last frame to the first
    assert seen[-1] == "frame 50 of 50"


def test_a_turning_swimmer_loops_cleanly_too(make):
    lab = make(sw.PurcellLab, sw.Stroke.polygon([[0, 0], [2, 0], [2, 2]]))
    drawing = film.Drawing(lay_out(lab.scene))
    ends = [
        max(
            (a.get_xydata() for a in drawing.add_moving(phase, True) if a.get_linewidth() > 4),
            key=len,
        )
        for phase in (0, 1)
    ]
    assert abs(lab.result.dtheta) > 0.1
    np.testing.assert_allclose(*ends, atol=1e-9)


@pytest.mark.skipif(not shutil.which("ffmpeg"), reason="needs ffmpeg")
def test_mp4(make, tmp_path):
    make(sw.LoopGeometry, 0.1).save(tmp_path / "a.mp4")
    probe = "ffprobe -v error -show_entries stream=nb_frames,pix_fmt -of csv=p=0".split()  # noqa: SIM905
    assert subprocess.check_output([*probe, tmp_path / "a.mp4"], text=True).strip() == "yuv420p,60"


def test_without_ffmpeg_the_old_file_stays(make, tmp_path, monkeypatch):
    (tmp_path / "a.mp4").write_text("old")
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(sw.SwimError, match="needs ffmpeg"):
        make(sw.StrokeExplorer).save(tmp_path / "a.mp4")
    assert (tmp_path / "a.mp4").read_text() == "old"


@pytest.mark.parametrize(
    ("name", "vary", "words"),
    [
        ("a.png", {"n_links": [3]}, "works for .html"),
        ("a.html", {"links": [3]}, "key of vary.*n_links"),
        ("a.html", {"n_links": [3, 2]}, "n_links must be"),
        ("a.html", {"n_links": 3}, "list of values"),
        ("a.html", {"n_links": []}, "number of values"),
        ("a.html", {"n_links": range(3, 102), "drag_ratio": np.linspace(2, 3, 9)}, "scenes.*500"),
    ],
)
def test_a_bad_vary_is_refused_before_any_work(make, tmp_path, name, vary, words):
    with pytest.raises(sw.SwimError, match=words):
        make(sw.StrokeExplorer).save(tmp_path / name, vary=vary, progress=pytest.fail)


def test_the_size_limit(make, tmp_path, monkeypatch):
    monkeypatch.setattr(page, "MAX_BYTES", 100_000)
    with pytest.raises(sw.SwimError, match=r"limit of 0\.1 MB"):
        make(sw.StrokeExplorer).save(tmp_path / "a.html", vary={"n_links": range(3, 30)})
    assert not list(tmp_path.iterdir())


def test_a_page_has_sliders_and_keeps_text_as_text(make, browser, tmp_path):
    explorer = make(sw.StrokeExplorer, playing=False)
    before = explorer.scene
    explorer.save(
        tmp_path / "a.html", title=NASTY, vary={"n_links": [3, 5, 11, 21], "drag_ratio": [1, 2]}
    )
    assert explorer.scene is before
    with watched_page(browser, offline=True, color_scheme="dark") as web:
        web.goto((tmp_path / "a.html").as_uri())
        assert web.title() == web.locator("h1").inner_text() == NASTY
        assert web.locator("b").count() == 0
        expect(web.locator(".swim-caption")).to_contain_text("N = 5")
        start = pixels(web)
        web.get_by_role("slider", name="Links N").press("End")
        expect(web.locator(".swim-caption")).to_contain_text("N = 21")
        eventually(lambda: pixels(web) != start)
        web.get_by_role("slider", name="drag").press("Home")
        expect(web.locator(".swim-note")).to_contain_text("nothing swims")


@pytest.mark.parametrize("name", WIDGETS)
def test_every_widget_exports(make, browser, tmp_path, name):
    moving = {"SteeringLab": {"challenge": "turn", "show": "reference"}}  # else it waits for a hand
    widget = make(getattr(sw, name), **moving.get(name, {}))
    for kind in ("pdf", "html"):
        widget.save(tmp_path / f"a.{kind}", theme="dark")
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    with watched_page(browser, offline=True) as web:
        web.goto((tmp_path / "a.html").as_uri())
        expect(web.locator(".swim-caption")).to_have_text(widget.scene.caption)
        eventually(lambda: web.locator("canvas").evaluate("canvas => canvas.width") > 700)
        if name != "ScalingExplorer":
            eventually(lambda: pixels(web) != pixels(web))


def test_a_files_name_stays_text(make, browser, tmp_path):
    from dataclasses import replace

    widget = make(sw.RecordingExplorer, replace(sw.synthetic_recording(), name=NASTY))
    widget.save(tmp_path / "a.html")
    assert_legible(widget.figure())
    with watched_page(browser, offline=True) as web:
        web.goto((tmp_path / "a.html").as_uri())
        expect(web.locator(".swim-caption")).to_contain_text(NASTY)


def test_a_recorded_optimum_is_as_good_as_the_optimum(make, tmp_path):
    sw.optimal_stroke(swimmer(5, 20), 1.5).stroke.save(tmp_path / "best.csv")
    explorer = make(sw.RecordingExplorer, sw.read_recording(tmp_path / "best.csv"), drag_ratio=20)
    assert explorer.result.motion.efficiency == pytest.approx(
        explorer.result.optimum.efficiency, rel=1e-6
    )
    explorer.drag_ratio = 2
    assert explorer.result.motion.efficiency < 0.98 * explorer.result.optimum.efficiency
    explorer.drag_ratio = 1
    assert explorer.result.optimum is None and "nothing swims" in explorer.scene.note


def test_a_read_only_file_is_kept(make, tmp_path):
    explorer = make(sw.StrokeExplorer)
    for name, owner in [("a.png", explorer), ("a.json", explorer.result.stroke)]:
        (tmp_path / name).write_text("old")
        (tmp_path / name).chmod(0o444)
        with pytest.raises(sw.SwimError, match="read-only"):
            owner.save(tmp_path / name)
        assert (tmp_path / name).read_text() == "old"


@pytest.mark.parametrize("name", sw._WIDGETS)
def test_download_offers_what_can_be_made(make, tmp_path, monkeypatch, name):
    monkeypatch.setenv("PATH", str(tmp_path))
    widget = make(getattr(sw, name))
    assert "mp4" not in view(widget).formats
    if name in WITHOUT_A_STROKE:
        assert "json" not in view(widget).formats
        return
    assert "json" in view(widget).formats
    widget.save(tmp_path / "a.json")
    if name == "SteeringLab":
        assert make(sw.SteeringLab, file=tmp_path / "a.json").path == widget.path
        return
    result = widget.result
    stroke = result.beat if name == "RecordingExplorer" else result.stroke
    assert sw.Stroke.load(tmp_path / "a.json") == stroke


def test_the_resolution_can_be_chosen(make, tmp_path):
    widget = make(sw.WaveLab, 3)
    for name, dpi in [("a.png", 300), ("a.gif", 30)]:
        widget.save(tmp_path / name, dpi=dpi)
        with Image.open(tmp_path / name) as picture:
            assert picture.width == 10 * dpi
    for name, dpi in [("b.png", 1e6), ("b.html", 300)]:
        with pytest.raises(sw.SwimError, match="dpi"):
            widget.save(tmp_path / name, dpi=dpi)
    assert not list(tmp_path.glob("b.*"))
