"""Finding headers and units among lines of cells. Lists of inputs and tables are both read by these rules."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from xlsemi.core.errors import InputError
from xlsemi.core.reading.names import name_key
from xlsemi.core.reading.units import is_same_unit, is_unit, unit_factor
from xlsemi.core.reading.values import Unreadable, is_blank, looks_numeric

MARGIN_TITLES = "margin|contingency|allowance|weightmargin"
COUNT_TITLES = "count|qty|quantity|pcs|nooff"
_UNIT_TITLES = re.compile("units?|uom")
_REMARK_TITLES = re.compile("(note|remark|comment|source|description|symbol|help)s?")

# In a title these can only be units, unless a number stands before them, as in "a rig for 10,000 ft".
_PLAINLY = r"kips?|lbs?|(?:long|short|metric)\s?tons?|tonnes?|tons?|lt|feet|ft|mm|metres|meters"
_ONLY_IF_SAID = r"kg|mt|t|m|cm|inches"
_AS_A_UNIT = re.compile(rf"(?:\bin\s+|\bunits?\W+|[(\[]|\band\s+)({_PLAINLY}|{_ONLY_IF_SAID})\b", re.I)
_AS_A_WORD = re.compile(rf"(?<![\d'-])(?<!\d\s)\b({_PLAINLY})\b", re.I)
_LISTED = re.compile(rf"\b({_PLAINLY}|{_ONLY_IF_SAID})\b", re.I)


class Line(NamedTuple):
    down: int
    cells: dict[int, Any]
    """The filled ones, by their place."""

    @property
    def first(self) -> Any:
        return next(iter(self.cells.values()))

    @property
    def has_figures(self) -> bool:
        return any(map(is_figure, self.cells.values()))

    @property
    def has_only_units(self) -> bool:
        return all(map(is_unit_cell, self.cells.values()))


@dataclass
class Section:
    """A header, and the lines down to the next one."""

    header: list[Line]
    """One line or two. It is empty for what stands above the first header."""
    units: Line | None = None
    """A line of units straight under the header."""
    body: list[Line] = field(default_factory=list)


def filled_lines(rows: Iterable[tuple[int, Iterable[Any]]]) -> Iterator[Line]:
    """Yield the rows that hold anything. Each comes with its place."""
    for down, row in rows:
        if cells := {across: cell for across, cell in enumerate(row) if cell is not None and not is_blank(cell)}:
            yield Line(down, cells)


def find_sections(lines: Sequence[Line], header_height: Callable[[int], int]) -> list[Section]:
    """Split some lines at their headers. The first section is what stands above them all, and may be empty.

    `header_height` gives the count of lines in a header that begins at a place, or 0 if none does.
    """
    sections, place = [Section([])], 0
    while place < len(lines):
        section, line = sections[-1], lines[place]
        is_under_a_header = bool(section.header) and not (section.units or section.body)
        height = 0
        if is_under_a_header and line.has_only_units:
            section.units = line
        elif height := header_height(place):
            sections.append(Section(list(lines[place : place + height])))
        else:
            section.body.append(line)
        place += height or 1
    return sections


def is_figure(cell: Any) -> bool:
    return looks_numeric(cell) or isinstance(cell, Unreadable)


def is_unit_cell(cell: Any) -> bool:
    return isinstance(cell, str) and is_unit(cell) and not looks_numeric(cell)


def heads_units(title: str) -> bool:
    """Say whether a title is that of a column which gives each row's unit."""
    return bool(_UNIT_TITLES.fullmatch(name_key(title)))


def heads_remarks(title: str) -> bool:
    """Say whether a title is that of a column which only describes the rows."""
    return bool(_REMARK_TITLES.fullmatch(name_key(title)))


def units_said_in(line: Line, is_title: bool = False) -> Iterator[str]:
    """Yield the units that a line of text states, as "All weights in kips" does. A title need only name them."""
    text = " ".join(map(str, line.cells.values()))[:300]
    if listing := re.search(r"(?i)\bunits?\s*[:=](.*)", text):
        yield from _LISTED.findall(listing[1])
    for match in _AS_A_UNIT.finditer(text):
        is_a_centre = match[1].casefold() == "kg" and not match[0].casefold().startswith(("in", "unit"))
        if not is_a_centre or match[1] == "kg":
            yield match[1]
    if is_title:
        yield from _AS_A_WORD.findall(text)


def said_unit(said: Iterable[str], own_unit: str, subject: str, name: str) -> str:
    """Return the one of some stated units that holds for a mass or a length, or "" if none does.

    `subject` is the list or the table, and `name` the quantity, for the refusal of two such units.
    """
    fitting = [unit for unit in said if own_unit in ("t", "m") and _is_of(unit, own_unit)]
    if other := next((unit for unit in fitting if not is_same_unit(unit, fitting[0])), None):
        raise InputError(f"{subject} names both {fitting[0]} and {other}. Put a unit in the title of {name}.")
    return fitting[0] if fitting else ""


def _is_of(typed: str, unit: str) -> bool:
    """Say whether a typed unit is of the kind of ours. "tons" is a mass, though reading it is refused."""
    return unit_factor(typed, unit) is not None or (unit == "t" and typed.casefold() in ("ton", "tons"))
