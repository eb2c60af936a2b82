"""The exercises of lessons 1 to 3. Each lesson states its own questions."""

from typing import Any

import numpy as np

from ..basics import checks
from ..basics.checks import SwimError
from ..optimal.small import small_amplitude_stroke
from ..physics.drag import ResistiveForce
from ..physics.leading_order import leading_order
from ..physics.motion import simulate
from ..physics.stroke import Stroke
from ..physics.swimmer import Swimmer
from .judging import exercise, near, require, require_straight, swum

_CLOCKWISE = np.array([[1, 1], [1, -1], [-1, -1], [-1, 1]])


@exercise(
    "sinking-rod",
    hint="Split the weight along and across the rod, and divide each part by its own drag.",
    working="The two parts of the weight are equal, so the rod moves twice as fast along itself "
    r"as across. Its path makes $\arctan(1/2)$ with the rod, and the rod is 45° from vertical.",
    code="answer = 45 - np.degrees(np.arctan(1 / 2))",
)
def _sinking_rod(answer: Any) -> str:
    along, across = np.linalg.solve(Swimmer(2).resistance([0])[:2, :2], [1, 1])
    from_rod = np.degrees(np.arctan2(across, along))
    slips = {
        from_rod: "That is the angle between the path and the rod. Measure from the vertical.",
        np.radians(45 - from_rod): "That is in radians. Give degrees.",
    }
    near(answer, 45 - from_rod, 0.03, slips)
    return "The rod glides sideways as it sinks. That slip is all that a swimmer has to work with."


@exercise(
    "going-nowhere",
    hint="A polygon may visit the same corner twice.",
    working="Go out along a bent path, and come home along the same path.",
    code="answer = sw.Stroke.polygon([[0, 0], [1, 0], [1, 1], [1, 0]])",
)
def _going_nowhere(answer: Any) -> str:
    motion = swum(Swimmer(3), answer)
    shapes = answer.angles(motion.times)
    require(np.ptp(shapes, axis=0).min() >= 0.5, "Each joint must move by 0.5 rad or more.")
    spread = np.linalg.svd(shapes - shapes.mean(axis=0), compute_uv=False)
    require(spread[1] > 0.05 * spread[0], "Your joints keep in proportion. Bend the path.")
    require(motion.distance < 1e-4, f"It must go nowhere, and it covers {motion.distance:.3g}.")
    require(
        abs(motion.dtheta) < 1e-4, f"It must not turn, and it turns by {motion.dtheta:.3g} rad."
    )
    return "Two joints are not enough by themselves. It matters how they take turns."


@exercise(
    "backwards",
    hint="At a ratio of 1 the swimmer stands still. What lies beyond?",
    working=r"Thrust is in proportion to $c_n - c_t$, so it changes sign with $c_n/c_t - 1$.",
    code="answer = 0.5",
)
def _backwards(answer: Any) -> str:
    swimmer = Swimmer(3, drag=ResistiveForce(answer))
    dx = round(simulate(swimmer, Stroke.polygon(_CLOCKWISE)).dx, 9) + 0
    require(dx <= -0.05, f"Δx must be −0.05 or less, and it is {dx:.3g}.")
    return f"Δx = {dx:.3g}: the same stroke, and the opposite way."


@exercise(
    "small-square",
    hint="The displacement is 5/81 of the area. How long is a side?",
    working="The side is 0.2, so the area is 0.04.",
    code="answer = 5 / 81 * 0.2**2",
)
def _small_square(answer: Any) -> str:
    dx = simulate(Swimmer(3), Stroke.polygon(0.1 * _CLOCKWISE)).dx
    slips = {dx / 4: "The side is 0.2, not 0.1.", -dx: "Clockwise loops swim toward +x."}
    near(answer, dx, 0.02, slips)
    return f"The exact dynamics give {dx:.4g}."


@exercise(
    "turning",
    hint="Opposite regions turn the swimmer opposite ways. Put your loop round one C shape.",
    working="Mirroring the swimmer sends every shape through the origin and reverses every turn. "
    "So what a region turns, its opposite region turns back. Enclose one, on the C diagonal.",
    code="answer = sw.Stroke.polygon([[0, 0], [0, 2], [2, 2], [2, 0]])",
)
def _turning(answer: Any) -> str:
    turn = abs(np.degrees(swum(Swimmer(3), answer, 2).dtheta))
    require(turn >= 10, f"It must turn by 10° or more, and it turns by {turn:.1f}°.")
    return f"It turns by {turn:.1f}° a stroke. Now it can steer."


@exercise(
    "beat-the-square",
    hint="Cut off the corners that lie in the wrong colour, and stretch along the good diagonal. "
    "Then let `sw.constant_power` fix the timing.",
    working="An ellipse along the diagonal, where the map is strong, gains much for little.",
    code="loop = sw.Stroke.sinusoid(1.4, [0, np.radians(75)])\n"
    "answer = sw.constant_power(sw.Swimmer(3), loop)",
)
def _beat_the_square(answer: Any) -> str:
    motion = swum(Swimmer(3), answer)
    require_straight(motion)
    require(motion.distance >= 0.2, f"It must cover 0.2, and it covers {motion.distance:.3g}.")
    efficiency = 100 * motion.efficiency
    require(efficiency >= 1.1, f"Its efficiency must reach 1.1 %, and it is {efficiency:.3g} %.")
    return f"It covers {motion.distance:.3g}, at an efficiency of {efficiency:.3g} %."


@exercise(
    "circle",
    hint=r"A circle of radius $\varepsilon$ has the area $\pi\varepsilon^2$. In the mean power, "
    "the term with the 11 averages to nothing.",
    working=r"The energy is $16 (2\pi\varepsilon)^2/81$ and the distance $5\pi\varepsilon^2/81$.",
    code="answer = 64 * np.pi / 5",
)
def _circle(answer: Any) -> str:
    motion = simulate(Swimmer(3), Stroke.sinusoid(1e-4, [0, np.pi / 2]))
    cost, best = motion.energy / motion.dx, small_amplitude_stroke(Swimmer(3), 1).energy
    slips = {cost / (2 * np.pi): "That is for a period of 2π.", best: "That is the ellipse's."}
    near(answer, cost, 0.01, slips)
    return f"The circle costs {100 * (cost / best - 1):.0f} % more than the ellipse."


@exercise(
    "eigenvalue",
    hint=r"$M$ has the same eigenvalues as $P_0^{-1}(F^T - F)/2$, which needs no square root.",
    working=r"$P_0^{-1/2} M P_0^{1/2}$ is that product, and similar matrices share eigenvalues.",
    code="def answer(F, P0):\n"
    "    return abs(np.linalg.eigvals(np.linalg.solve(P0, (F.T - F) / 2))).max()",
)
def _eigenvalue(answer: Any) -> str:
    require(callable(answer), "Your answer must be a function of F and P0.")
    for swimmer in (Swimmer(3), Swimmer(6), Swimmer(5, [1, 2, 1, 3, 1], ResistiveForce(0.5))):
        theory = leading_order(swimmer)
        try:
            returned = np.real_if_close(answer(theory.F.copy(), theory.P0.copy()))
        except Exception as error:
            raise SwimError(f"Your function raised {type(error).__name__}: {error}") from error
        value, mu = checks.number("What your function returns", returned), theory.spectrum[0]
        require(
            abs(value / mu - 1) < 1e-6,
            f"For {swimmer.n_links} links μ is {mu:.6g}, and your function gives {value:.6g}.",
        )
    return "Right for all three swimmers. That is the paper's whole small-amplitude solver."


@exercise(
    "four-links",
    hint="Try equal amplitudes and equal phase steps. The distance goes as the amplitude squared.",
    working="A uniform wave with a step near 125° is almost the optimum. Swim it once, and "
    "rescale it by the square root of the distance that is missing.",
    code="phases = np.radians(125) * np.arange(3)\n"
    "trial = sw.simulate(sw.Swimmer(4), sw.Stroke.sinusoid(0.15, phases))\n"
    "answer = sw.Stroke.sinusoid(0.15 * np.sqrt(0.01 / trial.dx), phases)",
)
def _four_links(answer: Any) -> str:
    motion, best = swum(Swimmer(4), answer), small_amplitude_stroke(Swimmer(4), 0.01).energy
    require(
        abs(motion.dx / 0.01 - 1) <= 0.03, f"Δx must be 0.01 within 3 %, and it is {motion.dx:.3g}."
    )
    require(
        motion.energy <= 1.1 * best,
        f"The energy must be under {1.1 * best:.3f}, and it is {motion.energy:.3f}.",
    )
    return f"An energy of {motion.energy:.3f}, where the theory's least is {best:.3f}."
