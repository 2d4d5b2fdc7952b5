"""A ring of pontoons outboard of four columns, with a diagonal link from each."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from xlsemi.core.scope import Scope
from xlsemi.models.hull.layouts.two_rows import TankPlan, TwoRows, column_sides, sides_of_ring

if TYPE_CHECKING:
    from xlsemi.physics.geometry.layouts import Frame
    from xlsemi.physics.geometry.outlines import Member
    from xlsemi.physics.structure.portal import Beam


class OffsetRing(TwoRows):
    name = "offset_ring"
    also_uses = (*TwoRows.also_uses, "link_breadth")
    strip_fit = "offset_ring"

    def members(self, m: Scope, frame: Frame) -> list[Member]:
        least = m.column_spacing + max(column_sides(m)) + 2 * m.pontoon_breadth
        must = f"at least {least:g} m, for the ring to lie outboard of the columns"
        m.demand("pontoon_length", m.pontoon_length >= least, must)
        m.demand("columns_per_side", m.columns_per_side == 2, "2: only corner columns are linked to an offset ring")
        return [*frame.offset_ring(m.pontoon_length, m.link_breadth or m.pontoon_breadth), *frame.columns()]

    def room_for_pontoons(self, m: Scope) -> dict[str, float]:
        return {"ring_outboard": m.pontoon_length - m.column_spacing - max(column_sides(m)) - 2 * m.pontoon_breadth}

    def tank_plan(self, m: Scope) -> TankPlan:
        between_ends = m.pontoon_length - m.pontoon_breadth
        outboard = between_ends - m.column_spacing
        return TankPlan(m.pontoon_length, m.pontoon_spacing + outboard, between_ends)

    def beams(self, m: Scope) -> list[Beam]:
        """Return the four sides, which span from corner to corner, and the links that hold them to the columns."""
        from xlsemi.physics.structure.members import Pontoon
        from xlsemi.physics.structure.portal import Beam

        plan, breadth = self.tank_plan(m), m.pontoon_breadth
        along, across = m.pontoon_length - breadth, plan.spacing
        lengths = along - breadth / 4, across - breadth / 4  # less the chamfer of a corner
        sides = sides_of_ring(m, plan, lengths, (along - breadth, across - breadth))

        to_corner = (m.pontoon_length - m.column_spacing - breadth) / math.sqrt(2)
        in_column = m.column_breadth / 2 if m.column_shape == "circular" else math.hypot(*column_sides(m)) / 2
        lever = to_corner - in_column
        clear = max(lever - breadth / math.sqrt(2), 0.0)
        links = Pontoon("Links", 4, clear, m.link_breadth or breadth, m.pontoon_height, tanks_across=1, bulkheads=1)
        # Each is fixed at both ends, and holds down a quarter of the ring.
        quarter = sum(lengths) / 2 * breadth * m.pontoon_height
        return [*sides, Beam(links, quarter * lever / 2)]


LAYOUT = OffsetRing()
