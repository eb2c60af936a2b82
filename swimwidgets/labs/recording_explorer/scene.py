"""The picture of a recording, its mean beat, and the optimum that it is measured against."""

from dataclasses import replace

import numpy as np

from ...analysis.comparison import Comparison
from ...analysis.gaps import runs, spans
from ...analysis.plane import principal_plane
from ...basics.checks import Array
from ...scenes import words
from ...scenes.marks import YOURS, Image, Line, xy
from ...scenes.panels import joint_axis, loop_panel, over_period, steady_limit, wave_panels
from ...scenes.scene import Axis, Panel, Scene
from ...scenes.swimming import swimmer_panel

_COLUMNS, _DOTS = 1500, 3000  # at most, of the map and of the loop


def recording_scene(found: Comparison) -> Scene:
    recording, beat, motion, best = found.recording, found.beat, found.motion, found.optimum
    used = np.zeros(len(recording.times), bool)
    used[beat.frames] = True
    plane = principal_plane(over_period(beat)[:-1])
    shown = slice(beat.frames[0], beat.frames[0] + _DOTS)
    seen = np.degrees(plane.project(np.nan_to_num(recording.angles[shown])))
    seen[~used[shown]] = np.nan
    behind = [Line(seen, color="muted", width=0.8, label="frames")]
    loop = loop_panel(
        beat, plane, color=YOURS, label="mean", behind=behind, title="Principal plane"
    )

    first = beat.harmonics[1]
    sizes, steps = wave_panels(abs(first), np.diff(np.angle(first)) % (2 * np.pi), color=YOURS)
    swimmers = [swimmer_panel(motion, color=YOURS, title="The mean beat, replayed")]
    if best:
        swimmers.append(swimmer_panel(best.motion, title="The optimum for the same distance"))
    readout = {
        "period": words.figure(beat.period),
        "cycles used": f"{beat.cycles:.1f}",
        "motion explained": f"{100 * beat.explained:.0f} %",
        "distance": f"{words.figure(round(motion.distance, 10), 3)} ℓ",
        "turn": words.degrees(motion.dtheta),
        "efficiency": words.percent(motion.efficiency),
        "optimum's": words.percent(best.efficiency) if best else "none",
    }
    return Scene(
        [
            [_map(found, used)],
            [
                replace(loop, width=1, height=265),
                replace(sizes, x=steps.x, height=265),
                replace(steps, height=265),
            ],
            [replace(panel, height=240) for panel in swimmers],
        ],
        caption=f"{recording.name[:48]}: {words.parameters(motion.swimmer)}",
        readout=readout,
        headline=["period", "efficiency", "optimum's"],
        lead_row=2,
        tone="warning" if found.reason else "remark",
        note=" ".join(
            [found.reason, *(note for note in recording.notes if not note.startswith("With no"))]
        ).strip(),
        description=(
            f"The recording as a map of joint against time. Frames {spans(beat.frames)} give the "
            "mean beat. Its loop and its wave follow, and it swims beside the optimum."
        ),
    )


def _map(found: Comparison, used: Array) -> Panel:
    times, angles = found.recording.times, np.degrees(found.recording.angles)
    joints = angles.shape[1]
    even = np.linspace(times[0], times[-1], min(len(times), _COLUMNS))
    shown = angles[np.interp(even, times, np.arange(len(times))).round().astype(int)]
    limit = steady_limit(float(np.nanquantile(abs(angles), 0.99)))
    image = Image(shown.T, (times[0], times[-1], 0.5, joints + 0.5), (-limit, limit), unit="°")
    ends = np.ravel([[times[start], times[stop - 1], np.nan] for start, stop in runs(used)])
    bar = Line(xy(ends, 0.5 + 1.07 * joints), color=YOURS, width=5, label="frames averaged")
    up = replace(joint_axis(joints), limits=(0.5, 0.5 + 1.14 * joints))
    unit = "frames" if any("in frames." in note for note in found.recording.notes) else "time"
    return Panel([image, bar], Axis(unit, (times[0], times[-1])), up, height=185)
