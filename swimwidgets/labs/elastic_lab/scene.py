"""The picture of a flagellum, and of what its sperm number does."""

from dataclasses import replace

import numpy as np

from ...analysis.plane import principal_plane
from ...basics.checks import Array
from ...optimal.search import search_for
from ...physics.motion import Motion
from ...physics.stroke import Smooth
from ...scenes import words
from ...scenes.curves import curve_panel
from ...scenes.marks import EXACT, YOURS, Line, Mark, Travel
from ...scenes.panels import View, loop_marks, loop_panel, over_period
from ...scenes.scene import Axis, Panel, Scene
from ...scenes.swimming import HEIGHT, Course, swimmer_panel
from ..sweep import achieved, is_symmetric

DRIVES = {
    "joint": "a motor at the front joint",
    "torque": "a torque at the front joint",
    "standing": "torques all along, in step",
    "wave": "a wave of torques",
}
_SNAPSHOTS = 10  # of the envelope
_FAR_FROM_THE_PEAK = 0.4  # the share of the best distance, below which the note says why


def elastic_scene(
    motion: Motion, sperm_number: float, drive: str, linear: Array, exact: Array | None
) -> Scene:
    """The curves are rows of (sperm number, distance, speed, efficiency), for a period of 1."""
    length = motion.swimmer.total_length

    def points(rows: Array) -> list[Array]:
        # The stiffness is the tail's own, so in its time unit c_n L⁴/A the frequency is Sp⁴ / 2π.
        number, distance, _, efficiency = rows.T
        values = distance / length, distance / length * number**4 / (2 * np.pi), 100 * efficiency
        return [np.stack([number, value], axis=-1) for value in values]

    covered, useful = achieved(motion, is_symmetric(linear))
    now = points(np.array([sperm_number, covered, 0, useful]))
    x = Axis("sperm number", (0.9 * linear[0, 0], 1.1 * linear[-1, 0]), log=True, ticks=[1, 3, 10])
    exacts = [None] * 3 if exact is None else points(exact)
    distance, speed, efficiency = zip(points(linear), exacts, now, strict=True)
    curves = [
        curve_panel(x, *distance, "Distance a stroke (L)", keyed=True),
        curve_panel(x, *speed, "Speed (A / cₙL³)", log=True),
        curve_panel(x, *efficiency, "Efficiency", " %"),
    ]
    setting = f"Sp = {words.figure(sperm_number, 3)}, {DRIVES[drive]}"
    crossing = words.crossing(motion)
    return Scene(
        [[_flagellum(motion), _loops(motion)], curves],
        caption=f"{setting}: {words.parameters(motion.swimmer)}",
        readout={
            "distance": f"{words.figure(round(covered / length, 10), 3)} L",
            "speed (A/cₙL³)": words.figure(round(now[1][1], 10), 3),
            "efficiency": words.percent(useful),
            words.ENERGY: words.figure(motion.energy),
            "largest angle": words.degrees(motion.stroke.largest_angle),
        },
        note=crossing or _remark(covered, sperm_number, linear),
        tone="warning" if crossing else "remark",
        description=(
            "The flagellum swimming over the envelope of its beat, and its loop beside the optimal "
            "one. Below are distance, speed and efficiency against the sperm number."
        ),
    )


def _flagellum(motion: Motion) -> Panel:
    panel = swimmer_panel(motion, color=YOURS, title="The flagellum, and its envelope")
    course = Course.of(motion)
    drift = course.travel.dx * np.linspace(0, 1, len(course.nodes))[:, None]
    shapes = (course.nodes - drift)[: -1 : len(course.nodes) // _SNAPSHOTS]
    fan = np.pad(shapes, [(0, 0), (0, 1)], constant_values=np.nan).ravel()
    envelope = Line(fan + drift[[0, -1]], color="sky", width=1.2, travel=Travel(course.travel.dx))
    # The envelope takes the place of the ghost, which would hide it.
    marks = [envelope, *(mark for mark in panel.marks if mark.color != "ghost")]
    return replace(panel, marks=marks, width=2.3, height=HEIGHT + 30)


def _loops(motion: Motion) -> Panel:
    """With more than two joints, each loop is shown in its own plane."""
    swimmer, behind = motion.swimmer, list[Mark]()

    def view(shapes: Array) -> View:
        return (1, 2) if swimmer.n_links == 3 else principal_plane(shapes[:-1])

    search = search_for(swimmer, True, np.pi)
    if motion.distance > 1e-8 and (best := search.cheapest_wave(motion.distance)):
        stroke = Smooth(best.harmonics)
        behind = loop_marks(stroke, view(over_period(stroke)), EXACT, label="optimal", dashed=True)
    own = view(over_period(motion.stroke))
    panel = loop_panel(
        motion.stroke, own, color=YOURS, label="this tail", behind=behind[:1], title="Loop"
    )
    return replace(panel, width=1)


def _remark(distance: float, sperm_number: float, linear: Array) -> str:
    if distance == 0:
        return "The body and its drive are the same from both ends, so it goes nowhere."
    numbers, distances = linear[:, 0], linear[:, 1]
    if np.interp(sperm_number, numbers, distances) > _FAR_FROM_THE_PEAK * distances.max():
        return ""
    if sperm_number < numbers[distances.argmax()]:
        return "The tail is so stiff that it retraces its path, like a scallop."
    return "The tail is so soft that the fluid stills its wave before it has gone far."
