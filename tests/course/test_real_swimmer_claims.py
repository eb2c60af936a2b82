"""Lessons 6, 9, 10 and 11: their hard exercises by other methods, and numbers in their prose."""

import numpy as np
import pytest
from bank import solved
from scipy.integrate import solve_bvp, trapezoid

import swimwidgets as sw
from swimwidgets.course import check


@pytest.mark.parametrize("distance", [3, 10])
def test_two_beads_have_the_drag_of_the_first_reflection(distance):
    drag, pair = solved("bead-model"), np.array([[0.0, 0], [distance, 0]])
    assert drag(pair) == pytest.approx([12 * np.pi / (1 + 1.5 / distance), 0])
    assert drag(pair[:, ::-1]) == pytest.approx([12 * np.pi / (1 + 0.75 / distance), 0])


def test_a_long_row_of_beads_gains_drag_as_the_logarithm_says():
    def length_over_drag(count, direction):
        return 3 * count / solved("bead-model")(3.0 * np.outer(np.arange(count), direction))[0]

    for direction, factor in [([1, 0], 2 * np.pi), ([0, 1], 4 * np.pi)]:
        gain = length_over_drag(80, direction) - length_over_drag(40, direction)
        assert gain == pytest.approx(np.log(2) / factor, rel=0.04)


@pytest.mark.parametrize("waves", [0.5, 1, 1.3, 2])
def test_the_formula_for_recoil_is_the_exact_speed_of_a_small_wave(waves):
    step = 2 * np.pi * waves / 100
    wave = sw.Stroke.sinusoid(0.02 * step, step * np.arange(99))
    endless = 0.02**2 / 2 * 100 / waves
    kept = sw.simulate(sw.Swimmer(100), wave, frames=2).distance / endless
    assert solved("recoil-loss")(waves) == pytest.approx(kept, abs=0.002)


def test_what_recoil_removes_with_one_wave_and_with_two():
    kept = solved("recoil-loss")
    assert kept(1) == pytest.approx(1 - 3 / np.pi**2)
    reply = check("recoil-loss", kept).text
    assert all(f" {100 * (1 - kept(waves)):.0f} %" in reply for waves in (1, 2))


@pytest.mark.parametrize("modulus", [1, 5])
def test_the_thrust_of_a_shaken_filament_from_its_boundary_value_problem(modulus):
    def derivatives(s, y):  # for c_n = ω = 1
        return np.vstack([y[1:], -1j * y[0] / modulus])

    def ends(driven, free):
        return np.array([driven[0] - 1, driven[2], free[2], free[3]])

    s = np.linspace(0, 25, 1001)
    y = solve_bvp(derivatives, ends, s, np.zeros((4, len(s)), complex)).sol(s)
    thrust = -trapezoid((1j * y[0] * y[1].conj()).real / 2, s)
    assert thrust == pytest.approx(2**0.5 / 8, rel=1e-3)
    assert solved("shaken-filament") == pytest.approx(2**0.5 / 8)


@pytest.mark.parametrize(("back", "front", "omega"), [(1, 3, 27**0.5), (2, 3, 2), (1, 5, 20)])
def test_the_speed_of_two_magnets_with_no_spring(back, front, omega):
    field = sw.MagneticDrive([back, front], 1, 0.02, period=2 * np.pi / omega)
    exact = sw.simulate_elastic(sw.Swimmer(2), 0, field).dx * omega / (2 * np.pi)
    below = (12 * back * front - 4 / 3 * omega**2) ** 2 + 25 * omega**2 * (back + front) ** 2
    formula = 12 * 0.02**2 * omega**2 * back * front * (front - back) / below
    assert exact == pytest.approx(formula, rel=2e-3)


def test_the_wave_on_a_filament_decays_as_lesson_10_says():
    slow, fast = sorted((q for q in np.roots([1, 0, 0, 0, 1j]) if q.real > 0), key=np.real)
    assert np.round([slow, fast], 2).tolist() == [0.38 + 0.92j, 0.92 - 0.38j]
    wavelength = 2 * np.pi / slow.imag
    assert round(wavelength, 1) == 6.8 and np.exp(-slow.real * wavelength) < 0.1


def test_the_best_spring_gives_a_phase_step_of_135_degrees():
    motor = sw.JointDrive(sw.Stroke.sinusoid(0.01, [0]), joints=[2])
    stroke = sw.simulate_elastic(sw.Swimmer(3), solved("best-spring"), motor).stroke
    passive, driven = np.fft.rfft(stroke.angles(np.arange(16) / 16), axis=0)[1]
    assert np.degrees(np.angle(driven / passive)) == pytest.approx(135, abs=0.1)
