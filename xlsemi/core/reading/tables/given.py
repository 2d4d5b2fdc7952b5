"""A table's cells as they were given: as text, a block of cells, records or a DataFrame."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import islice
from typing import Any

from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import InputError, located, quoted
from xlsemi.core.reading.headers import Line, filled_lines
from xlsemi.core.reading.values import Entry, Unreadable, means_nothing, read_value

MOST_COLUMNS = 256
TOTAL = re.compile(r"\b(sub|grand|del)?[ -]?(total[set]?|sum(me|ma)?|gesamt|totaal)\b|Σ", re.I)
_DECIMALS = {mark: re.compile(rf"\s*[-+]?\d+\{mark}(\d{{1,2}}|\d{{4,}})\b(?![.,])") for mark in ".,"}
_IN_THOUSANDS = re.compile(r"\s*[-+]?[1-9]\d{0,2}(,\d{3})+\s*")
_IN_BRACKETS = re.compile(r"\s*\((\d[\d., ]*)\)\s*")


class TableRow(dict[str, Any]):
    where = ""
    """Its first cell, for messages."""


def refusal_of(table: str, row: Mapping[str, Any], fault: str, called: str = "") -> InputError:
    """Return the error for a row of a table. It is named by what it is `called`, or else by its own name if any."""
    if not called:
        called = quoted(row["name"]) if row["name"] else "a row"
    return InputError(f"{located(f'{table}: {called}', getattr(row, 'where', ''))} {fault}.")


def most_lines(quantity: Quantity) -> int:
    """With room for titles, headings and totals."""
    return 2 * quantity.most + 30


class Given:
    def __init__(self, quantity: Quantity, entry: Entry) -> None:
        self.quantity, self.entry, self.subject = quantity, entry, located(quantity.name, entry.where)
        self.lines = list(islice(filled_lines(self._rows()), most_lines(quantity) + 1))
        if len(self.lines) > most_lines(quantity):
            raise InputError(f"{self.subject} has over {most_lines(quantity):,} rows; the limit is {quantity.most:,}.")
        if any(len(line.cells) > MOST_COLUMNS for line in self.lines):
            raise InputError(f"{self.subject} has too many columns; the limit is {MOST_COLUMNS}.")
        texts = [x for line in self.lines for x in line.cells.values() if isinstance(x, str)]
        has_points, has_commas = (any(_DECIMALS[mark].match(x) for x in texts if mark in x) for mark in ".,")
        self._dot_may_group = has_commas or (entry.dot_may_group and not has_points)
        self._comma_groups = has_points and not has_commas
        self._told: dict[str, list[str]] = {}
        self._named: dict[str, Quantity] = {}

    def _rows(self) -> Iterable[tuple[int, Iterable[Any]]]:
        """Each with its place. A header that is made of keys is no row of the user's."""
        raw = self.entry.raw
        if means_nothing(raw):
            return []
        if isinstance(raw, str):
            return enumerate(row.split(",") for row in raw.split(";"))
        if hasattr(raw, "itertuples"):
            return enumerate(_frame_rows(raw), -1)
        rows = list(islice(raw, 2**20)) if isinstance(raw, Iterable) else [raw]
        if not all(isinstance(row, Iterable) and not isinstance(row, str) for row in rows):
            raise InputError(f"{self.subject} must be {self.quantity.allowed}.")
        if rows and all(isinstance(row, Mapping) for row in rows):
            keys = list(dict.fromkeys(key for row in rows for key in row))
            return enumerate([keys, *([row.get(key) for key in keys] for row in rows)], -1)
        return enumerate(rows)

    def where(self, down: int, across: int) -> str:
        if self.entry.cell:
            return self.entry.cell(down, across)
        return f"{self.entry.where}, {f'row {down + 1}' if down >= 0 else 'the header'}".lstrip(", ")

    def refusal(self, line: Line, across: int, fault: str) -> InputError:
        cell = line.cells.get(across, "")
        shown = "the cell" if isinstance(cell, Unreadable) or cell == "" else quoted(cell)
        return InputError(f"{located(f'{self.quantity.name}: {shown}', self.where(line.down, across))} {fault}.")

    def read(self, column: Quantity, raw: Any, down: int, across: int, unit: str = "") -> Any:
        if isinstance(raw, str) and column.is_numeric:
            raw = _IN_BRACKETS.sub(r"-\1", raw) if raw.startswith("(") else raw
            raw = raw.replace(",", "") if self._comma_groups and _IN_THOUSANDS.fullmatch(raw) else raw
        if column.name not in self._named:
            self._named[column.name] = replace(column, name=f"{self.quantity.name}: {column.name}")
        entry = Entry("", raw, self.where(down, across), unit, self._dot_may_group)
        return read_value(self._named[column.name], entry)

    def tell(self, what: str, item: str) -> None:
        self._told.setdefault(what, []).append(item)

    def skip(self, line: Line, across: int, what: str) -> None:
        self.tell(f"left out as {what}", located(quoted(line.cells.get(across, "")), self.where(line.down, across)))

    def notes(self) -> list[str]:
        def listed(items: list[str]) -> str:
            return ", ".join(items[:4]) + (f" and {len(items) - 4:,} more" if items[4:] else "")

        told = {what: list(dict.fromkeys(items)) for what, items in self._told.items()}
        return [f"In {self.quantity.name}, {what}: {listed(items)}." for what, items in told.items()]


def _frame_rows(frame: Any) -> Iterable[list[Any]]:
    """Its gaps are NaN. An index counts if it is named, or is more than the rows' numbers."""
    index, is_binned = frame.index, not any(isinstance(x, str) and x[:1].isalpha() for x in frame.columns[:1])
    has_titles = type(frame.columns).__name__ != "RangeIndex"
    has_index = bool(index.name) or index.dtype.kind != "i" or (has_titles and is_binned)
    corner = " / ".join(str(name) for name in (index.name, frame.columns.name) if name) or ("" if is_binned else "name")
    yield [*([corner] if has_index else []), *frame.columns] if has_titles else []
    for row in frame.astype(object).where(frame.notna(), None).itertuples(index=has_index, name=None):
        yield list(row)
