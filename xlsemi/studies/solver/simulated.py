"""SLSQP on figures from a simulation, which have kinks and flats, and whose slopes are costly."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from scipy.optimize import linprog

from xlsemi.physics.arrays import Array

if TYPE_CHECKING:
    from xlsemi.studies.solver.problem import Objective, Problem

# SLSQP first assumes a curvature of one. With a cost of that size it creeps along the flat valleys of a hull's weight.
_COST_WEIGHT = 30.0
# In the unit cube.
_LEAST_STEP, _SAME_POINT, _NEWTON_STEP = 3e-4, 0.02, 0.1
_NEWTON_STEPS = 6


class _Stopped(Exception):
    pass


def descend_simulated(
    problem: Problem, start: Array, objective: Objective | None, known: Sequence[Array]
) -> tuple[Array, bool]:
    cost, gradient = objective or problem.weighted_cost(_COST_WEIGHT)
    path: list[Array] = []

    def known_near(point: Array) -> Array | None:
        return next((x for x in known if np.abs(point - x).max() < _SAME_POINT), None)

    def slope(point: Array) -> Array:
        path.append(np.clip(point, 0, 1))
        if known_near(point) is not None or _has_stalled(problem, path):
            raise _Stopped
        return gradient(point)

    try:
        point, converged = problem.slsqp(_off_the_flats(problem, start), (cost, slope))
    except _Stopped:
        point, converged = path[-1] if (same := known_near(path[-1])) is None else same, True
    return _restored(problem, point), converged


def _has_stalled(problem: Problem, path: list[Array]) -> bool:
    """A short step may yet mend a limit, so outside the limits it takes two."""
    count = 2 if problem.is_feasible(path[-1]) else 3
    return len(path) >= count and bool(np.ptp(path[-count:], axis=0).max() < _LEAST_STEP)


def _restored(problem: Problem, point: Array) -> Array:
    """The nearest feasible point. SLSQP can stall just outside, at a kink."""
    for _ in range(_NEWTON_STEPS):
        if problem.is_feasible(point):
            break
        if (step := _least_step(point, problem.jacobian(point)[1:], problem.values(point)[1:])) is None:
            break
        point = np.clip(point + step, 0, 1)
    return point


def _off_the_flats(problem: Problem, point: Array) -> Array:
    """A broken limit with no slope, as of a hull that capsizes, stops SLSQP. The others lead to where it has one."""
    for attempt in range(1, _NEWTON_STEPS + 1):
        slopes, margins = problem.jacobian(point)[1:], problem.values(point)[1:]
        has_slope = np.abs(slopes).max(axis=1, initial=0.0) > 1e-9
        if (margins[~has_slope] >= -1e-6).all():
            break
        step = _least_step(point, slopes[has_slope], margins[has_slope] - 0.02 * attempt, is_elastic=True)
        if step is None or np.abs(step).max() < _LEAST_STEP:
            break
        point = np.clip(point + step, 0, 1)
    return point


def _least_step(point: Array, slopes: Array, margins: Array, is_elastic: bool = False) -> Array | None:
    """That meets the linearised limits. If elastic, it only comes as near to them as it can."""
    size, count = len(point), len(margins)
    room = [(0, min(x, _NEWTON_STEP)) for x in (*(1 - point), *point)]
    shortfalls = [(0, None if is_elastic else 0)] * count
    weights = np.concatenate([np.ones(2 * size), np.full(count, 100.0)])
    found = linprog(weights, np.hstack([-slopes, slopes, -np.eye(count)]), margins, bounds=room + shortfalls)
    return None if found.status else np.asarray(found.x[:size] - found.x[size : 2 * size])
