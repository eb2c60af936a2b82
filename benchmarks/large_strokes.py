"""Cold large-amplitude solves against the paper's method, and the costliest drag model."""

import statistics
import subprocess
import sys
import time

import baseline_ipopt
import numpy as np
from common import report, seconds

import swimwidgets as sw
from swimwidgets.optimal import penalties, search, series

CASES = [(3, 0.1), (5, 0.1), (5, 0.5), (5, 1.0), (7, 1.0), (11, 1.0)]
#: What is timed in a fresh process, after its imports, and the target in IPOPT's times at N = 11.
OTHERS = [
    ("LargeStrokeExplorer(101, 10) with its curves", "assert Explorer(101, 10).scene", 0.3),
    ("most efficient under SlenderBody, N = 9", "efficient(9)", 0.2),
    ("most efficient under SlenderBody, N = 21", "efficient(21)", None),
]
TIMED = """
import time, swimwidgets as sw
from scipy import interpolate, optimize
Explorer = sw.LargeStrokeExplorer
def efficient(links):
    body = sw.Swimmer(links, drag=sw.SlenderBody())
    assert sw.most_efficient_stroke(body, progress=False).converged
start = time.perf_counter()
{}
print(time.perf_counter() - start)
print(next(line for line in open("/proc/self/status") if "VmHWM" in line).split()[1])
"""


def cold(n_links: int, displacement: float) -> float:
    for cache in (search._kept_search, series.series, penalties._spread):
        cache.cache_clear()
    return sw.optimal_stroke(sw.Swimmer(n_links), displacement).energy


baseline_ipopt.solve(3, 0.05)  # loads IPOPT, which should not count against it
gains, theirs = [], 0.0
print("N   Δx   ours (ms)  IPOPT (ms)  gain   our energy  IPOPT's energy")
for case in CASES:
    ours = seconds(lambda case=case: cold(*case), 9)
    times = []
    for _ in range(3):
        start = time.perf_counter()
        found = baseline_ipopt.solve(*case)
        times.append(time.perf_counter() - start)
    theirs, energy = statistics.median(times), cold(*case)
    gains.append(theirs / ours)
    verdict = "another loop" if found.solved else "IPOPT failed"
    if abs(found.energy / energy - 1) < 0.01:
        # The midpoint rule errs as 1 / steps², so two runs extrapolate to the exact value.
        exact = (4 * baseline_ipopt.solve(*case, steps=200).energy - found.energy) / 3
        if abs(exact / energy - 1) < 1e-3:
            verdict = f"same loop: extrapolated, it differs by {abs(exact / energy - 1):.0e}"
    print(
        f"{case[0]:<3} {case[1]:<4} {1e3 * ours:9.1f} {1e3 * theirs:11.0f} {gains[-1]:5.0f} "
        f"{energy:12.5f} {found.energy:15.5f}  {verdict}",
        flush=True,
    )
report("gain, geometric mean", float(np.exp(np.log(gains).mean())))
report("gain at N = 3", gains[0])

for what, statement, target in OTHERS:
    command = [sys.executable, "-c", TIMED.format(statement)]
    took, peak = map(float, subprocess.check_output(command, text=True).split())
    report(f"{what}, {took:.2f} s, in IPOPT's times at N = 11", took / theirs, high=target)
    report("  peak MB", peak / 1e3, high=500)
