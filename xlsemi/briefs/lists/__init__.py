"""Reading a list of names and values, as people lay one out.

A header row says what the columns hold: names, units, values, Min and Max, a condition each, or a case
each. Without one, the first filled cell of a row is the name and the next is the value.
"""

import re

from xlsemi.books.cells import Grid
from xlsemi.briefs.lists.across import turned
from xlsemi.briefs.lists.columns import Columns, Headers, Names
from xlsemi.briefs.lists.rows import InputList, RowReader
from xlsemi.core.declaring.model import Model
from xlsemi.core.errors import InputError, quoted
from xlsemi.core.reading.headers import Line, Section, filled_lines, find_sections
from xlsemi.core.reading.names import split_unit
from xlsemi.core.reading.values import looks_numeric

__all__ = ["InputList", "count_names", "read_list"]

MOST_CELLS = 200_000
_DECIMAL_COMMA = re.compile(r"\s*-?\d+,(\d{1,2}|\d{4,})\b")


def read_list(model: Model, grid: Grid) -> InputList:
    """Return the entries of each case in a list."""
    if sum(map(len, grid.rows)) > MOST_CELLS:
        raise InputError(f"The list at {grid.where(0, 0)} is too large: the limit is {MOST_CELLS:,} cells.")
    names, notes = Names(model), list(grid.notes)
    lines = _lines_of(grid, names, notes)
    across = turned(lines, names, grid.where, notes)
    where = across.where if across else grid.where
    decimal_commas = grid.decimal_commas or _has_decimal_commas(across.lines if across else lines, names)
    reader = RowReader(names, where, notes, grid.has_formats, decimal_commas)
    if across:
        reader.read(across.lines, across.columns)
        return reader.found()

    headers = Headers(names, lines, where)
    above, *sections = find_sections(lines, headers.height_at)
    reader.read(above.body, None, is_above_a_header=bool(sections))
    for section in sections:
        reader.read(*_body_and_columns(section, headers))
    return reader.found()


def count_names(model: Model, grid: Grid) -> int:
    """Return how many cells name an input, exactly or nearly. It tells a brief from another sheet."""
    names = Names(model)
    if exact := sum(names.is_name(cell) for row in grid.rows for cell in row):
        return exact
    return sum(names.resembles_name(line.first) for line in _lines_of(grid, names, [])[:200] if len(line.cells) > 1)


def _body_and_columns(section: Section, headers: Headers) -> tuple[list[Line], Columns]:
    columns = headers.columns_of(section.header[0])
    if section.units is None:
        return section.body, columns
    if columns.name in section.units.cells:  # an input may be spelt like a unit, as kg is
        return [section.units, *section.body], columns
    return section.body, headers.with_units(columns, section.units)


def _lines_of(grid: Grid, names: Names, notes: list[str]) -> list[Line]:
    return [_split(line, names, notes) for line in filled_lines(enumerate(grid.rows))]


def _split(line: Line, names: Names, notes: list[str]) -> Line:
    """Return a line with two cells for a name and its value that stand in one: "Topside weight: 8000 t"."""
    is_one_text = len(line.cells) == 1 and isinstance(line.first, str)
    pair = re.fullmatch(r"(.+?)\s*[:=]\s*(.+)", line.first) if is_one_text else None
    if pair and names.resembles_name(pair[1]):
        column = min(line.cells)
        return Line(line.down, {column: pair[1], column + 1: pair[2]})
    if pair and looks_numeric(pair[2]):
        notes.append(f"The line {quoted(line.first)} names no input, and was not read.")
    return line


def _has_decimal_commas(lines: list[Line], names: Names) -> bool:
    """Say whether some number has a decimal comma. An input of several numbers proves nothing, as 0,90 may be two."""
    for line in lines:
        texts = [cell for cell in line.cells.values() if isinstance(cell, str)]
        if any("," in text and _DECIMAL_COMMA.match(text) for text in texts):
            inputs = (names.words.find_input(split_unit(text)[0]) for text in texts)
            if not any(quantity and quantity.kind == "list" for quantity in inputs):
                return True
    return False
