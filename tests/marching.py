"""Swimmers with springs the plain way: march a stiff integrator until a period repeats.

It shares only `Swimmer.resistance` with `simulate_elastic`.
"""

import numpy as np
from scipy.integrate import solve_ivp

import swimwidgets as sw

SINE = sw.Stroke.sinusoid
#: Swimmer, stiffness, drive, and the distance and energy of an independent code.
REFERENCE = [
    (sw.Swimmer(3), 1, sw.JointDrive(SINE(1, [0]), [2]), 0.0524358, 3.068602),
    (
        sw.Swimmer(10, head=sw.Sphere(1, 0.25)),
        200,
        sw.JointDrive(SINE(0.6, [0]), [9]),
        0.0433568,
        37.39017,
    ),
    (sw.Swimmer(8), 20, sw.TorqueDrive(8, np.arange(7)), 0.1733399, 19.59779),
    (sw.Swimmer(2), 1, sw.MagneticDrive([0, 1], 4, 4), 0.1076077, 2.587463),
    (sw.Swimmer(2), 1, sw.MagneticDrive([1, 1], 4, 4), 0, 10.72463),
    (sw.Swimmer(6), 10, sw.MagneticDrive([0, 0, 0, 0, 1, 1], 30, 30), 0.2113614, 32.96718),
]


def march(body, stiffness, drive, repeats=1e-9, most_periods=400):
    """(distance, turn, work put in) of the first period that repeats; or None."""
    links, period = body.n_links, drive.period
    middle, magnetic = (links - 1) // 2, isinstance(drive, sw.MagneticDrive)
    driven = 2 + np.array(getattr(drive, "joints", []), int)
    free = np.setdiff1d(np.arange(links + 2), driven)

    def derivative(t, state):
        place, rates, torques = state[:-1].copy(), np.zeros(links + 2), np.zeros(links + 2)
        if len(driven):
            place[driven], rates[driven] = drive.stroke.angles(t)[0], drive.stroke.rates(t)[0]
        elif magnetic:
            directions = np.append(0, np.cumsum(place[3:]))
            directions += place[2] - directions[middle]
            bx, by = drive.field(t)[0]
            each = drive.moments * (np.cos(directions) * by - np.sin(directions) * bx)
            torques[2], before = each.sum(), np.cumsum(each)[:-1]
            torques[3:] = np.where(np.arange(links - 1) < middle, -before, each.sum() - before)
        else:
            torques[3:] = drive.torques(t)[0]
        matrix, springs = body.resistance(place[3:]), np.append([0, 0, 0], stiffness * place[3:])
        wanted = torques - springs - matrix @ rates
        rates[free] = np.linalg.solve(matrix[np.ix_(free, free)], wanted[free])
        torques[driven] = (matrix @ rates + springs)[driven]  # what the motors must give
        velocity = (rates[0] + 1j * rates[1]) * np.exp(1j * place[2])
        return [velocity.real, velocity.imag, *rates[2:], torques @ rates]

    state, watched = np.zeros(links + 3), free[2 if magnetic else 3 :]
    for _ in range(most_periods):
        tolerances = {"rtol": repeats / 10, "atol": repeats / 100}
        change = solve_ivp(derivative, (0, period), state, "LSODA", **tolerances).y[:, -1] - state
        state = state + change
        if abs(change[watched]).max() < repeats:
            return np.array([np.hypot(*change[:2]), change[2], change[-1]])
    return None
