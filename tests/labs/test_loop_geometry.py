"""`LoopGeometry` for each number of links."""

import numpy as np
import pytest
from scipy.spatial.distance import cdist
from support import ask, control, models

import swimwidgets as sw
from swimwidgets.widgets import Slider


@pytest.mark.parametrize("n_links", range(4, 16))
def test_the_range_ends_on_the_cheapest_branch_near_where_two_laps_overtake_it(make, n_links):
    widget, body = make(sw.LoopGeometry, n_links=n_links), sw.Swimmer(n_links)
    assert widget.result.slope == pytest.approx(1.5, abs=0.02)
    widget.displacement = end = control(widget, "Largest Δx (ℓ)").stops[-1]
    optima = widget.result.optima
    assert all(best.converged and not best.crosses_itself for best in optima)
    assert optima[-1].n_links == n_links and optima[-1].distance == pytest.approx(end)
    assert optima[-1].energy == pytest.approx(sw.optimal_stroke(body, end).energy, rel=5e-3)
    for factor, two_are_cheaper in [(0.9, False), (1.1, True)]:
        one, two = (sw.optimal_stroke(body, factor * end, laps=laps).energy for laps in (1, 2))
        assert (two < one) == two_are_cheaper


@pytest.mark.parametrize(("n_links", "displacement"), [(7, 1.0), (11, 2.2), (15, 1.0), (15, 3.0)])
def test_isomap_stacks_the_loops_in_order_and_to_scale(make, n_links, displacement):
    family = make(sw.LoopGeometry, displacement, n_links=n_links).result
    assert family.embedding.shape == (12, 60, 3)
    assert (np.diff(family.embedding[..., 2].mean(axis=1)) > 0).all()
    gaps = [[cdist(a, b).min(axis=1).mean() for b in family.embedding] for a in family.embedding]
    assert (abs(np.argsort(gaps)[:, 1] - np.arange(12)) == 1).all()

    def length(loop):
        return np.linalg.norm(loop - np.roll(loop, 1, axis=0), axis=1).sum()

    middle = family.optima[np.argmin(abs(family.displacements - displacement / 4))]
    true = length(middle.stroke.angles(np.arange(60) / 60))
    # Isomap turns arcs into straight distances, which makes a circle √2 times as large.
    assert length(family.embedding[5]) == pytest.approx(2**0.5 * true, rel=0.1)


def test_both_distances_are_plotted(make):
    widget = make(sw.LoopGeometry, 0.5, n_links=11)
    _, from_s, from_own = (mark.points for mark in widget.scene.panels[1].marks)
    loop = widget.result.optima[-1].stroke.angles(np.arange(240) / 240)
    off_plane = np.linalg.norm(loop @ np.linalg.svd(loop)[2][2:].T, axis=1)
    assert from_own[-1] == pytest.approx([0.5, off_plane.max()])
    assert from_s[-1, 1] == pytest.approx(sw.stroke_plane(sw.Swimmer(11)).distance(loop).max())


def test_five_links_are_as_released(make):
    widget = make(sw.LoopGeometry, 1, 30, 25)
    assert repr(widget) == "LoopGeometry(displacement=1, azimuth_degrees=30, elevation_degrees=25)"
    assert len(widget.result.optima) == 17
    stops = control(widget, "Largest Δx (ℓ)").stops
    assert list(stops) == pytest.approx(np.linspace(0.1, 1, 19))
    labels = list(widget.scene.readout)
    widget.n_links = 7
    assert repr(widget).endswith("elevation_degrees=25, n_links=7)")
    assert list(widget.scene.readout) == labels and "N = 7" in widget.scene.caption


def test_a_distance_beyond_the_range_is_refused(make):
    widget, count = make(sw.LoopGeometry, 0.1), models()
    with pytest.raises(sw.SwimError, match=r"from 0\.1 to 1 for 5 links, but it is 1\.5"):
        sw.LoopGeometry(1.5)
    assert models() == count
    with pytest.raises(sw.SwimError, match="for 5 links"):
        widget.displacement = 1.05
    with pytest.raises(sw.SwimError, match="for 6 links"), widget.hold_trait_notifications():
        widget.displacement, widget.n_links = 2, 6
    assert (widget.displacement, widget.n_links) == (0.1, 5)
    with widget.hold_trait_notifications():
        widget.displacement, widget.n_links = 2.2, 11
    assert widget.result.largest_displacement == 2.2
    for n_links in (3, 16, 4.5):
        with pytest.raises(sw.SwimError, match="n_links must be a whole number from 4 to 15"):
            widget.n_links = n_links


def test_fewer_links_lower_the_distance_and_a_held_track_keeps_its_range(make):
    widget = make(sw.LoopGeometry, 3, n_links=15)
    slider = control(widget, "Largest Δx (ℓ)")
    assert widget.result.largest_displacement == 3
    ask(widget, {"do": "pressed", "slider": 0})
    widget.n_links = 4
    assert widget.result.largest_displacement == widget.displacement == 0.6
    assert slider.stops[-1] == 3
    ask(widget, {"do": "released", "slider": 0})
    assert slider.stops[-1] == 0.6 and slider.track.value == slider.track.max


def test_a_subclass_keeps_the_range_of_its_own_slider(make):
    class Farther(sw.LoopGeometry):
        displacement = Slider(1.0, 0.5, 1.1)

    widget = make(Farther, 1.1)
    assert widget.result.largest_displacement == widget.displacement == 1.1 and not widget.message
