"""What a descent minimises: the objective over some variables, within the watched limits."""

import math
from collections.abc import Callable, Collection, Hashable, Mapping
from dataclasses import dataclass

from xlsemi.core.errors import InputError
from xlsemi.studies.design.loop import Design, Trial
from xlsemi.studies.design.space import Space
from xlsemi.studies.design.watch import Watch

NEARLY_MET = 2e-4
"""A margin may be this far under zero. That is a tenth of what is kept back from each limit for rounding."""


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
        watched = [key for key in self.watch.watched if self.checks is None or key[0].check in self.checks]
        keys = watched if only is None else [key for key in watched if key in only]
        bounds = self._bound_margins(design)
        try:
            objective, margins = self.watch.figures({x: design[x] for x in design if x not in bounds}, keys)
        except (InputError, ArithmeticError, ValueError):  # a step may leave no hull that floats
            return Trial(design, math.inf, {}, passes=False)
        every: dict[Hashable, float] = {key: x for some in (margins, bounds) for key, x in some.items()}
        cost = self.cost(design) if self.cost else math.asinh(objective)
        if not math.isfinite(cost):
            return Trial(design, math.inf, {}, passes=False)
        return Trial(design, cost, every, passes=min(every.values(), default=0.0) >= -NEARLY_MET)

    def _bound_margins(self, design: Design) -> dict[str, float]:
        """Return the room within each soft bound, in per cent of it."""
        values: Mapping[str, float] = {**self.watch.brief.values, **design}
        margins = {}
        for name in self.soft_bounds:
            for end, sign in (("min", 1), ("max", -1)):
                given = self.watch.brief.values[f"{name}_{end}"]
                margins[f"{name}_{end}"] = 100 * sign * (values[name] - values[f"{name}_{end}"]) / (abs(given) or 1.0)
        return margins
