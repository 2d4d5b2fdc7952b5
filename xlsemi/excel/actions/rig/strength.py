"""The blocks of the Strength sheet, which shows the structure of the last verdict."""

from typing import Any

from xlsemi.books.book import Book
from xlsemi.briefs.sheet_tables import column_title
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.result import Result
from xlsemi.excel.actions.blocks import fill_by_header
from xlsemi.models.rig import MODEL

_OF_WAVE_LOADS = {quantity.name: quantity for quantity in MODEL.tables["wave_loads"]}
COLUMNS: dict[str, tuple[Quantity, ...]] = {
    "members": MODEL.tables["members"],
    "wave_loads": tuple(_OF_WAVE_LOADS[x] for x in ("label", "condition", "value", "unit", "heading", "hs", "tp")),
    "load_curves": MODEL.tables["load_curves"],
}
"""By the name of each table."""


def block_of(table: str) -> str:
    """Return the defined name of a table's block."""
    return f"{MODEL.name}_{table}"


def record_strength(book: Book, result: Result) -> None:
    """Stage the tables, as far as the workbook has them. The sheet is hidden until a verdict has something for it."""
    for table, columns in COLUMNS.items():
        if book.is_intact(block_of(table)):
            rows = result.rows[table]
            by_title: dict[str, list[Any]] = {column_title(q): [row[q.name] for row in rows] for q in columns}
            fill_by_header(book, book.area(block_of(table)), by_title, "the strength")
    if result.rows["members"] and book.is_intact(block_of("members")):
        book.reveal(book.area(block_of("members")).sheet)
