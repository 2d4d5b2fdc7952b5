"""Send to Hull, and the Hull sheet's Undo."""

from xlsemi.core.quantity import Quantity, choice
from xlsemi.core.values import read_value
from xlsemi.excel.actions import history, models
from xlsemi.excel.actions.stamp import NO_STAMP
from xlsemi.excel.book import Book
from xlsemi.excel.inputs import ModelSheet, read_cells
from xlsemi.models import load_model
from xlsemi.models.riser import EXAMPLES
from xlsemi.studies.transfer import Transfer, from_design, from_estimate, from_sizing

ORIGIN, ORIGIN_STAMP, UNDO_STORE = "hull_origin", "hull_origin_stamp", "hull_undo_store"
CONDITION = choice("send_condition", "Condition", "survival", "operational", "transit")
VARIANT = choice("send_variant", "Draft", "normal", "deep")


EXAMPLE = choice("riser_example", "Example hull", *EXAMPLES)


def _chosen(sheet: ModelSheet, quantity: Quantity) -> str:
    return str(read_value(quantity, *read_cells(sheet.book, [quantity.name], sheet.name).entries()))


def press_send_sizing(book: Book) -> None:
    sheet = ModelSheet(book, load_model("gallala"))
    send(sheet, from_sizing(sheet.brief(), _chosen(sheet, CONDITION)), "sizing")


def press_send_estimate(book: Book) -> None:
    sheet = ModelSheet(book, load_model("amundsen"))
    send(sheet, from_estimate(sheet.brief(), _chosen(sheet, VARIANT)), "amundsen")


def press_send_example(book: Book) -> None:
    sheet = ModelSheet(book, load_model("riser"))
    name = _chosen(sheet, EXAMPLE)
    inputs = load_model("hull").defaults | EXAMPLES[name]
    scalars = {key: value for key, value in inputs.items() if not isinstance(value, tuple)}
    send(sheet, Transfer(scalars, f"From Zainuddin's examples, {name}. Its freeboard and KG are assumed."), "riser")


def press_send_gosain(book: Book) -> None:
    _send_design(ModelSheet(book, load_model("gosain")))


def press_send_park(book: Book) -> None:
    _send_design(ModelSheet(book, load_model("park")))


def _send_design(sheet: ModelSheet) -> None:
    brief = sheet.brief()
    brief.check()
    send(sheet, from_design(brief, f"From {sheet.model.name.title()}"), sheet.model.name)


def send(source: ModelSheet, transfer: Transfer, reports_to: str) -> None:
    book = source.book
    hull = ModelSheet(book, load_model("hull"))
    history.change(hull, transfer.inputs, UNDO_STORE)
    models.compute(hull)
    book.put(book.area(ORIGIN), transfer.note)
    sent = {hull.cells.areas[name]: value for name, value in transfer.inputs.items() if value is not None}
    # A source that shares the hull's cells has just been changed itself.
    is_shared = any(quantity.home == "hull" for quantity in source.model.inputs)
    book.put(book.area(ORIGIN_STAMP), hull.stamp() if is_shared else source.stamp(also=sent))
    book.put(book.area(f"{reports_to}_message"), f"The hull is now on the sheet {hull.name}. {transfer.note}")
    book.commit()


def press_undo_send(book: Book) -> None:
    hull = ModelSheet(book, load_model("hull"))
    history.change(hull, history.remembered(book, UNDO_STORE), UNDO_STORE)
    book.put(book.area(ORIGIN), "The previous hull is back. Press Draw, or Undo again to redo.")
    book.put(book.area(ORIGIN_STAMP), NO_STAMP)
    book.commit()
