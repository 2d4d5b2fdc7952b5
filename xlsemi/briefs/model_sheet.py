"""The cells of a model's inputs in a workbook: reading them, and writing to them. `resolve` makes a brief of them."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

from xlsemi.books.book import Book
from xlsemi.books.cells import Area
from xlsemi.books.stamp import Watched
from xlsemi.briefs import old_formats
from xlsemi.briefs.cells import Cells, find_sheet, format_of, marker, own_area, read_cells
from xlsemi.briefs.extra_rows import ExtraRows
from xlsemi.briefs.homes import Home
from xlsemi.core.brief import Brief
from xlsemi.core.declaring.model import Model
from xlsemi.core.declaring.quantity import Quantity, as_text
from xlsemi.core.errors import InputError
from xlsemi.core.reading.names import name_key
from xlsemi.core.reading.units import unit_factor
from xlsemi.core.reading.values import Entry, is_blank, read_value
from xlsemi.core.reading.vocabulary import vocabulary
from xlsemi.models import DEFAULT_MODEL, HULL_MODEL, RIG_MODEL, load_model
from xlsemi.models.sites import CONTOUR_INPUTS, STORM_INPUTS, storm_of

TYPED, AS_ON_HULL = "typed", "as on Hull"
CONDITION = Quantity(
    "condition",
    "Condition to show",
    default=TYPED,
    kind="text",
    help="A condition of the rig, for this sheet and the checks that follow it. typed takes the loading below.",
)


def own_condition(model: Model) -> Quantity:
    """Return the cell of a check's sheet that picks a condition for that sheet alone."""
    help = "A condition of the rig, for this sheet alone. typed takes the loading on Hull. Then press the button."
    return Quantity(f"{model.name}_condition", CONDITION.label, default=AS_ON_HULL, kind="text", help=help)


class ModelSheet:
    """The sheet of a model, with the inputs that the model has on other sheets."""

    def __init__(self, book: Book, model: Model) -> None:
        self.book, self.model = book, model
        self.name, self.format = find_sheet(book, model.name), format_of(book, model.name)
        self.homes: dict[str, Home] = {}
        self.on_deleted_sheets: dict[str, list[str]] = {}
        """By the model that they belonged to. The rig does without a sheet whose inputs it does not need."""
        for key, quantities in self._inputs_by_home().items():
            if model.checking and not book.is_intact(marker(key)):
                self.on_deleted_sheets[key] = [quantity.name for quantity in quantities]
            else:
                self.homes[key] = Home.read(book, key, quantities)
        self.cells = Cells({}, {})
        for home in self.homes.values():
            self.cells.add(home.cells)
        self.tables = {name: table for home in self.homes.values() for name, table in home.tables.items()}
        # A limit on Sizing's results holds for the same result of the rig.
        with_limits = (model.name, DEFAULT_MODEL) if model.checking else (model.name,)
        self.extra_rows = [ExtraRows(book, model, self.homes[key]) for key in with_limits if key in self.homes]

    def _inputs_by_home(self) -> dict[str, list[Quantity]]:
        """Return what to look for on each sheet: the inputs, the whole of a storm, and the choice of a condition."""
        model = self.model
        by_home: dict[str, list[Quantity]] = {}
        for quantity in model.inputs:
            by_home.setdefault(old_formats.home_of(quantity, self.format) or model.name, []).append(quantity)
        if any(quantity.name == "hs" for quantity in by_home.get(RIG_MODEL, ())):
            rig = load_model(RIG_MODEL)
            missing = (name for name in (*STORM_INPUTS, *CONTOUR_INPUTS) if name not in model.defaults)
            by_home[RIG_MODEL] += [rig.quantities[name] for name in missing]
        if HULL_MODEL in by_home and not model.checking:
            by_home[HULL_MODEL].append(CONDITION)
            if model.detail:
                by_home.setdefault(model.name, []).append(own_condition(model))
        return by_home

    @property
    def condition(self) -> str:
        """The rig's condition that the sheet shows; "" if its loading is typed."""
        raw = self.cells.contents.get(own_condition(self.model).name)
        if is_blank(raw) or name_key(str(raw)) == name_key(AS_ON_HULL):
            raw = self.cells.contents.get(CONDITION.name)
        return "" if is_blank(raw) or name_key(str(raw)) == TYPED else str(raw).strip()

    @cached_property
    def rig(self) -> "ModelSheet":
        """The rig's sheet in the same workbook."""
        return ModelSheet(self.book, load_model(RIG_MODEL))

    def with_its_rig(self) -> tuple["ModelSheet", ...]:
        """Return the sheets that a result depends on: the rig's first, if the loading follows from it."""
        return (self.rig, self) if self.condition else (self,)

    def has_cell_of(self, other: "ModelSheet", name: str) -> bool:
        """Say whether an input is one and the same cell for both."""
        return self._place_of(name) is not None and self._place_of(name) == other._place_of(name)

    def _place_of(self, name: str) -> Area | None:
        return self.tables[name].area.at(0) if name in self.tables else self.cells.areas.get(name)

    def lacks(self, name: str) -> bool:
        """Say whether an input is newer than the workbook, and so has no cell of its own."""
        return name in (*self.model.defaults, CONDITION.name) and self._place_of(name) is None

    def storm(self) -> dict[str, float]:
        """Return Hs and Tp for a model that needs figures, where the Basis may only name a site."""
        if "site" in self.model.defaults or "site" not in self.cells.areas:
            return {}
        return storm_of(self.storm_inputs())

    def storm_inputs(self) -> Mapping[str, Any]:
        """Return the rig's inputs, with those that state the storm as this sheet has them."""
        entries = (*self.cells.entries(), *(table.entry() for table in self.tables.values()))
        stated = [entry for entry in entries if entry.name in (*STORM_INPUTS, *CONTOUR_INPUTS)]
        return Brief.default(load_model(RIG_MODEL)).with_entries(stated).values

    def contents(self, but: Iterable[str] = ()) -> dict[Area, Any]:
        """Return what each input cell holds, with the staged changes."""
        contents = self.cells.by_area(but)
        for rows in self.extra_rows:
            contents |= rows.contents
        return contents

    def watched(self, but: Iterable[str] = ()) -> Watched:
        """Return this sheet's inputs as they stand, `but` for some whose change does not matter."""
        watched = Watched(self.cells.by_area(but), units=dict(self.cells.unit_columns))
        for table in self.tables.values():
            watched |= table.watched()
        for rows in self.extra_rows:
            watched |= rows.watched()
        return watched

    def area(self, name: str) -> Area:
        return own_area(self.book, name, self.name)

    def output_area(self, name: str) -> Area | None:
        """Return the cell of an output on this sheet. None if the output is newer than the workbook."""
        if not self.book.is_intact(name, self.name):
            return None
        area = self.book.area(name, self.name)
        return area if area.sheet == self.name else None

    def setting(self, quantity: Quantity) -> Any:
        """Return the value of a cell on this sheet that is no input of the model."""
        return read_value(quantity, *read_cells(self.book, [quantity.name], self.name).entries())

    def held(self, name: str) -> Any:
        """Return what an input's cell or extra row holds. A number is converted, if its unit has been changed."""
        if name in self.cells.areas:
            raw = self.cells.contents[name]
            return raw * self._factor(name) if isinstance(raw, float) else raw
        for rows in self.extra_rows:
            if row := rows.row_of(vocabulary(self.model).input(name)):
                return rows.contents[row[1]]
        return None

    def as_typed(self, name: str, value: Any) -> Any:
        """Return a value as its cell must hold it."""
        if isinstance(value, tuple):
            return as_text(tuple(x / self._factor(name) for x in value))
        if name in self.cells.units and isinstance(value, int | float):
            return value / self._factor(name)
        return value

    def _factor(self, name: str) -> float:
        unit = self.cells.units.get(name)
        return (unit_factor(unit, self.model.quantities[name].unit) or 1.0) if unit else 1.0

    def write(self, values: Mapping[str, Any]) -> None:
        """Stage inputs, each in its cell, its table or an extra row."""
        for name, value in values.items():
            if name in self.tables:
                if column := self.tables[name].lacks(value):
                    raise self._has_no_cell_for(f"the column {column} of {name}")
                self.tables[name].write(self.book, list(value))
            elif name in self.cells.areas:
                self._write_cell(name, value)
            elif name != CONDITION.name:
                self._write_extra_row(vocabulary(self.model).input(name), value)
            elif value not in (TYPED, None):
                raise self._has_no_cell_for(name)

    def _write_cell(self, name: str, value: Any) -> None:
        if name in ("hs", "tp") and (storm := self.storm()):
            if storm[name] == value:
                return  # typed, it would overrule a later change of the site
            if name == "tp" and self.cells.contents["tz"] is not None:
                self._write_cell("tz", None)
        if self.cells.contents[name] is not None or not self._is_default_if_blank(name, value):
            value = self.as_typed(name, value)
            self.book.put(self.cells.areas[name], value, name)
            self.cells.contents[name] = value

    def _is_default_if_blank(self, name: str, value: Any) -> bool:
        """Say whether to leave a cell empty. A default of zero, if it were written, would overrule another model's."""
        quantity = self.model.quantities.get(name)
        return quantity is not None and quantity.is_blank_on_new_sheet and not value and not quantity.default

    def _write_extra_row(self, quantity: Quantity, value: Any) -> None:
        rows = next((each for each in self.extra_rows if each.row_of(quantity)), None)
        if rows is None:
            if value is None or (self.lacks(quantity.name) and value == quantity.default):
                return
            rows = self.extra_rows[0]
            if self.lacks(quantity.name) and not (rows.block and self.model.checking and quantity.kind != "table"):
                raise self._has_no_cell_for(quantity.name)
        rows.write(quantity, value)

    def _has_no_cell_for(self, what: str) -> InputError:
        return InputError(f"{self.book.title} has no cell for {what}. Run xlsemi upgrade on it first.")

    def take_settings(self, overrides: Iterable[Entry]) -> list[Entry]:
        """Stage those of the overrides that are settings of the sheet, and return the others."""
        settings = {name_key(q.name): q for q in (self.model.sheet.settings if self.model.sheet else ())}
        others = []
        for entry in overrides:
            key = name_key(entry.name)
            if key == CONDITION.name and CONDITION.name in self.cells.areas:
                self._write_cell(CONDITION.name, read_value(CONDITION, entry))
                self.follow_the_hull_sheet()
            elif quantity := settings.get(key):
                self.book.put(self.area(quantity.name), read_value(quantity, entry), quantity.name)
            else:
                others.append(entry)
        return others

    def follow_the_hull_sheet(self) -> None:
        """Stage that this sheet shows the condition that is chosen on Hull."""
        own = own_condition(self.model).name
        if self.cells.contents.get(own, AS_ON_HULL) != AS_ON_HULL:
            self._write_cell(own, AS_ON_HULL)


def inputs_that_followed(sheet: ModelSheet) -> str:
    """Say so if an input is a formula whose value changed with the cells that were just written."""
    now = ModelSheet(sheet.book, sheet.model).contents()
    names = {area: name for name, area in sheet.cells.areas.items()}
    for area, was in sheet.contents().items():
        found = now.get(area, was)
        close = isinstance(was, float) and isinstance(found, float) and abs(found - was) <= 1e-12 * abs(was)
        if not close and (found or None) != (was or None):
            name = names.get(area, "an extra limit")
            return f"{name} ({area}) is a formula of a cell that this run changes. Type a value in it."
    return ""
