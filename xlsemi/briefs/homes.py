"""The inputs that stand on one of our sheets. Each is found by its name, and one that is not there has its default."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from xlsemi.books.book import Book
from xlsemi.books.cells import Area
from xlsemi.books.stamp import Watched
from xlsemi.briefs import old_formats
from xlsemi.briefs.cells import Cells, cells_at, find_sheet, format_of, marker, own_area
from xlsemi.briefs.sheet_tables import SheetTable
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import InputError
from xlsemi.core.reading.values import is_blank
from xlsemi.models import RIG_MODEL, all_models

_ROWS_LOOKED_AT = 400
_TO_THE_VALUE = 2
"""A row has a label, a name, a unit and then the value."""


class NamedRow(NamedTuple):
    """A name with a value beside it."""

    name_cell: Area
    name: Any
    unit: Any
    value: Any

    @property
    def value_cell(self) -> Area:
        return self.name_cell.at(0, _TO_THE_VALUE)


@dataclass
class Home:
    """What one sheet holds of a model's inputs."""

    key: str
    sheet: str
    cells: Cells = field(default_factory=lambda: Cells({}, {}))
    tables: dict[str, SheetTable] = field(default_factory=dict)
    other_rows: list[NamedRow] = field(default_factory=list)
    """Those among and under the inputs whose value has no defined name, such as a row that the user has inserted."""
    lanes: dict[Area, int] = field(default_factory=dict)
    """The columns of names, each with the count of its filled cells."""

    @classmethod
    def read(cls, book: Book, key: str, quantities: Sequence[Quantity]) -> "Home":
        """Read those of some inputs that the sheet of the model `key` has."""
        home = cls(key, find_sheet(book, key))
        version = format_of(book, key)
        areas = {q.name: area for q in quantities if (area := _area_of(book, q, home, version))}
        single = {q.name: q for q in quantities if q.kind != "table"}
        home._look_between(book, [areas[name] for name, q in single.items() if name in areas and _is_plain(q)])
        if version >= old_formats.FIRST_FOUND_BY_NAME:
            areas |= home._found_by_row(book, [q for name, q in single.items() if name not in areas])
            home._check_no_table_is_lost(book, [q for q in quantities if q.kind == "table" and q.name not in areas])
        elif key == RIG_MODEL:
            areas = old_formats.with_typed_storm(book, home.sheet, areas)
        home.cells = cells_at(book, {name: areas[name] for name in single if name in areas}, single)
        for quantity in quantities:
            if quantity.kind == "table" and quantity.name in areas:
                home.tables[quantity.name] = SheetTable.read(book, quantity, areas[quantity.name])
        return home

    def watched(self, but: Collection[str] = ()) -> Watched:
        """Return the values that were read, `but` for some."""
        watched = Watched(self.cells.by_area(but))
        for name, table in self.tables.items():
            if name not in but:
                watched |= table.watched()
        return watched

    def _look_between(self, book: Book, values: Iterable[Area]) -> None:
        """Find the rows in the inputs' columns that no defined name accounts for."""
        tops: dict[int, int] = {}
        for cell in values:
            if cell.sheet == self.sheet and cell.column > _TO_THE_VALUE and cell.row < _ROWS_LOOKED_AT:
                tops[cell.column] = min(tops.get(cell.column, cell.row), cell.row)
        named = book.named_areas(self.sheet)
        for column, top in tops.items():
            lane = Area(self.sheet, top, column - _TO_THE_VALUE, _ROWS_LOOKED_AT - top)
            taken = [area for area in named if _is_of_values(area, column)]
            rows = [NamedRow(lane.at(down), *row) for down, row in enumerate(book.read(lane.sized(lane.height, 3)))]
            rows = [row for row in rows if row.name is not None]
            if not any(area.height > 1 and area.holds(area.row, lane.column) for area in taken):  # no results in it
                self.lanes[lane] = len(rows)
            self.other_rows += [row for row in rows if not any(x.holds(row.name_cell.row, column) for x in taken)]

    def _found_by_row(self, book: Book, missing: Sequence[Quantity]) -> dict[str, Area]:
        """Return the cells of the inputs that have a row but no defined name."""
        rows = {str(row.name).strip().lower(): row for row in self.other_rows}
        found = {q.name: rows[q.name] for q in missing if q.name in rows and _is_plain(q)}
        self.other_rows = [row for row in self.other_rows if row not in found.values()]
        for quantity in missing:
            if not _is_plain(quantity) and any(self._unnamed_numbers(book, quantity)):
                raise self._lost(quantity)
        return {name: row.value_cell for name, row in found.items()}

    def _unnamed_numbers(self, book: Book, quantity: Quantity) -> Iterator[Area]:
        """Yield the numbers with no defined name in the row that an input shares with others, as a bound does."""
        shared_name = quantity.stem if quantity.condition else quantity.name[: -len("_min")]
        named, corner = set(book.named_areas(self.sheet)), Area(self.sheet, 1, 1, _ROWS_LOOKED_AT, 24)
        for down, row in enumerate(book.read(corner)):
            if shared_name in row[1:]:
                first = row.index(shared_name, 1) + _TO_THE_VALUE
                cells = [corner.at(down, across) for across in range(first, first + 3)]
                numbers = [cell for cell in cells if type(book.value(cell)) is float]
                if numbers == cells[:1] and named.isdisjoint(cells):
                    continue  # a row with one value of its own, such as an extra input
                yield from (cell for cell in numbers if cell not in named and not book.formula(cell))

    def _check_no_table_is_lost(self, book: Book, missing: Sequence[Quantity]) -> None:
        """Refuse a table that has its banner but no defined name, since its rows would go unread."""
        lists = {table.sheet for q in _long_tables() if book.is_intact(q.name) and (table := book.area(q.name))}
        for quantity in missing:
            title = title_name(quantity)
            own = [book.area(title).sheet] if quantity.own_sheet and book.is_intact(title) else []
            for sheet in (*lists, *own) if quantity.is_long else [self.sheet]:
                texts = (x for row in book.read(Area(sheet, 1, 1, _ROWS_LOOKED_AT, 48)) for x in row if not is_blank(x))
                if any(str(text).endswith(f"  ({quantity.name})") for text in texts):
                    raise self._lost(quantity)

    def _lost(self, quantity: Quantity) -> InputError:
        return InputError(
            f"The sheet {self.sheet} has lost its defined name {quantity.name}; define it again on its cell."
        )


def title_name(quantity: Quantity) -> str:
    """Return the defined name by which the sheet of a table is known, if it has one of its own."""
    return f"{quantity.name}_title"


def _long_tables() -> list[Quantity]:
    return [quantity for model in all_models() for quantity in model.inputs if quantity.is_long]


def _is_plain(quantity: Quantity) -> bool:
    """Say whether an input has a row to itself. Conditions share one, and so do a variable and its bounds."""
    return not (quantity.condition or quantity.is_bound)


def _is_of_values(area: Area, column: int) -> bool:
    """Say whether a defined name accounts for cells of a column. One over a whole block of inputs does not."""
    return area.holds(area.row, column) and area.column > 1


def _area_of(book: Book, quantity: Quantity, home: Home, version: int) -> Area | None:
    """Return the cells that an input's defined name gives, on whichever sheet. None if there is no such name."""
    name = quantity.name
    if version < old_formats.FIRST_FOUND_BY_NAME:
        return own_area(book, name, home.sheet) if old_formats.had_input(version, home.key, name) else None
    if not book.has(name, home.sheet):
        return None
    area = book.area(name, home.sheet)
    is_local = (home.sheet.lower(), name) in book.names
    if area.sheet != home.sheet and not is_local and _is_another_models(book, name, area.sheet):
        return None
    return area


def _is_another_models(book: Book, name: str, sheet: str) -> bool:
    """Say whether a sheet has a quantity of that name in its own right. Models share names, such as method."""
    for model in all_models():
        quantity = model.quantities.get(name)
        if quantity and book.is_intact(marker(model.name)) and book.area(marker(model.name)).sheet == sheet:
            return quantity in model.outputs or (not quantity.in_basis and quantity.home in ("", model.name))
    return False
