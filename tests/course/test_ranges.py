"""The exercises that accept a range: at each end of it, the solver gives what the text demands."""

import numpy as np
import pytest
from bank import NUMERICAL, solved
from scipy.optimize import minimize_scalar

import swimwidgets as sw
from swimwidgets.course import check, question, solution

#: As release b3e721a accepted them, found by bisection.
RELEASED = {
    "backwards": (0.01296864, 0.7495815),
    "beads": (88.18807, 91.81193),
    "best-head": (0.4624865, 0.5471869),
    "best-spring": (1.205485, 1.277814),
    "crawling-limit": (3.936508, 4.064516),
    "fastest-field": (2.782529, 2.949481),
    "find-the-persistence": (0.6702101, 0.6859386),
    "grip": (6.659504, 7.505690),
    "heavy-head": (8.320179, 8.659744),
    "how-thin": (0.0008209318, 0.001551897),
    "no-spring": (0.3284252, 0.3382779),
}


@pytest.mark.parametrize("name", RELEASED)
def test_a_range_is_the_released_one(name):
    assert question(name).accept == pytest.approx(RELEASED[name], rel=1e-6)


def distance_with_a_spring(stiffness):
    motor = sw.JointDrive(sw.Stroke.sinusoid(0.1, [0]), [2])
    return sw.linear_response(sw.Swimmer(3), stiffness, motor).displacement


def speed_in_a_field(frequency, moments=(0, 1), strength=9, stiffness=4):
    field = sw.MagneticDrive(moments, strength, 0.1, 1 / frequency)
    return frequency * sw.linear_response(sw.Swimmer(2), stiffness, field).displacement


def top_speed_with_no_spring(ratio):
    def slowness(log_frequency):
        return -speed_in_a_field(np.exp(log_frequency), [ratio, 1], 1, 0)

    return -minimize_scalar(slowness, bounds=(-6, 2)).fun


@pytest.mark.parametrize(
    ("name", "quantity"),
    [
        ("best-spring", distance_with_a_spring),
        ("fastest-field", speed_in_a_field),
        ("no-spring", top_speed_with_no_spring),
    ],
)
def test_a_closed_form_is_the_solvers_maximum(name, quantity):
    low, high = map(quantity, question(name).accept)
    assert low == pytest.approx(high, rel=1e-6) and quantity(question(name).answer) > high


def test_the_heavy_head_halves_the_speed():
    loaded = sw.Swimmer(40, head=sw.Sphere(question("heavy-head").answer, 0.25))
    assert loaded.lengthwise_drag == pytest.approx(2 * sw.Swimmer(40).lengthwise_drag)


@pytest.mark.parametrize("name", NUMERICAL)
def test_a_solution_shows_a_number_that_passes(name):
    shown = solution(name).text.rpartition("**Answer:** ")[2].removesuffix(question(name).unit)
    value = float(shown.replace("−", "-"))
    assert check(name, value) and value == pytest.approx(solved(name), rel=0.03)
