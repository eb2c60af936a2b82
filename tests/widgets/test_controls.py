import pickle
import threading
from itertools import pairwise

import ipywidgets
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ask, control, view

import swimwidgets as sw
from swimwidgets.scenes import Axis, Line, Panel, Scene
from swimwidgets.widgets import Choice, Slider, SwimWidget, button
from swimwidgets.widgets.stops import EvenStops, nearest


class Blank(SwimWidget):
    def solve(self, settings):
        return settings

    def draw(self, settings, result):
        return Scene([[Panel([Line([[0, 0], [1, 1]])], "x", "y")]])


def with_slider(make, *arguments, **options):
    widget = make(type("One", (Blank,), {"x": Slider(*arguments, **options)}))
    return widget, control(widget, "x")


@pytest.mark.parametrize(
    ("arguments", "options", "text"),
    [
        ((0.01, 1e-3, 1e4), {"log": True}, "0.01"),
        ((2e-9, 1e-12, 1.0), {"log": True}, "2e-09"),
        ((1000.125, 1000, 1001), {"step": 0.001}, "1000.125"),
        ((1_234_567, 0, 2_000_000), {}, "1234567"),
        ((1 / 3, 0, 1), {}, "0.33333"),
    ],
)
def test_the_box_reads_the_value(make, arguments, options, text):
    assert with_slider(make, *arguments, **options)[1].box.value == text


@pytest.mark.parametrize("high", [2_000_000, 10**15])
def test_a_long_slider_stores_no_stops(make, high):
    widget, slider = with_slider(make, 5, 0, high)
    assert len(pickle.dumps(slider.stops)) < 1000
    slider.track.value = slider.track.max
    assert widget.x == high


@given(st.floats(-50, 50), st.floats(0.01, 50), st.sampled_from([0.05, 0.3, 1, 7]), st.floats(0, 1))
def test_stops_rise_from_end_to_end_and_the_nearest_is_found(low, span, step, share):
    stops, value = EvenStops(low, low + span, step), low + share * span
    assert (stops[0], stops[-1]) == (low, low + span)
    assert all(0 < b - a <= step * 1.00001 for a, b in pairwise(stops))
    assert abs(stops[nearest(stops, value)] - value) == min(abs(stop - value) for stop in stops)


@pytest.mark.parametrize(
    ("text", "value", "said"),
    [
        (" 1,5 ", 1.5, ""),
        ("−2", -2, ""),
        ("1e-2", 0.01, ""),
        ("1,500", 1, "could mean 1500 or 1.500"),
        ("two", 1, "must be a number"),
        ("", 1, "must be a number"),
        ("nan", 1, "finite"),
        ("9", 1, "from -5 to 5"),
    ],
)
def test_typing(make, text, value, said):
    widget, slider = with_slider(make, 1.0, -5, 5)
    slider.box.value = text
    assert widget.x == float(slider.box.value) == value
    assert said in widget.message and bool(said) == bool(widget.message)


def test_equal_labels_stay_apart(make):
    class Twins(Blank):
        a = Slider(1, 0, 5, label="size")
        b = Slider(10, 0, 50, step=10, label="size")
        c = Choice(1, [1, "1"])

        @button("Go")
        def first(self):
            self.a = 0

        @button("Go")
        def second(self):
            self.b = 0

    twins = make(Twins)
    a, b, c, *buttons = twins.children[0].children
    a.track.value, b.track.value, c.index = 3, 3, 1
    assert (twins.a, twins.b, twins.c) == (3, 30, "1")
    for each in buttons:
        each.click()
    assert (twins.a, twins.b) == (0, 0)


def test_held_changes_are_rolled_back(make):
    explorer, heard = make(sw.StrokeExplorer), []
    before = repr(explorer), explorer.scene
    explorer.observe(heard.append, "n_links")
    with pytest.raises(sw.SwimError, match="drag_ratio"), explorer.hold_trait_notifications():
        explorer.n_links = 9
        explorer.drag_ratio = -1
    assert (repr(explorer), explorer.scene) == before and not heard
    with explorer.hold_trait_notifications():
        explorer.n_links, explorer.drag_ratio = 9, 3
    assert explorer.result.swimmer == sw.Swimmer(9, drag=sw.ResistiveForce(3))


def test_a_label_will_do_for_an_axis_and_a_scene_can_be_pickled(make):
    assert make(Blank).scene.panels[0].x == Axis("x")
    scene = make(sw.StrokeExplorer).scene
    copy = pickle.loads(pickle.dumps(scene))
    assert (repr(copy), copy.readout) == (repr(scene), scene.readout)
    points = copy.panels[0].marks[0].points
    assert np.array_equal(points, scene.panels[0].marks[0].points) and not points.flags.writeable


def test_without_threads_work_is_done_in_the_foreground(make, monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    explorer, sent = make(sw.LargeStrokeExplorer, 3, 0.1), []
    explorer.aim = "efficiency"
    assert explorer.result.efficiency == pytest.approx(0.012364, abs=1e-6)
    monkeypatch.setattr(view(explorer), "send", lambda _, buffers: sent.extend(buffers))
    request = {"do": "download", "kind": "png", "phase": 0, "theme": "light", "ticket": ""}
    ask(explorer, request)
    assert sent[0].startswith(b"\x89PNG") and view(explorer).status == ""


@pytest.mark.parametrize("kind", [sw.widgets.Picture, sw.StrokeExplorer, sw.ElasticLab])
def test_a_view_can_be_drawn_from_the_message_that_opens_it(make, monkeypatch, kind):
    opened = []
    monkeypatch.setattr(
        ipywidgets.Widget,
        "open",
        lambda self, send=ipywidgets.Widget.open: (
            opened.append((self, self.get_state())),
            send(self),
        ),
    )
    widget = make(kind)
    first = next(state for model, state in opened if model is view(widget))
    assert first["scene"].keys() == {"plan", "data"}
    assert "png" in first["formats"] and first["tracks"] == view(widget).tracks
    assert widget.slow or first["scene"] == view(widget).scene
