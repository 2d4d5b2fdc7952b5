"""The level of the search that takes the long steps in waves: a coarse mesh, which also gives slopes."""

import math
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from xlsemi.core.checks import Finding, Focus, Key
from xlsemi.physics.arrays import Array
from xlsemi.studies.design.inspection import Inspection, inspect
from xlsemi.studies.design.loop import Design
from xlsemi.studies.design.on_panels import OnPanels, Visit
from xlsemi.studies.design.on_slopes import ROUGHLY
from xlsemi.studies.solver.differences import differences

_COARSE = {"mesh": "coarse"}
_STEP = 0.005
# As shares of a limit: how far the strip method must be off, and how near the limit, for slopes by the panel method.
_FAR_OFF, _NEAR = 0.08, 0.01
_LEFT_BEHIND, _STILL_NEAR = 0.12, 0.05  # as shares of the dimensions


class OnCoarsePanels(OnPanels):
    most_steps, tolerance, must_pass = 8, 0.003, False
    of_each_step, far_off = ROUGHLY, _FAR_OFF

    def inspect(self, design: Design, conditions: set[str]) -> Inspection:
        return super().inspect({**design, **_COARSE}, conditions)  # type: ignore[dict-item]

    def correct(self, here: Visit, other: Visit | None) -> None:
        """Also take the panel method's slopes where the strip method's would mislead, unless they were taken nearby."""
        super().correct(here, other)
        findings = [x for x in here.inspection.findings if x.key in here.corrections]
        limits = {x.full_name for x in findings if self._is_far_off(here, x) and self._may_govern(here, x)}
        if limits and not (limits <= self.watch.sloped_limits and self._is_near(here.design)):
            self._take_slopes(here.design, [x.key for x in findings if x.full_name in limits])
            self.watch.slopes_taken_at, self.watch.sloped_limits = here.design, frozenset(limits)

    def _is_near(self, design: Design) -> bool:
        """Say whether the last slopes were taken near enough to a hull to serve. After a poor step that is nearer."""
        then = self.watch.slopes_taken_at or design
        distance = math.hypot(*(math.log(design[x] / then[x]) for x in self.dimensions))
        return distance < min(_LEFT_BEHIND, max(self.reach, _STILL_NEAR))

    def _is_far_off(self, here: Visit, finding: Finding) -> bool:
        return finding.needs_slopes or abs(here.corrections[finding.key].gain) > self.far_off * abs(
            finding.bound or 0.0
        )

    def _may_govern(self, here: Visit, finding: Finding) -> bool:
        """Say whether a limit is near or past its bound, and not far behind the same limit in another condition."""
        alike = {x.key: x.margin for x in here.inspection.findings if x.name == finding.name and x.key in here.margins}
        behind = (alike[finding.key] or 0.0) - min(margin or 0.0 for margin in alike.values())
        return here.margins[finding.key] < _NEAR and behind < _FAR_OFF * abs(finding.bound or 0.0)

    def _take_slopes(self, design: Design, keys: Collection[Key]) -> None:
        """Measure how some corrections change with the hull, by a panel run for each dimension."""
        watch, names, parts = self.watch, self.task.space.names, tuple(dict.fromkeys(part for part, _ in keys))
        conditions = frozenset(part.condition for part in parts)
        panels_in = self.waves.conditions if "" in conditions else conditions
        focus = Focus(parts, watch.outputs, panels_in, like={}, load_factors=watch.load_factors)

        def gains(point: Array) -> list[float]:
            moved = self.task.space.with_followers(design | _scaled(design, names, point))
            found = inspect(watch.brief.with_values({**moved, **_COARSE}), focus, lambda *_: watch.report())
            measured = watch.measured(found.findings, moved)
            return [measured.get(key, np.nan) for key in keys]

        highs = (self.task.space.ranges[name][1] / design[name] for name in names)
        steps = np.array([_STEP if high > 1 + _STEP / 4 else -_STEP for high in highs])
        _, slopes = differences(lambda points: np.array(list(map(gains, points))), np.zeros(len(steps)), steps)
        for key, row in zip(keys, np.nan_to_num(slopes).tolist(), strict=True):
            by_name = dict(zip(names, row, strict=True))
            watch.corrections[key] = replace(watch.corrections[key], slopes=by_name)


def _scaled(design: Design, names: list[str], moves: Array) -> Design:
    """Return some dimensions, each moved by a step in its logarithm."""
    return {name: design[name] * math.exp(move) for name, move in zip(names, moves.tolist(), strict=True)}
