"""The search for the best hull that passes: one loop, run on ever fuller checks."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from xlsemi.core.brief import Brief
from xlsemi.models.rig.freed import DRAFTS
from xlsemi.studies.design.inspection import Inspection, inspect, room
from xlsemi.studies.design.loop import Design, Trial, descend
from xlsemi.studies.design.on_coarse_panels import OnCoarsePanels
from xlsemi.studies.design.on_panels import NEAR_BY_STRIPS, OnPanels, Visit, Waves
from xlsemi.studies.design.on_slopes import LOOSELY, best_on_watched_cases
from xlsemi.studies.design.on_strips import best_by_strips
from xlsemi.studies.design.on_the_full_check import OnTheFullCheck
from xlsemi.studies.design.rounding import rounded, steps_of
from xlsemi.studies.design.space import Space
from xlsemi.studies.design.starts import resumed, stouter
from xlsemi.studies.design.tangent import Tangent
from xlsemi.studies.design.task import Task
from xlsemi.studies.design.watch import Lessons, Watch

_SAME = 5e-3  # objectives within this share are one optimum
_FIRST_REACH, _LAST_REACH, _ANY_DIFFERENCE = 0.25, 0.04, 0.01
# The share of a limit in waves by which a hull may fail the strip method, or a coarse mesh, and still go on.
_DOUBT_OF_STRIPS, _DOUBT_OF_COARSE = 0.2, 0.03
_DOUBT_USED = 0.9  # a hull that uses this share of the doubt is still safely within it
BY_STRIPS, BY_COARSE_MESH, _BY_OWN_MESH, _IN_FULL, EXPLAINING = range(5)
_STAGES = (
    "Sizing by the strip method",
    "Correcting by a coarse mesh",
    "Correcting by your mesh",
    "Making the full check",
    "Finding which limits govern",
)


class Search:
    def __init__(self, watch: Watch, as_given: Brief | None = None) -> None:
        """`as_given` is the brief for the full check, if the watch has one with its loads summed."""
        self.watch, self.brief, self.as_given = watch, watch.brief, as_given or watch.brief
        self.task = Task(watch, Space.of(self.brief))
        self.steps = steps_of(self.task)
        self.ends: list[Trial] = []
        """Where each start has led by the strip method."""
        self.last: Design = {}
        """Where the search stood at last, whether that hull passes or not."""
        self.checked: Inspection | None = None
        """The last full check. If a design is found, it is of that design."""

    def best_design(self, starts: list[Design]) -> Design | None:
        """Return the best design from some starts that passes the full check, or None if none is found."""
        here = self.from_starts(starts)
        return self.through_the_panels(here) if self._may_pass(here, _DOUBT_OF_STRIPS) else None

    def through_the_panels(self, here: Trial) -> Design | None:
        """Go on from a hull by the coarse mesh, the user's mesh and the full check. Return the design that passes."""
        waves = self.waves_of(here.design)
        if not waves.governing(self.watch, here.design):
            return self.in_full(self.rounded(best_by_strips(self.task, here.design)), waves, _FIRST_REACH)
        self.begin(BY_COARSE_MESH, here)
        coarse = self.on_coarse_panels(here, waves)
        last, passed = descend(coarse, here)
        lessons = self.watch.lessons()
        found = self.by_own_mesh(self._worth_a_run(last, waves, coarse.reach), waves)
        if found is not None or passed is None:
            return found
        # A step can bring a new case of damage that no short step mends. So go back to the hull that passed before it.
        self.watch.learn(lessons)
        self.begin(_IN_FULL, passed)
        return self.confirmed(self.rounded(self.task.trial(passed.design)), waves, _LAST_REACH)

    def _worth_a_run(self, last: Trial, waves: Waves, reach: float) -> Trial:
        """Return the hull to try first on the user's mesh: the best in every case near the coarse mesh's last."""
        here = self.task.trial(last.design)  # the coarse mesh's pass does not count
        here = OnPanels(self.task, waves, reach, self.rounded).minimise(here)
        return here if self._may_pass(here, _DOUBT_OF_COARSE) else self._failing_only_in_waves(here, _DOUBT_OF_COARSE)

    def by_own_mesh(self, here: Trial, waves: Waves) -> Design | None:
        """Go on from a hull by the user's mesh and the full check. Return the design that passes."""
        if not self._may_pass(here, _DOUBT_OF_COARSE):
            return None
        self.begin(_BY_OWN_MESH, here)
        own_mesh = OnPanels(self.task, waves, _LAST_REACH, self.rounded)
        last, passed = descend(own_mesh, here)
        # A hull that is mended here goes straight to the full check, which saves it a check on this level.
        mended = last if last.passes else own_mesh.minimise(last)
        if passed is None or (mended.passes and mended.cost < passed.cost - own_mesh.tolerance):
            return self.in_full(mended, waves, own_mesh.reach)
        return self.in_full(passed, waves, own_mesh.reach)

    def _failing_only_in_waves(self, here: Trial, doubt: float) -> Trial:
        """Return the nearest hull that passes if each limit in waves gives way by nearly the share `doubt`.

        Where few hulls pass, the estimates may find none. What is lacking must then fall on the figures in doubt.
        If no hull passes even so, return the one given.
        """
        watch, reserves = self.watch, self.watch.reserves
        in_waves = (x for x in watch.watched.values() if x.limit.from_waves)
        watch.reserves = reserves | {x.key: -_DOUBT_USED * doubt * abs(x.bound or 0.0) for x in in_waves}
        eased = best_by_strips(replace(self.task, cost=lambda _: 0.0), here.design)
        nearest = self.rounded(self.task.trial(eased.design)) if eased.passes else here
        watch.reserves = reserves
        return self.task.trial(nearest.design)

    def in_full(self, here: Trial, waves: Waves, reach: float = _LAST_REACH) -> Design | None:
        """Return the design that passes the full check, unless the hull is known to fail before it is made."""
        if not self._may_pass(here, 0.0):
            return None
        self.begin(_IN_FULL, here)
        return self.confirmed(here, waves, reach)

    def best_design_near(self, neighbour: Mapping[str, Any], lessons: Lessons | None) -> Design | None:
        """Return the best design that passes, from one start: a like brief's design, with its search's lessons."""
        if lessons:
            self.watch.learn(lessons)
        return self.best_design([resumed(self.brief, neighbour)])

    def from_starts(self, starts: list[Design]) -> Trial:
        """Return the best hull by the strip method, or if none passes the one that comes nearest."""
        watch, first = self.watch, starts[0]
        self.begin(BY_STRIPS)
        found = inspect(self.brief.with_values(first), watch.focus())
        watch.notice(found.findings, near=0.0)
        # The strip method does not see how the waves rise over a shallow pontoon, and would float the hull too high.
        drafts = {name: first[name] for name in DRAFTS if name in self.task.space.names}
        best = self._best_of(replace(self.task, space=self.task.space.holding(drafts)), starts)
        if drafts and not best.passes:
            best = self._best_of(self.task, starts)
        self.last = best.design
        if best.passes:
            watch.forget_distant(best.design)
            watch.forget_lost_cases(best.design)
        return best

    def _best_of(self, task: Task, starts: list[Design]) -> Trial:
        """Descend from each start by the strip method, keep the ends, and return the best of them."""
        self.ends = []
        for start in starts:
            optima = tuple(end.design for end in self.ends if end.passes)
            end = best_by_strips(task, start, LOOSELY, optima)
            is_last_hope = start is starts[-1] and not optima
            if not end.passes and end.margins and (is_last_hope or Tangent.at(task, end).has_no_way_out):
                # Meet the limits first, whatever that weighs: saving steel on the way would capsize the hull again.
                safe = best_on_watched_cases(replace(task, cost=lambda _: 0.0), stouter(self.brief, end.design))
                end = min(end, best_by_strips(task, safe.design, LOOSELY, optima), key=self._rank)
            self.ends.append(end)
            best = min(self.ends, key=self._rank)
            self.begin(BY_STRIPS, best)
        return best

    def _rank(self, end: Trial) -> tuple[float, float, float]:
        """Return what orders the ends: whether figures are missing, how far the worst limit is broken, the cost."""
        if end.passes:
            return 0.0, 0.0, end.cost
        if end.cost == math.inf:
            return math.inf, math.inf, end.cost
        findings = self.watch.sketch(end.design, self.watch.watched).findings
        lacks_figures = any(finding.margin is None and finding.key in self.watch.watched for finding in findings)
        return float(lacks_figures), -min(map(room, self.watch.corrected(end.design))), end.cost

    def _may_pass(self, here: Trial, doubt: float) -> bool:
        """Say whether a hull passes, or fails only in waves and by so small a share that a fuller method may differ."""
        self.last = here.design
        if here.passes or here.cost == math.inf:
            return here.passes
        return all(room(x) > (-doubt if x.limit.from_waves else 0.0) for x in self.watch.corrected(here.design))

    def on_coarse_panels(self, here: Trial, waves: Waves) -> OnCoarsePanels:
        """Return the level of the coarse mesh, set to suit this brief."""
        level = OnCoarsePanels(self.task, waves, _FIRST_REACH, rounded=lambda trial: trial)
        if not self.watch.sketch(here.design).figures["uses_panels"]:
            level.far_off = _ANY_DIFFERENCE  # its slopes are then cheap
        elif any(name in self.task.space.names for name in DRAFTS):
            # The waves over a pontoon grow ever faster as it comes up, and the strip method does not see them.
            level.far_off, level.reach, level.most_reach, level.most_steps = _ANY_DIFFERENCE, 0.1, 0.1, 12
        return level

    def waves_of(self, design: Design) -> Waves:
        """Watch the figures in waves that the panel method may find broken, and return where the waves matter."""
        found = self.watch.look_at_every_case(design)
        self.watch.notice([finding for finding in found.findings if finding.limit.from_waves], NEAR_BY_STRIPS)
        in_waves = [finding.part for finding in found.findings if finding.limit.from_waves]
        checks: Collection[str] | None = {part.check for part in in_waves}
        if any(not part.condition for part in in_waves):
            checks = None
        conditions = frozenset(finding.part.condition for finding in found.findings) - {""}
        guessed = {finding.part.condition for finding in found.findings if finding.is_a_guess}
        return Waves(conditions, {*found.context.sizing_conditions, *guessed}, checks)

    def rounded(self, trial: Trial) -> Trial:
        return rounded(self.task, trial)

    def confirmed(self, here: Trial, waves: Waves, reach: float) -> Design | None:
        """Return the first design from this one that passes the full check, or None if none does."""
        last, passed = descend(OnTheFullCheck(self.task, waves, reach, self.rounded, self.as_given), here)
        visit: Visit = passed or last
        self.last, self.checked = visit.design, visit.inspection
        return visit.design if visit.passes else None

    def begin(self, stage: int, best: Trial | None = None) -> None:
        """Tell the user which stage is under way, and the best hull so far."""
        text = _STAGES[stage]
        if best and best.passes:
            text += f"; {self.watch.sketch(best.design).figures['hull_weight']:,.0f} t of hull so far"
        self.watch.stage = stage, len(_STAGES), text
        self.watch.report()

    @property
    def agreed(self) -> int:
        """How many starts led to the best hull."""
        costs = [end.cost for end in self.ends if end.passes]
        return sum(cost - min(costs) <= _SAME for cost in costs)
