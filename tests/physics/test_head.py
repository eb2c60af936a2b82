import numpy as np
import pytest
from hypothesis import given
from numpy.testing import assert_allclose
from support import outcome, random_swimmer, seeds

import swimwidgets as sw
from swimwidgets.physics.drag_check import check_model

HEAD = sw.Sphere(radius=0.5, viscosity=0.25)


@pytest.mark.parametrize(
    ("n_links", "mu"), [(3, 0.0969112120), (11, 0.0633216726), (51, 0.0162137664)]
)
@pytest.mark.parametrize("dense", [False, True])
def test_the_eigenvalue(n_links, mu, dense):
    best = sw.small_amplitude_stroke(sw.Swimmer(n_links, head=HEAD), dense=dense)
    assert best.eigenvalue == pytest.approx(mu, abs=1e-10)


def test_a_five_link_wave_and_its_efficiency():
    wave = sw.Stroke.sinusoid(0.5, -2 * np.pi / 3 * np.arange(4), 2 * np.pi)
    motion = sw.simulate(sw.Swimmer(5, head=HEAD), wave)
    assert_allclose(outcome(motion), [-0.03562066, -0.01234334, 0, 0.7941024], atol=5e-8)
    towing = (5 + 6 * np.pi * 0.25 * 0.5) * motion.distance**2 / (2 * np.pi)
    assert motion.efficiency == pytest.approx(towing / motion.energy)


@given(seeds)
def test_the_optima_agree_for_any_body(rng):
    tail = random_swimmer(rng, 3)
    body = sw.Swimmer(tail.n_links, tail.lengths, tail.drag, sw.Sphere(*rng.uniform(0.1, 2, 2)))
    banded, dense = (sw.small_amplitude_stroke(body, 1e-7, dense=d) for d in (False, True))
    assert_allclose(banded.amplitudes, dense.amplitudes, rtol=1e-6)
    assert sw.simulate(body, banded.stroke).dx == pytest.approx(1e-7, rel=1e-4)
    assert sw.optimal_stroke(body, 1e-7).energy == pytest.approx(banded.energy, rel=1e-4)


def test_a_long_body_and_a_large_stroke():
    assert sw.small_amplitude_stroke(sw.Swimmer(50_001, head=HEAD)).eigenvalue == pytest.approx(
        3**0.5 / 2 / 50_001, rel=1e-4
    )
    body = sw.Swimmer(7, head=HEAD)
    best = sw.optimal_stroke(body, 3, laps="best")
    borrowed = sw.simulate(body, sw.most_efficient_stroke(sw.Swimmer(7)).stroke)
    assert best.converged and best.efficiency > borrowed.efficiency
    assert body._crosses_itself(np.array([[0, 0, 0, 0, 0, 2.9]]))


@pytest.mark.parametrize(("head_radius", "speed"), [(0.5e-6, 176.5e-6), (None, 198.4e-6)])
def test_gray_and_hancocks_sea_urchin_sperm(head_radius, speed):
    amplitude, wavelength, links, water = 4e-6, 24e-6, 80, 1e-3
    x = np.linspace(0, 3 * wavelength, 30_001)
    phases = 2 * np.pi * np.arange(32)[:, None] / 32
    curves = x + 1j * amplitude * np.sin(2 * np.pi * x / wavelength + phases)
    link = 38.5e-6 / links
    directions = []
    for curve in curves:  # the tail starts at its head, and reaches back along the curve
        back = curve[::-1]
        along = np.append(0, np.cumsum(abs(np.diff(back))))
        directions.append(
            np.angle(np.diff(np.interp(link * np.arange(links + 1), along, back)[::-1]))
        )
    stroke = sw.Stroke.from_samples(np.diff(directions, axis=1), period=1 / 35)
    tangential = 2 * np.pi * water / (np.log(2 * wavelength / 0.2e-6) - 0.5)
    head = head_radius and sw.Sphere(head_radius, water)
    motion = sw.simulate(sw.Swimmer(links, link, sw.ResistiveForce(2, tangential), head), stroke)
    assert 35 * motion.distance == pytest.approx(speed, rel=2e-3)


@pytest.mark.parametrize("distance", [1.2, 3])
def test_a_sphere_held_near_a_point_force_feels_faxens_force(distance):
    """A tiny element stands for the point, on a link that leads the head away from it."""
    tiny, a, eta = 1e-4, 1.0, 0.7
    lengths = np.array([tiny, distance - a - tiny / 2])
    body = sw.Swimmer(2, lengths, sw.SlenderBody(1e-5, eta), sw.Sphere(a, eta))
    coupling = body._fluid._coupling(sw.Shape(lengths, np.zeros((1, 1))))[0, :, :, 0].mean(-1)
    near = a / distance
    # Along the line of centres; across it; and the torque of a force across it.
    expected = [[1.5 * near - near**3 / 2, 0], [0, 0.75 * near + near**3 / 4], [0, -a * near**2]]
    assert_allclose(coupling * body.head._drags[:, None], expected, atol=1e-7)


def test_a_head_in_stokes_flow():
    tail = sw.Swimmer(4, [1, 0.7, 1.2, 1], sw.SlenderBody(0.02))
    body = sw.Swimmer(4, tail.lengths, tail.drag, sw.Sphere(0.6, 1))
    check_model(body._fluid, body.lengths)
    alone = 6 * np.pi * 0.6
    assert (
        alone < body.lengthwise_drag < 0.9 * (alone + tail.lengthwise_drag)
    )  # each shelters the other
    small = sw.small_amplitude_stroke(body, 1e-7)
    motion = sw.simulate(body, small.stroke)
    assert_allclose([motion.dx, motion.energy], [1e-7, small.energy], rtol=1e-5)
    wave = sw.Stroke.sinusoid(0.5, [0, 2, 4])
    near, far = (
        np.linalg.norm(sw.flow_field(body, wave, [0.6 * r, 0.8 * r], 0.3)) for r in (1e3, 1e4)
    )
    assert near / far == pytest.approx(100, rel=0.05)  # a dipole: the head's force is counted


@pytest.mark.parametrize("radius", [0.04, 0.1, 3])
def test_the_coupled_drag_is_positive_for_any_head(radius):
    body = sw.Swimmer(3, drag=sw.SlenderBody(0.02, elements=50), head=sw.Sphere(radius, 1))
    assert np.linalg.eigvalsh(body.resistance([0.3, -1])).min() > 0


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: sw.Sphere(0, 1), "radius"),
        (lambda: sw.Swimmer(3, head=0.5), "head must be a Sphere"),
        (lambda: sw.Swimmer(3, drag=sw.SlenderBody(), head=HEAD), "share a fluid"),
        (lambda: sw.Swimmer(3, drag=sw.SlenderBody(), head=sw.Sphere(0.02, 1)), "twice"),
        (
            lambda: sw.Swimmer(3, drag=sw.SlenderBody(), head=sw.Sphere(3, 1)).resistance([0, 2.5]),
            "touches the head",
        ),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(sw.SwimError, match=words):
        call()


def test_the_repr_shows_a_head_only_if_there_is_one():
    assert repr(sw.Swimmer(3, head=HEAD)) == repr(sw.Swimmer(3))[:-1] + f", head={HEAD})"
