"""The LINDO format: line ends mean nothing, and declarations come after END."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from app.language import gettext
from app.reading.programs import algebra
from app.reading.programs.draft import Draft
from app.reading.programs.tokens import DECIMAL, RELATION, Scanner, Token, number_at, unexpected
from app.reading.readings import Reading
from solvers.programs import AT_LEAST, AT_MOST

_WHOLE = r"(?![\w.)])"
_SCANNER = Scanner(
    {
        "_SKIP": "!.*",
        "TITLE": r"^[ \t]*title\b[^!\n]*",
        "MAX": r"max(?:imi[sz]e)?" + _WHOLE,
        "MIN": r"min(?:imi[sz]e)?" + _WHOLE,
        "ROWS": r"(?:subject\s+to|such\s+that|s\.t\.?|st)" + _WHOLE,
        "END": "end" + _WHOLE,
        "NO_QUADRATIC": r"\^|qcp\b",
        "LABEL": r"\w[\w.]{0,40}[ \t]*\)",
        "NUMBER": DECIMAL + r"(?:e[-+][0-9]{2,3}(?!\w))?",
        "NAME": r"[a-z][\w.]{0,255}",
        "RELATION": RELATION,
        "SIGN": "[-+]",
    }
)
_DECLARATIONS = ("FREE", "GIN", "INT", "INTE", "INTEGER", "SLB", "SUB")


def read(text: str) -> list[Reading]:
    draft = Draft(gettext("The text is read in the LINDO format."))
    tokens, spellings = [], dict[str, str]()
    for token in _SCANNER.tokens(text):
        if token.kind == "TITLE":
            draft.title = token.text.strip()[5:].strip()
        elif token.kind == "NAME":
            tokens.append(replace(token, text=spellings.setdefault(token.text.upper(), token.text)))
        elif token.kind != "NEWLINE":
            tokens.append(token)
    kinds = [token.kind for token in tokens]
    if not tokens or kinds[0] not in ("MAX", "MIN"):
        raise unexpected(tokens[0] if tokens else Token("STOP", "", 1, 1), "objective")
    end = kinds.index("END") if "END" in kinds else len(tokens)
    start = kinds.index("ROWS") if "ROWS" in kinds[:end] else end
    draft.sense = kinds[0].lower()
    draft.set_objective(algebra.expression(tokens[1 + (kinds[1:2] == ["LABEL"]) : start], tokens[0]))
    for name, row in _rows(tokens[start + 1 : end]):
        draft.add_chain(name, algebra.constraint(row, tokens[start]))
    _declare(draft, tokens[end + 1 :])
    return [draft.reading()]


def _rows(tokens: list[Token]) -> Iterator[tuple[str, list[Token]]]:
    """A row ends with the number after its relation."""
    name, row, related, last_line = "", list[Token](), False, 0
    for token in tokens:
        if token.kind == "LABEL" and not row and not name:
            name = token.text[:-1].strip()
            continue
        if related and token.kind not in ("SIGN", "NUMBER"):
            raise unexpected(token, "number")
        if row and not name and token.kind == "SIGN" and last_line == row[0].line == row[-1].line < token.line:
            raise unexpected(row[0], "end-of-row")  # "X < 2 Y" was meant as one row, which LINDO does not allow.
        row.append(token)
        related |= token.kind == "RELATION"
        if related and token.kind == "NUMBER":
            yield "" if name.isdigit() else name, row
            name, row, related, last_line = "", [], False, token.line
    if row:
        yield name, row


def _declare(draft: Draft, tokens: list[Token]) -> None:
    word: Token | None = None
    for is_word, group in groupby(tokens, lambda token: token.text.upper() in _DECLARATIONS):
        found = list(group)
        if is_word and len(found) == 1:
            word = found[0]
        elif word is None or is_word:
            raise unexpected(found[-1] if is_word else found[0], "variable" if is_word else "declaration")
        else:
            _apply(draft, word.text.upper(), found)
            word = None
    if word:
        raise unexpected(algebra.stop(word), "variable")


def _apply(draft: Draft, word: str, tokens: list[Token]) -> None:
    """A number in place of the name stands for that many variables from the first."""
    first, rest = tokens[0], tokens[1:]
    if first.kind != "NAME" and not (first.text.isdecimal() and word not in ("SLB", "SUB")):
        raise unexpected(first, "variable")
    names = [first.text] if first.kind == "NAME" else list(draft.columns)[: int(first.text[:4])]
    if word in ("SLB", "SUB"):
        if [token.kind for token in rest] not in (["NUMBER"], ["SIGN", "NUMBER"]):
            raise unexpected(rest[0] if rest else algebra.stop(first), "number")
        value = number_at("".join(token.text for token in rest), rest[0].where)
        draft.known(first.text, first.where).bound(AT_LEAST if word == "SLB" else AT_MOST, value)
        return
    if rest:
        raise unexpected(rest[0], "declaration")
    for column in (draft.known(name, first.where) for name in names):
        if word == "FREE":
            column.free()
        elif word == "GIN":
            column.integer = True
        else:
            column.binary()
            draft.notes.append(gettext("In LINDO, INT makes a variable binary; GIN makes it any integer."))
