"""The report's tables of limits."""

from collections.abc import Iterable

from xlsemi.core.checks import BROKEN, MET, Finding
from xlsemi.core.result import Result, Row
from xlsemi.models.mooring.quantities import ROPE_CLEAR
from xlsemi.models.rig.state import Rig
from xlsemi.report.contents import Line, Number, Section, Table, number

HEADER = ("Limit on", "Condition", "Value", "Limit", "Margin", "Unit", "Status")
_SENSES = {">=": "≥\N{NO-BREAK SPACE}", "<=": "≤\N{NO-BREAK SPACE}"}
_NOT_COUNTED = (
    "The first page does not count a limit that cannot fail: an angle of at least 0° or at most 90°, "
    "or one on rope where the lines have none."
)
_IF_LOST = "Where a damaged hull finds no balance, its inclination is given as 90° and its openings as −1 m."


def can_fail(finding: Finding, rig: Rig) -> bool:
    """Say whether a limit asks anything of this rig."""
    if finding.status != MET:
        return True
    if finding.limit == ROPE_CLEAR and (mooring := rig.in_condition(finding.part.condition).mooring):
        return bool(mooring.makeups.is_fibre.any())
    return not (finding.limit.unit == "deg" and finding.bound == (0 if finding.limit.sense == ">=" else 90))


def cells_of(row: Row) -> tuple[str, ...]:
    """Return a row of the table checks as the cells under `HEADER`."""
    decimals = _decimals(row)
    return (
        row["label"],
        row["condition"] or "all",
        number(row["value"], decimals),
        Number(("" if row["limit"] is None else _SENSES[row["sense"]]) + number(row["limit"], decimals)),
        number(row["margin"], decimals),
        row["unit"].strip("-"),
        row["status"],
    )


def _decimals(row: Row) -> int:
    """Return enough decimals to show a shortfall, and one more than usual for a margin that would show as none."""
    usual = 0 if row["unit"] in ("t", "m²", "kN") else 2
    most = 6 if row["status"] == BROKEN else usual + 1
    return next((n for n in range(usual, most + 1) if round(row["margin"] or 1, n)), usual)


def section(result: Result) -> Section:
    checks = result.rows["checks"]
    table = Table((*HEADER, "Worst case"), [(*cells_of(row), row["case"]) for row in checks])
    is_lost = any(row["check"] == "damage" and row["sense"] == "<=" and row["value"] == 90 for row in checks)
    words = f"{_NOT_COUNTED} {_IF_LOST}" if is_lost else _NOT_COUNTED
    return Section("Every limit", _lines(checks), blocks=[words, table])


def _lines(rows: Iterable[Row]) -> list[Line]:
    def rounded(value: float | None) -> float | str:
        return "none" if value is None else round(value, 3) + 0.0

    lines: list[Line] = []
    for row in rows:
        label = ", ".join(filter(None, (row["label"], row["condition"])))
        lines.append((label, rounded(row["value"]), row["unit"], rounded(row["limit"]), row["status"]))
    return lines
