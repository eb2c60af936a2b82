import math
from dataclasses import replace

import numpy as np
import pytest
from support import swimmer

import swimwidgets as sw
from swimwidgets.optimal import descent, local, optimum
from swimwidgets.optimal.goals import Cheapest, Multipliers
from swimwidgets.optimal.hessians import ExactHessian
from swimwidgets.optimal.lagrangian import Iterate, Lagrangian
from swimwidgets.optimal.search import Search
from swimwidgets.optimal.stop import Stop


def descend(distance, most_steps=80, cost_to_beat=math.inf, start=0.1):
    """From a wave of three links that covers `start`, and is not quite optimal."""
    search = Search(swimmer(3), "centred", np.pi)
    loop = search.local.loop(search.first_guess(start).harmonics[:2], 15)
    here = Lagrangian(Iterate(search.problem(Cheapest(distance)), loop), Multipliers(1.5))
    return descent.descend(here, ExactHessian.at, 1e-12, most_steps, cost_to_beat)


def test_each_way_for_a_descent_to_end(monkeypatch):
    arrived = descend(0.2)
    assert arrived.stop is Stop.CONVERGED
    assert descend(0.2, most_steps=2).stop is Stop.OUT_OF_STEPS
    assert descend(0.32).stop is Stop.OUT_OF_REACH
    assert descend(0.2, cost_to_beat=arrived.cost - 0.1).stop is Stop.BEATEN
    monkeypatch.setattr(Iterate, "moved", lambda self, change: None)  # as if links would touch
    assert descend(0.2).stop is Stop.NO_WAY_DOWN


def test_a_descent_that_fails_keeps_the_best_feasible_stroke(monkeypatch):
    def uphill(here, step):
        return here.iterate.moved(0.2 * here.iterate.loop.x), 1.0

    search = Search(swimmer(3), "centred", np.pi)
    start = search.first_guess(0.1)
    monkeypatch.setattr(descent, "_line_search", uphill)
    here = Lagrangian(start.iterate, start.multipliers)
    found = descent.descend(here, ExactHessian.at, 0, 3)
    assert found.stop is Stop.OUT_OF_STEPS and found.iterate is start.iterate


def test_an_ordinary_optimum_names_no_limit():
    assert sw.optimal_stroke(swimmer(5), 0.5).stop_reason == Stop.CONVERGED.value
    assert sw.most_efficient_stroke(swimmer(5)).stop_reason == Stop.CONVERGED.value
    assert "need not move" in sw.optimal_stroke(swimmer(5), 0).stop_reason


def test_the_limits_that_hold_a_stroke_are_named():
    bounded = sw.optimal_stroke(swimmer(5), 1, max_angle=np.pi / 4, laps=2)
    assert bounded.converged and bounded.stop_reason.endswith("by the joint limit of 45°.")
    curled = sw.optimal_stroke(swimmer(11), 2.8)
    assert "one lap" in curled.stop_reason and "joint limit" not in curled.stop_reason


def test_a_result_that_has_not_converged_says_why(monkeypatch):
    corners = sw.optimal_stroke(swimmer(101), 20)
    assert not corners.converged and corners.stop_reason.startswith(Stop.UNRESOLVED.value)

    monkeypatch.setattr(local, "_EXACT_TOLERANCE", 0)
    monkeypatch.setattr(local, "_MOST_EXACT_STEPS", 6)
    best = sw.optimal_stroke(swimmer(3, 2.1), 0.25)
    assert not best.converged and best.distance == pytest.approx(0.25, rel=1e-6)
    assert best.stop_reason in (Stop.OUT_OF_STEPS.value, Stop.NO_WAY_DOWN.value)


def test_a_disagreement_with_simulate_is_reported(monkeypatch):
    def simulate(*arguments):
        motion = sw.simulate(*arguments)
        return replace(motion, dtheta=1e-5)

    monkeypatch.setattr(optimum, "simulate", simulate)
    best = sw.most_efficient_stroke(swimmer(3))
    assert not best.converged and best.stop_reason == Stop.UNCONFIRMED.value


def test_the_reason_is_in_neither_the_repr_nor_the_released_arguments():
    best = sw.optimal_stroke(swimmer(3), 0.1)
    assert repr(sw.Optimum(best.motion, True, False)) == repr(best)
