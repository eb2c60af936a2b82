"""The right answers to the predictions of lessons 1 and 2, from the solver."""

import numpy as np
import pytest

import swimwidgets as sw
from swimwidgets.course import purcell_loops, question

THREE = sw.Swimmer(3)
CLOCKWISE = np.array([[1, 1], [1, -1], [-1, -1], [-1, 1]])


def test_the_scallop_does_not_drift():
    stroke = sw.Stroke.polygon([[2.0], [0.3]], durations=[0.8, 0.2])
    assert sw.simulate(sw.Swimmer(2), stroke).distance < 1e-9
    assert question("scallop-drift").answer == "Neither way"


def test_closing_moves_the_scallop_hinge_first():
    first, last = sw.follow(sw.Swimmer(2), [0, 1], [[0.3], [2.0]]).nodes[[0, -1]]
    towards_hinge = first[1] - (first[0] + first[2]) / 2
    assert (last[1] - first[1]) @ towards_hinge > 0


def test_a_quick_return_undoes_a_slow_path():
    out = np.radians([[0, 0], [0, 60], [90, 60], [90, -45]])
    motion = sw.follow(THREE, [0, 1, 2, 3, 3.1, 3.2, 3.3], [*out, *out[-2::-1]])
    assert motion.poses[-1] == pytest.approx(motion.poses[0], abs=1e-8)
    assert question("way-back").answer == "As it began"


def test_equal_drag_only_rotates():
    swimmer = sw.Swimmer(3, drag=sw.ResistiveForce(1))
    motion = sw.simulate(swimmer, sw.Stroke.polygon([[0, 0], [0, 1.5], [1.5, 0]]))
    assert motion.distance < 1e-8 and abs(motion.dtheta) > np.radians(1)
    assert question("equal-drag").answer == "Only rotate it"


def test_half_the_square_goes_a_quarter_as_far():
    half, whole = (
        sw.simulate(THREE, sw.Stroke.polygon(np.radians(angle) * CLOCKWISE)).distance
        for angle in (15, 30)
    )
    assert half / whole == pytest.approx(1 / 4, abs=0.02)
    assert question("half-the-square").answer == "1/4"


def test_joint_1_first_goes_backwards():
    shapes = np.radians([[0, 0], [30, 0], [30, 30], [0, 30]])
    dx = sw.simulate(THREE, sw.Stroke.polygon(shapes)).dx
    assert question("four-moves").answer == f"${dx:.3f}$"


def test_the_figure_of_eight_turns_and_does_not_advance():
    motion = sw.simulate(THREE, purcell_loops()["figure of eight"])
    assert abs(sw.curvature_map(THREE).exact(motion)) < 1e-4
    assert abs(motion.dtheta) > np.radians(5)
    assert question("figure-of-eight").answer == "Turns without advancing"
