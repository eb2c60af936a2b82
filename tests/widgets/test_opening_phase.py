"""`Scene(start=)`, and a trail that does not travel."""

import numpy as np
import pytest
from playwright.sync_api import expect

import swimwidgets as sw
from swimwidgets.scenes import Line, Panel, Scene


def drawn_trail(figure):
    (line,) = (line for line in figure.axes[-1].lines if np.size(line.get_xdata()) > 1)
    return line.get_xydata()[-1].tolist()


def test_a_trail_is_drawn_up_to_the_opening_phase(make):
    trail = Panel(Line([[0, 0], [4, 8]], trail=True))
    picture = make(sw.widgets.Picture, Scene([[trail]], laps=1, start=0.75))
    assert drawn_trail(picture.figure()) == [3, 6]
    assert drawn_trail(picture.figure(phase=0.25)) == [1, 2]


@pytest.mark.parametrize("start", [-0.1, 1, "end", np.nan])
def test_a_start_outside_the_period_is_refused(start):
    with pytest.raises(sw.SwimError, match="start"):
        Scene(start=start)


def test_a_browser_opens_there_and_then_keeps_the_students_phase(anywhere):
    with anywhere("w = sw.RunAndTumble(playing=False); w") as nb:
        root = nb.widget()
        expect(root.locator(".swim-clock")).to_have_text("t = 0.80 T")
        root.get_by_role("button", name="Reset").click()
        nb.python("setattr(w, 'bias', 0.2)")
        expect(root.locator(".swim-caption")).to_contain_text("γ = 0.2")
        expect(root.locator(".swim-clock")).to_have_text("t = 0.00 T")
