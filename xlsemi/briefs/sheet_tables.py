"""Input tables on a sheet. One grows when rows are typed under its block, and some when columns are typed beside it."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import takewhile
from typing import Any

from xlsemi.books.book import Book
from xlsemi.books.cells import LAST_COLUMN, LAST_ROW, Area, Grid, Rows
from xlsemi.books.stamp import Watched
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import InputError
from xlsemi.core.reading.tables.given import MOST_COLUMNS, most_lines
from xlsemi.core.reading.tables.titles import Titles
from xlsemi.core.reading.values import Entry, is_blank, looks_numeric

GAP = 3
"""So many empty rows end a table."""
_PAGE = 40
_REACH, _REACH_OF_LONG = 100, 1000
"""So many rows under a table are looked at."""
_ROWS_OF_HELP = 6
_BANNER = re.compile(r".+  \(\w+\)")


def _is_empty(row: Iterable[Any]) -> bool:
    return all(map(is_blank, row))


def _is_banner(row: list[Any]) -> bool:
    """That of the next table."""
    return isinstance(row[0], str) and bool(_BANNER.fullmatch(row[0])) and _is_empty(row[1:])


def _has_our_banner(book: Book, quantity: Quantity, area: Area) -> bool:
    """Say whether a table stands where we put it. On a sheet of the user's own, anything may lie under it."""
    height = min(_ROWS_OF_HELP, area.row - 1)
    above = book.read(area.at(-height, 0, height)) if height else []
    return any(str(text).endswith(f"  ({quantity.name})") for (text,) in above)


def _block_of(book: Book, quantity: Quantity, named: Area) -> Area:
    """Return the least that a table covers. A name over whole rows or columns says nothing of its size."""
    height = named.height if named.height <= most_lines(quantity) else _PAGE
    width = named.width if named.width <= MOST_COLUMNS else _PAGE
    if quantity.grows_sideways:
        looked_at = 3 if quantity.is_matrix else height
        beside = book.read(named.at(0, 0, looked_at, min(MOST_COLUMNS + 1, LAST_COLUMN - named.column)))
        width = max([width, *(place for row in beside for place, x in enumerate(row, 1) if not is_blank(x))])
    return named.sized(height, width)


@dataclass
class SheetTable:
    quantity: Quantity
    area: Area
    """Its defined name's block, and what has been typed past it."""
    rows: Rows
    under: Rows = ()
    """The rows that follow, down to the next table or as far as is looked."""

    @classmethod
    def read(cls, book: Book, quantity: Quantity, area: Area) -> "SheetTable":
        area = _block_of(book, quantity, area)
        reach = _REACH_OF_LONG if quantity.is_long else _REACH
        rows: list[list[Any]] = []
        end = down = area.height
        while True:
            if len(rows) < end + GAP + 1:
                wanted = min(max(end, 2 * len(rows)) + reach, LAST_ROW - area.row)
                rows += book.read(area.at(len(rows), 0, wanted - len(rows), area.width))
            if down >= min(end + GAP, len(rows)) or down > most_lines(quantity) or _is_banner(rows[down]):
                break
            down += 1
            if not _is_empty(rows[down - 1]):
                end = down
        under = list(takewhile(lambda row: not _is_banner(row), rows[end : end + reach]))
        table = cls(quantity, area.sized(end, area.width), rows[:end], under)
        if _has_our_banner(book, quantity, area):
            table._refuse_rows_far_under()
        return table

    def _refuse_rows_far_under(self) -> None:
        """Refuse what looks like a row of the table but lies past its end. It may be meant, or put aside."""
        if self.area.height > most_lines(self.quantity):  # the reading of the rows refuses that
            return
        for down, row in enumerate(self.under, self.area.height):
            if sum(map(looks_numeric, row)) > 1:
                raise InputError(
                    f"The row at {self.area.at(down)} lies under the table {self.quantity.name}, which {GAP} empty "
                    "rows end. Move it up into the table, or off to another sheet."
                )

    def entry(self) -> Entry:
        return Entry(self.quantity.name, self.rows, str(self.area), cell=Grid.of(self.rows, self.area).where)

    def watched(self) -> Watched:
        """Return the table, with the cells into which it may grow."""
        room = self.area.sized(self.area.height + len(self.under), self.area.width + self.quantity.grows_sideways)
        filled = sum(content is not None for row in (*self.rows, *self.under) for content in row)
        return Watched(tables={self.area: self.rows}, counts={room: filled})

    def notes(self) -> list[str]:
        """Return a note if a number under the table is not read."""
        for down, row in enumerate(self.under, self.area.height):
            for across, content in enumerate(row):
                if isinstance(content, float):
                    cell, name = self.area.at(down, across), self.quantity.name
                    return [f"The number at {cell} was not read: {GAP} empty rows end the table {name}."]
        return []

    def lacks(self, rows: Iterable[Mapping[str, Any]]) -> str:
        """A column that the rows need, and that the block of an older format has no room for."""
        newer = () if self.quantity.is_matrix else self.quantity.columns[self.area.width :]
        return next((x.name for row in rows for x in newer if row[x.name] != x.default), "")

    def write(self, book: Book, rows: list[Mapping[str, Any]]) -> None:
        """In our own columns and units. The header is renewed, unless it already says so."""
        header, columns = list(self.rows[0]), self.quantity.columns[: self.area.width]
        if self.quantity.is_matrix:
            grid = _matrix(rows)
        else:
            own, titles = [column_title(column) for column in columns], Titles(columns)
            is_same = list(map(titles.parse, header[: len(own)])) == list(map(titles.parse, own))
            grid = [header if is_same else own, *([row[column.name] for column in columns] for row in rows)]
        area = self.area.sized(max(self.area.height, len(grid)), max(self.area.width, len(grid[0])))
        if area != self.area:
            cells = (x for row in book.read(area) for x in row)
            if any(x is not None and not self.area.holds(*at) for at, x in zip(area.positions(), cells, strict=True)):
                raise InputError(
                    f"There is no room for the {len(grid) - 1:,} rows of {self.quantity.name} at {self.area}. "
                    "Insert rows in it first, or run xlsemi upgrade."
                )
        book.fill(area, grid, self.quantity.name)
        if rows and self.quantity.own_sheet:
            book.reveal(area.sheet)
        self.under = self.under[area.height - self.area.height :] or [[None]] * GAP
        self.area, self.rows = area, [[float(x) if type(x) is int else x for x in row] for row in grid]


def column_title(quantity: Quantity) -> str:
    return quantity.label + ("" if quantity.unit == "-" else f" ({quantity.unit})")


def _matrix(rows: list[Mapping[str, Any]]) -> list[list[Any]]:
    kinds, shares = {row.get("by", "tp") for row in rows} or {"tp"}, dict[tuple[float, float], float]()
    if len(kinds) > 1:
        raise InputError("A scatter diagram on a sheet has one kind of period, and this one has several.")
    for row in rows:
        shares[row["hs"], row["tp"]] = shares.get((row["hs"], row["tp"]), 0.0) + row["share"]
    heights, periods = (sorted({key[axis] for key in shares}) for axis in (0, 1))
    return [[f"Hs \\ {kinds.pop().title()}", *periods], *([y, *(shares.get((y, x)) for x in periods)] for y in heights)]
