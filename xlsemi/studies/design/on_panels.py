"""The upper levels of the search: the stand-in proposes a hull, and the panel method checks it and corrects it."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from typing import cast

from xlsemi.core.checks import BROKEN, Finding, Focus, Key
from xlsemi.studies.design.corrections import Correction
from xlsemi.studies.design.costly_cases import clear_of_costly_cases
from xlsemi.studies.design.inspection import Inspection, inspect, room
from xlsemi.studies.design.loop import Design, Level, Trial
from xlsemi.studies.design.on_slopes import CLOSELY, best_on_watched_cases
from xlsemi.studies.design.task import Task
from xlsemi.studies.design.watch import Watch

ALWAYS_FREE = "column_height"  # a higher deck changes no waves, so the trust region leaves it out
MESH_NOISE = 0.0015
"""The share by which a new mesh may shift a figure in waves."""
_LOAD_NOISE = 0.004  # the same for a wave load on the structure
# The strip method's air gap can be a quarter low, so a limit this near by it may govern by the panel method.
NEAR_BY_STRIPS, _NEAR_BY_PANELS = 0.3, 0.02
_LEAST_WEIGHT = 0.05  # of a shortfall, however cheap its limit


@dataclass(frozen=True)
class Visit(Trial):
    """A hull that has had a panel run. Its margins are those in waves, as shares of their limits."""

    inspection: Inspection
    corrections: Mapping[Key, Correction]
    load_factors: Mapping[tuple[str, str], float]


@dataclass(frozen=True)
class Waves:
    """Where the waves matter to a brief."""

    conditions: frozenset[str]
    """All that the rig has."""
    always: set[str]
    """Those that need a panel run of any hull: their wave loads set the steel, or a figure there is only guessed."""
    checks: Collection[str] | None
    """Those that have figures in waves. None if an extra limit has one, which may be from any check."""

    def governing(self, watch: Watch, design: Design) -> set[str]:
        """Return the conditions that always count, or have a figure in waves so near its limit that it may govern."""
        conditions = set(self.always)
        for finding in watch.corrected(design):
            near = _NEAR_BY_PANELS if finding.key in watch.corrections else NEAR_BY_STRIPS
            if finding.limit.from_waves and room(finding) < near:
                conditions |= {finding.part.condition} if finding.part.condition else self.conditions
        return conditions


class OnPanels(Level[Visit]):
    """The user's own mesh, in the conditions that govern. A panel run of the others is wasted on a hull that fails."""

    most_steps, tolerance, noise, must_pass = 5, 0.002, 0.003, False
    of_each_step = CLOSELY
    """The tolerance to which the stand-in is minimised."""
    least_reach = 0.02
    price_of_shortfall = 2.5  # about twice what the dearest air gap costs

    def __init__(self, task: Task, waves: Waves, reach: float, rounded: Callable[[Trial], Trial]) -> None:
        self.task, self.watch, self.waves, self.reach, self.rounded = task, task.watch, waves, reach, rounded
        self.dimensions = [name for name in task.space.names if name != ALWAYS_FREE]
        self._seen: set[Key] = set()
        self._failures: Counter[Key] = Counter()
        self._last_corrected_at: Visit | None = None

    def minimise(self, here: Trial) -> Trial:
        for reach in self.reaches(here):
            task = replace(self.task, space=self.task.space.around(here.design, reach, but=[ALWAYS_FREE]))
            hoped = best_on_watched_cases(task, here.design, self.of_each_step)
            if hoped.passes:
                break
        is_worth_a_check = not (isinstance(here, Visit) and here.passes) or hoped.cost < here.cost - self.tolerance
        if is_worth_a_check and self.needs_every_case(here, hoped):
            hoped = self.rounded(clear_of_costly_cases(task, here.design, hoped, self.of_each_step))
        rooms = {x.key: room(x) for x in self.watch.corrected(hoped.design) if x.limit.from_waves}
        return replace(hoped, margins=dict(rooms.items()))

    def needs_every_case(self, here: Trial, hoped: Trial) -> bool:
        """Say whether a step must also pass the cases that are not watched."""
        return True

    def reaches(self, here: Trial) -> list[float]:
        """Return the regions to try in turn. A hull that fails is first mended by a short step, which is surer."""
        must_be_mended = isinstance(here, Visit) and not here.passes
        short = max(0.0, -min(here.margins.values(), default=0.0)) / 2 + MESH_NOISE
        return [short, self.reach] if must_be_mended and short < self.reach else [self.reach]

    def focus(self, design: Design, conditions: set[str]) -> Focus:
        """Return how a hull is to be checked."""
        return self.watch.focus(conditions, self.waves.checks)

    def inspect(self, design: Design, conditions: set[str]) -> Inspection:
        """Check a hull, with the panel method in some conditions."""
        focus = self.focus(design, conditions)
        return inspect(self.watch.brief.with_values(design), focus, lambda *_: self.watch.report())

    def check(self, hoped: Trial) -> Visit:
        watch, design = self.watch, hoped.design
        found = self.inspect(design, self.waves.governing(watch, design))
        if found.context.load_factors:
            watch.load_factors = {**watch.load_factors, **found.context.load_factors}
            self.waves.always.update(found.context.sizing_conditions)
        findings = self.trusted(design, found)
        watch.notice(findings)
        watch.notice_by_strips(found.findings, NEAR_BY_STRIPS)

        corrections = watch.measured(findings, design, self.task.space.names)
        broken = [finding.key for finding in findings if finding.status == BROKEN]
        self._keep_back(design, corrections if found.values["uses_panels"] else (), broken)
        in_waves = {x.key: room(x) for x in findings if x.limit.from_waves and x.margin is not None}
        cost = self.task.trial(design, only=()).cost
        return Visit(design, cost, dict(in_waves.items()), not broken, found, corrections, watch.load_factors)

    def trusted(self, design: Design, found: Inspection) -> list[Finding]:
        """Return the findings of a check, but for those in waves that the strip method gave."""
        assert found.context.focus is not None
        by_panels = ("", *found.context.focus.panels_in)
        return [x for x in found.findings if x.part.condition in by_panels or not x.limit.from_waves]

    def _keep_back(self, design: Design, measured: Collection[Key], broken: Collection[Key]) -> None:
        """Set the reserves for the next mesh's noise. They grow each time that a limit breaks all the same."""
        watch = self.watch
        self._failures.update(key for key in broken if key in self._seen)
        self._seen.update(watch.watched)
        for_the_steel = _shifts_by_load_noise(watch, design)
        for key, finding in watch.watched.items():
            times = self._failures[key] + (key in measured)
            reserve = times * MESH_NOISE * abs(finding.bound or 0.0) + for_the_steel.get(key, 0.0)
            watch.reserves[key] = reserve

    def correct(self, here: Visit, other: Visit | None) -> None:
        known = self.watch.corrections
        self.watch.load_factors = here.load_factors
        self.watch.forget_lost_cases(here.design)
        if other is not None:
            was_refused = here is self._last_corrected_at
            before, after = (here, other) if was_refused else (other, here)
            self._learn_from_step(before, after)
        elsewhere = other.corrections if other else {}
        for key, measured in {**elsewhere, **here.corrections}.items():
            known[key] = known.get(key, measured).moved_to(measured)
        self._last_corrected_at = here

    def _learn_from_step(self, before: Visit, after: Visit) -> None:
        """Fit each correction that was measured at both ends of a step to the change between them."""
        known = self.watch.corrections
        for key, first in before.corrections.items():
            if key in after.corrections:
                known[key] = known.get(key, first).moved_to(first).through(after.corrections[key])

    def shortfall(self, trial: Trial) -> float:
        """Return the greatest share that a hull lacks of a limit in waves. One that is cheap to meet counts for less.

        Else a good hull would be refused for want of a little more line.
        """
        prices, greatest = self.watch.prices_of_limits(), 0.0
        for (part, name), margin in cast(Mapping[Key, float], trial.margins).items():
            weight = 2 * prices.get((part.condition, name), math.inf) / self.price_of_shortfall
            greatest = max(greatest, -margin * min(max(weight, _LEAST_WEIGHT), 1.0))
        return greatest

    def distance(self, one: Trial, other: Trial) -> float:
        return max((abs(math.log(one.design[x] / other.design[x])) for x in self.dimensions), default=0.0)


def _shifts_by_load_noise(watch: Watch, design: Design) -> dict[Key, float]:
    """Return how far the noise of the wave loads may move each watched margin, as every figure follows the steel."""
    factors = watch.load_factors
    if not factors:
        return {}
    watch.load_factors = {key: factor * (1 + _LOAD_NOISE) for key, factor in factors.items()}
    shifted = {x.key: x.margin for x in watch.sketch(design, watch.watched).findings if x.margin is not None}
    watch.load_factors = factors
    found = watch.sketch(design, watch.watched).findings
    return {x.key: abs(shifted[x.key] - x.margin) for x in found if x.key in shifted and x.margin is not None}
