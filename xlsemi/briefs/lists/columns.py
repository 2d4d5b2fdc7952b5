"""Which line of a list is a header, and what each of its columns holds."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from xlsemi.core.declaring.model import Model
from xlsemi.core.errors import InputError, located, quoted
from xlsemi.core.reading.headers import COUNT_TITLES, MARGIN_TITLES, Line, heads_remarks, heads_units, is_figure
from xlsemi.core.reading.names import name_key, split_unit
from xlsemi.core.reading.units import is_same_unit, is_unit
from xlsemi.core.reading.values import looks_numeric
from xlsemi.core.reading.vocabulary import vocabulary

Where = Callable[[int, int], str]
"""Names the cell at a row and a column, for messages."""

_ROLES = {
    word: role
    for role, words in {
        "name": "name names key",
        "label": "label parameter parameters input inputs inputparameter quantity variable variables item",
        "value": "value values",
        "min": "min lower lowerbound",
        "max": "max upper upperbound",
    }.items()
    for word in words.split()
}
_CHANGES_THE_VALUE = re.compile(f"{MARGIN_TITLES}|{COUNT_TITLES}|factor|multiplier")


@dataclass(frozen=True)
class Columns:
    name: int
    unit: int | None
    values: Mapping[int, str]
    """The columns to read: each a condition, "min", "max", or "" for a plain value."""
    cases: Mapping[int, str] = field(default_factory=dict)
    unknown: Mapping[int, str] = field(default_factory=dict)
    label: int | None = None
    """A column of labels beside the names, where a heading may stand alone."""
    titled_units: Mapping[int, str] = field(default_factory=dict)
    """The units that stand in the titles of columns, or under them."""


class Names:
    """What the words in a list's cells mean to one model."""

    def __init__(self, model: Model) -> None:
        self.model, self.words = model, vocabulary(model)

    def is_name(self, cell: Any) -> bool:
        if not isinstance(cell, str):
            return False
        text = split_unit(cell)[0]
        return bool(self.words.find_input(text) or self.words.find_stem(text))

    def resembles_name(self, cell: Any) -> bool:
        return isinstance(cell, str) and (self.is_name(cell) or self.words.resembles_input(cell))

    def title_of(self, cell: Any) -> tuple[str | None, str]:
        """Return what a column with this title holds, or None if that is not known; and any unit in the title."""
        if not isinstance(cell, str):
            return None, ""
        words, unit = split_unit(cell)
        if role := self._role(words):
            return role, unit
        loose_words, loose_unit = split_unit(cell, is_title=True)
        if is_unit(loose_unit) and (role := self._role(loose_words)):
            return role, loose_unit
        return None, unit

    def role(self, cell: Any) -> str | None:
        return self.title_of(cell)[0]

    def _role(self, words: str) -> str | None:
        if heads_units(words):
            return "unit"
        if heads_remarks(words):
            return "aside"
        key = name_key(words)
        return key if key in self.model.conditions else _ROLES.get(key)

    def could_be_value(self, cells: Mapping[int, Any], name: int, column: int) -> bool:
        """Say whether a column of a row holds a figure, or one of the choices of the input that the row names."""
        cell, quantity = cells.get(column), self.words.find_input(str(cells.get(name, "")))
        choices = map(name_key, quantity.choices) if quantity else ()
        return is_figure(cell) or name_key(str(cell)) in choices


def refuse_equal_titles(cases: Mapping[int, str], where: Where, down: int) -> None:
    titles = [title.strip().casefold() for title in cases.values()]
    if len(set(titles)) < len(titles):
        raise InputError(f"Two cases of the header at {where(down, min(cases))} have the same title.")


class Headers:
    """Those of one list. It may have several, each for the lines under it."""

    def __init__(self, names: Names, lines: Sequence[Line], where: Where) -> None:
        self.names, self.lines, self.where = names, lines, where

    def height_at(self, place: int) -> int:
        """Return 1 if the line at a place is a header, and else 0."""
        names, line = self.names, self.lines[place]
        cells, leading = line.cells, names.role(line.first)
        if str(line.first).lstrip().startswith("#"):
            return 0
        if leading is None and (len(cells) < 2 or any(isinstance(cell, float) for cell in cells.values())):
            return 0
        if any(names.is_name(cell) for cell in cells.values() if not names.role(cell)):
            return 0
        if leading not in ("name", "label") and line.has_figures:
            return 0
        if len(cells) < 2 and leading != "value":
            return 0  # a heading such as "Survival" or "Inputs"
        return int(any(map(names.role, cells.values())) or self._opens_the_list(place))

    def _opens_the_list(self, place: int) -> bool:
        """Say whether a line in words that we do not know stands just above the first input, as a header would."""
        names, line = self.names, self.lines[place]
        if place + 1 == len(self.lines) or names.resembles_name(line.first):
            return False
        following = self.lines[place + 1]
        if not names.resembles_name(following.first) or len(line.cells) < len(following.cells) - 1:
            return False
        return not any(names.is_name(cell) for above in self.lines[:place] for cell in above.cells.values())

    def columns_of(self, header: Line) -> Columns:
        """Return what the columns under a header hold."""
        titles = {column: self.names.title_of(cell) for column, cell in header.cells.items()}
        roles = {column: role for column, (role, _) in titles.items() if role}
        units = {column: unit for column, (_, unit) in titles.items()}
        body = [line.cells for line in self.lines if line.down > header.down]

        name, label, unit = (_column_of(roles, role) for role in ("name", "label", "unit"))
        if name is None:
            leftmost = min([*header.cells, *(body[0] if body else ())])
            name, label = leftmost if label is None else label, None
        unknown = {column: str(cell) for column, cell in header.cells.items() if column not in roles and column != name}
        if unit is None:
            unheaded = {column for cells in body for column in cells if column not in header.cells and column > name}
            unit = next((column for column in (*unknown, *sorted(unheaded)) if _holds_units(body, column)), None)
            unknown = {column: title for column, title in unknown.items() if column != unit}
        self._refuse_factors(header, unknown, body)

        read = ("value", "min", "max", *self.names.model.conditions)
        if values := {column: "" if role == "value" else role for column, role in roles.items() if role in read}:
            return Columns(name, unit, values, {}, unknown, label, units)
        with_inputs = [x for x in unknown if any(self.names.could_be_value(cells, name, x) for cells in body)]
        cases = {column: unknown[column] for column in with_inputs} or unknown
        refuse_equal_titles(cases, self.where, header.down)
        if len(cases) > 1:
            return Columns(name, unit, {}, cases, {}, label, units)
        return Columns(name, unit, {next(iter(cases), name + 1): ""}, {}, {}, label, units)

    def _refuse_factors(self, header: Line, unknown: Mapping[int, str], body: Sequence[Mapping[int, Any]]) -> None:
        """Refuse a column of margins or counts, since the values would be wrong without it."""
        for column, title in unknown.items():
            is_factor = _CHANGES_THE_VALUE.fullmatch(name_key(split_unit(title, is_title=True)[0]))
            if is_factor and any(looks_numeric(cells.get(column)) for cells in body):
                raise InputError(
                    f"The column {located(quoted(title), self.where(header.down, column))} would change the values, "
                    "but a list does not apply it. Put it into the values, or give the column the title Note."
                )

    def with_units(self, columns: Columns, line: Line) -> Columns:
        """Return the columns with the units of a line under their titles."""
        for column, unit in line.cells.items():
            if (titled := columns.titled_units.get(column)) and not is_same_unit(titled, unit):
                cell = located(quoted(unit), self.where(line.down, column))
                raise InputError(f"{cell} is not the unit in its title, {titled}.")
        return replace(columns, titled_units={**columns.titled_units, **line.cells})


def _column_of(roles: Mapping[int, str], wanted: str) -> int | None:
    return next((column for column, role in roles.items() if role == wanted), None)


def _holds_units(body: Sequence[Mapping[int, Any]], column: int) -> bool:
    texts = [cells[column] for cells in body if column in cells]
    return not any(map(looks_numeric, texts)) and any(is_unit(str(text)) for text in texts)
