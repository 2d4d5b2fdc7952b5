"""The entry point of every button and ribbon command."""

import logging
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from xlsemi.core.errors import InputError
from xlsemi.excel.book import Book
from xlsemi.excel.functions.declaration import ERROR_PREFIX


@dataclass(frozen=True)
class Button:
    key: str
    """What the workbook's macro passes to `press`. Saved workbooks rely on it."""
    caption: str
    action: str
    """`module.function` under `xlsemi.excel.actions`. `models.press` takes the name of the sheet's model too."""
    sheet: str
    """What the name of the sheet's message cell begins with."""

    def act(self, book: Book) -> None:
        module, function = self.action.split(".")
        action = getattr(import_module(f"xlsemi.excel.actions.{module}"), function)
        action(*((book, self.sheet) if function == "press" else (book,)))

    @property
    def message(self) -> str:
        return f"{self.sheet}_message"

    @property
    def macro(self) -> str:
        return "Semi" + self.key.title().replace("_", "")


BUTTONS = {
    button.key: button
    for button in (
        Button("estimate", "Estimate", "models.press", "amundsen"),
        Button("send_estimate", "Send to Hull", "transfer.press_send_estimate", "amundsen"),
        Button("optimize", "Optimize", "sizing.press_optimize", "sizing"),
        Button("undo", "Undo", "sizing.press_undo", "sizing"),
        Button("reset", "Reset", "sizing.press_reset", "sizing"),
        Button("send_sizing", "Send to Hull", "transfer.press_send_sizing", "sizing"),
        Button("compare", "Compare", "options.press_compare", "options"),
        Button("sweep", "Run", "sensitivity.press_sweep", "sweep"),
        Button("keep", "Keep", "sensitivity.press_keep", "sweep"),
        Button("prices", "Find prices", "prices.press_prices", "prices"),
        Button("margins", "Find margins", "margins.press_margins", "margins"),
        Button("adopt", "Use worst-case hull", "margins.press_adopt", "margins"),
        Button("verify", "Verify", "verify.press_verify", "verify"),
        Button("resize", "Re-size", "verify.press_resize", "verify"),
        Button("pareto", "Run", "tradeoff.press_run", "pareto"),
        Button("send_front", "Send to Hull", "tradeoff.press_send", "pareto"),
        Button("gosain", "Evaluate", "models.press", "gosain"),
        Button("send_gosain", "Send to Hull", "transfer.press_send_gosain", "gosain"),
        Button("park", "Evaluate", "models.press", "park"),
        Button("send_park", "Send to Hull", "transfer.press_send_park", "park"),
        Button("hull", "Draw", "models.press", "hull"),
        Button("undo_send", "Undo", "transfer.press_undo_send", "hull"),
        Button("stability", "Check stability", "models.press", "stability"),
        Button("motions", "Find motions", "models.press", "motions"),
        Button("export", "Export", "export.press_export", "motions"),
        Button("airgap", "Find air gap", "models.press", "airgap"),
        Button("riser", "Run storms", "models.press", "riser"),
        Button("send_example", "Example to Hull", "transfer.press_send_example", "riser"),
        Button("report", "Make report", "report.press_report", "report"),
    )
}


class _StatusBar(logging.Handler):
    def __init__(self, app: Any) -> None:
        super().__init__()
        self.app = app

    def emit(self, record: logging.LogRecord) -> None:
        self.app.status_bar = f"xlsemi: {record.getMessage()}"


def press(key: str) -> None:
    """Run an action on the calling workbook."""
    import xlwings

    from xlsemi.excel.live import LiveBook

    caller = xlwings.Book.caller()
    caller.app.calculate()  # inputs may be formulas, and calculation may be manual
    notices = _StatusBar(caller.app)
    logging.getLogger("xlsemi").addHandler(notices)
    try:
        unshown = run(key, LiveBook(caller))
    finally:
        logging.getLogger("xlsemi").removeHandler(notices)
        caller.app.status_bar = False
    if unshown:
        caller.app.alert(unshown, "xlsemi", mode="critical")


def run(key: str, book: Book) -> str:
    """Run an action. A fault goes to the sheet's message cell; it is returned if that cannot be written."""
    try:
        BUTTONS[key].act(book)
    except InputError as error:
        book.discard()
        try:
            book.put(book.area(BUTTONS[key].message), f"{ERROR_PREFIX}{error}")
        except InputError:
            return str(error)
        book.commit()
    return ""
