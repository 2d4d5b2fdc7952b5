"""The rig's outputs and tables, with those that its checks bring."""

from dataclasses import replace

from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.models.rig import quantities
from xlsemi.models.rig.checks import CHECKS

EXTRA = "extra_limits"
TITLES = {check.name: check.title for check in CHECKS} | {EXTRA: "Extra limits"}
PER_CONDITION = (*quantities.BY_CONDITION, *(quantity for check in CHECKS for quantity in check.outputs))
OUTPUTS = (
    *quantities.OUTPUTS,
    *(quantity for check in CHECKS for quantity in check.worst_of_all),
    *(each for quantity in PER_CONDITION for each in quantity.in_each(quantities.CONDITIONS)),
)
_CONDITION = Q("condition", "Condition", kind="text")
TABLES = {
    "checks": quantities.CHECK_COLUMNS,
    "verdicts": (_CONDITION, *(Q(name, title, kind="text") for name, title in TITLES.items())),
    "loadings": (
        _CONDITION,
        Q("deck_load", "Deck load", "t", decimals=0),
        Q("wind_speed", "Wind speed", "m/s", decimals=1),
        Q("hs", "Hs", "m"),
        Q("tp", "Tp", "s"),
        Q("vertical_pull", "Pull of lines and risers", "t", decimals=0),
        *(Q(f"gyradius_{motion}", f"Radius of gyration, {motion}", "m") for motion in ("roll", "pitch")),
        *PER_CONDITION,
    ),
    "seas": (_CONDITION, Q("hs", "Hs", "m"), Q("tp", "Tp", "s")),
    "worst_seas": (
        Q("label", "Figure", kind="text"),
        Q("tp", "Tp", "s"),
        Q("hs", "Hs", "m"),
        Q("heading", "Heading", "deg", decimals=1),
    ),
    "storm_curve": (Q("tp", "Tp", "s"), Q("hs", "Hs", "m")),
    "weight_groups": (
        _CONDITION,
        Q("group", "Group", kind="text"),
        Q("mass", "Mass", "t", help="With its margin.", decimals=1),
        Q("margin", "Of which margin", "t", decimals=1),
        *(Q(axis, axis, "m", help="From the middle of the hull.") for axis in "xy"),
        Q("z", "z", "m", help="Above the keel."),
    ),
    "members": (
        Q("name", "Member", kind="text"),
        Q("count", "Count", decimals=0),
        Q("shell", "Shell", "t", help="The outer plating and its stiffeners, before any factor.", decimals=0),
        Q("bulkheads", "Bulkheads", "t", help="Inner flats and bulkheads, before any factor.", decimals=0),
        Q("added", "For global loads", "t", help="Steel added for global strength, before any factor.", decimals=0),
        Q("weight", "Weight", "t", help="With the factor and the outfit.", decimals=0),
        Q("vcg", "VCG", "m", help="Above the keel."),
        Q("plate", "Plate for pressure", "mm", help="What water pressure needs; for a brace, its wall.", decimals=1),
        Q("plate_needed", "Plate needed", "mm", help="By the global loads, with the stiffeners.", decimals=1),
        Q("condition", "Needed in", kind="text", help="The condition that needs the most plate, if one does."),
        Q("diameter", "Diameter", "m"),
    ),
    "wave_loads": (
        _CONDITION,
        Q("name", "Name", kind="text"),
        Q("label", "Load", kind="text"),
        Q("value", "Maximum", decimals=0),
        Q("unit", "Unit", kind="text"),
        Q("heading", "Heading", "deg", decimals=1),
        Q("hs", "Hs", "m", decimals=1),
        Q("tp", "Tp", "s", decimals=1),
    ),
    "load_curves": (
        Q("period", "Period", "s"),
        *(replace(load, unit=f"{load.unit}/m", help="") for load in quantities.WAVE_LOADS),
    ),
}
