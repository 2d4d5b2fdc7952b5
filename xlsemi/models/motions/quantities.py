"""The inputs and outputs of the model `motions`."""

from dataclasses import replace

from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import choice, grouped, in_basis, table
from xlsemi.models.hull.quantities import NAME, position
from xlsemi.models.meshes import MESH
from xlsemi.models.sites import CLIMATES, CONTOUR_GROUPS, NO_CONTOUR, OWN_CONTOUR, SITE_HELP, SITES

METHOD = choice(
    "method",
    "Method",
    "strip",
    "panel",
    help="How the wave forces are found. strip is an instant estimate, member by member. "
    "panel solves the flow round the whole hull, which takes seconds the first time and is then kept.",
)
HEADINGS = Q(
    "headings",
    "Headings",
    "deg",
    (0.0,),
    -360,
    360,
    kind="list",
    most=37,
    help="The directions toward which the waves travel, as a list: 0 is toward +x, and 90 toward +y. "
    "For a condition of the rig they only choose what is drawn, since every heading is searched.",
)
MOST_STATISTICS = 12 * HEADINGS.most
"""The rows that a sheet has for the table statistics."""


def _damping(motion: str) -> Q:
    return Q(
        f"{motion}_damping",
        f"Damping in {motion}",
        "-",
        0.04,
        0,
        1,
        help=f"Viscous damping, as a share of critical: 0.04 is 4 %. It limits the {motion} at resonance, "
        "and adds to the damping by radiated waves.",
        decimals=3,
    )


# fmt: off
HS = Q("hs", "Significant wave height", "m", None, 0.01, 40, optional=True,
       help="The mean height of the highest third of the storm's waves. If empty, that of the named site. "
            "A contour or the table storm_seas replaces it.")
TP = Q("tp", "Peak period", "s", None, 3, 40, optional=True,
       help="The wave period at which the storm has the most energy. "
            "If empty, it follows from tz, or else it is that of the named site.")
GAMMA = Q("gamma", "Peakedness", "-", 3.0, 1, 10, "γ",
          help="How sharply the energy of a JONSWAP sea gathers at the peak period. "
               "1 is a Pierson–Moskowitz sea, and 3.3 the mean of the North Sea measurements.")
WATER_DEPTH = Q("water_depth", "Water depth", "m", 300.0, 0.1, 12_000, decimals=1,
                help="From still water to a level seabed. "
                     "It affects the waves, and the length and shape of any mooring lines.")
_WEIBULL = "in the site's long-term distribution of wave heights, F = 1 − exp(−((Hs − c)/α)^k)."
_OF_THE_PERIOD = "At a given Hs, the logarithm of the wave period T is normal, with"
_OF_THE_MEAN = f"{_OF_THE_PERIOD} the mean a1 + a2 Hs^a3."
_OF_THE_SPREAD = f"{_OF_THE_PERIOD} the spread b1 + b2 exp(−b3 Hs)."


def _of_contour(name: str, label: str, unit: str, low: float, high: float, help: str) -> Q:
    help = f"{help} It is used only if contour is own."
    return Q(f"contour_{name}", label, unit, None, low, high, optional=True, decimals=4, help=help)


_CONTOUR = (
    *grouped(CONTOUR_GROUPS[0],
        choice("contour", "Contour", NO_CONTOUR, OWN_CONTOUR, *CLIMATES,
               help="Replaces the one storm by all the seas (Hs against Tp) of one return period. none keeps hs and "
                    "tp, and own takes the contour_ inputs. The named sites are examples, not design data."),
        Q("return_period", "Return period", "years", 100.0, 0.1, 1e5, decimals=0,
          help="The mean time between storms as severe as those of the contour. "
               "If the table storm_seas has several return periods, it picks the rows."),
        choice("join_storm_seas", "Search between the storm seas", "no", "yes",
               help="no: only the rows of the table storm_seas are tried. "
                    "yes: so are the seas on straight lines between them."),
    ),
    *grouped(CONTOUR_GROUPS[1],
        _of_contour("scale", "Weibull scale", "m", 0.05, 20, f"The α {_WEIBULL}"),
        _of_contour("shape", "Weibull shape", "-", 0.3, 10, f"The k {_WEIBULL}"),
        replace(_of_contour("location", "Weibull location", "m", 0, 10, f"The c {_WEIBULL}"),
                default=0.0, optional=False),
        *(_of_contour(x, f"Mean of ln T: {x}", "-", -10, 10, _OF_THE_MEAN) for x in ("a1", "a2", "a3")),
        *(_of_contour(x, f"Spread of ln T: {x}", "-", 0, 10, _OF_THE_SPREAD) for x in ("b1", "b2", "b3")),
        replace(choice("contour_spread", "That spread is the", "variance", "deviation"), default=None, optional=True,
                help="Whether b1 to b3 give the variance or the standard deviation of ln T. "
                     "Reports differ, so it must be chosen if contour is own."),
        replace(choice("contour_period", "That period T is", "tp", "tz"), default=None, optional=True,
                help="Whether a1 to b3 describe the peak period (tp) or the zero-crossing period (tz). "
                     "Reports differ, so it must be chosen if contour is own."),
        Q("contour_hours", "Hours of a sea state", "-", 3.0, 0.1, 24, decimals=1,
          help="For contour own: the length of each sea state in the statistics that the distribution was fitted to. "
               "The storm itself lasts as long as duration says."),
    ),
    table("storm_seas", "Storm seas", 500,
          Q("hs", "Hs", "m", None, 0.01, 40, help="The significant wave height of one sea on the contour."),
          replace(TP, label="Tp", help="The sea's peak period. Leave it empty if you give Tz."),
          Q("tz", "Tz", "s", None, 2, 30, optional=True,
            help="The sea's zero-crossing period. Leave it empty if you give Tp."),
          Q("return_period", "Return period", "years", None, 0.1, 1e5, optional=True, decimals=0,
            help="If the rows have several, only those count that match the input return_period. "
                 "An empty one always counts."),
          help="The contour of a metocean report, in place of one storm. Give Tp or Tz. "
               "If the rows have several return periods, the input return_period picks among them.",
          shown=40, own_sheet="Storms"),
)
_SHARED = (
    *grouped("Sea",
        choice("site", "Site", *SITES, help=SITE_HELP),
        HS, TP,
        Q("tz", "Zero-crossing period", "s", None, 2, 30, optional=True,
          help="The mean time between upward crossings of still water in the storm. "
               "Give it in place of tp, and otherwise leave it empty."),
        choice("spectrum", "Spectrum", "jonswap", "pierson_moskowitz", "bretschneider",
               help="How the sea's energy is spread over the wave periods. jonswap uses gamma. "
                    "The other two are the same as jonswap with a gamma of 1."),
        GAMMA,
        Q("duration", "Duration", "s", 10_800.0, 600, 1e6, decimals=0,
          help="How long each sea lasts: 10,800 is three hours. "
               "A longer one has more waves, and so greater maxima of motion, crest and tension."),
        Q("fractile", "Fractile", "-", 0.9, 0.01, 0.999,
          help="The share of storms whose greatest response stays under the design value: 0.9 is nine in ten. It "
               "serves the air gap by the rule amundsen, the motions named fractile, and the rig's riser stroke if "
               "judged_by is design."),
        WATER_DEPTH,
    ),
    *_CONTOUR,
    *grouped("Damping", _damping("heave"), _damping("roll"), _damping("pitch")),
    *grouped("Panels", MESH,
        Q("panel_size", "Panel size", "m", None, 0.001, 100, optional=True,
          help="The length of a panel's side for the panel method, in place of the choice in mesh. "
               "If empty, mesh sets it."),
    ),
)
_SCAN = choice("scan", "Scan peak periods", "no", "yes", group="Response",
               help="yes also tries the storm at other peak periods, with Hs lowered where the sea would be too steep. "
                    "A shorter sea often needs more air gap. The rig's checks always do so.")
SEA_INPUTS = tuple(replace(quantity, home="motions") for quantity in (_SCAN, *in_basis(*_SHARED)))

INPUTS = (
    *grouped("Response", METHOD, replace(HEADINGS, on_new_sheet=(0.0, 45.0, 90.0)),
        Q("periods", "Periods", "s", tuple(x / 2 for x in range(10, 81)), 1, 1000, kind="list", most=200,
          help="The wave periods at which the response per metre of wave (RAO) is listed and drawn, as a list or as "
               "first:last:step. The storm figures do not depend on them."),
        Q("spreading", "Spreading", "-", None, 1, 20, optional=True, decimals=0,
          help="For a short-crested sea: the power n in cosⁿ, by which the waves' energy is spread within 90° of each "
               "heading. A greater n is a narrower spread. If empty, the sea is long-crested."),
    ),
    *SEA_INPUTS,
    table("motion_points", "Points on the rig", 12,
          NAME, position("the point", "x", 0.0), position("the point", "y", 0.0), position("the point", "z"),
          help="Places at which to find the motion and the acceleration in the storm, such as the drill floor or a "
               "nacelle. z is above the keel."),
    *grouped("Operability",
        Q("heave_limit", "Heave limit", "m", 2.0, 0.001, 100,
          help="The greatest significant amplitude of heave at which work can go on. "
               "It is used only for the operability, with the scatter table."),
        Q("pitch_limit", "Roll and pitch limit", "deg", 4.0, 0.001, 90,
          help="The greatest significant amplitude of roll, and of pitch, at which work can go on. "
               "It is used only for the operability, with the scatter table."),
    ),
    replace(table("scatter", "Scatter table", 10_000,
                  Q("hs", "Hs", "m", None, 0, 40, help="The significant wave height of one cell of the table."),
                  Q("tp", "Tp", "s", None, 0.5, 40, help="The wave period of that cell."),
                  Q("share", "Share", "-", None, 0, 1e12,
                    help="How often that sea occurs, as a count, a share or a percentage. "
                         "Only the proportions matter."),
                  help="How often each sea occurs: Hs down, periods across, and counts or shares between. "
                       "The corner cell names the period: Tp, Tz or Te."),
            is_matrix=True),
)

_MOTIONS = (("heave", "m"), ("roll", "deg"), ("pitch", "deg"))
_IN_PLAN = (("surge", "m"), ("sway", "m"), ("yaw", "deg"))
_KINDS = {"mpm": "most probable maximum", "significant": "significant amplitude", "fractile": "fractile"}
_MEANINGS = {
    "mpm": "The likeliest value of the greatest single amplitude in the storm, at the worst heading.",
    "significant": "The mean of the highest third of the single amplitudes, which is twice the standard deviation.",
    "fractile": "The greatest single amplitude stays under it in the share of storms that the input fractile gives.",
}
_STATISTICS = tuple(
    Q(f"{motion}_{kind}", f"{motion.title()}, {words}", unit, help=_MEANINGS[kind])
    for motion, unit in _MOTIONS for kind, words in _KINDS.items()
)
_STATISTICS += tuple(
    Q(f"{motion}_mpm", f"{motion.title()}, {_KINDS['mpm']}", unit, help="At wave frequencies, with no drift.")
    for motion, unit in _IN_PLAN
)
_AT_A_POINT = "The most probable greatest amplitude in the storm, at the worst of motion_points."
_AT_POINTS = (
    *(Q(f"{x}_motion", f"{x.title()} motion", "m", help=_AT_A_POINT) for x in ("vertical", "horizontal")),
    Q("vertical_acceleration", "Vertical acceleration", "m/s²", help=_AT_A_POINT),
    Q("horizontal_acceleration", "Horizontal acceleration", "m/s²",
      help=f"{_AT_A_POINT} It is as felt on deck, with the part of gravity that roll and pitch add."),
)
OUTPUTS = (
    *grouped("Natural periods",
        *(Q(f"{motion}_period", f"{motion.title()} period", "s", help="Undamped, with the added mass at that period.")
           for motion, _ in _MOTIONS),
        *(Q(f"{motion}_period", f"{motion.title()} period", "s", help="Empty if the hull is not moored.")
           for motion, _ in _IN_PLAN),
        Q("cancellation_period", "Cancellation period", "s",
          help="The wave period at which the heave forces on columns and pontoons cancel, at the first heading."),
        Q("added_mass", "Added mass in heave", "t", help="At the heave period.", decimals=0),
    ),
    *grouped("In the storm, at the worst heading", *_STATISTICS,
        Q("operability", "Operability", decimals=3,
          help="The share of the scatter table in which the motions are within heave_limit and pitch_limit. "
               "Empty with no table."),
    ),
    *grouped("Most probable maximum, of all the points on the rig", *_AT_POINTS),
    *grouped("Accuracy",
        Q("heave_period_error", "Strip error in heave period", decimals=3,
          help="How far the strip method may be off the panel method on such a hull, as a share. "
               "Empty if that is unknown."),
        Q("heave_mpm_error", "Strip error in storm heave", decimals=3,
          help="How far the strip method's most probable heave may be off on such a hull, as a share. "
               "Empty if that is unknown."),
        Q("panels", "Panels", decimals=0, help="How many the mesh has. Empty with the strip method."),
    ),
)
SECTION_LOADS = (
    Q("split_force", "Split force", "kN/m", decimals=0,
      help="The force across the centre plane that pulls the two sides of the hull apart."),
    Q("connecting_moment", "Connecting moment", "kN·m/m", decimals=0,
      help="The moment that pitches one side of the hull against the other."),
    Q("longitudinal_shear", "Longitudinal shear", "kN/m", decimals=0,
      help="The force that pushes one side of the hull ahead of the other."),
)
_HEADING = Q("heading", "Heading", "deg", decimals=1)
_RAO = (
    Q("period", "Period", "s"), _HEADING,
    *(Q(motion, motion.title(), f"{unit}/m", decimals=4) for motion, unit in _MOTIONS),
    *(Q(f"{motion}_phase", f"{motion.title()} lag", "deg", decimals=0) for motion, _ in _MOTIONS),
    *(Q(motion, motion.title(), f"{unit}/m", decimals=4) for motion, unit in _IN_PLAN),
    *(Q(f"{motion}_phase", f"{motion.title()} lag", "deg", decimals=0) for motion, _ in _IN_PLAN),
)
# fmt: on


TABLES = {
    "rao": _RAO,
    "rao_strip": _RAO[:5],
    "statistics": (_HEADING, Q("hs", "Hs", "m"), Q("tp", "Tp", "s"), *_STATISTICS),
    "point_motions": (Q("name", "Point", kind="text"), *_AT_POINTS),
    "section_loads": (*_RAO[:2], *SECTION_LOADS),
}
