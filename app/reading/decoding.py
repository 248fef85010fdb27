"""Bytes into text: by a byte-order mark, the pattern of NULs, strict UTF-8, and then the likeliest letters."""

import codecs
import re
import unicodedata
from collections import Counter
from math import log

from app.language import gettext
from solvers.errors import InputError

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "windows-1251": "Windows-1251",
    "windows-1252": "Windows-1252",
    "cp866": "CP866",
    "koi8-r": "KOI8-R",
}
_CODE_PAGES = ("windows-1251", "windows-1252", "cp866", "koi8-r")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 20_000
_RUSSIAN_BY_FREQUENCY = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё"
_LETTER_SCORES = {letter: log(12 / (rank + 3)) + 1 for rank, letter in enumerate(_RUSSIAN_BY_FREQUENCY)}
_EXPECTED = re.compile("запас|спрос|потреб|постав|склад|завод|работ|задач|цел|при|итог|стоим|пункт|^[мхабв]$")
_WORD = re.compile(r"(?:[A-Za-z]|[^\x00-\x7f])+")
_PUNCTUATION = "\xa0–—«»“”’№€£×·°…"
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\xad\x1a"))
_SYMBOL_FONT = str.maketrans("\uf0a3\uf0b3\uf0ae\uf02d\uf0d7\uf0b4\uf0a5\uf0ce", "≤≥→-·×∞∈") | {
    0xF000 + ord(sign): ord(sign) for sign in " ()+,./0123456789:;<=>"
}
"""Word keeps signs of the Symbol font as private characters, in its files and in what is copied from them."""


def decode(content: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, with plain line ends, and a note if its code page had to be guessed."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    name, notes = marked or (_wide(content) if encoding in (None, "utf-16") else None) or encoding, []
    if name is None:
        name = "utf-8" if _is_utf8(content) else max(_CODE_PAGES, key=lambda page: _likelihood(content, page))
        if name != "utf-8":
            note = gettext("The text is taken to be in {encoding}. If its letters look wrong, name the encoding.")
            notes.append(note.format(encoding=ENCODINGS[name]))
    try:
        return tidy_text(content.decode(name)), notes
    except UnicodeDecodeError as error:
        tidy_text(content.decode(name, "ignore"))
        where = {"line": content.count(b"\n", 0, error.start) + 1}
        raise InputError("bad-encoding", where, encoding=ENCODINGS.get(name, name.upper())) from None


def tidy_text(text: str) -> str:
    text = re.sub("\r*\n|[\r\v\f\x85\u2028\u2029]", "\n", re.sub("\r+", "\r", text))
    text = text.translate(_INVISIBLE | _SYMBOL_FONT).rstrip("\0")
    if re.search("[\x00-\x08\x0e-\x1f]", text):
        raise InputError("binary-file")
    return unicodedata.normalize("NFC", text)


def _wide(content: bytes) -> str | None:
    """UTF-16 without its mark: digits and spaces leave a NUL in every other byte."""
    even, odd = content[:_SAMPLE:2].count(0), content[1:_SAMPLE:2].count(0)
    if max(even, odd) * 12 <= min(len(content), _SAMPLE) or min(even, odd) * 4 > max(even, odd):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _is_utf8(content: bytes) -> bool:
    return content.decode("utf-8", "ignore").encode() == content


def _likelihood(content: bytes, page: str) -> float:
    telling = b" ".join(re.findall(rb"[A-Za-z\x80-\xff]+", content))
    words = Counter(
        _WORD.findall(b" ".join(w for w in telling.split() if not w.isascii())[:_SAMPLE].decode(page, "replace"))
    )
    return sum(_word_score(word) * min(count, 3) for word, count in words.items())


def _word_score(word: str) -> float:
    if marks := sum(letter in _PUNCTUATION for letter in word):
        parts = re.split(f"[{_PUNCTUATION}]", word)
        inside = sum(map(bool, parts)) - 1
        return 4 * marks - 5 * max(inside, 0) + sum(_word_score(part) for part in parts if not part.isascii())
    foreign = [letter for letter in word.lower() if not letter.isascii()]
    odd_case = 4 * (not (word.islower() or word.isupper() or word.istitle()))
    if all(letter in _LETTER_SCORES for letter in foreign):
        if len(foreign) < len(word):
            return -2 * len(foreign)
        expected = 3 * len(word) * bool(_EXPECTED.search(word.lower()))
        return sum(map(_LETTER_SCORES.__getitem__, foreign)) + expected - odd_case
    accented = all(letter.isalpha() and letter < "ſ" for letter in foreign)
    return (2 if accented and 2 * len(foreign) <= len(word) else -3) * len(foreign) - odd_case
