"""The parts of a MoorDyn file in our units: its water, line types and points. MoorDyn's are kg, N and m."""

import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from xlsemi.briefs.moordyn.sections import Words
from xlsemi.core.reading.tables.words import material_in
from xlsemi.physics.mooring.materials import MATERIALS

FAIRLEAD, ANCHOR, JOINT = "fairlead", "anchor", "joint"
STRENGTHS = "Breaking loads in kN:"
"""Where xlsemi has written a file, this stands in its title, before a pair such as chain_1=9910 for each line type."""
_ATTACHMENTS = {
    FAIRLEAD: r"vessel|ves|coupled|cpld|fairlead|turbine1|t1|b(ody)?1",
    ANCHOR: r"fixed|fix|anchor",
    JOINT: r"free|connect|con|point",
}
_OPTIONS = {"depth": "wtrdpth|depth|waterdepth", "density": "rho|rhow|wtrdnsty", "gravity": "g|gravity"}
# The places of Cd, CdAx, Ca and CaAx. Version 1 has no column for the bending stiffness, and another order.
_COEFFICIENTS, _IN_VERSION_1, _IN_VERSION_2 = (
    ("drag", "axial_drag", "added_mass", "axial_added_mass"),
    (7, 8, 5, 6),
    (6, 8, 7, 9),
)
_DENSITIES = {"nylon": (1.08, 1.25), "polyester": (1.25, 1.5)}
_LIGHTEST_STEEL = 4.0  # t/m³, on MoorDyn's diameter
_STIFFEST_CHAIN = 11e6  # EA over the mass of a metre. Chain has about 4e6, and wire 18e6


class Water(NamedTuple):
    depth: float | None = None
    density: float = 1025.0
    gravity: float = 9.81


class Point(NamedTuple):
    kind: str
    x: float
    y: float
    z: float
    """Upward from still water."""
    weight: float
    """In water, in kN. It is negative for a buoy."""
    row: Words


def water_of(options: Sequence[Words]) -> Water:
    """Return the depth, density and gravity that the options give. Refuse a seabed that is not level."""
    found = {}
    for row in (each for each in options if len(each.words) > 1):
        key = row.words[1].lower()
        is_a_file = re.search(r"\.[a-z]", row.words[0], re.I)
        if key == "seafloorfile" or (re.fullmatch(_OPTIONS["depth"], key) and is_a_file):
            raise row.refusal("gives the seabed as a file. xlsemi's seabed is level: give a depth")
        for name, keys in _OPTIONS.items():
            if re.fullmatch(keys, key) and row.words[0].strip('"').lower() != "default":
                found[name] = abs(row.number(0))
    return Water(**found)


def segment_of(row: Words, water: Water) -> dict[str, Any]:
    """Return a line type as columns of the table segments. Its diameter is that of its volume, and ours is nominal."""
    if re.search(r"\.[a-z]{2}", row.text(3), re.I):
        raise row.refusal("has its stiffness in a file, but xlsemi's lines are linear. Give one EA")
    stiffness, *dynamic = (row.number(3, word) for word in row.text(3).split("|") if word)
    mass, volume = row.number(2), math.pi / 4 * row.number(1) ** 2
    weight = (mass - water.density * volume) * water.gravity / 1000
    if weight < 1e-4 or not volume:
        raise row.refusal("is a line that floats or has no diameter, which xlsemi cannot model")
    places = _IN_VERSION_1 if _is_of_version_1(row) else _IN_VERSION_2
    segment = {"wet_weight": weight, "stiffness": stiffness / 1000, "dry_mass": mass / 1000}
    segment |= {name: row.number(place) for name, place in zip(_COEFFICIENTS, places, strict=True)}
    if len(dynamic) == 1:
        segment["storm_stiffness"] = dynamic[0] / 1000
    name = material_in(row.words[0]) or _material_by_density(mass / volume / 1000, stiffness / mass)
    if name is None:
        return segment
    diameter = math.sqrt(mass / 1000 / MATERIALS[name].mass)
    return segment | {"material": name, "diameter": diameter, "breaking_load": MATERIALS[name].breaking_load(diameter)}


def strengths_in(text: str) -> dict[str, float]:
    """Return the breaking load of each line type, if the file's title gives them."""
    title = "\n".join(text[:10_000].splitlines()[:2]).partition(STRENGTHS)[2]
    return {name: float(load) for name, load in re.findall(r"(\w+)=(\d+(?:\.\d+)?)(?!\S)", title)}


def _is_of_version_1(line_type: Words) -> bool:
    """Say whether a line type has only nine columns, before any remark."""
    return len(line_type.words) < 10 or not re.match(r"[-+.]?\d", line_type.words[9])


def _material_by_density(density: float, stiffness_for_mass: float) -> str | None:
    if density > _LIGHTEST_STEEL:
        return "chain" if stiffness_for_mass < _STIFFEST_CHAIN else "wire"
    return next((name for name, (low, high) in _DENSITIES.items() if low <= density < high), None)


def origin_of(bodies: Sequence[Words]) -> tuple[float, float, float]:
    """Return the place of the one body, which is the hull. Its points are given from there."""
    if not bodies:
        return 0.0, 0.0, 0.0
    if len(bodies) > 1:
        raise bodies[1].refusal("is a second body, but xlsemi moors one hull")
    (body,) = bodies
    if body.text(1).lower().startswith("fix") or any(body.number(place) for place in (5, 6, 7)):
        raise body.refusal("is a body that is fixed or turned, but the hull must float at rest")
    return body.number(2), body.number(3), body.number(4)


def point_of(row: Words, water: Water, body: tuple[float, float, float]) -> Point:
    """Return a point, with x and y from the hull's origin."""
    attachment = row.text(1).lower()
    kind = next((kind for kind, words in _ATTACHMENTS.items() if re.fullmatch(words, attachment)), None)
    if kind is None:
        raise row.refusal("is on another body or turbine, but xlsemi moors one hull")
    has_forces = len(row.words) >= 12 and re.match(r"[-+.]?\d", row.words[11])
    if has_forces and any(row.number(place) for place in (7, 8, 9)):
        raise row.refusal("has an outside force on it, which xlsemi cannot model")
    is_on_seabed = row.text(4).lower() in ("seabed", "depth") and water.depth
    x, y, z = row.number(2), row.number(3), -(water.depth or 0.0) if is_on_seabed else row.number(4)
    if attachment.startswith("b"):
        z += body[2]
    else:
        x, y = x - body[0], y - body[1]
    return Point(kind, x, y, z, (row.number(5) - water.density * row.number(6)) * water.gravity / 1000, row)
