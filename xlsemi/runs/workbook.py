"""The commands that act on a whole workbook, in place of one model."""

from collections.abc import Sequence
from pathlib import Path

from xlsemi.books.closed.saved import SavedBook
from xlsemi.books.output import check_writable, set_aside
from xlsemi.briefs.cells import choose_sheet
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.briefs.resolve import write_overrides
from xlsemi.briefs.source import with_files_read
from xlsemi.core.brief import UNIT_TYPE
from xlsemi.core.declaring.model import Model
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import InputError, quoted
from xlsemi.core.reading.names import name_key
from xlsemi.core.reading.values import Entry, read_value
from xlsemi.excel.actions.subject import set_subject, subject_cell, subject_of
from xlsemi.excel.buttons import BUTTONS, PLACED
from xlsemi.models import RIG_MODEL, load_model
from xlsemi.models.rig.quantities import THESIS
from xlsemi.runs import saving


def new(path: Path, force: bool = False, unit_type: str = THESIS) -> list[str]:
    from xlsemi.excel.build import working_copy

    unit_type = read_value(load_model(RIG_MODEL).quantities[UNIT_TYPE], Entry(UNIT_TYPE, unit_type, ""))
    if path.exists() and not force:
        raise InputError(f"{path} exists already. Choose another name, or use --force to replace it.")
    book, notes = working_copy(path, unit_type), set_aside(path, None)
    book.save(path)
    return notes


def press(
    key: str, workbook: Path, output: Path | None, overrides: Sequence[Entry] = (), copy: str | None = None
) -> tuple[str, list[str]]:
    """A button's action on a closed workbook. Returns its message, and notes on the writing."""
    book, button = SavedBook.open(workbook), BUTTONS[key]
    check_same_kind(workbook, output)
    if copy and not choose_sheet(book, copy):
        raise InputError(f"{book.title} has no sheet {quoted(copy)} of xlsemi.")
    if overrides:
        if (model := PLACED[key].model) is None:
            raise InputError(f"The button {key} takes no --set; its own command has flags for that.")
        from xlsemi.excel.stored_values import refresh

        if book.is_intact((cell := subject_cell(button.sheet)).name):
            model, overrides = _with_subject(book, cell, overrides)
        sheet = ModelSheet(book, model)
        write_overrides(sheet, sheet.take_settings(with_files_read(model, overrides)))
        book.commit()
        refresh(book)
    PLACED[key].act(book)
    message = str(book.value(book.area(button.message)))
    book.reveal(book.area(button.message).sheet)
    return message, saving.finish(book, [], output, workbook) if output else []


def _with_subject(book: SavedBook, cell: Quantity, overrides: Sequence[Entry]) -> tuple[Model, list[Entry]]:
    """Return the model that Prices or Margins serves, which an override may set; and the other overrides."""
    others = [entry for entry in overrides if name_key(entry.name) != name_key(cell.name)]
    model = subject_of(book, cell)
    for entry in (each for each in overrides if each not in others):
        model = load_model(read_value(cell, entry))
        set_subject(book, cell, model)
    return model, others


def check_same_kind(workbook: Path, output: Path | None) -> None:
    if output:
        if output.suffix.lower() != workbook.suffix.lower():
            raise InputError(f"The output {output.name} must end in {workbook.suffix}, as the workbook does.")
        check_writable(output)
