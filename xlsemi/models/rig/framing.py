"""The rig's structure: what it carries in each condition, and the members that this needs."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from xlsemi.core.scope import Scope
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.rig.conditions import Condition, conditions_of
from xlsemi.models.rig.quantities import weighs_structure
from xlsemi.models.rig.topside import topside_of
from xlsemi.models.riser.rigging import risers_pull
from xlsemi.physics.geometry.hull import Hull
from xlsemi.physics.statics.compartments import Box
from xlsemi.physics.structure.braces import unloaded_tubes
from xlsemi.physics.structure.framework import Framework, Kind, LoadCase, Sized, WaveLoads
from xlsemi.physics.structure.scantlings import HEAD_OVER_DECK, MN_PER_TONNE, bulkhead
from xlsemi.physics.structure.walls import walls_of

_MAY_GOVERN = 0.7  # of the greatest load in any condition
_UNDIVIDED = {"pontoon_tanks": 1, "pontoon_tanks_across": 1, "flat_spacing": 1e9, "column_splits": "1", "outer_void": 0}


@dataclass(frozen=True)
class Governing:
    """The heading and the sea in which the panel method finds a wave load greatest."""

    heading: float
    hs: float
    tp: float


@dataclass(frozen=True)
class PanelLoads:
    """The wave loads of one condition, by the panel method."""

    loads: WaveLoads
    governing: Mapping[str, Governing]
    """By the name of each load that sizes this kind of hull."""
    seas_tried: tuple[tuple[float, float], ...]
    """Hs and Tp."""
    solved_to: float
    """The highest frequency that the mesh resolves."""
    unresolved: tuple[str, ...]
    """The loads whose worst sea has much of its energy past that frequency."""
    doubt: str
    """Why no figure in these waves can show that a limit is met, if none can."""


@dataclass(frozen=True)
class Framing:
    m: Scope
    framework: Framework
    by_panels: Mapping[str, PanelLoads]
    """By condition. The others have the quick formula's loads."""

    @classmethod
    def of(cls, m: Scope) -> "Framing":
        """Return the structure of a rig that the method fits, under the quick formula's loads."""
        # The walls of typed compartments are weighed in place of the generated ones.
        divided = Scope(m.values | _UNDIVIDED, m.context) if m.compartments else m
        return cls(m, layout_of(m.values).framework(divided), {})

    @cached_property
    def conditions(self) -> list[Condition]:
        return conditions_of(self.m, self.m.pontoon_height)

    @cached_property
    def cases(self) -> dict[str, LoadCase]:
        """By condition."""
        m, cases = self.m, {}
        lightship = topside_of(m.values).mass + m.rotor_mass + m.tower_mass
        hub = m.draft_operational + (m.thrust_height or 0.0)
        for condition in self.conditions:
            carried = lightship + condition.deck_load + (risers_pull(m) if condition.is_on_station else 0.0)
            waves = self._wave_loads(condition)
            cases[condition.name] = LoadCase(
                condition.draft, MN_PER_TONNE * carried, waves, condition.thrust / 1000, hub
            )
        return cases

    def _wave_loads(self, condition: Condition) -> WaveLoads:
        """Return the panel method's loads. Without those, the quick formula's, as far as a search has corrected it."""
        if condition.name in self.by_panels:
            return self.by_panels[condition.name].loads
        quick, focus = self.framework.estimate(condition.draft, condition.hs), self.m.context.focus
        factors = focus.load_factors if focus else {}
        return WaveLoads(*(load * factors.get((condition.name, name), 1.0) for name, load in quick._asdict().items()))

    def doubt_in(self, condition: str) -> str:
        """Return why a condition's loads cannot show that the structure is strong enough, or "" if they can."""
        if condition not in self.by_panels:
            return "it needs the panel method"
        found = self.by_panels[condition]
        for name in found.unresolved:
            if getattr(found.loads, name) > _MAY_GOVERN * max(getattr(x.waves, name) for x in self.cases.values()):
                return "the mesh cannot resolve the short seas that load the hull most"
        return found.doubt

    @property
    def load_factors(self) -> dict[tuple[str, str], float]:
        """The panel method's loads over the quick formula's, by condition and load."""
        factors = {}
        for condition in self.conditions:
            if found := self.by_panels.get(condition.name):
                quick = self.framework.estimate(condition.draft, condition.hs)
                for name in found.governing:
                    factors[condition.name, name] = getattr(found.loads, name) / getattr(quick, name)
        return factors

    @cached_property
    def members(self) -> list[Sized]:
        """Those that carry the global loads."""
        return self.framework.sized(list(self.cases.values()))

    def condition_that_sizes(self, member: Sized) -> str:
        """Return the condition that needs the most of a member, or "" if all need the same."""
        if len(set(member.needed)) < 2:
            return ""
        return list(self.cases)[member.needed.index(max(member.needed))]

    @property
    def sized_braces(self) -> dict[str, Any]:
        """The inputs that put the braces into the solid as they are sized. Empty if none are sized."""
        braces = self._braces
        if braces is None or not weighs_structure(self.m.values):
            return {}
        sizes = {"brace_count": braces.count, "brace_diameter": braces.diameter, "brace_height": braces.centre}
        return {"braces": self.m.braces, **sizes}

    @property
    def _braces(self) -> Sized | None:
        return next((member for member in self.members if member.kind == "brace"), None)

    def all_steel(self, hull: Hull) -> list[Sized]:
        """Return the members, any other tubes of the solid, and the walls of any typed compartments."""
        others = hull.tubes[self._braces.count if self._braces else 0 :]
        return [*self.members, *([unloaded_tubes(others)] if others else []), *_typed_walls(self.m, hull)]


def _typed_walls(m: Scope, hull: Hull) -> list[Sized]:
    """Return the walls of the table compartments: those under the pontoons' top, and those from there to the deck."""
    if not m.compartments:
        return []
    boxes = [Box(*(row[key] for key in Box._fields)) for row in m.compartments]
    level = m.deck_level or m.pontoon_height + m.column_height
    zones: tuple[tuple[Kind, float, float, float], ...] = (
        ("pontoon", 0.0, m.pontoon_height, m.pontoon_height),
        ("column", m.pontoon_height, level, m.column_breadth / 2),
    )
    found = []
    for kind, bottom, top, girder_span in zones:
        walls = walls_of(hull, boxes, bottom, top)
        masses = [wall.area * bulkhead(level + HEAD_OVER_DECK - wall.height, girder_span).mass for wall in walls]
        if total := sum(masses):
            centre = sum(mass * wall.height for mass, wall in zip(masses, walls, strict=True)) / total
            plate = bulkhead(level + HEAD_OVER_DECK - centre, girder_span).plate
            found.append(Sized(f"Typed walls in {kind}s", kind, 1, 0.0, total, 0.0, centre, plate, ()))
    return found


def factor_on(m: Scope, member: Sized) -> float:
    """Return what a member weighs as it is built, over its computed steel. A deck's outfit is in the topside."""
    return float(m.deck_steel_factor if member.kind == "deck" else m.steel_factor * (1 + m.outfit_fraction))
