"""The entry point of every button and ribbon command."""

from dataclasses import dataclass
from importlib import import_module

from xlsemi.core.errors import InputError
from xlsemi.excel.book import Book
from xlsemi.excel.functions.declaration import ERROR_PREFIX


@dataclass(frozen=True)
class Button:
    key: str
    """What the workbook's macro passes to `press`. Saved workbooks rely on it."""
    caption: str
    module: str
    """The module of `xlsemi.excel.actions` that has `press_<key>`, and `MESSAGE` to name its message cell."""

    @property
    def macro(self) -> str:
        return "Semi" + self.key.title().replace("_", "")


BUTTONS = {
    button.key: button
    for button in (
        Button("optimize", "Optimize", "sizing"),
        Button("undo", "Undo", "sizing"),
        Button("reset", "Reset", "sizing"),
        Button("sweep", "Run", "sensitivity"),
        Button("keep", "Keep", "sensitivity"),
        Button("prices", "Find prices", "prices"),
        Button("margins", "Find margins", "margins"),
        Button("adopt", "Use worst-case hull", "margins"),
    )
}


def press(key: str) -> None:
    """Run an action on the calling workbook."""
    import xlwings

    from xlsemi.excel.live import LiveBook

    caller = xlwings.Book.caller()
    caller.app.calculate()  # inputs may be formulas, and calculation may be manual
    try:
        unshown = run(key, LiveBook(caller))
    finally:
        caller.app.status_bar = False
    if unshown:
        caller.app.alert(unshown, "xlsemi", mode="critical")


def run(key: str, book: Book) -> str:
    """Run an action. A fault goes to the sheet's message cell; it is returned if that cannot be written."""
    actions = import_module(f"xlsemi.excel.actions.{BUTTONS[key].module}")
    try:
        getattr(actions, f"press_{key}")(book)
    except InputError as error:
        book.discard()
        try:
            book.put(book.area(actions.MESSAGE), f"{ERROR_PREFIX}{error}")
        except InputError:
            return str(error)
        book.commit()
    return ""
