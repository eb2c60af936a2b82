"""`simulate_elastic` against marching a stiff integrator, its growth with N, and a head's cost."""

import resource
from functools import partial

import numpy as np
from common import report, seconds
from marching import REFERENCE, SINE, march  # from tests/, which common.py puts on the path

import swimwidgets as sw
from swimwidgets.optimal import search

gains = []
for *case, _, _ in REFERENCE:
    ours, theirs = (
        seconds(partial(sw.simulate_elastic, *case), 9),
        seconds(partial(march, *case), 3),
    )
    gains.append(theirs / ours)
    print(f"{case[2]}: {1e3 * ours:.1f} ms against {1e3 * theirs:.0f} ms, {gains[-1]:.0f} times")
report("gain, geometric mean", float(np.exp(np.log(gains).mean())), low=20)


def flagellum(n_links: int, wave: bool) -> float:
    body = sw.Swimmer(n_links, head=sw.Sphere(n_links / 20, 0.25))
    stiffness, joints = sw.filament_stiffness(body, sperm_number=4), n_links - 1
    torques = sw.TorqueDrive(8 * stiffness / n_links, 6 * np.arange(joints) / n_links)
    drive = torques if wave else sw.JointDrive(SINE(0.6, [0]), [joints])
    return seconds(partial(sw.simulate_elastic, body, stiffness, drive, progress=False), 3)


for wave in (False, True):
    few, many = flagellum(21, wave), flagellum(101, wave)
    kind = "a strong wave of torques" if wave else "a motor"
    report(f"{kind}, N = 101 ({many:.2f} s) over N = 21", many / few, high=30)
report("peak MB", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3, high=500)


def cold_large(body: sw.Swimmer) -> None:
    search._kept_search.cache_clear()
    sw.optimal_stroke(body, 1.0)


rod = sw.SlenderBody(viscosity=0.25)
for what, solve, n_links, drag in [
    ("simulate", lambda body: sw.simulate(body, SINE(0.3, 2.0 * np.arange(100))), 101, None),
    ("leading_order", sw.leading_order, 101, None),
    ("the small optimum", sw.small_amplitude_stroke, 10_001, None),
    ("the small optimum under SlenderBody", sw.small_amplitude_stroke, 21, rod),
    ("a large optimum", cold_large, 11, None),
]:
    bare, headed = (
        seconds(lambda head=head, s=solve, n=n_links, d=drag: s(sw.Swimmer(n, 1, d, head)), 9)
        for head in (None, sw.Sphere(0.5, 0.25))
    )
    report(f"a head's cost in {what}", headed / bare, high=2)
