"""The predictions of lesson 4."""

from ..catalogue import prediction

prediction(
    "sheet-direction",
    "A wave of small amplitude $b$ travels to the right along a sheet. How does the sheet swim?",
    {
        r"Right, with speed $\propto b$": "The crests move right, but the material does not "
        "travel with them.",
        r"Right, with speed $\propto b^2$": "Which way do the crests push the fluid?",
        r"Left, with speed $\propto b$": "Changing the sign of $b$ only shifts the wave. "
        "Could that reverse the swimmer?",
        r"Left, with speed $\propto b^2$": "It pushes the fluid to the right. "
        "Twice the amplitude gives four times the speed.",
    },
    answer=r"Left, with speed $\propto b^2$",
)

prediction(
    "farthest-step",
    "A wave travels along 21 links, and every joint has the amplitude 10°. "
    "Which phase step gives the largest distance per stroke?",
    {
        "About 10°": "Neighbouring bends add up, so the wave is much taller.",
        "About 90°": "That holds for three links. Here, do neighbouring bends add or cancel?",
        "About 120°": "That saves energy, but we asked only for distance.",
        "180°": "That is a standing wave, which is reciprocal.",
    },
    answer="About 10°",
)

prediction(
    "shorter-links",
    "A body of fixed length is divided into more links. Its optimal small stroke must "
    "cover the same distance. What happens to the joint angles?",
    {
        "They decrease": "That holds for a fixed wave, but this wave shortens with the links.",
        "They increase": "The wave is shorter, so it must be steeper.",
        "They stay the same": "With the same angles, shorter links cover less distance.",
    },
    answer="They increase",
)
