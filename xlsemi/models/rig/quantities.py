"""The rig's inputs and outputs. What another model has too, it takes from there, under the same name."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import choice, grouped, option, table
from xlsemi.core.reading.names import name_key
from xlsemi.models.gallala import quantities as gallala
from xlsemi.models.hull.layouts import LAYOUTS, layout_of
from xlsemi.models.hull.quantities import HULL_INPUTS, NAME, extent, place
from xlsemi.models.motions.quantities import HS, METHOD, SEA_INPUTS, SECTION_LOADS, TP
from xlsemi.models.stability.quantities import INPUTS as STABILITY_INPUTS

TRANSIT, STORM, OPERATIONAL = CONDITIONS = gallala.CONDITIONS
_OF_LAYOUTS = (name for layout in LAYOUTS.values() for name in layout.variables)
HULL_VARIABLES = tuple(dict.fromkeys((*gallala.VARIABLES, *_OF_LAYOUTS)))
VARIABLES = (*HULL_VARIABLES, "line_diameter")
"""Those of the rig itself. The model also has those that its checks declare."""

_OF_A_TYPED_LOADING = ("mass_from", "draft", "mass", "kg", "g_offset_x", "g_offset_y", "free_surface", "weights")
_OF_SIZING_ALONE = (
    *("extra_deck_load", "gm_t_max", "gm_l_max", "goal", "hs", "tp", "heave_correction"),
    *("added_mass_from", "added_mass_coefficient", "columns_per_side", "column_shape", *VARIABLES),
)
_FROM_SIZING = tuple(replace(q, home="gallala", studied=None) for q in gallala.INPUTS if q.stem not in _OF_SIZING_ALONE)
THESIS = "thesis"
UNIT_TYPES = (THESIS, "drilling", "production", "wind")
STEEL_GROUP = "Steel and strength"
FREE_BY_DENSITY = "With steel by density, span and subdivision cost nothing; set steel_from to structure to weigh them."
CURVE_PERIODS = tuple(x / 4 for x in range(20, 81))
"""In s, of the curves of the wave loads."""
_NO_EFFECT = "Taken so that a brief for Sizing serves. It has no effect: only braces with a shape are buoyant."


def sizes_lines(values: Mapping[str, Any]) -> bool:
    return values["size_lines"] == "yes" and not values["segments"] and bool(values["lines"] or values["line_count"])


def words_of_checks(values: Mapping[str, Any]) -> list[str]:
    """Return the words that are listed in the input `checks`."""
    text = re.sub(r"(?i)air gap", "air_gap", values["checks"] or "")
    return [word for word in re.split(r"[,;\s]+", text) if word]


def weighs_structure(values: Mapping[str, Any]) -> bool:
    """Say whether the steel follows from the loads, and not from a density."""
    return bool(values["steel_from"] == "structure")


def checks_strength(values: Mapping[str, Any]) -> bool:
    """Say whether the check of strength applies. The input `checks` may still leave it out."""
    if values["strength"]:
        return bool(values["strength"] == "yes")
    return weighs_structure(values) or "strength" in map(name_key, words_of_checks(values))


def has_deck(values: Mapping[str, Any]) -> bool:
    """Say whether the rig has a deck. A turbine's hull has none unless it is given a deck box."""
    return bool(values["deck_box_height"] or not values["thrust"])


def proportions_of(values: Mapping[str, Any]) -> set[str]:
    """Return the names of Gallala's limits on the shape that apply to this rig."""
    names = set(layout_of(values).proportions)
    if has_deck(values):
        names.add("deck_area_min")
    return names


# A design passes as it is typed to four decimals.
_OWN: dict[str, dict[str, Any]] = {"deck_box_height": {"default": 8.0}} | {name: {"decimals": 4} for name in VARIABLES}

# fmt: off
_HULL = tuple(
    replace(q, **_OWN.get(q.name, {}))
    for q in HULL_INPUTS
    if q.name not in (*_OF_A_TYPED_LOADING, "water_density", "gravity")
)
_WIND = Q("wind_speed", "Wind speed", "m/s", None, 1, 150, decimals=1)
_FREE_SURFACE = Q("free_surface", "Free surface", "m", 0.5, 0, 50)
_CURRENT = Q("current_speed", "Current speed", "m/s", None, 0, 10, optional=True,
             help="In this condition alone. If empty, the site's current_speed.")
_TUNNEL = Q("wind_moment_given", "Wind moment, given", "kN·m", None, 0.001, 1e9, optional=True, decimals=0,
            help="As from a tunnel test at this condition's wind and draft. It holds at every heel and about every "
                 "axis, in place of the windage's moment. A turbine's thrust adds to it.")
INPUTS = (
    choice("unit_type", "Kind of unit", *UNIT_TYPES, group="What to check",
           help="It sets the layout, deck, conditions, limits and bounds that suit that kind, where you have not."),
    *_HULL,
    *(replace(q, help=_NO_EFFECT) if q.name == "brace_buoyancy" else q for q in _FROM_SIZING),
    *grouped("What to check",
        Q("checks", "Checks", kind="text", optional=True,
          help="A list, such as intact, ballasting. If empty, all that apply."),
        replace(METHOD, default="panel", help="strip is quick, but cannot show that the air gap is met."),
        choice("goal", "Goal of Design", "weight", "cost"),
        choice("design_drafts", "Design sets the drafts", "no", "yes",
               help="Those of survival and operation. Bound them with extra limits such as draft_survival_min."),
        choice("size_centre_column", "Design sizes the centre column", "no", "yes",
               help="By the check of strength. Give the tower's foot as the extra limit centre_column_diameter_min."),
        choice("square_columns", "Design keeps columns square", "no", "yes",
               help="Their length then equals their breadth, within the bounds of both."),
        Q("dimension_step", "Design rounds to", "m", None, 0.001, 5, optional=True, decimals=3,
          help="Such as 0.1, or a frame spacing. The hull's dimensions become multiples of it."),
    ),
    *grouped("Weights and margins",
        *(Q(f"topside_{name}", f"Topside {name.upper()}", "m", 0.0, -200, 200,
            help=f"Along {axis}, from the middle of the hull. Ballast must level the hull against it.")
          for name, axis in (("lcg", "x"), ("tcg", "y"))),
        Q("weight_margin", "Margin on the topside", "-", 0.0, 0, 1, decimals=3,
          help="As a share of its weight, besides the margins of its items."),
        Q("steel_margin", "Margin on the steel", "-", 0.0, 0, 1, decimals=3,
          help="As a share of hull and deck. The rig carries it, but the hull weight is given without it."),
        Q("vcg_margin", "Margin on the lightship's VCG", "m", 0.0, 0, 20, help="It raises that centre by so much."),
        Q("riser_pull", "Pull of catenary risers", "t", 0.0, 0, 1e6, decimals=0,
          help="Downward, on station. It adds to the pull of the lines, or to vertical_pull if that is more."),
        Q("riser_pull_height", "Height of their pull", "m", None, 0, 1000, optional=True,
          help="Above the keel. If empty, that of G."),
    ),
    *grouped(STEEL_GROUP,
        choice("steel_from", "Steel from", "density", "structure",
               help="density: Gallala's tonnes in each cubic metre, with the deck box in the topside. structure: what "
                    "the pressure and the global loads need. The topside weight must then be without the deck box."),
        Q("steel_factor", "Steel factor of the hull", "-", 1.12, 0.1, 10, decimals=3,
          help="On the computed steel. The default, with the outfit, is fitted to eight built hulls."),
        Q("outfit_fraction", "Outfit of the hull", "-", 0.18, 0, 5, decimals=3,
          help="As a share of its steel. The default is that of two of Park's production hulls."),
        Q("deck_steel_factor", "Steel factor of the deck", "-", 1.12, 0, 10, decimals=3,
          help="On the deck box's computed steel. The default is assumed to be the hull's. "
               "0 if the topside weight holds that steel already."),
        Q("hull_weight_known", "Known weight of this hull", "t", None, 1, 1e6, optional=True, decimals=0,
          help="Of a parent hull that is typed in, with its outfit and without its deck. "
               "Check then gives the steel factor that fits it."),
    ),
    *(bound for layout in LAYOUTS.values() for bound in layout.bounds),
    *grouped("By condition",
        *Q("draft", "Draft", "m", None, 0.1, 200, optional=True,
           help="Of the tow. If empty, it is on the pontoons, with transit_freeboard.").in_each((TRANSIT,)),
        *_WIND.by_condition(transit=36.0, survival=51.5, operational=36.0),
        *replace(HS, help="If empty, a quarter of the storm's in transit, and a third when operational, as a guess.")
            .in_each((TRANSIT, OPERATIONAL)),
        *replace(TP, help="If empty, the sea is as steep as the storm.").in_each((TRANSIT, OPERATIONAL)),
        *_CURRENT.in_each(CONDITIONS),
        *_TUNNEL.in_each(CONDITIONS),
    ),
    *(q for q in (*SEA_INPUTS, *STABILITY_INPUTS) if q.in_basis),
    table("conditions", "Further conditions", 8,
          Q("name", "Name", kind="text", taken=CONDITIONS), Q("draft", "Draft", "m", None, 0.1, 200),
          Q("deck_load", "Deck load", "t", None, 0, 2e5, decimals=0), _FREE_SURFACE, replace(_WIND, default=36.0),
          replace(HS, label="Hs"), replace(TP, label="Tp"), option("on_station", "On station", "yes", "no"),
          replace(_CURRENT, label="Current"), replace(_TUNNEL, label="Wind moment"),
          help="Besides transit, survival and operational. With no Hs, the operational sea. "
               "Off station, lines and risers do not pull."),
    table("topside_weights", "Topside, item by item", 5000,
          NAME, Q("mass", "Mass", "t", None, -2e5, 2e5, decimals=1), place("x", 0.0), place("y", 0.0), place("z"),
          extent("length"), extent("breadth"), extent("height"), Q("margin", "Margin", "-", 0.0, 0, 1, decimals=3),
          Q("group", "Group", kind="text", optional=True), Q("condition", "Condition", kind="text", optional=True),
          help="It replaces the typed topside. z is above the deck's underside, and x and y are from the hull's "
               "middle. A row with a condition adds to that condition's deck load.",
          shown=40, summed="mass", own_sheet="Topside"),
)

BY_CONDITION = (
    Q("draft", "Draft", "m"),
    Q("displacement", "Displacement", "t", decimals=0),
    Q("ballast", "Ballast", "t", decimals=0),
    Q("ballast_to_level", "Ballast to level", "t", decimals=0,
      help="What the tanks must hold, and have room for, to level a load that is off centre."),
    Q("kg", "KG", "m", help="Without the pull of lines and risers."),
    Q("kg_max", "Greatest allowed KG", "m", help="By the stability checks that were made. Empty if no KG meets them."),
    Q("gm_t", "GM transverse", "m", help="After the free-surface loss.", decimals=3),
    Q("gm_l", "GM longitudinal", "m", help="After the free-surface loss.", decimals=3),
    Q("heave_period", "Heave period", "s"),
    Q("air_gap", "Air gap in still water", "m"),
)
OUTPUTS = (
    Q("hull_weight", "Hull weight", "t", help="Of pontoons, columns and braces, with their outfit.", decimals=1),
    Q("deck_weight", "Deck box weight", "t", help="0 with steel by density, where it is in the topside.", decimals=1),
    Q("steel_weight", "Hull and deck weight", "t", help="What Design makes least.", decimals=1),
    Q("objective", "Objective", "t", help="The weight or the cost of hull and deck, with the spacing penalty."),
    Q("verdict", "Verdict", kind="text", help="passes, fails, or incomplete if a check that applies was left out."),
    Q("static_pitch", "Static pitch", "deg", help="Under a turbine's thrust, if there is one."),
    Q("hull_cost", "Hull cost", "kNOK", help="With any computed deck box, at the columns' rate.", decimals=0),
    *(Q(f"{part}_weight", f"{part.title()} weight", "t", decimals=1) for part in ("pontoon", "column", "brace")),
    Q("lightship", "Lightship", "t", help="Steel, topside and turbine, with their margins.", decimals=0),
    Q("lightship_vcg", "Lightship's VCG", "m", help="Above the keel, with its margin."),
    Q("ballast_capacity", "Ballast capacity", "t", decimals=0),
    Q("deck_area", "Deck area", "m²", decimals=0),
    Q("deck_height", "Deck's underside", "m", help="Above the keel."),
    Q("centre_column_diameter", "Centre column diameter", "m", help="As typed, or as Design has sized it."),
    Q("line_length", "Line length", "m", help="Of a spread: as typed, the usual one, or Design's.", decimals=0),
    Q("pretension", "Pretension", "kN", help="Of a spread: as typed, the usual one, or Design's.", decimals=0),
    Q("steel_factor_fitted", "Steel factor, fitted", help="Empty without hull_weight_known.", decimals=3),
)
WAVE_LOADS = tuple(
    replace(q, unit=q.unit.removesuffix("/m"), help=f"{q.help} Its most probable maximum in the worst sea.")
    for q in (*SECTION_LOADS, Q("arm_moment", "Wave moment in an arm", "kN·m/m", help="At its root.", decimals=0))
)
CHECK_COLUMNS = (
    *(Q(name, name.title(), kind="text") for name in ("condition", "check", "name", "label")),
    Q("value", "Value", decimals=3), Q("sense", "Sense", kind="text"),
    Q("limit", "Limit", decimals=3), Q("margin", "Margin", decimals=3),
    *(Q(name, name.title(), kind="text") for name in ("unit", "status", "case")),
)
# fmt: on
