"""The picture of a flagellum, and of what its sperm number does."""

from dataclasses import replace

import numpy as np

from ...analysis.plane import principal_plane
from ...basics.checks import Array
from ...optimal.search import search_for
from ...physics.motion import Motion
from ...physics.stroke import Smooth
from ...scenes import (
    Axis,
    Line,
    Mark,
    Panel,
    PlacedMotion,
    Scene,
    Spheres,
    format_number,
    loop_marks,
    loop_panel,
)
from .. import words
from ..colors import DRIVE, EXACT, YOURS
from ..curves import HEIGHT, curve_panel
from ..loops import View, over_period
from ..springs import drift, name_tag, springs, springy_swimmer, with_gaps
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
    x = Axis(
        "sperm number", (linear[0, 0] / 1.25, 1.25 * linear[-1, 0]), log=True, ticks=[1, 3, 10]
    )
    exacts = [None] * 3 if exact is None else points(exact)
    distance, speed, efficiency = zip(points(linear), exacts, now, strict=True)
    curves = [
        curve_panel(x, *distance, "Distance per stroke (L)"),
        curve_panel(x, *speed, "Speed (A/cₙL³)", keyed=True, log=True),
        curve_panel(x, *efficiency, "Efficiency", " %"),
    ]
    setting = f"Sp = {format_number(sperm_number, 3)}, {DRIVES[drive]}"
    crossing = words.crossing(motion)
    return Scene(
        [[_flagellum(motion, drive)], [_loops(motion), *curves]],
        caption=f"{setting}: {words.parameters(motion.swimmer)}",
        readout={
            "Distance per stroke": f"{format_number(round(covered / length, 10), 3)} L",
            "Speed": f"{format_number(now[1][1], 3)} A/cₙL³",
            "Efficiency": words.percent(useful),
            "Energy": words.energy(motion.energy),
            "Largest angle": words.degrees(motion.stroke.largest_angle),
        },
        note=crossing or _remark(covered, sperm_number, linear),
        tone="warning" if crossing else "remark",
        description=(
            "The flagellum swimming over the envelope of its beat. Below are its loop beside the "
            "optimal one, and distance, speed and efficiency against the sperm number."
        ),
    )


def _flagellum(motion: Motion, drive: str) -> Panel:
    """With its springs and its driven joints, over the envelope of its beat."""
    placed = PlacedMotion.of(motion)
    travel, moved = placed.travel, drift(placed)
    shapes = (placed.nodes - moved)[: -1 : len(placed.nodes) // _SNAPSHOTS]
    envelope = Line(with_gaps(shapes) + moved[[0, -1]], color="ghost", width=1.2, travel=travel)
    behind = [envelope, *springs(placed, slice(-1 if drive == "joint" else None))]
    driven = placed.nodes[:, -2:-1] if drive in ("joint", "torque") else placed.nodes[:, 1:-1]
    motors = Spheres(driven, 1.1 * placed.diameter, color=DRIVE, travel=travel)
    name = {"joint": "motor", "torque": "torque"}.get(drive, "torques")
    tag = name_tag(placed, driven[:, -1], name, DRIVE, "right" if placed.head_radius else "left")
    return springy_swimmer(motion, [*behind, motors], [tag])


def _loops(motion: Motion) -> Panel:
    """With more than two joints, each loop is shown in its own plane."""
    swimmer, behind = motion.swimmer, list[Mark]()

    def view(shapes: Array) -> View:
        return (1, 2) if swimmer.n_links == 3 else principal_plane(shapes[:-1])

    search = search_for(swimmer, "centred", np.pi)
    if motion.distance > 1e-8 and (best := search.first_guess(motion.distance)):
        stroke = Smooth(best.harmonics)
        behind = loop_marks(stroke, view(over_period(stroke)), EXACT, label="optimal", dashed=True)
    own = view(over_period(motion.stroke))
    panel = loop_panel(motion.stroke, own, color=YOURS, behind=behind[:1], title="Stroke")
    return replace(panel, width=1.05, height=HEIGHT)


def _remark(distance: float, sperm_number: float, linear: Array) -> str:
    if distance == 0:
        return "The body and its drive are symmetric from front to back, so it goes nowhere."
    numbers, distances = linear[:, 0], linear[:, 1]
    if np.interp(sperm_number, numbers, distances) > _FAR_FROM_THE_PEAK * distances.max():
        return ""
    if sperm_number < numbers[distances.argmax()]:
        return "The tail is so stiff that its motion is almost reciprocal, like a scallop's."
    return "The tail is so soft that drag damps the wave within a short distance."
