"""`check` replies to an answer of any type."""

import sys
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse
from bank import EXERCISES

import swimwidgets as sw
from swimwidgets.course import check


class Unreadable:
    def __repr__(self):
        raise RuntimeError

    def __array__(self, *arguments, **options):
        raise RuntimeError


ODD = [
    *(np.timedelta64(14, "D"), np.timedelta64(14, "ns"), np.timedelta64("NaT", "s"), timedelta(14)),
    *(np.datetime64("2020"), date(2020, 1, 1), Decimal("sNaN"), Fraction(10**400), 10**5000),
    *(b"1", {}, {1}, np.ma.masked, np.zeros(2, [("x", float)]), scipy.sparse.eye(2)),
    *(np, sw.Stroke, sw.Swimmer(3), Unreadable(), sys.exit),
]


@pytest.mark.parametrize("name", EXERCISES)
def test_an_odd_answer_gets_a_reply(name):
    for odd in ODD:
        for answer in (odd, [odd, odd], [[odd, odd]] * 3, lambda *_, odd=odd: odd):
            verdict = check(name, answer)
            assert not verdict and verdict.text.startswith("✘ ")


@pytest.mark.parametrize("days", [np.timedelta64(14, "D"), timedelta(14.5)])
def test_a_time_is_asked_for_as_a_plain_number(days):
    assert "Give a plain number" in check("across-a-cup", days).text
