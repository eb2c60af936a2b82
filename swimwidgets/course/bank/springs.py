"""The exercises of lesson 10."""

from typing import Any

import numpy as np
from scipy.integrate import trapezoid

from ...basics import checks
from ...physics.drives import JointDrive, TorqueDrive
from ...physics.elastic.linear import linear_response
from ...physics.elastic.motion import simulate_elastic
from ...physics.stroke import Stroke
from ...physics.swimmer import Swimmer
from ...questions import Exercise, require
from ..catalogue import derivation, judged, numerical, worked
from .conditions import (
    unlike,
)


@numerical
def best_spring() -> Exercise:
    right = 2 * np.pi * 16 / 81
    low, high = right / np.sqrt(1.06), right * np.sqrt(1.06)
    return Exercise(
        "best-spring",
        "*Warm-up.* A three-link swimmer has a motor at joint 2, with a small amplitude and a "
        "period of 1. Which stiffness at joint 1 gives the largest distance per stroke?",
        answer=right,
        accept=(low, high),
        mistakes={
            (-np.inf, 0): "A stiffness must be above 0.",
            (0, low): "A stiffer spring gives a larger distance.",
            (high, np.inf): "A softer spring gives a larger distance.",
        },
        reply="The relaxation time now equals 1/ω, the time in which the phase advances by 1 rad.",
        hint=r"The distance is largest at $\omega t_r = 1$. What is $\omega$, if the period is 1?",
        solution=worked(
            r"$\omega t_r = 2\pi \times 16/(81\,\Gamma) = 1$.",
            "answer = 2 * np.pi * 16 / 81",
        ),
    )


@numerical
def sperm_number() -> Exercise:
    number = 50e-6 * (3e-3 * 2 * np.pi * 30 / 1e-21) ** 0.25
    mistakes = {
        number / (2 * np.pi) ** 0.25: "ω is 2π times the frequency.",
        number**4: "That is the fourth power of the sperm number.",
        1 / number: "That is the inverse. Sp is L divided by the elastic length.",
    }
    return Exercise(
        "sperm-number",
        "*Warm-up.* A tail is 50 µm long and beats 30 times per second. Suppose that its bending "
        r"modulus is $10^{-21}$ N m², and that $c_n = 3 \times 10^{-3}$ Pa s. What is its sperm "
        "number?",
        answer=number,
        tolerance=0.02,
        mistakes=mistakes,
        powers_of_ten="Work in metres, and check the power of ten of A.",
        reply="A wave from the front would lose most of its amplitude before it reached the tip.",
        hint=r"Use SI units, and $\omega = 2\pi \times 30$ per second.",
        solution=worked(
            r"The elastic length is $(A/(c_n \omega))^{1/4} = 6.5$ µm, and the tail is 50 µm long.",
            "answer = 50e-6 * (3e-3 * 2 * np.pi * 30 / 1e-21) ** 0.25",
        ),
    )


@numerical
def top_speed() -> Exercise:
    quick = JointDrive(Stroke.sinusoid(0.2, [0], period=1e-3), [2])
    speed = linear_response(Swimmer(3), 1, quick).displacement / 1e-3
    mistakes = {
        speed / 2: "That is the speed at ω t_r = 1.",
        2 * np.pi * speed: "That is 2π times too high. The speed is Δx/T, and T = 2π/ω.",
        0: "The distance per stroke tends to zero, but the number of strokes per unit time grows.",
    }
    return Exercise(
        "top-speed",
        r"*Standard.* A three-link swimmer has a spring with $\Gamma = 1$, and a motor with "
        r"$\varepsilon = 0.2$. What limit does its *speed* approach as the frequency becomes very "
        "large?",
        answer=speed,
        tolerance=0.02,
        mistakes=mistakes,
        reply="The relaxation time limits the speed, however fast the motor turns.",
        hint=r"The speed is $\Delta x/T = \Delta x\, \omega/(2\pi)$. Let $\omega t_r$ become "
        "large.",
        solution=worked(
            r"For large $\omega t_r$ the distance is $(55\pi/1296)\, \varepsilon^2/(\omega t_r)$. "
            r"So the speed tends to $55\, \varepsilon^2/(2592\, t_r)$, with $t_r = 16/81$.",
            "answer = 55 / 2592 * 0.2**2 * 81 / 16",
        ),
    )


@judged(
    "motors",
    "*Standard.* `sw.Swimmer(8)` has springs of stiffness 20. Design a `sw.TorqueDrive` of period "
    "1 that moves it by at least 0.16 towards $+x$ in each stroke. The amplitude of each torque "
    "must be at most 8.",
    hint="Use the full amplitude at every joint, with equal phase steps, and try several steps.",
    working="A step of about 1 rad puts one wave on the body. With a step of zero the two ends "
    "move alike, so by symmetry the swimmer goes nowhere. With a much larger step, neighbouring "
    "torques work against each other.",
    code="answer = sw.TorqueDrive(8, 1.0 * np.arange(7))",
)
def _motors(answer: Any) -> str:
    drive = checks.instance("Your answer", answer, TorqueDrive)
    require(
        np.size(drive.phases) == 7,
        f"Eight links have 7 joints. Give one phase for each, and not {np.size(drive.phases)}.",
    )
    require(drive.period == 1, f"The period must be 1, and yours is {drive.period:g}.")
    largest = np.abs(drive.amplitudes).max()
    require(largest <= 8, f"No amplitude may exceed 8, and yours reach {unlike(largest, 8)}.")
    dx = simulate_elastic(Swimmer(8), 20, drive, frames=2, progress=False).dx
    require(dx >= 0.16, f"Δx must be 0.16 or more, and it is {unlike(round(dx, 6) + 0, 0.16)}.")
    return f"Δx = {dx:.3g}. You have built a model of a sperm's flagellum."


def _thrust_of_modes(amplitudes: list[complex]) -> float:
    """In units of (c_n − c_t) ω b², for a sum of the two waves that decay along a filament."""
    roots = np.exp(1j * np.pi * np.array([3, -1]) / 8)
    s = np.linspace(0, 40, 4001)  # in elastic lengths
    waves = np.exp(-np.outer(s, roots)) * amplitudes
    velocity, slope = 1j * waves.sum(axis=1), -waves @ roots
    return float(-trapezoid((velocity * slope.conj()).real / 2, s))


@numerical
def shaken_filament() -> Exercise:
    right = _thrust_of_modes([0.5, 0.5])
    mistakes = {
        _thrust_of_modes([1, 0]): "That is the thrust of the lesson's single wave, which has a "
        "torque at the driven end. Add the second wave that decays.",
        _thrust_of_modes([0.5, 0]) + _thrust_of_modes([0, 0.5]): "That is the sum of the thrusts "
        "of the two separate waves. The thrust is quadratic in y, so include the cross terms.",
        2 * right: "That is twice too large. The mean of cos² ωt over a period is 1/2.",
    }
    return Exercise(
        "shaken-filament",
        "*Hard.* Wiggins and Goldstein (1998) calculated the thrust of a filament that is held at "
        "one end and shaken sideways. Repeat their calculation for a filament that is much "
        r"longer than $\ell_e$. The end $s = 0$ moves as $y = b\cos\omega t$. It is hinged, so no "
        r"torque acts on it, and $\partial^2 y/\partial s^2 = 0$ there. As in lesson 3, the mean "
        "thrust towards that end is"
        "\n\n"
        "$$"
        "\n"
        r"-(c_n - c_t) \int_0^\infty \left\langle \frac{\partial y}{\partial t}\, \frac{\partial "
        r"y}{\partial s} \right\rangle ds ,"
        "\n"
        "$$"
        "\n\n"
        "where the angle brackets are the mean over a period. Show that the thrust is a pure "
        r"number times $(c_n - c_t)\, \omega b^2$, whatever the bending modulus. What is this "
        "number?",
        answer=right,
        mistakes=mistakes,
        reply="The number is √2/8. The thrust of a long filament does not depend on its stiffness.",
        hint="You need both of the roots $q$ that decay, because there are two boundary conditions "
        "at $s = 0$. Compare the squares of the two roots. The thrust is quadratic in $y$, so it "
        "also has cross terms between the two waves.",
        solution=worked(
            r"Measure $s$ in elastic lengths. The roots that decay are $q_1 = e^{3\pi i/8}$ and "
            r"$q_2 = e^{-\pi i/8}$. Since $q_1^2 = -q_2^2$, the second derivative vanishes at $s = "
            "0$ if the two waves have equal amplitudes. So $y$ is the real part of "
            r"$\frac{b}{2}\, (e^{-q_1 s} + e^{-q_2 s})\, e^{i\omega t}$. The mean of a product of "
            "two such real parts is half the real part of one factor times the complex conjugate "
            "of the other, which we mark with a star. Each of the four terms is an exponential in "
            "$s$, and their integrals add up to"
            "\n\n"
            r"$$-\frac18\, \mathrm{Im} \sum_{j, k} \frac{q_k^*}{q_j + q_k^*} = \frac{\sqrt 2}{8} = "
            "0.177 .$$"
            "\n\n"
            "The elastic length has cancelled: on a stiffer filament the slopes are smaller, but "
            "the part that moves is longer.",
            "roots = np.exp(3j * np.pi / 8), np.exp(-1j * np.pi / 8)\n"
            "answer = -sum(k.conjugate() / (j + k.conjugate()) for j in roots for k in "
            "roots).imag / 8",
        ),
    )


derivation(
    "lagging-joint",
    r"*Standard.* Derive the periodic steady state $\varphi_1(t)$ of the single passive joint from "
    "its equation, and then find the area of the loop.",
    hint=r"Try $\varphi_1 = \varepsilon_s \sin\omega t + \varepsilon_c \cos\omega t$, and equate "
    r"the coefficients of the sine and of the cosine. Only $\varepsilon_c$ gives the loop an area.",
    working=r"The equation is $t_r \dot\varphi_1 + \varphi_1 = -\frac{11}{16}\, \omega t_r\, "
    r"\varepsilon \cos\omega t$. The sine terms give $\varepsilon_s = \omega t_r\, \varepsilon_c$. "
    r"The cosine terms give $\omega t_r\, \varepsilon_s + \varepsilon_c = -\frac{11}{16}\, "
    r"\omega t_r\, \varepsilon$. So $\varepsilon_c = -\frac{11}{16}\, \varepsilon\, \omega t_r/"
    r"(1 + \omega^2 t_r^2)$. "
    r"The clockwise area is $-\oint \varphi_1\, d\varphi_2 = -\pi \varepsilon\, "
    r"\varepsilon_c$, and $\Delta x$ is $5/81$ of that.",
)
