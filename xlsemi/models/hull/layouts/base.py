"""What a layout must state, and what it may leave as it usually is."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.scope import Scope

if TYPE_CHECKING:
    from xlsemi.physics.arrays import Array
    from xlsemi.physics.geometry.hull import Hull
    from xlsemi.physics.geometry.outlines import Member, Tube
    from xlsemi.physics.statics.compartments import Compartment, Subdivision
    from xlsemi.physics.strip.elements import Elements
    from xlsemi.physics.structure.framework import Framework
    from xlsemi.physics.structure.members import Column

DraftOf = Callable[["Hull"], float]
"""Gives the draft at which a solid would float, for a layout that looks for its deck above the water."""

ROUNDING = 0.004
"""In m. A search keeps back this much from a limit, so it is added to a room that may be used up entirely."""


@dataclass(frozen=True)
class Structure:
    """The hull under its deck box, without the table of tubes."""

    members: Sequence[Member]
    supports: Member | None
    """The rectangle over the columns, at the deck's underside. None if it cannot be told where the deck is."""
    columns: Sequence[Member] = ()
    """With no deck box, water first gets over the hull at their tops."""
    braces: Sequence[Tube] = ()
    top_edges: Callable[[], Array] | None = None
    """The points where water first gets over the hull, if not at the top of the deck box or of the columns."""
    doubt: str = ""
    """Why there are no supports, if there are none."""


def leniently(m: Scope) -> Scope:
    """Return the same inputs with no refusals, to build again what `structure` has already judged."""
    return Scope(m.values, replace(m.context, is_lenient=True))


def supports_over(columns: Sequence[Member], level: float) -> Member:
    """Return the least rectangle at a level that covers some columns, none of which is turned."""
    from xlsemi.physics.geometry.outlines import Member

    left = min(column.x - column.length / 2 for column in columns)
    right = max(column.x + column.length / 2 for column in columns)
    front = min(column.y - column.breadth / 2 for column in columns)
    back = max(column.y + column.breadth / 2 for column in columns)
    return Member.between(left, right, front, back, level, level)


def column_to_size(m: Scope, name: str, count: int, plan: Member, foot: float) -> Column:
    """Return some columns of one plan as members of a structure, with the flats and bulkheads that Damage floods."""
    from xlsemi.physics.structure.members import Column

    radius = plan.breadth / 2 if plan.is_round else plan.corner_radius
    subdivision = m.flat_spacing, int(m.column_splits), m.outer_void
    return Column(name, count, plan.length, plan.breadth, radius, foot, *subdivision)


class Layout(ABC):
    """One kind of hull. Its methods read the inputs from `m`, and refuse bad ones with `m.demand`."""

    name: str
    """Its word among the choices of the input `layout`."""
    inputs: tuple[Quantity, ...] = ()
    """Those that it adds to the hull's inputs."""
    bounds: tuple[Quantity, ...] = ()
    """The `_min` and `_max` of those variables that are not Gallala's."""
    variables: tuple[str, ...] = ()
    """The dimensions that Design sets."""
    also_uses: tuple[str, ...] = ()
    """The other inputs of pontoons, columns and braces that it reads. Every layout reads those of the deck."""
    can_be_designed = True
    proportions: tuple[str, ...] = ()
    """The names of Gallala's limits on the shape that apply. His deck area also applies to any hull with a deck."""
    without_braces = "none with this layout; list any braces in the table tubes"
    """What the input `braces` must be, unless the layout uses it."""
    needs_braces = False
    """Whether only braces hold its two sides together under water."""
    has_compartments = True
    """Whether it generates compartments. If not, damage needs the user's own."""
    corners: tuple[float, ...] = tuple(map(math.radians, (45, 135, 225, 315)))
    """The directions from the middle in which a spread of lines has its fairleads."""
    strip_fit = ""
    """The name of the strip method's fit to such hulls, if there is one."""
    rough_heading_step = 45
    """In degrees, between the wave headings that lead Design."""

    @abstractmethod
    def structure(self, m: Scope, draft_of: DraftOf) -> Structure:
        """Return the members and the deck's supports. Refuse a hull that cannot be built."""

    @abstractmethod
    def compartments(self, m: Scope, subdivision: Subdivision) -> list[Compartment]:
        """Return the compartments that the hull has unless the user lists them. Those of the braces are added."""

    def why_no_framework(self, values: Mapping[str, Any]) -> str:
        """Return why the method for steel and strength does not fit this hull, or "" if `framework` can be called."""
        return f"the method for steel and strength does not cover a {self.name} hull"

    def framework(self, m: Scope) -> Framework:
        """Return the members that carry the global loads. It must not refuse a hull: `structure` does that."""
        raise NotImplementedError(self.why_no_framework(m.values))

    def left_out_of_framework(self, values: Mapping[str, Any]) -> str:
        """Return why a part of this hull's strength is not checked, or "" if all is."""
        return ""

    def arm_root(self, m: Scope) -> float | None:
        """Return how far toward −x an arm begins, if the wave loads are wanted there and not on the centre plane."""
        return None

    def room_to_build(self, m: Scope) -> dict[str, float]:
        """Return by name the room in m before `structure` would refuse the hull, which Design keeps positive."""
        return {}

    def used_inputs(self, values: Mapping[str, Any]) -> set[str]:
        """Return the inputs of pontoons, columns and braces that shape this hull."""
        used = {*self.variables, *self.also_uses, *(quantity.name for quantity in self.inputs)}
        return used - self.followers(values).keys()

    def followers(self, values: Mapping[str, Any]) -> dict[str, str]:
        """Return the variables that do not shape this hull, each with the one whose value Design gives it."""
        return {}

    def implied_defaults(self) -> dict[str, Any]:
        """Return the defaults of the damage inputs that differ for this layout."""
        return {}

    def may_have_round_parts(self, values: Mapping[str, Any]) -> bool:
        """Say whether the wind may meet a round member or brace."""
        return True

    def pontoon_height(self, m: Scope, hull: Hull, deck_level: float) -> float:
        """Return the level under which the rig's steel counts as pontoon, and holds the ballast."""
        return float(m.pontoon_height)

    def foot_of_columns(self, m: Scope, deck_level: float) -> float:
        """Return the level above which the drafts of a curve of allowed KG are chosen."""
        return float(m.pontoon_height)

    def fairlead_height(self, m: Scope, draft: float) -> float:
        """Return the height of a spread's fairleads above the keel, if none is given."""
        return float(m.pontoon_height)

    def strip_elements(self, m: Scope, hull: Hull, draft: float) -> Elements:
        """Return the hull as the elements that its `strip_fit` was made with, for a waterline on the columns."""
        from xlsemi.physics.strip.elements import member_elements

        return member_elements(hull, draft)
