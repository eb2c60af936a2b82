"""The picture of cells that run and tumble. Lengths are in µm, and times in seconds."""

import numpy as np

from ...basics.checks import Array
from ...physics.walks import Walks, late_drift
from ...scenes import Axis, Image, Line, Mark, Panel, Points, Scene, Text, format_number, xy
from ..colors import EXACT, THEORY, YOURS

SPEED, DURATION = 30.0, 40.0
INSTANTS = 241  # enough to show the corners of one track
_EACH_SECOND = slice(None, None, 6)  # the frames of the cloud, which is most of what is sent
_HEIGHT = 520
_LEFT, _RIGHT, _HALF_HEIGHT = -330, 800, 380
_FOOD_SCALE = 450  # at a bias of 1, the concentration would double over this distance
_UNSTEADY = 0.05  # the share of the steady drift that may be missing without a note


def walks_scene(walks: Walks) -> Scene:
    drift, error = _measured_drift(walks)
    theory = format_number(walks.drift_velocity, 3)
    return Scene(
        [[_water(walks), [_spreading(walks), _drifting(walks)]]],
        caption=(
            f"{walks.cells:,} cells at {SPEED:g} µm/s for T = {DURATION:g} s: "
            f"γ = {format_number(walks.bias, 3)}, mean run {format_number(walks.run_time, 3)} s, "
            f"α = {format_number(walks.persistence, 3)}, seed {walks.seed}"
        ),
        readout={
            "Measured drift": f"{round(drift, 1) + 0:.1f} ± {error:.1f} µm/s".replace("-", "−"),
            "Predicted drift": f"{walks.drift_velocity:.1f} µm/s",
            "Diffusion at γ = 0": f"{format_number(walks.diffusion_coefficient, 3)} µm²/s",
            "Persistence time": f"{format_number(walks.persistence_time, 3)} s",
        },
        note=_transient(walks),
        description=(
            "Cells spread out from one point, each along a zigzag of straight runs. "
            + (f"The cloud drifts towards the food, at {theory} µm/s." if walks.bias else "")
        ).strip(),
        laps=1,
        seconds=10,
        start=0.8,
    )


def _measured_drift(walks: Walks) -> tuple[float, float]:
    """The mean velocity along x and its standard error, in the second half of the time."""
    x = walks.positions[..., 0]
    velocities = (x[-1] - x[len(x) // 2]) / (walks.duration / 2)
    return velocities.mean(), velocities.std(ddof=1) / np.sqrt(walks.cells)


def _transient(walks: Walks) -> str:
    """Why the measured drift is expected to fall short of the steady one, if it is."""
    expected, with_random_turns = (
        walks.speed * late_drift(walks.duration, walks.run_time, persistence, walks.bias)
        for persistence in (walks.persistence, 0)
    )
    missing = walks.drift_velocity - expected
    if missing <= _UNSTEADY * walks.drift_velocity:
        return ""
    if walks.drift_velocity - with_random_turns > missing / 2:
        longest = format_number(walks.run_time / (1 - walks.bias), 2)
        cause = f"Runs straight towards the food last {longest} s on average"
    elif walks.persistence > 0:
        cause = "Tumbles turn a cell only a little"
    else:
        cause = "Tumbles almost reverse a cell and keep it near one line"
    return (
        f"{cause}, so {walks.duration:g} s is too short for a steady drift. "
        f"For the last {walks.duration / 2:g} s, theory gives {expected:.1f} µm/s."
    )


def _water(walks: Walks) -> Panel:
    track, cloud = walks.positions[:, 0], walks.positions[_EACH_SECOND]
    edges = np.linspace(2 * _LEFT, 2 * _RIGHT, 101)
    food = 1 + walks.bias * (edges[1:] + edges[:-1]) / 2 / _FOOD_SCALE
    extent = edges[0], edges[-1], -10 * _HALF_HEIGHT, 10 * _HALF_HEIGHT
    marks = [
        Image([food], extent, (0, 4), unit="×", smooth=True),
        Line(xy(0, [-_HALF_HEIGHT, _HALF_HEIGHT]), color="muted", width=1, dashed=True),
        Text([0, -_HALF_HEIGHT], "start", color="muted", align="right", shift=(-6, 8)),
        Points(cloud[:, 1:], size=2.3),
        Line(track, color=YOURS, width=2.8, trail=True, label="one cell"),
        Points(track[:, None], color=YOURS, size=5.5),
        Points(cloud.mean(axis=1, keepdims=True), color=EXACT, size=7, label="mean position"),
    ]
    return Panel(
        marks,
        Axis("x", (_LEFT, _RIGHT), unit=" µm"),
        Axis("y", (-_HALF_HEIGHT, _HALF_HEIGHT)),
        title="Colour: concentration of food",
        equal=True,
        width=2,
        height=_HEIGHT,
        water=True,
    )


def _spreading(walks: Walks) -> Panel:
    label = "theory, γ = 0" if walks.bias else "theory"
    marks = _compared(walks.times, walks.mean_square_displacement, walks.mean_square_theory, label)
    time = Axis("time (s)", (walks.times[1], DURATION), log=True, ticks=[1, 10])
    square = Axis("", (10, 2e6), log=True, ticks=[1e2, 1e4, 1e6])
    return Panel(marks, time, square, title="Mean square displacement (µm²)", height=_HEIGHT / 2)


def _drifting(walks: Walks) -> Panel:
    mean = walks.positions[..., 0].mean(axis=1)
    marks = _compared(walks.times, mean, walks.drift_velocity * walks.times, "steady drift")
    axes = Axis("time (s)", (0, DURATION)), Axis("", (-80, 780), ticks=[0, 300, 600])
    return Panel(marks, *axes, title="Mean position along x (µm)", height=_HEIGHT / 2)


def _compared(times: Array, measured: Array, theory: Array, label: str) -> list[Mark]:
    """Two curves against time, and a dot at the present moment. A log axis has no t = 0."""
    curve = xy(times, measured)
    curve[0] = np.nan
    return [
        Line(curve, color=EXACT, width=4, label="cells"),
        Line(xy(times, theory)[1:], color=THEORY, width=2, dashed=True, label=label),
        Points(curve[:, None], color=EXACT, size=6),
    ]
