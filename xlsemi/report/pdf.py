"""A report as a PDF file on A4."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from reportlab import platypus
from reportlab.lib.pagesizes import A4
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfgen.canvas import Canvas

from xlsemi.report.contents import Block, Items, Number, Picture, Report, Section, SignOff, Sum, Table, Verdict
from xlsemi.report.pdf_text import BOLD, PLAIN, Typesetter
from xlsemi.report.rendering import GREY, NAVY, PALE, PICTURE_WIDTH, TINTS, drawn

_MARGIN, _SMALL, _PADDING, _LONGEST_CELL = 40, 7.2, 4, 600
_WIDTH, _HEIGHT = (side - 2 * _MARGIN - 12 for side in A4)
_KEPT_WHOLE, _FEWEST_ROWS = 20, 4  # a table of up to so many rows is not split; a longer one leaves so many on a page
_NARROW = 0.5  # a table that needs under this share of the page's width is not stretched
_EVERYWHERE = (0, 0), (-1, -1)


class _Writer(Typesetter):
    def section(self, title: str, section: Section) -> list[Any]:
        """Return what makes up a section. Its title stays on a page with its beginning."""
        heading = self.text(title, 11.5, fontName=BOLD, textColor=NAVY, spaceBefore=8)
        opening = [heading, platypus.HRFlowable("100%", 1, color=NAVY, spaceAfter=4)]
        story: list[Any] = [platypus.PageBreak()] if section.begins_page else []
        for block in section.on_page():
            opening += self.block(block)
            if section.fills_one_page or isinstance(block, str):  # a paragraph stays with what follows it
                continue
            if isinstance(block, Table) and len(block.rows) > _KEPT_WHOLE:
                story += [platypus.CondPageBreak(150), *opening]
            else:
                first = len(opening) - (len(block) - 1) // 2 if isinstance(block, tuple) else len(opening)
                story += [platypus.KeepTogether(opening[:first]), *opening[first:]]
            opening = []
        return story + opening

    def block(self, block: Block) -> list[Any]:
        if isinstance(block, str):
            return [self.text(block, 8, spaceAfter=4)]
        if isinstance(block, Verdict):
            ground, ink = TINTS[block.word]
            lines = [self.text(f"Verdict: {block.word}", 14, fontName=BOLD, textColor=ink), self.text(block.text, 8)]
            return [platypus.Table([[lines]], ["100%"], style=[("BACKGROUND", (0, 0), (0, 0), ground)], spaceAfter=2)]
        if isinstance(block, Items):
            look = {"bulletText": "•", "leftIndent": 8, "bulletFontName": PLAIN, "bulletFontSize": _SMALL}
            items = [self.text(text, _SMALL, spaceAfter=1, **look) for text in block.texts]
            return [self._caption(block.caption), *items, platypus.Spacer(0, 5)]
        if isinstance(block, SignOff):
            hint = self.text(block.hint, 6, textColor=GREY)
            boxes = [[self.text(role, _SMALL, fontName=BOLD), hint] for role in block.roles]
            style = [("GRID", *_EVERYWHERE, 0.5, GREY), ("VALIGN", *_EVERYWHERE, "TOP")]
            return [platypus.Table([boxes], [f"{100 / len(boxes)}%"] * len(boxes), [40], style=style, spaceBefore=4)]
        if isinstance(block, Table):
            caption = [self._caption(block.caption)] if block.caption else []
            note = [self.text(block.note, _SMALL, textColor=GREY)] if block.note else []
            return [*caption, self._table(block), *note, platypus.Spacer(0, 6)]
        return [self._pictures(block[at : at + 2]) for at in range(0, len(block), 2)]

    def _caption(self, text: str) -> Any:
        return self.text(text, 8, fontName=BOLD, spaceBefore=3, spaceAfter=2)

    def _pictures(self, pair: Sequence[Picture]) -> Any:
        width, cells = _WIDTH / 2 - 4, []
        for picture in pair:
            height = width * picture.height / PICTURE_WIDTH
            image = platypus.Image(io.BytesIO(drawn(picture, "png")), width, height, mask=None)
            cells.append([image, self.text(picture.caption, _SMALL, textColor=GREY)])
        style = [("VALIGN", *_EVERYWHERE, "TOP"), *((f"{x}PADDING", *_EVERYWHERE, 2) for x in ("LEFT", "RIGHT"))]
        return platypus.Table([cells], [_WIDTH / 2] * len(cells), style=style, hAlign="LEFT")

    def _table(self, table: Table) -> Any:
        columns = list(zip(table.header, *table.rows, strict=True))
        on_right = [any(isinstance(cell, Number) for cell in column) for column in columns]
        style: list[Any] = [("BACKGROUND", (0, 0), (-1, 0), PALE), ("LINEBELOW", *_EVERYWHERE, 0.3, "#E5E7EB")]
        style += [(f"{side}PADDING", *_EVERYWHERE, 1.3) for side in ("TOP", "BOTTOM")]
        style += [(f"{side}PADDING", *_EVERYWHERE, _PADDING) for side in ("LEFT", "RIGHT")]
        rows: list[list[Any]] = []
        for down, row in enumerate((table.header, *table.rows)):
            rows.append([])
            font = BOLD if isinstance(row[0], Sum) else PLAIN
            for across, cell in enumerate(row):
                ground, ink = TINTS.get(cell, ("", "black")) if down else ("", NAVY)
                style += [("BACKGROUND", (across, down), (across, down), ground)] if ground else []
                look = {"textColor": ink, "alignment": 2 * on_right[across], "fontName": font}
                rows[-1].append(self.text(cell[:_LONGEST_CELL], _SMALL, **look))
        style.append(("VALIGN", *_EVERYWHERE, "TOP"))
        splits = (_FEWEST_ROWS + 1, -_FEWEST_ROWS) if len(rows) > _KEPT_WHOLE else None
        widths = [f"{100 * width / _WIDTH}%" for width in _widths(table)]  # as shares, for a page that is shrunk
        return platypus.Table(rows, widths, style=style, repeatRows=1, hAlign="LEFT", rowSplitRange=splits)


def _widths(table: Table) -> list[float]:
    """Return each column's width. It has room for its longest word, and shares the rest by how much it could use."""
    font = BOLD if any(isinstance(row[0], Sum) for row in table.rows) else PLAIN

    def widest(texts: Iterable[str], font: str) -> float:
        return float(max(pdfmetrics.stringWidth(text, font, _SMALL) for text in texts)) + 2 * _PADDING + 1

    least, wanted, natural = [], [], []
    for place, (title, *cells) in enumerate(zip(table.header, *table.rows, strict=True)):
        words = [word for cell in cells for word in cell.split(" ")] or [""]
        needed = min(max(widest(title.split(" "), PLAIN), widest(words, font)), _WIDTH / 3)
        in_one_line = widest(cells or [""], font)
        least.append(max(needed, min(in_one_line, _WIDTH / 4)) if place == 0 else needed)  # labels are read first
        wanted.append(max(in_one_line - least[-1], 0) + 0.2 * widest([title], PLAIN))
        natural.append(max(in_one_line, widest([title], PLAIN)) + 2 * _PADDING)
    if sum(natural) < _NARROW * _WIDTH:
        return natural
    spare, scale = max(_WIDTH - sum(least), 0), min(_WIDTH / sum(least), 1)
    return [scale * x + spare * more / sum(wanted) for x, more in zip(least, wanted, strict=True)]


class _Numbered(Canvas):  # type: ignore[misc]
    """Each page refers to a form with its number, which is only written once the count of pages is known."""

    def save(self) -> None:
        count = self.getPageNumber() - 1
        for page in range(1, count + 1):
            self.beginForm(f"number{page}")
            self.setFont(PLAIN, 7)
            self.setFillColor(GREY)
            self.drawRightString(_MARGIN + 6 + _WIDTH, 20, f"Page {page} of {count}")
            self.endForm()
        super().save()


def report_pdf(report: Report) -> tuple[bytes, list[str]]:
    """Return the file, and the warnings on any text that it cannot show."""
    writer, file = _Writer(), io.BytesIO()
    story = [
        writer.text(report.title, 16, fontName=BOLD, textColor=NAVY),
        writer.text(report.heading, 8, textColor=GREY),
    ]
    for title, section in report.on_pages():
        story += writer.section(title, section)
        if section.fills_one_page:
            story = [platypus.KeepInFrame(_WIDTH, _HEIGHT, story, mode="shrink")]

    def footer(canvas: Any, document: Any) -> None:
        line = writer.text(report.heading[:110], 7, textColor=GREY)
        line.wrap(_WIDTH - 60, _MARGIN)
        line.drawOn(canvas, _MARGIN + 6, 18)
        canvas.doForm(f"number{document.page}")

    margins = {f"{side}Margin": _MARGIN for side in ("left", "right", "top", "bottom")}
    document = platypus.SimpleDocTemplate(file, pagesize=A4, title=report.title, **margins)
    document.build(story, footer, footer, canvasmaker=_Numbered)
    return file.getvalue(), writer.notes
