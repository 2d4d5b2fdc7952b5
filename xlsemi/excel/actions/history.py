"""The log of runs, and the store that Undo restores from."""

import datetime
from collections.abc import Mapping, Sequence
from typing import Any

from xlsemi.books.book import Book
from xlsemi.books.cells import Area
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.core.brief import UNIT_TYPE, Brief
from xlsemi.core.declaring.quantity import as_text
from xlsemi.core.errors import InputError
from xlsemi.core.reading.values import is_blank
from xlsemi.core.result import Result

LOG_COLUMNS = "log_columns"
_PAGE, _ON_COPY = 500, "on the copy"


def first_free_row(book: Book, header: Area) -> int:
    """How far below `header` the rows end. A gap that the user left between them is not the end."""
    last = down = 0
    while down - last < _PAGE:
        rows = book.read(header.at(down + 1, 0, _PAGE, header.width))
        last = max([last, *(down + 1 + i for i, row in enumerate(rows) if not all(map(is_blank, row)))])
        down += _PAGE
    return last + 1


def log(book: Book, record: Mapping[str, Any]) -> None:
    """Add a row. Columns are found by name, so the user may add or move some."""
    if not book.is_intact(LOG_COLUMNS):
        return
    header = book.area(LOG_COLUMNS)
    down = first_free_row(book, header)
    record = {**record, "time": datetime.datetime.now().strftime("%Y-%m-%d %H:%M")}
    book.write(header.at(down), [[record.get(name) for name in book.read(header)[0]]], "the log")


def log_run(book: Book, action: str, brief: Brief, result: Result, unchanged: str) -> None:
    """`unchanged` is what the row says of a brief that has only defaults."""
    defaults, design = brief.model.defaults, brief.model.design
    if UNIT_TYPE in defaults:
        defaults = {**defaults, **brief.model.unit_inputs(brief.values[UNIT_TYPE])}
    changes = (
        f"{name}={as_text(x)}" for name, x in brief.values.items() if name not in design and x != defaults.get(name)
    )
    values = result.values if result.status != "infeasible" else {}
    record = {"action": action, "status": result.status, "brief": " ".join(changes) or unchanged}
    log(book, {**brief.values, **dict.fromkeys(design), **values, **record, "message": result.message})


def change(sheets: Sequence[ModelSheet], values: Mapping[str, Any], store_name: str) -> None:
    """Stage new inputs, and keep what their cells held in place of what was kept before.

    Each goes to the first of the sheets that has a cell for it.
    """
    first, before = sheets[0], {}
    for name, value in values.items():
        sheet = next((each for each in sheets if name in each.cells.areas), None) or _knowing(sheets, name)
        if name in sheet.cells.areas or not sheet.lacks(name) or sheet.model.checking:
            before[name] = sheet.held(name)
        sheet.write({name: value})
        for other in sheets:
            if other.has_cell_of(sheet, name) and name in other.cells.areas:
                other.cells.contents[name] = sheet.cells.contents[name]
    # A second press moves nothing, and must not push the user's own hull out of the store.
    if any(_differs(old, values[name]) for name, old in before.items()):
        rows = [[name, raw if isinstance(raw, int | float | str) else None] for name, raw in before.items()]
        store, copy = first.book.area(store_name), first.book.copy_in_use
        rows += [[_ON_COPY, copy]] if copy else []
        first.book.write(store, rows + [[None, None]] * (store.height - len(rows)), "the undo store")


def _knowing(sheets: Sequence[ModelSheet], name: str) -> ModelSheet:
    """Return the first of the sheets whose model has an input, for one that has no cell."""
    return next((sheet for sheet in sheets if name in sheet.model.defaults), sheets[0])


def _differs(old: Any, new: Any) -> bool:
    return abs(old - new) > 1e-6 if isinstance(old, float) and isinstance(new, float) else bool(old != new)


def remembered(book: Book, store_name: str) -> dict[str, Any]:
    contents = {name: raw for name, raw in book.read(book.area(store_name)) if name}
    if not contents or contents.pop(_ON_COPY, "") != book.copy_in_use:
        raise InputError("There is nothing to undo on this sheet." if contents else "There is nothing to undo.")
    return contents
