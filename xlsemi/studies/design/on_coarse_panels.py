"""The level of the search that takes the long steps in waves: a coarse mesh, which also gives slopes."""

import math
from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np

from xlsemi.core.checks import Finding, Focus, Key
from xlsemi.models.rig.quantities import HULL_VARIABLES
from xlsemi.physics.arrays import Array
from xlsemi.studies.design.inspection import inspect
from xlsemi.studies.design.loop import Design, Trial
from xlsemi.studies.design.on_panels import ALWAYS_FREE, OnPanels, Visit
from xlsemi.studies.design.on_slopes import ROUGHLY
from xlsemi.studies.solver.differences import differences

_STEP = 0.005
_SOME_INCLINATION, _MOST_WEIGHT = 1.0, 4.0  # the first in m of air gap, for twice the columns' height
# As shares of a limit: how far the strip method must be off, and how near the limit, for slopes by the panel method.
_FAR_OFF, _NEAR = 0.08, 0.01
_LEFT_BEHIND, _STILL_NEAR, _SHORT_STEP = 0.12, 0.05, 0.05  # as shares of the dimensions


class OnCoarsePanels(OnPanels):
    """Coarse panels at the user's frequencies. Fewer frequencies would miss how the columns' waves interfere."""

    most_steps, tolerance = 8, 0.003
    of_each_step, far_off = ROUGHLY, _FAR_OFF
    _meshed_at: Design | None = None
    _meshes: dict[float, Any]

    def focus(self, design: Design, conditions: set[str]) -> Focus:
        """Return how a hull is to be checked: by the coarse mesh, which keeps its rows of panels over a short step.

        New rows would shift the figures by more than such a step does.
        """
        if self._meshed_at is None or is_long(self._meshed_at, design):
            self._meshed_at, self._meshes = design, {}
        return replace(super().focus(design, conditions), is_coarse=True, like=self._meshes)

    def reaches(self, here: Trial) -> list[float]:
        """Return the whole region alone: on this mesh a hull that fails may take a long step."""
        return [self.reach]

    def needs_every_case(self, here: Trial, hoped: Trial) -> bool:
        """Say whether a step must also pass the cases that are not watched.

        After a short step the next level looks at those cases. Between two hulls that fail, the next step does.
        """
        return (here.passes or hoped.passes) and is_long(here.design, hoped.design)

    def correct(self, here: Visit, other: Visit | None) -> None:
        super().correct(here, other)
        self.renew_slopes(here, here)

    def renew_slopes(self, here: Visit, there: Trial) -> bool:
        """Take the panel method's slopes at one hull, if the strip method's would mislead as to what governs another.

        Slopes that were taken nearby will do. Say whether new ones were taken.
        """
        findings = [x for x in here.inspection.findings if x.key in here.corrections]
        at_bounds = (x for x in findings if there.margins.get(x.key, math.inf) < _NEAR)
        misleading = [x for x in at_bounds if self._is_far_off(here, x) and not self._is_far_behind(here, x)]
        is_near = self.has_same_slopes(self.watch.slopes_taken_at or here.design, here.design)
        if not misleading or (is_near and self._have_slopes(misleading)):
            return False
        limits = {finding.full_name for finding in misleading}
        keys = [finding.key for finding in findings if finding.full_name in limits]
        self._take_slopes(here.design, keys)
        self.watch.slopes_taken_at, self.watch.sloped = here.design, frozenset(keys)
        return True

    def _have_slopes(self, findings: Collection[Finding]) -> bool:
        """Say whether the last slopes were of each finding's limit, and of its very case where it needs its own."""
        sloped = self.watch.sloped
        limits = {(part.condition, name) for part, name in sloped}
        return all(x.key in sloped if x.needs_slopes else (x.part.condition, x.name) in limits for x in findings)

    def has_same_slopes(self, one: Design, other: Design) -> bool:
        """Say whether two hulls are near enough to share their slopes. After a poor step they must be nearer."""
        distance = math.hypot(*(math.log(other[x] / one[x]) for x in self.dimensions))
        return distance < min(_LEFT_BEHIND, max(self.reach, _STILL_NEAR))

    def _is_far_off(self, here: Visit, finding: Finding) -> bool:
        gain = here.corrections[finding.key].gain
        return finding.needs_slopes or abs(gain) > self.far_off * abs(finding.bound or 0.0)

    def _is_far_behind(self, here: Visit, finding: Finding) -> bool:
        """Say whether a finding has far more margin than another of the same limit, in any condition."""
        alike = {x.key: x.margin for x in here.inspection.findings if x.name == finding.name and x.key in here.margins}
        behind = (alike[finding.key] or 0.0) - min(margin or 0.0 for margin in alike.values())
        return behind >= _FAR_OFF * abs(finding.bound or 0.0)

    def _take_slopes(self, design: Design, keys: Collection[Key]) -> None:
        """Measure how some corrections change with the hull, by a panel run for each dimension."""
        watch, names, parts = self.watch, self.task.space.names, tuple(dict.fromkeys(part for part, _ in keys))
        conditions = frozenset(part.condition for part in parts)
        panels_in = self.waves.conditions if "" in conditions else conditions
        focus = Focus(parts, watch.outputs, panels_in, is_coarse=True, like={}, load_factors=watch.load_factors)

        def figures(point: Array) -> list[float]:
            """Return each gain, and then each bound of the sketch."""
            moved = self.task.space.with_followers(design | _scaled(design, names, point))
            found = inspect(watch.brief.with_values(moved), focus, lambda *_: watch.report())
            measured = watch.measured(found.findings, moved)
            pairs = [(measured[x].gain, measured[x].sketched) if x in measured else (np.nan, np.nan) for x in keys]
            return list(np.transpose(pairs).ravel())

        highs = (self.task.space.ranges[name][1] / design[name] for name in names)
        steps = np.array([_STEP if high > 1 + _STEP / 4 else -_STEP for high in highs])
        _, slopes = differences(lambda points: np.array(list(map(figures, points))), np.zeros(len(steps)), steps)
        for key, of_gain, of_sketch in zip(keys, *np.split(np.nan_to_num(slopes), 2), strict=True):
            weight = _weight(names, of_gain, of_sketch) if watch.watched[key].needs_slopes else 1.0
            by_name = dict(zip(names, (of_gain - (1 - weight) * of_sketch).tolist(), strict=True))
            watch.corrections[key] = replace(watch.corrections[key], slopes=by_name, weight=weight)


def is_long(start: Design, end: Design) -> bool:
    """Say whether a step changes any of the hull's dimensions by more than a few per cent."""
    return any(abs(end[name] - start[name]) > _SHORT_STEP * start[name] for name in HULL_VARIABLES if name in start)


def _weight(names: list[str], of_gain: Array, of_sketch: Array) -> float:
    """Return the panel method's inclination over the sketch's. A higher deck changes that, and no waves."""
    if ALWAYS_FREE not in names or of_sketch[place := names.index(ALWAYS_FREE)] < _SOME_INCLINATION:
        return 1.0
    return float(np.clip(1 - of_gain[place] / of_sketch[place], 0.0, _MOST_WEIGHT))


def _scaled(design: Design, names: list[str], moves: Array) -> Design:
    """Return some dimensions, each moved by a step in its logarithm."""
    return {name: design[name] * math.exp(move) for name, move in zip(names, moves.tolist(), strict=True)}
