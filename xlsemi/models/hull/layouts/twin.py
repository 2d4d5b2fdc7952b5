"""Two pontoons, each with a row of columns standing on it."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from xlsemi.core.scope import Scope
from xlsemi.models.hull.layouts.base import ROUNDING
from xlsemi.models.hull.layouts.two_rows import TankPlan, TwoRows, column_sides, demand_pontoons_apart, pontoon_pair

if TYPE_CHECKING:
    from xlsemi.physics.geometry.hull import Hull
    from xlsemi.physics.geometry.layouts import Frame
    from xlsemi.physics.geometry.outlines import Member
    from xlsemi.physics.strip.elements import Elements
    from xlsemi.physics.structure.portal import Beam

_OFF = "or the columns stand off the pontoon"


class Twin(TwoRows):
    name = "twin"
    also_uses = (*TwoRows.also_uses, "pontoon_ends")
    proportions = (*TwoRows.proportions, "column_breadth_factor", "column_spacing_factor")
    needs_braces = True
    strip_fit = "twin"

    def members(self, m: Scope, frame: Frame) -> list[Member]:
        length, breadth = column_sides(m)
        has_round_ends = m.pontoon_ends == "round"
        demand_pontoons_apart(m, "pontoon_spacing")
        must = f"at most the pontoon's {m.pontoon_breadth:g} m, {_OFF}"
        m.demand("column_breadth", breadth <= m.pontoon_breadth * 1.001, must)
        least = m.column_spacing + length
        if has_round_ends:
            least = max(least, m.pontoon_breadth)
        m.demand("pontoon_length", m.pontoon_length >= least / 1.00001, f"at least {least:g} m, {_OFF}")

        pontoons = frame.twin_pontoons(m.pontoon_length, has_round_ends)
        columns = frame.columns(m.pontoon_height)
        if has_round_ends:
            foot = columns[0].outline()
            is_on = foot.difference(pontoons[0].outline()).area < 0.005 * foot.area
            m.demand("pontoon_length", is_on, f"longer, {_OFF}'s round ends")
        return [*pontoons, *columns]

    def room_for_pontoons(self, m: Scope) -> dict[str, float]:
        length, breadth = column_sides(m)
        room = {"columns_on_pontoons": m.pontoon_breadth - breadth + ROUNDING}
        if m.pontoon_ends == "round":
            room["columns_clear_of_round_ends"] = m.pontoon_length - m.column_spacing - length - 2 * _tip(m)
        return room

    def tank_plan(self, m: Scope) -> TankPlan:
        return TankPlan(m.pontoon_length, m.pontoon_spacing)

    def beams(self, m: Scope) -> list[Beam]:
        from xlsemi.physics.structure.portal import Beam

        length, _ = column_sides(m)
        pontoons = pontoon_pair(m, "Pontoons", m.pontoon_length, m.pontoon_tanks + 1)
        span = m.column_spacing / (m.columns_per_side - 1) - length
        return [Beam.between_columns(pontoons, span, overhang=(m.pontoon_length - m.column_spacing - length) / 2)]

    def strip_elements(self, m: Scope, hull: Hull, draft: float) -> Elements:
        from xlsemi.physics.strip.elements import twin_elements

        return twin_elements({**m.values, "draft": draft})


def _tip(m: Scope) -> float:
    """Return how far a round end must reach past a column, for the column's corners to stand on the pontoon."""
    if m.column_shape == "circular":
        return 0.0
    radius = m.pontoon_breadth / 2
    half = min(m.column_breadth, m.pontoon_breadth) / 2
    return float(radius - math.sqrt(radius**2 - half**2))


LAYOUT = Twin()
