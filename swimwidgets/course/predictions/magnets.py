"""The predictions of lesson 11."""

from ..catalogue import prediction

prediction(
    "second-magnet",
    "An oscillating field drives two equal links, joined by a spring. "
    "The pair swims if one link is a magnet. What if both are equal magnets?",
    {
        "It swims faster": "The torque is larger. But what bends the joint?",
        "It swims backwards": "Which end would be the back?",
        "It does not swim": "Both links feel the same torque, so the joint never bends.",
    },
    answer="It does not swim",
)

prediction(
    "faster-field",
    "An oscillating field of fixed strength drives a magnetic swimmer. "
    "What does its speed do at very high frequencies?",
    {
        "It keeps rising": "That needs an unlimited torque.",
        "It falls to zero": "The field reverses before the links have had time to turn.",
        "It levels off": "There are more strokes, but how far do the links turn in each?",
    },
    answer="It falls to zero",
)

prediction(
    "how-many-magnets",
    "Six links are joined by moderately stiff springs, and the front ones are magnets. "
    "How many magnets give the greatest speed, at the best frequency?",
    {
        "One": "That leaves the longest tail, but gives little torque.",
        "Three": "The two ends must differ, but must half of the links be passive?",
        "Five": "More magnets give more torque, and one passive link is enough to lag behind.",
    },
    answer="Five",
)
