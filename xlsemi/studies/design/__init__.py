"""The best hull that passes every check. It is reported only once the full check has passed it."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import Any

from xlsemi.core.brief import UNIT_TYPE, Brief
from xlsemi.core.checks import BROKEN, governing
from xlsemi.core.garbage import collected_seldom
from xlsemi.core.result import Result, Row
from xlsemi.core.scope import Context, Progress, Scope, no_progress
from xlsemi.core.second_core import SecondCore
from xlsemi.models.rig.quantities import THESIS, notes_on_density, weighs_structure
from xlsemi.physics.compiled import one_blas_thread
from xlsemi.studies.design.bounds import bounds_in_words, bounds_that_bind
from xlsemi.studies.design.conflicts import conflicts_from
from xlsemi.studies.design.drivers import drivers
from xlsemi.studies.design.from_typed import best_design_from_typed
from xlsemi.studies.design.loop import Design, Trial
from xlsemi.studies.design.prices import exact_optimum, limits_that_bind, prices_at
from xlsemi.studies.design.search import EXPLAINING, Search
from xlsemi.studies.design.starts import has_own_hull, published_brief, starting_designs
from xlsemi.studies.design.watch import Watch
from xlsemi.studies.evaluate import result_of
from xlsemi.studies.solver.conflicts import describe

STARTS = 3
_FAR_FROM_OPTIMUM = 0.02
_FINER_STEP = "Try a smaller dimension_step."
_BY_STRIPS = "The figures in waves are estimates by the strip method, so a larger or a smaller move may be needed."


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


def design(brief: Brief, starts: int | None = None, seed: int = 0, progress: Progress = no_progress) -> Result:
    """Return the best hull that passes, with what drives its weight. If there is none, the limits in conflict."""
    with SecondCore() as second_core, one_blas_thread(), collected_seldom():
        ready, found = prepared(brief), None
        published = published_briefs(ready)
        if starts is None and has_own_hull(brief):
            search = search_for(ready, progress, second_core)
            found = best_design_from_typed(search)
        if found is None:
            search = search_for(ready, progress, second_core)
            found = search.best_design(starting_designs(search.brief, published, starts or STARTS, seed))
        if found is None:
            return replace(_infeasible(search), inputs=search.as_given.values)
        return _explained(search, found, published, seed)


def search_for(ready: Brief, progress: Progress = no_progress, second_core: SecondCore | None = None) -> Search:
    """Return a search of a prepared brief. All but its full check take the sums of any lists of weights."""
    summed = ready.with_loads_summed().with_further_variables()
    return Search(Watch(summed, progress=progress, second_core=second_core), as_given=ready)


def _explained(search: Search, found: Design, published: list[Brief], seed: int) -> Result:
    """Return the result of a design's full check, with what drives its weight and what each input costs."""
    assert search.checked is not None
    brief, as_given = search.brief, search.as_given
    result = result_of(as_given.with_values(found), search.checked.values, search.checked.context)
    is_by_density = not weighs_structure(brief.values)
    compares = is_by_density and brief.values[UNIT_TYPE] == THESIS  # with Gallala's own rig and steel
    reference = next((each for each in published if each.model.goals and compares), None)
    search.begin(EXPLAINING)
    optimum = exact_optimum(search.task, found)
    held = limits_that_bind(search.task, optimum)
    priced = prices_at(search.task, optimum) if optimum.passes else []
    rows = drivers(search, found, held, reference)
    holding = [row["name"] for row in bounds_that_bind(brief, optimum.design)] if optimum.passes else []
    bounds = bounds_that_bind(brief, found, priced, holding)
    tables = {"drivers": rows, "bounds": bounds, "prices": priced, "search": [_search_row(search) | {"seed": seed}]}
    sentences = [_summary(brief, result, rows, reference is not None), bounds_in_words(bounds, brief.goal.unit)]
    sentences += notes_on_density(brief.values)
    return replace(
        result,
        status="optimal",
        message=" ".join([*sentences, result.message]),
        rows={**result.rows, **tables},
        warnings=(*result.warnings, *_doubts(search, found, optimum)),
    )


def _doubts(search: Search, found: Design, optimum: Trial) -> list[str]:
    """Return the warnings that a lighter hull may pass too."""
    doubts = []
    if search.agreed < 2 <= len(search.ends):
        doubts.append("No two starts agreed on this optimum. Run more starts to confirm it.")
    share = 1 - math.exp(optimum.cost - search.task.trial(found, only=()).cost)
    if optimum.passes and share > _FAR_FROM_OPTIMUM:
        cause = "The dimensions are rounded" if search.steps else "The search did not settle"
        doubts.append(f"{cause}. By quick estimates, a hull that is {share:.0%} better may exist.")
    return doubts


def _search_row(search: Search) -> Row:
    return {"starts": len(search.ends), "feasible": sum(end.passes for end in search.ends), "agreed": search.agreed}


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
    """Return the limits in conflict, and the same in words."""
    search.begin(EXPLAINING)
    rows = conflicts_from(search.task, search.last, one_at_a_time)
    if rows == []:
        nearest = governing([finding for finding in search.watch.corrected(search.last) if finding.status == BROKEN])
        broken = " ".join(finding.in_words() for finding in nearest[:3])
        return rows, f"{describe(rows)} The nearest hull, by quick estimates: {broken}" if broken else describe(rows)
    if rows:
        words = describe(rows, lambda name: f'"{search.brief.quantity(name).title}" ({name})')
        is_estimate = any(x.limit.from_waves and x.part.case for x in search.watch.watched.values())
        return rows, f"{words} {_BY_STRIPS}" if is_estimate else words
    if search.checked:
        broken = " ".join(finding.in_words() for finding in governing(search.checked.broken)[:3])
        advice = f" {_FINER_STEP}" if search.steps else ""
        return [], f"No design was found that passes the full check. The last one tried: {broken}{advice}"
    advice = _FINER_STEP if search.steps else "The search did not settle: try another seed."
    return [], f"No design was found, though no limits are in conflict. {advice}"


def _infeasible(search: Search) -> Result:
    brief = search.brief
    rows, message = why_none(search)
    values: dict[str, Any] = {name: brief.values[name] for name in brief.model.design}
    tables = {"conflicts": rows, "search": [_search_row(search)]}
    model = brief.model
    return Result(
        model.name, model.method, "infeasible", message, values, brief.values, tables, (*brief.notes, message)
    )
