"""Every check in every condition, and the verdict."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from xlsemi.core.checks import BROKEN, MET, NOT_CHECKED, Finding, Part, governing, not_made, verdict_of
from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.model import ENDS
from xlsemi.core.pulse import pulse
from xlsemi.core.result import Row
from xlsemi.core.scope import Scope
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.hull.shape import shape_of
from xlsemi.models.rig import structure_results
from xlsemi.models.rig.checks import CHECKS
from xlsemi.models.rig.conditions import conditions_of
from xlsemi.models.rig.framing import Framing
from xlsemi.models.rig.freed import CENTRE_COLUMN, further_variables, tied_variables
from xlsemi.models.rig.line_sizes import report_sizes
from xlsemi.models.rig.omissions import omissions
from xlsemi.models.rig.outputs import EXTRA, OUTPUTS, PER_CONDITION
from xlsemi.models.rig.quantities import STORM, sizes_lines
from xlsemi.models.rig.sea_tables import curve_rows, sea_rows, worst_sea_rows
from xlsemi.models.rig.selection import LEFT_OUT, checks_to_make, uses_panels, why_not_made
from xlsemi.models.rig.state import Loading, Rig
from xlsemi.models.rig.unused import ALL_INPUTS
from xlsemi.models.rig.wave_loads import framing_of
from xlsemi.models.rig.weighing import check_listed_weights, check_structure, loading_named, rig_of
from xlsemi.models.rig.weight_groups import weight_group_rows
from xlsemi.models.stability.cautions import cautions
from xlsemi.models.stability.placing import from_the_deck

_LIGHTEST_PLATING = 0.1  # t/m², assumed: 10 mm plate with its stiffeners
_LIMITED = {f"{q.name}_{end}": (q, sense) for q in OUTPUTS for end, sense in ENDS.items()}
_IN_WAVES = {"heave_period", *(q.name for check in CHECKS if check.needs_panels for q in check.outputs)}
_GEOMETRIC = {"deck_area", "deck_height", "air_gap"}
_WORST_OF_ALL = {quantity.name for check in CHECKS for quantity in check.worst_of_all}
_DECLARED = {quantity.name for quantity in ALL_INPUTS}


def equations(m: Scope) -> None:
    chosen, findings = checks_to_make(m), m.context.findings
    m.uses_panels = uses_panels(m, chosen)
    if m.context.focus and (only := m.context.focus.checks):
        chosen = [check for check in chosen if check.name in only]
    rig, m.static_pitch = rig_of(m), None
    for loading in rig.loadings:
        for check in (each for each in CHECKS if each.applies_in(loading)):
            if check in chosen:
                findings += check.findings(loading)
                pulse()
            elif not rig.focus:
                findings.append(not_made(loading.name, check.name, check.title, LEFT_OUT))
        if loading.condition.is_usual:
            m.values.update({f"{q.name}_{loading.name}": loading.outputs.get(q.name) for q in PER_CONDITION})
    for quantity in (q for check in CHECKS for q in check.worst_of_all):
        figures = [loading.outputs.get(quantity.name) for loading in rig.loadings]
        m.values[quantity.name] = None if None in figures else max(map(float, filter(None, figures)), default=0.0)
    if CENTRE_COLUMN not in layout_of(m.values).also_uses:
        m.centre_column_diameter = 0.0
    report_sizes(m, rig.in_condition(STORM).mooring)
    findings += _extra_limits(m, rig)
    m.verdict = verdict_of(findings)
    framing = _framing_used(rig, findings)
    m.steel_factor_fitted = None
    if framing:
        m.context.load_factors.update(framing.load_factors)
    if rig.framing:
        m.context.sizing_conditions.update(filter(None, map(rig.framing.condition_that_sizes, rig.framing.members)))
    if not rig.focus:
        m.context.state["rig"] = rig
        m.offer("verdicts", lambda: _verdicts(rig, findings))
        m.offer("checks", lambda: [finding.row() for finding in governing(findings)])
        m.offer("loadings", lambda: list(map(_loading_row, rig.loadings)))
        m.offer("weight_groups", lambda: [row for loading in rig.loadings for row in weight_group_rows(loading)])
        m.offer("seas", lambda: sea_rows(rig, framing))
        m.offer("worst_seas", lambda: worst_sea_rows(rig, framing))
        m.offer("storm_curve", lambda: curve_rows(rig))
        _report_the_structure(m, rig, framing)
        _warn(m, rig)


def _framing_used(rig: Rig, findings: list[Finding]) -> Framing | None:
    """Return the rig's structure, if it has been weighed or checked or is to be calibrated."""
    is_checked = any(finding.part.check == "strength" and finding.value is not None for finding in findings)
    return framing_of(rig) if rig.framing or is_checked or rig.m.hull_weight_known else None


def _report_the_structure(m: Scope, rig: Rig, framing: Framing | None) -> None:
    """Offer the tables of the structure, which are empty without one, and calibrate it if that is asked."""
    m.offer("members", lambda: structure_results.member_rows(rig, framing) if framing else [])
    m.offer("wave_loads", lambda: structure_results.wave_load_rows(framing) if framing else [])
    m.offer("load_curves", lambda: structure_results.curve_rows(rig, framing) if framing else [])
    if framing:
        if m.hull_weight_known:
            m.steel_factor_fitted = structure_results.fitted_steel_factor(rig, framing)
        structure_results.warn_of_the_structure(m, framing)


def _extra_limits(m: Scope, rig: Rig) -> Iterator[Finding]:
    for name in (each for each in m.values if each in _LIMITED and each not in _DECLARED):
        quantity, sense = _LIMITED[name]
        value = m.values[quantity.name]
        doubt = "the figure was not computed" if value is None else ""
        in_waves = quantity.stem in _IN_WAVES
        if in_waves and not doubt and not rig.focus:
            loadings = (each for each in rig.loadings if quantity.condition in ("", each.name))
            doubt = next(filter(None, (each.waves.doubt for each in loadings if each.condition.is_on_station)), "")
        limit = Limit(
            name,
            quantity.title,
            quantity.name,
            sense,
            name,
            unit=quantity.unit,
            from_waves=in_waves,
            is_geometric=quantity.stem in _GEOMETRIC,
        )
        is_a_bound = quantity.name in further_variables(m.values)  # which a search keeps to anyway
        where = _worst_condition(rig, quantity.name, value)
        yield Finding(
            Part("", EXTRA, None),
            limit,
            value,
            m.values[name],
            eased_by=name,
            where=where,
            unchecked=doubt,
            steers=not is_a_bound,
        )


def _worst_condition(rig: Rig, name: str, value: float | None) -> str:
    """Return in words the condition that gives an output, if that is the worst of all conditions."""
    if value is None or name not in _WORST_OF_ALL:
        return ""
    return next((f"in {each.name}" for each in rig.loadings if each.outputs.get(name) == value), "")


def _verdicts(rig: Rig, findings: list[Finding]) -> list[Row]:
    """Conditions by checks. What bears on no one condition counts in each. A cell is empty where nothing is limited."""
    statuses: dict[tuple[str, str], set[str]] = {}
    for finding in findings:
        statuses.setdefault(finding.part[:2], set()).add(finding.status)

    def status(condition: str, check: str) -> str | None:
        found = statuses.get((condition, check), set()) | statuses.get(("", check), set())
        return next((each for each in (BROKEN, NOT_CHECKED, MET) if each in found), None)

    names = (*(check.name for check in CHECKS), EXTRA)
    return [{"condition": x.name} | {name: status(x.name, name) for name in names} for x in rig.loadings]


def _loading_row(loading: Loading) -> Row:
    condition = loading.condition
    return {
        "condition": loading.name,
        **{name: getattr(condition, name) for name in ("deck_load", "wind_speed", "hs", "tp")},
        "vertical_pull": loading.afloat.pull.tonnes,
        **dict(zip(("gyradius_roll", "gyradius_pitch"), loading.gyradii, strict=True)),
        **{quantity.name: loading.outputs.get(quantity.name) for quantity in PER_CONDITION},
    }


def _warn_of_a_light_deck_box(m: Scope, rig: Rig) -> None:
    """The box has no weight of its own, so its buoyancy is only real if the topside's weight can include it."""
    plan = rig.shape.deck.plan
    plating = _LIGHTEST_PLATING * (2 * m.deck_area + 2 * (plan.length + plan.breadth) * m.deck_box_height)
    if m.deck_box_height and plating > rig.steel.topside.mass:
        m.warn(
            f"The deck box of {m.deck_area:,.0f} m² × {m.deck_box_height:g} m counts as buoyant, but a topside of "
            f"{rig.steel.topside.mass:,.0f} t is too light to contain it: its plating alone weighs {plating:,.0f} t. "
            "Add its weight to topside_weight, or set deck_box_height to 0."
        )


def _warn_of_missing_braces(m: Scope, rig: Rig) -> None:
    """Gallala's share for braces is charged in any layout, but only a twin hull needs them."""
    layout = layout_of(m.values)
    if m.brace_weight and not rig.shape.hull.tubes and layout.can_be_designed and not layout.needs_braces:
        m.warn(
            f"The hull is charged {m.brace_weight:,.0f} t for braces, which a {layout.name} hull seldom has. "
            "If it has none, set brace_fraction to 0."
        )


def _warn(m: Scope, rig: Rig) -> None:
    if not rig.framing:
        _warn_of_a_light_deck_box(m, rig)
        _warn_of_missing_braces(m, rig)
    for text in cautions(m):
        m.warn(text)
    for text in rig.in_condition(STORM).waves.cautions():
        m.warn(text)
    for text in omissions(m.values, {x.part.check for x in m.context.findings if x.value is not None}):
        m.warn(text)


def detail(m: Scope, condition: str) -> Mapping[str, Any]:
    """Return one condition of the rig as inputs of the models that show its detail."""
    return loading_named(m, condition).detail


def why_not_checked(m: Scope, condition: str, check: str) -> str:
    """Return why a check does not apply in a condition, or "" if it does. The input `checks` plays no part."""
    declared = next(each for each in CHECKS if each.name == check)
    return why_not_made(declared, loading_named(m, condition))


def for_search(m: Scope) -> dict[str, Any]:
    checks_to_make(m)
    m.demand("layout", layout_of(m.values).can_be_designed, "another for Design; a custom hull can only be checked")
    check_structure(m)
    must = "empty for Design. Check the parent hull, and type the factor that it gives in steel_factor"
    m.demand("hull_weight_known", m.hull_weight_known is None, must)
    m.demand("size_lines", m.size_lines == "no" or sizes_lines(m.values), "no, unless there are lines with no segments")
    for name in (
        "deck_level",
        "tubes",
        "compartments",
        "own_points",
        "gyradius_roll",
        "gyradius_pitch",
        "gyradius_yaw",
    ):
        m.demand(name, not m.values[name], "empty for Design, since it would not follow the hull")
    if tied_variables(m.values):
        do_overlap = m.column_length_min <= m.column_breadth_max and m.column_breadth_min <= m.column_length_max
        m.demand("square_columns", do_overlap, "no, unless the bounds of column_length and column_breadth overlap")
    must = "under pontoon_height_max, or the pontoons have no draft in transit"
    m.demand("transit_freeboard", m.transit_freeboard < m.pontoon_height_max, must)
    lenient = Scope(m.values, replace(m.context, is_lenient=True, warnings=[]))
    shape = shape_of(lenient, lambda _: m.draft_survival)
    check_listed_weights(lenient, shape, conditions_of(m, m.pontoon_height))  # the search only sees their sums
    if m.lines:
        m.warn("The fairleads of the table lines stay where they are typed, and the hull must stay at them.")
    if any(condition.wind_moment_given for condition in conditions_of(m, m.pontoon_height)):
        m.warn("A given wind moment stays as it is typed, though the hull changes. Check it for the new hull.")
    placed = from_the_deck(m.openings, shape.deck)
    if placed == m.openings:
        return {}
    m.warn("The openings were placed on the hull that Design began with. They have moved with its deck.")
    return {"openings": placed}
