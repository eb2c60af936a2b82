"""The picture of a student's three-link loop."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...analysis.curvature import EXTENT, CurvatureMap
from ...basics.checks import Array
from ...optimal.optimum import Optimum
from ...physics.drag import ResistiveForce
from ...physics.motion import Motion, simulate
from ...scenes import (
    Axis,
    Image,
    Line,
    Mark,
    Panel,
    Scene,
    format_number,
    loop_marks,
    power_panel,
    round_up,
    swimmer_panel,
    xy,
)
from .. import words
from ..colors import EXACT
from .turning import NOTICEABLE_TURN, TurnComparison

_YOURS = "ink"  # green would vanish on the map, where it stands for the curvature
_HEIGHT, _POWER_HEIGHT = 485, 155


def loop_scene(motion: Motion, curvature: CurvatureMap | None, handles: Array) -> Scene:
    """Only the loop and the swimmer. With a `curvature`, also its map and the area rule."""
    motion = _in_unit_period(motion)
    readout = {"Distance per stroke": _length(motion.distance)}
    if curvature:
        readout = _area_rule(motion, curvature) | readout
    readout["Turn"] = words.degrees(motion.dtheta)
    water = replace(swimmer_panel(motion, color="muted", title=""), width=0.535, height=_HEIGHT)
    crossing = words.crossing(motion)
    return Scene(
        [[_plane(motion, None, "", curvature, handles), water]],
        caption=f"Purcell's swimmer: {_parameters(motion)}",
        readout=readout,
        headline=["Exact Δx", "Δx from area", "Turn"] if curvature else list(readout),
        note=crossing or _remark(motion, None) or ("It swims backwards." if motion.dx < 0 else ""),
        tone="warning" if crossing else "remark",
        description=(
            f"A loop of {len(handles)} points in the plane of the two joint angles"
            f"{', over a map of the curvature' if curvature else ''}. The swimmer is beside it."
        ),
    )


def purcell_scene(
    motion: Motion,
    best: Optimum | None,
    curvature: CurvatureMap,
    handles: Array,
    turn: TurnComparison | None,
) -> Scene:
    """The loop on its map, the swimmer, and the power; all beside an optimum, if there is one.

    That is the cheapest loop for the same `turn`, or else the most efficient stroke, `best`.
    """
    motion = _in_unit_period(motion)
    water = swimmer_panel(motion, color="muted", title="")
    readout = {
        "Distance per stroke": _length(motion.distance),
        "Efficiency": words.percent(motion.efficiency),
        "Turn": words.degrees(motion.dtheta),
        "Energy": words.energy(motion.energy, 3),
        **_area_rule(motion, curvature),
    }
    if best:
        readout |= {
            "Optimal efficiency": words.percent(best.efficiency),
            "Distance of the optimum": _length(best.distance),
            "Energy of the optimum": words.energy(best.energy, 3),
        }
    dashed, name = best.motion if best else None, "optimum"
    label = name
    headline = ["Distance per stroke", "Efficiency", "Optimal efficiency"]
    if turn and turn.cheapest:
        dashed, name = turn.cheapest, "cheapest turn"
        label = ""  # it would be unreadable on the dark purple round a C shape
        readout["Energy of the cheapest turn"] = words.energy(dashed.energy, 3)
        headline = ["Turn", "Energy", "Energy of the cheapest turn"]
    water = replace(water, width=0.535, height=_HEIGHT - _POWER_HEIGHT)
    crossing = words.crossing(motion)
    refusal = turn.note if turn and not turn.cheapest else ""
    return Scene(
        [
            [
                _plane(motion, dashed, label, curvature, handles),
                [water, _power(motion, dashed, name)],
            ]
        ],
        caption=f"Draw a stroke: {_parameters(motion)}",
        readout=readout,
        headline=headline,
        note=refusal or crossing or (turn.note if turn else _remark(motion, best)),
        tone="warning" if refusal or crossing else "remark",
        description=(
            f"A loop of {len(handles)} points in the plane of the two joint angles, over a map of "
            "the curvature. The swimmer and its power are beside it."
        ),
    )


def _in_unit_period(motion: Motion) -> Motion:
    """The picture's unit of time is the period."""
    stroke = motion.stroke
    return motion if stroke.period == 1 else simulate(motion.swimmer, stroke.with_period(1))


def _parameters(motion: Motion) -> str:
    swimmer = motion.swimmer
    middle = swimmer.lengths[1] / swimmer.lengths[0]
    return f"{words.parameters(swimmer)}, middle link {middle:.3g} × outer"


def _area_rule(motion: Motion, curvature: CurvatureMap) -> dict[str, str]:
    return {
        "Δx from area": _length(curvature.estimate(motion.stroke)),
        "Exact Δx": _length(curvature.exact(motion)),
    }


def _plane(
    motion: Motion, best: Motion | None, label: str, curvature: CurvatureMap | None, handles: Array
) -> Panel:
    marks: list[Mark] = [_map_image(curvature)] if curvature else []
    if best:
        outline, _ = loop_marks(best.stroke, (1, 2), EXACT, label=label, dashed=True)
        marks.append(outline)
    marks += loop_marks(motion.stroke, (1, 2), _YOURS)
    edge = np.degrees(EXTENT)
    axes = (
        Axis(name, (-edge, edge), ticks=range(-180, 181, 90), unit="°") for name in ("φ₁", "φ₂")
    )
    return Panel(
        marks,
        *axes,
        title="Curvature: Δx (ℓ) per rad², clockwise" if curvature else "Shape space",
        square=True,
        width=0.465,
        height=_HEIGHT,
        handles=np.degrees(handles),
    )


def _power(motion: Motion, best: Motion | None, name: str) -> Panel:
    """The optimum's power is constant, and so equals its energy in these units."""
    level = [Line(xy([0, 1], best.energy), color=EXACT, dashed=True)] if best else []
    panel = power_panel(motion, color=_YOURS, behind=level)
    title = "Power (cₜℓ³/T²)" + (f"; dashed, the {name}" if best else "")
    peak = max(motion.power.max(), best.energy if best else 0, 1e-6)
    top = min(factor * round_up(1.05 * peak / factor) for factor in (1, 1.5))  # the box is low
    up = Axis("", (-0.04 * top, top), ticks=[0, top / 2, top])
    return replace(panel, y=up, title=title, height=_POWER_HEIGHT)


def _length(value: float) -> str:
    return f"{format_number(round(value, 6), 3)} ℓ"


def _remark(motion: Motion, best: Optimum | None) -> str:
    if motion.swimmer.drag == ResistiveForce(1):
        return "With equal drag in every direction, no stroke moves the centre."
    if motion.distance < 1e-8 and abs(motion.dtheta) < 1e-8:
        return "This loop encloses no net area, so the swimmer ends where it began."
    if abs(motion.dtheta) > NOTICEABLE_TURN:
        radius = motion.distance / abs(motion.dtheta)
        path = "and swims in a circle" if radius > 0.1 else "almost on the spot"
        return f"It turns by {words.degrees(abs(motion.dtheta))} per stroke, {path}."
    if best and motion.efficiency > 1.002 * best.efficiency:
        return "You have beaten the best centred stroke, which is a local optimum."
    return ""


@lru_cache(maxsize=4)
def _map_image(curvature: CurvatureMap) -> Image:
    centres = EXTENT * (np.arange(64) - 31.5) / 32
    values, edge = curvature._spline(centres, centres).T, float(np.degrees(EXTENT))
    # Scaled to bends of up to 90°: the folded corners are far stronger, and would wash them out.
    moderate = abs(centres) <= np.pi / 2
    limit = round_up(max(float(abs(values[moderate][:, moderate]).max()), 0.001))
    return Image(values, (-edge, edge, -edge, edge), (-limit, limit), smooth=True)
