"""Steps that keep clear of a case of damage, if a like hull lacks that case and is lighter for it.

The bulkheads move with the dimensions. So a little more pontoon may let one hole flood another compartment, and no
slope gives warning of that.
"""

import math
from dataclasses import replace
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


class _Edge(NamedTuple):
    """A value of one dimension that it must not pass."""

    name: str
    value: float


def clear_of_costly_cases(task: Task, start: Design, hoped: Trial, tolerance: float, cuts: int = 0) -> Trial:
    """Return the best hull that passes in every case, going on from a step that passes the cases watched so far."""
    found, watch = in_every_case(task, start, hoped, tolerance), task.watch
    if not hoped.passes or (found.passes and found.cost < hoped.cost + _COSTLY) or cuts == _MOST_CUTS:
        return found
    if (edge := _edge_of_broken_cases(task, start, hoped.design)) is None:
        return found

    with_those_cases, (low, high) = watch.lessons(), task.space.ranges[edge.name]
    clear = (low, edge.value) if edge.value < hoped.design[edge.name] else (edge.value, high)
    task = replace(task, space=task.space.with_ranges({edge.name: clear}))
    watch.forget_lost_cases(_at(task, hoped.design, edge))
    other = clear_of_costly_cases(task, start, best_on_watched_cases(task, start, tolerance), tolerance, cuts + 1)
    if other.passes and (not found.passes or other.cost < found.cost):
        return other
    watch.learn(with_those_cases)
    return found


def _edge_of_broken_cases(task: Task, start: Design, end: Design) -> _Edge | None:
    """Return a value of one dimension at which a step's end would lack the cases that it breaks. None if none is found.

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
    possible = (edge for edge in edges if cases and space.ranges[edge.name][0] <= edge.value != end[edge.name])
    return next((edge for edge in possible if not watch.own_cases(_at(task, end, edge), new or cases)), None)


def _at(task: Task, design: Design, edge: _Edge) -> Design:
    return task.space.with_followers(design | {edge.name: edge.value})
