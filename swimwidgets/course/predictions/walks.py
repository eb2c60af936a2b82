"""The predictions of lesson 8."""

from ..catalogue import prediction

prediction(
    "swimming-and-food",
    "A bacterium of radius 1 µm absorbs food from a uniform solution. How much more does it get "
    "by swimming at 30 µm/s?",
    {
        "About 1,000 %": "A whale must swim to its food. Must a molecule wait for the cell?",
        "About 100 %": "It does meet fresh water. But do the molecules stand still?",
        "About 1.5 %": "Over a micrometre, the molecules' own random motion is much quicker "
        "than swimming.",
    },
    answer="About 1.5 %",
)

prediction(
    "cloud-size",
    "A cell swims 1,200 µm, in 40 runs with random directions. Typically, how far from its start "
    "does it end?",
    {
        "30 µm": "The runs cancel in the mean over many cells, but not for each cell.",
        "260 µm": "The distance grows as the square root of the number of runs.",
        "600 µm": "Runs lead backwards as often as forwards, so they cancel more than that.",
    },
    answer="260 µm",
)

prediction(
    "drift-speed",
    "Cells swim in a plane at 30 µm/s. Runs straight towards the food last three times as long as "
    "runs straight away from it. What is the cells' mean velocity?",
    {
        "8 µm/s": "Most runs are oblique to the gradient, and gain less.",
        "15 µm/s": "That would need every run to lie along the gradient.",
        "22 µm/s": "The runs away from the food count too.",
    },
    answer="8 µm/s",
)
