"""Cold large-amplitude solves against the paper's method, and the longest swimmer."""

import statistics
import subprocess
import sys
import time

import baseline_ipopt
import numpy as np
from common import report, seconds

import swimwidgets as sw
from swimwidgets.optimal import search, series, walls

CASES = [(3, 0.1), (5, 0.1), (5, 0.5), (5, 1.0), (7, 1.0), (11, 1.0)]
LONGEST = """
import time, swimwidgets as sw
start = time.perf_counter()
best = sw.optimal_stroke(sw.Swimmer(101), 10, progress=False)
assert best.converged
print(time.perf_counter() - start, best.energy)
print(next(line for line in open("/proc/self/status") if "VmHWM" in line).split()[1])
"""


def cold(n_links: int, displacement: float) -> float:
    for cache in (search._remembered_farthest, series.series, walls._spread, walls._weights):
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
report("gain, geometric mean", float(np.exp(np.log(gains).mean())), low=20)
report("gain at N = 11", gains[-1], low=50)

output = subprocess.run([sys.executable, "-c", LONGEST], capture_output=True, text=True, check=True)
took, energy, peak = map(float, output.stdout.split())
report(
    f"N = 101, Δx = 10 ({took:.2f} s, energy {energy:.0f}) / IPOPT at N = 11", took / theirs, high=1
)
report("its peak memory, MB", peak / 1e3, high=500)
