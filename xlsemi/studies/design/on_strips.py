"""The second level of the search: the watched cases propose a hull, and a check of every case finds any others."""

import math

from xlsemi.studies.design.loop import Design, Level, Trial, descend
from xlsemi.studies.design.on_slopes import CLOSELY, ROUGHLY, best_on_watched_cases
from xlsemi.studies.design.task import Task

_HARDLY_HEAVIER = 0.005


def best_by_strips(task: Task, start: Design, tolerance: float = CLOSELY, known: tuple[Design, ...] = ()) -> Trial:
    """Return the stand-in's best hull that passes in every case, or if there is none the one that comes nearest."""
    return in_every_case(task, start, best_on_watched_cases(task, start, tolerance, known), tolerance, known)


def in_every_case(task: Task, start: Design, best: Trial, tolerance: float, known: tuple[Design, ...] = ()) -> Trial:
    """Return the best hull that passes in every case, going on from the `best` on the cases watched so far."""
    return descend(OnStrips(task, start, tolerance, known), best).last


class OnStrips(Level[Trial]):
    """A case that was not watched is no fault of the step, so the region never shrinks."""

    most_steps, noise, price_of_shortfall = 8, math.inf, 1.0

    def __init__(self, task: Task, start: Design, tolerance: float, known: tuple[Design, ...]) -> None:
        self.task, self.start, self.tolerance, self.known = task, start, tolerance, known
        self._cost_looked_at = -math.inf

    def minimise(self, here: Trial) -> Trial:
        if here.passes:
            return here
        hoped = best_on_watched_cases(self.task, here.design, self.tolerance)
        if hoped.passes or not self.task.trial(self.start).passes:
            return hoped
        # A figure can jump, as where a brace goes under. Slopes then lead to its limit only from the side that passes.
        return best_on_watched_cases(self.task, self.start, self.tolerance)

    def check(self, hoped: Trial) -> Trial:
        """Look at every case, unless a rough hull will do and the last cases that were found have cost little."""
        will_do = self.tolerance >= ROUGHLY and hoped.cost < self._cost_looked_at + _HARDLY_HEAVIER
        if hoped.passes and hoped.design not in self.known and not will_do:
            self._cost_looked_at = hoped.cost
            self.task.watch.look_at_every_case(hoped.design, self.task.checks)
        return self.task.trial(hoped.design)

    def correct(self, here: Trial, other: Trial | None) -> None:
        """Do nothing: the check has already added its cases to the watch."""

    def shortfall(self, trial: Trial) -> float:
        return float(not trial.passes)

    def distance(self, one: Trial, other: Trial) -> float:
        return 0.0
