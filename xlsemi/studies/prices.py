"""What a unit of each input costs: the one-sided slopes of the optimal objective."""

from collections.abc import Mapping

import numpy as np
from scipy.optimize import linprog

from xlsemi.core.brief import Brief
from xlsemi.core.result import Row
from xlsemi.physics.arrays import Array
from xlsemi.studies.solver.optimality import ActiveSet, active_set
from xlsemi.studies.solver.problem import Problem


def prices(brief: Brief, design: Mapping[str, float]) -> list[Row]:
    """A row for each numeric input. A slope is None where no design exists on that side.

    Where limits bind together their multipliers are not unique. The upward slope is then the greatest
    that any valid set of multipliers gives, and the downward slope the least (Gauvin's theorem).
    """
    # The variables' bounds count as limits here, so that they get slopes like any other input.
    bounds = brief.bounds()
    bounds |= {name: (design[name] / 1.5, design[name] * 1.5) for name in brief.model.variables}
    whole = Problem(brief, bounds=bounds, limits=brief.limits)
    point = whole.point(design)
    active = active_set(whole, point)
    names = [name for name in whole.compiled.inputs if name not in brief.model.design]
    # The active set also has rows for the ends of the unit cube, which no input moves.
    each_slopes = np.hstack([whole.input_slopes(point, names), np.zeros((len(names), 2 * whole.size))])
    return [
        price_row(brief, name, active, slopes[0], slopes[1:][active.rows], 1 / whole.scales[0])
        for name, slopes in zip(names, each_slopes, strict=True)
    ]


def price_row(brief: Brief, name: str, active: ActiveSet, cost_slope: float, slopes: Array, worth: float) -> Row:
    """Return an input's row, from its slopes of the cost and of the active margins.

    `worth` is what the objective gains for a unit of the cost.
    """
    down, up = (None if x is None else _tidy(x * worth) for x in _extreme_slopes(active, cost_slope, slopes))
    quantity = brief.quantity(name)
    return {
        "name": name,
        "label": quantity.title,
        "value": brief.values[name],
        "unit": quantity.unit,
        "per_unit_up": up,
        "per_unit_down": down,
    }


def _tidy(slope: float) -> float:
    return 0.0 if abs(slope) < 1e-7 else float(slope)


def _extreme_slopes(active: ActiveSet, cost_slope: float, margin_slopes: Array) -> tuple[float | None, float | None]:
    ambiguity = active.ambiguity
    central = cost_slope - float(active.multipliers @ margin_slopes)
    lean = -ambiguity @ margin_slopes
    size = float(np.linalg.norm(lean))
    if size <= 1e-6 * np.linalg.norm(margin_slopes):
        return central, central
    extremes = []
    for sign in (1, -1):
        best = linprog(sign * lean / size, A_ub=-ambiguity.T, b_ub=active.multipliers, bounds=(None, None))
        extremes.append(central + sign * size * best.fun if best.status == 0 else None)
    return extremes[0], extremes[1]
