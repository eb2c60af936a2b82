"""The names of the course's questions, and the answers of its solutions."""

import re
from functools import cache

import numpy as np

import swimwidgets as sw
from swimwidgets.course import solution
from swimwidgets.course.catalogue import CATALOGUE
from swimwidgets.questions import Derivation, Exercise, Prediction

_KINDS = {name: getattr(make, "func", None) for name, make in CATALOGUE.items()}
NUMERICAL, JUDGED, DERIVATIONS, PREDICTIONS = (
    [name for name in _KINDS if _KINDS[name] is kind]
    for kind in (None, Exercise, Derivation, Prediction)
)
EXERCISES = NUMERICAL + JUDGED


@cache
def solution_scope(name):
    """The variables that the code of this exercise's solution sets."""
    scope = {"np": np, "sw": sw}
    exec(re.search(r"```python\n(.*)```", solution(name).text, re.DOTALL)[1], scope)
    return scope


def solved(name):
    return solution_scope(name)["answer"]
