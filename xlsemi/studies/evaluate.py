"""One design: its values, how it stands against each limit, and warnings."""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from xlsemi.core.brief import Brief
from xlsemi.core.checks import (
    BROKEN,
    MET,
    NOT_CHECKED,
    ROUNDING,
    SETTLED,
    Finding,
    Part,
    gaps_in_words,
    governing,
    shortfall_in_words,
    verdict_in_words,
)
from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.model import binding_tolerance
from xlsemi.core.errors import InputError
from xlsemi.core.result import Result, Row
from xlsemi.core.scope import Context, Progress, no_progress

_OF_THE_DESIGN = Part("", "", None)


def evaluate(
    brief: Brief,
    tables: Collection[str] | None = None,
    progress: Progress = no_progress,
    may_run_long: bool = True,
) -> Result:
    """`tables` are those of the model's tables to compute; None for all."""
    brief.check()
    context = Context(brief.origins, progress, may_run_long)
    return result_of(brief, brief.run(context=context), context, tables)


def result_of(
    brief: Brief, values: Mapping[str, Any], context: Context, tables: Collection[str] | None = None
) -> Result:
    """Of a run that has been made."""
    model = brief.model
    made = {name: make() for name, make in context.tables.items() if tables is None or name in tables}
    reported = {name: values[name] for name in brief.reported}
    for name, value in reported.items():
        if isinstance(value, float) and not math.isfinite(value):
            raise InputError(f"These inputs give no finite {name}; look for a size that is far out of scale.")
    inputs = brief.values
    if brief.view and "method" in inputs:  # a view is by the rig's method, whatever the model's own cell holds
        inputs = {**inputs, "method": values["method"]}
    if model.checking:
        findings = governing(context.findings)
        constraints = [_row(x, x.full_name, x.label, is_binding(x)) for x in findings]
        origins = model.checking.origins(inputs, brief.sources(), context.findings)
        verdict = verdict_in_words(findings, model.checking.hints)
        message = f"{verdict} {model.checking.assumed_in_words(origins, inputs)}".strip()
        if tables is None or "origins" in tables:
            made["origins"] = origins
    elif brief.view:
        findings = _findings_of_a_view(brief, values, context)
        constraints = [_row(x, x.name, x.limit.label, is_binding(x)) for x in findings]
        message = _message(constraints, "Every limit of this check is met.", gaps_in_words(findings))
    else:
        constraints = constraint_rows(brief, values)
        message = _message(constraints, "Every limit is met.")
    return Result(
        model=model.name,
        method=model.method,
        status="ok",
        message=message,
        values=reported,
        inputs=inputs,
        rows={"constraints": constraints, **made},
        warnings=(
            *brief.notes,
            *dict.fromkeys(context.warnings),
            *model.cautions(values),
            *_outside_studied_ranges(brief),
        ),
    )


def quick_table(brief: Brief, name: str) -> list[Row]:
    """One of the model's tables, for a cell formula."""
    brief.check()
    context = Context(brief.origins, may_run_long=False, tables_only=True)
    brief.run(context=context)
    return context.tables[name]()


def constraint_rows(brief: Brief, values: Mapping[str, Any]) -> list[Row]:
    """Return a row for each limit that applies to a design. One that is within its tolerance of the bound binds."""
    rows = []
    for finding in _judged(brief, brief.limits, values):
        margin = finding.margin
        is_near = margin is not None and abs(margin) <= finding.tolerance
        rows.append(_row(finding, finding.name, finding.limit.label, is_near and not finding.limit.is_yes_or_no))
    return rows


def _judged(brief: Brief, limits: Iterable[Limit], values: Mapping[str, Any]) -> list[Finding]:
    """Judge some limits on a model's own outputs, each with the binding tolerance of its unit."""
    findings = []
    for declared in limits:
        value, bound = values[declared.value], declared.bound_in(values)
        if bound is None or (declared.may_not_apply and value is None):
            continue
        limit = _on_an_output(declared, brief.unit(declared.value))
        findings.append(Finding(_OF_THE_DESIGN, limit, value, bound, tolerance=binding_tolerance(limit.unit)))
    return findings


@lru_cache(maxsize=1024)
def _on_an_output(limit: Limit, unit: str) -> Limit:
    """Return a limit with the unit of its output. An output that has no value breaks it."""
    return replace(limit, unit=unit, must_exist=True)


def _findings_of_a_view(brief: Brief, values: Mapping[str, Any], context: Context) -> list[Finding]:
    """Return the worst case of each limit of the rig's check in the model's order, and then the extra limits.

    An extra limit is judged as the verdict would judge it: with no tolerance, and not on figures that are in doubt.
    """
    worst = {finding.name: finding for finding in governing(context.findings)}
    declared = [worst.pop(limit.name) for limit in brief.model.limits if limit.name in worst]
    doubt = "; ".join(context.doubts)
    extra = [replace(x, tolerance=ROUNDING, unchecked=doubt) for x in _judged(brief, brief.extra_limits, values)]
    return [*declared, *worst.values(), *extra]


def _row(finding: Finding, name: str, label: str, binds: bool) -> Row:
    """Return a finding as a row of the table constraints."""
    return {
        "name": name,
        "label": label,
        "value": finding.value,
        "sense": finding.limit.sense,
        "limit": finding.bound,
        "margin": finding.margin,
        "unit": finding.limit.unit,
        "binding": bool(binds),  # NumPy's own is no JSON
        "status": "binding" if binds else finding.status,
    }


def _message(constraints: list[Row], all_met: str, gaps: Iterable[str] = ()) -> str:
    """Say which limits are broken, and which are not checked."""
    if broken := limits_with(constraints, BROKEN):
        return " ".join([f"Broken: {', '.join(broken)}.", *gaps])
    if limits_with(constraints, NOT_CHECKED):
        return " ".join(gaps)
    return all_met if constraints else "Done."


def is_binding(finding: Finding) -> bool:
    """Say whether a limit is only just met.

    A design keeps one tolerance inside each limit, and what the search for its worst case leaves unsettled.
    """
    near = 3 * binding_tolerance(finding.limit.unit) + SETTLED * abs(finding.bound or 0.0)
    return finding.status == MET and finding.steers and (finding.margin or 0) <= near


def broken_in_words(result: Result) -> list[str]:
    rows = (row for row in result.rows.get("constraints", []) if row["status"] == "broken")
    return [shortfall_in_words(*(row[key] for key in ("label", "value", "sense", "limit", "unit"))) for row in rows]


def limits_with(constraints: list[Row], status: str) -> list[str]:
    return [row["name"] for row in constraints if row["status"] == status]


def binding_limits(brief: Brief, constraints: list[Row]) -> list[str]:
    """What binds, without the bounds of variables that equal bounds hold."""
    values = brief.values
    held = [name for name in brief.model.variables if values[f"{name}_min"] == values[f"{name}_max"]]
    return [name for name in limits_with(constraints, "binding") if name[:-4] not in held]


def _outside_studied_ranges(brief: Brief) -> list[str]:
    return [
        f"{q.name} is {q.with_unit(value, 6)}, {q.outside_studied}"
        for q in brief.model.inputs
        if q.studied and (value := brief.values[q.name]) is not None
        if not q.studied[0] <= value <= q.studied[1]
    ]
