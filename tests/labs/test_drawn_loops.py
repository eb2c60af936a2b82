"""A loop that a hand drew: how it is closed, and how it is kept."""

import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from support import control, models, seeds, square, upload, view

import swimwidgets as sw
from swimwidgets.analysis.sketch import through, without_overshoot

DRAWN = [[-80, -60], [-70, 10], [-20, 15], [0, 110], [90, 70], [20, -30], [60, -100]]


def circle(turns, drift=0.0, start=0.0):
    t = np.linspace(0, turns, round(120 * turns))
    points = 75 * (1 + drift * (t - 0.5)) * np.exp(1j * (start - 2 * np.pi * t))
    return np.column_stack([points.real, points.imag])


@given(seeds)
def test_drawing_past_the_start_costs_nothing(rng):
    lab, start, efficiencies = sw.PurcellLab(), rng.uniform(0, 7), []
    for sketch in [
        circle(1, 0, start),
        circle(rng.uniform(1.03, 1.4), rng.uniform(-0.04, 0.04), start),
    ]:
        view(lab).gesture = {"sketch": sketch.tolist()}
        efficiencies.append(lab.result.efficiency)
    lab.close()
    assert efficiencies[1] == pytest.approx(efficiencies[0], rel=0.02)


def test_ends_that_cross_are_cut_at_the_crossing():
    cut = without_overshoot(np.array([[-10.0, 0], [60, 0], [60, 60], [0, 60], [0, -10]]))
    np.testing.assert_allclose(cut, [[0, 0], [60, 0], [60, 60], [0, 60], [0, 0]], atol=0.6)


@pytest.mark.parametrize("start", np.linspace(0, 1, 9))
def test_a_figure_of_eight_keeps_both_lobes(start):
    t = 2 * np.pi * (start + np.linspace(0, 1.1, 200))
    cut = without_overshoot(np.column_stack([np.sin(t), np.sin(2 * t) / 2]))
    assert cut[:, 0].min() < -0.99 and cut[:, 0].max() > 0.99
    assert np.hypot(*(cut[0] - cut[-1])) < 0.03


def test_each_edit_is_saved_and_a_saved_loop_wins(make, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lab = make(sw.PurcellLab, file="mine.json")
    assert repr(lab) == repr(make(sw.PurcellLab))[:-1] + ", file='mine.json')"
    monkeypatch.chdir(tmp_path.parent)
    for edit in ["Circle", "Reverse", "Round / sharpen", "Undo"]:
        control(lab, edit).click()
        assert sw.Stroke.load(tmp_path / "mine.json") == lab.loop
    for values, named in [((), {}), ((square(1),), {}), ((), {"loop": square(1)})]:
        assert make(sw.PurcellLab, *values, file=tmp_path / "mine.json", **named).loop == lab.loop


def handles(lab):
    return np.array(lab.scene.panels[0].handles)


def rounded(lab):
    view(lab).gesture = {"points": DRAWN, "id": 1}
    control(lab, "Round / sharpen").click()
    return lab


@pytest.mark.parametrize("edit", ["Reverse", None])
def test_a_rounded_loop_comes_back_with_its_points(make, tmp_path, edit):
    lab = rounded(make(sw.PurcellLab, file=tmp_path / "kept.json"))
    if edit:
        control(lab, edit).click()
    np.testing.assert_allclose(handles(lab), DRAWN[:1] + DRAWN[:0:-1] if edit else DRAWN)
    lab.save(tmp_path / "downloaded.json")
    lab.loop.save(tmp_path / "saved.json")
    for name in ["kept.json", "downloaded.json", "saved.json"]:
        assert sw.Stroke.load(tmp_path / name) == lab.loop
        uploaded = make(sw.PurcellLab)
        upload(uploaded, name, (tmp_path / name).read_bytes())
        for again in [uploaded, make(sw.PurcellLab, file=tmp_path / name)]:
            assert again.loop == lab.loop and (handles(again) == handles(lab)).all()
            view(again).gesture = {"points": handles(again).tolist(), "id": 2}
            np.testing.assert_allclose(again.loop.harmonics, lab.loop.harmonics, atol=1e-12)


@pytest.mark.parametrize("points", [None, "none", [[1, 2, 3]], [[0, 0]], [[0, 0], [1, 1], [1, 0]]])
def test_a_stroke_keeps_its_shape_without_points_that_fit(make, tmp_path, points):
    path, loop = tmp_path / "mine.json", through(np.radians(DRAWN), True, 1.0)
    loop.save(path)
    if points:
        path.write_text(json.dumps(json.loads(path.read_text()) | {"points": points}))
    lab = make(sw.PurcellLab, file=path)
    assert lab.loop == loop
    view(lab).gesture = {"points": handles(lab).tolist(), "id": 1}
    before, after = (each.angles(np.arange(1500) / 1500) @ [1, 1j] for each in (loop, lab.loop))
    assert np.degrees(abs(before[:, None] - after).min(axis=1).max()) < 1


def test_the_first_file_with_points_still_opens(make):
    lab, path = make(sw.PurcellLab), Path(__file__).parents[1] / "fixtures/loop-v1-points.json"
    upload(lab, path.name, path.read_bytes())
    np.testing.assert_allclose(handles(lab), DRAWN)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('{"format": "swimwidgets-stroke", "vers', "damaged"),
        ("", "damaged"),
        ('{"cells": []}', "not a stroke file"),
        ('{"format": "swimwidgets-stroke", "version": 9}', "newer"),
        (sw.Stroke.sinusoid(1, [0, 1, 2]), "4 links"),
        (square(4), "largest angle"),
    ],
)
def test_a_file_that_is_no_loop_is_reported_and_never_overwritten(make, tmp_path, content, words):
    path = tmp_path / "mine.json"
    lab = make(sw.PurcellLab, file=path)
    path.write_text(content) if isinstance(content, str) else content.save(path)
    before, count = path.read_bytes(), models()
    with pytest.raises(sw.SwimError, match=words):
        sw.PurcellLab(file=path)
    assert models() == count
    lab.loop = square(0.5)
    assert "not saved" in lab.message and words in lab.message
    upload(lab, "theirs.json", before)
    assert "theirs.json" in lab.message and words in lab.message
    assert lab.loop == square(0.5) and path.read_bytes() == before


@pytest.mark.parametrize(("name", "words"), [("no/a.json", "does not exist"), ("a.csv", "JSON")])
def test_a_file_that_could_not_keep_a_loop_is_refused_at_once(tmp_path, name, words):
    with pytest.raises(sw.SwimError, match=words):
        sw.PurcellLab(file=tmp_path / name)


def test_a_sharp_corner_stays_one_corner(make):
    lab, triangle = make(sw.PurcellLab), [[-150, 150], [-150, 100], [0, 150]]
    lab.children[-1].gesture = {"sketch": [*triangle, triangle[0]]}
    assert np.allclose(np.degrees(lab.loop.vertices), triangle, atol=1.5)


@pytest.mark.parametrize("drag_ratio", [0.1, 2, 5])
@pytest.mark.parametrize("middle_length", [0.25, 1, 3])
def test_the_maps_colours_do_not_saturate_within_a_right_angle(drag_ratio, middle_length):
    lab = sw.PurcellLab(drag_ratio=drag_ratio, middle_length=middle_length)
    image = lab.scene.panels[0].marks[0]
    values = np.squeeze(image.values)
    near = abs(np.linspace(*image.extent[:2], len(values))) <= 90
    assert 0.4 < abs(values[near][:, near]).max() / image.limits[1] <= 1
