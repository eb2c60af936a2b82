"""The exercises of lesson 3."""

from typing import Any

import numpy as np

from ...optimal.small import small_amplitude_stroke
from ...physics.drag import ResistiveForce
from ...physics.leading_order import leading_order
from ...physics.motion import simulate
from ...physics.stroke import Stroke
from ...physics.swimmer import Swimmer
from ...questions import Exercise, called, one_number, require
from ..catalogue import derivation, judged, numerical, worked
from .conditions import (
    simulated,
    unlike,
)


@numerical
def hurry() -> Exercise:
    before, after = (small_amplitude_stroke(Swimmer(5), *task) for task in [(0.01, 1), (0.03, 0.5)])
    mistakes = {
        18.0: "The energy and the distance are both proportional to the amplitude squared.",
        3.0: "That accounts for the distance. The period is also halved.",
        1.5: "A shorter period increases the energy. Your answer makes it decrease.",
        12.0: "That is the factor for the power. The energy is the power times the period.",
    }
    return Exercise(
        "hurry",
        "*Warm-up.* A swimmer uses its optimal small stroke. It must now cover three times the "
        "distance per stroke, in half the period. By what factor does the energy of one stroke "
        "increase?",
        answer=after.energy / before.energy,
        mistakes=mistakes,
        reply="It swims six times as fast, and needs twelve times the power.",
        hint=r"Look at how $\Delta x$ and $T$ enter the formula for the minimum energy.",
        solution=worked(
            r"The minimum energy is $E = 2\pi\Delta x/(\mu T)$. Three times the distance "
            "multiplies it by 3, and half the period multiplies it by 2.",
            "answer = 3 * 2",
        ),
    )


@numerical
def circle() -> Exercise:
    motion = simulate(Swimmer(3), Stroke.sinusoid(1e-4, [0, np.pi / 2]))
    cost, best = motion.energy / motion.dx, small_amplitude_stroke(Swimmer(3), 1).energy
    mistakes = {cost / (2 * np.pi): "That is for a period of 2π.", best: "That is for the ellipse."}
    return Exercise(
        "circle",
        r"*Standard.* For three links and $T = 1$, what is $E/\Delta x$ for a small *circle* in "
        r"the plane $(\varphi_1, \varphi_2)$, travelled at constant speed? Use the formulas for "
        r'$P$ and $\Delta x$ in the section "Three links". Over one period, the mean of $\sin^2$ '
        r"is $1/2$, and the mean of $\sin \times \cos$ is 0.",
        answer=cost,
        mistakes=mistakes,
        reply=f"The circle needs {100 * (cost / best - 1):.0f} % more energy than the ellipse.",
        hint=r"A circle of radius $\varepsilon$ has the area $\pi\varepsilon^2$. In the mean "
        r"power, the term in $\dot\varphi_1 \dot\varphi_2$ averages to zero.",
        solution=worked(
            r"On a circle of radius $\varepsilon$, each $\dot\varphi_k^2$ has the mean "
            r"$(2\pi\varepsilon)^2/2$, so the energy is $16 (2\pi\varepsilon)^2/81$. The "
            r"displacement is $5/81$ of the area, or $5\pi\varepsilon^2/81$. Their ratio is "
            r"$64\pi/5$.",
            "answer = 64 * np.pi / 5",
        ),
    )


@judged(
    "four-links",
    "*Standard.* Use `sw.Stroke.sinusoid` to make a stroke that moves a swimmer of four links by "
    r"$\Delta x = 0.01$, to within 3 %. Its energy may be at most 10 % above the minimum. The "
    "function needs an amplitude and a list of three phases. Find them by trial and error, "
    "without looking at the solver's stroke.",
    hint="Try equal amplitudes and equal phase steps. The distance is proportional to the "
    "amplitude squared.",
    working="Equal amplitudes and phase steps near 125° are almost optimal. Simulate such a stroke "
    "once. Then multiply its amplitude by the square root of the ratio of the required distance to "
    "the simulated one.",
    code="phases = np.radians(125) * np.arange(3)\n"
    "trial = sw.simulate(sw.Swimmer(4), sw.Stroke.sinusoid(0.15, phases))\n"
    "answer = sw.Stroke.sinusoid(0.15 * np.sqrt(0.01 / trial.dx), phases)",
)
def _four_links(answer: Any) -> str:
    motion, best = simulated(Swimmer(4), answer), small_amplitude_stroke(Swimmer(4), 0.01).energy
    require(
        abs(motion.dx / 0.01 - 1) <= 0.03,
        f"Δx must be 0.01 within 3 %, and it is {unlike(round(motion.dx, 9) + 0, 0.0097, 0.0103)}.",
    )
    require(
        motion.energy <= 1.1 * best,
        f"The energy must be under {1.1 * best:.4f}, and it is {motion.energy:.4f}.",
    )
    return f"Its energy is {motion.energy:.3f}, and the minimum at leading order is {best:.3f}."


@judged(
    "eigenvalue",
    r"*Standard.* Write a function of the matrices `F` and `P0` that returns the largest $\mu_j$. "
    "The check tests it on three swimmers, and you can test it yourself on `theory.F` and "
    "`theory.P0`. For the square root of a matrix, use `scipy.linalg.sqrtm`, because `np.sqrt` "
    "and `**` act on each entry separately.",
    hint=r"Build $M$ as in the lesson: $P_0^{-1/2}$ is the inverse of `sqrtm(P0)`, and `@` "
    r"multiplies matrices. The eigenvalues of $M$ are $\pm i\mu$, so take their absolute values.",
    working=r"The code follows the lesson. You can also avoid the square root, because $M$ has "
    r"the same eigenvalues as $P_0^{-1/2} M P_0^{1/2} = P_0^{-1}(F^T - F)/2$.",
    code="from scipy.linalg import sqrtm\n\n"
    "def answer(F, P0):\n"
    "    shrink = np.linalg.inv(sqrtm(P0))\n"
    "    return abs(np.linalg.eigvals(shrink @ (F.T - F) @ shrink / 2)).max()",
)
def _eigenvalue(answer: Any) -> str:
    for swimmer in (Swimmer(3), Swimmer(6), Swimmer(5, [1, 2, 1, 3, 1], ResistiveForce(0.5))):
        theory = leading_order(swimmer)
        returned = called(answer, "F and P0", theory.F, theory.P0)
        if isinstance(returned, complex | np.complexfloating | np.ndarray):
            returned = np.real_if_close(returned)
            require(not np.iscomplexobj(returned), "The eigenvalues are ±iμ. Apply abs to them.")
        value, mu = one_number(returned, "What your function returns"), theory.spectrum[0]
        require(
            abs(value / mu - 1) < 1e-3,
            f"For {swimmer.n_links} links μ is {mu:.6g}, and your function gives {value:.6g}.",
        )
    return "Right for all three swimmers. You have solved the paper's eigenvalue problem."


@numerical
def long_middle() -> Exercise:
    cost, equal, same_length = (
        small_amplitude_stroke(Swimmer(3, lengths), 0.01).energy / 0.01
        for lengths in ([1, 2, 1], 1, 4 / 3)
    )
    mistakes = {
        equal: "That is for three links of length 1.",
        same_length: "That is for three equal links with a total length of 4.",
        0.75 * cost: "The thrust must balance the drag of the whole body, whose length is now 4.",
    }
    return Exercise(
        "long-middle",
        "*Hard.* Give Purcell's swimmer a longer middle link, so that the three lengths are 1, 2 "
        r"and 1. Keep $c_t = T = 1$ and $c_n = 2$. Without the solver, find $E/\Delta x$ for its "
        'optimal small stroke. Follow the section "Optional: the two matrices by hand", and '
        "decide at each step how the length of a link enters.",
        answer=cost,
        mistakes=mistakes,
        reply=f"That is {100 * (cost / same_length - 1):.0f} % more than for three links of "
        "length 4/3.",
        hint="The nodes are at $s = -2, -1, 1, 2$, and the middle link has the slope $(y_2 - "
        r"y_1)/2$. Find the heights of the C and of the Z from $\int y\, ds = \int s\, y\, ds = "
        "0$. A link's power is proportional to its length, but its thrust depends only on the "
        "heights of its nodes.",
        solution=worked(
            r"For the C, $y_0 - y_1 = C$ and $\int y\, ds = y_0 + 3y_1 = 0$. For the Z, $y_0 - "
            r"2y_1 = Z$ and $\int s\, y\, ds = -(5y_0 + 6y_1)/3 = 0$. So the heights are $C\, (3, "
            r"-1, -1, 3)/4 + Z\, (6, -5, 5, -6)/16$."
            "\n\n"
            r"The middle link counts twice in the power, which is $P = \frac56 \dot C^2 + "
            r"\frac{7}{24} \dot Z^2$. In $y_{j+1} \dot y_j - y_j \dot y_{j+1}$ the three links "
            r"give 36, 40 and 36 times $(C \dot Z - Z \dot C)/256$. With $L = 4$, the displacement "
            "is therefore $7/64$ of the area in the plane $(C, Z)$."
            "\n\n"
            r"Stretching the axes multiplies areas by $\sqrt{\frac56 \cdot \frac{7}{24}} = "
            r"\sqrt{35}/12$, so $2\mu = 21/(16 \sqrt{35})$. Finally, $E/\Delta x = 2\pi/\mu = "
            "56.6$.",
            "answer = 64 * np.pi * np.sqrt(35) / 21",
        ),
    )


derivation(
    "best-phase",
    r"*Standard.* Let $\varphi_1 = \varepsilon \sin\omega t$ and $\varphi_2 = \varepsilon "
    r"\sin(\omega t + \Delta p)$, with $\omega = 2\pi/T$. Use the formulas for $P$ and $\Delta x$ "
    r"to find $E/\Delta x$ as a function of $\Delta p$. Show that its minimum is at $\cos\Delta p "
    "= -11/16$.",
    hint=r"Put the two sines into $\dot\varphi \cdot P_0\, \dot\varphi$. The mean of the product "
    r"of two cosines whose phases differ by $\Delta p$ is $\frac12 \cos\Delta p$.",
    working=r"The mean power is $\varepsilon^2 \omega^2 (16 + 11 \cos\Delta p)/81$. The loop is an "
    r"ellipse of area $\pi\varepsilon^2 \sin\Delta p$. So $E/\Delta x$ is proportional to "
    r"$(16 + 11\cos\Delta p)/\sin\Delta p$. Its derivative has the numerator "
    r"$-11 - 16\cos\Delta p$, which vanishes at $\cos\Delta p = -11/16$.",
)
