import pytest
from support import swimmer

import swimwidgets as sw


@pytest.mark.parametrize("family", ["centred", "free"])
def test_an_unreachable_distance_is_named_before_any_stroke_is_solved(family):
    reports = []
    with pytest.raises(sw.SwimError, match=r"displacement of -5 is out of reach.*farthest covers"):
        sw.stroke_family(swimmer(3), [0.1, -5, 0.2], family=family, progress=reports.append)
    assert reports and not any(text.startswith("stroke") for text in reports)


@pytest.mark.parametrize("failure", [KeyboardInterrupt, sw.SwimError])
def test_the_finished_strokes_survive_a_failure(failure):
    def fail_at_the_third(text):
        if text == "stroke 3 of 4":
            raise failure("stopped")

    with pytest.raises(failure) as caught:
        sw.stroke_family(swimmer(5), [0.1, 0.2, 0.3, 0.4], progress=fail_at_the_third)
    assert [best.distance for best in caught.value.optima] == pytest.approx([0.1, 0.2])
    assert "2 of 4 strokes were finished" in caught.value.__notes__[0]


def test_a_family_may_start_from_rest():
    assert [best.energy > 0 for best in sw.stroke_family(swimmer(3), [0, 0.1])] == [False, True]
