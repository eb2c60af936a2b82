import json
import pickle

import numpy as np
import pytest
from hypothesis import given
from numpy.testing import assert_allclose
from support import ask, assert_legible, control, models, seeds, slow_resistance, slow_swim, view

import swimwidgets as sw
from swimwidgets.labs.steering_lab import track as tracks
from swimwidgets.labs.steering_lab.path import checked_path, last_loop
from swimwidgets.labs.steering_lab.track import Track, overlap
from swimwidgets.physics.contact import crosses_itself

BODY = sw.Swimmer(3)
SQUARE = [[0, 1], [1, 1], [1, -1], [-1, -1], [-1, 1], [0, 1]]
ARROWS = {">": [15, 0], "<": [-15, 0], "^": [0, 15], "v": [0, -15]}
WINNABLE = ["advance", "turn", "park", "obstacle"]


def send(lab, *gestures):
    ask(lab, {"do": "gestures", "gestures": list(gestures), "ticket": "1"})


def press(lab, keys):
    send(lab, *({"step": ARROWS[key]} if key in ARROWS else {"key": key} for key in keys))


def pose(result):
    return [result.dx, result.dy, result.dtheta]


def followed(path):
    return sw.follow(BODY, range(len(path)), path)


@given(seeds)
def test_any_sequence_of_edits_agrees_with_one_call_of_follow(rng):
    track = Track()
    for _ in range(5):
        kept = track.path[: rng.integers(1, len(track.path) + 1)]
        new = rng.uniform(-2.6, 2.6, (rng.integers(3), 2))
        track = track.along(checked_path("path", np.vstack([kept, new])))
    track = track.along(checked_path("path", [*track.path, [0.3, 0.2]]))
    whole = followed(track.path)
    assert_allclose(track.nodes[track.samples], whole.nodes @ [1, 1j], atol=1e-9)
    assert_allclose(track.heading[track.samples], whole.poses[:, 2], atol=1e-9)
    assert track.energy == pytest.approx(Track().along(track.path).energy, rel=1e-12)


def test_the_pose_and_the_score_agree_with_an_independent_integration(make):
    lab, corners = make(sw.SteeringLab), [[0, 0], [70, 20], [40, -110], [-50, 30]]
    for corner in [*corners[1:], corners[0]]:
        send(lab, {"path": [corner], "id": 1})
    corners = np.radians(corners)
    expected = slow_swim(BODY, sw.Stroke.polygon(corners), pieces=4)
    assert_allclose(pose(lab.result), expected[:3], atol=1e-8)

    effort, (nodes, weights) = 0, np.polynomial.legendre.leggauss(20)
    for start, step in zip(corners, np.roll(corners, -1, axis=0) - corners, strict=True):
        for node, weight in zip(nodes, weights, strict=True):
            R = slow_resistance(BODY, np.zeros(3), start + step * (1 + node) / 2)
            metric = R[3:, 3:] - R[3:, :3] @ np.linalg.solve(R[:3, :3], R[:3, 3:])
            effort += weight / 2 * np.sqrt(step @ metric @ step)
    assert lab.result.energy == pytest.approx(effort**2, rel=1e-9)
    motion = lab.result.motion
    assert_allclose(motion.power, effort**2, rtol=0.05)
    assert motion.efficiency == pytest.approx(lab.result.efficiency, rel=1e-3)


@given(seeds)
def test_retracing_keys_returns_exactly(rng):
    lab, keys = sw.SteeringLab(), "".join(rng.choice(list(ARROWS), 10))
    press(lab, keys + keys[::-1].translate(str.maketrans("<>^v", "><v^")))
    assert len(lab.path) == 21 and not lab.path[-1].any()
    assert_allclose(pose(lab.result), 0, atol=1e-14)
    assert "Exactly back" in lab.scene.note
    lab.close()


@pytest.mark.parametrize("show", ["steering", "replay"])
def test_a_finished_path_asks_for_no_dragging_since_a_page_has_none(make, show):
    lab = make(sw.SteeringLab, path=[[0, 1], [1, 1], [1, 0], [0, 0]], show=show)
    assert lab.scene.note and "ring" not in lab.scene.note


def test_a_key_after_2000_moves_integrates_one_move_and_sends_no_more(make, monkeypatch):
    lab, calls = make(sw.SteeringLab, path=SQUARE[1:] * 130), []
    before = len(view(lab).scene["data"])
    lab.path = SQUARE[1:] * 400
    monkeypatch.setattr(tracks, "follow", lambda *given: calls.append(given) or sw.follow(*given))
    press(lab, ">")
    assert [len(angles) for *_, angles in calls] == [4]
    assert len(view(lab).scene["data"]) < 1.1 * before < 25_000
    assert_allclose(pose(lab.result), pose(followed(lab.path)), atol=1e-8)


@given(seeds)
def test_the_formula_for_crossing_agrees_with_geometry(rng):
    shapes = rng.uniform(1.5, 2.8, (20, 2)) * rng.choice([1, -1], (20, 2))
    found = [crosses_itself(BODY.lengths, shape[None]) for shape in shapes]
    assert (overlap(shapes) > 0).tolist() == found


@pytest.mark.parametrize("challenge", WINNABLE)
def test_the_reference_solves_its_challenge(make, challenge):
    lab = make(sw.SteeringLab, challenge)
    assert not lab.result.solved
    lab.path = lab.result.reference.path
    assert lab.result.solved and lab.result.energy == lab.result.reference_energy
    assert "Goal reached" in lab.scene.note
    motion = followed(lab.path)
    x, y = motion.nodes[-1].T
    assert {
        "advance": x[-1] >= 2.5,
        "turn": 85 <= np.degrees(motion.dtheta) <= 95,
        "park": y.min() > 0.7 and abs(x).max() < 1.8,
        "obstacle": x[-1] >= 6,
    }[challenge]
    press(lab, ">")
    assert not lab.result.solved


def test_the_reference_for_advancing_is_near_the_optimal_stroke(make):
    best = sw.optimal_stroke(BODY, 1.0, laps="best")
    assert make(sw.SteeringLab, "advance").result.reference_energy < 1.15 * best.energy


def test_one_joint_cannot_win_and_says_why(make):
    lab = make(sw.SteeringLab, "one joint")
    press(lab, ">>>^<<<<<v>>")
    assert not lab.path[:, 1].any() and not lab.result.solved
    assert "scallop theorem" in lab.scene.note
    press(lab, "s")
    assert lab.result.reference is None and "no solution" in lab.scene.note
    lab.show, lab.path = "steering", [*SQUARE * 4, [0, 0]]
    assert lab.result.dx > 0.5 and not lab.result.solved and "locked" in lab.scene.note


def test_contacts_in_the_middle_of_a_move_are_noticed_until_they_are_undone(make):
    lab = make(sw.SteeringLab, "advance", [*SQUARE * 6, [0, 0]])
    assert lab.result.solved
    lab.path = [*lab.path, [1.5, 2.6], [2.6, 1.5], [1.5, 2.6], [0, 0]]
    assert not lab.result.crossed
    lab.path = [*lab.path, [1.8, 2.6], [2.6, 1.8], [1.8, 2.6], [0, 0]]
    assert overlap(lab.path.angles).max() < 0
    assert lab.result.crossed and not lab.result.solved and "crossed" in lab.scene.note
    lab.undo()
    assert lab.result.solved

    lab = make(sw.SteeringLab, "obstacle", [*SQUARE * 30, [0, 0]])
    assert lab.result.dx > 5 and lab.result.touched and not lab.result.solved
    assert "touched" in lab.scene.note and lab.scene.tone == "warning"


def test_one_key_repeats_the_last_loop_and_plays_it_once(make):
    lab = make(sw.SteeringLab)
    press(lab, "^^l")
    assert "no loop" in lab.message
    press(lab, ">>vvvv<<<<^^^^>>")
    lap = np.array(lab.path[-16:])
    press(lab, "ll")
    assert_allclose(lab.path[3:], np.tile(lap, (3, 1)))
    assert lab.scene.once and not lab.message
    rod = next(mark for mark in lab.scene.panels[0].marks if isinstance(mark, sw.scenes.Rod))
    assert_allclose(rod.points[[0, -1]], followed(lab.path).nodes[[-17, -1]], atol=1e-9)
    press(lab, ">")
    assert not lab.scene.once


def test_a_dragged_loop_need_not_close_exactly():
    turn = np.linspace(0, 2.3 * np.pi, 93)
    spiral = (1 + 0.01 * turn) * np.array([np.cos(turn), np.sin(turn)])
    assert len(last_loop(checked_path("path", spiral.T))) in (80, 81)


def test_undo_takes_back_a_key_a_drag_a_reset_and_a_change_of_challenge(make):
    lab = make(sw.SteeringLab, path=[[0.5, 0], [0, 0.5]])
    paths = [lab.path]
    for action in [
        lambda: press(lab, ">"),
        lambda: [send(lab, {"path": [[k, 9], [k, 30]], "id": 7}) for k in (10, 20)],
        control(lab, "Reset").click,
        lambda: press(lab, "v"),
        lambda: setattr(lab, "challenge", "turn"),
    ]:
        action()
        paths.append(lab.path)
    assert [len(path) for path in paths] == [3, 4, 8, 1, 2, 1]
    for path in paths[-2::-1]:
        press(lab, "z")
        assert (lab.challenge, lab.result.path) == ("free", path)
    press(lab, "zzz^")
    assert_allclose(np.degrees(lab.path), [[0, 0], [0, 15]])


@pytest.mark.parametrize(
    ("path", "reason"),
    [
        ([[0, 60]], "np.radians"),
        ([[0, 2.7]], "150°"),
        ([[0, 1, 2]], "list of shapes"),
        ([0, 1], "list of shapes"),
        ("path", "list of shapes"),
        ([[0, np.nan]], "finite"),
        ([[0, 0.01], [0, 0]] * 10_000, "20,000 shapes"),
        ([[0, 2], [0, -2]] * 700, "5,000 rad"),
    ],
)
def test_a_bad_path_is_refused_and_the_old_one_kept(make, path, reason):
    lab = make(sw.SteeringLab, path=SQUARE)
    with pytest.raises(sw.SwimError, match=reason):
        lab.path = path
    assert len(lab.path) == 7 == len(lab.result.path)


def test_the_result_is_plain_data(make):
    lab = make(sw.SteeringLab, "advance", SQUARE * 50)
    assert repr(lab) == (
        "SteeringLab(challenge='advance', path=ShapePath(251 moves), show='steering', "
        "curvature=False)"
    )
    row = json.loads(json.dumps(lab.result.to_dict()))
    assert row["efficiency"] == pytest.approx(3 * row["distance"] ** 2 / row["energy"])
    assert pickle.loads(pickle.dumps(lab.result)).to_dict() == row
    for nothing in ([], np.empty((0, 2)), [[0, 0], [0, 0]]):
        lab.path = nothing
        assert len(lab.path) == 1 and lab.result.efficiency == 0


@pytest.mark.parametrize(
    "values",
    [
        ("free", [], "replay"),
        ("one joint", [[2.6, 0]], "reference"),
        ("turn", SQUARE, "replay", True),
        ("obstacle", [[2.6, 2.6]], "reference"),
    ],
)
def test_legible_and_leak_free(values):
    count, lab = models(), sw.SteeringLab(*values)
    assert lab.result is not None, lab.message
    assert_legible(lab.figure())
    lab.close()
    assert models() == count


@pytest.mark.parametrize(
    "bad",
    [{"position": [0]}, {"step": 0}, {"bounds": (1, 0, 0, 1)}, {"keys": {"Enter": "adds"}}],
)
def test_a_cursor_is_checked(bad):
    with pytest.raises(sw.SwimError, match=next(iter(bad))):
        sw.scenes.Cursor(**{"position": (0, 0), "step": 1} | bad)
