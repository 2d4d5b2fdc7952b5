"""Where a study's inputs come from: the defaults, then a workbook or a list, then what the caller sets."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from xlsemi.books.closed.package import Package
from xlsemi.books.closed.saved import SavedBook
from xlsemi.books.delimited import read_delimited
from xlsemi.briefs.cells import choose_sheet, copies_of, marker
from xlsemi.briefs.lists import InputList, read_list
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.briefs.moordyn import is_moordyn, read_moordyn
from xlsemi.briefs.own_workbooks import inputs_of, table_of
from xlsemi.briefs.resolve import brief_of
from xlsemi.briefs.sheet_tables import SheetTable
from xlsemi.core.brief import Brief
from xlsemi.core.declaring.model import Model
from xlsemi.core.errors import InputError, quoted
from xlsemi.core.reading.values import Entry, is_blank
from xlsemi.core.reading.vocabulary import vocabulary
from xlsemi.models import MODEL_NAMES

MOST_CASES = 1000
_TEXT_FILES = (".csv", ".tsv", ".txt")
_Case = TypeVar("_Case")


@dataclass(frozen=True)
class Source:
    cases: dict[str, Brief]
    """One brief, under the key "", unless a list has a column a case."""
    overrides: Sequence[Entry]
    path: Path | None = None
    sheet: ModelSheet | None = None
    """Our sheet, if the workbook has it."""

    @property
    def brief(self) -> Brief:
        if len(self.cases) > 1:
            titles = ", ".join(quoted(title, 20) for title in list(self.cases)[:6])
            raise InputError(f"The list holds several cases; pick one with --case: {titles}.")
        return next(iter(self.cases.values()))


def open_source(
    model: Model,
    path: Path | None,
    overrides: Sequence[Entry],
    sheet: str | None = None,
    case: str | None = None,
) -> Source:
    overrides = with_files_read(model, overrides)
    if sheet is not None and (path is None or path.suffix.lower() in (*_TEXT_FILES, ".dat")):
        raise InputError(f"There is no workbook to take the sheet {quoted(sheet)} from.")
    if path and path.suffix.lower() in (".json", ".ods"):
        raise InputError(f"{path.name} cannot be read; inputs come from an .xlsx, .xlsm or .csv file.")
    if path is None:
        listed = InputList({"": []})
    elif is_moordyn(path):
        if "lines" not in model.defaults:
            raise InputError(f"{path.name} is read as a MoorDyn file, but the model {model.name} has no lines.")
        listed = InputList({"": read_moordyn(path)})
    elif path.suffix.lower() in _TEXT_FILES:
        listed = read_list(model, read_delimited(path))
    else:
        book = SavedBook.open(path)
        if any(book.has(marker(name)) for name in MODEL_NAMES) if sheet is None else choose_sheet(book, sheet):
            ours = ModelSheet(book, model)
            overrides = ours.take_settings(overrides)
            (brief,) = briefs_in(book, [(ours, overrides)])
            copies = [] if sheet else copies_of(book, model.name)
            notes = [f"The sheet {name} is a design of its own, and was not read; see --sheet." for name in copies]
            return Source(_picked({"": brief.with_entries((), notes)}, case), overrides, path, ours)
        listed = inputs_of(book, model, sheet)
    if path and not any(listed.cases.values()):
        raise InputError(f"{path.name} holds no input of {model.name}. List names with values beside them.")
    if len(listed.cases) > MOST_CASES:
        raise InputError(f"The list has {len(listed.cases):,} cases; the limit is {MOST_CASES:,}.")
    cases = _picked(listed.cases, case)
    return Source({k: Brief.layered(model, v, overrides, listed.notes) for k, v in cases.items()}, overrides, path)


def with_files_read(model: Model, overrides: Sequence[Entry]) -> list[Entry]:
    """Return the overrides, with each @FILE read. A MoorDyn file gives the segments and the depth with the lines."""
    words, entries = vocabulary(model), []
    named = [quantity.name if (quantity := words.find_input(entry.name)) else "" for entry in overrides]
    for name, entry in zip(named, overrides, strict=True):
        is_a_file = isinstance(entry.raw, str) and entry.raw.startswith("@")
        if name == "lines" and is_a_file and is_moordyn(path := Path(entry.raw[1:])):
            entries += [each for each in read_moordyn(path) if each.name == name or each.name not in named]
        else:
            entries.append(_with_file_read(model, entry))
    return entries


def _with_file_read(model: Model, entry: Entry) -> Entry:
    """A table may be given as @FILE: a CSV file, a workbook, or a workbook and a sheet as FILE!SHEET."""
    quantity = vocabulary(model).find_input(entry.name)
    if not (quantity and quantity.kind == "table" and str(entry.raw).startswith("@")):
        return entry
    workbook = re.fullmatch(r"@(.+\.xls[xm]?)(?:!(.+))?", entry.raw, re.I)
    if workbook:
        grid = table_of(SavedBook.open(Path(workbook[1])), quantity, workbook[2])
    else:
        grid = read_delimited(Path(entry.raw[1:]))
    if all(is_blank(cell) for row in grid.rows for cell in row):
        raise InputError(f"{Path(entry.raw[1:]).name} is empty. For a table with no rows, set {quantity.name}=none.")
    return replace(entry, raw=grid.rows, cell=grid.where, dot_may_group=grid.decimal_commas, notes=grid.notes)


def briefs_in(book: SavedBook, changes: Sequence[tuple[ModelSheet, Sequence[Entry]]]) -> list[Brief]:
    """Return the briefs of some sheets of a closed workbook, each with its overrides. Formulas follow them all."""
    for sheet, _ in changes:
        _follow_formulas(sheet, book, changes)
    return [brief_of(sheet, overrides) for sheet, overrides in changes]


def _follow_formulas(sheet: ModelSheet, book: SavedBook, changes: Sequence[tuple[ModelSheet, Sequence[Entry]]]) -> None:
    """Give a sheet's formula inputs the values that they would have with overrides typed into some sheets."""
    sheets = sheet.with_its_rig()
    areas = [area for x in sheets for area in (*x.cells.areas.values(), *(t.area for t in x.tables.values()))]
    if not any(overrides for _, overrides in changes) or not any(any(book.formula_cells(area)) for area in areas):
        return
    scratch = SavedBook(Package(book.package.original, book.title))
    for changed, overrides in changes:
        typed = Brief.default(changed.model).with_entries(overrides)
        for name in typed.origins.keys() & changed.cells.areas.keys():
            cell, value = changed.cells.areas[name], changed.as_typed(name, typed.values[name])
            scratch.sheet(cell.sheet).set_content(cell.row, cell.column, value)
            scratch.changed.append(cell)
    from xlsemi.books.formulas.refresh import work_out  # only now, since it loads openpyxl

    work_out(scratch, {})
    for each in sheets:
        cells = each.cells.areas.items()
        each.cells.contents.update({name: scratch.value(x) for name, x in cells if any(scratch.formula_cells(x))})
        each.tables = {name: SheetTable.read(scratch, x.quantity, x.area) for name, x in each.tables.items()}


def _picked(cases: dict[str, _Case], wanted: str | None) -> dict[str, _Case]:
    if wanted is None:
        return cases
    for title, case in cases.items():
        if title.casefold() == wanted.strip().casefold():
            return {title: case}
    titles = ", ".join(quoted(title, 20) for title in list(cases)[:6] if title) or "it has none"
    raise InputError(f"There is no case {quoted(wanted)} in the list: {titles}.")
