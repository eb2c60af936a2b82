"""The torques at the joints, against closed forms, moment balances and the power."""

import copy
import pickle
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from numpy.testing import assert_allclose, assert_array_equal
from support import random_shapes, random_swimmer, seeds, square, swimmer

import swimwidgets as sw
from swimwidgets.physics.history import for_animation
from swimwidgets.physics.motion import drag_per_length

WAVE = sw.Stroke.sinusoid([0.9, 0.5, 0.7], [0, 2, 3.5], period=1.7)
HEAD = sw.Sphere(0.4, 0.25)
SPRINGS = np.array([3.0, 1.0, 2.0])
MOTOR = sw.JointDrive(sw.Stroke.sinusoid([0.8], [0], 2), [2])
MAGNETS = [0, -0.5, 1, 2]
FIELDS = [
    sw.MagneticDrive(MAGNETS, steady=3, swing=4, period=2),
    sw.SteeredField(MAGNETS, 4, sw.Stroke.sinusoid(0.8, [0], period=2)),
]


class Coupled(sw.DragModel):
    """A user's model, in which each link's sideways motion also loads its neighbours."""

    calls = 0

    def resist(self, shape, velocities):
        self.calls += 1
        loads = velocities * [[1], [2], [1 / 6]]
        loads[..., 1, 1:] -= 0.3 * velocities[..., 1, :-1]
        loads[..., 1, :-1] -= 0.3 * velocities[..., 1, 1:]
        return loads


def assert_close(actual, expected, share):
    assert abs(expected).max() > 0
    assert_allclose(actual, expected, rtol=0, atol=share * abs(expected).max())


def joint_power(motion):
    assert motion.torques.shape == motion.rates.shape == motion.angles.shape
    return (motion.torques * motion.rates).sum(axis=1)


def cross(a, b):
    return (np.conj(a) * b).imag


def film(motion):
    """Complex nodes and their velocities by central differences, without the two end frames."""
    nodes = motion.nodes @ [1, 1j]
    return nodes[1:-1], np.gradient(nodes, motion.times, axis=0)[1:-1]


def torques_on_links(field, motion):
    links = np.diff(film(motion)[0])
    return field.moments * cross(links / abs(links), field.field(motion.times[1:-1]) @ [[1], [1j]])


def moment_balance(motion, field=None):
    """Each joint holds the part of the body beyond it against the drag, and any field."""
    body, (nodes, velocities) = motion.swimmer, film(motion)
    along = np.diff(nodes) / body.lengths
    outer = torques_on_links(field, motion) if field else np.zeros(along.shape)
    torques = np.zeros((len(nodes), body.n_links - 1))
    for joint in range(1, body.n_links):
        moment = outer[:, joint:].sum(axis=1)
        for fraction in 0.5 + np.array([-1, 1]) / 12**0.5:  # Gauss's rule, which is exact here
            point, velocity = (v[:, :-1] + fraction * np.diff(v) for v in (nodes, velocities))
            slip = velocity / along
            per_length = body.drag.tangential * slip.real + 1j * body.drag.normal * slip.imag
            drag = -per_length * along * body.lengths / 2
            moment += cross(point - nodes[:, [joint]], drag)[:, joint:].sum(axis=1)
        if body.head:
            radius, viscosity = body.head.radius, body.head.viscosity
            spin = (np.diff(velocities) / np.diff(nodes)).imag[:, -1]
            offset = radius * along[:, -1]
            drag = -6 * np.pi * viscosity * radius * (velocities[:, -1] + 1j * spin * offset)
            moment += cross(nodes[:, -1] + offset - nodes[:, joint], drag)
            moment -= 8 * np.pi * viscosity * radius**3 * spin
        torques[:, joint - 1] = -moment
    return torques


def test_the_scallop_in_closed_form():
    length, c_t, c_n = 1.3, 0.7, 2.1
    stroke = sw.Stroke.sinusoid([2.0], [0.4], period=3)
    motion = sw.simulate(sw.Swimmer(2, length, sw.ResistiveForce(c_n / c_t, c_t)), stroke)
    half, half_rate = stroke.angles(motion.times) / 2, stroke.rates(motion.times) / 2
    # The hinge recoils along the axis of symmetry, which relieves a fixed hinge's c_n ℓ³ / 3.
    relief = c_n * np.cos(half) ** 2 / (c_t * np.sin(half) ** 2 + c_n * np.cos(half) ** 2) / 4
    assert_close(motion.torques, c_n * length**3 * half_rate * (1 / 3 - relief), 1e-13)


@given(seeds)
def test_each_joint_balances_the_drag_on_one_side_of_it(rng):
    body = random_swimmer(rng)
    body = sw.Swimmer(body.n_links, body.lengths, body.drag, HEAD if rng.random() < 0.5 else None)
    stroke = sw.Stroke.from_samples(random_shapes(rng, body, 3), period=rng.uniform(0.1, 9))
    motion = sw.simulate(body, stroke, frames=4001)
    assert_close(motion.torques[1:-1], moment_balance(motion), 1e-4)


@pytest.mark.parametrize("head", [None, HEAD], ids=["bare", "head"])
@pytest.mark.parametrize("drag", [sw.ResistiveForce(), sw.SlenderBody(0.02, 0.25), Coupled()])
def test_a_torque_is_half_the_slope_of_the_power_for_any_drag(drag, head):
    body, shape = sw.Swimmer(4, drag=drag, head=head), np.array([0.7, -0.4, 1.0])

    def moving(rates):
        return sw.follow(body, [0, 0.1], [shape, shape + 0.1 * rates])

    rates = np.array([1.0, 2.0, -1.5])
    # The power is quadratic in the rates, so a central difference is exact.
    slopes = [(moving(rates + k).power[0] - moving(rates - k).power[0]) / 2 for k in np.eye(3)]
    assert_close(moving(rates).torques[0], np.array(slopes) / 2, 1e-10)
    motion = sw.simulate(body, WAVE)
    assert_close(joint_power(motion), motion.power, 1e-6)


@given(seeds)
def test_at_a_corner_torques_rates_and_power_belong_to_the_side_that_begins(rng):
    body, sides, periods = random_swimmer(rng), rng.integers(2, 13), rng.integers(1, 4)
    corners, period = random_shapes(rng, body, sides), rng.uniform(0.1, 9)
    per_side = rng.integers(1, 12)
    stroke = sw.Stroke.polygon(corners, period)
    motion = sw.simulate(body, stroke, frames=sides * per_side + 1, periods=periods)
    of_sides = (np.roll(corners, -1, axis=0) - corners) * sides / period
    expected = np.vstack([*[of_sides.repeat(per_side, axis=0)] * periods, of_sides[-1]])
    assert_close(motion.rates, expected, 1e-12)
    assert_close(stroke.rates(motion.times[:-1]), expected[:-1], 1e-12)
    assert_close(joint_power(motion), motion.power, 1e-6)


@given(seeds)
def test_a_history_with_uneven_times_that_may_close(rng):
    body, count = random_swimmer(rng), rng.integers(3, 40)
    times = rng.uniform(-1e3, 1e3) + np.cumsum(10 ** rng.uniform(-3, 1, count))
    shapes = random_shapes(rng, body, count)
    shapes[-1] = shapes[rng.choice([0, -1])]
    motion = sw.follow(body, times, shapes)
    moves = np.diff(shapes, axis=0) / np.diff(times)[:, None]
    assert_allclose(motion.rates, [*moves, moves[-1]], rtol=1e-9)
    assert_allclose(joint_power(motion), motion.power, rtol=1e-9)
    resampled = for_animation(motion)
    assert_close(joint_power(resampled), resampled.power, 1e-9)


@pytest.mark.parametrize(
    "made",
    [
        lambda make: sw.simulate(swimmer(4), WAVE, periods=3, frames=20),
        lambda make: sw.simulate(swimmer(4), WAVE, periods=3).first_period(),
        lambda make: sw.simulate(swimmer(500), sw.Stroke.sinusoid(0.2, 2.1 * np.arange(499))),
        lambda make: sw.simulate(swimmer(3), sw.constant_power(swimmer(3), square(1))),
        lambda make: sw.optimal_stroke(swimmer(3), 0.6, period=2, laps=3).motion,
        lambda make: sw.best_frequency(swimmer(3), 1, MOTOR).motion,
        lambda make: make(sw.RecordingExplorer).result.motion,
        lambda make: make(sw.SteeringLab, "advance", [[0, 1], [1, 1]]).result.motion,
    ],
    ids=["periods", "first", "long", "retimed", "laps", "best drive", "recording", "steering"],
)
def test_torques_times_rates_are_the_power(make, made):
    motion = made(make)
    assert_close(joint_power(motion), motion.power, 1e-6)


def test_units_and_symmetries():
    lengths = np.array([1, 0.5, 2, 1.5])
    torques = sw.simulate(sw.Swimmer(4, lengths), WAVE).torques
    tiny = sw.Swimmer(4, 1e-6 * lengths, sw.ResistiveForce(2, 1e-3))
    scale = 1e-3 * 1e-6**3 * 50  # c_t ℓ³ / T
    assert_close(sw.simulate(tiny, WAVE.with_period(1.7 / 50)).torques, scale * torques, 1e-12)
    backwards = sw.simulate(sw.Swimmer(4, lengths), WAVE.reversed())
    assert_close(backwards.torques, -torques[::-1], 1e-12)
    # Numbering the links from the other end changes the sign of every angle.
    renumbered = sw.Stroke.sinusoid([-0.7, -0.5, -0.9], [3.5, 2, 0], period=1.7)
    other_way = sw.simulate(sw.Swimmer(4, lengths[::-1]), renumbered)
    assert_close(other_way.torques, -torques[:, ::-1], 1e-12)


def test_a_joint_that_is_held_still_needs_a_torque_and_a_body_at_rest_none():
    motion = sw.follow(swimmer(3), [0, 1, 2], [[0, 0], [1, 0], [1, 0]])
    assert motion.rates[0, 1] == 0 and motion.torques[0, 1] > 0.1 * motion.torques[0, 0] > 0
    assert not motion.torques[1:].any()


@pytest.mark.parametrize(
    "stroke",
    [sw.Stroke.sinusoid([0.8], [0], 2), sw.Stroke.polygon([[0.8], [-0.8], [0.3]], 2)],
    ids=["smooth", "corners"],
)
@pytest.mark.parametrize("drag", [sw.ResistiveForce(), Coupled()])
def test_a_passive_joint_has_only_its_springs_torque(drag, stroke):
    body = sw.Swimmer(4, drag=drag, head=HEAD)
    motion = sw.simulate_elastic(body, SPRINGS, sw.JointDrive(stroke, [2]))
    assert_close(motion.torques[:, ::2], -(SPRINGS * motion.angles)[:, ::2], 1e-3)
    assert_close(joint_power(motion), motion.power, 1e-5)


def test_the_motor_does_all_the_work_of_a_period():
    motion = sw.simulate_elastic(swimmer(4), SPRINGS, MOTOR)
    supplied = ((motion.torques + SPRINGS * motion.angles) * motion.rates)[:-1, 1]
    assert supplied.mean() * motion.period == pytest.approx(motion.energy, rel=1e-5)


def test_a_torque_drive_is_recovered():
    drive = sw.TorqueDrive([2, 0, 1], [0, 1, 2], period=3)
    motion = sw.simulate_elastic(swimmer(4), SPRINGS, drive)
    assert_close(motion.torques + SPRINGS * motion.angles, drive.torques(motion.times), 1e-4)


@pytest.mark.parametrize("field", FIELDS, ids=["sinusoid", "steered"])
def test_a_field_acts_on_the_links_and_supplies_the_rest_of_the_power(field):
    motion = sw.simulate_elastic(sw.Swimmer(4, head=HEAD), SPRINGS, field, frames=4001)
    # The reference differentiates the solver's path, which is less accurate than the path itself.
    assert_close(motion.torques[1:-1], moment_balance(motion, field), 3e-3)
    nodes, velocities = film(motion)
    spins = (np.diff(velocities) / np.diff(nodes)).imag
    of_field = (torques_on_links(field, motion) * spins).sum(axis=1)
    assert_close(joint_power(motion)[1:-1] + of_field, motion.power[1:-1], 3e-4)
    for twin in (pickle.loads(pickle.dumps(motion)), copy.copy(motion), motion.first_period()):
        assert_array_equal(twin.torques, motion.torques)
        assert not twin.torques.flags.writeable


def test_torques_cost_nothing_until_they_are_read_and_then_once():
    drag = Coupled()
    motion = sw.simulate(sw.Swimmer(4, drag=drag), WAVE, periods=2)
    row = motion.to_dict()
    rebuilt, calls = sw.Motion(**vars(motion)), drag.calls  # it holds only its arguments
    assert motion.torques is motion.torques and drag.calls == calls + 1
    assert not motion.torques.flags.writeable and not motion.rates.flags.writeable
    assert motion.to_dict() == row
    for twin in (rebuilt, replace(motion), pickle.loads(pickle.dumps(motion))):
        assert_array_equal(twin.torques, motion.torques)


@pytest.mark.parametrize("field", FIELDS, ids=["sinusoid", "steered"])
def test_in_a_field_the_drag_is_that_of_each_pieces_velocity(field):
    motion = sw.simulate_elastic(sw.Swimmer(4), SPRINGS, field, frames=4001)
    (nodes, velocities), places = film(motion), np.array([0.1, 0.9])
    along = np.diff(nodes)[..., None]
    slip = (velocities[:, :-1, None] + np.diff(velocities)[..., None] * places) / along
    expected = -(slip.real + 2j * slip.imag) * along
    assert_close(drag_per_length(motion, places)[1:-1], expected, 3e-3)
