"""A file shows the settings and the instant at which it was asked for."""

import base64
import io
import json
import re
import threading
import zlib

import numpy as np
import pytest
from PIL import Image
from support import ask, view
from waiting import eventually

import swimwidgets as sw
from swimwidgets.basics import progress
from swimwidgets.render import page
from swimwidgets.scenes import Axis, Line, Panel, Points, Scene, Travel
from swimwidgets.widgets import Choice, Control, Picture, Slider, SwimWidget, saves_stroke


@saves_stroke("result")
class Gated(SwimWidget):
    """Each solve waits for `gate`. The caption is the settings."""

    slow = True
    a = Slider(1, 1, 90)
    b = Slider(1, 1, 90)
    word = Choice("x", {"across": "x", "up": "y"})
    table = Control(None)

    def __init__(self, **named):
        self.gate = threading.Event()
        self.gate.set()
        super().__init__(**named)
        assert self.result

    def solve(self, settings):
        while not self.gate.wait(0.01):
            progress.report("waiting")
        return sw.Stroke.sinusoid(settings.a / 100, [0, 1])

    def draw(self, settings, result):
        return Scene(caption=f"{settings.a} {settings.b} {settings.word}")


@pytest.fixture
def download(monkeypatch):
    """Asks as the browser does, and returns a function that waits for the file."""
    files = {}

    def start(widget, kind, phase=0, **player):
        ticket = str(len(files))
        files[ticket] = None
        monkeypatch.setattr(
            view(widget), "send", lambda answer, data: files.update({answer["ticket"]: data[0]})
        )
        request = {"kind": kind, "phase": phase, "player": player, "theme": "light"}
        ask(widget, {"do": "download", "ticket": ticket, **request})
        return lambda: eventually(lambda: files[ticket]) or files[ticket]

    return start


def opened(html):
    """A page's data, with the caption that it opens with."""
    data = json.loads(re.search(b'class="swim-scenes">(.*?)</script>', html)[1])
    index = 0
    for control in data["controls"]:
        index = index * len(control["names"]) + control["start"]
    plan = zlib.decompress(base64.b64decode(data["scenes"][index])).split(b"\0")[0]
    return data | {"caption": json.loads(plan)["caption"]}


@pytest.mark.parametrize(
    ("stops", "names"),
    [
        ([3, 5, 11], ["3", "5", "7", "11"]),
        ([11, 5, 3], ["11", "7", "5", "3"]),
        ([8, 9], ["7", "8", "9"]),
        ([3, 7], ["3", "7"]),
        ({"few": 3, "more": 5}, ["few", "more", "7"]),
    ],
)
def test_the_present_value_becomes_a_stop(make, download, tmp_path, monkeypatch, stops, names):
    widget = make(Gated).vary(a=stops, word=["x"])
    widget.a, widget.word = 7, "y"
    widget.save(tmp_path / "a.html")
    monkeypatch.setenv("SWIMWIDGETS_STATIC", "1")
    published = widget._repr_mimebundle_()["text/html"].encode()
    for html in (download(widget, "html")(), (tmp_path / "a.html").read_bytes(), published):
        data = opened(html)
        assert data["caption"] == "7 1 y"
        assert [each["names"] for each in data["controls"]] == [names, ["across", "up"]]


def test_download_shows_the_widget_even_if_no_control_has_moved(make, download):
    widget = make(Gated, a=7, table=np.eye(2)).vary(a=[3], table={"none": None})
    data = opened(download(widget, "html")())
    assert data["caption"] == "7 1 x"
    assert data["controls"][1]["names"] == ["none", "as saved"]


def test_a_full_page_holds_the_control_at_its_present_value(make, download, monkeypatch):
    monkeypatch.setattr(page, "MAX_SCENES", 6)
    widget = make(Gated).vary(a=[1, 2, 3], b=[1, 2])
    widget.a = 7
    data = opened(download(widget, "html")())
    assert (data["caption"], len(data["scenes"])) == ("7 1 x", 2)


@pytest.mark.parametrize("moves_on", [False, True])
def test_files_asked_for_during_a_solve_have_its_settings(make, download, tmp_path, moves_on):
    widget = make(Gated).vary(b=[1, 2])
    widget.gate.clear()
    widget.a = 7
    html, stroke = download(widget, "html"), download(widget, "json")
    if moves_on:
        widget.a, widget.b = 9, 2
    widget.gate.set()
    assert opened(html())["caption"] == "7 1 x"
    (tmp_path / "a.json").write_bytes(stroke())
    assert sw.Stroke.load(tmp_path / "a.json") == sw.Stroke.sinusoid(0.07, [0, 1])
    assert widget.scene.caption == ("9 2 x" if moves_on else "7 1 x")
    eventually(lambda: view(widget).status == "")


def test_a_loop_that_is_edited_while_its_download_waits_is_saved_as_it_was(
    make, download, tmp_path
):
    lab = make(sw.PurcellLab)
    before = lab.loop
    film, stroke = download(lab, "gif"), download(lab, "json")
    lab.loop = sw.Stroke.polygon([[0, 0], [1, 0], [0, 1]])
    (tmp_path / "a.json").write_bytes(stroke())
    assert sw.Stroke.load(tmp_path / "a.json") == before and film().startswith(b"GIF89")


def test_a_page_opens_as_the_player_was(make, download, tmp_path):
    widget = make(Gated)
    data = opened(download(widget, "html", 3.25, playing=False, speed="0.5", tab="Cost")())
    assert [data[key] for key in ("time", "playing", "speed", "tab")] == [
        3.25,
        False,
        "0.5",
        "Cost",
    ]
    widget.save(tmp_path / "a.html", phase=0.5)
    assert opened((tmp_path / "a.html").read_bytes())["time"] == 0.5


def runner(**panel):
    """A red dot that moves by 1 in each period."""
    dot = Points([[[0, 0]], [[1, 0]]], color="#ff0000", travel=Travel(1))
    return Scene([[Panel([dot, Line([[0, -1], [0, 1]])], Axis("x", (-1, 5)), **panel)]], laps=5)


def test_a_race_is_saved_in_the_period_in_which_it_was_paused(make, download):
    def place(phase):
        pixels = np.asarray(Image.open(io.BytesIO(download(race, "png", phase)())).convert("RGB"))
        return np.nonzero((pixels == [255, 0, 0]).all(axis=-1))[1].mean()

    race = make(Picture, runner())
    start, half, late = map(place, [0, 0.5, 3.5])
    assert (late - start) / (half - start) == pytest.approx(7, rel=0.01)


def test_a_view_that_follows_is_saved_where_it_has_gone(make):
    picture = make(Picture, runner(follow=Travel(1)))
    view(picture).phase = 40.0
    figure = picture.figure()
    figure.canvas.draw()
    axes = figure.axes[-1]
    low, high = axes.get_xlim()
    assert low < 40 < high
    names = {tick.get_loc(): tick.label1.get_text() for tick in axes.xaxis.get_major_ticks()}
    assert names[40] == "40"


def test_a_new_picture_starts_in_its_first_period(make):
    widget = make(Gated)
    view(widget).phase = 3.25
    widget.a = 2
    assert widget.result and view(widget).phase == 0.25
