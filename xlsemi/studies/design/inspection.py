"""One run of a model with checks, whole or in part."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlsemi.core.brief import Brief
from xlsemi.core.checks import BROKEN, Finding, Focus
from xlsemi.core.scope import Context, Progress, no_progress


@dataclass(frozen=True)
class Inspection:
    inputs: Mapping[str, Any]
    values: Mapping[str, Any]
    """The inputs and the outputs. An output replaces an input of its name."""
    context: Context

    @property
    def findings(self) -> list[Finding]:
        return self.context.findings

    @property
    def broken(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.status == BROKEN]


def inspect(brief: Brief, focus: Focus | None, progress: Progress = no_progress) -> Inspection:
    """Run the checks: all of them, or with a `focus` those that a search needs."""
    context = Context(brief.origins, progress, focus=focus)
    # A search tries hulls that cannot be built. What then comes out as NaN counts as not met.
    with np.errstate(all="ignore" if focus else None):
        return Inspection(brief.values, brief.run(context=context), context)


def room(finding: Finding) -> float:
    """Return the margin as a share of the limit."""
    return (finding.margin or 0.0) / size_of(finding)


def size_of(finding: Finding) -> float:
    """Return the size of a finding's limit, or one unit if that is more."""
    return max(abs(finding.bound or 0.0), 1.0)


def with_gain(finding: Finding, gain: float) -> Finding:
    """With so much more margin."""
    return replace(finding, value=(finding.value or 0.0) + (gain if finding.limit.sense == ">=" else -gain))
