"""The inputs and outputs of the model `motions`."""

from dataclasses import replace

from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import choice, grouped, in_basis, table
from xlsemi.models.hull.quantities import NAME, place
from xlsemi.models.meshes import MESH
from xlsemi.models.sites import CLIMATES, CONTOUR_GROUPS, NO_CONTOUR, OWN_CONTOUR, SITE_HELP, SITES

METHOD = choice("method", "Method", "strip", "panel", help="strip is instant. panel takes seconds, and is kept.")
HEADINGS = Q("headings", "Headings", "deg", (0.0,), -360, 360, kind="list", most=37, help="0 is waves toward +x.")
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
        help="Viscous, as a share of critical.",
        decimals=3,
    )


# fmt: off
HS = Q("hs", "Significant wave height", "m", None, 0.01, 40, optional=True, help="If empty, the site's.")
TP = Q("tp", "Peak period", "s", None, 3, 40, optional=True, help="If empty, and Tz is too, the site's.")
GAMMA = Q("gamma", "Peakedness", "-", 3.0, 1, 10, "γ", "Of the JONSWAP spectrum.")
WATER_DEPTH = Q("water_depth", "Water depth", "m", 300.0, 0.1, 12_000, decimals=1)
_OF_THE_MEAN, _OF_THE_SPREAD = "The mean of ln T is a1 + a2 Hs^a3.", "The spread of ln T is b1 + b2 exp(−b3 Hs)."


def _of_contour(name: str, label: str, unit: str, low: float, high: float, help: str) -> Q:
    return Q(f"contour_{name}", label, unit, None, low, high, optional=True, decimals=4, help=help)


_CONTOUR = (
    *grouped(CONTOUR_GROUPS[0],
        choice("contour", "Contour", NO_CONTOUR, OWN_CONTOUR, *CLIMATES,
               help="In place of one storm. own takes the parameters below. The sites are examples, not design data."),
        Q("return_period", "Return period", "years", 100.0, 0.1, 1e5, decimals=0,
          help="Of the contour. If storm_seas has several, it picks the seas."),
        choice("join_storm_seas", "Search between the storm seas", "no", "yes",
               help="yes: the seas on straight lines between the rows of storm_seas count too."),
    ),
    *grouped(CONTOUR_GROUPS[1],
        _of_contour("scale", "Weibull scale", "m", 0.05, 20, "α in F = 1 − exp(−((Hs − c)/α)^k)."),
        _of_contour("shape", "Weibull shape", "-", 0.3, 10, "k in F = 1 − exp(−((Hs − c)/α)^k)."),
        replace(_of_contour("location", "Weibull location", "m", 0, 10, "c in F = 1 − exp(−((Hs − c)/α)^k)."),
                default=0.0, optional=False),
        *(_of_contour(x, f"Mean of ln T: {x}", "-", -10, 10, _OF_THE_MEAN) for x in ("a1", "a2", "a3")),
        *(_of_contour(x, f"Spread of ln T: {x}", "-", 0, 10, _OF_THE_SPREAD) for x in ("b1", "b2", "b3")),
        replace(choice("contour_spread", "That spread is the", "variance", "deviation"), default=None, optional=True,
                help="Of ln T. Sources give either in the same form, so an own contour must say which."),
        replace(choice("contour_period", "That period T is", "tp", "tz"), default=None, optional=True,
                help="The peak or the zero-crossing period. An own contour must say which."),
        Q("contour_hours", "Hours of a sea state", "-", 3.0, 0.1, 24, decimals=1,
          help="Of the states that the distribution was fitted to."),
    ),
    table("storm_seas", "Storm seas", 500,
          Q("hs", "Hs", "m", None, 0.01, 40), replace(TP, label="Tp", help=""),
          Q("tz", "Tz", "s", None, 2, 30, optional=True),
          Q("return_period", "Return period", "years", None, 0.1, 1e5, optional=True, decimals=0),
          help="The contour of a metocean report, in place of one storm. Give Tp or Tz. "
               "Rows with a return period count only if it is return_period.",
          shown=40, own_sheet="Storms"),
)
_SHARED = (
    *grouped("Sea",
        choice("site", "Site", *SITES, help=SITE_HELP),
        HS, TP,
        Q("tz", "Zero-crossing period", "s", None, 2, 30, optional=True, help="In place of the peak period."),
        choice("spectrum", "Spectrum", "jonswap", "pierson_moskowitz", "bretschneider",
               help="The last two are JONSWAP with a peakedness of 1."),
        GAMMA,
        Q("duration", "Duration", "s", 10_800.0, 600, 1e6, decimals=0),
        Q("fractile", "Fractile", "-", 0.9, 0.01, 0.999, help="The share of storms whose maximum stays under it."),
        WATER_DEPTH,
    ),
    *_CONTOUR,
    *grouped("Damping", _damping("heave"), _damping("roll"), _damping("pitch")),
    *grouped("Panels", MESH,
        Q("panel_size", "Panel size", "m", None, 0.001, 100, optional=True, help="In place of the mesh's own."),
    ),
)
_SCAN = choice("scan", "Scan peak periods", "no", "yes", group="Response",
               help="Also search the storm's other peak periods, from 7 s up, with Hs held to the steepness limit.")
SEA_INPUTS = tuple(replace(quantity, home="motions") for quantity in (_SCAN, *in_basis(*_SHARED)))

INPUTS = (
    *grouped("Response", METHOD, replace(HEADINGS, on_new_sheet=(0.0, 45.0, 90.0)),
        Q("periods", "Periods", "s", tuple(x / 2 for x in range(10, 81)), 1, 1000, kind="list", most=200),
        Q("spreading", "Spreading", "-", None, 1, 20, optional=True, decimals=0,
          help="For a short-crested sea, the n of cosⁿ, within 90° of each heading. If empty, long-crested."),
    ),
    *SEA_INPUTS,
    table("motion_points", "Points on the rig", 12, NAME, place("x", 0.0), place("y", 0.0), place("z"),
          help="Such as the drill floor or a nacelle. z is above the keel."),
    *grouped("Operability",
        Q("heave_limit", "Heave limit", "m", 2.0, 0.001, 100, help="On the significant amplitude."),
        Q("pitch_limit", "Roll and pitch limit", "deg", 4.0, 0.001, 90, help="On the significant amplitude."),
    ),
    replace(table("scatter", "Scatter table", 10_000,
                  Q("hs", "Hs", "m", None, 0, 40), Q("tp", "Tp", "s", None, 0.5, 40),
                  Q("share", "Share", "-", None, 0, 1e12),
                  help="Hs down, periods across, and counts or shares between. The corner names them: Tp, Tz or Te."),
            is_matrix=True),
)

_MOTIONS = (("heave", "m"), ("roll", "deg"), ("pitch", "deg"))
_IN_PLAN = (("surge", "m"), ("sway", "m"), ("yaw", "deg"))
_KINDS = {"mpm": "most probable maximum", "significant": "significant amplitude", "fractile": "fractile"}
_STATISTICS = tuple(
    Q(f"{motion}_{kind}", f"{motion.title()}, {words}", unit)
    for motion, unit in _MOTIONS for kind, words in _KINDS.items()
)
_STATISTICS += tuple(
    Q(f"{motion}_mpm", f"{motion.title()}, {_KINDS['mpm']}", unit, help="At wave frequencies, with no drift.")
    for motion, unit in _IN_PLAN
)
_AT_POINTS = (
    *(Q(f"{x}_motion", f"{x.title()} motion", "m") for x in ("vertical", "horizontal")),
    Q("vertical_acceleration", "Vertical acceleration", "m/s²"),
    Q("horizontal_acceleration", "Horizontal acceleration", "m/s²", help="As felt on deck, with gravity's share."),
)
OUTPUTS = (
    *grouped("Natural periods",
        *(Q(f"{motion}_period", f"{motion.title()} period", "s", help="Undamped, with the added mass at that period.")
           for motion, _ in _MOTIONS),
        *(Q(f"{motion}_period", f"{motion.title()} period", "s", help="Empty if the hull is not moored.")
           for motion, _ in _IN_PLAN),
        Q("cancellation_period", "Cancellation period", "s", help="Of the heave force, at the first heading."),
        Q("added_mass", "Added mass in heave", "t", help="At the heave period.", decimals=0),
    ),
    *grouped("In the storm, at the worst heading", *_STATISTICS,
        Q("operability", "Operability", help="The share of the scatter table within the limits.", decimals=3),
    ),
    *grouped("Most probable maximum, of all the points on the rig", *_AT_POINTS),
    *grouped("Accuracy",
        Q("heave_period_error", "Strip error in heave period", help="As a share; empty if unknown.", decimals=3),
        Q("heave_mpm_error", "Strip error in storm heave", help="As a share; empty if unknown.", decimals=3),
        Q("panels", "Panels", decimals=0),
    ),
)
SECTION_LOADS = (
    Q("split_force", "Split force", "kN/m", help="It pulls the two sides apart.", decimals=0),
    Q("connecting_moment", "Connecting moment", "kN·m/m", help="It pitches one side against the other.", decimals=0),
    Q("longitudinal_shear", "Longitudinal shear", "kN/m", help="It pushes one side ahead of the other.", decimals=0),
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
