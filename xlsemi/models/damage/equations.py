"""The model `damage`: the rig's damage check on one loading, with each flooding and the allowed KG."""

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from xlsemi.core.checks import BROKEN, MET, Finding
from xlsemi.core.result import Row
from xlsemi.core.scope import Scope
from xlsemi.models.damage.judging import Figure, Judge
from xlsemi.models.damage.quantities import LIMITS, TABLES
from xlsemi.models.damage.spaces import NO_COMPARTMENTS, Case, Spaces
from xlsemi.models.hull.afloat import Afloat
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.rig.checks import damage, intact
from xlsemi.models.rig.selection import checks_to_make
from xlsemi.models.rig.showing import loading_of, make_check
from xlsemi.models.rig.state import Loading
from xlsemi.models.stability.cautions import cautions
from xlsemi.models.stability.tables import at_each_draft, gz_rows
from xlsemi.physics.compiled import side_by_side
from xlsemi.physics.statics.damage import FLOATS, SINKS, Damaged
from xlsemi.physics.statics.drawing import Drawing, draw, draw_inclined
from xlsemi.physics.statics.hydrostatics import hydrostatics_of

_DRAFTS = 5


class _AtRest(NamedTuple):
    """The rig with one case flooded, held or floating free."""

    case: Case
    is_free: bool
    judge: Judge
    damaged: Damaged


def _checked_loading(m: Scope) -> Loading:
    """Return the loading to show, and refuse one that has no case of damage."""
    loading = loading_of(m, damage.CHECK)
    inputs = loading.m
    is_subdivided = bool(inputs.compartments) or layout_of(inputs.values).has_compartments
    inputs.demand("compartments", is_subdivided, f"given: {NO_COMPARTMENTS}")
    _require_cases(loading)
    return loading


def _require_cases(loading: Loading) -> None:
    has_cases = bool(damage.cases_of(loading).listed)
    loading.m.demand("compartments", has_cases, "such that one lies under water or near the waterline")


def _most_inclined(loading: Loading, cases: Iterable[Case]) -> _AtRest:
    """Return the case, and the way of floating, in which the rig inclines the most at rest."""
    judges = {is_free: damage.judge_of(loading, loading.floating(is_free)) for is_free in loading.freedoms}
    each = (_AtRest(case, is_free, judge, judge.damaged(case)) for case in cases for is_free, judge in judges.items())
    return max(each, key=lambda rest: round(rest.damaged.inclination, 9))


def equations(m: Scope) -> None:
    """Set the outputs and offer the tables."""
    loading = _checked_loading(m)
    cases, are_all = damage.cases_of(loading)
    drawn = _most_inclined(loading, cases)
    worst: dict[str, Finding] = {}
    figures_by_case = cache(lambda: _figures_by_case(m, loading, worst.values()))

    m.offer("floodings", lambda: _flooding_rows(loading, figures_by_case()))
    m.offer("gz", lambda: _gz_rows(m, drawn))
    m.offer("allowed_kg", lambda: _allowed_kg(m, loading))
    m.offer("spaces", lambda: _space_rows(damage.spaces_of(loading)))
    if m.context.tables_only:
        return

    worst |= _check_with_kg(m, loading)
    m.worst_case, m.cases = drawn.case.name, len(cases)
    m.values.update(_at_rest(drawn.damaged))
    for limit in LIMITS:
        if limit.name in worst:
            m.values[limit.value] = worst[limit.name].value
        else:  # the check leaves out a figure that is not limited
            values = [figures[limit.value].value for figures in figures_by_case().values() if limit.value in figures]
            m.values[limit.value] = (min if limit.sense == ">=" else max)(values, default=None)
    if drawn.damaged.outcome != FLOATS:
        m.warn(f"With {drawn.case.name} flooded, the hull {drawn.damaged.outcome}.")
    if not are_all:
        m.warn(f"The cases are not all there are: {damage.UNCOVERED}.")
    if len(loading.freedoms) > 1:
        way = "floating free" if drawn.is_free else "held by its lines and risers"
        m.warn(
            "Each figure and the allowed KG are the worse of the rig held and floating free. "
            f"The curve and the drawing are for the rig {way}, which inclines the more."
        )
    for text in cautions(m):
        m.warn(text)


def _check_with_kg(m: Scope, loading: Loading) -> dict[str, Finding]:
    """Make the check and set the greatest KG by damage alone. Return the worst case of each limit.

    The verdict searches for that KG only under the intact one. So does a view, to end on the very same figure, and
    it searches again from the top if damage turns out not to govern.
    """
    if not loading.is_typed and intact.CHECK in checks_to_make(loading.m):
        loading.allow_kg(intact.allowed_kg)
    worst = make_check(m, damage.CHECK, loading)
    if "governing_case" in loading.outputs:
        m.kg_max = loading.outputs["kg_max"]
    else:
        m.kg_max = loading.greatest_kg(damage.allowed_kg)
    m.governing_case = loading.outputs["governing_case"].name
    return worst


def _figures_by_case(m: Scope, loading: Loading, governing: Iterable[Finding]) -> dict[Case, dict[str, Figure]]:
    """Return every figure of every case, each in its worst direction, and the worse of held and floating free.

    A figure that governs a limit is that of the check itself.
    """
    cases = damage.cases_of(loading).listed
    judges = [damage.judge_of(loading, loading.floating(is_free)) for is_free in loading.freedoms]
    by_case = {}
    for case, figures in zip(cases, side_by_side(partial(_worse_figures, judges), cases), strict=True):
        by_case[case] = figures
        m.progress(len(by_case), len(cases))
    for finding in governing:
        if isinstance(flooding := finding.part.case, damage.Flooding) and finding.value is not None:
            by_case[flooding.case][finding.limit.value] = Figure(finding.value, flooding.turn)
    return by_case


def _worse_figures(judges: Iterable[Judge], case: Case) -> dict[str, Figure]:
    """Return each figure of one case, by the judge that finds it the worst."""
    each = [judge.worst_of_one(case) for judge in judges]
    worse = {}
    for limit in LIMITS:
        if found := [figures[limit.value] for figures in each if limit.value in figures]:
            worse[limit.value] = (min if limit.sense == ">=" else max)(found, key=lambda figure: figure.value)
    return worse


def _at_rest(damaged: Damaged) -> Row:
    floats = damaged.outcome == FLOATS
    return {
        "outcome": damaged.outcome,
        "inclination": math.degrees(damaged.inclination) if floats else None,
        "damaged_draft": damaged.draft if floats else None,
    }


def _flooding_rows(loading: Loading, by_case: dict[Case, dict[str, Figure]]) -> list[Row]:
    """List the cases, the one with the least margin first. A hull that is lost has no figures."""
    margin = damage.judge_of(loading, loading.afloat).margin
    rows = []
    for case, figures in sorted(by_case.items(), key=lambda pair: margin(pair[1])):
        damaged = _most_inclined(loading, [case]).damaged
        status = MET if margin(figures) >= 0 else BROKEN
        known = {"name": case.name, "kind": case.kind, "status": status, **_at_rest(damaged)}
        if damaged.outcome == FLOATS:
            known |= {name: figure.value for name, figure in figures.items()}
        rows.append({column.name: known.get(column.name) for column in TABLES["floodings"]})
    return rows


def _gz_rows(m: Scope, drawn: _AtRest) -> list[Row]:
    """List the levers of one case, or nothing if the hull sinks."""
    if drawn.damaged.outcome == SINKS:
        return []
    return gz_rows(replace(drawn.judge.intact, floater=drawn.damaged.floater), m.heel_axis, m.heels)


def _space_rows(spaces: Spaces) -> list[Row]:
    rows = []
    for each in spaces.real:
        whole = hydrostatics_of(surface := spaces.surface(each.name), surface.triangles[:, :, 2].max())
        centre = dict(zip("xyz", whole.buoyancy_centre, strict=True))
        rows.append({"name": each.name, "volume": whole.volume, **centre, "permeability": each.permeability})
    return rows


def _allowed_kg(m: Scope, loading: Loading) -> list[Row]:
    """List the greatest KG at each draft: intact in this loading's wind, damaged, and while ballasting."""
    rows = []
    for draft, there in at_each_draft(m, loading, _DRAFTS):
        row: Row = dict.fromkeys(column.name for column in TABLES["allowed_kg"]) | {"draft": draft}
        if there:
            _require_cases(there)
            allowed = {
                "intact": there.greatest_kg(intact.allowed_kg),
                "damaged": there.greatest_kg(damage.allowed_kg),
                "ballasting": intact.kg_for_gm(there, m.gm_ballasting_min),
            }
            least, case = min(allowed, key=lambda name: allowed[name] or -math.inf), there.outputs["governing_case"]
            row |= {f"kg_{name}": kg for name, kg in allowed.items()}
            row["governing"] = f"{case.kind} {case.name}" if least == "damaged" else least
        rows.append(row)
    return rows


def drawing(m: Scope) -> Drawing:
    """Draw the case that inclines the most, which is that of the outputs and of the curve."""
    loading = _checked_loading(m)
    drawn = _most_inclined(loading, damage.cases_of(loading).listed)
    return _inclined_drawing(loading.floating(drawn.is_free), drawn.judge.spaces, drawn.case, drawn.damaged)


def _inclined_drawing(state: Afloat, spaces: Spaces, case: Case, damaged: Damaged) -> Drawing:
    """A hull that is lost has no attitude, and is drawn as it floated."""
    if damaged.outcome != FLOATS:
        return draw(state.hull, state.upright, state.kg)
    flooded = [spaces.surface(name) for name in case.flooded]
    return draw_inclined(state.hull, flooded, damaged.rest, damaged.axis, damaged.floater.g)
