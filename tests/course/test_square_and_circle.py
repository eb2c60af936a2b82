"""What lesson 2 says of Purcell's square and its inscribed circle."""

import numpy as np
import pytest
from support import slow_swim, square

import swimwidgets as sw

THREE = sw.Swimmer(3)


def square_over_circle(size):
    """The ratios of the distances and of the energies, from an independent integration."""
    strokes = square(size, period=1), sw.Stroke.sinusoid(size, [0, np.pi / 2])
    first, second = slow_swim(THREE, strokes[0], pieces=4), slow_swim(THREE, strokes[1])
    return np.hypot(*first[:2]) / np.hypot(*second[:2]), first[3] / second[3]


def test_at_small_amplitude_they_are_equally_efficient():
    distance, energy = square_over_circle(0.05)
    assert round(100 * (distance - 1)) == 27
    assert [distance, energy] == pytest.approx([4 / np.pi, (4 / np.pi) ** 2], rel=1e-3)


def test_at_large_amplitude_two_corners_lie_in_negative_curvature():
    distance, energy = square_over_circle(1.0)
    assert [round(100 * (ratio - 1)) for ratio in (distance, energy)] == [17, 82]
    curvature = sw.curvature_map(THREE)
    assert max(curvature(1, -1), curvature(-1, 1)) < 0 < min(curvature(1, 1), curvature(-1, -1))
