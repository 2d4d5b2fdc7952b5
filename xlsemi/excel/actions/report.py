"""Make report and Save, on the Report sheet."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from xlsemi.books.book import Book
from xlsemi.books.stamp import CURRENT, OUT_OF_DATE, Watched
from xlsemi.briefs import old_formats
from xlsemi.briefs.cells import Cells, marker, read_cells
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.briefs.resolve import brief_of, typed_brief, watched_by
from xlsemi.briefs.state import RunState
from xlsemi.briefs.unused import watched_unused
from xlsemi.core.brief import Brief
from xlsemi.core.declaring.model import Model
from xlsemi.core.declaring.quantity import as_text
from xlsemi.core.errors import InputError
from xlsemi.core.reading.values import Entry, is_blank, read_value
from xlsemi.core.reading.vocabulary import vocabulary
from xlsemi.core.scope import Progress, no_progress
from xlsemi.excel.actions import exports, sensitivity
from xlsemi.excel.actions.drawing import record_drawing
from xlsemi.excel.actions.transfer import ORIGIN, ORIGIN_STAMP, origin_of_hull
from xlsemi.excel.buttons import PLACED
from xlsemi.models import DEFAULT_MODEL, HULL_MODEL, RIG_MODEL, in_order_of_work, load_model
from xlsemi.report.contents import TITLE_BLOCK, Report, Section, Table, heading_of, number
from xlsemi.report.files import write_page
from xlsemi.report.sheet_by_sheet import sheets_report
from xlsemi.report.text import report_rows

LINES, DRAWING = "report_lines", "report_drawing"
LINE_WIDTH = 135
_MOST_CASES, _MOST_COLUMNS = 40, 7


def _was_run(book: Book, key: str) -> bool:
    return RunState(book, key).was_run_by_user


def _is_about_the_rig(book: Book, overrides: Sequence[Entry]) -> bool:
    """Say yes, unless the user has worked on single sheets alone, or sets an input that only they have."""
    if not book.is_intact(marker(RIG_MODEL)) or len(known_to(load_model(RIG_MODEL), overrides)) < len(overrides):
        return False
    if _was_run(book, RIG_MODEL) or ModelSheet(book, load_model(HULL_MODEL)).condition:
        return True
    keys = {each.button.sheet for each in PLACED.values() if each.model}
    return not origin_of_hull(book) and not any(_was_run(book, key) for key in keys)


def sheets_to_report(book: Book, overrides: Sequence[Entry] = ()) -> list[ModelSheet]:
    """Return the rig's sheet alone, or else those of the models that the user has worked on."""
    if _is_about_the_rig(book, overrides):
        return [ModelSheet(book, load_model(RIG_MODEL))]
    origin, has_verdict = origin_of_hull(book), _was_run(book, RIG_MODEL)

    def is_wanted(model: Model) -> bool:
        when = model.sheet.reported if model.sheet else "never"
        if when == "as origin" and (origin or has_verdict):
            return origin == model.name
        return when == "always" or model.name == DEFAULT_MODEL or (when != "never" and _was_run(book, model.name))

    models = [model for model in in_order_of_work() if book.is_intact(marker(model.name)) and is_wanted(model)]
    if not models:
        raise InputError(f"{book.title} has no sheet of xlsemi to report on.")
    return [ModelSheet(book, model) for model in models]


def known_to(model: Model, overrides: Sequence[Entry]) -> list[Entry]:
    return [entry for entry in overrides if vocabulary(model).find_input(entry.name)]


def title_cells(book: Book) -> Cells:
    return read_cells(book, [f"report_{q.name}" for q in TITLE_BLOCK if book.is_intact(f"report_{q.name}")], "")


def title_block(book: Book) -> dict[str, Any]:
    entries = {entry.name.removeprefix("report_"): entry for entry in title_cells(book).entries()}
    return {q.name: read_value(q, entries[q.name]) for q in TITLE_BLOCK if q.name in entries}


def rig_report(
    brief: Brief,
    heading: str,
    studies: Sequence[Section],
    progress: Progress,
    savings: Mapping[str, float] | None = None,
) -> Report:
    from xlsemi.report.rig.whole import make_report

    return make_report(brief, heading, studies, progress, savings)


def _is_current(book: Book, key: str) -> bool:
    state = RunState(book, key)
    return state.was_run_by_user and state.is_current


def _rows(book: Book, name: str) -> list[list[Any]]:
    return [row for row in book.read(book.area(name)) if not all(map(is_blank, row))]


def _of_design(book: Book, name: str) -> list[list[Any]]:
    """Return the rows of one of Design's blocks that have a figure, if they are of this rig as it is now."""
    is_of_this_basis = RunState(book, RIG_MODEL).about == book.copy_in_use
    if not (book.is_intact(name) and _is_current(book, RIG_MODEL) and is_of_this_basis):
        return []
    return [row for row in _rows(book, name) if not is_blank(row[2])]


def _savings(book: Book) -> dict[str, float]:
    """Return what Design found that each bound saves as it gives way, by its label."""
    return {as_text(row[0]): row[3] for row in _of_design(book, f"{RIG_MODEL}_bounds") if isinstance(row[3], float)}


def _studies(book: Book) -> Iterator[Section]:
    """Yield the studies of this rig that are up to date."""
    if drivers := _of_design(book, f"{RIG_MODEL}_drivers"):
        listed = [(as_text(x[0]), number(x[2], 0), number(x[3], 0), as_text(x[4])) for x in drivers]
        yield Section("What drives the weight", blocks=[Table(("Check", "Steel (t)", "Adds (t)", "Limits"), listed)])
    if (
        _is_current(book, "sweep")
        and (RunState(book, "sweep").about or book.value(book.area(sensitivity.MODEL.name))) == RIG_MODEL
    ):
        header, *cases = _rows(book, sensitivity.TABLE)
        caption = as_text(book.value(book.area(sensitivity.CAPTION)))
        yield Section("Sensitivity", blocks=[caption, *_narrow_tables(header, cases)])


def _narrow_tables(header: Sequence[Any], cases: Sequence[Sequence[Any]]) -> Iterator[Table]:
    """Yield the sensitivity table in parts that fit across a page. Each begins with the inputs that were varied."""
    used = [place for place, title in enumerate(header) if not is_blank(title)]
    count = header.index("Status") if "Status" in header else 1
    varied, results = used[:count], used[count:]
    in_words = [place for place in results if header[place] in ("Status", "Binding set", "Limits")]
    figures = [place for place in results if place not in in_words]
    width = max(_MOST_COLUMNS - count, 2)
    caption = f"The first {_MOST_CASES} of {len(cases)} cases" if cases[_MOST_CASES:] else ""
    for part in (in_words, *(figures[start : start + width] for start in range(0, len(figures), width))):
        rows = [[number(row[place]) for place in (*varied, *part)] for row in cases[:_MOST_CASES]]
        yield Table([as_text(header[place]) for place in (*varied, *part)], rows, caption)


def report_on(book: Book, briefs: Sequence[Brief], heading: str, progress: Progress = no_progress) -> Report:
    if [brief.model.name for brief in briefs] == [RIG_MODEL]:
        is_as_typed = briefs[0].values == typed_brief(ModelSheet(book, briefs[0].model)).values
        if is_as_typed:
            return rig_report(briefs[0], heading, list(_studies(book)), progress, _savings(book))
        return rig_report(briefs[0], heading, [], progress)
    notes, is_one_hull = [], False
    if book.is_intact(ORIGIN_STAMP):
        state = book.value(book.area(ORIGIN_STAMP))
        is_one_hull = state == CURRENT
        if state in (CURRENT, OUT_OF_DATE):
            notes.append(f"The hull: {book.value(book.area(ORIGIN))}")
        if state == OUT_OF_DATE:
            notes.append("That sheet or the hull has been changed since, so they may no longer agree.")
        elif state != CURRENT:
            notes.append(
                "The hull and its checks are as typed on the Hull sheet. They were not sent from Sizing or Design."
            )
    is_mixed = not is_one_hull and any(
        brief.model.sheet and brief.model.sheet.reported == "as origin" for brief in briefs
    )
    return sheets_report(briefs, heading, notes, is_mixed)


def record_report(book: Book, sheets: Sequence[ModelSheet], report: Report) -> None:
    book.fill(book.area(LINES), list(report_rows(report, LINE_WIDTH)), "the report")
    if report.drawing:
        record_drawing(book, DRAWING, report.drawing)
    book.put(book.area("report_message"), report.heading)
    state, pieces = RunState(book, "report"), [watched_by(sheet) for sheet in sheets]
    watched = Watched(title_cells(book).by_area())
    if not state.is_kept:
        pieces = [old_formats.watched_in_pieces(book, pieces)]
    elif sheets[0].model.checking:
        pieces.append(watched_unused(sheets[0]))
    for piece in pieces:
        watched |= piece
    state.record(watched)


def _made(book: Book) -> Report:
    sheets, heading = sheets_to_report(book), heading_of(book.title, title_block(book))
    report = report_on(book, list(map(brief_of, sheets)), heading, book.show_progress)
    record_report(book, sheets, report)
    return report


def press_report(book: Book) -> None:
    _made(book)
    book.commit()


def press_save(book: Book) -> None:
    report, paths = _made(book), exports.free_paths(book, "report", (".pdf", ".html"))
    notes = [note for path in paths for note in write_page(report, path)]
    book.put(book.area("report_message"), " ".join([exports.written(book, paths), *notes]))
    book.commit()
