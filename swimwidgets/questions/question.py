"""What all questions share: a name, a text, a way to be displayed, and a verdict."""

import inspect
import re
from dataclasses import KW_ONLY, dataclass
from typing import Any
from weakref import WeakSet

from ..basics import checks, formulas
from ..basics.checks import SwimError
from ..basics.frozen import printable
from ..basics.result import Result
from .card import Card

_latest: dict[str, "Question"] = {}
_displayed: "WeakSet[Question]" = WeakSet()

#: What Python makes of \alpha, \beta, \frac, \rho, \theta and \vec in a string that is not raw.
_LOST_BACKSLASH = re.compile(r"([\a\b\f\v]|\r(?!\n)|(?<![\n\t])\t(?=[a-z]))")
#: And of \nu, \nabla and \neq, in a formula between single dollar signs.
_LOST_BEFORE_N = re.compile(r"\A\$(?!\$)[^$]*?(\n)(?:u|abla|eq?|ot)(?![a-z])")
_MARKDOWN = re.compile(r"(?s)\$.+\$|`.+`|(?<![\w*])\*+\w.*\*")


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

    def _repr_markdown_(self) -> str | None:
        """Only if there is something to typeset, since nbval refuses a new type of output."""
        return self.text if _MARKDOWN.search(self.text) else None

    def _folded_(self) -> tuple[str, list[tuple[str, str]]] | None:
        """For a published page, whose reader cannot call `hint` or `solution`."""
        question = find(self.name)
        if question is None or self._repr_markdown_():
            return None
        text = self.text if self.text.startswith(("✔", "✘")) else ""
        return text, [] if question in _displayed else list(question.help.items())


@dataclass(frozen=True, eq=False, repr=False)
class Question:
    """The base of `Exercise`, `Prediction` and `Derivation`. Display one to ask it.

    Attributes
    ----------
    name : str
        By which `swimwidgets.course.check` finds it, and a browser keeps its answer.
    text : str
        The question, in Markdown with formulas.
    """

    name: str
    text: str

    def __post_init__(self) -> None:
        if not (isinstance(self.name, str) and self.name.strip() and self.name.isprintable()):
            raise checks.refuse("A question's name", self.name, "one line of text")
        self._keep("text", self._markdown("text", self.text))
        self._check_fields()
        _latest[self.name] = self

    def check(self, answer: Any = None) -> Verdict:
        """Judge a student's answer. No answer, however wrong, raises an error."""
        if answer is None or answer is ...:
            return Verdict(self.name, False, "No answer yet.")
        passed, reply = self._judged(answer)
        return Verdict(self.name, passed, f"{'✔' if passed else '✘'} {reply}")

    @property
    def help(self) -> dict[str, str]:
        """The Markdown of the "Hint" and of the "Solution", for each that there is."""
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.name!r})"

    def __str__(self) -> str:
        return printable(self._card().as_text())

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        _displayed.add(self)
        card = self._card()
        return {"text/html": card.as_html(), "text/markdown": card.as_markdown()}

    def _check_fields(self) -> None:
        raise NotImplementedError

    def _judged(self, answer: Any) -> tuple[bool, str]:
        raise NotImplementedError

    def _card(self) -> Card:
        raise NotImplementedError

    def _keep(self, name: str, value: object) -> None:
        object.__setattr__(self, name, value)

    def _refuse(self, fault: str) -> SwimError:
        return SwimError(f"In the question {self.name!r}, {fault}")

    def _markdown(self, what: str, text: Any, may_be_empty: bool = False) -> str:
        """`text`, without the indentation that it has in the author's code."""
        if not (isinstance(text, str) and (text.strip() or may_be_empty)):
            raise self._refuse(str(checks.refuse(what, text, "some text")))
        in_formulas = (_LOST_BEFORE_N.search(text[a:b]) for a, b in formulas.find(text))
        if lost := _LOST_BACKSLASH.search(text) or next(filter(None, in_formulas), None):
            raise self._refuse(
                f"{what} has the control character {lost[1]!r}. If a command of TeX was meant, "
                'write the string as r"...".'
            )
        return inspect.cleandoc(text.replace("\r\n", "\n")).strip()


@dataclass(frozen=True, eq=False, repr=False)
class Derivation(Question):
    """An exercise to do on paper, which nothing judges. The student compares with its solution.

    Parameters
    ----------
    name, text : str
        See `Question`.
    hint, solution : str, optional
        Markdown, which is folded until the student opens it, and is never printed.
    """

    _: KW_ONLY
    hint: str = ""
    solution: str = ""

    def check(self, answer: Any = None) -> Verdict:
        """It never passes, and says that the exercise is for paper."""
        return Verdict(self.name, False, "Do this one on paper.")

    @property
    def help(self) -> dict[str, str]:
        passages = {"Hint": self.hint, "Solution": self.solution}
        return {title: text for title, text in passages.items() if text}

    def _check_fields(self) -> None:
        for name in ("hint", "solution"):
            self._keep(name, self._markdown(name, getattr(self, name), may_be_empty=True))

    def _card(self) -> Card:
        return Card("paper", self.name, self.text, folds=self.help)


def find(name: str) -> Question | None:
    """The question that was last made with this name.

    Parameters
    ----------
    name : str
        The question's name.

    Returns
    -------
    Question or None
        None if no question of this name has been made.

    Examples
    --------
    >>> from swimwidgets.questions import Exercise, find
    >>> _ = Exercise("half", "What is half of 3?", answer=1.5)
    >>> find("half")
    Exercise('half')
    """
    return _latest.get(name) if isinstance(name, str) else None
