"""A question whose answer is a number, or anything that a function can judge."""

import itertools
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ..basics import checks
from ..basics.checks import SwimError
from . import intervals
from .card import Card
from .intervals import Interval, Rule
from .judging import one_number
from .question import Question

_RIGHT, _WRONG = "That is right.", "That is not right."
_POWERS_OF_TEN = "Check the powers of ten."
_TOLERANCE = 0.01


@dataclass(frozen=True, eq=False, repr=False)
class Exercise(Question):
    """An exercise with an `answer`, which any page can check, or a `judge`, which needs Python.

    Parameters
    ----------
    name, text : str
        See `Question`.
    answer : float, optional
        The right number. A wrong one is told if it is off by a sign, by 2, π or 2π, or by a power
        of ten, or if it is the reciprocal.
    tolerance : float, optional
        The relative error that passes, from 0 to below 1. By default it is 0.01.
    unit : str, optional
        Shown after the box.
    mistakes : mapping, optional
        Advice for likely wrong numbers. A key is a number, which matches within `tolerance`, or an
        interval ``(low, high)``. The first that matches is used.
    judge : callable, optional
        It takes the student's answer, and returns a reply if that passes, or else raises
        `SwimError` with one. It may also return True or False.
    hint, solution : str, optional
        Folded until the student opens them, and never printed. A solution ends with `answer`.
    accept : tuple of float, optional
        The interval ``(low, high)`` that passes, in place of that which `tolerance` gives.
    reply : str, optional
        What the right number is told.
    powers_of_ten : str, optional
        The advice for a number that is off by a power of ten, such as which units to use.

    Examples
    --------
    >>> from swimwidgets.questions import Exercise
    >>> rod = Exercise("rod", "At what angle does it sink?", answer=18.4, unit="°")
    >>> rod.check(18.5)
    ✔ That is right.
    >>> rod.check(36.8)
    ✘ 36.8 is too high. Check for a missing or extra factor of 2.
    """

    _: KW_ONLY
    answer: float | None = None
    tolerance: float = _TOLERANCE
    unit: str = ""
    mistakes: Mapping[Any, str] = field(default_factory=dict)
    judge: Callable[[Any], str | bool] | None = None
    hint: str = ""
    solution: str = ""
    accept: tuple[float, float] | None = None
    reply: str = _RIGHT
    powers_of_ten: str = _POWERS_OF_TEN

    @property
    def help(self) -> dict[str, str]:
        passages = {"Hint": self.hint, "Solution": self.solution}
        if self.solution and self.answer is not None:
            unit = self.unit if self.unit in ("", "°") else f" {self.unit}"
            passages["Solution"] += f"\n\n**Answer:** {self._rounded(self.answer)}{unit}"
        return {title: text for title, text in passages.items() if text}

    def _check_fields(self) -> None:
        for name in ("unit", "hint", "solution", "reply", "powers_of_ten"):
            self._keep(name, self._markdown(name, getattr(self, name), may_be_empty=True))
        if (self.answer is None) == (self.judge is None):
            raise self._refuse("give either answer or judge. For work on paper, use a Derivation.")
        mistakes = self.mistakes
        if isinstance(mistakes, Mapping):
            advice = {
                key: self._markdown(f"the advice for {key}", mistakes[key]) for key in mistakes
            }
            self._keep("mistakes", advice)
        try:
            self._check_judge() if self.answer is None else self._check_numbers()
        except SwimError as error:
            raise self._refuse(str(error)) from None

    def _check_judge(self) -> None:
        if not callable(self.judge):
            raise checks.refuse("judge", self.judge, "a function")
        usual = {"tolerance": _TOLERANCE, "mistakes": {}, "accept": None, "reply": _RIGHT}
        for name, value in (usual | {"powers_of_ten": _POWERS_OF_TEN}).items():
            if not np.array_equal(getattr(self, name), value):  # type: ignore[arg-type]
                raise SwimError(f"{name} goes with answer, and has no effect with a judge.")

    def _check_numbers(self) -> None:
        self._keep("answer", answer := intervals.number("answer", self.answer))
        self._keep("tolerance", checks.number("tolerance", self.tolerance))
        if not 0 <= self.tolerance < 1:
            wanted = "a fraction from 0 to below 1, such as 0.02 for 2 %"
            raise checks.refuse("tolerance", self.tolerance, wanted)
        if self.accept is not None:
            self._keep("accept", tuple(intervals.checked("accept", self.accept)))
        if not self._passing.holds(answer):
            raise checks.refuse("answer", answer, f"inside accept, which is {self.accept}")
        if not isinstance(self.mistakes, Mapping):
            raise checks.refuse("mistakes", self.mistakes, "a dictionary of numbers and advice")
        for key in self.mistakes:
            self._matched_by(key)
            if all(map(self._passing.holds, np.atleast_1d(key))):
                raise SwimError(f"the mistake {key} passes, so its advice would never be given.")

    @property
    def _passing(self) -> Interval:
        return self._matched_by(self.accept or self.answer)

    def _matched_by(self, key: Any) -> Interval:
        if isinstance(key, tuple):
            return intervals.checked("an interval of mistakes", key)
        return intervals.around(intervals.number("a mistake", key), self.tolerance)

    @cached_property
    def _rules(self) -> list[Rule]:
        """The first rule that holds a number gives its reply. Only the first of all passes."""
        assert self.answer is not None
        rules = [Rule(self._passing, "", self.reply)]
        rules += [Rule(self._matched_by(key), "", text) for key, text in self.mistakes.items()]
        return rules + intervals.usual_advice(
            self.answer, self.tolerance, self.powers_of_ten, states_tolerance=not self.accept
        )

    def _rounded(self, answer: float) -> str:
        """As the author wrote it if that is short, and otherwise to three digits, if those pass."""
        digits = itertools.count(6 if float(f"{answer:g}") == answer else 3)
        rounded = next(filter(self._passing.holds, (float(f"{answer:.{n}g}") for n in digits)))
        return repr(rounded).removesuffix(".0").replace("-", "−", rounded < 0)

    def _judged(self, answer: Any) -> tuple[bool, str]:
        try:
            if self.judge is None:
                value = one_number(answer)
                rule = next(rule for rule in self._rules if rule.interval.holds(value))
                return rule is self._rules[0], rule.reply_to(value)
            reply = self.judge(answer)
        except (SwimError, AssertionError) as error:
            return False, str(error) or _WRONG
        except Exception as error:  # an object of any type can fail in any way when it is read
            return False, (
                f"The check failed on your answer, of type {type(answer).__name__} "
                f"({type(error).__name__}: {error})."
            )
        if isinstance(reply, bool | np.bool_):
            return bool(reply), _RIGHT if reply else _WRONG
        if not isinstance(reply, str):
            wanted = "a reply, True or False"
            raise self._refuse(str(checks.refuse("what the judge returns", reply, wanted)))
        return True, reply

    def _card(self) -> Card:
        if self.judge is not None:
            return Card("python", self.name, self.text, folds=self.help)
        replies = list(dict.fromkeys(rule.advice for rule in self._rules))
        rules = [[*rule.interval, rule.lead, replies.index(rule.advice)] for rule in self._rules]
        return Card(
            "number",
            self.name,
            self.text,
            folds=self.help,
            unit=self.unit,
            replies=replies,
            judging={"rules": rules, "unit": self.unit},
        )
