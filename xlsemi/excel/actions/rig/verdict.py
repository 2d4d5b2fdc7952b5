"""The blocks of a verdict, on the sheets Design and All limits."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Any

from xlsemi.books.book import Book
from xlsemi.briefs import old_formats
from xlsemi.briefs.sheet_tables import column_title
from xlsemi.core.brief import Brief
from xlsemi.core.checks import BROKEN, MET, NOT_CHECKED
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.result import Result, Row
from xlsemi.excel.actions.blocks import fill_by_header, fill_by_label, fill_downward
from xlsemi.excel.actions.drawing import record_drawing
from xlsemi.excel.actions.rig.storms import record_storms
from xlsemi.excel.actions.rig.strength import record_strength
from xlsemi.models.rig import MODEL
from xlsemi.models.rig.freed import CENTRE_COLUMN, DRAFTS, LINE_SIZES
from xlsemi.models.rig.outputs import TITLES
from xlsemi.models.rig.quantities import notes_on_density
from xlsemi.models.rig.topside import topside_of
from xlsemi.models.rig.unused import dimensions_of
from xlsemi.report.figures import drawing_of

FOUND, DRAWING = "rig_verdict_found", "rig_drawing"
SUMMARY, VERDICTS, LOADINGS, CHECKS = "rig_summary", "rig_verdicts", "rig_loadings", "rig_checks"
DRIVERS, BOUNDS = "rig_drivers", "rig_bounds"
_DIMENSIONS = (*MODEL.variables, *LINE_SIZES, CENTRE_COLUMN, *DRAFTS)
SUMMARISED = ("hull_weight", "deck_weight", *_DIMENSIONS, "deck_height", "deck_area", "hull_cost")
TOPSIDE_ROWS = (
    Quantity("mass", "Topside with margins", "t", decimals=0),
    Quantity("z", "Its VCG over the deck's underside", "m"),
)
"""The rows of the summary after those. They show what was read from a weight report; their names are a `Load`'s."""
CHECK_TITLES = {
    "label": "Limit on",
    "condition": "Condition",
    "check": "Check",
    "value": "Value",
    "sense": "Sense",
    "limit": "Limit",
    "margin": "Margin",
    "unit": "Unit",
    "status": "Status",
    "case": "Worst case",
}
_WHAT = "the verdict"
_LINE = 115


def record(book: Book, version: int, result: Result, keeps_drivers: bool) -> None:
    """Stage a verdict in a workbook of some format. A block whose sheet has been deleted is left out."""
    by_column = {VERDICTS: _verdict_columns(result), CHECKS: _check_columns(result)}
    by_row = {SUMMARY: _summary_rows(result), LOADINGS: _loading_rows(result)}
    for name in filter(book.is_intact, by_column | by_row):
        area = book.area(name)
        if name == CHECKS and version < old_formats.FIRST_FOUND_BY_NAME:  # two of its columns have no title there
            fill_downward(book, area, list(zip(*by_column[name].values(), strict=True)), _WHAT)
        elif name == LOADINGS and version < old_formats.FIRST_FOUND_BY_NAME:  # it has no room to grow
            labels = book.read(area.at(0, 1 - area.column, area.height))
            book.fill(area, [by_row[name].get(label, []) for (label,) in labels], _WHAT)
        elif name in by_column:
            fill_by_header(book, area, by_column[name], _WHAT)
        else:
            fill_by_label(book, area, by_row[name], _WHAT)
    if not keeps_drivers:
        fill_downward(book, book.area(DRIVERS), _driver_rows(result), _WHAT)
        if book.is_intact(BOUNDS):
            fill_downward(book, book.area(BOUNDS), _bound_rows(result), _WHAT)
    record_strength(book, result)
    record_storms(book, result)
    record_drawing(book, DRAWING, drawing_of(Brief(MODEL, result.inputs)))
    book.put(book.area(FOUND), result["verdict"])


def summary_label(name: str) -> str:
    """Return the label of a row of the hull's summary, by which that row is found."""
    quantity = MODEL.quantities[name]
    return column_title(replace(quantity, label=quantity.title))


def _summary_rows(result: Result) -> dict[str, list[Any]]:
    idle = set(_DIMENSIONS) - {*dimensions_of(result.inputs), *DRAFTS}
    if not result["deck_weight"]:
        idle.add("deck_weight")
    rows = {summary_label(name): [None if name in idle else result[name]] for name in SUMMARISED}
    topside = topside_of(result.inputs)
    return rows | {column_title(q): [getattr(topside, q.name) if topside.mass else None] for q in TOPSIDE_ROWS}


def _verdict_columns(result: Result) -> dict[str, list[Any]]:
    return {q.label: [row[q.name] or "–" for row in result.rows["verdicts"]] for q in MODEL.tables["verdicts"]}


def _loading_rows(result: Result) -> dict[str, list[Any]]:
    return {column_title(q): [row[q.name] for row in result.rows["loadings"]] for q in MODEL.tables["loadings"]}


def _check_columns(result: Result) -> Mapping[str, Sequence[Any]]:
    """Return every limit, the broken first."""
    rows = sorted(result.rows["checks"], key=lambda row: (BROKEN, NOT_CHECKED, MET).index(row["status"]))
    rows = [row | {"sense": {">=": "≥", "<=": "≤"}[row["sense"]], "check": TITLES[row["check"]]} for row in rows]
    return {title: [row[key] for row in rows] for key, title in CHECK_TITLES.items()}


def _driver_rows(result: Result) -> list[list[Any]]:
    if "drivers" not in result.rows:
        return [["Design finds what each check adds to the weight."]]
    return [[x["title"], None, x["steel_weight"], x["cost"], _in_a_line(x)] for x in result.rows["drivers"]]


def _bound_rows(result: Result) -> list[list[Any]]:
    if "bounds" not in result.rows:
        return [["Design names the bounds that its hull lies on."]]
    unit = MODEL.goals[result["goal"]].unit
    rows = [
        [x["label"], None, x["value"], x["saving"], None if x["saving"] is None else unit]
        for x in result.rows["bounds"]
    ]
    notes = [[note] for note in notes_on_density(result.inputs)]
    return (rows or [["None."]]) + notes


def _in_a_line(driver: Row) -> str | None:
    """Return as many of a check's binding limits as the sheet has room for."""
    labels = driver["labels"].split("; ")
    count = sum(length <= _LINE for length in accumulate(len(label) + 2 for label in labels))
    if count < len(labels):
        labels[count:] = [f"and {len(labels) - count} more"]
    return "; ".join(labels) or None
