"""Three round columns on radial pontoons, and perhaps a fourth in the middle."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from xlsemi.core.declaring.quantity import Quantity, grouped
from xlsemi.core.scope import Scope
from xlsemi.models.hull.layouts.base import (
    ROUNDING,
    DraftOf,
    Layout,
    Structure,
    column_to_size,
    leniently,
    supports_over,
)

if TYPE_CHECKING:
    from xlsemi.physics.geometry.layouts import Tripod
    from xlsemi.physics.statics.compartments import Compartment, Subdivision
    from xlsemi.physics.structure.star import Star

_RADIUS = Quantity("column_radius", "Column radius", "m", None, 0.1, 500)


class ThreeColumn(Layout):
    name = "three_column"
    bounds = grouped("Three columns", *_RADIUS.bounds(30.0, 75.0))
    variables = ("pontoon_height", "pontoon_breadth", "column_height", "column_breadth", "column_radius")
    also_uses = ("centre_column_diameter",)
    proportions = ("pontoon_ratio_min", "pontoon_ratio_max")
    without_braces = "none on three columns; list any braces in the table tubes"
    corners = tuple(map(math.radians, (180, -60, 60)))
    rough_heading_step = 30

    def structure(self, m: Scope, draft_of: DraftOf) -> Structure:
        tripod = self._tripod(m)
        columns = tripod.columns()
        supports = supports_over(columns[:3], m.deck_level or tripod.top)
        return Structure([*tripod.pontoons(), *columns], supports, columns)

    def compartments(self, m: Scope, subdivision: Subdivision) -> list[Compartment]:
        must = "1 on three columns; to split a radial pontoon along its length, list your own compartments"
        m.demand("pontoon_tanks_across", m.pontoon_tanks_across == 1, must)
        return [
            *subdivision.of_columns(self._tripod(leniently(m)).columns(), m.pontoon_height),
            *subdivision.of_arms(m.column_radius + m.column_breadth / 2, m.pontoon_height),
        ]

    def why_no_framework(self, values: Mapping[str, Any]) -> str:
        if values["deck_box_height"]:
            return "the method for steel and strength does not cover a deck box on three columns"
        return ""

    def framework(self, m: Scope) -> Star:
        from xlsemi.physics.structure.members import Pontoon
        from xlsemi.physics.structure.star import Star

        tripod, root = self._tripod(leniently(m)), self.arm_root(m)
        level, plans = m.deck_level or tripod.top, tripod.columns()
        length = max(m.column_radius - root - m.column_breadth / 2, 0.0)
        arm = Pontoon("Arms", 3, length, m.pontoon_breadth, m.pontoon_height, 1, max(m.pontoon_tanks // 2, 1))
        column = column_to_size(m, "Columns", 3, plans[0], foot=0.0)
        centre = column_to_size(m, "Centre column", 1, plans[3], foot=0.0) if m.centre_column_diameter else None
        density = m.column_density
        if m.steel_from == "structure":
            bare = column.sized(level, [0.0]).steel / (column.count * column.section * level)
            density = m.steel_factor * (1 + m.outfit_fraction) * bare
        return Star(arm, root, m.column_radius, column, centre, level, density)

    def arm_root(self, m: Scope) -> float:
        return float(max(m.centre_column_diameter / 2, m.pontoon_breadth / math.sqrt(12)))

    def room_to_build(self, m: Scope) -> dict[str, float]:
        return {
            "columns_apart": m.column_radius - m.column_breadth - m.centre_column_diameter,
            "pontoons_within_columns": m.column_breadth - m.pontoon_breadth + ROUNDING,
        }

    def implied_defaults(self) -> dict[str, Any]:
        return {"pontoon_tanks_across": 1}

    def _tripod(self, m: Scope) -> Tripod:
        """Return the columns and pontoons. Refuse columns that overlap."""
        from xlsemi.physics.geometry.layouts import Tripod

        least = max(m.column_breadth / math.sqrt(3), (m.column_breadth + m.centre_column_diameter) / 2)
        m.demand("column_radius", m.column_radius > least, f"above {least:.4g} m, or the columns overlap")
        sizes = m.column_breadth, m.column_radius, m.centre_column_diameter, m.pontoon_breadth, m.pontoon_height
        return Tripod(self.corners, *sizes, m.pontoon_height + m.column_height)


LAYOUT = ThreeColumn()
