"""The few members of Excel's object model that xlwings uses for us, on a LibreOffice document."""

import re
from types import SimpleNamespace
from urllib.parse import urlparse

from openpyxl.utils import get_column_letter

from tests.support.windows import ComRange
from xlsemi.books.cells import Area

_ERRORS = {"#DIV/0!": -2146826281, "#N/A": -2146826246, "#NAME?": -2146826259, "#REF!": -2146826265}
_VALUE_ERROR = -2146826273


class Application:
    Hwnd = 1
    # Not passed on: with automatic calculation off, LibreOffice leaves parts of an array stale.
    Calculation = -4105
    ScreenUpdating = True
    StatusBar = False

    def __init__(self, document):
        self._document = document

    def Calculate(self):
        self._document.calculate()


class Collection:
    def __init__(self, items):
        self._items, self.Count = items, len(items)

    def __iter__(self):
        return iter(self._items)

    def __call__(self, key):
        if isinstance(key, int):
            return self._items[key - 1]
        return next(item for item in self._items if item.Name.lower() == key.lower())


class Workbook:
    def __init__(self, document):
        self.document, self.Name, self.Application = document, document.Title, Application(document)
        self.FullName, self._sheets = urlparse(document.URL).path, None
        self.ActiveSheet = self.Worksheets(1)

    @property
    def Worksheets(self):
        names = self.document.Sheets.ElementNames
        if self._sheets is None or self._sheets[0] != names:
            self._sheets = names, Collection([Worksheet(self, sheet) for sheet in self.document.Sheets])
        self._sheets[1].Parent = self
        return self._sheets[1]

    @property
    def Names(self):
        scopes = [("", self.document), *((f"'{sheet.Name}'!", sheet) for sheet in self.document.Sheets)]
        return Collection(
            [
                SimpleNamespace(Name=prefix + name.Name, RefersTo="=" + _as_excel(name.Content))
                for prefix, owner in scopes
                for name in owner.NamedRanges
            ]
        )


def _as_excel(reference):
    return re.sub(r"^\$('[^']+'|[^.]+)\.", r"\1!", reference)


def _as_calc(formula):
    """Sheet references and separators as LibreOffice's interface wants them."""
    parts = re.split(r'("(?:[^"]|"")*")', formula)
    parts[::2] = [re.sub(r"('(?:[^']|'')+'|\w+)!", r"$\1.", part).replace(",", ";") for part in parts[::2]]
    return "".join(parts)


class Worksheet:
    FilterMode = False

    def __init__(self, workbook, sheet):
        self.Parent, self.sheet, self.Name = workbook, sheet, sheet.Name

    @property
    def ProtectContents(self):
        return self.sheet.isProtected()

    def Cells(self, row, column):
        return Range(self, row, column, 1, 1)

    def Range(self, first, last=None):
        if last is None:
            area = Area.parse(first)
            return Range(self, area.row, area.column, area.height, area.width)
        bottom, right = last.Row + last.Rows.Count, last.Column + last.Columns.Count
        return Range(self, first.Row, first.Column, bottom - first.Row, right - first.Column)


class Range(ComRange):
    def __init__(self, worksheet, row, column, height, width):
        self.Worksheet, self.Row, self.Column, self.Count = worksheet, row, column, height * width
        self.Rows, self.Columns = SimpleNamespace(Count=height), SimpleNamespace(Count=width)
        self.Address = f"${get_column_letter(column)}${row}"

    def __call__(self, row, column):
        return Range(self.Worksheet, self.Row + row - 1, self.Column + column - 1, 1, 1)

    @property
    def _cells(self):
        left, top = self.Column - 1, self.Row - 1
        corners = left, top, left + self.Columns.Count - 1, top + self.Rows.Count - 1
        return self.Worksheet.sheet.getCellRangeByPosition(*corners)

    def _shaped(self, rows):
        return rows[0][0] if self.Count == 1 else tuple(map(tuple, rows))

    @property
    def Locked(self):
        return self._cells.CellProtection.IsLocked

    @property
    def Formula(self):
        return self._shaped([[re.sub(r"^\{(=.*)}$", r"\1", x) for x in row] for row in self._cells.FormulaArray])

    @property
    def Value(self):
        cells = self._cells

        def value(raw, down, across):
            if raw is None:
                return _ERRORS.get(cells.getCellByPosition(across, down).String, _VALUE_ERROR)
            return None if raw == "" else raw

        return self._shaped([[value(x, r, c) for c, x in enumerate(row)] for r, row in enumerate(cells.DataArray)])

    @Value.setter
    def Value(self, data):
        """As in Excel, a string is taken as if typed: "=" starts a formula and an apostrophe marks text."""
        rows = data if isinstance(data, list | tuple) else [[data]]
        cells = self._cells
        cells.setDataArray([[_typed(x) for x in row] for row in rows])
        for down, row in enumerate(rows):
            for across, x in enumerate(row):
                if isinstance(x, str) and x.startswith("="):
                    cells.getCellByPosition(across, down).Formula = _as_calc(x)
                elif x == "" and cells.getCellByPosition(across, down).Type.value != "EMPTY":
                    cells.getCellByPosition(across, down).Formula = ""


def _typed(value):
    return value.removeprefix("'") if isinstance(value, str) else float(value)
