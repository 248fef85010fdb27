"""A Word document with real tables. Fractions are Word's own equations, and figures are pictures."""

from collections.abc import Iterator, Sequence
from io import BytesIO
from typing import Any
from xml.sax.saxutils import escape

from app.boards.marks import LOOKS
from app.boards.model import Table
from app.boards.text import Text, joined
from app.exports import measures, pdf, printing
from app.exports.document import Document, Page
from app.exports.grid import Grid
from app.exports.numerals import Numerals
from app.exports.pens import COLOURS
from app.exports.printing import Box, meaning, runs
from solvers.steps import Cell

_NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'
)
_TEXT_WIDTH = 20 * measures.TEXT_WIDTH
"""Word counts in twentieths of a point."""
_ARROWS = {"east": "→", "west": "←", "north": "↑", "south": "↓"}
_ACCENT, _QUIET = (f'<w:color w:val="{COLOURS[name]}"/>' for name in ("accent", "quiet"))


def write(document: Document) -> bytes:
    import docx
    from docx.enum.text import WD_ALIGN_PARAGRAPH
    from docx.oxml import parse_xml
    from docx.shared import Mm, Pt, RGBColor

    file, writer = docx.Document(), _Writer(document.numerals)
    section, body = file.sections[0], file.element.body
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Mm(20)
    for name, size in (("Normal", 11), ("Heading 1", 16), ("Heading 2", 13)):
        style = file.styles[name]
        style.element.get_or_add_rPr()._remove_rFonts()
        style.font.name, style.font.size, style.font.color.rgb = "Times New Roman", Pt(size), RGBColor(0, 0, 0)
    file.styles["Normal"].paragraph_format.space_after = Pt(5)
    file.core_properties.title, file.core_properties.author, file.core_properties.comments = (
        document.title[:255],
        "",
        "",
    )

    def add(*elements: str) -> None:
        for element in list(parse_xml(f"<w:body {_NAMESPACES}>{''.join(elements)}</w:body>")):
            body.sectPr.addprevious(element)

    add(
        _paragraph(_run(document.title), '<w:pStyle w:val="Heading1"/>'),
        _paragraph(writer.words(document.subtitle, _ACCENT)),
    )
    pictures = iter(pdf.pictures([figure for page in document.pages for figure in page.figures], document.numerals))
    for page in document.pages:
        add(*writer.opening(page))
        shelf = file.add_paragraph() if page.figures else None
        for figure in page.figures:
            assert shelf
            width, height, shelf.alignment = *measures.figure_size(figure), WD_ALIGN_PARAGRAPH.CENTER
            width *= min(1, measures.TEXT_WIDTH / width, measures.TEXT_HEIGHT / height)
            picture: Any = shelf.add_run().add_picture(BytesIO(next(pictures)), width=Pt(width))
            picture._inline.docPr.set("descr", writer.plain(figure.description))
        add(*writer.closing(page))
    output = BytesIO()
    file.save(output)
    return output.getvalue()


def _run(text: str, look: str = "") -> str:
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>' if text else ""


def _paragraph(content: str, look: str = "") -> str:
    return f"<w:p><w:pPr>{look}</w:pPr>{content}</w:p>"


def _tight(content: str, side: str = "center") -> str:
    return _paragraph(
        content, f'<w:keepNext/><w:spacing w:after="0" w:line="240" w:lineRule="auto"/><w:jc w:val="{side}"/>'
    )


class _Writer:
    def __init__(self, numerals: Numerals) -> None:
        self.numerals = numerals

    def plain(self, text: Text) -> str:
        return "".join(f"{run.text}/{run.below}" if run.below else run.text for run in runs(text, self.numerals))

    def words(self, text: Text, look: str = "", stacked: bool = True) -> str:
        parts = []
        for kind, value, below in runs(text, self.numerals):
            if kind == "fraction" and stacked:
                num, den = (f"<m:r><m:t>{digits}</m:t></m:r>" for digits in (value, below))
                parts.append(f"<m:oMath><m:f><m:num>{num}</m:num><m:den>{den}</m:den></m:f></m:oMath>")
            else:
                raised = {"sub": '<w:vertAlign w:val="subscript"/>', "sup": '<w:vertAlign w:val="superscript"/>'}.get(
                    kind, ""
                )
                bold, rest = ("<w:b/>", look[6:]) if look.startswith("<w:b/>") else ("", look)
                parts.append(
                    _run(f"{value}/{below}" if below else value, bold + "<w:i/>" * (kind == "name") + rest + raised)
                )
        return "".join(parts)

    def opening(self, page: Page) -> Iterator[str]:
        board = page.board
        if page.heading:
            yield _paragraph(self.words(page.heading), '<w:pStyle w:val="Heading2"/>')
        kept = "<w:keepNext/>" * bool(board.tables or page.figures or board.systems)
        yield _paragraph(
            self.words(page.lead, "<w:b/>") + _run(" ") + self.words(board.text), kept + '<w:spacing w:before="120"/>'
        )
        for system in board.systems:
            yield _tight(self.words(system.title, _QUIET), "left")
            yield from (
                _paragraph(self.words(line), '<w:spacing w:after="20"/><w:ind w:left="560"/>')
                for line in printing.system_lines(system)
            )
        for table in board.tables:
            yield _tight(self.words(table.title, _QUIET))
            yield self.table(printing.boxes(table))
            yield _paragraph(self.words(_paths(table), _QUIET), '<w:spacing w:after="40"/><w:jc w:val="center"/>')

    def closing(self, page: Page) -> Iterator[str]:
        if lines := [*page.board.working, *printing.ledger_lines(page.board)]:
            yield _paragraph(self.words(joined(lines, ";   ")))
        if samples := printing.legend(page.legend):
            yield self.table([[box, Box(joined(["\xa0", text]))] for box, text in samples], [600, _TEXT_WIDTH - 600])
            yield _paragraph("")

    def table(self, rows: Sequence[Sequence[Box]], widths: Sequence[int] = ()) -> str:
        if not widths:
            wanted = [
                max(620, 260 + 115 * min(max(map(self._length, column)), 16)) for column in zip(*rows, strict=True)
            ]
            widths = [int(width * min(1, _TEXT_WIDTH / sum(wanted))) for width in wanted]
        size = f'<w:sz w:val="{max(8, min(21, min(widths) // 24))}"/>'
        margins = "".join(f'<w:{side} w:w="20" w:type="dxa"/>' for side in ("left", "right"))
        look = f'<w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:jc w:val="center"/>'
        look += f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar>'
        grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
        lines = ("".join(self._cell(box, width, size) for box, width in zip(row, widths, strict=True)) for row in rows)
        body = "".join(
            f'<w:tr><w:trPr><w:cantSplit/><w:trHeight w:val="{min(380, min(widths))}"/></w:trPr>{line}</w:tr>'
            for line in lines
        )
        return f"<w:tbl><w:tblPr>{look}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{body}</w:tbl>"

    def _length(self, box: Box) -> float:
        return measures.length(box, self.numerals) + 2 * ("circle" in box.shapes)

    def _cell(self, box: Box, width: int, size: str) -> str:
        sides = (
            f'<w:{side} w:val="single" w:sz="{12 if side in box.heavy else 4}" w:color="{COLOURS["quiet"]}"/>'
            for side in ("top", "left", "bottom", "right")
        )
        look = f'<w:tcW w:w="{width}" w:type="dxa"/>' + f"<w:tcBorders>{''.join(sides)}</w:tcBorders>" * box.ruled
        look += f'<w:shd w:val="clear" w:color="auto" w:fill="{COLOURS[box.fill]}"/>' if box.fill else ""
        corners = _run("   ").join(
            self.words(corner, f'{_QUIET}<w:sz w:val="14"/>', stacked=False) for corner in box.corners if corner
        )
        content = _tight(corners, "right") * bool(corners) + _tight(
            self._content(box, size), "left" if width > _TEXT_WIDTH // 2 else "center"
        )
        content += _tight(_run(course, _ACCENT + size)) if (course := _course(box)) else ""
        return f'<w:tc><w:tcPr>{look}<w:vAlign w:val="center"/></w:tcPr>{content}</w:tc>'

    def _content(self, box: Box, size: str) -> str:
        """A ring is shown by brackets."""
        accent = _ACCENT + size
        if not box.ruled:
            return _run(f"{box.signs} " * bool(box.signs), accent) + self.words(box.value, size)
        line = "thick" if "underline" in box.shapes else "dottedHeavy" if "dots" in box.shapes else ""
        frame = "single" if "box" in box.shapes else "dashed" if "dashed" in box.shapes else ""
        look = size + f'<w:u w:val="{line}" w:color="{COLOURS["accent"]}"/>' * bool(line)
        look += f'<w:bdr w:val="{frame}" w:sz="8" w:space="1" w:color="{COLOURS["accent"]}"/>' * bool(frame)
        value = self.words(box.value, look, stacked=not (line or frame)) + _run(
            "\u0305" * ("overline" in box.shapes), size
        )
        if "circle" in box.shapes:
            value = _run("(", accent) + (value or _run(" ")) + _run(")", accent)
        return value + _run(box.signs, accent)


def _course(box: Box) -> str:
    """Word cannot draw across cells. Under the number stand its sign, and the way on or the line through it."""
    if "circle" in box.shapes or box.apart:
        onward = [_ARROWS[stroke.side] for stroke in box.strokes if not stroke.arriving][: len(box.strokes) < 3]
        return " ".join(filter(None, [box.apart, *onward]))
    across, down = (
        {stroke.side for stroke in box.strokes} & {*pair} for pair in (("east", "west"), ("north", "south"))
    )
    return "┼" if across and down else "─" if across else "│" if down else ""


def _paths(table: Table) -> Text:
    paths = Grid(table).paths.items()
    return joined(
        (
            joined([meaning(look), joined((Cell(*place) for place in places), " → ")], ": ")
            for look, places in paths
            if LOOKS[look].path
        ),
        "; ",
    )
