"""One worksheet's XML: read cells from it, and splice changes in without touching any other byte."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from xlsemi.books.cells import Area, Formula, column_letters, column_number
from xlsemi.books.closed.filters import without_filter
from xlsemi.books.closed.xmltext import PREFIX, attributes, decode, encode, rich_text


def _element(name: bytes) -> re.Pattern[bytes]:
    """Matches one element; the groups are its attributes and its content."""
    return re.compile(rb"<%s%s(?=[\s/>])([^>]*?)(?:/>|>(.*?)</%s%s>)" % (PREFIX, name, PREFIX, name), re.S)


_CELL, _FORMULA, _VALUE, _COLUMN = (_element(name) for name in (b"c", b"f", b"v", b"col"))
_ROW_TAG = re.compile(rb"<%srow(?=[\s/>])([^>]*)>" % PREFIX)
_ROW_NUMBER = re.compile(rb"""\sr\s*=\s*["'](\d+)""")
_DATA_TAG = re.compile(rb"<(%s)sheetData\s*(/?)>" % PREFIX)
FORMULA_TAG = re.compile(rb"[<:]f[\s/>]")


class ErrorValue(str):
    """An error such as #DIV/0!, as opposed to text that reads the same."""


@dataclass(frozen=True)
class Cell:
    xml: bytes
    tag: dict[str, str]
    body: bytes

    @property
    def formula(self) -> tuple[str, dict[str, str]] | None:
        match = _FORMULA.search(self.body)
        return (decode(match[2] or b""), attributes(match[1])) if match else None

    @property
    def stored(self) -> str | None:
        """The stored value as text: a number, a string, or a place among the shared strings."""
        if self.tag.get("t") == "inlineStr":
            return rich_text(self.body)
        match = _VALUE.search(self.body)
        if not match or not (match[2] or self.tag.get("t") == "str"):
            return None
        return decode(match[2] or b"")


_NO_CELL = Cell(b"", {}, b"")


class Worksheet:
    """Raises ValueError on XML that is not a worksheet's."""

    def __init__(self, xml: bytes) -> None:
        data = _DATA_TAG.search(xml)
        if not data:
            raise ValueError("no sheetData")
        self._prefix = prefix = data[1]
        closing = b"</%ssheetData>" % prefix
        if data[2]:
            xml = xml[: data.start()] + b"<%ssheetData>" % prefix + closing + xml[data.end() :]
        self.xml = xml
        self._start, self._end = data.start(), xml.rindex(closing)
        if not xml.rstrip().endswith(b"worksheet>"):
            raise ValueError("cut short")
        self._rows: dict[int, dict[int, Cell]] = {}
        self._changed: set[int] = set()
        self._was_filtered = False

    def clear_filter(self) -> None:
        """Show the rows that a filter hides."""
        xml = without_filter(self.xml, self._end)
        if xml is not self.xml:
            cleared = Worksheet(xml)
            self.xml, self._start, self._end, self._spans = xml, cleared._start, cleared._end, cleared._spans
            self._was_filtered = True

    @cached_property
    def _spans(self) -> dict[int, tuple[int, int]]:
        starts, number = {}, 0
        for match in _ROW_TAG.finditer(self.xml, self._start, self._end):
            given = _ROW_NUMBER.search(match[1])
            number = int(given[1]) if given else number + 1
            starts[number] = match.start()
        ends = [*list(starts.values())[1:], self._end]
        return {row: (start, end) for (row, start), end in zip(starts.items(), ends, strict=False)}

    def row_numbers(self) -> list[int]:
        return sorted({*self._spans, *self._changed})

    def row(self, number: int) -> dict[int, Cell]:
        if number not in self._rows:
            cells, column = {}, 0
            for match in _CELL.finditer(self.xml, *self._spans.get(number, (0, 0))):
                tag = attributes(match[1])
                column = column_number(tag["r"].rstrip("0123456789")) if "r" in tag else column + 1
                cells[column] = Cell(match[0], tag, match[2] or b"")
            self._rows[number] = cells
        return self._rows[number]

    def cell(self, row: int, column: int) -> Cell:
        return self.row(row).get(column, _NO_CELL)

    def formulas(self) -> Iterator[tuple[int, int, str, dict[str, str]]]:
        """Row, column, text and attributes of each formula."""
        for number in self.row_numbers():
            if number in self._changed or FORMULA_TAG.search(self.xml, *self._spans[number]):
                for column, cell in self.row(number).items():
                    if formula := cell.formula:
                        yield number, column, *formula

    @cached_property
    def is_protected(self) -> bool:
        match = _element(b"sheetProtection").search(self.xml, self._end)
        return match is not None and attributes(match[1]).get("sheet") in ("1", "true")

    @cached_property
    def _column_styles(self) -> list[dict[str, str]]:
        return [attributes(match[1]) for match in _COLUMN.finditer(self.xml, 0, self._start)]

    def style(self, row: int, column: int) -> str:
        """The cell's style; for a cell that does not exist yet, its row's or its column's."""
        if (cell := self.cell(row, column)) is not _NO_CELL:
            return cell.tag.get("s", "0")
        if row in self._spans and (opening := _ROW_TAG.match(self.xml, self._spans[row][0])):
            tag = attributes(opening[1])
            if tag.get("customFormat") in ("1", "true"):
                return tag.get("s", "0")
        styles = (c.get("style", "0") for c in self._column_styles if int(c["min"]) <= column <= int(c["max"]))
        return next(styles, "0")

    def set_content(self, row: int, column: int, value: Any) -> None:
        """Put a value or a formula in the cell, which keeps its style."""
        if value in (None, "") and not self.cell(row, column).body:
            return
        tag = {"r": f"{column_letters(column)}{row}", "s": self.style(row, column)}
        if isinstance(value, Formula):
            self._replace(row, column, tag, self._wrap(b"f", encode(value.text)))
        elif isinstance(value, str) and value:
            run = b'<%st xml:space="preserve">%s</%st>' % (self._prefix, encode(value[:32767]), self._prefix)
            self._replace(row, column, tag | {"t": "inlineStr"}, self._wrap(b"is", run))
        else:
            self._store(row, column, tag, b"", None if value == "" else value)

    def set_stored(self, row: int, column: int, value: Any) -> None:
        """Change the value that is stored for a formula, or for a cell of its array. None drops it."""
        cell = self.cell(row, column)
        tag = {"r": f"{column_letters(column)}{row}", "s": self.style(row, column)}
        tag |= {name: text for name, text in cell.tag.items() if name not in ("t", "vm")}
        formula = _FORMULA.search(cell.body)
        self._store(row, column, tag, formula[0] if formula else b"", value)

    def set_formula(self, row: int, column: int, text: str, array: Area | None = None) -> None:
        """Give the cell a formula of its own, or one over `array`. Its stored value stays."""
        cell = self.cell(row, column)
        kind = b' t="array" ref="%s"' % array.local().encode() if array else b""
        body = self._wrap(b"f", encode(text), kind) + _FORMULA.sub(b"", cell.body)
        self._replace(row, column, {"r": f"{column_letters(column)}{row}"} | cell.tag, body)

    def _store(self, row: int, column: int, tag: dict[str, str], body: bytes, value: Any) -> None:
        if isinstance(value, bool):
            tag["t"], body = "b", body + self._wrap(b"v", b"%d" % value)
        elif isinstance(value, str):
            tag["t"] = "e" if isinstance(value, ErrorValue) else "str"
            body += self._wrap(b"v", encode(value))
        elif value is not None:
            body += self._wrap(b"v", repr(float(value)).removesuffix(".0").encode())
        self._replace(row, column, tag, body)

    def _wrap(self, name: bytes, body: bytes, tag: bytes = b"") -> bytes:
        return b"<%s%s%s>%s</%s%s>" % (self._prefix, name, tag, body, self._prefix, name)

    def _replace(self, row: int, column: int, tag: dict[str, str], body: bytes) -> None:
        self.row(row)[column] = self._built(tag, body)
        self._changed.add(row)

    def _built(self, tag: dict[str, str], body: bytes) -> Cell:
        listed = b"".join(b' %s="%s"' % (name.encode(), encode(text)) for name, text in tag.items())
        return Cell(self._wrap(b"c", body, listed), tag, body)

    @property
    def is_changed(self) -> bool:
        return bool(self._changed) or self._was_filtered

    def to_bytes(self) -> bytes:
        pieces, done = [self._with_wider_dimension(self.xml[: self._start])], self._start
        existing = iter(self._spans.items())
        following = next(existing, None)
        for number in sorted(self._changed):
            while following and following[0] < number:
                following = next(existing, None)
            here = following[1][0] if following else self._end
            start, end = self._spans.get(number, (here, here))
            pieces += [self.xml[done:start], self._row_xml(number)]
            done = end
        return b"".join([*pieces, self.xml[done:]])

    def _row_xml(self, number: int) -> bytes:
        opening = _ROW_TAG.match(self.xml, self._spans[number][0]) if number in self._spans else None
        # `spans` is only a hint, and a new cell may lie outside it.
        kept = re.sub(rb"""\s(r|spans)\s*=\s*["'][^"']*["']|/$""", b"", opening[1]) if opening else b""
        cells = (
            cell if "r" in cell.tag else self._built({"r": f"{column_letters(column)}{number}"} | cell.tag, cell.body)
            for column, cell in sorted(self._rows[number].items())
        )
        return self._wrap(b"row", b"".join(cell.xml for cell in cells), b' r="%d"%s' % (number, kept))

    def _with_wider_dimension(self, head: bytes) -> bytes:
        """Streaming readers, such as pandas', stop where the sheet says that it ends."""
        match = re.search(rb'dimension ref="([^"]*)"', head)
        old = Area.parse(match[1].decode()) if match else None
        if not match or not old or not self._changed:
            return head
        bottom = max(old.row + old.height - 1, *self._changed)
        right = max(old.column + old.width - 1, *(max(self._rows[row]) for row in self._changed))
        new = replace(old, height=bottom - old.row + 1, width=right - old.column + 1)
        return head[: match.start(1)] + new.local().encode() + head[match.end(1) :]
