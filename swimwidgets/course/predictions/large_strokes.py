"""The predictions of lesson 5."""

from ..catalogue import prediction

prediction(
    "large-ellipse",
    r"Small-angle theory gives three links an ellipse for $\Delta x = 0.3$. It lies along "
    "the Z diagonal, and its angles reach 84°. How far does the swimmer really go?",
    {
        "About 0.1": "Its ends enclose negative curvature, which cancels much of the distance.",
        "About 0.27": "The error is not a small correction. Recall lesson 2's curvature map.",
        "About 0.4": "Larger angles do not always add thrust. Recall lesson 2's large square.",
    },
    answer="About 0.1",
)

prediction(
    "number-of-laps",
    r"Three links must cover a long distance, $\Delta x = 2$, in one period. "
    "Which stroke needs the least energy?",
    {
        "Five laps of a large loop": "Each lap has more time, but so large a loop is inefficient.",
        "Eighty laps of a tiny loop": "A small loop is cheap only if it is slow. "
        "These laps must share one period.",
        "Eight laps of a medium loop": "Each covers 0.25, close to the most efficient distance.",
        "All need the same energy": "The distance is the same, but is the efficiency?",
    },
    answer="Eight laps of a medium loop",
)

prediction(
    "where-to-turn",
    "Three links must turn by 10° in one stroke, with a joint limit of 90°. "
    "Where is the cheapest loop?",
    {
        "Round the straight shape": "The turns of its two halves would cancel.",
        "Round a Z, touching the limit": "A small loop round a Z gives almost no turn.",
        "Round a C, far from the limit": "Holding a bend costs nothing. "
        "Where is the turn per area largest?",
        "Round a C, touching the limit": "The turn per area is largest there, "
        "so a small loop is enough.",
    },
    answer="Round a C, touching the limit",
)
