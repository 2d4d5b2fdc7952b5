"""The one path from a workbook's cells to a brief. Every button, command and report takes it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from xlsemi.books.stamp import Watched
from xlsemi.briefs.cells import copies_of, marker
from xlsemi.briefs.forms import cannot_hold_a_unit, form_of, record_as_typed
from xlsemi.briefs.model_sheet import CONDITION, TYPED, ModelSheet
from xlsemi.briefs.unread import refuse_typing_in_grey_cells, stray_numbers, watched_unread
from xlsemi.briefs.unused import is_changed, notes_on_unused
from xlsemi.core.brief import UNIT_TYPE, Brief, RigCondition
from xlsemi.core.errors import InputError
from xlsemi.core.reading.values import Entry, is_blank
from xlsemi.core.reading.vocabulary import vocabulary
from xlsemi.core.scope import Context, Scope
from xlsemi.models import load_model


def brief_of(sheet: ModelSheet, overrides: Iterable[Entry] = ()) -> Brief:
    """Return a sheet's inputs, with some overridden. A cell that is overridden need not be valid."""
    if sheet.condition:
        return _in_condition(sheet, list(overrides), may_depart=True)
    brief = typed_brief(sheet, overrides)
    if sheet.model.checking:
        return _with_notes(brief, notes_on_unused(sheet, brief.values))
    return brief


def view_of_verdict(sheet: ModelSheet) -> Brief:
    """Return the brief of a check's sheet that gives the verdict's own result, whatever else is typed on it."""
    return _in_condition(sheet, [], may_depart=False)


def typed_brief(sheet: ModelSheet, overrides: Iterable[Entry] = ()) -> Brief:
    """Return a sheet's inputs as they stand in their cells, whichever condition it shows."""
    derived = [Entry(name, value, "the Basis sheet") for name, value in sheet.storm().items()]
    brief = _layered(sheet, derived, overrides)
    _refuse_deleted_sheets(sheet, brief)
    return brief


def watched_by(sheet: ModelSheet, but: Iterable[str] = ()) -> Watched:
    """Return all the cells on which a sheet's brief depends, `but` for some inputs."""
    watched, but = Watched(), list(but)
    for each in sheet.with_its_rig():
        watched |= each.watched(but) | watched_unread(each)
    return watched


def write_overrides(sheet: ModelSheet, overrides: Sequence[Entry]) -> None:
    """Stage overrides in their cells, so that the sheet then gives the brief that they gave."""
    typed = Brief.default(sheet.model).with_entries(overrides)
    names = [vocabulary(sheet.model).input(entry.name).name for entry in overrides]
    if sheet.condition and names:
        derived = _loading_of(_rig_with(sheet, overrides)[0], sheet.condition)
        for name in names:
            if name in derived and not sheet.rig.has_cell_of(sheet, name):
                raise InputError(
                    f"{name} follows from the condition {sheet.condition}, so it cannot be written. "
                    f"Set {CONDITION.name}={TYPED} too."
                )
    values = {name: typed.values[name] for name in names}
    record_as_typed(sheet, values)
    sheet.write(values)
    if sheet.condition:  # the rig's sheet was read before
        sheet.rig.tables |= {name: sheet.tables[name] for name in names if name in sheet.rig.tables}


def _layered(sheet: ModelSheet, derived: Sequence[Entry], overrides: Iterable[Entry]) -> Brief:
    """Return the brief of the cells, with the `derived` entries in place of theirs, and then the overrides."""
    refuse_typing_in_grey_cells(sheet)
    overrides = list(overrides)
    notes = [*_notes_on_copies(sheet), *stray_numbers(sheet)]
    for table in sheet.tables.values():
        notes += table.notes()
    for name, unit in sheet.cells.units.items():
        where = sheet.cells.areas[name]
        notes.append(f"{name} ({where}) was converted from {unit}. Formulas that read the cell do not convert.")
    replaced = {entry.name for entry in derived}
    entries = [entry for entry in _entries(sheet) if entry.name not in replaced]
    entries += [entry for entry in derived if entry.name in sheet.model.defaults]
    for rows in sheet.extra_rows:
        entries += rows.entries(notes)
    form = form_of(sheet.book)
    brief = Brief.layered(sheet.model, entries, overrides, notes, form)
    unit_type = brief.values.get(UNIT_TYPE, form.unit_type)
    if unit_type == form.unit_type:
        return brief
    if sheet.lacks(UNIT_TYPE) and not is_blank(sheet.held(UNIT_TYPE)):
        raise cannot_hold_a_unit(sheet.book)
    notes.append(f"The unit type is now {unit_type}, so its inputs replace those that you have not typed.")
    formulas = {name for name, cell in sheet.cells.areas.items() if any(sheet.book.formula_cells(cell))}
    return Brief.layered(sheet.model, entries, overrides, notes, form._replace(typed=form.typed | formulas))


def _entries(sheet: ModelSheet) -> list[Entry]:
    """Return the entries of the model's inputs, less the empty cells that stand for a default."""
    model = sheet.model
    cells = [entry for entry in sheet.cells.entries() if entry.name in model.defaults]
    filled = [x for x in cells if not (is_blank(x.raw) and model.quantities[x.name].is_blank_on_new_sheet)]
    return [*filled, *(table.entry() for name, table in sheet.tables.items() if name in model.defaults)]


def _with_notes(brief: Brief, notes: Iterable[str]) -> Brief:
    return replace(brief, notes=(*brief.notes, *notes))


def _notes_on_copies(sheet: ModelSheet) -> list[str]:
    """Say which sheet was read, where the workbook has copies of one."""
    book, notes = sheet.book, []
    for key, home in sheet.homes.items():
        if home.sheet == book.copy_in_use:
            notes.append(f"This is by the sheet {home.sheet}, which is a copy.")
        elif sheet.model.checking and key == sheet.model.name and copies_of(book, key):
            notes.append(f"This is by the sheet {home.sheet}, and not by a copy of it.")
    return notes


def _refuse_deleted_sheets(sheet: ModelSheet, brief: Brief) -> None:
    """Refuse a rig that needs the inputs of a sheet which the workbook no longer has."""
    if not sheet.on_deleted_sheets:
        return
    from xlsemi.models.rig.unused import idle_inputs

    idle = idle_inputs(brief.values)
    for key, names in sheet.on_deleted_sheets.items():
        if needed := [name for name in names if name not in idle]:
            declared = load_model(key).sheet
            raise InputError(
                f"{sheet.book.title} has lost the sheet {declared.tab if declared else key}, or its defined name "
                f"{marker(key)}. The rig needs its inputs, such as {needed[0]}. Put the sheet back."
            )


def _rig_with(sheet: ModelSheet, overrides: Sequence[Entry]) -> tuple[Brief, list[Entry]]:
    """Return the rig with those of the overrides that are its cells too, and those overrides."""
    words = vocabulary(sheet.model)
    shared = [x for x in overrides if sheet.rig.has_cell_of(sheet, words.input(x.name, x.where).name)]
    return typed_brief(sheet.rig, shared), shared


def _loading_of(rig: Brief, condition: str) -> Mapping[str, Any]:
    """Return a condition of the rig as the inputs of a typed loading."""
    assert rig.model.checking is not None
    return rig.model.checking.detail(Scope(dict(rig.values), Context(rig.origins)), condition)


def _in_condition(sheet: ModelSheet, overrides: list[Entry], may_depart: bool) -> Brief:
    """Return the brief of a sheet that shows a condition of the rig.

    It gives the verdict's result, unless the user asks something else of the sheet, such as one flooding alone.
    """
    condition, words = sheet.condition, vocabulary(sheet.model)
    rig, shared = _rig_with(sheet, overrides)
    loading = _loading_of(rig, condition)
    own_overrides = [x for x in overrides if x not in shared or words.input(x.name).name not in loading]
    derived = [Entry(name, value, f"the condition {condition}") for name, value in loading.items()]
    brief = _layered(sheet, derived, own_overrides)
    ignored = [name for name in _changed_cells(sheet) if name in loading]
    also = f" Nor is {', '.join(ignored)}." if ignored else ""
    brief = _with_notes(brief, [f"This is the rig in the condition {condition}; the typed loading is not used.{also}"])
    if sheet.model.detail is None:
        return brief

    from xlsemi.models.rig.equations import why_not_checked

    if reason := why_not_checked(Scope(dict(rig.values), Context(rig.origins)), condition, sheet.model.detail.check):
        return _with_notes(brief, [f"These figures are no part of the verdict, since {reason}."])
    flagged = [words.input(x.name).name for x in overrides if x not in shared]
    as_in_verdict = _as_in_verdict(sheet, rig)
    asked = _departures(sheet, brief, as_in_verdict, flagged, loading)
    if asked and may_depart:
        return _with_notes(brief, [f"These are not the verdict's figures, since {', '.join(asked)} is set here."])
    if asked:
        brief = _with_notes(brief, [f"The verdict does not use {', '.join(asked)}. This sheet's button does."])
    in_force = {name: value for name, value in as_in_verdict.items() if name not in loading}
    return replace(brief.with_values(in_force), view=RigCondition(rig, condition))


def _changed_cells(sheet: ModelSheet) -> list[str]:
    """Return the inputs of a check's own sheet that the user has changed, and that are no cells of the rig."""
    home, model = sheet.homes[sheet.model.name], sheet.model
    entries = [x for x in _entries(sheet) if x.name in home.cells.areas and not sheet.rig.has_cell_of(sheet, x.name)]
    return [x.name for x in entries if model.detail and is_changed(model.quantities[x.name], x)]


def _as_in_verdict(sheet: ModelSheet, rig: Brief) -> dict[str, Any]:
    """Return the values that the verdict has, in effect, for those of a check's inputs that are no cells of the rig."""
    model, detail = sheet.model, sheet.model.detail
    assert detail is not None
    own = [q for q in model.inputs if q.name not in detail.settings and not sheet.rig.has_cell_of(sheet, q.name)]
    return {q.name: detail.method.get(q.name, rig.values.get(q.name, q.default)) for q in own}


def _departures(
    sheet: ModelSheet, brief: Brief, as_in_verdict: Mapping[str, Any], flagged: list[str], loading: Mapping[str, Any]
) -> list[str]:
    """Return the inputs, from a cell or an override, by which the user asks for something else than the verdict has."""
    in_cells = [name for name in _changed_cells(sheet) if name not in loading]
    expected = {**as_in_verdict, **loading}
    asked = [name for name in (*in_cells, *flagged) if name in expected and brief.values[name] != expected[name]]
    # In its cell, a list of headings only picks the curves of a chart. On the command line it limits the search.
    asked += [name for name in flagged if name == "headings"]
    return list(dict.fromkeys(asked))
