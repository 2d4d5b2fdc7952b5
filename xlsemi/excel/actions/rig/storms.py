"""The blocks of the Storms sheet, which shows the storm of the last verdict and its worst seas."""

from xlsemi.books.book import Book
from xlsemi.core.result import Result
from xlsemi.excel.actions.rig.tables import block_of, record_tables
from xlsemi.models.rig import MODEL
from xlsemi.models.sites import has_many_seas

COLUMNS = {table: MODEL.tables[table] for table in ("worst_seas", "storm_curve")}
"""By the name of each table."""


def record_storms(book: Book, result: Result) -> None:
    """Stage the tables, as far as the workbook has them. The sheet is hidden until the storm is a contour."""
    record_tables(book, result, COLUMNS)
    if has_many_seas(result.inputs) and book.is_intact(block_of("worst_seas")):
        book.reveal(book.area(block_of("worst_seas")).sheet)
