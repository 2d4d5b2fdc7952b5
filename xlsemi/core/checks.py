"""What checks find, and the one verdict that follows from it."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from xlsemi.core.declaring.limit import Limit
from xlsemi.core.result import Row

MET, BROKEN, NOT_CHECKED = "met", "broken", "not checked"
PASSES, FAILS, INCOMPLETE = "passes", "fails", "incomplete"
SETTLED = 2e-4
"""The search for a worst case ends when the figure can move by no more than this share."""
ROUNDING = 1e-9
_NO_FIGURE = "the figure could not be computed"


class Part(NamedTuple):
    """A piece of a check that can be computed alone."""

    condition: str
    check: str
    case: Hashable
    """Such as an axis or a flooding."""


Key = tuple[Part, str]
"""Of a finding: its part and its name."""


@dataclass(frozen=True)
class Finding:
    """A limit, judged in one case."""

    part: Part
    limit: Limit
    value: float | None
    """None or NaN if there is no figure. The limit is then not checked, unless it says that the figure must exist."""
    bound: float | None
    eased_by: str = ""
    """The input that moves the bound."""
    where: str = ""
    """The case in words."""
    unchecked: str = ""
    """Why the figure cannot show that the limit is met. It can still show that it is broken."""
    tolerance: float = ROUNDING
    """In a verdict, only a limit on proportions has more than rounding."""
    steers: bool = True
    """False if a search needs no such limit, because others imply it."""
    is_a_guess: bool = False
    """True if the figure may be so far off that a search heeds it only once the panel method has corrected it."""
    needs_slopes: bool = False
    """True if a sketch of this case does not follow the hull's shape, so that a search must measure how it does."""
    branches: tuple[float, ...] = ()
    """Figures of which the value is the worst. A search follows each, as the value has a kink where two are equal."""

    def __post_init__(self) -> None:
        for name in ("value", "bound"):
            figure = getattr(self, name)
            if figure is not None and math.isnan(figure):
                object.__setattr__(self, name, None)
        if self.margin is None and not (self.unchecked or self.limit.must_exist):
            object.__setattr__(self, "unchecked", _NO_FIGURE)

    @property
    def name(self) -> str:
        return self.limit.name

    @property
    def label(self) -> str:
        return self.limit.verdict_label or self.limit.label

    @property
    def key(self) -> Key:
        return self.part, self.name

    @property
    def full_name(self) -> str:
        return f"{self.name}_{self.part.condition}" if self.part.condition else self.name

    @property
    def margin(self) -> float | None:
        if self.value is None or self.bound is None:
            return None
        return self.value - self.bound if self.limit.sense == ">=" else self.bound - self.value

    @property
    def status(self) -> str:
        margin = self.margin
        if margin is not None and margin < -self.tolerance:
            return BROKEN
        if self.unchecked:
            return NOT_CHECKED
        return BROKEN if margin is None else MET

    @property
    def severity(self) -> tuple[int, float]:
        """The least is the worst."""
        return (BROKEN, NOT_CHECKED, MET).index(self.status), -1e99 if self.margin is None else self.margin

    def in_words(self) -> str:
        place = f" in {self.part.condition}" if self.part.condition else ""
        if self.status == NOT_CHECKED:
            return f"{self.label}{place} is not checked: {self.unchecked}."
        place += f", {self.where}" if self.where else ""
        return shortfall_in_words(self.label, self.value, self.limit.sense, self.bound, self.limit.unit, place)

    def row(self) -> Row:
        return {
            "condition": self.part.condition,
            "check": self.part.check,
            "name": self.name,
            "label": self.label,
            "value": self.value,
            "sense": self.limit.sense,
            "limit": self.bound,
            "margin": self.margin,
            "unit": self.limit.unit,
            "status": self.status,
            "case": self.unchecked if self.status == NOT_CHECKED else self.where,
        }


def not_made(condition: str, check: str, title: str, reason: str) -> Finding:
    """Return the finding that stands for a check which was not made, or not in full."""
    whole_check = Limit(check, title, check, ">=", 0.0, unit="-")
    return Finding(Part(condition, check, None), whole_check, None, None, unchecked=reason)


def shortfall_in_words(
    label: str, value: float | None, sense: str, limit: float | None, unit: str, place: str = ""
) -> str:
    """Such as "Area ratio 0.34 in survival; at least 1.3 is needed." The digits always show the shortfall."""
    if value is None or limit is None:
        return f"{label}{place}: there is none."
    unit = "" if unit == "-" else f" {unit}"
    decimals = next((n for n in range(0 if abs(limit) >= 1000 else 2, 16) if round(value, n) != round(limit, n)), 2)
    bound = f"{round(limit, decimals):,.10g}{unit}"
    need = f"at least {bound} is needed" if sense == ">=" else f"at most {bound} is allowed"
    return f"{label} {value:,.{decimals}f}{unit}{place}; {need}."


def governing(findings: Iterable[Finding]) -> list[Finding]:
    """The worst case of each limit in each condition."""
    worst: dict[tuple[str, str], Finding] = {}
    for finding in findings:
        key = finding.part.condition, finding.name
        if key not in worst or finding.severity < worst[key].severity:
            worst[key] = finding
    return list(worst.values())


def verdict_of(findings: Iterable[Finding]) -> str:
    statuses = {finding.status for finding in findings}
    return FAILS if BROKEN in statuses else INCOMPLETE if NOT_CHECKED in statuses else PASSES


def gaps_in_words(findings: Iterable[Finding]) -> list[str]:
    """Return a sentence for each reason why some limits are not checked."""
    unchecked: dict[str, dict[str, None]] = {}
    for finding in findings:
        if finding.status == NOT_CHECKED:
            unchecked.setdefault(finding.unchecked, {})[finding.label.lower()] = None
    return [f"Not checked: {', '.join(labels)} ({reason})." for reason, labels in unchecked.items()]


def _broken_in_words(findings: Iterable[Finding], hints: Mapping[str, str]) -> list[str]:
    """Return the words on each broken limit, with what to try unless an earlier limit has said the same."""
    sentences, given = [], set()
    for finding in findings:
        if finding.status != BROKEN:
            continue
        sentences.append(finding.in_words())
        if (hint := hints.get(finding.name)) and hint not in given:
            sentences[-1] += f" Try {hint}."
            given.add(hint)
    return sentences


def verdict_in_words(findings: Sequence[Finding], hints: Mapping[str, str], most: int = 6) -> str:
    """Return the verdict, the first few broken limits, and what was not checked. `hints` are by a limit's name."""
    broken = _broken_in_words(findings, hints)
    opening = {
        FAILS: "The rig fails.",
        INCOMPLETE: "The verdict is incomplete, though nothing is broken.",
        PASSES: "The rig passes every check.",
    }[verdict_of(findings)]
    more = [f"{len(broken) - most} more limits are broken."] if len(broken) > most + 1 else broken[most:]
    return " ".join([opening, *broken[:most], *more, *gaps_in_words(findings)])


@dataclass(frozen=True)
class Focus:
    """How a search has the checks computed. It takes hulls that cannot be built, as their limits say so too."""

    parts: tuple[Part, ...] | None = None
    """Those to compute besides what has a formula. None for all."""
    outputs: frozenset[str] = frozenset()
    """Those that the search needs."""
    panels_in: frozenset[str] = frozenset()
    """The conditions whose waves are computed as for the verdict. The others get rough figures by the strip method."""
    checks: frozenset[str] | None = None
    """The only ones to make. None for all that the brief asks for."""
    is_coarse: bool = False
    """Whether to take the coarse mesh's panels. The frequencies stay as close as the user's mesh has them."""
    like: dict[float, Any] | None = None
    """Panel runs that share this take the first one's rows of panels and frequencies, to differ by the hull alone."""
    load_factors: Mapping[tuple[str, str], float] = field(default_factory=dict)
    """What corrects the quick formula for the wave loads on the structure, by condition and load."""
    only_own_cases: bool = False
    """Whether to skip each of the `parts` that floods compartments which no one damage to this hull opens together."""

    @property
    def is_sketch(self) -> bool:
        """Whether only the few cases of `parts` are computed. A search makes many such runs, for slopes and steps."""
        return self.parts is not None

    @cached_property
    def cases(self) -> dict[tuple[str, str], list[Hashable]]:
        """Of the parts, by condition and check."""
        cases: dict[tuple[str, str], list[Hashable]] = {}
        for part in self.parts or ():
            cases.setdefault(part[:2], []).append(part.case)
        return cases
