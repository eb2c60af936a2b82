"""A web page shows the words of the live controls, for those that are not sliders or menus."""

import swimwidgets as sw
from swimwidgets.widgets import inputs


def test_the_pair_of_joints_has_the_words_of_its_live_menu(make):
    explorer = make(sw.StrokeExplorer)
    menu, control = inputs(explorer)["joints"].children[0], explorer.traits()["joints"]
    assert control.label == menu.description == "Loop in"
    assert control.value_label(None) == menu.options[0]
    assert control.value_label((1, 4)) == f"{menu.options[1]}: 1 and 4"


def test_the_aims_have_the_words_of_their_buttons():
    control = sw.LargeStrokeExplorer.class_traits()["aim"]
    assert control.label == "Kind of stroke"
    assert list(map(control.value_label, ["efficiency", "reach"])) == ["Most efficient", "Farthest"]
