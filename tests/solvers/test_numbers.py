from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers import BigM, InputError
from solvers.numbers import M, Scale, read_number


@pytest.mark.parametrize(
    ("typed", "number"),
    [
        (3, 3),
        ("3", 3),
        (" +3 ", 3),
        ("-1/4", Fraction(-1, 4)),
        ("−1 / 4", Fraction(-1, 4)),
        ("6/-4", Fraction(-3, 2)),
        ("0.25", Fraction(1, 4)),
        ("0,25", Fraction(1, 4)),
        (".5", Fraction(1, 2)),
        ("5.", 5),
        ("1e3", 1000),
        ("2.5E-2", Fraction(1, 40)),
        ("12\u00a0500,5", Fraction(25001, 2)),
        (0.1, Fraction(1, 10)),
        (np.int64(7), 7),
        (np.float64(0.3), Fraction(3, 10)),
        ("9" * 40, 10**40 - 1),
        ("1e39", 10**39),
    ],
)
def test_numbers_are_read_exactly(typed, number):
    assert read_number(typed) == number


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        *((typed, "not-a-number") for typed in ["two", "1 1/2", "1 2", "1,2,3", "1_000", "²", ".", "e5", "0x10"]),
        *((typed, "not-a-number") for typed in [True, None, [1], float("nan"), float("inf")]),
        (" ", "empty"),
        ("1/0", "zero-denominator"),
        *((typed, "long-number") for typed in ["1e40", "1e-40", "1e999999999", "9" * 5000, "1/" + "7" * 41, 10**40]),
    ],
    ids=lambda value: str(value)[:12],
)
def test_what_is_no_number_is_refused(typed, reason):
    with pytest.raises(InputError) as caught:
        read_number(typed)
    assert caught.value.reason == reason


@given(st.from_regex(r"-?[0-9]{1,25}([./][0-9]{1,25})?(e-?[0-9]{1,2})?", fullmatch=True))
def test_whatever_is_read_reads_back_as_written(typed):
    try:
        number = read_number(typed)
    except InputError:
        return
    assert number == Fraction(typed) == read_number(str(number))


def test_m_is_larger_than_any_number_and_cancels():
    assert 10**100 < M - 10**100 < M < M + 1 < 2 * M
    assert -M < -(10**100)
    assert (M + 3) - M == 3


@pytest.mark.parametrize(
    ("number", "text"),
    [(M, "M"), (-M, "-M"), (BigM(12, 7), "12+7M"), (BigM(10, -3), "10-3M"), (BigM(-1, Fraction(1, 2)), "-1+1/2M")],
)
def test_m_is_written_as_the_interface_says(number, text):
    assert str(number) == text


@given(st.integers(-499, 499), st.integers(-9, 9))
def test_a_scale_gives_back_both_parts(plain, multiple):
    assert Scale(6, 1000).number(plain + 1000 * multiple) == Fraction(plain, 6) + multiple * M
