"""The course: exercises that check themselves, and the figures of the paper."""

from . import figures
from .comparison import paper_numbers
from .exercises import check, hint, solution

__all__ = ["check", "figures", "hint", "paper_numbers", "solution"]
