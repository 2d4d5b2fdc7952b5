"""Steps that stop short of a new case of damage, if that case would cost more than the step saves.

The bulkheads move with the dimensions. So a little more pontoon may let one hole flood another compartment, and no
slope gives warning of that.
"""

import math
from dataclasses import replace

from xlsemi.core.checks import BROKEN
from xlsemi.models.rig.quantities import HULL_VARIABLES
from xlsemi.studies.design.loop import Design, Trial
from xlsemi.studies.design.on_slopes import best_on_watched_cases
from xlsemi.studies.design.on_strips import in_every_case
from xlsemi.studies.design.space import Space
from xlsemi.studies.design.task import Task

_COSTLY = 0.01  # as a share of the cost
_SHARES_OF_THE_MOVE = (0.5, 0.0)
_MOST_CUTS = 2  # of one step's region


def short_of_costly_cases(task: Task, start: Design, hoped: Trial, tolerance: float, cuts: int = 0) -> Trial:
    """Return the best hull that passes in every case, going on from a step that passes the cases watched so far."""
    found, watch = in_every_case(task, start, hoped, tolerance), task.watch
    if not hoped.passes or (found.passes and found.cost < hoped.cost + _COSTLY) or cuts == _MOST_CUTS:
        return found
    if (space := _without_the_new_cases(task, start, hoped.design)) is None:
        return found
    with_new_cases, task = watch.lessons(), replace(task, space=space)
    watch.forget_lost_cases(start)
    other = short_of_costly_cases(task, start, best_on_watched_cases(task, start, tolerance), tolerance, cuts + 1)
    if other.passes and (not found.passes or other.cost < found.cost):
        return other
    watch.learn(with_new_cases)
    return found


def _without_the_new_cases(task: Task, start: Design, end: Design) -> Space | None:
    """Return the space in which one dimension cannot go far enough to bring the cases that a step has broken.

    None if the start has those cases too, or if no one dimension brings them.
    """
    watch, space = task.watch, task.space
    broken = (x.part for x in watch.corrected(end) if x.status == BROKEN and not x.limit.from_waves)
    cases = list(dict.fromkeys(part for part in broken if part.case is not None))
    own = watch.own_cases(start, cases)
    if not (new := [part for part in cases if part not in own]):
        return None
    moved = (name for name in space.names if name in HULL_VARIABLES and end[name] != start[name])
    for name in sorted(moved, key=lambda name: -abs(math.log(end[name] / start[name]))):
        low, high = space.ranges[name]
        for share in _SHARES_OF_THE_MOVE:
            edge = start[name] + share * (end[name] - start[name])
            if not watch.own_cases(space.with_followers(end | {name: edge}), new):
                return space.with_ranges({name: (low, edge) if end[name] > start[name] else (edge, high)})
    return None
