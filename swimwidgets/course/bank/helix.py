"""The exercises of lesson 7."""

import numpy as np
from scipy.optimize import brentq

from ...physics.head import Sphere
from ...physics.helix import Helix, corkscrew
from ...questions import Exercise
from ..catalogue import derivation, numerical, worked

_HELIX = Helix(radius=0.2, pitch=2.3, length=7)
_MAKE_HELIX = "sw.Helix(radius=0.2, pitch=2.3, length=7)"


@numerical
def semicoiled() -> Exercise:
    def degrees(radius: float, pitch: float) -> float:
        return float(np.degrees(Helix(radius, pitch, 1).pitch_angle))

    right = degrees(0.2, 1.15)
    mistakes = {
        np.radians(right): "That is the angle in radians. Give it in degrees.",
        90 - right: "Measure the angle from the axis of the helix, and not from its cross-section.",
        degrees(0.4, 1.15): "0.4 µm is the diameter of the helix. The formula needs its radius.",
        degrees(0.2, 2.3): "That is the normal form. The semicoiled form has half its pitch.",
    }
    return Exercise(
        "semicoiled",
        "*Warm-up.* When a motor of *E. coli* reverses, its filament changes to the *semicoiled* "
        "form. That has the normal radius, and half the normal pitch. What is its pitch angle, in "
        "degrees?",
        answer=right,
        unit="°",
        mistakes=mistakes,
        reply="Halving the pitch doubles tan ψ, but does not double the angle.",
        hint="Unroll one turn. The triangle has the pitch along the axis, and the circumference "
        "across it.",
        solution=worked(
            r"The radius is 0.2 µm and the pitch is 1.15 µm, and $\tan\psi = 2\pi b/\lambda$.",
            "answer = np.degrees(np.arctan(2 * np.pi * 0.2 / 1.15))",
        ),
    )


@numerical
def sinking_helix() -> Exercise:
    pulled, twisted = np.linalg.inv(_HELIX.propulsion_matrix)  # each is (speed, rate)
    right = 2 * np.pi * pulled[0] / pulled[1]
    mistakes = {
        _HELIX.pitch: "That is the pitch: the advance of a screw in a solid. In a fluid it slips.",
        2 * np.pi * twisted[0] / twisted[1]: "That is for a torque and no force. Here there is a "
        "force and no torque.",
        right / (2 * np.pi): "That is the distance for each radian. One turn is 2π radians.",
    }
    return Exercise(
        "sinking-helix",
        "*Standard.* A helix with no head sinks under its own weight, with its axis vertical. It "
        "rotates as it sinks. How far does it sink during one turn, in µm?",
        answer=right,
        unit="µm",
        mistakes=mistakes,
        powers_of_ten="Check the units: give the distance in µm.",
        reply="A pulled helix advances by more than its pitch in a turn, and a rotated one by "
        "less.",
        hint="Gravity applies a force along the axis, but no torque. Which row of the propulsion "
        "matrix does that let you use?",
        solution=worked(
            r"With no torque, $\mathsf B U = \mathsf D \omega$. One turn takes the time "
            r"$2\pi/\omega$, so the helix sinks by $2\pi U/\omega = 2\pi \mathsf D/\mathsf B$. The "
            "weight, the length and the viscosity all cancel.",
            f"matrix = {_MAKE_HELIX}.propulsion_matrix\n"
            "answer = 2 * np.pi * matrix[1, 1] / -matrix[0, 1]",
        ),
    )


@numerical
def best_head() -> Exercise:
    def excess(radius: float, speed: float) -> float:
        return corkscrew(_HELIX, Sphere(radius, 0.8), 1).speed - speed

    best = max(np.arange(0.1, 1.5, 0.005), key=lambda radius: excess(radius, 0))
    low, high = (brentq(excess, end, best, (0.995 * excess(best, 0),)) for end in (0.1, 1.5))
    return Exercise(
        "best-head",
        "*Standard.* The motor has a fixed rate. Find the radius of the head, in µm, that gives "
        r"the highest speed. You must come within 0.5 % of that speed. Take $c_t = 1$ and $\eta = "
        "0.8$, which have the same ratio as in the lab.",
        answer=best,
        accept=(low, high),
        unit="µm",
        mistakes={
            (-np.inf, 0): "A radius must be above 0.",
            (0, low): "That head gives under 99.5 % of the highest speed. Try a larger radius.",
            (
                high,
                np.inf,
            ): "That head gives under 99.5 % of the highest speed. Try a smaller radius.",
        },
        reply="The fastest head is about the size of a real bacterium's body.",
        hint="A small head rotates in place of the helix, and a large one has too much drag. "
        "Compute `sw.corkscrew(...).speed` for many radii, or use the lab.",
        solution=worked(
            r"The helix's part of the motor's rate rises with $\mathsf D_0 \propto a^3$, and the "
            r"advance in one turn falls with $\mathsf A_0 \propto a$. Their product has one "
            "maximum.",
            f"helix = {_MAKE_HELIX}\n"
            "radii = np.arange(0.1, 1.5, 0.01)\n"
            "speeds = [sw.corkscrew(helix, sw.Sphere(a, 0.8), 1).speed for a in radii]\n"
            "answer = radii[np.argmax(speeds)]",
        ),
    )


@numerical
def two_helices() -> Exercise:
    long = _HELIX.propulsion_matrix
    short = long * [[1, -1], [-1, 1]] / 4
    # The short helix has the long one's speed, and its rate of rotation less the motor's.
    right, _ = np.linalg.solve(long + short, short @ [0, 2 * np.pi * 150])
    mistakes = {
        0: "That is for two helices of the same handedness. A mirror image has the opposite B.",
        right / (2 * np.pi): "The motor's rate is 2π × 150 radians a second.",
        -long[0, 1] / long[0, 0] * np.pi * 150: "That gives each helix half of the motor's rate. "
        "Their torques must balance, so the shorter one rotates faster.",
    }
    return Exercise(
        "two-helices",
        "*Hard.* Replace the head by a second helix on the same axis. It is *left*-handed, with "
        "the same radius and pitch as the first, and a quarter of its length. The motor between "
        "the two helices runs at 150 Hz. How fast does this swimmer go, in µm/s? Give a positive "
        "number.",
        answer=right,
        unit="µm/s",
        mistakes=mistakes,
        powers_of_ten="Check the units: give the speed in µm/s.",
        reply="The second helix balances the torque, as a head does, and it also adds thrust.",
        hint=r"A mirror image has the same $\mathsf A$ and $\mathsf D$, and the opposite $\mathsf "
        "B$. The unknowns are the speed and two rates of rotation. The total force is zero, the "
        "total torque is zero, and the rates differ by the motor's rate.",
        solution=worked(
            r"Measure both rates, $\omega_1$ and $\omega_2$, about $+x$. The short helix has the "
            r"entries $\mathsf A/4$, $-\mathsf B/4$ and $\mathsf D/4$. The force is $\frac54 "
            r"\mathsf A U - \mathsf B\omega_1 + \frac14 \mathsf B\omega_2 = 0$. The torque is "
            r"$-\frac34 \mathsf B U + \mathsf D\omega_1 + \frac14 \mathsf D\omega_2 = 0$. The "
            r"motor sets $\omega_1 - \omega_2 = 2\pi \times 150$ rad/s. The two helices rotate in "
            "opposite directions and have opposite handedness, so their thrusts add.",
            f"matrix = {_MAKE_HELIX}.propulsion_matrix\n"
            "A, B, D = matrix[0, 0], -matrix[0, 1], matrix[1, 1]\n"
            "equations = [[5 * A / 4, -B, B / 4], [-3 * B / 4, D, D / 4], [0, 1, -1]]\n"
            "answer = np.linalg.solve(equations, [0, 0, 2 * np.pi * 150])[0]",
        ),
    )


derivation(
    "purcell-efficiency",
    r"*Hard.* Suppose that the head hardly rotates, and that $\mathsf B U$ is much smaller than "
    r"$\mathsf D\omega$. Show that the propulsive efficiency is largest for a head with $\mathsf "
    r"A_0 = \mathsf A$, where it is $\mathsf B^2/(4\mathsf A\mathsf D)$. Then show that the best "
    "pitch angle is 45°, and that the efficiency there is 1/36 for $r = 2$.",
    hint=r"With these approximations the power is $\mathsf D\omega^2$. Vary $\mathsf A_0$ first. "
    r"Then use $\mathsf A\mathsf D = \mathsf B^2 + c_t c_n L^2 b^2$, whose last term does not "
    r"depend on $\psi$.",
    working=r"Put $U = \mathsf B\omega/(\mathsf A + \mathsf A_0)$ into $\mathsf A_0 U^2/(\mathsf D"
    r"\omega^2)$. That gives $\mathsf B^2/\mathsf D$ times $\mathsf A_0/(\mathsf A + \mathsf A_0)"
    r"^2$. The derivative of the second factor has the numerator $\mathsf A - \mathsf A_0$, so the "
    r"best head has $\mathsf A_0 = \mathsf A$, and the efficiency is $\mathsf B^2/(4\mathsf A"
    r"\mathsf D)$. Since $\mathsf A\mathsf D$ is $\mathsf B^2$ plus a constant, this is largest "
    r"where $\mathsf B \propto \sin 2\psi$ is, at 45°. There $\mathsf B = Lb\,(c_n - c_t)/2$ and "
    r"$\mathsf A\mathsf D = L^2 b^2 (c_n + c_t)^2/4$. So the efficiency is "
    "$(r - 1)^2/(4 (r + 1)^2)$, which is 1/36 for $r = 2$.",
)
