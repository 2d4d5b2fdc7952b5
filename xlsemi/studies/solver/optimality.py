"""What holds an optimum in place, and the choice among optima that tie."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import nnls

from xlsemi.physics.arrays import Array
from xlsemi.studies.solver.problem import EndPoint, Problem

_ACTIVE = 1e-7  # a scaled margin under this is zero
_PUSHES = 1e-7
_FLAT = 1e-6
SAME_COST = 1e-8


@dataclass(frozen=True)
class ActiveSet:
    """The margins and bounds that are zero at a point. Its rows are margins, then lower and upper bounds."""

    rows: np.ndarray[tuple[int], np.dtype[np.intp]]
    gradients: Array
    multipliers: Array
    residual: float
    """The part of the cost's gradient that they do not balance: zero at an optimum."""

    @cached_property
    def ambiguity(self) -> Array:
        """Rows that span the changes of the multipliers which leave them in balance."""
        return null_space(self.gradients.T) if len(self.rows) else np.zeros((0, 0))


def _gradients(problem: Problem, point: Array) -> Array:
    identity = np.eye(problem.size)
    return np.vstack([problem.jacobian(point)[1:], identity, -identity])


def active_set(problem: Problem, point: Array, slope: Array | None = None) -> ActiveSet:
    """`slope` is the gradient of what was minimised, if that was not the problem's cost."""
    rows = np.flatnonzero(np.concatenate([problem.values(point)[1:], point, 1 - point]) < _ACTIVE)
    gradients = _gradients(problem, point)[rows]
    slope = problem.jacobian(point)[0] if slope is None else slope
    if not rows.size:
        return ActiveSet(rows, gradients, np.zeros(0), float(np.linalg.norm(slope)))
    multipliers, residual = nnls(gradients.T, slope, maxiter=1000)
    return ActiveSet(rows, gradients, multipliers, float(residual))


def null_space(matrix: Array) -> Array:
    """Rows that span the directions which `matrix` maps to zero."""
    if not len(matrix):
        return np.eye(matrix.shape[1])
    _, sizes, directions = np.linalg.svd(matrix)
    return directions[np.count_nonzero(sizes > 1e-7) :]


def _is_isolated(problem: Problem, point: Array, active: ActiveSet) -> bool:
    """Whether every small move that the pushing limits allow raises the cost."""
    pushing = active.multipliers > _PUSHES
    free = null_space(active.gradients[pushing])
    if not len(free):
        return True

    def lagrangian_slope(at: Array) -> Array:
        slope: Array = problem.jacobian(at)[0] - active.multipliers @ _gradients(problem, at)[active.rows]
        return free @ slope

    step = 1e-5
    curvature = np.array([lagrangian_slope(point + step * d) - lagrangian_slope(point - step * d) for d in free])
    return bool(np.linalg.eigvalsh((curvature + curvature.T) / (4 * step))[0] > _FLAT)


def settle(problem: Problem, end: EndPoint, active: ActiveSet) -> EndPoint:
    """Return, of the designs that tie with `end`, the one with the smallest dimensions. `active` is its active set.

    A spacing that no limit holds can rest anywhere. Without this, it would depend on the start.
    """
    if _is_isolated(problem, end.point, active):
        return end
    weights = 1 + np.arange(problem.size) / problem.size  # unequal, so that symmetric variables do not tie
    for pull in (1e-3, 1e-5):

        def cost(x: Array, pull: float = pull) -> float:
            return float(problem.values(x)[0] + pull * weights @ (x + 1) ** 2 / 2)

        def gradient(x: Array, pull: float = pull) -> Array:
            slope: Array = problem.jacobian(x)[0] + pull * weights * (x + 1)
            return slope

        pulled = problem.descend(end.point, (cost, gradient), tolerance=1e-14)
        settled = problem.descend(pulled.point)
        if settled.feasible and settled.cost <= end.cost + SAME_COST:
            return settled
    return end
