"""A file or pasted text, whatever it holds, into a problem. The content decides; a name or a type only helps."""

import re

from app.language import gettext
from app.reading import programs, tables, word
from app.reading.decoding import decode, tidy_text
from app.reading.json_text import parse_json
from app.reading.readings import Ambiguous, Reading
from solvers.errors import InputError, TooLarge, excerpt
from solvers.registry import read_problem

LARGEST_FILE = 1024 * 1024

_JSON = re.compile(r'\s*(\{\s*["}]|\[\s*\{|\{\s*$|\[\s*\[\s*\[)')
_DOCUMENTS = {b"%PDF": "PDF", b"{\\rtf": "RTF"}
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"RIFF")
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table)", re.IGNORECASE)


def read_file(
    content: bytes | str,
    kind: str | None = None,
    name: str = "",
    encoding: str | None = None,
    choice: object = None,
) -> Reading:
    """The one reading, or that with the number `choice`, from 1. Several raise Ambiguous."""
    if len(content) > LARGEST_FILE:
        raise TooLarge("large-body")
    readings = _readings(content, kind, name.lower(), encoding)
    if kind not in (None, found := readings[0].problem.type):
        raise InputError("other-file-type", found=found, expected=kind)
    if choice is not None:
        if str(choice) not in map(str, range(1, len(readings) + 1)):
            raise InputError("no-such-reading", found=excerpt(choice), count=len(readings))
        return readings[int(str(choice)) - 1]
    if len(readings) > 1:
        raise Ambiguous(readings)
    return readings[0]


def _readings(content: bytes | str, kind: str | None, name: str, encoding: str | None) -> list[Reading]:
    if isinstance(content, str):
        return _read_text(tidy_text(content), kind, name)
    if content.startswith(b"PK\x03\x04"):
        if not word.is_word(content):
            return tables.read_workbook(content, kind)
        text, notes = word.text_of(content)
        text = tidy_text(text)
    else:
        _refuse_by_signature(content)
        text, notes = decode(content, encoding)
    return [reading.noting(*notes) for reading in _read_text(text, kind, name)]


def _refuse_by_signature(content: bytes) -> None:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("old-office")
    if content.startswith(_PICTURES):
        raise InputError("picture")
    if content.startswith((b"\x1f\x8b", b"Rar!", b"7z\xbc\xaf")):
        raise InputError("archive")
    for signature, document in _DOCUMENTS.items():
        if content.startswith(signature):
            raise InputError("document", found=document)


def _read_text(text: str, kind: str | None, name: str) -> list[Reading]:
    text = re.sub(r"^```\w*$", "", text, flags=re.MULTILINE)
    if not text.strip():
        raise InputError("empty-file")
    if tables.is_saved(text):
        return tables.read_text(text, kind)
    if _JSON.match(text) or (name.endswith(".json") and text.lstrip().startswith("{")):
        return [_read_json(text, kind)]
    if _MARKUP.match(text):
        raise InputError("document", found="HTML/XML")
    if kind == "lp" or programs.looks_like_program(text):
        try:
            return programs.read_text(text, name)
        except InputError:
            if kind not in tables.TYPES:
                raise
    return tables.read_text(text, kind)


def _read_json(text: str, kind: str | None) -> Reading:
    data = parse_json(text.encode("utf-8", "replace"))
    problem = read_problem({"type": kind} | data if kind and isinstance(data, dict) else data)
    unsaid = "sense" not in data and hasattr(problem, "sense")
    return Reading(problem, (gettext("No sense is given, so the objective is minimised."),) * unsaid)
