"""A program as a textbook prints it, or as a student types it."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise, takewhile

from app.language import gettext
from app.reading.numerals import Style
from app.reading.programs import algebra, notation
from app.reading.programs.conditions import KINDS, Conditions
from app.reading.programs.draft import Draft
from app.reading.programs.tokens import Token, unexpected, unsupported
from app.reading.readings import Doubts, Reading, every_way
from solvers.errors import InputError, Where, excerpt

_MATHEMATICS = re.compile(r"[<>=≤≥→+]|\\[lg]e")


def read(text: str) -> list[Reading]:
    return every_way(lambda doubts: [_Textbook(doubts).read(text)])


class _Textbook:
    def __init__(self, doubts: Doubts) -> None:
        self.doubts = doubts
        self.draft = Draft(gettext("The text is read as a program in textbook notation."))
        self.conditions = Conditions(self.draft, doubts)
        self.aim: Token | None = None
        self.head = ""
        self.preamble = ""
        self.places: dict[str, Where] = {}

    def read(self, text: str) -> Reading:
        body = self._without_bullets(notation.plain_signs(self._without_preamble(text)))
        statements = self._prepared(list(notation.statements(body)))
        if not any(token.kind == "SENSE" for statement in statements for token in statement):
            raise InputError("no-objective")
        for statement in statements:
            for before, token in pairwise(statement):
                if token.kind == "LABEL" and before.kind not in ("SENSE", "LABEL"):
                    raise unexpected(token, "number", "variable")
            if any(token.kind == "SENSE" for token in statement):
                self._read_objective(statement)
            else:
                self._read_statement(statement)
        self._substitute_objective()
        self._check_names()
        if self.head not in ("", "E"):
            self.draft.notes.append(gettext("The objective {name} is called E here.").format(name=self.head.strip()))
        self.conditions.apply()
        self._heed_preamble()
        self._order_variables()
        strays = (name for name in self.draft.columns if name not in self.draft.objective)
        self.draft.note(gettext("Variables that the objective does not hold: {names}."), strays)
        return self.draft.reading()

    def _without_preamble(self, text: str) -> str:
        """Lines of prose before the mathematics: the first is the title."""
        lines = text.split("\n", 30)
        for k, line in enumerate(lines[:-1]):
            plain = notation.plain_signs(line).strip()
            if (
                _MATHEMATICS.search(plain)
                or re.match(rf"\\|(?:{notation.SENSE})|subject|s\.t", plain, re.I)
                or re.search(rf"(?:{notation.SENSE})\W*$", plain, re.I)
            ):
                break
            if plain and not self.draft.title:
                self.draft.title = line.strip("#/!\\ \t:")
            elif plain:
                self.draft.notes.append(
                    gettext("Line {number} is passed over: “{found}”.").format(number=k + 1, found=excerpt(plain))
                )
            self.preamble += line
            lines[k] = ""
        return "\n".join(lines)

    def _without_bullets(self, text: str) -> str:
        rows = [
            line for line in text.split("\n") if re.search("[<>≤≥]", line) and not re.search(notation.SENSE, line, re.I)
        ]
        if len(rows) < 2 or not all(line.lstrip().startswith("- ") for line in rows):
            return text
        if self.doubts.suppose("bullets"):
            self.draft.notes.append(gettext("The dashes that start the lines are read as a list’s bullets."))
            return re.sub(r"^([ \t]*)- ", r"\1  ", text, flags=re.MULTILINE)
        self.draft.notes.append(gettext("The dashes that start the lines are read as minus signs."))
        return text

    def _prepared(self, statements: list[list[Token]]) -> list[list[Token]]:
        """With numbers read in the text's own style, and X1 and x1 as one name unless a statement has both."""
        found = [token for statement in statements for token in statement]
        style = Style.of((token.text for token in found if token.kind == "NUMBER"), self.doubts)
        self.draft.notes += style.notes
        names = Counter(token.text for token in found if token.kind == "NAME")
        apart = any(
            len({t.text for t in each if t.kind == "NAME"}) > len({t.text.lower() for t in each if t.kind == "NAME"})
            for each in statements
        )
        usual = {name.lower(): name for name, _ in reversed(names.most_common())}
        renamed = {} if apart else {name: usual[name.lower()] for name in names if usual[name.lower()] != name}
        self.draft.note(
            gettext("Capital and small letters are read as the same: {names}."),
            (f"{a} = {b}" for a, b in renamed.items()),
        )

        def prepared(token: Token) -> Token:
            if token.kind == "NUMBER" and style.grouping:
                return replace(token, text=style.ungrouped(token.text))
            return replace(token, text=renamed[token.text]) if token.text in renamed else token

        ready = [list(map(prepared, statement)) for statement in statements]
        self.places = {token.text: token.where for statement in reversed(ready) for token in reversed(statement)}
        return self._without_units(ready)

    def _without_units(self, statements: list[list[Token]]) -> list[list[Token]]:
        """Words after a right side, as in "≤ 40 hours", are a unit unless they are variables elsewhere."""
        tails = [_words_after_number(statement) for statement in statements]
        bodies = [statement[: len(statement) - len(tail)] for statement, tail in zip(statements, tails, strict=True)]
        used = {token.text for body in bodies for token in body}
        units = [[] if any(token.text in used for token in tail) else tail for tail in tails]
        found = dict.fromkeys(" ".join(token.text for token in unit) for unit in units if unit)
        self.draft.note(gettext("Words after a right side are taken for units, and passed over: {names}."), found)
        return [body if unit else whole for body, unit, whole in zip(bodies, units, statements, strict=True)]

    def _heed_preamble(self) -> None:
        columns = self.draft.columns.values()
        if re.search(r"integer|целочисл|целы[ехм]", self.preamble, re.I) and not any(own.integer for own in columns):
            whole = self.doubts.suppose("heading")
            for column in columns:
                column.integer = whole
            self.draft.notes.append(
                gettext("The heading speaks of integers, so every variable is taken as one.")
                if whole
                else gettext("The heading speaks of integers, but no variable is said to be one.")
            )

    def _read_objective(self, statement: list[Token]) -> None:
        aim, *others = (token for token in statement if token.kind == "SENSE")
        if self.aim or any(_sense(other) != _sense(aim) for other in others):
            raise unsupported("objectives", (aim if self.aim else others[0]).where)
        self.aim, self.draft.sense = aim, _sense(aim)
        if self.draft.sense == "extr":
            self.draft.sense = "max" if self.doubts.suppose("extr") else "min"
            self.draft.notes.append(gettext("“extr” is read as {sense}.").format(sense=self.draft.sense))
        rest = [token for token in statement if token.kind not in ("SENSE", "LABEL", "TAG")]
        equals = next((k for k, token in enumerate(rest) if token.text == "="), None)
        if equals is not None and all(token.kind in ("NAME", "HEAD") for token in rest[:equals]):
            self.head, rest = rest[0].text if equals else "", rest[equals + 1 :]
        if len(rest) > 1 and rest[0].text.isalpha() and len(rest[0].text) > 3 and rest[1].kind in ("NUMBER", "NAME"):
            rest = rest[1:]  # "Maximize profit 3x + 2y"
        if not rest:
            raise unexpected(algebra.stop(statement[-1]), "number", "variable")
        self.draft.set_objective(algebra.expression([t.taken_as("NAME") if t.kind == "HEAD" else t for t in rest], aim))

    def _read_statement(self, statement: list[Token]) -> None:
        names = [token.text.strip("(): ") for token in statement if token.kind in ("LABEL", "TAG")]
        name = next((name for name in names if not name.replace(".", "").isdigit()), "")
        rest = [t.taken_as("NAME") if t.kind == "HEAD" else t for t in statement if t.kind not in ("LABEL", "TAG")]
        if len(rest) > 2 and rest[-2].kind in KINDS and (rest[-3].kind, rest[-1].kind) == ("OPEN", "CLOSE"):
            rest = [*rest[:-3], rest[-2]]
        if not rest:
            return
        if self.conditions.take(rest, labelled=bool(name)):
            if name and statement[-1].kind == "TAG":
                raise unexpected(statement[-1], "end-of-row")
            return
        self.draft.add_chain(name, algebra.constraint(rest, statement[0]))

    def _substitute_objective(self) -> None:
        """ "Z = 3x1 + 2x2" may stand on a line of its own, apart from "Z → max"."""
        draft = self.draft
        name = next(iter(draft.objective)) if list(draft.objective.values()) == [1] and not draft.constant else ""
        using = [k for k, (_, row) in enumerate(draft.rows) if name in row.coefficients]
        if len(using) != 1 or re.search(r"\d$", name) or self.conditions.mentions(name):
            return
        coefficients, relation, rhs = draft.rows[using[0]][1]
        if relation == "=" and next(iter(coefficients.items())) == (name, 1) and len(coefficients) > 1:
            draft.objective = {other: -value for other, value in coefficients.items() if other != name}
            draft.constant = rhs or 0
            del draft.rows[using[0]], draft.columns[name]

    def _check_names(self) -> None:
        assert self.aim
        names = self.draft.columns
        if self.head in names:
            raise InputError("objective-as-variable", self.aim.where, found=excerpt(self.head))
        for name in names:
            if name not in self.draft.objective and (meant := _misprint(name, names)):
                raise InputError("misprint", self.places[name], found=excerpt(name), meant=meant)
            factors = re.findall(r"[^\W\d][0-9]*", name)
            indexed = all(len(factor) > 1 for factor in factors) and any(factor in names for factor in factors)
            if (
                len(factors) == 2
                and "".join(factors) == name
                and (indexed or all(factor in names for factor in factors))
            ):
                raise InputError("side-by-side", self.places[name], first=factors[0], found=factors[1])

    def _order_variables(self) -> None:
        """x1, x2… stand in the order of their numbers, wherever each was first named."""
        found = {name: re.fullmatch(r"(\D+)([0-9]{1,6})", name) for name in self.draft.columns}
        if all(found.values()):
            stems = list(dict.fromkeys(match[1] for match in found.values() if match))
            order = sorted((stems.index(match[1]), int(match[2]), name) for name, match in found.items() if match)
            self.draft.columns = {name: self.draft.columns[name] for _, _, name in order}


def _words_after_number(statement: list[Token]) -> list[Token]:
    words = list(takewhile(lambda token: token.kind == "NAME" and token.text.isalpha(), reversed(statement)))[::-1]
    before = statement[: len(statement) - len(words)]
    if not words or [token.kind for token in before[-2:]] != ["RELATION", "NUMBER"]:
        return []
    return words if len(words[0].text) > 1 or not words[0].text.isascii() else []


def _misprint(name: str, names: Collection[str]) -> str:
    """What a name would be if its letters that look like digits were digits."""
    meant = name.translate(str.maketrans("OoОоlIЗ", "0000113"))
    return meant if meant != name and (meant == "0" or meant.lstrip("0123456789") in names) else ""


def _sense(token: Token) -> str:
    text = token.text.lower()
    return "max" if "max" in text or "макс" in text else "extr" if "extr" in text else "min"
