"""Writing a study's result to a file."""

import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from xlsemi.books.cells import Area
from xlsemi.books.closed.saved import SavedBook
from xlsemi.books.delimited import write_delimited
from xlsemi.books.output import check_writable, set_aside, write_keeping_the_old
from xlsemi.briefs.forms import keeps_a_form, record_form
from xlsemi.briefs.model_sheet import ModelSheet, inputs_that_followed
from xlsemi.briefs.resolve import write_overrides
from xlsemi.briefs.source import Source
from xlsemi.briefs.state import rows_of_state
from xlsemi.briefs.unread import echo_name
from xlsemi.core.brief import UNIT_TYPE, Brief
from xlsemi.core.errors import InputError
from xlsemi.core.result import Result, Row
from xlsemi.excel.actions.recorder import recorder_of
from xlsemi.excel.buttons import BUTTONS
from xlsemi.models.rig.quantities import THESIS

_OWN_BEGINNINGS = tuple({f"{button.sheet}_" for button in BUTTONS.values()})
_OWN_ENDINGS = ("_status", "_constraints", "_checks", "_stamp")
_WORKBOOKS = (".xlsm", ".xlsx")


def check_output(source: Source, path: Path) -> None:
    suffix = path.suffix.lower()
    if suffix not in (*_WORKBOOKS, ".csv", ".json"):
        raise InputError(f"The output {path.name} must end in .xlsm, .xlsx, .csv or .json.")
    check_writable(path)
    if source.path is None:
        return
    if not source.sheet and path.exists() and path.samefile(source.path):
        raise InputError(f"The output would replace your list {path.name}; choose another name.")
    if suffix == ".xlsm" or is_copy(source, path):
        source.brief  # noqa: B018  # refuses several cases: the template holds one


def is_copy(source: Source, path: Path) -> bool:
    return source.sheet is not None and source.path is not None and source.path.suffix.lower() == path.suffix.lower()


def save(source: Source, result: Result, path: Path, record: Callable[[ModelSheet], None], table: str = "") -> Result:
    """`record` stages the result in a workbook of ours.

    A result that has `table` is mainly that table: a CSV file gets it, and so does a new .xlsx.
    """
    suffix, notes = path.suffix.lower(), []
    if suffix == ".json":
        notes = write_keeping_the_old(path, json.dumps(result.to_dict(), indent=1, allow_nan=False).encode())
    elif suffix == ".csv":
        rows = result.rows[table] if table in result.rows else _value_rows(source, result)
        header = list(dict.fromkeys(key for row in rows for key in row))
        notes = write_delimited(path, header, ([row.get(key) for key in header] for row in rows))
    elif suffix == ".xlsx" and table in result.rows and not is_copy(source, path):
        from xlsemi.excel.sheets.tables import tables_workbook

        notes = write_keeping_the_old(path, tables_workbook(next(iter(source.cases.values())), result))
    else:
        notes = _save_workbook(source, path, record, table)
    return replace(result, warnings=(*result.warnings, *notes))


def _value_rows(source: Source, result: Result) -> list[Row]:
    brief = source.brief
    rows = [{"name": "status", "value": result.status, "unit": ""}]
    return rows + [{"name": name, "value": x, "unit": brief.unit(name)} for name, x in result.values.items()]


def _save_workbook(source: Source, path: Path, record: Callable[[ModelSheet], None], table: str) -> list[str]:
    from xlsemi.excel.build import working_copy

    brief, notes = source.brief, []
    if source.sheet and is_copy(source, path):
        sheet = source.sheet
        write_overrides(sheet, source.overrides)
    else:
        unit_type = brief.values.get(UNIT_TYPE, THESIS)
        opens_on = "Design" if brief.model.checking and unit_type == THESIS else ""
        sheet = ModelSheet(working_copy(path, unit_type, opens_on), brief.model)
        # An empty cell goes on following the other inputs, as braces follow steel_from.
        empty = {q.name for q in brief.model.inputs if q.is_blank_on_new_sheet and q.name not in brief.origins}
        sheet.write({name: value for name, value in brief.values.items() if name not in empty})
        if brief.model.checking:
            record_form(sheet.book, brief.values[UNIT_TYPE], brief.chosen & brief.model.defaults.keys())
        if source.path and source.path.suffix.lower() in _WORKBOOKS:
            notes.append(f"{path.name} is a new workbook with the inputs of {source.path.name}, not a copy of it.")
    book = sheet.book
    assert isinstance(book, SavedBook)
    if not (brief.model.checking and keeps_a_form(book)):
        notes += _defaults_that_will_not_hold(brief)
    record(sheet)
    for name in filter(book.is_intact, (f"{brief.model.name}_message", f"{table}_message")):
        book.reveal(book.area(name).sheet)
    return notes + finish(book, [sheet], path, source.path)


def _defaults_that_will_not_hold(brief: Brief) -> list[str]:
    """Say which inputs are set to their usual default against another that follows, which a cell cannot show."""
    model = brief.model
    implied = model.implied(brief.values) if model.implied else {}
    return [
        f"On a sheet, {name} at its default of {brief.values[name]:g} counts as not set, and the next run takes "
        f"{value:g}. Type a slightly different figure to keep yours."
        for name, value in implied.items()
        if value != brief.values[name] == model.defaults[name] and not model.quantities[name].is_blank_on_new_sheet
    ]


def finish(book: SavedBook, sheets: Sequence[ModelSheet], path: Path, source: Path | None) -> list[str]:
    """Commit what is staged, renew the stored values and save. Returns notes for the user."""
    from xlsemi.excel.stored_values import refresh

    notes = []
    book.commit()
    book.changed += [area for sheet in sheets for area in _own_formulas(sheet)]
    dropped = refresh(book)
    if followed := next(filter(None, map(inputs_that_followed, sheets)), ""):
        raise InputError(f"{followed} Nothing was written.")
    if dropped:
        cells = ", ".join(map(str, dropped[:3])) + (f" and {len(dropped) - 3:,} more" if dropped[3:] else "")
        notes.append(f"These formulas depend on the result, and have no value until the file is opened: {cells}.")
    notes += [*filter(None, (recorder_of(sheet).overtyped_results() for sheet in sheets)), *set_aside(path, source)]
    book.save(path)
    return notes


def _own_formulas(sheet: ModelSheet) -> list[Area]:
    """Our result cells. They are always worked out anew: another program may have left them stale."""
    book = sheet.book
    ours = [name for _, name in book.names if name.endswith(_OWN_ENDINGS) and name.startswith(_OWN_BEGINNINGS)]
    ours += [name for _, name in book.names if name.startswith(echo_name(""))]
    names = (*(quantity.name for quantity in sheet.model.outputs if sheet.output_area(quantity.name)), *ours)
    areas = (book.area(name, sheet.name) for name in names if book.is_intact(name, sheet.name))
    return [area for area in (*areas, *rows_of_state(book)) if any(book.formula_cells(area))]
