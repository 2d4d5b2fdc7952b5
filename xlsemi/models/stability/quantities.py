"""The inputs and outputs of the model `stability`."""

from dataclasses import replace

from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import choice, grouped, option, table
from xlsemi.models.hull.quantities import HYDROSTATIC_OUTPUTS, NAME, place, size
from xlsemi.models.stability.named_limits import LIMIT_SET


def _angle(name: str, label: str, default: float | None = None, help: str = "") -> Q:
    return Q(name, label, "deg", default, 0, 90, help=help, decimals=1)


# fmt: off
HEIGHT_BANDS = (
    (0.0, 1.0), (15.3, 1.1), (30.5, 1.2), (46.0, 1.3), (61.0, 1.37), (76.0, 1.43), (91.5, 1.48), (106.5, 1.52),
    (122.0, 1.56), (137.0, 1.6), (152.5, 1.63), (167.5, 1.67), (183.0, 1.7), (198.0, 1.72), (213.5, 1.75),
    (228.5, 1.77), (244.0, 1.8),
)
_INPUTS = (
    *grouped("Curve",
        Q("heel_axis", "Heel axis", "deg", 0.0, -360, 360, decimals=1,
          help="The axis about which the drawn curve heels, as an angle in plan from x toward y. "
               "At 0 the side of negative y goes down. The limits are checked about every axis."),
        Q("heels", "Heels", "deg", tuple(map(float, range(61))), -90, 90, kind="list", most=181,
          help="The angles at which the righting curve is listed and drawn, as a list or as first:last:step. "
               "The limits are checked at every degree up to 90, whatever is typed here."),
        Q("drafts", "Drafts for allowed KG", "m", None, 0.01, 1000, kind="list", most=30, optional=True,
          help="The drafts at which the table of allowed KG is computed, as a list or as first:last:step. "
               "If empty, they are spread over the height of the columns."),
        choice("level_with_ballast", "Level with ballast", "yes", "no",
               help="yes: ballast is taken to bring the hull upright if its centre of gravity is off centre. "
                    "no: the hull lists, and the limits are judged from that list."),
    ),
    *grouped("Wind",
        Q("wind_speed", "Wind speed", "m/s", 51.5, 1, 150, decimals=1,
          help="The steady wind that heels the hull, before the height coefficients. "
               "Usual figures are 51.5 (100 knots) in a storm and 36 (70 knots) in operation."),
        Q("wind_moment_given", "Wind moment, given", "kN·m", None, 0.001, 1e9, optional=True, decimals=0,
          help="A heeling moment, as from a wind-tunnel test, that holds at every heel and about every axis. "
               "If empty, the moment is computed from the hull and the table windage."),
        Q("air_density", "Air density", "kg/m³", 1.222, 0.5, 2, decimals=3,
          help="The wind's force and heeling moment are in proportion to it."),
        Q("shape_coefficient_flat", "Cs of flat members", "-", 1.0, 0, 5,
          help="The shape (drag) coefficient by which the wind pressure is multiplied on the hull's flat-sided parts "
               "above water. Blocks on deck have their own, in the table windage."),
        Q("shape_coefficient_round", "Cs of cylinders", "-", 0.5, 0, 5,
          help="The shape (drag) coefficient by which the wind pressure is multiplied on circular columns and braces "
               "above water."),
    ),
    *grouped("Turbine",
        Q("thrust", "Thrust of a turbine", "kN", 0.0, 0, 1e5, decimals=0,
          help="The greatest steady force on a wind turbine's rotor, along the wind at hub height. "
               "Check and Design apply it in the operational condition only. 0 for no turbine."),
        Q("thrust_height", "Hub height", "m", None, 0, 500, optional=True, decimals=1,
          help="The height above still water at which a turbine's thrust acts. "
               "It must be given with a thrust or a turbine's masses, and may otherwise be empty."),
    ),
    *grouped("Limits",
        LIMIT_SET,
        Q("gm_min", "GM, minimum", "m", 1.0, 0, 900,
          help="The least intact metacentric height about the weakest axis, after the free-surface loss."),
        Q("area_ratio_min", "Area ratio, minimum", "-", 1.3, 1, 100,
          help="The least area under the righting curve over that under the wind's heeling curve, about any axis. The "
               "areas end at downflooding, or at the second intercept if that comes first and limit_set is not modu."),
        _angle("first_intercept_max", "First intercept, maximum", 90.0,
               help="The greatest steady heel in the wind, which is where the righting curve first crosses the heeling "
                    "curve. 90 asks only that the hull finds such a balance."),
        _angle("second_intercept_min", "Second intercept, minimum", 0.0,
               help="The least heel at which the righting curve may fall back under the wind's heeling curve. "
                    "0 asks only that the curves cross."),
        _angle("downflooding_angle_min", "Downflooding angle, minimum", 0.0,
               help="The least heel, about any axis, at which an unprotected opening may reach the water. "
                    "0 for no limit."),
    ),
    table("windage", "Windage on deck", 12,
          NAME,
          size("length", "Length", optional=True, help="The block's side along x. If empty, the deck's length."),
          size("breadth", "Breadth", optional=True, help="The block's side along y. If empty, the deck's breadth."),
          size("height", "Height", help="From the block's base to its top."),
          Q("base", "Base", "m", 0.0, -100, 500, help="The height of the block's base above the deck's underside."),
          Q("cs", "Cs", "-", 1.0, 0, 5,
            help="The shape coefficient on the wind pressure: 1.0 for flat sides, 1.1 for clustered deckhouses and "
                 "1.25 for a derrick."),
          place("x", 0.0, help="From the middle of the deck to the middle of the block, along x."),
          place("y", 0.0, help="From the middle of the deck to the middle of the block, along y."),
          Q("solidity", "Solidity", "-", 1.0, 0.01, 1,
            help="The share of the block's outline that catches wind: 1 for a closed block, and less for a lattice."),
          default=(("Deck", None, None, 8.0, 0.0, 1.0, 0.0, 0.0),
                   ("Deckhouses", 40.0, 40.0, 8.0, 8.0, 1.1, 0.0, 0.0),
                   ("Derrick", 6.0, 6.0, 45.0, 16.0, 1.25, 0.0, 0.0)),
          help="Blocks that catch wind, with their base above the deck's underside. An empty length or breadth is the "
               "deck's. Cs: flat 1.0, clustered deckhouses 1.1, derrick 1.25. A lattice's solidity is under 1."),
    table("openings", "Openings", 500,
          NAME,
          *(place(axis, help=f"Along {axis}: in metres from the middle of the hull, or as a share of half the deck's "
                             f"{side}. See the column xy_as.")
            for axis, side in (("x", "length"), ("y", "breadth"))),
          place("z", help="The height of the opening's lower edge above the level that z_from names."),
          option("z_from", "z from", "keel", "deck_top", "deck_underside",
                 help="The level from which z is measured: the keel, the top of the deck box or the deck's underside. "
                      "If empty, the keel."),
          option("xy_as", "x, y as", "metres", "deck_share",
                 help="With deck_share, x and y run from −1 to 1 between the deck's edges, so the opening moves with a "
                      "re-sized deck. If empty, metres."),
          option("weathertight", "Weathertight", "no", "yes",
                 help="yes: the opening can be closed, and need only stay above water at the steady heel. "
                      "no or empty: it is unprotected, and sets the downflooding angle."),
          help="Vents and other points where water would get in. A weathertight one need only be dry in the steady "
               "wind. Until an unprotected one is listed, the hull's top edge counts as one.",
          shown=40),
    table("height_coefficients", "Height coefficients", 17,
          Q("height", "From height", "m", None, 0, 1000, decimals=1,
            help="The height above still water from which this row's coefficient holds, up to that of the next row."),
          Q("ch", "Ch", "-", None, 0.1, 5, help="The factor on the wind pressure in this band of height."),
          default=HEIGHT_BANDS,
          help="Factors on the wind pressure. Each holds from its height above the water up to the next row's."),
)
_OF_ONE_CURVE = ("heel_axis", "heels", "drafts", "level_with_ballast", "wind_speed", "wind_moment_given")
INPUTS = tuple(replace(quantity, in_basis=quantity.name not in _OF_ONE_CURVE) for quantity in _INPUTS)
WIND_INPUTS = tuple(q for q in INPUTS if q.in_basis and q.group != "Limits")

_RATIO = Q("area_ratio", "Area ratio",
           help="The area under the righting curve over that under the wind's, to downflooding or the second "
                "intercept.")
_ON_ONE_AXIS = (
    _RATIO,
    _angle("first_intercept", "First intercept",
           help="The steady heel, at which righting and wind balance. Empty if they never do."),
    _angle("second_intercept", "Second intercept",
           help="The heel at which the righting curve falls back under the wind's. "
                "90 if it lies beyond that, and empty if no trim balances the hull so far."),
    _angle("downflooding_angle", "Downflooding angle",
           help="The heel at which the first unprotected opening reaches the water."),
)
OUTPUTS = (
    *grouped("Upright", *HYDROSTATIC_OUTPUTS,
        _angle("loll_angle", "Angle of loll",
               help="The heel at rest of a hull with a negative GM, and otherwise 0. Empty if the hull turns over."),
        _angle("list_angle", "List", help="The inclination at rest, with no wind. Empty if it turns over."),
    ),
    *grouped("About the heel axis", *_ON_ONE_AXIS,
        Q("wind_moment", "Wind moment, upright", "kN·m", decimals=0,
          help="The heeling moment about heel_axis with no heel, with that of any turbine's thrust."),
    ),
    *grouped("Worst of all axes",
        Q("worst_axis", "Worst axis", "deg", decimals=1,
          help="The heel axis with the least area ratio, from x toward y."),
        *(Q(f"{q.name}_worst", f"{q.label}, worst", q.unit, decimals=q.decimals,
            help=f"As {q.name}, but about the axis that is worst for it.") for q in _ON_ONE_AXIS),
        Q("gm_worst", "GM, worst", "m", decimals=3, help="About the weakest axis, after the free-surface loss."),
        Q("gz_least", "Least GZ to second intercept", "m", decimals=3,
          help="The least righting lever from rest to the second intercept. It must not be negative."),
        Q("weathertight_freeboard", "Weathertight openings above water", "m",
          help="The height of the lowest one at the steady heel in wind. Empty if there are none."),
        Q("kg_max", "Greatest allowed KG, intact", "m",
          help="The highest centre of gravity that meets every intact limit at this draft. Empty if none does. "
               "The rig's verdict has the lesser of this and the damaged one."),
    ),
)

GM = Limit("gm_min", "GM", "gm_worst", ">=", "gm_min", unit="m", verdict_label="GM about the weakest axis")
AREA_RATIO = Limit("area_ratio_min", "Area ratio", "area_ratio_worst", ">=", "area_ratio_min", unit="-")
FIRST_INTERCEPT = Limit("first_intercept_max", "First intercept", "first_intercept_worst", "<=", "first_intercept_max",
                        unit="deg", must_exist=True)
SECOND_INTERCEPT = Limit("second_intercept_min", "Second intercept", "second_intercept_worst", ">=",
                         "second_intercept_min", unit="deg", must_exist=True)
DOWNFLOODING = Limit("downflooding_angle_min", "Downflooding angle", "downflooding_angle_worst", ">=",
                     "downflooding_angle_min", unit="deg", must_exist=True)
POSITIVE_RIGHTING = Limit("positive_righting", "Righting lever to second intercept", "gz_least", ">=", 0.0,
                          unit="m", is_yes_or_no=True, verdict_label="Least righting lever")
WEATHERTIGHT_DRY = Limit("weathertight_dry", "Weathertight openings above water", "weathertight_freeboard", ">=", 0.0,
                         unit="m", may_not_apply=True)
# fmt: on
LIMITS = (GM, AREA_RATIO, FIRST_INTERCEPT, SECOND_INTERCEPT, DOWNFLOODING, POSITIVE_RIGHTING, WEATHERTIGHT_DRY)


TABLES = {
    "gz": (
        _angle("heel", "Heel"),
        Q("gz", "GZ", "m", decimals=3),
        Q("wind_lever", "Wind lever", "m", decimals=3),
        _angle("trim", "Trim"),
    ),
    "axes": (_angle("axis", "Axis"), *_ON_ONE_AXIS),
    "allowed_kg": (
        Q("draft", "Draft", "m"),
        Q("kg_max", "Allowed KG", "m"),
        Q("kg_for_gm", "By GM alone", "m", help="The greatest KG if gm_min were the only limit."),
    ),
}
EXAMPLE_WINDAGE = next(quantity.default for quantity in INPUTS if quantity.name == "windage")
