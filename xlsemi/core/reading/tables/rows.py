"""A table's rows, without its headings and sums."""

from collections.abc import Sequence
from typing import Any

from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import InputError, located, quoted
from xlsemi.core.reading.headers import Line, is_figure
from xlsemi.core.reading.tables.cells import Cells
from xlsemi.core.reading.tables.given import TOTAL, Given
from xlsemi.core.reading.tables.header import Header, split_header
from xlsemi.core.reading.tables.totals import Item, sums_among
from xlsemi.core.reading.units import unit_factor
from xlsemi.core.reading.values import Formatted, indent_of, looks_numeric, means_nothing, unit_in


def read_rows(given: Given, columns: tuple[Quantity, ...] = ()) -> tuple[dict[str, Any], ...]:
    """Return the rows of a table, each with all its columns. `columns` replace the table's own."""
    quantity, columns = given.quantity, columns or given.quantity.columns
    header, lines = split_header(given, columns)
    cells = Cells(given, header, columns)
    _check_spare_cells(given, header, lines)
    if quantity.is_long:
        lines = _without_headings(given, header, lines)
    lines = _without_sums(cells, lines) if quantity.summed else _without_total_rows(cells, lines)
    if len(lines) > quantity.most:
        raise InputError(f"{given.subject} has {len(lines):,} rows; the limit is {quantity.most:,}.")
    _check_percentages(given, header, lines)
    table = tuple(map(cells.row, lines))
    for line in lines:
        unit = line.cells.get(-1 if header.unit_place is None else header.unit_place)
        if not means_nothing(unit) and all(unit_factor(str(unit), x.unit) is None for x in columns):
            raise given.refusal(line, header.unit_place or 0, "is no unit of any of the columns")
    for column in (each for each in columns if each.taken is not None):
        _check_distinct(given, header, column, list(zip(lines, table, strict=True)))
    return table


def _check_distinct(given: Given, header: Header, column: Quantity, rows: Sequence[tuple[Line, Any]]) -> None:
    """Refuse two rows of one name."""
    seen = {word.casefold() for word in column.taken or ()}
    for line, row in rows:
        name = row[column.name]
        if name.casefold() in seen:
            where = given.where(line.down, header.places[column.name])
            subject = located(f"{given.quantity.name}: {column.name}", where)
            raise InputError(f"{subject} is {quoted(name)}, which another has already; give each its own.")
        seen.add(name.casefold())


def _check_spare_cells(given: Given, header: Header, lines: Sequence[Line]) -> None:
    known = {*header.places.values(), *header.aside, header.unit_place}
    for line in lines:
        for place in sorted(line.cells.keys() - known):
            if not header.is_given:
                raise given.refusal(line, place, f"is one of too many columns; it must be {given.quantity.allowed}")
            if is_figure(line.cells[place]):
                advice = "In a CSV file with commas, write decimals with a point and no thousands separator"
                raise given.refusal(line, place, f"stands in a column that has no title. {advice}")
            given.skip(line, place, "a remark")


def _check_percentages(given: Given, header: Header, lines: Sequence[Line]) -> None:
    """Refuse a column with % in its title whose figures are all under 1. They may be shares."""
    for name in (each for each, unit in header.units.items() if unit.strip("[]()") == "%" and each != "share"):
        place, column = header.places[name], Quantity(name, name, low=-1e9, high=1e9)
        plain = [line for line in lines if _is_plain_figure(line.cells.get(place))]
        figures = [abs(given.read(column, line.cells[place], line.down, place)) for line in plain]
        if 0 < max(figures, default=0) < 1:
            fault = "may be a share or a percentage. Take the % out of its title, or type percentages"
            raise given.refusal(plain[figures.index(max(figures))], place, fault)


def _is_plain_figure(cell: Any) -> bool:
    return looks_numeric(cell) and not isinstance(cell, Formatted) and not (isinstance(cell, str) and unit_in(cell))


def _label_of(header: Header, line: Line) -> str:
    """Return the words that name a line: those in the column of names, or else the first before it."""
    name_place = header.places.get("name", 0)
    if isinstance(name := line.cells.get(name_place), str):
        return name
    words = (x for place, x in line.cells.items() if place <= max(name_place, min(line.cells)) and not is_figure(x))
    return next((x for x in words if isinstance(x, str)), "")


def _without_headings(given: Given, header: Header, lines: Sequence[Line]) -> list[Line]:
    """Return the lines that have a figure."""
    read, kept = {place for name, place in header.places.items() if header.columns[name].is_numeric}, []
    for line in lines:
        words = [place for place, x in line.cells.items() if isinstance(x, str) and not is_figure(x)]
        if read.isdisjoint(line.cells) or (list(line.cells) == words == [0]):
            given.skip(line, min(words, default=min(line.cells)), "a heading, having no figures")
        else:
            kept.append(line)
    return kept


def _without_total_rows(cells: Cells, lines: Sequence[Line]) -> list[Line]:
    """Return the lines of a table whose rows have no sum, less any that is called just Total."""
    kept = []
    for line in lines:
        label = _label_of(cells.header, line).casefold().strip(" :")
        if TOTAL.fullmatch(label.removesuffix(" length")):
            cells.given.skip(line, min(line.cells), "a total")
        else:
            kept.append(line)
    return kept


def _without_sums(cells: Cells, lines: Sequence[Line]) -> list[Line]:
    """Return the lines that are items."""
    given, summed = cells.given, cells.given.quantity.summed
    across = cells.header.places.get(cells.mass_column if summed == "mass" else summed, 0)
    sums = sums_among([_item(cells, line) for line in lines], given, across)
    for item in sums:
        given.skip(item.line, min(item.line.cells), "a total")
    left_out = {item.line.down for item in sums}
    return [line for line in lines if line.down not in left_out]


def _item(cells: Cells, line: Line) -> Item:
    """Return what tells whether a line is a sum."""
    header, summed = cells.header, cells.given.quantity.summed
    label = _label_of(header, line)
    number = line.cells.get(-1 if header.number_place is None else header.number_place, "")
    if summed != "mass":
        amount = cells.value(line, summed) if cells.has(line, summed) else None
        return Item(line, label, amount, None, may_be_unnamed_sum=False)
    centre = None
    if cells.has(line, "z"):
        centre = cells.value(line, "x"), cells.value(line, "y"), cells.value(line, "z")
    mass = cells.net_mass(line, is_counted=not TOTAL.search(label))
    return Item(line, label.strip(), mass, centre, number=str(number), indent=indent_of(label))
