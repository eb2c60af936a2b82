"""`SwimWidget.vary`, and the stops that a widget has without it."""

import base64
import json
import re
import zlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import view

import swimwidgets as sw
from swimwidgets.scenes import Scene
from swimwidgets.widgets import Choice, Control, Slider, SwimWidget, Switch, variation
from swimwidgets.widgets.updater import Updater


class Echo(SwimWidget):
    """Its caption is its settings."""

    on = Switch(False)
    a = Slider(0.3, 0, 1, step=0.01, resets={"mode": "by hand"})
    b = Slider(4, 0, 70)
    word = Choice("x", ["x", "y"])
    mode = Control("auto")

    def solve(self, settings):
        return None

    def draw(self, settings, result):
        return Scene(caption=" ".join(map(str, vars(settings).values())))


def read(html):
    """The controls of a player, and the caption of each of its scenes."""
    data = json.loads(re.search('class="swim-scenes">(.*?)</script>', html)[1])
    plans = (zlib.decompress(base64.b64decode(s)).split(b"\0")[0] for s in data["scenes"])
    return data["controls"], [json.loads(plan)["caption"] for plan in plans]


@pytest.fixture
def saved(tmp_path):
    def save(widget, **options):
        widget.save(tmp_path / "a.html", **options)
        return read((tmp_path / "a.html").read_text("utf-8"))

    return save


def defaults(widget):
    stops = variation.default_stops(Updater.of(widget))
    return {name: each.values for name, each in stops.items()}


def test_vary_leaves_the_live_widget_alone(make):
    widget = make(Echo)
    before = repr(widget), widget.get_state(), view(widget).get_state()
    assert widget.vary(b=[1, 2]) is widget
    assert (repr(widget), widget.get_state(), view(widget).get_state()) == before


def test_save_uses_the_last_stops_unless_it_is_given_others(make, saved):
    widget = make(Echo)
    assert saved(widget) == ([], ["False 0.3 4 x auto"])
    widget.vary(on=[True]).vary(b=[1, 2])
    assert saved(widget)[1] == ["False 0.3 1 x auto", "False 0.3 2 x auto"]
    assert saved(widget, vary={"b": [7]})[1] == ["False 0.3 7 x auto"]
    assert saved(widget, vary={}) == saved(widget.vary()) == ([], ["False 0.3 4 x auto"])


def test_the_kind_the_names_and_the_start_of_each_control(make, saved):
    stops = {"a": np.linspace(0.1, 0.4, 4), "b": {"few": 1, "many": 9}, "word": "y x".split()}  # noqa: SIM905
    controls, _ = saved(make(Echo).vary(**stops, on=[True, False], mode={"grid": np.ones(2)}))
    assert [(each["kind"], each["names"], each["start"]) for each in controls] == [
        ("slider", ["0.1", "0.2", "0.3", "0.4"], 2),
        ("slider", ["few", "many"], 0),
        ("menu", ["y", "x"], 1),
        ("checkbox", ["on", "off"], 1),
        ("menu", ["grid"], 0),
    ]


def test_only_a_control_that_has_moved_resets_another(make, saved):
    _, captions = saved(make(Echo).vary(a=[0.3, 0.5], b=[1]))
    assert captions == ["False 0.3 1 x auto", "False 0.5 1 x by hand"]
    assert saved(make(Echo).vary(a=[0.5], mode=["auto"]))[1] == ["False 0.5 4 x auto"]


def test_save_still_reads_a_mapping_as_its_keys_if_only_they_will_do(make, saved):
    controls, _ = saved(make(Echo), vary={"word": {"x": "across", "y": "up"}})
    assert controls[0]["names"] == ["x", "y"]


@pytest.mark.parametrize(
    ("stops", "words"),
    [
        ({"c": [1]}, "key of vary.*'word'"),
        ({"self": [1]}, "key of vary"),
        ({"b": [1, 71]}, "b must be a whole number from 0 to 70"),
        ({"b": {"far": 71}}, "b must be a whole number from 0 to 70"),
        ({"b": 3}, "list of values"),
        ({"word": "xy"}, "list of values"),
        ({"b": []}, "number of values"),
        ({"b": range(10**12)}, "number of values"),
        ({"b": range(51), "a": np.linspace(0, 1, 10)}, "scenes.*500"),
    ],
)
def test_bad_stops_are_refused_at_once_and_the_old_ones_stay(make, saved, stops, words):
    widget = make(Echo).vary(b=[7])
    with pytest.raises(sw.SwimError, match=words):
        widget.vary(**stops)
    assert saved(widget)[1] == ["False 0.3 7 x auto"]


@given(a=st.floats(0, 1), b=st.integers(0, 70))
def test_the_default_stops_rise_and_include_the_present_values(a, b):
    widget = Echo(a=a, b=b)
    stops = defaults(widget)
    widget.close()
    assert {name: len(set(values)) for name, values in stops.items()} == {"a": 5, "b": 3}
    assert a in stops["a"] and b in stops["b"]
    assert all(values == sorted(values) for values in stops.values())


def test_menus_and_switches_stand_in_for_sliders(make):
    widget = make(type("Mine", (Echo,), {"a": None}))
    sw.widgets.inputs(widget)["b"].layout.display = "none"
    assert defaults(widget) == {"on": [False, True], "word": ["x", "y"]}
    assert defaults(make(sw.widgets.Picture)) == {}


@pytest.mark.parametrize("budget", ["_BYTES", "_SECONDS"])
@pytest.mark.parametrize(("scenes", "counts"), [(16, [5, 3]), (14, [5]), (4, [3]), (0.9, [])])
def test_costly_scenes_get_fewer_stops(make, monkeypatch, budget, scenes, counts):
    widget = make(Echo)
    outcome = Updater.of(widget).outcome()
    cost = {
        "_BYTES": len(variation.page.embed([outcome.payload])),
        "_SECONDS": max(outcome.seconds, 1e-3),
    }
    monkeypatch.setattr(variation, budget, scenes * cost[budget])
    assert [len(values) for values in defaults(widget).values()] == counts


@pytest.mark.parametrize("name", sw._WIDGETS)
def test_each_of_our_widgets_is_small_and_changes_by_default(make, monkeypatch, name):
    monkeypatch.setenv("SWIMWIDGETS_STATIC", "1")
    monkeypatch.setattr(variation, "_SECONDS", np.inf)  # so that a busy machine changes nothing
    html = make(getattr(sw, name))._repr_mimebundle_()["text/html"]
    scenes = json.loads(re.search('class="swim-scenes">(.*?)</script>', html)[1])["scenes"]
    assert 2 <= len(set(scenes)) == len(scenes) <= 15 and len(html) < 1_500_000


def test_a_control_with_no_label_has_a_readable_one_live_and_on_a_page(make, saved):
    class Unlabelled(Echo):
        run_time = Slider(1, 0, 2)

    widget = make(Unlabelled).vary(run_time=[1, 2], a=[0.3], mode=["auto"])
    controls, _ = saved(widget)
    assert [control["label"] for control in controls] == ["Run time", "a", "Mode"]
    live = sw.widgets.inputs(widget)
    assert [live[name].description for name in ("run_time", "a")] == ["Run time", "a"]
