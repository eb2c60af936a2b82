"""The predictions of lesson 9."""

from ..catalogue import prediction

prediction(
    "bending-with-a-head",
    "We add a head to the front of a swimmer. Where does its cheapest stroke now bend most?",
    {
        "Next to the head": "The head is hard to move sideways. What would bending there cost?",
        "Near the tail's tip": "Bending there makes thrust, and hardly shakes the head.",
        "Equally at both ends": "That needs two equal ends, and only one has a head.",
    },
    answer="Near the tail's tip",
)

prediction(
    "smaller-drag-ratio",
    "A sperm keeps its beat, but the drag ratio $r$ falls by 20 %, from 2 to 1.6. "
    "By how much does its speed fall?",
    {
        "Not at all": "Only a factor that multiplies every drag cancels.",
        "By about 20 %": "Is the speed proportional to $r$? Consider $r = 1$.",
        "By about 35 %": "The thrust is proportional to $r - 1$, which falls by 40 %.",
    },
    answer="By about 35 %",
)

prediction(
    "forgotten-head",
    "We fit the drag ratio to a sperm's filmed distance, but leave its head out of the model. "
    "What is the fitted ratio?",
    {
        "Too low": "The model has too little drag, so the fit compensates with less thrust.",
        "Still right": "The head makes no thrust, but it does change the distance.",
        "Too high": "Does a model with no head swim too far, or not far enough?",
    },
    answer="Too low",
)
