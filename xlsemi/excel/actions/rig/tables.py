"""Tables of the verdict that stand on sheets of their own."""

from collections.abc import Mapping, Sequence
from typing import Any

from xlsemi.books.book import Book
from xlsemi.briefs.sheet_tables import column_title
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.result import Result
from xlsemi.excel.actions.blocks import fill_by_header
from xlsemi.models.rig import MODEL


def block_of(table: str) -> str:
    """Return the defined name of a table's block."""
    return f"{MODEL.name}_{table}"


def record_tables(book: Book, result: Result, tables: Mapping[str, Sequence[Quantity]]) -> None:
    """Stage some columns of some tables, as far as the workbook has their blocks."""
    for table, columns in tables.items():
        if book.is_intact(block_of(table)):
            rows = result.rows[table]
            by_title: dict[str, list[Any]] = {column_title(q): [row[q.name] for row in rows] for q in columns}
            fill_by_header(book, book.area(block_of(table)), by_title, "the verdict")
