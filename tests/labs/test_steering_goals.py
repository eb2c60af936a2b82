"""SteeringLab's verdict agrees with its picture, and a miss says why."""

import re

import numpy as np
import pytest

import swimwidgets as sw
from swimwidgets.scenes import Line, Rod, Spheres

TURNING = [[0, 1.5], [1.5, 1.5], [1.5, 0], [0, 0]]
SQUARE = [[0, 1], [1, 1], [1, -1], [-1, -1], [-1, 1], [0, 1]]


def marks(lab, kind):
    return [mark for mark in lab.scene.panels[0].marks if isinstance(mark, kind)]


def goal(lab):
    *_, line = (each for each in marks(lab, Line) if each.dashed or each.width == 5)
    return np.reshape(line.points, (-1, 2))


def surface(lab):
    """Points all round the drawn body, at its ends and joints from back to front."""
    (rod,), joints = marks(lab, Rod), marks(lab, Spheres)[-2]
    radii = np.maximum(rod.diameter / 2, np.array([0, 1, 1, 0]) * joints.radius)
    circle = np.exp(2j * np.pi * np.arange(360) / 360)
    return (np.reshape(rod.points, (4, 2)) @ [1, 1j])[:, None] + radii[:, None] * circle


def stated(lab):
    return float(re.search(r"\d+\.\d+", lab.scene.note)[0])


def near_the_reference(lab, count=25):
    """Paths that end on both sides of the goal's edge, with joints that count as straight."""
    rng, reference = np.random.default_rng(0), lab.result.reference.path.angles
    for _ in range(count):
        end = np.radians(rng.uniform(-2, 2, 2))
        lab.path = [*reference[:-1] * rng.uniform(0.995, 1.001), end]
        if not lab.result.touched:
            yield lab.result.solved


def test_a_body_is_parked_if_all_of_it_is_drawn_in_the_bay(make):
    lab, verdicts = make(sw.SteeringLab, "park"), set()
    for solved in near_the_reference(lab):
        body, bay = surface(lab), goal(lab)
        points = np.column_stack([body.real.ravel(), body.imag.ravel()])
        outside = max((bay.min(axis=0) - points).max(), (points - bay.max(axis=0)).max())
        assert solved == (outside <= 0)
        if not solved:
            assert "outside the bay" in lab.scene.note
            assert stated(lab) == pytest.approx(outside, abs=0.001)
        verdicts.add(solved)
    assert verdicts == {True, False}


@pytest.mark.parametrize("challenge", ["advance", "obstacle"])
def test_a_line_is_reached_if_the_drawn_front_end_touches_it(make, challenge):
    lab, verdicts = make(sw.SteeringLab, challenge), set()
    for solved in near_the_reference(lab):
        gap = goal(lab)[0, 0] - surface(lab)[-1].real.max()
        assert solved == (gap <= 0)
        if not solved:
            assert "short of the line" in lab.scene.note
            assert stated(lab) == pytest.approx(gap, abs=0.001)
        verdicts.add(solved)
    assert verdicts == {True, False}


def test_the_line_is_drawn_wherever_the_swimmer_can_cross_it(make):
    lab = make(sw.SteeringLab, "advance", TURNING * 3 + SQUARE * 25 + [[0, 0]])
    assert lab.result.solved and abs(lab.result.dy) > 2
    assert goal(lab)[:, 1].min() < surface(lab)[-1].imag.mean() < goal(lab)[:, 1].max()


@pytest.mark.parametrize("side", [1, -1])
def test_a_body_on_the_line_has_turned_however_often_it_went_round(make, side):
    lab, won = make(sw.SteeringLab, "turn"), set()
    for laps in range(1, 50):
        lab.path = side * np.array(TURNING * laps)
        body, line = np.diff(surface(lab).mean(axis=1))[1], np.diff(goal(lab) @ [1, 1j])[0]
        angle = np.degrees(np.arcsin(abs(np.sin(np.angle(body / line)))))
        assert lab.result.solved == (angle <= 5)
        if lab.result.solved:
            won.add(round(abs(np.degrees(lab.result.dtheta)) / 90))
        else:
            assert stated(lab) == pytest.approx(angle, abs=0.1)
    assert max(won) > 4 and 3 in won


@pytest.mark.parametrize("show", ["steering", "replay"])
@pytest.mark.parametrize("challenge", ["advance", "turn", "park", "obstacle"])
def test_a_bent_body_is_told_to_finish_straight(make, challenge, show):
    lab = make(sw.SteeringLab, challenge, show=show)
    assert "Not yet" not in lab.scene.note
    lab.path = [*lab.result.reference.path, np.radians([3, 0])]
    assert not lab.result.solved and "must finish straight" in lab.scene.note
