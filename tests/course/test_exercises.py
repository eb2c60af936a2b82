import numpy as np
import pytest
from bank import DERIVATIONS, EXERCISES, solved
from support import square

import swimwidgets as sw
from swimwidgets.course import check, hint, solution

sinusoid, polygon = sw.Stroke.sinusoid, sw.Stroke.polygon
THIRDS = 2 * np.pi / 3 * np.arange(20)
MISTAKES = {
    "sinking-rod": [
        (26.57, "path and the rod"),
        (0.322, "radians"),
        (71.6, "horizontal"),
        (0, "too low"),
    ],
    "going-nowhere": [
        (square(0.5, 1), "go nowhere"),
        (polygon([[0, 0], [1, 1]]), "proportion"),
        (polygon([[0, 0]]), "0.5 rad"),
    ],
    "there-and-back": [
        ([], "no moves"),
        ([[1, 0], [1, 1], [1, 0], [0, 0]], "0.1 or more"),
        ([[0, 1], [1, 1], [1, -1], [-1, -1], [-1, 1], [0, 1], [0, 0]], "within 0.01"),
        ([[1, 0]], "finish straight"),
    ],
    "hinge-connection": [
        (lambda phi: (0, 0, -0.5), "phi = 0.8, vx"),
        (lambda phi: (0, -0.25, -0.5), "vy must be 0"),
        (lambda phi: 0, "shape (3,)"),
    ],
    "middle-link": [(lambda middle: 5 / 81, "middle = 2"), (lambda middle: 12 / 81, "0.0617")],
    "back-up": [
        (3 * [[0, 1], [1, 1], [1, -1], [-1, -1], [-1, 1], [0, 1]] + [[0, 0]], "it is 0.54"),
        (4 * [[0, 1], [-1, 1], [-1, -1], [1.5, -1], [1.5, 1], [0, 1]] + [[0, 0]], "less than 5°"),
        ([[2.5, 2.5], [0, 0]], "cross"),
    ],
    "backwards": [(1, "it is 0"), (2, "−0.05"), (-2, "above 0")],
    "small-square": [
        (5 / 81 * 0.01, "side is 0.2"),
        (-5 / 81 * 0.04, "toward"),
        (5 / 81, "too high"),
    ],
    "turning": [(square(1, 1), "10°"), (polygon([[0, 0], [0, 3], [3, 3]]), "No angle")],
    "beat-the-square": [
        (square(1, 1), "cover 0.2"),
        (square(1.3, 1), "efficiency"),
        (polygon([[0, 0], [0, 2], [2, 2]]), "turn"),
    ],
    "circle": [(6.4, "period of 2π"), (29.2, "ellipse")],
    "eigenvalue": [
        (0.215, "function"),
        (lambda F, P0: 0.2151657415, "6 links"),
        (lambda F: 0, "TypeError"),
        (lambda F, P0: F, "finite number"),
        (lambda F, P0: 0.215j, "abs"),
        (lambda F, P0: None, "return statement"),
    ],
    "four-links": [
        (sinusoid(0.5, THIRDS[:3]), "within 3"),
        (sinusoid(0.143, [0, 1.57, 3.14]), "energy"),
        (sinusoid(0.2, THIRDS[:3], 100), "period"),
    ],
    "long-middle": [(29.2, "length 1"), (51.9, "equal links"), (42.5, "now 4"), (28.3, "of 2")],
    "joint-friction": [(120, "without friction"), (0.899, "radians"), (106.6, "not b")],
    "any-wave": [
        (0.0858, "function"),
        (lambda psi, r: 100 * solved("any-wave")(psi, r), "percentage"),
        (lambda psi, r: solved("any-wave")(psi, 2), "r = 5"),
        (lambda psi, r: np.mean([solved("any-wave")(one, r) for one in psi]), "up to 0.9"),
    ],
    "beads": [(120, "87 %"), (np.pi / 2, "radians")],
    "thousand-links": [(0.0726, "one link"), (72600, "too high")],
    "reverse-gear": [
        (sinusoid(0.45, THIRDS), "−0.05"),
        (sinusoid(0.2, -THIRDS / 2), "more energy than the minimum"),
        (sinusoid(0.4, THIRDS[:19]), "19 joints"),
    ],
    "crawling-limit": [(2, "8.6 %"), (4 / 9, "from 1")],
    "z-loop": [(sinusoid(1.3, [0, 1.5]), "energy"), (square(0.1, 1), "cover")],
    "five-percent": [(5, "only 4.33"), (7, "would do"), (5.5, "whole")],
    "how-thin": [(0.02, "it is lower"), (1e-4, "it is higher"), (1, "so thick")],
    "in-syrup": [(0.01, "fixed force"), (1, "too high")],
    "grip": [(2, "covers 0.88")],
    "bead-model": [
        (lambda centres: [1, 0], "Stokes's law"),
        (lambda centres: [6 * np.pi * len(centres), 0], "flow of the other"),
        (lambda centres: [solved("bead-model")(centres)[0], 0], "both components"),
        (lambda centres: 6 * np.pi, "pair of numbers"),
        (lambda centres: [6 * np.pi, 0, 0], "two components"),
    ],
    "reynolds": [(200, "millimetre"), (2e5, "metres"), (0.21, "within 3 %")],
    "small-triangle": [(0.000926, "Which way round"), (-0.00185, "triangle")],
    "best-timing": [(10, "before you change"), (16, "half of the period")],
    "hurry": [(18, "amplitude squared"), (12, "power"), (3, "period is also halved")],
    "sheet-speed": [(14.8, "half"), (0.1875, "2π"), (-7.4, "sign"), (7.4e-6, "units")],
    "other-fluid": [(1.814, "ratio of 2"), (2.72, "period of 1"), (5.44, "length 1")],
    "long-haul": [(24270, "period of 1"), (404.5, "L is 3")],
    "three-turns": [(9.99, "period of 3"), (40.3, "figure of eight")],
    "plain-wave": [
        (sinusoid(1.1, THIRDS[:4]), "efficiency"),
        (polygon(np.eye(4)), "single sine"),
        (sinusoid(1.1, THIRDS[:5]), "this swimmer has 4"),
    ],
    "semicoiled": [(0.83, "radians"), (42.5, "axis"), (65.4, "diameter"), (28.7, "normal form")],
    "sinking-helix": [(2.3, "solid"), (0.43, "no force"), (0.841, "radian")],
    "best-head": [(0.3, "larger"), (0.7, "smaller"), (0, "above 0")],
    "two-helices": [(3.38, "2π × 150"), (32.2, "half"), (28.3, "too high")],
    "across-a-cup": [(1.25e6, "seconds"), (347, "hours"), (28.9, "2Dt"), (4.82, "three axes")],
    "worth-stirring": [(33.3, "fixed 30"), (5.77e-6, "units")],
    "find-the-persistence": [(0.36, "diffusive limit"), (2.49, "mean cosine"), (0, "4,000")],
    "drift-or-spread": [(600, "three dimensions"), (2700, "along x"), (450, "factor of 2")],
    "only-good-runs": [(5.39, "shortens"), (2.5, "small bias"), (4.09, "Divide"), (5.21, "plane")],
    "warm-sperm": [(357, "viscosity"), (175, "viscosity"), (100, "too low")],
    "heavy-head": [(4, "more than half"), (9, "less than half"), (-1, "above 0")],
    "circling": [(sinusoid(0.6, 0.8 * np.arange(9)), "4° to 6°"), ([[0] * 9], "polygon")],
    "mystery-film": [(1.477, "radius 0.5"), (1.663, "radius 3"), (1.8, "too high")],
    "recoil-loss": [
        (0.696, "function"),
        (lambda waves: 1, "there is yaw"),
        (lambda waves: 1 - 3 / np.pi**2, "yaw decreases"),
        (lambda waves: 1 - 3 / (np.pi * waves) ** 2, "also shifts"),
    ],
    "shaken-filament": [(0.604, "single wave"), (0.125, "cross terms"), (0.354, "twice")],
    "best-spring": [(0.2, "stiffer"), (2, "softer")],
    "sperm-number": [(4.87, "2π"), (77, "metres")],
    "top-speed": [(0.00215, "ω t_r = 1"), (0.027, "2π")],
    "motors": [
        (sw.TorqueDrive(8, np.zeros(7)), "it is 0."),
        (sw.TorqueDrive(9, np.arange(7)), "exceed 8"),
        (sinusoid(1, np.arange(7)), "TorqueDrive"),
    ],
    "compass": [(0.808, "radians"), (-46.3, "sign")],
    "fastest-field": [(18, "Divide"), (1, "higher"), (5, "lower")],
    "no-spring": [(0.5, "weaker"), (0.32, "stronger"), (1, "cannot swim"), (3, "below 1")],
    "uneven-pair": [([1, 1], "covers 0."), ([1, 2], "add up to 2")],
    "magnet-pattern": [
        ([1, 1, 1, 1], "it is 0."),
        ([1, 1, 1, 0], "-0.4"),
        ([2, 0, 0, 0], "−1 to 1"),
    ],
    "my-link": [
        (lambda psi: np.diag([1, 2, 1 / 6]), "psi = 0.5"),
        (lambda psi: np.eye(2), "(3, 3)"),
    ],
    "my-motions": [(lambda angles: [np.eye(3, 5)] * 3, "entry [0, 1, 2]")],
    "my-resistance": [(lambda angles: solved("my-resistance")([0, 0]), "angles [0.7, 0.0]")],
    "my-velocity": [
        (lambda theta, angles, rates: solved("my-velocity")(0, angles, rates), "theta = 0.8")
    ],
    "my-swim": [(lambda shapes: (0, 0, 0), "x must be")],
    "my-energy": [(lambda shapes: 1 / 0, "ZeroDivisionError"), (lambda shapes: 1, "must be")],
}


@pytest.mark.parametrize("name", EXERCISES)
def test_the_solution_passes_and_mistakes_fail(name):
    verdict = check(name, solved(name))
    assert verdict, verdict
    for answer, words in MISTAKES[name]:
        verdict = check(name, answer)
        assert not verdict and words in verdict.text, verdict
    for nonsense in [None, "text", [1, 2], float("nan"), object()]:
        assert not check(name, nonsense)
    assert "```" not in hint(name).text


def test_other_valid_answers_pass():
    assert check("going-nowhere", sw.Stroke.from_samples([[0, 0], [1, 0.2], [0.5, 1], [1, 0.2]]))
    assert check("backwards", 0.2)
    assert check("beat-the-square", sw.most_efficient_stroke(sw.Swimmer(3)).stroke.reversed())
    assert check("four-links", sw.small_amplitude_stroke(sw.Swimmer(4), 0.01).stroke)


@pytest.mark.parametrize("decimals", [5, 6, 9])
def test_a_rounded_eigenvalue_passes(decimals):
    def largest_mu(F, P0):
        return round(abs(np.linalg.eigvals(np.linalg.solve(P0, (F.T - F) / 2))).max(), decimals)

    assert check("eigenvalue", largest_mu)


@pytest.mark.parametrize("name", EXERCISES)
def test_three_digits_are_enough(name):
    """The lessons ask for three. Answers that are not numbers pass as they are."""
    answer = solved(name)
    assert check(name, float(f"{answer:.3g}") if isinstance(answer, float) else answer)


def test_a_function_that_spoils_its_arguments_spoils_no_later_check():
    def careless(angles):
        found = solved("my-resistance")(angles)
        angles[:] = 1
        return found

    assert check("my-resistance", careless)
    assert "[0.7, 0.0]" in check("my-resistance", MISTAKES["my-resistance"][0][0]).text


@pytest.mark.parametrize("name", DERIVATIONS)
def test_a_derivation_has_a_hint_and_a_working_but_no_judge(name):
    assert f'solution("{name}")' in hint(name).text
    assert "$" in solution(name).text
    assert not check(name, 1) and "paper" in check(name, 1).text


def test_a_misspelt_name_is_met_with_the_right_one():
    with pytest.raises(sw.SwimError, match='Did you mean "sinking-rod"'):
        hint("sinking_rod")
