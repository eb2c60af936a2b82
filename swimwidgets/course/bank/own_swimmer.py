"""The six steps in which a student builds a three-link swimmer in plain numpy.

Each solution starts with those before it, so that it runs by itself.
"""

from typing import Any

import numpy as np

from ...basics.checks import Array
from ...physics.motion import simulate
from ...physics.shape import Shape
from ...physics.stroke import Stroke
from ...physics.swimmer import Swimmer
from ...questions import require_agreement
from ..catalogue import judged
from .conditions import (
    called_without_solver,
)

_STEPS = {
    "link_resistance": """def link_resistance(psi):
    t = np.array([np.cos(psi), np.sin(psi)])
    n = np.array([-np.sin(psi), np.cos(psi)])
    R = np.zeros((3, 3))
    R[:2, :2] = 1 * np.outer(t, t) + 2 * np.outer(n, n)
    R[2, 2] = 2 / 12
    return R""",
    "link_motions": """def link_motions(angles):
    (c1, c2), (s1, s2) = np.cos(angles), np.sin(angles)
    left = [[1, 0, -s1 / 2, s1 / 2, 0], [0, 1, -(1 + c1) / 2, c1 / 2, 0], [0, 0, 1, -1, 0]]
    right = [[1, 0, -s2 / 2, 0, -s2 / 2], [0, 1, (1 + c2) / 2, 0, c2 / 2], [0, 0, 1, 0, 1]]
    return np.array([left, np.eye(3, 5), right])""",
    "resistance": """def resistance(angles):
    directions = [-angles[0], 0, angles[1]]
    links = zip(directions, link_motions(angles))
    return sum(motion.T @ link_resistance(psi) @ motion for psi, motion in links)""",
    "velocity": """def velocity(theta, angles, rates):
    R = resistance(angles)
    forward, sideways, spin = -np.linalg.solve(R[:3, :3], R[:3, 3:] @ rates)
    c, s = np.cos(theta), np.sin(theta)
    return np.array([c * forward - s * sideways, s * forward + c * sideways, spin])""",
    "swim": """def swim(shapes):
    pose = np.zeros(3)
    for before, after in zip(shapes[:-1], shapes[1:]):
        pose += velocity(pose[2], (before + after) / 2, after - before)
    return pose""",
    "energy": """def energy(shapes):
    dt, total = 1 / (len(shapes) - 1), 0.0
    for before, after in zip(shapes[:-1], shapes[1:]):
        angles, rates = (before + after) / 2, (after - before) / dt
        w = np.concatenate([velocity(0, angles, rates), rates])
        total += w @ resistance(angles) @ w * dt
    return total""",
}
_SHAPES = np.array([[0, 0], [0.7, 0], [0, 0.7], [-1.1, 0.4]])
_STROKES = [
    Stroke.sinusoid(1, [0, np.pi / 2]),
    Stroke.from_samples([[0, 0.2], [0.3, 1.6], [1.5, 1.2], [1.1, -0.2]]),
]
_FIVE = "vx, vy, Ω and the two joint rates"


def _code(last: str) -> str:
    names = list(_STEPS)[: list(_STEPS).index(last) + 1]
    return "\n\n\n".join([*(_STEPS[name] for name in names), f"answer = {last}"])


@judged(
    "my-link",
    "*Standard.* In lessons 1 to 6 you will program a three-link swimmer of your own. Use only "
    "numpy: the checks refuse a function that calls the solver of `swimwidgets`. Keep your "
    "functions, because each step uses the earlier ones."
    "\n\n"
    r"Step 1: write `link_resistance(psi)` for one link with the direction $\psi$, and with $\ell "
    r"= 1$, $c_t = 1$ and $c_n = 2$. It returns a $3 \times 3$ matrix. This matrix times the "
    r"link's $(v_x, v_y, \Omega)$, taken along the $x$ and $y$ axes, must give the force and the "
    "torque that the link exerts *on the fluid*.",
    hint=r"The force is $c_t (\mathbf v \cdot \mathbf t)\, \mathbf t + c_n (\mathbf v \cdot "
    r"\mathbf n)\, \mathbf n$. The matrix that maps $\mathbf v$ to $(\mathbf v \cdot \mathbf "
    r"t)\, \mathbf t$ is `np.outer(t, t)`. The torque depends only on $\Omega$.",
    working="The upper left block converts a velocity into a force. The last diagonal entry "
    r"converts the angular velocity into a torque, and is $c_n \ell^3/12$.",
    code=_code("link_resistance"),
)
def _my_link(answer: Any) -> str:
    advice = "Build the matrix from the unit vectors along and across the link."
    for psi in (0, 0.5, -2):
        turn = np.array([[np.cos(psi), -np.sin(psi), 0], [np.sin(psi), np.cos(psi), 0], [0, 0, 1]])
        expected = turn @ np.diag([1, 2, 1 / 6]) @ turn.T
        returned = called_without_solver(answer, "psi", psi, advice=advice)
        require_agreement(returned, expected, f"psi = {psi}", 1e-3)
    return "Step 1 of 6. This is all the fluid mechanics that your swimmer needs."


@judged(
    "my-motions",
    "*Standard.* Step 2 of your own swimmer. Put the middle link along the $x$ axis, with its "
    r"centre at the origin. The left link then has the direction $-\varphi_1$, and the right link "
    r"$+\varphi_2$. Sketch this, and write down where the three centres are."
    "\n\n"
    r"Then write `link_motions(angles)`. It returns an array of shape (3, 3, 5): a $3 \times 5$ "
    r"matrix for each link, from left to right. That matrix times $w = (v_x, v_y, \Omega, "
    r"\dot\varphi_1, \dot\varphi_2)$ must give the velocity of the link's centre along $x$ and "
    "$y$, and the link's angular velocity. For the middle link it is `np.eye(3, 5)`.",
    hint=r"The right link's centre is at $\frac12 (1 + \cos\varphi_2,\ \sin\varphi_2)$, and the "
    r"left one's at $\frac12 (-1 - \cos\varphi_1,\ \sin\varphi_1)$. A rotation moves the "
    r"point $(x, y)$ with the velocity $\Omega\, (-y, x)$. For the last two columns, "
    "differentiate with respect to each angle.",
    working="The first two columns translate every link. The third rotates the whole body about "
    r"the origin. The last two are the derivatives with respect to $\varphi_1$ and $\varphi_2$. "
    r"The left link has the direction $-\varphi_1$, so its angular velocity is $\Omega - "
    r"\dot\varphi_1$.",
    code=_code("link_motions"),
)
def _my_motions(answer: Any) -> str:
    advice = "Differentiate the positions of the three centres by hand."

    def poses(pose_and_shape: Array) -> Array:
        x, y, theta, *angles = pose_and_shape
        shape = Shape(np.ones(3), np.array([angles]))
        centres = x + 1j * y + np.exp(1j * theta) * (shape.nodes[0, 1:] + shape.nodes[0, :-1]) / 2
        return np.column_stack([centres.real, centres.imag, theta + np.angle(shape.tangents[0])])

    for angles in _SHAPES:
        now = np.append([0, 0, 0], angles)
        columns = [(poses(now + step) - poses(now - step)) / 2e-6 for step in 1e-6 * np.eye(5)]
        returned = called_without_solver(answer, "angles", angles, advice=advice)
        require_agreement(returned, np.stack(columns, axis=2), f"angles {angles.tolist()}", 1e-4)
    return f"Step 2 of 6. You can find the velocity of every link from {_FIVE}."


@judged(
    "my-resistance",
    "*Standard.* This is step 3 of your own swimmer. Copy your functions `link_resistance` and "
    '`link_motions` into your notebook, or take them from `solution("my-link")` and '
    r'`solution("my-motions")`. Write `resistance(angles)`, which returns the $5 \times 5$ '
    r"resistance matrix $R$ of lesson 1. Use the fact that $w \cdot Rw$ is the sum of the powers "
    "of the three links.",
    hint="A link's power is `v @ link_resistance(psi) @ v`, where `v = motion @ w`. Write that as "
    "`w @ (something) @ w`, and add up the three links.",
    working=r"The directions of the links are $-\varphi_1$, 0 and $\varphi_2$. Each link "
    "contributes `motion.T @ link_resistance(psi) @ motion`, and the three powers add.",
    code=_code("resistance"),
)
def _my_resistance(answer: Any) -> str:
    advice = "Build R from your own link_resistance and link_motions."
    for angles in _SHAPES:
        expected = Swimmer(3).resistance(angles)
        returned = called_without_solver(answer, "angles", angles, advice=advice)
        require_agreement(returned, expected, f"angles {angles.tolist()}", 1e-4)
    return "Step 3 of 6. Your resistance matrix agrees with that of the solver."


@judged(
    "my-velocity",
    "*Standard.* This is step 4 of your own swimmer. Copy your three functions into your "
    'notebook, or take them from `solution("my-resistance")`. Write `velocity(theta, angles, '
    "rates)`, where `theta` is the direction of the middle link, and `angles` and `rates` are "
    r"$\varphi$ and $\dot\varphi$. It must return $(\dot x, \dot y, \dot\theta)$ in the *fixed* "
    "axes. Use your own function `resistance`, and remember that it works in the body's axes.",
    hint="The first three entries of `R @ w` must be zero. Solve that for the body velocity. Then "
    "rotate its first two entries by θ.",
    working="Move the terms with the joint rates to the other side of the equation, and solve. "
    "The rotation to the fixed axes changes the two components of the velocity, but not the "
    "angular velocity.",
    code=_code("velocity"),
)
def _my_velocity(answer: Any) -> str:
    advice = 'Use your own resistance, or copy the one in solution("my-resistance").'
    rates = np.array([1, -0.5])
    for theta, angles in zip([0, 0, 0.8, -2], _SHAPES, strict=True):
        resistance = Swimmer(3).resistance(angles)
        forward, sideways, spin = -np.linalg.solve(resistance[:3, :3], resistance[:3, 3:] @ rates)
        fixed = np.exp(1j * theta) * (forward + 1j * sideways)
        returned = called_without_solver(
            answer, "theta, angles and rates", theta, angles, rates, advice=advice
        )
        require_agreement(
            returned,
            np.array([fixed.real, fixed.imag, spin]),
            f"theta = {theta}, angles {angles.tolist()} and rates {rates.tolist()}",
            within=1e-4,
            names=["the rate of x", "the rate of y", "the rate of θ"],
        )
    return "Step 4 of 6. The balance of forces now determines how your swimmer moves."


@judged(
    "my-swim",
    "*Standard.* This is step 5 of your own swimmer. Copy your four functions into your notebook, "
    'or take them from `solution("my-velocity")`. Write `swim(shapes)`. Its argument has 2,001 '
    r"rows $(\varphi_1, \varphi_2)$ that go once round a loop, so the last row equals the first. "
    r"It must return the final $(x, y, \theta)$ of a swimmer that starts at $(0, 0, 0)$. The "
    "result does not depend on the timing, so you may let each step from one row to the next take "
    "one unit of time.",
    hint="If a step takes the time 1, its rates are the change of shape, and `velocity` gives the "
    "change of x, y and θ. Add these up, and use the θ that you have reached so far.",
    working="This is Euler's method: many small steps, each at a constant velocity. Its error is "
    "proportional to the size of a step.",
    code=_code("swim"),
)
def _my_swim(answer: Any) -> str:
    advice = 'Use your own velocity, or copy the one in solution("my-velocity").'
    for stroke, case in zip(_STROKES, ["a circle", "a loop that turns the swimmer"], strict=True):
        motion, shapes = simulate(Swimmer(3), stroke), stroke.angles(np.linspace(0, 1, 2001))
        returned = called_without_solver(answer, "shapes", shapes, advice=advice)
        require_agreement(returned, motion.poses[-1], case, 0.003, ["x", "y", "θ"])
    return "Step 5 of 6. It swims!"


@judged(
    "my-energy",
    "*Standard.* This is the last step of your own swimmer. Copy in the functions that you have "
    'written so far, or take them from `solution("my-swim")`. Write `energy(shapes)`, which '
    "returns the energy of one stroke. Its argument is the same as that of `swim`, and the rows "
    "are equally spaced in time over a period of 1.",
    hint="At each step, the joint rates are the change of shape over `dt`. With θ = 0, "
    "`velocity` gives the other three entries of `w`. The power is `w @ R @ w`.",
    working="The energy is the sum of the power times the duration of each step.",
    code=_code("energy"),
)
def _my_energy(answer: Any) -> str:
    advice = 'Use your own resistance and velocity, or copy those in solution("my-velocity").'
    for stroke, case in zip(_STROKES, ["a circle", "a loop that turns the swimmer"], strict=True):
        energy, shapes = simulate(Swimmer(3), stroke).energy, stroke.angles(np.linspace(0, 1, 2001))
        returned = called_without_solver(answer, "shapes", shapes, advice=advice)
        require_agreement(returned, np.array(energy), case, 0.01 * energy)
    return "Step 6 of 6. Your own simulation is complete, and it agrees with the solver."
