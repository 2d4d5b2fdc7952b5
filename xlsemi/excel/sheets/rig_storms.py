"""The Storms sheet: the chart of the storm's seas with the worst of them, and a block for a metocean report's table."""

from xlsemi.briefs.homes import title_name
from xlsemi.excel.actions.rig import STAMP
from xlsemi.excel.actions.rig.storms import COLUMNS
from xlsemi.excel.sheets import charts, style
from xlsemi.excel.sheets.input_tables import input_table
from xlsemi.excel.sheets.page import Draft, Page
from xlsemi.excel.sheets.rig_tables import verdict_table
from xlsemi.models.rig import MODEL

STORM_SEAS = MODEL.quantities["storm_seas"]
# The pasted table comes last, since it takes in whatever is typed on its right.
_WIDTHS = (28, 10, 10, 10, 3, 10, 10, 3, *[13] * 8)
_CURVE, _PASTED = 6, 9
_CHART_SIZE, _CHART_ROWS, _MOST_FIGURES = (600, 310), 18, 12
_ABOUT = "Check and Design fill the chart and the two tables under it."
_HOW_TO_PASTE = "Type under the header. Or clear it, and paste a table there as it is printed."


def add_storms(draft: Draft) -> None:
    page = Page(draft, STORM_SEAS.own_sheet, _WIDTHS, place=14)
    draft.shown_when_filled.add(page.name)
    draft.long_tables.remove(STORM_SEAS)
    page.title("The storm's seas")
    draft.define(title_name(STORM_SEAS), page.at(1, 1))
    page.step("Paste the contour of a metocean report, and see which sea is the worst for each check.")
    page.mirror_stamp(page.at(2, 1), STAMP)
    page.put(page.at(2, 2), _ABOUT, style.NOTE)
    page.put(page.at(2, _PASTED), _HOW_TO_PASTE, style.NOTE)
    page.sheet.freeze_panes(2, 0)
    input_table(page, page.at(3, _PASTED, STORM_SEAS.shown + 5, 4), STORM_SEAS, STORM_SEAS.shown)

    top = 4 + _CHART_ROWS
    title = "The worst sea for each figure"
    worst = verdict_table(page, page.at(top, 1), "worst_seas", COLUMNS["worst_seas"], title, _MOST_FIGURES)
    curve = verdict_table(
        page, page.at(top, _CURVE), "storm_curve", COLUMNS["storm_curve"], "The seas", STORM_SEAS.most
    )
    page.band(page.at(3, 1, 1, _PASTED - 2), "In survival")
    series = [
        charts.Series(curve.at(0, 0, curve.height), curve.at(0, 1, curve.height), "The storm's seas", marker="circle"),
        charts.Series(
            worst.at(0, 1, worst.height), worst.at(0, 2, worst.height), "The worst", False, "diamond", size=10
        ),
    ]
    charts.scatter(page, page.at(4, 1), _CHART_SIZE, series, ("Tp (s)", "Hs (m)"), y_axis={"min": 0})
