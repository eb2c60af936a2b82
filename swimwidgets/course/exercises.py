"""`question`, `check`, `hint` and `solution`: what a student calls."""

import difflib
from dataclasses import dataclass, replace
from typing import Any

from ..basics.checks import SwimError
from ..basics.frozen import Frozen
from ..questions import Derivation, Question, Verdict, find
from . import bank, predictions  # noqa: F401
from .catalogue import CATALOGUE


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


def question(name: str) -> Question:
    """A question of the course, or one of your own, which hides ours if it has the same name.

    Parameters
    ----------
    name : str
        The question's name.

    Returns
    -------
    Question
        An `Exercise`, a `Prediction` or a `Derivation`. Display it to ask it.

    Examples
    --------
    >>> from swimwidgets.course import question
    >>> question("sinking-rod").unit
    '°'
    """
    if found := find(name):
        return found
    if isinstance(name, str) and name in CATALOGUE:
        return CATALOGUE[name]()
    close = difflib.get_close_matches(str(name), CATALOGUE, 1)
    advice = f'Did you mean "{close[0]}"?' if close else "Its name is in bold in the lesson."
    raise SwimError(f"There is no exercise {str(name)[:40]!r}. {advice}")


def check(name: str, answer: Any = None) -> Verdict:
    """Judge `answer` to the question `name`. No answer, however wrong, raises.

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
    asked = question(name)
    verdict, advice = asked.check(answer), ""
    if isinstance(asked, Derivation):
        advice = f' Compare with solution("{name}").' if asked.solution else ""
    elif (answer is None or answer is ...) and "Hint" in asked.help:
        advice = f' If you are stuck, run hint("{name}").'
    return replace(verdict, text=verdict.text + advice)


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
    passages = question(name).help
    text = passages.get("Hint", "This question has no hint.")
    if "Solution" in passages:
        text += f'\n\nFor the full solution, run `solution("{name}")`.'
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
    return Passage(
        question(name).help.get("Solution", "This question has no solution."), "Solution"
    )
