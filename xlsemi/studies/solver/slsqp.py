"""The one call of SciPy's SLSQP."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, minimize

from xlsemi.physics.arrays import Array

Objective = tuple[Callable[[Array], float], Callable[[Array], Array]]
"""A cost and its gradient."""
Margins = tuple[Callable[[Array], Array], Callable[[Array], Array]]
"""Figures that must not be negative, and their slopes by figure and variable."""


class Minimum(NamedTuple):
    point: Array
    converged: bool
    multipliers: Array
    """What a unit more of each margin would cost."""


def slsqp(
    objective: Objective,
    margins: Margins | None,
    start: Array,
    tolerance: float,
    iterations: int,
    box: tuple[Array, Array] | None = None,
) -> Minimum:
    """Minimise a cost from a start, within the lower and upper ends of a box. With no box it is the unit cube."""
    low, high = box or (np.zeros(len(start)), np.ones(len(start)))
    run = minimize(
        objective[0],
        start,
        jac=objective[1],
        method="SLSQP",
        bounds=Bounds(low, high),
        constraints=[{"type": "ineq", "fun": margins[0], "jac": margins[1]}] if margins else [],
        options={"ftol": tolerance, "maxiter": iterations},
    )
    return Minimum(np.clip(run.x, low, high), bool(run.success), run.multipliers)
