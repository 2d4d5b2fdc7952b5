"""The Report sheet: the hand-over page."""

from xlsemi.excel.actions import report as actions
from xlsemi.excel.sheets import charts, style
from xlsemi.excel.sheets.page import Draft, Page
from xlsemi.report.contents import TITLE_BLOCK
from xlsemi.report.figures import CAPTION


def add_report(draft: Draft) -> None:
    page = Page(draft, "Report", (44, 15, 8, 13, 22, 8), landscape=False, place=50)
    page.sheet.set_column(5, 5, None, None, {"hidden": True})
    page.title("Report")
    page.step("Fill in the title block, and save the report to hand over.")
    page.buttons(page.at(1, 2), "report", "save_report", "export_files")
    page.sheet.set_row(1, 38)
    hint = draft.edition.prompt("Make report", "report")
    page.run_line(page.at(2, 1, 1, 5), "report_message", "report_stamp", f"{hint}.")
    for row, quantity in enumerate(TITLE_BLOCK, 3):
        page.put(page.at(row, 1), quantity.label)
        page.input(page.at(row, 2, 1, 4), quantity, f"report_{quantity.name}")
    charts.drawing(page, page.at(8, 1), 730, actions.DRAWING)
    page.put(page.at(29, 1), CAPTION, style.NOTE)
    lines = page.at(31, 1, 600, 6)
    figure = {"num_format": "General", "align": "right"}
    page.results(actions.LINES, lines, [{}, figure, style.UNIT, figure, style.CENTRE], by_column=True)
    page.colour_if(lines, f'$F{lines.row}="heading"', style.HEADER)
    page.colour_words(lines.at(0, 4, lines.height), style.STATUSES)
