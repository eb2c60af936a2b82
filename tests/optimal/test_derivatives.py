from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import swimmer

import swimwidgets as sw
from swimwidgets.optimal import local
from swimwidgets.optimal.goals import Cheapest, Multipliers
from swimwidgets.optimal.lagrangian import Iterate, Lagrangian, Problem
from swimwidgets.optimal.penalties import Limits
from swimwidgets.optimal.projection import projected
from swimwidgets.optimal.response import AnyDragResponse, responder
from swimwidgets.optimal.search import Search
from swimwidgets.optimal.series import Loop, series

BODY = swimmer(4, 3, [1, 0.5, 1.5, 1])
SLENDER = sw.Swimmer(4, BODY.lengths, sw.SlenderBody(0.03, viscosity=0.3))
HEADED = [sw.Swimmer(4, BODY.lengths, body.drag, sw.Sphere(0.6, 0.3)) for body in (BODY, SLENDER)]


def random_x(grid, size=0.3, seed=0):
    return size * np.random.default_rng(seed).normal(size=(len(grid.orders), 3))


@pytest.mark.parametrize("centred", [True, False])
@pytest.mark.parametrize(
    "respond",
    [responder(BODY), partial(AnyDragResponse, BODY), responder(SLENDER), *map(responder, HEADED)],
)
def test_gradients_match_differences(centred, respond):
    grid = series(3, centred)
    x, rows = random_x(grid), slice(2 if centred else 3)
    gradients = Loop(respond, grid, x).gradients
    for index, step in enumerate(1e-5 * np.eye(x.size)):
        up, down = (Loop(respond, grid, x + sign * step.reshape(x.shape)) for sign in (1, -1))
        change = np.array(
            [up.energy - down.energy, up.distance - down.distance, up.turn - down.turn]
        )
        assert_allclose(change[rows] / 2e-5, gradients[rows, index], atol=1e-6)


@pytest.mark.parametrize("family", ["centred", "free", "turning"])
@pytest.mark.parametrize("size", [0.1, 1.0])
def test_the_lagrangian_and_its_penalties_match_differences(family, size):
    grid = series(3, family == "centred")
    x = random_x(grid, size, seed=1)
    if size < 1:
        x[grid.orders > 1] /= 20  # within the rule for one lap
    problem = Problem(Cheapest(0.01), Limits(1.0), turning=family == "turning")
    if problem.advance(Loop(responder(BODY), grid, x)) < 0:
        x[grid.sines] *= -1
    multipliers = Multipliers(5.0, 2.0 if family == "free" else 0.0)

    def at(x):
        return Lagrangian(Iterate(problem, Loop(responder(BODY), grid, x)), multipliers)

    here, penalty = at(x), at(x).iterate.penalty
    assert bool(penalty.angles.value) == (len(penalty.curls.excesses) == 2) == (size == 1)
    assert bool(penalty.value) == (size == 1)
    within, left, right, _ = here.half_hessian(len(x))
    half = within.reshape(x.size, -1) + left.T @ right
    for index, step in enumerate(1e-7 * np.eye(x.size)):
        up, down = (at(x + sign * step.reshape(x.shape)) for sign in (1, -1))
        slope = (up.iterate.lagrangian(multipliers) - down.iterate.lagrangian(multipliers)) / 2e-7
        bend = (up.gradient - down.gradient) / 2e-7
        assert slope == pytest.approx(here.gradient[index], abs=1e-6 * abs(here.gradient).max())
        assert_allclose(bend, (half + half.T)[index], atol=1e-6 * abs(half).max())

    within, left, right, _ = here.half_hessian(2)
    assert_allclose(within.reshape(6, 6) + left.T @ right, half[:6, :6])


@pytest.mark.parametrize("family", ["centred", "free"])
def test_the_secant_method_ends_where_newtons_does(family, monkeypatch):
    search = Search(swimmer(13), family, np.pi)
    rough, energies = search.first_guess(1.7), []
    for most_exact in (10**6, 0):
        monkeypatch.setattr(local, "_MOST_EXACT_UNKNOWNS", most_exact)
        energies.append(projected(search.local.continued(rough, 15)).loop.energy)
    assert energies[0] != energies[1] == pytest.approx(energies[0], rel=2e-7)


@pytest.mark.parametrize("body", [BODY, HEADED[0]])
def test_a_hessian_is_the_same_in_blocks_of_samples(body, monkeypatch):
    grid = series(3, centred=False)

    def local_part():
        return Loop(responder(body), grid, random_x(grid)).half_hessian(1, 2.0, 0.5, 7).local

    whole = local_part()
    monkeypatch.setattr("swimwidgets.optimal.series._BLOCK", 30)  # three samples, and a rest
    assert_allclose(local_part(), whole)
