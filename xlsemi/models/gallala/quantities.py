"""The quantities and limits of Gallala's model. The defaults are his Table 2 and his optimum."""

from dataclasses import replace

from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.model import ENDS, Requirement
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import choice, grouped
from xlsemi.models.helps import GRAVITY_HELP, PONTOON_RATIO_HELP, WATER_DENSITY_HELP

ON_COLUMNS = ("survival", "operational")
CONDITIONS = ("transit", *ON_COLUMNS)


def _variable(name: str, symbol: str, default: float, least: float, greatest: float, help: str = "") -> tuple[Q, ...]:
    label = name.replace("_", " ").capitalize()
    variable = Q(name, label, "m", default, 0.1, 500, symbol, help, decimals=4)
    return variable, *variable.bounds(least, greatest)


def _density(part: str, symbol: str) -> Q:
    help = f"The weight of steel and outfit in each cubic metre that the {part}s enclose."
    label = f"{part.capitalize()} density"
    return Q(f"{part}_density", label, "t/m³", 0.27, 0.01, 8, symbol, help, studied=(0.25, 0.29), decimals=3)


def _rate(part: str) -> Q:
    help = (
        f"What the {part}s cost as built, for the hull cost and the goal cost. "
        "The default is from Amundsen's thesis. Any currency serves if all rates use it."
    )
    return Q(f"{part}_rate", f"{part.capitalize()} rate", "kNOK/t", 150.0, 0.001, 1e6, help=help, decimals=1)


def _corrected(quantity: Q) -> Q:
    help = f"As {quantity.name}, but with only the part of the braces that is under water counted as buoyant."
    return replace(quantity, name=f"{quantity.name}_corrected", label=f"{quantity.label}, corrected", help=help)


# fmt: off
_DIMENSIONS = (
    *grouped("Pontoons",
        *_variable("pontoon_length", "lp", 87.0, 87.0, 115.0,
                   help="From end to end, fore and aft. The two pontoons are equal boxes."),
        *_variable("pontoon_height", "hp", 8.0423, 8.0, 13.0, help="From the keel to the top of a pontoon."),
        *_variable("pontoon_breadth", "bp", 12.0635, 6.0, 16.0, help="Across one pontoon, from side to side."),
    ),
    *grouped("Columns",
        *_variable("column_length", "lc", 9.1053, 7.0, 20.0,
                   help="The side of a column's section that runs along the pontoon."),
        *_variable("column_height", "hc", 27.9577, 10.0, 30.0,
                   help="From the top of the pontoon to the deck's underside."),
        *_variable("column_breadth", "bc", 9.9153, 7.0, 20.0,
                   help="The side of a column's section that runs across the pontoon. "
                        "For a circular column, its diameter."),
    ),
    *grouped("Distance",
        *_variable("pontoon_spacing", "dp", 73.9653, 40.0, 85.0,
                   help="Across the rig, between the centre lines of the two pontoons."),
        *_variable("column_spacing", "dc", 74.0, 40.0, 74.0,
                   "Along a pontoon, between the centres of its end columns."),
    ),
)
VARIABLES = tuple(quantity.name for quantity in _DIMENSIONS if quantity.symbol)

INPUTS = (
    *_DIMENSIONS,
    Q("extra_deck_load", "Extra deck load", "t", 0.0, -2e5, 2e5, group="Deck", decimals=1,
      help="Added to the survival and operational deck loads. Optimize finds it for the goal deck_load, "
           "and sets it to 0 for the other goals."),
    *grouped("By condition",
        *Q("draft", "Draft", "m", None, 0.1, 200, "F",
           help="From the keel to still water, with the pontoons submerged. "
                "Ballast makes up the weight to float there.")
            .by_condition(survival=17.0, operational=22.0),
        *Q("deck_load", "Variable deck load", "t", None, 0, 2e5, "VDL", decimals=0,
           help="Stores, pipe, mud and other loads on deck that change with the condition. "
                "They act at deck_load_vcg, and are not part of the topside weight.")
            .by_condition(transit=1500.0, survival=4000.0, operational=4000.0),
        *Q("free_surface", "Free-surface loss of GM", "m", 0.5, 0, 50, "O",
           help="An allowance for slack tanks. "
                "It is taken off both the transverse and the longitudinal GM.").in_each(CONDITIONS),
        *Q("gm_t_min", "GM transverse, minimum", "m", 1.5, 0, 900,
           help="The least metacentric height in roll in this condition, after the free-surface "
                "loss.").in_each(CONDITIONS),
        *Q("gm_t_max", "GM transverse, maximum", "m", 4.0, 0, 900,
           help="The greatest metacentric height in roll that Optimize may give the rig. "
                "It keeps the roll period long. Check and Design do not use it.").in_each(ON_COLUMNS),
        *Q("gm_l_min", "GM longitudinal, minimum", "m", 1.5, 0, 900,
           help="The least metacentric height in pitch in this condition, after the free-surface "
                "loss.").in_each(CONDITIONS),
        *Q("gm_l_max", "GM longitudinal, maximum", "m", 4.0, 0, 900,
           help="The greatest metacentric height in pitch that Optimize may give the rig. "
                "It keeps the pitch period long. Check and Design do not use it.").in_each(ON_COLUMNS),
        *Q("heave_period_min", "Heave period, minimum", "s", None, 0, 200,
           help="The shortest natural period allowed, to keep heave resonance above the periods of the waves. "
                "By default Check holds roll and pitch to it too. 0 for no limit.")
            .by_condition(transit=0.0, survival=19.0, operational=20.0),
        *Q("air_gap_min", "Air gap, minimum", "m", None, 0, 200,
           help="The least height of the deck's underside above still water. "
                "Waves and motions play no part in this limit.")
            .by_condition(survival=19.0, operational=14.0),
    ),
    *grouped("Topside",
        Q("topside_weight", "Topside weight", "t", 7000.0, 0, 2e5, "W", studied=(5500, 8500), decimals=0,
          help="Deck structure and equipment, without the variable deck load. "
               "If steel_from is structure, leave out the deck box too."),
        Q("topside_vcg", "Topside VCG", "m", 10.0, -50, 200, studied=(8, 12),
          help="The height of the topside's centre of gravity above the deck's underside, at the column tops."),
        Q("deck_load_vcg", "Deck load VCG", "m", 6.0, -50, 200,
          help="The height of the variable deck load's centre of gravity above the deck's underside."),
        Q("deck_area_min", "Deck area, minimum", "m²", 4000.0, 0, 1e6, decimals=0,
          help="The least plan area that the deck must have. "
               "The deck reaches to the outer faces of the columns, and past them by any overhang."),
    ),
    *grouped("Steel",
        _density("pontoon", "Vp"), _density("column", "Vc"), _density("brace", "Vb"),
        Q("brace_fraction", "Brace fraction", "-", 0.1, 0, 0.9, "J",
          help="The braces' share of the whole hull weight: 0.1 is a tenth. "
               "It stands in for braces whose shape is not given."),
        Q("brace_start", "Brace start", "m", 1.0, 0, 200, "Q",
          help="The height above the top of the pontoons at which the braces begin. "
               "Their weight is spread from there up to the deck."),
        choice("brace_buoyancy", "Brace buoyancy", "published", "submerged",
               help="published counts the braces as buoyant over the whole draft, as Gallala's thesis does, which "
                    "overstates GM. submerged counts only the part that is under water."),
    ),
    *grouped("Shape",
        Q("columns_per_side", "Columns a side", "-", 2, 2, 4, kind="integer", decimals=0,
          help="How many stand on each pontoon, evenly spaced between the end columns. Gallala's thesis has 2."),
        choice("column_shape", "Column shape", "rectangular", "circular",
               help="The section of the columns. "
                    "If circular, column_breadth is the diameter, and column_length has no effect."),
        Q("transit_freeboard", "Transit freeboard", "m", 0.33, 0, 50, "K",
          help="The height of the pontoons' top above the water in transit, which sets the transit draft. "
               "If draft_transit is given, the waterline must be at least this far from the pontoons' top."),
        Q("ballast_capacity_factor", "Ballast capacity factor", "t/m³", 0.5, 0, 8, "Z",
          help="The most ballast that each cubic metre of pontoon can take. "
               "1.025 would be pontoons that are all ballast tanks, full of sea water."),
        *Q("pontoon_ratio", "Pontoon breadth/height", "-", None, 0.01, 100).bounds(1.5, 2.5, PONTOON_RATIO_HELP),
        Q("column_breadth_factor", "Column breadth factor", "-", 0.9, 0.01, 10, "U",
          help="The greatest column breadth, as a share of the pontoon's breadth. "
               "At 1 the columns may be flush with the pontoon's sides."),
        Q("column_spacing_factor", "Column spacing factor", "-", 0.95, 0.01, 1, "Y",
          help="The greatest column spacing, as a share of pontoon length less column length. "
               "At 1 the end columns may be flush with the pontoon's ends."),
    ),
    *grouped("Water",
        Q("water_density", "Water density", "t/m³", 1.025, 0.5, 2, "ρ", decimals=3, help=WATER_DENSITY_HELP),
        Q("gravity", "Gravity", "m/s²", 9.81, 1, 30, "g", help=GRAVITY_HELP),
        choice("added_mass_from", "Added mass from", "coefficient", "ratio",
               help="coefficient uses added_mass_coefficient as typed. ratio takes the coefficient of a long box with "
                    "the pontoon's breadth/height ratio, so that it follows the hull."),
        Q("added_mass_coefficient", "Added mass coefficient", "-", 1.1, 0, 10, "C", studied=(0.9, 1.3),
          help="A pontoon's added mass in heave, over the mass of water in a cylinder as long and as wide as the "
               "pontoon. A greater one lengthens the heave period."),
    ),
    *grouped("Storm, for Verify and the extra limit heave_mpm_max",
        Q("hs", "Significant wave height", "m", 12.0, 0.01, 40, in_basis=True,
          help="The mean height of the highest third of the waves, in the storm for Verify and for the storm heave. "
               "It moves the optimum only if you add the limit heave_mpm_max."),
        Q("tp", "Peak period", "s", 15.0, 7, 25, in_basis=True,
          help="The wave period with the most energy, in the storm for Verify and for the storm heave. "
               "It moves the optimum only if you add the limit heave_mpm_max."),
        Q("heave_correction", "Heave correction", "-", 1.0, 0.1, 10, decimals=3,
          help="A factor on the quick estimate of storm heave, to bring it to the panel method's. "
               "Re-size, on the Verify sheet, sets it. 1 for no correction."),
    ),
    *grouped("Goal",
        choice("goal", "Goal", "weight", "cost", "deck_load", "deck_area",
               help="What Optimize seeks: the least hull weight or cost, or the greatest deck load or deck area. "
                    "For the last two, cap the weight with the extra limit hull_weight_max."),
        Q("spacing_penalty", "Spacing penalty", "t/m", 0.1, 0, 900, "X",
          help="A weight that is added to the objective for each metre between the pontoons, so that the narrower of "
               "two equal hulls wins. It is not part of the hull weight."),
        _rate("pontoon"), _rate("column"), _rate("brace"),
    ),
)

_GM_T = Q("gm_t", "GM transverse", "m", decimals=3, help="The metacentric height, after the free-surface loss.")
_GM_L = replace(_GM_T, name="gm_l", label="GM longitudinal")
_VOLUME = Q("volume", "Displaced volume", "m³", decimals=1)
_BRACE_VOLUME = Q("brace_volume", "Buoyant brace volume", "m³", decimals=1,
                  help="The volume of the braces that counts as displacing water: see brace_buoyancy.")
_KB = Q("kb", "KB", "m", help="The height of the centre of buoyancy above the keel.")
_KG = Q("kg", "KG", "m", help="The height of the centre of gravity above the keel, with ballast and deck load.")

OUTPUTS = (
    *grouped("Objective",
        Q("hull_weight", "Hull weight", "t", help="Pontoons, columns and braces, without topside or ballast."),
        Q("objective", "Objective", "t", help="Hull weight plus the spacing penalty, for the goal weight. "
                                              "For another goal it is that quantity, in its unit."),
        Q("hull_cost", "Hull cost", "kNOK", decimals=0, help="The weight of each part times its rate."),
        Q("deck_area", "Deck area", "m²", decimals=0, help="The rectangle over the outer faces of the columns."),
        Q("deck_load_capacity", "Deck load with the extra", "t", decimals=0,
          help="The operational deck load plus extra_deck_load."),
    ),
    *grouped("By condition",
        *Q("draft", "Draft", "m", help="The pontoon height less transit_freeboard.").in_each(("transit",)),
        *Q("air_gap", "Air gap", "m", help="From still water to the deck's underside.").in_each(CONDITIONS),
        *_BRACE_VOLUME.in_each(ON_COLUMNS),
        *_VOLUME.in_each(CONDITIONS),
        *Q("displacement", "Displacement", "t").in_each(CONDITIONS),
        *Q("ballast", "Ballast", "t",
           help="What the pontoons must hold to float at the draft. "
                "If negative, the rig is too heavy.").in_each(CONDITIONS),
        *Q("waterplane_area", "Waterplane area", "m²", decimals=1).in_each(CONDITIONS),
        *Q("inertia_t", "Waterplane inertia, transverse", "m⁴", decimals=0,
           help="The second moment of the waterplane about the fore-and-aft centre line.").in_each(CONDITIONS),
        *Q("inertia_l", "Waterplane inertia, longitudinal", "m⁴", decimals=0,
           help="The second moment of the waterplane about the axis across the rig.").in_each(CONDITIONS),
        *_KB.in_each(CONDITIONS),
        *Q("bm_t", "BM transverse", "m").in_each(CONDITIONS),
        *Q("bm_l", "BM longitudinal", "m").in_each(CONDITIONS),
        *_KG.in_each(CONDITIONS),
        *_GM_T.in_each(CONDITIONS),
        *_GM_L.in_each(CONDITIONS),
        *Q("heave_period", "Heave period", "s",
           help="The undamped natural period, with the pontoons' added mass.").in_each(CONDITIONS),
    ),
    *grouped("Corrected: only the wet part of the braces is buoyant", *(
        each
        for q in (_GM_T, _GM_L, _BRACE_VOLUME, _VOLUME, _KB, _KG)
        for each in _corrected(q).in_each(ON_COLUMNS)
    )),
    *grouped("In every condition",
        Q("pontoon_weight", "Pontoon weight", "t", symbol="wp"),
        Q("column_weight", "Column weight", "t", symbol="wc"),
        Q("brace_weight", "Brace weight", "t", symbol="wb"),
        Q("pontoon_volume", "Volume of both pontoons", "m³", decimals=1),
        Q("column_length_used", "Column length, as used", "m",
          help="column_length, or the diameter of a circular column."),
        Q("column_area", "Section of all columns", "m²", decimals=1),
        Q("deck_height", "Deck height", "m", help="Of the deck's underside, above the keel."),
        Q("lightship_moment", "Moment of hull and topside", "t·m", decimals=0,
          help="Their weights times the heights of their centres above the keel."),
        Q("added_mass_coefficient_used", "Added mass coefficient, as used", decimals=3,
          help="As typed, or from the pontoon's section: see added_mass_from."),
        Q("added_mass", "Added mass in heave", "t", symbol="A", decimals=0),
        Q("ballast_capacity", "Ballast capacity", "t", help="The pontoons' volume times ballast_capacity_factor."),
        Q("pontoon_ratio", "Pontoon breadth/height", decimals=3),
        Q("column_breadth_limit", "Greatest column breadth", "m",
          help="What column_breadth_factor allows on this pontoon."),
        Q("column_spacing_limit", "Greatest column spacing", "m",
          help="What column_spacing_factor allows on this pontoon."),
        Q("column_spacing_least", "Least column spacing", "m",
          help="The spacing at which the columns on one pontoon would touch."),
    ),
)

STORM_HEAVE = Q("heave_mpm", "Storm heave", "m",
                help="The most probable greatest amplitude in 3 hours at survival draft, in head or beam seas. "
                     "It is a quick estimate, by the strip method.")

SENT_CONDITION = choice("send_condition", "Condition", "survival", "operational", "transit")

_NAMES = {quantity.name for quantity in INPUTS}
_TITLES = {quantity.name: quantity.title for quantity in OUTPUTS}
LIMITS = (
    *(
        Limit(name, _TITLES[f"{stem}_{condition}"], f"{stem}_{condition}", sense, name)
        for stem in ("gm_t", "gm_l", "heave_period", "air_gap")
        for condition in CONDITIONS
        for end, sense in ENDS.items()
        if (name := f"{stem}_{end}_{condition}") in _NAMES
    ),
    *(
        limit
        for c in CONDITIONS
        for limit in (
            Limit(f"ballast_min_{c}", f"Ballast, {c}", f"ballast_{c}", ">=", 0.0),  # (46)
            Limit(f"ballast_max_{c}", f"Ballast, {c}", f"ballast_{c}", "<=", "ballast_capacity",  # (47)
                  moved_by="ballast_capacity_factor"),
        )
    ),
    Limit("deck_area_min", "Deck area", "deck_area", ">=", "deck_area_min"),
    Limit("pontoon_ratio_min", "Pontoon breadth/height", "pontoon_ratio", ">=", "pontoon_ratio_min"),
    Limit("pontoon_ratio_max", "Pontoon breadth/height", "pontoon_ratio", "<=", "pontoon_ratio_max"),
    Limit("column_breadth_factor", "Column breadth on pontoon", "column_breadth", "<=",
          "column_breadth_limit"),
    Limit("column_spacing_factor", "Column spacing on pontoon", "column_spacing", "<=",
          "column_spacing_limit"),
    Limit("columns_apart", "Columns clear of each other", "column_spacing", ">=", "column_spacing_least"),
)

REQUIREMENTS = (
    *(
        requirement
        for c in ON_COLUMNS
        for requirement in (
            Requirement(f"draft_{c}", ">", ("pontoon_height",), "the pontoons are dry"),
            Requirement(f"draft_{c}", "<", ("pontoon_height", "column_height"), "the deck is wet"),
        )
    ),
    Requirement("transit_freeboard", "<", ("pontoon_height",), "the rig has no transit draft"),
    Requirement("brace_start", "<", ("column_height",), "the braces start above the deck"),
    Requirement("pontoon_spacing", ">=", ("pontoon_breadth",), "the pontoons overlap"),
    Requirement("column_spacing", ">=", ("column_length",), "the columns overlap"),
)
# fmt: on
