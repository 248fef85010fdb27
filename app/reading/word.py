"""The text of a Word document, as it would be typed: tables with tabs, and equations on one line."""

import zipfile
from io import BytesIO
from xml.etree.ElementTree import Element, fromstring

from app.language import gettext
from solvers.errors import InputError, TooLarge

BODY = "word/document.xml"
_MOST_BYTES = 4 * 1024 * 1024
_MOST_SPANNED = 64
_SIGNS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_UNSEEN = ("del", "moveFrom", "drawing", "pict", "AlternateContent")


def is_word(content: bytes) -> bool:
    try:
        return BODY in zipfile.ZipFile(BytesIO(content)).namelist()
    except Exception:  # The reader of workbooks says what is wrong with it.
        return False


def text_of(content: bytes) -> tuple[str, list[str]]:
    """The text, and notes on what was passed over."""
    try:
        archive = zipfile.ZipFile(BytesIO(content))
        if archive.getinfo(BODY).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("archive")
        with archive.open(BODY) as file:
            markup = file.read(_MOST_BYTES + 1)
        if len(markup) > _MOST_BYTES:
            raise TooLarge("document", found="Word")
        if "<!DOCTYPE" in (source := markup.decode("utf-8-sig")):
            raise InputError("document", found="Word")
        root = fromstring(source)
        tags, text = set(map(_tag, root.iter())), _text(root)
    except InputError:
        raise
    except Exception:  # A damaged or endlessly nested file can raise nearly anything.
        raise InputError("document", found="Word") from None
    if "object" in tags:
        raise InputError("old-equations")
    if not text.strip():
        raise InputError("document", found="Word")
    note = gettext("The document’s pictures and text boxes were passed over.")
    return text, [note] * bool(tags & {"drawing", "pict"})


def _tag(node: Element) -> str:
    return node.tag.rpartition("}")[2]


def _setting(node: Element, name: str, default: str = "") -> str:
    """One of those in the element's own properties."""
    found = (each for group in node if _tag(group).endswith("Pr") for each in group if _tag(each) == name)
    return next((next(iter(each.attrib.values()), "on") for each in found), default)


def _text(node: Element) -> str:
    tag = _tag(node)
    if tag == "t":
        return node.text or ""
    if tag == "sym":
        return chr(int(next(value for name, value in node.items() if name.endswith("char")), 16))
    if tag in _SIGNS or tag in _UNSEEN or tag.endswith("Pr"):
        return _SIGNS.get(tag, "")
    parts = [_text(child) for child in node if not _tag(child).endswith("Pr")]
    whole = "".join(parts)
    match tag:
        case "r":
            hidden, raised = _setting(node, "vanish") == "on", _setting(node, "vertAlign") == "superscript"
            return "" if hidden else "^" * (raised and bool(whole.strip())) + whole
        case "p":
            return whole + "\n"
        case "tc":
            return " ".join(whole.split()) + "\t" * min(int(_setting(node, "gridSpan", "1")), _MOST_SPANNED)
        case "tr":
            return "\t" * min(int(_setting(node, "gridBefore", "0")), _MOST_SPANNED) + whole.removesuffix("\t") + "\n"
        case "tbl":
            return f"\n{whole}\n"
    return _equation(node, parts)


def _equation(node: Element, parts: list[str]) -> str:
    """What has no plain spelling keeps a sign that the readers refuse, so that it is never passed over."""
    match _tag(node):
        case "f":
            return "/".join(part if part.strip().isalnum() else f"({part})" for part in parts)
        case "sSup" | "sSubSup":
            return f"{''.join(parts[:-1])}^{parts[-1]}"
        case "eqArr" | "m" | "oMathPara":
            return "\n".join(part.replace("&", "") for part in parts)
        case "mr":
            return " ".join(parts)
        case "d":
            inner = ", ".join(parts)
            return inner if "\n" in inner else _setting(node, "begChr", "(") + inner + _setting(node, "endChr", ")")
        case "nary" | "rad":
            return ("√" if _tag(node) == "rad" else "Σ") + "".join(parts)
    return "".join(parts)
