"""From the rows of a list to the entries of its cases."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from xlsemi.briefs.lists.columns import Columns, Names, Where
from xlsemi.core.errors import InputError, located, quoted
from xlsemi.core.reading.headers import Line, is_unit_cell, said_unit, units_said_in
from xlsemi.core.reading.names import split_unit
from xlsemi.core.reading.units import is_same_unit, unit_factor
from xlsemi.core.reading.values import Entry, Unreadable, looks_numeric, means_nothing

Filled = dict[int, Any]
_ENDS_IN_A_DIGIT = re.compile(r"\d\W*$")


@dataclass
class InputList:
    cases: dict[str, list[Entry]] = field(default_factory=dict)
    """The entries of each case, by its heading. A plain list is the one case ""."""
    notes: list[str] = field(default_factory=list)


class RowReader:
    def __init__(self, names: Names, where: Where, notes: list[str], has_formats: bool, dot_may_group: bool) -> None:
        self.names, self.model, self.words = names, names.model, names.words
        self.where, self.notes, self.has_formats, self.dot_may_group = where, notes, has_formats, dot_may_group
        self._shared: list[Entry] = []
        self._cases: dict[str, list[Entry]] = {}
        self._units_of_the_list: list[str] = []
        self._units_of_the_group: list[str] = []

    def found(self) -> InputList:
        """Return what has been read."""
        cases = self._cases or {"": []}
        return InputList({case: self._shared + entries for case, entries in cases.items()}, self.notes)

    def read(self, lines: Sequence[Line], columns: Columns | None, is_above_a_header: bool = False) -> None:
        """Read some lines by their header's columns. With no columns, each is a name and then a value."""
        for line in lines:
            down, row = line
            if not line.has_figures and not any(map(self.names.is_name, row.values())):
                self._take_said_units(line)
            if str(line.first).lstrip().startswith("#"):
                self._note_if_numbers(down, row, "is in a line that begins with #")
            elif is_above_a_header and not any(map(self.names.resembles_name, list(row.values())[:2])):
                self._note_if_numbers(down, row, "is above the header")
            elif columns:
                self._read_row(down, row, columns)
            else:
                self._read_plain_row(down, row)

    def _take_said_units(self, line: Line) -> None:
        """Keep the units that a line of text states.

        Those of a heading such as "Drafts (ft)" hold down to the next heading. Those of a sentence such as "All weights
        in kips" hold to the end of the list.
        """
        said = list(units_said_in(line))
        is_heading = len(line.cells) == 1 and str(line.first).rstrip().endswith((")", "]"))
        self._units_of_the_group = said if is_heading else []
        self._units_of_the_list += [] if is_heading else said

    def _said_unit(self, name: str, raw: Any, where: str) -> str:
        """Return the unit that a line above has stated for a bare figure, or "" if none has. A note tells of it."""
        quantity = self.words.find_input(name)
        if not (quantity and quantity.is_numeric and _ENDS_IN_A_DIGIT.search(str(raw))):
            return ""
        subject = f"The list, above {where},"
        unit = said_unit(self._units_of_the_group, quantity.unit, subject, name)
        unit = unit or said_unit(self._units_of_the_list, quantity.unit, subject, name)
        if unit_factor(unit, quantity.unit) not in (1, None):
            self.notes.append(f"{located(quantity.name, where)} was converted from {unit}, as a line above it says.")
        return unit

    def _note_if_numbers(self, down: int, row: Filled, why: str) -> None:
        for column, cell in row.items():
            if looks_numeric(cell) and len(row) > 1:
                self.notes.append(f"The number at {self.where(down, column)} was not read: it {why}.")
                return

    def _is_heading(self, down: int, row: Filled) -> bool:
        """Tell "Topside", which heads a group, from "topside_wieght" and "topside_weight 8000"."""
        (column, cell), *others = row.items()
        if others or not isinstance(cell, str) or (looks_numeric(cell) and len(cell) < 12):
            return False
        if self.words.find_input(cell) or re.fullmatch(r"\s*\w+_\w+\s*([=:].*|[\d.,\s]*)", cell):
            return False
        if self.names.resembles_name(cell):
            self.notes.append(f"{located(quoted(cell), self.where(down, column))} has no value: taken as a heading.")
        return True

    def _read_plain_row(self, down: int, row: Filled) -> None:
        if self._is_heading(down, row):
            return
        name, *others = row
        is_two_names = len(others) > 1 and self.names.is_name(row[name]) and self.names.is_name(row[others[0]])
        if is_two_names and not self.names.could_be_value(row, name, others[0]):
            name, *others = others  # a label, then the name
        units = [column for column in others if is_unit_cell(row[column])]
        unit = units[0] if units and (len(others) > 1 or units[0] > name + 1) else None
        value, *rest = [column for column in others if column != unit] or [name + 1]
        if (
            unit is None
            and rest
            and rest[0] == value + 1
            and len(str(row[rest[0]])) < 12
            and not looks_numeric(row[rest[0]])
        ):
            self.notes.append(
                f"{located(quoted(row[rest[0]]), self.where(down, rest[0]))} is no known unit: taken as a note."
            )
        if extra := next((column for column in rest if looks_numeric(row[column])), None):
            raise InputError(
                f"{located(quoted(row[name]), self.where(down, extra))} has more than one value. Add a "
                "header row that names the columns; in a CSV file with commas, write decimals with a point."
            )
        self._read_row(down, row, Columns(name, unit, {value: ""}))

    def _read_row(self, down: int, row: Filled, columns: Columns) -> None:
        if columns.name not in row:
            if columns.label is not None and self.names.is_name(row.get(columns.label)):
                if any(column in row for column in (*columns.values, *columns.cases)):
                    self._read_row(down, row, replace(columns, name=columns.label, label=None))
            elif columns.label in row:
                self._note_if_numbers(down, row, "has no name")
            elif all(map(means_nothing, row.values())):
                pass
            elif all(map(is_unit_cell, row.values())):
                raise InputError(f"The row at {self.where(down, min(row))} holds units. Put them in a Unit column.")
            elif stray := [
                c for c in (*columns.values, *columns.cases) if c in row and not self._is_heading(down, row)
            ]:
                raise InputError(f"The value at {self.where(down, stray[0])} has no name beside it.")
            return
        if self._is_heading(down, row):
            return
        cell = row[columns.name]
        if isinstance(cell, Unreadable):
            raise InputError(f"The name at {self.where(down, columns.name)} {cell.reason}.")
        text, unit = split_unit(str(cell))
        if not self.names.is_name(text):
            has_ends = {"min", "max"} & set(columns.values.values()) and self.words.find_input(f"{text} max")
            if not has_ends:
                self.words.input(text, self.where(down, columns.name))
        self._check_spare_cells(down, row, columns, text)

        def entry(name: str, column: int) -> Entry:
            where = self.where(down, column)
            stated = (unit, str(row.get(columns.unit or -1, "")), columns.titled_units.get(column, ""))
            first, *others = list(filter(None, stated)) or [""]
            if any(not is_same_unit(first, other) for other in others):
                raise InputError(f"{located(text, where)} has two units, {first} and {others[-1]}; keep one.")
            if first == "%" and not self.has_formats and type(raw := row.get(column)) is float and 0 < abs(raw) < 1:
                fault = f"could mean {raw:g} % or {100 * raw:g} %. Empty its unit, and type a share or a percentage"
                raise InputError(f"{located(text, where)} {fault}.")
            first = first or self._said_unit(name, row.get(column), where)
            return Entry(name, row.get(column), where, first, self.dot_may_group)

        for column, case in columns.cases.items():
            self._cases.setdefault(case.strip(), []).append(entry(text, column))
        self._shared += [entry(*named) for named in self._names(down, row, text, columns.values)]

    def _check_spare_cells(self, down: int, row: Filled, columns: Columns, text: str) -> None:
        last = max((*columns.values, *columns.cases))
        for column, cell in row.items():
            if column in columns.unknown and looks_numeric(cell):
                note = f"The column {quoted(columns.unknown[column])} was not read: its title is not known."
                self.notes += [] if note in self.notes else [note]
            elif (
                column == last + 1
                and column not in columns.unknown
                and isinstance(cell, str)
                and cell.strip().isdigit()
            ):
                raise InputError(
                    f"{located(text, self.where(down, column))} has more values than the header has columns. "
                    "In a CSV file with commas, write decimals with a point and no thousands separator."
                )

    def _names(self, down: int, row: Filled, text: str, values: Mapping[int, str]) -> Iterator[tuple[str, int]]:
        """The input that each value column of the row sets."""
        quantity, stem = self.words.find_input(text), self.words.find_stem(text)
        by_condition = [column for column, role in values.items() if role in self.model.conditions]
        for column, role in values.items():
            if not role and (column in row or not any(other in row for other in values)):
                yield text, column
            elif not role and quantity and not by_condition:
                yield text, column  # empty beside its Min and Max, which reading the value reports
            elif role in ("min", "max") and quantity:
                name = f"{quantity.name}_{role}"
                if name in self.model.defaults or not means_nothing(row.get(column)):
                    yield name, column
            elif role in ("min", "max") and column in row:
                yield f"{text} {role}" if self.words.find_input(f"{text} {role}") else text, column
        plain = any(not role and column in row for column, role in values.items())
        if by_condition and (not plain or any(not means_nothing(row.get(c)) for c in by_condition)):
            if stem:
                for column in by_condition:
                    name = f"{stem}_{values[column]}"
                    if name in self.model.defaults or not means_nothing(row.get(column)):
                        yield name, column
            elif any(column in row for column in by_condition) or "" not in values.values():
                yield text, self._the_one_value(down, row, text, by_condition)

    def _the_one_value(self, down: int, row: Filled, text: str, columns: Sequence[int]) -> int:
        given = [column for column in columns if not means_nothing(row.get(column))] or columns[:1]
        for column in given[1:]:
            if str(row[column]).strip() != str(row[given[0]]).strip():
                raise InputError(
                    f"{located(text, self.where(down, column))} differs between conditions; it has one value."
                )
        return given[0]
