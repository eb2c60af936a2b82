import numpy as np
import pytest
from hypothesis import given, settings
from numpy.testing import assert_allclose
from support import outcome, seeds, square, swimmer

import swimwidgets as sw
from swimwidgets.physics.shape import Shape
from swimwidgets.physics.swimmer import balance

PI = np.pi
WAVE = sw.Stroke.sinusoid([0.8, 0.6, 0.7], [0, 2, 4])


def slender(n_links, radius=0.02, lengths=1.0, **options):
    return sw.Swimmer(n_links, lengths, sw.SlenderBody(radius, **options))


@pytest.mark.parametrize("n_links", [2, 5, 11])
@pytest.mark.parametrize("p", [30, 100, 300])
def test_a_rod_has_the_drag_of_tirado_and_garcia_de_la_torre(n_links, p):
    drags = slender(n_links, n_links / (2 * p), viscosity=3).resistance(np.zeros(n_links - 1))
    along = 2 * PI * 3 * n_links / (np.log(p) - 0.207 + 0.980 / p - 0.133 / p**2)
    across = 4 * PI * 3 * n_links / (np.log(p) + 0.839 + 0.185 / p + 0.233 / p**2)
    assert_allclose(drags.diagonal()[:2], [along, across], rtol=0.03)


@given(seeds)
def test_the_resistance_is_symmetric_and_positive(rng):
    body = slender(4, 10 ** rng.uniform(-6, -1.3), rng.uniform(0.7, 1.3, 4))
    shape = Shape(body.lengths, rng.uniform(-1.2, 1.2, (1, 3)))
    raw = shape.generalised_forces(body.drag.resist(shape, shape.link_velocities(np.eye(6)[None])))[
        0
    ]
    assert_allclose(raw, raw.T, atol=1e-10)
    assert np.linalg.eigvalsh(raw).min() > 0


def test_it_converges_under_refinement():
    results = [
        outcome(sw.simulate(slender(4, 1e-4, elements=count), WAVE))[[0, 3]]
        for count in (2, 4, 8, 16, 32)
    ]
    changes = abs(np.diff(results, axis=0)) / results[-1]
    assert (changes[1:] < 0.3 * changes[:-1]).all()  # second order
    assert (changes[-1] < 0.002).all()


def test_it_tends_to_resistive_force_theory_as_one_over_the_logarithm():
    local, gaps = sw.simulate(swimmer(4), WAVE), []
    for radius in (1e-3, 1e-6, 1e-11):
        motion = sw.simulate(slender(4, radius, elements=16), WAVE)
        c_t = sw.ResistiveForce.from_fluid(1, 1, radius).tangential
        gaps.append(np.abs([motion.dx / local.dx - 1, motion.energy / (c_t * local.energy) - 1]))
    assert (np.diff(gaps, axis=0) < 0).all()
    assert (gaps[-1] < 2 / np.log(1e11)).all()


@settings(max_examples=5)
@given(seeds)
def test_the_leading_order_is_the_limit_of_its_dynamics(rng):
    body = slender(5, 0.03, rng.uniform(0.6, 1.4, 5))
    best = sw.small_amplitude_stroke(body, 1e-7)
    motion = sw.simulate(body, best.stroke)
    assert_allclose([motion.dx, motion.energy], [1e-7, best.energy], rtol=1e-5)
    bent = Shape(body.lengths, 1e-8 * rng.normal(size=(2, 4)))
    towed = bent.link_velocities(np.eye(1, 7)[None])
    assert_allclose(body.drag._tow(bent), body.drag.resist(bent, towed), rtol=1e-6, atol=1e-15)


@pytest.mark.parametrize(
    ("n_links", "step", "within"), [(3, 132.8, 0.05), (11, 113, 0.5), (101, 120, 6)]
)
def test_the_optimum_is_still_a_wave(n_links, step, within):
    steps = sw.small_amplitude_stroke(slender(n_links)).phase_differences
    assert np.degrees(steps.mean()) == pytest.approx(step, abs=within)


def test_the_large_optimum_beats_that_of_local_drag():
    body = slender(5)
    best = sw.optimal_stroke(body, 0.3, progress=False)
    assert best.converged and sw.simulate(body, best.stroke).distance == pytest.approx(
        0.3, rel=1e-6
    )
    assert np.ptp(best.motion.power) < 1e-3 * best.energy
    borrowed = sw.simulate(body, sw.optimal_stroke(swimmer(5), 0.4).stroke)
    assert sw.optimal_stroke(body, borrowed.distance, progress=False).energy < borrowed.energy


def test_scallop_theorem_and_units():
    back_and_forth = sw.Stroke.polygon([[0, 0.2, 1], [1, -1, 0]])
    assert_allclose(outcome(sw.simulate(slender(4), back_and_forth))[:3], 0, atol=1e-10)
    tiny = sw.simulate(slender(4, 2e-8, 1e-6, viscosity=1e-3), WAVE)
    assert_allclose(
        outcome(tiny) / [1e-6, 1e-6, 1, 1e-21], outcome(sw.simulate(slender(4), WAVE)), atol=1e-8
    )


@pytest.mark.parametrize("frame", [0, 41])
def test_the_fluid_sticks_to_the_body(frame):
    body = slender(4, 0.005)
    motion, inner = (
        sw.simulate(body, WAVE, frames=1001),
        np.array([2.5, 3.5, 4.5, 5.5])[:, None, None] / 8,
    )
    frame = 10 * frame + 1

    def on_body(index):
        return (1 - inner) * motion.nodes[index, :-1] + inner * motion.nodes[index, 1:]

    moving = (on_body(frame + 1) - on_body(frame - 1)) / 0.002
    flow = sw.flow_field(body, WAVE, on_body(frame), motion.times[frame])
    assert abs(flow - moving).max() < 0.01 * abs(moving).max()


def test_no_net_force_or_torque_and_a_dipole_far_away():
    body, time = slender(4), 0.3
    shape = Shape(body.lengths, WAVE.angles(time))
    free = balance(body, shape, WAVE.rates(time)[:, None])
    along, across = body.drag._forces(shape, free.velocities)[0, 0]
    forces = (along + 1j * across) * shape.tangents.T
    places = shape.midpoints.T + shape.tangents.T * (np.arange(8) - 3.5) / 8
    assert abs(forces.sum()) < 1e-12 * abs(forces).sum()
    assert abs((places.conj() * forces).imag.sum()) < 1e-12 * abs(forces).sum()

    ring = np.column_stack([np.cos(np.arange(12) * PI / 6), np.sin(np.arange(12) * PI / 6)])
    near, far = (sw.flow_field(body, WAVE, size * ring, time) for size in (200, 2000))
    assert np.linalg.norm(near) / np.linalg.norm(far) > 99
    swirl = (ring[:, 0] * far[:, 1] - ring[:, 1] * far[:, 0]).mean()  # what a net torque would give
    assert abs(swirl) < 0.01 * abs(far).max()


def test_the_flow_travels_with_the_swimmer():
    body, turning = slender(3), sw.Stroke.polygon([[0, 0], [1.5, 0], [0, 1.5]])
    motion = sw.simulate(body, turning)
    spin = np.array(
        [
            [np.cos(motion.dtheta), np.sin(motion.dtheta)],
            [-np.sin(motion.dtheta), np.cos(motion.dtheta)],
        ]
    )
    point = np.array([0.3, 0.9])
    later = sw.flow_field(body, turning, point @ spin + [motion.dx, motion.dy], 1.2)
    assert_allclose(later, sw.flow_field(body, turning, point, 0.2) @ spin, atol=1e-9)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: slender(3, 0.5), "radius.*0.15.*slender"),
        (lambda: slender(3, -1), "radius"),
        (lambda: slender(1000), "at most 212"),
        (lambda: sw.simulate(slender(3), square(2.2)), "links touch"),
        (lambda: slender(2).resistance([3.13]), "links touch"),
        (lambda: sw.optimal_stroke(slender(26), 1), "at most 25"),
        (lambda: sw.flow_field(swimmer(3), square(1), [0, 1]), "SlenderBody"),
        (lambda: sw.flow_field(slender(3), square(1), [0, 1, 2]), "points"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(sw.SwimError, match=words):
        call()
