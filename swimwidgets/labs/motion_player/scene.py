"""The picture of any motion."""

from dataclasses import replace

from ...physics.motion import Motion
from ...scenes import words
from ...scenes.marks import YOURS
from ...scenes.panels import loop_panel, map_panel, power_panel
from ...scenes.scene import Scene
from ...scenes.swimming import swimming_row


def motion_scene(motion: Motion, arrows: bool) -> Scene:
    swimmer, stroke = motion.swimmer, motion.stroke
    link = swimmer.total_length / swimmer.n_links
    loop = [loop_panel(stroke, color=YOURS)] if stroke.n_joints > 1 else []
    top = [*loop, power_panel(motion, color=YOURS), map_panel(stroke)]
    distance = words.figure(round(motion.distance / link, 10))
    return Scene(
        [
            [replace(panel, height=260) for panel in top],
            swimming_row(motion, color=YOURS, drag=arrows),
        ],
        caption=f"One stroke after another: {words.parameters(swimmer)}",
        readout={
            "distance": f"{distance} ℓ",
            "turn": words.degrees(motion.dtheta),
            "energy": words.figure(motion.energy),
            "efficiency": words.percent(motion.efficiency),
            "largest angle": words.degrees(stroke.largest_angle),
        },
        headline=["distance", "turn", "efficiency"],
        lead_row=1,
        note=words.crossing(motion),
        description=f"A stroke, its power, and the swimmer, which covers {distance} link lengths.",
    )
