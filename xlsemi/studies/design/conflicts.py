"""When no hull passes: which limits and bounds conflict, and how far each must move, by the stand-in."""

import math
from collections.abc import Collection, Hashable, Mapping
from dataclasses import replace
from functools import partial

import numpy as np
from scipy.optimize import linprog

from xlsemi.core.result import Row
from xlsemi.models.rig.freed import steps_of_variables
from xlsemi.studies.design.loop import Design, Trial
from xlsemi.studies.design.on_strips import best_by_strips
from xlsemi.studies.design.prices import binding, with_soft_bounds
from xlsemi.studies.design.tangent import Tangent
from xlsemi.studies.design.task import Task
from xlsemi.studies.design.watch import finding_of
from xlsemi.studies.solver.conflicts import conflict_row, far_end

_WIDEST = 4.0  # the factor by which a variable may pass its bounds
_MOVED = 1e-4  # as a share
_TOLERANCE = 3e-4
_MOST_ROUNDS = 4
_PLAUSIBLE = 1.0  # the longest step, in logarithms, by which slopes may promise that one move alone is enough
_AMPLE = 2.0  # times the move that slopes ask for


class _Easing:
    """A task in which some limits, bounds and loads are variables too, and their moves are the cost."""

    def __init__(self, task: Task) -> None:
        self.soft, self.watch, self.brief = with_soft_bounds(task, _WIDEST), task.watch, task.watch.brief
        assert self.brief.model.checking is not None
        self.remedies = self.brief.model.checking.remedies(self.brief.values)
        # Ballast cannot be negative, and no limit moves that: a lighter load does.
        self.loads = [name for name in self.brief.model.loads if self.brief.quantity(name).unit == "t"]
        self.loads = [name for name in self.loads if self.brief.values[name]]
        self.far_ends = {name: far_end(self.brief, name, downward=True) for name in self.loads}

    def mover_of(self, key: Hashable) -> str | None:
        """Return the input that eases a margin, if there is one."""
        if isinstance(key, str):
            name, downward = key, key.endswith("_min")
        else:
            finding = self.watch.watched[finding_of(key)]  # type: ignore[index]
            name, downward = finding.eased_by, finding.limit.sense == ">="
            if finding.name in self.remedies:
                name, downward = self.remedies[finding.name], False
        if not isinstance(self.brief.values.get(name), float):
            return None
        self.far_ends[name] = far_end(self.brief, name, downward)
        return name

    def task(self, moving: Collection[str]) -> Task:
        given = {name: self.brief.values[name] for name in moving}
        ranges = {name: (min(x, self.far_ends[name]), max(x, self.far_ends[name])) for name, x in given.items()}

        def cost(design: Design) -> float:
            return sum(abs(design[name] - value) / self.size(name) for name, value in given.items())

        return replace(self.soft, space=self.soft.space.with_ranges(ranges), cost=cost)

    def size(self, name: str) -> float:
        return float(abs(self.brief.values[name]) or 1.0)

    def least_move(self, moving: Collection[str], start: Design) -> Trial:
        return best_by_strips(self.task(moving), {x: self.brief.values[x] for x in moving} | start, _TOLERANCE)

    def tangent(self, moving: Collection[str], design: Design) -> Tangent:
        task = self.task(moving)
        values = {name: self.brief.values[name] for name in moving} | design
        return Tangent.at(task, task.trial(task.space.design(task.space.point(values))))

    def least_joint_move(self, start: Design) -> tuple[list[str], Trial]:
        """Return the inputs that were free to move, and the end. Those that stand in the way are freed in turn."""
        moving, end = list[str](), self.soft.trial(start)
        for _ in range(_MOST_ROUNDS):
            if end.passes or not end.margins:
                break
            tangent = self.tangent(moving, end.design)
            in_the_way = (self.mover_of(tangent.keys[row]) for row in binding(tangent).rows)
            more = [name for name in dict.fromkeys(in_the_way) if name and name not in moving]
            more = more or [name for name in self.loads if name not in moving]
            if not more:
                break
            moving += more
            end = self.least_move(moving, end.design)
        return moving, end

    def alone(self, name: str, moving: list[str], tangent: Tangent) -> float | None:
        """Return where an input must go if no other moves, or None if that is not enough."""
        ample = self._ample_by_slopes(name, moving, tangent)
        if ample is None:
            return None
        lessons = self.watch.lessons()
        end = self.least_move([name], tangent.trial.design | {name: ample})
        self.watch.learn(lessons)  # the cases of damage that it met on the way may be those of its own hulls alone
        return end.design[name] if end.passes else None

    def _ample_by_slopes(self, name: str, moving: list[str], tangent: Tangent) -> float | None:
        """Return a value well past where slopes say that an input must go alone. None if they rule that out.

        A descent from there stays among hulls that pass. One from the given value often stalls among those that fail.
        """
        space = self.task(moving).space
        to_bounds = np.array(space.box) - tangent.point
        to_given = space.point(tangent.trial.design | {x: self.brief.values[x] for x in moving}) - tangent.point
        # This input may use its whole range, the others go back to their given values, and the hull stays near.
        is_this_input = np.array([x == name for x in space.names])
        is_other_input = np.array([x in moving and x != name for x in space.names])
        nearby = np.clip(to_bounds, -_PLAUSIBLE, _PLAUSIBLE)
        ends = np.select([is_this_input, is_other_input], [to_bounds, to_given], default=nearby)
        least = linprog(tangent.gradient, -tangent.slopes, tangent.margins_of(tangent.trial), bounds=ends.T)
        if least.status:
            return None
        step = np.clip(to_given + _AMPLE * (least.x - to_given), *to_bounds)
        return space.design(tangent.point + step)[name]


def conflicts_from(task: Task, start: Design, one_at_a_time: bool = True) -> list[Row] | None:
    """Return the limits in conflict, from the hull that comes nearest to passing. None if no limit has to move.

    The rows are those of Optimize. There are none if no move is found that helps.
    """
    easing = _Easing(task)
    task.watch.forget_lost_cases(start)
    moving, end = easing.least_joint_move(start)
    if not end.passes:
        return []
    given = easing.brief.values
    moved = [name for name in moving if abs(end.design[name] - given[name]) > _MOVED * easing.size(name)]
    if not moved:
        return None

    tangent = easing.tangent(moving, end.design)
    active = binding(tangent)
    pushing = (easing.mover_of(tangent.keys[row]) for row in active.rows[active.multipliers > 1e-6])
    names = list(dict.fromkeys([*moved, *filter(None, pushing)]))
    alone: dict[str, float | None] = {moved[0]: end.design[moved[0]]} if len(moved) == 1 else {}
    if one_at_a_time:
        free = list(dict.fromkeys([*moving, *names, *easing.loads]))
        tangent = easing.tangent(free, end.design)
        alone |= {name: easing.alone(name, free, tangent) for name in (*names, *easing.loads) if name not in alone}
    names += [name for name in easing.loads if name not in names and alone.get(name) is not None]
    together = {name: end.design[name] for name in moved}
    in_steps = partial(_in_whole_steps, steps_of_variables(given))
    return [conflict_row(easing.brief, x, in_steps(x, together.get(x)), in_steps(x, alone.get(x))) for x in names]


def _in_whole_steps(steps: Mapping[str, float], name: str, needed: float | None) -> float | None:
    """Return where an input must go. A bound of a rounded dimension must go on to the next whole step."""
    variable, _, end = name.rpartition("_")
    if needed is None or variable not in steps:
        return needed
    outward = math.ceil if end == "max" else math.floor
    count = outward(round(needed / steps[variable], 6))
    if count == 0:  # no dimension may be bounded at zero
        return needed
    return count * steps[variable]
