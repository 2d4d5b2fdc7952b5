"""What the layouts with two rows of columns have in common."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from xlsemi.core.scope import Scope
from xlsemi.models.hull.layouts.base import DraftOf, Layout, Structure, column_to_size, leniently

if TYPE_CHECKING:
    from xlsemi.physics.geometry.layouts import Frame
    from xlsemi.physics.geometry.outlines import Member, Tube
    from xlsemi.physics.statics.compartments import Compartment, Subdivision
    from xlsemi.physics.structure.braces import Braces
    from xlsemi.physics.structure.members import Pontoon
    from xlsemi.physics.structure.portal import Beam, Portal

BRACE_SIZES = ("brace_diameter", "brace_count", "brace_height")
_BRACE_CLEARANCE = 1.0
_SIZED_BRACES = 4
_SHARE_OF_ROOM = 0.9  # that a sized brace may take up


class TankPlan(NamedTuple):
    """Where the pontoons lie that are divided into tanks."""

    length: float
    """Of the two along x."""
    spacing: float
    """Between the axes of those two."""
    between_ends: float | None = None
    """Between the axes of the two that join them, in a ring."""


class TwoRows(Layout):
    """Two rows of columns along x, perhaps with braces between them. A subclass adds the pontoons."""

    variables: tuple[str, ...] = (
        *("pontoon_length", "pontoon_height", "pontoon_breadth", "pontoon_spacing"),
        *("column_length", "column_height", "column_breadth", "column_spacing"),
    )
    also_uses: tuple[str, ...] = ("column_shape", "corner_radius", "columns_per_side", "braces", *BRACE_SIZES)
    proportions: tuple[str, ...] = ("deck_area_min", "pontoon_ratio_min", "pontoon_ratio_max", "columns_apart")

    @abstractmethod
    def members(self, m: Scope, frame: Frame) -> list[Member]:
        """Return the pontoons and then the columns. Refuse pontoons that do not fit the columns."""

    @abstractmethod
    def room_for_pontoons(self, m: Scope) -> dict[str, float]:
        """Return by name the room in m before `members` would refuse the hull."""

    @abstractmethod
    def tank_plan(self, m: Scope) -> TankPlan:
        """Return where the pontoons lie that are divided into tanks."""

    @abstractmethod
    def beams(self, m: Scope) -> list[Beam]:
        """Return the pontoons as members of the structure, with those along x first."""

    def structure(self, m: Scope, draft_of: DraftOf) -> Structure:
        from xlsemi.physics.geometry.outlines import Member

        frame = _frame(m)
        members = self.members(m, frame)
        level = m.deck_level or frame.column.top
        length = m.column_spacing + frame.column.length
        breadth = m.pontoon_spacing + frame.column.breadth
        supports = Member(0.0, 0.0, length, breadth, level, level)
        return Structure(members, supports, frame.columns(), _braces(m, frame))

    def compartments(self, m: Scope, subdivision: Subdivision) -> list[Compartment]:
        length, spacing, between_ends = self.tank_plan(m)
        return [
            *subdivision.of_columns(_frame(leniently(m)).columns(), m.pontoon_height),
            *subdivision.of_pontoons(length, spacing, m.pontoon_breadth, m.pontoon_height, between_ends),
        ]

    def why_no_framework(self, values: Mapping[str, Any]) -> str:
        if self.needs_braces and not values["deck_box_height"]:
            return f"the method for steel and strength needs a deck box on a {self.name} hull"
        return ""

    def left_out_of_framework(self, values: Mapping[str, Any]) -> str:
        if values["thrust"]:
            return "the moment of a turbine's tower is only followed through three columns"
        return "" if values["deck_box_height"] else "there is no deck box, so the deck is neither weighed nor checked"

    def framework(self, m: Scope) -> Portal:
        from xlsemi.physics.structure.deck_box import DeckBox
        from xlsemi.physics.structure.portal import Portal

        plan, is_ring, is_weighed = _frame(leniently(m)).column, not self.needs_braces, m.steel_from == "structure"
        deck = DeckBox(
            length=m.column_spacing + plan.length + 2 * m.deck_overhang,
            breadth=m.pontoon_spacing + plan.breadth + 2 * m.deck_overhang,
            height=m.deck_box_height,
            level=m.deck_level or plan.top,
            column_spacing=m.column_spacing,
            pontoon_spacing=m.pontoon_spacing,
            columns_per_side=m.columns_per_side,
        )
        return Portal(
            self.beams(m),
            outer_length=self.tank_plan(m).length,
            is_ring=is_ring,
            column=column_to_size(m, "Columns", 2 * m.columns_per_side, plan, 0.0 if is_ring else m.pontoon_height),
            deck=deck,
            deck_factor=m.deck_steel_factor * (1 + m.steel_margin) if is_weighed else 0.0,
            braces=None if is_ring or m.braces == "none" else _ties(m, is_sized=is_weighed),
        )

    def room_to_build(self, m: Scope) -> dict[str, float]:
        length, breadth = column_sides(m)
        room = {"pontoons_apart": m.pontoon_spacing - max(m.pontoon_breadth, breadth)}
        room |= self.room_for_pontoons(m)
        if m.corner_radius and m.column_shape != "circular":
            room["corners_fit"] = min(length, breadth) - 2 * m.corner_radius
        are_sized = self.needs_braces and m.steel_from == "structure"
        if m.braces != "none" and not are_sized:
            room["braces_fit"] = length - _braces_abreast(m, _brace_count(m)) * m.brace_diameter
        return room

    def used_inputs(self, values: Mapping[str, Any]) -> set[str]:
        used = super().used_inputs(values)
        if values["column_shape"] == "circular":
            used.remove("corner_radius")
        if values["braces"] == "none":
            used -= set(BRACE_SIZES)
        return used

    def followers(self, values: Mapping[str, Any]) -> dict[str, str]:
        if values["column_shape"] == "circular":
            return {"column_length": "column_breadth"}
        return {}

    def may_have_round_parts(self, values: Mapping[str, Any]) -> bool:
        return bool(values["column_shape"] == "circular" or values["braces"] != "none")


def column_sides(m: Scope) -> tuple[float, float]:
    """Return a column's length and breadth. Both are the diameter of a circular one."""
    if m.column_shape == "circular":
        return m.column_breadth, m.column_breadth
    return m.column_length, m.column_breadth


def pontoon_pair(m: Scope, name: str, length: float, bulkheads: int) -> Pontoon:
    """Return two pontoons as members of a structure, each with so many bulkheads across it."""
    from xlsemi.physics.structure.members import Pontoon

    return Pontoon(name, 2, max(length, 0.0), m.pontoon_breadth, m.pontoon_height, m.pontoon_tanks_across, bulkheads)


def sides_of_ring(m: Scope, plan: TankPlan, lengths: tuple[float, float], spans: tuple[float, float]) -> list[Beam]:
    """Return a ring's pontoons along x and along y, from the length and the clear span of each.

    The two along y share the split force. Those along x share that of head seas, which meet the hull's breadth.
    """
    from xlsemi.physics.structure.portal import Beam

    along = pontoon_pair(m, "Pontoons along x", lengths[0], m.pontoon_tanks - 1)
    across = pontoon_pair(m, "Pontoons along y", lengths[1], max(m.pontoon_tanks - 3, 0))
    in_head_seas = (plan.spacing + m.pontoon_breadth) / plan.length
    return [
        Beam.between_columns(along, spans[0], split_share=in_head_seas / 2),
        Beam.between_columns(across, spans[1], split_share=1 / 2),
    ]


def demand_pontoons_apart(m: Scope, spacing: str) -> None:
    """Refuse the input named `spacing` if two pontoons that far apart would overlap."""
    must = f"above {m.pontoon_breadth:g} m, or the pontoons overlap"
    m.demand(spacing, m.values[spacing] > m.pontoon_breadth, must)


def _frame(m: Scope) -> Frame:
    """Return the two rows of columns. Refuse columns that overlap, or whose corners are rounded too much."""
    from xlsemi.physics.geometry.layouts import Frame
    from xlsemi.physics.geometry.outlines import Member

    is_round = m.column_shape == "circular"
    length, breadth = column_sides(m)
    radius = 0.0 if is_round else m.corner_radius
    most = min(length, breadth) / 2
    m.demand("corner_radius", radius <= most, f"at most {most:g} m, half the column's lesser side")
    row = (m.columns_per_side - 1) * length
    m.demand("column_spacing", m.column_spacing > row, f"above {row:g} m, or the columns overlap")
    m.demand("pontoon_spacing", m.pontoon_spacing > breadth, f"above {breadth:g} m, or the columns overlap")
    column = Member(0, 0, length, breadth, 0, m.pontoon_height + m.column_height, is_round, radius)
    return Frame(column, m.columns_per_side, m.column_spacing, m.pontoon_spacing, m.pontoon_breadth, m.pontoon_height)


def _brace_count(m: Scope) -> int:
    """Return the number of braces: as typed, or else one for each pair of columns."""
    return int(m.brace_count or m.columns_per_side)


def _braces_abreast(m: Scope, count: int) -> int:
    """Return the most of so many braces that end in one column."""
    between_columns = count
    if m.columns_per_side % 2 == 0:
        between_columns -= between_columns % 2  # an odd one joins the pontoons
    return max(math.ceil(between_columns / int(m.columns_per_side)), 1)


def _widest_brace(m: Scope, count: int) -> float:
    """Return the greatest diameter at which so many braces end in the hull."""
    most = column_sides(m)[0] / _braces_abreast(m, count)
    return float(min(most, m.pontoon_height) if count % 2 else most)


def _brace_height(m: Scope) -> float:
    """Return the height of the braces' axes: as typed, or else just clear of the pontoons."""
    return float(m.brace_height or m.pontoon_height + _BRACE_CLEARANCE + m.brace_diameter / 2)


def _ties(m: Scope, is_sized: bool) -> Braces:
    """Return the braces as members of the structure. Unless they are sized, they have the typed diameter."""
    from xlsemi.physics.structure.braces import Braces
    from xlsemi.physics.structure.portal import TIE_OVER_PONTOONS

    length = m.pontoon_spacing - m.column_breadth
    if not is_sized:
        return Braces(_brace_count(m), length, _brace_height(m), m.brace_diameter, m.brace_diameter)
    count, height = int(m.brace_count or _SIZED_BRACES), m.brace_height or m.pontoon_height + TIE_OVER_PONTOONS
    to_keel_and_top = min(height, m.pontoon_height + m.column_height - height)
    return Braces(count, length, height, _SHARE_OF_ROOM * min(_widest_brace(m, count), 2 * max(to_keel_and_top, 0.5)))


def _braces(m: Scope, frame: Frame) -> list[Tube]:
    """Return the level braces. Refuse any that would not end in the hull."""
    if m.braces == "none":
        return []
    count, radius, column = _brace_count(m), m.brace_diameter / 2, frame.column
    most, height = _widest_brace(m, count), _brace_height(m)
    m.demand("brace_diameter", m.brace_diameter <= most, f"at most {most:.4g} m, for the braces to end in the hull")
    if not radius <= height <= column.top - radius:
        room = f"such that the braces lie between the keel and the columns' tops, {column.top:g} m above it"
        m.demand("brace_height" if m.brace_height else "brace_diameter", False, room)
    return frame.braces(count, m.brace_diameter, height)
