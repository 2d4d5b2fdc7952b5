"""The search for the best hull that passes: SLSQP on a stand-in, which ever fuller checks correct."""

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

from xlsemi.core.brief import Brief
from xlsemi.core.checks import Finding
from xlsemi.core.declaring.model import Checking
from xlsemi.core.errors import InputError
from xlsemi.core.scope import Progress, no_progress
from xlsemi.studies.design.inspection import Inspection, inspect, room
from xlsemi.studies.design.starts import Design
from xlsemi.studies.design.tangent import Tangent
from xlsemi.studies.design.watch import BINDS, Watch
from xlsemi.studies.solver.conflicts import eased
from xlsemi.studies.solver.problem import EndPoint, Problem

_ROUNDS, _COARSE_ROUNDS, _FULL_ROUNDS = 8, 8, 6
_SAME = 5e-4
"""Objectives within this share are one optimum."""
_WORTH_A_TRY = 0.003  # the share that a hull must save to be worth following
_WORTH_A_SECOND_RUN = 0.1  # the share that one check seems to add
MESH_NOISE = 0.0015
# The strip method's air gap can be a quarter low, so a limit this near by it may govern by the panel method.
_NEAR_BY_STRIPS, _NEAR_BY_PANELS = 0.3, 0.03
# As shares of a limit: how far the strip method must be off, and the limit broken, for slopes by the panel method.
_FAR_OFF, _WORTH_SLOPES = 0.08, 0.01
_MISLED = 0.08  # the share of a limit by which a step may fall short of what was expected
_COST_OF_SHORTFALL = 2.5  # in shares of the objective, for a share of a limit; about twice that of an air gap
_SHORT_STEPS = 10.0  # the tether's stiffness
_LEFT_BEHIND = 0.2  # as a share of the dimensions


@dataclass(frozen=True)
class End:
    design: Design
    cost: float


@dataclass(frozen=True)
class Visit:
    """A hull that has had a coarse panel run, with the stand-in as that run left it."""

    design: Design
    merit: float
    watch: Watch


@dataclass
class Search:
    watch: Watch
    progress: Progress = no_progress
    as_given: Brief | None = None
    """The brief for the full check, if the watch has one with its loads summed."""
    ends: list[End | None] = field(default_factory=list)
    """One for each start."""
    last: Design = field(default_factory=dict)
    """Where the search stood at last, feasible or not."""
    unpassed: Inspection | None = None
    """The last full check, if the stand-in found hulls but none passed."""
    checked: Inspection | None = None
    """The last full check. It is that of the design which `confirmed` gives."""
    sizing_conditions: set[str] = field(default_factory=set)
    """Those whose wave loads set the steel of the last hull that was inspected."""
    best: Visit | None = None
    """Where to go back to after a misleading step."""

    @property
    def brief(self) -> Brief:
        return self.watch.brief

    @property
    def checking(self) -> Checking:
        assert self.brief.model.checking is not None
        return self.brief.model.checking

    def descend(self, start: Design, checks: Collection[str] | None = None, known: Iterable[End] = ()) -> End | None:
        """Return the stand-in's best design from a start, or None if it finds none that is feasible."""
        problem = Problem(self.watch.stand_in(start, checks))
        first = problem.point(start)
        end = problem.descend(first, known=[problem.point(each.design) for each in known])
        if not end.feasible:  # it may have stopped at a kink or on a flat, and a second run begins past that
            end = problem.descend(end.point)
        if not end.feasible and problem.is_feasible(first):  # a run that gets lost must not lose the start too
            end = EndPoint(first, float(problem.values(first)[0]), feasible=True, converged=False)
        return End(problem.design(end.point), problem.objective(end)) if end.feasible else None

    def inspect(self, design: Design, panels_in: Iterable[str] = (), **changes: str) -> Inspection:
        found = inspect(self.brief.with_values({**design, **changes}), self.watch.focus(panels_in), self.progress)
        self.sizing_conditions = found.context.sizing_conditions
        return found

    def by_strips(self, start: Design, known: int = 0) -> End | None:
        """Until nothing is broken that is not watched, or it ends where one of the first `known` starts did."""
        for _ in range(_ROUNDS):
            end = self.descend(start, known=filter(None, self.ends[:known]))
            if end is None and self.watch.tangent and self.watch.tangent.bend:
                self.watch.tangent.bend = 0.0  # caution must not be why there is no design
                end = self.descend(start)
            if end is None:
                return None
            start = self.last = end.design
            if any(abs(end.cost - other.cost) < 1e-6 * abs(end.cost) for other in self.ends[:known] if other):
                break
            if not self.watch.notice(self.inspect(start).findings):
                break
        return end

    def with_only(self, checks: Collection[str], start: Design, by_fewer: End | None) -> End | None:
        """The best design by some of the checks. It may be that by fewer of them."""
        end = by_fewer or self.descend(start, checks)
        for attempt in range(_ROUNDS):
            if end is None:
                break
            found = inspect(self.brief.with_values(end.design), self.watch.focus(checks=checks))
            is_new = self.watch.notice(found.findings, near=0.0)
            if not (is_new or (by_fewer and not attempt and any(room(x) < -_SAME for x in found.broken))):
                break
            end = self.descend(start, checks)
            if by_fewer and (end is None or is_lighter(by_fewer.cost, end.cost, by=_WORTH_A_SECOND_RUN)):
                # A run that stalls would lay the weight of later checks on this one, so another comes from below.
                ends = (end, self.descend(by_fewer.design, checks))
                end = min(filter(None, ends), key=lambda each: each.cost, default=None)
        return end

    def best_design(self, starts: list[Design]) -> Design | None:
        """Return the best design from some starts that passes the full check, or None if none is found."""
        end = self.from_starts(starts)
        if end is None:
            return None
        return self.confirmed(end) or self._near_the_best_visit()

    def _near_the_best_visit(self) -> Design | None:
        """Return a hull that passes, by short steps from the best one so far, after slopes have led nowhere."""
        if self.best is None or self.watch.tangent is None:
            return None
        self._go_back_to(self.best, _SHORT_STEPS)
        end = self.by_strips(self.best.design)
        return self.confirmed(end) if end else None

    def from_starts(self, starts: list[Design]) -> End | None:
        self.last = starts[0]
        self.watch.notice(self.inspect(starts[0]).findings, near=0.0)
        for done, start in enumerate(starts, 1):
            self.ends.append(self.by_strips(start, len(self.ends)))
            self.progress(done, len(starts))
        best = min(filter(None, self.ends), key=lambda end: end.cost, default=None) or self._rescued()
        return self._past_any_stall(best) if best else None

    def _past_any_stall(self, end: End) -> End:
        """Descend again from an end until that gains little. SLSQP can stall far from the optimum, and say nothing."""
        for _ in range(_ROUNDS):
            again = self.descend(end.design)
            if again and is_lighter(again.cost, end.cost):
                again = self.by_strips(again.design)
            if not (again and is_lighter(again.cost, end.cost)):
                break
            self.ends = [again if each is end else each for each in self.ends]
            end = again
        self.last = end.design
        return end

    def _rescued(self) -> End | None:
        """The search for the least easing also finds a design that the starts missed."""
        for _ in range(3):
            if (moved := eased(self.watch.stand_in(self.last))) is None:
                return None
            self.last = {name: moved[name] for name in self.brief.bounds()}
            if not self.watch.notice(inspect(self.brief.with_values(moved), self.watch.focus()).findings):
                break
        low_high = self.brief.bounds()
        self.last = {name: min(max(x, low_high[name][0]), low_high[name][1]) for name, x in self.last.items()}
        return self.by_strips(self.last)

    def _by_coarse_panels(self, end: End) -> tuple[End, set[str]]:
        """Correct the strip method by coarse panel runs until the optimum settles.

        Return it, and the conditions whose waves govern.
        """
        conditions = governing = self._near_in_waves(end.design)
        design = end.design
        for _ in range(_COARSE_ROUNDS if conditions else 0):
            found = self.inspect(_rounded(self.brief, design), governing, mesh="coarse")
            self.watch.notice(found.findings)
            if self._steps_back(found, design):
                assert self.best is not None
                design, has_new_slopes = self.best.design, True
            else:
                self.watch.correct(found, governing)
                has_new_slopes = self._take_slopes(found, governing)
                self._keep_if_best(found, design)
            better = self.by_strips(design) or self._rescued()
            if better is None:
                if not has_new_slopes:
                    break
                design = self.last  # the least infeasible hull, where the slopes may be kinder
                continue
            before, end, design = end, better, better.design
            governing = self._conditions_within(BINDS, design, conditions)
            if not governing or abs(end.cost - before.cost) < 10 * _SAME * abs(end.cost):
                break
        return end, self._conditions_within(_NEAR_BY_PANELS, end.design, conditions)

    def _merit(self, found: Inspection) -> float:
        """Return a hull's objective, with about what it would cost to mend its worst limit in waves."""
        objective = self.watch.sign * (found.values[self.watch.objective] or 0.0)
        shortfall = max((-room(x) for x in found.broken if x.limit.from_waves), default=0.0)
        return float(objective + _COST_OF_SHORTFALL * shortfall * abs(objective))

    def _keep_if_best(self, found: Inspection, design: Design) -> None:
        if self.best is None or self._merit(found) < self.best.merit:
            self.best = Visit(design, self._merit(found), self.watch.copy())

    def _steps_back(self, found: Inspection, design: Design) -> bool:
        """Shorten the steps of a tethered search that has been misled. Say if it is back at its best hull."""
        if not self.watch.tether.stiffness or self.watch.error_at(found, design) < _MISLED:
            return False
        self.watch.tether.tighten()
        if self.best is None or self._merit(found) < self.best.merit:
            return False
        self._go_back_to(self.best, self.watch.tether.stiffness)
        return True

    def _go_back_to(self, visit: Visit, stiffness: float) -> None:
        """Put the stand-in back as a visit left it, but keep watching what has been noticed since."""
        earlier = visit.watch.copy()
        earlier.watched, earlier.tether.stiffness = self.watch.watched, stiffness
        self.watch = earlier

    def _take_slopes(self, found: Inspection, conditions: set[str]) -> bool:
        """Take the panel method's slopes where the strip method is far from a broken limit's figure. Say if it did.

        They are taken again only once the hull has left the place of the last ones.
        """
        watch = self.watch
        in_waves = [x for x in found.findings if x.key in watch.corrections and x.part.condition in conditions]
        far_off = [x for x in in_waves if abs(watch.corrections[x.key].measured) > _FAR_OFF * abs(x.bound or 0.0)]
        limits = {x.full_name for x in far_off if room(x) < -_WORTH_SLOPES}
        if watch.tangent:
            if watch.tangent.distance(found.values) < _LEFT_BEHIND:
                return False
            limits |= {x.full_name for x in in_waves if x.key in watch.tangent.slopes}
        if limits:
            self._follow_slopes(found, [x for x in in_waves if x.full_name in limits], conditions)
        return bool(limits)

    def take_all_slopes(self, design: Design) -> None:
        """Take the panel method's slopes of every figure in waves that is near its limit, if that method is used."""
        self.best = None
        conditions = self._conditions_within(_NEAR_BY_PANELS, design, self._near_in_waves(design))
        if not conditions:
            return
        found = self.inspect(design, conditions, mesh="coarse")
        watched = [x for x in found.findings if x.key in self.watch.watched and x.part.condition in conditions]
        if near := [x for x in watched if x.limit.from_waves and room(x) < _NEAR_BY_STRIPS]:
            self._follow_slopes(found, near, conditions)
            self.watch.tether.tighten()
            self._keep_if_best(found, design)

    def _follow_slopes(self, found: Inspection, findings: list[Finding], conditions: set[str]) -> None:
        """Have the stand-in move some findings along the panel method's slopes, from the hull that was inspected."""
        brief = self.brief.with_values(found.inputs)
        self.watch.tangent = Tangent.at(brief, {finding.part for finding in findings}, self.progress)
        for finding in findings:
            self.watch.corrections.pop(finding.key, None)
        self.watch.correct(found, conditions)

    def _conditions_within(self, share: float, design: Design, among: set[str]) -> set[str]:
        """Return those that set the steel, or have a figure in waves so near its limit by the stand-in."""
        if not among:
            return set()
        near = {x.part.condition for x in self.watch.corrected(design) if x.limit.from_waves and room(x) < share}
        return among if "" in near else among & (near | self.sizing_conditions)

    def confirmed(self, end: End) -> Design | None:
        """Return a design that passes the full check, and that the check's corrections do not much improve.

        Once a design passes where the waves govern, a lighter one is tried, once. If that leads nowhere, the search
        goes on from the first.
        """
        end, conditions = self._by_coarse_panels(end)
        is_whole = not conditions
        passed = self._passing(end, conditions, is_whole)
        if passed is None or is_whole:
            return passed.design if passed else None
        better = self.descend(passed.design)
        if better and is_lighter(better.cost, passed.cost):
            reserves = dict(self.watch.reserves)
            if lighter := self._passing(better, conditions, is_whole=True, to_beat=passed.cost):
                return lighter.design
            self.watch.reserves = reserves
        passed = self._passing(passed, conditions, is_whole=True)
        return passed.design if passed else None

    def _passing(self, end: End, conditions: set[str], is_whole: bool, to_beat: float = math.inf) -> End | None:
        """Check a design and move it, until it passes: the full check if `is_whole`, or else where the waves govern.

        Return None if none is found that costs less than `to_beat`. `conditions` gains any in which the waves govern.
        """
        for attempt in range(1, _FULL_ROUNDS + 1):
            design = self.last = _rounded(self.brief, end.design)
            # The conditions that govern come first, as a panel run of the others is wasted on a hull that fails.
            binding = self._conditions_within(BINDS, design, conditions)
            found = self._check_in(design, binding or conditions, attempt)
            if is_whole and not found.broken and binding and binding != conditions:
                found = self._check_in(design, conditions, attempt)
            if is_whole and not found.broken and conditions:
                found = self._check_in(design, set(), attempt)
            if not found.broken:
                return End(design, end.cost)
            if found.values["uses_panels"]:
                conditions |= {x.part.condition for x in found.broken if x.limit.from_waves and x.part.condition}
            again = self.by_strips(design) or self._rescued()
            self.unpassed = found if again else None
            if again is None or again.cost >= to_beat:
                return None
            end = again
        return None

    def _check_in(self, design: Design, conditions: set[str], attempt: int) -> Inspection:
        """With the panel method in some conditions, or with none named the full check. The stand-in learns from it."""
        found = self.inspect(design, conditions) if conditions else self._full_check(design)
        self.watch.notice(found.findings)
        self.watch.correct(found, conditions or None)
        for finding in found.broken:
            self.watch.reserves[finding.key] = MESH_NOISE * attempt * abs(finding.bound or 0.0)
        return found

    def _full_check(self, design: Design) -> Inspection:
        try:
            self.checked = inspect((self.as_given or self.brief).with_values(design), None, self.progress)
        except InputError as error:
            raise InputError(f"The best hull that was found cannot be checked: {error}") from None
        return self.checked

    def _near_in_waves(self, design: Design) -> set[str]:
        """The conditions in which a figure from the strip method may govern, if the panel method is to be used."""
        found = self.inspect(design)
        if not found.values["uses_panels"]:
            return set()
        self.watch.notice([x for x in found.findings if x.unchecked], _NEAR_BY_STRIPS)
        near = {key[0].condition for key, x in self.watch.watched.items() if x.limit.from_waves}
        if any(x.limit.from_waves and not x.part.condition for x in self.watch.watched.values()):
            near |= {x.part.condition for x in found.findings}
        return (near | self.sizing_conditions) - {""}

    @property
    def agreed(self) -> int:
        costs = [end.cost for end in self.ends if end]
        return sum(cost - min(costs) <= _SAME * abs(min(costs)) for cost in costs)


def is_lighter(cost: float, other: float, by: float = _WORTH_A_TRY) -> bool:
    """Say whether one objective is under another by more than a share."""
    return cost < other - by * abs(other)


def _rounded(brief: Brief, design: Design) -> Design:
    """To the four decimals that are shown, so that the hull passes as it is typed."""
    bounds = brief.bounds()
    return {name: x if x in bounds[name] else round(x, 4) for name, x in design.items()}
