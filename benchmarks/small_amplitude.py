"""The O(N) optimum against the dense eigensolve, and against itself at ten times the size."""

from functools import partial

import numpy as np
from common import report, seconds

import swimwidgets as sw

banded = {
    n_links: seconds(partial(sw.small_amplitude_stroke, sw.Swimmer(n_links)), 21)
    for n_links in (1_001, 10_001, 100_001)
}
matrix = sw.leading_order(sw.Swimmer(1_001)).M  # built outside the timing
dense = seconds(partial(np.linalg.eigh, 1j * matrix), 3)
print({f"N = {n}": f"{1e3 * t:.2f} ms" for n, t in banded.items()}, f"dense: {1e3 * dense:.0f} ms")
report("dense eigensolve / banded, N = 1,001", dense / banded[1_001], low=50)
report("N = 100,001 / N = 10,001", banded[100_001] / banded[10_001], high=15)
