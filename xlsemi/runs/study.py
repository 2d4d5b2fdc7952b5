"""A study from its source to its output file. The command line and the Python interface share these."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from xlsemi.briefs.linked import checking_inputs
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.briefs.source import Source, open_source
from xlsemi.core.brief import UNIT_TYPE
from xlsemi.core.errors import Unstable
from xlsemi.core.reading.names import name_key
from xlsemi.core.reading.values import Entry
from xlsemi.core.result import Result
from xlsemi.core.scope import Progress, no_progress
from xlsemi.excel.actions import sensitivity, tradeoff
from xlsemi.excel.actions.recorder import recorder_of
from xlsemi.models import DEFAULT_MODEL, load_model
from xlsemi.models.rig.quantities import THESIS
from xlsemi.report.mesh_file import check_mesh_file, write_mesh
from xlsemi.runs import saving
from xlsemi.studies.cases import for_each_case
from xlsemi.studies.evaluate import evaluate
from xlsemi.studies.fronts.tradeoff import trade_off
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
        if self.output:
            result = saving.save(self.source, result, self.output, record, table)
        if kind := self._kind_that_is_passed_over():
            words = f"These figures are of the Sizing sheet, and not of the {kind} unit. For that, add --model rig."
            result = replace(result, message=f"{result.message} {words}", warnings=(words, *result.warnings))
        return result

    def _kind_that_is_passed_over(self) -> str:
        """Return the kind of unit of the workbook, if the run is of the Sizing model, which knows of no kinds."""
        sheet = self.source.sheet
        if self.model != DEFAULT_MODEL or sheet is None or not sheet.book.is_intact(UNIT_TYPE):
            return ""
        kind = str(sheet.book.value(sheet.book.area(UNIT_TYPE)) or THESIS)
        return "" if name_key(kind) == THESIS else kind

    def evaluate(self, progress: Progress = no_progress, mesh_file: Path | None = None) -> Result:
        cases = self.source.cases
        if mesh_file:
            check_mesh_file(mesh_file)
            write_mesh(self.source.brief, mesh_file)
        try:
            result = for_each_case(cases, lambda brief: evaluate(brief, None if len(cases) == 1 else (), progress))
        except Unstable as error:
            if not mesh_file or self.output:
                raise
            model, message = self.source.brief.model, f"Only the mesh was made. {error}"
            return Result(model.name, model.method, "ok", message, {}, self.source.brief.values, {}, (message,))

        # A CSV file gets the model's main table. A new .xlsx is the template, unless there are several cases.
        is_csv = self.output is not None and self.output.suffix.lower() == ".csv"
        main = next(iter(load_model(self.model).tables), "") if is_csv and len(cases) == 1 else "cases"
        return self._saved(result, lambda sheet: recorder_of(sheet).evaluation(self.source.brief, result), main)

    def optimize(self, progress: Progress = no_progress, **settings: Any) -> Result:
        """A setting that is None comes from the workbook's sheet, or else is the default."""
        on_sheet = recorder_of(self.source.sheet).solver_settings() if self.source.sheet else {}
        from xlsemi.studies.optimize import optimize  # only now, so that a bad file is refused at once

        settings = on_sheet | {name: value for name, value in settings.items() if value is not None}
        result = for_each_case(self.source.cases, lambda brief: optimize(brief, progress=progress, **settings))
        return self._saved(result, lambda sheet: recorder_of(sheet).optimum(self.source.brief, result))

    def sweep(self, vary: Sequence[Entry], together: Sequence[Entry], hold: bool, progress: Progress) -> Result:
        brief, output = self.source.brief, self.output
        plan = plan_sweep(brief.model, vary, together)
        if output and (output.suffix.lower() == ".xlsm" or saving.is_copy(self.source, output)):
            sensitivity.check_fits(plan)
        result = sweep(brief, plan, hold, progress=progress)
        return self._saved(result, lambda sheet: sensitivity.record_sweep(sheet, brief, plan, hold, result), "sweep")

    def pareto(
        self,
        objectives: Sequence[tuple[Entry, str]],
        free: Sequence[Entry],
        settings: Sequence[Entry],
        progress: Progress = no_progress,
    ) -> Result:
        study = trade_off(self.source.brief, objectives, free, settings)
        from xlsemi.studies.pareto import pareto  # only now, so that bad input is refused at once

        result = pareto(study, progress)
        return self._saved(
            result, lambda sheet: tradeoff.record_front(sheet, study, result, writes_set_up=True), "front"
        )

    def verify(self, resize: bool, mesh: str, progress: Progress = no_progress) -> Result:
        from xlsemi.studies.verify import verify

        brief = self.source.brief
        result = verify(brief, resize, mesh, progress, checking_inputs(self.source.sheet))
        return self._saved(result, lambda sheet: recorder_of(sheet).verification(brief, result), "verify")

    def margins(self, spreads: Sequence[Entry], worst: Sequence[Entry]) -> Result:
        from xlsemi.studies.uncertainty import margins

        as_on_sheet = not spreads and not worst
        if self.source.sheet and as_on_sheet:
            spreads, worst = recorder_of(self.source.sheet).spreads()
        result = margins(self.source.brief, spreads, worst)
        return self._saved(
            result,
            lambda sheet: recorder_of(sheet).margins(result, as_on_sheet and sheet is self.source.sheet),
            "margins",
        )
