"""What a workbook remembers of its inputs, so that it can tell the typed ones from those that it came with."""

from collections.abc import Iterable, Mapping
from typing import Any

from xlsemi.books.book import Book
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.core.brief import UNIT_TYPE, Brief, Form
from xlsemi.core.declaring.model import Model
from xlsemi.core.errors import InputError
from xlsemi.models import RIG_MODEL, load_model
from xlsemi.models.rig.quantities import THESIS, UNIT_TYPES

FILLED_IN_FOR = "filled_in_for"
"""A hidden cell with the kind of unit whose inputs the cells hold, where the user has not typed."""
TYPED_INPUTS = "typed_inputs"
"""A hidden cell that lists the inputs which a command has written. They are the user's, whatever their values."""


def keeps_a_form(book: Book) -> bool:
    """Say whether a workbook has those cells. The old formats do not."""
    return book.is_intact(FILLED_IN_FOR) and book.is_intact(TYPED_INPUTS)


def form_of(book: Book) -> Form:
    """Return what a workbook remembers. One that remembers nothing came with the inputs of the thesis."""
    if not keeps_a_form(book):
        return Form(THESIS)
    unit_type, typed = (book.value(book.area(name)) for name in (FILLED_IN_FOR, TYPED_INPUTS))
    return Form(unit_type if unit_type in UNIT_TYPES else THESIS, frozenset(str(typed or "").split()))


def record_form(book: Book, unit_type: str | None, typed: Iterable[str]) -> None:
    """Stage what a workbook is to remember, if it can and if that is new."""
    form = Form(unit_type, frozenset(typed))
    if keeps_a_form(book) and form != form_of(book):
        book.put(book.area(FILLED_IN_FOR), form.unit_type, "the unit type")
        book.put(book.area(TYPED_INPUTS), " ".join(sorted(form.typed)) or None, "the typed inputs")


def cannot_hold_a_unit(book: Book) -> InputError:
    return InputError(f"{book.title} cannot hold a {UNIT_TYPE}. Run xlsemi upgrade on it first.")


def record_as_typed(sheet: ModelSheet, values: Mapping[str, Any]) -> None:
    """Stage that some inputs of a sheet are the user's, where their values alone would not show it."""
    book, rig = sheet.book, load_model(RIG_MODEL)
    if not keeps_a_form(book):
        if values.get(UNIT_TYPE, THESIS) != THESIS:
            raise cannot_hold_a_unit(book)
        return
    form = form_of(book)
    filled_in = Brief.of_unit(rig, str(form.unit_type)).filled_in()
    hidden = {name for name in values.keys() & filled_in.keys() if values[name] == filled_in[name]}
    record_form(book, form.unit_type, form.typed | {name for name in hidden if _is_the_rigs(sheet.model, name)})


def _is_the_rigs(model: Model, name: str) -> bool:
    """Say whether an input of a model is one cell with the rig's input of that name."""
    own, rigs = model.quantities[name], load_model(RIG_MODEL).quantities[name]
    return own.in_basis or (own.home or model.name) == (rigs.home or RIG_MODEL)


def follow_the_unit(sheet: ModelSheet, brief: Brief) -> None:
    """Stage the inputs of the rig's unit type in the cells that the user has not typed, if they hold another's."""
    form, unit_type = form_of(sheet.book), brief.values[UNIT_TYPE]
    if unit_type == form.unit_type or not keeps_a_form(sheet.book):
        return
    old, new = (Brief.of_unit(sheet.model, each).filled_in() for each in (str(form.unit_type), unit_type))
    untouched = [name for name in sheet.model.defaults if name not in brief.chosen and name != UNIT_TYPE]
    sheet.write({name: new.get(name) for name in untouched if new.get(name) != old.get(name)})
    record_form(sheet.book, unit_type, brief.chosen & sheet.model.defaults.keys())
