"""The predictions of lesson 6."""

from ..catalogue import prediction

prediction(
    "stroke-in-real-water",
    "If we include the flow that a swimmer's own body creates, what is its optimal small stroke?",
    {
        "The same ellipse as before": "The flow changes the drag on every piece, and so the cost "
        "of each bend.",
        "A different ellipse": "Lesson 3's argument holds for any drag model. The flow changes "
        "only the numbers.",
        "No longer an ellipse": "The flow is complicated, but which assumptions did lesson 3 need?",
    },
    answer="A different ellipse",
)

prediction(
    "distant-flow",
    "At a large distance $d$, the flow of a towed body decays as $1/d$. How does the flow of a "
    "swimmer decay?",
    {
        "As $1/d$ too": "That needs a net force on the fluid. Does a swimmer exert one?",
        "Exponentially": "Viscosity does not confine a flow. Look again at the Stokeslet.",
        "As $1/d^2$": "Thrust and drag cancel, but they act at different places, so a weaker flow "
        "remains.",
    },
    answer="As $1/d^2$",
)

prediction(
    "crawling-distance",
    "A worm repeats one wave of bending. What happens to its distance per beat as the drag ratio "
    "becomes very large?",
    {
        "It rises to a limit": "A body that cannot slip sideways moves like a snake, and cannot "
        "outrun its wave.",
        "It rises without limit": "The thrust grows, but can a body overtake its own wave?",
        "It falls to zero": "The beat needs more power, but sideways drag is what makes thrust.",
    },
    answer="It rises to a limit",
)
