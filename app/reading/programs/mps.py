"""The MPS format, fixed or free. Where solvers disagree on it, HiGHS is followed."""

import re
import textwrap
from collections.abc import Iterator
from typing import NamedTuple

from app.language import gettext
from app.reading.programs.algebra import Relation
from app.reading.programs.draft import Draft
from app.reading.programs.tokens import Token, Unsupported, is_infinite, number_at, unexpected, unsupported
from app.reading.readings import Reading
from solvers import limits
from solvers.errors import InputError, TooLarge, excerpt
from solvers.numbers import Rational
from solvers.programs import AT_LEAST, AT_MOST, EQUAL

_SECTIONS = ("NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")
_REFUSED = {
    **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION"), "quadratic"),
    **dict.fromkeys(("SOS", "SETS"), "sos"),
    **dict.fromkeys(("LAZYCONS", "USERCUTS"), "lazy"),
    **dict.fromkeys(("GENCONS", "PWLOBJ"), "general"),
    "INDICATORS": "indicator",
}
_FIELDS = ((1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61))
_RELATIONS = {"L": AT_MOST, "G": AT_LEAST, "E": EQUAL, "N": ""}
_VALUED = {"UP": AT_MOST, "UI": AT_MOST, "LO": AT_LEAST, "LI": AT_LEAST, "FX": EQUAL}
_MOST_LINES = 20_000


class _Record(NamedTuple):
    """A line's fields as the fixed form has them. In either form, one that is left out is empty."""

    code: Token
    name: Token
    rest: list[Token]


def is_mps(text: str) -> bool:
    return all(re.search(rf"^[ \t]*{word}[ \t]*$", text, re.M | re.I) for word in ("ROWS", "COLUMNS"))


def read(text: str) -> list[Reading]:
    """Nothing marks the form, so the fixed one is tried first. The error is that of the form that got further."""
    errors = []
    for fixed in (True, False):
        try:
            return [_File(fixed).read(textwrap.dedent(text))]
        except (Unsupported, TooLarge):
            raise
        except InputError as error:
            errors.append(error)
    raise max(reversed(errors), key=lambda error: int(error.where.get("line", _MOST_LINES)))


class _File:
    def __init__(self, fixed: bool) -> None:
        self.fixed = fixed
        self.draft = Draft(
            gettext("The text is read as fixed MPS.") if fixed else gettext("The text is read as free MPS.")
        )
        self.relations: dict[str, str] = {}
        self.places: dict[str, Token] = {}
        self.entries: dict[str, dict[str, Rational]] = {}
        self.sides: dict[str, dict[str, Rational | None]] = {"RHS": {}, "RANGES": {}}
        self.sets: dict[str, str] = {}
        self.objective: Token | None = None
        self.sense: str | None = None
        self.column = ""
        self.marked = False

    def read(self, text: str) -> Reading:
        section = ""
        for number, line in _lines(text):
            words = _words(line, number)
            word = words[0].text.upper()
            if (
                not line[0].isspace()
                and (word in _REFUSED or word in _SECTIONS)
                and (len(words) < 3 or word in ("NAME", "CSECTION"))
            ):
                section, words = word, words[1:]
                if section in _REFUSED:
                    raise unsupported(_REFUSED[section], {"line": number, "character": 1})
                if section == "NAME":
                    self.draft.title = line[4:].strip()
                if not words or not section.startswith("OBJ"):
                    continue
            self._read_line(section, line, words)
        if section != "ENDATA":
            raise InputError("no-endata")
        return self._finish(text)

    def _read_line(self, section: str, line: str, words: list[Token]) -> None:
        if section.startswith("OBJSENS"):
            if (sense := words[0].text[:3].lower()) not in ("max", "min"):
                raise unexpected(words[0], "objective")
            self.sense = sense
        elif section == "OBJNAME":
            self.objective = words[0]
        elif section in ("ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS"):
            marker = section == "COLUMNS" and "'MARKER'" in line
            record = _fixed(line, words[0].line) if self.fixed and not marker else _free(section, words)
            if marker:
                self._read_marker(words[-1])
            elif section == "ROWS":
                self._read_row(record)
            elif section == "COLUMNS":
                self._read_column(record)
            elif self._in_first_set(section, record.name):
                self._read_bound(record) if section == "BOUNDS" else self._read_sides(section, record)
        else:
            raise unexpected(words[0], "end" if section == "ENDATA" else "section")

    def _read_row(self, record: _Record) -> None:
        if record.code.text.upper() not in _RELATIONS:
            raise unexpected(record.code, "row-type")
        if not record.name.text or (record.rest and not record.rest[0].text.startswith("$")):
            raise unexpected(
                record.rest[0] if record.rest else record.name.taken_as("STOP"), "end-of-row" if record.rest else "row"
            )
        if record.name.text in self.relations:
            raise InputError("repeated-entry", record.name.where, found=excerpt(record.name.text))
        if len(self.relations) > 2 * limits.LINES:
            raise TooLarge("large-program", record.name.where)
        name = record.name.text
        self.relations[name], self.places[name], self.entries[name] = (
            _RELATIONS[record.code.text.upper()],
            record.name,
            {},
        )

    def _read_marker(self, word: Token) -> None:
        if word.text not in ("'INTORG'", "'INTEND'"):
            raise unsupported("sos", word.where) if "SOS" in word.text else unexpected(word, "marker")
        self.marked = word.text == "'INTORG'"

    def _read_column(self, record: _Record) -> None:
        self.column = record.name.text or self.column
        if not self.column:
            raise unexpected(record.name.taken_as("STOP"), "variable")
        self.draft.column(self.column, record.name.where).integer |= self.marked
        for row, value in self._pairs(record):
            if self.column in self.entries[row.text]:
                raise InputError("repeated-entry", row.where, found=excerpt(f"{self.column} {row.text}"))
            self.entries[row.text][self.column] = _number(value)

    def _read_sides(self, section: str, record: _Record) -> None:
        for row, value in self._pairs(record):
            if row.text in self.sides[section]:
                raise InputError("repeated-entry", row.where, found=excerpt(row.text))
            loose = {AT_MOST: not value.text.startswith("-"), AT_LEAST: value.text.startswith("-")}.get(
                self.relations[row.text]
            )
            self.sides[section][row.text] = (
                None if is_infinite(value.text) and loose and section == "RHS" else _number(value)
            )

    def _pairs(self, record: _Record) -> Iterator[tuple[Token, Token]]:
        if record.code.text:
            raise unexpected(record.code, "variable")
        if not record.rest or len(record.rest) % 2:
            last = [record.name, *record.rest][-1]
            raise unexpected(
                Token("STOP", "", last.line, last.column + len(last.text)), "number" if record.rest else "row"
            )
        for row, value in zip(record.rest[::2], record.rest[1::2], strict=True):
            if row.text not in self.relations:
                raise unexpected(row, "row")
            yield row, value

    def _in_first_set(self, section: str, name: Token) -> bool:
        self.sets[f"last {section}"] = own = name.text or self.sets.get(f"last {section}", "")
        if self.sets.setdefault(section, own) != own:
            self.draft.notes.append(
                gettext("Only the first set in {section} is used; “{name}” is passed over.").format(
                    section=section, name=own
                )
            )
        return self.sets[section] == own

    def _read_bound(self, record: _Record) -> None:
        code, fields = record.code.text.upper(), record.rest
        if code in ("SC", "SI"):
            raise unsupported("semi", record.code.where)
        if code not in (*_VALUED, "FR", "MI", "PL", "BV"):
            raise unexpected(record.code, "bound-type")
        if not fields or fields[0].text not in self.draft.columns:
            raise unexpected(fields[0] if fields else record.name.taken_as("STOP"), "column")
        if len(fields) > 2:
            raise unexpected(fields[2], "end-of-row")
        column = self.draft.columns[fields[0].text]
        column.integer |= code in ("UI", "LI")
        if code in _VALUED:
            if len(fields) < 2:
                raise unexpected(fields[0].taken_as("STOP"), "number")
            loose = (
                is_infinite(fields[1].text) and code != "FX" and fields[1].text.startswith("-") == code.startswith("L")
            )
            column.bound(_VALUED[code], None if loose else _number(fields[1]))
        elif code == "BV":
            column.binary()
        else:
            column.bound({"FR": EQUAL, "MI": AT_LEAST, "PL": AT_MOST}[code], None)

    def _finish(self, text: str) -> Reading:
        draft, free = self.draft, [name for name, relation in self.relations.items() if not relation]
        if self.objective and self.objective.text not in free:
            raise unexpected(self.objective, "row")
        objective = self.objective.text if self.objective else next(iter(free), "")
        draft.objective = self.entries.get(objective, {})
        draft.note(
            gettext("Of the N rows, only the objective is used; {names} is passed over."),
            (name for name in free if name != objective),
        )
        if value := self.sides["RHS"].get(objective):
            draft.constant = -value
            note = gettext(
                "The right side {found} of the objective gives the constant {value}, as in CPLEX and HiGHS. GLPK and "
                "lp_solve keep its sign."
            )
            draft.notes.append(note.format(found=value, value=-value))
        draft.sense = self.sense or self._unstated_sense(text)
        for name, relation in self.relations.items():
            for each, rhs in self._limits(name, relation) if relation else ():
                draft.add_row(name, Relation(self.entries[name], each, rhs), self.places[name].where)
        bare = [
            name for name, own in draft.columns.items() if own.integer and not own.lower_stated and not own.upper_stated
        ]
        draft.note(
            gettext("Integers without bounds are binary, as in HiGHS and GLPK, though not in lp_solve: {names}."), bare
        )
        for name in bare:
            draft.columns[name].binary()
        return draft.reading(text)

    def _unstated_sense(self, text: str) -> str:
        if re.search(r"^\*SENSE: ?Max", text, re.M | re.I):
            self.draft.notes.append(
                gettext("The objective is maximised, as the comment *SENSE says. Most solvers ignore that comment.")
            )
            return "max"
        self.draft.notes.append(gettext("No sense is given, so the objective is minimised."))
        return "min"

    def _limits(self, name: str, relation: str) -> list[tuple[str, Rational | None]]:
        rhs, width = self.sides["RHS"].get(name, 0), self.sides["RANGES"].get(name)
        if width is None or rhs is None:
            return [(relation, rhs)]
        if not width:
            return [(EQUAL, rhs)]
        self.draft.notes.append(gettext("A constraint with two sides becomes two constraints."))
        size = max(width, -width)
        low = rhs - size if relation == AT_MOST or (relation == EQUAL and width < 0) else rhs
        return [(AT_LEAST, low), (AT_MOST, low + size)]


def _lines(text: str) -> Iterator[tuple[int, str]]:
    used = (
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip() and line.lstrip()[0] not in "*$"
    )
    for count, (number, line) in enumerate(used):
        if count > _MOST_LINES or len(line) > 2000:
            raise TooLarge("large-program", {"line": number})
        yield number, line


def _words(line: str, number: int) -> list[Token]:
    return [
        Token("WORD", match[0], number, match.start() + 1) for match in re.finditer(r"\S+", re.split(r"\s\$", line)[0])
    ]


def _fixed(line: str, number: int) -> _Record:
    comment = next((start for start, _ in _FIELDS[2::2] if line[start:].startswith("$")), 72)
    line = line[:comment]
    for at, letter in enumerate(line):
        if letter != " " and (letter == "\t" or not any(start <= at < end for start, end in _FIELDS)):
            raise unexpected(Token("WORD", letter, number, at + 1), "end-of-row")
    code, name, *rest = (Token("WORD", line[start:end].strip(), number, start + 1) for start, end in _FIELDS)
    while rest and not rest[-1].text:
        rest.pop()
    return _Record(code, name, rest)


def _free(section: str, words: list[Token]) -> _Record:
    """The name of a set of right sides or bounds may be left out, which the number of words shows."""
    blank = Token("WORD", "", words[0].line, words[0].column)
    code, words = (words[0], words[1:]) if section in ("ROWS", "BOUNDS") else (blank, words)
    nameless = (
        len(words) <= (2 if code.text.upper() in _VALUED else 1)
        if section == "BOUNDS"
        else section in ("RHS", "RANGES") and len(words) % 2 == 0
    )
    name, *rest = [blank, *words] if nameless or not words else words
    return _Record(code, name, rest)


def _number(token: Token) -> Rational:
    if "," in token.text or " " in token.text:
        raise unexpected(token, "number")
    return number_at(re.sub(r"(?<=[0-9.])[dD](?=[-+]?[0-9])", "e", token.text), token.where)
