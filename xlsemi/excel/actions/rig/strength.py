"""The blocks of the Strength sheet, which shows the structure of the last verdict."""

from xlsemi.books.book import Book
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.result import Result
from xlsemi.excel.actions.rig.tables import block_of, record_tables
from xlsemi.models.rig import MODEL

_OF_WAVE_LOADS = {quantity.name: quantity for quantity in MODEL.tables["wave_loads"]}
COLUMNS: dict[str, tuple[Quantity, ...]] = {
    "members": MODEL.tables["members"],
    "wave_loads": tuple(_OF_WAVE_LOADS[x] for x in ("label", "condition", "value", "unit", "heading", "hs", "tp")),
    "load_curves": MODEL.tables["load_curves"],
}
"""By the name of each table."""


def record_strength(book: Book, result: Result) -> None:
    """Stage the tables, as far as the workbook has them. The sheet is hidden until a verdict has something for it."""
    record_tables(book, result, COLUMNS)
    if result.rows["members"] and book.is_intact(block_of("members")):
        book.reveal(book.area(block_of("members")).sheet)
