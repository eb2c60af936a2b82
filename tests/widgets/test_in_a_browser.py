"""Widgets as in Pyodide, with one thread and no interrupt. See also test_live_site.py."""

import threading
from types import SimpleNamespace

import pytest
from support import ask, control, view

import swimwidgets as sw
from swimwidgets.basics import progress, runtime
from swimwidgets.widgets import stages, updater

WARNING = "cannot be interrupted"


@pytest.fixture(autouse=True)
def one_thread(monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    monkeypatch.setattr(runtime, "IN_BROWSER", True)


@pytest.fixture
def lines(monkeypatch):
    """What is shown under a cell."""
    shown = []
    monkeypatch.setattr(progress._Line, "show", lambda line, text: shown.append(text))
    return shown


def statuses(widget):
    seen = []
    view(widget).observe(lambda change: seen.append(change["new"]), "status")
    return seen


class Refined(sw.widgets.SwimWidget):
    slow, known = True, ()
    x = sw.widgets.Slider(1, 0, 9)

    def solve(self, settings):
        return settings.x

    def draw(self, settings, result):
        return sw.scenes.Scene(caption=f"{result} {'whole' if result in self.known else 'bare'}")

    @sw.widgets.refinement
    def add(self, settings):
        progress.report("refining")
        self.known += (settings.x,)
        return True


def on_show(widget):
    return updater.Updater.of(widget).present()[0].scene.caption


def test_a_refinement_waits_for_its_button(make):
    widget = make(Refined)
    widget.x = 2
    ask(widget, {"do": "rested"})
    assert (widget.result, on_show(widget), widget.known) == (2, "2 bare", ())
    for _ in range(2):
        control(widget, "Complete the picture").click()
    assert (on_show(widget), widget.known) == ("2 whole", (2,))


def test_a_scene_and_a_file_are_complete(make, tmp_path):
    widget = make(Refined)
    assert widget.scene.caption == "1 whole"
    widget.x = 2
    widget.save(tmp_path / "a.svg")
    assert "2 whole" in (tmp_path / "a.svg").read_text("utf-8")


def test_a_refinement_that_would_hold_a_cell_back_is_left_for_the_button(make, monkeypatch):
    monkeypatch.setattr(updater, "_PATIENCE", -1)
    widget = make(Refined)
    assert updater.Updater.of(widget).settled_outcome().scene.caption == "1 bare"
    control(widget, "Complete the picture").click()
    assert (on_show(widget), view(widget).status) == ("1 whole", "")


def test_only_a_refinement_in_a_browser_has_a_button(make, monkeypatch):
    without = [make(sw.FlowExplorer)]
    monkeypatch.setattr(runtime, "IN_BROWSER", False)
    for widget in [*without, make(Refined)]:
        with pytest.raises(StopIteration):
            control(widget, "Complete the picture")


def test_no_picture_is_drawn(make):
    assert "image/png" not in make(sw.HelixLab)._repr_mimebundle_()


DRIVE = sw.MagneticDrive([0, 1], 1, 1)
TWO, THREE = sw.Swimmer(2, 1.0123), sw.Swimmer(3, 1.0123)  # for which no other test caches a result
SEARCHES = {
    "optimal": lambda **o: sw.optimal_stroke(THREE, 0.1, **o),
    "efficient": lambda **o: sw.most_efficient_stroke(THREE, **o),
    "farthest": lambda **o: sw.farthest_stroke(THREE, **o),
    "turning": lambda **o: sw.turning_stroke(THREE, 0.05, **o),
    "family": lambda **o: sw.stroke_family(THREE, [0.1], **o),
    "waveform": lambda **o: sw.best_waveform(TWO, 1, DRIVE, **o),
    "frequency": lambda **o: sw.best_frequency(TWO, 1, DRIVE, **o),
}


@pytest.mark.parametrize("search", SEARCHES.values(), ids=SEARCHES)
def test_a_search_warns_before_it_starts(search, lines):
    heard = []
    search(progress=lambda text: heard.append(lines.copy()))
    assert heard[0] == lines[:1] and WARNING in lines[0]
    lines.clear()
    search(progress=False)
    assert WARNING in lines[0]


def test_a_widget_warns_under_its_cell_and_then_in_its_status(make, lines):
    explorer = make(sw.LargeStrokeExplorer, 3, 0.10101)
    assert WARNING in lines[0]
    lines.clear()
    seen = statuses(explorer)
    explorer.displacement = 0.10202
    assert WARNING in seen[0] and seen[-1] == "" and not lines


def test_so_does_a_button_of_a_quick_widget(make, lines):
    lab = make(sw.PurcellLab, sw.Stroke.polygon([[0.2, 0.2], [1.21, 0.2], [1.2, 1.2], [0.2, 1.2]]))
    lines.clear()
    seen = statuses(lab)
    control(lab, "Best turn").click()
    assert WARNING in seen[0] and seen[-1] == "" and not lines


@pytest.mark.parametrize(
    ("slow", "seconds", "stops"), [(False, 0, [2, 0]), (False, 0.06, []), (True, 0, [])]
)
def test_only_a_quick_widget_sends_the_next_scenes_early(make, monkeypatch, slow, seconds, stops):
    @sw.widgets.looks_ahead
    class Timed(Refined):
        x = sw.widgets.Slider(1, 0, 9, step=1)

        def draw(self, settings, result):
            clock[0] += seconds
            return sw.scenes.Scene()

    clock, sent, Timed.slow = [0.0], [], slow
    monkeypatch.setattr(stages, "time", SimpleNamespace(perf_counter=lambda: clock[0]))
    widget = make(Timed)
    monkeypatch.setattr(view(widget), "send", lambda answer, _: sent.append(answer["stop"]))
    known = widget.known
    ask(widget, {"do": "look ahead", "slider": 0, "ticket": ""})
    assert (sent, widget.known) == (stops, known)
