import numpy as np
import pytest
from hypothesis import given, settings
from numpy.testing import assert_allclose
from support import (
    outcome,
    random_shapes,
    random_swimmer,
    seeds,
    slow_resistance,
    slow_swim,
    square,
    swimmer,
)

import swimwidgets as sw

PI = np.pi


# Computed with the physics functions of GeometricSystemPlotter (OSU-LRAM, 6a54e1e).
@pytest.mark.parametrize(
    ("lengths", "stroke", "dx", "dy", "energy"),
    [
        ([1, 1, 1], square(1), -0.18056256, 0, 3.3972553),
        ([1, 1, 1], square(PI / 4), -0.12660803, 0, 2.0392775),
        ([1, 2, 1], square(1), -0.14048125, 0, 4.7289146),
        (
            [1] * 3,
            sw.Stroke.sinusoid(1, [PI / 4, -PI / 4], 2 * PI),
            -0.14216555,
            0.05879168,
            1.1862969,
        ),
        (
            [1] * 5,
            sw.Stroke.sinusoid(0.5, -2 * PI / 3 * np.arange(4), 2 * PI),
            -0.05745225,
            -0.01812757,
            0.3961882,
        ),
    ],
)
def test_reference_values(lengths, stroke, dx, dy, energy):
    motion = sw.simulate(sw.Swimmer(len(lengths), lengths), stroke)
    assert_allclose([motion.dx, motion.dy, motion.dtheta], [dx, dy, 0], atol=2e-8)
    assert motion.energy == pytest.approx(energy, abs=1e-7)


@given(seeds)
def test_resistance_matches_a_sum_over_points(rng):
    body = random_swimmer(rng)
    angles = 3 * random_shapes(rng, body)[0]
    assert_allclose(body.resistance(angles), slow_resistance(body, np.zeros(3), angles), atol=1e-10)


@settings(max_examples=6)
@given(seeds)
def test_polygons_and_smooth_strokes_match_runge_kutta(rng):
    body = random_swimmer(rng, most=6)
    shapes = 2 * random_shapes(rng, body)
    for stroke, pieces in [
        (sw.Stroke.polygon(shapes, 2), 5),
        (sw.Stroke.from_samples(shapes, 2), 1),
    ]:
        expected = slow_swim(body, stroke, pieces)
        assert_allclose(outcome(sw.simulate(body, stroke)), expected, rtol=1e-8, atol=1e-8)


def test_a_rough_stroke_matches_runge_kutta():
    stroke = sw.Stroke.from_samples(np.random.default_rng(0).uniform(-1, 1, (40, 2)))
    assert_allclose(
        outcome(sw.simulate(swimmer(3), stroke)), slow_swim(swimmer(3), stroke), 1e-8, 1e-8
    )


@pytest.mark.parametrize("laps", [2, 16, 32, 64, 101])
def test_a_high_harmonic_is_as_many_laps(laps):
    once = sw.Stroke.sinusoid([1.5, 1], [0, 2])
    many = sw.Stroke.from_samples(once.angles(laps * np.arange(256) / 256), period=laps)
    expected = laps * outcome(sw.simulate(swimmer(3), once))
    assert_allclose(outcome(sw.simulate(swimmer(3), many)), expected, rtol=1e-9, atol=1e-9)


@given(seeds)
def test_scallop_theorem(rng):
    body = random_swimmer(rng)
    a, b, c = 2 * random_shapes(rng, body, 3)
    for make in (sw.Stroke.polygon, sw.Stroke.from_samples):
        motion = sw.simulate(body, make([a, b, c, b]))
        assert_allclose(outcome(motion)[:3], 0, atol=1e-9)
        assert motion.energy > 0


@given(seeds)
def test_mirror_in_the_x_axis(rng):
    body = random_swimmer(rng)
    shapes = random_shapes(rng, body)
    one, other = (outcome(sw.simulate(body, sw.Stroke.polygon(s))) for s in (shapes, -shapes))
    assert_allclose(other, one * [1, -1, -1, 1], atol=1e-10)


@given(seeds)
def test_mirror_in_the_y_axis(rng):
    lengths = rng.uniform(0.5, 2, rng.choice([3, 5, 7]))
    shapes = rng.uniform(-1, 1, (5, len(lengths) - 1))
    one, other = (
        outcome(
            sw.simulate(
                sw.Swimmer(len(lengths), lengths[::way]), sw.Stroke.from_samples(shapes[:, ::way])
            )
        )
        for way in (1, -1)
    )
    assert_allclose(other, one * [-1, 1, -1, 1], atol=1e-10)


@given(seeds)
def test_the_path_matters_and_the_timing_does_not(rng):
    body = random_swimmer(rng)
    shapes = random_shapes(rng, body)
    smooth, times = sw.Stroke.from_samples(shapes), np.arange(128) / 128
    warped = sw.Stroke.from_samples(smooth.angles(times + 0.1 * np.sin(2 * PI * times)), 3)
    uneven = sw.Stroke.polygon(shapes, 7, durations=rng.uniform(0.01, 1, 5))
    for pair in [(smooth, warped), (sw.Stroke.polygon(shapes), uneven)]:
        assert_allclose(*(outcome(sw.simulate(body, stroke))[:3] for stroke in pair), atol=1e-9)


@given(seeds)
def test_running_backwards_undoes_the_motion(rng):
    body = random_swimmer(rng)
    shapes = random_shapes(rng, body)
    for stroke in (
        sw.Stroke.polygon(shapes, durations=[1, 2, 3, 4, 5]),
        sw.Stroke.from_samples(shapes),
    ):
        there, back = sw.simulate(body, stroke), sw.simulate(body, stroke.reversed())
        home = there.dx + 1j * there.dy + np.exp(1j * there.dtheta) * (back.dx + 1j * back.dy)
        assert_allclose([home, there.dtheta + back.dtheta], 0, atol=1e-9)
        assert back.energy == pytest.approx(there.energy)


@given(seeds)
def test_scaling_with_units(rng):
    body = random_swimmer(rng)
    shapes = random_shapes(rng, body)
    length, time, drag = 10 ** rng.uniform(-9, 9, 3)
    scaled = sw.Swimmer(
        body.n_links, body.lengths * length, sw.ResistiveForce(body.drag.ratio, drag)
    )
    for make in (sw.Stroke.polygon, sw.Stroke.from_samples):
        one, other = sw.simulate(body, make(shapes)), sw.simulate(scaled, make(shapes, time))
        units = [length, length, 1, drag * length**3 / time]
        assert_allclose(outcome(other) / units, outcome(one), rtol=1e-9, atol=1e-10)
        assert other.efficiency == pytest.approx(one.efficiency, abs=1e-12)


@given(seeds)
def test_isotropic_drag_pins_the_centre_at_every_frame(rng):
    body = swimmer(4, 1.0, rng.uniform(0.5, 2, 4))
    for make in (sw.Stroke.polygon, sw.Stroke.from_samples):
        nodes = sw.simulate(body, make(2 * random_shapes(rng, body)), frames=38).nodes
        centre = np.average((nodes[:, 1:] + nodes[:, :-1]) / 2, axis=1, weights=body.lengths)
        assert_allclose(centre - centre[0], 0, atol=1e-8)


def test_frames_hold_the_whole_period():
    body, stroke = sw.Swimmer(4, [1, 2, 3, 4]), sw.Stroke.sinusoid([1, 0.5, 1], [0, 2, 4], 3)
    motion = sw.simulate(body, stroke)
    assert motion.nodes.shape == (121, 5, 2)
    assert_allclose(motion.times[[0, -1]], [0, 3])
    assert_allclose(motion.nodes[0, 1:3], [[-1, 0], [1, 0]], atol=1e-14)
    assert_allclose(np.linalg.norm(np.diff(motion.nodes, axis=1), axis=2), [body.lengths] * 121)
    assert np.trapezoid(motion.power, motion.times) == pytest.approx(motion.energy)
    assert motion.efficiency == pytest.approx(10 * motion.distance**2 / (3 * motion.energy))
    assert not motion.nodes.flags.writeable


def test_standing_still_costs_nothing():
    for stroke in (sw.Stroke.polygon([[0.3, 0.2]]), sw.Stroke.sinusoid(0, [0, 0])):
        motion = sw.simulate(swimmer(3), stroke)
        assert (*outcome(motion), motion.efficiency) == (0, 0, 0, 0, 0)


def test_reprs_hide_rounding_noise():
    motion = sw.simulate(swimmer(3), square(1))
    assert repr(motion) == "Motion(dx=-0.180563, dy=0, dtheta=0, energy=3.39726)"
    assert repr(motion.stroke) == "Stroke(4 sides, n_joints=2, period=4)"


@given(seeds)
def test_strokes_pass_through_their_points_at_the_stated_rates(rng):
    shapes = rng.normal(size=(rng.integers(2, 12), 3))
    for make in (sw.Stroke.polygon, sw.Stroke.from_samples):
        stroke, times = make(shapes, 2.5), rng.uniform(-5, 5, 7)
        assert_allclose(
            stroke.angles(np.arange(len(shapes)) * 2.5 / len(shapes)), shapes, atol=1e-12
        )
        slope = (stroke.angles(times + 1e-7) - stroke.angles(times - 1e-7)) / 2e-7
        assert_allclose(stroke.rates(times), slope, atol=1e-6)
        sampled = abs(stroke.angles(np.linspace(0, 2.5, 27721))).max()
        assert sampled - 1e-12 <= stroke.largest_angle <= sampled + 1e-5
        assert stroke == make(shapes, 2.5) != make(shapes, 2)


def test_drag_from_a_fluid():
    drag = sw.ResistiveForce.from_fluid(viscosity=3, length=np.e**2, radius=1)
    assert (drag.normal, drag.tangential) == pytest.approx((6 * PI, 3 * PI))
