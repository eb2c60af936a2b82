"""The exercises of lesson 4."""

from typing import Any

import numpy as np
from scipy.optimize import minimize_scalar

from ...optimal.small import small_amplitude_stroke
from ...physics.drag import ResistiveForce
from ...physics.sheet import taylor_sheet
from ...physics.swimmer import Swimmer
from ..judging import derivation, exercise, require, simulated
from ..number_answers import near, one_number, unlike


@exercise(
    "sheet-speed",
    hint=r"The wave speed is the wavelength times the frequency, and $\kappa = 2\pi/\lambda$.",
    working=r"$\kappa b = 2\pi \times 0.5/20 = 0.157$, and $c = 20 \times 30 = 600$ µm/s. "
    r"So $U = \frac12 (\kappa b)^2 c = 7.40$ µm/s.",
    code="answer = (2 * np.pi * 0.5 / 20) ** 2 * 20 * 30 / 2",
)
def _sheet_speed(answer: Any) -> str:
    speed = taylor_sheet(0.5, 2 * np.pi / 20, 600).speed
    slips = {
        2 * speed: "The formula has a factor of one half.",
        speed / (2 * np.pi) ** 2: "The wavenumber κ is 2π/λ, not 1/λ.",
        -speed: "The magnitude is right. Give the speed without a sign.",
    }
    near(answer, speed, 0.05, slips, "Check the units: give the speed in µm/s.")
    return f"With Taylor's next term it is {speed:.2f} µm/s, about 1 % of the wave speed."


@exercise(
    "beads",
    hint=r"The power no longer contains the products $\dot y_j \dot y_{j+1}$. Does its mean still "
    "depend on the phase step?",
    working=r"The mean power no longer depends on the phase step. The distance is still "
    r"proportional to $\sin\Delta p$, which has its maximum at 90°.",
    code="answer = 90",
)
def _beads(answer: Any) -> str:
    step = one_number(answer)
    require(0 <= step <= 180, f"Give a phase step from 0° to 180°. Yours is {step:g}°.")
    require(abs(step - np.pi / 2) > 0.05, "That looks like radians. Give degrees.")
    fraction = np.sin(np.radians(step))
    percent = unlike(round(100 * fraction, 6), 100, digits=2)
    require(fraction > 0.9995, f"That step gives {percent} % of the maximum distance per energy.")
    return "That is four links per wavelength. So the 120° is due to the drag between the nodes."


@exercise(
    "other-fluid",
    hint=r"Calculate $Q$ for this $r$ and this $T$ first. The total length is $L = N\ell$.",
    working=r"$Q = (2\pi/\sqrt3) \times (3/2)/2$ and $L = 200$. Then $E = Q\,\Delta x\,L^2/N$.",
    code="answer = 2 * np.pi / np.sqrt(3) * 3 / 2 / 2 * 0.005 * 200**2 / 400",
)
def _other_fluid(answer: Any) -> str:
    energy = small_amplitude_stroke(Swimmer(400, 0.5, ResistiveForce(3)), 0.005, 2).energy
    slips = {
        4 / 3 * energy: "That is for a drag ratio of 2.",
        2 * energy: "That is for a period of 1.",
        4 * energy: "That is for links of length 1.",
    }
    near(answer, energy, 0.01, slips)
    return f"The eigenvalue problem gives {energy:.4g}."


@exercise(
    "reverse-gear",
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


@exercise(
    "joint-friction",
    hint=r"Write the mean power per link in terms of the amplitude $b$ of the nodes. The friction "
    r"depends on the amplitude $\varepsilon$ of the joints, and the lesson relates the two. The "
    "distance is unchanged. Find the maximum of the distance per energy numerically.",
    working=r"The friction adds $\omega^2 \varepsilon^2/2$ to the mean power per link, where "
    r"$\varepsilon = 2b\, (1 - \cos\Delta p)$. The total is $\omega^2 b^2/2$ times "
    r"$\frac23 (2 + \cos\Delta p) + 4 (1 - \cos\Delta p)^2$. The distance is still proportional to "
    r"$b^2 \sin\Delta p$. The derivative of the distance per energy vanishes where "
    r"$6\cos^3\Delta p - 20\cos\Delta p + 11 = 0$, which gives $\Delta p = 51.5°$. "
    "The wavelength is then seven links, so friction in the joints makes the optimal wave longer."
    "\n\n"
    "If you solve the eigenvalue problem for a long but finite chain with this friction, you will "
    "find a slightly better stroke that moves only the joints near the two free ends.",
    code="cosine = min(np.roots([6, 0, -20, 11]).real, key=abs)\n"
    "answer = np.degrees(np.arccos(cosine))",
)
def _joint_friction(answer: Any) -> str:
    def energy_per_distance(step: float) -> float:
        drag, friction = 2 / 3 * (2 + np.cos(step)), (2 - 2 * np.cos(step)) ** 2
        return float((drag + friction) / np.sin(step))

    step = minimize_scalar(energy_per_distance, bounds=(0.1, 3)).x
    slips = {
        step: "That looks like radians. Give degrees.",
        120.0: "That is the optimum without friction.",
        np.degrees(np.arccos(-2 / 7)): "The joints have the amplitude ε, not b. Relate the two.",
    }
    near(answer, np.degrees(step), 0.01, slips)
    return (
        f"That is {2 * np.pi / step:.0f} links per wavelength. A longer wave bends the joints "
        "less, so it loses less energy to friction."
    )


derivation(
    "wave-averages",
    hint=r"Use $\cos\psi_1 \cos\psi_2 = \frac12 \cos(\psi_1 - \psi_2) + \frac12 \cos(\psi_1 + "
    r"\psi_2)$, and $\sin\psi_1 \cos\psi_2 - \cos\psi_1 \sin\psi_2 = \sin(\psi_1 - \psi_2)$.",
    working=r"The velocities are $\dot y_j = \omega b \cos(\omega t + j\Delta p)$. The product of "
    r"two neighbours is $\frac12 \omega^2 b^2 \cos\Delta p$, plus a term at twice the frequency "
    r"whose mean is zero. Setting $\Delta p = 0$ gives the mean square. In $y_{j+1} \dot "
    r"y_j - y_j \dot y_{j+1}$ the formula for the sine of a difference gives $\omega b^2 "
    r"\sin\Delta p$ at every instant. So the thrust of a travelling wave is constant in time.",
)
