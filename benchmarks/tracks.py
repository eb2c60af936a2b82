"""Cold large-amplitude solves at every stop of the Δx slider, beyond it, and for turns.

The unit of time is the paper's method at N = 11. The solves run in a process of their own, so that
the peak memory is theirs.
"""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
from common import report, seconds
from scipy import interpolate, optimize  # noqa: F401  (loading them is not a solve)

import swimwidgets as sw
from swimwidgets.optimal import penalties, search, series
from swimwidgets.widgets import inputs
from swimwidgets.widgets.stops import round_stops

LINKS, RATIOS = (21, 51, 75, 101), (1.3, 2, 5)
BEYOND = 4  # distances past the end of each track, evenly spaced in their logarithm
TURNS = (0.01, 0.1, 0.3, 0.5, 0.7, 0.9)  # of the largest turn


def cold(solve: Callable[[], sw.Optimum]) -> tuple[float, sw.Optimum]:
    for cache in (search._kept_search, series.series, penalties._spread):
        cache.cache_clear()
    start = time.perf_counter()
    best = solve()
    return time.perf_counter() - start, best


def track_end(n_links: int, ratio: float) -> float:
    explorer = sw.LargeStrokeExplorer(n_links, 0.01, ratio)
    assert explorer.scene  # waits for the curves, which set the end of the track
    return float(inputs(explorer)["displacement"].stops[-1])


def worst(what: str, times: dict[str, float], target: float) -> None:
    slowest = max(times, key=times.__getitem__)
    took = times[slowest]
    report(f"{what}, the worst of {len(times)}: {slowest}, {took:.2f} s", took / unit, high=target)


def peak_megabytes() -> float:
    status = Path("/proc/self/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1e3


def sweep(ends: list[float]) -> None:
    bodies = {
        (n, ratio): sw.Swimmer(n, drag=sw.ResistiveForce(ratio))
        for n, ratio in product(LINKS, RATIOS)
    }
    tracks = {key: round_stops(0.01, end) for key, end in zip(bodies, ends, strict=True)}
    on_track, longest, unconverged = {}, [], 0
    for (n, ratio), track in tracks.items():
        for distance in track:
            took, best = cold(partial(sw.optimal_stroke, bodies[n, ratio], distance))
            on_track[f"N = {n}, ratio {ratio}, Δx = {distance}"] = took
            longest += [took] * (n == LINKS[-1])
            unconverged += not best.converged
    worst("On the tracks", on_track, 0.3)
    report("  the median at N = 101", statistics.median(longest) / unit, high=0.08)
    report("  peak MB", peak_megabytes(), high=250)
    report("  not converged", unconverged, high=0)

    beyond = {}
    for (n, ratio), body in bodies.items():
        reach = 0.999 * sw.farthest_stroke(body).distance
        for distance in np.geomspace(tracks[n, ratio][-1], reach, BEYOND + 1)[1:]:
            took, _ = cold(partial(sw.optimal_stroke, body, distance))
            beyond[f"N = {n}, ratio {ratio}, Δx = {distance:.4g}"] = took
    worst("Beyond the tracks", beyond, 2)


def turns() -> None:
    times: dict[float, dict[str, float]] = {share: {} for share in TURNS}
    for n, degrees in product(range(3, 8), (45, 90)):
        body, limit = sw.Swimmer(n), np.radians(degrees)
        largest = search.search_for(body, "turning", limit).reach.advance
        for share in TURNS:
            took, _ = cold(partial(sw.turning_stroke, body, share * largest, limit))
            times[share][f"N = {n}, within {degrees}°"] = took
    for share, each in times.items():
        worst(f"A turn of {share:.0%} of the largest", each, 0.15)


if __name__ == "__main__":
    if len(sys.argv) > 1:
        unit, *ends = map(float, sys.argv[1:])
        sweep(ends)
        turns()
    else:
        import baseline_ipopt

        baseline_ipopt.solve(3, 0.05)  # loads IPOPT, which should not count against it
        unit = seconds(lambda: baseline_ipopt.solve(11, 1.0), 3)
        print(f"The unit is {unit:.2f} s.", flush=True)
        ends = [track_end(*key) for key in product(LINKS, RATIOS)]
        subprocess.run([sys.executable, __file__, *map(str, [unit, *ends])], check=True)
