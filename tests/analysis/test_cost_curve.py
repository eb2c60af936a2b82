"""The curve of energy against distance, against full solves between its points."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import swimwidgets as sw
from swimwidgets.analysis.cost_curve import cost_curve
from swimwidgets.optimal.search import search_for


@pytest.mark.parametrize(
    ("n_links", "ratio", "tolerance"), [(3, 2, 0.003), (5, 2, 0.003), (22, 2, 0.02), (31, 5, 0.02)]
)
def test_the_curve_passes_through_the_optima(n_links, ratio, tolerance):
    swimmer = sw.Swimmer(n_links, drag=sw.ResistiveForce(ratio))
    curve = cost_curve(search_for(swimmer, "centred", np.pi), 0.01)
    distances = curve.most_efficient * np.array([0.05, 0.15, 0.25, 0.4, 0.85, 1.1])
    drawn = np.exp(np.interp(np.log(distances), *np.log(curve.of_laps(1))))
    exact = [sw.optimal_stroke(swimmer, distance).energy for distance in distances]
    assert_allclose(drawn, exact, rtol=tolerance)
