"""The pictures of uniform waves, and of the optimum's scaling with N."""

import numpy as np

from ..analysis.scaling import SMALL_ANGLE, Scaling
from ..analysis.waves import STEPS, best_step, exact_wave, leading_wave
from ..basics.checks import Array
from ..physics.motion import Motion
from . import words
from .marks import EXACT, THEORY, Line, Mark, Points, xy
from .panels import round_up
from .scene import Axis, Panel, Scene
from .swimming import Course, swimming_row


def wave_scene(motion: Motion, amplitude: float, step: float, arrows: bool) -> Scene:
    """Distance, energy and their ratio against the phase step, and the swimmer under one wave."""
    swimmer = motion.swimmer
    fine = np.linspace(0, np.pi, 181)
    distance = round(Course.of(motion).travel.dx, 12)

    def with_ratio(distance: Array | float, energy: Array | float) -> Array:
        return np.array([np.round(distance, 12), energy, 100 * np.round(distance, 12) / energy])

    theory = with_ratio(*amplitude**2 * leading_wave(swimmer, fine))
    exact, now = with_ratio(*exact_wave(swimmer, amplitude)), with_ratio(distance, motion.energy)
    x, panels = Axis("phase step", (-5, 185), ticks=[0, 60, 120, 180], unit="°"), []
    for row, title in enumerate(["Δx (ℓ)", "Energy (cₜℓ³/T)", "100 Δx / energy"]):
        marks: list[Mark] = [
            Line(
                xy(np.degrees(fine), theory[row]),
                color=THEORY,
                dashed=True,
                width=2,
                label="theory",
            ),
            Line(xy(np.degrees(STEPS), exact[row]), color=EXACT, label="exact"),
            Points(xy(np.degrees(step), now[row]), color=EXACT, size=7.5),
        ]
        # Long waves take the theory off any useful scale, so the exact curve sets it.
        seen = np.concatenate([exact[row], theory[row, 90:]])
        if row == 1:
            y = Axis(
                "",
                (10 ** np.floor(np.log10(seen.min())), 10 ** np.ceil(np.log10(seen.max()))),
                log=True,
            )
        else:
            size = max(abs(seen).max(), 1e-4)
            low, high = (round_up(max(end, 0.04 * size)) for end in (-seen.min(), seen.max()))
            y = Axis("", (-low - 0.04 * high, high))
        panels.append(Panel(marks, x, y, title=title))
    wave = f"A wave of {np.degrees(amplitude):.4g}°, step {np.degrees(step):.5g}°"
    best = words.degrees(best_step(swimmer.n_links), 2)
    return Scene(
        [panels, swimming_row(motion, drag=arrows)],
        caption=f"{wave}: {words.parameters(swimmer)}",
        readout={
            "Δx": f"{words.figure(distance)} ℓ",
            words.ENERGY: words.figure(motion.energy),
            "100 Δx / energy": words.figure(now[2], 6),
            "wavelength": f"{words.figure(2 * np.pi / step, 3)} links" if step else "endless",
            "theory's best step": best,
        },
        note="" if distance else "A standing wave, or equal drag in all directions, goes nowhere.",
        description=(
            "Displacement, energy and their ratio against the phase step, exact and at leading "
            f"order, and the swimmer. At leading order the ratio is best at {best}."
        ),
    )


def scaling_scene(laws: Scaling, caption: str, fixed_total: bool) -> Scene:
    """Four quantities against N, with fitted slopes and the limits of the endless swimmer."""
    n, limit = laws.n_links, laws.limit
    small = laws.largest_angles <= SMALL_ANGLE
    x, ends = Axis("links N", (2.6, 230), log=True, ticks=[3, 10, 30, 100]), np.array([2.6, 230])

    def panel(title: str, values: Array, y: Axis, end: Array | float, fit: bool = False) -> Panel:
        marks: list[Mark] = [
            Line(xy(ends, end), color="muted", width=2, dashed=True, label="N → ∞")
        ]
        if fit:
            slope, line = laws.fit(values)
            marks.append(
                Line(
                    xy(n, line),
                    color=THEORY,
                    width=1.5,
                    label=f"slope {words.figure(round(slope, 2))}",
                )
            )
        marks.append(Points(xy(n, values)[small], color=THEORY, size=4))
        if not small.all():
            marks.append(
                Points(
                    xy(n, values)[~small],
                    color=EXACT,
                    size=3.5,
                    hollow=True,
                    label="angles over 30°",
                )
            )
        return Panel(marks, x, y, title=title, height=275)

    def decades(values: Array, unit: str = "") -> Axis:
        return Axis(
            "",
            (
                10 ** np.floor(np.log10(values.min() / 1.2)),
                10 ** np.ceil(np.log10(1.2 * values.max())),
            ),
            log=True,
            unit=unit,
        )

    sizes, step, q = np.degrees(laws.amplitudes), np.degrees(limit.phase_step), limit.scaled_energy
    endless_size = np.degrees(limit.amplitude) * (np.sqrt(ends) if fixed_total else 1)
    endless_energy = limit.energy_per_link * (1 / ends if fixed_total else ends)
    steps = Axis("", (step - 17, step + 17), ticks=step + np.array([-10, 0, 10]), unit="°")
    note = ""
    if not small.all():
        where = f"from N = {n[~small][0]}" if fixed_total else "at the hollow points"
        note = f"The angles pass 30° {where}. There the small-angle laws no longer hold."
    return Scene(
        [
            [
                panel("Mean amplitude", sizes, decades(sizes, "°"), endless_size, fit=True),
                panel("Mean phase step", np.degrees(laws.phase_steps), steps, step),
            ],
            [
                panel(
                    f"Energy E* (cₜ{'L' if fixed_total else 'ℓ'}³/T)",
                    laws.energies,
                    decades(laws.energies),
                    endless_energy,
                    fit=True,
                ),
                panel(
                    "Q = N E* / (Δx L²), in cₜ/T",
                    laws.scaled_energies,
                    Axis("", (0.85 * q, 1.45 * q)),
                    q,
                ),
            ],
        ],
        caption=caption,
        readout={
            "slope of the amplitude": words.figure(round(laws.fit(sizes)[0], 3)),
            "slope of the energy": words.figure(round(laws.fit(laws.energies)[0], 3)),
            f"phase step, N = {n[-1]}": words.degrees(laws.phase_steps[-1], 2),
            f"Q, N = {n[-1]}": words.figure(laws.scaled_energies[-1], 5),
            "Q, N → ∞": words.figure(q, 5),
        },
        note=note,
        description="Amplitude, phase step, energy and scaled energy against the number of links.",
    )
