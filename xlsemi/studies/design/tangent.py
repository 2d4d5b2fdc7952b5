"""The panel method's slopes of some margins, for where the strip method is too far off for its own to lead."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from xlsemi.core.brief import Brief
from xlsemi.core.checks import Finding, Focus, Key, Part
from xlsemi.core.scope import Progress
from xlsemi.studies.design.inspection import inspect, with_gain

# The step is long enough to stand out from the mesh's noise.
_STEP = 0.04


@dataclass
class Tangent:
    design: dict[str, float]
    slopes: dict[Key, dict[str, float]]
    bend: float = 0.5
    """The share of a limit that is held back, for the squared relative distance from the design."""
    _known: dict[tuple[float, ...], list[Finding]] = field(default_factory=dict)

    @classmethod
    def at(cls, brief: Brief, parts: Collection[Part], progress: Progress) -> "Tangent":
        """By a panel run for each variable, from the brief's own design."""
        focus = Focus(frozenset(parts), panels_in=frozenset(part.condition for part in parts), like={})

        def margins(changes: Mapping[str, float]) -> dict[Key, float]:
            found = inspect(brief.with_values(changes), focus, progress).findings
            return {x.key: x.margin for x in found if x.part in parts and x.margin is not None}

        bounds = {name: ends for name, ends in brief.bounds().items() if ends[0] < ends[1]}
        design, here = {name: brief.values[name] for name in bounds}, margins({})
        slopes: dict[Key, dict[str, float]] = {key: {} for key in here}
        for name, value in design.items():
            step = _STEP * value * (-1 if value * (1 + _STEP / 4) > bounds[name][1] else 1)
            there = margins({name: value + step})
            for key, margin in here.items():
                slopes[key][name] = (there.get(key, margin) - margin) / step
        return cls(design, slopes)

    def findings(self, brief: Brief) -> list[Finding]:
        """The strip method's at the tangent's design, so that they follow the other inputs, and moved along it."""
        there = brief.with_values(self.design)
        inputs = tuple(x for x in there.values.values() if isinstance(x, float))
        if inputs not in self._known:
            found = inspect(there, Focus(frozenset(part for part, _ in self.slopes)))
            self._known[inputs] = [x for x in found.findings if x.key in self.slopes]
        distance = sum(math.log(brief.values[name] / own) ** 2 for name, own in self.design.items())

        def gain(finding: Finding) -> float:
            along = sum(x * (brief.values[name] - self.design[name]) for name, x in self.slopes[finding.key].items())
            return float(along - self.bend * abs(finding.limit or 0.0) * distance)

        return [with_gain(finding, gain(finding)) for finding in self._known[inputs]]
