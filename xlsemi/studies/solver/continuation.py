"""Optimising many similar briefs, each from its neighbour's optimum where that is safe.

A warm start follows one optimum, and would miss another that overtakes it. So the corners and a regular
sample of the cases get the full search, and others also get a random start as a scout. Wherever a second
optimum shows, the full search spreads from case to case until it is alone again.
"""

from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from xlsemi.core.brief import Brief
from xlsemi.studies.plan import Place
from xlsemi.studies.solver.conflicts import confirm, describe
from xlsemi.studies.solver.optimality import SAME_COST
from xlsemi.studies.solver.problem import Problem
from xlsemi.studies.solver.search import is_stationary, multistart, polish

# So few cases gain little from warm starts, and tend to lie far apart.
_FEW = 16
_FULL_SEARCH_EVERY, _SCOUT_EVERY = 150, 3


@dataclass(frozen=True)
class Solution:
    design: dict[str, Any] | None
    why_not: str = ""
    has_rivals: bool = False
    easing: dict[str, float] = field(default_factory=dict)
    """The limits, as moved, that would allow a design."""
    lessons: Any = None
    """What Design has learnt on the way, for a like brief to begin with."""
    held_by: frozenset[str] = frozenset()
    """The limits that govern Design's hull, though it may stop a little short of them."""


def solve_cold(brief: Brief) -> Solution:
    problem = Problem(brief)
    search, conflict = confirm(problem, multistart(problem, None, 0), one_at_a_time=False)
    if not search.optima:
        return Solution(None, describe(conflict), easing={x["name"]: x["needed"] for x in conflict if x["move"]})
    return Solution(problem.design(search.optima[0].end.point), has_rivals=len(search.optima) > 1)


def _solve_warm(brief: Brief, guess: Mapping[str, float], scout_seed: int | None) -> Solution | None:
    """None when the answer is in any doubt."""
    problem = Problem(brief)
    end = problem.descend(problem.point(guess))
    if not (end.feasible and end.converged and is_stationary(problem, end)):
        return None
    if scout_seed is not None:
        scout = problem.descend(problem.starts(1, scout_seed)[0])
        if scout.feasible and abs(scout.cost - end.cost) > 100 * SAME_COST:
            return None
    return Solution(problem.design(polish(problem, end).point))


def _neighbours(place: Place) -> Iterator[Place]:
    for axis in reversed(range(len(place))):
        for step in (-1, 1):
            yield (*place[:axis], place[axis] + step, *place[axis + 1 :])


def solve_all(briefs: Mapping[Place, Brief]) -> dict[Place, Solution]:
    """`briefs` lie on a line or a grid, in order, with like briefs at neighbouring places."""
    solutions: dict[Place, Solution] = {}
    searched: set[Place] = set()

    def search_fully(start: Place) -> None:
        waiting = deque([start])
        while waiting:
            if (place := waiting.popleft()) in briefs and place not in searched:
                searched.add(place)
                solutions[place] = solve_cold(briefs[place])
                if solutions[place].has_rivals:
                    waiting.extend(_neighbours(place))

    ends = [(min(axis), max(axis)) for axis in zip(*briefs, strict=True)]
    for count, (place, brief) in enumerate(briefs.items()):
        if place in solutions:
            continue
        is_corner = all(index in pair for index, pair in zip(place, ends, strict=True))
        alike = (near for near in _neighbours(place) if near in solutions and _same_choices(brief, briefs[near]))
        guess = next((design for near in alike if (design := solutions[near].design)), None)
        warm = None
        if guess and len(briefs) > _FEW and not is_corner and count % _FULL_SEARCH_EVERY:
            warm = _solve_warm(brief, guess, None if sum(place) % _SCOUT_EVERY else count)
        if warm:
            solutions[place] = warm
        else:
            search_fully(place)
    return solutions


def _same_choices(one: Brief, other: Brief) -> bool:
    return all(isinstance(value, float) or value == other.values[name] for name, value in one.values.items())
