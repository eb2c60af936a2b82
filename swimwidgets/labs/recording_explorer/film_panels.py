"""Theory against the film: the two paths, and the drag ratio that reconciles them."""

from functools import lru_cache

import numpy as np

from ...basics.checks import Array, SwimError
from ...physics.head import Sphere
from ...physics.motion import as_complex
from ...recordings.beat import Beat
from ...recordings.comparison import Comparison
from ...recordings.drag_fit import HIGHEST, LOWEST, Replay, fit_drag_ratio
from ...recordings.gaps import runs, short
from ...recordings.recording import Recording
from ...recordings.travel import carried_on, centre, jumps, simulated_advance
from ...scenes import Axis, Line, Mark, Panel, Points, Rod, format_number, xy
from .. import words
from ..colors import EXACT, YOURS

_MOST_BEATS = 8  # in the paths. Over more, a small error in the turn hides everything else
HEIGHT = 415  # of a tab
_FRAMES_A_BEAT = 16  # of the bodies that move along the paths
_RATIOS = np.geomspace(LOWEST, HIGHEST, 16)


def film_row(found: Comparison) -> tuple[list[Panel], dict[str, str], float, str]:
    """The panels, their readout, the predicted distance in links, and any reason for no fit."""
    recording, beat, motion = found.recording, found.beat, found.motion
    head = motion.swimmer.head
    nodes = Replay(beat, head).nodes(motion)
    size, unit = (recording.link_length or 1, recording.length_unit)
    size, unit = (size, unit) if unit else (1, "ℓ")
    forward = size * _forward(beat)  # distances count toward the end at which the wave starts
    advance = simulated_advance(nodes, motion.dtheta)
    predicted, filmed = forward * advance, forward * (beat._advance or 0)
    curve, fitted, reason = _against_the_ratio(recording, beat, head)

    ratio = motion.swimmer._resistive.ratio if motion.swimmer._resistive else 2
    marks: list[Mark] = [
        Line(xy(_RATIOS, forward * curve), color=EXACT, label="predicted"),
        Line(xy([LOWEST, HIGHEST], filmed), color=YOURS, dashed=True, label="filmed"),
        Points(xy(ratio, predicted), color=EXACT, size=7),
    ]
    if fitted:
        marks.append(Points(xy(fitted, filmed), color=YOURS, size=7, hollow=True))
    across = Axis(
        f"drag ratio {words.RATIO}", (0.9 * LOWEST, 1.1 * HIGHEST), log=True, ticks=[1, 2, 10, 100]
    )
    panels = [
        _paths(found, nodes, size, unit),
        Panel(marks, across, title=f"Distance per beat ({unit})", height=HEIGHT),
    ]
    readout = {
        "Filmed distance": f"{format_number(round(filmed, 10), 3)} {unit}",
        "Predicted distance": f"{format_number(round(predicted, 10), 3)} {unit}",
        "Fitted drag ratio": format_number(fitted, 3) if fitted else "none",
        "Filmed turn": words.degrees(beat.filmed_turn or 0),
    }
    return panels, readout, abs(advance), reason


def _paths(found: Comparison, nodes: Array, size: float, unit: str) -> Panel:
    """From the start of the longest steady run, where the model is laid onto the filmed body."""
    recording, beat = found.recording, found.beat
    assert recording.nodes is not None
    used = np.isin(np.arange(len(recording.times)), beat.frames)
    half_period = round(beat.period / np.median(np.diff(recording.times)) / 2)  # in frames
    used |= short(~used, half_period) & np.isnan(recording.angles[:, 0])
    used &= ~jumps(as_complex(recording.nodes))
    start, stop = max(runs(used), key=lambda run: run[1] - run[0])
    rows = start + np.flatnonzero(np.isfinite(recording.nodes[start:stop, 0, 0]))
    start = rows[0]
    beats = (recording.times[rows] - recording.times[start]) / beat.period
    beats = beats[beats <= _MOST_BEATS]
    filmed = as_complex(recording.nodes[rows[: len(beats)]]) / recording.link_length
    filmed = filmed - centre(filmed[0])

    per_beat = len(nodes) - 1
    shapes = beat.angles(np.arange(per_beat) * beat.period / per_beat)
    first = int(((shapes - recording.angles[start]) ** 2).sum(axis=1).argmin())
    model = carried_on(nodes, found.motion.dtheta, _MOST_BEATS + 1)
    model = model[first : first + round(beats[-1] * per_beat) + 1] - centre(model[first])
    model = model * np.exp(1j * np.angle(np.vdot(model[0], filmed[0])))
    # The panel is wider than high, so the long axis of all that it shows is laid level.
    shown = np.concatenate([filmed[0], filmed[-1], model[-1]])
    level = size * np.exp(-0.5j * np.angle(((shown - shown.mean()) ** 2).sum()))

    diameter = 0.02 * size * recording.n_links
    marks: list[Mark] = [Rod(level * filmed[0], diameter, color="ghost", label="start")]
    model_beats = np.linspace(0, beats[-1], len(model))
    for bodies, times, color, label in [
        (model, model_beats, EXACT, "predicted"),
        (filmed, beats, YOURS, "filmed"),
    ]:
        path = level * centre(bodies)
        marks += [
            Rod(level * bodies[-1], diameter, color=color, label=label),
            Line(path[:: 1 + len(path) // 600], color=color, width=1.2),
            Points(path[-1:], color=color, size=6, hollow=True),
            _on_its_way(level * bodies, times, color),
        ]
    title = f"The path of the centre, and the body after {beats[-1]:.0f} beats"
    across = Axis("x", unit=f" {unit}")
    return Panel(marks, across, title=title, equal=True, width=1.9, height=HEIGHT, water=True)


def _on_its_way(bodies: Array, beats: Array, color: str) -> Line:
    """A body that goes through these shapes, at these times in beats, and then starts again."""
    even = np.linspace(0, beats[-1], 2 + round(_FRAMES_A_BEAT * beats[-1]))
    frames = np.transpose([np.interp(even, beats, node) for node in bodies.T])
    return Line(frames, color=color, width=3, period=max(beats[-1], 1))


def _forward(beat: Beat) -> int:
    return -1 if Replay(beat, None).starts_at_link_1 else 1


@lru_cache(maxsize=4)
def _against_the_ratio(
    _: Recording, beat: Beat, head: Sphere | None
) -> tuple[Array, float | None, str]:
    """The recording is part of the cache's key, since beats compare by their shapes alone."""
    curve = np.array([Replay(beat, head).advance(ratio) for ratio in _RATIOS])
    try:
        return curve, fit_drag_ratio(beat, head), ""
    except SwimError as error:
        return curve, None, str(error)
