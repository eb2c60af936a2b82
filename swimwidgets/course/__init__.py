"""The course: exercises that check themselves, diagrams, films, and the figures of the paper."""

from . import figures
from .comparison import paper_numbers
from .diagrams import diagram
from .exercises import check, hint, question, solution
from .films import film
from .loops import purcell_loops

__all__ = [
    "check",
    "diagram",
    "figures",
    "film",
    "hint",
    "paper_numbers",
    "purcell_loops",
    "question",
    "solution",
]
