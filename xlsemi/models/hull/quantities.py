"""The hull that the checks share. The default is Gallala's optimum when operational, without its braces."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import choice, grouped, table
from xlsemi.models.hull.layouts import LAYOUTS, layout_of

NAME = Q("name", "Name", kind="text", optional=True)


def size(name: str, label: str, default: float | None = None, help: str = "", optional: bool = False) -> Q:
    return Q(name, label, "m", default, 0.01, 1000, help=help, optional=optional)


def place(name: str, default: float | None = None) -> Q:
    return Q(name, name, "m", default, -1000, 1000)


def extent(name: str) -> Q:
    return Q(name, name.capitalize(), "m", 0.0, 0, 1000)


_OF_LAYOUTS = tuple(replace(q, group=q.group or "Columns") for layout in LAYOUTS.values() for q in layout.inputs)

# fmt: off
_MOMENTS = tuple(
    Q(f"fsm_{axis}", f"FSM {axis.upper()}", "t·m", None, 0, 1e9, optional=True, decimals=0) for axis in "tl"
)
_INPUTS = (
    *grouped("Pontoons",
        choice("layout", "Layout", *LAYOUTS,
               help="In a ring or an offset ring the columns reach the keel. custom takes the table of parts."),
        size("pontoon_length", "Pontoon length", 87.0, "Overall; an offset ring's outside. A ring has none."),
        size("pontoon_breadth", "Pontoon breadth", 12.0635),
        size("pontoon_height", "Pontoon height", 8.0423),
        choice("pontoon_ends", "Pontoon ends", "square", "round", help="Of twin pontoons, in plan."),
        size("link_breadth", "Link breadth", None, optional=True,
             help="Of an offset ring's diagonal links. If empty, the pontoon's."),
    ),
    *grouped("Columns",
        choice("column_shape", "Column shape", "rectangular", "circular"),
        size("column_length", "Column length", 9.1053, "Along x. A circular column has none."),
        size("column_breadth", "Column breadth", 9.9153, "Along y; the diameter, if circular."),
        size("column_height", "Column height", 27.9577, "Above the pontoon."),
        Q("corner_radius", "Corner radius", "m", 0.0, 0, 500, help="Of rectangular columns."),
        Q("columns_per_side", "Columns a side", "-", 2, 2, 4, kind="integer", decimals=0),
        size("column_spacing", "Column spacing", 74.0, "Along x, between the centres of the end columns."),
        size("pontoon_spacing", "Pontoon spacing", 73.9653, "Along y, between the columns' centres."),
        size("column_radius", "Column radius", 51.75, "Of three_column: from the middle. One column is toward −x."),
        Q("centre_column_diameter", "Centre column", "m", 0.0, 0, 1000, help="Of three_column. 0 for none."),
    ),
    *_OF_LAYOUTS,
    *grouped("Deck",
        Q("deck_box_height", "Watertight deck box", "m", 0.0, 0, 100, is_blank_on_new_sheet=True,
          help="The height of a buoyant box with the deck's outline. 0 for none. "
               "While its cell is empty, a typed loading has none, and Check and Design fill in 8 m, "
               "or 0 under a turbine."),
        size("deck_level", "Deck's underside", optional=True,
             help="Above the keel. If empty, it follows from the columns."),
        Q("deck_overhang", "Overhang", "m", 0.0, 0, 100, help="Past the columns' outer faces, all round."),
        Q("moonpool_length", "Moonpool length", "m", 0.0, 0, 1000, help="In the middle of the deck. 0 for none."),
        Q("moonpool_breadth", "Moonpool breadth", "m", 0.0, 0, 1000),
    ),
    *grouped("Braces",
        replace(choice("braces", "Braces", "none", "horizontal"), is_blank_on_new_sheet=True,
                help="horizontal: tubes between opposite columns. While its cell is empty there are none, "
                     "but for a twin hull whose steel is from the structure."),
        size("brace_diameter", "Brace diameter", 2.0, "With steel from the structure, a twin's loads set it."),
        Q("brace_count", "Brace count", "-", None, 1, 12, kind="integer", optional=True, decimals=0,
          help="If empty, one for each pair of columns, or 4 if they are sized. "
               "An odd one that is left joins the pontoons."),
        size("brace_height", "Brace height", None, optional=True,
             help="Of the axis above the keel. If empty, 1 m clear of the pontoons. Sized ones have it 2 m over them."),
    ),
    *grouped("Loading",
        choice("mass_from", "Mass from", "draft", "mass", "weights",
               help="draft: the mass is the displacement there. mass: the draft follows from it. "
                    "weights: draft, KG and the radii of gyration follow from the table."),
        size("draft", "Draft", 22.0),
        Q("mass", "Mass", "t", None, 0.001, 1e8, optional=True, help="Only for mass_from mass.", decimals=0),
        Q("kg", "KG", "m", 26.71, 0, 1000, help="Of the mass, without the pull of lines and risers."),
        *(Q(f"g_offset_{axis}", f"G from B along {axis}", "m", 0.0, -500, 500, decimals=3,
            help="With weights, it follows from the table.") for axis in "xy"),
        Q("vertical_pull", "Pull of lines and risers", "t", 0.0, 0, 1e7, decimals=0, in_basis=True,
          help="Downward. The displacement carries it, besides the mass."),
        Q("vertical_pull_height", "Height of the pull", "m", None, 0, 1000, optional=True, in_basis=True,
          help="Above the keel. If empty, that of G."),
        Q("free_surface", "Free-surface loss of GM", "m", 0.0, 0, 50, help="That of the slack tanks is added to it."),
        size("gyradius_roll", "Radius of gyration, roll", None, optional=True,
             help="About G. If empty, from the weights, or 0.425 of the breadth over the columns."),
        size("gyradius_pitch", "Radius of gyration, pitch", None, optional=True,
             help="About G. If empty, from the weights, or 0.425 of the length over the columns."),
        size("gyradius_yaw", "Radius of gyration, yaw", None, optional=True,
             help="If empty, from the weights. Else, if moored, that of the plan at the keel."),
        Q("water_density", "Water density", "t/m³", 1.025, 0.5, 2, decimals=3),
        Q("gravity", "Gravity", "m/s²", 9.81, 1, 30),
    ),
    table("parts", "Parts of a custom hull", 40,
          choice("shape", "Shape", "box", "cylinder"), place("x"), place("y"),
          size("length", "Length", optional=True), size("breadth", "Breadth"),
          Q("bottom", "Bottom", "m", 0.0, 0, 1000), size("top", "Top"), Q("angle", "Angle", "deg", 0.0, -360, 360),
          help="Upright boxes and cylinders, by their centres. A cylinder's breadth is its diameter."),
    table("tubes", "Tubes", 40,
          NAME, *(place(f"{axis}{end}") for end in "12" for axis in "xyz"), size("diameter", "Diameter"),
          help="Round braces between any two points, for a custom hull or besides a usual one's."),
    table("weights", "Weights", 5000,
          NAME, Q("mass", "Mass", "t", None, -1e8, 1e8, decimals=0), place("x", 0.0), place("y", 0.0), place("z"),
          extent("length"), extent("breadth"), extent("height"), *_MOMENTS,
          help="Each is spread evenly over a box about its centre. Include the hull and the ballast. "
               "FSM is the free-surface moment of a tank. A removal is negative.", shown=40, summed="mass"),
    table("slack_tanks", "Slack tanks", 500,
          NAME, size("length", "Length", optional=True), size("breadth", "Breadth", optional=True),
          Q("density", "Density", "t/m³", 1.025, 0.1, 10, decimals=3),
          Q("count", "Count", "-", 1, 1, 1000, kind="integer", decimals=0), *_MOMENTS,
          help="Rectangular free surfaces by their sides, or any by its moments. An empty FSM L is as FSM T.",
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
    Q("volume", "Displaced volume", "m³", decimals=1),
    Q("displacement", "Displacement", "t", decimals=1),
    Q("floating_draft", "Draft, as it floats", "m"),
    Q("waterplane_area", "Waterplane area", "m²", decimals=1),
    Q("kb", "KB", "m"),
    Q("kg_used", "KG, as loaded", "m"),
    Q("gm_t", "GM transverse", "m", help="After the free-surface loss.", decimals=3),
    Q("gm_l", "GM longitudinal", "m", help="After the free-surface loss.", decimals=3),
)
HYDROSTATIC_OUTPUTS = tuple(replace(quantity, home="hull") for quantity in _OUTPUTS)
# fmt: on

OUTPUTS = (
    *HYDROSTATIC_OUTPUTS,
    Q("km_t", "KM transverse", "m"),
    Q("km_l", "KM longitudinal", "m"),
    Q("free_surface_t", "Free-surface loss, transverse", "m", decimals=3),
    Q("free_surface_l", "Free-surface loss, longitudinal", "m", decimals=3),
    Q("tonnes_per_cm", "Immersion", "t/cm"),
    Q("freeboard", "Deck above still water", "m"),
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
