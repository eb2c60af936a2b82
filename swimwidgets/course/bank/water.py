"""The exercises of lesson 6."""

from typing import Any

import numpy as np
from scipy.optimize import brentq

from ...basics import checks
from ...basics.checks import Array
from ...optimal.small import small_amplitude_stroke
from ...physics.drag import ResistiveForce
from ...physics.motion import simulate
from ...physics.slender_body import SlenderBody
from ...physics.swimmer import Swimmer
from ...questions import Exercise, called, require
from ...recordings.synthetic import synthetic_recording
from ..catalogue import derivation, judged, numerical, worked


@numerical
def in_syrup() -> Exercise:
    stroke = small_amplitude_stroke(Swimmer(3)).stroke
    water, syrup = (simulate(Swimmer(3, drag=ResistiveForce(2, c)), stroke) for c in (1, 100))
    slower = np.sqrt(water.energy / syrup.energy)  # at equal power
    mistakes = {
        slower**2: "That would be true at a fixed force. The power is proportional to the square "
        "of the speed.",
        100 * slower: "That is in per cent, or it is the old speed over the new. Give the new "
        "speed over the old, as a fraction below 1.",
        1 - slower: "That is the fraction that is lost. Give the fraction that is left.",
        1.0: "That would be true at a fixed period. At a fixed power the stroke must slow down, "
        "so 1 is too high.",
    }
    return Exercise(
        "in-syrup",
        "*Standard.* A swimmer moves into a fluid that is 100 times as viscous. It keeps the same "
        "loop in shape space and the same power. What fraction of its speed remains?",
        answer=slower * syrup.distance / water.distance,
        tolerance=0.02,
        mistakes=mistakes,
        reply="At a fixed power, the speed is inversely proportional to the viscosity's square "
        "root.",
        hint="How do the distance and the energy of one stroke depend on viscosity and on period?",
        solution=worked(
            r"The power is proportional to $\eta/T^2$. To keep it constant, the period must become "
            "10 times as long. Each stroke still covers the same distance, so the speed is "
            "divided by 10.",
            "answer = 0.1",
        ),
    )


@numerical
def how_thin() -> Exercise:
    def excess(radius: float, ratio: float) -> float:
        drags = Swimmer(3, drag=SlenderBody(radius)).resistance([0, 0])
        return float(drags[1, 1] / drags[0, 0] - ratio)

    low, right, high = (brentq(excess, 1e-4, 1e-2, (ratio,)) for ratio in (1.76, 1.75, 1.74))
    wanted = "The ratio must be 1.75 within 0.01"
    return Exercise(
        "how-thin",
        "*Standard.* A straight body has three links of length 1. Using slender-body theory, find "
        "the radius at which its sideways drag is 1.75 times its lengthwise drag. The ratio must "
        "be correct to within 0.01. You need the solver to find it.",
        answer=right,
        accept=(low, high),
        mistakes={
            (-np.inf, 0): "A radius must be above 0.",
            (0, low): f"{wanted}, and for so thin a rod it is higher.",
            (high, np.inf): f"{wanted}, and for so thick a rod it is lower.",
        },
        reply=f"That rod is about {round(1.5 / right, -3):,.0f} diameters long.",
        hint="The first two diagonal entries of `swimmer.resistance([0, 0])` are the lengthwise "
        "and the sideways drag. Try radii that differ by factors of ten.",
        solution=worked(
            r"The ratio differs from 2 by an amount that falls only as $1/\ln(L/a_0)$. So let a "
            "root finder vary the logarithm of the radius, and not the radius itself.",
            "from scipy.optimize import brentq\n\n"
            "def excess(power):\n"
            "    drags = sw.Swimmer(3, drag=sw.SlenderBody(10**power)).resistance([0, 0])\n"
            "    return drags[1, 1] / drags[0, 0] - 1.75\n\n"
            "answer = 10 ** brentq(excess, -9, -1)",
        ),
    )


@numerical
def grip() -> Exercise:
    beat = synthetic_recording().stroke()

    def excess(ratio: float, distance: float) -> float:
        return simulate(Swimmer(12, drag=ResistiveForce(ratio)), beat).distance - distance

    low, right, high = (brentq(excess, 5, 10, (each,), xtol=1e-6) for each in (2.9, 3, 3.1))
    wanted = "It must cover 3 links within 0.1, and it covers"
    return Exercise(
        "grip",
        "*Standard.* Suppose that a film showed the synthetic swimmer advancing by 3 link lengths "
        "per beat. What drag ratio would that imply?",
        answer=right,
        accept=(low, high),
        tolerance=0,
        mistakes={
            2: f"{wanted} {excess(2, 0):.2g}.",
            (-np.inf, 0): "A drag ratio must be above 0.",
            (0, low): f"{wanted} less.",
            (high, np.inf): f"{wanted} more.",
        },
        reply="It covers 3 links per beat, to within 0.1.",
        hint="Move the slider **Drag ratio**, and read *Distance per beat* below the picture. Or "
        "call `sw.simulate` for several ratios.",
        solution=worked(
            "The distance increases with the drag ratio, so only one ratio gives 3 links, and a "
            "root finder locates it. Lesson 9 measures the drag ratio from a film in this way.",
            "from scipy.optimize import brentq\n\n"
            "beat = sw.synthetic_recording().stroke()\n\n"
            "def excess(ratio):\n"
            "    return sw.simulate(sw.Swimmer(12, drag=sw.ResistiveForce(ratio)), beat).distance "
            "- 3\n\n"
            "answer = brentq(excess, 2, 100)",
        ),
    )


_ROW = np.column_stack([3.0 * np.arange(20), np.zeros(20)])
#: Centres, from the simplest body on, with the advice if that is the first to fail.
_BEAD_BODIES = [
    ("one sphere", _ROW[:1], "Its drag is given by Stokes's law."),
    (
        "two spheres at (0, 0) and (3, 0)",
        _ROW[:2],
        "Each sphere moves in the flow of the other, so it needs less force than it would alone.",
    ),
    (
        "a row of 20 spheres along x, with centres 3 apart",
        _ROW,
        "Include every pair, and do not assume that all the forces are equal.",
    ),
    (
        "three spheres at (0, 0), (3, 0) and (3, 4)",
        np.array([[0.0, 0], [3, 0], [3, 4]]),
        "A force along x also drives a flow along y, so solve for both components together.",
    ),
]


def _drag_of_beads(centres: Array) -> Array:
    """The force that moves spheres of radius 1 along x at the speed 1, for a viscosity of 1."""
    count = len(centres)
    apart = centres[:, None] - centres
    distances = np.linalg.norm(apart, axis=-1)[..., None]
    distances[range(count), range(count)] = np.inf
    directions = apart / distances
    stokeslets = np.eye(2) + directions[..., None] * directions[..., None, :]
    stokeslets /= 8 * np.pi * distances[..., None]
    mobility = stokeslets.swapaxes(1, 2).reshape(2 * count, -1) + np.eye(2 * count) / (6 * np.pi)
    forces = np.linalg.solve(mobility, np.tile([1.0, 0.0], count))
    return np.asarray(forces.reshape(count, 2).sum(axis=0))


@judged(
    "bead-model",
    "*Hard.* Build your own non-local model. A rigid body consists of spheres of radius 1, held "
    "together by rods that have no drag, in a fluid of viscosity 1. Each sphere obeys Stokes's law "
    "for its velocity *relative to the flow that the others create* at its centre. Treat each of "
    "those flows as a Stokeslet."
    "\n\n"
    "Write `drag(centres)`, where `centres` is an array with one row $(x, y)$ for each sphere. It "
    "returns the two components of the total force that moves the body along $+x$ at the speed 1, "
    "without rotation. Does a row of spheres have drag anisotropy, although a single sphere has "
    "none?",
    hint="The unknowns are the two components of the force that each sphere exerts on the fluid. "
    r"The velocity of a sphere is its own force divided by $6\pi\eta a$, plus the Stokeslets of "
    "all the other forces. Set each velocity to $(1, 0)$, and use `np.linalg.solve`.",
    working=r"Let sphere $j$ exert the force $\mathbf D_j$ on the fluid. Its velocity is "
    r"$\mathbf D_j/(6\pi\eta a)$, plus the Stokeslet of every other force $\mathbf D_k$. That is "
    r"linear in the forces, with a $2 \times 2$ block for each pair $(j, k)$. The matrix of all "
    "the blocks is called the mobility matrix. Set every velocity to $(1, 0)$, solve for the "
    "forces, and add them up. Slender-body theory does the same for a continuous line of forces. "
    "A row of spheres does have drag anisotropy. A Stokeslet is twice as fast ahead of its force "
    "as at its side, so the spheres reduce each other's drag more when the row moves lengthwise.",
    code="def drag(centres):\n"
    "    count = len(centres)\n"
    "    mobility = np.eye(2 * count) / (6 * np.pi)\n"
    "    for j in range(count):\n"
    "        for k in range(count):\n"
    "            if j != k:\n"
    "                d = np.linalg.norm(centres[j] - centres[k])\n"
    "                unit = (centres[j] - centres[k]) / d\n"
    "                block = (np.eye(2) + np.outer(unit, unit)) / (8 * np.pi * d)\n"
    "                mobility[2 * j : 2 * j + 2, 2 * k : 2 * k + 2] = block\n"
    "    forces = np.linalg.solve(mobility, np.tile([1, 0], count))\n"
    "    return forces.reshape(count, 2).sum(axis=0)\n\n"
    "answer = drag",
)
def _bead_model(answer: Any) -> str:
    for body, centres, advice in _BEAD_BODIES:
        returned = called(answer, "the centres", centres)
        force = checks.numbers("Your force", returned, "a pair of numbers", ndim=(1,))
        require(len(force) == 2, "Return the two components of the total force, along x and y.")
        right = _drag_of_beads(centres)
        require(
            abs(force - right).max() <= 1e-3 * right[0],
            f"For {body}, the force must be ({right[0]:.4g}, {right[1] + 0:.4g}), and yours is "
            f"({force[0]:.4g}, {force[1]:.4g}). {advice}",
        )
    along, across = _drag_of_beads(_ROW)[0], _drag_of_beads(_ROW[:, ::-1])[0]
    return (
        f"A row of 20 spheres, with centres 3 apart, has a drag ratio of {across / along:.2f}. One "
        "sphere has a ratio of 1, so the anisotropy comes entirely from their interactions."
    )


derivation(
    "dipole",
    "*Standard.* A force $D$ towards $+x$ acts on the fluid at $x = L/2$, and an opposite force "
    r"acts at $x = -L/2$. Add their Stokeslets at a distance $d \gg L$, first on the $x$ axis and "
    "then on the $y$ axis. Check both results against the formula for a pusher.",
    hint=r"On the $x$ axis, each Stokeslet gives $2D/(8\pi\eta)$ divided by its own distance, "
    r"which is $d - L/2$ or $d + L/2$. On the $y$ axis, only the terms along $\hat{\mathbf d}$ "
    "do not cancel.",
    working=r"On the $x$ axis, the nearer force gives $2D/(8\pi\eta\,(d - L/2))$ outward, and the "
    r"farther one $2D/(8\pi\eta\,(d + L/2))$ inward. The difference is $2DL/(8\pi\eta d^2)$ for "
    r"$d \gg L$. On the $y$ axis, the two terms along $\mathbf D$ cancel. For each force, "
    r"$\mathbf D \cdot \hat{\mathbf d} = -DL/(2d)$, and $\hat{\mathbf d}$ points almost straight "
    r"outward. The two remaining terms add up to $-DL/(8\pi\eta d^2)$, an inward flow that is half "
    r"as fast. Both results agree with the factor $3\cos^2\psi - 1$, which is 2 at $\psi = 0$ and "
    r"$-1$ at $\psi = 90°$.",
)
