"""The time to each widget's final picture, at the worst corner of its controls.

A corner sets every control to one of its ends, and may press a button. The unit of time is the
paper's method at N = 11.
"""

import argparse
import sys
import threading
import time
from contextlib import suppress
from itertools import product
from typing import Any

import baseline_ipopt
import numpy as np
from common import report, seconds
from corners import WIDGETS, ends  # that of tests/, which common.py puts first on the path
from support import control

import swimwidgets as sw
from swimwidgets.widgets import SwimWidget, button
from swimwidgets.widgets.declarations import Declarations

Corner = tuple[dict[str, Any], str | None]  # the settings, and the label of a button to press

TARGET = 0.5
SAMPLED = 8  # corners of each widget
PATIENCE = 120  # seconds, after which a corner is given up
_LIMP = {"frequency": 0.02, "swing_degrees": 80, "stiffness": 1, "n_links": 21}
_SLOW_BODY = {"n_links": 101, "drag_ratio": 0.1, "max_angle_degrees": 20}
#: Settings that are known to be slow, and that a sample could miss.
NAMED: dict[type[SwimWidget], list[Corner]] = {
    sw.ElasticLab: [({"amplitude_degrees": 80, "n_links": 51, "head": 3, "drive": "wave"}, None)],
    sw.LargeStrokeExplorer: [
        ({"n_links": 30, "family": "free"}, None),
        ({"n_links": 101, "displacement": 11}, None),
        ({"n_links": 101}, "Farthest"),
        ({"n_links": 101, "family": "free"}, None),
        (_SLOW_BODY, "Farthest"),
        (_SLOW_BODY | {"family": "free", "displacement": 1000}, None),
    ],
    sw.LoopGeometry: [({"n_links": 15, "displacement": 3}, None)],
    sw.MagneticLab: [
        (_LIMP | {"magnetised": "all"}, None),
        (_LIMP | {"magnetised": "all"}, "Best waveform"),
        (_LIMP | {"magnetised": "half"}, "Best waveform"),
        (_LIMP | {"magnetised": "third"}, "Best waveform"),
    ],
}


def all_corners(kind: type[SwimWidget]) -> list[Corner]:
    """Every combination of the controls' ends, with no button and with each."""
    widget = kind()
    options = ends(widget)
    assert widget.scene  # loads the modules that the widget needs, which is not timed
    widget.close()
    buttons = [None, *(hook.label for _, hook in Declarations(kind).hooks(button))]
    settings = [dict(zip(options, values, strict=True)) for values in product(*options.values())]
    return list(product(settings, buttons))


def empty_caches() -> None:
    """Those of every module of the package."""
    for name, module in list(sys.modules.items()):
        if name.startswith("swimwidgets."):
            for member in vars(module).values():
                if hasattr(member, "cache_clear"):
                    member.cache_clear()


def final_picture(kind: type[SwimWidget], settings: dict[str, Any], pressed: str | None) -> float:
    """The seconds from making the widget to its scene, with the curves."""
    empty_caches()
    start = time.perf_counter()
    widget = kind(**settings)
    if pressed:
        control(widget, pressed).click()
    alarm = threading.Timer(PATIENCE, widget.close)
    alarm.start()
    assert widget.scene
    took = time.perf_counter() - start
    alarm.cancel()
    widget.close()
    return took


def described(kind: type[SwimWidget], settings: dict[str, Any], pressed: str | None) -> str:
    arguments = ", ".join(f"{name}={value!r}" for name, value in settings.items())
    return f"{kind.__name__}({arguments})" + (f", then {pressed!r}" if pressed else "")


parser = argparse.ArgumentParser(description=__doc__)
by_name = {kind.__name__: kind for kind in WIDGETS}
parser.add_argument("widgets", nargs="*", metavar="WIDGET", help="by default, every widget")
parser.add_argument("--all", action="store_true", help=f"every corner, in place of {SAMPLED}")
parser.add_argument("--seed", type=int, default=0, help="chooses the corners")
parser.add_argument("--each", action="store_true", help="print every corner's time")
asked = parser.parse_args()
if unknown := set(asked.widgets) - set(by_name):
    parser.error(f"there is no {', '.join(unknown)}; choose from {', '.join(by_name)}")

baseline_ipopt.solve(3, 0.05)  # loads IPOPT, which should not count against it
unit = seconds(lambda: baseline_ipopt.solve(11, 1.0), 3)
print(f"The unit is {unit:.2f} s.", flush=True)
for kind in map(by_name.__getitem__, asked.widgets or by_name):
    corners = all_corners(kind)
    if not asked.all:
        order = np.random.default_rng(asked.seed).permutation(len(corners))
        corners = [corners[index] for index in order[:SAMPLED]]
    times = {}
    for corner in NAMED.get(kind, []) + corners:
        name = described(kind, *corner)
        with suppress(sw.SwimError):  # one control's range can depend on another's value
            times[name] = final_picture(kind, *corner)
            if asked.each:
                print(f"  {times[name]:5.2f} s  {name}", flush=True)
    worst = max(times, key=times.__getitem__)
    took = f"{'given up after ' if times[worst] > PATIENCE else ''}{times[worst]:.2f} s"
    report(f"{worst}, {took}, the worst of {len(times)}", times[worst] / unit, high=TARGET)
