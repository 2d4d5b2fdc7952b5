"""What a workbook remembers of its inputs, so that it can tell the typed ones from those that it came with."""

from collections.abc import Iterable

from xlsemi.books.book import Book
from xlsemi.core.brief import Form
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
