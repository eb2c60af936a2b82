"""The exercises of lesson 1."""

from typing import Any

import numpy as np
from scipy.optimize import brentq

from ...physics.drag import ResistiveForce
from ...physics.motion import simulate
from ...physics.stroke import Stroke
from ...physics.swimmer import Swimmer
from ...questions import Exercise, require, require_agreement
from ..catalogue import derivation, judged, numerical, worked
from .conditions import (
    CLOCKWISE,
    called_without_solver,
    simulated,
    steered,
    unlike,
)


@numerical
def reynolds() -> Exercise:
    right = 1000 * 1e-3 * 200e-6 / 1e-3
    mistakes = {1 / right: "That is viscosity over inertia. Re is inertia over viscosity."}
    in_metres = "Work in metres: a millimetre is 0.001 m, and a micrometre 1e-6 m."
    return Exercise(
        "reynolds",
        "*Warm-up.* A *Paramecium* is 200 µm long, and swims at 1 mm/s in water. What is its "
        "Reynolds number?",
        answer=right,
        tolerance=0.03,
        mistakes=mistakes,
        powers_of_ten=in_metres,
        reply="Re is not far below 1. For a larger or faster swimmer in water, inertia matters.",
        hint="Convert to metres and seconds. For water, ρ = 1000 kg/m³ and η = 0.001 Pa s.",
        solution=worked(
            r"$\mathrm{Re} = \rho U L/\eta$, with $U = 10^{-3}$ m/s and $L = 2 \times 10^{-4}$ m.",
            "answer = 1000 * 1e-3 * 200e-6 / 1e-3",
        ),
    )


@numerical
def sinking_rod() -> Exercise:
    along, across = np.linalg.solve(Swimmer(2).resistance([0])[:2, :2], [1, 1])
    from_rod = np.degrees(np.arctan2(across, along))
    mistakes = {
        from_rod: "That is the angle between the path and the rod. Measure from the vertical.",
        45 + from_rod: "That is the angle from the horizontal. Measure from the vertical.",
        135 + from_rod: "That is measured from straight up. Measure from straight down.",
        from_rod - 45: "The magnitude is right. Give the angle without a sign.",
        np.radians(45 - from_rod): "That is in radians. Give degrees.",
    }
    return Exercise(
        "sinking-rod",
        "*Standard.* A rod that is tilted at 45° sinks under its own weight, with $c_n/c_t = 2$. "
        "What is the angle between its path and the vertical? Give it in degrees, to within half a "
        "degree.",
        answer=45 - from_rod,
        tolerance=0.03,
        unit="°",
        mistakes=mistakes,
        reply="The rod glides sideways as it sinks. The same anisotropy gives a chain its thrust.",
        hint="Resolve the weight into components along and across the rod, and divide each by its "
        "own drag coefficient.",
        solution=worked(
            "The two components of the weight are equal, so the rod moves twice as fast "
            r"lengthwise as sideways. Its path makes the angle $\arctan(1/2)$ with the rod, and "
            "the rod is at 45° to the vertical.",
            "answer = 45 - np.degrees(np.arctan(1 / 2))",
        ),
    )


@numerical
def backwards() -> Exercise:
    def dx(ratio: float) -> float:
        swimmer = Swimmer(3, drag=ResistiveForce(ratio))
        return round(simulate(swimmer, Stroke.polygon(CLOCKWISE)).dx, 9) + 0

    low, high = (brentq(lambda ratio: dx(ratio) + 0.05, end, 0.3) for end in (1e-3, 1))
    wanted, likely = "Δx must be −0.05 or less", (0.8, 0.9, 1, 1.5, 2, 3)
    return Exercise(
        "backwards",
        r"*Warm-up.* `sw.Stroke.polygon` takes a list of shapes $[\varphi_1, \varphi_2]$, visits "
        "them in order, and returns to the first. The stroke `sw.Stroke.polygon([[1, 1], [1, -1], "
        "[-1, -1], [-1, 1]])` swims towards $+x$. Find a drag ratio at which it moves at least "
        "0.05 towards $-x$. Reason first, and then try values.",
        answer=0.5,
        accept=(low, high),
        tolerance=0,
        mistakes={
            **{ratio: f"{wanted}, and it is {dx(ratio):.3g}." for ratio in likely},
            (-np.inf, 0): "A drag ratio must be above 0.",
            (0, low): f"{wanted}. With so little sideways drag, the swimmer hardly moves.",
            (high, 1): f"{wanted}. The swimmer does move backwards, but not so far.",
            (1, np.inf): f"{wanted}, and at this drag ratio it is positive.",
        },
        reply="The same stroke now swims in the opposite direction.",
        hint="At a drag ratio of 1 the swimmer does not advance. What happens below 1?",
        solution=worked(
            "The thrust is proportional to $c_n - c_t$, so it changes sign at a drag ratio of 1.",
            "answer = 0.5",
        ),
    )


@judged(
    "going-nowhere",
    "*Standard.* Design a stroke for three links that neither displaces nor rotates the swimmer. "
    r"Each joint must move by at least 0.5 rad, and the path in the plane $(\varphi_1, \varphi_2)$ "
    "must not be a straight line.",
    hint="A polygon may visit the same corner twice.",
    working="Follow a bent path, and return along the same path. This is reciprocal motion.",
    code="answer = sw.Stroke.polygon([[0, 0], [1, 0], [1, 1], [1, 0]])",
)
def _going_nowhere(answer: Any) -> str:
    motion = simulated(Swimmer(3), answer)
    shapes = answer.angles(motion.times)
    require(np.ptp(shapes, axis=0).min() >= 0.5, "Each joint must move by 0.5 rad or more.")
    spread = np.linalg.svd(shapes - shapes.mean(axis=0), compute_uv=False)
    require(
        spread[1] > 0.05 * spread[0],
        "Your joint angles change in proportion, so the path is a straight line. Bend it.",
    )
    require(
        motion.distance < 1e-4, f"The swimmer must go nowhere, and it covers {motion.distance:.3g}."
    )
    require(
        abs(motion.dtheta) < 1e-4,
        f"The swimmer must not turn, and it turns by {motion.dtheta:.3g} rad.",
    )
    return "Two joints are not enough to swim: the stroke must also be non-reciprocal."


@judged(
    "there-and-back",
    "*Standard.* In the steering lab, choose *Free swimming* and press **Reset**. Steer until the "
    "swimmer is straight and at least 0.1 link lengths from its start. Then steer it back to "
    "within 0.01 and 1° of its start, and finish straight. Do not use **Undo** for that, since it "
    "deletes moves from the path. Answer with `steering.path`.",
    hint="Go round a large square with the arrow keys, and return to the origin. Which moves undo "
    "this loop, and in which order?",
    working="A loop moves the swimmer. The same shapes in the opposite order undo each move, "
    "beginning with the last.",
    code="there = [[0, 0], [0, 1], [1, 1], [1, -1], [-1, -1], [-1, 1], [0, 1], [0, 0]]\n"
    "answer = there + there[::-1]",
)
def _there_and_back(answer: Any) -> str:
    attempt = steered(answer)
    track = attempt.track
    straight = abs(track.angles).max(axis=1) < np.radians(5)
    farthest = round(abs(track.centroid[straight]).max(), 9)
    require(
        farthest >= 0.1,
        f"On the way the swimmer must be straight at a distance of 0.1 or more, and it reaches "
        f"{unlike(farthest, 0.1)}.",
    )
    turn = abs(np.degrees(attempt.dtheta))
    require(
        attempt.distance < 0.01 and turn < 1,
        f"The swimmer must end within 0.01 and 1° of its start, and it is "
        f"{attempt.distance:.3f} and {turn:.1f}° away.",
    )
    return f"It swam {farthest:.2f} link lengths, and came back."


@judged(
    "hinge-connection",
    "*Hard.* We solved the scallop along its axis of symmetry. Now find its connection in the "
    "body frame. The left link lies along the first axis, with its centre at the origin and the "
    r"hinge at $(\frac12, 0)$. The right link has the direction $\varphi$. Take $\ell = c_t = 1$ "
    "and $c_n = 2$."
    "\n\n"
    r"Derive formulas for the body velocity $(v_x, v_y, \Omega)$ of the left link when "
    r"$\dot\varphi = 1$. Write them as a function `hinge_connection(phi)` that returns these three "
    "numbers, and uses only numpy.",
    hint=r"The arms make the angles $\pm\psi = \pm(\pi - \varphi)/2$ with the axis of symmetry. "
    "That axis does not rotate, and the hinge moves along it with the velocity that the lesson "
    "found. Which direction does it have in the body frame? The centre of the left link moves "
    "with the hinge, and also rotates about it.",
    working=r"Since $\psi = (\pi - \varphi)/2$, we have $\dot\psi = -1/2$, and each link rotates "
    r"at half of the joint rate: $\Omega = -1/2$ for the left one. The axis of symmetry lies "
    r"halfway between the directions $\varphi$ and $\pi$, along $(-\sin\frac\varphi2,\ "
    r"\cos\frac\varphi2)$. The hinge moves along it with $\mathcal{A}(\psi)\, \dot\psi = "
    r"-\cos\frac\varphi2 \,/\, (2 + 2\cos^2\frac\varphi2)$. The centre of the left link is at "
    r"$(-\frac12, 0)$ from the hinge, so the rotation adds $(0, -\Omega/2) = (0, \frac14)$.",
    code="""def hinge_connection(phi):
    c, s = np.cos(phi / 2), np.sin(phi / 2)
    hinge = -c / (2 + 2 * c**2)
    return -s * hinge, c * hinge + 1 / 4, -1 / 2


answer = hinge_connection""",
)
def _hinge_connection(answer: Any) -> str:
    advice = "Start from the lesson's formula for the velocity of the hinge."
    for phi in (0, 0.8, 2.2, -1.5):
        resistance = Swimmer(2).resistance([phi])
        expected = -np.linalg.solve(resistance[:3, :3], resistance[:3, 3])
        returned = called_without_solver(answer, "phi", phi, advice=advice)
        require_agreement(returned, expected, f"phi = {phi}", 1e-3, ["vx", "vy", "Ω"])
    return "This is the same motion as in the lesson. The connection depends on the chosen frame."


derivation(
    "scallop-centre",
    "*Standard.* Set $c_n = c_t$ in our result for the scallop, and integrate it to find $x$ as a "
    r"function of $\psi$. Show that the centroid does not move.",
    hint=r"With $c_n = c_t$ the denominator is a constant, and $\sin\psi\, \dot\psi$ is the rate "
    r"of change of $-\cos\psi$. How far to the right of the hinge is the middle of an arm?",
    working=r"With $c_n = c_t$ the lesson's result is $\dot x = \frac{\ell}{2} \sin\psi\, "
    r"\dot\psi$. Integrating gives $x = -\frac{\ell}{2} \cos\psi$ plus a constant. The middle of "
    r"each arm is at $x + \frac{\ell}{2} \cos\psi$, and so is the centroid. That sum is the "
    r"constant. For any other ratio, $x$ is still a function of $\psi$ alone, which is the "
    "scallop theorem.",
)
