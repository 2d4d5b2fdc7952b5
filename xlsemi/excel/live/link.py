"""The few calls to Excel that a press needs, on Windows and on macOS."""

import ctypes
import sys
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import AbstractContextManager, suppress
from decimal import Decimal
from functools import cached_property
from typing import Any

from xlsemi.books.cells import Area, Rows, content
from xlsemi.core.errors import InputError
from xlsemi.core.reading.values import Unreadable
from xlsemi.excel.exit_hook import import_xlwings

NAMES_MACRO, END_OF_NAMES = "SemiDefinedNames", "END"
_ESCAPE, _IS_DOWN = 0x1B, 0x8000


class Link(ABC):
    """`book` is xlwings' own. Its ranges cost a dozen calls each, so cells go through Excel's objects directly."""

    excel_waits = True
    """Whether Excel takes no input while Python runs."""
    may_cut_texts = False
    """Whether a long text from a macro may come cut short."""

    def __init__(self, book: Any) -> None:
        self.book, self.app, self.title = book, book.app, str(book.name)
        self._sheets: dict[str, Any] = {}
        self._ranges: dict[Area, Any] = {}
        self._is_showing = False

    def names(self) -> Iterator[tuple[str, str]]:
        """Our macro lists them all in one call. A workbook with older macros is asked name by name."""
        for owner in (self.title.replace("'", "''"), "xlsemi.xlam"):
            try:
                listed = self.app.macro(f"'{owner}'!{NAMES_MACRO}")(self.title)
            except Exception:  # each platform has its own error for a macro that is not there
                continue
            lines = listed.splitlines() if isinstance(listed, str) else []
            if lines and (lines[-1] == END_OF_NAMES or not self.may_cut_texts):  # the macro of format 2 has no end mark
                return (line.partition("\t")[::2] for line in lines if "\t" in line)
        return ((each.name, each.refers_to or "") for each in self.book.names)

    def _sheet(self, name: str) -> Any:
        if name not in self._sheets:
            try:
                self._sheets[name] = self._find_sheet(name)
            except Exception as error:
                raise InputError(f"A defined name points at the sheet {name}, which is not in {self.title}.") from error
        return self._sheets[name]

    def _find_sheet(self, name: str) -> Any:
        return self.book.sheets[name].api

    def _range(self, area: Area) -> Any:
        if area not in self._ranges:
            self._ranges[area] = self._find_range(area)
        return self._ranges[area]

    @cached_property
    def active_sheet(self) -> str:
        return str(self.book.sheets.active.name)

    def reveal(self, sheet: str) -> None:
        if sheet == self.active_sheet:
            return
        with suppress(Exception):  # the workbook's structure may be protected
            if not (own := self.book.sheets[sheet]).visible:
                own.visible = True

    def show(self, text: str | bool) -> None:
        """Put a text in the status bar. False gives the bar back to Excel."""
        if text or self._is_showing:
            self.app.status_bar = text
        self._is_showing = bool(text)

    def calculate(self) -> None:
        self.app.calculate()

    def held_still(self) -> AbstractContextManager[Any]:
        held: AbstractContextManager[Any] = self.app.properties(calculation="manual", screen_updating=False)
        return held

    def is_escape_down(self) -> bool:
        return False

    def unfilter(self, sheet: str) -> None:
        """Show the rows that a filter hides. A block written over them would skip them, and repeat its first row."""
        if not self._is_filtered(sheet):
            return
        if self.is_protected(sheet):
            raise InputError(f"The sheet {sheet} is filtered and protected. Clear the filter, or unprotect the sheet.")
        self._show_all_rows(sheet)

    @abstractmethod
    def _is_filtered(self, sheet: str) -> bool: ...

    @abstractmethod
    def _show_all_rows(self, sheet: str) -> None: ...

    @abstractmethod
    def _find_range(self, area: Area) -> Any: ...

    @abstractmethod
    def full_name(self) -> str: ...

    @abstractmethod
    def values(self, area: Area) -> Rows: ...

    @abstractmethod
    def formulas(self, area: Area) -> Rows: ...

    @abstractmethod
    def put(self, area: Area, rows: Rows) -> None: ...

    @abstractmethod
    def is_protected(self, sheet: str) -> bool: ...

    @abstractmethod
    def has_locked_cells(self, area: Area) -> bool: ...


def _in_rows(data: Any, area: Area) -> Rows:
    """One cell comes bare, and on macOS one row comes flat."""
    if not isinstance(data, list | tuple):
        return [[data]]
    return data if area.height > 1 or (data and isinstance(data[0], list | tuple)) else [data]


class WindowsLink(Link):
    @cached_property
    def active_sheet(self) -> str:
        return str(self.book.api.ActiveSheet.Name)

    @cached_property
    def _worksheets(self) -> Any:
        return self.book.api.Worksheets

    def _find_sheet(self, name: str) -> Any:
        return self._worksheets(name)

    def _find_range(self, area: Area) -> Any:
        return self._sheet(area.sheet).Range(area.local())

    def full_name(self) -> str:
        return str(self.book.api.FullName)

    def values(self, area: Area) -> Rows:
        """Value tells a date from a number, but rounds a cell in Currency format to four decimals."""
        cells = self._range(area)
        rows = _in_rows(cells.Value, area)
        if any(isinstance(x, Decimal) for row in rows for x in row):
            pairs = (zip(*each, strict=True) for each in zip(rows, _in_rows(cells.Value2, area), strict=True))
            rows = [[exact if isinstance(x, Decimal) else x for x, exact in row] for row in pairs]
        return [[None if x is None or x == "" else content(x) for x in row] for row in rows]

    def formulas(self, area: Area) -> Rows:
        return _in_rows(self._range(area).Formula, area)

    def put(self, area: Area, rows: Rows) -> None:
        self._range(area).Value = rows[0][0] if area.height * area.width == 1 else rows

    def _is_filtered(self, sheet: str) -> bool:
        return bool(self._sheet(sheet).FilterMode)

    def _show_all_rows(self, sheet: str) -> None:
        self._sheet(sheet).ShowAllData()

    def is_protected(self, sheet: str) -> bool:
        return bool(self._sheet(sheet).ProtectContents)

    def has_locked_cells(self, area: Area) -> bool:
        return self._range(area).Locked is not False  # it is None for a mix

    @cached_property
    def _window(self) -> int:
        return int(self.app.hwnd)

    def is_escape_down(self) -> bool:
        """Excel waits for Python and takes no input meanwhile, so the key is asked for. It counts only in Excel."""
        user = getattr(getattr(ctypes, "windll", None), "user32", None)
        if user is None or not user.GetAsyncKeyState(_ESCAPE) & _IS_DOWN:
            return False
        front, own = ctypes.c_ulong(), ctypes.c_ulong()
        user.GetWindowThreadProcessId(user.GetForegroundWindow(), ctypes.byref(front))
        user.GetWindowThreadProcessId(self._window, ctypes.byref(own))
        return front.value == own.value


class MacLink(Link):
    excel_waits, may_cut_texts = False, True

    def _find_range(self, area: Area) -> Any:
        return self._sheet(area.sheet).cells[area.local()]

    def full_name(self) -> str:
        return str(self.book.fullname)

    def values(self, area: Area) -> Rows:
        """Excel for Mac gives an error as a missing value, or drops its cell from the row."""
        from appscript import k

        rows, cells = _in_rows(self._range(area).value.get(), area), area.height * area.width
        if len(rows) == area.height and all(len(row) == area.width and k.missing_value not in row for row in rows):
            return [[None if x == "" else content(x) for x in row] for row in rows]
        if cells == 1:
            shown = content(self._range(area).string_value.get())
            return [[shown if isinstance(shown, Unreadable) else Unreadable("shows an error") if shown else None]]
        # In halves, until each error stands alone.
        if area.height > 1:
            half = area.height // 2
            parts = area.sized(half, area.width), area.at(half, 0, area.height - half, area.width)
            return [row for part in parts for row in self.values(part)]
        half = area.width // 2
        return [[*self.values(area.sized(1, half))[0], *self.values(area.at(0, half, 1, area.width - half))[0]]]

    def formulas(self, area: Area) -> Rows:
        return _in_rows(self._range(area).formula.get(), area)

    def put(self, area: Area, rows: Rows) -> None:
        self._range(area).value.set(rows[0][0] if area.height * area.width == 1 else rows)

    def _is_filtered(self, sheet: str) -> bool:
        return bool(self._sheet(sheet).filter_mode.get())

    def _show_all_rows(self, sheet: str) -> None:
        self._sheet(sheet).show_all_data()

    def is_protected(self, sheet: str) -> bool:
        return bool(self._sheet(sheet).protect_contents.get())

    def has_locked_cells(self, area: Area) -> bool:
        return self._range(area).locked.get() is not False


def to_caller() -> Link:
    """The workbook whose macro started this."""
    xlwings = import_xlwings()
    name = next((x.removeprefix("--wb=").strip() for x in sys.argv if x.startswith("--wb=")), "")
    if "=" in name:  # xlwings would cut the name there
        window = next((x.partition("=")[2] for x in sys.argv if x.startswith("--hwnd")), "")
        apps = (app for app in xlwings.apps if not window or str(app.hwnd) == window.strip())
        book = next(apps).books[name]
    else:
        book = xlwings.Book.caller()
    return MacLink(book) if type(book.impl).__module__.endswith("_xlmac") else WindowsLink(book)
