"""Exercises that no lesson asks now. Notes that were written for earlier lessons still do."""

from typing import Any

import numpy as np

from ...optimal.large import most_efficient_stroke, optimal_stroke
from ...optimal.small import small_amplitude_stroke
from ...physics.motion import simulate
from ...physics.stroke import Stroke
from ...physics.swimmer import Swimmer
from ...questions import Exercise, require
from ..catalogue import judged, numerical, worked
from .conditions import (
    CLOCKWISE,
    require_straight,
    simulated,
)


@numerical
def small_square() -> Exercise:
    dx = simulate(Swimmer(3), Stroke.polygon(0.1 * CLOCKWISE)).dx
    mistakes = {dx / 4: "The side is 0.2, not 0.1.", -dx: "Clockwise loops swim toward +x."}
    return Exercise(
        "small-square",
        r"*Warm-up.* Purcell's swimmer goes clockwise round the square with its corners at $(\pm "
        r"0.1, \pm 0.1)$. Without simulating, predict $\Delta x$.",
        answer=dx,
        tolerance=0.02,
        mistakes=mistakes,
        reply=f"The exact dynamics give {dx:.4g}.",
        hint="The displacement is 5/81 of the area. How long is a side?",
        solution=worked(
            "The side is 0.2, so the area is 0.04. The displacement is 5/81 of that, or 0.00247. "
            "The answer in the last line is from a simulation, and both pass.",
            "answer = 5 / 81 * 0.2**2",
        ),
    )


@numerical
def thousand_links() -> Exercise:
    energy = small_amplitude_stroke(Swimmer(1001), 0.01).energy
    return Exercise(
        "thousand-links",
        r"*Standard.* A chain of 1,001 links of length 1 must cover $\Delta x = 0.01$, with $r = "
        "2$ and $c_t = T = 1$. Without the solver, predict the minimum energy.",
        answer=energy,
        mistakes={energy / 1001: "That is the energy of one link."},
        reply=f"The eigenvalue problem gives {energy:.2f}.",
        hint="Use the value of $Q$ for an infinite chain. The links have length 1, so $L = N$.",
        solution=worked(
            r"$E = Q\,\Delta x\,L^2/N$, with $Q = 4\pi/\sqrt3$ and $L = N$.",
            "answer = 4 * np.pi / np.sqrt(3) * 0.01 * 1001",
        ),
    )


@judged(
    "z-loop",
    "*Hard.* Find a stroke for three links that covers 0.2, turns the swimmer by less than 1°, and "
    "needs at least 5 % less energy than the best centred stroke. You may use the solver.",
    hint='Look for other regions of large curvature on the map, or try `family="free"`.',
    working="The loops of lower energy surround a Z shape, far from the straight shape.",
    code='answer = sw.optimal_stroke(sw.Swimmer(3), 0.2, family="free").stroke',
)
def _z_loop(answer: Any) -> str:
    motion, centred = simulated(Swimmer(3), answer), optimal_stroke(Swimmer(3), 0.2).energy
    require_straight(motion)
    require(motion.distance > 0.1999, f"It must cover 0.2, and it covers {motion.distance:.4g}.")
    require(
        motion.energy < 0.95 * centred,
        f"The energy must be under {0.95 * centred:.2f}, and it is {motion.energy:.2f}.",
    )
    return f"Its energy is {motion.energy:.2f}, and the best centred loop needs {centred:.2f}."


@numerical
def five_percent() -> Exercise:
    best = {n: 100 * most_efficient_stroke(Swimmer(n)).efficiency for n in range(3, 10)}
    least = min(n for n in best if best[n] > 5)
    return Exercise(
        "five-percent",
        "*Standard.* What is the least number of links whose most efficient centred stroke has an "
        "efficiency above 5 %? You may use the solver.",
        answer=least,
        tolerance=0,
        mistakes={
            **{n: f"{n} links reach only {best[n]:.2f} %." for n in best if n < least},
            **{
                n + 1: f"{n} links would do: they reach {best[n]:.2f} %."
                for n in best
                if n >= least
            },
            (max(best) + 1, np.inf): "Fewer links would do.",
            (-np.inf, np.inf): "The number of links must be a whole number, from 3 upwards.",
        },
        reply=f"{least} links reach {best[least]:.2f} %, "
        f"and {least - 1} only {best[least - 1]:.2f} %.",
        hint="`sw.most_efficient_stroke` takes a few milliseconds. Try each N in turn.",
        solution=worked(
            "The maximum efficiency increases with N, so take the first N that exceeds 5 %.",
            "answer = 3\n"
            "while sw.most_efficient_stroke(sw.Swimmer(answer)).efficiency < 0.05:\n"
            "    answer += 1",
        ),
    )
