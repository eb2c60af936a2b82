import re
from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from hypothesis import given, settings
from numpy.testing import assert_allclose
from scipy.optimize import minimize
from support import outcome, random_swimmer, seeds, slow_swim, square, swimmer

import swimwidgets as sw
from swimwidgets.optimal import descent, local
from swimwidgets.physics.contact import crosses_itself

BEST_KNOWN = {
    3: {0.01: 0.300942, 0.1: 3.893717, 0.2: 10.267637, 0.26: 16.429765, 0.3: 24.190139},
    5: {0.01: 0.380628, 0.1: 4.101850, 0.5: 31.059106, 1: 141.237524},
    7: {0.5: 39.826711, 1: 121.652423},
    11: {0.5: 61.005398, 1: 181.220838, 2: 651.254916},
    21: {1: 331.1286, 3: 2457.449},
    51: {5: 15924.3},
    101: {1: 1585.43, 10: 123072},
}


def assert_sound(best, body, distance=None):
    motion = sw.simulate(body, best.stroke, frames=200)
    assert best.converged
    assert motion.distance == pytest.approx(distance or best.distance, rel=1e-6)
    assert motion.energy == pytest.approx(best.energy, rel=1e-9)
    assert abs(motion.dtheta) < 1e-6
    assert np.ptp(motion.power) < 1e-3 * motion.power.mean()


@pytest.mark.parametrize(
    ("n_links", "distance"), [(n, d) for n, row in BEST_KNOWN.items() for d in row]
)
def test_a_cold_call_reaches_the_best_known_energy(n_links, distance):
    best, known = sw.optimal_stroke(swimmer(n_links), distance), BEST_KNOWN[n_links][distance]
    assert_sound(best, swimmer(n_links), distance)
    # The table stops at 15 harmonics, which costs the longest waves up to a quarter of a percent.
    assert known * (0.997 if distance >= 5 else 0.9999) < best.energy < known * (1 + 2e-6)
    assert best.motion.dx > 0 and not best.crosses_itself
    assert_allclose(best.stroke.angles([0.1, 0.3]), -best.stroke.angles([0.6, 0.8]), atol=1e-7)


def test_an_energy_below_the_table_is_confirmed_by_runge_kutta():
    best = sw.optimal_stroke(swimmer(11), 2)
    assert best.energy < BEST_KNOWN[11][2]
    assert_allclose(slow_swim(swimmer(11), best.stroke), outcome(best.motion), rtol=1e-7, atol=1e-8)


@pytest.mark.parametrize(
    ("n_links", "efficiency", "distance"),
    [
        (3, 0.012364, 0.2521),
        (4, 0.030178, 0.4946),
        (5, 0.043295, 0.7148),
        (7, 0.057601, 1.0483),
        (9, 0.064782, 1.3108),
        (11, 0.069054, 1.5878),
    ],
)
def test_best_efficiency(n_links, efficiency, distance):
    best = sw.most_efficient_stroke(swimmer(n_links))
    assert_sound(best, swimmer(n_links))
    assert best.efficiency == pytest.approx(efficiency, abs=1e-6)
    assert best.distance == pytest.approx(distance, abs=3e-4)


def test_efficiency_climbs_toward_the_sawtooth():
    few, many = (sw.most_efficient_stroke(swimmer(n)) for n in (21, 101))
    assert many.converged
    assert 0.069054 < few.efficiency < 0.0828 < many.efficiency < (1 - 0.5**0.5) ** 2


@pytest.mark.parametrize("max_angle", [0.8, np.pi])
def test_a_descent_that_rests_just_off_its_distance_is_corrected(max_angle, monkeypatch):
    solve = partial(sw.optimal_stroke, swimmer(7), 0.6, max_angle=max_angle)
    expected = solve()

    def descend(*arguments):
        found = descent.descend(*arguments)
        return replace(found, iterate=found.iterate.moved(-1e-5 * found.loop.x))

    monkeypatch.setattr(local, "descend", descend)
    best = solve()
    assert_sound(best, swimmer(7), 0.6)
    assert best.energy == pytest.approx(expected.energy, rel=1e-3)


def test_the_peanut_ends_the_family_of_the_ellipse():
    assert sw.farthest_stroke(swimmer(3)).distance == pytest.approx(0.310597, abs=1e-6)
    assert_sound(sw.optimal_stroke(swimmer(3), 0.31059), swimmer(3), 0.31059)


def test_past_the_peanut_three_links_go_from_fold_to_fold():
    for distance in [0.3107, *np.linspace(0.32, 0.54, 7), 0.5458]:
        best = sw.optimal_stroke(swimmer(3), distance)
        assert_sound(best, swimmer(3), distance)
        assert not best.crosses_itself
    best = sw.optimal_stroke(swimmer(3), 0.44)
    assert best.energy == pytest.approx(53.2418, abs=1e-4)
    assert_allclose(slow_swim(swimmer(3), best.stroke), outcome(best.motion), rtol=1e-7, atol=1e-8)


@pytest.mark.parametrize("distance", [0.7, 1, -5, 1e20])
def test_a_refusal_names_the_reach_and_the_way_out(distance):
    with pytest.raises(sw.SwimError, match=r'out of reach in one lap.*covers 0\.6.*laps="best"'):
        sw.optimal_stroke(swimmer(3), distance)


@pytest.mark.parametrize(
    "solve",
    [
        partial(sw.optimal_stroke, swimmer(3), 0.44),
        partial(sw.optimal_stroke, swimmer(3), 0.6),
        partial(sw.optimal_stroke, swimmer(5), 0.5, max_angle=0.9),
        partial(sw.optimal_stroke, swimmer(6, 0.5), 1.2),
    ],
)
def test_the_free_family_is_never_worse(solve):
    assert solve(family="free").energy <= solve().energy


def test_unequal_links():
    def body(middle):
        return sw.Swimmer(3, 3 * np.array([1, middle, 1]) / (2 + middle))

    assert sw.most_efficient_stroke(body(0.748)).efficiency == pytest.approx(0.013068, abs=1e-6)
    assert sw.farthest_stroke(body(0.671)).distance == pytest.approx(0.336480, abs=2e-6)


@pytest.mark.parametrize(("distance", "energy"), [(0.1, 3.5952), (0.26, 12.959), (-0.26, 12.959)])
def test_the_free_family_finds_the_z_shape(distance, energy):
    best = sw.optimal_stroke(swimmer(3), distance, family="free")
    assert_sound(best, swimmer(3), abs(distance))
    assert best.energy == pytest.approx(energy, rel=2e-5)
    assert_allclose(best.stroke.angles(np.arange(50) / 50).mean(axis=0), [-1.7, 1.7], atol=0.15)


@pytest.mark.parametrize("n_links", [4, 5, 7])
def test_everything_up_to_the_farthest_is_in_reach(n_links):
    body = swimmer(n_links)
    farthest = sw.farthest_stroke(body)
    assert_sound(farthest, body)
    assert farthest.stroke.largest_angle <= np.pi
    assert farthest.distance > 1.5 * sw.most_efficient_stroke(body).distance
    for share in (0.8, 0.99):
        assert_sound(
            sw.optimal_stroke(body, share * farthest.distance), body, share * farthest.distance
        )
    with pytest.raises(sw.SwimError, match="out of reach") as refusal:
        sw.optimal_stroke(body, 1.5 * farthest.distance)
    reach = float(re.search(r"covers ([\d.]+)\. ", str(refusal.value))[1])
    assert reach > 0.99999 * farthest.distance
    assert sw.optimal_stroke(body, 0.9999 * reach).distance == pytest.approx(0.9999 * reach)


def test_a_bound_is_kept_and_costs_energy():
    best = sw.optimal_stroke(swimmer(5), 0.5, max_angle=0.9)
    assert_sound(best, swimmer(5), 0.5)
    assert 0.899 < best.stroke.largest_angle <= 0.9
    assert best.energy > 31.06


@pytest.mark.parametrize(
    ("body", "max_angle"), [(swimmer(6, 0.001), np.pi), (swimmer(4, 1000, [1, 2, 0.5, 1]), 0.05)]
)
def test_retiming_a_loop_with_cusps_does_not_pass_the_bound(body, max_angle):
    assert sw.farthest_stroke(body, max_angle=max_angle).stroke.largest_angle <= max_angle


def test_under_a_tight_bound_the_farthest_loop_is_the_square():
    best = sw.farthest_stroke(swimmer(3), max_angle=0.3)
    assert best.stroke.largest_angle <= 0.3
    assert best.distance == pytest.approx(sw.simulate(swimmer(3), square(0.3)).distance, rel=0.005)


@settings(max_examples=12)
@given(seeds)
def test_any_swimmer_in_any_units(rng):
    body = random_swimmer(rng, 3, 9)
    distance = rng.uniform(0.05, 1) * sw.most_efficient_stroke(body).distance
    best = sw.optimal_stroke(body, distance)
    assert_sound(best, body, distance)
    assert best.stroke == sw.optimal_stroke(body, distance).stroke
    scaled = sw.Swimmer(body.n_links, 1e-6 * body.lengths, sw.ResistiveForce(body.drag.ratio, 1e-3))
    back = sw.optimal_stroke(scaled, -1e-6 * distance, period=0.1)
    assert back.energy / 1e-20 == pytest.approx(best.energy, rel=1e-6)
    assert back.motion.dx / 1e-6 == pytest.approx(-best.motion.dx, rel=1e-4)


@given(seeds)
def test_a_tiny_optimum_is_the_ellipse(rng):
    body = random_swimmer(rng, 3)
    exact, small = sw.optimal_stroke(body, 1e-7), sw.small_amplitude_stroke(body, 1e-7)
    assert exact.energy == pytest.approx(small.energy, rel=1e-5)
    assert_allclose(
        exact.stroke.angles([0, 0.2]),
        small.stroke.angles([0, 0.2]),
        atol=1e-3 * small.amplitudes.max(),
    )


def test_a_general_optimiser_cannot_improve_on_it():
    body = swimmer(4, 0.5, [1, 0.7, 1.2, 1.1])
    best = sw.optimal_stroke(body, 0.2)

    def swim(half):
        half = half.reshape(6, 3)
        return sw.simulate(body, sw.Stroke.from_samples(np.vstack([half, -half])), frames=2)

    covers = {"type": "eq", "fun": lambda half: swim(half).distance - 0.2}
    start = best.stroke.angles(np.arange(6) / 12).ravel() + 0.05
    rival = minimize(lambda half: swim(half).energy, start, method="SLSQP", constraints=covers)
    assert best.energy * (1 - 1e-5) < rival.fun < best.energy * 1.001


def test_a_start_chooses_the_basin():
    near = sw.optimal_stroke(swimmer(3), 0.1, family="free", start=square(0.7))
    assert near.energy == pytest.approx(3.893717, rel=1e-6)
    still = sw.Stroke.sinusoid(0, [0, 0])
    assert sw.optimal_stroke(swimmer(3), 0.1, start=still).energy == pytest.approx(3.893717)


def test_a_huge_loop_that_turns_the_other_way_goes_farther_but_crosses_itself():
    huge = sw.farthest_stroke(swimmer(3), start=sw.Stroke.sinusoid(3.1, [0, -1.5]))
    assert huge.distance > 0.85 and huge.crosses_itself
    assert_allclose(slow_swim(swimmer(3), huge.stroke), outcome(huge.motion), rtol=1e-6, atol=1e-7)


def test_crossing():
    def crosses(angle):
        return crosses_itself(np.ones(3), np.array([[angle, angle]]))

    # Three equal links close into a triangle at 120°.
    assert not crosses(np.radians(119)) and crosses(np.radians(121))
    assert not crosses_itself(np.ones(3), np.array([[3.1, -3.1]]))
    assert crosses_itself(np.ones(3), np.array([[3.2, 0]]))


@given(seeds)
def test_constant_power_keeps_the_path_and_meets_the_bound_on_energy(rng):
    body = random_swimmer(rng, 3)
    steps = 2 * np.arange(body.n_links - 1)
    smooth = sw.Stroke.sinusoid(rng.uniform(0.5, 1, len(steps)), steps, 2)
    for stroke, ripple in [
        (smooth, 1e-3),
        (sw.Stroke.polygon(smooth.angles([0, 0.3, 1.1]), 2), 0.1),
    ]:
        before = sw.simulate(body, stroke, frames=3001)
        after = sw.simulate(body, sw.constant_power(body, stroke))
        assert_allclose(outcome(after)[:3], outcome(before)[:3], atol=1e-6)
        assert after.energy == pytest.approx(2 * np.sqrt(before.power[:-1]).mean() ** 2, rel=2e-3)
        assert np.ptp(after.power) < ripple * after.power.mean()


def test_progress_is_reported_and_can_stop_a_sweep():
    def stop_at_the_second(text):
        if "stroke 2 of 3: 7 harmonics" in text:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        sw.stroke_family(swimmer(5), [0.1, 0.2, 0.3], progress=stop_at_the_second)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"swimmer": swimmer(2)}, "scallop"),
        ({"swimmer": swimmer(5, 1)}, "ratio of 1"),
        ({"swimmer": swimmer(500)}, "at most 151"),
        ({"displacement": np.inf}, "displacement"),
        ({"laps": 0}, 'whole number.*"best"'),
        ({"laps": "many"}, "laps"),
        ({"laps": 1.5}, "laps"),
        ({"period": -1}, "period"),
        ({"family": "centered"}, "'centred', 'free'"),
        ({"max_angle": 90}, "radians"),
        ({"start": square(1)}, "start moves 2 joints"),
    ],
)
def test_bad_input(arguments, words):
    with pytest.raises(sw.SwimError, match=words):
        sw.optimal_stroke(**{"swimmer": swimmer(5), "displacement": 0.1} | arguments)


def test_no_displacement_is_the_straight_swimmer():
    assert sw.optimal_stroke(swimmer(5), 0).energy == 0


@pytest.mark.parametrize(
    ("body", "distance", "family", "known"),
    [
        (swimmer(9, 0.2, [1.3, 1.8, 0.6, 1.4, 0.8, 1.7, 1.9, 1.3, 0.5]), 1.39, "free", 24.73),
        (swimmer(5), 1.3, "free", 228.1),
        (swimmer(7), 2.2, "centred", 959.6),
        (swimmer(11), 2.8, "centred", 1464),
        (swimmer(11), 3, "centred", 1897),
        (swimmer(101), 11, "centred", 149_757),
        (swimmer(101), 12, "centred", 178_937),
    ],
)
def test_a_cold_call_finds_the_basins_that_a_good_start_does(body, distance, family, known):
    best = sw.optimal_stroke(body, distance, family=family)
    assert best.converged is True and best.energy < 1.001 * known
