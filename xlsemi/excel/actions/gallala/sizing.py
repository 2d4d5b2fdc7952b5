"""Optimize, Undo and Reset."""

import math
from collections.abc import Mapping
from typing import Any

from xlsemi.books.book import Book
from xlsemi.briefs.cells import read_cells
from xlsemi.briefs.forms import form_of
from xlsemi.briefs.model_sheet import ModelSheet, inputs_that_followed
from xlsemi.briefs.resolve import brief_of, watched_by
from xlsemi.briefs.state import RunState
from xlsemi.core.brief import Brief
from xlsemi.core.errors import InputError
from xlsemi.core.reading.values import is_blank, read_value
from xlsemi.core.result import Result
from xlsemi.excel.actions import history, prices
from xlsemi.models.gallala import MODEL
from xlsemi.models.rig.quantities import THESIS
from xlsemi.studies.evaluate import evaluate
from xlsemi.studies.solver.options import SEED, SOLVER, STARTS

MESSAGE, STAMP, UNDO_STORE = "sizing_message", "sizing_stamp", "undo_store"
_KEY = "sizing"
SETTINGS = (SOLVER, STARTS, SEED)


def solver_settings(sheet: ModelSheet) -> dict[str, Any]:
    cells = read_cells(sheet.book, (quantity.name for quantity in SETTINGS), sheet.name)
    return {q.name: read_value(q, entry) for q, entry in zip(SETTINGS, cells.entries(), strict=True)}


def press_optimize(book: Book) -> None:
    from xlsemi.books.closed.saved import SavedBook
    from xlsemi.excel.stored_values import refresh
    from xlsemi.studies.optimize import optimize

    sheet = ModelSheet(book, MODEL)
    brief = brief_of(sheet)
    result = optimize(brief, **solver_settings(sheet))
    record_optimum(sheet, brief, result)
    book.commit()
    if isinstance(book, SavedBook):  # nothing else works out its formulas
        refresh(book)
    if moved := inputs_that_followed(sheet):
        raise InputError(f"This hull is not the optimum: {moved}")
    if wrong := overtyped_results(sheet):
        raise InputError(f"The dimensions are the optimum's. {wrong}")


def record_optimum(sheet: ModelSheet, brief: Brief, result: Result) -> None:
    """Stage the new design, the message and the log. If nothing is feasible, the design stays as it is."""
    if result.status == "optimal":
        _change(sheet, {name: result.values[name] for name in sheet.model.design})
    sheet.book.put(sheet.area(MESSAGE), " ".join([result.message, *brief.notes]))
    RunState(sheet.book, _KEY).record(watched_by(sheet))
    if result.status == "optimal" and prices.can_show(sheet.book, MODEL):
        prices.record_prices(sheet, brief, result)
    _log(sheet.book, "Optimize", brief, result)


def overtyped_results(sheet: ModelSheet) -> str:
    """Says so if result cells differ from the model, as when their formulas have been typed over."""
    try:
        values = evaluate(brief_of(ModelSheet(sheet.book, MODEL))).values
        cells = read_cells(sheet.book, (q.name for q in MODEL.outputs if sheet.book.is_intact(q.name)), sheet.name)
    except InputError:
        return ""
    shown = {name: raw for name, raw in cells.contents.items() if isinstance(raw, float)}
    wrong = [
        f"{name} ({cells.areas[name]})"
        for name, raw in shown.items()
        if not math.isclose(raw, values[name], rel_tol=1e-6, abs_tol=1e-3)
    ]
    if not wrong:
        return ""
    return f"These cells differ from the model; a formula may have been typed over: {', '.join(wrong[:4])}."


def press_undo(book: Book) -> None:
    sheet = ModelSheet(book, MODEL)
    _change(sheet, history.remembered(book, UNDO_STORE))
    _report(sheet, "The previous values are back. Press Undo again to redo.")
    book.commit()


def press_reset(book: Book) -> None:
    if (unit_type := form_of(book).unit_type) != THESIS:
        raise InputError(f"Reset would put Gallala's figures in place of those of this {unit_type} unit.")
    sheet = ModelSheet(book, MODEL)
    try:
        brief = brief_of(sheet)
        _log(book, "Before Reset", brief, evaluate(brief))
    except InputError:
        pass  # a brief with a fault has no results to log; Undo still brings it back
    own = (q for q in MODEL.inputs if q.name in sheet.homes[MODEL.name].cells.areas)  # not the Basis's storm
    changed = [q.name for q in own if sheet.cells.contents[q.name] != q.default]
    linked = [name for name in changed if any(book.formula_cells(sheet.cells.areas[name]))]
    (rows,) = sheet.extra_rows
    extras = {str(rows.contents[cell]): None for cell, _ in rows.rows if not is_blank(rows.contents[cell])}
    if values := {name: MODEL.defaults[name] for name in changed if name not in linked} | extras:
        _change(sheet, values)
    kept = f" Formulas were kept in: {', '.join(linked)}." if linked else ""
    _report(sheet, f"The inputs are Gallala's again. Undo brings yours back.{kept}")
    book.commit()


def adopt(sheet: ModelSheet, design: Mapping[str, Any], message: str) -> None:
    """Stage a hull from another sheet as the Sizing sheet's own."""
    _change(sheet, design)
    _report(sheet, f"{message} Undo brings back the previous one.")


def _change(sheet: ModelSheet, values: Mapping[str, Any]) -> None:
    history.change([sheet], values, UNDO_STORE)


def _report(sheet: ModelSheet, message: str) -> None:
    """Stage the message of a change that is no optimum."""
    sheet.book.put(sheet.area(MESSAGE), message)
    RunState(sheet.book, _KEY).clear()


def _log(book: Book, action: str, brief: Brief, result: Result) -> None:
    history.log_run(book, action, brief, result, "as Gallala's")
