"""The predictions of lesson 3."""

from ..catalogue import prediction

prediction(
    "long-axis",
    "The optimal small loop of Purcell's swimmer is an ellipse in shape space. "
    "Where is its long axis?",
    {
        "Along the C diagonal": "That suits a large loop, which must avoid negative curvature. "
        "Here the curvature is almost constant.",
        "Along the Z diagonal": "A Z bend needs less power, so the loop uses more of it.",
        "Nowhere: it is a circle": "A circle is the shortest loop round a given area. "
        "But do all directions need equal power?",
    },
    answer="Along the Z diagonal",
)

prediction(
    "double-distance",
    "A swimmer enlarges its small loop, to go twice as far in the same period. "
    "By what factor does the energy increase?",
    {
        "2": "Both distance and energy are proportional to the amplitude squared.",
        "4": "That holds for towing. Must the joints move twice as fast?",
        r"$\sqrt 2$": "The rates increase by that factor, but the power is quadratic in them.",
    },
    answer="2",
)

prediction(
    "loop-and-drag-ratio",
    r"The drag ratio rises from 2 to 5, at a fixed small $\Delta x$. "
    "How does the optimal loop change?",
    {
        "It grows, and keeps its form": "Sideways drag resists the bending, "
        "but it also gives the thrust.",
        "It shrinks, and becomes narrower": "Does the extra drag favour one bending mode "
        "over another?",
        "It shrinks, and keeps its form": "Every loop gives four times the distance, "
        "so half the amplitude is enough.",
    },
    answer="It shrinks, and keeps its form",
)
