"""`python -m xlsemi.excel.shipping` presses the buttons on the template, and keeps what they write."""

import gzip
import json
from collections.abc import Iterator
from typing import Any

from xlsemi.books.cells import Area
from xlsemi.books.closed.saved import SavedBook
from xlsemi.briefs.linked import sheets_of_the_hull
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.briefs.old_formats import EXAMPLE_OPENING
from xlsemi.briefs.resolve import brief_of
from xlsemi.briefs.state import RunState
from xlsemi.core.brief import Brief
from xlsemi.core.declaring.front_ends import COMPUTE
from xlsemi.excel.actions.drawing import record_drawing
from xlsemi.excel.actions.recorder import recorder_of
from xlsemi.excel.actions.rig.verdict import DRAWING
from xlsemi.excel.build import build
from xlsemi.excel.buttons import PLACED
from xlsemi.excel.sheets.examples import add_examples
from xlsemi.excel.sheets.page import Draft, Edition
from xlsemi.excel.shipped import FILE
from xlsemi.models import RIG_MODEL, load_model
from xlsemi.models.rig.quantities import THESIS, UNIT_TYPES
from xlsemi.report.figures import drawing_of
from xlsemi.studies.evaluate import evaluate

_BESIDES_THE_MODELS = ("prices", "margins", "sweep", "pareto", "report")
_AS_TYPED = "the loading typed on Hull, until you press Check or Design."


def results() -> Iterator[tuple[str, str, list[Any]]]:
    """By defined name, since the editions differ in where some cells lie."""
    book = build(Edition(), is_bare=True)
    book.changed = []
    rig = ModelSheet(book, load_model(RIG_MODEL))
    recorder_of(rig).results(brief_of(rig), evaluate(brief_of(rig)))
    for key in (*(key for key, each in PLACED.items() if each.button.action == COMPUTE), *_BESIDES_THE_MODELS):
        PLACED[key].act(book)
    for cell in (book.area(f"{sheet.model.name}_message") for sheet in sheets_of_the_hull(book)):
        book.put(cell, f"{_AS_TYPED} {book.value(cell)}")
    book.put(book.area("report_message"), "make the report for your own.")
    for key in (name.removesuffix("_stamp") for _, name in book.names if name.endswith("_stamp")):
        if (state := RunState(book, key)).was_run_by_user:
            state.mark_as_example()
    book.commit()
    return _written(book)


def drawing_of_unit(unit_type: str) -> Iterator[tuple[str, str, list[Any]]]:
    """Return the drawing of the hull that a kind of unit starts from."""
    book = build(Edition(), is_bare=True)
    book.changed = []
    brief = Brief.of_unit(load_model(RIG_MODEL), unit_type).with_inputs({"method": "strip"})
    record_drawing(book, DRAWING, drawing_of(brief))
    book.commit()
    return _written(book)


def _written(book: SavedBook) -> Iterator[tuple[str, str, list[Any]]]:
    """Yield each defined name that has changed cells, with its scope and those cells."""
    written = set(book.changed)
    for (scope, name), text in sorted(book.names.items()):
        area = Area.parse(text)
        own = sorted((x for x in written if area and x.sheet == area.sheet and area.holds(x.row, x.column)), key=str)
        if area and own:
            written -= set(own)
            yield name, scope, [[x.row - area.row, x.column - area.column, _content(book, x, name)] for x in own]


def _content(book: SavedBook, cell: Area, name: str) -> Any:
    if formula := book.formula(cell):
        return [formula.text]
    value = book.value(cell)
    if name.endswith("_message"):
        return f"{EXAMPLE_OPENING}{value}"
    return float(f"{value:.7g}") if isinstance(value, float) else value


def examples() -> dict[str, Any]:
    """The result of each formula on the Functions sheet."""
    found: dict[str, Any] = {}
    add_examples(Draft(Edition()), found)
    return found


if __name__ == "__main__":
    units = {name: list(drawing_of_unit(name)) for name in UNIT_TYPES if name != THESIS}
    text = json.dumps({"results": list(results()), "units": units, "examples": examples()}, separators=(",", ":"))
    FILE.write_bytes(gzip.compress(text.encode(), mtime=0))
