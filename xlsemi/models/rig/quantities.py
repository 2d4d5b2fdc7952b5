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
from xlsemi.models.hull.quantities import HULL_INPUTS, ITEM_CENTRE, NAME, extent, place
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
CURVE_PERIODS = tuple(x / 4 for x in range(20, 81))
"""In s, of the curves of the wave loads."""
_NO_EFFECT = "It affects Sizing only. In Check and Design, only braces that have a shape are buoyant."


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


def notes_on_density(values: Mapping[str, Any]) -> list[str]:
    """Return what a design's reader must know if its steel is by density. A floater's structure is not validated."""
    if weighs_structure(values):
        return []
    if values["thrust"]:
        return ["With steel by density, subdivision costs nothing, and a long, slender arm too little."]
    return ["With steel by density, span and subdivision cost nothing; set steel_from to structure to weigh them."]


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
_WIND = Q("wind_speed", "Wind speed", "m/s", None, 1, 150, decimals=1,
          help="The steady wind in this condition, before the height coefficients. "
               "It heels the rig and loads the lines. 51.5 is 100 knots, and 36 is 70.")
_FREE_SURFACE = Q("free_surface", "Free surface", "m", 0.5, 0, 50,
                  help="An allowance for slack tanks, which is taken off GM in this condition. If empty, 0.5 m.")
_CURRENT = Q("current_speed", "Current speed", "m/s", None, 0, 10, optional=True,
             help="The current in this condition alone, the same from the surface to the keel. "
                  "If empty, the site's current_speed.")
_TUNNEL = Q("wind_moment_given", "Wind moment, given", "kN·m", None, 0.001, 1e9, optional=True, decimals=0,
            help="A heeling moment, as from a wind-tunnel test at this condition's wind and draft, for every heel and "
                 "axis. A turbine's thrust adds to it. If empty, the moment is computed from the hull and the windage.")
INPUTS = (
    choice("unit_type", "Kind of unit", *UNIT_TYPES, group="What to check",
           help="Sets the layout, deck, conditions, limits and bounds that suit a drilling rig, a production unit or a "
                "wind floater, where you have not typed your own. thesis is the small rig of Gallala's thesis."),
    *_HULL,
    *(replace(q, help=_NO_EFFECT) if q.name == "brace_buoyancy" else q for q in _FROM_SIZING),
    *grouped("What to check",
        Q("checks", "Checks", kind="text", optional=True,
          help="Which checks to make, with commas between: intact, ballasting, damage, motions, air_gap, mooring, "
               "riser, strength, turbine. If empty, all that apply. With one of those left out, the verdict cannot be "
               "a pass."),
        replace(METHOD, default="panel",
                help="panel solves the flow round the whole hull. strip is a quick estimate, which cannot show that "
                     "the air gap, the mooring, the risers or the strength meet their limits."),
        choice("goal", "Goal of Design", "weight", "cost",
               help="What Design makes least: the weight of hull and deck box, or their cost by pontoon_rate, "
                    "column_rate and brace_rate."),
        choice("design_drafts", "Design sets the drafts", "no", "yes",
               help="yes lets Design choose the survival and the operational draft too. "
                    "Bound them with extra limits such as draft_survival_min. no keeps them as typed."),
        choice("size_centre_column", "Design sizes the centre column", "no", "yes",
               help="yes lets Design choose centre_column_diameter, for strength. "
                    "Give the tower's foot as the extra limit centre_column_diameter_min."),
        choice("square_columns", "Design keeps columns square", "no", "yes",
               help="yes makes Design keep column_length equal to column_breadth, within the bounds of both. "
                    "no lets the two differ."),
        Q("dimension_step", "Design rounds to", "m", None, 0.001, 5, optional=True, decimals=3,
          help="Design makes the hull's dimensions multiples of this step, such as 0.1 or a frame spacing. "
               "If empty, they are not rounded."),
    ),
    *grouped("Weights and margins",
        *(Q(f"topside_{name}", f"Topside {name.upper()}", "m", 0.0, -200, 200,
            help=f"The topside's centre of gravity along {axis}, from the middle of the hull. "
                 "The ballast tanks must be able to level the hull against it.")
          for name, axis in (("lcg", "x"), ("tcg", "y"))),
        Q("weight_margin", "Margin on the topside", "-", 0.0, 0, 1, decimals=3,
          help="A share that is added to the topside's weight, at its centre of gravity: 0.05 adds 5 %. "
               "It comes on top of any margins in the table topside_weights."),
        Q("steel_margin", "Margin on the steel", "-", 0.0, 0, 1, decimals=3,
          help="A share that is added to the weight of hull and deck box: 0.05 adds 5 %. "
               "The rig carries it, but hull_weight is given without it."),
        Q("vcg_margin", "Margin on the lightship's VCG", "m", 0.0, 0, 20,
          help="It raises the centre of gravity of the lightship (steel, topside and turbine) by this height, in every "
               "condition."),
        Q("riser_pull", "Pull of catenary risers", "t", 0.0, 0, 1e6, decimals=0,
          help="The downward force of risers that hang freely from the hull, in the conditions on station. "
               "It adds to the pull of the mooring lines and tensioned risers. 0 for none."),
        Q("riser_pull_height", "Height of their pull", "m", None, 0, 1000, optional=True,
          help="The height above the keel at which the catenary risers hang from the hull, which affects GM. "
               "If empty, they pull at the centre of gravity."),
    ),
    *grouped(STEEL_GROUP,
        choice("steel_from", "Steel from", "density", "structure",
               help="density: a weight for each cubic metre, with the deck box in the topside. "
                    "structure: the steel that pressure and global loads need, deck box included."),
        Q("steel_factor", "Steel factor of the hull", "-", 1.12, 0.1, 10, decimals=3,
          help="With steel_from structure, the computed steel of pontoons, columns and braces is multiplied by it. "
               "The default, with outfit_fraction, is fitted to eight built hulls."),
        Q("outfit_fraction", "Outfit of the hull", "-", 0.18, 0, 5, decimals=3,
          help="With steel_from structure, the weight of the hull's piping, equipment and other outfit, as a share of "
               "its steel. The default is from two production hulls in Park's thesis."),
        Q("deck_steel_factor", "Steel factor of the deck", "-", 1.12, 0, 10, decimals=3,
          help="With steel_from structure, the computed steel of the deck box is multiplied by it. "
               "The default is assumed to be the hull's. 0 if topside_weight holds that steel already."),
        Q("hull_weight_known", "Known weight of this hull", "t", None, 1, 1e6, optional=True, decimals=0,
          help="To calibrate on a built hull that you have typed in: its true weight, with outfit and without the "
               "deck. Check then gives steel_factor_fitted. Leave it empty otherwise, and for Design."),
    ),
    *(bound for layout in LAYOUTS.values() for bound in layout.bounds),
    *grouped("By condition",
        *Q("draft", "Draft", "m", None, 0.1, 200, optional=True,
           help="From the keel to still water under tow. If empty, the rig floats on its pontoons, with "
                "transit_freeboard above the water.").in_each((TRANSIT,)),
        *_WIND.by_condition(transit=36.0, survival=51.5, operational=36.0),
        *replace(HS,
                 help="The height of the sea in this condition, for motions, air gap and loads. "
                      "If empty, a guess: a quarter of the storm's in transit, and a third when operational.")
            .in_each((TRANSIT, OPERATIONAL)),
        *replace(TP,
                 help="The wave period with the most energy in this condition's sea. If empty, the period at which "
                      "that sea is as steep as the storm.").in_each((TRANSIT, OPERATIONAL)),
        *_CURRENT.in_each(CONDITIONS),
        *_TUNNEL.in_each(CONDITIONS),
    ),
    *(q for q in (*SEA_INPUTS, *STABILITY_INPUTS) if q.in_basis),
    table("conditions", "Further conditions", 8,
          Q("name", "Name", kind="text", taken=CONDITIONS,
            help="A name for the condition, other than transit, survival and operational."),
          Q("draft", "Draft", "m", None, 0.1, 200,
            help="From the keel to still water. Ballast makes up the weight to float there."),
          Q("deck_load", "Deck load", "t", None, 0, 2e5, decimals=0,
            help="The variable load on deck in this condition. It acts at deck_load_vcg."),
          _FREE_SURFACE, replace(_WIND, default=36.0),
          replace(HS, label="Hs", help="The significant wave height in this condition. If empty, the operational one."),
          replace(TP, label="Tp",
                  help="The sea's peak period. "
                       "If empty, the sea is as steep as the storm; with Hs empty too, it is the operational sea."),
          option("on_station", "On station", "yes", "no",
                 help="yes or empty: lines and risers pull on the rig, and the operational limits on GM, air gap and "
                      "heave period hold. no: nothing pulls, and those limits are as in transit."),
          replace(_CURRENT, label="Current"), replace(_TUNNEL, label="Wind moment"),
          help="To check besides transit, survival and operational. With no Hs, the sea is the operational one. "
               "Off station, no line or riser pulls."),
    table("topside_weights", "Topside, item by item", 5000,
          NAME,
          Q("mass", "Mass", "t", None, -2e5, 2e5, decimals=1,
            help="The item's mass, without its margin. A negative one takes weight off."),
          *ITEM_CENTRE,
          place("z", help="The height of the item's centre of gravity above the deck's underside."),
          extent("length"), extent("breadth"), extent("height"),
          Q("margin", "Margin", "-", 0.0, 0, 1, decimals=3,
            help="A share that is added to this item's mass: 0.1 adds 10 %. Empty for none."),
          Q("group", "Group", kind="text", optional=True,
            help="Any heading, such as Drilling or Quarters, under which the report sums the item."),
          Q("condition", "Condition", kind="text", optional=True,
            help="Empty for an item of the topside. "
                 "With the name of a loading condition, the item is deck load in that condition alone."),
          help="A weight report, which replaces topside_weight and its centre. z is above the deck's underside, and x "
               "and y are from the hull's middle. A row with a condition adds to that condition's deck load instead.",
          shown=40, summed="mass", own_sheet="Topside"),
)

BY_CONDITION = (
    Q("draft", "Draft", "m", help="From the keel to still water."),
    Q("displacement", "Displacement", "t", decimals=0,
      help="The rig's whole mass with its ballast, plus the pull of lines and risers."),
    Q("ballast", "Ballast", "t", decimals=0,
      help="What the pontoons must hold to float at the draft. If negative, the rig is too heavy."),
    Q("ballast_to_level", "Ballast to level", "t", decimals=0,
      help="What the tanks must hold, and have room for, to level a load that is off centre."),
    Q("kg", "KG", "m",
      help="The height of the centre of gravity above the keel, with ballast and deck load, and without the pull of "
           "lines and risers."),
    Q("kg_max", "Greatest allowed KG", "m",
      help="The highest centre of gravity that meets the intact and damage checks that were made. Empty if none does."),
    Q("gm_t", "GM transverse", "m", decimals=3,
      help="The metacentric height in roll, after the free-surface loss and with the pull of lines and risers."),
    Q("gm_l", "GM longitudinal", "m", decimals=3,
      help="The metacentric height in pitch, after the free-surface loss and with the pull of lines and risers."),
    Q("heave_period", "Heave period", "s", help="The undamped natural period, with added mass."),
    Q("air_gap", "Air gap in still water", "m", help="From still water to the deck's underside."),
)
OUTPUTS = (
    Q("hull_weight", "Hull weight", "t", decimals=1,
      help="Pontoons, columns and braces with their outfit, without the deck box or steel_margin."),
    Q("deck_weight", "Deck box weight", "t", decimals=1,
      help="The computed steel of the deck box. 0 with steel_from density, where it is part of the topside."),
    Q("steel_weight", "Hull and deck weight", "t", decimals=1,
      help="hull_weight plus deck_weight. Design makes it least, for the goal weight."),
    Q("objective", "Objective", "t",
      help="What Design makes least: the weight or the cost of hull and deck box, with spacing_penalty and any lines "
           "that Design sizes."),
    Q("verdict", "Verdict", kind="text",
      help="passes if every limit is met, fails if one is broken, and otherwise incomplete: a check that applies was "
           "left out or could not be made."),
    Q("static_pitch", "Static pitch", "deg",
      help="The steady inclination under a turbine's thrust alone. Empty with no turbine."),
    Q("hull_cost", "Hull cost", "kNOK", decimals=0,
      help="The weight of each part times its rate. A computed deck box is priced at column_rate."),
    *(Q(f"{part}_weight", f"{part.title()} weight", "t", decimals=1, help=f"The {part}s' part of hull_weight.")
      for part in ("pontoon", "column", "brace")),
    Q("lightship", "Lightship", "t", decimals=0,
      help="Hull, deck box, topside and turbine with their margins, without deck load or ballast."),
    Q("lightship_vcg", "Lightship's VCG", "m",
      help="The height of the lightship's centre of gravity above the keel, with vcg_margin."),
    Q("ballast_capacity", "Ballast capacity", "t", decimals=0,
      help="The pontoons' volume times ballast_capacity_factor."),
    Q("deck_area", "Deck area", "m²", decimals=0,
      help="The rectangle over the columns with its overhang, less the moonpool."),
    Q("deck_height", "Deck's underside", "m", help="Its height above the keel."),
    Q("centre_column_diameter", "Centre column diameter", "m", help="As typed, or as Design has sized it."),
    Q("line_length", "Line length", "m", decimals=0,
      help="Of each line that line_count lays: as typed, as it follows from the depth, or as Design has sized it."),
    Q("pretension", "Pretension", "kN", decimals=0,
      help="Of each line that line_count lays: as typed, as it follows from the breaking load, or as Design has sized "
           "it."),
    Q("steel_factor_fitted", "Steel factor, fitted", decimals=3,
      help="The steel_factor at which the computed hull weighs hull_weight_known. Empty without that input."),
)
_IN_THE_WORST_SEA = "The figure is its most probable maximum, at the worst heading and sea."
_ARM_MOMENT = Q("arm_moment", "Wave moment in an arm", "kN·m/m", decimals=0,
                help="The moment that bends a radial pontoon up and down, at its inner end.")
WAVE_LOADS = tuple(
    replace(q, unit=q.unit.removesuffix("/m"), help=f"{q.help} {_IN_THE_WORST_SEA}")
    for q in (*SECTION_LOADS, _ARM_MOMENT)
)
CHECK_COLUMNS = (
    *(Q(name, name.title(), kind="text") for name in ("condition", "check", "name", "label")),
    Q("value", "Value", decimals=3), Q("sense", "Sense", kind="text"),
    Q("limit", "Limit", decimals=3), Q("margin", "Margin", decimals=3),
    *(Q(name, name.title(), kind="text") for name in ("unit", "status", "case")),
)
# fmt: on
