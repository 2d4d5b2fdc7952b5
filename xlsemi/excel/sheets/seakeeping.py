"""The sheets Motions, Scatter, Air gap and Verify."""

from xlsemi.excel.actions import verify, views
from xlsemi.excel.sheets import charts, style
from xlsemi.excel.sheets.charts import Series
from xlsemi.excel.sheets.model_page import INPUTS, RESULTS, SIDE, ModelPage
from xlsemi.excel.sheets.page import Draft, Page
from xlsemi.models import load_model
from xlsemi.models.airgap import MAP_SIDE

_SCATTER_SIDE = 30
_STOP = "A panel run shows its progress in the status bar. On Windows, hold Esc to stop it; it resumes later."


def add_motions(draft: Draft) -> None:
    model = load_model("motions")
    page = ModelPage(draft, model, "Motions", "motions", "export")
    page.note(INPUTS, f"For operability, paste a table on the Scatter sheet. {_STOP}")
    page.note(RESULTS, "All are single amplitudes, of G. The hull floats free: there is no mooring.")
    periods, headings = (model.quantities[name].most for name in ("periods", "headings"))
    page.output_tables({"rao": periods * headings, "rao_strip": periods * headings, "statistics": 12 * headings})

    key = page.take(SIDE, views.CHARTED_HEADINGS)
    draft.define(views.RAO_KEY, key)
    for across, colour in enumerate(charts.COLOURS[: key.width]):
        page.put(key.at(0, across), None, style.BOLD, {"font_color": colour, "shrink": True})
    page.put(key.at(0, key.width + 1), "Solid: panel method. Dashed: strip method.", style.NOTE)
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
    _add_scatter(draft, model.quantities["scatter"].help)


def _add_scatter(draft: Draft, help: str) -> None:
    page = Page(draft, "Scatter", [8] * (_SCATTER_SIDE + 1))
    page.title("Scatter table, for operability")
    page.put(page.at(2, 1), f"{help} Hs in m, Tp in s. Paste values only.", style.NOTE)
    area = page.at(4, 1, _SCATTER_SIDE + 1, _SCATTER_SIDE + 1)
    draft.define("scatter", area)
    for row, column in area.positions():
        page.put(page.at(row, column), None, style.INPUT, style.BOLD if row == area.row or column == 1 else {})
    page.put(area.at(0), "Hs \\ Tp", style.HEADER)
    page.sheet.freeze_panes(4, 1)


def add_air_gap(draft: Draft) -> None:
    page = ModelPage(draft, load_model("airgap"), "Air gap", "airgap")
    page.note(INPUTS, f"The sea, the damping and the mesh are those of the Motions sheet. {_STOP}")
    points = page.output_tables({"points": MAP_SIDE**2, "map": MAP_SIDE**2})["points"]
    page.band(page.take(SIDE, 8), "Required air gap under the deck (m), seen from above")
    plan = page.take(SIDE, MAP_SIDE + 1, MAP_SIDE + 1)
    page.sheet.set_column(SIDE - 1, SIDE + MAP_SIDE - 1, 9)
    page.results(views.AIR_GAP_MAP, plan, [style.number(1) | style.CENTRE] * plan.width)
    for edge in (plan.sized(1, plan.width), plan.sized(plan.height, 1)):
        page.colour_if(edge, f'{edge.at(0).local()}<>""', style.HEADER)
    page.colour_words(plan, {"column": {"bg_color": style.GREY, "font_color": "white"}})
    page.colour_scale(plan.at(1, 1, MAP_SIDE, MAP_SIDE))
    page.note(SIDE, "Each cell is the worst of the listed headings, and so the map need not be symmetric.")
    places = [Series(points["x"], points["y"], "Checked", False, "circle", style.GREY)]
    places.append(
        Series(
            page.placed["governing_x"], page.placed["governing_y"], "Governs", False, "diamond", style.ORANGE, size=15
        )
    )
    page.chart("The points, in plan", places, ("x (m)", "y (m)"), rows=18)
    page.input_tables()


def add_verify(draft: Draft) -> None:
    page = Page(draft, "Verify", (30, 6, 14, 14, 14, 14, 40))
    page.title("Verify the sized hull by the panel method")
    page.buttons(page.at(1, 5), "verify", "resize")
    page.sheet.set_row(1, 62)
    page.run_line(page.at(2, 1, 1, 7), "verify_message", "verify_stamp", f"{draft.edition.prompt('Verify', 'verify')}.")
    page.put(page.at(4, 1), verify.VERIFY_MESH.label)
    page.input(page.at(4, 3), verify.VERIFY_MESH)
    header = ["Quantity", "Unit", "Sizing", "Verified", "Difference (%)", "Status"]
    page.put_row(page.at(6, 1), header, style.HEADER, right_from=2)
    page.results(verify.TABLE, page.at(7, 1, 3, 6), [{}, style.UNIT, *[style.number(2)] * 3, style.CENTRE])
    page.colour_words(page.at(7, 6, 3), {"agrees": style.GOOD, "differs": style.BAD})
    header = ["Round, as verified", "", "Hull weight (t)", "Heave period (s)", "Storm heave (m)", "Air gap (m)"]
    page.put_row(page.at(11, 1), header, style.HEADER, right_from=2)
    page.results(verify.ROUNDS, page.at(12, 1, 7, 6), [{"align": "left"}, {}, *[style.number(2)] * 4])
    note = (
        "The hull on Sizing, at survival draft, in the storm given there. Re-size sets the added mass coefficient "
        "and the heave correction, raises the survival air gap if it is too low, and optimises, until the two "
        f"agree. Undo on Sizing takes it back. {_STOP}"
    )
    page.put(page.at(20, 1, 3, 7), note, style.NOTE, style.WRAPPED)
