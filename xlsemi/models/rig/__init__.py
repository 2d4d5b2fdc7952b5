"""One rig: a site, a hull, what stands on its deck and its loading conditions, with one verdict on them all."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from xlsemi.core.declaring.front_ends import Button, Command, Sheet
from xlsemi.core.declaring.model import Checking, Goal, Model
from xlsemi.core.scope import Scope
from xlsemi.models.damage.quantities import implied_defaults
from xlsemi.models.gallala.quantities import ON_COLUMNS
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.rig.assumptions import assumed_in_words, origin_rows
from xlsemi.models.rig.checks import CHECKS
from xlsemi.models.rig.freed import further_variables, remedies, steps_of_variables, tied_variables
from xlsemi.models.rig.hints import FIRST_HINTS
from xlsemi.models.rig.outputs import OUTPUTS, TABLES, TITLES
from xlsemi.models.rig.quantities import STORM, weighs_structure
from xlsemi.models.rig.topside import as_sums
from xlsemi.models.rig.units import unit_inputs
from xlsemi.models.rig.unused import ALL_INPUTS, ALL_VARIABLES, cautions_on, unused_variables

if TYPE_CHECKING:
    from xlsemi.physics.statics.drawing import Drawing


def _equations(m: Scope) -> None:
    from xlsemi.models.rig.equations import equations

    equations(m)


def _for_search(m: Scope) -> Mapping[str, Any]:
    from xlsemi.models.rig.equations import for_search

    return for_search(m)


def _detail(m: Scope, condition: str) -> Mapping[str, Any]:
    from xlsemi.models.rig.equations import detail

    return detail(m, condition)


def _drawing(m: Scope) -> "Drawing":
    from xlsemi.models.rig.weighing import loading_named
    from xlsemi.physics.statics.drawing import draw

    state = loading_named(m, STORM).afloat
    return draw(state.hull, state.upright, state.kg)


def _repaired(values: Mapping[str, Any]) -> dict[str, float]:
    """With the pontoons under water and the deck above it. The figures of any other hull would not lead a search."""
    from xlsemi.models.rig.line_sizes import starting_sizes

    m = Scope(dict(values))
    height = min(m.pontoon_height, 0.75 * min(m.during(name).draft for name in ON_COLUMNS))
    height = max(height, 1.25 * m.transit_freeboard)
    decks = [m.during(name).draft + max(m.during(name).air_gap_min, 5) for name in ON_COLUMNS]
    deck = max(*decks, *(row["draft"] + 5 for row in m.conditions))
    return {"pontoon_height": height, "column_height": max(m.column_height, deck - height), **starting_sizes(values)}


def _implied(values: Mapping[str, Any]) -> dict[str, Any]:
    """Return the defaults that follow from other inputs.

    A turbine's hull has no deck box unless it is given one. A twin hull whose structure is weighed has braces.
    """
    defaults = implied_defaults(values)
    if weighs_structure(values) and layout_of(values).needs_braces:
        defaults["braces"] = "horizontal"
    if values["thrust"] or values["rotor_mass"]:
        defaults["deck_box_height"] = 0.0
    return defaults


def _followers(values: Mapping[str, Any]) -> dict[str, str]:
    """Return the variables that Design does not set, each with the one whose value it is given, or itself."""
    held = {name: name for name in unused_variables(values)}
    return layout_of(values).followers(values) | held


def _cautions(values: Mapping[str, Any]) -> list[str]:
    """Return the warning on the inputs that the user has changed to no effect, if there are any."""
    return cautions_on(values, defaults={**MODEL.defaults, **_implied(values), **unit_inputs(values["unit_type"])})


_WEIGHED = (
    *("rotor_mass", "tower_mass", "tower_centre", "pretension", "line_diameter", "line_length", "top_tension"),
    *("flat_spacing", "outer_void", "viscous_drift", "wind_angle", "current_angle"),
)
MODEL: Model = Model(
    name="rig",
    title="The rig, with every check in every condition",
    method="Steel by Gallala's densities or from the structure; stability by exact clipping; "
    "waves by the panel or the strip method",
    inputs=ALL_INPUTS,
    outputs=OUTPUTS,
    equations=_equations,
    variables=ALL_VARIABLES,
    goals={"weight": Goal("Least weight", "t"), "cost": Goal("Least cost", "kNOK")},
    loads=(
        *("topside_weight", "topside_vcg", "deck_load_transit", "deck_load_survival", "deck_load_operational"),
        *("deck_load_vcg", "free_surface_survival", "free_surface_operational", "wind_speed_survival", "vertical_pull"),
    ),
    followers=_followers,
    implied=_implied,
    unit_inputs=unit_inputs,
    tables=TABLES,
    cautions=_cautions,
    key_outputs=("verdict", "kg_survival", "kg_max_survival", "area_ratio_worst_survival", "air_gap_required_survival"),
    objectives={"hull_weight": "min", "heave_mpm": "min"},
    checking=Checking(
        TITLES,
        tuple(check.name for check in CHECKS if not check.is_optional),
        ("gallala", "amundsen"),
        _for_search,
        _repaired,
        _detail,
        {check.name: tuple(q.name for q in check.inputs if q.name not in _WEIGHED) for check in CHECKS},
        as_sums,
        further_variables,
        origin_rows,
        assumed_in_words,
        tied_variables,
        steps_of_variables,
        remedies,
        FIRST_HINTS,
    ),
    drawing=_drawing,
    command=Command("check", "Check a rig in every condition, and give one verdict.", uses_panels=True),
    sheet=Sheet(
        "Basis",
        "Design",
        "State the site, the conditions, what stands on deck and the limits, once. Every check reads them here.",
        (
            Button("design", "Design", "rig.press_design"),
            Button("check", "Check", "rig.press_check"),
            Button("undo_design", "Undo", "rig.press_undo"),
        ),
        place=11,
        button_tab="Design",
    ),
)
