"""The hull that the checks share. The default is Gallala's optimum when operational, without its braces."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import choice, grouped, table
from xlsemi.models.helps import GRAVITY_HELP, WATER_DENSITY_HELP
from xlsemi.models.hull.layouts import LAYOUTS, layout_of

NAME = Q(
    "name", "Name", kind="text", optional=True, help="Any text, to tell the row from the others. It may be left empty."
)


def size(name: str, label: str, default: float | None = None, help: str = "", optional: bool = False) -> Q:
    return Q(name, label, "m", default, 0.01, 1000, help=help, optional=optional)


def place(name: str, default: float | None = None, help: str = "") -> Q:
    return Q(name, name, "m", default, -1000, 1000, help=help)


def position(of: str, axis: str, default: float | None = None, name: str = "") -> Q:
    """Return a table's column for the x, y or z of something, in the hull's own axes."""
    datum = "above the keel" if axis == "z" else f"along {axis}, from the middle of the hull"
    return place(name or axis, default, f"The position of {of} {datum}.")


def extent(name: str) -> Q:
    axis = {"length": "x", "breadth": "y", "height": "z"}[name]
    help = f"The item's size along {axis}, over which its mass is spread evenly. Empty or 0 for a point mass."
    return Q(name, name.capitalize(), "m", 0.0, 0, 1000, help=help)


ITEM_CENTRE = tuple(position("the item's centre of gravity", axis, 0.0) for axis in "xy")
_OF_LAYOUTS = tuple(replace(q, group=q.group or "Columns") for layout in LAYOUTS.values() for q in layout.inputs)

# fmt: off
_MOMENTS = tuple(
    Q(f"fsm_{axis}", f"FSM {axis.upper()}", "t·m", None, 0, 1e9, optional=True, decimals=0,
      help=f"A tank's free-surface moment in {motion}: the liquid's density times the second moment of its surface. "
           "If only one of the two moments is given, it serves for both.")
    for axis, motion in (("t", "roll"), ("l", "pitch"))
)
_INPUTS = (
    *grouped("Pontoons",
        choice("layout", "Layout", *LAYOUTS,
               help="The pontoons: twin (two), ring (through the columns), offset_ring (outside them), three_column "
                    "(radial) or custom (table parts)."),
        size("pontoon_length", "Pontoon length", 87.0,
             help="From end to end along x, or over the outside of an offset ring. "
                  "The layouts ring and three_column do not use it."),
        size("pontoon_breadth", "Pontoon breadth", 12.0635,
             help="Across one pontoon, from side to side. All the pontoons have the same section."),
        size("pontoon_height", "Pontoon height", 8.0423, help="From the keel to the top of the pontoons."),
        choice("pontoon_ends", "Pontoon ends", "square", "round",
               help="The shape in plan of both ends of twin pontoons. "
                    "A round end is a half circle, within pontoon_length."),
        size("link_breadth", "Link breadth", None, optional=True,
             help="The width in plan of the four diagonal pontoons that join an offset ring to the columns. "
                  "If empty, pontoon_breadth."),
    ),
    *grouped("Columns",
        choice("column_shape", "Column shape", "rectangular", "circular",
               help="The section of the columns. If circular, column_breadth is the diameter. "
                    "The layout three_column always has circular ones."),
        size("column_length", "Column length", 9.1053,
             help="The side of a rectangular column that runs along x, fore and aft. Circular columns do not use it."),
        size("column_breadth", "Column breadth", 9.9153,
             help="The side of a rectangular column that runs along y, across the rig. "
                  "For a circular column, its diameter."),
        size("column_height", "Column height", 27.9577,
             help="From the top of the pontoons to the top of the columns, also where the columns reach down to the "
                  "keel."),
        Q("corner_radius", "Corner radius", "m", 0.0, 0, 500,
          help="It rounds the four upright edges of a rectangular column, by at most half the shorter side. "
               "0 for sharp corners."),
        Q("columns_per_side", "Columns a side", "-", 2, 2, 4, kind="integer", decimals=0,
          help="How many stand in each of the two rows along x, evenly spaced. 2 gives a hull with four columns."),
        size("column_spacing", "Column spacing", 74.0,
             help="Along x, between the centres of the first and the last column of a row."),
        size("pontoon_spacing", "Pontoon spacing", 73.9653,
             help="Along y, between the centres of the two rows of columns. "
                  "On a twin or a ring hull the pontoons' centre lines are as far apart."),
        size("column_radius", "Column radius", 51.75,
             help="For three_column: the distance from the middle of the hull to the centre of each outer column. "
                  "One column lies toward −x."),
        Q("centre_column_diameter", "Centre column", "m", 0.0, 0, 1000,
          help="For three_column: the diameter of a fourth column in the middle of the hull, as under a turbine's "
               "tower. 0 for none."),
    ),
    *_OF_LAYOUTS,
    *grouped("Deck",
        Q("deck_box_height", "Watertight deck box", "m", 0.0, 0, 100, is_blank_on_new_sheet=True,
          help="The height of a buoyant box with the deck's outline, from the deck's underside up. 0 for none. "
               "If empty, Check and Design take 8 m (0 under a turbine), and a loading typed on Hull has none."),
        size("deck_level", "Deck's underside", optional=True,
             help="Its height above the keel, to which the air gap is measured. If empty, it is at the column tops, or "
                  "on a custom hull it is found from the parts. Design needs it empty."),
        Q("deck_overhang", "Overhang", "m", 0.0, 0, 100,
          help="How far the deck reaches past the outer faces of the columns, on all four sides. "
               "It adds deck area and windage."),
        Q("moonpool_length", "Moonpool length", "m", 0.0, 0, 1000,
          help="The side along x of a rectangular opening in the middle of the deck. "
               "The opening is taken out of the deck area and the deck box. 0 for none."),
        Q("moonpool_breadth", "Moonpool breadth", "m", 0.0, 0, 1000,
          help="The side along y of the opening in the middle of the deck. "
               "Give both sides, or 0 in both for no moonpool."),
    ),
    *grouped("Braces",
        replace(choice("braces", "Braces", "none", "horizontal"), is_blank_on_new_sheet=True,
                help="horizontal puts level tubes across the rig, between opposite columns. "
                     "If empty there are none, except on a twin hull with steel_from structure."),
        size("brace_diameter", "Brace diameter", 2.0,
             help="The outer diameter of the horizontal braces. "
                  "It is not used on a twin hull with steel_from structure, where the loads size them."),
        Q("brace_count", "Brace count", "-", None, 1, 12, kind="integer", optional=True, decimals=0,
          help="How many horizontal braces there are; an odd one left over joins the pontoons. "
               "If empty, one for each pair of opposite columns, or 4 where the loads size them."),
        size("brace_height", "Brace height", None, optional=True,
             help="The height of the horizontal braces' axes above the keel. If empty, they are 1 m clear of the "
                  "pontoons' top, or have their axes 2 m over it where the loads size them."),
    ),
    *grouped("Loading",
        choice("mass_from", "Mass from", "draft", "mass", "weights",
               help="How the loading is stated. draft: type the draft and KG. mass: type the mass and KG, and the "
                    "draft follows. weights: draft, KG and the radii of gyration follow from the table weights."),
        size("draft", "Draft", 22.0, help="From the keel to still water. It is used only if mass_from is draft."),
        Q("mass", "Mass", "t", None, 0.001, 1e8, optional=True, decimals=0,
          help="The whole unit with its ballast and loads, but without the pull of lines and risers. "
               "It is used only if mass_from is mass."),
        Q("kg", "KG", "m", 26.71, 0, 1000,
          help="The height of the centre of gravity above the keel, without the pull of lines and risers and before "
               "any free-surface loss. It is not used if mass_from is weights."),
        *(Q(f"g_offset_{axis}", f"G from B along {axis}", "m", 0.0, -500, 500, decimals=3,
            help=f"How far the centre of gravity lies toward +{axis} from the centre of buoyancy. Ballast is taken to "
                 "level the hull, unless level_with_ballast is no. It is not used if mass_from is weights.")
          for axis in "xy"),
        Q("vertical_pull", "Pull of lines and risers", "t", 0.0, 0, 1e7, decimals=0, in_basis=True,
          help="The downward force of mooring lines and risers on station. "
               "Where their own data give a greater pull, that counts instead."),
        Q("vertical_pull_height", "Height of the pull", "m", None, 0, 1000, optional=True, in_basis=True,
          help="The height above the keel at which the lines and risers pull, which affects GM. If empty, lines that "
               "you have described pull at their fairleads, and the rest at the centre of gravity."),
        Q("free_surface", "Free-surface loss of GM", "m", 0.0, 0, 50,
          help="An allowance that is taken off both the transverse and the longitudinal GM. "
               "The loss from the table slack_tanks is added to it."),
        size("gyradius_roll", "Radius of gyration, roll", None, optional=True,
             help="About the x axis through G, without added mass; it sets the roll period. "
                  "If empty, it follows from the weights, or with none it is 0.425 of the breadth over the columns."),
        size("gyradius_pitch", "Radius of gyration, pitch", None, optional=True,
             help="About the y axis through G, without added mass; it sets the pitch period. "
                  "If empty, it follows from the weights, or with none it is 0.425 of the length over the columns."),
        size("gyradius_yaw", "Radius of gyration, yaw", None, optional=True,
             help="About the vertical through G, without added mass; it sets the yaw period on mooring lines. "
                  "If empty, it follows from the weights, or with none from the hull's plan at the keel."),
        Q("water_density", "Water density", "t/m³", 1.025, 0.5, 2, decimals=3, help=WATER_DENSITY_HELP),
        Q("gravity", "Gravity", "m/s²", 9.81, 1, 30, help=GRAVITY_HELP),
    ),
    table("parts", "Parts of a custom hull", 40,
          choice("shape", "Shape", "box", "cylinder",
                 help="box has a rectangular plan, and cylinder a circular one. Both stand upright."),
          position("the part's centre", "x"), position("the part's centre", "y"),
          size("length", "Length", optional=True,
               help="A box's side along x, before it is turned by the angle. Leave it empty for a cylinder."),
          size("breadth", "Breadth",
               help="A box's side along y, before it is turned by the angle, or a cylinder's diameter."),
          Q("bottom", "Bottom", "m", 0.0, 0, 1000,
            help="The height of the part's underside above the keel. The lowest part must have 0."),
          size("top", "Top", help="The height of the part's upper face above the keel."),
          Q("angle", "Angle", "deg", 0.0, -360, 360,
            help="How far a box is turned about its centre in plan, from x toward y."),
          help="For the layout custom: upright boxes and cylinders, which may overlap. "
               "A cylinder's breadth is its diameter."),
    table("tubes", "Tubes", 40,
          NAME, *(position(f"end {end} of the tube's axis", x, name=f"{x}{end}") for end in "12" for x in "xyz"),
          size("diameter", "Diameter", help="The tube's outer diameter. The tube counts as watertight and buoyant."),
          help="Round braces between any two points, in any layout. Each must touch the hull or another tube."),
    table("weights", "Weights", 5000,
          NAME,
          Q("mass", "Mass", "t", None, -1e8, 1e8, decimals=0,
            help="The item's own mass. A negative one takes weight off."),
          *ITEM_CENTRE, position("the item's centre of gravity", "z"),
          extent("length"), extent("breadth"), extent("height"), *_MOMENTS,
          help="For mass_from weights: every mass of the unit, with the hull and the ballast. z is above the keel. "
               "FSM is the free-surface moment of a tank. A removal is negative.", shown=40, summed="mass"),
    table("slack_tanks", "Slack tanks", 500,
          NAME,
          size("length", "Length", optional=True,
               help="The side along x of a rectangular free surface. Leave both sides empty if you give the moments."),
          size("breadth", "Breadth", optional=True,
               help="The side along y of a rectangular free surface. Leave both sides empty if you give the moments."),
          Q("density", "Density", "t/m³", 1.025, 0.1, 10, decimals=3,
            help="That of the liquid in the tank. It is used with the sides, and not with typed moments."),
          Q("count", "Count", "-", 1, 1, 1000, kind="integer", decimals=0,
            help="How many equal tanks the row stands for."),
          *_MOMENTS,
          help="Tanks whose free surface lessens GM. Give the two sides of a rectangular surface, "
               "or else the free-surface moments (FSM).",
          shown=40, summed="fsm_t"),
)
HULL_INPUTS = tuple(replace(quantity, home="hull") for quantity in _INPUTS)
LAYOUT_INPUTS = tuple(
    q.name
    for q in _INPUTS
    if q.name != "layout" and (q.group in ("Pontoons", "Columns", "Braces") or q.name == "parts" or q in _OF_LAYOUTS)
)
"""The inputs that one layout may use and another not."""

_OUTPUTS = (
    Q("volume", "Displaced volume", "m³", decimals=1, help="The hull's volume under still water, with any braces."),
    Q("displacement", "Displacement", "t", decimals=1,
      help="The mass of the displaced water. It carries the unit's mass and the pull of lines and risers."),
    Q("floating_draft", "Draft, as it floats", "m", help="From the keel: as typed, or as it follows from the mass."),
    Q("waterplane_area", "Waterplane area", "m²", decimals=1),
    Q("kb", "KB", "m", help="The height of the centre of buoyancy above the keel."),
    Q("kg_used", "KG, as loaded", "m",
      help="As typed, or from the weights. It is without the pull of lines and risers."),
    Q("gm_t", "GM transverse", "m", decimals=3,
      help="The metacentric height in roll, after the free-surface loss and with the pull of lines and risers."),
    Q("gm_l", "GM longitudinal", "m", decimals=3,
      help="The metacentric height in pitch, after the free-surface loss and with the pull of lines and risers."),
)
HYDROSTATIC_OUTPUTS = tuple(replace(quantity, home="hull") for quantity in _OUTPUTS)
# fmt: on

OUTPUTS = (
    *HYDROSTATIC_OUTPUTS,
    Q("km_t", "KM transverse", "m", help="The height above the keel of the metacentre in roll."),
    Q("km_l", "KM longitudinal", "m", help="The height above the keel of the metacentre in pitch."),
    Q(
        "free_surface_t",
        "Free-surface loss, transverse",
        "m",
        decimals=3,
        help="What the typed allowance and the slack tanks take off GM in roll.",
    ),
    Q(
        "free_surface_l",
        "Free-surface loss, longitudinal",
        "m",
        decimals=3,
        help="What the typed allowance and the slack tanks take off GM in pitch.",
    ),
    Q("tonnes_per_cm", "Immersion", "t/cm", help="The added weight that deepens the draft by one centimetre."),
    Q("freeboard", "Deck above still water", "m", help="From still water to the deck's underside."),
    Q("gyradius_roll_used", "Radius of gyration, roll, as used", "m"),
    Q("gyradius_pitch_used", "Radius of gyration, pitch, as used", "m"),
)
CURVE_COLUMNS = (
    Q("draft", "Draft", "m"),
    Q("displacement", "Displacement", "t", decimals=0),
    Q("waterplane_area", "Waterplane", "m²", decimals=1),
    Q("tonnes_per_cm", "Immersion", "t/cm"),
    Q("kb", "KB", "m"),
    Q("km_t", "KM transverse", "m"),
    Q("km_l", "KM longitudinal", "m"),
)


def is_of_the_layout(name: str, values: Mapping[str, Any]) -> bool:
    """Say whether an input of the hull's shape, or a bound on one, means anything in the chosen layout."""
    layout = layout_of(values)
    if name.endswith(("_min", "_max")):
        return layout.can_be_designed
    return name not in LAYOUT_INPUTS or name in layout.used_inputs(values)
