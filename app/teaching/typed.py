"""Numbers as students write them: exact, with M, or as rounded decimals."""

import re
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from app.reading.numerals import Style, plain_numeral
from solvers.errors import InputError, excerpt
from solvers.numbers import BigM, Number, Rational, parts, read_number, tidy, with_m

EMPTY = ("", "-", "−", "–", "—")
"""What may stand in a cell that holds no number."""
_M_TERM = re.compile(r"([+-]?)\(?([0-9.,/]*)\)?[*·]?M(?:/([0-9]+))?")
_PLACES = re.compile(r"[.,]([0-9]+)")


class Typed(NamedTuple):
    """`places` is how many decimals were written, if any."""

    value: Number
    places: int = 0

    def fits(self, exact: Number) -> bool:
        """Whether it is this number, perhaps rounded or cut to the places written."""
        if not self.places or self.value == exact:
            return self.value == exact
        unit = Fraction(1, 10**self.places)
        return all(
            -unit <= 2 * (true - own) <= unit or (own * true >= 0 and 0 < (true - own) * (1 if true > 0 else -1) < unit)
            for own, true in zip(parts(self.value), parts(exact), strict=True)
        )

    def simplest(self) -> Rational:
        """The simplest fraction that rounds to it."""
        value, unit = parts(self.value)[0], Fraction(1, 10**self.places)
        return tidy(_simplest(value - unit / 2, value + unit / 2)) if self.places else value


def _simplest(low: Fraction, high: Fraction) -> Fraction:
    whole = ceil(low)
    return (
        Fraction(whole) if whole <= high else whole - 1 + 1 / _simplest(1 / (high - whole + 1), 1 / (low - whole + 1))
    )


def read_typed(given: object) -> Typed:
    """Reads 3, −1/4, 1 1/2, 0,33, 12+7M or M − 5. An ε is a zero."""
    if not isinstance(given, str):
        return Typed(read_number(given))
    text = plain_numeral(given[:500]).rstrip("…").removesuffix("...").translate(str.maketrans("Ммm", "MMM"))
    if re.fullmatch(r"0? ?(ε|e|eps|е)|0[*'′’]", text, re.IGNORECASE):
        return Typed(0)
    places = 0 if re.search("[eE]", text) else max(map(len, _PLACES.findall(text)), default=0)
    if not (match := _M_TERM.search(compact := text.replace(" ", ""))):
        return Typed(Style().read(text), places)
    try:
        multiple = Fraction(read_number(match[1] + (match[2] or "1"))) * read_number(f"1/{match[3] or 1}")
        before, after = compact[: match.start()], compact[match.end() :]
        if (before and after) or (before and not match[1]) or after[:1] not in "+-":
            raise InputError("not-a-number")
        return Typed(with_m(read_number(before + after or 0), tidy(multiple)), places)
    except InputError:
        raise InputError("not-a-number", found=excerpt(given)) from None


def read_plain(given: object) -> Typed:
    """A number without M."""
    if isinstance((typed := read_typed(given)).value, BigM):
        raise InputError("not-a-number", found=excerpt(given))
    return typed
