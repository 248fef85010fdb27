"""Linear and integer programs from text. The languages are told apart by content."""

import re
from collections.abc import Callable

from app.reading.programs import cplex, lindo, lp_solve, mps, notation, textbook
from app.reading.programs.tokens import Unsupported
from app.reading.readings import Reading
from solvers.errors import InputError, TooLarge

Reader = Callable[[str], list[Reading]]

_SAMPLE = 200_000
_INEQUALITY = re.compile(
    r"[^\W\d][\w\])}]{0,40}(?: [0-9]{1,2})?[ \t]{0,40}(?:<=|>=|=<|[≤≥⩽⩾]|\\[lg]e|[<>]=?[ \t]*[-+]?[0-9])"
)
_SUM = re.compile(r"[^\W\d][\w\])}]{0,40}[ \t]{0,9}[-+][ \t]{0,9}[0-9.,/* ]{0,40}[^\W\d]")


def _has(pattern: str, text: str) -> bool:
    return bool(re.search(pattern, text, re.IGNORECASE | re.MULTILINE))


def looks_like_program(text: str) -> bool:
    sample = notation.plain_signs(text[:_SAMPLE])
    if mps.is_mps(text) or _INEQUALITY.search(sample):
        return True
    aimed = _has(rf"\b(?:{notation.SENSE})", sample)
    return aimed and (
        _has(r"^[ \t]*(subject to|s\.t\.|st$|end$|(max|min)\w*:.*;)", sample)
        or (bool(_SUM.search(sample)) and _has("[=+]", sample))
    )


def read_text(text: str, name: str) -> list[Reading]:
    """The likeliest language that can read the text. If none can, the error is the likeliest one's."""
    errors = []
    for read in _readers(text, name):
        try:
            return read(text)
        except (Unsupported, TooLarge):
            raise
        except InputError as error:
            errors.append(error)
    raise errors[0]


def _readers(text: str, name: str) -> list[Reader]:
    if mps.is_mps(text):
        return [mps.read]
    bare = re.sub(
        r"/\*(?s:.*?)(?:\*/|\Z)|//.*|^[ \t]*[\\!](?![a-z]+[{ ]?(?<=begin\{)).*", "", text, flags=re.MULTILINE
    ).strip()
    if bare.isascii() and ";" in bare and not _has(r"subject to|\bs\.t\.", bare):
        first = bare.partition(";")[0]
        aimed = re.match(r"(max|min)\w*\s*:", first, re.IGNORECASE)
        if not re.search("[<>=]", first) and (aimed or not _has(rf"\b(?:{notation.SENSE})", bare)):
            return [lp_solve.read, textbook.read] if aimed else [lp_solve.read]
    start = re.match(r"(?:title\b.*\s+)?(?:max|min)(?:imi[sz]e|imum)?(?=\s)(.*)", bare, re.IGNORECASE)
    if not start:
        return [textbook.read]
    ended = _has(r"(?<!\S)end(?![^\s!\\])(?![ \t]*:)", bare)
    sections = _has(
        r"^[ \t]*(bounds?|gen|generals?|integers?|bin|binary|binaries|semi-continuous|semis?|sos)[ \t]*$", bare
    )
    declared = _has(r"\bend\s+(!.*\s+)*(free|gin|int\w*|slb|sub|title|qcp)\b", bare)
    marked = _has(r"^[ \t]*(!|\w+\))", text) or name.endswith((".ltx", ".lnd"))
    if declared or (
        not sections and ":" not in re.sub("!.*", "", bare) and (ended or marked) and (start[1].strip() or marked)
    ):
        return (
            [lindo.read]
            if declared
            else [lindo.read, cplex.read, textbook.read]
            if ended
            else [textbook.read, lindo.read]
        )
    if ended or sections or name.endswith(".lp") or _has(r"^[ \t]*\\[ *]", text):
        return [cplex.read, lindo.read, textbook.read]
    return [textbook.read, cplex.read]
