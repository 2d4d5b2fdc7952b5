"""The commands that hand a design over: a report on one or on two side by side, and files for other programs."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from xlsemi.books.closed.saved import SavedBook
from xlsemi.books.output import check_writable
from xlsemi.briefs.cells import marker
from xlsemi.briefs.resolve import write_overrides
from xlsemi.briefs.source import briefs_in, open_source, with_files_read
from xlsemi.core.brief import UNIT_TYPE, Brief
from xlsemi.core.errors import InputError
from xlsemi.core.reading.names import name_key
from xlsemi.core.reading.values import Entry, read_value
from xlsemi.core.reading.vocabulary import vocabulary
from xlsemi.core.result import Result
from xlsemi.core.scope import Progress, no_progress
from xlsemi.excel.actions import report as actions
from xlsemi.models import MODEL_NAMES, RIG_MODEL, load_model
from xlsemi.report import comparison
from xlsemi.report.contents import TITLE_BLOCK, Report, heading_of
from xlsemi.report.files import PAGE_ENDINGS, write_page
from xlsemi.report.rig import export as exporting
from xlsemi.runs import saving
from xlsemi.runs.study import Run
from xlsemi.runs.workbook import check_same_kind

_WORKBOOKS = (".xlsx", ".xlsm")


def _check_ending(output: Path | None, endings: Sequence[str]) -> None:
    if output:
        if output.suffix.lower() not in endings:
            raise InputError(f"The output {output.name} must end in one of {', '.join(endings)}.")
        check_writable(output)


def _title_block(overrides: Sequence[Entry]) -> tuple[dict[str, Any], list[Entry]]:
    """And the other overrides."""
    known = {name_key(q.name): q for q in TITLE_BLOCK}
    block = {q.name: read_value(q, x) for x in overrides if (q := known.get(name_key(x.name)))}
    return block, [entry for entry in overrides if name_key(entry.name) not in known]


def _our_workbook(path: Path | None) -> SavedBook | None:
    book = SavedBook.open(path) if path and path.suffix.lower() in _WORKBOOKS else None
    return book if book and any(book.has(marker(name)) for name in MODEL_NAMES) else None


def _is_unit_type(entry: Entry) -> bool:
    return name_key(entry.name) == name_key(UNIT_TYPE)


def report(
    source: Path | None, overrides: Sequence[Entry], output: Path | None, progress: Progress = no_progress
) -> tuple[Report, list[str]]:
    """An input that is set applies to each reported model that has it."""
    _check_ending(output, (*PAGE_ENDINGS, *_WORKBOOKS))
    copy = output if output and output.suffix.lower() in _WORKBOOKS else None
    (block, overrides), book = _title_block(overrides), _our_workbook(source)
    rig = load_model(RIG_MODEL)
    needs_no_workbook = not (source or copy) and actions.known_to(rig, overrides) == overrides
    if (source and not book) or needs_no_workbook:
        _check_ending(output, PAGE_ENDINGS)
        brief = open_source(rig, source, overrides).brief
        made = actions.rig_report(brief, heading_of(source.name if source else "", block), (), progress)
        return made, write_page(made, output) if output else []
    if source:
        check_same_kind(source, copy)
    if not book:
        from xlsemi.excel.build import MACRO_FREE, build, working_copy

        unit_type = Brief.default(rig).with_entries(filter(_is_unit_type, overrides)).values[UNIT_TYPE]
        book = working_copy(copy, unit_type) if copy else build(MACRO_FREE, unit_type=unit_type)
    sheets = actions.sheets_to_report(book, overrides)
    for entry in overrides:
        if not any(actions.known_to(sheet.model, [entry]) for sheet in sheets):
            vocabulary(sheets[0].model).input(entry.name, entry.where)
    own = [with_files_read(sheet.model, actions.known_to(sheet.model, overrides)) for sheet in sheets]
    briefs = briefs_in(book, list(zip(sheets, own, strict=True)))
    heading = heading_of(source.name if source else "", actions.title_block(book) | block)
    made = actions.report_on(book, briefs, heading, progress)
    if not copy:
        return made, write_page(made, output) if output else []
    for sheet, entries in zip(sheets, own, strict=True):
        write_overrides(sheet, entries)
    for name in (name for name in block if book.is_intact(f"report_{name}")):
        book.put(book.area(f"report_{name}"), block[name])
    book.commit()
    actions.record_report(book, sheets, made)
    return made, saving.finish(book, sheets, copy, source)


def export(
    run: Run, name: str, output: Path, condition: str | None, progress: Progress = no_progress
) -> tuple[list[Path], list[str]]:
    """Write the source of a run in a format. Return the files, with the note last, and the warnings."""
    for path in exporting.paths_of(name, output):
        if run.workbook and path.exists() and run.workbook.exists() and path.samefile(run.workbook):
            raise InputError(f"{path} is the source of the export; choose another name for the output.")
    return exporting.export(run.source.brief, name, output, condition, progress)


def compare(
    model: str, paths: Sequence[Path], overrides: Sequence[Entry], output: Path | None, progress: Progress = no_progress
) -> tuple[Result, Report]:
    """The overrides are of the second design."""
    _check_ending(output, PAGE_ENDINGS)
    block, overrides = _title_block(overrides)
    first, second = paths[0], paths[-1]
    if first == second and not overrides:
        raise InputError("There is nothing to compare with. Give a second file, or a change with --set.")
    briefs = [open_source(load_model(model), *each).brief for each in ((first, ()), (second, overrides))]
    titles = ["first", "second"] if first.name == second.name else [first.name, second.name]
    result = comparison.compare(briefs, titles, progress)
    made = comparison.comparison_report(result, briefs, titles, heading_of("", block))
    notes = write_page(made, output) if output else []
    return replace(result, warnings=(*result.warnings, *notes)), made
