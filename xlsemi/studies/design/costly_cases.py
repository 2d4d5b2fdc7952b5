"""Steps that keep clear of a case of damage, if a like hull lacks that case and is lighter for it.

The bulkheads move with the dimensions. So a little more pontoon may let one hole flood another compartment, and no
slope gives warning of that.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from xlsemi.core.checks import BROKEN
from xlsemi.models.rig.quantities import HULL_VARIABLES
from xlsemi.studies.design.loop import Design, Trial
from xlsemi.studies.design.on_slopes import best_on_watched_cases
from xlsemi.studies.design.on_strips import in_every_case
from xlsemi.studies.design.task import Task

_COSTLY = 0.01  # as a share of the cost
_SHARES_OF_THE_MOVE, _SMALLER = (0.5, 0.0), (0.99, 0.96)
_MOST_CUTS = 2  # of one step's region
_MOST_EDGES = 3  # that are tried for one cut


class _Edge(NamedTuple):
    """A value of one dimension that it must not pass."""

    name: str
    value: float


def clear_of_costly_cases(task: Task, start: Design, hoped: Trial, tolerance: float, cuts: int = 0) -> Trial:
    """Return the best hull that passes in every case, going on from a step that passes the cases watched so far."""
    best, watch = in_every_case(task, start, hoped, tolerance), task.watch
    if not hoped.passes or _costs_little(best, hoped) or cuts == _MOST_CUTS:
        return best

    with_those_cases = lessons_of_the_best = watch.lessons()
    for edge in islice(_edges_of_broken_cases(task, start, hoped.design), _MOST_EDGES):
        within = _short_of(task, hoped.design, edge)
        watch.forget_lost_cases(_at(within, hoped.design, edge))
        step = best_on_watched_cases(within, start, tolerance)
        other = clear_of_costly_cases(within, start, step, tolerance, cuts + 1)
        if other.passes and (not best.passes or other.cost < best.cost):
            best, lessons_of_the_best = other, watch.lessons()
        if _costs_little(best, hoped):
            break
        watch.learn(with_those_cases)
    watch.learn(lessons_of_the_best)
    return best


def _costs_little(found: Trial, hoped: Trial) -> bool:
    """Say whether a hull passes, and is hardly heavier than the one that was hoped for."""
    return found.passes and found.cost < hoped.cost + _COSTLY


def _short_of(task: Task, end: Design, edge: _Edge) -> Task:
    """Return the task in which one dimension stays on the other side of an edge than a step's end is."""
    low, high = task.space.ranges[edge.name]
    clear = (low, edge.value) if edge.value < end[edge.name] else (edge.value, high)
    return replace(task, space=task.space.with_ranges({edge.name: clear}))


def _edges_of_broken_cases(task: Task, start: Design, end: Design) -> Iterator[_Edge]:
    """Yield for one dimension after another a value at which a step's end would lack the cases that it breaks.

    It is on the way back to the start. If the start has those cases too, it is a little under the end's.
    """
    watch, space = task.watch, task.space
    broken = (x.part for x in watch.corrected(end) if x.status == BROKEN and not x.limit.from_waves)
    cases = list(dict.fromkeys(part for part in broken if part.case is not None))
    own = watch.own_cases(start, cases)
    new = [part for part in cases if part not in own]
    names = [name for name in space.names if name in HULL_VARIABLES]
    if new:
        longest_first = sorted(names, key=lambda name: -abs(math.log(end[name] / start[name])))
        edges = [
            _Edge(x, start[x] + share * (end[x] - start[x])) for x in longest_first for share in _SHARES_OF_THE_MOVE
        ]
    else:
        edges = [_Edge(x, factor * end[x]) for factor in _SMALLER for x in names]
    done = set()
    for edge in edges:
        is_possible = cases and edge.name not in done and space.ranges[edge.name][0] <= edge.value != end[edge.name]
        if is_possible and not watch.own_cases(_at(task, end, edge), new or cases):
            done.add(edge.name)
            yield edge


def _at(task: Task, design: Design, edge: _Edge) -> Design:
    return task.space.with_followers(design | {edge.name: edge.value})
