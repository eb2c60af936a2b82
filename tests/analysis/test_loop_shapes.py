import numpy as np
import pytest
from hypothesis import given
from numpy.testing import assert_allclose
from sklearn.manifold import Isomap
from support import random_swimmer, seeds, swimmer

import swimwidgets as sw

TIMES = np.arange(2000) / 2000


def test_distance_from_the_plane_s():
    family, plane = sw.stroke_family(swimmer(5), [0.001, 0.01, 0.1]), sw.stroke_plane(swimmer(5))
    distances = [plane.distance(best.stroke.angles(TIMES)).max() for best in family]
    assert_allclose(distances, [2.389e-4, 7.203e-3, 0.1694], rtol=5e-4)


@given(seeds)
def test_the_ellipse_lies_in_s_and_keeps_its_size(rng):
    body = random_swimmer(rng, 3)
    loop, plane = sw.small_amplitude_stroke(body).stroke.angles(TIMES[::50]), sw.stroke_plane(body)
    assert_allclose(plane.distance(loop), 0, atol=1e-12)
    assert_allclose(np.linalg.norm(plane.project(loop), axis=1), np.linalg.norm(loop, axis=1))


def test_continuation_agrees_with_cold_calls():
    wanted = [0, 0.1, 1, 0.4, -0.7]
    for best, distance in zip(sw.stroke_family(swimmer(7), wanted), wanted, strict=True):
        assert best.energy == pytest.approx(sw.optimal_stroke(swimmer(7), distance).energy)


def test_isomap_matches_scikit_learn():
    u, v = np.random.default_rng(0).uniform(0, [[6], [2]], (2, 300))
    roll = np.column_stack([(1 + u / 3) * np.cos(u), (1 + u / 3) * np.sin(u), v, u * v / 5])
    ours, theirs = sw.isomap(roll, 9), Isomap(n_neighbors=9, n_components=3).fit_transform(roll)
    assert_allclose(ours, theirs * np.sign((ours * theirs).sum(axis=0)), atol=1e-7)


def test_isomap_names_a_broken_graph():
    with pytest.raises(sw.SwimError, match="separate groups"):
        sw.isomap([[0], [1], [2], [10], [11], [12]], neighbours=2)
