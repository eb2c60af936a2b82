"""The exercises of lesson 2."""

from typing import Any

import numpy as np

from ...analysis.curvature import curvature_map
from ...physics.motion import simulate
from ...physics.stroke import Stroke
from ...physics.swimmer import Swimmer
from ...questions import Exercise, one_number, require
from ..catalogue import derivation, judged, numerical, worked
from .conditions import (
    called_without_solver,
    require_distance,
    require_efficiency,
    require_straight,
    simulated,
    steered,
    unlike,
)


@numerical
def small_triangle() -> Exercise:
    corners = [[-0.1, -0.05], [0.1, -0.05], [0, 0.1]]
    dx = simulate(Swimmer(3), Stroke.polygon(corners)).dx
    mistakes = {
        -dx: "The magnitude is right. Which way round does the loop run?",
        -0.015: "That is the area, with its sign. Multiply it by the curvature.",
        2 * dx: "That is for a rectangle. A triangle has half of its area.",
    }
    return Exercise(
        "small-triangle",
        r"*Warm-up.* Without simulating, predict $\Delta x$ for the stroke that visits the shapes "
        "$(-0.1, -0.05)$, $(0.1, -0.05)$ and $(0, 0.1)$, in that order. Include the sign.",
        answer=dx,
        tolerance=0.03,
        mistakes=mistakes,
        reply=f"The exact dynamics give {dx:.3g}.",
        hint="Sketch the loop. Does it run clockwise? The area of a triangle is half its base "
        "times its height.",
        solution=worked(
            "The base is 0.2 and the height 0.15, so the area is 0.015. The corners come in "
            "anticlockwise order, so the displacement is negative: −0.000926. The answer in the "
            "last line is "
            "from a simulation, and both pass.",
            "answer = -5 / 81 * 0.2 * 0.15 / 2",
        ),
    )


@numerical
def best_timing() -> Exercise:
    share = np.linspace(0.01, 0.99, 981)  # of the period, for the easy part
    least = (0.5 * 1 / share + 0.5 * 9 / (1 - share)).min()
    mistakes = {
        10.0: "That is the energy of the stroke before you change its timing.",
        least**0.5: "That is Λ. The least energy is Λ²/T.",
        16.0: "Each part takes half of the period, not the whole period.",
    }
    return Exercise(
        "best-timing",
        "*Standard.* A stroke of period 1 has two parts. Each takes half of the period, and the "
        "power is constant within each. The first part needs an energy of 1, and the second an "
        "energy of 9. What is the least energy for the same loop and the same period, if you may "
        "change the timing?",
        answer=least,
        mistakes=mistakes,
        reply="A fifth of the energy is saved, and the distance is the same.",
        hint="A part that takes the time $t$ at constant power has the dissipation length "
        r"$\sqrt{E t}$. Add the two lengths.",
        solution=worked(
            r"The lengths are $\sqrt{1/2}$ and $\sqrt{9/2}$, so $\Lambda = 4/\sqrt 2$. The least "
            r"energy is $\Lambda^2/T$. The second part then takes three quarters of the period.",
            "answer = (np.sqrt(1 * 0.5) + np.sqrt(9 * 0.5)) ** 2",
        ),
    )


@judged(
    "turning",
    "*Standard.* Design a stroke that turns the swimmer by at least 10°, with no angle larger than "
    "2 rad (114°) in magnitude. You can draw it in the last lab and answer with `lab.loop`. Its "
    'file holds only your latest loop. To keep this one, run `lab.loop.save("turn.json")`, and '
    'answer with `sw.Stroke.load("turn.json")`. Then delete the line that saves, or the next run '
    "of the notebook would replace that file.",
    hint="Regions on opposite sides of the origin turn the swimmer in opposite directions. Draw "
    "your loop round only one of the two C shapes.",
    working=r"A reflection changes the shape $\varphi$ to $-\varphi$ and reverses every rotation, "
    "so the rotations from two opposite regions cancel. Enclose only one of them, on the C "
    "diagonal.",
    code="answer = sw.Stroke.polygon([[0, 0], [0, 2], [2, 2], [2, 0]])",
)
def _turning(answer: Any) -> str:
    turn = abs(np.degrees(simulated(Swimmer(3), answer, 2).dtheta))
    require(
        turn >= 10,
        f"The swimmer must turn by 10° or more, and it turns by {unlike(round(turn, 6), 10)}°.",
    )
    return f"The swimmer turns by {turn:.1f}° per stroke, so it can steer."


@judged(
    "beat-the-square",
    "*Standard.* Design a stroke that covers a distance of at least 0.2, turns the swimmer by less "
    "than 1°, and has an efficiency of at least 1.1 %. Try to do it without the preset loops of "
    "the lab.",
    hint="Remove the corners where the curvature is negative, and stretch the loop along the C "
    "diagonal, where it is positive. Then use `sw.constant_power` to find the best timing.",
    working="The curvature is large along the C diagonal, so an ellipse along that diagonal "
    "encloses much curvature with a short loop.",
    code="loop = sw.Stroke.sinusoid(1.4, [0, np.radians(75)])\n"
    "answer = sw.constant_power(sw.Swimmer(3), loop)",
)
def _beat_the_square(answer: Any) -> str:
    motion = simulated(Swimmer(3), answer)
    require_straight(motion)
    require_distance(motion, 0.2)
    require_efficiency(motion, 1.1)
    return f"It covers {motion.distance:.3g}, at an efficiency of {100 * motion.efficiency:.3g} %."


@judged(
    "back-up",
    "*Standard.* In the steering lab, choose *Free swimming* and press **Reset**. Steer the "
    r"swimmer backwards to $\Delta x \le -0.5$. It must finish straight, with a turn of less than "
    '5°. Answer with `steering.path_for("free")`, which is the path of *Free swimming* even if '
    "you go on to a challenge. If you hand in this notebook, hand in `my-path.json` with it.",
    hint="Which way round did the small square go when Δx was negative? A square centred on "
    "the origin does not turn the swimmer, and the key L repeats it.",
    working="Exchanging the two joints' moves changes the sign of the Lie bracket, so go "
    "anticlockwise. A centred square of side 2 rad covers 0.18, so three laps are enough.",
    code="lap = [[0, 1], [-1, 1], [-1, -1], [1, -1], [1, 1], [0, 1]]\nanswer = 3 * lap + [[0, 0]]",
)
def _back_up(answer: Any) -> str:
    attempt = steered(answer)
    dx, turn = round(attempt.dx, 9) + 0, abs(np.degrees(attempt.dtheta))
    require(dx <= -0.5, f"Δx must be −0.5 or less, and it is {unlike(dx, -0.5)}.")
    require(turn < 5, f"The swimmer must turn by less than 5°, and it turns by {unlike(turn, 5)}°.")
    return f"Δx = {dx:.3g}, for an energy of {attempt.energy:.0f} in the time T = 1."


@judged(
    "middle-link",
    r"*Hard.* Keep the outer links at length 1, but give the middle link the length $\ell_0$. "
    "Repeat the derivation of $K(0, 0)$ for this swimmer, with $c_t = 1$ and $c_n = 2$. You will "
    "first need $G$ and $H$ at the straight shape. Write your formula as a function "
    r"`straight_curvature(middle)` of $\ell_0$, without calling `swimwidgets`. It must give $5/81$ "
    r"for $\ell_0 = 1$. Why does it tend to zero both for a very short and for a very long middle "
    "link?",
    hint=r"With $L = 2 + \ell_0$, the straight body has $R_{22} = c_n L$ and $R_{33} = c_n "
    r"L^3/12$. Find $R_{25}$ and $R_{35}$ as in lesson 1, with $x_s = \ell_0/2 + s$. They give $G$ "
    r"and $H$. The centre of the tilted right link is at $((\ell_0 + 1)/2,\ \varphi_2/2)$.",
    working=r"Let $L = 2 + \ell_0$. The straight body has $R_{22} = 2L$, $R_{25} = 1$, $R_{33} = "
    r"L^3/6$ and $R_{35} = \ell_0/2 + 2/3$, so $G_1 = G_2 = -1/(2L)$ and $H_1 = -H_2 = (3\ell_0 + "
    r"4)/L^3$. The commutator term is $2 G_1 H_1$. When joint 1 turns at unit rate, the centre of "
    r"the right link has the velocity $(X_1 - H_1 \varphi_2/2,\ G_1 + H_1 (\ell_0 + 1)/2)$. The "
    r"balance of forces along the axis gives $L X_1 = (G_1 + H_1 L/2)\, \varphi_2$, so the curl "
    r"term is $2 G_1/L + H_1$. The sum of the two terms is $K = \ell_0 (2\ell_0 + 3)/(2 + "
    r"\ell_0)^4$. With no middle link the two joints act as one hinge, and the scallop theorem "
    "applies. A very long middle link has so much drag that the outer links can hardly move it.",
    code="""def straight_curvature(middle):
    return middle * (2 * middle + 3) / (2 + middle) ** 4


answer = straight_curvature""",
)
def _middle_link(answer: Any) -> str:
    advice = "Repeat the lesson's calculation of the curl term and the commutator term."
    for middle in (1, 2, 0.4):
        expected = curvature_map(Swimmer(3, [1, middle, 1])).at_straight_shape
        found = one_number(
            called_without_solver(answer, "middle", middle, advice=advice), "Your result"
        )
        require(
            abs(found / expected - 1) < 0.005,
            f"For middle = {middle}, K must be {expected:.3g}, and yours is {found:.4g}.",
        )
    return "K is largest when the middle link is about 1.1 times as long as an outer link."


derivation(
    "no-turn",
    r"*Standard.* The second half of a stroke is the mirror image of its first half: $\varphi(t + "
    r"T/2) = -\varphi(t)$. Show that such a stroke does not turn the swimmer, however large its "
    "amplitude is.",
    hint="Split the stroke into its two halves. How does a reflection change the turn of a half?",
    working=r"The second half visits the shapes $-\varphi$, so it is the mirror image of the "
    "first. A reflection reverses every turn, so if the first half turns the body by some angle, "
    r"the second turns it by minus that angle. Turns in a plane add, so $\Delta\theta = 0$ "
    "exactly, at any amplitude. Measured along the mean direction, the two sideways steps cancel "
    "in the same way, and the two forward steps add.",
)
