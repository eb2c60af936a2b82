"""The predictions of lesson 10."""

from ..catalogue import prediction

prediction(
    "soft-spring",
    "A three-link swimmer has a motor at one joint, and a spring at the other. "
    "We make the spring extremely soft. What happens to the distance per stroke?",
    {
        "It grows": "The joint bends more. But does the loop enclose more area?",
        "It stays the same": "The motor moves as before, but the other joint does not.",
        "It almost vanishes": "Drag alone then moves the joint, whose angle depends only on the "
        "motor's. That motion is reciprocal.",
    },
    answer="It almost vanishes",
)

prediction(
    "shaken-end",
    "You shake one end of a long elastic filament in a very viscous fluid. What do you see?",
    {
        "A wave that decays": "Drag removes the wave's energy as it travels.",
        "A wave of constant amplitude": "As on a rope? What would replace the energy lost to drag?",
        "A resonant standing wave": "Resonance needs inertia.",
    },
    answer="A wave that decays",
)

prediction(
    "faster-motor",
    "A motor swings the base of a swimmer's elastic tail through a fixed angle. "
    "The frequency is high, and we double it. What happens to the speed?",
    {
        "It falls by about 50 %": "Each stroke covers less distance, but there are twice as many.",
        "It rises by about 40 %": "There are twice as many strokes, "
        "but less of the tail moves in each.",
        "It rises by 100 %": "That needs the same shapes at every frequency.",
    },
    answer="It rises by about 40 %",
)
