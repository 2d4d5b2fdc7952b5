"""The inputs and outputs of the model `damage`. The default limits are those quoted from the MODU Code."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import choice, grouped, in_basis, option, table
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.hull.quantities import position
from xlsemi.models.stability.named_limits import limits_of_the_set

MOST_CASES = 2000
_NAME = Q("name", "Name", kind="text", taken=(), help="A name that no other row has. Cases of damage are listed by it.")


def implied_defaults(values: Mapping[str, Any]) -> dict[str, Any]:
    """Return the limits of the named set, and the defaults that the layout changes."""
    return {**limits_of_the_set(values), **layout_of(values).implied_defaults()}


def _angle(name: str, label: str, default: float | None = None, help: str = "") -> Q:
    return Q(name, label, "deg", default, 0, 90, help=help, decimals=1)


def _count(name: str, label: str, default: int, most: int, help: str = "") -> Q:
    return Q(name, label, "-", default, 1, most, kind="integer", help=help, decimals=0)


# fmt: off
_PERMEABILITY = Q("permeability", "Permeability", "-", 0.95, 0, 1,
                  help="The share of the compartment's volume that water can fill.")
SHARED = in_basis(
    *grouped("Subdivision",
        Q("flat_spacing", "Spacing of flats", "m", 6.0, 1, 1000,
          help="The height between the watertight flats that divide the columns. "
               "They lie at its multiples above the keel."),
        choice("column_splits", "Splits of a column", "2", "1", "4",
               help="Into how many compartments upright bulkheads divide a column between two flats. "
                    "2 is one bulkhead along x, and 4 a cross. With an outer void, they divide only the void."),
        Q("outer_void", "Outer void", "m", 0.0, 0, 20,
          help="The width of a watertight void inside each column's shell, which shields the core from a collision "
               "that is less deep. 0 for none."),
        _count("pontoon_tanks", "Tanks along a pontoon", 8, 30,
               help="Into how many equal lengths bulkheads divide each pontoon along x. "
                    "The cross pontoons of a ring have two fewer, and radial pontoons half as many."),
        _count("pontoon_tanks_across", "Tanks across a pontoon", 2, 4,
               help="How many tanks lie side by side in a pontoon: 2 is one bulkhead along its centre line. "
                    "With the layout three_column it must be 1."),
        replace(_PERMEABILITY,
                help="The share of a flooded compartment's volume that water can fill. "
                     "Rows of the table compartments have their own."),
    ),
    *grouped("Extent of a collision",
        Q("collision_depth", "Depth", "m", 1.5, 0.1, 50,
          help="How far a collision reaches in from the shell, horizontally. "
               "Every compartment within that reach floods."),
        Q("collision_height", "Height", "m", 3.0, 0.1, 100,
          help="The vertical extent of the hole that a collision makes. "
               "A flat within it opens the compartments above and below."),
        Q("collision_below", "Zone below the waterline", "m", 3.0, 0, 100,
          help="How far under still water a collision may strike. The hole is tried at every level of the zone."),
        Q("collision_above", "Zone above the waterline", "m", 5.0, 0, 100,
          help="How far over still water a collision may strike. The hole is tried at every level of the zone."),
        Q("bulkhead_share", "Least spacing of bulkheads", "-", 0.125, 0, 1, decimals=3,
          help="Bulkheads that stand closer together than this share of a column's perimeter are taken to fail in a "
               "collision, in a column or in a pontoon. With 0 they all hold."),
    ),
    *grouped("Damage limits",
        Q("damage_wind_speed", "Wind after a collision", "m/s", 25.8, 0, 150, decimals=1,
          help="The steady wind in which the hull is judged after a collision. The default is 50 knots. "
               "0 for no wind."),
        _angle("inclination_max", "Inclination after collision, maximum", 17.0,
               help="The greatest angle, of heel and trim together, at which the hull may rest after a collision, with "
                    "no wind."),
        _angle("inclination_with_wind_max", "The same with wind, maximum", 17.0,
               help="The greatest angle at which the hull may balance after a collision, with damage_wind_speed from "
                    "the worst direction."),
        _angle("flooding_inclination_max", "Inclination after flooding, maximum", 25.0,
               help="The greatest angle at which the hull may rest, with no wind, after any one compartment that is "
                    "wholly or partly under water has flooded."),
        Q("opening_height_min", "Openings after collision, minimum", "m", 4.0, 0, 50,
          help="The least height of unprotected openings above the waterline after a collision, in the wind. "
               "Weathertight openings need only be above the water."),
        Q("damage_range_min", "Range, minimum", "deg", 7.0, 0, 60, decimals=1,
          help="The least range of stability. After a collision it runs from the balance in wind to the second "
               "intercept or downflooding; after a flooding it is the range of positive GZ. 0 for no limit."),
        Q("damage_reserve_min", "Reserve over the wind, minimum", "-", 2.0, 0, 100,
          help="After a collision, the righting moment must reach this many times the wind's heeling moment somewhere "
               "in the range of stability. 0 for no limit."),
        Q("damage_area_ratio_min", "Damaged area ratio, minimum", "-", 0.0, 0, 100,
          help="The least area under the damaged hull's righting curve, over that under the wind's heeling curve. "
               "0 for no limit."),
    ),
    table("compartments", "Compartments", 500,
          _NAME,
          *(replace(position(f"the box's side toward {sign}{axis}, measured", axis, name=f"{axis}_{end}"),
                    label=f"{axis} {end}")
            for axis in "xy" for end, sign in (("min", "−"), ("max", "+"))),
          *(replace(position(f"the box's {face}", "z", name=face), label=face.title()) for face in ("bottom", "top")),
          _PERMEABILITY,
          Q("liquid", "Liquid", "t", 0.0, 0, 1e7, decimals=0,
            help="What the tank holds before the damage. That weight is lost when the tank floods. "
                 "Empty or 0 for a void."),
          help="Your own subdivision, which replaces the generated one. Each compartment is the part of the hull "
               "inside a box. Liquid is what a tank holds, and loses when it floods.", shown=40),
    table("own_floodings", "Own floodings", 20,
          _NAME,
          Q("flood", "Compartments", kind="text",
            help="The names of the compartments that flood together, joined with +."),
          option("kind", "Judged as", "collision", "flooding",
                 help="collision holds the case to the limits after a collision, in wind. "
                      "flooding holds it to those for one flooded compartment. If empty, collision."),
          help="Cases of damage to judge besides the generated ones. Join the names of compartments with +."),
)
FLOOD = Q("flood", "Flood only", kind="text", optional=True, group="Curve",
          help="Names of compartments to flood together, joined with +, such as C1.4a + C1.4b. "
               "That one case is then judged as a collision. If empty, all the cases are generated.")
GM_BALLASTING_MIN = Q("gm_ballasting_min", "GM while ballasting, minimum", "m", 0.3, 0, 900, group="Limits",
                      in_basis=True,
                      help="The least metacentric height at any draft on the way from one loading condition to the "
                           "next deeper one. It is often least just as the pontoons go under.")

# Of one case. Each limit bears on one of them, and an empty one has none.
FIGURES = (
    _angle("collision_inclination", "Inclination after collision",
           help="Heel and trim together, at rest with no wind."),
    _angle("inclination_with_wind", "Inclination with wind",
           help="The steady angle in wind after a collision. 90 if the wind is never balanced."),
    _angle("flooding_inclination", "Inclination after flooding",
           help="At rest with no wind, with one compartment flooded."),
    Q("opening_height", "Openings after collision", "m",
      help="The height of the lowest unprotected opening above the water, in the wind."),
    Q("any_opening_height", "Any opening above water", "m",
      help="The height of the lowest opening, weathertight or not, after a collision or a flooding."),
    Q("damage_range", "Range after damage", "deg", decimals=1,
      help="From the first intercept to the second, or to downflooding."),
    Q("damage_reserve", "Reserve over the wind", help="The greatest righting moment over the wind's, in the range."),
    Q("damage_area_ratio", "Damaged area ratio",
      help="The area under the righting curve over that under the wind's heeling curve."),
)
LIMITS = tuple(
    Limit(name, figure.label, figure.name, "<=" if name.endswith("_max") else ">=", bound,
          unit=figure.unit, may_not_apply=True)
    for figure, name in zip(FIGURES, (
        "inclination_max", "inclination_with_wind_max", "flooding_inclination_max", "opening_height_min",
        "openings_dry", "damage_range_min", "damage_reserve_min", "damage_area_ratio_min",
    ), strict=True)
    for bound in [0.0 if name == "openings_dry" else name]
)
_AT_REST = (
    Q("outcome", "Outcome", kind="text", help="Whether the damaged hull floats, capsizes or sinks."),
    _angle("inclination", "Inclination", help="At rest, with no wind. Empty if the hull is lost."),
    Q("damaged_draft", "Damaged draft", "m", decimals=3, help="From the keel to the water, at the middle of the hull."),
)
OUTPUTS = (
    *grouped("The case that inclines the most",
        Q("worst_case", "Case", kind="text",
          help="The flooded compartments of the case that inclines the hull the most."),
        *_AT_REST,
    ),
    *grouped("Worst of all cases", *FIGURES,
        Q("kg_max", "Greatest allowed KG, damaged", "m",
          help="The highest centre of gravity that meets every damage limit. Empty if none does. "
               "The rig's verdict has the lesser of this and the intact one."),
        Q("governing_case", "The case that sets it", kind="text",
          help="The flooded compartments of the case that sets kg_max."),
        Q("cases", "Cases", decimals=0, help="How many cases of damage were judged, without those that mirror others."),
    ),
)
TABLES = {
    "floodings": (
        Q("name", "Case", kind="text"), Q("kind", "Kind", kind="text"), Q("status", "Status", kind="text"), *_AT_REST,
        *(figure for figure in FIGURES if not figure.name.endswith("_inclination")),
    ),
    "gz": (_angle("heel", "Heel"), Q("gz", "GZ", "m", decimals=3), Q("wind_lever", "Wind lever", "m", decimals=3),
           _angle("trim", "Trim")),
    "allowed_kg": (
        Q("draft", "Draft", "m"), Q("kg_intact", "Intact", "m"), Q("kg_damaged", "Damaged", "m"),
        Q("kg_ballasting", "Ballasting", "m"), Q("governing", "What governs", kind="text"),
    ),
    "spaces": (
        Q("name", "Compartment", kind="text"), Q("volume", "Volume", "m³", decimals=1),
        *(Q(axis, axis, "m") for axis in "xyz"), _PERMEABILITY,
    ),
}
# fmt: on
