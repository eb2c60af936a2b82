import threading

import ipywidgets
import numpy as np
import pytest
from support import assert_legible, control, models, view
from waiting import eventually

import swimwidgets as sw
from swimwidgets.basics import progress
from swimwidgets.labs.large_stroke_explorer import solving
from swimwidgets.scenes import Rod, Scene, Text
from swimwidgets.widgets import Slider, SwimWidget
from swimwidgets.widgets.updater import Updater


class Gated(SwimWidget):
    """Its solve of 1 never ends by itself."""

    slow = True
    value = Slider(0, 0, 9)

    def solve(self, settings):
        while settings.value == 1:
            progress.report("stuck")
            threading.Event().wait(0.01)
        return settings.value

    def draw(self, settings, result):
        return Scene(caption=str(result))


def texts(panel):
    return [mark for mark in panel.marks if isinstance(mark, Text)]


def test_slow_work_shows_itself_and_is_superseded(make):
    widget = make(Gated)
    widget.value = 1
    eventually(lambda: view(widget).status == "Working… stuck")
    widget.value = 2
    assert (widget.result, widget.scene.caption, view(widget).status) == (2, "2", "")


def test_closing_stops_slow_work():
    count, widget = models(), Gated(1)
    widget.close()
    eventually(lambda: Updater.of(widget)._worker._thread is None)
    assert models() == count


def test_the_picture_does_not_depend_on_the_way_there(make):
    moved = make(sw.LargeStrokeExplorer, 3)
    for name, value in [
        ("displacement", 0.3),
        ("n_links", 7),
        ("displacement", 0.02),
        ("n_links", 5),
        ("displacement", 1),
    ]:
        setattr(moved, name, value)
    fresh = make(sw.LargeStrokeExplorer, 5, 1.0)
    assert moved.result.energy == pytest.approx(141.2366, abs=1e-4)
    assert moved.scene.caption == fresh.scene.caption
    assert view(moved).scene == view(fresh).scene


def test_out_of_reach_the_loop_that_the_message_names_is_shown(make):
    explorer = make(sw.LargeStrokeExplorer, 5, 1.0)
    explorer.n_links = 3
    assert explorer.result is None and 'set "Laps"' in explorer.message
    assert "the farthest covers 0.662" in explorer.message
    assert explorer.scene.caption.startswith("Farthest centred stroke: N = 3 links, Δx = 0.662 ℓ")
    assert control(explorer, "Displacement Δx (ℓ)").stops[-1] == 0.3105
    explorer.n_links = 5
    assert explorer.result.distance == pytest.approx(1)


@pytest.mark.parametrize(
    ("n_links", "overtaken"),
    [(3, 0.308), (4, 0.63), (5, 0.93), (7, 1.43), (11, 2.35), (15, 3.2), (21, 4.5)],
)
def test_the_track_ends_soon_after_two_laps_overtake_one(make, n_links, overtaken):
    explorer = make(sw.LargeStrokeExplorer, n_links)
    [line] = [m for m in texts(explorer.scene.panels[4]) if "2 laps from" in m.text]
    assert line.points[0, 0] == pytest.approx(overtaken, rel=0.025)  # the arches are flat there
    assert overtaken < control(explorer, "Displacement Δx (ℓ)").stops[-1] < 1.08 * overtaken


@pytest.mark.parametrize("values", [(5, 0.25), (3, 0.26, 2, "free"), (3, 0.1, 0.1)])
def test_the_racers_start_at_the_line_and_finish_at_their_arrows(make, values):
    explorer = make(sw.LargeStrokeExplorer, *values)
    race, strokes = explorer.scene.panels[0], explorer.scene.laps
    assert race.water and {"Optimum", "Ellipse", "start"} <= {m.text for m in texts(race)}
    bodies = [mark for mark in race.marks if isinstance(mark, Rod)]
    arrows = [mark for mark in race.marks if hasattr(mark, "tips")]
    assert abs(arrows[0].tips[0, 0]) == pytest.approx(strokes * values[1])
    for body, arrow in zip(bodies, arrows, strict=True):
        finish = arrow.tips[0, 0]
        assert (np.sign(finish) * body.points[0, :, 0]).max() == pytest.approx(0, abs=1e-9)
        stride = body.points[-1] - body.points[0]
        assert np.allclose(strokes * stride, [finish, 0], atol=1e-6)
        assert race.x.limits[0] < finish < race.x.limits[1]


def test_laps(make):
    explorer = make(sw.LargeStrokeExplorer, 5, 1.4)
    assert "laps" not in repr(explorer)
    control(explorer, "Laps").value = "best"
    assert explorer.result.laps == 2 and repr(explorer).endswith("laps='best')")
    assert "in 2 laps" in explorer.scene.caption
    assert control(explorer, "Displacement Δx (ℓ)").stops[-1] > 3
    explorer.laps = 7
    assert explorer.result.energy == pytest.approx(
        49 * sw.optimal_stroke(sw.Swimmer(5), 0.2).energy
    )
    control(explorer, "Most efficient").click()
    assert explorer.result.distance == pytest.approx(7 * 0.7148, abs=0.003)
    assert control(explorer, "Laps").value == "7"
    assert_legible(explorer.figure())


def test_a_long_wave_is_shown_in_its_own_plane_and_without_the_knotted_ellipse(make):
    scene = make(sw.LargeStrokeExplorer, 21, 3).scene
    loop = scene.panels[1]
    assert "own plane" in loop.title and abs(loop.marks[0].points).max() > 0.4 * loop.x.limits[1]
    assert "out of the race" in scene.note
    assert not any(mark.label == "ellipse" for panel in scene.panels for mark in panel.marks)
    assert {"Amplitude aₖ", "Phase step Δpₖ"} <= {panel.title for panel in scene.panels}


def test_a_rough_picture_comes_first_and_is_never_the_result(make):
    explorer, notes = make(sw.LargeStrokeExplorer, 31, 3), []
    assert explorer.scene
    view(explorer).observe(lambda change: notes.append(change["new"]["plan"]), "scene")
    explorer.displacement = 3.5
    assert explorer.result.converged
    assert ["first approximation" in plan for plan in notes] == [True, False]


def test_the_free_familys_preview_continues_the_last_optimum():
    body = sw.Swimmer(5)
    strokes = solving.Strokes(body, "free", np.pi)
    before = solving.optimum(strokes, "distance", 0.47, 1)
    rough = solving.preview(strokes, 0.43, 1, before)
    exact = solving.optimum(strokes, "distance", 0.43, 1)
    assert not rough.converged and rough.energy == pytest.approx(exact.energy, rel=1e-3)
    assert rough.motion.dx == pytest.approx(exact.motion.dx, abs=0.02)
    assert solving.preview(strokes, 0.43, 1, before) is None  # the optimum is known by now


def test_a_wave_with_corners_has_a_preview_and_a_gentle_one_needs_none():
    rough = solving.preview(solving.Strokes(sw.Swimmer(15), "centred", np.pi), 3.01, 1)
    assert rough.distance == pytest.approx(3.01, rel=0.01)
    assert solving.preview(solving.Strokes(sw.Swimmer(15), "centred", np.pi), 0.51, 1) is None


def test_the_buttons_hold_until_the_slider_moves(make):
    explorer = make(sw.LargeStrokeExplorer, 3)
    control(explorer, "Farthest").click()
    assert explorer.result.distance == explorer.displacement == pytest.approx(0.310597, abs=1e-6)
    control(explorer, "Most efficient").click()
    explorer.n_links = 4
    assert explorer.result.efficiency == pytest.approx(0.030178, abs=1e-6)
    control(explorer, "Displacement Δx (ℓ)").value = 0.2
    assert (explorer.aim, explorer.result.distance) == ("distance", pytest.approx(0.2))


def test_equal_drag(make):
    explorer = make(sw.LargeStrokeExplorer, drag_ratio=1)
    assert explorer.result is None and "nothing swims" in explorer.scene.note


@pytest.mark.parametrize(
    "ends",
    [(3, 0.01, 0.1), (3, 0.26, 2, "free", True), (11, 2, 5), (4, 0.01, 1.05), (3, 0.44), (21, 4.5)],
)
def test_legible(make, ends):
    explorer = make(sw.LargeStrokeExplorer, *ends)
    assert explorer.result.converged
    assert_legible(explorer.figure())


def test_loop_geometry(make):
    widget = make(sw.LoopGeometry)
    assert widget.result.slope == pytest.approx(1.5, abs=0.005)
    spans = np.linalg.svd(widget.result.embedding, compute_uv=False)
    warp = spans[:, 2] / spans[:, 0]
    assert warp[-1] > 0.1 and warp[-1] > 3 * warp[2]
    assert_legible(widget.figure())


def test_an_observer_that_reacts_to_a_button_is_heard(make):
    explorer, follower = make(sw.LargeStrokeExplorer, 3, 0.1), make(sw.StrokeExplorer)
    explorer.observe(lambda _: setattr(explorer, "n_links", 7), "displacement")
    explorer.observe(
        lambda change: setattr(follower, "displacement", change["new"]), "displacement"
    )
    explorer.aim = "efficiency"
    assert explorer.result.efficiency == pytest.approx(0.057601, abs=1e-6)
    assert "from 0.001 to 1" in explorer.message


def test_closing_keeps_no_stale_answer_and_spares_a_shared_layout():
    layout = ipywidgets.Layout()
    widget = Gated(layout=layout)
    widget.value = 1
    widget.close()
    assert widget.result is None and "closed before" in widget.message
    assert layout.comm is not None
    layout.close()


@pytest.mark.parametrize(("n_links", "degrees"), [(3, 20), (3, 60), (5, 45), (7, 60), (21, 20)])
def test_under_a_joint_limit_the_whole_track_is_in_reach(make, n_links, degrees):
    explorer = make(sw.LargeStrokeExplorer, n_links, 0.01, max_angle_degrees=degrees)
    assert f"joints within {degrees}°" in explorer.scene.caption
    explorer.displacement = control(explorer, "Displacement Δx (ℓ)").stops[-1]
    assert np.degrees(explorer.result.stroke.largest_angle) == pytest.approx(degrees, rel=0.01)
    assert explorer.result.stroke.largest_angle <= np.radians(degrees)
    assert f"held back by the joint limit of {degrees}°" in explorer.scene.note


def test_the_joint_limit_is_in_the_repr_only_when_it_is_set(make):
    explorer = make(sw.LargeStrokeExplorer)
    assert "max_angle_degrees" not in repr(explorer) and "within" not in explorer.scene.caption
    explorer.max_angle_degrees = 20
    assert "max_angle_degrees=20" in repr(explorer)
    assert "within the joint limit, the farthest covers" in explorer.message


def test_the_note_says_why_a_search_did_not_converge(make):
    explorer = make(sw.LargeStrokeExplorer, 101, 20)
    assert not explorer.result.converged and explorer.scene.tone == "warning"
    assert "limit of harmonics" in explorer.result.stop_reason in explorer.scene.note
