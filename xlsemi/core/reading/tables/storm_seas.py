"""The seas of a contour, as a metocean report prints them.

Besides a column of Hs and one of Tp, there may be a pair for each return period, several periods for one Hs, or a
block of rows for each return period. The table may also lie on its side.
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import InputError, located, quoted
from xlsemi.core.reading.headers import Line, heads_remarks, is_figure, is_unit_cell
from xlsemi.core.reading.names import name_key, split_unit
from xlsemi.core.reading.tables.given import Given, TableRow
from xlsemi.core.reading.units import unit_factor
from xlsemi.core.reading.values import means_nothing

STORM_SEAS = "storm_seas"
_YEARS_COLUMN = "return_period"
_TITLES = {
    _YEARS_COLUMN: r"return[\s_]*period|\brp\b|^years?\b",
    "hs": r"\b(h_?s|h_?m[0o]|hsig)(?![a-z])|significant|^(wave\s)?height",
    "tp": r"\bt_?p(?![a-z])|peak\s(wave\s)?period|spectral\speak",
    "tz": r"\b(t_?z|tm?02)(?![a-z])|zero",
}
_PERIODS = ("tp", "tz")
_OF_NO_EFFECT = re.compile(r"|no|nr|id|n|point|case|seastate|name|label|angle|theta|θ|steepness")
_YEARS = re.compile(r"(\d{1,3}(?:[ ,]\d{3})+|\d+(?:\.\d+)?)[\s-]*(?:years?|yrs?|y)\b", re.I)
_POWER_OF_TEN = re.compile(r"\s*10\s*\^?\s*[-−–⁻]\s*([1-5¹²³⁴⁵])\s*")
_TITLE_LINES, _TP_OVER_TZ, _SHORTEST = 25, 1.3, {"tp": 3.0, "tz": 2.4}


class Cell(NamedTuple):
    content: Any
    line: Line
    across: int


Cells = dict[int, Cell]
"""A row of the table by place, or a column of one that lies on its side."""


class Column(NamedTuple):
    place: int
    name: str
    unit: str
    years: float | None


def is_too_steep(hs: float, tp: float) -> bool:
    """Say whether a sea is steeper than any contour has it. A fitted contour may be very steep where it is low."""
    inverse = min(max(4.5 + 0.87 * (hs - 3), 4.5), 14)
    return _steepness(hs, tp) > 1 / inverse


def _steepness(hs: float, tp: float) -> float:
    return 2 * math.pi * hs / (9.81 * tp**2)


def read_storm_seas(given: Given) -> tuple[dict[str, Any], ...]:
    """Return a row for each sea, with its Tp or its Tz, and with its return period if the table gives that."""
    rows = _upright(given.lines)
    top = next((place for place, row in enumerate(rows[:_TITLE_LINES]) if _is_header(row)), None)
    if top is None:
        _refuse_unknown_titles(given, rows)
        columns = [Column(place, q.name, "", None) for place, q in enumerate(given.quantity.columns)]
        body, aside = rows, set[int]()
    else:
        columns, aside, body = _under_the_header(given, rows, top)
    seas = list(_seas(given, columns, aside, body))
    if len(seas) > given.quantity.most:
        raise InputError(f"{given.subject} has {len(seas):,} seas; the limit is {given.quantity.most:,}.")
    if any(is_figure(cell.content) for row in body for cell in row.values()) and not seas:
        raise InputError(f"{given.subject} has no sea with a height and a period of {_SHORTEST['tp']:g} s or more.")
    _refuse_swapped_columns(given, seas)
    return tuple(seas)


def _name_in(content: Any) -> str | None:
    """Return the column that a title names."""
    text = content[:200] if isinstance(content, str) else ""
    named = [name for name, words in _TITLES.items() if re.search(words, text, re.I)]
    of_the_sea = [name for name in named if name != _YEARS_COLUMN]
    if len(of_the_sea) > 1:  # a caption, such as "Hs and Tp"
        return None
    return next(iter(of_the_sea or named), None)


def _is_header(row: Cells) -> bool:
    names = {_name_in(cell.content) for cell in row.values()}
    return "hs" in names and not names.isdisjoint(_PERIODS)


def _upright(lines: Sequence[Line]) -> list[Cells]:
    """Return the table's rows. One that has a line of Hs and a line of periods is turned."""
    rows = [{across: Cell(x, line, across) for across, x in line.cells.items()} for line in lines]
    long_rows = [row for row in rows if len(row) > 1]
    first_cells = {place: row[min(row)] for place, row in enumerate(long_rows)}
    if any(map(_is_header, rows[:_TITLE_LINES])) or not _is_header(first_cells):
        return rows
    places = sorted({across for row in long_rows for across in row})
    return [{down: row[across] for down, row in enumerate(long_rows) if across in row} for across in places]


def _refuse_unknown_titles(given: Given, rows: Sequence[Cells]) -> None:
    """Refuse a table that has no header of ours, but has words over its figures."""
    for row in rows[:_TITLE_LINES]:
        if len(row) > 1 and not any(is_figure(cell.content) for cell in row.values()):
            cell = next((each for each in row.values() if not _name_in(each.content)), row[min(row)])
            raise _refusal(given, cell, "is no title that is known; the table needs Hs, and Tp or Tz")


def _refusal(given: Given, cell: Cell, fault: str) -> InputError:
    return given.refusal(cell.line, cell.across, fault)


def _years_in(content: Any) -> float | None:
    """Return the return period in a text such as "100-year contour", if it has just one."""
    found = _YEARS.findall(content[:300]) if isinstance(content, str) else []
    return float(re.sub("[ ,]", "", found[0])) if len(found) == 1 else None


def _years_over_the_columns(given: Given, above: Sequence[Cells]) -> dict[int, float]:
    """Return by place the return periods that stand over the header: as years, or as annual probabilities."""
    words = " ".join(str(cell.content) for row in above for cell in row.values()).casefold()
    labels: dict[int, float] = {}
    for row in above:
        own = {place: _years_of_label(given, cell, words) for place, cell in row.items()}
        if not any(own.values()):
            given.skip(row[min(row)].line, row[min(row)].across, "a title")
        labels = {place: years for place, years in own.items() if years} or labels
    return labels


def _years_of_label(given: Given, cell: Cell, words_around: str) -> float | None:
    """Return the return period that a cell over the header gives, or None if it is a title."""
    content = cell.content
    if years := _years_in(content):
        return years
    if power := _POWER_OF_TEN.fullmatch(str(content)):
        return 10.0 ** ("12345¹²³⁴⁵".index(power[1]) % 5 + 1)
    if not is_figure(content) or len(str(content).split()) > 2:
        return None
    figure = float(given.read(Quantity(_YEARS_COLUMN, "", low=1e-5, high=1e5), content, cell.line.down, cell.across))
    if "probab" in words_around and figure < 1:
        return 1.0 if figure > 0.6 else float(round(1 / figure))  # once a year is 0.63
    if re.search("return|year", words_around):
        return figure
    raise _refusal(given, cell, 'stands above the header. If it is a return period, write it as "100 years"')


def _under_the_header(given: Given, rows: list[Cells], top: int) -> tuple[list[Column], set[int], list[Cells]]:
    """Return the columns that are read, the places of those that are not, and the rows."""
    header, body, units = rows[top], rows[top + 1 :], Cells()
    if body and all(is_unit_cell(cell.content) for cell in body[0].values()):
        units, *body = body
    labels, columns, aside = _years_over_the_columns(given, rows[:top]), [], set()
    for place, cell in header.items():
        words, unit = split_unit(_YEARS.sub("", str(cell.content)).strip(), is_title=True)
        if name := _name_in(cell.content):
            unit = str(units[place].content) if place in units else unit
            is_a_unit = is_unit_cell(unit) and name != _YEARS_COLUMN
            over = labels.get(max((x for x in labels if x <= place), default=min(labels, default=-1)))
            columns.append(Column(place, name, unit if is_a_unit else "", _years_in(cell.content) or over))
            if is_a_unit and name == "hs" and unit_factor(unit, "m") not in (1, None):
                given.tell("converted", f"hs from {unit}")
            continue
        has_figures = any(place in row and is_figure(row[place].content) for row in body)
        if has_figures and not (_OF_NO_EFFECT.fullmatch(name_key(words)) or heads_remarks(words)):
            raise _refusal(given, cell, "is a column that is not known; the columns are Hs, Tp, Tz and Return period")
        aside.add(place)
        given.tell("columns not read", quoted(words))
    repeated = [[cell.content for cell in row.values()] for row in (header, units)]
    return columns, aside, [row for row in body if [cell.content for cell in row.values()] not in repeated]


def _pairs(columns: Sequence[Column]) -> list[tuple[Column, list[Column]]]:
    """Return each column of Hs with its columns of periods. They follow it, or stand before it if the first does."""
    of_seas = [column for column in columns if column.name != _YEARS_COLUMN]
    if of_seas[0].name != "hs":
        of_seas.reverse()
    pairs: list[tuple[Column, list[Column]]] = []
    for column in of_seas:
        if column.name == "hs":
            is_beside_another = pairs and not pairs[-1][1]
            pairs.append((column, pairs[-1][1] if is_beside_another else []))
        elif pairs:
            pairs[-1][1].append(column)
        else:
            return [(height, [x for x in of_seas if x.name != "hs"]) for height in of_seas if height.name == "hs"]
    return sorted(pairs, key=lambda pair: pair[0].place)


def _seas(given: Given, columns: Sequence[Column], aside: set[int], body: Sequence[Cells]) -> Iterator[TableRow]:
    """Yield the seas of each row. A heading such as "100 years" holds for the rows under it."""
    known, pairs, heading = {column.place for column in columns} | aside, _pairs(columns), None
    own_years = next((column for column in columns if column.name == _YEARS_COLUMN), None)
    for row in body:
        first = row[min(row)]
        if len(row) == 1 and (_years_in(first.content) or not is_figure(first.content)):
            heading = _years_in(first.content) or heading
            given.skip(first.line, first.across, "a heading")
            continue
        if strays := [cell for place, cell in row.items() if place not in known and is_figure(cell.content)]:
            advice = "In a CSV file with commas, write decimals with a point"
            raise _refusal(given, strays[0], f"stands in a column that has no title. {advice}")
        if own_years and _has(row, own_years):
            heading = _years_in(row[own_years.place].content) or _read(given, row, own_years)
        _refuse_periods_alone(given, row, pairs)
        for height, periods in pairs:
            if _has(row, height):
                yield from _seas_of_pair(given, row, height, periods, heading)
        if own_years and len(columns) == len(given.quantity.columns):  # our own columns, in which no cell is merged
            heading = None


def _has(row: Cells, column: Column) -> bool:
    return column.place in row and not means_nothing(row[column.place].content)


def _refuse_periods_alone(given: Given, row: Cells, pairs: Sequence[tuple[Column, list[Column]]]) -> None:
    """Refuse a period that none of its columns of Hs has a figure for."""
    with_height = {column for height, periods in pairs if _has(row, height) for column in periods}
    for column in (each for _, periods in pairs for each in periods):
        if _has(row, column) and column not in with_height:
            raise _refusal(given, row[column.place], "is a period with no Hs")


def _read(given: Given, row: Cells, column: Column) -> float:
    """Return a figure in our unit. The foot of a contour may be lower or shorter than a storm can be."""
    cell, declared = row[column.place], next(q for q in given.quantity.columns if q.name == column.name)
    return float(given.read(replace(declared, low=0), cell.content, cell.line.down, cell.across, column.unit))


def _seas_of_pair(
    given: Given, row: Cells, height: Column, periods: Sequence[Column], years: float | None
) -> Iterator[TableRow]:
    """Yield a sea for each of the periods that a row has with a height. Tz only counts if there is no Tp."""
    filled = [column for column in periods if _has(row, column)]
    filled = [column for column in filled if column.name == "tp"] or filled
    cell, hs = row[height.place], _read(given, row, height)
    if not filled:
        raise _refusal(given, cell, "is an Hs with no period beside it")
    for column in filled:
        period = _read(given, row, column)
        if hs < 0.01 or (period < _SHORTEST[column.name] and hs < _SHORTEST["tp"]):
            given.skip(cell.line, cell.across, "too low or too short for a storm")
            continue
        titled = (height.years or column.years) if len(periods) == 1 else (column.years or height.years)
        sea = TableRow(hs=hs, tp=None, tz=None, return_period=years or titled)
        sea[column.name], sea.where = period, given.where(cell.line.down, cell.across)
        yield sea


def _refuse_swapped_columns(given: Given, seas: Sequence[TableRow]) -> None:
    """Refuse a sea that cannot exist. With Hs and Tp swapped, the long swell of a contour becomes one."""
    pairs = [(sea["hs"], sea["tp"] or _TP_OVER_TZ * (sea["tz"] or 0.01)) for sea in seas]
    for sea, (hs, tp) in zip(seas, pairs, strict=True):
        is_a_steep_top = (hs, tp) == max(pairs) and hs > tp and _steepness(hs, tp) > 1 / 16
        if tp < _SHORTEST["tp"] or is_too_steep(hs, tp) or is_a_steep_top:
            raise InputError(
                f"{located(f'{STORM_SEAS}: a sea', sea.where)} has Hs {hs:.4g} m at a period of "
                f"{sea['tp'] or sea['tz'] or 0:.4g} s, which is too steep to exist. "
                "Are the columns swapped, or is Hs in feet?"
            )
    if len(pairs) > 1 and 2 * sum(hs > tp for hs, tp in pairs) > len(pairs):
        given.tell("check that the columns are not swapped", "most seas have more metres of Hs than seconds of Tp")
