"""The predictions of lesson 2."""

from ..catalogue import prediction

prediction(
    "half-the-square",
    "Purcell's swimmer follows a small square in shape space. You halve the side of the square. "
    "By about what factor does the distance per stroke change?",
    {
        "1/2": "Each move halves, but the moves on opposite sides nearly cancel. What remains?",
        "1/4": "The distance is proportional to the area of a small square.",
        "1/8": "That would be the cube of the side. Measure it.",
    },
    answer="1/4",
)

prediction(
    "four-moves",
    r"Purcell's swimmer starts straight, where $K = 5/81$. It turns joint 1 by +30°, and then "
    r"joint 2 by +30°. It then turns joint 1 back, and finally joint 2. What is $\Delta x$?",
    {
        "$0$": "Each joint returns, but is the path retraced?",
        "$+0.017$": "Sketch the loop. In which direction does it run?",
        "$-0.017$": r"The square runs anticlockwise, so $\Delta x \approx -K (\pi/6)^2$.",
        "$-0.032$": "That is $K$ times the side. $K$ is a displacement per unit area.",
    },
    answer="$-0.017$",
)

prediction(
    "figure-of-eight",
    "Purcell's swimmer follows a figure of eight through the straight shape. Its two halves, or "
    "lobes, are equal and lie along the C diagonal. What does it do?",
    {
        "Turns without advancing": "The lobes' displacements cancel, and their turns add.",
        "Advances without turning": "Do both lobes run clockwise?",
        "Neither advances nor turns": "What sign of rotation does each lobe enclose?",
    },
    answer="Turns without advancing",
)
