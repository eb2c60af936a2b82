"""A result is as good as what the search met, and as what continuation would give."""

from functools import cache, partial
from types import SimpleNamespace

import numpy as np
import pytest
from support import swimmer

import swimwidgets as sw
from swimwidgets.optimal import lagrangian, search
from swimwidgets.optimal.series import Loop, series
from swimwidgets.physics.stroke import Smooth


def setting(seed):
    """A swimmer, a distance of up to 2.2 times its most efficient one, and the other arguments."""
    rng = np.random.default_rng(seed)
    body = swimmer(int(rng.integers(3, 16)), rng.choice([0.3, 0.7, 1.3, 2, 2, 5]))
    family = "free" if seed % 5 == 0 and body.n_links < 8 else "centred"
    options = {"family": family, "max_angle": rng.uniform(0.6, 2) if seed % 3 == 0 else np.pi}
    distance = rng.uniform(0.7, 2.2) * sw.most_efficient_stroke(body, **options).distance
    return body, min(distance, 0.97 * sw.farthest_stroke(body, **options).distance), options


SETTINGS = {
    **{f"seed-{seed}": partial(setting, seed) for seed in range(12)},
    "11-links": lambda: (swimmer(11), 2.8, {}),
    "51-links": lambda: (swimmer(51, 1.3), 4.3, {}),
    "101-links": lambda: (swimmer(101), 11.0, {}),
}
ASKED_TWICE = [f"seed-{seed}" for seed in range(4)]


@cache
def searches(name):
    """`best` is from a search that has kept nothing, and `warm` from one that has done the rest."""
    body, distance, options = SETTINGS[name]()
    solve = partial(sw.optimal_stroke, body, **options)
    shorter = solve(0.9 * distance)
    warm = solve(distance) if name in ASKED_TWICE else None
    continued = solve(distance, start=shorter.stroke)
    met, original = [], lagrangian.Iterate.__init__

    def record(self, problem, loop):
        original(self, problem, loop)
        near = abs(loop.distance / distance - 1) < 0.002 and abs(loop.turn) < 1e-4
        if near and not self.penalty.value:
            met.append((2 * np.pi * loop.energy, loop.respond, loop.series, loop.x))

    search._kept_search.cache_clear()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(lagrangian.Iterate, "__init__", record)
        best = solve(distance)
    return SimpleNamespace(
        distance=distance,
        max_angle=options.get("max_angle", np.pi),
        best=best,
        warm=warm,
        continued=continued,
        cheapest_met=sorted(met, key=lambda each: each[0])[:20],
    )


@pytest.mark.parametrize("name", SETTINGS)
def test_no_stroke_that_the_search_met_is_cheaper(name):
    found = searches(name)
    best, distance = found.best, found.distance
    assert best.distance == pytest.approx(distance, rel=1e-6)
    assert found.cheapest_met or "held back" in best.stop_reason

    for _, respond, grid, x in found.cheapest_met:
        # The search's own few samples can flatter a stroke.
        loop = Loop(respond, series(grid.highest, grid.centred, 8), x)
        within = Smooth(grid.harmonics(x)).largest_angle <= found.max_angle
        if within and loop.distance >= distance * (1 - 1e-4):
            assert best.energy < 1.005 * 2 * np.pi * loop.energy


@pytest.mark.parametrize("name", SETTINGS)
def test_continuing_from_a_shorter_distance_is_no_cheaper(name):
    assert searches(name).best.energy < 1.01 * searches(name).continued.energy


@pytest.mark.parametrize("name", ASKED_TWICE)
def test_the_answer_does_not_depend_on_earlier_calls(name):
    assert searches(name).best.stroke == searches(name).warm.stroke


def test_a_sweep_over_the_links_has_no_false_jump():
    energies = [sw.optimal_stroke(swimmer(n), 2.8).energy for n in range(10, 16)]
    assert abs(np.diff(np.log(energies))).max() < 0.1


@pytest.mark.parametrize(
    ("n_links", "options"),
    [(7, {"max_angle": np.pi / 3}), (4, {}), (9, {"max_angle": 0.5}), (3, {"family": "free"})],
)
def test_how_far_it_can_go_has_one_answer(n_links, options):
    body = swimmer(n_links)
    farthest = sw.farthest_stroke(body, **options)
    assert "held back by the joint limit" in farthest.stop_reason
    just_short = sw.optimal_stroke(body, 0.9999 * farthest.distance, **options)
    assert just_short.distance == pytest.approx(0.9999 * farthest.distance, rel=1e-6)
    assert just_short.energy < farthest.energy
    with pytest.raises(sw.SwimError, match=f"farthest covers {farthest.distance:.6g}"):
        sw.optimal_stroke(body, 1.0001 * farthest.distance, **options)


@pytest.mark.parametrize("max_angle", [0.3, np.pi])
def test_three_links_say_that_other_loops_go_farther(max_angle):
    wave = sw.farthest_stroke(swimmer(3), max_angle=max_angle)
    assert "other kinds may go farther" in wave.stop_reason
    farther = sw.optimal_stroke(swimmer(3), 1.05 * wave.distance, max_angle=max_angle)
    assert farther.distance > wave.distance
