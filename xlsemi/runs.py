"""A study from its source to its output file. The command line and the Python interface share these."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from xlsemi.core.errors import InputError
from xlsemi.core.result import Result
from xlsemi.core.values import Entry
from xlsemi.excel import saving
from xlsemi.excel.actions import sensitivity, sizing
from xlsemi.excel.actions.margins import record_margins
from xlsemi.excel.inputs import ModelSheet
from xlsemi.excel.source import Source, open_source
from xlsemi.models import load_model
from xlsemi.studies.cases import for_each_case
from xlsemi.studies.evaluate import evaluate
from xlsemi.studies.plan import plan_sweep
from xlsemi.studies.sweep import Progress, sweep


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

    def evaluate(self) -> Result:
        return self._saved(for_each_case(self.source.cases, evaluate), lambda sheet: None)

    def optimize(self, **settings: Any) -> Result:
        """A setting that is None comes from the workbook's sheet, or else is the default."""
        on_sheet = sizing.solver_settings(self.source.sheet) if self.source.sheet else {}
        from xlsemi.studies.optimize import optimize  # only now, so that a bad file is refused at once

        settings = on_sheet | {name: value for name, value in settings.items() if value is not None}
        result = for_each_case(self.source.cases, lambda brief: optimize(brief, **settings))
        return self._saved(result, lambda sheet: sizing.record_optimum(sheet, self.source.brief, result))

    def sweep(
        self, vary: Sequence[Entry], together: Sequence[Entry], hold: bool, progress: Progress
    ) -> Result:
        brief, output = self.source.brief, self.output
        plan = plan_sweep(brief.model, vary, together)
        if output and (output.suffix.lower() == ".xlsm" or saving.is_copy(self.source, output)):
            sensitivity.check_fits(plan)
        result = sweep(brief, plan, hold, progress=progress)
        return self._saved(
            result, lambda sheet: sensitivity.record_sweep(sheet, brief, plan, hold, result), "sweep"
        )

    def margins(self, spreads: Sequence[Entry], worst: Sequence[Entry]) -> Result:
        from xlsemi.studies.uncertainty import margins

        result = margins(self.source.brief, spreads, worst)
        return self._saved(result, lambda sheet: record_margins(sheet, result), "margins")


def new(path: Path, force: bool = False) -> None:
    from xlsemi.excel.build import working_copy

    if path.exists() and not force:
        raise InputError(f"{path} exists already. Choose another name, or use --force to replace it.")
    working_copy(path).save(path)
