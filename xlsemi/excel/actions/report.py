"""Make report, on the Report sheet."""

from collections.abc import Sequence

from xlsemi.core.brief import Brief
from xlsemi.core.errors import InputError
from xlsemi.core.values import Entry, is_blank
from xlsemi.core.vocabulary import vocabulary
from xlsemi.excel.actions.drawing import record_drawing
from xlsemi.excel.actions.stamp import CURRENT, OUT_OF_DATE, stamp
from xlsemi.excel.actions.transfer import ORIGIN, ORIGIN_STAMP
from xlsemi.excel.book import Book
from xlsemi.excel.cells import Formula
from xlsemi.excel.inputs import ModelSheet, marker
from xlsemi.excel.report import Report, make_report, report_rows
from xlsemi.models import load_model

LINES, DRAWING, STAMPS = "report_lines", "report_drawing", "report_stamps"
LINE_WIDTH = 135
_ORIGINS = {"gallala": "From Sizing", "amundsen": "From Estimate"}
REPORTED = ("amundsen", "gallala", "hull", "stability", "motions", "airgap", "riser")


def sheets_to_report(book: Book) -> list[ModelSheet]:
    """The hull and its stability always. Of Estimate and Sizing, the hull's origin. Others once they have been run."""
    origin = str(book.value(book.area(ORIGIN))) if book.is_intact(ORIGIN) else ""

    def is_wanted(name: str) -> bool:
        if name in _ORIGINS and origin.startswith("From "):
            return origin.startswith(_ORIGINS[name])
        if name in ("gallala", "hull", "stability"):
            return True
        return book.is_intact(f"{name}_stamp") and not is_blank(book.value(book.area(f"{name}_stamp")))

    names = [name for name in REPORTED if book.is_intact(marker(name)) and is_wanted(name)]
    if not names:
        raise InputError(f"{book.title} has no sheet of xlsemi to report on.")
    return [ModelSheet(book, load_model(name)) for name in names]


def known_to(model_name: str, overrides: Sequence[Entry]) -> list[Entry]:
    return [entry for entry in overrides if vocabulary(load_model(model_name)).find_input(entry.name)]


def report_on(book: Book, briefs: Sequence[Brief]) -> Report:
    notes = []
    if book.is_intact(ORIGIN_STAMP):
        state = book.value(book.area(ORIGIN_STAMP))
        if state in (CURRENT, OUT_OF_DATE):
            notes.append(f"The hull: {book.value(book.area(ORIGIN))}")
        if state == OUT_OF_DATE:
            notes.append("That sheet or the hull has been changed since, so they may no longer agree.")
        elif state != CURRENT:
            notes.append("The hull and its checks are as typed on the Hull sheet. They were not sent from Sizing.")
    return make_report(book.title, briefs, notes)


def record_report(book: Book, sheets: Sequence[ModelSheet], report: Report) -> None:
    book.fill(book.area(LINES), list(report_rows(report, LINE_WIDTH)), "the report")
    if report.drawing:
        record_drawing(book, DRAWING, report.drawing)
    book.put(book.area("report_message"), report.heading)
    # A stamp for each model, since one formula cannot hold all their inputs.
    cells = book.area(STAMPS)
    own = [sheet.stamp() for sheet in sheets]
    book.write(cells, [[each] for each in [*own, *[Formula(f'"{CURRENT}"')] * (cells.height - len(own))]])
    book.put(book.area("report_stamp"), stamp({cells.at(down): CURRENT for down in range(cells.height)}))


def press_report(book: Book) -> None:
    sheets = sheets_to_report(book)
    record_report(book, sheets, report_on(book, [sheet.brief() for sheet in sheets]))
    book.commit()
