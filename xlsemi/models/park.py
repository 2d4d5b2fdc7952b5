"""A production unit with a ring pontoon: steel against heave, with air gap by the panel method."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from xlsemi.core.maths import positive_part
from xlsemi.core.model import Limit, Model, Published, Requirement, SlowPart
from xlsemi.core.quantity import Quantity as Q
from xlsemi.core.quantity import grouped
from xlsemi.core.scope import Scope
from xlsemi.models.motions import MESH, WATER_DEPTH

# fmt: off
_VARIABLES = {
    Q("column_width", "Column width", "m", 26.65, 1, 100, "X1", "The pontoon is as wide."): (25.0, 34.65),
    Q("column_height", "Column height", "m", 36.125, 1, 200, "X2", "Above the pontoon."): (25.29, 46.96),
    Q("pontoon_height", "Pontoon height", "m", 11.875, 1, 100, "X3"): (8.31, 15.44),
    Q("ballast_ratio", "Ballast ratio", "-", 0.4, 0, 1, "X4", "The filled share of the pontoon. Assumed.",
      decimals=3): (0.0, 0.75),
}
INPUTS = (
    *grouped("Dimensions", *_VARIABLES,
        Q("column_spacing", "Column spacing", "m", 83.65, 10, 500, help="Between centres."),
        Q("corner_radius", "Corner radius of columns", "m", 6.2, 0, 50),
    ),
    *grouped("Weights",
        Q("topside_weight", "Topside weight (assumed)", "t", 59_060.0, 0, 1e7, decimals=0,
          help="Not published. The defaults give the reference hull Park's draft and GM."),
        Q("topside_vcg", "Topside VCG (assumed)", "m", 23.97, -50, 200, help="Above the columns' tops."),
        Q("remaining_weight", "Remaining weight (assumed)", "t", 10_000.0, 0, 1e7, decimals=0,
          help="Fuel, water and margins, at 0.4 of the hull's height."),
        Q("steel_coefficient", "Steel", "t/m²", 3.54, 0, 100, help="Of the whole hull, on a quarter's surface."),
        Q("outfit_coefficient", "Outfit", "t/m³", 0.1121, 0, 10, decimals=4,
          help="Of the whole hull, on a quarter's volume."),
        Q("water_density", "Water density", "t/m³", 1.025, 0.5, 2, decimals=3),
    ),
    *grouped("Storm",
        Q("hs", "Significant wave height", "m", 14.69, 0.01, 40),
        Q("tz", "Zero-crossing period", "s", 11.06, 2, 30, help="Of a Pierson–Moskowitz sea."),
        Q("heave_damping", "Damping in heave", "-", 0.04, 0.005, 1, help="As a share of critical.", decimals=3),
        Q("point_clearance", "Points from columns (assumed)", "m", 5.0, 1, 20, help="For the air gap."),
        WATER_DEPTH, replace(MESH, group="", home=""),
    ),
    *grouped("Limits",
        Q("gm_min", "GM, minimum", "m", 8.0, 0.1, 100),
        Q("air_gap_min", "Air gap, minimum", "m", 2.0, -20, 50, help="What is left at the highest crest."),
        Q("freeboard_min", "Freeboard, minimum", "m", 16.69, 0.1, 100),
        Q("hull_height_max", "Hull height, maximum", "m", 55.2, 1, 300),
    ),
    *grouped("Bounds", *(bound for q, ends in _VARIABLES.items() for bound in q.bounds(*ends))),
)
OUTPUTS = (
    *grouped("Weights",
        Q("steel_weight", "Steel weight", "t", decimals=0), Q("outfit_weight", "Outfit weight", "t", decimals=0),
        Q("ballast", "Ballast", "t", decimals=0), Q("displacement", "Displacement", "t", decimals=0),
        Q("hull_vcg", "Hull VCG", "m"), Q("kg", "KG", "m"),
    ),
    *grouped("Afloat",
        Q("hull_height", "Hull height", "m"), Q("draft", "Draft", "m"), Q("freeboard", "Freeboard", "m"),
        Q("kb", "KB", "m"), Q("gm", "GM", "m"),
    ),
    *grouped("In the storm, by the panel method",
        Q("heave_period", "Heave period", "s"),
        Q("heave_mpm", "Heave, most probable maximum", "m", help="In three hours of head seas."),
        Q("air_gap_required", "Required air gap", "m", help="1.2 × the extreme relative motion, at 0° and 45°."),
        Q("air_gap", "Air gap", "m", help="The freeboard less the required."),
    ),
)
LIMITS = (
    Limit("gm_min", "GM", "gm", ">=", "gm_min"),
    Limit("air_gap_min", "Air gap", "air_gap", ">=", "air_gap_min"),
    Limit("pontoon_submerged", "Draft", "draft", ">=", "pontoon_height"),
    Limit("freeboard_min", "Freeboard", "freeboard", ">=", "freeboard_min"),
    Limit("hull_height_max", "Hull height", "hull_height", "<=", "hull_height_max"),
)
_PRINTED = ("heave_mpm", "steel_weight", "gm", "air_gap", "hull_height", "draft", "freeboard")
_DESIGNS = {
    "Park, reference": (6.75, 33_934.0, 7.98, -0.06, 48.0, 27.62, 20.38),
    "Park, weight 1": (5.25, 37_412.0, 9.64, 2.01, 55.17, 34.77, 20.40),
    "Park, weight 0.5": (5.78, 36_642.0, 9.16, 2.29, 54.04, 30.54, 23.50),
    "Park, weight 0.2": (6.74, 34_414.0, 11.82, 3.78, 48.16, 25.08, 23.08),
    "Park, weight 0": (6.84, 33_037.0, 11.14, 2.72, 46.22, 24.22, 22.00),
}
# fmt: on
IN_STORM = ("heave_period", "heave_mpm", "air_gap_required")


def equations(m: Scope) -> None:
    c, e, radius = m.column_width, m.pontoon_height, m.corner_radius
    m.hull_height = a = m.column_height + e
    d = m.column_spacing - c

    # His (9) to (13), on a quarter of the hull with square corners.
    surface = 2 * c * (2 * a - e) + c**2 + 2 * d * (e + c)
    m.steel_weight = m.steel_coefficient * surface
    m.outfit_weight = m.outfit_coefficient * (a * c**2 + d * e * c)
    m.ballast = m.water_density * 4 * (c**2 + d * c) * e * m.ballast_ratio
    m.hull_vcg = (a**2 * c + c * (a**2 - e**2) + e**2 * d + d * e * c) / surface
    light = m.steel_weight + m.outfit_weight
    m.displacement = light + m.ballast + m.topside_weight + m.remaining_weight
    moment = light * m.hull_vcg + m.ballast * e / 2 + m.topside_weight * (a + m.topside_vcg)
    m.kg = (moment + m.remaining_weight * 0.4 * a) / m.displacement

    # A rounded corner lacks a square less a quarter circle, which begins at `inner` from the column's axis.
    corner, inner = (1 - math.pi / 4) * radius**2, c / 2 - radius
    corner_inertia = corner * inner**2 + inner * radius**3 / 3 + (1 / 3 - math.pi / 16) * radius**4
    section, ring = c**2 - 4 * corner, 4 * (c**2 + d * c)
    inertia = 4 * (c**4 / 12 - 4 * corner_inertia + section * (m.column_spacing / 2) ** 2)
    volume = m.displacement / m.water_density
    wet = positive_part(volume - ring * e) / (4 * section)
    low = (volume - 4 * section * wet) / ring
    m.draft = low + wet
    m.freeboard = a - m.draft
    m.kb = (ring * low**2 / 2 + 4 * section * wet * (e + wet / 2)) / volume
    m.gm = m.kb + inertia / volume - m.kg

    m.values.update(m.context.stand_in(m.values) if m.context.stand_in else _in_storm(m))
    m.air_gap = None if m.air_gap_required is None else m.freeboard - m.air_gap_required


def _in_storm(m: Scope) -> Mapping[str, float | None]:
    faults = {
        "it is unstable": m.gm,
        "it sinks": m.freeboard,
        "its pontoon is not under water": m.draft - m.pontoon_height,
    }
    if fault := next((text for text, margin in faults.items() if margin <= 1e-6), ""):
        m.warn(f"The hull has no motions or air gap: {fault}.")
        return dict.fromkeys(IN_STORM)
    from xlsemi.models.park_storm import in_storm

    return in_storm(m, as_hull(m.values))


def as_hull(values: Mapping[str, Any]) -> dict[str, Any]:
    same = ("pontoon_height", "column_height", "column_spacing", "corner_radius", "draft", "kg", "water_density")
    return {name: values[name] for name in same} | {
        "layout": "ring",
        "column_shape": "rectangular",
        "columns_per_side": 2,
        **dict.fromkeys(("pontoon_breadth", "column_length", "column_breadth"), values["column_width"]),
        "pontoon_spacing": values["column_spacing"],
        "free_surface": 0.0,
    }


MODEL = Model(
    name="park",
    title="A production unit, after Park",
    method="Park (2014), Hull Form Optimization of Semi-submersible FPU, with Capytaine's panel method",
    inputs=INPUTS,
    outputs=OUTPUTS,
    equations=equations,
    limits=LIMITS,
    requirements=(
        Requirement("column_width", ">=", ("corner_radius", "corner_radius")),
        Requirement(
            "column_spacing", ">", ("column_width", "point_clearance", "point_clearance"), "the columns are too close"
        ),
    ),
    variables=tuple(quantity.name for quantity in _VARIABLES),
    key_outputs=("steel_weight", "heave_mpm", "draft", "gm", "air_gap"),
    takes_arrays=True,
    objectives={"heave_mpm": "min", "steel_weight": "min"},
    published=tuple(Published(name, dict(zip(_PRINTED, row, strict=True)), True) for name, row in _DESIGNS.items()),
    slow=SlowPart(IN_STORM, ("column_width", "pontoon_height", "draft", "gm"), {"air_gap_min": 0.15}),
    as_hull=as_hull,
)
