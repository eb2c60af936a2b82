"""The right answers of the predictions in lessons 3 to 5, and the numbers in their replies."""

import numpy as np
import pytest

import swimwidgets as sw
from swimwidgets.course import question

PURCELL = sw.Swimmer(3)
TIMES = np.arange(64) / 64


def test_the_small_ellipse_lies_along_the_z_diagonal():
    first, second = sw.small_amplitude_stroke(PURCELL, 0.01).stroke.angles(TIMES).T
    assert np.ptp(first - second) > 2 * np.ptp(first + second)
    assert "Z diagonal" in question("long-axis").answer


def test_twice_the_distance_needs_twice_the_energy():
    near, far = (sw.optimal_stroke(PURCELL, distance).energy for distance in (0.001, 0.002))
    assert far / near == pytest.approx(float(question("double-distance").answer), rel=0.01)


def test_a_drag_ratio_of_5_halves_the_loop_and_keeps_its_form():
    usual, high = (
        sw.small_amplitude_stroke(sw.Swimmer(9, drag=sw.ResistiveForce(ratio)), 0.02)
        for ratio in (2, 5)
    )
    assert high.amplitudes == pytest.approx(usual.amplitudes / 2)
    assert high.phase_differences == pytest.approx(usual.phase_differences)
    assert question("loop-and-drag-ratio").answer == "It shrinks, and keeps its form"


def test_the_sheet_swims_against_its_wave_as_the_amplitude_squared():
    # In the sheet's frame, the distant fluid moves with the wave, towards +x.
    low, high = (sw.taylor_sheet(b).flow(np.array([[0.0, 30.0]]))[0, 0] for b in (0.01, 0.02))
    assert low > 0 and high / low == pytest.approx(4, rel=0.01)
    assert question("sheet-direction").answer == r"Left, with speed $\propto b^2$"


@pytest.mark.parametrize(("n_links", "farthest"), [(21, 10), (3, 90)])
def test_the_phase_step_that_goes_farthest(n_links, farthest):
    def distance(step):
        wave = sw.Stroke.sinusoid(np.radians(10), np.radians(step) * np.arange(n_links - 1))
        return sw.simulate(sw.Swimmer(n_links), wave).distance

    assert max([5, 10, 20, 60, 90, 120, 180], key=distance) == farthest
    assert question("farthest-step").answer == "About 10°"


def test_shorter_links_need_larger_angles():
    few, many = (
        sw.small_amplitude_stroke(sw.Swimmer(n, link_length=1 / n), 1e-4).amplitudes.mean()
        for n in (12, 48)
    )
    assert many / few == pytest.approx(2, rel=0.05)
    assert question("shorter-links").answer == "They increase"


def test_the_enlarged_ellipse_covers_a_tenth_of_a_link():
    ellipse, asked = sw.small_amplitude_stroke(PURCELL, 0.3).stroke, question("large-ellipse")
    assert f"reach {np.degrees(ellipse.largest_angle):.0f}°" in asked.text
    assert asked.answer == f"About {sw.simulate(PURCELL, ellipse).distance:.1f}"


def test_eight_laps_are_cheapest():
    energies = {laps: sw.optimal_stroke(PURCELL, 2, laps=laps).energy for laps in (5, 8, 80)}
    assert min(energies, key=energies.get) == 8
    assert question("number-of-laps").answer.startswith("Eight laps")


def test_the_cheapest_turn_is_a_c_at_the_joint_limit():
    stroke = sw.turning_stroke(PURCELL, np.radians(10)).stroke
    assert np.degrees(stroke.largest_angle) == pytest.approx(90, abs=0.5)
    assert stroke.angles(TIMES).mean(axis=0).prod() > 0.5
    assert question("where-to-turn").answer == "Round a C, touching the limit"
