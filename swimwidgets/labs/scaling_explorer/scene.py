"""The picture of the optimum's scaling with N."""

import numpy as np

from ...analysis.scaling import SMALL_ANGLE, Scaling
from ...basics.checks import Array
from ...scenes import words
from ...scenes.marks import EXACT, THEORY, Line, Mark, Points, xy
from ...scenes.scene import Axis, Panel, Scene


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
        headline=["slope of the amplitude", "slope of the energy"],
        note=note,
        description="Amplitude, phase step, energy and scaled energy against the number of links.",
    )
