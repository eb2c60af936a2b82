"""The derivations of lessons 1 and 2, and the rule that a student's swimmer is their own."""

import sys
from functools import partial

import numpy as np
import pytest
from bank import solution_scope

import swimwidgets as sw
from swimwidgets.course import check

THREE = sw.Swimmer(3)
CLOCKWISE = np.array([[1, 1], [1, -1], [-1, -1], [-1, 1]])


def connection(angles, swimmer=THREE):
    resistance = swimmer.resistance(angles)
    return -np.linalg.solve(resistance[:3, :3], resistance[:3, 3:])


def displacement_per_area(swimmer):
    return sw.simulate(swimmer, sw.Stroke.polygon(0.005 * CLOCKWISE)).dx / 0.01**2


def test_the_straight_body_by_hand():
    assert THREE.resistance([0, 0])[:, 4] == pytest.approx([0, 1, 7 / 6, 0, 2 / 3])
    by_hand = np.array([[0, 0], [-1 / 6, -1 / 6], [7 / 27, -7 / 27]])
    assert connection([0, 0]) == pytest.approx(by_hand)


def test_the_two_halves_of_the_curl_term():
    tilt = 1e-5
    assert connection([0, tilt])[0, 0] / tilt == pytest.approx(2 / 27, rel=1e-4)
    assert connection([tilt, 0])[0, 1] / tilt == pytest.approx(-2 / 27, rel=1e-4)


@pytest.mark.parametrize("ratio", [0.5, 2, 5])
def test_the_curvature_of_the_straight_shape_at_any_drag_ratio(ratio):
    swimmer = sw.Swimmer(3, drag=sw.ResistiveForce(ratio))
    assert displacement_per_area(swimmer) == pytest.approx(5 * (ratio - 1) / 81, rel=1e-3)


def test_the_formula_for_an_unequal_middle_link_and_its_maximum():
    formula = solution_scope("middle-link")["answer"]
    for middle in (0.2, 1.1, 6):
        measured = displacement_per_area(sw.Swimmer(3, [1, middle, 1]))
        assert formula(middle) == pytest.approx(measured, rel=1e-3)
    assert formula(1.1) > max(formula(1.05), formula(1.15))


def test_the_formula_for_the_efficiency():
    motion = sw.simulate(THREE, sw.Stroke.polygon(CLOCKWISE, period=2))
    assert motion.efficiency == pytest.approx(3 * motion.dx**2 / (2 * motion.energy))


def followed(shapes):
    return sw.follow(THREE, np.linspace(0, 1, len(shapes)), shapes)


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("my-resistance", THREE.resistance),
        ("my-resistance", partial(sw.Swimmer.resistance, THREE)),
        ("my-resistance", lambda angles: THREE.resistance(angles).copy()),
        ("my-link", lambda psi: sw.Swimmer(2, 0.5).resistance([0])[:3, :3]),
        ("my-velocity", lambda theta, angles, rates: connection(angles) @ rates),
        ("my-swim", lambda shapes: followed(shapes).poses[-1]),
        ("my-energy", lambda shapes: followed(shapes).energy),
        ("hinge-connection", lambda phi: connection([phi], sw.Swimmer(2))[:, 0]),
        ("middle-link", lambda middle: displacement_per_area(sw.Swimmer(3, [1, middle, 1]))),
    ],
)
def test_the_solver_is_not_an_answer(name, answer):
    verdict = check(name, answer)
    assert not verdict and "calls the solver" in verdict.text, verdict
    assert sys.getprofile() is None


def test_a_student_may_use_a_stroke():
    swim = solution_scope("my-swim")["swim"]

    def resampled(shapes):
        return swim(sw.Stroke.from_samples(shapes[:-1:20]).angles(np.linspace(0, 1, 2001)))

    assert check("my-swim", resampled)


def test_a_running_profiler_is_left_in_place():
    def profiler(frame, event, argument):
        pass

    answer = solution_scope("my-link")["answer"]
    sys.setprofile(profiler)
    try:
        assert check("my-link", answer)
        assert sys.getprofile() is profiler
    finally:
        sys.setprofile(None)
