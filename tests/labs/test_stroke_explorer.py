import base64
import itertools

import ipywidgets
import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import assert_legible, control, models, swimmer, view

import swimwidgets as sw
from swimwidgets.render.layout import lay_out
from swimwidgets.render.payload import pack


def only(kind, panel):
    return [mark for mark in panel.marks if isinstance(mark, kind)]


def test_traits_sliders_and_links_move_together(make):
    explorer, other = make(sw.StrokeExplorer), ipywidgets.IntText(5)
    ipywidgets.link((explorer, "n_links"), (other, "value"))
    other.value = 11
    assert control(explorer, "Links N").value == 11
    control(explorer, "Drag ratio cₙ/cₜ").value = 3
    assert explorer.drag_ratio == 3
    assert explorer.result.energy == pytest.approx(sw.small_amplitude_stroke(swimmer(11, 3)).energy)
    assert (
        repr(explorer) == "StrokeExplorer(n_links=11, displacement=0.1, drag_ratio=3, joints=None)"
    )


def test_a_moved_widget_shows_what_a_fresh_one_does(make):
    moved = make(sw.StrokeExplorer, joints=(3, 4))
    for name, value in [("n_links", 3), ("drag_ratio", 1), ("n_links", 20), ("drag_ratio", 0.5)]:
        setattr(moved, name, value)
    fresh = make(sw.StrokeExplorer, 20, 0.1, 0.5, joints=(3, 4))
    assert view(moved).scene == view(fresh).scene == pack(lay_out(fresh.scene))


def test_the_readout_compares_theory_with_the_exact_dynamics(make):
    explorer = make(sw.StrokeExplorer, n_links=3)
    assert explorer.scene.readout["Exact Δx"] == "0.07142 ℓ"
    assert "no longer holds" in explorer.scene.note
    explorer.displacement = 0.001
    assert explorer.scene.note == explorer.message == ""
    explorer.displacement = 0
    assert explorer.result.energy == 0


def test_a_swimmer_that_goes_backwards_has_a_negative_displacement(make):
    explorer = make(sw.StrokeExplorer, 3, 1.0)
    nodes = sw.simulate(swimmer(3), explorer.result.stroke).nodes
    forwards = (nodes[:-1, -1] - nodes[:-1, 0]).mean(axis=0)
    advance = (nodes[-1, 0] - nodes[0, 0]) @ forwards / np.linalg.norm(forwards)
    assert advance == pytest.approx(-0.2617, abs=1e-4)
    assert explorer.scene.readout["Exact Δx"] == "−0.2617 ℓ"
    assert "goes backwards" in explorer.scene.note and "backwards" in explorer.scene.description


@pytest.mark.parametrize(
    ("values", "step"),
    [((3,), "133.4°"), ((5,), "mean 117.1°"), ((101,), "mean 119.8°"), ((3, 0.1, 0.5), "226.6°")],
)
def test_the_phase_step_is_printed(make, values, step):
    titles = [panel.title for panel in make(sw.StrokeExplorer, *values).scene.panels]
    assert f"Phase step Δpₖ: {step}" in titles


def test_equal_drag_is_explained_and_recovered_from(make):
    explorer = make(sw.StrokeExplorer)
    control(explorer, "Drag ratio cₙ/cₜ").value = 0.9999999999999999
    assert explorer.result is None
    assert "nothing swims" in explorer.message == explorer.scene.note
    assert explorer.scene.readout["Exact Δx"] == "0 ℓ"
    explorer.drag_ratio = 0.5
    assert explorer.result.energy > 0 and not explorer.message


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("n_links", 2),
        ("n_links", 2.5),
        ("n_links", 10**6),
        ("displacement", np.nan),
        ("drag_ratio", -1),
        ("joints", (0, 1)),
        ("joints", 3),
        ("playing", "yes"),
    ],
)
def test_bad_values_are_refused_and_change_nothing(make, name, value):
    explorer = make(sw.StrokeExplorer)
    before, count = (repr(explorer), explorer.scene), models()
    with pytest.raises(sw.SwimError, match=name):
        setattr(explorer, name, value)
    with pytest.raises(sw.SwimError, match=name):
        sw.StrokeExplorer(**{name: value})
    assert (repr(explorer), explorer.scene) == before and models() == count


def test_a_misspelt_control_is_refused():
    with pytest.raises(sw.SwimError, match=r"n_links.*'links'"):
        sw.StrokeExplorer(links=5)


@pytest.mark.parametrize(
    "ends", list(itertools.product([3, 14, 101], [0.001, 1], [0.1, 1, 1.05, 5]))
)
def test_the_picture_is_legible_at_the_ends_of_the_sliders(make, ends):
    explorer = make(sw.StrokeExplorer, *ends)
    assert len(explorer.scene.panels) >= 6
    assert_legible(explorer.figure())


def test_the_swimmer_goes_on_from_where_it_ended(make):
    (body,) = only(sw.scenes.Rod, make(sw.StrokeExplorer, 4).scene.panels[4])
    assert_allclose(body.points[-1], body.points[0] + [body.travel.dx, body.travel.dy], atol=1e-12)
    assert_allclose([body.travel.dx, body.travel.dy], [0.08352, 0], atol=1e-6)


def test_closing_frees_every_model():
    count = models()
    explorer = sw.StrokeExplorer()
    explorer.n_links = 7
    explorer.close()
    explorer.close()
    assert models() == count


@pytest.mark.parametrize(
    ("name", "start"), [("a.png", b"\x89PNG"), ("a.SVG", b"<?xml"), ("a.pdf", b"%PDF")]
)
def test_saving(make, tmp_path, name, start):
    make(sw.StrokeExplorer).save(tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_saving_to_a_bad_place(make, tmp_path):
    explorer = make(sw.StrokeExplorer)
    with pytest.raises(sw.SwimError, match=r"\.png.*\.doc"):
        explorer.save(tmp_path / "a.doc")
    with pytest.raises(sw.SwimError, match="does not exist"):
        explorer.save(tmp_path / "nowhere" / "a.png")
    assert not list(tmp_path.iterdir())


def test_static_viewers_get_a_small_picture(make):
    bundle = make(sw.StrokeExplorer)._repr_mimebundle_()
    png = base64.b64decode(bundle["image/png"])
    assert png.startswith(b"\x89PNG") and len(png) < 80_000
    assert "application/vnd.jupyter.widget-view+json" in bundle


@pytest.mark.parametrize(
    ("values", "tone", "words"),
    [
        ((5, 0.02), "remark", ""),
        ((), "remark", "13 % less"),
        ((3, 0.1), "warning", "no longer holds"),
        ((5, 1, 1.1), "warning", "pass through each other"),
    ],
)
def test_the_note_is_graded(make, values, tone, words):
    scene = make(sw.StrokeExplorer, *values).scene
    assert scene.tone == tone and words in scene.note and bool(words) == bool(scene.note)


@pytest.mark.parametrize("n_links", [7, 31, 101])
def test_the_loop_reads_as_the_amplitude_of_a_joint(make, n_links):
    explorer = make(sw.StrokeExplorer, n_links)
    radii = np.hypot(*explorer.scene.panels[0].marks[0].points[:-1].T)
    amplitudes = np.degrees(explorer.result.amplitudes)
    assert np.mean(radii**2) == pytest.approx(np.mean(amplitudes**2))


@pytest.mark.parametrize("sense", [1, -1])
def test_the_arrow_shows_ten_strokes(sense):
    body = swimmer(4)
    motion = sw.simulate(body, sw.small_amplitude_stroke(body, 0.1 * sense).stroke)
    panel = sw.scenes.swimmer_panel(motion)
    (arrow,), (label, *numbers) = only(sw.scenes.Arrows, panel), only(sw.scenes.Text, panel)
    assert abs(arrow.tips - arrow.points - [0.8352 * sense, 0]).max() < 1e-5
    assert label.text == "10 strokes: 0.84 ℓ"
    left_end = arrow.points if sense > 0 else arrow.tips  # away from the scale bar
    assert np.array_equal(label.points, left_end)
    assert [number.text for number in numbers] == ["1", "2", "3"]
