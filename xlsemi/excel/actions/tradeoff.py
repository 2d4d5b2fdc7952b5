"""Run and Send to Hull, on the Trade-off sheet."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from xlsemi.books.book import Book
from xlsemi.books.stamp import OUT_OF_DATE, Watched
from xlsemi.briefs.cells import Cells, find_sheet, read_cells
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.briefs.resolve import brief_of, watched_by
from xlsemi.briefs.state import RunState
from xlsemi.core.declaring.quantity import Quantity, as_text, choice
from xlsemi.core.errors import InputError, located
from xlsemi.core.reading.values import Entry, is_blank, paired_entries, read_value
from xlsemi.core.result import Result, Row
from xlsemi.excel.actions.recorder import recorder_of
from xlsemi.excel.actions.transfer import send
from xlsemi.models import FRONT_MODEL, MODEL_NAMES, load_model
from xlsemi.report.sweep_table import heading
from xlsemi.studies.fronts.tradeoff import COMPROMISE, MOST_OBJECTIVES, SETTINGS, TradeOff, trade_off
from xlsemi.studies.transfer import from_design

TABLE, PUBLISHED, CHART_DATA, CAPTIONS = "pareto_front", "pareto_published", "pareto_charts", "pareto_captions"
FREE_NAMES = "pareto_free_names"
MODEL = choice("pareto_model", "Model", *dict.fromkeys((FRONT_MODEL, *MODEL_NAMES)), help="Its sheet has the brief.")
SENSE = choice("sense", "Sense", "minimize", "maximize")
FREE = Quantity("pareto_vary", "Also vary", kind="text", optional=True, help="Such as draft=18:24; kg=20:25.")
CHOSEN = Quantity("pareto_design", "Design to send", "-", None, 1, 1000, kind="integer", optional=True, decimals=0,
                  help="Its number in the table. If empty, the compromise.")  # fmt: skip
SLOTS = tuple((f"pareto_objective_{n}", f"pareto_sense_{n}") for n in range(1, MOST_OBJECTIVES + 1))
SERIES = ("Front", "Extremes", "Compromise", "Published")


def _set_up(book: Book) -> Cells:
    names = (MODEL.name, FREE.name, *(f"pareto_{q.name}" for q in SETTINGS), *(x for slot in SLOTS for x in slot))
    return read_cells(book, names, find_sheet(book, "pareto"))


def _model_sheet(book: Book, entries: dict[str, Entry]) -> ModelSheet:
    return ModelSheet(book, load_model(read_value(MODEL, entries[MODEL.name])))


def _free(entry: Entry) -> list[Entry]:
    return paired_entries(filter(str.strip, as_text(entry.raw).split(";")), entry.where, "NAME=LOW:HIGH")


def press_run(book: Book) -> None:
    entries = {entry.name: entry for entry in _set_up(book).entries()}
    sheet = _model_sheet(book, entries)
    objectives = [(entries[x], read_value(SENSE, entries[y])[:3]) for x, y in SLOTS if not is_blank(entries[x].raw)]
    settings = [Entry(q.name, x.raw, x.where) for q in SETTINGS for x in [entries[f"pareto_{q.name}"]]]
    study = trade_off(brief_of(sheet), objectives, _free(entries[FREE.name]), settings)
    from xlsemi.studies.pareto import pareto

    record_front(sheet, study, pareto(study, book.show_progress))
    book.commit()


def _write_set_up(book: Book, cells: Cells, study: TradeOff) -> None:
    model = study.brief.model
    free = (f"{name}={':'.join(map(as_text, study.bounds[name]))}" for name in study.freed)
    values = {MODEL.name: model.name, FREE.name: "; ".join(free) or None}
    values |= {f"pareto_{name}": as_text(x) if isinstance(x, tuple) else x for name, x in study.settings.items()}
    for slot, (name, sense) in zip(SLOTS, [*study.objectives.items(), *[(None, "min")] * 2], strict=False):
        values |= dict(zip(slot, (name, f"{sense}imize"), strict=True))
    for name, value in values.items():
        book.put(cells.areas[name], value, name)
        cells.contents[name] = value


def record_front(sheet: ModelSheet, study: TradeOff, result: Result, writes_set_up: bool = False) -> None:
    book, brief, cells = sheet.book, study.brief, _set_up(sheet.book)
    if writes_set_up:
        _write_set_up(book, cells, study)
    front, published, objectives = result.rows["front"], result.rows.get("published", []), list(study.objectives)

    title = partial(heading, brief)
    table = book.area(TABLE)
    names = list(dict.fromkeys((*objectives, *study.bounds, *brief.model.key_outputs)))[: table.width - 2]
    weights: dict[int, list[str]] = {}
    for row in result.rows.get("weighted", []):
        weights.setdefault(row["design"], []).append(f"weight {row['weight']:g}")
    rows = [
        [row["design"], ", ".join(filter(None, (row["mark"], *weights.get(row["design"], ())))), *map(row.get, names)]
        for row in front
    ]
    book.fill(table, [["Design", "Mark", *map(title, names)], *rows], "the front")
    book.fill(book.area(FREE_NAMES), [[name if name in study.bounds else None for name in names]])
    listed = [
        [row["name"], *(row[name] for name in objectives), *[None] * (MOST_OBJECTIVES - len(objectives)), row["basis"]]
        for row in published
    ]
    book.fill(book.area(PUBLISHED), [["Published", *map(title, objectives)], *listed])
    book.fill(book.area(CHART_DATA), _chart_rows(front, published, objectives), "the charts")
    captions = book.area(CAPTIONS)
    texts = [f"{title(name)} against {title(objectives[0])}" for name in objectives[1:]]
    book.fill(captions, [[text] for text in [*texts, *["No further objective"] * captions.height][: captions.height]])
    book.put(book.area("pareto_message"), " ".join([result.message, *result.warnings]))
    _mark_as_current(sheet, study.bounds, cells)


def _mark_as_current(sheet: ModelSheet, varied: Iterable[str], set_up: Cells) -> None:
    RunState(sheet.book, "pareto").record(watched_by(sheet, but=varied) | Watched(set_up.by_area()))


def _chart_rows(front: list[Row], published: list[Row], objectives: list[str]) -> list[list[Any]]:
    """A column for each objective of each series."""
    extremes = [row for row in front if row["mark"].removesuffix(COMPROMISE)]
    series = (front, extremes, [row for row in front if row["mark"].endswith(COMPROMISE)], published)
    slots = [*objectives, "", ""][:MOST_OBJECTIVES]
    return [
        [rows[down].get(name) if down < len(rows) else None for rows in series for name in slots]
        for down in range(max(map(len, series)))
    ]


def press_send(book: Book) -> None:
    sheet = _model_sheet(book, {entry.name: entry for entry in _set_up(book).entries()})
    rows = [row for row in book.read(book.area(TABLE))[1:] if not is_blank(row[0])]
    if not rows or book.value(book.area("pareto_stamp")) == OUT_OF_DATE:
        raise InputError(f"The front is {'out of date' if rows else 'empty'}. Press Run first.")
    (entry,) = read_cells(book, [CHOSEN.name]).entries()
    number = read_value(CHOSEN, entry)
    row = next((row for row in rows if (row[0] == number if number else COMPROMISE in str(row[1]))), None)
    if row is None:
        raise InputError(f"{located(CHOSEN.name, entry.where)} must be the number of a design, 1 to {len(rows)}.")
    (names,) = book.read(book.area(FREE_NAMES))
    design = {name: cell for name, cell in zip(names, row[2:], strict=False) if name}
    note = f"From Trade-off, design {as_text(row[0])} of {sheet.model.name}"
    if sheet.model.checking:
        _adopt(sheet, design, note)
    else:
        send(sheet, from_design(brief_of(sheet).with_inputs(design, "the front"), note), "pareto_message", "pareto")


def _adopt(sheet: ModelSheet, design: dict[str, Any], note: str) -> None:
    """Make a design of the rig's own front the rig's hull, as Design does."""
    book = sheet.book
    name = recorder_of(sheet).adopt_hull(design, f"{note}.")
    _mark_as_current(sheet, design, _set_up(book))  # the openings now follow the deck, as they did in the search
    book.put(book.area("pareto_message"), f"The hull is now on the sheet {name}. {note}. Press Check for its verdict.")
    book.commit()
