"""Addresses and contents of cells, whether the workbook is open in Excel or closed on disk."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache
from typing import Any

from xlsemi.core.reading.values import Unreadable

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384
Rows = Sequence[Sequence[Any]]

_CORNER = r"\$?([A-Za-z]{1,3})?\$?(\d+)?"
_REFERENCE = re.compile(rf"(?:(?:'((?:[^']|'')+)'|([^'!\[\]():,]+))!)?{_CORNER}(:{_CORNER})?")
_ERROR_TEXT = re.compile(r"#(N/A|[A-Z/0_]+[!?])")
_ERROR_NUMBERS = {"#NULL!": 0, "#DIV/0!": 7, "#VALUE!": 15, "#REF!": 23, "#NAME?": 29, "#NUM!": 36, "#N/A": 42}
_ERROR_CODES = {-2146826288 + n: text for text, n in (_ERROR_NUMBERS | {"#SPILL!": 45, "#CALC!": 50}).items()}


@dataclass(frozen=True)
class Formula:
    """A formula of ours, without its equals sign. Any plain string is written as text."""

    text: str


def column_letters(column: int) -> str:
    head, last = divmod(column - 1, 26)
    return (column_letters(head) if head else "") + chr(65 + last)


def column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - 64
    return number


@dataclass(frozen=True)
class Area:
    """A block of cells. Rows and columns count from 1."""

    sheet: str
    row: int
    column: int
    height: int = 1
    width: int = 1

    @classmethod
    @lru_cache(maxsize=20_000)  # a workbook's names and references are read again and again
    def parse(cls, text: str, sheet: str = "") -> "Area | None":
        """The block that `Sheet!$A$1:B2` or `A:B` refers to; None for anything else."""
        match = _REFERENCE.fullmatch(text.removeprefix("="))
        if not match:
            return None
        in_quotes, bare, left, top, second, right, bottom = match.groups()
        if not second:
            right, bottom = left, top
        if not (left or top) or (not second and not (left and top)):
            return None
        if (bool(left), bool(top)) != (bool(right), bool(bottom)):
            return None
        rows = sorted((int(top), int(bottom))) if top else (1, LAST_ROW)
        columns = sorted((column_number(left), column_number(right))) if left else (1, LAST_COLUMN)
        if columns[1] > LAST_COLUMN:
            return None
        sheet = in_quotes.replace("''", "'") if in_quotes else bare or sheet
        return cls(sheet, rows[0], columns[0], rows[1] - rows[0] + 1, columns[1] - columns[0] + 1)

    def at(self, down: int, across: int = 0, height: int = 1, width: int = 1) -> "Area":
        return Area(self.sheet, self.row + down, self.column + across, height, width)

    def sized(self, height: int, width: int) -> "Area":
        return replace(self, height=height, width=width)

    def positions(self) -> Iterator[tuple[int, int]]:
        for row in range(self.row, self.row + self.height):
            for column in range(self.column, self.column + self.width):
                yield row, column

    def holds(self, row: int, column: int) -> bool:
        return 0 <= row - self.row < self.height and 0 <= column - self.column < self.width

    def shared_with(self, other: "Area") -> "Area | None":
        """Return the cells that two blocks have in common."""
        top, left = max(self.row, other.row), max(self.column, other.column)
        bottom = min(self.row + self.height, other.row + other.height)
        right = min(self.column + self.width, other.column + other.width)
        if self.sheet != other.sheet or top >= bottom or left >= right:
            return None
        return Area(self.sheet, top, left, bottom - top, right - left)

    def local(self, fixed: str = "") -> str:
        """`A1:B2`; or `$A$1:$B$2`, if `fixed` is "$"."""
        first = f"{fixed}{column_letters(self.column)}{fixed}{self.row}"
        last = f"{fixed}{column_letters(self.column + self.width - 1)}{fixed}{self.row + self.height - 1}"
        return first if first == last else f"{first}:{last}"

    @property
    def reference(self) -> str:
        """As a formula writes it."""
        return "'" + self.sheet.replace("'", "''") + "'!" + self.local("$")

    def __str__(self) -> str:
        return f"{self.sheet}!{self.local()}"


@dataclass(frozen=True)
class Grid:
    """The contents of a block of cells, with a way to name any of them in a message."""

    rows: Rows
    where: Callable[[int, int], str]
    decimal_commas: bool = False
    has_formats: bool = False
    """Whether a number that is shown with a unit says so."""
    notes: tuple[str, ...] = ()
    area: Area | None = None

    @classmethod
    def of(cls, rows: Rows, area: Area) -> "Grid":
        return cls(rows, lambda down, across: str(area.at(down, across)), area=area)


class _Missing:
    """An argument that was left out, as opposed to one that points at an empty cell."""


MISSING = _Missing()


def content(raw: Any) -> Any:
    """A cell's content, with an error marked as such. xlwings passes some as text and some as codes."""
    if isinstance(raw, str):
        return Unreadable(f"shows {raw}") if raw[:1] == "#" and _ERROR_TEXT.fullmatch(raw) else raw
    if isinstance(raw, Decimal):  # on Windows, a cell in Currency format
        return float(raw)
    if type(raw) is int and -2146826300 < raw < -2146826200:
        return Unreadable(f"shows {_ERROR_CODES.get(raw, 'an error')}")
    return raw


def without_noise(value: Any) -> Any:
    """A solver's rounding noise would show as -0.00."""
    return 0.0 if isinstance(value, float) and abs(value) < 1e-6 else value


def text_literal(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
