"""The optima of several briefs, as a sweep or a comparison needs them."""

from collections.abc import Mapping

from xlsemi.core.brief import Brief
from xlsemi.studies.plan import Place
from xlsemi.studies.solver import continuation
from xlsemi.studies.solver.continuation import Solution


def solve_one(brief: Brief) -> Solution:
    if not brief.model.checking:
        return continuation.solve_cold(brief)
    from xlsemi.studies.design import STARTS, best_design, prepared, published_briefs, why_none
    from xlsemi.studies.design.search import Search
    from xlsemi.studies.design.starts import starting_designs
    from xlsemi.studies.design.watch import Watch

    ready = prepared(brief)
    search = Search(Watch(ready.with_further_variables()), as_given=ready)
    if design := best_design(search, starting_designs(search.brief, published_briefs(ready), STARTS, 0)):
        return Solution({name: x for name, x in ready.values.items() if x != brief.values[name]} | design)
    return Solution(None, why_none(search, one_at_a_time=False)[1])


def solve_all(briefs: Mapping[Place, Brief]) -> dict[Place, Solution]:
    if next(iter(briefs.values())).model.checking:
        return {place: solve_one(brief) for place, brief in briefs.items()}
    return continuation.solve_all(briefs)
