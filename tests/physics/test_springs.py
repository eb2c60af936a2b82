import numpy as np
import pytest
from hypothesis import given, settings
from marching import REFERENCE, SINE, march
from numpy.testing import assert_allclose
from scipy.optimize import minimize
from support import outcome, seeds, swimmer

import swimwidgets as sw
from swimwidgets.physics.elastic import settle
from swimwidgets.physics.elastic.collocation import continued
from swimwidgets.physics.elastic.equations import Equations
from swimwidgets.physics.elastic.motion import totals
from swimwidgets.physics.elastic.straight import relaxation_rates
from swimwidgets.physics.stroke import Smooth

WIGGLE = sw.JointDrive(SINE(1, [0]), [2])


def figures(motion):
    return np.array([motion.distance, motion.dtheta, motion.energy])


@pytest.mark.parametrize(("body", "stiffness", "drive", "distance", "energy"), REFERENCE)
def test_reference_values(body, stiffness, drive, distance, energy):
    motion = sw.simulate_elastic(body, stiffness, drive)
    assert_allclose(figures(motion), [distance, 0, energy], rtol=3e-7, atol=1e-7)


def random_case(rng):
    links = int(rng.integers(3, 7))
    head = sw.Sphere(rng.uniform(0.2, 1), 0.25) if rng.integers(2) else None
    body = sw.Swimmer(
        links, rng.uniform(0.7, 1.4, links), sw.ResistiveForce(rng.uniform(1.3, 4)), head
    )
    stiffness = sw.filament_stiffness(body, sperm_number=rng.uniform(2, 5))
    size = stiffness.mean()
    drives = [
        sw.JointDrive(
            sw.Stroke.from_samples(rng.uniform(-1.5, 1.5, (4, 1))), [rng.integers(1, links)]
        ),
        sw.TorqueDrive(size * rng.uniform(0, 1.5, links - 1), rng.uniform(0, 6, links - 1)),
        sw.MagneticDrive(rng.uniform(-0.3, 1, links), 3 * size, size * rng.uniform(1, 8)),
    ]
    return body, stiffness, drives[rng.integers(3)]


@settings(max_examples=8)
@given(seeds)
def test_it_is_where_marching_ends_and_the_power_put_in_is_dissipated(rng):
    case = random_case(rng)
    assert_allclose(figures(sw.simulate_elastic(*case)), march(*case), rtol=1e-6, atol=2e-8)


@pytest.mark.parametrize(
    "case",
    [
        (swimmer(3), 1, sw.MagneticDrive([0, 0, -1], 4, 4)),  # it must turn round first
        (swimmer(4), 1, sw.MagneticDrive([1, 0, 0, -1.5], 8, 3)),  # it buckles, to one of two sides
        (swimmer(2), 0.3, sw.MagneticDrive([-1, 1.2], 4, 2, 100)),  # and does so in a slow field
        (swimmer(4), 3, sw.JointDrive(sw.Stroke.polygon([[1], [-0.5]], durations=[1, 3]), [3])),
        (sw.Swimmer(3, drag=sw.SlenderBody(elements=2), head=sw.Sphere(0.4, 1)), 9, WIGGLE),
    ],
)
def test_awkward_cases_settle_where_marching_does(case):
    assert_allclose(figures(sw.simulate_elastic(*case)), march(*case, 1e-8), rtol=1e-6, atol=1e-7)


@pytest.mark.parametrize(
    ("stiffness", "moments", "strength", "period", "odd_harmonics"),
    [
        (
            8.3,
            [0.043, -0.191, 0.578],
            16.214,
            0.7667,
            [-3.065j, 0.386 - 0.773j, 0.363 - 0.258j, 0.268 - 0.028j],
        ),
        (1.434, [0.68, -0.384, 0.917, 0.384, 0.916], 9.7, 0.8572, [-3.08j, -0.122 - 0.084j]),
    ],
)
def test_a_stable_motion_that_the_body_only_passes_is_not_taken_for_its_own(
    stiffness, moments, strength, period, odd_harmonics
):
    harmonics = np.zeros((2 * len(odd_harmonics), 1), complex)
    harmonics[1::2, 0] = odd_harmonics
    field = sw.SteeredField(moments, strength, Smooth(harmonics, period))
    case = swimmer(len(moments)), stiffness, field
    assert_allclose(figures(sw.simulate_elastic(*case)), march(*case, 1e-4), rtol=1e-3, atol=1e-3)


@pytest.mark.parametrize("second_harmonic", [0, 0.3])  # solved on half of a period, and on all
def test_a_continued_motion_is_right_to_first_order(second_harmonic):
    def case(change):
        harmonics = np.array([[0], [-1j], [second_harmonic], [0.2 + change]])
        return swimmer(4), 3, sw.SteeredField([0, 0, 1, 1], 9, Smooth(harmonics, 1 + change))

    here, *nearby = (Equations(*case(change)) for change in (0, 1e-3, -1e-3))
    orbit = settle.settled(here)
    assert orbit.is_half == (second_harmonic == 0)
    above, below = map(totals, nearby, continued(here, orbit, nearby))
    solved = [figures(sw.simulate_elastic(*case(change))) for change in (1e-3, -1e-3)]
    assert_allclose(np.abs(above) - np.abs(below), (solved[0] - solved[1])[::2], rtol=1e-3)


def test_with_no_field_the_stroke_replays_the_motion():
    body, stiffness, drive, *_ = REFERENCE[2]
    motion = sw.simulate_elastic(body, stiffness, drive)
    replay = sw.simulate(body, motion.stroke)
    assert_allclose(outcome(replay), outcome(motion), rtol=1e-6, atol=1e-7)
    assert_allclose(replay.nodes, motion.nodes, atol=1e-5)
    assert_allclose(replay.power, motion.power, rtol=1e-3)


@pytest.mark.parametrize("stiffness", [0.2, 1, 7])
def test_the_closed_forms_at_leading_order(stiffness):
    size, omega, k, m = 1e-4, 2 * np.pi, stiffness, 4
    w = 16 * omega / (81 * k)
    below = omega**4 / 144 + (k**2 + k * m / 2 + 25 * m**2 / 256) * omega**2 + 9 * (k * m) ** 2 / 16
    for body, drive, distance in [
        (swimmer(3), sw.JointDrive(SINE(size, [0]), [2]), 55 * np.pi / 1296 * w / (1 + w**2)),
        (
            swimmer(2),
            sw.MagneticDrive([0, 1], m, size * m),
            3 * np.pi / 32 * k * m**2 * omega / below,
        ),
    ]:
        linear, exact = sw.linear_response(body, k, drive), sw.simulate_elastic(body, k, drive)
        assert_allclose([linear.displacement, exact.dx], distance * size**2, rtol=1e-6)
        assert linear.energy == pytest.approx(exact.energy, rel=1e-6)
        assert_allclose(linear.stroke.angles([0.3]), exact.stroke.angles([0.3]), atol=1e-4 * size)


@pytest.mark.parametrize(("n_links", "factor"), [(3, 486.000), (10, 500.522), (101, 500.564)])
def test_a_free_filament_relaxes_as_a_beam(n_links, factor):
    body = swimmer(n_links)
    stiffness = sw.filament_stiffness(body, bending_modulus=3)
    rates = relaxation_rates(Equations(body, stiffness, sw.TorqueDrive(1, np.zeros(n_links - 1))))
    assert rates[0] * 2 * n_links**4 / 3 == pytest.approx(factor, abs=6e-4)


def test_a_stiff_chain_tends_to_the_rigid_one():
    drive = sw.JointDrive(SINE(1, [0, 1.5]), [1, 3])
    rigid = sw.simulate(swimmer(4), SINE([1, 0, 1], [0, 0, 1.5]))
    assert_allclose(outcome(sw.simulate_elastic(swimmer(4), 1e9, drive)), outcome(rigid), atol=1e-6)
    whole = sw.JointDrive(rigid.stroke, [1, 2, 3])
    assert_allclose(outcome(sw.simulate_elastic(swimmer(4), 0, whole)), outcome(rigid), atol=1e-6)


def test_a_uniform_magnetic_filament_goes_nowhere():
    motion = sw.simulate_elastic(swimmer(7), 5, sw.MagneticDrive(np.ones(7), 10, 20))
    assert motion.distance < 1e-9 < 0.1 < motion.stroke.largest_angle


def test_convergence_in_n_at_a_fixed_sperm_number():
    def distance(n_links):
        body = sw.Swimmer(n_links, 1 / n_links)
        place = np.arange(1, n_links) / n_links
        stiffness = sw.filament_stiffness(body, sperm_number=4)
        drive = sw.TorqueDrive(0.3 * np.sin(np.pi * place), 5 * place)
        return sw.simulate_elastic(body, stiffness, drive).distance

    coarse, middle, fine = map(distance, (11, 33, 99))
    assert (coarse - middle) / (middle - fine) == pytest.approx(9, rel=0.15)


def test_any_units_will_do():
    length, drag, time = 3e-6, 2e-3, 0.02
    torque = drag * length**3 / time
    body = sw.Swimmer(6, length, sw.ResistiveForce(2, drag), sw.Sphere(length, 0.25 * drag))
    plain = sw.Swimmer(6, head=sw.Sphere(1, 0.25))
    moments = np.array([0, 0, 0, 0, 1, 1])
    scaled = sw.simulate_elastic(
        body, 10 * torque, sw.MagneticDrive(moments * torque, 30, 30, time)
    )
    expected = sw.simulate_elastic(plain, 10, sw.MagneticDrive(moments, 30, 30))
    assert_allclose(outcome(scaled) / [length, length, 1, torque], outcome(expected), atol=1e-6)


def test_no_stable_state_and_no_rest_are_errors(monkeypatch):
    with pytest.raises(sw.SwimError, match="no stable motion"):
        sw.simulate_elastic(swimmer(3), 1, sw.MagneticDrive([0, 0, -1], 4, 0))
    with pytest.raises(sw.SwimError, match="tiny disturbance decides"):
        sw.simulate_elastic(swimmer(2), 1, sw.MagneticDrive([0, 1], 0, 5, period=100))
    monkeypatch.setattr(settle, "_MOST_PERIODS", 8)
    with pytest.raises(sw.SwimError, match="never settles"):
        sw.simulate_elastic(swimmer(5), 1, sw.TorqueDrive(30, np.arange(4)))


def test_a_body_with_no_net_moment_settles_however_slowly_it_turns():
    def settled(swing, period=1):
        return sw.simulate_elastic(
            swimmer(3), 5, sw.MagneticDrive([0.1, 0.2, -0.3], 3, swing, period)
        )

    def energy(y):
        directions = y[0] + np.array([-y[1], 0, y[2]])
        return 2.5 * (y[1:] ** 2).sum() - 3 * np.cos(directions) @ [0.1, 0.2, -0.3]

    motion = settled(1e-3)
    state = np.append(motion.poses[0, 2], motion.angles[0])
    assert_allclose(state, minimize(energy, state.round(1), tol=1e-10).x, atol=1e-3)
    assert abs(np.sin(state[0])) > 0.9  # across the field, which then bends it most


def test_magnets_on_every_link_need_no_spring():
    field = sw.MagneticDrive([0.3, 1], 4, 4)
    none, feeble = (sw.simulate_elastic(sw.Swimmer(2), k, field).dx for k in (0, 1e-6))
    assert none == pytest.approx(feeble, rel=1e-5) and none > 0.1
    with pytest.raises(sw.SwimError, match="no springs"):
        sw.simulate_elastic(sw.Swimmer(2), 0, sw.MagneticDrive([0, 1], 4, 4))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: sw.simulate_elastic(swimmer(3), -1, WIGGLE), "stiffness.*from 0 up"),
        (lambda: sw.simulate_elastic(swimmer(3), [1, 1, 1], WIGGLE), "each of the 2 joints"),
        (lambda: sw.simulate_elastic(swimmer(3), 0, WIGGLE), "no springs"),
        (lambda: sw.simulate_elastic(swimmer(3), [0, 5], WIGGLE), "no springs"),
        (lambda: sw.simulate_elastic(swimmer(2), 1, WIGGLE), "no joint 2"),
        (lambda: sw.simulate_elastic(swimmer(3), 1, WIGGLE.stroke), "JointDrive"),
        (lambda: sw.simulate_elastic(swimmer(152), 1, WIGGLE), "at most 151"),
        (lambda: sw.simulate_elastic(swimmer(3), 1, sw.TorqueDrive(1, [0])), "1 torques"),
        (lambda: sw.simulate_elastic(swimmer(3), 1, sw.MagneticDrive([1], 1, 1)), "3 numbers"),
        (lambda: sw.JointDrive(WIGGLE.stroke, [0]), "joints"),
        (lambda: sw.JointDrive(SINE(1, [0, 1]), [2, 2]), "2 different"),
        (lambda: sw.MagneticDrive([1, 1], 1, 1, period=0), "period"),
        (lambda: sw.filament_stiffness(swimmer(3)), "either"),
        (lambda: sw.SteeredField([0, 1], 1, SINE(1, [0, 1])), "heading.*one column"),
        (lambda: sw.SteeredField([0, 1], -1, SINE(1, [0])), "strength"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(sw.SwimError, match=words):
        call()
