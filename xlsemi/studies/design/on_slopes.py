"""The lowest level of the search: slopes propose a hull, and the stand-in checks it on the watched cases."""

import math
from collections.abc import Hashable

import numpy as np

from xlsemi.models.rig.quantities import HULL_VARIABLES
from xlsemi.physics.arrays import Array
from xlsemi.studies.design.loop import Design, Level, Trial, descend
from xlsemi.studies.design.tangent import Tangent
from xlsemi.studies.design.task import NEARLY_MET, Task

LOOSELY, ROUGHLY, CLOSELY = 3e-3, 1e-3, 1e-4
"""Tolerances: for a start, for a hull that a later level will move anyway, and for one that may be the last."""
_FIRST_CURVATURE = 0.1  # a hull's weight has long flat valleys
_MOST_RETURNS = 3
_SAME_HULL = 0.15  # as a share of each dimension


def best_on_watched_cases(
    task: Task, start: Design, tolerance: float = CLOSELY, known: tuple[Design, ...] = ()
) -> Trial:
    """Return the stand-in's best hull from a start, or if none passes the one that comes nearest.

    It ends early on coming to one of the `known` optima.
    """
    first = task.trial(task.space.design(task.space.point(start)))
    if not task.space.names or first.cost == math.inf:
        return first
    level, kind = OnSlopes(task, tolerance, known), (*task.space.names, task.cost is None)
    if not known:  # a further start is far from where that curvature was learnt
        level.curvature = task.watch.curvatures.get(kind, level.curvature)
    last, passed = descend(level, first)
    if last.passes and last.design not in known:
        task.watch.curvatures[kind] = level.curvature
        task.watch.multipliers = level.multipliers or {}
    return last if last.passes else passed or last


class OnSlopes(Level[Trial]):
    reach, most_steps, price_of_shortfall = 0.25, 60, 3.0
    tangent: Tangent

    def __init__(self, task: Task, tolerance: float, known: tuple[Design, ...]) -> None:
        self.task, self.tolerance, self.known = task, tolerance, known
        self.curvature = _FIRST_CURVATURE * np.eye(len(task.space.names))
        self.multipliers: dict[Hashable, float] | None = None
        """Of the last step that was proposed, if it meets every margin."""

    def minimise(self, here: Trial) -> Trial:
        if optimum := self._known_near(here):
            return self.task.trial(optimum)
        space, tangent = self.task.space, self.tangent
        margins = tangent.margins_of(here)
        move, multipliers = tangent.best_step(margins, self.curvature, self._box())
        self.multipliers = None
        if multipliers is not None:
            self.multipliers = dict(zip(tangent.keys, (multipliers / tangent.scales).tolist(), strict=True))
        expected = (margins + tangent.slopes @ move) * tangent.scales
        cost = here.cost + float(tangent.gradient @ move + move @ self.curvature @ move / 2)
        passes = bool(expected.min(initial=0.0) >= -NEARLY_MET)
        return Trial(space.design(tangent.point + move), cost, dict(zip(tangent.keys, expected, strict=True)), passes)

    def _known_near(self, here: Trial) -> Design | None:
        """Return the known optimum that a hull has come to, if any. The descent then needs no more slopes."""
        for optimum in self.known:
            sizes = ((here.design[name], optimum[name]) for name in HULL_VARIABLES if name in optimum)
            if all(math.isclose(*pair, rel_tol=_SAME_HULL) for pair in sizes):
                return optimum
        return None

    def _box(self) -> tuple[Array, Array]:
        """Return the least and the greatest move of each coordinate."""
        low, high = self.task.space.box
        return np.maximum(low - self.tangent.point, -self.reach), np.minimum(high - self.tangent.point, self.reach)

    def check(self, hoped: Trial) -> Trial:
        """Compute a hull. A straight step leaves a curved limit, so come back to that by the same slopes."""
        there = self.task.trial(hoped.design)
        for _ in range(_MOST_RETURNS if hoped.passes else 0):
            if there.passes or there.cost == math.inf:
                break
            again = self.task.trial(self._brought_back(there))
            if again.cost == math.inf or self.shortfall(again) >= self.shortfall(there):
                break
            there = again
        return there

    def _brought_back(self, there: Trial) -> Design:
        """Return the step from the present hull again, now allowing for how the margins bent on the way there."""
        space, tangent = self.task.space, self.tangent
        margins = tangent.margins_of(there) - tangent.slopes @ (space.point(there.design) - tangent.point)
        return space.design(tangent.point + tangent.best_step(margins, self.curvature, self._box()).move)

    def correct(self, here: Trial, other: Trial | None) -> None:
        """Take the slopes at a hull. Their change since the last one tells the curvature."""
        if other is not None and self._known_near(here):
            return
        if other is not None and here is self.tangent.trial:
            self.task.watch.last_slopes.clear()  # the step was refused, perhaps for a slope that was kept too long
        tangent = Tangent.at(self.task, here)
        if other is not None and self.multipliers is not None:
            change = tangent.pull(self.multipliers) - self.tangent.pull(self.multipliers)
            self.curvature = _updated(self.curvature, tangent.point - self.tangent.point, change)
        self.tangent = tangent

    def shortfall(self, trial: Trial) -> float:
        return self.tangent.shortfall(trial)

    def distance(self, one: Trial, other: Trial) -> float:
        space = self.task.space
        return float(np.abs(space.point(one.design) - space.point(other.design)).max())


def _updated(curvature: Array, move: Array, change: Array) -> Array:
    """Return the curvature after a move that changed the slopes so. This is BFGS, with Powell's damping."""
    expected = curvature @ move
    along, found = move @ expected, move @ change
    if along < 1e-10:
        return curvature
    if found < 0.2 * along:
        change = expected + 0.8 * along / (along - found) * (change - expected)
    return np.asarray(curvature + np.outer(change, change) / (move @ change) - np.outer(expected, expected) / along)
