"""The exercises of lesson 5."""

from functools import cache
from typing import Any

import numpy as np

from ...basics.checks import Array
from ...optimal.large import most_efficient_stroke, optimal_stroke, turning_stroke
from ...physics.swimmer import Swimmer
from ...questions import Exercise, called, one_number, require
from ..catalogue import derivation, judged, numerical, worked
from .conditions import (
    require_efficiency,
    require_straight,
    simulated,
)


@numerical
def crawling_limit() -> Exercise:
    low, high = 1 / (1 - np.sqrt([0.246, 0.254])) ** 2
    return Exercise(
        "crawling-limit",
        "*Warm-up.* At what drag ratio above 1 does the optimal sawtooth reach an efficiency of 25 "
        "%?",
        answer=4,
        accept=(low, high),
        mistakes={
            2: "At that ratio the optimal sawtooth reaches 8.6 %.",
            (1, low): "At that ratio the optimal sawtooth reaches less than 25 %.",
            (high, np.inf): "At that ratio the optimal sawtooth reaches more than 25 %.",
            (-np.inf, 1): "Give a drag ratio from 1 upwards.",
        },
        reply="In a Newtonian fluid, far from walls, the drag ratio of a rod is below 2. A worm "
        "that crawls in a groove can have a larger one.",
        hint="The lesson's formula for the sawtooth holds for any drag ratio.",
        solution=worked(
            r"For $r > 1$, the equation $(1 - 1/\sqrt r)^2 = 1/4$ gives $1/\sqrt r = 1/2$.",
            "answer = 4",
        ),
    )


@numerical
def long_haul() -> Exercise:
    best = optimal_stroke(Swimmer(3), 10, period=20, laps=40)
    mistakes = {
        20 * best.energy: "That is for a period of 1.",
        best.energy / 3: "That is for L = 1. The length L is 3.",
    }
    return Exercise(
        "long-haul",
        r"*Standard.* Three links of length 1 must cover $\Delta x = 10$ in a period of $T = 20$. "
        "They may make any number of laps of one of the loops that develop from the ellipse. "
        "Without the solver, estimate the minimum energy to within 3 %.",
        answer=best.energy,
        tolerance=0.03,
        mistakes=mistakes,
        reply=f"With 40 laps, the solver finds an energy of {best.energy:.0f}.",
        hint="With the best number of laps, the efficiency is that of the most efficient loop. "
        "Solve the definition of the efficiency for the energy.",
        solution=worked(
            "About 40 laps of the most efficient loop cover the distance, so the efficiency is "
            r"1.236 %. Then $E = c_t L\, \Delta x^2/(T \times 0.01236)$, with $L = 3$.",
            "answer = 3 * 10**2 / (20 * 0.01236)",
        ),
    )


@numerical
def three_turns() -> Exercise:
    one, three = _energy_of_turn(laps=1), _energy_of_turn(laps=3)
    mistakes = {
        three / 3: "That is for a period of 3. Each lap has only a third of the time.",
        one: "That is the figure of eight, which is a single lap.",
    }
    return Exercise(
        "three-turns",
        "*Warm-up.* Three links, with a joint limit of 90°, must turn by 30° in a period of 1. "
        "Without the solver, find the energy that they need for three laps of the cheapest loop "
        "for 10°.",
        answer=three,
        tolerance=0.02,
        mistakes=mistakes,
        reply=f"Three laps need an energy of {three:.1f}, and the figure of eight needs {one:.1f}.",
        hint="The turns of the laps add, as their distances do. How long may each lap take?",
        solution=worked(
            "Each lap turns the swimmer by 10° in a third of the period, so it needs three times "
            r"the energy of the lesson's loop. The total is $E_3 = 3^2 \times 3.33$.",
            "answer = 3**2 * 3.33",
        ),
    )


@cache
def _energy_of_turn(laps: int) -> float:
    return turning_stroke(Swimmer(3), np.radians(30), laps=laps).energy


@judged(
    "plain-wave",
    "*Standard.* How much do the higher harmonics improve a stroke? To find out, use "
    "`sw.Stroke.sinusoid`, which has none, to make a stroke for five links with an efficiency of "
    "at least 3.8 %.",
    hint="The most efficient waves have a large amplitude, and about one wavelength fits on the "
    "body. Simulate a grid of amplitudes and phase steps, and keep the largest `.efficiency`.",
    working="An amplitude near 1.1 rad and a phase step near 80° are best. The wavelength is "
    "longer than the three links of the small-amplitude optimum. This sinusoid has an efficiency "
    "of 4.0 %, and the higher harmonics raise that only to 4.3 %.",
    code="answer = sw.Stroke.sinusoid(1.1, np.radians(80) * np.arange(4))",
)
def _plain_wave(answer: Any) -> str:
    motion = simulated(Swimmer(5), answer)
    harmonics = abs(np.fft.rfft(answer.angles(np.arange(64) / 64), axis=0))
    require(
        harmonics[2:].max() <= 1e-6 * harmonics[1].max(),
        "Each joint must move as a single sine. Make the stroke with sw.Stroke.sinusoid.",
    )
    require_straight(motion)
    efficiency, best = 100 * motion.efficiency, 100 * most_efficient_stroke(Swimmer(5)).efficiency
    require_efficiency(motion, 3.8)
    return (
        f"Its efficiency is {efficiency:.2f} %. With more harmonics, the solver finds {best:.2f} %."
    )


def _wave_efficiency(psi: Array, ratio: float) -> float:
    """Of an infinite wave whose equal pieces have the directions `psi`. Its pattern has W = 1."""
    cos, sin = np.cos(psi), np.sin(psi)
    sliding = np.mean(cos**2 + ratio * sin**2) / cos.mean()  # the V at which the x force vanishes
    power = np.mean((sliding - cos) ** 2 + ratio * sin**2)
    return float((sliding * cos.mean() - 1) ** 2 / power)


@judged(
    "any-wave",
    "*Hard.* Extend the calculation for the sawtooth to a travelling wave of any form, on an "
    r"infinite body that does not stretch. The angle $\psi$ now varies along the body. Assume that "
    "the troughs are mirror images of the crests, so that the forces along $y$ cancel."
    "\n\n"
    "Write `efficiency(psi, r)`, which returns Lighthill's efficiency as a fraction. The array "
    "`psi` holds the directions, in radians, of many pieces of equal length that make up one "
    "wavelength. Then use your formula to show that no smooth wave is as efficient as the best "
    "sawtooth, and compare with the solution.",
    hint=r"The body does not stretch, so $V$ is the same for all pieces, and the lesson's $v_t$ "
    r"and $v_n$ still hold. But the force along $x$ now vanishes only on average. Set $W = 1$, "
    r"find $V$ from that condition, and then average the $x$ velocity and the power.",
    working=r"Let angle brackets be a mean along the body, and set $W = c_t = 1$. The mean force "
    r"along $x$ is $-\langle (V - \cos\psi) \cos\psi \rangle + r \langle \sin^2\psi \rangle = 0$, "
    r"so $V \langle \cos\psi \rangle = 1 + (r - 1) \langle \sin^2\psi \rangle$. The swimming speed "
    r"is $U = V \langle \cos\psi \rangle - 1 = (r - 1) \langle \sin^2\psi \rangle$. The mean power "
    r"per unit length is $\langle (V - \cos\psi)^2 + r \sin^2\psi \rangle = V^2 - (1 + U)$. The "
    r"efficiency is $U^2$ divided by this power."
    "\n\n"
    r"This also shows why the sawtooth is optimal. Waves with the same $\langle \sin^2\psi "
    r"\rangle$ have the same speed. Among them, the power is least when $\langle \cos\psi \rangle$ "
    r"is largest. But $\langle \cos\psi \rangle^2 \le \langle \cos^2\psi \rangle = 1 - \langle "
    r"\sin^2\psi \rangle$, with equality only if $\cos\psi$ is the same for all pieces.",
    code="def answer(psi, r):\n"
    "    U = (r - 1) * np.mean(np.sin(psi) ** 2)\n"
    "    V = (1 + U) / np.mean(np.cos(psi))\n"
    "    return U**2 / (V**2 - (1 + U))",
)
def _any_wave(answer: Any) -> str:
    sine = np.sin(2 * np.pi * (np.arange(200) + 0.5) / 200)
    waves = [
        ("a sawtooth of ±0.7 rad", 0.7 * np.sign(sine), 2.0),
        ("a smooth wave with ψ up to 0.9 rad", 0.9 * sine, 2.0),
        ("a smooth wave with ψ up to 1.4 rad", 1.4 * sine, 5.0),
    ]
    for name, psi, ratio in waves:
        value = one_number(called(answer, "psi and r", psi, ratio), "What your function returns")
        expected = _wave_efficiency(psi, ratio)
        require(abs(value / expected - 100) > 1, "Return a fraction, not a percentage.")
        require(
            abs(value / expected - 1) < 0.01,
            f"For {name} and r = {ratio:g}, the efficiency is {expected:.4g}, and your function "
            f"gives {value:.4g}.",
        )
    sawtooth, smooth = (100 * _wave_efficiency(psi, ratio) for _, psi, ratio in waves[:2])
    return (
        f"Right for all three waves. At r = 2 the smooth wave has {smooth:.2f} % and the sawtooth "
        f"{sawtooth:.2f} %, so rounding the corners loses little."
    )


derivation(
    "best-slope",
    r"*Standard.* Show that the efficiency of the sawtooth is largest at $\tan^2\psi = 1/\sqrt r$, "
    "and find its value there.",
    hint=r"Write $\sin^2\psi = \tan^2\psi/(1 + \tan^2\psi)$, and minimise $1/\mathrm{eff}$. "
    "A sum of two positive terms with a fixed product is least when the two are equal.",
    working=r"In terms of the tangent, "
    r"$(r - 1)^2/(r\, \mathrm{eff}) = 1/\tan^2\psi + 1 + r + r\tan^2\psi$. "
    r"The first and the last term have the product $r$. So their sum is least when both are "
    r"$\sqrt r$, at $\tan^2\psi = 1/\sqrt r$. The right-hand side is then $(\sqrt r + 1)^2$. Since "
    r"$r - 1 = (\sqrt r - 1)(\sqrt r + 1)$, the efficiency is $(\sqrt r - 1)^2/r$.",
)
