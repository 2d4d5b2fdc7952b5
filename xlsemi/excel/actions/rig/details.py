"""The sheets that show a check in detail follow each verdict on the rig."""

from collections.abc import Callable
from functools import partial

from xlsemi.books.book import Book
from xlsemi.briefs.linked import sheets_of_the_hull
from xlsemi.briefs.named_cells import ModelSheet
from xlsemi.core.errors import InputError
from xlsemi.core.result import Result
from xlsemi.excel.actions.recorder import recorder_of
from xlsemi.excel.shipped import OPENING, has_been_run
from xlsemi.models.rig.checks import CHECKS
from xlsemi.studies.evaluate import evaluate


def refresh_details(book: Book, verdict: Result) -> None:
    """None starts a panel run. A sheet that cannot follow keeps its figures, which its stamp marks as out of date."""
    made = {row["check"] for row in verdict.rows["checks"] if row["limit"] is not None}
    made |= {"motions"} if verdict["heave_mpm"] is not None else set()
    tabs = {check.tab for check in CHECKS if check.name in made}
    for sheet in sheets_of_the_hull(book):
        assert sheet.model.sheet is not None
        button = sheet.model.sheet.buttons[0].caption
        is_shown = sheet.model.sheet.tab in tabs and _attempt(book, partial(_follow, sheet))
        if not is_shown and not has_been_run(book, sheet.model.name):
            _attempt(book, partial(_say, sheet, f"{OPENING}these figures are an example. Press {button} for yours."))


def _follow(sheet: ModelSheet) -> None:
    brief = sheet.brief()
    recorder_of(sheet).results(brief, evaluate(brief, may_run_long=False))


def _say(sheet: ModelSheet, message: str) -> None:
    sheet.book.put(sheet.book.area(f"{sheet.model.name}_message"), message)


def _attempt(book: Book, stage: Callable[[], None]) -> bool:
    """A fault of one sheet, such as its protection, must not cost the verdict."""
    try:
        stage()
        book.commit()
    except InputError:
        book.discard()
        return False
    return True
