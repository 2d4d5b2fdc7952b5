"""Send to Hull, and the Hull sheet's Undo."""

from collections.abc import Mapping
from typing import Any

from xlsemi.books.book import Book
from xlsemi.books.stamp import Watched
from xlsemi.briefs import old_formats
from xlsemi.briefs.cells import find_sheet, marker, read_cells
from xlsemi.briefs.linked import sheets_of_the_hull
from xlsemi.briefs.model_sheet import CONDITION, TYPED, ModelSheet
from xlsemi.briefs.resolve import brief_of, typed_brief, watched_by
from xlsemi.briefs.state import RunState
from xlsemi.core.brief import Brief
from xlsemi.core.declaring.front_ends import Transfer
from xlsemi.core.declaring.model import Model
from xlsemi.core.errors import InputError
from xlsemi.excel.actions import history
from xlsemi.excel.actions.compute import compute
from xlsemi.models import HULL_MODEL, RIG_MODEL, load_model
from xlsemi.models.sites import has_many_seas, storm_of
from xlsemi.studies.transfer import CLEARED, from_design

ORIGIN, ORIGIN_STAMP, UNDO_STORE = "hull_origin", "hull_origin_stamp", "hull_undo_store"


def record_origin(book: Book, origin: str, note: str, watched: Watched) -> None:
    """Stage the note on Hull of where its hull came from. `origin` is that model's name, or another word."""
    book.put(book.area(ORIGIN), note)
    RunState(book, ORIGIN).record(watched, about=origin)


def origin_of_hull(book: Book) -> str:
    """Return what `record_origin` was last given; "" for a hull that was typed."""
    state = RunState(book, ORIGIN)
    return state.about if state.is_kept else old_formats.origin_of_hull(book)


def press_send(book: Book, model: Model, message: str) -> None:
    sheet = ModelSheet(book, model)
    variant = sheet.setting(model.hull.variant) if model.hull and model.hull.variant else ""
    note = f"From {model.sheet.tab if model.sheet else model.name}"
    send(sheet, from_design(brief_of(sheet), note, variant), message, model.name)


def send(source: ModelSheet, transfer: Transfer, message: str, origin: str, forces_sea: bool = False) -> None:
    """Put a hull on the Hull sheet, as a typed loading. `message` names the cell in which to say so."""
    book, sheets = source.book, sheets_of_the_hull(source.book)
    hull, notes = sheets[0], [transfer.note]
    if erased := [x for x in CLEARED if _held(hull, x) != hull.model.defaults[x] == transfer.inputs.get(x)]:
        notes.append(f"The earlier hull's {', '.join(erased)} did not carry over; Undo brings them back.")
    changes = transfer.inputs | {CONDITION.name: TYPED}
    changes |= _sea(sheets, transfer, forces_sea, notes) | _wind(sheets, transfer, notes)
    notes += _move_with_the_hull(sheets, transfer.inputs)
    history.change(sheets, changes, UNDO_STORE)
    for sheet in sheets[1:]:
        sheet.follow_the_hull_sheet()
    compute(hull)
    note = " ".join(notes)
    sent = {area: hull.cells.contents[x] for x, area in hull.cells.areas.items() if transfer.inputs.get(x) is not None}
    is_shared = any(quantity.home == HULL_MODEL for quantity in source.model.inputs)
    record_origin(book, origin, note, watched_by(hull) if is_shared else watched_by(source) | Watched(sent))
    book.put(book.area(message), f"The hull is now on the sheet {hull.name}. {note}")
    book.commit()


def _held(sheet: ModelSheet, name: str) -> Any:
    raw = sheet.cells.contents.get(name)
    return sheet.model.defaults[name] if raw is None else raw


def _with_input(sheets: list[ModelSheet], name: str) -> ModelSheet | None:
    return next((sheet for sheet in sheets if name in sheet.model.defaults), None)


def _sea(sheets: list[ModelSheet], transfer: Transfer, is_forced: bool, notes: list[str]) -> dict[str, Any]:
    """The hull's own storm goes with it. It never replaces a higher one that the user has stated."""
    sheet = _with_input(sheets, "site")
    if sheet is None or not transfer.sea:
        return {}
    stated = sheet.storm_inputs()
    if has_many_seas(stated):
        notes.append("The checks keep the contour of storms that is on Basis.")
        return {}
    now, own = storm_of(stated), storm_of({**stated, **transfer.sea})
    if now == own and not is_forced:
        return {}
    words = f"Hs {own['hs']:.4g} m and Tp {own['tp']:.4g} s"
    if not is_forced and own["hs"] < now["hs"] and now != storm_of(sheet.model.defaults):
        notes.append(f"It was made for {words}. The checks keep their higher storm, of Hs {now['hs']:.4g} m.")
        return {}
    notes.append(f"The checks now have its storm: {words}.")
    return dict(transfer.sea)


def _wind(sheets: list[ModelSheet], transfer: Transfer, notes: list[str]) -> dict[str, Any]:
    """Each condition has its own wind. One that the user has typed for this check stays."""
    sheet, rig = _with_input(sheets, "wind_speed"), load_model(RIG_MODEL)
    if sheet is None or not transfer.condition:
        return {}
    usual = {q.name: q.default for q in rig.inputs if q.stem == "wind_speed"}
    stated = usual
    if sheet.book.is_intact(marker(RIG_MODEL)):
        entries = read_cells(sheet.book, usual, find_sheet(sheet.book, RIG_MODEL)).entries()
        stated = {name: x for name, x in Brief.default(rig).with_entries(entries).values.items() if name in usual}
    speed, typed = stated[f"wind_speed_{transfer.condition}"], sheet.cells.contents["wind_speed"]
    if typed not in (*usual.values(), *stated.values()):
        notes.append(f"The wind on {sheet.name} stays as typed; this condition's is {speed:g} m/s.")
        return {}
    notes.append(f"Its wind is {speed:g} m/s.")
    return {"wind_speed": speed}


def _move_with_the_hull(sheets: list[ModelSheet], new_hull: Mapping[str, Any]) -> list[str]:
    notes = []
    for sheet in sheets:
        if follow := sheet.model.follows_hull:
            try:
                values = typed_brief(sheet).values
                own = {name: x for name, x in new_hull.items() if name in values}
                given = Brief.default(sheet.model).with_inputs({name: x for name, x in own.items() if x is not None})
            except InputError as error:
                notes.append(f"What stands on deck has not moved with it: {error}")
                continue
            if changes := follow(values, {name: given.values[name] for name in own}):
                sheet.write(changes)
                notes.append(f"The {' and '.join(changes)} have moved with the deck.")
    return notes


def undo(book: Book) -> None:
    sheets, earlier = sheets_of_the_hull(book), history.remembered(book, UNDO_STORE)
    _move_with_the_hull(sheets, {name: x for name, x in earlier.items() if name in sheets[0].model.defaults})
    if any(name != CONDITION.name and not _with_input(sheets, name) for name in earlier):  # a check's own variable
        sheets.append(sheets[0].rig)
    history.change(sheets, earlier, UNDO_STORE)
    book.put(book.area(ORIGIN), "The previous hull is back. Press Draw, or Undo again to redo.")
    RunState(book, ORIGIN).clear()


def press_undo_send(book: Book) -> None:
    undo(book)
    book.commit()
