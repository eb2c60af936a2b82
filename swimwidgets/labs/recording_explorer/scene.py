"""The picture of a recording, its mean beat, and the optimum that it is measured against."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...analysis.plane import principal_plane
from ...basics.checks import Array
from ...recordings.comparison import Comparison
from ...recordings.gaps import runs, spans
from ...recordings.recording import Recording
from ...recordings.trace import ASSUMED_FRAMES, ASSUMED_JOINTS, ASSUMED_RADIANS, ASSUMED_Y_UP
from ...recordings.travel import CROPPED, HELD
from ...scenes import (
    Axis,
    Image,
    Line,
    Panel,
    Scene,
    angle_limit,
    format_number,
    joint_axis,
    joint_marks,
    loop_panel,
    swimmer_panel,
    wave_panels,
    xy,
)
from .. import words
from ..colors import YOURS
from ..loops import over_period
from .advice import for_the_widget
from .film_panels import HEIGHT, film_row

Row = Sequence[Panel | Sequence[Panel]]

_ROWS, _DOTS = 1500, 3000  # at most, of the map and of the loop
_SWIMMERS_HEIGHT, _PLOTS_HEIGHT = 255, 270  # without tabs
_LONGEST_NOTE = 115  # letters, which fit on the water
#: The notes of a recording that a control, an axis or the failed fit shows already.
_SHOWN_ELSEWHERE = ASSUMED_FRAMES, ASSUMED_JOINTS, ASSUMED_RADIANS, ASSUMED_Y_UP, CROPPED, HELD


def recording_scene(found: Comparison) -> Scene:
    """The mean beat beside the optimum. A film with positions has tabs, and one is for its path."""
    recording, beat, motion, best = found.recording, found.beat, found.motion, found.optimum
    in_frames = ASSUMED_FRAMES in recording.notes
    readout = {
        "Period": format_number(beat.period) + (" frames" if in_frames else ""),
        "Efficiency": words.percent(motion.efficiency),
        "Optimal efficiency": words.percent(best.efficiency) if best else "none",
        "Cycles used": f"{beat.cycles:.1f}",
        "Variance explained": f"{100 * beat.explained:.0f} %",
        "Distance per beat": _in_links(motion.distance),
        "Turn": words.degrees(motion.dtheta),
    }
    description = (
        f"The recording as a map of time against joint. Frames {spans(beat.frames)} give the "
        "mean beat. Its loop and its wave follow, and it swims beside the optimum."
    )
    rows: list[Row] = []
    tabs: dict[str, Row] = {}
    no_fit = f"{HELD} No drag ratio is fitted." if beat._doubt == HELD else ""
    if beat.filmed_distance is None or no_fit:
        rows = [_swimmers(found, _SWIMMERS_HEIGHT), _plots(found, _PLOTS_HEIGHT)]
    else:
        film, film_readout, predicted, no_fit = film_row(found)
        tabs = {
            "Film and prediction": film,
            "Mean beat": _plots(found, HEIGHT),
            "Replay": _swimmers(found, HEIGHT),
        }
        # On a curved path, the middle link's distance would depend on the film's first frame.
        readout = film_readout | readout | {"Distance per beat": _in_links(predicted)}
        description += " The filmed path is shown beside the predicted one."
    warnings = [text for text in (no_fit, for_the_widget(found.reason)) if text]
    return Scene(
        rows,
        tabs=tabs,
        caption=f"{recording.name[:48]}: {words.parameters(motion.swimmer)}",
        readout=readout,
        tone="warning" if warnings else "remark",
        note=_note(warnings, recording),
        description=description,
    )


def _in_links(distance: float) -> str:
    return f"{format_number(round(distance, 10), 3)} ℓ"


def _swimmers(found: Comparison, height: float) -> Row:
    """The mean beat and the optimum, in water."""
    swimmers = [swimmer_panel(found.motion, color=YOURS, title="The mean beat, replayed")]
    if best := found.optimum:
        swimmers.append(swimmer_panel(best.motion, title="The optimum for the same distance"))
    return [replace(panel, height=height) for panel in swimmers]


def _plots(found: Comparison, height: float) -> Row:
    """The recording's map, and the mean beat's loop and wave."""
    recording, beat = found.recording, found.beat
    used = np.zeros(len(recording.times), bool)
    used[beat.frames] = True
    plane = principal_plane(over_period(beat)[:-1])
    shown = slice(beat.frames[0], beat.frames[0] + _DOTS)
    seen = np.degrees(plane.project(np.nan_to_num(recording.angles[shown])))
    seen[~used[shown]] = np.nan
    behind = [Line(seen, color="ghost", width=1, label="frames")]
    loop = loop_panel(
        beat, plane, color=YOURS, label="mean", behind=behind, title="Principal plane"
    )
    sizes, steps = _wave_panels(beat.harmonics[1])
    return [
        replace(_map(recording, used, "frames averaged"), width=1.15, height=height),
        replace(loop, height=height),
        [replace(sizes, height=0.4 * height), replace(steps, height=0.6 * height)],
    ]


def no_beat_scene(recording: Recording, window: tuple[float, float]) -> Scene:
    """Only the map, from which to choose a better window."""
    inside = (recording.times >= window[0]) & (recording.times <= window[1])
    return Scene(
        [[replace(_map(recording, inside, "frames in the range"), height=420)]],
        caption=f"{recording.name[:48]}: N = {recording.n_links} links",
        description="The recording as a map of time against joint.",
    )


def _note(warnings: list[str], recording: Recording) -> str:
    """The warnings, and as many of the reader's notes as fit. A real film has many."""
    notes = [for_the_widget(note) for note in recording.notes if note not in _SHOWN_ELSEWHERE]
    shown = list(warnings)
    while notes and len(" ".join([*shown, notes[0]])) <= _LONGEST_NOTE:
        shown.append(notes.pop(0))
    if notes:
        shown.append(f"({len(notes)} more in recording.notes)")
    return " ".join(shown)


def _wave_panels(first_harmonic: Array) -> list[Panel]:
    """A real wave spans many links, so its steps are small: the axis fits them, and has zero."""
    steps = np.angle(first_harmonic[1:] * first_harmonic[:-1].conj())
    sizes, panel = wave_panels(abs(first_harmonic), steps % (2 * np.pi), color=YOURS)
    degrees = np.degrees(steps)
    tick = next(t for t in (5, 10, 20, 30, 60, 90) if abs(degrees).max() <= 2 * t)
    low = tick * np.floor(min(degrees.min(), 0) / tick)
    high = tick * np.ceil(max(degrees.max(), 0) / tick)
    ticks = np.arange(low, high + 1, tick).tolist()
    up = Axis("", (low - 0.25 * tick, high + 0.25 * tick), ticks=ticks, unit="°")
    return [sizes, replace(panel, marks=joint_marks(degrees, YOURS, 1.5), y=up)]


def _map(recording: Recording, marked: Array, label: str) -> Panel:
    times, angles = recording.times, np.degrees(recording.angles)
    joints = angles.shape[1]
    even = np.linspace(times[0], times[-1], min(len(times), _ROWS))
    shown = angles[np.interp(even, times, np.arange(len(times))).round().astype(int)]
    limit = angle_limit(float(np.nanquantile(abs(angles), 0.99)))
    extent = 0.5, joints + 0.5, times[0], times[-1]
    image = Image(shown, extent, (-limit, limit), unit="°", angles=True)
    ends = np.ravel(
        [[times[start], times[stop - 1], np.nan] for start, stop in runs(marked)] or [[np.nan]]
    )
    bar = Line(xy(0.5 + 1.06 * joints, ends), color=YOURS, width=5, label=label)
    across = replace(joint_axis(joints), limits=(0.5, 0.5 + 1.12 * joints))
    up = Axis("frame" if ASSUMED_FRAMES in recording.notes else "time", (times[0], times[-1]))
    return Panel([image, bar], across, up, title="Joint angles")
