"""The stand-in for the full check: the few cases that matter, by the strip method, with what panel runs have taught."""

import math
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, cast

from xlsemi.core.brief import Brief
from xlsemi.core.checks import BROKEN, SETTLED, Finding, Focus, Key, Part
from xlsemi.core.declaring.model import binding_tolerance
from xlsemi.core.scope import Progress, no_progress
from xlsemi.core.second_core import SecondCore
from xlsemi.models.rig.freed import designs_drafts, steps_of_variables
from xlsemi.physics.arrays import Array
from xlsemi.studies.design.corrections import Correction
from xlsemi.studies.design.inspection import Inspection, inspect, room, size_of, with_gain
from xlsemi.studies.design.loop import Design
from xlsemi.studies.design.sketches import Sketch, Sketches

# A limit is watched once its margin is under this share of it, or of one unit. So are its next worst cases.
NEAR, _CASES_A_LIMIT, _RIVAL = 0.12, 3, 0.03
_MAY_OVERTAKE = 0.12  # a case of the air gap that is within this share of the worst
_NARROWLY = 0.01  # as a share of the limit
_SAME_CASES = 0.002  # hulls within this share have the same worst cases


def _unsettled(finding: Finding) -> float:
    """Return how much worse a finer search for its worst case might find a figure."""
    return 0.0 if finding.part.case is None else SETTLED * abs(finding.bound or 0.0)


class Branch(NamedTuple):
    """The key of a margin that is one of a finding's branches."""

    key: Key
    number: int


def finding_of(margin: Hashable) -> Hashable:
    """Return the key of the finding that a margin is of."""
    return margin.key if isinstance(margin, Branch) else margin


@dataclass(frozen=True)
class Lessons:
    """What a finished search has learnt, for that of a like brief to begin with."""

    watched: Mapping[Key, Finding]
    corrections: Mapping[Key, Correction]
    load_factors: Mapping[tuple[str, str], float]
    slopes_taken_at: Design | None
    sloped: frozenset[Key]


class Watch:
    def __init__(
        self,
        brief: Brief,
        objective: str = "objective",
        sign: int = 1,
        progress: Progress = no_progress,
        second_core: SecondCore | None = None,
    ) -> None:
        """`sign` is -1 to make the objective greatest."""
        self.brief, self.objective, self.sign = brief, objective, sign
        self.outputs = frozenset({objective, *(limit.value for limit in brief.extra_limits)})
        self._has_round_geometry = bool(steps_of_variables(brief.values)) and not designs_drafts(brief.values)
        self.watched: dict[Key, Finding] = {}
        self.corrections: dict[Key, Correction] = {}
        self.slopes_taken_at: Design | None = None
        """The hull at which the corrections got their slopes from the panel method."""
        self.sloped: frozenset[Key] = frozenset()
        """The findings whose corrections got slopes there."""
        self.reserves: dict[Key, float] = {}
        """What is kept back from a limit, for the noise of the mesh."""
        self.load_factors: Mapping[tuple[str, str], float] = {}
        """What the last panel run of each condition found for its wave loads, over the quick formula."""
        self.last_slopes: dict[Hashable, tuple[Design, dict[str, float]]] = {}
        """Of each margin, with the hull at which they were taken."""
        self.curvatures: dict[Hashable, Array] = {}
        """What each kind of descent has learnt of how the cost bends, for the next one to begin with."""
        self.multipliers: Mapping[Hashable, float] = {}
        """What a unit more of each margin would cost, where the last descent ended."""
        self._cushions: dict[Key, float] = {}
        self.progress, self.stage = progress, (0, 1, "")
        self._looked_at: list[tuple[Design, Inspection]] = []
        self.sketches = Sketches(brief, self.outputs, second_core or SecondCore())

    def lessons(self) -> Lessons:
        """Return the cases and the corrections that this search has found."""
        slopes = self.slopes_taken_at, self.sloped
        return Lessons(dict(self.watched), dict(self.corrections), self.load_factors, *slopes)

    def learn(self, lessons: Lessons) -> None:
        """Begin with the cases and the corrections of another search."""
        self.watched, self.corrections = dict(lessons.watched), dict(lessons.corrections)
        self.load_factors = lessons.load_factors
        self.slopes_taken_at, self.sloped = lessons.slopes_taken_at, lessons.sloped

    def report(self) -> None:
        """Tell the user what the search is doing. That is also when they can stop it."""
        self.progress(*self.stage)

    def focus(self, panels_in: Iterable[str] = (), checks: Collection[str] | None = None) -> Focus:
        """Return the focus for a check of every case, with the panel method only in some conditions."""
        only = None if checks is None else frozenset(checks)
        return Focus(None, self.outputs, frozenset(panels_in), only, load_factors=self.load_factors)

    def look_at_every_case(self, design: Design, checks: Collection[str] | None = None) -> Inspection:
        """Check a hull by the strip method, unless one all but like it has been, and watch what is near its limit."""
        for other, found in self._looked_at:
            if all(math.isclose(other[name], design.get(name, math.nan), rel_tol=_SAME_CASES) for name in other):
                return found
        found = inspect(self.brief.with_values(design), self.focus(checks=checks))
        self.notice_by_strips(found.findings)
        self._cushion(found.broken)
        if checks is None:
            self._looked_at.append((design, found))
        return found

    def _cushion(self, broken: Iterable[Finding]) -> None:
        """Keep back from each limit that broke narrowly. Its worst direction turns as the hull changes."""
        for finding in broken:
            if finding.part.case is not None and not finding.limit.from_waves and room(finding) > -_NARROWLY:
                for key in (key for key, x in self.watched.items() if x.full_name == finding.full_name):
                    self._cushions[key] = max(self._cushions.get(key, 0.0), -(finding.margin or 0.0) / 2)

    def notice_by_strips(self, findings: Collection[Finding], near: float = NEAR) -> None:
        """Watch what is near its limit, but not for a limit that the panel method has corrected: that knows better."""
        corrected = {(part.condition, name) for part, name in self.corrections}
        self.notice([x for x in findings if (x.part.condition, x.name) not in corrected], near)

    def notice(self, findings: Collection[Finding], near: float = NEAR) -> bool:
        """Watch what is near its limit or past it. Say whether any that is broken, or all but, is new."""
        before = set(self.watched)
        by_limit: dict[tuple[str, str], list[Finding]] = {}
        for finding in findings:
            if finding.steers and not finding.is_a_guess and finding.margin is not None:
                by_limit.setdefault((finding.part.condition, finding.name), []).append(finding)
        for cases in by_limit.values():
            worst = sorted(cases, key=room)[:_CASES_A_LIMIT]
            if worst[0].needs_slopes:
                self._watch_by_heading(cases, worst[0])
                continue
            for finding in worst:
                has_formula = finding.part.case is None
                # Figures in waves are only estimates until they are corrected, so any of their cases may govern.
                rival = math.inf if finding.limit.from_waves else _RIVAL
                if has_formula or room(finding) < min(near, room(worst[0]) + rival):
                    self.watched[finding.key] = finding
        new = (x for x in findings if x.key in self.watched and x.key not in before)
        return any(x.status == BROKEN or (x.margin or 0.0) < _unsettled(x) for x in new)

    def _watch_by_heading(self, cases: Iterable[Finding], worst: Finding) -> None:
        """Watch all the cases that may overtake the worst, in place of the strip method's own cases of that limit.

        They cost little, as one set of panel runs gives the slopes of them all.
        """
        self.watched = {key: x for key, x in self.watched.items() if x.needs_slopes or x.full_name != worst.full_name}
        self.watched |= {x.key: x for x in cases if room(x) < room(worst) + _MAY_OVERTAKE}

    def forget_distant(self, design: Mapping[str, Any], near: float = NEAR) -> None:
        """Drop the cases that mattered on the way to a design, but are not near their limit there."""
        kept = {finding.key for finding in self.corrected(design) if room(finding) < near}
        kept |= self.corrections.keys()
        self.watched = {key: x for key, x in self.watched.items() if key in kept or x.part.case is None}

    def forget_lost_cases(self, design: Design) -> None:
        """Drop the cases in still water that an earlier hull had, and this one has not.

        The bulkheads move with the dimensions, so a hole may open eight compartments of one hull and three of the next.
        """
        in_still_water = (x.part for x in self.watched.values() if not x.limit.from_waves)
        parts = dict.fromkeys(part for part in in_still_water if part.case is not None)
        lost = parts.keys() - self.own_cases(design, parts)
        if lost:
            self.watched = {key: x for key, x in self.watched.items() if x.part not in lost}
            self._looked_at.clear()  # a hull that has such a case must bring it back

    def own_cases(self, design: Design, parts: Collection[Part]) -> set[Part]:
        """Return those of some cases in still water that a hull has."""
        focus = Focus(tuple(parts), self.outputs, load_factors=self.load_factors, only_own_cases=True)
        return {x.part for x in inspect(self.brief.with_values(design), focus).findings if x.part in parts}

    def sketch(self, changes: Mapping[str, Any], keys: Iterable[Key] = ()) -> Sketch:
        """Compute some cases by the strip method, for changed inputs."""
        return self.sketches.of(changes, keys, self.load_factors)

    def corrected(self, changes: Mapping[str, Any], keys: Collection[Key] | None = None) -> list[Finding]:
        """Return the watched findings, or some of them, for changed inputs. A finding's tolerance is in its value."""
        keys = self.watched if keys is None else keys
        values = {**self.brief.values, **changes}
        found = (x for x in self.sketch(changes, keys).findings if x.key in keys and x.margin is not None)
        return [with_gain(x, self._gain(x, values) + x.tolerance) for x in found]

    def _gain(self, finding: Finding, values: Mapping[str, float]) -> float:
        correction = self.corrections.get(finding.key)
        return correction.at(values, finding.bound or 0.0) if correction else 0.0

    def figures(self, changes: Mapping[str, Any], keys: Collection[Key]) -> tuple[float, dict[Hashable, float]]:
        """Return the objective, and the margins of some findings that a search must keep over zero.

        They are in units of about a metre, or 250 t. A case that is gone, as a storey of a shorter column, is left out.
        """
        sketch, wanted, values = self.sketch(changes, keys), frozenset(keys), {**self.brief.values, **changes}
        found = [finding for finding in sketch.findings if finding.key in wanted]
        margins: dict[Hashable, float] = {}
        for finding in found:
            if finding.branches:
                for number, value in enumerate(finding.branches):
                    margins[Branch(finding.key, number)] = self._spare(replace(finding, value=value), values)
            elif finding.margin is not None:
                margins[finding.key] = self._spare(finding, values)
        # A missing figure is not met. Where another limit is broken, that one leads the search alone.
        if not any(finding.margin is not None and finding.status == BROKEN for finding in found):
            margins |= {finding.key: -1.0 for finding in found if finding.margin is None}
        return self.sign * (sketch.figures[self.objective] or 0.0), margins

    def _spare(self, finding: Finding, values: Mapping[str, float]) -> float:
        """Return a corrected margin, less its reserves. One is a tolerance, so that the hull passes when rounded."""
        tolerance = binding_tolerance(finding.limit.unit)
        is_exact = finding.limit.is_geometric and self._has_round_geometry
        for_rounding = 0.0 if is_exact or math.isclose(finding.tolerance, tolerance) else tolerance
        reserve = for_rounding + _unsettled(finding)
        reserve += self.reserves.get(finding.key, 0.0) + self._cushions.get(finding.key, 0.0)
        spare = (finding.margin or 0.0) + self._gain(finding, values) - reserve
        return spare * binding_tolerance("m") / tolerance

    def prices_of_limits(self) -> dict[tuple[str, str], float]:
        """Return by condition and name what each limit that bound the last descent costs, as a share for a share."""
        prices: dict[tuple[str, str], float] = {}
        for margin, multiplier in self.multipliers.items():
            finding = self.watched.get(cast(Key, finding_of(margin)))
            if finding and multiplier > 0:
                units = size_of(finding) * binding_tolerance("m") / binding_tolerance(finding.limit.unit)
                limit = finding.part.condition, finding.name
                prices[limit] = prices.get(limit, 0.0) + multiplier * units
        return prices

    def measured(
        self, findings: Iterable[Finding], hull: Mapping[str, Any], names: Iterable[str] = ()
    ) -> dict[Key, Correction]:
        """Return for each watched margin in waves what a fuller check of a hull has over the sketch.

        `names` are the dimensions with which that may change.
        """
        fuller = {x.key: x.margin for x in findings if x.key in self.watched and x.limit.from_waves}
        place, corrections = {name: hull[name] for name in names}, {}
        for sketched in self.sketch(hull, fuller).findings:
            if (margin := fuller.get(sketched.key)) is not None and sketched.margin is not None:
                corrections[sketched.key] = Correction.measured(sketched, place, margin - sketched.margin)
        return corrections
