"""A study from its source to its output file. The command line and the Python interface share these."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from xlsemi.core.errors import InputError
from xlsemi.core.result import Result
from xlsemi.core.scope import Progress, no_progress
from xlsemi.core.values import Entry
from xlsemi.core.vocabulary import vocabulary
from xlsemi.excel import saving
from xlsemi.excel.actions import export, models, sensitivity, sizing
from xlsemi.excel.actions import report as reporting
from xlsemi.excel.actions.margins import record_margins, spreads_on_sheet
from xlsemi.excel.actions.verify import record_verification
from xlsemi.excel.buttons import BUTTONS
from xlsemi.excel.files.output import atomic_output, check_writable
from xlsemi.excel.files.saved import SavedBook
from xlsemi.excel.inputs import ModelSheet
from xlsemi.excel.report import Report, report_html
from xlsemi.excel.source import Source, open_source
from xlsemi.models import load_model
from xlsemi.studies.cases import for_each_case
from xlsemi.studies.evaluate import evaluate
from xlsemi.studies.plan import plan_sweep
from xlsemi.studies.sweep import sweep


@dataclass(frozen=True)
class Run:
    model: str
    workbook: Path | None
    overrides: Sequence[Entry]
    output: Path | None = None
    sheet: str | None = None
    case: str | None = None

    @cached_property
    def source(self) -> Source:
        source = open_source(load_model(self.model), self.workbook, self.overrides, self.sheet, self.case)
        if self.output:
            saving.check_output(source, self.output)
        return source

    def _saved(self, result: Result, record: Callable[[ModelSheet], None], table: str = "cases") -> Result:
        return saving.save(self.source, result, self.output, record, table) if self.output else result

    def evaluate(self, progress: Progress = no_progress, mesh_file: Path | None = None) -> Result:
        cases = self.source.cases
        if mesh_file:
            export.check_mesh_file(mesh_file)
            export.write_mesh(self.source.brief, mesh_file)
        result = for_each_case(cases, lambda brief: evaluate(brief, None if len(cases) == 1 else (), progress))

        def record(sheet: ModelSheet) -> None:
            if sheet.model.name != "gallala":  # whose results are formulas
                models.record(sheet, self.source.brief, result)

        # A CSV file gets the model's main table. A new .xlsx is the template, unless there are several cases.
        is_csv = self.output is not None and self.output.suffix.lower() == ".csv"
        main = next(iter(load_model(self.model).tables), "") if is_csv and len(cases) == 1 else "cases"
        return self._saved(result, record, main)

    def optimize(self, **settings: Any) -> Result:
        """A setting that is None comes from the workbook's sheet, or else is the default."""
        on_sheet = sizing.solver_settings(self.source.sheet) if self.source.sheet else {}
        from xlsemi.studies.optimize import optimize  # only now, so that a bad file is refused at once

        settings = on_sheet | {name: value for name, value in settings.items() if value is not None}
        result = for_each_case(self.source.cases, lambda brief: optimize(brief, **settings))
        return self._saved(result, lambda sheet: sizing.record_optimum(sheet, self.source.brief, result))

    def sweep(self, vary: Sequence[Entry], together: Sequence[Entry], hold: bool, progress: Progress) -> Result:
        brief, output = self.source.brief, self.output
        plan = plan_sweep(brief.model, vary, together)
        if output and (output.suffix.lower() == ".xlsm" or saving.is_copy(self.source, output)):
            sensitivity.check_fits(plan)
        result = sweep(brief, plan, hold, progress=progress)
        return self._saved(result, lambda sheet: sensitivity.record_sweep(sheet, brief, plan, hold, result), "sweep")

    def verify(self, resize: bool, mesh: str, progress: Progress = no_progress) -> Result:
        from xlsemi.studies.verify import verify

        brief = self.source.brief
        result = verify(brief, resize, mesh, progress)
        return self._saved(result, lambda sheet: record_verification(sheet, brief, result), "verify")

    def margins(self, spreads: Sequence[Entry], worst: Sequence[Entry]) -> Result:
        from xlsemi.studies.uncertainty import margins

        as_on_sheet = not spreads and not worst
        if self.source.sheet and as_on_sheet:
            spreads, worst = spreads_on_sheet(self.source.sheet.book)
        result = margins(self.source.brief, spreads, worst)
        return self._saved(
            result, lambda sheet: record_margins(sheet, result, as_on_sheet and sheet is self.source.sheet), "margins"
        )


def new(path: Path, force: bool = False) -> None:
    from xlsemi.excel.build import working_copy

    if path.exists() and not force:
        raise InputError(f"{path} exists already. Choose another name, or use --force to replace it.")
    working_copy(path).save(path)


def press(key: str, workbook: Path, output: Path | None) -> tuple[str, list[str]]:
    """A button's action on a closed workbook. Returns its message, and notes on the writing."""
    book, button = SavedBook.open(workbook), BUTTONS[key]
    _check_same_kind(workbook, output)
    button.act(book)
    message = str(book.value(book.area(button.message)))
    return message, saving.finish(book, [], output, workbook) if output else []


def _check_same_kind(workbook: Path, output: Path | None) -> None:
    if output:
        if output.suffix.lower() != workbook.suffix.lower():
            raise InputError(f"The output {output.name} must end in {workbook.suffix}, as the workbook does.")
        check_writable(output)


def report(workbook: Path | None, overrides: Sequence[Entry], output: Path | None) -> tuple[Report, list[str]]:
    """An input that is set applies to each reported model that has it."""
    from xlsemi.excel.build import MACRO_FREE, build, working_copy

    is_page = output is not None and output.suffix.lower() in (".html", ".htm")
    if output and not is_page and output.suffix.lower() not in (".xlsx", ".xlsm"):
        raise InputError(f"The output {output.name} must end in .html, .xlsx or .xlsm.")
    if workbook and not is_page:
        _check_same_kind(workbook, output)
    book = (
        SavedBook.open(workbook) if workbook else working_copy(output) if output and not is_page else build(MACRO_FREE)
    )
    sheets = reporting.sheets_to_report(book)
    for entry in overrides:
        if not any(reporting.known_to(sheet.model.name, [entry]) for sheet in sheets):
            vocabulary(sheets[0].model).input(entry.name, entry.where)
    briefs = [sheet.brief(reporting.known_to(sheet.model.name, overrides)) for sheet in sheets]
    made = reporting.report_on(book, briefs)
    if output and is_page:
        with atomic_output(output) as file:
            file.write(report_html(made).encode())
    elif output:
        for sheet, brief in zip(sheets, briefs, strict=True):
            names = (
                vocabulary(sheet.model).input(x.name).name for x in reporting.known_to(sheet.model.name, overrides)
            )
            sheet.write({name: brief.values[name] for name in names})
        reporting.record_report(book, sheets, made)
        return made, saving.finish(book, sheets, output, workbook)
    return made, []
