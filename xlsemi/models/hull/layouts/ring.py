"""A rectangular ring of pontoons through the centres of the columns."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from xlsemi.core.scope import Scope
from xlsemi.models.hull.layouts.two_rows import TankPlan, TwoRows, column_sides, demand_pontoons_apart, sides_of_ring

if TYPE_CHECKING:
    from xlsemi.physics.geometry.hull import Hull
    from xlsemi.physics.geometry.layouts import Frame
    from xlsemi.physics.geometry.outlines import Member
    from xlsemi.physics.strip.elements import Elements
    from xlsemi.physics.structure.portal import Beam


class Ring(TwoRows):
    name = "ring"
    strip_fit = "ring"

    def members(self, m: Scope, frame: Frame) -> list[Member]:
        demand_pontoons_apart(m, "pontoon_spacing")
        demand_pontoons_apart(m, "column_spacing")
        return [*frame.ring(), *frame.columns()]

    def room_for_pontoons(self, m: Scope) -> dict[str, float]:
        return {"ring_open": m.column_spacing - m.pontoon_breadth}

    def tank_plan(self, m: Scope) -> TankPlan:
        return TankPlan(m.column_spacing + m.pontoon_breadth, m.pontoon_spacing, m.column_spacing)

    def beams(self, m: Scope) -> list[Beam]:
        """Return the sides between the columns. What passes beside a narrow column counts in their length."""
        (length, breadth), bays = column_sides(m), m.columns_per_side - 1
        lengths = (
            m.column_spacing - bays * length * min(breadth / m.pontoon_breadth, 1.0),
            m.pontoon_spacing - breadth * min(length / m.pontoon_breadth, 1.0),
        )
        spans = m.column_spacing / bays - length, m.pontoon_spacing - breadth
        return sides_of_ring(m, self.tank_plan(m), lengths, spans)

    def followers(self, values: Mapping[str, Any]) -> dict[str, str]:
        return super().followers(values) | {"pontoon_length": "column_spacing"}

    def strip_elements(self, m: Scope, hull: Hull, draft: float) -> Elements:
        from xlsemi.physics.strip.elements import ring_elements

        return ring_elements({**m.values, "draft": draft})


LAYOUT = Ring()
