"""The hull with its loading, and the checks that it can float."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlsemi.core.errors import InputError
from xlsemi.core.scope import Scope
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.hull.origin import check_heights, check_plan
from xlsemi.models.hull.shape import Shape, shape_of
from xlsemi.physics.arrays import Array
from xlsemi.physics.geometry.deck import Deck
from xlsemi.physics.geometry.hull import Hull
from xlsemi.physics.statics.hydrostatics import Hydrostatics, draft_for, hydrostatics, volume_of

# As for Amundsen's reference hull: 43.5 m, with 102.5 m over the columns.
_GYRADIUS_SHARE = 0.425


@dataclass(frozen=True)
class Pull:
    """Of lines and risers. It acts as a weight that has no mass."""

    tonnes: float = 0.0
    height: float | None = None
    """None if it is at G."""
    at_g: float = 0.0
    """The tonnes of it that are at G all the same."""

    def kg_with(self, kg: float, displacement: float) -> float:
        """The centre of the mass and the pull together."""
        return kg if self.height is None else kg + (self.height - kg) * (self.tonnes - self.at_g) / displacement

    def kg_without(self, kg: float, displacement: float) -> float:
        placed = self.tonnes - self.at_g
        return kg if self.height is None else kg - (self.height - kg) * placed / (displacement - placed)

    def plus(self, tonnes: float, height: float | None) -> "Pull":
        """Return this pull with another, which acts at a height or else at G."""
        if not tonnes:
            return self
        placed = [(0.0 if self.height is None else self.tonnes - self.at_g, self.height), (tonnes, height)]
        weight = sum(own for own, at in placed if at is not None)
        if not weight:
            return Pull(self.tonnes + tonnes)
        mean = sum(own * at for own, at in placed if at is not None) / weight
        return Pull(self.tonnes + tonnes, mean, self.tonnes + tonnes - weight)

    def mean_height(self, kg: float) -> float | None:
        return None if self.height is None else self.height + (kg - self.height) * self.at_g / (self.tonnes or 1)


@dataclass(frozen=True)
class Afloat:
    shape: Shape
    upright: Hydrostatics
    displacement: float
    kg: float
    """Of the mass."""
    free_surface: tuple[float, float]
    """The loss of GM about x and about y."""
    gyradii: tuple[float, float]
    are_gyradii_assumed: bool = False
    pull: Pull = Pull()
    g_offset: tuple[float, float] = (0.0, 0.0)
    """Of the mass and the pull together, from over B."""
    gyradius_yaw: float | None = None
    mooring: Array | None = None
    """The lines' stiffness about the origin in the waterline, in kN and m, besides that of their pull as a weight."""

    @property
    def hull(self) -> Hull:
        return self.shape.hull

    @property
    def deck(self) -> Deck:
        return self.shape.deck

    @property
    def mass(self) -> float:
        return self.displacement - self.pull.tonnes

    @property
    def kg_with_pull(self) -> float:
        return self.pull.kg_with(self.kg, self.displacement)

    @property
    def least_gm(self) -> float:
        """About the weakest axis."""
        return self.upright.least_km(self.free_surface) - self.kg_with_pull

    @property
    def least_gms(self) -> tuple[float, float]:
        """GM in roll and in pitch, both lowered so far that the lesser is `least_gm`."""
        roll, pitch = self.gm
        weaker = min(roll, pitch) - self.least_gm
        return roll - weaker, pitch - weaker

    @property
    def gm(self) -> tuple[float, float]:
        roll, pitch = (self.upright.km(axis) - self.kg_with_pull for axis in (0.0, math.pi / 2))
        return roll - self.free_surface[0], pitch - self.free_surface[1]


@dataclass(frozen=True)
class MassCentre:
    x: float
    y: float
    z: float
    gyradii: tuple[float, float]
    gyradius_yaw: float

    @classmethod
    def of(cls, weights: Iterable[Mapping[str, Any]]) -> "MassCentre":
        """Each weight is spread evenly over a box about its centre."""
        keys = ("mass", "x", "y", "z", "length", "breadth", "height")
        table = np.array([[weight[key] for key in keys] for weight in weights])
        shares, centres = table[:, 0] / table[:, 0].sum(), table[:, 1:4]
        centre = shares @ centres
        xx, yy, zz = shares @ ((centres - centre) ** 2 + table[:, 4:] ** 2 / 12)
        xx, yy, zz = (max(each, 1e-6) for each in (xx, yy, zz))  # a removal may be far from what it is taken off
        x, y, z = centre.tolist()
        return cls(x, y, z, (math.sqrt(yy + zz), math.sqrt(xx + zz)), math.sqrt(xx + yy))


def afloat(m: Scope, is_levelled: bool = True, pull: Pull | None = None) -> Afloat:
    """Also sets the hydrostatic outputs, and warns. `pull` replaces the typed one."""
    pull = pull or Pull(m.vertical_pull, m.vertical_pull_height)
    m.vertical_pull, yaw = pull.tonnes, m.gyradius_yaw
    shape = shape_of(m, lambda bare: _draft(m, bare))
    _check_afloat(m, shape)
    upright = hydrostatics(shape.hull, _draft(m, shape.hull))
    if not upright.waterplane_area:
        raise InputError(f"No part of the hull pierces the surface at a draft of {upright.draft:g} m.")
    displacement = m.water_density * upright.volume
    m.demand("vertical_pull", pull.tonnes < displacement, f"under the displacement of {displacement:,.0f} t")

    typed = (m.gyradius_roll, m.gyradius_pitch)
    if m.mass_from == "weights":
        centre, (x, y, _) = MassCentre.of(m.weights), upright.buoyancy_centre
        check_heights("weights", m.weights, 0.0, "z is from the keel, not from the waterline")
        check_plan("weights", m.weights, shape.hull, (x, y), origin=(0.0, 0.0))
        kg, offset, otherwise = centre.z, (centre.x - x, centre.y - y), centre.gyradii
        yaw = yaw or centre.gyradius_yaw
        _warn_of_point_masses(m, typed)
    else:
        kg, offset, otherwise = m.kg, (m.g_offset_x, m.g_offset_y), _assumed_gyradii(shape)
    roll, pitch = (guess if given is None else given for given, guess in zip(typed, otherwise, strict=True))
    share = 1 - pull.tonnes / displacement  # the pull acts over B
    state = Afloat(
        shape,
        upright,
        displacement,
        kg,
        free_surface_loss(tanks_of(m), m.free_surface, displacement),
        (roll, pitch),
        None in typed and m.mass_from != "weights",
        pull,
        (0.0, 0.0) if is_levelled else (share * offset[0], share * offset[1]),
        yaw,
    )
    if is_levelled and math.hypot(*offset) > 0.01:
        m.warn(_levelling(state, offset))

    m.volume, m.displacement, m.floating_draft = upright.volume, displacement, upright.draft
    m.waterplane_area, m.kb, m.kg_used = upright.waterplane_area, upright.kb, kg
    m.gm_t, m.gm_l = state.gm
    for name, is_used in (
        ("parts", "parts" in layout_of(m.values).also_uses),
        ("weights", m.mass_from == "weights"),
        ("mass", m.mass_from == "mass"),
        ("g_offset_x", m.mass_from != "weights"),
        ("g_offset_y", m.mass_from != "weights"),
    ):
        if getattr(m, name) and not is_used:
            m.warn(f"{name} is given but not used; see {'layout' if name == 'parts' else 'mass_from'}.")
    return state


def check_tanks(m: Scope) -> None:
    for number, tank in enumerate(m.slack_tanks, 1):
        sides, is_by_moment = (tank["length"], tank["breadth"]), (tank["fsm_t"], tank["fsm_l"]) != (None, None)
        is_whole = sides == (None, None) if is_by_moment else None not in sides
        m.demand("slack_tanks", is_whole, f"such that tank {number} has either a length and a breadth, or its FSM")


def tanks_of(m: Scope) -> list[Mapping[str, Any]]:
    """The slack tanks, and the weights that have a free surface."""
    check_tanks(m)
    return [*m.slack_tanks, *(m.weights if m.mass_from == "weights" else ())]


def free_surface_loss(tanks: Iterable[Mapping[str, Any]], typed: float, displacement: float) -> tuple[float, float]:
    """The typed loss, plus the tanks' moments over the displacement."""
    about_x = about_y = 0.0
    for tank in tanks:
        if "density" in tank and tank["length"]:
            sides = tank["breadth"], tank["length"]
            transverse, longitudinal = (tank["density"] * math.prod(sides) * side**2 / 12 for side in sides)
        else:
            transverse, longitudinal = _moments(tank)
        about_x, about_y = about_x + tank.get("count", 1) * transverse, about_y + tank.get("count", 1) * longitudinal
    return typed + about_x / displacement, typed + about_y / displacement


def _moments(row: Mapping[str, Any]) -> tuple[float, float]:
    """One that is left empty is as the other."""
    given = [moment for moment in (row["fsm_t"], row["fsm_l"]) if moment is not None] or [0.0]
    return given[0], given[-1]


def _carried(m: Scope) -> float:
    mass = m.mass if m.mass_from == "mass" else sum(weight["mass"] for weight in m.weights)
    m.demand(m.mass_from, bool(mass), f"given, since mass_from is {m.mass_from}")
    m.demand(m.mass_from, mass > 0, "above zero in all")
    return float(mass + m.vertical_pull)


def _draft(m: Scope, hull: Hull) -> float:
    return float(m.draft) if m.mass_from == "draft" else draft_for(hull, _carried(m) / m.water_density)


def _check_afloat(m: Scope, shape: Shape) -> None:
    top = min(shape.known_deck.top, shape.hull.top) if shape.known_deck else shape.hull.top
    if m.mass_from == "draft":
        m.demand("draft", m.draft < top, f"below the deck, {top:g} m above the keel")
    else:
        most = m.water_density * volume_of(shape.hull.surface(), top)
        m.demand(m.mass_from, _carried(m) < most, f"under {most - m.vertical_pull:,.0f} t in all, or the hull sinks")


def _assumed_gyradii(shape: Shape) -> tuple[float, float]:
    if shape.known_deck:
        length, breadth = shape.deck.supports.length, shape.deck.supports.breadth
    else:
        left, front, right, back = shape.hull.plan_bounds
        length, breadth = right - left, back - front
    return _GYRADIUS_SHARE * breadth, _GYRADIUS_SHARE * length


def _warn_of_point_masses(m: Scope, typed: tuple[float | None, float | None]) -> None:
    points = sum(each["mass"] for each in m.weights if not (each["length"] or each["breadth"] or each["height"]))
    share = points / sum(each["mass"] for each in m.weights)
    if None in typed and share > 0.1:
        m.warn(
            f"{100 * share:.0f} % of the mass is in point masses with no extents, so the radii of gyration may be far "
            "too small. Give the extents, or type gyradius_roll and gyradius_pitch."
        )


def _levelling(state: Afloat, offset: tuple[float, float]) -> str:
    """The ballast is taken to move across the waterplane: twice its radius of gyration."""
    upright, size, direction = state.upright, math.hypot(*offset), math.atan2(-offset[1], -offset[0])
    inertia = (upright.km(direction + math.pi / 2) - upright.kb) * upright.volume
    distance = 2 * math.sqrt(inertia / upright.waterplane_area)
    return (
        f"G is {size:.2f} m to the side of B. The results assume that ballast levels the hull: "
        f"{state.mass * size / distance:,.0f} t must move {distance:.0f} m, "
        f"toward {math.degrees(direction) % 360:.0f}° from x."
    )
