import numpy as np
import pytest
import scipy
from hypothesis import given
from numpy.testing import assert_allclose
from support import random_swimmer, seeds, swimmer

import swimwidgets as sw


@pytest.mark.parametrize("dense", [False, True])
@pytest.mark.parametrize(
    ("n_links", "mu", "energy", "end", "step", "covered"),
    [
        (3, 0.2151657415, 2.9201606, 1, 133.4325, 0.0714178),
        (4, 0.2066149369, 3.0410121, 0.9694, 124.2397, 0.0835200),
        (5, 0.1664931412, 3.7738403, 0.9421, 117.0833, 0.0866436),
        (11, 0.0781596994, 8.0389067, 0.8969, 118.6118, 0.0863771),
        (51, 0.0169705235, 37.0241102, 0.7377, 120.0331, 0.0856362),
        (101, 0.0085738141, 73.2834333, 0.8627, 119.8407, 0.0858962),
    ],
)
def test_reference_values(dense, n_links, mu, energy, end, step, covered):
    best = sw.small_amplitude_stroke(swimmer(n_links), 0.1, dense=dense)
    assert best.eigenvalue == pytest.approx(mu, abs=1e-10)
    assert best.energy == pytest.approx(energy, abs=1e-7)
    assert best.amplitudes[0] / best.amplitudes.max() == pytest.approx(end, abs=1e-4)
    assert np.degrees(best.phase_differences.mean()) == pytest.approx(step, abs=1e-4)
    assert sw.simulate(best.swimmer, best.stroke).distance == pytest.approx(covered, abs=1e-7)


def test_three_links_in_closed_form():
    theory = sw.leading_order(swimmer(3))
    assert_allclose(theory.P0 * 81, [[16, 11], [11, 16]], rtol=1e-13)
    assert theory.F[0, 1] - theory.F[1, 0] == pytest.approx(5 / 81, rel=1e-13)
    assert_allclose(theory.spectrum, [5 / (2 * np.sqrt(135))], rtol=1e-13)
    step = sw.small_amplitude_stroke(swimmer(3)).phase_differences
    assert_allclose(step, np.arccos(-11 / 16), rtol=1e-13)


@given(seeds)
def test_the_matrices_are_derivatives_of_the_exact_dynamics(rng):
    body = random_swimmer(rng)
    theory, joints = sw.leading_order(body), body.n_links - 1

    def connection(angles):
        matrix = body.resistance(angles)
        return -np.linalg.solve(matrix[:3, :3], matrix[:3, 3:])

    _, g, h = connection(np.zeros(joints))
    slopes = np.array([connection(1e-6 * unit)[0] / 1e-6 for unit in np.eye(joints)]).T
    assert_allclose([theory.G0, theory.H0], [g, h], atol=1e-12)
    assert_allclose(theory.F, slopes - np.outer(g, h), atol=1e-8)
    values, vectors = np.linalg.eigh(theory.P0)
    root = vectors / np.sqrt(values) @ vectors.T
    assert_allclose(theory.M, root @ (theory.F.T - theory.F) @ root / 2, atol=1e-10)
    expected = np.sort(np.linalg.eigvals(theory.M).imag)[::-1][: body.n_links // 2]
    assert_allclose(theory.spectrum, expected, atol=1e-12)


def test_an_odd_swimmer_has_even_g_and_odd_h():
    theory = sw.leading_order(swimmer(9))
    assert_allclose(theory.G0, theory.G0[::-1], atol=1e-13)
    assert_allclose(theory.H0, -theory.H0[::-1], atol=1e-13)


def assert_routes_agree(body, tolerance):
    fast, dense = (sw.small_amplitude_stroke(body, dense=dense) for dense in (False, True))
    assert fast.eigenvalue == pytest.approx(dense.eigenvalue, rel=1e-10)
    assert_allclose(fast.amplitudes, dense.amplitudes, atol=tolerance)
    assert_allclose(
        fast.stroke.angles([0, 0.3]), dense.stroke.angles([0, 0.3]), atol=100 * tolerance
    )


@given(seeds)
def test_banded_and_dense_routes_agree(rng):
    assert_routes_agree(random_swimmer(rng, 3, 40), 1e-8)


@pytest.mark.parametrize(
    "lengths", [[1] * 300, [1, 1e-3, 1], [1e-2, 1e-2, 1, 1, 5], [100, 1, 1, 1, 100]]
)
def test_routes_agree_on_awkward_bodies(lengths):
    assert_routes_agree(sw.Swimmer(len(lengths), lengths), 1e-7)


def test_600_links_against_a_full_eigensolve_in_the_nodes_displacements():
    """The dense route's angles are no reference here: rounding changes their seventh digit."""
    fast, dense = (sw.small_amplitude_stroke(sw.Swimmer(600), dense=d) for d in (False, True))
    assert fast.eigenvalue == pytest.approx(dense.eigenvalue, rel=1e-10)
    after = np.eye(601, k=1)
    mass = (np.diag([2, *[4] * 599, 2]) + after + after.T) / 6
    free = scipy.linalg.null_space(np.vander(np.linspace(-1, 1, 601), 2).T @ mass)
    _, modes = scipy.linalg.eigh(free.T @ (after - after.T) @ free / 2j, free.T @ mass @ free)
    angles = np.diff(free @ modes[:, -1], 2)
    found = fast.amplitudes * np.exp(1j * fast.phases)
    assert_allclose(found / found[300], angles / angles[300], atol=1e-9)


@given(seeds)
def test_the_leading_order_is_the_limit_of_the_exact_dynamics(rng):
    body, sign = random_swimmer(rng, 3), rng.choice([-1, 1])
    errors = []
    for displacement in sign * np.array([1e-5, 1e-7]):
        best = sw.small_amplitude_stroke(body, displacement, period=2.0)
        motion = sw.simulate(body, best.stroke)
        ripple = np.ptp(motion.power) / motion.power.mean()
        errors.append(
            abs(motion.dx / displacement - 1) + abs(motion.energy / best.energy - 1) + ripple
        )
    assert errors[1] < 2e-5
    assert errors[0] / errors[1] == pytest.approx(100, rel=0.05)


@given(seeds)
def test_no_other_small_stroke_is_cheaper(rng):
    body = random_swimmer(rng, 3)
    best = sw.small_amplitude_stroke(body, 1e-8)
    shapes = best.stroke.angles(np.arange(8) / 8)
    rival = sw.simulate(
        body, sw.Stroke.from_samples(shapes + 0.01 * shapes.max() * rng.normal(size=shapes.shape))
    )
    assert rival.energy / rival.dx > best.energy / 1e-8


@pytest.mark.parametrize("ratio", [0.3, 0.99, 1.01, 5])
def test_the_drag_ratio_sets_size_and_sense_only(ratio):
    usual, other = (sw.small_amplitude_stroke(swimmer(6, r)) for r in (2, ratio))
    assert other.eigenvalue == pytest.approx(2 * usual.eigenvalue * abs(ratio - 1) / ratio)
    times = np.linspace(0, 1, 7)
    expected = usual.stroke.angles(times * np.sign(ratio - 1))
    scaled = other.stroke.angles(times) * np.sqrt(abs(ratio - 1)) * np.sign(ratio - 1)
    assert_allclose(scaled, expected, atol=1e-10)


def test_the_first_joint_has_phase_zero():
    assert {sw.small_amplitude_stroke(swimmer(n)).phases[0] for n in range(3, 102)} == {0}


def test_a_very_long_swimmer_reaches_the_limit():
    best = sw.small_amplitude_stroke(swimmer(100_001))
    assert best.eigenvalue * 100_001 == pytest.approx(np.sqrt(3) / 2, rel=1e-8)
    assert_allclose(np.degrees(best.phase_differences), 120, atol=0.01)


def test_units():
    body = sw.Swimmer(7, 3e-6, sw.ResistiveForce(2, 1e-3))
    scaled, plain = (
        sw.small_amplitude_stroke(body, 3e-7, 0.05),
        sw.small_amplitude_stroke(swimmer(7)),
    )
    assert_allclose(scaled.amplitudes, plain.amplitudes, rtol=1e-10)
    assert_allclose(scaled.energy, plain.energy * 1e-3 * 3e-6**3 / 0.05, rtol=1e-10)
    assert_routes_agree(sw.Swimmer(7, 3e6), 1e-12)


def test_the_wave_of_the_appendix():
    size = 0.01
    motion = sw.simulate(swimmer(101), sw.Stroke.sinusoid(size, 2 * np.pi / 3 * np.arange(100)))
    assert motion.dx / size**2 == pytest.approx(0.30222, abs=1e-5)
    assert motion.energy / (101 * size**2) == pytest.approx(2.1930, abs=1e-4)


def test_the_middle_link_that_moves_farthest():
    def yield_of(middle):
        matrix = sw.leading_order(sw.Swimmer(3, np.array([1, middle, 1]) / (2 + middle))).F
        return matrix[0, 1] - matrix[1, 0]

    best = (np.sqrt(10) - 1) / 3
    assert yield_of(best) > max(yield_of(best - 1e-4), yield_of(best + 1e-4))


def test_no_displacement_is_the_straight_swimmer():
    best = sw.small_amplitude_stroke(swimmer(5), 0)
    assert best.energy == best.stroke.largest_angle == 0
