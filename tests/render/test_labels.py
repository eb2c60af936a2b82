"""Which labels the layout moves, and how far. `test_corners.py` checks the painted result."""

import numpy as np
import pytest

import swimwidgets as sw
from swimwidgets.render.layout import lay_out, widest_panels
from swimwidgets.render.positions import View, seen
from swimwidgets.scenes import (
    Axis,
    Line,
    Panel,
    Points,
    Scene,
    Spheres,
    Text,
    Travel,
    swimmer_panel,
    xy,
)

UNIT = Axis("", (0, 1))


def labels(*marks):
    """As they are on the widest page."""
    [panel] = widest_panels(lay_out(Scene([[Panel(marks, UNIT, UNIT)]])))
    return [mark for mark in panel["marks"] if mark["kind"] == "Text"]


def test_a_label_that_is_clear_of_all_but_lines_stays_where_it_was_put():
    [label] = labels(Line(xy([0, 1], 0.5)), Text([0.5, 0.5], "a", shift=(3, 4)))
    assert label["shift"] == (3, 4)


def test_a_label_at_an_edge_comes_in_and_no_farther():
    [label] = labels(Text([0.5, 1], "a"))
    assert label["shift"] == pytest.approx((0, -8), abs=2)


def test_a_label_avoids_the_path_of_a_dot_that_starts_clear_of_it():
    dot = Points(xy([[0.55], [0.8]], 0.5), size=6)
    [label] = labels(dot, Text([0.7, 0.5], "a long enough label"))
    assert abs(label["shift"][1]) > 6 + 7


def test_a_label_that_is_out_of_view_or_passes_through_is_not_moved():
    beyond, passing = Text([0.5, 1.15], "a"), Text([0.5, 0.98], "b", travel=Travel(0.1))
    assert [label["shift"] for label in labels(beyond, passing)] == [(0, 0), (0, 0)]


@pytest.mark.parametrize("solid", [Points([0.5, 0.5], size=12), Spheres([0.5, 0.5], 0.02)])
def test_a_label_that_is_centred_on_a_solid_stays_on_it_and_makes_no_hole(solid):
    [label] = labels(solid, Text([0.5, 0.5], "1"))
    assert label["shift"] == (0, 0) and not label["gap"]


def test_a_row_of_labels_stays_level():
    row = labels(Points([0.4, 0.48], size=6), *(Text([x, 0.5], "1") for x in (0.2, 0.412, 0.6)))
    [(right, up)] = {label["shift"] for label in row}
    assert right == 0 < up


@pytest.mark.parametrize("sentences", [1, 3, 5])
@pytest.mark.parametrize("amplitude", np.linspace(0.8, 1.6, 5))
def test_a_swimmer_and_what_is_round_its_joints_pass_below_the_note(amplitude, sentences):
    motion = sw.simulate(sw.Swimmer(3), sw.Stroke.sinusoid(amplitude, [0, 1.57]))
    note = "This note has a good many words in it. " * sentences
    scene = Scene(
        [[swimmer_panel(motion, title="", joint_radius=0.5)]], readout={"a": "1"}, note=note
    )
    plan = lay_out(scene)
    panel, news = widest_panels(plan)[0], plan["pages"][0]["news"]
    nodes = seen(next(mark for mark in panel["marks"] if mark["kind"] == "Rod")["points"], None)
    highest = View(panel).place(np.append(nodes, nodes[:, 1:-1] + 0.5j)).imag.max()
    assert panel["box"][1] + panel["box"][3] - highest >= news[1] + news[3] - 4


def test_the_joint_radius_is_checked():
    motion = sw.simulate(sw.Swimmer(3), sw.Stroke.sinusoid(1.0, [0, 1.57]))
    with pytest.raises(sw.SwimError, match="joint_radius"):
        swimmer_panel(motion, joint_radius=-1)


def test_a_figure_keeps_each_number_with_its_label_and_its_unit(make):
    lab = make(sw.PurcellLab)
    lines = [text.get_text() for text in lab.figure().texts]
    entries = [f"{label}: {text}" for label, text in lay_out(lab.scene)["details"]]
    assert all(any(entry in line for line in lines) for entry in entries)
    assert not any(entries[0] in line and entries[-1] in line for line in lines)  # they do wrap
