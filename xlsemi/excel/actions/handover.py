"""Export for other programs, on the Report sheet."""

from xlsemi.books.book import Book
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.briefs.resolve import brief_of
from xlsemi.core.errors import InputError
from xlsemi.excel.actions import exports
from xlsemi.models import RIG_MODEL, load_model
from xlsemi.report.rig.export import FORMATS, export


def press_export(book: Book) -> None:
    """Write the rig in each format that it suits, and say why any other was left out."""
    brief = brief_of(ModelSheet(book, load_model(RIG_MODEL)))
    endings = [ending for each in FORMATS.values() for ending in each.endings] + [f"-{name}.txt" for name in FORMATS]
    free = exports.free_paths(book, "export", endings)[0]
    written, refusals = [], {}
    for name, each in FORMATS.items():
        try:
            written += export(brief, name, free.with_suffix(each.endings[0]), progress=book.show_progress)[0]
        except InputError as error:
            refusals[name] = str(error)
    reasons = " ".join(dict.fromkeys(refusals.values()))
    if not written:
        raise InputError(reasons)
    left_out = f" Not written, {' and '.join(refusals)}: {reasons}" if refusals else ""
    book.put(book.area("report_message"), f"{exports.written(book, written)} Read each .txt note first.{left_out}")
    book.commit()
