"""The inputs and outputs of the model `mooring`. The lines and the weather are typed on the Basis."""

from dataclasses import replace

from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import choice, grouped, in_basis, option, table
from xlsemi.models.hull.quantities import place

MOST_LINES, MOST_HEADINGS, CURVE_POINTS, PROFILE_POINTS = 32, 24, 41, 61
MOST_SEGMENTS = 60


def _optional(name: str, label: str, unit: str, low: float, high: float, help: str = "", decimals: int = 2) -> Q:
    return Q(name, label, unit, None, low, high, optional=True, help=help, decimals=decimals)


# fmt: off
_PRETENSION = _optional("pretension", "Pretension", "kN", 0.001, 1e6, decimals=0)
_MAKEUP = Q("makeup", "Make-up", kind="text", optional=True)
_HEADING = Q("heading", "Heading", "deg", None, -360, 360, decimals=1)
LINE_DIAMETER = Q("line_diameter", "Chain diameter", "m", 0.1, 0.02, 0.25, decimals=4,
                  help="Of R4 studless chain, if there are no segments. Past 500 m of water, most of the line is "
                       "polyester that is as strong.")
LINE_INPUTS = in_basis(
    *grouped("Mooring",
        Q("line_count", "Lines in a spread", "-", 0, 0, MOST_LINES, kind="integer", decimals=0,
          is_blank_on_new_sheet=True,
          help="Shared among the hull's corners, if the table lines is empty. "
               "While its cell is empty the rig has none, and the Mooring sheet tries 12."),
        replace(_PRETENSION, help="At the fairlead, at rest, of a spread. If empty, 15 % of the breaking load."),
        Q("line_fan", "Angle between lines", "deg", 5.0, 0, 45, help="At one corner of a spread.", decimals=1),
        _optional("fairlead_height", "Fairleads' height", "m", 0, 500, "Above the keel. If empty, the pontoons' top."),
        LINE_DIAMETER,
        _optional("line_length", "Line length", "m", 1, 50_000, "If there are no segments. If empty, by the depth.", 0),
        Q("corrosion", "Corrosion allowance", "m", 0.0, 0, 0.1, decimals=4,
          help="Off a chain's diameter, for its breaking load. Its weight and stiffness stay as new."),
        choice("line_dynamics", "Line dynamics", "no", "yes",
               help="yes: tensions include the lines' inertia and drag, and are held to the dynamic safety factors."),
    ),
    table("lines", "Mooring lines", MOST_LINES,
          Q("name", "Name", kind="text", optional=True),
          *(replace(place(f"fairlead_{axis}"), label=f"Fairlead {axis}", optional=axis == "z") for axis in "xyz"),
          _HEADING, _optional("span", "Span", "m", 0.01, 50_000), _PRETENSION,
          _MAKEUP, _optional("length", "Length", "m", 1, 50_000, decimals=1),
          *(_optional(f"anchor_{axis}", f"Anchor {axis}", "m", -60_000, 60_000, decimals=1) for axis in "xy"),
          _optional("anchor_depth", "Anchor depth", "m", 1, 12_000, decimals=1),
          _optional("fairlead_depth", "Fairlead depth", "m", -200, 200),
          help="A fairlead is on the hull, with z above the keel, or else a depth at the operational draft. "
               "Give the heading to the anchor with the span in plan or the pretension; or give the anchor's x and y. "
               "A make-up names rows of the segments. A length cuts or lets out the longest of them."),
    table("segments", "Segments of the lines", MOST_SEGMENTS,
          Q("length", "Length", "m", None, 0.01, 50_000, decimals=1),
          _optional("wet_weight", "Wet weight", "kN/m", 1e-4, 1000, decimals=3),
          _optional("stiffness", "Stiffness", "kN", 1, 1e12, decimals=0),
          _optional("breaking_load", "Breaking load", "kN", 1, 1e7, decimals=0),
          option("material", "Material", "other", "chain", "polyester", "wire", "nylon"),
          _optional("diameter", "Diameter", "m", 0.005, 0.5, decimals=3),
          _MAKEUP,
          _optional("clump_weight", "Clump weight", "kN", 0, 1e5, decimals=0),
          _optional("buoyancy", "Buoyancy", "kN", 0, 1e5, decimals=0),
          _optional("storm_stiffness", "Storm stiffness", "kN", 1, 1e12, decimals=0),
          _optional("dry_mass", "Dry mass", "t/m", 1e-5, 100, decimals=3),
          _optional("drag", "Drag", "-", 0, 10), _optional("axial_drag", "Axial drag", "-", 0, 10),
          _optional("added_mass", "Added mass", "-", 0, 10),
          _optional("axial_added_mass", "Axial added mass", "-", 0, 10),
          help="From the fairlead down, for each make-up. The stiffness is EA. A material and a diameter fill in what "
               "is left empty. A clump's weight in water, or a buoy's net lift, acts at the segment's lower end. "
               "The last six columns are for line dynamics, with coefficients as MoorDyn has them."),
)
WEATHER_INPUTS = in_basis(*grouped("Current and slow drift",
    Q("current_speed", "Current speed (assumed)", "m/s", 1.0, 0, 10, help="Over the whole draft."),
    Q("current_drag", "Drag coefficient in current", "-", 1.0, 0, 5, help="On the projected wet area, unshielded."),
    Q("slow_damping", "Damping of slow drift (assumed)", "-", 0.1, 0.005, 1,
      help="As a share of critical. With viscous drift, that of current and wind counts where it is more."),
    choice("viscous_drift", "Viscous drift", "no", "yes",
           help="yes: the drift force has the drag on the columns, and current and wind damp the slow drift."),
    *(Q(f"{name}_angle", f"{name.title()}, from the waves", "deg", 0.0, -180, 180, decimals=1,
        help=f"The heading of the {name} less that of the waves, anticlockwise. The waves come from all round.")
      for name in ("wind", "current")),
))
LIMIT_INPUTS = in_basis(*grouped("Mooring limits",
    Q("safety_factor_min", "Safety factor, minimum", "-", 2.0, 0, 100,
      help="Breaking load over the peak tension, without line dynamics."),
    Q("safety_factor_broken_min", "The same with a line broken", "-", 1.43, 0, 100,
      help="0 if the mooring need not survive that, with line dynamics or without."),
    Q("safety_factor_dynamic_min", "Dynamic safety factor, minimum", "-", 1.67, 0, 100,
      help="With line dynamics it takes the place of safety_factor_min."),
    Q("safety_factor_dynamic_broken_min", "Dynamic, with a line broken", "-", 1.25, 0, 100,
      help="0 if the mooring need not survive that."),
    _optional("offset_peak_max", "Peak offset, maximum", "m", 0, 5000, "With all lines whole. Empty for no limit."),
    _optional("offset_broken_max", "Peak offset with a line broken", "m", 0, 50_000, "Empty for no limit."),
    _optional("anchor_uplift_max", "Anchor uplift, maximum", "kN", 0, 1e6, "Empty for none; 0 for drag anchors.", 0),
))
INPUTS = (
    *grouped("Loads",
        replace(option("weather", "Weather", "yes", "no"), optional=False, help="no: no wind, current or waves."),
        Q("wind_speed", "Wind speed", "m/s", 51.5, 0, 150, decimals=1),
        Q("headings", "Headings", "deg", None, -360, 360, kind="list", most=MOST_HEADINGS, optional=True,
          help="Of the waves, which wind, current and thrust follow. If empty, the worst of all round is found."),
        *(Q(f"force_{axis}", f"Steady force along {axis}", "kN", 0.0, -1e7, 1e7, decimals=0) for axis in "xy"),
        Q("broken_line", "Broken line", kind="text", optional=True,
          help="The name of one that is gone. If empty, all are whole, and then each is broken in turn."),
    ),
)

_OFFSETS = (
    Q("offset", "Mean offset", "m"), *(Q(f"offset_{axis}", f"Mean offset along {axis}", "m") for axis in "xy"),
    Q("offset_yaw", "Mean yaw", "deg"), Q("offset_peak", "Peak offset", "m", help="With slow drift and wave motion."),
)
_TENSION, _SAFETY = Q("tension_max", "Peak tension", "kN", decimals=0), Q("safety_factor", "Safety factor")
_UPLIFT = Q("anchor_uplift", "Anchor uplift", "kN", decimals=0)
_GROUNDED = Q("polyester_grounded", "Polyester on the seabed", "m", help="Nylon counts too.", decimals=1)
_TILT = Q("steady_inclination", "Steady inclination", "deg", help="Linear, and with no ballast against it.")
OUTPUTS = (
    *grouped("At rest",
        Q("pretension", "Pretension", "kN", help="The greatest.", decimals=0),
        Q("vertical_pull", "Pull of the lines", "t", decimals=1),
        Q("surge_stiffness", "Stiffness in surge", "kN/m", decimals=1),
        Q("static_pitch", "Static pitch", "deg", help="Under the turbine's thrust alone. Empty if there is none."),
    ),
    *grouped("Natural periods, under the typed steady force",
        *(Q(f"{x}_period", f"{x.title()} period", "s", decimals=1)
          for x in ("surge", "sway", "heave", "roll", "pitch", "yaw")),
    ),
    *grouped("The worst over the headings", *_OFFSETS, _TENSION, _SAFETY, _UPLIFT, _GROUNDED, _TILT),
    *grouped("The worst with one line broken",
        Q("offset_broken", "Peak offset, a line broken", "m"),
        Q("tension_broken", "Peak tension, a line broken", "kN", decimals=0),
        Q("safety_factor_broken", "Safety factor, a line broken", help="0 if the others do not hold the hull."),
    ),
)


def _least_safety(name: str, label: str, figure: str) -> Limit:
    return Limit(name, label, figure, ">=", name, unit="-", from_waves=True, may_not_apply=figure.endswith("_broken"))


STATIC_SAFETY = (
    _least_safety("safety_factor_min", "Safety factor", "safety_factor"),
    _least_safety("safety_factor_broken_min", "Safety factor, a line broken", "safety_factor_broken"),
)
DYNAMIC_SAFETY = (
    _least_safety("safety_factor_dynamic_min", "Dynamic safety factor", "safety_factor"),
    _least_safety("safety_factor_dynamic_broken_min", "Dynamic safety factor, a line broken", "safety_factor_broken"),
)
"""Each with all lines whole, and with one broken."""
OFFSET = Limit("offset_peak_max", "Peak offset", "offset_peak", "<=", "offset_peak_max", unit="m", from_waves=True)
OFFSET_BROKEN = Limit("offset_broken_max", "Peak offset, a line broken", "offset_broken", "<=", "offset_broken_max",
                      unit="m", from_waves=True, must_exist=True)
UPLIFT = Limit("anchor_uplift_max", "Anchor uplift", "anchor_uplift", "<=", "anchor_uplift_max", unit="kN",
               from_waves=True)
ROPE_CLEAR = Limit("polyester_clear", "Polyester on the seabed", "polyester_grounded", "<=", 0.0, unit="m",
                   from_waves=True, is_yes_or_no=True)
LIMITS = (*STATIC_SAFETY, OFFSET, UPLIFT, ROPE_CLEAR, *DYNAMIC_SAFETY, OFFSET_BROKEN)
_LINE = Q("name", "Line", kind="text")
TABLES = {
    "tensions": (
        _LINE, _HEADING, Q("span", "Span", "m"), _PRETENSION, Q("tension", "Mean tension", "kN", decimals=0),
        _TENSION, _SAFETY, _UPLIFT, Q("grounded", "Least on the seabed", "m", decimals=1),
    ),
    "cases": (_HEADING, Q("broken", "Broken line", kind="text"), *_OFFSETS, _TENSION, _SAFETY),
    "loads": (
        _HEADING, *(Q(x, x.title(), "kN", decimals=0) for x in ("wind", "thrust", "current", "drift")), _TILT,
    ),
    "restoring": (Q("offset", "Offset", "m"), Q("force", "Restoring force", "kN", decimals=0), _TENSION),
    "profile": (Q("distance", "From the fairlead", "m"), Q("z", "At rest", "m"),
                Q("distance_loaded", "From the fairlead at rest", "m"), Q("z_loaded", "Loaded", "m")),
    "drift": (Q("period", "Period", "s"), _HEADING, *(Q(f"drift_{x}", f"D/ρg along {x}", "m") for x in "xy")),
}
# fmt: on
