"""Loads xlwings' real macOS classes. Only appscript is replaced, by references to a closed workbook."""

import sys
from types import SimpleNamespace
from unittest import mock

import xlwings

from tests.support.com_over_file import ERROR_CODE

for _name in ("aem", "osax", "psutil", "appscript", "appscript.reference"):
    sys.modules[_name] = mock.MagicMock(name=_name, CommandError=type("CommandError", (Exception,), {}))
from xlwings import _xlmac  # noqa: E402

KEYWORDS = sys.modules["appscript"].k
KEYWORDS.missing_value = object()  # a mock would record each comparison with a cell


def held(value):
    box = [value]
    return SimpleNamespace(get=lambda: box[0], set=lambda new: box.__setitem__(0, new))


class Indexed:
    def __init__(self, find):
        self.find = find

    def __getitem__(self, key):
        return self.find(key)


def _cells(own, drops_errors):
    def as_on_a_mac(data, cell):
        """One row comes flat."""
        if not isinstance(data, tuple):
            return cell(data)
        rows = [[cell(x) for x in row if not (drops_errors and x == ERROR_CODE)] for row in data]
        return rows[0] if len(rows) == 1 else rows

    def value(x):
        return KEYWORDS.missing_value if x == ERROR_CODE else "" if x is None else x

    return SimpleNamespace(
        value=SimpleNamespace(get=lambda: as_on_a_mac(own.Value2, value), set=lambda x: setattr(own, "Value", x)),
        formula=SimpleNamespace(get=lambda: as_on_a_mac(own.Formula, str)),
        string_value=SimpleNamespace(get=lambda: "#DIV/0!" if own.Value2 == ERROR_CODE else str(own.Value2 or "")),
    )


def set_calling_workbook(workbook, drops_errors=True):
    def sheet(key):
        own = workbook.Worksheets(key)
        cells = Indexed(lambda address: _cells(own.Range(address), drops_errors))
        return SimpleNamespace(
            name=held(own.Name),
            cells=cells,
            protect_contents=held(False),
            exists=lambda: True,
            filter_mode=SimpleNamespace(get=lambda: own.FilterMode),
            show_all_data=own.ShowAllData,
        )

    book = SimpleNamespace(
        name=held(workbook.Name),
        worksheets=Indexed(sheet),
        active_sheet=sheet(workbook.ActiveSheet.Name),
        count=lambda each: workbook.Worksheets.Count,
        properties=lambda: {KEYWORDS.full_name: workbook.FullName},
    )
    app = SimpleNamespace(
        AS_appdata=mock.Mock(**{"target.return_value.addressdesc.coerce.return_value.data": bytes(4)}),
        workbooks=Indexed(lambda _: book),
        calculate=workbook.Application.Calculate,
        run_VB_macro=lambda macro, arg1: workbook.Application.Run(macro, arg1),
        calculation=held(KEYWORDS.calculation_automatic),
        **{name: held(True) for name in ("screen_updating", "status_bar", "display_alerts")},
    )
    xlwings.Book(impl=_xlmac.Book(_xlmac.App(xl=app), workbook.Name)).set_mock_caller()
