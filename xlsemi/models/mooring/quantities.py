"""The inputs and outputs of the model `mooring`. The lines and the weather are typed on the Basis."""

from dataclasses import replace

from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import choice, grouped, in_basis, option, table
from xlsemi.models.hull.quantities import position

MOST_LINES, MOST_HEADINGS, CURVE_POINTS, PROFILE_POINTS = 32, 24, 41, 61
MOST_SEGMENTS = 60


def _optional(name: str, label: str, unit: str, low: float, high: float, help: str = "", decimals: int = 2) -> Q:
    return Q(name, label, unit, None, low, high, optional=True, help=help, decimals=decimals)


# fmt: off
_PRETENSION = _optional("pretension", "Pretension", "kN", 0.001, 1e6, decimals=0)
_MAKEUP = Q("makeup", "Make-up", kind="text", optional=True)
_FAIRLEAD = tuple(
    replace(position("the fairlead", axis, name=f"fairlead_{axis}"), label=f"Fairlead {axis}", optional=axis == "z")
    for axis in "xyz"
)
_HEADING = Q("heading", "Heading", "deg", None, -360, 360, decimals=1)
LINE_DIAMETER = Q("line_diameter", "Chain diameter", "m", 0.1, 0.02, 0.25, decimals=4,
                  help="The nominal diameter of R4 studless chain, which gives the lines' weight, stiffness and "
                       "strength if the table segments is empty. Past 500 m of water, most of each line is polyester "
                       "that is as strong.")
LINE_INPUTS = in_basis(
    *grouped("Mooring",
        Q("line_count", "Lines in a spread", "-", 0, 0, MOST_LINES, kind="integer", decimals=0,
          is_blank_on_new_sheet=True,
          help="How many equal lines to lay from the hull's corners, if the table lines is empty: a multiple of 4, or "
               "of 3 on three columns. Empty or 0 leaves the rig unmoored; if empty, the Mooring sheet tries 12."),
        replace(_PRETENSION,
                help="The tension at each fairlead with no weather, for the lines of line_count. More of it lessens "
                     "the offset. If empty, 15 % of the breaking load, or 1.5 times the hanging weight if that is "
                     "more."),
        Q("line_fan", "Angle between lines", "deg", 5.0, 0, 45, decimals=1,
          help="The angle in plan between neighbouring lines at one corner, for the lines of line_count. "
               "Each group is centred on its corner's outward direction."),
        _optional("fairlead_height", "Fairleads' height", "m", 0, 500,
                  help="The height above the keel at which the lines of line_count leave the hull. "
                       "If empty, the top of the pontoons."),
        LINE_DIAMETER,
        _optional("line_length", "Line length", "m", 1, 50_000, decimals=0,
                  help="Unstretched, from fairlead to anchor, if the table segments is empty. "
                       "If empty, 500 m plus three water depths, or 1.7 depths in water deeper than 500 m."),
        Q("corrosion", "Corrosion allowance", "m", 0.0, 0, 0.1, decimals=4,
          help="What is taken off the chain's diameter for its breaking load: 0.008 is 8 mm. "
               "Weight and stiffness stay as new. 0 for none."),
        choice("line_dynamics", "Line dynamics", "no", "yes",
               help="yes adds the tension from the lines' own inertia and drag, and uses the dynamic safety factors. "
                    "no takes each line as a static catenary."),
    ),
    table("lines", "Mooring lines", MOST_LINES,
          Q("name", "Name", kind="text", optional=True,
            help="Any text by which results refer to the line. If empty, its row number."),
          *_FAIRLEAD,
          replace(_HEADING, help="The direction in plan from the fairlead to the anchor: 0 is toward +x, and 90 "
                                 "toward +y. Leave it empty if you give the anchor's x and y."),
          _optional("span", "Span", "m", 0.01, 50_000,
                    help="The distance in plan from the fairlead to the anchor. "
                         "Give it or the pretension, with the heading."),
          replace(_PRETENSION, help="The tension at the fairlead with no weather, from which the anchor's distance "
                                    "follows. Give it or the span, with the heading."),
          replace(_MAKEUP, help="The name of the rows in the table segments that this line is made of. "
                                "If empty, those with the line's own name, or the only make-up there is."),
          _optional("length", "Length", "m", 1, 50_000, decimals=1,
                    help="The whole unstretched line. Its longest segment is cut or let out to give it. "
                         "If empty, the sum of its segments."),
          *(_optional(f"anchor_{axis}", f"Anchor {axis}", "m", -60_000, 60_000, decimals=1,
                      help=f"The anchor's position along {axis}, from the middle of the hull. "
                           "Give both coordinates in place of the heading and the span.")
            for axis in "xy"),
          _optional("anchor_depth", "Anchor depth", "m", 1, 12_000, decimals=1,
                    help="From still water to the seabed at this anchor. If empty, water_depth."),
          _optional("fairlead_depth", "Fairlead depth", "m", -200, 200,
                    help="The fairlead's depth under still water at the operational draft. "
                         "Give it in place of fairlead_z."),
          help="Each line as it is laid, in place of line_count. Give its fairlead, and then either the heading with "
               "the span or the pretension, or the anchor's x and y. A make-up names rows of the table segments. "
               "Select a cell to see what its column means."),
    table("segments", "Segments of the lines", MOST_SEGMENTS,
          Q("length", "Length", "m", None, 0.01, 50_000, decimals=1, help="The segment's unstretched length."),
          _optional("wet_weight", "Wet weight", "kN/m", 1e-4, 1000, decimals=3,
                    help="The weight in water of one metre. If empty, it follows from the material and the diameter."),
          _optional("stiffness", "Stiffness", "kN", 1, 1e12, decimals=0,
                    help="The axial stiffness EA. If empty, it follows from the material and the diameter."),
          _optional("breaking_load", "Breaking load", "kN", 1, 1e7, decimals=0,
                    help="The minimum breaking load when new, for the safety factor. "
                         "If empty, it follows from the material and the diameter."),
          option("material", "Material", "other", "chain", "polyester", "wire", "nylon",
                 help="With a diameter, it fills in the properties that you leave empty. chain is R4 studless. "
                      "For other, or if empty, type the weight and the stiffness."),
          _optional("diameter", "Diameter", "m", 0.005, 0.5, decimals=3,
                    help="The nominal diameter: for chain, that of the bar. "
                         "It is needed only to fill in other properties."),
          replace(_MAKEUP, help="A name for the kind of line that this segment is part of, which the table lines "
                                "refers to. It may be empty if all the lines are alike."),
          _optional("clump_weight", "Clump weight", "kN", 0, 1e5, decimals=0,
                    help="The weight in water of a clump at the segment's lower end. Empty for none."),
          _optional("buoyancy", "Buoyancy", "kN", 0, 1e5, decimals=0,
                    help="The net lift of a buoy at the segment's lower end. Empty for none."),
          _optional("storm_stiffness", "Storm stiffness", "kN", 1, 1e12, decimals=0,
                    help="For line dynamics: the EA of a fibre rope under quick loading, which is more than its static "
                         "EA. If empty, it follows from the material."),
          _optional("dry_mass", "Dry mass", "t/m", 1e-5, 100, decimals=3,
                    help="For line dynamics: the mass in air of one metre. "
                         "If empty, it follows from the wet weight and the material."),
          _optional("drag", "Drag", "-", 0, 10,
                    help="For line dynamics: the drag coefficient across the line, on the diameter of a rod of equal "
                         "volume. If empty, the material's."),
          _optional("axial_drag", "Axial drag", "-", 0, 10,
                    help="For line dynamics: the drag coefficient along the line, on the surface of a rod of equal "
                         "volume. If empty, the material's."),
          _optional("added_mass", "Added mass", "-", 0, 10,
                    help="For line dynamics: the added mass across the line, over the water that the line displaces. "
                         "If empty, the material's."),
          _optional("axial_added_mass", "Axial added mass", "-", 0, 10,
                    help="For line dynamics: the added mass along the line, over the water that the line displaces. "
                         "If empty, the material's."),
          help="What the lines are made of, from the fairlead down. Rows with the same make-up form one line. A "
               "material and a diameter fill in what is left empty. A clump or a buoy acts at the segment's lower end. "
               "The last six columns are for line dynamics."),
)
WEATHER_INPUTS = in_basis(*grouped("Current and slow drift",
    Q("current_speed", "Current speed (assumed)", "m/s", 1.0, 0, 10,
      help="The site's current, taken as the same from the surface to the keel. "
           "It loads the mooring lines, and inclines the rig for the air gap."),
    Q("current_drag", "Drag coefficient in current", "-", 1.0, 0, 5,
      help="The current's force is ½ ρ U² times this coefficient times the hull's projected area under water. "
           "No member shields another."),
    Q("slow_damping", "Damping of slow drift (assumed)", "-", 0.1, 0.005, 1,
      help="The damping of the moored hull's slow surge and sway, as a share of critical. More of it lessens the peak "
           "offset and tension. With viscous_drift, that of current and wind counts where it is more."),
    choice("viscous_drift", "Viscous drift", "no", "yes",
           help="yes adds the waves' drag on the columns to the drift force, which can triple it in a storm. "
                "Current and wind then damp the slow drift."),
    *(Q(f"{name}_angle", f"{name.title()}, from the waves", "deg", 0.0, -180, 180, decimals=1,
        help=f"The direction of the {name} less that of the waves, anticlockwise seen from above. "
             "With 0 they travel the same way. The angle is kept as the waves are tried from all round.")
      for name in ("wind", "current")),
))
LIMIT_INPUTS = in_basis(*grouped("Mooring limits",
    Q("safety_factor_min", "Safety factor, minimum", "-", 2.0, 0, 100,
      help="The least that a line's breaking load over its peak tension may be, with all lines whole. "
           "It applies if line_dynamics is no."),
    Q("safety_factor_broken_min", "The same with a line broken", "-", 1.43, 0, 100,
      help="The least breaking load over peak tension in the other lines, with any one line broken, if line_dynamics "
           "is no. 0 if the mooring need not survive a break, with line dynamics or without."),
    Q("safety_factor_dynamic_min", "Dynamic safety factor, minimum", "-", 1.67, 0, 100,
      help="The least that a line's breaking load over its peak tension may be, with all lines whole. "
           "It applies if line_dynamics is yes."),
    Q("safety_factor_dynamic_broken_min", "Dynamic, with a line broken", "-", 1.25, 0, 100,
      help="The least breaking load over peak tension in the other lines, with any one line broken, if line_dynamics "
           "is yes. 0 if the mooring need not survive a break."),
    _optional("offset_peak_max", "Peak offset, maximum", "m", 0, 5000,
              help="The farthest that the hull may move off station with all lines whole, with its slow drift and wave "
                   "motion. Empty for no limit."),
    _optional("offset_broken_max", "Peak offset with a line broken", "m", 0, 50_000,
              help="The farthest that the hull may move off station with any one line broken, with its slow drift and "
                   "wave motion. Empty for no limit."),
    _optional("anchor_uplift_max", "Anchor uplift, maximum", "kN", 0, 1e6, decimals=0,
              help="The greatest upward pull that any anchor may get, with all lines whole. "
                   "Type 0 for drag anchors, which take none. Empty for no limit."),
))
INPUTS = (
    *grouped("Loads",
        choice("weather", "Weather", "yes", "no",
               help="yes loads the hull with wind, current and waves. "
                    "no leaves only the typed steady force and a turbine's thrust."),
        Q("wind_speed", "Wind speed", "m/s", 51.5, 0, 150, decimals=1,
          help="The steady wind on the hull and the table windage, before the height coefficients. 51.5 is 100 knots."),
        Q("headings", "Headings", "deg", None, -360, 360, kind="list", most=MOST_HEADINGS, optional=True,
          help="The directions toward which the waves travel, as a list: 0 is toward +x, and 90 toward +y. "
               "Wind, current and thrust turn with them. If empty, the worst of all directions is found."),
        *(Q(f"force_{axis}", f"Steady force along {axis}", "kN", 0.0, -1e7, 1e7, decimals=0,
            help=f"A further level force on the hull toward +{axis}, at the height of the fairleads. "
                 "It adds to the weather, and does not turn with the heading.")
          for axis in "xy"),
        Q("broken_line", "Broken line", kind="text", optional=True,
          help="The name of one line that is missing in every case; lines with no name go by their number. "
               "If empty, the lines are judged whole, and then with each broken in turn."),
    ),
)

_OFFSETS = (
    Q("offset", "Mean offset", "m", help="The distance off station under the steady wind, current and wave drift."),
    *(Q(f"offset_{axis}", f"Mean offset along {axis}", "m") for axis in "xy"),
    Q("offset_yaw", "Mean yaw", "deg", help="How far the hull turns in the case of the greatest mean offset."),
    Q("offset_peak", "Peak offset", "m", help="The mean offset with slow drift and wave motion on top."),
)
_TENSION = Q("tension_max", "Peak tension", "kN", decimals=0,
             help="The greatest in any line, with slow drift and wave motion.")
_SAFETY = Q("safety_factor", "Safety factor",
            help="The least breaking load over peak tension, in any segment of any line.")
_UPLIFT = Q("anchor_uplift", "Anchor uplift", "kN", decimals=0, help="The greatest upward pull on any anchor.")
_GROUNDED = Q("polyester_grounded", "Polyester on the seabed", "m", decimals=1,
              help="The greatest length of polyester or nylon rope that touches the seabed. None may.")
_TILT = Q("steady_inclination", "Steady inclination", "deg",
          help="Under the steady wind, current and drift, in proportion to the load and with no ballast against it.")
OUTPUTS = (
    *grouped("At rest",
        Q("pretension", "Pretension", "kN", decimals=0, help="The greatest tension at a fairlead with no weather."),
        Q("vertical_pull", "Pull of the lines", "t", decimals=1,
          help="Their downward force on the hull with no weather."),
        Q("surge_stiffness", "Stiffness in surge", "kN/m", decimals=1,
          help="The lines' restoring force for each metre of offset along x, at rest."),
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
        _TENSION, _SAFETY, _UPLIFT,
        Q("grounded", "Least on the seabed", "m", decimals=1,
          help="The least length of the line that lies on the seabed, in any case."),
    ),
    "cases": (_HEADING, Q("broken", "Broken line", kind="text"), *_OFFSETS, _TENSION, _SAFETY),
    "loads": (
        _HEADING, *(Q(x, x.title(), "kN", decimals=0) for x in ("wind", "thrust", "current", "drift")), _TILT,
    ),
    "restoring": (Q("offset", "Offset", "m"), Q("force", "Restoring force", "kN", decimals=0), _TENSION),
    "profile": (Q("distance", "From the fairlead", "m"), Q("z", "At rest", "m"),
                Q("distance_loaded", "From the fairlead at rest", "m"), Q("z_loaded", "Loaded", "m")),
    "drift": (
        Q("period", "Period", "s"), _HEADING,
        *(Q(f"drift_{x}", f"D/ρg along {x}", "m",
            help=f"The mean drift force along {x} in a regular wave, over ρg and the square of the wave's amplitude.")
          for x in "xy"),
    ),
}
# fmt: on
