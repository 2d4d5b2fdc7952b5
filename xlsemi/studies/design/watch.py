"""A quick stand-in for a model with checks: the few findings that matter, each corrected by its last full check."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from copy import copy
from dataclasses import replace
from typing import Any

from xlsemi.core.brief import Brief
from xlsemi.core.checks import BROKEN, SETTLED, Finding, Focus, Key
from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.model import binding_tolerance
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.declaring.slow import SlowPart
from xlsemi.core.errors import InputError
from xlsemi.core.scope import Scope
from xlsemi.studies.design.corrections import Correction
from xlsemi.studies.design.inspection import Inspection, inspect, room, with_gain
from xlsemi.studies.design.tangent import Tangent
from xlsemi.studies.design.tether import Tether

# A limit is watched once its margin is under this share of it, or of one unit. So are its next worst cases.
_NEAR, _CASES_A_LIMIT, _RIVAL = 0.12, 3, 0.03
BINDS = 0.015  # over the most that is kept in reserve
_NO_HULL = 1e3
_LOAD_NOISE = 0.004  # the share by which a new mesh may shift a wave load on the structure


def _unsettled(finding: Finding) -> float:
    """Return how much worse a finer search for its worst case might find a figure."""
    return 0.0 if finding.part.case is None else SETTLED * abs(finding.bound or 0.0)


class Watch:
    def __init__(self, brief: Brief, objective: str = "objective", sign: int = 1) -> None:
        """`sign` is -1 to make the objective greatest."""
        self.brief, self.objective, self.sign = brief, objective, sign
        self.outputs = frozenset({objective, *(limit.value for limit in brief.extra_limits)})
        self.watched: dict[Key, Finding] = {}
        self.corrections: dict[Key, Correction] = defaultdict(Correction)
        self.tangent: Tangent | None = None
        self.tether = Tether()
        self.reserves: dict[Key, float] = {}
        """What is kept back besides, for a figure that a new mesh shifts."""
        self.load_factors: dict[tuple[str, str], float] = {}
        """What the last panel run of each condition found for its wave loads, over the quick formula."""
        self._for_the_steel: dict[Key, float] = {}
        """What is kept back as the steel follows those loads, and every figure follows the steel."""

    def copy(self) -> "Watch":
        """Return a stand-in that knows what this one does now, and that does not learn with it."""
        other = copy(self)
        vars(other).update({name: copy(x) for name, x in vars(self).items() if isinstance(x, dict | Tangent | Tether)})
        return other

    def reserve(self, key: Key) -> float:
        """Return all that is kept back from a limit for the noise of the mesh."""
        return self.reserves.get(key, 0.0) + self._for_the_steel.get(key, 0.0)

    def focus(self, panels_in: Iterable[str] = (), checks: Collection[str] | None = None) -> Focus:
        """For a check of every case, with the panel method only in some conditions."""
        only = None if checks is None else frozenset(checks)
        return Focus(None, self.outputs, frozenset(panels_in), only, load_factors=self.load_factors)

    def sketch(self, changes: Mapping[str, Any], keys: Iterable[Key]) -> Inspection:
        """Compute some findings for changed inputs, by the strip method and along any tangent."""
        brief = self.brief.with_values(changes)
        parts = frozenset(part for part, _ in keys)
        found = inspect(brief, Focus(parts, self.outputs, load_factors=self.load_factors))
        if self.tangent:
            found.findings[:] = [self.tangent.applied(finding, brief.values) for finding in found.findings]
        return found

    def notice(self, findings: Collection[Finding], near: float = _NEAR) -> bool:
        """Watch what is near its limit or past it. Says whether any that is broken, or all but, is new."""
        before = set(self.watched)
        by_limit: dict[tuple[str, str], list[Finding]] = {}
        for finding in findings:
            if finding.steers and finding.margin is not None:
                by_limit.setdefault((finding.part.condition, finding.name), []).append(finding)
        for cases in by_limit.values():
            worst = sorted(cases, key=room)[:_CASES_A_LIMIT]
            for finding in worst:
                has_formula = finding.part.case is None
                # Figures in waves are only estimates until they are corrected, so any of their cases may govern.
                rival = math.inf if finding.limit.from_waves else _RIVAL
                if has_formula or room(finding) < min(near, room(worst[0]) + rival):
                    self.watched[finding.key] = finding
        new = (x for x in findings if x.key in self.watched and x.key not in before)
        return any(x.status == BROKEN or (x.margin or 0.0) < _unsettled(x) for x in new)

    def forget_distant(self, design: Mapping[str, Any]) -> None:
        """Drop the cases that mattered on the way to a design, but do not bind there."""
        near = {finding.key for finding in self.corrected(design) if room(finding) < BINDS}
        self.watched = {key: x for key, x in self.watched.items() if key in near or x.part.case is None}

    def correct(self, inspection: Inspection, only_in: Collection[str] | None = None) -> None:
        """Have the stand-in agree with a fuller check at its design.

        Only figures in waves differ, once the steel is for the same loads.
        A quick curve ends early, but not before its limit.
        """
        given = {**self.brief.values, **inspection.inputs}
        self.tether.anchor = {name: given[name] for name, (low, high) in self.brief.bounds().items() if low < high}
        if inspection.context.load_factors:
            self._correct_the_loads(given, inspection.context.load_factors)
        in_waves = [key for key, finding in self.watched.items() if finding.limit.from_waves]
        quick = {finding.key: finding.margin for finding in self.sketch(given, in_waves).findings}
        for finding in inspection.findings:
            is_wanted = finding.key in in_waves and (only_in is None or finding.part.condition in (*only_in, ""))
            if is_wanted and finding.margin is not None and (own := quick.get(finding.key)) is not None:
                last = self.corrections[finding.key]
                binds = abs(own + last.offset) < BINDS * max(abs(finding.bound or 0.0), 1.0)
                self.corrections[finding.key] = last.after(finding.margin - own, given["mesh"], binds)

    def error_at(self, inspection: Inspection, design: Mapping[str, Any]) -> float:
        """Return the most by which the stand-in overrates a margin in waves that a fuller check finds broken.

        It is a share of the limit.
        """
        broken = {x.key: room(x) for x in inspection.broken if x.limit.from_waves}
        return max((room(x) - broken[x.key] for x in self.corrected(design) if x.key in broken), default=0.0)

    def _correct_the_loads(self, given: Mapping[str, Any], measured: Mapping[tuple[str, str], float]) -> None:
        """Take new factors on the wave loads, and find how far their noise may move each watched finding."""
        factors = self.load_factors | dict(measured)
        self.load_factors = {key: factor * (1 + _LOAD_NOISE) for key, factor in factors.items()}
        shifted = {x.key: x.margin for x in self.sketch(given, self.watched).findings}
        self.load_factors = factors
        for finding in self.sketch(given, self.watched).findings:
            if finding.margin is not None and (other := shifted.get(finding.key)) is not None:
                self._for_the_steel[finding.key] = abs(other - finding.margin)

    def corrected(self, changes: Mapping[str, Any]) -> list[Finding]:
        """The watched findings for changed inputs, each with its offset and its tolerance in its value."""
        found = (x for x in self.sketch(changes, self.watched).findings if x.key in self.watched)
        return [with_gain(x, self.corrections[x.key].offset + x.tolerance) for x in found if x.margin is not None]

    def stand_in(self, design: Mapping[str, Any], checks: Collection[str] | None = None) -> Brief:
        """A plain model with a limit for each watched finding, of all checks or of some, and a brief for it."""
        model, values = self.brief.model, {**self.brief.values, **design}
        watched = {key: x for key, x in self.watched.items() if checks is None or x.part.check in checks}
        names = {key: f"finding_{place}" for place, key in enumerate(watched)}
        limits = tuple(self._limit(finding, names[key]) for key, finding in watched.items())
        bounds = dict(zip(watched, limits, strict=True))
        shifts = {key: self._shift(finding) for key, finding in watched.items()}

        def compute(m: Scope) -> dict[str, float]:
            only = m.context.only
            needed = [key for key in watched if only is None or names[key] in only or key[0].case is None]
            try:
                found = self.sketch(m.values, needed)
            except (InputError, ArithmeticError, ValueError):  # a solver's step may leave no hull that floats
                margins: Mapping[Key, float | None] = dict.fromkeys(needed, -_NO_HULL)
                objective = 1e9
            else:
                margins = {x.key: x.margin for x in found.findings}
                objective = self.sign * (found.values[self.objective] or 0.0)
                objective += abs(objective) * self.tether.pull(m.values)
            figures = {"objective": objective}
            # A missing figure is not met. Where another limit is broken, that one leads the search alone.
            is_led = any(margin is not None and margin < 0 for margin in margins.values())
            for key in needed:
                limit, own = bounds[key], margins.get(key)
                if own is not None:
                    margin = own + shifts[key]
                elif key in margins and not is_led:
                    margin = -1.0
                else:  # its case may also be gone, as a storey of a column that is now shorter
                    margin = 1.0
                figures[limit.value] = limit.bound_in(m.values) + (margin if limit.sense == ">=" else -margin)
            return figures

        outputs = tuple(Quantity(names[key], x.label, x.limit.unit) for key, x in watched.items())
        slow = SlowPart((model.quantities["objective"], *outputs), compute)
        inputs = (*model.inputs, *(self.brief.quantity(limit.name) for limit in self.brief.extra_limits))
        plain = replace(
            model, inputs=inputs, outputs=slow.outputs, equations=slow.run, limits=limits, slow=slow, checking=None
        )
        return replace(self.brief, model=plain, values=values)

    def _limit(self, finding: Finding, value: str) -> Limit:
        is_the_input = finding.eased_by and self.brief.values[finding.eased_by] == finding.bound
        bound = finding.eased_by if is_the_input else float(finding.bound or 0.0)
        return Limit(finding.full_name, finding.label, value, finding.limit.sense, bound, finding.eased_by)

    def _shift(self, finding: Finding) -> float:
        """A tolerance is kept back, so that the hull still passes with its dimensions rounded."""
        tolerance = binding_tolerance(finding.limit.unit)
        reserve = (0.0 if math.isclose(finding.tolerance, tolerance) else tolerance) + self.reserve(finding.key)
        return self.corrections[finding.key].offset - reserve - _unsettled(finding)
