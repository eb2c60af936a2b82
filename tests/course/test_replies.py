"""Replies to wrong answers must be true, and must say what to change."""

import re

import numpy as np
import pytest
from bank import EXERCISES, solved

import swimwidgets as sw
from swimwidgets.course import check

WITH_UNITS = ["sheet-speed", "warm-sperm"]
ANGLES = ["beads", "compass", "joint-friction", "sinking-rod"]
PURE_NUMBERS = [
    "backwards",
    "best-spring",
    "best-timing",
    "circle",
    "crawling-limit",
    "fastest-field",
    "five-percent",
    "grip",
    "heavy-head",
    "how-thin",
    "hurry",
    "in-syrup",
    "long-haul",
    "long-middle",
    "mystery-film",
    "no-spring",
    "other-fluid",
    "reynolds",
    "shaken-filament",
    "small-square",
    "small-triangle",
    "sperm-number",
    "thousand-links",
    "three-turns",
    "top-speed",
]
NUMBERS = WITH_UNITS + ANGLES + PURE_NUMBERS


@pytest.mark.parametrize("name", NUMBERS)
def test_a_number_in_the_wrong_form_is_told_how_to_become_one(name):
    right = solved(name)
    forms = [
        ([right], "list with one entry"),
        ((right,), "tuple with one entry"),
        (np.array([right]), ".item()"),
        (str(right), "quotation marks"),
        (right * 1j, "complex"),
        ((0, 2), "with a point"),
    ]
    for answer, words in forms:
        verdict = check(name, answer)
        assert not verdict and words in verdict.text, verdict
    assert check(name, np.array([right]).item())


@pytest.mark.parametrize("name", EXERCISES)
def test_a_placeholder_is_no_answer(name):
    for placeholder in (None, ...):
        assert check(name, placeholder).text.startswith("No answer yet")


@pytest.mark.parametrize("name", NUMBERS)
def test_what_a_reply_says_of_a_wrong_number_is_true(name):
    right = solved(name)
    factors = [-1, -3, 0.5, 0.93, 1.04, 1.15, 2, 2 * np.pi, 100, 1e-6]
    for answer in [1 / right, 90 - right, 180 - right, *(right * factor for factor in factors)]:
        reply = check(name, answer).text
        assert "finite number" not in reply
        assert "units" not in reply or name in WITH_UNITS, reply
        assert "too high" not in reply or answer > right > 0, reply
        assert "too low" not in reply or 0 <= answer < right, reply
        assert "wrong sign" not in reply or answer * right < 0, reply
        if close := re.search(r"is close, but it must be within (\S+) %", reply):
            assert abs(answer / right - 1) <= 2.1 * float(close[1]) / 100, reply


@pytest.mark.parametrize(
    ("name", "answer", "words"),
    [
        ("compass", 43.7, "90° minus the lag"),
        ("compass", 133.7, "180° minus the lag"),
        ("compass", 45, "It is close"),
        ("compass", 9.46, "ω = 1"),
        ("sinking-rod", 161.6, "straight up"),
        ("in-syrup", 10, "per cent"),
        ("in-syrup", 0.9, "lost"),
        ("reynolds", 5, "inertia over viscosity"),
        ("hurry", 60, "about 10. Check the powers of ten"),
        ("warm-sperm", 250e-6, "µm/s"),
        ("mystery-film", 1 / 1.55, "numerator"),
        ("other-fluid", 1.36 * 2 * np.pi, "factor of 2π"),
        ("small-triangle", -0.005, "too large in magnitude"),
        ("small-triangle", 0.005, "wrong sign"),
        ("small-triangle", -0.015, "That is the area"),
        ("best-timing", 2.83, "That is Λ"),
        ("top-speed", 0, "number of strokes"),
        ("two-helices", 0, "same handedness"),
        ("fastest-field", 0.349, "period"),
        ("fastest-field", 1e6, "lower"),
        ("best-spring", 1e20, "softer"),
        ("beads", 88, "larger step"),
        ("beads", 92, "smaller step"),
        ("heavy-head", 4, "larger"),
        ("heavy-head", 17, "smaller"),
        ("grip", -7, "drag ratio must be above 0"),
        ("motors", sw.TorqueDrive(8, np.arange(8)), "7 joints"),
        ("turning", sw.Stroke.polygon([[0, 0], [0, 90], [90, 90]]), "degrees"),
    ],
)
def test_a_likely_mistake_is_named(name, answer, words):
    verdict = check(name, answer)
    assert not verdict and words in verdict.text, verdict


def test_a_near_miss_is_not_rounded_to_the_limit_that_it_misses():
    assert "covers 0.1199" in check("uneven-pair", [0.754, 1.246]).text
    assert "reach 8.001" in check("motors", sw.TorqueDrive(8.001, np.arange(7))).text


@pytest.mark.parametrize(
    ("short", "passes", "words"),
    [
        (1, False, "cannot swim"),
        (0.9, False, "does swim, but the lengths must differ more"),
        (0.75, True, "Unequal lengths"),
        (0.41, True, "Unequal lengths"),
        (0.3, False, "so short a link"),
    ],
)
def test_uneven_pair_says_which_way_to_change_the_lengths(short, passes, words):
    for lengths in ([short, 2 - short], [2 - short, short]):
        verdict = check("uneven-pair", lengths)
        assert bool(verdict) == passes and words in verdict.text, verdict
