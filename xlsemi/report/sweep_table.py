"""A sweep as a table for a sheet: the chosen outputs, the dimensions, and the limits in words."""

from collections.abc import Sequence
from typing import Any

from xlsemi.core.brief import Brief
from xlsemi.core.checks import BROKEN, INCOMPLETE
from xlsemi.core.errors import InputError, located
from xlsemi.core.reading.values import Entry
from xlsemi.core.reading.vocabulary import vocabulary
from xlsemi.core.result import Row
from xlsemi.studies.plan import Plan

CHANGED = "changed"


def chosen_outputs(brief: Brief, entries: Sequence[Entry]) -> list[str]:
    names = []
    for entry in entries:
        name = vocabulary(brief.model).quantity(str(entry.raw), entry.where).name
        if name not in brief.reported:
            raise InputError(f"{located(name, entry.where)} is an input; pick a result to show.")
        names.append(name)
    if not names:
        raise InputError(f"No output is picked; name at least one, such as {brief.model.outputs[0].name}.")
    return names


def heading(brief: Brief, name: str) -> str:
    unit = brief.unit(name)
    return brief.quantity(name).title + ("" if unit == "-" else f" ({unit})")


def sweep_table(brief: Brief, plan: Plan, rows: list[Row], outputs: Sequence[str]) -> list[list[Any]]:
    """With a header. The change is that of the first output."""
    first, *others = outputs
    figures = [name for name in dict.fromkeys((*others, *brief.model.variables)) if name not in (*plan.names, first)]
    header = [
        *(heading(brief, name) for name in plan.names),
        *("Status", heading(brief, first), "Change (%)"),
        *(heading(brief, name) for name in figures),
        *("Binding set", "Limits"),
    ]
    body = [
        [
            *(row[name] for name in plan.names),
            *(status_in_words(row), row[first], row["change_percent"]),
            *(row[name] for name in figures),
            CHANGED if row["binding_changed"] else None,
            limits_in_words(row),
        ]
        for row in rows
    ]
    return [header, *body]


def status_in_words(row: Row) -> str:
    """Return a case's status, unless that would make it look like a pass when it is none."""
    if row["broken"]:
        return BROKEN
    return INCOMPLETE if row.get("verdict") == INCOMPLETE else str(row["status"])


def limits_in_words(row: Row) -> str:
    if row["broken"]:
        return f"Broken: {row['broken']}"
    return str(row["message"] or (row["binding"] and f"Binding: {row['binding']}"))
