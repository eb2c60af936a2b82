from functools import cache

import pytest

from swimwidgets.course.bank import large_strokes

turning_stroke = cache(large_strokes.turning_stroke)


@pytest.fixture(autouse=True)
def turns_are_solved_once(monkeypatch):
    """The exercise "three-turns" makes the same two searches for every answer that it judges."""
    monkeypatch.setattr(large_strokes, "turning_stroke", turning_stroke)
