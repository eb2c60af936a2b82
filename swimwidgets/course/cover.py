"""The words and the moving picture on the front page of the course's web edition."""

from dataclasses import replace

from ..optimal.small import small_amplitude_stroke
from ..physics.motion import simulate
from ..physics.swimmer import Swimmer
from ..scenes import Scene, swimmer_panel

TITLE = "How microswimmers swim"
LEAD = (
    "A sperm cell cannot coast: it stops the instant that it stops beating. "
    "So how does it move at all, and which stroke needs the least energy?"
)
#: HTML, like `CREDIT`.
ABOUT = """<p>This four-week course leads from viscosity to bacteria, sperm cells and magnetic
microrobots. Its main model is a chain of rigid links in a viscous fluid. Lessons 1 to 6 are a
two-week course on their own. You need calculus and linear algebra, and no fluid mechanics.</p>
<p>Each lesson has predictions to make, experiments with sliders, derivations, and exercises that
these pages check. Each is also a Jupyter notebook that you can download and run.</p>"""
CREDIT = """The theory is that of F. Alouges, A. DeSimone, L. Giraldi, Y. Or and O. Wiezel,
<a href="https://arxiv.org/abs/1801.04687"><cite>Energy-optimal strokes for multi-link
microswimmers: Purcell’s loops and Taylor’s waves reconciled</cite></a>,
New Journal of Physics 21, 043050 (2019)."""


def scene() -> Scene:
    """The small-amplitude optimum of eleven links, moved by the exact equations."""
    swimmer = Swimmer(n_links=11)
    motion = simulate(swimmer, small_amplitude_stroke(swimmer, displacement=0.35).stroke)
    return Scene(
        [[replace(swimmer_panel(motion), title="", height=280)]],
        description="A chain of eleven links swims by passing a wave along its body.",
    )
