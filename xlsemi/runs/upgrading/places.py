"""Where each cell of our old sheets is on the new ones."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from xlsemi.books.cells import LAST_COLUMN, LAST_ROW, Area
from xlsemi.books.closed.saved import SavedBook
from xlsemi.briefs import old_formats
from xlsemi.briefs.cells import FORMAT, format_of
from xlsemi.briefs.unread import INPUT_BLOCKS, echo_name
from xlsemi.core.declaring.model import Model
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import InputError
from xlsemi.core.reading.names import index_of, name_key, split_unit
from xlsemi.models import RIG_MODEL, all_models
from xlsemi.runs.upgrading.sheets import Exchange, area_of, is_data, sheet_of


@dataclass(frozen=True)
class Link:
    """The old and the new cells of one defined name. The user may have pointed the old at a sheet of their own."""

    name: str
    old: Area
    new: Area
    quantity: Quantity | None = None
    former: Model | None = None
    """The model whose sheet held it, if it has moved to Basis or Lists."""


@dataclass(frozen=True)
class Shift:
    sheet: str
    down: int = 0
    across: int = 0

    @classmethod
    def between(cls, old: Area, new: Area) -> "Shift":
        return cls(new.sheet, new.row - old.row, new.column - old.column)

    def of(self, area: Area) -> Area:
        return replace(area, sheet=self.sheet, row=area.row + self.down, column=area.column + self.across)


class Places:
    def __init__(self, exchange: Exchange, version: int) -> None:
        """`version` is the format of the oldest sheet."""
        self.exchange, self.old, self.new, self.version = exchange, exchange.old, exchange.new, version
        self.own_names: set[tuple[str, str]] = set()
        """The keys of the old defined names that are ours."""
        self.lost: list[str] = []
        """The new input cells whose old ones were deleted."""
        self.links = [*self._named(), *self._moved_to_new_sheets(), *self._unnamed_inputs()]
        self.blocks = [pair for link in self.links if link.old.sheet in exchange.removed for pair in self._read(link)]
        """Pairs of the same size: an old area, and where a formula finds the same thing now."""
        self.counterpart = cache(self._counterpart)

    def _named(self) -> Iterator[Link]:
        exchange = self.exchange
        models = {sheet_of(self.new, model.name): model for model in all_models()}
        inputs = {q.name: q for model in all_models() for q in model.inputs}
        tables = {name: q for name, q in inputs.items() if q.kind == "table"}
        for scope, name in self.new.names:
            new = area_of(self.new, name, scope)
            if not new or new.sheet not in exchange.added or name.startswith("solver_"):
                continue
            if new.sheet in exchange.removed and not is_data(new.sheet):
                model = models.get(new.sheet)
                quantity = (model.quantities if model else tables).get(name)
                if self._is_ours(name, new.sheet, model, quantity):
                    yield from self._link(name, new.sheet, new, quantity)
            elif name not in inputs and (old := area_of(self.old, name)) and self._has_a_new_sheet(name, old):
                self.own_names.add(("", name))
                yield Link(name, old, new)

    def _has_a_new_sheet(self, name: str, old: Area) -> bool:
        """Say whether an old block is one of our results that the new workbook has on a sheet of another name."""
        return old.sheet in self.exchange.removed and (is_data(old.sheet) or name.startswith(f"{RIG_MODEL}_"))

    def _is_ours(self, name: str, sheet: str, model: Model | None, quantity: Quantity | None) -> bool:
        """Say whether a name meant the same in the old workbook. If its format lacked the input, it is the user's."""
        if model is None or quantity not in model.inputs:
            return True
        if not model.checking and any(output.name == name for output in model.outputs):  # Basis shows no outputs
            return True
        version = format_of(self.old, model.name)
        return version == FORMAT or old_formats.had_input(version, model.name, name)

    def _moved_to_new_sheets(self) -> Iterator[Link]:
        """Yield the inputs of format 1 that are now on Basis or on Lists."""
        basis = sheet_of(self.new, RIG_MODEL)
        if self.version >= old_formats.FIRST_WITH_BASIS or basis in self.exchange.removed:
            return
        for model in all_models():
            sheet = sheet_of(self.old, model.name)
            for q in model.inputs if sheet else ():
                is_on_lists = q.is_long and self.new.area(q.name).sheet not in self.exchange.removed
                if (q.in_basis or is_on_lists) and old_formats.had_input(self.version, model.name, q.name):
                    links = self._link(q.name, sheet, self.new.area(q.name, basis), q)
                    yield from (replace(link, former=model) for link in links)

    def _link(self, name: str, sheet: str, new: Area, quantity: Quantity | None) -> Iterator[Link]:
        old, is_input = area_of(self.old, name, sheet), self.new.is_for_typing(new.at(new.height - 1))
        key = (sheet.lower(), name) if (sheet.lower(), name) in self.old.names else ("", name)
        if old and old.sheet == sheet:
            self.own_names.add(key)
            yield Link(name, old, new, quantity)
        elif old and old.sheet not in self.exchange.removed and is_input and quantity:
            yield Link(name, old, new, quantity)
        elif is_input and self.old.has(name, sheet) and not self.old.is_intact(name, sheet):
            self.lost.append(f"{name} ({new})")
        elif is_input and quantity:  # its value may still stand there, and a default must not take its place
            raise InputError(f"The sheet {sheet} has lost its defined name {name}; define it again on its cell.")

    def _unnamed_inputs(self) -> Iterator[Link]:
        """On a sheet that has no defined names, they are known by their labels."""
        named = {area.sheet for scope, name in self.new.names if (area := area_of(self.new, name, scope))}
        for sheet in (x for x in self.exchange.removed if x in self.exchange.added and x not in named):
            for cell in self.new.filled(Area(sheet, 1, 2, LAST_ROW, LAST_COLUMN)):
                label = cell.at(0, -1)
                if self.new.is_for_typing(cell) and self.new.value(label) == self.old.value(label):
                    yield Link(str(self.new.value(label)), cell, cell)

    def columns(self, link: Link) -> dict[int, int]:
        """The new place of each old column that has one, counted from 0."""
        old, new, table = link.old, link.new, link.quantity
        if table and table.kind == "table" and not table.is_matrix:
            known, order = index_of(table.columns), [column.name for column in table.columns]
            titles = [known.get(name_key(split_unit(str(x))[0])) for x in self.old.read(old.sized(1, old.width))[0]]
            if any(titles):
                return {titles.index(name): place for place, name in enumerate(order) if name in titles}
        elif (
            old.width != new.width
            and not table
            and not link.name.startswith(f"{RIG_MODEL}_")
            and min(old.row, new.row) > 1
        ):
            before, now = (book.read(x.at(-1, 0, 1, x.width))[0] for book, x in ((self.old, old), (self.new, new)))
            return {place: now.index(title) for place, title in enumerate(before) if title and now.count(title) == 1}
        return {place: place for place in range(min(old.width, new.width))}

    def _read(self, link: Link) -> Iterator[tuple[Area, Area]]:
        if link.name in INPUT_BLOCKS:  # their cells have names of their own
            return
        is_list = not link.quantity and self.new.value(link.new) is not None
        if is_list and link.old.height != link.new.height:  # its rows are in another order
            return
        echo = area_of(self.new, echo_name(link.name))
        # Where a figure was required, a formula needs the one in force: the Basis may only name a site.
        new = echo if echo and link.former and link.quantity and not link.quantity.optional else link.new
        height = min(link.old.height, new.height)
        for before, now in self.columns(link).items():
            yield link.old.at(0, before, height), new.at(0, now, height)

    def _counterpart(self, area: Area) -> Area | None:
        """The cells that hold the same things, in the same order; None if there are none."""
        for link in self.links:
            if link.old == area and link.name in INPUT_BLOCKS:
                return link.new
        inside = [(old, new) for old, new in self.blocks if old.shared_with(area)]
        shifts = list(dict.fromkeys(Shift.between(old, new) for old, new in inside))
        if len(shifts) > 1:
            return None
        if not inside and any(self.old.filled(area)):  # a label moves with the cells beside it
            rows = Area(area.sheet, area.row, 1, area.height, LAST_COLUMN)
            beside = sorted((x for x in self.blocks if x[0].shared_with(rows)), key=lambda x: _gap(x[0], area))
            shifts = [Shift.between(*pair) for pair in beside[:1]]
            shifts += [Shift(area.sheet)] if area.sheet in self.exchange.added else []
        return next((shift.of(area) for shift in shifts if self._agrees(area, shift, inside)), None)

    def _agrees(self, area: Area, shift: Shift, inside: list[tuple[Area, Area]]) -> bool:
        """Whether the cells that have no name are alike before and after."""
        moved, back = shift.of(area), Shift(area.sheet, -shift.down, -shift.across)
        if min(moved.row, moved.column) < 1 or moved.row + moved.height > LAST_ROW + 1:
            return False
        if moved.column + moved.width > LAST_COLUMN + 1:
            return False
        cells = {*self.old.filled(area), *map(back.of, self.new.filled(moved))}
        unnamed = (cell for cell in cells if not any(old.holds(cell.row, cell.column) for old, _ in inside))
        pairs = ((_typed(self.old, cell), _typed(self.new, shift.of(cell))) for cell in unnamed)
        # Among named cells, a heading may have been reworded.
        return all(old == new or (bool(inside) and type(old) is type(new) is str) for old, new in pairs)


def _gap(block: Area, label: Area) -> tuple[bool, int]:
    """A label stands on the left of its cell."""
    return block.column < label.column, abs(block.column - label.column)


def _typed(book: SavedBook, cell: Area) -> Any:
    return book.formula(cell) or book.value(cell)
