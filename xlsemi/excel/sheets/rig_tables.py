"""The block for a table of the verdict."""

from collections.abc import Sequence

from xlsemi.books.cells import Area
from xlsemi.books.stamp import OUT_OF_DATE
from xlsemi.briefs.sheet_tables import column_title
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.excel.actions.rig import STAMP
from xlsemi.excel.actions.rig.tables import block_of
from xlsemi.excel.sheets import style
from xlsemi.excel.sheets.page import Page


def verdict_table(page: Page, corner: Area, table: str, columns: Sequence[Quantity], title: str, height: int) -> Area:
    """Add a band, a header and room for the rows of a table. Return that room."""
    page.band(corner.sized(1, len(columns)), title)
    page.sheet.set_row(corner.row, 27)
    looks = [style.number(q.decimals) if q.is_numeric else style.INDENT | {"shrink": True} for q in columns]
    for across, quantity in enumerate(columns):
        side = style.RIGHT if quantity.is_numeric else style.INDENT
        page.put(corner.at(1, across), column_title(quantity), style.HEADER, side, {"text_wrap": True})
    area = corner.at(2, 0, height, len(columns))
    page.results(block_of(table), area, looks)
    page.colour_if(area, f'{STAMP}="{OUT_OF_DATE}"', style.STALE)
    return area
