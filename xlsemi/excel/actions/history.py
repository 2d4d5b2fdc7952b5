"""The log of runs, and the store that Undo restores from."""

import datetime
from collections.abc import Mapping
from typing import Any

from xlsemi.core.errors import InputError
from xlsemi.core.values import is_blank
from xlsemi.excel.book import Book
from xlsemi.excel.cells import Area

LOG_COLUMNS, UNDO_STORE = "log_columns", "undo_store"
_PAGE = 500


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


def remember(book: Book, contents: Mapping[str, Any]) -> None:
    """Keep what some input cells held, in place of what was kept before."""
    store = book.area(UNDO_STORE)
    rows = [[name, raw if isinstance(raw, int | float | str) else None] for name, raw in contents.items()]
    book.write(store, rows + [[None, None]] * (store.height - len(rows)), "the undo store")


def remembered(book: Book) -> dict[str, Any]:
    contents = {name: raw for name, raw in book.read(book.area(UNDO_STORE)) if name}
    if not contents:
        raise InputError("There is nothing to undo.")
    return contents
