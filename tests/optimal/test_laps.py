from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from numpy.testing import assert_allclose
from support import outcome, random_swimmer, seeds, slow_swim, swimmer

import swimwidgets as sw
from swimwidgets.physics.stroke import Smooth


def test_laps_cost_their_square_times_one():
    best = sw.optimal_stroke(swimmer(5), -1.5, period=2, laps=3)
    assert (best.laps, best.stroke.period, best.converged) == (3, 2, True)
    assert best.energy == pytest.approx(9 * 31.059106 / 2, rel=1e-6)
    assert best.motion.dx < 0 and best.distance == pytest.approx(1.5, rel=1e-6)
    assert_allclose(slow_swim(swimmer(5), best.stroke), outcome(best.motion), rtol=1e-7, atol=1e-8)
    assert repr(best).endswith("crosses_itself=False, laps=3)")
    assert repr(sw.optimal_stroke(swimmer(5), 0.5)).endswith("crosses_itself=False)")
    with pytest.raises(sw.SwimError, match="out of reach in 2 laps"):
        sw.optimal_stroke(swimmer(3), 2, laps=2)


@given(seeds)
def test_a_lapped_stroke_swims_as_its_spelt_out_series_does(rng):
    body, laps = random_swimmer(rng, 3, 5), int(rng.integers(2, 6))
    harmonics = 0.4 * rng.normal(size=(3, body.n_links - 1, 2)) @ [1, 1j]  # it turns, too
    spelt_out = np.zeros((2 * laps + 1, body.n_links - 1), complex)
    spelt_out[::laps] = harmonics
    strokes = Smooth(harmonics, 2.0, laps=laps), Smooth(spelt_out, 2.0)
    ours, theirs = (sw.simulate(body, stroke, frames=17) for stroke in strokes)
    assert_allclose(ours.nodes, theirs.nodes, atol=1e-7)
    assert_allclose([*ours.power, ours.energy], [*theirs.power, theirs.energy], rtol=1e-6)
    assert_allclose(*(stroke.rates([0.3, 1.7]) for stroke in strokes), atol=1e-9)


@pytest.mark.parametrize(
    ("n_links", "overtaken"), [(3, 0.308), (4, 0.63), (5, 0.93), (7, 1.43), (11, 2.35), (15, 3.2)]
)
def test_two_laps_overtake_one(n_links, overtaken):
    before, after = (
        sw.optimal_stroke(swimmer(n_links), share * overtaken, laps="best")
        for share in (0.98, 1.02)
    )
    assert (before.laps, after.laps) == (1, 2)


def test_two_laps_do_for_half_what_one_does_by_crossing():
    best = sw.optimal_stroke(swimmer(15), 3.96, laps="best")
    assert (best.laps, best.converged, best.crosses_itself) == (2, True, False)
    assert best.energy < 0.55 * 5960


def test_the_fold_to_fold_loop_can_beat_two_ordinary_laps():
    best, two = (sw.optimal_stroke(swimmer(3), 0.54, laps=laps) for laps in ("best", 2))
    assert best.laps == 1 and best.energy < 0.99 * two.energy and not best.crosses_itself
    assert_allclose(slow_swim(swimmer(3), best.stroke), outcome(best.motion), rtol=1e-7, atol=1e-8)


@settings(max_examples=15)
@given(seeds)
def test_the_best_laps_beat_each_fixed_number(rng):
    body = swimmer(int(rng.integers(3, 13)), rng.choice([0.2, 0.7, 1.1, 2, 10]))
    efficient, share = sw.most_efficient_stroke(body), np.exp(rng.uniform(-1.5, 2))
    distance = share * efficient.distance
    best = sw.optimal_stroke(body, distance, laps="best")
    assert best.converged and best.crosses_itself <= efficient.crosses_itself
    assert sw.simulate(body, best.stroke).distance == pytest.approx(distance, rel=1e-6)
    for laps in range(int(np.ceil(share / 1.2)), int(share) + 3):
        rival = sw.optimal_stroke(body, distance, laps=laps)
        assert rival.crosses_itself or best.energy < 1.001 * rival.energy


@pytest.mark.parametrize(("ratio", "distance"), [(2, 1e5), (1.001, 10)])
def test_any_distance_is_in_reach(ratio, distance, tmp_path):
    body = swimmer(5, ratio)
    best = sw.optimal_stroke(body, distance, laps="best")
    assert best.converged and best.laps > 1000
    assert best.distance == pytest.approx(distance, rel=1e-6)
    assert best.efficiency > 0.9999 * sw.most_efficient_stroke(body).efficiency
    best.stroke.save(tmp_path / "a.json")
    assert sw.Stroke.load(tmp_path / "a.json") == best.stroke != best.stroke.lap


def test_a_stored_stroke_of_three_laps_opens():
    stroke = sw.Stroke.load(Path(__file__).parents[1] / "fixtures/stroke-v1-laps.json")
    assert (stroke.laps, stroke.period) == (3, 6)
    assert_allclose(stroke.angles([0, 0.5, 2]), [[1, 0], [0, -1], [1, 0]], atol=1e-15)


def test_the_longest_swimmer_converges():
    best = sw.optimal_stroke(swimmer(151), 100, laps="best")
    assert best.converged and 0.083 < best.efficiency < (1 - 0.5**0.5) ** 2
