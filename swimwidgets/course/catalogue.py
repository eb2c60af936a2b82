"""The questions of the course, by name. Each is made only when it is first asked for.

So no solver runs on import, and ours never takes the name of a question that a user has made.
"""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from ..questions import Derivation, Exercise, Prediction, Question

Judge = Callable[[Any], str]

CATALOGUE: dict[str, Callable[[], Question]] = {}


def numerical(make: Callable[[], Exercise]) -> Callable[[], Exercise]:
    """Decorates a function that computes an answer and makes its exercise. Both have one name."""
    CATALOGUE[make.__name__.replace("_", "-")] = make
    return make


def judged(name: str, text: str, *, hint: str, working: str, code: str) -> Callable[[Judge], Judge]:
    """Decorates the judge of an exercise that needs Python."""
    solution = worked(working, code)

    def add(judge: Judge) -> Judge:
        CATALOGUE[name] = partial(Exercise, name, text, judge=judge, hint=hint, solution=solution)
        return judge

    return add


def derivation(name: str, text: str, *, hint: str, working: str) -> None:
    CATALOGUE[name] = partial(Derivation, name, text, hint=hint, solution=working)


def prediction(name: str, text: str, options: Mapping[str, str], *, answer: str) -> None:
    CATALOGUE[name] = partial(Prediction, name, text, options, answer)


def worked(working: str, code: str) -> str:
    """A solution, with the code that sets ``answer`` to it."""
    return f"{working}\n\n```python\n{code}\n```"
