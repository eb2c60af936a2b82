"""A question with options to choose from."""

from collections.abc import Mapping
from dataclasses import dataclass
from string import ascii_uppercase
from typing import Any

from ..basics import checks
from .card import MOST_OPTIONS, Card
from .question import Question


@dataclass(frozen=True, eq=False, repr=False)
class Prediction(Question):
    """A choice among options. The reply to an option is hidden until the student has chosen it.

    Parameters
    ----------
    name, text : str
        See `Question`.
    options : mapping of str to str
        From 2 to 26 options, in the order shown, each with its reply. Both are Markdown.
    answer : str
        The right option.

    Examples
    --------
    >>> from swimwidgets.questions import Prediction
    >>> replies = {"Forwards": "Does the timing matter?", "Nowhere": "The stroke is reciprocal."}
    >>> drift = Prediction("drift", "Which way does a scallop drift?", replies, answer="Nowhere")
    >>> drift.check("Forwards")
    ✘ Does the timing matter?
    """

    options: Mapping[str, str]
    answer: str = ""

    @property
    def help(self) -> dict[str, str]:
        return {"Solution": f"{self.answer}\n\n{self.options[self.answer]}"}

    def _check_fields(self) -> None:
        given = self.options
        if not (isinstance(given, Mapping) and 2 <= len(given) <= MOST_OPTIONS):
            wanted = f"a dictionary of 2 to {MOST_OPTIONS} options, each with its reply"
            raise self._refuse(str(checks.refuse("options", given, wanted)))
        options = {
            self._markdown("an option", option): self._markdown(f"the reply to {option!r}", reply)
            for option, reply in given.items()
        }
        if len({tuple(option.split()) for option in options}) < len(given):
            raise self._refuse("two options differ only in their spaces.")
        self._keep("options", options)
        if (answer := self._option(self.answer)) is None:
            raise self._refuse(str(checks.refuse("answer", self.answer, self._choices)))
        self._keep("answer", answer)

    @property
    def _choices(self) -> str:
        return "one of the options " + ", ".join(map(repr, self.options))

    def _option(self, given: Any) -> str | None:
        words = given.split() if isinstance(given, str) else None
        return next((option for option in self.options if option.split() == words), None)

    def _judged(self, answer: Any) -> tuple[bool, str]:
        lettered = dict(zip(ascii_uppercase, self.options, strict=False))
        option = self._option(answer) or (isinstance(answer, str) and lettered.get(answer.upper()))
        if not option:
            return False, f"Your answer must be {self._choices}, or its letter."
        return option == self.answer, self.options[option]

    def _card(self) -> Card:
        return Card(
            "choice",
            self.name,
            self.text,
            options=list(self.options),
            replies=list(self.options.values()),
            judging={"options": list(self.options), "answer": self.answer},
        )
