"""The diagrams of lesson 4."""

from dataclasses import replace

import numpy as np

from ...labs.colors import EXACT, THEORY
from ...scenes import Panel
from .board import (
    FORCE,
    VELOCITY,
    Marks,
    arrow,
    dot,
    drawn,
    label,
    line,
    sketch,
)


@drawn("wave-thrust", "A wave runs to the left. Every piece of it is pushed to the right")
def _wave_thrust() -> list[Panel]:
    """A sine wave. Where it slopes up its pieces move up, and where it slopes down they move down.
    In both places the drag has a component opposite to the direction of the wave."""
    x = np.linspace(-4.4, 4.4, 120)
    places = np.array([-np.pi, 0, np.pi])
    tangents = np.exp(1j * np.arctan(0.8 * np.cos(places)))
    velocities = 1j * np.cos(places)
    local = velocities * tangents.conj()
    drags = -0.75 * (local.real + 2j * local.imag) * tangents
    marks = [
        *line(x - 0.45 + 0.8j * np.sin(x), "ghost", 4),
        *line(x + 0.8j * np.sin(x), "ink", 5),
        *arrow(places, velocities, VELOCITY),
        *arrow(places, drags, FORCE),
        *label(-1.9 - 1.15j, "a moment later", "muted", "left"),
        *label(1.3j, "velocity", VELOCITY),
        *label(drags[1] + 0.15 - 0.1j, "drag", FORCE, "left"),
        *arrow(-2.2 + 1.9j, -1.6, "muted"),
        *label(-2.05 + 1.9j, "wave", "muted", "left"),
        *arrow(2.6 + 1.9j, 1, EXACT),
        *label(2.45 + 1.9j, "swimmer", EXACT, "right"),
    ]
    return [sketch("", marks, 4.9, 1.95, 0.35j)]


@drawn("wave-is-loop", "A travelling wave is two fixed shapes that take turns")
def _wave_is_loop() -> list[Panel]:
    """Four snapshots of a wave, a quarter of a period apart. On the right, the same four instants
    are points on a circle, whose axes are the coefficients of the first two shapes."""
    x, colors = np.linspace(0, 2.5 * np.pi, 80), [THEORY, EXACT, "sky", "pink"]
    times = ["0", "T/4", "T/2", "3T/4"]
    snapshots: Marks = []
    loop = [
        *arrow([-1.4, -1.4j], [2.8, 2.8j], "muted", 1.5),
        *line(np.exp(2j * np.pi * np.linspace(0, 1, 61)), "ink", 3, 4),
        *label(1.1 - 0.25j, "first shape", "muted", "left"),
        *label(0.12 + 1.35j, "second shape", "muted", "left"),
    ]
    for k, (color, time) in enumerate(zip(colors, times, strict=True)):
        snapshots += line(x + 1j * (0.55 * np.sin(x + k * np.pi / 2) - 1.5 * k), color, 4)
        snapshots += label(-0.4 - 1.5j * k, time, color, "right")
        loop += [*dot(1j**k, color, 8), *label(1.35 * 1j**k * np.exp(0.28j), time, color)]
    return [
        sketch("A sinusoidal wave", snapshots, 5.3, 3.2, 3.1 - 2.25j),
        sketch("The loop in shape space", loop, 2.1, 1.6, 0.4),
    ]


@drawn("neighbours", "The velocities along one link, for three phase steps")
def _neighbours() -> list[Panel]:
    """With a phase step of 60 degrees, the whole link moves to one side. With 120, its two ends
    move in opposite directions at different speeds. With 180, it only rotates about its middle."""
    places, panels = np.linspace(-1, 1, 7), []
    for step in (60, 120, 180):
        speeds = np.interp(places, [-1, 1], [1, np.cos(np.radians(step))])
        moving = abs(speeds) > 0.05
        marks = [
            *line([-1, 1], "ink", 6),
            *dot([-1, 1]),
            *arrow(places[moving], 0.8j * speeds[moving], VELOCITY, 2.5),
        ]
        panels.append(replace(sketch(f"Δp = {step}°", marks, 1.2, 0.95), height=220))
    return panels
