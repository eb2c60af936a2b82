"""Every widget at the ends of its controls. `CORNER_SEEDS=20` tries more of their combinations."""

import os
from functools import cache

import numpy as np
import pytest
from corners import WIDGETS, corners, scene_at
from legibility import canvas_faults, canvas_probe, figure_faults

import swimwidgets as sw
from swimwidgets.render import layout
from swimwidgets.render.layout import lay_out, widest_panels
from swimwidgets.scenes import Axis, Line, Panel, Points, Scene, Text, xy

SEEDS = range(int(os.environ.get("CORNER_SEEDS", "1")))
#: Corners that once had faults, and the longest bodies that `corners` leaves out.
KNOWN = {
    sw.MagneticLab: [
        (
            {
                "frequency": 20,
                "swing_degrees": 1,
                "stiffness": 1000,
                "magnetised": "front",
                "n_links": 2,
            },
            None,
        ),
        ({"stiffness": 1000, "magnetised": "front", "n_links": 2}, "Best waveform"),
        ({"swing_degrees": 5}, None),
        ({"n_links": 21}, None),
    ],
    sw.ElasticLab: [
        ({"sperm_number": 4, "amplitude_degrees": 40, "n_links": 3, "head": 2.5}, None),
        ({"sperm_number": 0.5, "amplitude_degrees": 1, "n_links": 3, "head": 3}, None),
    ],
    sw.LargeStrokeExplorer: [({}, "Farthest"), ({"n_links": 101}, None)],
    sw.PurcellLab: [
        ({"loop": sw.Stroke.polygon(laps * [[0, 0], [0, size], [size, size]])}, "Best turn")
        for laps, size in [(1, 1.5), (1, 3), (6, 1.5)]
    ]
    + [
        ({"loop": sw.course.purcell_loops()[name], "detail": detail}, None)
        for name in ["square, 2.05 rad", "uneven eight"]
        for detail in ["loop", "map"]
    ],
    sw.LoopGeometry: [({"n_links": n, "displacement": n / 5}, None) for n in (5, 7, 15)],
    sw.RunAndTumble: [({"bias": 0.9, "run_time": 4, "persistence": 0.9}, None)],
}
every_widget = pytest.mark.parametrize("kind", WIDGETS, ids=lambda kind: kind.__name__)


@cache
def scenes(kind):
    cases = KNOWN.get(kind, []) + [case for seed in SEEDS for case in corners(kind, seed)]
    return {repr(case): scene_at(kind, *case) for case in cases}


def assert_no_faults(kind, faults_of):
    assert any(scene.panels for scene in scenes(kind).values())
    found = [
        f"{case}: {fault}" for case, s in scenes(kind).items() for fault in sorted(faults_of(s))
    ]
    assert not found, "\n".join(found)


@pytest.fixture(scope="module")
def probe(browser):
    with canvas_probe(browser) as page:
        yield page


@every_widget
def test_the_words_of_a_figure_are_whole_and_clear(kind):
    assert_no_faults(kind, lambda scene: figure_faults(scene, [0.27, 0.8]))


@every_widget
def test_the_words_in_a_browser_are_whole_and_clear_on_every_page(probe, kind):
    assert_no_faults(kind, lambda scene: canvas_faults(probe, scene, [0.03, 0.27, 0.55, 0.8]))


def off_their_plots(scene):
    """A curve may end beside its plot or fall below a logarithmic one, and a theory may diverge."""
    for panel in widest_panels(lay_out(scene)):
        if panel.get("in_water") or panel.get("orbit") or panel.get("follow"):
            continue
        low, high = np.sort([panel["x"]["limits"], panel["y"]["limits"]]).T
        for mark in (mark for mark in panel["marks"] if mark["kind"] != "Image"):
            points = mark["points"].reshape(-1, 2)
            points = points[np.isfinite(points).all(axis=1)]
            leeway = 1e-9 * np.where([panel[k]["log"] for k in "xy"], low, high - low)
            beside, beyond = ((points < low - leeway) | (points > high + leeway)).T
            if mark["kind"] != "Line":
                is_off = (beside | beyond).any()
            elif mark["points"].shape[-2] <= 2:  # a guide, whose ends may lie anywhere
                is_off = False
            elif mark["dashed"] or panel["y"]["log"]:
                is_off = (beside | beyond).all()
            else:
                is_off = beside.all() or (beyond & ~beside).any()
            if is_off and len(points):
                title = " ".join(line["text"] for line in panel["title"])
                yield f"{mark['color']} {mark['kind']} {mark.get('text', '')} is off {title!r}"


@every_widget
def test_no_curve_dot_or_label_is_off_its_plot(kind):
    assert_no_faults(kind, off_their_plots)


def plot_of(*marks):
    return Scene([[Panel(marks, Axis("", (0, 1)), Axis("", (0, 1)))]])


@pytest.fixture(params=["figure", pytest.param("canvas", marks=pytest.mark.browser)])
def faults_of(request):
    """Either renderer's faults, without the widths of the pages on which they are found."""
    if request.param == "figure":
        return lambda scene: figure_faults(scene, [0.5])
    probe = request.getfixturevalue("probe")
    return lambda scene: {f.partition(", ")[2] for f in canvas_faults(probe, scene, [0.5])}


FAULTY = plot_of(
    Text([0.2, 0.2], "one"),
    Text([0.2, 0.21], "two"),
    Text([1, 0.5], "edge"),
    Points([0.5, 0.8], size=5),
    Text([0.5, 0.8], "dot", shift=(3, 0)),
    Line(xy([0.3, 0.7], 0.5)),
    Text([0.5, 0.5], "line"),
    Text([0.7, 0.2], "clear"),
)


def test_each_kind_of_fault_is_found_if_labels_stay_put_and_leave_no_gap(faults_of, monkeypatch):
    def unplaced(content, frames, laps):
        return [[{"gap": False} for m in content["marks"] if m["kind"] == "Text"] for _ in frames]

    monkeypatch.setattr(layout, "placed_labels", unplaced)
    assert faults_of(FAULTY) == {
        "'one' overlaps 'two'",
        "'edge' is cut off",
        "a mark crosses 'dot'",
        "a mark crosses 'line'",
    }


def test_the_layout_mends_each_kind_in_anyones_scene(faults_of):
    assert not faults_of(FAULTY)


@pytest.mark.parametrize("sentences", [0, 1, 5, 30])
def test_no_mark_in_water_crosses_the_numbers_the_note_the_title_or_the_scale(faults_of, sentences):
    random = np.random.default_rng(sentences)
    cloud = Points(random.uniform(-9, 9, (2, 1500, 2)), label="cells")
    scribble = Line(random.uniform(-9, 9, (100, 2)))
    axis = Axis("", (-1, 1), unit=" m")
    water = Panel([scribble, cloud], axis, axis, title="Title", equal=True, water=True, height=300)
    note = "This note has a good many words in it. " * sentences
    assert not faults_of(Scene([[water]], readout={"Speed": "1.5", "Size": "20"}, note=note))


def test_a_dot_or_a_curve_off_its_plot_is_found():
    x = np.linspace(0, 1, 9)
    assert not list(off_their_plots(plot_of(Points([1, 1]), Line(xy(2 * x, x)))))
    for mark in Points([1.1, 0.5]), Line(xy(x, 2 * x)), Text([0.5, -1], "label"):
        assert list(off_their_plots(plot_of(mark)))
