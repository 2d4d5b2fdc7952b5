"""The entry point of every button and ribbon command."""

import logging
from contextlib import nullcontext
from dataclasses import dataclass, replace
from importlib import import_module

from xlsemi.books.book import Book
from xlsemi.briefs.cells import choose_sheet
from xlsemi.core.declaring.front_ends import COMPUTE, SEND, Button
from xlsemi.core.declaring.model import Model
from xlsemi.core.errors import ERROR_PREFIX, InputError
from xlsemi.core.pulse import Stopped, listening
from xlsemi.excel.live import ChangedMeanwhile, LiveBook
from xlsemi.excel.live.link import Link, to_caller
from xlsemi.excel.live.one_at_a_time import claim
from xlsemi.models import all_models

SHOW_MACRO = "SemiShowSheet"
"""It needs no Python, and shows the hidden sheet that its button is named for."""


@dataclass(frozen=True)
class Placed:
    """A button on its sheet."""

    button: Button
    tab: str
    model: Model | None = None

    @property
    def stage(self) -> str:
        return self.model.sheet.stage if self.model and self.model.sheet else ""

    def act(self, book: Book) -> None:
        module, _, function = self.button.action.rpartition(".")
        action = getattr(import_module(f"xlsemi.excel.actions.{module}"), function)
        if self.button.action in (COMPUTE, SEND):
            action(book, self.model, self.button.message)
        else:
            action(book)


def _buttons_of(model: Model) -> list[Placed]:
    if model.sheet is None:
        return []
    return [
        Placed(
            replace(button, sheet=button.sheet or model.name),
            button.sheet.title() or model.sheet.button_tab or model.sheet.tab,
            model,
        )
        for button in model.sheet.buttons
    ]


_GENERAL = (
    Placed(Button("sweep", "Run", "sensitivity.press_sweep", "sweep"), "Sensitivity"),
    Placed(Button("keep", "Keep", "sensitivity.press_keep", "sweep"), "Sensitivity"),
    Placed(Button("pareto", "Run", "tradeoff.press_run", "pareto"), "Trade-off"),
    Placed(Button("send_front", "Send to Hull", "tradeoff.press_send", "pareto"), "Trade-off"),
    Placed(Button("report", "Make report", "report.press_report", "report"), "Report"),
    Placed(Button("save_report", "Save as PDF and HTML", "report.press_save", "report"), "Report"),
    Placed(Button("export_files", "Export for other programs", "handover.press_export", "report"), "Report"),
)
PLACED = {each.button.key: each for group in (*map(_buttons_of, all_models()), _GENERAL) for each in group}
BUTTONS = {key: each.button for key, each in PLACED.items()}


class _StatusBar(logging.Handler):
    def __init__(self, link: Link) -> None:
        super().__init__()
        self.link = link

    def emit(self, record: logging.LogRecord) -> None:
        self.link.show(f"xlsemi: {record.getMessage()}")


def press(key: str) -> None:
    """Run an action on the calling workbook."""
    link = to_caller()
    with claim(link.title) if not link.excel_waits else nullcontext(True) as is_free:
        unshown = _run_in_excel(key, link) if is_free else f"A button is still running on {link.title}. Wait for it."
    if unshown:
        link.app.alert(unshown, "xlsemi", mode="critical")


def _run_in_excel(key: str, link: Link) -> str:
    """Run an action, with its progress in the status bar. Return a fault that no cell shows."""
    link.calculate()  # inputs may be formulas, and calculation may be manual
    notices = _StatusBar(link)
    logging.getLogger("xlsemi").addHandler(notices)
    try:
        book = LiveBook(link)
        choose_sheet(book, link.active_sheet)
        with listening(book.keep_in_touch):
            return run(key, book)
    except ChangedMeanwhile as change:  # rows may have been inserted, so not even the message's cell is known
        return str(change)
    finally:
        logging.getLogger("xlsemi").removeHandler(notices)
        link.show(False)


def run(key: str, book: Book) -> str:
    """Run an action. A fault goes to the sheet's message cell; it is returned if that cannot be written."""
    try:
        PLACED[key].act(book)
        book.reveal(book.area(BUTTONS[key].message).sheet)
    except (InputError, Stopped) as error:
        book.discard()
        try:
            book.put(book.area(BUTTONS[key].message), f"{ERROR_PREFIX}{error}")
        except InputError:
            return str(error)
        book.commit()
    return ""
