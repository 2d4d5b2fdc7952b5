"""Reading one line of a table, with the columns that change what its own ones mean."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import InputError
from xlsemi.core.reading.headers import Line
from xlsemi.core.reading.tables.given import Given, TableRow
from xlsemi.core.reading.tables.header import Header
from xlsemi.core.reading.tables.titles import MASS_KINDS
from xlsemi.core.reading.tables.words import as_choice, is_on_both_sides, material_in, side_in, with_sign
from xlsemi.core.reading.units import unit_factor
from xlsemi.core.reading.values import Formatted, means_nothing, unit_in

_MOST_AS_A_SHARE = 0.5  # a greater margin with no unit may be a percentage or a factor
_AREA_MOMENT = "m⁴"


class Cells:
    """Reads the lines under one header."""

    def __init__(self, given: Given, header: Header, columns: Sequence[Quantity]) -> None:
        self.given, self.header, self.columns = given, header, columns
        self._names = {column.name for column in columns}
        self._masses = [kind for kind in MASS_KINDS if kind in header.places] if "mass" in self._names else []
        # With a count or a margin the mass is built up from the plainest column. Without, it is the fullest one.
        is_built_up = not header.places.keys().isdisjoint(("count", "margin"))
        self.mass_column = self._masses[0 if is_built_up else -1] if self._masses else "mass"

    def row(self, line: Line) -> TableRow:
        """Return the table's own columns."""
        worked_out: dict[str, Any] = {**self._weight(line), **self._anchor(line)}
        row = TableRow(
            {x.name: worked_out[x.name] if x.name in worked_out else self.value(line, x.name) for x in self.columns}
        )
        row.where = self.given.where(line.down, 0)
        return row

    def has(self, line: Line, name: str) -> bool:
        return not means_nothing(line.cells.get(self.header.places.get(name, -1)))

    def value(self, line: Line, name: str) -> Any:
        """Return one cell in our unit, or its column's default."""
        header, column = self.header, self.header.columns[name]
        place = header.places.get(name, -1)
        raw = line.cells.get(place)
        is_empty = raw is None or (column.is_numeric and means_nothing(raw))
        if name == "material" and header.is_material_in_names and not material_in(raw):
            is_empty = True
        if is_empty and (column.is_numeric or column.optional) and column.default is not None:
            return column.default
        if raw is None and column.optional:
            return None
        if place < 0:
            raise InputError(f"{self.given.subject} has no column {name}; it must be {self.given.quantity.allowed}.")
        if not column.is_numeric:
            return self.given.read(column, as_choice(column, raw) if column.choices else raw, line.down, place)

        if name in ("y", "fairlead_y", "anchor_y") and is_on_both_sides(raw):
            raise self.given.refusal(line, place, "is on both sides. Give each side its own row")
        unit = self._unit(line, column)
        if column.unit == "t·m" and unit and unit_factor(unit, _AREA_MOMENT) and not is_empty:
            return self._moment_of_liquid(line, column, unit)
        figure = self.given.read(column, with_sign(column, raw), line.down, place, unit)
        return self._on_its_side(line, figure) if name in ("y", "fairlead_y") and self.has(line, "side") else figure

    def _unit(self, line: Line, column: Quantity) -> str:
        """Return the unit of a cell: that in its title, or that in the line's own cell for a unit."""
        unit, place = self.header.units.get(column.name, ""), self.header.unit_place
        own = "" if place is None else str(line.cells.get(place, ""))
        if place is None or unit_factor(own, column.unit) in (None, 1):
            return unit
        if unit_factor(unit, column.unit) not in (1, unit_factor(own, column.unit)):
            raise self.given.refusal(line, place, f"is not the unit in the title of {column.name}")
        self.given.tell("converted", f"{column.name} from {own}")
        return own

    def _moment_of_liquid(self, line: Line, column: Quantity, unit: str) -> float:
        """Return a free surface's moment in t·m, from its second moment of area and its density."""
        place = self.header.places[column.name]
        inertia = self.given.read(replace(column, unit=_AREA_MOMENT), line.cells[place], line.down, place, unit)
        if not inertia:
            return 0.0
        if not self.has(line, "density"):
            raise self.given.refusal(line, place, f"is in {unit}, so its row needs the liquid's density, in a column")
        return float(inertia * self.value(line, "density"))

    def _on_its_side(self, line: Line, y: float) -> float:
        place = self.header.places["side"]
        side = side_in(line.cells[place])
        if side is None or (not side and y):
            raise self.given.refusal(line, place, "must be P or S, or C on the centre line. Give each side its own row")
        return side * abs(y)

    def net_mass(self, line: Line, is_counted: bool = True) -> float | None:
        """Return the mass of a line before any margin, or None if its cell is empty."""
        if not self.has(line, self.mass_column):
            return None
        is_of_one = is_counted and self.mass_column in MASS_KINDS[:2]
        return float(self.value(line, self.mass_column) * (self.value(line, "count") if is_of_one else 1))

    def _weight(self, line: Line) -> dict[str, float]:
        """Return the mass and the margin of a report's line. A table with no column for the margin gets it added."""
        if not self._masses:
            return {}
        net = self.net_mass(line)
        if net is None:
            return {"mass": self.value(line, self.mass_column)}  # which refuses it
        margin = 0.0 if self.mass_column == "gross_mass" else self._margin(line, net)
        if self.has(line, "count") and self.mass_column == "mass" and self.value(line, "count") != 1:
            self.given.tell("taken as that of one piece, and multiplied by the count", "the mass")
        fullest = self._masses[-1]
        if fullest != self.mass_column and self.has(line, fullest):
            stated = self.value(line, fullest)
            if not any(math.isclose(stated, x, rel_tol=0.01, abs_tol=0.5) for x in (net, net * (1 + margin))):
                fault = f"is not what the other columns give, {net * (1 + margin):,.6g} t. Keep one column of masses"
                raise self.given.refusal(line, self.header.places[fullest], fault)
        return {"mass": net, "margin": margin} if "margin" in self._names else {"mass": net * (1 + margin)}

    def _margin(self, line: Line, mass: float) -> float:
        """Return a line's margin as a share, from a share, a percentage or a mass."""
        if not self.has(line, "margin"):
            return 0.0
        place, column = self.header.places["margin"], self.header.columns["margin"]
        raw = line.cells[place]
        own = raw.unit if isinstance(raw, Formatted) else unit_in(raw) if isinstance(raw, str) else ""
        unit = own or self.header.units.get("margin", "")
        if unit and unit_factor(unit, "t"):
            return float(
                self.given.read(replace(column, unit="t", high=1e8), raw, line.down, place, unit) / (mass or 1)
            )
        if not unit and self.given.read(replace(column, high=1e8), raw, line.down, place) > _MOST_AS_A_SHARE:
            raise self.given.refusal(line, place, "is a margin with no unit. Put (%) or (t) in its title")
        return float(self.value(line, "margin"))

    def _anchor(self, line: Line) -> dict[str, float | None]:
        """Return the heading and the span in place of the coordinates of a line's anchor, if it has those."""
        coordinates = [name for name in ("anchor_x", "anchor_y") if self.has(line, name)]
        if not coordinates:
            return {}
        if len(coordinates) == 1:
            raise self.given.refusal(line, self.header.places[coordinates[0]], "needs the other coordinate too")
        x, y = (self.value(line, f"anchor_{axis}") - self.value(line, f"fairlead_{axis}") for axis in "xy")
        found = {"heading": math.degrees(math.atan2(y, x)), "span": math.hypot(x, y)}
        for name in (each for each in found if self.has(line, each)):
            off = self.value(line, name) - found[name]
            if abs((off + 180) % 360 - 180 if name == "heading" else off) > 1:
                fault = f"is not the {name} to the anchor, which is {found[name]:.1f}. Keep one of the two"
                raise self.given.refusal(line, self.header.places[name], fault)
        return {**found, **dict.fromkeys(coordinates)}
