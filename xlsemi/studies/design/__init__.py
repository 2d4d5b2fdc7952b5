"""The best hull that passes every check. It is reported only once the full check has passed it."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

from xlsemi.core.brief import UNIT_TYPE, Brief
from xlsemi.core.checks import governing
from xlsemi.core.result import Result, Row
from xlsemi.core.scope import Context, Progress, Scope, no_progress
from xlsemi.models.rig.freed import DRAFTS
from xlsemi.models.rig.quantities import FREE_BY_DENSITY, THESIS, weighs_structure
from xlsemi.studies.design.bounds import bounds_in_words, bounds_that_bind
from xlsemi.studies.design.drafts import design_with_drafts
from xlsemi.studies.design.drivers import drivers
from xlsemi.studies.design.search import End, Search, is_lighter
from xlsemi.studies.design.starts import Design, published_brief, starting_designs
from xlsemi.studies.design.watch import Watch
from xlsemi.studies.evaluate import result_of
from xlsemi.studies.prices import prices
from xlsemi.studies.solver.conflicts import conflicts, describe

STARTS = 3
_ABSURD = 1e9
_FAR_FROM_OPTIMUM = 0.02


def prepared(brief: Brief) -> Brief:
    """With all that stands on the hull placed so that it follows it."""
    assert brief.model.checking is not None
    brief.check(free=brief.model.variables)
    context = Context(brief.origins)
    changes = brief.model.checking.for_search(Scope(dict(brief.values), context))
    return replace(brief.with_values(changes), notes=(*brief.notes, *dict.fromkeys(context.warnings)))


def published_briefs(brief: Brief) -> list[Brief]:
    assert brief.model.checking is not None
    summed = brief.with_loads_summed()
    return list(filter(None, (published_brief(summed, name) for name in brief.model.checking.starts_from)))


def best_design(search: Search, starts: list[Design]) -> Design | None:
    """Return the best design that passes the full check, with its drafts if those are variables too."""
    if drafts := [name for name in DRAFTS if name in search.brief.model.variables]:
        return design_with_drafts(search, starts, drafts)
    return search.best_design(starts)


def design(brief: Brief, starts: int | None = None, seed: int = 0, progress: Progress = no_progress) -> Result:
    as_given = prepared(brief)
    brief = as_given.with_loads_summed().with_further_variables()
    search, published = Search(Watch(brief), progress, as_given), published_briefs(brief)
    found = best_design(search, starting_designs(brief, published, starts or STARTS, seed))
    if found is None or search.checked is None:
        return replace(_infeasible(search), inputs=as_given.values)

    result = result_of(as_given.with_values(found), search.checked.values, search.checked.context)
    is_by_density = not weighs_structure(brief.values)
    compares = is_by_density and brief.values[UNIT_TYPE] == THESIS  # with Gallala's own rig and steel
    reference = next((each for each in published if each.model.goals and compares), None)
    search.watch.tether.stiffness = 0.0
    optimum = search.descend(found)  # of the stand-in, where its limits bind exactly
    rows = drivers(search, found, optimum, reference)
    priced = _prices(search, optimum)
    bounds = bounds_that_bind(brief, found, priced)
    tables = {"drivers": rows, "bounds": bounds, "prices": priced, "search": [_search_row(search) | {"seed": seed}]}
    sentences = [_summary(brief, result, rows, reference is not None), bounds_in_words(bounds, brief.goal.unit)]
    if is_by_density:
        sentences.append(FREE_BY_DENSITY)
    return replace(
        result,
        status="optimal",
        message=" ".join([*sentences, result.message]),
        rows={**result.rows, **tables},
        warnings=(*result.warnings, *_doubts(search, result, optimum)),
    )


def _doubts(search: Search, result: Result, optimum: End | None) -> list[str]:
    """Return the warnings that a lighter hull may pass too."""
    doubts = []
    if search.agreed < 2 <= len(search.ends):
        doubts.append("No two starts agreed on this optimum. Run more starts to confirm it.")
    if optimum and is_lighter(optimum.cost, result["objective"], by=_FAR_FROM_OPTIMUM):
        share = 1 - optimum.cost / result["objective"]
        doubts.append(
            f"The search did not settle. By its quick estimates, a hull that is {share:.0%} better may exist."
        )
    return doubts


def _prices(search: Search, end: End | None) -> list[Row]:
    if end is None:
        return []
    search.watch.forget_distant(end.design)
    watched = {part.check for part, _ in search.watch.watched}
    idle = [name for check, names in search.checking.inputs.items() if check not in watched for name in names]
    rows = prices(search.watch.stand_in(end.design), end.design, idle)
    # A step of an input may be refused, as a thrust with no hub is. That has no price.
    return [row for row in rows if max(abs(row[x] or 0) for x in ("per_unit_up", "per_unit_down")) < _ABSURD]


def _search_row(search: Search) -> Row:
    return {"starts": len(search.ends), "feasible": sum(map(bool, search.ends)), "agreed": search.agreed}


def _summary(brief: Brief, result: Result, rows: list[Row], has_reference: bool) -> str:
    text = f"{brief.goal.label}: a hull of {result['hull_weight']:,.0f} t"
    if result["deck_weight"]:
        text += f" and a deck box of {result['deck_weight']:,.0f} t, {result['steel_weight']:,.0f} t in all"
    if brief.goal.unit != "t":
        text += f", at {result['hull_cost']:,.0f} kNOK"
    if has_reference:
        text += f", against {rows[0]['hull_weight']:,.0f} t by {rows[0]['title']}"
    weighed = [row for row in rows if row["steel_weight"] is not None]
    if not has_reference and len(weighed) > 1:
        text += f", against {weighed[0]['steel_weight']:,.0f} t by the {weighed[0]['title'].lower()} alone"
    # Differences of whole tonnes, so that they add up as printed.
    steps = [(round(b["steel_weight"]) - round(a["steel_weight"]), b["title"].lower()) for a, b in pairwise(weighed)]
    added = [f"{title} {cost:,} t" for cost, title in sorted(steps, reverse=True) if cost > 0]
    saved = [f"{title} {-cost:,} t" for cost, title in sorted(steps) if cost < 0]
    lists = [f" {words}: {', '.join(each)}." for words, each in (("Added by", added), ("Saved by", saved)) if each]
    return f"{text}.{''.join(lists)}"


def why_none(search: Search, one_at_a_time: bool = True) -> tuple[list[Row], str]:
    """The limits in conflict, and the same in words."""
    if search.unpassed:
        broken = " ".join(finding.in_words() for finding in governing(search.unpassed.broken)[:3])
        return [], f"No design was found that passes the full check. The last one tried: {broken}"
    rows, missed = conflicts(search.watch.stand_in(search.last), one_at_a_time)
    if missed:
        return [], "No design was found, though no limits are in conflict. The search did not settle: try another seed."
    return rows, describe(rows)


def _infeasible(search: Search) -> Result:
    brief = search.brief
    rows, message = why_none(search)
    values: dict[str, Any] = {name: brief.values[name] for name in brief.model.design}
    tables = {"conflicts": rows, "search": [_search_row(search)]}
    model = brief.model
    return Result(
        model.name, model.method, "infeasible", message, values, brief.values, tables, (*brief.notes, message)
    )
