"""The sheets Motions and Scatter."""

from xlsemi.excel.actions import motions as views
from xlsemi.excel.sheets import charts, style
from xlsemi.excel.sheets.charts import Series
from xlsemi.excel.sheets.model_page import HOW_TO_STOP, INPUTS, RESULTS, SIDE, ModelPage
from xlsemi.excel.sheets.page import Draft, Page
from xlsemi.models.motions import MODEL
from xlsemi.models.motions.quantities import MOST_STATISTICS

_SCATTER_SIDE = 30


def add_sheets(draft: Draft) -> None:
    page = ModelPage(draft, MODEL, showing=["Scatter"])
    page.grey_out_in_a_condition("scan")
    page.note(INPUTS, f"For operability, paste a table on the Scatter sheet. {HOW_TO_STOP}")
    page.note(INPUTS, "The sea, the damping and the mesh are those of the Basis sheet.")
    page.note(RESULTS, "All are single amplitudes, of G. The hull floats free unless the Basis has lines.")
    periods, headings = (MODEL.quantities[name].most for name in ("periods", "headings"))
    by_period = dict.fromkeys(("rao", "rao_strip", "section_loads"), periods * headings)
    page.output_tables(by_period | {"statistics": MOST_STATISTICS, "point_motions": 12})

    key = page.take(SIDE, views.CHARTED_HEADINGS)
    draft.define(views.RAO_KEY, key)
    for across, colour in enumerate(charts.COLOURS[: key.width]):
        page.put(key.at(0, across), None, style.BOLD, {"font_color": colour, "shrink": True})
    page.put(key.at(0, key.width + 1), "Solid: panels. Dashed: strips.", style.NOTE)
    lines = 2 * views.CHARTED_HEADINGS
    data = draft.reserve(periods, 1 + len(views.MOTIONS) * lines)
    draft.define(views.RAO_CHARTS, data)
    for number, motion in enumerate(views.MOTIONS):
        columns = (data.at(0, 1 + number * lines + line, periods) for line in range(lines))
        series = [
            Series(data.sized(periods, 1), y, colour=charts.COLOURS[line // 2], dashed=bool(line % 2))
            for line, y in enumerate(columns)
        ]
        page.chart(f"{motion.title()} RAO", series, ("Period (s)", "m/m" if motion == "heave" else "deg/m"), rows=13)
    page.input_tables()
    _add_scatter(draft, MODEL.quantities["scatter"].help)


def _add_scatter(draft: Draft, help: str) -> None:
    page = Page(draft, "Scatter", [8] * (_SCATTER_SIDE + 1))
    page.title("Scatter table, for operability")
    page.put(page.at(2, 1), f"{help} Hs in m, Tp in s. Paste values only.", style.NOTE)
    page.step("Paste a scatter diagram, for the operability on Motions.")
    area = page.at(4, 1, _SCATTER_SIDE + 1, _SCATTER_SIDE + 1)
    draft.define("scatter", area)
    for row, column in area.positions():
        page.put(page.at(row, column), None, style.INPUT, style.BOLD if row == area.row or column == 1 else {})
    page.put(area.at(0), "Hs \\ Tp", style.HEADER)
    page.sheet.freeze_panes(4, 1)
