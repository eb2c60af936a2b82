"""Questions that a student answers in place: in a notebook, or on a page with no kernel."""

from .exercise import Exercise
from .judging import called, one_number, require, require_agreement
from .prediction import Prediction
from .question import Derivation, Question, Verdict, find

__all__ = [
    "Derivation",
    "Exercise",
    "Prediction",
    "Question",
    "Verdict",
    "called",
    "find",
    "one_number",
    "require",
    "require_agreement",
]
