"""A model's inputs in a workbook, found by their defined names."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from xlsemi.core.brief import Brief
from xlsemi.core.errors import InputError
from xlsemi.core.model import Model
from xlsemi.core.quantity import Quantity
from xlsemi.core.values import Entry, is_blank
from xlsemi.core.vocabulary import vocabulary
from xlsemi.excel.book import Book
from xlsemi.excel.cells import Area

FORMAT = 1
EXTRA_NAMES, EXTRA_VALUES = "extra_limit_names", "extra_limit_values"
_NEAR = 200


def marker(key: str) -> str:
    """The defined name that marks a sheet as ours, whatever its tab says. Its cell holds the format."""
    return f"xlsemi_{key}"


def find_sheet(book: Book, key: str) -> str:
    if not book.has(marker(key)):
        raise InputError(f"{book.title} has no {key} sheet of xlsemi. Insert one, or start from xlsemi new.")
    area = book.area(marker(key))
    version = book.value(area)
    if isinstance(version, float) and version > FORMAT:
        raise InputError(
            f"{book.title} has format {version:g}, and this xlsemi reads up to {FORMAT}. Upgrade xlsemi."
        )
    return area.sheet


@dataclass(frozen=True)
class Cells:
    """Named single cells and their contents."""

    areas: dict[str, Area]
    contents: dict[str, Any]

    def entries(self) -> list[Entry]:
        return [Entry(name, self.contents[name], str(area)) for name, area in self.areas.items()]

    def by_area(self, but: Iterable[str] = ()) -> dict[Area, Any]:
        skipped = set(but)
        return {area: self.contents[name] for name, area in self.areas.items() if name not in skipped}


def read_cells(book: Book, names: Iterable[str], sheet: str = "") -> Cells:
    areas = {name: book.area(name, sheet) for name in names}
    for name, area in areas.items():
        if area.height * area.width > 1:
            raise InputError(f"The defined name {name} refers to {area}; it must refer to one cell.")
    return Cells(areas, dict(zip(areas, _read_together(book, list(areas.values())), strict=True)))


def _read_together(book: Book, cells: list[Area]) -> list[Any]:
    """One read for all the cells near the top of the first one's sheet: each call to Excel is slow."""
    near = [cell for cell in cells if cell.sheet == cells[0].sheet and max(cell.row, cell.column) <= _NEAR]
    if not near:
        return [book.value(cell) for cell in cells]
    block = book.read(Area(near[0].sheet, 1, 1, max(c.row for c in near), max(c.column for c in near)))
    return [block[cell.row - 1][cell.column - 1] if cell in near else book.value(cell) for cell in cells]


class ModelSheet:
    """The sheet that holds a model's inputs."""

    def __init__(self, book: Book, model: Model) -> None:
        self.book, self.model = book, model
        self.name = find_sheet(book, model.name)
        self.cells = read_cells(book, model.defaults, self.name)
        self.slots: list[tuple[Area, Area]] = []
        """The name cell and the value cell of each row for an extra limit."""
        self.slot_contents: dict[Area, Any] = {}
        if model.goals:
            columns = [book.area(name, self.name) for name in (EXTRA_NAMES, EXTRA_VALUES)]
            self.slots = [(columns[0].at(down), columns[1].at(down)) for down in range(columns[0].height)]
            for column in columns:
                rows = book.read(column.sized(len(self.slots), 1))
                self.slot_contents |= {column.at(down): row[0] for down, row in enumerate(rows)}

    def brief(self, overrides: Iterable[Entry] = ()) -> Brief:
        """The sheet's inputs. A cell that `overrides` replaces need not be valid."""
        overrides = list(overrides)
        entries = self.cells.entries()
        for name_cell, value_cell in self.slots:
            name, raw = self.slot_contents[name_cell], self.slot_contents[value_cell]
            if not is_blank(name):
                vocabulary(self.model).input(str(name), str(name_cell))
                entries.append(Entry(str(name), raw, str(value_cell)))
            elif not is_blank(raw):
                raise InputError(f"The value at {value_cell} has no name beside it.")
        return Brief.layered(self.model, entries, overrides)

    def contents(self, but: Iterable[str] = ()) -> dict[Area, Any]:
        """What each input cell holds, with the staged changes."""
        return self.cells.by_area(but) | self.slot_contents

    def write(self, values: Mapping[str, Any]) -> None:
        for name, value in values.items():
            if name in self.cells.areas:
                self.book.put(self.cells.areas[name], value, name)
                self.cells.contents[name] = value
            else:
                self._write_extra_limit(vocabulary(self.model).input(name), value)

    def _write_extra_limit(self, quantity: Quantity, value: Any) -> None:
        words, held = vocabulary(self.model), self.slot_contents
        same = [slot for slot in self.slots if words.find_input(str(held[slot[0]])) == quantity]
        free = [slot for slot in self.slots if is_blank(held[slot[0]])]
        if not same and not free:
            raise InputError(f"The sheet {self.name} has no free row for the extra limit {quantity.name}.")
        for cell, content in zip(
            (same or free)[0], (None if value is None else quantity.name, value), strict=True
        ):
            self.book.put(cell, content, quantity.name)
            held[cell] = content
