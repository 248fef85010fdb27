"""Finds the messages in the source. `python -m tests.messages` brings the catalogues into line with it."""

import ast
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po
from jinja2 import Environment

from app.language import CATALOGUES, LANGUAGES

ROOT = Path(__file__).parent.parent
TRANSLATED = [code for code in LANGUAGES if code != "en"]
ARGUMENTS = {"say": 1, "later": 1, "gettext": 1, "say_count": 2, "ngettext": 2}


def in_source():
    """Every message, file by file: a string, or a singular and a plural."""
    found = []
    for path in sorted((ROOT / "app").rglob("*.py")):
        calls = [node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Call)]
        for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
            texts = call.args[: ARGUMENTS.get(getattr(call.func, "id", ""), 0)]
            if texts and all(isinstance(text, ast.Constant) for text in texts):
                found.append(texts[0].value if len(texts) == 1 else tuple(text.value for text in texts))
    jinja = Environment(extensions=["jinja2.ext.i18n"])
    for path in sorted((ROOT / "templates").rglob("*.html")):
        for _, _, texts in jinja.extract_translations(path.read_text("utf-8")):
            found.append(texts if isinstance(texts, str) else texts[0])
    return list(dict.fromkeys(found))


def catalogue(code):
    with (CATALOGUES / f"{code}.po").open("rb") as file:
        return read_po(file, locale=code)


def save(code, translations):
    """Write the source's messages with these translations, and nothing else."""
    header = "# Model-written translation. `python -m tests.messages` adds new messages and drops unused ones."
    new = _Unsigned(code, header_comment=header, fuzzy=False)
    for message in in_source():
        new.add(message, translations.get(message)).flags.clear()
    with (CATALOGUES / f"{code}.po").open("wb") as file:
        write_po(file, new, width=120)


class _Unsigned(Catalog):
    """A catalogue without the placeholder names, addresses and dates that Babel puts in the header."""

    @property
    def mime_headers(self):
        kept = ("Language", "Plural-Forms", "MIME-Version", "Content-Type", "Content-Transfer-Encoding")
        return [(name, value) for name, value in super().mime_headers if name in kept]


if __name__ == "__main__":
    for language in TRANSLATED:
        save(language, {message.id: message.string for message in catalogue(language)})
