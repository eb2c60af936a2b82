"""The predictions of lesson 7."""

from ..catalogue import prediction

prediction(
    "advance-per-turn",
    "In each turn, a corkscrew advances through a cork by one pitch. How far does a bacterium's "
    "helix advance through water?",
    {
        "The whole pitch": "That needs a solid, in which nothing slips.",
        "Half of the pitch": "The drag ratio is 2, but the advance is not its inverse.",
        "A tenth of the pitch": "Water is not a solid, so the helix slips through it.",
    },
    answer="A tenth of the pitch",
)

prediction(
    "head-motion",
    "A motor in a swimming bacterium's head turns its helix. Does the head rotate?",
    {
        "No, it only advances": "What would hold it still against the motor?",
        "Yes, the opposite way": "The total torque is zero, so the two viscous torques cancel.",
        "Yes, the same way": "Then both would turn the water one way, with no external torque.",
    },
    answer="Yes, the opposite way",
)

prediction(
    "head-size",
    "A bacterium's motor turns at a fixed rate. What happens to the cell's speed if its head "
    "shrinks almost to nothing?",
    {
        "It nearly vanishes": "A tiny head hardly resists rotation, so the motor spins the head "
        "and not the helix.",
        "It hardly changes": "The motor's rate is fixed, but is the helix's?",
        "It roughly doubles": "The head's drag does fall. But what does the motor push against?",
    },
    answer="It nearly vanishes",
)
