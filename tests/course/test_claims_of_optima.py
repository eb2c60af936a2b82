"""The numbers in the prose and the solutions of lessons 3 to 5, which nbval cannot check."""

import nbformat
import numpy as np
import pytest
from bank import solved

import swimwidgets as sw
from swimwidgets.course import check, solution
from swimwidgets.course.lessons import lessons

PURCELL = sw.Swimmer(3)
FROM_C_AND_Z = np.array([[1, 1], [1, -1]])


def says(lesson, words):
    (path,) = (path for path in lessons() if path.name.startswith(f"{lesson:02}"))
    cells = nbformat.read(path, 4).cells
    return any(words in cell.source for cell in cells if cell.cell_type == "markdown")


@pytest.mark.parametrize(
    ("middle", "c_heights", "z_heights", "powers", "per_area"),
    [
        (1, (2 / 3, -1 / 3), (6 / 27, -7 / 27), (54 / 81, 10 / 81), 10 / 81),
        (2, (3 / 4, -1 / 4), (6 / 16, -5 / 16), (5 / 6, 7 / 24), 7 / 64),
    ],
    ids=["the lesson", "long-middle"],
)
def test_three_links_by_hand(middle, c_heights, z_heights, powers, per_area):
    theory = sw.leading_order(sw.Swimmer(3, [1, middle, 1]))
    power, skew = (FROM_C_AND_Z @ m @ FROM_C_AND_Z for m in (theory.P0, theory.F - theory.F.T))
    assert power == pytest.approx(np.diag(powers))
    assert skew[1, 0] == pytest.approx(per_area)

    nodes = np.cumsum([0, 1, middle, 1]) - 1 - middle / 2
    s = np.linspace(nodes[0], nodes[-1], 12001)
    for (end, inner), angles in zip((c_heights, z_heights), FROM_C_AND_Z, strict=True):
        heights = np.array([end, inner, angles[1] * inner, angles[1] * end])
        assert np.diff(np.diff(heights) / np.diff(nodes)) == pytest.approx(angles)
        y = np.interp(s, nodes, heights)
        assert [y.mean(), (s * y).mean()] == pytest.approx([0, 0], abs=1e-3)


def test_the_phase_step_of_three_links():
    (step,) = sw.small_amplitude_stroke(PURCELL, 0.01).phase_differences
    assert np.cos(step) == pytest.approx(-11 / 16)
    assert says(3, f"phase step is {np.degrees(step):.0f}°")


@pytest.mark.parametrize(
    ("name", "text"),
    [("long-middle", "{:.1f}"), ("joint-friction", "{:.1f}°"), ("sheet-speed", "{:.2f}")],
)
def test_a_working_states_the_number_that_its_code_gives(name, text):
    assert text.format(solved(name)) in solution(name).text


def test_joint_friction_on_a_long_chain():
    swimmer, amplitude = sw.Swimmer(301), 1e-3

    def distance_per_energy(degrees):
        wave = sw.Stroke.sinusoid(amplitude, np.radians(degrees) * np.arange(300))
        motion = sw.simulate(swimmer, wave)
        return motion.distance / (motion.energy + 300 * (2 * np.pi * amplitude) ** 2 / 2)

    steps = np.arange(46, 58)
    parabola = np.polyfit(steps, [distance_per_energy(step) for step in steps], 2)
    assert check("joint-friction", -parabola[1] / (2 * parabola[0]))


def test_with_joint_friction_a_finite_chain_moves_only_its_ends():
    theory = sw.leading_order(sw.Swimmer(201))
    values, vectors = np.linalg.eig(np.linalg.solve(theory.P0 + np.eye(200), theory.F.T - theory.F))
    amplitudes = abs(vectors[:, values.imag.argmax()])
    assert amplitudes[50:-50].max() < 0.01 * amplitudes.max()


def test_the_efficiency_of_any_wave_on_a_long_chain():
    step, steepest = 2 * np.pi / 50, 0.9
    wave = sw.Stroke.sinusoid(2 * steepest * np.sin(step / 2), step * np.arange(499))
    formula = solved("any-wave")(steepest * np.sin(step * np.arange(50)), 2)
    assert sw.simulate(sw.Swimmer(500), wave).efficiency == pytest.approx(formula, rel=0.01)


def test_no_wave_is_more_efficient_than_the_sawtooth():
    efficiency, random = solved("any-wave"), np.random.default_rng(0)
    for ratio in (1.5, 2, 5):
        best, limit = np.arctan(ratio**-0.25), (1 - ratio**-0.5) ** 2
        assert efficiency(np.array([best, -best]), ratio) == pytest.approx(limit)
        for rising in random.uniform(0, 1.5, (200, 3)):
            assert efficiency(np.concatenate([rising, -rising]), ratio) < limit
    assert 11.5 < (1 - 2**-0.5) ** -2 < 12 and says(5, "almost twelve times")


def test_a_large_ellipse_covers_less_than_a_third_of_its_distance():
    ellipse = sw.small_amplitude_stroke(PURCELL, 0.3).stroke
    assert 0.3 < sw.simulate(PURCELL, ellipse).distance / 0.3 < 1 / 3
    assert says(5, "less than a third")


def test_the_local_optima_of_three_links():
    families = ("centred", "free")
    centred, oval = (sw.optimal_stroke(PURCELL, 0.2, family=family) for family in families)
    assert round(centred.energy / (centred.energy - oval.energy)) == 6 and says(5, "a sixth")
    for family in families:
        assert says(5, f"{100 * sw.most_efficient_stroke(PURCELL, family=family).efficiency:.2f} %")
    peanut = sw.farthest_stroke(PURCELL).distance
    assert says(5, rf"\Delta x = {peanut:.2f}")
    for distance in (0.44, 2 * peanut):
        dumbbell = sw.optimal_stroke(PURCELL, distance)
        assert dumbbell.converged and not dumbbell.crosses_itself


def test_higher_harmonics_improve_the_sinusoid_of_five_links_only_a_little():
    swimmer = sw.Swimmer(5)
    sinusoid = sw.Stroke.sinusoid(1.1, np.radians(80) * np.arange(4))
    assert sw.simulate(swimmer, sinusoid).efficiency == pytest.approx(0.040, abs=5e-4)
    assert sw.most_efficient_stroke(swimmer).efficiency == pytest.approx(0.043, abs=5e-4)


def test_a_long_body_carries_one_and_a_half_wavelengths():
    stroke = sw.most_efficient_stroke(sw.Swimmer(21)).stroke
    first_harmonic = np.fft.rfft(stroke.angles(np.arange(64) / 64), axis=0)[1]
    step = np.angle(first_harmonic[1:] / first_harmonic[:-1]).mean()
    assert 21 * step / (2 * np.pi) == pytest.approx(1.5, abs=0.1)
    assert says(5, "one and a half wavelengths")


def turn_per_area(first, second):
    """From a small clockwise square round this shape, in degrees."""
    corners = np.radians([first, second]) + 0.005 * np.array([[1, 1], [1, -1], [-1, -1], [-1, 1]])
    return sw.simulate(PURCELL, sw.Stroke.polygon(corners)).dtheta / 1e-4


def test_the_curvature_for_turning_is_zero_for_a_z_and_peaks_beyond_the_closed_c():
    assert [turn_per_area(bend, -bend) for bend in (0, 50, 100)] == pytest.approx(3 * [0], abs=1e-6)
    bends = np.arange(0, 160, 5)
    values = np.array([turn_per_area(bend, bend) for bend in bends])
    assert (np.diff(values[: values.argmax() + 1]) > 0).all()
    assert says(5, f"both angles are about {bends[values.argmax()]}°")


def test_the_cost_of_a_turn_and_its_joint_limit():
    usual, wide = (sw.turning_stroke(PURCELL, np.radians(10), np.radians(m)) for m in (90, 120))
    assert says(5, f"needs the energy {usual.energy:.3g},")
    assert f"{usual.energy:.3g}" in solution("three-turns").text
    below, above = (sw.optimal_stroke(PURCELL, distance).energy for distance in (0.085, 0.095))
    assert below < usual.energy < above and says(5, "swim 0.09 link lengths")
    assert 0.5 < wide.energy / usual.energy < 0.55 and says(5, "nearly halves")
    assert all("joint limit" in best.stop_reason for best in (usual, wide))


def test_one_c_shape_gives_about_15_degrees_and_a_figure_of_eight_gives_30():
    # Round all of one side of the Z diagonal, within the joint limit.
    half = sw.Stroke.polygon(np.radians([[-90, 90], [90, 90], [90, -90]]))
    assert says(5, f"only about {np.degrees(sw.simulate(PURCELL, half).dtheta):.0f}°")
    bend = sw.turning_stroke(PURCELL, np.radians(30)).motion.angles.mean(axis=1)
    assert np.degrees([bend.min(), bend.max()]) == pytest.approx([-90, 90], abs=5)


def test_the_cheapest_turn_saves_a_quarter_of_the_squares_energy():
    square = sw.Stroke.polygon([[0, 0], [0, 1.5], [1.5, 1.5], [1.5, 0]])
    own, timed = (sw.simulate(PURCELL, s) for s in (square, sw.constant_power(PURCELL, square)))
    least = sw.turning_stroke(PURCELL, own.dtheta, 1.5).energy
    assert round(own.energy / (own.energy - least)) == 4 and says(5, "saves about a quarter")
    assert timed.energy > 0.98 * own.energy
