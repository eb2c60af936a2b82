"""The exercises of lesson 4."""

from typing import Any

import numpy as np
from scipy.optimize import minimize_scalar

from ...optimal.small import small_amplitude_stroke
from ...physics.drag import ResistiveForce
from ...physics.sheet import taylor_sheet
from ...physics.swimmer import Swimmer
from ...questions import Exercise, require
from ..catalogue import derivation, judged, numerical, worked
from .conditions import (
    simulated,
    unlike,
)


@numerical
def sheet_speed() -> Exercise:
    speed = taylor_sheet(0.5, 2 * np.pi / 20, 600).speed
    mistakes = {
        2 * speed: "The formula has a factor of one half.",
        speed / (2 * np.pi) ** 2: "The wavenumber κ is 2π/λ, not 1/λ.",
        -speed: "The magnitude is right. Give the speed without a sign.",
    }
    return Exercise(
        "sheet-speed",
        "*Warm-up.* A sheet carries a wave with an amplitude of 0.5 µm, a wavelength of 20 µm and "
        "a frequency of 30 Hz. How fast does it swim, in µm/s?",
        answer=speed,
        tolerance=0.05,
        unit="µm/s",
        mistakes=mistakes,
        powers_of_ten="Check the units: give the speed in µm/s.",
        reply=f"With Taylor's next term it is {speed:.2f} µm/s, about 1 % of the wave speed.",
        hint=r"The wave speed is the wavelength times the frequency, and $\kappa = 2\pi/\lambda$.",
        solution=worked(
            r"$\kappa b = 2\pi \times 0.5/20 = 0.157$, and $c = 20 \times 30 = 600$ µm/s. So $U = "
            r"\frac12 (\kappa b)^2 c = 7.40$ µm/s. The answer in the last line includes the next "
            "term "
            "of Taylor's series, and both pass.",
            "answer = (2 * np.pi * 0.5 / 20) ** 2 * 20 * 30 / 2",
        ),
    )


@numerical
def beads() -> Exercise:
    low = np.degrees(np.arcsin(0.9995))  # of the maximum distance per energy
    return Exercise(
        "beads",
        "*Standard.* Suppose that all the sideways drag of an infinite chain acts on beads at the "
        r"nodes, so that the power is proportional to $\sum_j \dot y_j^2$. The thrust is the same "
        "as before. What is the optimal phase step, in degrees?",
        answer=90,
        accept=(low, 180 - low),
        unit="°",
        mistakes={
            (np.pi / 2 - 0.05, np.pi / 2 + 0.05): "That looks like radians. Give degrees.",
            120: "That step gives 87 % of the maximum distance per energy.",
            (0, low): "A larger step gives more distance per energy.",
            (180 - low, 180): "A smaller step gives more distance per energy.",
            (-np.inf, np.inf): "Give a phase step from 0° to 180°.",
        },
        reply="That is four links per wavelength. So the 120° is due to the drag between the "
        "nodes.",
        hint=r"The power no longer contains the products $\dot y_j \dot y_{j+1}$. Does its mean "
        "still depend on the phase step?",
        solution=worked(
            "The mean power no longer depends on the phase step. The distance is still "
            r"proportional to $\sin\Delta p$, which has its maximum at 90°.",
            "answer = 90",
        ),
    )


@numerical
def other_fluid() -> Exercise:
    energy = small_amplitude_stroke(Swimmer(400, 0.5, ResistiveForce(3)), 0.005, 2).energy
    mistakes = {
        4 / 3 * energy: "That is for a drag ratio of 2.",
        2 * energy: "That is for a period of 1.",
        4 * energy: "That is for links of length 1.",
    }
    return Exercise(
        "other-fluid",
        r"*Standard.* A chain of 400 links, each of length 0.5, must cover $\Delta x = 0.005$ in "
        "the period $T = 2$. Take $c_t = 1$ and $r = 3$. Without the solver, predict the minimum "
        "energy. (Changing the viscosity of a Newtonian fluid would not give this drag ratio, "
        "because it multiplies $c_t$ and $c_n$ by the same factor. A worm on a gel can have such "
        "a ratio, as lesson 6 explains.)",
        answer=energy,
        mistakes=mistakes,
        reply=f"The eigenvalue problem gives {energy:.4g}.",
        hint=r"Calculate $Q$ for this $r$ and this $T$ first. The total length is $L = N\ell$.",
        solution=worked(
            r"$Q = (2\pi/\sqrt3) \times (3/2)/2$ and $L = 200$. Then $E = Q\,\Delta x\,L^2/N$.",
            "answer = 2 * np.pi / np.sqrt(3) * 3 / 2 / 2 * 0.005 * 200**2 / 400",
        ),
    )


@judged(
    "reverse-gear",
    "*Standard.* Design a stroke that moves 21 links by at least 0.05 towards $-x$. No joint angle "
    "may exceed 0.5 rad. The energy may be at most 20 % above the leading-order minimum for the "
    "distance that your stroke covers. The phases of a travelling wave are `step * np.arange(20)`.",
    hint="A swimmer moves in the direction opposite to its wave. Which sign of the phase step "
    "makes the wave travel to the right?",
    working="A phase step of −120° gives the optimal wave, travelling to the right. An amplitude "
    "of 0.45 rad is then enough.",
    code="answer = sw.Stroke.sinusoid(0.45, -2 * np.pi / 3 * np.arange(20))",
)
def _reverse_gear(answer: Any) -> str:
    motion = simulated(Swimmer(21), answer, 0.5)
    dx = unlike(round(motion.dx, 9) + 0, -0.05)
    require(motion.dx <= -0.05, f"Δx must be −0.05 or less, and it is {dx}.")
    excess = motion.energy / small_amplitude_stroke(Swimmer(21), motion.distance).energy - 1
    require(
        excess <= 0.2,
        f"It needs {unlike(100 * excess, 20)} % more energy than the minimum at leading order. "
        "The limit is 20 %.",
    )
    return f"Δx = {motion.dx:.3g}, and the energy is {100 * excess:.0f} % above the minimum."


@numerical
def joint_friction() -> Exercise:
    def energy_per_distance(step: float) -> float:
        drag, friction = 2 / 3 * (2 + np.cos(step)), (2 - 2 * np.cos(step)) ** 2
        return float((drag + friction) / np.sin(step))

    step = minimize_scalar(energy_per_distance, bounds=(0.1, 3)).x
    mistakes = {
        step: "That looks like radians. Give degrees.",
        120.0: "That is the optimum without friction.",
        np.degrees(np.arccos(-2 / 7)): "The joints have the amplitude ε, not b. Relate the two.",
    }
    return Exercise(
        "joint-friction",
        "*Hard.* A real flagellum also dissipates energy internally when it bends. To model this, "
        r"take an infinite chain with $\ell = c_t = 1$ and $c_n = 2$, and add viscous friction in "
        r"the joints, which increases the power by $\sum_k \dot\varphi_k^2$. Will the optimal "
        "wave be longer or shorter than three links? Find its phase step, in degrees. You may do "
        "the last step numerically.",
        answer=np.degrees(step),
        unit="°",
        mistakes=mistakes,
        reply=f"That is {2 * np.pi / step:.0f} links per wavelength. A longer wave bends the "
        "joints "
        "less, so it loses less energy to friction.",
        hint="Write the mean power per link in terms of the amplitude $b$ of the nodes. The "
        r"friction depends on the amplitude $\varepsilon$ of the joints, and the lesson relates "
        "the two. The distance is unchanged. Find the maximum of the distance per energy "
        "numerically.",
        solution=worked(
            r"The friction adds $\omega^2 \varepsilon^2/2$ to the mean power per link, where "
            r"$\varepsilon = 2b\, (1 - \cos\Delta p)$. The total is $\omega^2 b^2/2$ times "
            r"$\frac23 (2 + \cos\Delta p) + 4 (1 - \cos\Delta p)^2$. The distance is still "
            r"proportional to $b^2 \sin\Delta p$. The derivative of the distance per energy "
            r"vanishes where $6\cos^3\Delta p - 20\cos\Delta p + 11 = 0$, which gives $\Delta p = "
            "51.5°$. The wavelength is then seven links, so friction in the joints makes the "
            "optimal wave longer."
            "\n\n"
            "If you solve the eigenvalue problem for a long but finite chain with this friction, "
            "you will find a slightly better stroke that moves only the joints near the two free "
            "ends.",
            "cosine = min(np.roots([6, 0, -20, 11]).real, key=abs)\n"
            "answer = np.degrees(np.arccos(cosine))",
        ),
    )


derivation(
    "wave-averages",
    r"*Standard.* Derive the three time averages that we used for the wave $y_j = b \sin(\omega t "
    r"+ j\Delta p)$. Show that the third quantity is constant in time, even before it is averaged.",
    hint=r"Use $\cos\psi_1 \cos\psi_2 = \frac12 \cos(\psi_1 - \psi_2) + \frac12 \cos(\psi_1 + "
    r"\psi_2)$, and $\sin\psi_1 \cos\psi_2 - \cos\psi_1 \sin\psi_2 = \sin(\psi_1 - \psi_2)$.",
    working=r"The velocities are $\dot y_j = \omega b \cos(\omega t + j\Delta p)$. The product of "
    r"two neighbours is $\frac12 \omega^2 b^2 \cos\Delta p$, plus a term at twice the frequency "
    r"whose mean is zero. Setting $\Delta p = 0$ gives the mean square. In $y_{j+1} \dot "
    r"y_j - y_j \dot y_{j+1}$ the formula for the sine of a difference gives $\omega b^2 "
    r"\sin\Delta p$ at every instant. So the thrust of a travelling wave is constant in time.",
)
