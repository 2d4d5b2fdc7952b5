"""What a descent minimises: the objective over some variables, within the watched limits."""

import math
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass

from xlsemi.core.checks import Key
from xlsemi.studies.design.loop import Design, Trial
from xlsemi.studies.design.sketches import NO_HULL
from xlsemi.studies.design.space import Space
from xlsemi.studies.design.watch import Watch, finding_of

NEARLY_MET = 2e-4
"""A margin may be this far under zero. That is a tenth of what is kept back from each limit for rounding."""
_MOST_AT_ONCE = 24


@dataclass(frozen=True)
class Task:
    watch: Watch
    space: Space
    checks: Collection[str] | None = None
    """The only ones that count. None for all."""
    soft_bounds: Collection[str] = ()
    """The variables whose bounds count as limits, named as those inputs are, so that they can be priced or moved."""
    cost: Callable[[Design], float] | None = None
    """What to minimise in place of the objective."""

    def trial(self, design: Design, only: Collection[Hashable] | None = None) -> Trial:
        """Return a design as the stand-in sees it, with all the margins or with `only` some."""
        bounds = self._bound_margins(design)
        try:
            objective, margins = self.watch.figures(self._changes(design), self._keys(only))
        except NO_HULL:
            return Trial(design, math.inf, {}, passes=False)
        every: dict[Hashable, float] = {key: x for some in (margins, bounds) for key, x in some.items()}
        cost = self.cost(design) if self.cost else math.asinh(objective)
        if not math.isfinite(cost):
            return Trial(design, math.inf, {}, passes=False)
        return Trial(design, cost, every, passes=min(every.values(), default=0.0) >= -NEARLY_MET)

    def trials(self, designs: Sequence[Design], only: Collection[Hashable]) -> list[Trial]:
        """Return the trial of each of several designs. They are computed on two cores."""
        trials = []
        for first in range(0, len(designs), _MOST_AT_ONCE):
            some = designs[first : first + _MOST_AT_ONCE]
            self.watch.report()
            self.watch.sketches.prepare(list(map(self._changes, some)), self._keys(only), self.watch.load_factors)
            trials += [self.trial(design, only) for design in some]
        return trials

    def _keys(self, only: Collection[Hashable] | None) -> list[Key]:
        watched = [key for key in self.watch.watched if self.checks is None or key[0].check in self.checks]
        if only is None:
            return watched
        wanted = set(map(finding_of, only))
        return [key for key in watched if key in wanted]

    def _changes(self, design: Design) -> Design:
        """Return the inputs of a design that the rig reads. A soft bound is none of them."""
        bounds = {f"{name}_{end}" for name in self.soft_bounds for end in ("min", "max")}
        return {name: value for name, value in design.items() if name not in bounds}

    def _bound_margins(self, design: Design) -> dict[str, float]:
        """Return the room within each soft bound, in per cent of it."""
        values: Mapping[str, float] = {**self.watch.brief.values, **design}
        margins = {}
        for name in self.soft_bounds:
            for end, sign in (("min", 1), ("max", -1)):
                given = self.watch.brief.values[f"{name}_{end}"]
                margins[f"{name}_{end}"] = 100 * sign * (values[name] - values[f"{name}_{end}"]) / (abs(given) or 1.0)
        return margins
