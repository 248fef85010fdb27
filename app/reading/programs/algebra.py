"""One statement, in any of the languages: linear expressions with relations between them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

import lark

from app.reading.programs.tokens import Token, number_at, unexpected, unsupported
from solvers import limits
from solvers.errors import InputError, TooLarge
from solvers.numbers import Rational, quotient, read_number, tidy
from solvers.programs import AT_LEAST, AT_MOST, EQUAL

_GRAMMAR = """
chain: side (RELATION side)*
?side: sum | SIGN? INFINITY -> infinity
?sum: signed | sum SIGN signed -> add
?signed: product | SIGN signed -> sign
?product: factor | product TIMES operand -> times | product OVER operand -> over | product unit -> beside
?operand: factor | SIGN factor -> sign
?factor: unit | NUMBER -> number
?unit: NAME -> name | OPEN sum CLOSE -> bracket
%declare RELATION INFINITY SIGN TIMES OVER NUMBER NAME OPEN CLOSE
"""
_DEEPEST = 30


@dataclass
class Sum:
    """`terms` counts the variables as they were written. `infinite` is the sign of an infinity that stands alone."""

    start: Token
    coefficients: dict[str, Rational] = field(default_factory=dict)
    constant: Rational = 0
    terms: int = 0
    infinite: int = 0

    @property
    def lone_name(self) -> str | None:
        plain = self.terms == 1 and not self.constant and list(self.coefficients.values()) == [1]
        return next(iter(self.coefficients)) if plain else None

    def times(self, factor: Rational) -> "Sum":
        scaled = {name: _checked(value * factor, self.start) for name, value in self.coefficients.items()}
        return Sum(self.start, scaled, _checked(self.constant * factor, self.start), self.terms)

    def add(self, other: "Sum") -> "Sum":
        for name, value in other.coefficients.items():
            self.coefficients[name] = _checked(self.coefficients.get(name, 0) + value, other.start)
        if len(self.coefficients) > limits.VARIABLES:
            raise TooLarge("large-program", other.start.where)
        self.constant, self.terms = _checked(self.constant + other.constant, other.start), self.terms + other.terms
        return self


def _checked(number: Rational, token: Token) -> Rational:
    try:
        return read_number(tidy(number))
    except InputError as error:
        raise error.at(token.where) from None


class Relation(NamedTuple):
    """`coefficients · x  relation  rhs`. An infinite right side is None."""

    coefficients: dict[str, Rational]
    relation: str
    rhs: Rational | None


class Chain(NamedTuple):
    sides: list[Sum]
    signs: list[Token]

    def relations(self) -> Iterator[Relation]:
        """One for each sign, with the variables on the left. A bare expression has none."""
        self._check_shape()
        for left, sign, right in zip(self.sides, self.signs, self.sides[1:], strict=False):
            relation = _relation(sign.text)
            if right.terms and not left.terms:
                left, right, relation = right, left, {AT_MOST: AT_LEAST, AT_LEAST: AT_MOST}.get(relation, relation)
            if left.infinite or (right.infinite and relation != (AT_MOST if right.infinite > 0 else AT_LEAST)):
                raise unexpected((left if left.infinite else right).start, "number")
            moved = left.times(1).add(right.times(-1))
            yield Relation(moved.coefficients, relation, None if right.infinite else -moved.constant)

    def _check_shape(self) -> None:
        """Two constraints that have run together on one line must not pass for a double inequality."""
        if len(self.signs) < 2:
            return
        between = len(self.sides) == 3 and not self.sides[0].terms and not self.sides[2].terms and self.sides[1].terms
        if not between and not all(side.lone_name or not side.terms for side in self.sides):
            raise InputError("run-together", self.signs[1].where)
        if len({_relation(sign.text) for sign in self.signs}) > 1 and between:
            raise InputError("run-together", self.signs[1].where)


def _relation(text: str) -> str:
    return AT_MOST if "<" in text or text == "≤" else AT_LEAST if ">" in text or text == "≥" else EQUAL


@lark.v_args(inline=True)
class _Builder(lark.Transformer[Any, Any]):
    """Each of lark's tokens carries ours as its value."""

    def chain(self, *parts: Any) -> Chain:
        return Chain(list(parts[::2]), [sign.value for sign in parts[1::2]])

    def infinity(self, *parts: Any) -> Sum:
        return Sum(parts[0].value, infinite=-1 if parts[0].value.text == "-" else 1)

    def add(self, left: Sum, sign: Any, right: Sum) -> Sum:
        return left.add(self.sign(sign, right))

    def sign(self, sign: Any, operand: Sum) -> Sum:
        signed = operand.times(-1) if sign.value.text == "-" else operand
        signed.start = sign.value
        return signed

    def times(self, left: Sum, _: Any, right: Sum) -> Sum:
        if left.terms and right.terms:
            raise unsupported("quadratic", right.start.where)
        product = left.times(right.constant) if left.terms else right.times(left.constant)
        product.start = left.start
        return product

    def beside(self, left: Sum, right: Sum) -> Sum:
        if left.terms and right.terms:
            raise InputError("side-by-side", right.start.where, first=[*left.coefficients][-1], found=right.start.text)
        return self.times(left, None, right)

    def over(self, left: Sum, _: Any, right: Sum) -> Sum:
        if right.terms:
            raise unsupported("division", right.start.where)
        if not right.constant:
            raise InputError("zero-denominator", right.start.where, found=f"/{right.start.text}")
        return left.times(quotient(1, right.constant))

    def number(self, number: Any) -> Sum:
        return Sum(number.value, constant=number_at(number.value.text, number.value.where))

    def name(self, name: Any) -> Sum:
        return Sum(name.value, {name.value.text: 1}, terms=1)

    def bracket(self, opening: Any, inner: Sum, _: Any) -> Sum:
        inner.start = opening.value
        return inner


class _Ready(lark.lexer.Lexer):
    """The tokens come from our own scanners."""

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, *given: Any) -> Iterator[lark.Token]:
        return iter(())


@cache
def _parser() -> lark.Lark:
    return lark.Lark(_GRAMMAR, start="chain", parser="lalr", lexer=_Ready, transformer=_Builder())


def parse(tokens: Sequence[Token], after: Token) -> Chain:
    """The statement that these tokens make. `after` is a token near them, to place the error if there are none."""
    parser, depth = _parser().parse_interactive(""), 0
    for token in [*tokens, stop(tokens[-1] if tokens else after)]:
        depth += (token.kind == "OPEN") - (token.kind == "CLOSE")
        if depth > _DEEPEST:
            raise TooLarge("deep-brackets", token.where, limit=_DEEPEST)
        try:
            chain: Chain = parser.feed_token(lark.Token("$END" if token.kind == "STOP" else token.kind, token))
        except lark.UnexpectedToken as error:
            if "NUMBER" in error.expected:
                raise unexpected(token, "number", "variable") from None
            raise unexpected(token, "sign", "bracket" if depth > 0 else "relation") from None
    return chain


def stop(last: Token) -> Token:
    """The place just after a token."""
    return Token("STOP", "", last.line, last.column + len(last.text.strip()))


def expression(tokens: Sequence[Token], after: Token) -> Sum:
    """An objective, which may be empty."""
    if not tokens:
        return Sum(after)
    chain = parse(tokens, after)
    if chain.signs or chain.sides[0].infinite:
        raise unexpected(chain.signs[0] if chain.signs else tokens[-1], "sign", "constraints")
    return chain.sides[0]


def constraint(tokens: Sequence[Token], after: Token) -> Chain:
    chain = parse(tokens, after)
    if not chain.signs:
        raise unexpected(stop(tokens[-1]), "relation")
    return chain
