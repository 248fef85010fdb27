from fractions import Fraction

import pytest

from app import language
from app.boards.text import fill
from app.exports.mathml import html
from app.exports.numerals import Numerals
from app.exports.plain import plain, plain_number


@pytest.mark.parametrize(
    ("number", "text"),
    [(-3, "−3"), ("1/4", "0.25"), ("-2/3", "−0.6666…"), ("100001/1000", "100.001"), ("1/300000", "0.00000333…")],
)
def test_decimals_say_when_they_are_cut(number, text):
    assert plain_number(Fraction(number), Numerals(decimals=True)) == text


def test_russian_decimals_take_commas_and_their_lists_semicolons():
    with language.speaking("ru"):
        assert plain(fill("$min({a})$", a=[Fraction(3, 2), 2]), Numerals(decimals=True)) == "min(1,5; 2)"


def test_fractions_are_stacked_and_users_text_is_never_parsed():
    markup = html(fill("{name}: {x}", name="<b>$x_1$ {x}", x=Fraction(1, 3)))
    assert markup == "&lt;b&gt;$x_1$ {x}: <math><mfrac><mn>1</mn><mn>3</mn></mfrac></math>"
