"""Steps that keep clear of a case of damage, if a like hull lacks that case and is lighter for it.

The bulkheads move with the dimensions. So a little more pontoon may let one hole flood another compartment, and no
slope gives warning of that.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from xlsemi.core.checks import BROKEN
from xlsemi.models.rig.quantities import HULL_VARIABLES
from xlsemi.studies.design.loop import Design, Trial
from xlsemi.studies.design.on_slopes import best_on_watched_cases
from xlsemi.studies.design.on_strips import in_every_case
from xlsemi.studies.design.task import Task

_COSTLY = 0.01  # as a share of the cost
_SHARES_OF_ONE_MOVE, _SHARES_OF_THE_STEP, _SMALLER = (0.5, 0.0), (0.5, 0.25), (0.99, 0.96)
_MOST_CUTS = 2  # of one step's region
_MOST_DIMENSIONS = 3  # that are tried alone for one cut

_Cut = dict[str, float]
"""For some dimensions, the value that each must not pass."""


def clear_of_costly_cases(task: Task, start: Design, hoped: Trial, tolerance: float, cuts: int = 0) -> Trial:
    """Return the best hull that passes in every case, going on from a step that passes the cases watched so far."""
    best, watch = in_every_case(task, start, hoped, tolerance), task.watch
    if not hoped.passes or _costs_little(best, hoped) or cuts == _MOST_CUTS:
        return best

    with_those_cases = lessons_of_the_best = watch.lessons()
    for cut in _cuts_clear_of_broken_cases(task, start, hoped.design):
        within = _short_of(task, hoped.design, cut)
        watch.forget_lost_cases(task.space.with_followers(hoped.design | cut))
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


def _short_of(task: Task, end: Design, cut: _Cut) -> Task:
    """Return the task whose region lies on the other side of a cut than a step's end."""
    ranges = {}
    for name, value in cut.items():
        low, high = task.space.ranges[name]
        ranges[name] = (low, value) if value < end[name] else (value, high)
    return replace(task, space=task.space.with_ranges(ranges))


def _cuts_clear_of_broken_cases(task: Task, start: Design, end: Design) -> Iterator[_Cut]:
    """Yield cuts at which a step's end would lack the cases that it breaks: in one dimension, and at last in all.

    They are on the way back to the start. If the start has those cases too, they are a little under the end.
    """
    watch, space = task.watch, task.space
    broken = (x.part for x in watch.corrected(end) if x.status == BROKEN and not x.limit.from_waves)
    cases = list(dict.fromkeys(part for part in broken if part.case is not None))
    own = watch.own_cases(start, cases)
    new = [part for part in cases if part not in own]
    names = [name for name in space.names if name in HULL_VARIABLES]

    def is_clear(cut: _Cut) -> bool:
        is_possible = all(space.ranges[name][0] <= value != end[name] for name, value in cut.items())
        return is_possible and not watch.own_cases(space.with_followers(end | cut), new or cases)

    def on_the_way(name: str, share: float) -> float:
        return start[name] + share * (end[name] - start[name])

    def in_one_dimension() -> Iterator[_Cut]:
        """Yield for each dimension the mildest cut that is clear, if it has one."""
        for name in names:
            if new:
                values = [on_the_way(name, share) for share in _SHARES_OF_ONE_MOVE]
            else:
                values = [factor * end[name] for factor in _SMALLER]
            for value in values:
                if is_clear({name: value}):
                    yield {name: value}
                    break

    if not cases:
        return
    if new:
        names.sort(key=lambda name: -abs(math.log(end[name] / start[name])))
    yield from islice(in_one_dimension(), _MOST_DIMENSIONS)
    if new:
        moved = [name for name in names if end[name] != start[name]]
        together = ({name: on_the_way(name, share) for name in moved} for share in _SHARES_OF_THE_STEP)
        yield from islice(filter(is_clear, together), 1)
