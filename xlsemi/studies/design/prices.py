"""What a unit of each input costs, at the stand-in's optimum."""

import math
from collections.abc import Hashable
from dataclasses import replace

import numpy as np
from scipy.optimize import nnls

from xlsemi.core.result import Row
from xlsemi.physics.arrays import Array
from xlsemi.studies.design.loop import Design, Trial
from xlsemi.studies.design.on_slopes import best_on_watched_cases
from xlsemi.studies.design.tangent import STEP, Tangent
from xlsemi.studies.design.task import Task
from xlsemi.studies.design.watch import finding_of
from xlsemi.studies.prices import price_row
from xlsemi.studies.solver.differences import differences
from xlsemi.studies.solver.optimality import ActiveSet

_EXACTLY = 1e-6  # the tolerance of an optimum that is priced
_BINDS = 2e-4  # a scaled margin under this is zero
_ROOM_PAST_BOUNDS = 1.5
_ROUNDING = 1e-11  # a change under this is rounding error


def with_soft_bounds(task: Task, share: float) -> Task:
    """Return the task with its bounds as limits, and room for each variable to pass them by a factor."""
    brief, space = task.watch.brief, task.space
    idle = brief.model.followers(brief.values)
    names = [name for name in brief.model.variables if name not in idle]
    wider = {name: (space.ranges[name][0] / share, space.ranges[name][1] * share) for name in names}
    return replace(task, space=space.with_ranges(wider), soft_bounds=names)


def binding(tangent: Tangent) -> ActiveSet:
    """Return the margins that are zero at a hull, with the prices at which they balance the cost."""
    rows = np.flatnonzero(tangent.margins_of(tangent.trial) < _BINDS)
    if not rows.size:
        return ActiveSet(rows, tangent.slopes[rows], np.zeros(0), 0.0)
    multipliers, residual = nnls(tangent.slopes[rows].T, tangent.gradient, maxiter=1000)
    return ActiveSet(rows, tangent.slopes[rows], multipliers, float(residual))


def exact_optimum(task: Task, design: Design) -> Trial:
    """Return the stand-in's optimum next to a design, where its limits bind exactly."""
    return best_on_watched_cases(task, design, _EXACTLY)


def limits_that_bind(task: Task, optimum: Trial) -> set[str]:
    """Return the full names of the limits that hold the stand-in's optimum.

    They govern the design too, though it stops short of a limit by the panel method, as a step costs a run.
    """
    if not optimum.passes:
        return set()
    task = with_soft_bounds(task, _ROOM_PAST_BOUNDS)
    tangent = Tangent.at(task, task.trial(optimum.design))
    held = {finding_of(tangent.keys[row]) for row in binding(tangent).rows}
    return {finding.full_name for key, finding in task.watch.watched.items() if key in held}


def prices_at(task: Task, optimum: Trial) -> list[Row]:
    """Return a row for each numeric input that may bear on the design."""
    task, brief = with_soft_bounds(task, _ROOM_PAST_BOUNDS), task.watch.brief
    assert brief.model.checking is not None
    tangent = Tangent.at(task, task.trial(optimum.design))
    active = binding(tangent)
    keys = [tangent.keys[row] for row in active.rows]
    held = set(map(finding_of, keys))
    checks = {part.check for part, name in task.watch.watched if part.case is None or (part, name) in held}
    idle = {name for check, names in brief.model.checking.inputs.items() if check not in checks for name in names}
    worth = task.watch.sign * math.cosh(optimum.cost)  # what the objective gains for a unit of the cost

    names = [
        x for x, value in brief.values.items() if isinstance(value, float) and x not in (*brief.model.design, *idle)
    ]
    rows = []
    for name, slopes in zip(names, _slopes_past_jumps(task, optimum, names, keys).T, strict=True):
        if np.isfinite(slopes).all():  # a step may be refused, as a thrust with no hub is
            rows.append(price_row(brief, name, active, slopes[0], slopes[1:] / tangent.scales[active.rows], worth))
    return rows


def _slopes_past_jumps(task: Task, optimum: Trial, names: list[str], keys: list[Hashable]) -> Array:
    """Return the slopes between one step and two from each input's value.

    A sketch may jump right at a typed value: a round peak period is one of the scan's own, and any other adds a sea.
    """
    slopes = _slopes_by(task, optimum, names, keys, STEP)
    acts = slopes.any(axis=0) & np.isfinite(slopes).all(axis=0)
    if acting := np.flatnonzero(acts).tolist():
        over_two = _slopes_by(task, optimum, [names[place] for place in acting], keys, 2 * STEP)
        slopes[:, acting] = 2 * over_two - slopes[:, acting]
    return slopes


def _slopes_by(task: Task, optimum: Trial, names: list[str], keys: list[Hashable], step: float) -> Array:
    """Return the slopes of the cost and of some margins over a step, by figure and input."""
    values = np.array([task.watch.brief.values[name] for name in names])

    def changes(point: Array) -> Design:
        return optimum.design | {names[place]: float(point[place]) for place in np.flatnonzero(point != values)}

    def figures(points: Array) -> Array:
        trials = task.trials(list(map(changes, points)), keys)
        return np.array([[x.cost, *(x.margins.get(key, np.nan) for key in keys)] for x in trials])

    steps = step * np.maximum(np.abs(values), 1.0)
    _, slopes = differences(figures, values, steps)
    return np.where(np.abs(slopes * steps) < _ROUNDING, 0.0, slopes)
