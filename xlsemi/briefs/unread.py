"""Cells that look like inputs but are none: those that show another sheet's input, and the gaps among the inputs."""

from collections.abc import Iterator

from xlsemi.books.cells import Area
from xlsemi.books.stamp import Watched
from xlsemi.briefs import old_formats
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.core.errors import InputError
from xlsemi.core.reading.values import looks_numeric
from xlsemi.models import RIG_MODEL

INPUT_BLOCKS = ("sizing_parameters", "sizing_variables")
ECHOES_INTACT = "echoes_intact"
"""A hidden cell that is true while every grey cell shows its input."""
BASIS_CONDITIONS = "basis_conditions"


def echo_name(name: str) -> str:
    """Return the defined name of a cell that only shows an input of another sheet."""
    return f"echo_{name}"


def _echoes(sheet: ModelSheet) -> Iterator[tuple[str, Area]]:
    """Yield the name of each input that a grey cell shows, and that cell. Two sheets may show one input."""
    if sheet.format < old_formats.FIRST_WITH_BASIS:
        return
    book, scopes = sheet.book, ("", *(home.sheet for home in sheet.homes.values()))
    for name in sheet.cells.areas:
        cells = {book.area(echo_name(name), scope) for scope in scopes if book.is_intact(echo_name(name), scope)}
        yield from ((name, cell) for cell in cells)


def refuse_typing_in_grey_cells(sheet: ModelSheet) -> None:
    """Refuse a grey cell that has been typed over, since its figure would be ignored."""
    book = sheet.book
    for name, cell in _echoes(sheet):
        if not any(book.formula_cells(cell)) and book.value(cell) not in (None, sheet.cells.contents[name]):
            raise InputError(
                f"{cell} only shows {name}, but has been typed over. Type the value at {sheet.cells.areas[name]}, "
                "and empty this cell."
            )


def _old_storm_cells(sheet: ModelSheet) -> list[Area]:
    """Return both places in which a format 2 Basis takes Hs, and both for Tp."""
    if sheet.format != old_formats.FIRST_WITH_BASIS or "site" not in sheet.cells.areas or RIG_MODEL not in sheet.homes:
        return []
    basis = sheet.homes[RIG_MODEL].sheet
    in_survival = old_formats.storm_cells(sheet.book, basis)
    return [*in_survival.values(), *(sheet.book.area(name, basis) for name in in_survival)]


def _gaps(sheet: ModelSheet) -> Iterator[tuple[Area, object]]:
    """Yield the filled cells among the inputs that have no defined name, and so are not read."""
    book, sheets = sheet.book, {home.sheet for home in sheet.homes.values() if home.key in _keys_with_blocks(sheet)}
    read = set(sheet.contents())
    for block in (book.area(name) for name in (*INPUT_BLOCKS, BASIS_CONDITIONS) if book.is_intact(name)):
        if block.sheet in sheets:
            named = {area for area in book.named_areas(block.sheet) if area.height * area.width == 1} | read
            columns = {cell.column for cell in sheet.cells.areas.values() if cell.sheet == block.sheet}
            for down, row in enumerate(book.read(block)):
                cells = ((block.at(down, across), content) for across, content in enumerate(row) if content is not None)
                yield from ((cell, content) for cell, content in cells if cell.column in columns and cell not in named)


def _keys_with_blocks(sheet: ModelSheet) -> list[str]:
    return [rows.home.key for rows in sheet.extra_rows if rows.block]


def stray_numbers(sheet: ModelSheet) -> list[str]:
    """Return a note for each number that is typed among the inputs, in a cell that nothing reads."""
    strays = (cell for cell, content in _gaps(sheet) if looks_numeric(content) and not sheet.book.formula(cell))
    return [f"The number at {cell} is not in an input cell, and was not read." for cell in strays]


def watched_unread(sheet: ModelSheet) -> Watched:
    """Return the cells in which typing would get a refusal or a note."""
    book = sheet.book
    cells: dict[Area, object] = {cell: book.value(cell) for cell in _old_storm_cells(sheet)}
    if book.is_intact(ECHOES_INTACT) and sheet.homes.keys() & {RIG_MODEL}:
        cells[book.area(ECHOES_INTACT)] = 1.0
        cells |= {cell: content for cell, content in _gaps(sheet) if not book.formula(cell)}
    return Watched(cells)
