"""Our sheets in a workbook, and single cells by their defined names."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from xlsemi.books.book import Book
from xlsemi.books.cells import Area, Rows
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import InputError
from xlsemi.core.reading.units import unit_factor
from xlsemi.core.reading.values import Entry
from xlsemi.models import MODEL_NAMES

FORMAT = 3
_NEAR = 400


def marker(key: str) -> str:
    """The defined name that marks a sheet as ours, whatever its tab says. Its cell holds the format."""
    return f"xlsemi_{key}"


def copies_of(book: Book, key: str) -> list[str]:
    """A spreadsheet program gives a sheet's copy names of its own."""
    places = (Area.parse(text) for (scope, name), text in book.names.items() if scope and name == marker(key))
    return [place.sheet for place in places if place and "#REF" not in place.sheet]


def choose_sheet(book: Book, sheet: str) -> bool:
    """Says whether it is a model's sheet. If it is a copy, it stands for its original from now on."""
    for key in (each for each in map(marker, MODEL_NAMES) if book.is_intact(each, sheet)):
        if (own := book.area(key, sheet).sheet).casefold() == sheet.casefold():
            original = book.area(key).sheet if book.is_intact(key) else own
            if original != own:
                book.use_copy(original, own)
            return True
    return False


def find_sheet(book: Book, key: str) -> str:
    if not book.has(marker(key)):
        raise InputError(
            f"{book.title} has no {key} sheet of xlsemi. Insert one, run xlsemi upgrade, or start from xlsemi new."
        )
    area = book.area(marker(key))
    version = book.value(area)
    if isinstance(version, float) and version > FORMAT:
        raise InputError(f"{book.title} has format {version:g}, and this xlsemi reads up to {FORMAT}. Upgrade xlsemi.")
    return area.sheet


def format_of(book: Book, key: str) -> int:
    """A sheet whose mark has been typed over is taken to be the newest, so that no input of it goes unread."""
    version = book.value(book.area(marker(key)))
    return int(version) if isinstance(version, float) and version >= 1 else FORMAT


@dataclass(frozen=True)
class Cells:
    """Named single cells and their contents."""

    areas: dict[str, Area]
    contents: dict[str, Any]
    units: dict[str, str] = field(default_factory=dict)
    """Those that the user has changed."""
    unit_columns: dict[Area, Rows] = field(default_factory=dict)

    def add(self, other: "Cells") -> None:
        for own, more in zip(vars(self).values(), vars(other).values(), strict=True):
            own.update(more)

    def entries(self) -> list[Entry]:
        return [Entry(name, self.contents[name], str(x), self.units.get(name, "")) for name, x in self.areas.items()]

    def by_area(self, but: Iterable[str] = ()) -> dict[Area, Any]:
        skipped = set(but)
        return {area: self.contents[name] for name, area in self.areas.items() if name not in skipped}


def own_area(book: Book, name: str, sheet: str) -> Area:
    """Models share some names. If a sheet has lost its own, the other model's must not stand in."""
    area = book.area(name, sheet)
    if sheet and area.sheet != sheet:
        others = (key for key in map(marker, MODEL_NAMES) if book.is_intact(key))
        if any(book.area(key).sheet == area.sheet for key in others):
            raise InputError(f"The sheet {sheet} has lost its defined name {name}; define it again on its cell.")
    return area


def read_cells(book: Book, names: Iterable[str], sheet: str = "") -> Cells:
    """Read the cells that some defined names give."""
    return cells_at(book, {name: own_area(book, name, sheet) for name in names})


def cells_at(book: Book, areas: dict[str, Area], declared: Mapping[str, Quantity] | None = None) -> Cells:
    """Read some cells. With `declared` quantities, the cells that name each and give its unit are looked at too."""
    for name, area in areas.items():
        if area.height * area.width > 1:
            raise InputError(f"The defined name {name} refers to {area}; it must refer to one cell.")
    cells = Cells({}, {})
    for sheet in dict.fromkeys(area.sheet for area in areas.values()):
        cells.add(_on_one_sheet(book, {name: x for name, x in areas.items() if x.sheet == sheet}, declared or {}))
    return replace(cells, areas=areas)


def _on_one_sheet(book: Book, areas: dict[str, Area], declared: Mapping[str, Quantity]) -> Cells:
    near = [cell for cell in areas.values() if max(cell.row, cell.column) <= _NEAR]
    # One read for all: each call to Excel is slow.
    block = book.read(Area(near[0].sheet, 1, 1, max(c.row for c in near), max(c.column for c in near))) if near else []
    cells = Cells(
        areas, {name: block[x.row - 1][x.column - 1] if x in near else book.value(x) for name, x in areas.items()}
    )
    _read_beside(cells, {name: declared[name] for name in areas if name in declared and areas[name] in near}, block)
    return cells


def _read_beside(cells: Cells, quantities: Mapping[str, Quantity], block: Rows) -> None:
    """A row has a label, a name, a unit, and then values."""
    names = {name for q in quantities.values() for name in (q.name, q.stem)}
    unit_rows: dict[int, list[int]] = {}
    for name, quantity in quantities.items():
        cell = cells.areas[name]
        row = block[cell.row - 1]
        left = range(cell.column - 3, max(cell.column - 8, 0), -1)
        place = next((i for i in left if isinstance(row[i], str) and row[i] in names and row[i - 1] is not None), None)
        if place is None:
            continue
        if row[place] not in (name, quantity.stem, name.removesuffix("_min").removesuffix("_max")):
            raise InputError(
                f"The row of {cell} is that of {row[place]}, but the cell has the defined name {name}. "
                "Sorting moves cells and leaves their names: put the rows back in their order."
            )
        unit_rows.setdefault(place + 2, []).append(cell.row)
        unit = row[place + 1]
        if (
            quantity.kind in ("number", "integer", "list")
            and isinstance(unit, str)
            and unit_factor(unit, quantity.unit) != 1
        ):
            cells.units[name], raw = unit.strip(), cells.contents[name]
            if cells.units[name] == "%" and type(raw) is float and 0 < abs(raw) < 1:
                raise InputError(f"{name} ({cell}) could mean {raw:g} % or {100 * raw:g} %. Put its unit back to -.")
    for column, rows in unit_rows.items():
        area = Area(next(iter(cells.areas.values())).sheet, min(rows), column, max(rows) - min(rows) + 1)
        cells.unit_columns[area] = [[row[column - 1]] for row in block[min(rows) - 1 : max(rows)]]
