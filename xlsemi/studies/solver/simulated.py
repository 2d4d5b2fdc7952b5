"""SLSQP on figures from a simulation, which have kinks and flats, and whose slopes are costly."""

from collections.abc import Callable, Sequence
from typing import Protocol

import numpy as np
from scipy.optimize import linprog

from xlsemi.physics.arrays import Array

Objective = tuple[Callable[[Array], float], Callable[[Array], Array]]
"""A cost and its gradient."""

# SLSQP first assumes a curvature of one. With a cost of that size it creeps along the flat valleys of a hull's weight.
_COST_WEIGHT = 30.0
# In the unit cube.
_LEAST_STEP, _SAME_POINT, _NEWTON_STEP = 3e-4, 0.02, 0.1
_NEARLY_MET = 1e-3
_NEWTON_STEPS, _MOST_TRIES = 6, 6


class Programme(Protocol):
    def values(self, point: Array) -> Array: ...
    def jacobian(self, point: Array) -> Array: ...
    def is_feasible(self, point: Array) -> bool: ...
    def weighted_cost(self, weight: float) -> Objective: ...
    def slsqp(self, start: Array, objective: Objective) -> tuple[Array, bool]: ...


class _Stopped(Exception):
    def __init__(self, point: Array, is_lost: bool = False) -> None:
        self.point, self.is_lost = point, is_lost


def descend_simulated(
    problem: Programme, start: Array, objective: Objective | None, known: Sequence[Array]
) -> tuple[Array, bool]:
    point = _off_the_flats(problem, start)
    for _ in range(2):  # a second run has a new model of the curvature
        try:
            point, converged = problem.slsqp(point, _watched(problem, objective, known))
            break
        except _Stopped as stop:
            point, converged = stop.point, not stop.is_lost
            if converged:
                break
    return _restored(problem, point), converged


def _watched(problem: Programme, objective: Objective | None, known: Sequence[Array]) -> Objective:
    """It stops the run at a known optimum, at a stall, or when a line search fails, after which SLSQP runs wild."""
    cost, gradient = objective or problem.weighted_cost(_COST_WEIGHT)
    path: list[Array] = []
    tries = 0

    def merit(point: Array) -> tuple[float, float]:
        return max(-problem.values(point)[1:].min(initial=0.0), _NEARLY_MET), cost(point)

    def counted(point: Array) -> float:
        nonlocal tries
        if (tries := tries + 1) > _MOST_TRIES:
            raise _Stopped(min(path, key=merit), is_lost=True)
        return cost(point)

    def slope(point: Array) -> Array:
        nonlocal tries
        tries = 0
        path.append(np.clip(point, 0, 1))
        for optimum in known:
            if np.abs(point - optimum).max() < _SAME_POINT:
                raise _Stopped(optimum)
        if _has_stalled(problem, path):
            raise _Stopped(path[-1])
        return gradient(point)

    return counted, slope


def _has_stalled(problem: Programme, path: list[Array]) -> bool:
    """A short step may yet mend a limit, so outside the limits it takes two."""
    count = 2 if problem.is_feasible(path[-1]) else 3
    return len(path) >= count and bool(np.ptp(path[-count:], axis=0).max() < _LEAST_STEP)


def _restored(problem: Programme, point: Array) -> Array:
    """The nearest feasible point. SLSQP can stall just outside, at a kink."""
    for _ in range(_NEWTON_STEPS):
        if problem.is_feasible(point):
            break
        if (step := _least_step(point, problem.jacobian(point)[1:], problem.values(point)[1:])) is None:
            break
        point = np.clip(point + step, 0, 1)
    return point


def _off_the_flats(problem: Programme, point: Array) -> Array:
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
