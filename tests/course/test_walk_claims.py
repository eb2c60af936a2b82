"""The numbers and the quoted formulas in the prose of lesson 8."""

import re

import nbformat
import numpy as np
import pytest
from scipy import constants

import swimwidgets as sw
from swimwidgets.course import check, question, solution
from swimwidgets.course.lessons import lessons

(PATH,) = (path for path in lessons() if path.name.startswith("08"))
TEXT = "\n".join(cell.source for cell in nbformat.read(PATH, 4).cells)
for asked in map(question, re.findall(r'question\("([\w-]+)"\)', TEXT)):
    TEXT += f"\n{asked.text}"
RADIUS, SPEED, FOOD = 1, 30, 1000  # µm and s
PECLET = SPEED * RADIUS / FOOD
THERMAL, VISCOSITY = constants.k * 298, 1e-3  # SI units
BROWNIAN = THERMAL / (6 * np.pi * VISCOSITY * 1e-6) * 1e12
E_COLI = sw.run_and_tumble(1, 1, SPEED, 1, 1 / 3, 3)
WIDGET = sw.run_and_tumble(1, 40, SPEED, 1, bias=0.5)


@pytest.mark.parametrize(
    "words",
    [
        f"in {1e3 * (2 * RADIUS) ** 2 / (2 * FOOD):.0f} ms",
        f"needs {1000**2 / (2 * FOOD) / 60:.0f} minutes",
        f"has {round(1e-6 * constants.N_A / 1e15, -1):.0f} molecules in each µm³",
        f"{4 * np.pi * FOOD * RADIUS * 600 / 1e6:.1f} million molecules",
        f"{{Pe}} = {PECLET:g}$",
        f"by only {100 * PECLET / 2:g} %",
        f"about {0.2 / PECLET:.0f} times its speed",
        f"over {(0.2 / PECLET) ** 2 // 10 * 10:.0f} times the power",
        f"{{U}} = {FOOD / SPEED:.0f}\\ ",
        f"U^2 = {FOOD / SPEED**2:.1f}$ s",
        f"swims {40 * SPEED:,} µm",
        f"{THERMAL / 1e-21:.1f} \\times 10^{{-21}}$ J",
        f"That is {BROWNIAN:.2f} µm²/s",
        f"diffuse {round(E_COLI.diffusion_coefficient / BROWNIAN, -3):,.0f} times",
        f"which is {4 * np.pi * VISCOSITY * 1e-18 / THERMAL:.0f} s",
        f"changes {SPEED / (2 * RADIUS):.0f} times as much",
        f"{WIDGET.drift_velocity:.1f} µm/s, or {100 * WIDGET.drift_velocity / SPEED:.0f} %",
    ],
)
def test_the_lesson_says(words):
    assert words in TEXT


def test_the_quoted_concentration_is_steady_in_a_stream():
    def deficit(point):
        distance = np.linalg.norm(point, axis=-1)
        return np.exp(-SPEED * (distance - point[..., 0]) / (2 * FOOD)) / distance

    step = 0.01
    for point in np.array([[20.0, 5, -9], [-30, 12, 4]]):
        ahead, behind = deficit(point + step * np.eye(3)), deficit(point - step * np.eye(3))
        advection = SPEED * (ahead[0] - behind[0]) / (2 * step)
        diffusion = FOOD * (ahead + behind - 2 * deficit(point)).sum() / step**2
        assert advection == pytest.approx(diffusion, rel=1e-4)
    x = np.linspace(-1, 1, 201)  # which is uniformly distributed on a sphere
    on_surface = deficit(np.column_stack([x, np.sqrt(1 - x**2), 0 * x]))
    assert 1 / on_surface.mean() - 1 == pytest.approx(PECLET / 2, rel=0.01)


def test_runs_four_times_as_long_double_the_cloud():
    longer = sw.run_and_tumble(1, 40, SPEED, 4)
    ratio = np.sqrt(longer.mean_square_theory[-1] / WIDGET.mean_square_theory[-1])
    assert ratio == pytest.approx(2, rel=0.05)


def test_the_sampling_error_is_about_one_per_cent():
    ends = sw.run_and_tumble(2000, 100, SPEED, 1, 1 / 3, 3, instants=2).positions[-1]
    squares = (ends**2).sum(axis=1)
    assert squares.std() / squares.mean() / np.sqrt(10_000) == pytest.approx(0.01, abs=0.003)


def test_the_numbers_in_the_solutions():
    assert "2.49" in solution("find-the-persistence").text
    assert check("find-the-persistence", 1 - 0.8 / 2.49).text.endswith("2.5 s.")
    assert "diffusive limit" in check("find-the-persistence", 1 - 0.8 / 1.25).text
    up = 2 * np.log(2)
    assert all(f"{n:.3f}" in solution("only-good-runs").text for n in (up, 2 * (up - 1)))
