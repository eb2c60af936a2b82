import re

import numpy as np
import pytest
from hypothesis import given, settings
from numpy.testing import assert_allclose
from scipy.optimize import minimize
from support import outcome, random_swimmer, seeds, slow_swim, swimmer

import swimwidgets as sw

TEN = np.radians(10)


@pytest.mark.parametrize(
    ("n_links", "max_angle", "known"), [(3, np.pi / 2, 3.3428), (5, np.pi / 3, 6.4177)]
)
def test_the_least_energy_for_ten_degrees(n_links, max_angle, known):
    """The known values are IPOPT's, with seven harmonics. More gain a little at the limit."""
    best = sw.turning_stroke(swimmer(n_links), TEN, max_angle)
    assert best.converged and 0.995 * known < best.energy < known
    assert best.motion.dtheta == pytest.approx(TEN, rel=1e-6)
    assert 0.999 * max_angle < best.stroke.largest_angle <= max_angle
    assert f"joint limit of {np.degrees(max_angle):.0f}°" in best.stop_reason
    mean_shape = best.stroke.angles(np.arange(50) / 50).mean(axis=0)
    assert abs(np.sign(mean_shape).sum()) == n_links - 1  # a C
    swum = slow_swim(swimmer(n_links), best.stroke)
    assert_allclose(swum, outcome(best.motion), rtol=1e-7, atol=1e-8)


def test_a_general_optimiser_cannot_improve_on_it():
    body = swimmer(4, 0.6, [1, 0.7, 1.2, 1.1])
    best, times = sw.turning_stroke(body, 0.01, 1.2), np.arange(64) / 64

    def stroke(samples):
        return sw.Stroke.from_samples(samples.reshape(9, 3))

    def swim(samples):
        return sw.simulate(body, stroke(samples), frames=2)

    constraints = [
        {"type": "eq", "fun": lambda x: swim(x).dtheta - 0.01},
        {"type": "ineq", "fun": lambda x: 1.2 - abs(stroke(x).angles(times)).ravel()},
    ]
    start = 0.9 * best.stroke.angles(np.arange(9) / 9).ravel()
    rival = minimize(lambda x: swim(x).energy, start, method="SLSQP", constraints=constraints)
    assert 0.999 * best.energy < rival.fun < 1.01 * best.energy


@settings(max_examples=10)
@given(seeds)
def test_any_swimmer_turns_either_way_in_any_units(rng):
    body, limit = random_swimmer(rng, 3, 7), rng.uniform(1, 2)
    angle = np.exp(rng.uniform(-9, -3.5))
    best = sw.turning_stroke(body, angle, limit)
    assert best.converged and best.stroke.largest_angle <= limit
    assert sw.simulate(body, best.stroke).dtheta == pytest.approx(angle, rel=1e-6)
    scaled = sw.Swimmer(body.n_links, 1e-6 * body.lengths, sw.ResistiveForce(body.drag.ratio, 1e-3))
    back = sw.turning_stroke(scaled, -angle, limit, period=0.1)
    assert back.motion.dtheta == pytest.approx(-angle, rel=1e-6)
    assert back.energy / 1e-20 == pytest.approx(best.energy, rel=1e-3)


def test_a_small_turn_costs_in_proportion_to_it():
    tiny, small = (sw.turning_stroke(swimmer(4), angle) for angle in (1e-8, 1e-6))
    assert small.energy == pytest.approx(100 * tiny.energy, rel=0.005)


def test_isotropic_drag_cannot_swim_but_can_turn():
    best = sw.turning_stroke(swimmer(4, 1), TEN)
    assert best.converged and best.motion.dtheta == pytest.approx(TEN, rel=1e-6)
    centre = (best.motion.nodes[:, 1:] + best.motion.nodes[:, :-1]).mean(axis=1)
    assert_allclose(centre - centre[0], 0, atol=1e-6)


def test_a_refusal_names_the_largest_turn_and_laps_get_past_it():
    with pytest.raises(sw.SwimError, match=r'out of reach in one lap.*laps="best"') as refusal:
        sw.turning_stroke(swimmer(3), np.pi / 2)
    largest = float(re.search(r"turns by ([\d.]+) rad", str(refusal.value))[1])
    near = sw.turning_stroke(swimmer(3), -0.999 * largest)
    assert near.motion.dtheta == pytest.approx(-0.999 * largest, rel=1e-6)

    best = sw.turning_stroke(swimmer(3), np.pi / 2, laps="best")
    assert best.converged and best.motion.dtheta == pytest.approx(np.pi / 2, rel=1e-6)
    for laps in (best.laps - 1, best.laps + 1):
        assert best.energy < sw.turning_stroke(swimmer(3), np.pi / 2, laps=laps).energy


def test_a_slender_body_turns_without_touching_itself():
    body = sw.Swimmer(5, drag=sw.SlenderBody(elements=2))
    best = sw.turning_stroke(body, TEN)
    assert best.converged and not best.crosses_itself
    assert best.motion.dtheta == pytest.approx(TEN, rel=1e-6)
    assert best.stroke.largest_angle == pytest.approx(5.5 / 5, rel=1e-3)


def test_no_turn_is_the_straight_swimmer():
    assert sw.turning_stroke(swimmer(3), 0).energy == 0


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"swimmer": swimmer(2)}, "scallop"),
        ({"angle": np.nan}, "angle"),
        ({"angle": 90}, "Is the angle in radians"),
        ({"max_angle": 90}, "radians"),
        ({"period": 0}, "period"),
        ({"laps": 0}, "laps"),
    ],
)
def test_bad_input(arguments, words):
    with pytest.raises(sw.SwimError, match=words):
        sw.turning_stroke(**{"swimmer": swimmer(3), "angle": 0.1} | arguments)
