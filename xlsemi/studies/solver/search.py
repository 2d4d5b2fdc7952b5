"""The search for the global optimum: SLSQP from many starts."""

from dataclasses import dataclass

from xlsemi.studies.solver.optimality import SAME_COST, active_set, settle
from xlsemi.studies.solver.options import FIRST_ROUND, SECOND_ROUND
from xlsemi.studies.solver.problem import EndPoint, Problem


@dataclass(frozen=True)
class Optimum:
    end: EndPoint
    starts: int


@dataclass(frozen=True)
class Search:
    starts: int
    feasible: int
    optima: list[Optimum]
    """The distinct local optima, best first. Empty if no start ended feasible."""


def multistart(problem: Problem, starts: int | None, seed: int) -> Search:
    ends = []
    for start in problem.starts(starts or FIRST_ROUND, seed):
        ends.append(problem.descend(start))
        if starts is None and len(ends) == problem.effort.failed_starts and not any(end.feasible for end in ends):
            break
    search = summarise(problem, ends)
    if starts is None and search.optima and search.optima[0].starts < len(ends):
        ends += [problem.descend(start) for start in problem.starts(SECOND_ROUND, seed + 1)]
        search = summarise(problem, ends)
    return search


def summarise(problem: Problem, ends: list[EndPoint]) -> Search:
    feasible = sorted((end for end in ends if end.feasible), key=lambda end: end.cost)
    groups: list[list[EndPoint]] = []
    for end in feasible:
        if groups and end.cost - groups[-1][0].cost < 100 * SAME_COST:
            groups[-1].append(end)
        elif not groups or is_stationary(problem, end):
            groups.append([end])
    # A run that stopped short can look a hair better, by using up the slack of the feasibility check.
    optima = [Optimum(min(group, key=lambda end: not end.converged), len(group)) for group in groups]
    if optima:
        optima[0] = Optimum(polish(problem, optima[0].end), optima[0].starts)
    return Search(len(ends), len(feasible), optima)


def is_stationary(problem: Problem, end: EndPoint) -> bool:
    return not problem.size or active_set(problem, end.point).residual < 1e-4


def polish(problem: Problem, end: EndPoint) -> EndPoint:
    """Finish a run that stopped short, and settle ties."""
    if not problem.size:
        return end
    active = active_set(problem, end.point)
    if active.residual > 1e-7:
        again = problem.descend(end.point, tolerance=1e-15)
        if again.feasible and again.cost <= end.cost + SAME_COST:
            end, active = again, active_set(problem, again.point)
    return settle(problem, end, active)
