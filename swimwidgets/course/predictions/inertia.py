"""The predictions of lesson 1."""

from ..catalogue import prediction

prediction(
    "scallop-drift",
    "A microscopic scallop, two rods with a hinge, opens for 80 % of each cycle and closes in "
    "the other 20 %. Drag grows with speed. Which way does it drift?",
    {
        "Hinge first": "The quick closing does push harder that way. But for how long?",
        "Open side first": "The slow opening does push that way for longer. But how hard?",
        "Neither way": "Closing meets four times the drag, for a quarter of the time.",
    },
    answer="Neither way",
)

prediction(
    "way-back",
    "A microswimmer slowly moves two joints through a sequence of shapes, and then quickly "
    "retraces that sequence. How does it end?",
    {
        "As it began": "Each move undoes its reverse, at any speed.",
        "Displaced": "Does the speed matter? It did not for the scallop.",
        "In place, but rotated": "Reversing the joint rates also reverses the rotation.",
    },
    answer="As it began",
)

prediction(
    "equal-drag",
    "A three-link swimmer has the same drag in all directions: $c_n = c_t$. What can a stroke "
    "that is not reciprocal do?",
    {
        "Move it, but more slowly": "That needs thrust. What is the thrust of a tilted rod now?",
        "Only rotate it": "Its centre stays fixed, but its direction can change.",
        "Neither move nor rotate it": "The thrust vanishes. But does a rotation need thrust?",
    },
    answer="Only rotate it",
)
