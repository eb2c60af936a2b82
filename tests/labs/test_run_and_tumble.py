import numpy as np
import pytest
from support import assert_legible

import swimwidgets as sw
from swimwidgets.render.layout import lay_out
from swimwidgets.render.payload import pack
from swimwidgets.render.style import STYLE
from swimwidgets.render.ticks import text_width


def labelled(panel, label):
    (mark,) = (mark for mark in panel.marks if mark.label == label)
    return mark.points


def test_the_picture_shows_the_walks_that_a_script_gets(make):
    widget = make(sw.RunAndTumble, 0.7, 0.5, 0.3, 200, 4)
    walks = sw.run_and_tumble(200, 40, 30, 0.5, 0.3, seed=4, bias=0.7, instants=41)
    water, spreading, drifting = widget.scene.panels
    assert labelled(water, "one cell")[::6] == pytest.approx(walks.positions[:, 0])
    assert labelled(water, "mean position")[:, 0] == pytest.approx(walks.positions.mean(axis=1))
    assert labelled(spreading, "cells")[-1] == pytest.approx(
        [40, walks.mean_square_displacement[-1]]
    )
    assert labelled(spreading, "theory, γ = 0")[-1] == pytest.approx(
        [40, walks.mean_square_theory[-1]]
    )
    assert labelled(drifting, "steady drift")[-1] == pytest.approx([40, 40 * walks.drift_velocity])


def test_the_measured_drift_scatters_by_its_stated_error(make):
    widget, misses = make(sw.RunAndTumble, cells=100), []
    for widget.seed in range(30):
        drift, _, error, _ = widget.scene.readout["Measured drift"].split()
        misses.append((float(drift) - widget.result.drift_velocity) / float(error))
    assert np.sqrt(np.mean(np.square(misses))) == pytest.approx(1, abs=0.35)


@pytest.mark.parametrize("run_time, persistence", [(1, 0), (2, 0.5), (3, 0.5), (1, 0.9), (4, 0.9)])
def test_a_note_says_when_the_drift_has_no_time_to_become_steady(make, run_time, persistence):
    many = sw.run_and_tumble(20_000, 40, 30, run_time, persistence, bias=0.9, instants=3)
    drift = np.diff(many.positions[1:, :, 0].mean(axis=1))[0] / 20
    note = make(sw.RunAndTumble, 0.9, run_time, persistence).scene.note
    assert ("too short" in note) == (drift < 0.93 * many.drift_velocity)


@pytest.mark.parametrize(
    "settings, cause",
    [
        ((0.9, 4, -0.9), "almost reverse"),
        ((0.9, 2, -0.9), "almost reverse"),
        ((0.9, 4, 0), "last 40 s on average"),
        ((0.9, 4, -0.5), "last 40 s on average"),
        ((0.5, 2, 0.9), "only a little"),
    ],
)
def test_the_note_names_the_cause_and_the_drift_to_expect(make, settings, cause):
    bias, run_time, persistence = settings
    many = sw.run_and_tumble(50_000, 40, 30, run_time, persistence, bias=bias, instants=3)
    drift = np.diff(many.positions[1:, :, 0].mean(axis=1))[0] / 20
    note = make(sw.RunAndTumble, *settings).scene.note
    assert cause in note
    assert float(note.split()[-2]) == pytest.approx(drift, abs=0.25)


@pytest.mark.parametrize("settings", [(0, 4, 0.9), (0.9, 4, -1), (0.9, 0.25, -0.9), (0.3, 4, -0.9)])
def test_a_steady_drift_has_no_note(make, settings):
    assert make(sw.RunAndTumble, *settings).scene.note == ""


def test_the_legend_keeps_clear_of_the_scale_bar_on_every_screen(make):
    pages = lay_out(make(sw.RunAndTumble).scene)["pages"]
    waters = [frame for page in pages for frame in page["frames"] if frame.get("scale")]
    assert len(waters) == len(pages)
    for water in waters:
        scale = water["scale"]
        for entry in water["legend"]:
            right = entry["x"] + entry["length"] + text_width(entry["text"], STYLE["tick"])
            assert right < scale["start"] or entry["y"] < scale["y"] - STYLE["tick"]


@pytest.mark.parametrize(
    "settings", [(), (0, 0.25, -1, 10), (0.9, 4, 0.9, 500), (0.9, 0.25, 0), (0.9, 4, -0.9)]
)
def test_the_picture_is_legible_and_small(make, settings):
    widget = make(sw.RunAndTumble, *settings)
    assert_legible(widget.figure())
    assert len(pack(lay_out(widget.scene))["data"]) < 20_000 + 330 * widget.cells
