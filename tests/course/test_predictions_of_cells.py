"""The right answers of the predictions in lessons 6, 7 and 8, and the claims in their replies."""

import numpy as np
import pytest

import swimwidgets as sw
from swimwidgets.course import question


def bacterium(head=0.6):
    helix = sw.Helix(0.2, 2.3, 7, sw.ResistiveForce(2, 1.25e-3))
    return sw.corkscrew(helix, sw.Sphere(head, 1e-3), 2 * np.pi * 150)


def test_the_optimum_in_real_water_is_another_ellipse():
    swimmer = sw.Swimmer(3, drag=sw.SlenderBody(radius=0.02))
    real, local = (sw.small_amplitude_stroke(each, 1e-4) for each in (swimmer, sw.Swimmer(3)))
    assert real.amplitudes[0] > 1.05 * local.amplitudes[0]
    # The search over loops of any form does no better than the ellipse.
    assert sw.optimal_stroke(swimmer, 1e-4).energy == pytest.approx(real.energy, rel=1e-3)
    assert question("stroke-in-real-water").answer == "A different ellipse"


def test_a_swimmers_flow_decays_as_the_inverse_square():
    cell = sw.Swimmer(8, drag=sw.SlenderBody(radius=0.02), head=sw.Sphere(radius=1, viscosity=1))
    flows = sw.flow_field(cell, sw.Stroke.sinusoid(0.3, np.arange(7)), [[1e4, 0], [1e5, 0]])
    near, far = np.linalg.norm(flows, axis=-1)
    assert question("distant-flow").answer == f"As $1/d^{round(np.log10(near / far))}$"


def test_the_distance_of_a_crawler_rises_to_a_limit():
    recording = sw.synthetic_recording()
    beat = recording.stroke()
    crawlers = (sw.Swimmer(recording.n_links, drag=sw.ResistiveForce(10**k)) for k in range(1, 6))
    distances = [sw.simulate(crawler, beat).distance for crawler in crawlers]
    assert distances == sorted(distances)
    assert distances[-1] == pytest.approx(distances[-2], rel=0.01)
    assert question("crawling-distance").answer == "It rises to a limit"


def test_a_bacterium_advances_a_tenth_of_its_pitch():
    cell = bacterium()
    assert round(2 * np.pi * cell.speed / cell.tail_rate / cell.helix.pitch, 1) == 0.1
    assert question("advance-per-turn").answer == "A tenth of the pitch"


def test_the_viscous_torques_of_head_and_helix_cancel():
    cell = bacterium()
    _, torque = cell.helix.propulsion_matrix @ [cell.speed, cell.tail_rate]
    head = cell.tail_rate - cell.motor_rate  # in the helix's sense of rotation
    assert head < 0 and torque == pytest.approx(-8 * np.pi * 1e-3 * 0.6**3 * head)
    assert question("head-motion").answer == "Yes, the opposite way"


def test_a_cell_with_a_tiny_head_hardly_swims():
    assert bacterium(head=0.02).speed < 0.001 * bacterium().speed
    assert question("head-size").answer == "It nearly vanishes"


def test_swimming_adds_half_the_peclet_number_to_the_uptake():
    peclet = 30 * 1 / 1000
    assert question("swimming-and-food").answer == f"About {100 * peclet / 2:g} %"


def test_the_typical_distance_after_forty_runs():
    walks = sw.run_and_tumble(1, 40, 30, 1)
    typical = np.sqrt(walks.mean_square_theory[-1])
    assert question("cloud-size").answer == f"{round(typical, -1):.0f} µm"


def test_the_drift_when_the_best_runs_last_three_times_as_long_as_the_worst():
    bias = (3 - 1) / (3 + 1)
    walks = sw.run_and_tumble(1, 40, 30, 1, bias=bias)
    assert question("drift-speed").answer == f"{walks.drift_velocity:.0f} µm/s"
    assert "along the gradient" in question("drift-speed").options[f"{bias * 30:.0f} µm/s"]
