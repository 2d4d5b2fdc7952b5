"""The members of Excel's object model that a press uses, on a closed workbook. It counts the calls."""

import datetime
from decimal import Decimal

from xlsemi.books.cells import Area, Formula
from xlsemi.books.closed.contents import names_of
from xlsemi.books.closed.saved import SavedBook
from xlsemi.core.reading.values import Unreadable
from xlsemi.excel.stored_values import refresh

ERROR_CODE = -2146826273


class Counted:
    calls = 0

    def __getattribute__(self, name):
        Counted.calls += name[0].isupper()
        return super().__getattribute__(name)

    def __setattr__(self, name, value):
        Counted.calls += name[0].isupper()
        super().__setattr__(name, value)


class Collection(Counted):
    def __init__(self, parent, items):
        vars(self).update(Parent=parent, items=items, Count=len(items))

    def __iter__(self):
        for item in self.items:
            Counted.calls += 1
            yield item

    def __call__(self, key):
        Counted.calls += 1
        return self.items[key - 1] if isinstance(key, int) else {vars(x)["Name"]: x for x in self.items}[key]


class Name(Counted):
    def __init__(self, defined):
        scope = Area(defined.sheet, 1, 1).reference.rpartition("$A")[0] if defined.sheet else ""
        vars(self).update(Name=scope + defined.name, RefersTo=f"={defined.text}")


class Application(Counted):
    Hwnd, Calculation, ScreenUpdating, StatusBar = 1, -4105, True, False

    def __init__(self, workbook):
        self.workbook = workbook

    def Calculate(self):
        refresh(self.workbook.file)

    def Run(self, macro, title):
        """What our macro SemiDefinedNames gives. Format 1 has no such macro, and that of format 2 no end mark."""
        if self.workbook.macros_of_format == 1:
            raise LookupError(macro)
        lines = ["\t".join(vars(name).values()) for name in vars(self.workbook)["Names"].items]
        return "\n".join([*lines, "END" if self.workbook.macros_of_format > 2 else ""])


class Workbook(Counted):
    def __init__(self, path, active="Sizing", macros_of_format=3, in_currency=(), full_name=None, filtered_out=()):
        """`filtered_out` has the sheet and the number of each row that a filter hides."""
        self.file, self.macros_of_format = SavedBook.open(path), macros_of_format
        self.filtered_out = set(map(tuple, filtered_out))
        self.in_currency = [self.file.area(name) for name in in_currency]
        sheets = {name: Worksheet(self, name) for name in self.file.parts}
        vars(self).update(Name=path.name, FullName=full_name or str(path), Application=Application(self))
        vars(self).update(Worksheets=Collection(self, list(sheets.values())), ActiveSheet=sheets[active])
        vars(self).update(Names=Collection(self, list(map(Name, names_of(self.file)))))


class Worksheet(Counted):
    def __init__(self, workbook, name):
        vars(self).update(Parent=workbook, Name=name, workbook=workbook, title=name, ProtectContents=False)

    @property
    def FilterMode(self):
        return any(sheet == self.title for sheet, _ in self.workbook.filtered_out)

    def ShowAllData(self):
        assert self.FilterMode, "Excel raises an error if nothing is filtered"
        self.workbook.filtered_out = {each for each in self.workbook.filtered_out if each[0] != self.title}

    def Range(self, address):
        return Range(self.workbook, Area.parse(address, self.title))


class Range(Counted):
    def __init__(self, workbook, area):
        self.workbook, self.file, self.area = workbook, workbook.file, area

    def shaped(self, cell):
        contents = zip(self.area.positions(), (x for row in self.file.read(self.area) for x in row), strict=True)
        flat, width = [cell(*at, x) for at, x in contents], self.area.width
        return flat[0] if len(flat) == 1 else tuple(tuple(flat[at : at + width]) for at in range(0, len(flat), width))

    @property
    def Value2(self):
        return self.shaped(lambda row, column, x: ERROR_CODE if isinstance(x, Unreadable) else x)

    @property
    def Value(self):
        money = {(x.row, x.column) for x in self.workbook.in_currency if x.sheet == self.area.sheet}

        def cell(row, column, x):
            if isinstance(x, datetime.date):
                return datetime.datetime(2026, 5, 1, tzinfo=datetime.UTC)
            return ERROR_CODE if isinstance(x, Unreadable) else Decimal(f"{x:.4f}") if (row, column) in money else x

        return self.shaped(cell)

    @Value.setter
    def Value(self, data):
        """As in Excel, a string is taken as if typed."""
        rows = data if isinstance(data, list | tuple) else [[data]]
        assert (len(rows), len(rows[0])) == (self.area.height, self.area.width)
        for row, values in self.as_filtered(rows):
            for column, x in enumerate(values, self.area.column):
                typed = (Formula(x[1:]) if x[:1] == "=" else x.removeprefix("'")) if isinstance(x, str) else x
                self.file.sheet(self.area.sheet).set_content(row, column, typed)
                self.file.changed.append(Area(self.area.sheet, row, column))

    def as_filtered(self, rows):
        """Excel skips the rows that a filter hides, and past one it repeats the first, as xlwings' users report."""
        is_past_a_gap = False
        for row, values in enumerate(rows, self.area.row):
            if len(rows) > 1 and (self.area.sheet, row) in self.workbook.filtered_out:
                is_past_a_gap = True
            else:
                yield row, rows[0] if is_past_a_gap else values

    @property
    def Formula(self):
        sheet = self.file.sheet(self.area.sheet)

        def cell(row, column, x):
            formula = sheet.cell(row, column).formula
            return f"={formula[0]}" if formula else "" if x is None else str(x)

        return self.shaped(cell)
