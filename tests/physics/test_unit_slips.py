"""Input in the wrong unit gets a warning, and the same input in the right one gets none."""

import warnings
from contextlib import suppress

import numpy as np
import pytest
from marching import SINE
from support import square

import swimwidgets as sw

CELL = sw.Swimmer(5, head=sw.Sphere(1, 0.25))
WATER = sw.ResistiveForce.from_fluid(1e-3, 50e-6, 0.2e-6)


def motor(amplitude=0.5, period=1.0):
    return sw.JointDrive(SINE(amplitude, [0], period), [4])


def springs(**options):
    return sw.filament_stiffness(CELL, sperm_number=4, **options)


SLIPS = {
    "bends by 10 rad": (lambda size: sw.simulate_elastic(CELL, 50, motor(size)), 10, 0.2),
    "bends by 30 rad": (lambda size: sw.linear_response(CELL, 50, motor(size)), 30, 0.5),
    "field turns by 45 rad": (
        lambda size: sw.linear_response(CELL, 50, sw.SteeredField(np.ones(5), 1, SINE(size, [0]))),
        45,
        0.8,
    ),
    "viscosity is 0.25": (lambda eta: sw.Swimmer(5, 1e-5, WATER, sw.Sphere(1e-6, eta)), 0.25, 1e-3),
    "viscosity is 0.001": (lambda eta: sw.Swimmer(5, head=sw.Sphere(1, eta)), 1e-3, 0.8),
    "radius is 1,": (lambda radius: sw.Swimmer(5, 1e-5, WATER, sw.Sphere(radius, 1e-3)), 1, 1e-6),
    "viscosity is 0.001, but the tail's drag, c_t = 1,": (
        lambda head: sw.corkscrew(sw.Helix(0.2, 2.2, 7), sw.Sphere(*head), 100),
        (1e-6, 1e-3),
        (1, 0.8),
    ),
    "radius is 0.6,": (
        lambda size: sw.corkscrew(sw.Helix(2e-7, 2e-6, 7e-6, WATER), sw.Sphere(size, 1e-3), 100),
        0.6,
        0.6e-6,
    ),
    "only 50 radii long": (lambda a: sw.ResistiveForce.from_fluid(1, 0.1, a), 2e-3, 0.5e-3),
    "sperm number 4 at a period of 1, .* makes it 9.73": (
        lambda made_for: sw.simulate_elastic(CELL, springs(period=made_for), motor(period=1 / 35)),
        1,
        1 / 35,
    ),
    "sperm number 4 at a period of 0.02": (
        lambda made_for: sw.linear_response(CELL, springs(period=made_for), motor()),
        0.02,
        0.5,
    ),
}


@pytest.mark.parametrize("words", SLIPS)
def test_a_slip_is_named_at_the_users_line(words):
    call, slip, meant = SLIPS[words]
    with pytest.warns(sw.SwimWarning, match=words) as caught, suppress(sw.SwimError):
        call(slip)
    assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings(action="error"):
        call(meant)


def test_the_figures_that_are_given_for_a_thick_rod():
    def rod(radii):
        return sw.Swimmer(3, 1 / 3, sw.SlenderBody(1 / radii))

    drags = [rod(radii).resistance([0, 0]) for radii in (100, 200, 10_000)]
    assert [R[1, 1] / R[0, 0] for R in drags] == pytest.approx([1.58, 1.63, 1.79], abs=0.006)
    thin = sw.simulate(sw.Swimmer(3, 1 / 3), square(1, 1)).distance
    excess = [thin / sw.simulate(rod(radii), square(1, 1)).distance for radii in (50, 100, 200)]
    assert excess == pytest.approx([1.5, 1.4, 1.3], abs=0.05)


def test_springs_are_a_plain_array_and_a_sweep_of_the_period_is_no_slip():
    assert type(springs()) is np.ndarray and not springs().flags.writeable
    with warnings.catch_warnings(action="error"):
        swept = sw.simulate_elastic(CELL, springs().copy(), motor(period=1 / 35))
        best = sw.best_frequency(CELL, springs(), motor(period=1 / 35))
    assert 0 < swept.distance < best.distance
