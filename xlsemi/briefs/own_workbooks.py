"""Inputs and tables from a workbook of the user's own, which has none of our sheets."""

from xlsemi.books.cells import Area, Grid
from xlsemi.books.closed.saved import SavedBook
from xlsemi.briefs.lists import MOST_CELLS, InputList, count_names, read_list
from xlsemi.briefs.sheet_tables import SheetTable
from xlsemi.core.declaring.model import Model
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import InputError, quoted
from xlsemi.core.reading.headers import Line
from xlsemi.core.reading.names import split_unit
from xlsemi.core.reading.tables.header import count_titles
from xlsemi.core.reading.tables.titles import Titles
from xlsemi.core.reading.units import is_same_unit, is_unit
from xlsemi.core.reading.values import Entry, is_blank, looks_numeric
from xlsemi.core.reading.vocabulary import vocabulary

_LARGEST_LIST_SHEET, _LARGEST_TABLE_SHEET = 2 * 2**20, 8 * 2**20
_ROWS_OF_TITLES = 50


def inputs_of(book: SavedBook, model: Model, sheet: str | None) -> InputList:
    """Its defined names if any is an input's, or else a list on a sheet."""
    if sheet is not None:
        return read_list(model, _sheet(book, sheet, _LARGEST_LIST_SHEET))
    words, small = vocabulary(model), _small_sheets(book, _LARGEST_LIST_SHEET)
    named = [(scope, name) for scope, name in book.names if name in model.defaults or name in words.extra_limits]
    if named:
        texts = (c for grid in small.values() for row in grid.rows for c in row if isinstance(c, str))
        listed = dict.fromkeys(quantity.name for text in texts if (quantity := words.find_input(text)))
        is_in_table = {x.name for _, name in named for x in words.input(name).columns}
        if unread := [name for name in listed if name not in {x for _, x in named} | is_in_table]:
            raise InputError(
                f"{book.title} has defined names for some inputs, but lists {unread[0]} without one. "
                "Define it too, or read the list with --sheet."
            )
        notes = [
            f"The defined name {name} is like an input's, but was not read."
            for _, name in book.names
            if name not in words.quantities and words.resembles_input(name)
        ]
        areas = dict.fromkeys((name, book.area(name, book.sheet_name(scope) or "")) for scope, name in named)
        return InputList({"": [_entry(book, words.input(name), area) for name, area in areas]}, notes)
    grids = {name: grid for name, grid in small.items() if count_names(model, grid)}
    if len(grids) > 1:
        raise InputError(f"Several sheets of {book.title} list inputs: {', '.join(grids)}. Pick one with --sheet.")
    return read_list(model, next(iter(grids.values()))) if grids else InputList()


def _entry(book: SavedBook, quantity: Quantity, area: Area) -> Entry:
    """Its unit may stand to its right, to its left, or in its label."""
    if quantity.kind == "table":
        return SheetTable.read(book, quantity, area).entry()
    if area.height * area.width > 1:
        raise InputError(f"The defined name {quantity.name} refers to {area}; it must refer to one cell.")
    left = min(area.column - 1, 3)
    *before, raw, after = book.read(area.at(0, -left, 1, left + 2))[0]
    labels = [split_unit(x)[1] for x in before if isinstance(x, str)][-2:]
    beside = [x for x in (*before[-1:], after) if isinstance(x, str) and is_unit(x) and not looks_numeric(x)]
    first, *others = [unit for unit in (*labels, *beside) if unit and unit != "-"] or [""]
    if any(not is_same_unit(first, other) for other in others):
        raise InputError(f"{quantity.name} ({area}) has two units, {first} and {others[-1]}; keep one.")
    return Entry(quantity.name, raw, str(area), first)


def table_of(book: SavedBook, quantity: Quantity, sheet: str | None) -> Grid:
    """The sheet that is named; or else the table's defined name, the sheet called so, or the only one that has it."""
    if sheet is None and book.is_intact(quantity.name):
        table = SheetTable.read(book, quantity, book.area(quantity.name))
        return Grid.of(table.rows, table.area)
    if sheet := sheet or book.sheet_name(quantity.name):
        return _sheet(book, sheet, _LARGEST_TABLE_SHEET)
    filled = {name: grid for name in book.parts if any((grid := _sheet(book, name, _LARGEST_TABLE_SHEET)).rows)}
    if len(filled) > 1:
        filled = {name: grid for name, grid in filled.items() if _has_header(quantity, grid)}
    if len(filled) != 1:
        raise InputError(f"Name the sheet of {quantity.name}, as {book.title}!SHEET: {', '.join(book.parts)}.")
    return next(iter(filled.values()))


def _has_header(quantity: Quantity, grid: Grid) -> bool:
    """Say whether one of a sheet's first rows names two of a table's columns."""
    filled = ({place: x for place, x in enumerate(row) if not is_blank(x)} for row in grid.rows[:_ROWS_OF_TITLES])
    titles = Titles(quantity.columns)
    return any(count_titles(titles, Line(down, cells)) > 1 for down, cells in enumerate(filled))


def _grid(book: SavedBook, sheet: str, largest: int) -> Grid | None:
    if book.package.size(book.parts[sheet]) > largest:
        return None
    if book.is_uncalculated(sheet):
        small = (name for name, part in book.parts.items() if book.package.size(part) <= largest)
        from xlsemi.books.formulas.refresh import work_out  # only now, since it loads openpyxl

        work_out(book, {}, [name for name in small if book.is_uncalculated(name)])
    return book.grid(sheet, MOST_CELLS)


def _small_sheets(book: SavedBook, largest: int) -> dict[str, Grid]:
    return {name: grid for name in book.parts if (grid := _grid(book, name, largest))}


def _sheet(book: SavedBook, sheet: str, largest: int) -> Grid:
    if not (exact := book.sheet_name(sheet)):
        raise InputError(f"{book.title} has no sheet {quoted(sheet)}; it has {', '.join(book.parts)}.")
    if not (grid := _grid(book, exact, largest)):
        limit = f"{largest // 2**20} MB unpacked and {MOST_CELLS:,} cells"
        raise InputError(f"The sheet {exact} is too large for a list of inputs: the limit is {limit}.")
    return grid
