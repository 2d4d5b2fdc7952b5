"""The steel and how it is spread: by Gallala's densities on the hull's solid, or from the structure."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

from xlsemi.core.scope import Scope
from xlsemi.models.gallala import weights
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.hull.shape import Shape
from xlsemi.models.mooring.lines import makeups_of
from xlsemi.models.rig.framing import Framing, factor_on
from xlsemi.models.rig.quantities import sizes_lines
from xlsemi.models.rig.topside import Load, topside_of
from xlsemi.physics.geometry.hull import Hull
from xlsemi.physics.statics.hydrostatics import Hydrostatics, hydrostatics


@dataclass(frozen=True)
class Spread:
    """A box that has the centre and the radii of gyration of a part."""

    z: float
    length: float
    breadth: float
    height: float

    def of(self, mass: float) -> dict[str, Any]:
        return {"mass": mass, "x": 0.0, "y": 0.0, **vars(self)}


@dataclass(frozen=True)
class Steel:
    m: Scope
    """Its pontoon_height and column_height are those that the solid has, also on a custom hull."""
    pontoons: Spread
    columns: Spread
    braces: Spread
    deck_box: Spread
    deck: Spread
    """Of what stands on it."""
    topside: Load
    turbine: list[dict[str, Any]]

    @property
    def turbine_mass(self) -> float:
        return float(sum(part["mass"] for part in self.turbine))

    def masses(self, deck_load: Load, ballast: float) -> list[dict[str, Any]]:
        """Return the boxes from which the radii of gyration follow."""
        m, with_margin = self.m, 1 + self.m.steel_margin
        return [
            self.pontoons.of(with_margin * m.pontoon_weight + max(ballast, 0.0)),
            self.columns.of(with_margin * m.column_weight),
            self.braces.of(with_margin * m.brace_weight),
            self.deck_box.of(with_margin * m.deck_weight),
            self.deck.of(self.topside.mass) | {"z": m.deck_height + self.topside.z},
            self.deck.of(deck_load.mass) | {"z": m.deck_height + deck_load.z},
            *self.turbine,
        ]

    def moment(self, deck_load: Load, ballast: float) -> float:
        """Return the moment of the whole mass about the keel. The ballast is at half the pontoons' height."""
        m = self.m
        on_deck = deck_load.mass * (m.deck_height + deck_load.z)
        return float(m.lightship * m.lightship_vcg + on_deck + ballast * m.pontoon_height / 2)

    def ballast_to_level(self, moments: tuple[float, float]) -> float:
        """Return the ballast that the tanks must hold, and have room for, to cancel the moments of x and of y.

        Ballast moves from one half of the pontoons to the other, so each half must hold what moves.
        """
        distances = self.pontoons.length / 2, self.pontoons.breadth / 2
        return 2 * sum(abs(moment) / distance for moment, distance in zip(moments, distances, strict=True) if moment)


def _spread(hull: Hull, z: float, bottom: float, top: float) -> Spread:
    plane = hydrostatics(hull, (bottom + top) / 2)
    length, breadth = (math.sqrt(12 * x / max(plane.waterplane_area, 1e-9)) for x in (plane.inertia_l, plane.inertia_t))
    return Spread(z, length, breadth, top - bottom)


def _turbine(m: Scope) -> list[dict[str, Any]]:
    """The tower's mass is spread about its centre as if it were a rod from the deck to the hub."""
    if not (m.rotor_mass or m.tower_mass):
        return []
    m.demand("thrust_height", m.thrust_height is not None, "given with a turbine's masses")
    hub = m.draft_operational + m.thrust_height
    centre = 0.6 * m.deck_height + 0.4 * hub if m.tower_centre is None else m.draft_operational + m.tower_centre
    return [Spread(hub, 0, 0, 0).of(m.rotor_mass), Spread(centre, 0, 0, hub - m.deck_height).of(m.tower_mass)]


class _Centres(NamedTuple):
    """Above the keel."""

    pontoon: float
    column: float
    brace: float


def _weigh_by_density(m: Scope, hull: Hull, low: Hydrostatics) -> _Centres:
    """Set the weights of the parts, and return their centres. `low` is what lies under the pontoons' top."""
    whole, braced = hydrostatics(hull.without_tubes, m.deck_height), hydrostatics(hull, m.deck_height)
    m.column_area = (whole.volume - low.volume) / m.column_height
    weights.pontoon_and_column_weights(m)
    _, column_z, brace_z = weights.steel_heights(m)
    if m.column_area > 1e-3:
        column_z = (whole.volume * whole.kb - low.volume * low.kb) / (whole.volume - low.volume)
    if (tubes := braced.volume - whole.volume) > 1e-6:
        m.brace_weight = m.brace_density * tubes
        brace_z = (braced.volume * braced.kb - whole.volume * whole.kb) / tubes
    else:
        m.brace_weight = weights.brace_weight_by_fraction(m)
    m.deck_weight = 0.0
    return _Centres(low.kb, column_z, brace_z)


def _weigh_the_structure(m: Scope, hull: Hull, framing: Framing) -> _Centres:
    """Set the weights of the parts, with their factors and outfit, and return their centres."""
    masses = dict.fromkeys((*_Centres._fields, "deck"), 0.0)
    moments = masses.copy()
    for member in framing.all_steel(hull):
        mass = factor_on(m, member) * member.steel
        masses[member.kind] += mass
        moments[member.kind] += mass * member.centre
    m.values.update({f"{kind}_weight": mass for kind, mass in masses.items()})
    return _Centres(*(moments[kind] / (masses[kind] or 1.0) for kind in _Centres._fields))


def _objective(m: Scope) -> float:
    """Return the weight or the cost of the steel, and of any lines that Design sizes."""
    objective = weights.objective(m)
    if m.goal == "weight":
        objective += m.deck_weight
    if sizes_lines(m.values):
        cost = m.line_rate * sum(line.mass for line in makeups_of(m))
        objective += cost if m.goal == "cost" else cost / m.pontoon_rate
    return float(objective)


def steel_of(rig: Scope, shape: Shape, framing: Framing | None) -> Steel:
    """Weigh the rig by its `framing`, or without one by density, and set the outputs.

    What lies under the pontoons' top holds the ballast.
    """
    m, bare, deck = Scope(dict(rig.values), rig.context), shape.hull.without_tubes, shape.deck
    m.pontoon_height = layout_of(m.values).pontoon_height(m, bare, deck.level)
    m.deck_height, m.column_height = deck.level, max(deck.level - m.pontoon_height, 1e-6)
    low, plan = hydrostatics(bare, m.pontoon_height), deck.plan
    m.pontoon_volume = low.volume
    centres = _weigh_the_structure(m, shape.hull, framing) if framing else _weigh_by_density(m, shape.hull, low)
    weights.hull_weight_and_cost(m)
    m.steel_weight = m.hull_weight + m.deck_weight
    m.hull_cost += m.column_rate * m.deck_weight

    box = Spread(deck.level + m.deck_box_height / 2, plan.length, plan.breadth, m.deck_box_height)
    topside, turbine = topside_of(m.values), _turbine(m)
    parts = zip((m.pontoon_weight, m.column_weight, m.brace_weight, m.deck_weight), (*centres, box.z), strict=True)
    lightship = Load.of(
        [
            *(Load(mass, z=z).with_margin(m.steel_margin) for mass, z in parts),
            topside._replace(z=deck.level + topside.z),
            *(Load(part["mass"], z=part["z"]) for part in turbine),
        ]
    )
    m.lightship, m.lightship_vcg = lightship.mass, lightship.z + m.vcg_margin
    m.ballast_capacity, m.objective = weights.ballast_capacity(m), _objective(m)
    m.deck_area = plan.length * plan.breadth - math.prod(deck.moonpool)
    rig.values.update({name: x for name, x in m.values.items() if name not in rig.values})

    columns = _spread(bare, centres.column, m.pontoon_height, deck.level)
    return Steel(
        m,
        _spread(bare, centres.pontoon, 0.0, m.pontoon_height),
        columns,
        Spread(centres.brace, columns.length, deck.supports.breadth, 0.0),
        box,
        Spread(deck.level, plan.length, plan.breadth, 2 * max(topside.z, 0.0)),
        topside,
        turbine,
    )
