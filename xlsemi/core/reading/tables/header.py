"""Finding a table's header, and which column is which."""

from dataclasses import dataclass, field
from typing import Any

from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import quoted
from xlsemi.core.reading.headers import Line, find_sections, heads_units, is_figure, is_unit_cell
from xlsemi.core.reading.names import name_key, nearest, split_unit
from xlsemi.core.reading.tables.given import Given
from xlsemi.core.reading.tables.stated_units import units_of_the_rest
from xlsemi.core.reading.tables.titles import Title, Titles, centres_behind, is_remark, numbers_the_rows
from xlsemi.core.reading.tables.words import material_in, side_in
from xlsemi.core.reading.units import is_same_unit, unit_factor
from xlsemi.core.reading.values import means_nothing

_TITLE_LINES = 25
_BY_TYPE = ("material", "weathertight", "shape")
"""A column called Type is whichever of these the table has."""


@dataclass
class Header:
    columns: dict[str, Quantity]
    """The table's own, and their companions."""
    places: dict[str, int]
    units: dict[str, str] = field(default_factory=dict)
    aside: set[int] = field(default_factory=set)
    """The columns that are not read, and have been told of."""
    unit_place: int | None = None
    """Of a column that gives each row's unit."""
    number_place: int | None = None
    """Of a column that numbers the rows."""
    is_given: bool = False
    is_material_in_names: bool = False
    """Whether the material is picked out of a column that names the segments, so that a row may have none."""


def count_titles(titles: Titles, line: Line) -> int:
    """Return how many of a table's columns a line names, if it could be a header."""
    return 0 if line.has_figures else len({titles.parse(cell).name for cell in line.cells.values()} - {None})


def split_header(given: Given, columns: tuple[Quantity, ...]) -> tuple[Header, list[Line]]:
    """Return the header, and the lines under it. With no header, the columns stand in their declared order."""
    titles, lines = Titles(columns), given.lines
    scores = [count_titles(titles, line) for line in lines[:_TITLE_LINES]]
    has_figures = any(column.is_numeric for column in columns)
    opens_with_words = has_figures and lines and len(lines[0].cells) > 1 and not lines[0].has_figures
    if max(scores, default=0) < 2 and not opens_with_words and not (has_figures and scores[:1] == [1]):
        return Header(titles.columns, {column.name: place for place, column in enumerate(columns)}), lines

    first, last = _rows_of_header(titles, lines, scores)
    rows = lines[first : last + 1]
    above, section = find_sections(lines, lambda place: len(rows) if place == first else 0)
    for line in above.body:
        figures = [place for place, cell in line.cells.items() if is_figure(cell)]
        if len(figures) > 1:
            raise given.refusal(line, figures[0], "stands above the header; move its row under it")
        given.skip(line, min(line.cells), "a title")
    body = section.body
    header = _header(given, titles, rows, body)
    if section.units:
        _take_units(given, header, section.units)
        rows = [*rows, section.units]
    remarks = [line for line in body if len(line.cells) == 1 and not line.has_figures]
    header.units |= units_of_the_rest(given, header.columns, header.places, header.units, above.body, remarks)
    for name, unit in header.units.items():
        if unit_factor(unit, header.columns[name].unit) not in (1, None) and unit != "%":
            given.tell("converted", f"{name} from {unit}")
    # A header that is repeated, as on each page of a report, is no row.
    return header, [line for line in body if all(line.cells != row.cells for row in rows)]


def _rows_of_header(titles: Titles, lines: list[Line], scores: list[int]) -> tuple[int, int]:
    """Return the places of the header's first and last line. It has two where a title spans some others."""
    top = scores.index(max(scores))
    for first in (top - 1, top):
        pair = lines[first : first + 2] if first >= 0 else []
        if len(pair) == 2 and all(len(line.cells) > 1 and not line.has_figures for line in pair):
            names = {title.name for title in _joined(titles, *pair).values()} - {None}
            if len(names) > scores[top]:
                return first, first + 1
    return top, top


def _joined(titles: Titles, upper: Line, lower: Line) -> dict[int, Title]:
    """Return the titles of a header of two lines. An upper one reaches over the empty cells on its right."""
    joined, over = {}, ""
    for place in sorted(upper.cells.keys() | lower.cells.keys()):
        over, under = str(upper.cells.get(place, over)), lower.cells.get(place)
        words, unit = split_unit(over, is_title=True)
        if under is None:
            joined[place] = titles.parse(over)
        elif is_unit_cell(under) and place in upper.cells and titles.parse(over).name:
            joined[place] = titles.parse(over)._replace(unit=str(under))
        else:
            both, alone = titles.parse(f"{words} {under}"), titles.parse(under)
            # Under "Moments", "Vertical" is no centre.
            is_moment = "mom" in name_key(words)
            title = both if both.name or is_moment or not alone.name else alone
            joined[place] = title._replace(unit=title.unit or unit)
    return joined


def _take_units(given: Given, header: Header, line: Line) -> None:
    """Take the units from a line of them under the titles."""
    for name, place in header.places.items():
        unit = line.cells.get(place)
        if not means_nothing(unit) and not is_same_unit(header.units.setdefault(name, str(unit)), str(unit)):
            raise given.refusal(line, place, f"is not the unit in its title, {header.units[name]}")


def _header(given: Given, titles: Titles, rows: list[Line], body: list[Line]) -> Header:
    """Give each title its column. Refuse one that is not known, if what stands under it might matter."""
    header, line = Header(titles.columns, {}, is_given=True), rows[0]
    if len(rows) == 1:
        parsed = {place: titles.parse(cell) for place, cell in line.cells.items()}
    else:
        parsed, line = _joined(titles, *rows), Line(rows[1].down, rows[0].cells | rows[1].cells)
    cells = {place: [each.cells[place] for each in body if place in each.cells] for place in parsed}

    def rank(place: int) -> tuple[bool, bool, bool]:
        """Put empty columns last. Of several that name the rows, one in words comes first."""
        is_name = parsed[place].name == "name"
        is_numbered = is_name and any(map(is_figure, cells[place]))
        return not cells[place], is_numbered, is_name and name_key(parsed[place].text) != "name"

    unknown = []
    for place in sorted(parsed, key=rank):
        name, text, unit = parsed[place]
        if name and name not in header.places:
            header.places[name] = place
            header.units |= {name: unit} if unit else {}
            if name_key(text) not in titles.own:
                given.tell("columns read", f"{quoted(text)} as {name}")
        elif name and name not in ("name", "group") and cells[place]:
            other = given.where(line.down, header.places[name])
            raise given.refusal(line, place, f"is a second column of {name}, besides that at {other}; keep one")
        elif heads_units(text) and header.unit_place is None:
            header.unit_place = place
        else:
            unknown.append(place)

    for place in unknown:
        title = parsed[place]
        if name := _known_by_its_cells(header, title, cells[place]):
            header.places[name] = place
            header.is_material_in_names |= name == "material" and name_key(title.text) != "type"
            given.tell("columns read", f"{quoted(title.text)} as {name}")
            continue
        if fault := _why_it_matters(header, titles, title, cells[place]):
            raise given.refusal(line, place, fault)
        if header.number_place is None and (numbers_the_rows(title) or title.name == "name"):
            header.number_place = place
        header.aside.add(place)
        if cells[place]:
            given.tell("columns not read", quoted(title.text))
    return header


def _known_by_its_cells(header: Header, title: Title, cells: list[Any]) -> str | None:
    """Return the missing column that one with an unknown title holds, if any."""
    missing = header.columns.keys() - header.places.keys()
    if name_key(title.text) == "type":
        return next((name for name in _BY_TYPE if name in missing), None)
    if "side" in missing and cells and all(side_in(cell) is not None for cell in cells) and not is_remark(title):
        return "side"
    if "material" in missing and any(map(material_in, cells)):
        return "material"
    if "makeup" in missing and "name" not in header.columns and name_key(title.text) == "line":
        return "makeup"
    return None


def _why_it_matters(header: Header, titles: Titles, title: Title, cells: list[Any]) -> str:
    """Return why a column cannot be left unread, or "" if it can."""
    if title.name or is_remark(title):
        return ""
    if centres := [name for name in centres_behind(title) if name in header.columns]:
        has_values = any(is_figure(cell) and str(cell).strip("0.,-") for cell in cells)
        if has_values and header.places.keys().isdisjoint(centres):
            return f"is a moment, but there is no column {centres[-1]}. Add that of the centres"
        return ""
    if any(map(is_figure, cells)) or nearest(title.text, titles.own, 0.75) or not header.places:
        return f"is a column that is not known; the columns are {', '.join(dict.fromkeys(titles.own.values()))}"
    return ""
