"""The quantities and limits of Park's model, and his printed designs."""

from dataclasses import replace

from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.model import Published
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import grouped
from xlsemi.models.helps import WATER_DENSITY_HELP
from xlsemi.models.meshes import MESH
from xlsemi.models.motions.quantities import WATER_DEPTH

# fmt: off
_VARIABLES = {
    Q("column_width", "Column width", "m", 26.65, 1, 100, "X1",
      help="The side of each of the four square columns. The ring pontoon is as wide."): (25.0, 34.65),
    Q("column_height", "Column height", "m", 36.125, 1, 200, "X2",
      help="From the top of the pontoon to the deck's underside."): (25.29, 46.96),
    Q("pontoon_height", "Pontoon height", "m", 11.875, 1, 100, "X3",
      help="From the keel to the top of the ring pontoon."): (8.31, 15.44),
    Q("ballast_ratio", "Ballast ratio", "-", 0.4, 0, 1, "X4", decimals=3,
      help="The share of the pontoon's volume that is filled with sea water. More ballast deepens the draft. "
           "Park gives no figure, so the default is assumed."): (0.0, 0.75),
}
INPUTS = (
    *grouped("Dimensions", *_VARIABLES,
        Q("column_spacing", "Column spacing", "m", 83.65, 10, 500,
          help="Between the centres of neighbouring columns, both ways."),
        Q("corner_radius", "Corner radius of columns", "m", 6.2, 0, 50,
          help="It rounds the four upright edges of each column. 0 for sharp corners."),
    ),
    *grouped("Weights",
        Q("topside_weight", "Topside weight (assumed)", "t", 59_060.0, 0, 1e7, decimals=0,
          help="The deck and all that stands on it. Park's thesis gives none; the default is chosen to give Park's "
               "reference hull its published draft and GM."),
        Q("topside_vcg", "Topside VCG (assumed)", "m", 23.97, -50, 200,
          help="The height of the topside's centre of gravity above the column tops."),
        Q("remaining_weight", "Remaining weight (assumed)", "t", 10_000.0, 0, 1e7, decimals=0,
          help="Fuel, fresh water and margins. They act at 0.4 of the hull's height above the keel."),
        Q("steel_coefficient", "Steel", "t/m²", 3.54, 0, 100,
          help="The steel of the whole hull, for each square metre of the surface of one quarter of the hull, as Park "
               "defines it."),
        Q("outfit_coefficient", "Outfit", "t/m³", 0.1121, 0, 10, decimals=4,
          help="The outfit of the whole hull, for each cubic metre of one quarter of the hull, as Park defines it."),
        Q("water_density", "Water density", "t/m³", 1.025, 0.5, 2, decimals=3, help=WATER_DENSITY_HELP),
    ),
    *grouped("Storm",
        Q("hs", "Significant wave height", "m", 14.69, 0.01, 40,
          help="The mean height of the highest third of the waves, in the three-hour storm that gives the heave and "
               "the air gap."),
        Q("tz", "Zero-crossing period", "s", 11.06, 2, 30,
          help="The mean time between upward crossings of still water in the storm, which has a Pierson–Moskowitz "
               "spectrum."),
        Q("heave_damping", "Damping in heave", "-", 0.04, 0.005, 1, decimals=3,
          help="Viscous damping, as a share of critical: 0.04 is 4 %. It limits the heave at resonance."),
        Q("point_clearance", "Points from columns (assumed)", "m", 5.0, 1, 20,
          help="The distance from a column's face to the nearest points at which the air gap is found. "
               "Waves rise higher close to a column."),
        WATER_DEPTH, replace(MESH, group="", home=""),
    ),
    *grouped("Limits",
        Q("gm_min", "GM, minimum", "m", 8.0, 0.1, 100,
          help="The least metacentric height, which is the same in roll and pitch. "
               "This model has no free-surface loss."),
        Q("air_gap_min", "Air gap, minimum", "m", 2.0, -20, 50,
          help="The clearance that must be left between the highest crest of the storm and the deck's underside. "
               "A negative one lets the crest reach the deck."),
        Q("freeboard_min", "Freeboard, minimum", "m", 16.69, 0.1, 100,
          help="The least height of the column tops above still water."),
        Q("hull_height_max", "Hull height, maximum", "m", 55.2, 1, 300,
          help="The greatest height from the keel to the column tops."),
    ),
    *grouped("Bounds", *(bound for q, ends in _VARIABLES.items() for bound in q.bounds(*ends))),
)
OUTPUTS = (
    *grouped("Weights",
        Q("steel_weight", "Steel weight", "t", decimals=0, help="Of pontoon and columns, without their outfit."),
        Q("outfit_weight", "Outfit weight", "t", decimals=0),
        Q("ballast", "Ballast", "t", decimals=0), Q("displacement", "Displacement", "t", decimals=0),
        Q("hull_vcg", "Hull VCG", "m", help="The centre of gravity of steel and outfit, above the keel."),
        Q("kg", "KG", "m"),
    ),
    *grouped("Afloat",
        Q("hull_height", "Hull height", "m", help="From the keel to the column tops."),
        Q("draft", "Draft", "m"),
        Q("freeboard", "Freeboard", "m", help="From still water to the column tops."),
        Q("kb", "KB", "m"), Q("gm", "GM", "m"),
    ),
    *grouped("In the storm, by the panel method",
        Q("heave_period", "Heave period", "s"),
        Q("heave_mpm", "Heave, most probable maximum", "m", help="A single amplitude, in three hours of head seas."),
        Q("air_gap_required", "Required air gap, Park's rule", "m",
          help="1.2 × the most probable greatest rise of the water toward the deck, at the worst point, in waves at 0° "
               "and 45°."),
        Q("air_gap", "Air gap", "m",
          help="The clearance left at the highest crest: the freeboard less the required air gap."),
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
VARIABLES = tuple(quantity.name for quantity in _VARIABLES)
PUBLISHED = tuple(Published(name, dict(zip(_PRINTED, row, strict=True)), True) for name, row in _DESIGNS.items())
