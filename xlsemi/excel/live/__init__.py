"""A workbook that is open in Excel. Each call to Excel is slow, so sheets are read in blocks, and once."""

import time
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import Any

from xlsemi.books.book import Book
from xlsemi.books.cells import Area, Formula, Rows
from xlsemi.core.pulse import Stopped
from xlsemi.excel.live.link import Link

_CORNERS = (400, 72), (1200, 72)
"""The rows and columns of a sheet that are read together. The second takes in the long tables."""
_SECONDS_BETWEEN_REPORTS = 0.5


class ChangedMeanwhile(Exception):
    """The user has changed a cell that the running button had read."""


class LiveBook(Book):
    def __init__(self, link: Link) -> None:
        self.link, self._doing = link, "Working"
        self._started_at = self._reported_at = time.monotonic()
        self._seen: dict[Area, Rows] = {}
        """What has been read since the last write, where the user can type meanwhile."""
        self._values: dict[Area, Rows] = {}
        self._formulas: dict[Area, Rows] = {}
        self._protected: dict[str, bool] = {}
        names = {}
        for full_name, text in link.names():
            sheet, _, name = full_name.lower().rpartition("!")
            names[sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet, name] = text.removeprefix("=")
        super().__init__(link.title, names)

    def _kept(self, blocks: dict[Area, Rows], fetch: Any, area: Area) -> list[list[Any]]:
        def covers(block: Area) -> bool:
            last = area.row + area.height - 1, area.column + area.width - 1
            return block.sheet == area.sheet and block.holds(area.row, area.column) and block.holds(*last)

        if (block := next(filter(covers, blocks), None)) is None:
            corners = (Area(area.sheet, 1, 1, *size) for size in _CORNERS)
            block = next(filter(covers, corners), area)
            blocks[block] = fetch(block)
        top, left = area.row - block.row, area.column - block.column
        return [list(row[left : left + area.width]) for row in blocks[block][top : top + area.height]]

    def read(self, area: Area) -> list[list[Any]]:
        if not self.link.excel_waits:
            self._seen[area] = self._kept(self._values, self.link.values, area)
        return self._kept(self._values, self.link.values, area)

    def formula_cells(self, area: Area) -> Iterator[Area]:
        for down, row in enumerate(self._kept(self._formulas, self.link.formulas, area)):
            for across, text in enumerate(row):
                # Text that begins with "=" reads the same as a formula, but is its own value.
                if str(text).startswith("=") and self.value(area.at(down, across)) != text:
                    yield area.at(down, across)

    def formula(self, cell: Area) -> Formula | None:
        text = self._kept(self._formulas, self.link.formulas, cell)[0][0]
        return Formula(text[1:]) if any(self.formula_cells(cell)) else None

    def reveal(self, sheet: str) -> None:
        self.link.reveal(sheet)

    def location(self) -> Path | None:
        path = Path(self.link.full_name())
        return path if path.is_file() else None

    def show_progress(self, done: int, total: int, doing: str = "") -> None:
        self._doing = doing or f"{done} of {total}"
        self.keep_in_touch()

    def keep_in_touch(self) -> None:
        """Stop if Esc is down. Twice a second, show in the status bar what is being done."""
        if self.link.is_escape_down():
            raise Stopped("Stopped with Esc. Nothing was changed.")
        if (now := time.monotonic()) > self._reported_at + _SECONDS_BETWEEN_REPORTS:
            self._reported_at = now
            self.link.show(f"xlsemi: {self._doing} ({now - self._started_at:.0f} s)")

    def is_locked(self, area: Area) -> bool:
        if area.sheet not in self._protected:
            self._protected[area.sheet] = self.link.is_protected(area.sheet)
        return self._protected[area.sheet] and self.link.has_locked_cells(area)

    def _apply(self, writes: list[tuple[Area, Rows]]) -> None:
        writes = _joined(writes)
        before = [(area, self._contents(area)) for area, _ in writes]
        seen, self._seen, self._values, self._formulas = self._seen, {}, {}, {}
        self._refuse_if_changed(seen)
        for sheet in dict.fromkeys(area.sheet for area, _ in writes if area.height > 1):
            self.link.unfilter(sheet)
        with self.link.held_still():
            try:
                for area, rows in writes:
                    self._set(area, rows)
            except BaseException:
                for area, rows in reversed(before):
                    self._set(area, rows)
                raise
        self.link.calculate()

    def _refuse_if_changed(self, seen: dict[Area, Rows]) -> None:
        """Read again what was read before. Results must not be written over, or beside, inputs that are newer."""
        blocks: dict[Area, Rows] = {}
        for area, old in seen.items():
            new = self._kept(blocks, self.link.values, area)
            for (row, column), then, now in zip(area.positions(), chain(*old), chain(*new), strict=True):
                if then != now:
                    cell = Area(area.sheet, row, column)
                    raise ChangedMeanwhile(f"{cell} changed during the run, so nothing was written. Press again.")

    def _contents(self, area: Area) -> Rows:
        rows = self.read(area)
        for cell in self.formula_cells(area):
            rows[cell.row - area.row][cell.column - area.column] = self.formula(cell)
        return rows

    def _set(self, area: Area, rows: Rows) -> None:
        self.link.put(area, [[_as_typed(value) for value in row] for row in rows])


def _joined(writes: list[tuple[Area, Rows]]) -> list[tuple[Area, Rows]]:
    """A block that lies just under the one before it is written with it."""
    joined: list[tuple[Area, Rows]] = []
    for area, rows in writes:
        if joined and (last := joined[-1][0]).at(last.height, 0, area.height, last.width) == area:
            joined[-1] = last.sized(last.height + area.height, last.width), [*joined[-1][1], *rows]
        else:
            joined.append((area, rows))
    return joined


def _as_typed(value: Any) -> Any:
    """Excel reads an assigned string as if typed. The apostrophe keeps text as text."""
    if isinstance(value, Formula):
        return f"={value.text}"
    if isinstance(value, str):
        return f"'{value}" if value else ""
    if isinstance(value, bool) or hasattr(value, "year"):
        return value
    return float(value) if hasattr(value, "__float__") and value == value else ""
