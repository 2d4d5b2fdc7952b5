"""Design, Check and Undo, on the Design sheet."""

from collections.abc import Mapping
from typing import Any

from xlsemi.books.book import Book
from xlsemi.briefs.forms import follow_the_unit
from xlsemi.briefs.model_sheet import CONDITION, ModelSheet
from xlsemi.briefs.resolve import brief_of, watched_by
from xlsemi.briefs.state import RunState
from xlsemi.briefs.unused import watched_unused
from xlsemi.core.brief import Brief
from xlsemi.core.reading.values import Entry
from xlsemi.core.result import Result
from xlsemi.excel.actions import history, margins, prices, transfer
from xlsemi.excel.actions.compute import compute
from xlsemi.excel.actions.recorder import Recorder
from xlsemi.excel.actions.rig import verdict
from xlsemi.excel.actions.rig.details import fill_details
from xlsemi.models import HULL_MODEL, load_model
from xlsemi.models.rig import MODEL
from xlsemi.models.rig.quantities import STORM
from xlsemi.models.rig.unused import unused_variables

MESSAGE, STAMP = "rig_message", "rig_stamp"
_UNCHANGED = "the default rig"


class RigRecorder(Recorder):
    def evaluation(self, brief: Brief, result: Result) -> None:
        is_unchanged = not self.book.has_staged and self._state.is_current and self._state.about == self._basis
        follow_the_unit(self.sheet, brief)
        self._take_over_the_hull(brief, {})
        self.results(brief, result, keeps_drivers=is_unchanged)
        self._finish("Check", brief, result)

    def optimum(self, brief: Brief, result: Result) -> None:
        """Stage a design. If no hull passes, the one on the Hull sheet stays, and so does its verdict."""
        book = self.book
        follow_the_unit(self.sheet, brief)
        if result.status != "optimal":
            book.put(book.area(MESSAGE), " ".join(dict.fromkeys([result.message, *result.warnings])))
            history.log_run(book, "Design", brief, result, _UNCHANGED)
            book.commit()
            return
        self._adopt(brief, result.inputs, {x: result[x] for x in (*MODEL.variables, *brief.further_variables)})
        self.results(brief, result)
        note = f"From Design: {result['steel_weight']:,.0f} t of steel."
        transfer.record_origin(book, MODEL.name, note, watched_by(self.sheet))
        if prices.can_show(book, MODEL):
            prices.record_prices(self.sheet, brief, result)
        margins.follow(book, MODEL)
        self._finish("Design", brief, result)

    def _adopt(self, brief: Brief, inputs: Mapping[str, Any], design: Mapping[str, Any]) -> None:
        """Stage a design's variables, and those tables of its `inputs` that have moved with them."""
        moved = {name: x for name, x in inputs.items() if name in self.sheet.tables and x != brief.values[name]}
        self.sheet.write(moved)
        idle = unused_variables(brief.values)
        variables = (*MODEL.variables, *brief.further_variables)
        self._take_over_the_hull(brief, {x: design[x] for x in variables if x in design and x not in idle})

    def _finish(self, action: str, brief: Brief, result: Result) -> None:
        history.log_run(self.book, action, brief, result, _UNCHANGED)
        self.book.commit()
        fill_details(self.book, result)

    def _take_over_the_hull(self, brief: Brief, dimensions: dict[str, Any]) -> None:
        """Make the detail sheets show this rig, with the deck box that it was judged with."""
        hull, changes = ModelSheet(self.book, load_model(HULL_MODEL)), dict(dimensions)
        if self.sheet.held("deck_box_height") is None:
            changes["deck_box_height"] = brief.values["deck_box_height"]
        if not hull.condition:
            changes[CONDITION.name] = STORM
        if dimensions:
            history.change([self.sheet, hull], changes, transfer.UNDO_STORE)
            return
        for name, value in changes.items():
            (hull if name == CONDITION.name else self.sheet).write({name: value})

    def results(self, brief: Brief, result: Result, keeps_drivers: bool = False) -> None:
        verdict.record(self.book, self.sheet.format, result, keeps_drivers)
        notes = f"\nNotes: {' '.join(result.warnings)}" if result.warnings else ""
        self.book.put(self.book.area(MESSAGE), result.message + notes)
        watched = watched_by(self.sheet)
        if self._state.is_kept:
            watched |= watched_unused(self.sheet)
        self._state.record(watched, about=self._basis)

    @property
    def _state(self) -> RunState:
        return RunState(self.book, MODEL.name)

    @property
    def _basis(self) -> str:
        """The copy of a sheet that the verdict is by, if any. The Design sheet shows it beside the verdict."""
        copy = self.book.copy_in_use
        return copy if self._state.is_kept and copy in (home.sheet for home in self.sheet.homes.values()) else ""

    def margins(self, result: Result, as_on_sheet: bool) -> None:
        margins.record_margins(self.sheet, result, as_on_sheet)

    def spreads(self) -> tuple[list[Entry], list[Entry]]:
        return margins.spreads_on_sheet(self.book) if margins.can_show(self.book, MODEL) else ([], [])

    def adopt_hull(self, design: dict[str, Any], origin: str) -> str:
        from xlsemi.studies.design import prepared

        brief = brief_of(self.sheet)
        self._adopt(brief, prepared(brief).with_values(design).values, design)
        transfer.record_origin(self.book, MODEL.name, f"{origin} Press Check for its verdict.", watched_by(self.sheet))
        return self.sheet.homes[HULL_MODEL].sheet


RECORDER = RigRecorder


def press_check(book: Book) -> None:
    compute(ModelSheet(book, MODEL))


def press_design(book: Book) -> None:
    from xlsemi.studies.design import design

    sheet = ModelSheet(book, MODEL)
    brief = brief_of(sheet)
    RigRecorder(sheet).optimum(brief, design(brief, progress=book.show_progress))


def press_undo(book: Book) -> None:
    transfer.undo(book)
    book.put(book.area(MESSAGE), "The previous hull is back on the Hull sheet. Press Check for its verdict.")
    book.commit()
