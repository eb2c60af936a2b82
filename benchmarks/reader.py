"""The reader's time against the size of the file, up to its limit."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from common import report, seconds

import swimwidgets as sw

with tempfile.TemporaryDirectory() as folder:
    path, costs = Path(folder, "film.csv"), []
    for frames in (16_000, 160_000):
        np.savetxt(path, np.sin(np.arange(frames)[:, None] / 5 + np.arange(24)), "%.4f", ",")
        reading = seconds(partial(sw.read_recording, path), 3)
        averaging = seconds(sw.read_recording(path).stroke, 1)
        costs.append(reading + averaging)
        size = path.stat().st_size / 1e6
        print(f"{size:.1f} MB: read in {reading:.2f} s, beat in {averaging:.2f} s")
report("ten times the size costs", costs[1] / costs[0], high=15)
