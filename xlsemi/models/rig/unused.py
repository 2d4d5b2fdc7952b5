"""Which of the rig's inputs cannot affect its result, and which of its variables Design holds still."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.hull.layouts.two_rows import BRACE_SIZES
from xlsemi.models.hull.quantities import LAYOUT_INPUTS
from xlsemi.models.mooring.quantities import DYNAMIC_SAFETY
from xlsemi.models.rig.checks import BUILT_IN, CHECKS, chosen_checks
from xlsemi.models.rig.freed import further_variables
from xlsemi.models.rig.quantities import (
    CONDITIONS,
    HULL_VARIABLES,
    INPUTS,
    OPERATIONAL,
    TRANSIT,
    VARIABLES,
    proportions_of,
    sizes_lines,
    weighs_structure,
)
from xlsemi.models.rig.topside import is_itemised
from xlsemi.models.sites import (
    CLIMATE_INPUTS,
    CONTOUR_INPUTS,
    NO_CONTOUR,
    OWN_CONTOUR,
    has_many_seas,
    return_periods_in,
)

Values = Mapping[str, Any]

ALL_INPUTS = (*INPUTS, *(quantity for check in CHECKS for quantity in check.inputs))
ALL_VARIABLES = (*VARIABLES, *(name for check in CHECKS for name in check.variables))


class Idle(NamedTuple):
    """Why an input cannot affect the result."""

    reason: str
    is_plain: bool
    """Whether a user would expect it: the input is Design's, or is of another layout or a check that is left out."""


Rules = Iterator[tuple[Iterable[str], Idle]]
"""Some inputs at a time, with why they are idle."""


def _group(name: str) -> list[str]:
    """Return the names of the inputs in a group."""
    return [quantity.name for quantity in ALL_INPUTS if quantity.group == name]


_PROPORTIONS = (
    *("deck_area_min", "pontoon_ratio_min", "pontoon_ratio_max"),
    *("column_breadth_factor", "column_spacing_factor"),
)
_OF_A_SPREAD = ("line_count", "pretension", "line_fan", "fairlead_height")
_OF_THE_LINES = ("pretension", "line_fan", "fairlead_height", "line_diameter", "line_length", "segments")
_OF_THE_RISERS_PULL = (
    *("tensioner", "top_tension", "tension_factor", "riser_weight", "weight_above_ring"),
    *("cylinders", "gas_pressure", "piston_area", "back_gas_pressure", "back_area"),
)
_RISER_LIMITS = ("stroke_target", "travel_up", "travel_down")
_OF_THE_SEA = (
    *("site", "hs", "tp", "tz", "spectrum", "gamma", "duration", "fractile", *CONTOUR_INPUTS, "join_storm_seas"),
    *(f"{name}_{condition}" for name in ("hs", "tp") for condition in (TRANSIT, OPERATIONAL)),
)
_DYNAMIC_APPLY = "the dynamic safety factors apply"
_IN_WEATHER = ("air_gap", "mooring", "riser")
_READERS = {
    ("gm_min", "area_ratio_min", "first_intercept_max", "second_intercept_min", "downflooding_angle_min"): ("intact",),
    tuple(f"wind_speed_{condition}" for condition in CONDITIONS): ("intact", *_IN_WEATHER),
    (*_group("Wind"), "height_coefficients"): ("intact", "damage", *_IN_WEATHER),
    # The search for the worst motions spares the headings that these leave mirrored.
    ("windage", "openings"): ("intact", "damage", "motions", *_IN_WEATHER),
    ("current_speed", "current_drag", *(f"current_speed_{condition}" for condition in CONDITIONS)): _IN_WEATHER,
    tuple(f"wind_moment_given_{condition}" for condition in CONDITIONS): ("intact", "damage", *_IN_WEATHER),
    ("viscous_drift", "wind_angle", "current_angle"): _IN_WEATHER,
    ("slow_damping",): ("mooring", "riser"),
}
"""Inputs that are not one check's alone, with the built-in checks that may read them."""
_ACT_WITHOUT_THEIR_CHECK = {
    *("rotor_mass", "tower_mass", "tower_centre"),
    *("line_count", "lines", "size_lines", "line_rate", *_OF_THE_LINES),
    *("risers", *_OF_THE_RISERS_PULL),
    "strength",
    *(name for names in _READERS for name in names),
}


def _is_moored(values: Values) -> bool:
    """Say whether the rig has any lines."""
    return bool(values["lines"] or values["line_count"])


def idle_checks(values: Values) -> dict[str, str]:
    """Return by name the checks that do not apply or are left out, each with the reason."""
    chosen = {check.name for check in chosen_checks(values)}
    idle = {}
    for check in CHECKS:
        if reason := check.why_idle(values):
            idle[check.name] = reason
        elif check.name not in chosen:
            idle[check.name] = f"the check {check.name} is left out"
    return idle


def unused_variables(values: Values) -> list[str]:
    """Return the variables that Design holds still: those of other layouts, and of checks that are not made."""
    unused = [name for name in HULL_VARIABLES if name not in layout_of(values).variables]
    if not sizes_lines(values):
        unused.append("line_diameter")
    idle = idle_checks(values)
    return [*unused, *(name for check in CHECKS if check.name in idle for name in check.variables)]


def dimensions_of(values: Values) -> list[str]:
    """Return the variables that are this rig's main particulars."""
    layout = layout_of(values)
    left_out = {*unused_variables(values), *layout.followers(values)}
    # A circular column's length is given beside its breadth.
    left_out -= {"column_length"} & set(layout.variables)
    if not layout.can_be_designed:
        left_out.add("line_diameter")
    return [*(name for name in ALL_VARIABLES if name not in left_out), *further_variables(values)]


def idle_inputs(values: Values) -> dict[str, Idle]:
    """Return the inputs that cannot affect Check's result on this rig, whatever their own values, and why.

    A value that is refused is still refused. Where an input is idle for several reasons, a plain one is given.
    """
    idle: dict[str, Idle] = {}
    of_the_rig = (_of_design, _of_the_hull, _of_the_steel, _of_the_loads)
    for rules in (*of_the_rig, _of_checks, _of_waves, _of_the_storm, _of_damage, _of_lines, _of_risers):
        for names, why in rules(values):
            for name in names:
                if name not in idle or (why.is_plain and not idle[name].is_plain):
                    idle[name] = why
    return {quantity.name: idle[quantity.name] for quantity in ALL_INPUTS if quantity.name in idle}


def cautions_on(values: Values, defaults: Values) -> list[str]:
    """Return one warning that names the changed inputs which a user would not expect to be idle, or no warning."""
    by_reason: dict[str, list[str]] = {}
    idle = idle_inputs(values)
    if values["line_dynamics"] == "yes" and values["safety_factor_broken_min"]:  # only a 0 in it still counts
        idle.setdefault("safety_factor_broken_min", Idle(_DYNAMIC_APPLY, False))
    for name, why in idle.items():
        if not why.is_plain and values[name] != defaults[name]:
            by_reason.setdefault(why.reason, []).append(name)
    if not by_reason:
        return []
    listed = "; ".join(f"{', '.join(names)} ({reason})" for reason, names in by_reason.items())
    return [f"Not used by this verdict: {listed}."]


def _of_design(values: Values) -> Rules:
    """Yield the inputs that only Design reads. The goal and the rates are not among them: they set `objective`."""
    only_design = Idle("only Design reads it", True)
    yield [f"{name}_{end}" for name in ALL_VARIABLES for end in ("min", "max")], only_design
    yield ["design_drafts", "size_centre_column", "square_columns", "dimension_step"], only_design
    if values["segments"] or not _is_moored(values):
        yield ["size_lines"], only_design
    if not sizes_lines(values):
        yield ["line_rate"], only_design


def _of_the_hull(values: Values) -> Rules:
    """Yield the inputs that do not shape this hull, and the limits on proportions that it does not have."""
    layout = layout_of(values)
    unused = set(LAYOUT_INPUTS) - layout.used_inputs(values)
    unused.discard("braces")  # a layout that has none refuses them
    if values["spacing_penalty"]:
        unused.discard("pontoon_spacing")  # the objective has its penalty in every layout
    surprises = {"parts": "the layout is not custom"}
    if "braces" in layout.also_uses:
        surprises |= dict.fromkeys(BRACE_SIZES, "braces is none")
    if "corner_radius" in layout.also_uses:
        surprises["corner_radius"] = "the columns are circular"
    for name in unused & surprises.keys():
        yield [name], Idle(surprises[name], False)
    yield unused - surprises.keys(), Idle(f"this {layout.name} hull has no such dimension", True)
    yield set(_PROPORTIONS) - proportions_of(values), Idle(f"this {layout.name} hull has no such limit", True)
    if not (values["tubes"] or layout.may_have_round_parts(values)):
        yield ["shape_coefficient_round"], Idle("no part of the hull is round", False)


def _has_framing(values: Values) -> bool:
    """Say whether the structure is worked out: to weigh it, to check it or to calibrate it."""
    return weighs_structure(values) or "strength" not in idle_checks(values) or bool(values["hull_weight_known"])


def _of_the_steel(values: Values) -> Rules:
    """Yield the inputs of the way of weighing that is not chosen, and of braces that the rig does not have."""
    yield ["brace_buoyancy"], Idle("only braces with a shape are buoyant", False)
    if weighs_structure(values):
        by_density = [*(f"{part}_density" for part in ("pontoon", "column", "brace")), "brace_fraction", "brace_start"]
        yield by_density, Idle("the steel is from the structure", False)
        if layout_of(values).needs_braces:
            yield ["brace_diameter"], Idle("the split force sizes the braces", False)
        if not values["deck_box_height"]:
            yield ["deck_steel_factor"], Idle("there is no deck box", False)
        return
    yield ["steel_factor", "deck_steel_factor"], Idle("the steel is by density", False)
    if not values["hull_weight_known"]:
        yield ["outfit_fraction"], Idle("the steel is by density", False)
    if values["braces"] != "none" or values["tubes"]:
        yield ["brace_fraction", "brace_start"], Idle("the braces have a shape, which gives their weight", False)
    else:
        yield ["brace_density"], Idle("the braces have no shape, so brace_fraction gives their weight", False)
        if not values["brace_fraction"]:
            yield ["brace_start"], Idle("the braces weigh nothing", False)


def _of_the_loads(values: Values) -> Rules:
    """Yield the idle inputs of the topside, the turbine and the vertical pull."""
    if is_itemised(values):
        yield [f"topside_{x}" for x in ("weight", "lcg", "tcg", "vcg")], Idle("topside_weights replaces it", False)
    if not values["riser_pull"]:
        yield ["riser_pull_height"], Idle("no catenary riser pulls", False)
    if not (values["thrust"] or values["rotor_mass"] or values["tower_mass"]):
        yield ["thrust_height", "tower_centre"], Idle("there is no turbine", True)
    if not values["tower_mass"]:
        yield ["tower_centre"], Idle("the tower has no mass", False)
    if not (values["vertical_pull"] or values["risers"] or _is_moored(values)):
        yield ["vertical_pull_height"], Idle("nothing pulls on the hull", False)


def _of_checks(values: Values) -> Rules:
    """Yield the inputs that are read only by checks which do not apply or are left out."""
    idle, still_act = idle_checks(values), set(_ACT_WITHOUT_THEIR_CHECK)
    if _has_framing(values):
        still_act |= {*_group("Subdivision"), "compartments"} - {"permeability"}
    for check in CHECKS:
        if check.name in idle:
            is_left_out = not check.why_idle(values)
            yield {quantity.name for quantity in check.inputs} - still_act, Idle(idle[check.name], is_left_out)
    if _has_further_checks(values):
        return
    for names, readers in _READERS.items():
        if all(reader in idle for reader in readers):
            yield names, Idle("no check that reads it is made", True)


def _has_further_checks(values: Values) -> bool:
    """Say whether a check is made that is not built in. It may read any of the inputs that checks share."""
    idle = idle_checks(values)
    return any(check.name not in (*BUILT_IN, *idle) for check in CHECKS)


def _of_waves(values: Values) -> Rules:
    """Yield the idle inputs of the sea, the mesh and the rule for the air gap."""
    if not any(check.needs_panels for check in chosen_checks(values)):
        no_waves = Idle("no check in waves is made", True)
        yield ["method", "mesh", "panel_size"], no_waves
        if not (_has_further_checks(values) or _has_framing(values)):
            yield [*_OF_THE_SEA, *_group("Damping")], no_waves
    if values["method"] == "strip":
        yield ["mesh", "panel_size"], Idle("the strip method has no mesh", False)
        yield ["own_points"], Idle("the strip method has only the deck's corners", False)
    if values["panel_size"]:
        yield ["mesh"], Idle("panel_size is given", False)
    if values["hs"] and (values["tp"] or values["tz"]):
        yield ["site"], Idle("the storm's height and period are both given", False)
    if values["spectrum"] != "jonswap":
        yield ["gamma"], Idle("the spectrum is not JONSWAP", False)
    if values["air_gap_rule"] == "park":
        yield ["slow_motion"], Idle("Park's rule has no allowance for slow motion", False)

    idle = idle_checks(values)
    risers_use_it = "riser" not in idle and values["judged_by"] == "design"
    if not (risers_use_it or _has_further_checks(values)):
        if "air_gap" in idle:
            yield ["fractile"], Idle(idle["air_gap"], True)
        elif values["air_gap_rule"] == "park":
            yield ["fractile"], Idle("Park's rule takes the most probable maximum", False)


def _of_the_storm(values: Values) -> Rules:
    """Yield the inputs of the ways to state the storm that are not chosen."""
    if has_many_seas(values):
        source = "storm_seas" if values["storm_seas"] else "the contour"
        yield ["site", "hs", "tp", "tz"], Idle(f"{source} gives the storm", False)
    if values["contour"] != OWN_CONTOUR:
        yield CLIMATE_INPUTS, Idle("contour is not own", False)
    if not values["storm_seas"]:
        yield ["join_storm_seas"], Idle("storm_seas is empty", False)
    listed = return_periods_in(values["storm_seas"])
    if values["contour"] == NO_CONTOUR and len(listed) < 2:
        yield ["return_period"], Idle("there are no contours to choose from", listed == [values["return_period"]])


def _of_damage(values: Values) -> Rules:
    """Yield the inputs of the subdivision, if no compartments are generated."""
    if values["compartments"]:
        yield _group("Subdivision"), Idle("the table compartments replaces the generated ones", False)
    elif not layout_of(values).has_compartments:
        names = [*_group("Subdivision"), *_group("Extent of a collision"), *_group("Damage limits"), "own_floodings"]
        yield names, Idle("damage is not checked without the table compartments", True)


def _of_lines(values: Values) -> Rules:
    """Yield the inputs of lines that the rig does not have, or that a table replaces."""
    if not _is_moored(values):
        yield [*_OF_THE_LINES, "slow_damping"], Idle("the rig has no lines", False)
    if values["lines"]:
        yield _OF_A_SPREAD, Idle("the table lines replaces the spread", False)
    elif values["line_count"] == len(layout_of(values).corners):
        yield ["line_fan"], Idle("each corner has one line", False)
    if values["segments"]:
        yield ["line_diameter", "line_length"], Idle("the table segments gives the line", False)
    if values["lines"] and all(row["length"] for row in values["lines"]):
        yield ["line_length"], Idle("each line has its own length", False)
    if values["segments"] and all(row["material"] not in ("chain", "other") for row in values["segments"]):
        yield ["corrosion"], Idle("no segment is chain", False)
    if values["line_dynamics"] == "no":
        yield [limit.name for limit in DYNAMIC_SAFETY], Idle("line_dynamics is no", False)
    else:
        yield ["safety_factor_min"], Idle(_DYNAMIC_APPLY, False)


def _of_risers(values: Values) -> Rules:
    """Yield the inputs of risers that the rig does not have, and of the tensioners and dampers that are not chosen."""
    if not values["risers"]:
        yield _OF_THE_RISERS_PULL, Idle("the rig has no risers", False)
    if values["method"] == "strip":
        riser = next(check for check in CHECKS if check.name == "riser")
        in_storms = {quantity.name for quantity in riser.inputs} - {"risers", *_OF_THE_RISERS_PULL, *_RISER_LIMITS}
        yield in_storms, Idle("the stroke is checked only by the panel method", True)
    if not values["tension_factor"] and (values["method"] == "strip" or "riser" in idle_checks(values)):
        yield ["riser_weight", "weight_above_ring"], Idle("the stroke is not checked", True)

    if values["tensioner"] == "back_pressure":
        yield ["top_tension", "gas_length"], Idle("the cylinders give it, for back_pressure", False)
    else:
        yield _group("Cylinders, for back_pressure"), Idle("the tensioner is not back_pressure", False)
    if values["tension_factor"]:
        yield ["top_tension", "gas_pressure"], Idle("tension_factor sets it", False)
    if values["tensioner_stiffness"]:
        yield ["gas_length", "gas_volume"], Idle("tensioner_stiffness sets it", False)

    constants = {
        "none": (),
        "linear": ("damper_coefficient", "damper_band", "damped_risers"),
        "bingham": ("damper_coefficient", "damper_knee", "damper_offset", "damper_band", "damped_risers"),
        "arctan": ("damper_current", "damper_band", "damped_risers"),
    }[values["damper"]]
    yield set(_group("Damper")) - {"damper", *constants}, Idle(f"the damper is {values['damper']}", False)
