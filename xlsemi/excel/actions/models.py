"""The button that computes a model's sheet: Estimate, Hull, Stability and the like."""

from xlsemi.core.brief import Brief
from xlsemi.core.result import Result
from xlsemi.excel.actions.views import VIEWS
from xlsemi.excel.book import Book
from xlsemi.excel.functions.general import constraint_label
from xlsemi.excel.inputs import ModelSheet
from xlsemi.models import load_model
from xlsemi.studies.evaluate import evaluate


def press(book: Book, model: str) -> None:
    sheet = ModelSheet(book, load_model(model))
    compute(sheet)
    book.commit()


def compute(sheet: ModelSheet) -> None:
    brief = sheet.brief()
    record(sheet, brief, evaluate(brief, progress=sheet.book.show_progress))


def record(sheet: ModelSheet, brief: Brief, result: Result) -> None:
    book, model = sheet.book, brief.model
    for quantity in model.outputs:
        # Empty rather than text, which would spoil the axis of a chart.
        book.fill(sheet.area(quantity.name), [[result.values[quantity.name]]], quantity.name)
    if model.limits:
        rows = [
            [constraint_label(row["label"], row["sense"])]
            + [
                "none" if row[key] is None else row[key]
                for key in ("name", "unit", "value", "limit", "margin", "status")
            ]
            for row in result.rows["constraints"][: len(model.limits) + len(model.bound_limits)]
        ]
        book.fill(book.area(f"{model.name}_constraints"), rows, "the checks")
    for table, columns in model.tables.items():
        rows = [[row[column.name] for column in columns] for row in result.rows.get(table, [])]
        book.fill(book.area(f"{model.name}_{table}"), rows, f"the table {table}")
    if model.name in VIEWS:
        VIEWS[model.name](book, brief, result)
    book.put(book.area(f"{model.name}_message"), " ".join([result.message, *result.warnings]))
    book.put(book.area(f"{model.name}_stamp"), sheet.stamp())
