"""Find margins, and Use worst-case hull, on the Margins sheet."""

from xlsemi.books.book import Book
from xlsemi.books.stamp import Watched
from xlsemi.briefs.cells import Cells, find_sheet, marker, read_cells
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.briefs.resolve import brief_of, watched_by
from xlsemi.briefs.state import RunState
from xlsemi.core.declaring.model import Model
from xlsemi.core.errors import InputError
from xlsemi.core.reading.values import Entry, is_blank
from xlsemi.core.result import Result
from xlsemi.excel.actions.blocks import fill_downward
from xlsemi.excel.actions.recorder import recorder_of
from xlsemi.excel.actions.subject import can_be_subject, set_subject, subject_cell, subject_of

MESSAGE, STAMP = "margins_message", "margins_stamp"
GROWTH, CURVE, CHANCES, HULL, NOW = (f"margins_{x}" for x in ("growth", "curve", "chances", "hull", "now"))
SUBJECT = subject_cell("margins")
UNCERTAIN = tuple(f"uncertain_{count}" for count in range(1, 7))


def _uncertain_cells(book: Book) -> Cells:
    names = (f"{row}{column}" for row in UNCERTAIN for column in ("", "_spread", "_worst"))
    return read_cells(book, names, find_sheet(book, "margins"))


def spreads_on_sheet(book: Book) -> tuple[list[Entry], list[Entry]]:
    """The spreads and the worst cases."""
    if not book.is_intact(marker("margins")):
        return [], []
    cells = _uncertain_cells(book)

    def entries(column: str) -> list[Entry]:
        return [
            Entry(str(cells.contents[row]), cells.contents[row + column], str(cells.areas[row + column]))
            for row in UNCERTAIN
            if not is_blank(cells.contents[row]) and not is_blank(cells.contents[row + column])
        ]

    return entries("_spread"), entries("_worst")


def can_show(book: Book, model: Model) -> bool:
    """Say whether the workbook has a Margins sheet that serves a model."""
    return book.is_intact(marker("margins")) and can_be_subject(book, SUBJECT, model)


def follow(book: Book, model: Model) -> None:
    """Stage that the sheet's next run is of a model."""
    if book.can_write(SUBJECT.name):
        set_subject(book, SUBJECT, model)


def press_margins(book: Book) -> None:
    from xlsemi.studies.uncertainty import margins

    sheet = ModelSheet(book, subject_of(book, SUBJECT))
    record_margins(sheet, margins(brief_of(sheet), *spreads_on_sheet(book)), as_on_sheet=True)
    book.commit()


def record_margins(sheet: ModelSheet, result: Result, as_on_sheet: bool) -> None:
    """Unless the spreads came from the sheet, they are written to it too."""
    if not can_be_subject(sheet.book, SUBJECT, sheet.model):
        raise InputError(f"This Margins sheet cannot show those of {result.model}. Run xlsemi upgrade on it first.")
    cells, used = _uncertain_cells(sheet.book), result.rows.get("worst_case", [])
    if len(used) > len(UNCERTAIN):
        raise InputError(f"The Margins sheet takes {len(UNCERTAIN)} uncertain inputs.")
    for place, row in enumerate(() if as_on_sheet else UNCERTAIN):
        for column, key in (("", "name"), ("_spread", "spread"), ("_worst", "worst")):
            cells.contents[row + column] = used[place][key] if place < len(used) else None
            sheet.book.put(cells.areas[row + column], cells.contents[row + column], "the spreads")
    _record(sheet, result, cells)


def _record(sheet: ModelSheet, result: Result, uncertain: Cells) -> None:
    book, tables = sheet.book, result.rows

    def fill(name: str, table: str, *keys: str) -> None:
        fill_downward(
            book, book.area(name), [[row[key] for key in keys] for row in tables.get(table, [])], "the margins"
        )

    weight, height = sheet.model.loads[:2]
    fill(GROWTH, "margins", "label", "unit", "value", "growth", "greatest", "first_limit")
    fill(CURVE, "not_to_exceed", weight, f"{height}_max", f"{height}_min", "first_limit")
    fill(HULL, "worst_case_hull", "name", "unit", "held", "value")
    at_risk = [
        [row["name"], None, row["chance"], row["chance_worst_case_hull"]]
        for place, row in enumerate(tables.get("chances", []))
        if not place or row["chance"] < 1 or row["chance_worst_case_hull"] not in (1, None)
    ]
    fill_downward(book, book.area(CHANCES), at_risk, "the chances")
    book.write(book.area(NOW), [[result[weight], result[height]]])
    worst = ", ".join(f"{row['name']} {row['worst']:g}" for row in tables.get("worst_case", []))
    book.put(
        book.area(MESSAGE),
        " ".join([result.message, f"Worst case: {worst}." if worst else "", *result.warnings]),
    )
    settings = Watched(uncertain.by_area() | set_subject(book, SUBJECT, sheet.model))
    RunState(book, "margins").record(watched_by(sheet) | settings)


def press_adopt(book: Book) -> None:
    model, block = subject_of(book, SUBJECT), book.area(HULL)
    rows = book.read(block.sized(max(block.height, len(model.design)), block.width))
    design = {name: value for name, *_, value in rows if name in model.defaults}
    if set(model.design) - design.keys() or not RunState(book, "margins").is_current:
        raise InputError("There is no current worst-case hull. Give a spread, and press Find margins.")
    origin = "This is the worst-case hull from the Margins sheet."
    sheet = recorder_of(ModelSheet(book, model)).adopt_hull(design, origin)
    book.put(book.area(MESSAGE), f"The worst-case hull is now on the {sheet} sheet. Press Find margins again.")
    book.commit()
