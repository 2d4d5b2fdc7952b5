"""A list whose names run across, with a row a case. It is turned into a column of names, with a column a case."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from xlsemi.briefs.lists.columns import Columns, Names, Where, refuse_equal_titles
from xlsemi.core.errors import InputError, quoted
from xlsemi.core.reading.headers import Line, is_unit_cell
from xlsemi.core.reading.names import name_key, split_unit
from xlsemi.core.reading.values import looks_numeric

_TITLE_LINES = 20
_WEATHER = {"hs", "tp", "tz", "wind_speed", "current_speed"}


class Turned(NamedTuple):
    lines: list[Line]
    columns: Columns
    where: Where
    """Names a cell of the turned list by its place in the original."""


def turned(lines: Sequence[Line], names: Names, where: Where, notes: list[str]) -> Turned | None:
    """Return the list turned, or None if its names do not run across."""
    place = _place_of_names(lines, names)
    if place is None:
        return None
    top, cases = lines[place], lines[place + 1 :]
    others = [column for column, cell in top.cells.items() if not names.resembles_name(cell)]
    if _names_storms(top, names):
        others.insert(0, min(top.cells))
    remarks = [column for column in others if names.role(top.cells[column]) == "aside"]
    with_titles = (column for column in others if column not in remarks and _holds_titles(column, top, cases))
    heading = next(with_titles, min(top.cells) - 1)
    if heading in top.cells and cases and looks_numeric(cases[0].cells.get(heading)):
        notes.append(f"The column {quoted(top.cells[heading])} was taken for case titles, and not for an input.")
    for case in cases:
        for column, cell in case.cells.items():
            if column not in top.cells and column != heading and looks_numeric(cell):
                raise InputError(f"The value at {where(case.down, column)} has no name above it.")

    downs = [top.down, *(case.down for case in cases)]

    def where_it_was(down: int, across: int) -> str:
        return where(downs[min(across, len(downs) - 1)], max(down, 0))

    numbered = list(enumerate(cases, 1))
    rows = [
        Line(column, {0: name} | {across: case.cells[column] for across, case in numbered if column in case.cells})
        for column, name in top.cells.items()
        if column != heading and column not in remarks
    ]
    titles = {across: str(case.cells.get(heading, f"row {case.down + 1}")) for across, case in numbered}
    unit = None
    if cases and all(is_unit_cell(cell) for column, cell in cases[0].cells.items() if column != heading):
        unit = 1
        del titles[unit]
    return Turned(rows, _columns_of_cases(titles, unit, names, where_it_was), where_it_was)


def _place_of_names(lines: Sequence[Line], names: Names) -> int | None:
    """Return the place of a line of names that stands above any value, or None if there is none."""
    for place, line in enumerate(lines[:_TITLE_LINES]):
        cells = line.cells
        # A choice may be spelt like a name: mass_from, weights.
        if any(map(looks_numeric, cells.values())) or any(names.could_be_value(cells, x, x + 1) for x in cells):
            return None
        named = {column: split_unit(cell)[0] for column, cell in cells.items() if names.is_name(cell)}
        distinct = {names.words.find_input(text) or names.words.find_stem(text) for text in named.values()}
        under = lines[place + 1].cells if place + 1 < len(lines) else {}
        if len(distinct) > 1 or (named and all(looks_numeric(under.get(column)) for column in named)):
            return place
    return None


def _names_storms(top: Line, names: Names) -> bool:
    """Say whether the first column is of return periods that only name the cases, as each has its own weather."""
    texts = (split_unit(str(cell))[0] for cell in top.cells.values())
    first, *rest = (quantity.stem if (quantity := names.words.find_input(text)) else "" for text in texts)
    return first == "return_period" and "contour" not in rest and not _WEATHER.isdisjoint(rest)


def _holds_titles(column: int, top: Line, cases: Sequence[Line]) -> bool:
    is_in_words = not any(looks_numeric(case.cells.get(column)) for case in cases)
    return column == min(top.cells) or is_in_words or name_key(str(top.cells[column])) in ("case", "title", "option")


def _columns_of_cases(titles: Mapping[int, str], unit: int | None, names: Names, where: Where) -> Columns:
    """Return the columns of a turned list. Rows that are all named for conditions, or for bounds, are no cases."""
    roles = {column: names.role(title) for column, title in titles.items()}
    is_bounded = set(roles.values()) <= {"value", "min", "max"} and "value" in roles.values()
    if is_bounded or set(roles.values()) <= set(names.model.conditions):
        return Columns(0, unit, {column: "" if role == "value" else str(role) for column, role in roles.items()})
    refuse_equal_titles(titles, where, -1)
    if len(titles) > 1:
        return Columns(0, unit, {}, titles)
    return Columns(0, unit, dict.fromkeys(titles, ""))
