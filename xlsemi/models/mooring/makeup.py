"""What a line is made of: from rows of the table segments, or from a diameter, to its properties."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from xlsemi.core.errors import InputError
from xlsemi.core.reading.tables.given import refusal_of
from xlsemi.core.scope import Scope
from xlsemi.models.mooring.buildable import check_segment
from xlsemi.physics.arrays import Array
from xlsemi.physics.mooring.arcs import LENGTH
from xlsemi.physics.mooring.materials import MATERIALS, InWater, Material, polyester_as_strong_as

Row = Mapping[str, Any]

DEEP, END_CHAINS = 500.0, (100.0, 150.0)
"""In m. In deeper water the usual line is polyester, with so much chain at its top and at its anchor."""
_PROPERTIES = ("wet_weight", "stiffness", "breaking_load")
_CHAIN = MATERIALS["chain"]


class Segment(NamedTuple):
    static: tuple[float, float, float, float]
    """A row for `physics.mooring.arcs`."""
    inertia: tuple[float, float, float, float, float]
    """A row for `physics.mooring.dynamics`."""
    storm_stiffness: tuple[float, float]
    """Its EA in a storm with no tension, and what each kN of mean tension adds. It is never under the static one."""
    breaking_load: float
    """After corrosion. NaN where it is not known."""
    new_breaking_load: float
    is_fibre: bool
    mass: float
    """Dry, in t."""
    material: str = "other"
    diameter: float | None = None
    """Nominal, if it was given."""
    in_water: InWater = _CHAIN.in_water


_NO_SEGMENT = Segment((0.0, 1.0, 1.0, 0.0), (0.0, 0.0, 0.0, 0.0, 0.0), (0.0, 0.0), math.inf, math.inf, False, 0.0)


@dataclass(frozen=True)
class Makeup:
    """The segments of one line, from the fairlead down."""

    segments: tuple[Segment, ...]

    @classmethod
    def of(cls, m: Scope, name: str | None = None, length: float | None = None) -> "Makeup":
        """Return the make-up of a name. With a `length` in all, its longest segment is cut or let out to give that."""
        if not m.segments:
            numbered = list(enumerate(_usual_segments(m, length or m.line_length), 1))
            return cls(tuple(_segment(m, row, f"segment {number}") for number, row in numbered))
        numbered = [(number, row) for number, row in enumerate(m.segments, 1) if is_named(row, name)]
        _, longest = max(numbered, key=lambda each: each[1]["length"])
        extra = length - sum(row["length"] for _, row in numbered) if length else 0.0
        last_number, last = numbered[-1]
        if last["clump_weight"] or last["buoyancy"]:
            fault = "is a line's last, so its clump weight or buoy would be at the anchor. Put it on the segment above"
            raise refusal_of("segments", last, fault, f"segment {last_number}")
        return cls(tuple(_segment(m, row, f"segment {n}", extra if row is longest else 0.0) for n, row in numbered))

    @property
    def static(self) -> Array:
        return np.array([segment.static for segment in self.segments], dtype=float)

    @property
    def length(self) -> float:
        return sum(segment.static[LENGTH] for segment in self.segments)

    @property
    def mass(self) -> float:
        return sum(segment.mass for segment in self.segments)

    @property
    def new_strength(self) -> float:
        """The least breaking load before corrosion. NaN if a segment has none."""
        return float(np.min([segment.new_breaking_load for segment in self.segments]))


class Makeups(NamedTuple):
    """The properties of `Segment` for a whole spread, by line and segment. Shorter lines end in empty segments."""

    static: Array
    inertia: Array
    storm_stiffness: Array
    breaking_loads: Array
    is_fibre: Array

    @classmethod
    def of(cls, lines: Sequence[Makeup]) -> "Makeups":
        most = max(len(line.segments) for line in lines)
        kinds = list(dict.fromkeys(lines))
        padded = [[*kind.segments, *[_NO_SEGMENT] * (most - len(kind.segments))] for kind in kinds]
        places = [kinds.index(line) for line in lines]

        def of_all(name: str) -> Array:
            return np.array([[getattr(segment, name) for segment in kind] for kind in padded], dtype=float)[places]

        return cls(*map(of_all, ("static", "inertia", "storm_stiffness", "breaking_load", "is_fibre")))

    def without(self, line: int) -> "Makeups":
        return Makeups(*(np.delete(each, line, 0) for each in self))


def is_named(row: Row, name: str | None) -> bool:
    """Say whether a row of the lines or of the segments has this make-up. No name is a name too."""
    return bool((row["makeup"] or "").casefold() == (name or "").casefold())


def usual_length(depth: float) -> float:
    """Return the length of a line for which none is given."""
    return 500 + 3 * depth if depth <= DEEP else 1.7 * depth


def _usual_segments(m: Scope, length: float | None) -> list[dict[str, Any]]:
    """Return chain, or in deep water polyester between two chains."""
    chain, length = {"material": "chain", "diameter": m.line_diameter}, length or usual_length(m.water_depth)
    if m.water_depth <= DEEP:
        return [chain | {"length": length}]
    rope = length - sum(END_CHAINS)
    m.demand("line_length", rope > 0, f"above the {sum(END_CHAINS):g} m of chain at its ends")
    middle = {"material": "polyester", "diameter": polyester_as_strong_as(m.line_diameter), "length": max(rope, 1.0)}
    top, ground = (chain | {"length": each} for each in END_CHAINS)
    return [top, middle, ground]


def _segment(m: Scope, row: Row, called: str, extra_length: float = 0.0) -> Segment:
    """Return a segment's properties: as typed, or else from its material. One of no material is taken as chain."""
    own, material = _typed_or_by_diameter(m, row, called), MATERIALS.get(row["material"], _CHAIN)
    length, weight = row["length"] + extra_length, own["wet_weight"]
    wet_mass = weight / m.gravity
    mass = row.get("dry_mass") or wet_mass / (1 - m.water_density / material.density)
    if mass < wet_mass:
        raise refusal_of("segments", row, f"has a dry_mass under its {wet_mass:.4g} t/m in water", called)
    point_load = (row.get("clump_weight") or 0.0) - (row.get("buoyancy") or 0.0)
    strength = own.get("breaking_load", math.nan)
    in_water = material.in_water._replace(**{key: row[key] for key in InWater._fields if row.get(key) is not None})
    return Segment(
        (length, weight, own["stiffness"], point_load),
        (*_inertia(m, in_water, mass, displaced=mass - wet_mass), abs(point_load) / m.gravity),
        _storm_stiffness(row, material, strength),
        strength * _share_left_by_corrosion(m, row, called, mass),
        strength,
        material.is_fibre,
        length * mass,
        row["material"] if row["material"] in MATERIALS else "other",
        row["diameter"],
        in_water,
    )


def _typed_or_by_diameter(m: Scope, row: Row, called: str) -> dict[str, float]:
    """Return a segment's wet weight and EA, and its breaking load if that is known."""
    known = {}
    if row["material"] in MATERIALS and row["diameter"]:
        known = MATERIALS[row["material"]].properties(row["diameter"], m.water_density, m.gravity)
    if not m.context.is_lenient:
        check_segment(row, known, called)
    own = known | {key: row[key] for key in _PROPERTIES if row.get(key) is not None}
    if missing := [key for key in _PROPERTIES[:2] if key not in own]:
        fault = f"has no {' and no '.join(missing)}; give that, or a material and a diameter"
        raise refusal_of("segments", row, fault, called)
    return own


def _inertia(m: Scope, own: InWater, mass: float, displaced: float) -> tuple[float, float, float, float]:
    """Return the mass and the drag of a metre, each across the line and along it. `displaced` is its water, in t."""
    diameter = math.sqrt(4 / math.pi * displaced / m.water_density)
    pressure = m.water_density / 2 * diameter
    return (
        mass + own.added_mass * displaced,
        mass + own.axial_added_mass * displaced,
        pressure * own.drag,
        pressure * math.pi * own.axial_drag,
    )


def _storm_stiffness(row: Row, material: Material, breaking_load: float) -> tuple[float, float]:
    if row.get("storm_stiffness"):
        return row["storm_stiffness"], 0.0
    if material.storm_stiffness is None or math.isnan(breaking_load):
        return 0.0, 0.0
    by_strength, by_tension = material.storm_stiffness
    return by_strength * breaking_load, by_tension


def _share_left_by_corrosion(m: Scope, row: Row, called: str, mass: float) -> float:
    """Return the share of its breaking load that a segment keeps. Only chain loses any."""
    corrosion = m.values.get("corrosion")
    if corrosion and row["material"] not in MATERIALS:
        raise refusal_of("segments", row, "has no material, so corrosion cannot be taken off it. Name it", called)
    if not corrosion or row["material"] != "chain":
        return 1.0
    diameter = row["diameter"] or math.sqrt(mass / _CHAIN.mass)
    if corrosion >= diameter:
        raise InputError(f"corrosion is {corrosion:g} m, which is more than the chain's {diameter:.3g} m. It is in m.")
    return _CHAIN.breaking_load(diameter - corrosion) / _CHAIN.breaking_load(diameter)
