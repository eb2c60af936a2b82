"""A `PurcellLab` that shows only what a lesson has explained."""

import pytest
from support import control

import swimwidgets as sw
from swimwidgets.scenes import Image, Line


def marks(lab, kind):
    return [mark for panel in lab.scene.panels for mark in panel.marks if isinstance(mark, kind)]


def is_shown(lab, label):
    return control(lab, label).layout.display != "none"


@pytest.mark.parametrize(
    ("detail", "maps", "numbers"),
    [("loop", 0, set()), ("map", 1, {"Δx from area", "Exact Δx"})],
)
def test_less_detail_has_the_same_numbers_and_no_optimum(make, detail, maps, numbers):
    lab, full = make(sw.PurcellLab, detail=detail), make(sw.PurcellLab)
    assert set(lab.scene.readout) == {"Distance per stroke", "Turn"} | numbers
    assert lab.scene.readout.items() <= full.scene.readout.items()
    assert len(marks(lab, Image)) == maps
    assert not any(line.dashed for line in marks(lab, Line))
    assert len(lab.scene.panels) == len(full.scene.panels) - 1
    assert f"detail={detail!r}" in repr(lab) and "detail" not in repr(full)


def test_the_controls_follow_the_detail(make):
    lab, labels = make(sw.PurcellLab, detail="loop"), ["Square", "Peanut", "Constant power"]
    assert [is_shown(lab, label) for label in labels] == [True, False, False]
    lab.detail = "map"
    assert [is_shown(lab, label) for label in labels] == [True, True, False]
    lab.detail = "full"
    assert all(is_shown(lab, label) for label in [*labels, "Best turn", "Most efficient"])


def test_only_equal_drag_is_said_to_move_nothing(make):
    lab = make(sw.PurcellLab, detail="loop")
    assert lab.scene.note == ""
    lab.drag_ratio = 1
    assert "equal drag" in lab.scene.note


def test_an_unknown_detail_is_refused(make):
    with pytest.raises(sw.SwimError, match="'loop', 'map', 'full'"):
        make(sw.PurcellLab, detail="all")


def test_an_older_subclass_may_use_the_name(make):
    class Mine(sw.PurcellLab):
        detail = 3

    lab = make(Mine)
    assert lab.detail == 3 and "Efficiency" in lab.scene.readout


def test_the_note_tells_of_swimming_backwards_and_of_turning_on_the_spot(make):
    lab = make(sw.PurcellLab, detail="loop")
    lab.loop = lab.loop.reversed()
    assert lab.scene.note == "It swims backwards."
    lab.loop = sw.course.purcell_loops()["figure of eight"]
    assert lab.scene.note.endswith("almost on the spot.")
    lab.loop = sw.Stroke.polygon([[0, 0], [0, 1], [1, 1], [1, 0]])
    assert lab.scene.note.endswith("swims in a circle.")
