"""Refusals of lines that cannot be built as they are typed."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import shapely

from xlsemi.core.errors import InputError, quoted
from xlsemi.core.reading.tables.given import refusal_of
from xlsemi.core.scope import Scope
from xlsemi.models.hull.quantities import HULL_INPUTS
from xlsemi.physics.arrays import Array
from xlsemi.physics.geometry.hull import Hull
from xlsemi.physics.mooring.arcs import LENGTH, POINT_LOAD, point_along
from xlsemi.physics.mooring.catenary import SLACK, pulling

FAIRLEAD_REACH = 5.0
"""How far a fairlead may stand off the hull, in m."""
# A typed property may be this many times its material's, or that share of it.
_MOST_RATIOS = {"chain": 1.5, "wire": 1.5, "polyester": 2.5, "nylon": 2.5}


def refusal_of_line(m: Scope, row: Mapping[str, Any], name: str, fault: str) -> InputError:
    """Make the error for a line of the table, or of the spread if there is no table."""
    if m.lines:
        return refusal_of("lines", row, fault, quoted(name))
    return InputError(f"A line of the spread {fault}.")


def distance_from_hull(hull: Hull, line: Mapping[str, Any]) -> float:
    """Return how far a line's fairlead is from the nearest member of the hull."""
    point, z = shapely.Point(line["fairlead_x"], line["fairlead_y"]), line["fairlead_z"]
    return min(
        math.hypot(member.outline().distance(point), max(member.bottom - z, z - member.top, 0.0))
        for member in hull.members
    )


def _is_hull_a_stand_in(m: Scope) -> bool:
    """Say whether the lines are tried alone: with no weather, and with no hull stated."""
    shape = (q for q in HULL_INPUTS if q.group in ("Pontoons", "Columns"))
    return m.values.get("weather") == "no" and all(m.values[q.name] == q.default for q in shape)


def check_line(m: Scope, hull: Hull, line: Mapping[str, Any], name: str) -> None:
    """Refuse a line whose fairlead is off the hull, or that leads back under it."""
    if line["fairlead_z"] < 0:
        fault = f"has its fairlead {-line['fairlead_z']:g} m under the keel; fairlead_z is from the keel, not the water"
        raise refusal_of_line(m, line, name, fault)
    distance = distance_from_hull(hull, line) if m.lines else 0.0
    if FAIRLEAD_REACH < distance < m.pontoon_length / 2 and _is_hull_a_stand_in(m):
        m.warn("The fairleads are not on the default hull, so only the offsets and the tensions hold for yours.")
    elif distance > FAIRLEAD_REACH:
        fault = (
            f"has its fairlead {distance:.1f} m from the hull; at most {FAIRLEAD_REACH:g} m is allowed. "
            "Check the signs of fairlead_x and fairlead_y, and that fairlead_z is from the keel"
        )
        raise refusal_of_line(m, line, name, fault)
    middle, heading = hull.slabs[0].outline.convex_hull.centroid, math.radians(line["heading"])
    x, y = line["fairlead_x"] - middle.x, line["fairlead_y"] - middle.y
    if x * math.cos(heading) + y * math.sin(heading) < -FAIRLEAD_REACH:
        cause = "its heading must be from the fairlead to the anchor" if m.lines else "line_fan is too wide"
        raise refusal_of_line(m, line, name, f"leads inward and crosses under the hull; {cause}")


def check_buoys(
    m: Scope, line: Mapping[str, Any], name: str, segments: Array, span: float, rise: float, fairlead_depth: float
) -> None:
    """Refuse a line with a buoy that would float at the surface, with the hull at rest."""
    for distance in np.cumsum(segments[:, LENGTH])[segments[:, POINT_LOAD] < 0].tolist():
        h, v = pulling(segments, rise, span)[:2]
        if fairlead_depth + point_along(segments, max(h, SLACK), v, distance)[1] < 0:
            fault = f"has a buoy that comes to the surface, {distance:,.0f} m down the line. A buoy must stay submerged"
            raise refusal_of_line(m, line, name, fault)


def check_segment(row: Mapping[str, Any], by_diameter: Mapping[str, float], name: str) -> None:
    """Refuse a segment that takes a property from a diameter which its typed weight shows to be wrong."""
    typed = {key: row[key] for key in by_diameter if row.get(key) is not None}
    if len(typed) == len(by_diameter):
        return
    # Chain has much the same stiffness in every grade, but rope has not.
    compared = ("wet_weight", "stiffness") if row["material"] == "chain" else ("wet_weight",)
    for key in (key for key in compared if key in typed):
        ratio = by_diameter[key] / typed[key]
        if max(ratio, 1 / max(ratio, 1e-9)) > _MOST_RATIOS[row["material"]]:
            fault = (
                f"disagrees with itself: {1000 * row['diameter']:.0f} mm {row['material']} has {ratio:.2g} times the "
                f"typed {key}. Give the nominal diameter; for chain, MoorDyn's is 1.8 times that"
            )
            raise refusal_of("segments", row, fault, name)
