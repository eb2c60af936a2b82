"""The picture of a small-amplitude optimum."""

from dataclasses import replace

import numpy as np

from ...optimal.small import SmallAmplitudeOptimum
from ...physics.motion import Motion
from ...scenes import (
    Panel,
    PlacedMotion,
    Scene,
    format_number,
    loop_panel,
    map_panel,
    swimming_row,
    wave_panels,
)
from .. import words
from ..loops import View, loop_title

# Errors in the displacement, from which the theory gets a remark, and from which it has failed.
STRAINED, FAILED = 0.1, 0.25


def small_stroke_scene(best: SmallAmplitudeOptimum, motion: Motion, view: View) -> Scene:
    """The ellipse, its wave along the body, and what it really does (`motion`)."""
    stroke, steps = best.stroke, best.phase_differences
    covered = round(PlacedMotion.of(motion).travel.dx, 10)  # along the body's mean axis
    note, tone = _verdict(best, motion, covered)
    loop = loop_panel(stroke, view, title=loop_title(view))
    toward = "left" if np.median(steps) < np.pi else "right"
    return Scene(
        [[loop, _wave(best), map_panel(stroke)], swimming_row(motion)],
        caption=f"Cheapest small stroke: {words.parameters(motion.swimmer, best.displacement)}",
        readout={
            "Predicted Δx": f"{format_number(best.displacement)} ℓ",
            "Exact Δx": f"{format_number(covered)} ℓ",
            "Predicted energy": words.energy(best.energy),
            "Exact energy": words.energy(motion.energy),
            "Efficiency": words.percent(motion.efficiency),
            "Largest angle": words.degrees(stroke.largest_angle),
        },
        headline=["Predicted Δx", "Exact Δx", "Efficiency"],
        lead_row=1,
        note=note,
        tone=tone,
        description=(
            "The stroke is an ellipse in the space of joint angles. Its phase steps by "
            f"{words.degrees(steps.mean(), 0)} from joint to joint, so a wave runs to the {toward} "
            f"along the body. The swimmer covers {format_number(abs(covered), 2)} "
            f"link lengths per stroke{', backwards' if covered < 0 else ''}."
        ),
    )


def _wave(best: SmallAmplitudeOptimum) -> list[Panel]:
    """The amplitudes, and the phase steps with their mean in the title."""
    steps = best.phase_differences
    amplitude, phase = wave_panels(best.amplitudes, steps)
    mean = f"{'mean ' if len(steps) > 1 else ''}{words.degrees(steps.mean())}"
    return [amplitude, replace(phase, title=f"{phase.title}: {mean}")]


def _verdict(best: SmallAmplitudeOptimum, motion: Motion, covered: float) -> tuple[str, str]:
    """How well the theory does, and the tone in which to say it."""
    error = covered / best.displacement - 1 if best.displacement else 0
    outcome = f"covers {abs(100 * error):.0f} % {'more' if error > 0 else 'less'} than predicted"
    finding = (
        f"with joint angles of up to {words.degrees(best.stroke.largest_angle, 0)}, the swimmer "
        f"{'goes backwards' if covered < 0 else outcome}."
    )
    crossing = words.crossing(motion)
    if abs(error) > FAILED:
        return f"The small-angle theory no longer holds: {finding} {crossing}".strip(), "warning"
    if crossing:
        return crossing, "warning"
    if abs(error) > STRAINED:
        return f"The small-angle theory is approximate: {finding}", "remark"
    return "", "remark"


def standstill_scene(usual: SmallAmplitudeOptimum, motion: Motion, view: View) -> Scene:
    """A good stroke (`usual`), wasted on a fluid with equal drag in every direction."""
    scene = small_stroke_scene(usual, motion, view)
    return replace(
        scene,
        caption=f"The best stroke for {words.RATIO} = 2 goes nowhere at {words.RATIO} = 1",
        readout={k: "none" if "Predicted" in k else v for k, v in scene.readout.items()},
    )
