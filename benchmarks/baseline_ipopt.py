"""The paper's method: direct transcription, implicit midpoint, IPOPT with exact derivatives."""

from dataclasses import dataclass

import casadi as ca
import numpy as np

import swimwidgets as sw


@dataclass
class Solution:
    energy: float
    angles: np.ndarray
    solved: bool


def dynamics(n_links: int, ratio: float = 2.0) -> ca.Function:
    """(θ, φ, φ') to (x', y', θ', power), written in O(N) so that its derivatives are cheap."""
    theta, angles, rates = ca.SX.sym("θ"), ca.SX.sym("φ", n_links - 1), ca.SX.sym("w", n_links - 1)
    body, middle = ca.SX.sym("b", 3), (n_links - 1) // 2

    def from_middle(steps: ca.SX) -> ca.SX:
        return steps - steps[middle]

    heading = theta + from_middle(ca.cumsum(ca.vertcat(0, angles)))
    spin = body[2] + from_middle(ca.cumsum(ca.vertcat(0, rates)))
    cos, sin = ca.cos(heading), ca.sin(heading)
    vx = body[0] + from_middle(ca.cumsum(-sin * spin) + sin * spin / 2)
    vy = body[1] + from_middle(ca.cumsum(cos * spin) - cos * spin / 2)
    power = ca.sumsqr(vx * cos + vy * sin) + ratio * (
        ca.sumsqr(vy * cos - vx * sin) + ca.sumsqr(spin) / 12
    )
    matrix, push = ca.hessian(power, body)
    free = -ca.solve(matrix, ca.substitute(push, body, ca.SX.zeros(3)))
    outputs = ca.cse(ca.vertcat(free, ca.substitute(power, body, free)))
    return ca.Function("dynamics", [theta, angles, rates], [outputs])


def solve(n_links: int, displacement: float, steps: int = 100) -> Solution:
    """Build the program and solve it, from the small-amplitude ellipse."""
    joints, dt = n_links - 1, 1 / steps
    state, rates = ca.MX.sym("state", 3 + joints, steps + 1), ca.MX.sym("rates", joints, steps)
    mid = (state[:, 1:] + state[:, :-1]) / 2
    flow = dynamics(n_links).map(steps)(mid[2, :], mid[3:, :], rates)
    defects = state[:, 1:] - state[:, :-1] - dt * ca.vertcat(flow[:3, :], rates)
    ends = ca.vertcat(
        state[:3, 0],
        state[2, -1],
        state[3:, -1] - state[3:, 0],
        ca.sumsqr(state[:2, -1]) / displacement**2 - 1,
        state[3, 0],  # fixes the phase
    )
    program = {
        "x": ca.veccat(state, rates),
        "f": dt * ca.sum2(flow[3, :]),
        "g": ca.veccat(defects, ends),
    }
    quiet = {"print_time": False, "ipopt.print_level": 0, "ipopt.sb": "yes", "ipopt.max_iter": 1000}
    solver = ca.nlpsol("stroke", "ipopt", program, quiet)

    swimmer = sw.Swimmer(n_links)
    ellipse = sw.small_amplitude_stroke(swimmer, displacement).stroke
    motion = sw.simulate(swimmer, ellipse, frames=steps + 1)
    angles = ellipse.angles(motion.times)
    guess = np.append(np.hstack([motion.poses, angles]), np.diff(angles, axis=0) / dt)
    limit = np.append(
        np.tile([np.inf] * 3 + [np.pi] * joints, steps + 1), [np.inf] * (joints * steps)
    )
    found = solver(x0=guess, lbx=-limit, ubx=limit, lbg=0, ubg=0)
    states = np.array(found["x"])[: (steps + 1) * (3 + joints)].reshape(steps + 1, -1)
    return Solution(float(found["f"]), states[:-1, 3:], solver.stats()["success"])
