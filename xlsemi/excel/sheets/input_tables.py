"""Blocks for input tables, and the sheet of the long ones."""

from dataclasses import replace

from xlsemi.books.cells import Area
from xlsemi.briefs.homes import title_name
from xlsemi.briefs.sheet_tables import column_title
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.excel.sheets import style
from xlsemi.excel.sheets.page import Draft, Page

LISTS = "Lists"


def input_table(page: Page, room: Area, quantity: Quantity, rows: int) -> None:
    """A banner, the help, and the table. Its defined name includes its header, by which the columns are found."""
    area = room.at(room.height - rows - 1, 0, rows + 1, len(quantity.columns))
    page.band(room.sized(1, room.width), f"{quantity.label}  ({quantity.name})")
    page.put(room.at(1, 0, area.row - room.row - 1, min(room.width, 8)), quantity.help, style.NOTE, style.WRAPPED)
    page.draft.define(quantity.name, area)
    page.sheet.set_row(area.row - 1, 37 if any(len(column_title(q)) > 15 for q in quantity.columns) else 25)
    for across, column in enumerate(quantity.columns):
        side = style.RIGHT if column.is_numeric else style.INDENT
        page.put(area.at(0, across), column_title(column), style.HEADER, side, {"text_wrap": True})
        for down in range(rows):
            value = quantity.default[down][column.name] if down < len(quantity.default) else None
            page.put(area.at(down + 1, across), value, style.number(column.decimals), style.INPUT, side)
        # A pasted report has columns of its own. Our rules would refuse its cells, so the help is on our titles.
        if quantity.own_sheet:
            page.validate(area.at(0, across), replace(column, kind="text", choices=()))
        else:
            page.validate(area.at(1, across, rows), column)


def _add_own_sheet(draft: Draft, quantity: Quantity) -> None:
    page = Page(draft, quantity.own_sheet, [34, *[11] * (len(quantity.columns) - 3), 18, 14], place=13)
    draft.shown_when_filled.add(page.name)
    page.title(quantity.label)
    draft.define(title_name(quantity), page.at(1, 1))
    page.step("Paste the project's weight report, in place of one typed topside weight.")
    note = "Type under the header. Or clear row 7, and paste a report there with its own titles and columns."
    page.put(page.at(2, 1), f"{note} Headings, sums, margins and units are understood.", style.NOTE)
    page.sheet.freeze_panes(7, 0)
    input_table(page, page.at(3, 1, quantity.shown + 5, len(quantity.columns)), quantity, quantity.shown)


def add_lists_sheet(draft: Draft) -> None:
    """Add the group's long tables: side by side on one sheet, but for those that have one of their own."""
    for quantity in (each for each in draft.long_tables if each.own_sheet):
        _add_own_sheet(draft, quantity)
    tables, draft.long_tables = [each for each in draft.long_tables if not each.own_sheet], []
    if not tables:
        return
    page = Page(
        draft, LISTS, [x for q in tables for x in (22, *[10.5] * (len(q.columns) - 1), 3)], landscape=False, place=22
    )
    page.title("Lists")
    page.step("Paste a weight report, slack tanks, openings or compartments.")
    note = "Type or paste under a header, as far down as you need. Headings, totals and units are understood."
    page.put(page.at(2, 1), f"{note} Further right: {', '.join(q.label.lower() for q in tables[1:])}.", style.NOTE)
    page.sheet.freeze_panes(7, 0)
    left, breaks = 1, []
    for quantity in tables:
        input_table(page, page.at(3, left, quantity.shown + 5, len(quantity.columns)), quantity, quantity.shown)
        left += len(quantity.columns) + 1
        breaks.append(left - 1)
    page.print_in_parts(*breaks)
