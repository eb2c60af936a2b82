"""The answers to the predictions of lessons 9 to 11, from the solver."""

import numpy as np
import pytest
from test_claims import SPERM_C_T, cells, divided_tail, sperm_speed

import swimwidgets as sw
from swimwidgets.course import film, question


@pytest.mark.parametrize("radius", [0.3, 1, 3])
def test_with_a_head_the_cheapest_stroke_bends_most_near_the_tip(radius):
    best = sw.small_amplitude_stroke(sw.Swimmer(11, head=sw.Sphere(radius, 0.25)), 0.05)
    amplitudes = abs(best.stroke.harmonics[1])  # from the tip to the head
    assert amplitudes.argmax() <= 2 and amplitudes[0] > 2 * amplitudes[-1]
    assert question("bending-with-a-head").answer == "Near the tail's tip"


def test_the_speed_falls_by_more_than_the_drag_ratio():
    lower, usual = (sperm_speed(40, sw.ResistiveForce(ratio, SPERM_C_T)) for ratio in (1.6, 2))
    assert 1 - lower / usual == pytest.approx(0.35, abs=0.015)
    assert question("smaller-drag-ratio").answer == "By about 35 %"


@pytest.mark.parametrize(("name", "true_ratio"), [("sperm", 1.8), ("mystery", 1.55)])
def test_a_fit_with_no_head_is_too_low(name, true_ratio):
    assert sw.fit_drag_ratio(sw.read_recording(film(name)).stroke()) < true_ratio - 0.04
    assert question("forgotten-head").answer == "Too low"


def test_the_film_of_lesson_9_has_positive_phase_steps_as_our_waves_do():
    (source,) = (cell.source for cell in cells(9) if "positions = film" in cell.source)
    scope = {"sw": sw, "film": film}
    exec(source, scope)
    first = scope["recording"].stroke().harmonics[1]
    assert (np.angle(first[1:] / first[:-1]) > 0).all()


def test_a_very_soft_spring_gives_almost_no_distance():
    motor = sw.JointDrive(sw.Stroke.sinusoid(1.0, [0]), joints=[2])
    soft, usual = (sw.simulate_elastic(sw.Swimmer(3), spring, motor) for spring in (0.01, 1))
    assert soft.distance < 0.03 * usual.distance
    assert np.ptp(soft.angles[:, 0]) > np.ptp(usual.angles[:, 0])
    assert question("soft-spring").answer == "It almost vanishes"


def test_the_wave_on_a_long_filament_decays():
    cell = sw.Swimmer(40, head=sw.Sphere(4, 0.25))
    motor = sw.JointDrive(sw.Stroke.sinusoid(0.05, [0]), joints=[39])
    motion = sw.simulate_elastic(cell, sw.filament_stiffness(cell, sperm_number=15), motor)
    amplitudes = np.ptp(motion.angles, axis=0)[:-1]  # from the tip to the motor
    assert (np.diff(amplitudes[::6]) > 0).all() and amplitudes[10] < 0.1 * amplitudes[-1]
    assert question("shaken-end").answer == "A wave that decays"


def test_twice_a_high_frequency_gives_about_40_percent_more_speed():
    cell, motor = divided_tail(16), sw.JointDrive(sw.Stroke.sinusoid(0.6, [0]), [144])
    slower, faster = (
        sw.linear_response(cell, sw.filament_stiffness(cell, sperm_number=number), motor).distance
        for number in (20, 20 * 2**0.25)
    )
    assert 2 * faster / slower == pytest.approx(1.4, abs=0.1)
    assert question("faster-motor").answer == "It rises by about 40 %"


def test_two_equal_magnets_never_bend_their_joint():
    motion = sw.simulate_elastic(sw.Swimmer(2), 10, sw.MagneticDrive([1, 1], 28, 28, period=1 / 3))
    assert motion.distance < 1e-6 and abs(motion.angles).max() < 1e-6
    assert question("second-magnet").answer == "It does not swim"


def test_a_very_fast_field_gives_almost_no_speed():
    usual, fast = (
        sw.simulate_elastic(sw.Swimmer(2), 10, sw.MagneticDrive([0, 1], 28, 28, 1 / f)).distance * f
        for f in (10, 1000)
    )
    assert fast < 0.01 * usual
    assert question("faster-field").answer == "It falls to zero"
