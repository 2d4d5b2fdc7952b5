"""The optima of several briefs, as a sweep or a comparison needs them."""

from collections.abc import Mapping

from xlsemi.core.brief import Brief
from xlsemi.studies.plan import Place
from xlsemi.studies.solver import continuation
from xlsemi.studies.solver.continuation import Solution


def solve_one(brief: Brief, neighbour: Solution | None = None) -> Solution:
    """Return a brief's optimum. Design begins from a `neighbour`, whose brief differs only in some numbers."""
    if not brief.model.checking:
        return continuation.solve_cold(brief)
    from xlsemi.studies.design import STARTS, prepared, published_briefs, search_for, why_none
    from xlsemi.studies.design.prices import exact_optimum, limits_that_bind
    from xlsemi.studies.design.starts import starting_designs

    ready, design = prepared(brief), None
    if neighbour and neighbour.design:
        search = search_for(ready)
        design = search.best_design_near({**brief.values, **neighbour.design}, neighbour.lessons)
    if design is None:
        search = search_for(ready)
        design = search.best_design(starting_designs(search.brief, published_briefs(ready), STARTS, 0))
    if design is None:
        return Solution(None, why_none(search, one_at_a_time=False)[1])
    placed = {name: x for name, x in ready.values.items() if x != brief.values[name]}
    lessons = search.watch.lessons()
    held_by = limits_that_bind(search.task, exact_optimum(search.task, design))
    return Solution(placed | design, lessons=lessons, held_by=frozenset(held_by))


def solve_all(briefs: Mapping[Place, Brief], neighbour: Solution | None = None) -> dict[Place, Solution]:
    if next(iter(briefs.values())).model.checking:
        return {place: solve_one(brief, neighbour) for place, brief in briefs.items()}
    return continuation.solve_all(briefs)
