"""The button of PurcellLab that compares a loop with the cheapest one for its turn."""

import numpy as np
import pytest
from support import control, swimmer

import swimwidgets as sw

CORNER = np.array([[0.5, 0.5], [0.5, 1.5], [1.5, 1.5], [1.5, 0.5]])
ENERGY = "Energy of the cheapest turn"


def compared(make, vertices, period=1, **settings):
    lab = make(sw.PurcellLab, sw.Stroke.polygon(vertices, period=period), **settings)
    control(lab, "Best turn").click()
    return lab


def dashed_loop(lab):
    (mark,) = (mark for mark in lab.scene.panels[0].marks if getattr(mark, "dashed", False))
    return mark


@pytest.mark.parametrize("vertices", [CORNER, -CORNER, CORNER[::-1], -CORNER[::-1]])
def test_the_dashed_loop_turns_as_far_for_less_beside_the_students(make, vertices):
    lab = compared(make, vertices, period=3)
    shapes = np.radians(dashed_loop(lab).points.reshape(-1, 2))
    drawn = sw.simulate(swimmer(3), sw.Stroke.polygon(shapes[:-1]))
    assert drawn.dtheta == pytest.approx(lab.result.dtheta, rel=0.005)
    assert abs(shapes).max() == pytest.approx(1.5, abs=0.005)
    assert (np.sign(shapes) == np.sign(vertices[0])).all()
    least, own = (float(lab.scene.readout[name].split()[0]) for name in (ENERGY, "Energy"))
    assert least == pytest.approx(drawn.energy, rel=0.01) and least < 0.8 * own
    assert lab.loop == sw.Stroke.polygon(vertices, period=3) and "86°" in lab.scene.note


@pytest.mark.parametrize(
    ("name", "value"),
    [("loop", sw.Stroke.polygon(1.1 * CORNER)), ("drag_ratio", 3), ("middle_length", 2)],
)
def test_a_drag_ends_the_comparison_and_starts_no_search(make, monkeypatch, name, value):
    lab = compared(make, CORNER)
    monkeypatch.delattr("swimwidgets.labs.purcell_lab.turning._cheapest")
    setattr(lab, name, value)
    assert not lab.message and ENERGY not in lab.scene.readout
    assert dashed_loop(lab).label == "optimum" and "cheapest_turn" not in repr(lab)


def test_another_timing_keeps_the_comparison_and_every_label_stays(make):
    lab = compared(make, CORNER)
    lab.constant_power = True
    plain = make(sw.PurcellLab, lab.loop, constant_power=True)
    assert list(lab.scene.readout.items())[:-1] == list(plain.scene.readout.items())
    assert ENERGY in lab.scene.readout


def test_equal_drag_has_no_optimum_but_has_a_cheapest_turn(make):
    assert ENERGY in compared(make, CORNER, drag_ratio=1).scene.readout


@pytest.mark.parametrize(
    ("vertices", "words"), [(CORNER - 1, "hardly turns"), (6 * [*CORNER], "no single lap")]
)
def test_with_nothing_to_compare_the_note_says_what_to_do(make, vertices, words):
    lab = compared(make, vertices)
    assert words in lab.scene.note and "press Best turn" in lab.scene.note
    assert lab.result is not None and ENERGY not in lab.scene.readout
