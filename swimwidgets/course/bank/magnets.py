"""The exercises of lesson 11."""

from typing import Any

import numpy as np
from scipy.optimize import brentq

from ...basics import checks
from ...physics.drives import MagneticDrive
from ...physics.elastic.motion import simulate_elastic
from ...physics.swimmer import Swimmer
from ...questions import Exercise, require
from ..catalogue import derivation, judged, numerical, worked
from .conditions import (
    unlike,
)


@numerical
def compass() -> Exercise:
    turning_drag = Swimmer(2, 0.5).resistance([0])[1:3, 1:3]
    about_its_centre = 1 / np.linalg.inv(turning_drag)[1, 1]
    lag = np.arctan(2 * np.pi * about_its_centre)
    degrees = np.degrees(lag)
    mistakes = {
        lag: "That is in radians. Give degrees.",
        90 - degrees: "That is 90° minus the lag. The tangent of the lag is ω t_r, not 1/(ω t_r).",
        180 - degrees: "That is 180° minus the lag. One link lags by less than 90°.",
        360 - degrees: "That is 360° minus the lag. One link lags by less than 90°.",
        degrees / 360: "That is the fraction of a period. Give degrees.",
        np.degrees(np.arctan(about_its_centre)): "That is for ω = 1. The period is 1, so ω is 2π.",
    }
    return Exercise(
        "compass",
        r"*Warm-up.* A single link with $\ell = 1$, $c_n = 2$ and $\beta = 1$ lies in a field with "
        "a small swing and a period of 1. What is its phase lag behind the field, in degrees?",
        answer=degrees,
        tolerance=0.02,
        unit="°",
        mistakes=mistakes,
        reply="It lags by about an eighth of a period, and its amplitude is below that of the "
        "field.",
        hint=r"Find $t_r$ for this link first. The lag is the angle whose tangent is $\omega t_r$.",
        solution=worked(
            r"$t_r = c_n \ell^3/(12\beta) = 1/6$, and $\omega = 2\pi$.",
            "answer = np.degrees(np.arctan(2 * np.pi / 6))",
        ),
    )


@numerical
def fastest_field() -> Exercise:
    right = 3 * np.sqrt(9 * 4) / (2 * np.pi)
    low, high = right / np.sqrt(1.06), right * np.sqrt(1.06)
    return Exercise(
        "fastest-field",
        r"*Standard.* The two-link swimmer has $\beta = 9$ and $\Gamma = 4$. At what frequency "
        r"$1/T$ is its *speed* greatest? Use our formula for $\Delta x$, and make a plot.",
        answer=right,
        accept=(low, high),
        mistakes={
            (-np.inf, 0): "A frequency must be above 0.",
            (17.5, 18.5): "That is ω. Divide it by 2π.",
            (1 / (right + 0.1), 1 / (right - 0.1)): "That is the period T. Give 1/T.",
            (0, low): "A higher frequency gives more speed.",
            (high, np.inf): "A lower frequency gives more speed.",
        },
        reply="Above this frequency the magnet cannot follow the field, and the speed falls.",
        hint=r"The speed is the distance times $\omega/(2\pi)$. Find its maximum on paper, or plot "
        r"it. The answer is a frequency, $\omega/(2\pi)$.",
        solution=worked(
            r"The speed is greatest at $\omega = 18$, which is $3\sqrt{\beta\Gamma}$.",
            "answer = 3 * np.sqrt(9 * 4) / (2 * np.pi)",
        ),
    )


@judged(
    "uneven-pair",
    "*Standard.* Both links of a two-link swimmer are magnets. The drive is `sw.MagneticDrive([1, "
    "1], 4, 4)`, and the stiffness is 1. With equal lengths it does not swim, and with nearly "
    "equal lengths it swims slowly. Choose two lengths that add up to 2, so that it covers at "
    "least 0.12 per period. `sw.Swimmer(2, lengths)` takes the lengths as a list.",
    hint="Equal magnets feel equal torques. What else could make one link lag behind the other?",
    working="The short link has much less rotational drag, so it follows the field with less lag. "
    "Nearly equal links hardly bend the joint, and a very short link makes little thrust. The "
    "distance is largest between these cases, and exceeds 0.12 if the short link's length is from "
    "0.41 to 0.75.",
    code="answer = [0.6, 1.4]",
)
def _uneven_pair(answer: Any) -> str:
    lengths = checks.numbers("Your answer", answer, "a list of two lengths", ndim=(1,))
    require(
        len(lengths) == 2 and abs(lengths.sum() - 2) < 1e-6 and lengths.min() > 0,
        "Give two lengths above 0 that add up to 2.",
    )
    field = MagneticDrive([1, 1], 4, 4)
    distance = round(simulate_elastic(Swimmer(2, lengths), 1, field, progress=False).distance, 6)
    if lengths[0] == lengths[1]:
        advice = "With equal links the two ends are alike, so it cannot swim."
    elif lengths.min() > 0.6:  # the distance peaks there
        advice = "It does swim, but the lengths must differ more."
    else:
        advice = "It does swim, but so short a link makes too little thrust."
    require(
        distance >= 0.12, f"It must cover 0.12, and it covers {unlike(distance, 0.12)}. {advice}"
    )
    return f"It covers {distance:.3g}. Unequal lengths break the symmetry between the two ends."


@judged(
    "magnet-pattern",
    "*Standard.* A swimmer has four links and springs of stiffness 5. The field has a period of 1, "
    "and its steady component and its swing are both 15. Give each link a magnetic moment between "
    "−1 and 1, listed from the back to the front, so that the swimmer moves by at least 0.35 "
    "towards $+x$ per period. A negative moment is a magnet that points towards the back. If the "
    "moments have a negative sum, the whole swimmer turns round, so that its net moment points "
    "along the steady field.",
    hint="More magnets give more torque, but the pattern must not be symmetric.",
    working="The field turns the three magnets at the front. The back link has no magnet, so it "
    "lags behind them, as a passive tail does.",
    code="answer = [0, 1, 1, 1]",
)
def _magnet_pattern(answer: Any) -> str:
    moments = checks.numbers("Your answer", answer, "a list of four moments", ndim=(1,))
    require(len(moments) == 4 and abs(moments).max() <= 1, "Give four moments, each from −1 to 1.")
    motion = simulate_elastic(Swimmer(4), 5, MagneticDrive(moments, 15, 15), progress=False)
    dx = round(motion.dx, 6) + 0
    require(dx >= 0.35, f"Δx must be 0.35 or more, and it is {unlike(dx, 0.35)}.")
    return f"Δx = {dx:.3g}, along the steady field."


@numerical
def no_spring() -> Exercise:
    def top_speed(ratio: float) -> float:
        return ratio * (1 - ratio) / (1 + ratio) ** 2

    # A ratio passes if a change of 3 % in either direction makes the swimmer slower.
    low = brentq(lambda ratio: top_speed(1.03 * ratio) - top_speed(ratio), 0.1, 0.9)
    faster = "back magnet gives more speed, if each is driven at its best frequency."
    return Exercise(
        "no-spring",
        r"*Hard.* Two links of length 1 are joined by a free hinge, with $\Gamma = 0$. Both are "
        r"magnets, with $\beta_1$ for the back link and $\beta_2$ for the front link, where $0 < "
        r"\beta_1 < \beta_2$. This swimmer goes nowhere if $\beta_1 = 0$, or if $\beta_1 = "
        r"\beta_2$, but it swims between these limits. Extend the lesson's derivation to find its "
        "speed for a small swing."
        "\n\n"
        r"Keep $\beta_2$ and the swing fixed, and drive each swimmer at the frequency at which it "
        r"is fastest. Which ratio $\beta_1/\beta_2$ gives the greatest speed?",
        answer=1 / 3,
        accept=(low, 1.03 * low),
        mistakes={
            (-np.inf, 0): "The ratio must be above 0.",
            (1, 1): "With equal magnets the two ends are alike, so it cannot swim.",
            (1, np.inf): "The back magnet is the weaker one, so the ratio is below 1.",
            (0, low): f"A stronger {faster}",
            (1.03 * low, 1): f"A weaker {faster}",
        },
        reply="The ratio is 1/3. The field pulls both links toward one direction, as a spring "
        "would.",
        hint="Each link now has its own torque. Their sum turns the body, and half their "
        r"difference bends it. Solve with complex amplitudes, and find the speed $\frac14 \langle "
        r"\varphi\, \dot\chi \rangle$. Maximise it first over $\omega$, as in the exercise "
        "best-frequency below.",
        solution=worked(
            r"The torques on the back and front links are $\tau_1 = \beta_1 (\psi_B - \chi + "
            r"\varphi/2)$ and $\tau_2 = \beta_2 (\psi_B - \chi - \varphi/2)$. The equations of "
            r"motion are $\frac43 \dot\chi = \tau_1 + \tau_2$ and $\frac{1}{12} \dot\varphi = "
            r"(\tau_2 - \tau_1)/2$. The complex amplitudes are $\tilde\varphi = 8i\omega\, "
            r"(\beta_2 - \beta_1)\, \varepsilon$ and $\tilde\chi = (12\beta_1\beta_2 + i\omega\, "
            r"(\beta_1 + \beta_2))\, \varepsilon$, each divided by $12\beta_1\beta_2 - \frac43 "
            r"\omega^2 + 5i\omega\, (\beta_1 + \beta_2)$. So"
            "\n\n"
            r"$$U = \frac14 \langle \varphi\, \dot\chi \rangle = \frac{12\, \varepsilon^2 \omega^2 "
            r"\beta_1 \beta_2\, (\beta_2 - \beta_1)}{(12\beta_1\beta_2 - \frac43 \omega^2)^2 + "
            r"25\, \omega^2 (\beta_1 + \beta_2)^2} .$$"
            "\n\n"
            r"This is greatest at $\omega = 3\sqrt{\beta_1\beta_2}$, where it equals "
            r"$\frac{12}{25}\, \varepsilon^2 \beta_1 \beta_2\, (\beta_2 - \beta_1)/(\beta_1 + "
            r"\beta_2)^2$. The derivative with respect to $\beta_1$ is proportional to $\beta_2 - "
            r"3\beta_1$.",
            "answer = 1 / 3",
        ),
    )


derivation(
    "best-frequency",
    r"*Standard.* Return to the two-link swimmer with one magnet and a spring. For any $\beta$ and "
    r"$\Gamma$, use our formula to find the $\omega$ at which it is fastest.",
    hint=r"The speed is a constant times $\omega^2$, divided by the denominator of $\Delta x$. "
    r"Divide the numerator and the denominator by $\omega^2$.",
    working=r"Divide the numerator and the denominator of the speed by $\omega^2$. The numerator "
    r"is then constant, and the denominator is $\omega^2/144 + 9\beta^2\Gamma^2/(16\,\omega^2)$ "
    r"plus terms without $\omega$. These two terms have a fixed product, so their sum is least "
    r"when they are equal: $\omega^4 = 81\beta^2\Gamma^2$, or $\omega = 3\sqrt{\beta\Gamma}$. That "
    r"is the geometric mean of two rates: $3\beta/4$, at which the field turns the straight body, "
    r"and $12\Gamma$, at which the spring straightens it.",
)
