"""`check`, `hint` and `solution`: what a student calls."""

import difflib
from dataclasses import dataclass
from typing import Any

from ..basics.checks import SwimError
from ..basics.frozen import Frozen
from ..basics.result import Result
from .bank import DERIVATIONS, EXERCISES
from .judging import Derivation, Exercise


@dataclass(frozen=True, repr=False)
class Verdict(Result):
    """True if the answer passed. `text` says why, or which condition failed."""

    name: str
    passed: bool
    text: str

    _columns = ("name", "passed", "text")

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self.text

    def _folded_(self) -> tuple[str, list[tuple[str, str]]]:
        """For a published page, whose reader cannot call `hint` or `solution`."""
        is_ours = self.name in EXERCISES | DERIVATIONS
        is_judged = self.text.startswith(("✔", "✘")) or not is_ours
        return self.text if is_judged else "", help_for(self.name) if is_ours else []


@dataclass(frozen=True, repr=False)
class Passage(Frozen):
    """Markdown, which a notebook typesets."""

    text: str
    title: str = "More"  # under which a published page folds it

    def __repr__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return self.text

    def _folded_(self) -> tuple[str, list[tuple[str, str]]]:
        return "", [(self.title, self.text)]


def check(name: str, answer: Any = None) -> Verdict:
    """Judge `answer` to the exercise `name` by its physics. No answer, however wrong, raises.

    Parameters
    ----------
    name : str
        The exercise's name, which is in bold in the lesson.
    answer : object, optional
        What the exercise asks for, such as a number, a stroke or a function.

    Returns
    -------
    Verdict
        True if the answer passed. Its `text` says why, or which condition failed.

    Examples
    --------
    >>> from swimwidgets.course import check
    >>> check("backwards", 2)
    ✘ Δx must be −0.05 or less, and it is 0.181.
    >>> check("backwards", 0.5).passed
    True
    """
    found = _find(name)
    if isinstance(found, Derivation):
        return Verdict(name, False, f'Do this one on paper. Compare with solution("{name}").')
    if answer is None or answer is ...:
        return Verdict(name, False, f'No answer yet. If you are stuck, run hint("{name}").')
    try:
        return Verdict(name, True, f"✔ {found.judge(answer)}")
    except SwimError as error:
        return Verdict(name, False, f"✘ {error}")
    except Exception as error:  # an object of any type can fail in any way when it is read
        return Verdict(
            name,
            False,
            f"✘ Your answer, of type {type(answer).__name__}, could not be read "
            f'({type(error).__name__}). Use plain numbers, and see hint("{name}").',
        )


def hint(name: str) -> Passage:
    """A hint for an exercise, without its answer.

    Parameters
    ----------
    name : str
        The exercise's name, which is in bold in the lesson.

    Returns
    -------
    Passage
        Markdown, which a notebook typesets. Its `text` is the source.

    Examples
    --------
    >>> from swimwidgets.course import hint
    >>> hint("backwards").text.splitlines()[0]
    'At a drag ratio of 1 the swimmer does not advance. What happens below 1?'
    """
    text = f'{_find(name).hint}\n\nFor the full solution, run `solution("{name}")`.'
    return Passage(text, "Hint")


def solution(name: str) -> Passage:
    """The worked solution, with its code.

    Parameters
    ----------
    name : str
        The exercise's name, which is in bold in the lesson.

    Returns
    -------
    Passage
        Markdown, which a notebook typesets. Its `text` is the source.

    Examples
    --------
    >>> from swimwidgets.course import solution
    >>> "answer = 0.5" in solution("backwards").text
    True
    """
    found = _find(name)
    if isinstance(found, Derivation):
        return Passage(found.working, "Solution")
    return Passage(f"{found.working}\n\n```python\n{found.code}\n```", "Solution")


def help_for(name: str) -> list[tuple[str, str]]:
    """The hint and the solution of an exercise, each after its title."""
    return [("Hint", _find(name).hint), ("Solution", solution(name).text)]


def _find(name: str) -> Exercise | Derivation:
    known: dict[str, Exercise | Derivation] = {**EXERCISES, **DERIVATIONS}
    if not (isinstance(name, str) and name in known):
        close = difflib.get_close_matches(str(name), known, 1)
        advice = f'Did you mean "{close[0]}"?' if close else "Its name is in bold in the lesson."
        raise SwimError(f"There is no exercise {str(name)[:40]!r}. {advice}")
    return known[name]
