"""The Trade-off sheet."""

from xlsemi.books.cells import Formula
from xlsemi.excel.actions import tradeoff as actions
from xlsemi.excel.sheets import charts, style
from xlsemi.excel.sheets.charts import Series
from xlsemi.excel.sheets.page import Draft, Page
from xlsemi.models import all_models
from xlsemi.studies.fronts.tradeoff import COMPROMISE, MOST_OBJECTIVES, MOST_ROWS, SETTINGS

_COLUMNS, _CHART_ROW, _TABLE_ROW, _MOST_PUBLISHED = 18, 13, 33, 5
_LOOKS = (
    ("circle", "#7FA3CF", 4),
    ("square", style.NAVY, 9),
    ("diamond", style.ORANGE, 15),
    ("triangle", "#4E9A5B", 10),
)


def add_trade_off(draft: Draft) -> None:
    page = Page(draft, "Trade-off", (14, 26, *[11] * (_COLUMNS - 2)), place=41)
    page.title("Trade-off", "pareto")
    page.step("See what motion and stability cost in steel, pick a design, and send it to Hull.")
    page.buttons(page.at(1, 3), "pareto", "send_front")
    page.put(page.at(1, 14, 1, 2), "Yellow cells are inputs", style.INPUT, style.CENTRE)
    page.sheet.set_row(1, 28)
    slowest = " or ".join(model.name for model in all_models() if model.is_interpolated)
    hint = f"{draft.edition.prompt('Run', 'pareto --model MODEL')}. The front of {slowest} takes minutes."
    page.run_line(page.at(2, 1, 1, 14), "pareto_message", "pareto_stamp", hint)
    page.sheet.freeze_panes(2, 0)
    _set_up(page)
    _charts(page)

    published = page.at(4, 10, _MOST_PUBLISHED + 1, MOST_OBJECTIVES + 2)
    page.results(
        actions.PUBLISHED,
        published,
        [{"shrink": True}, *[style.ANY_FIGURE] * MOST_OBJECTIVES, style.NAME | style.INDENT],
    )
    page.put_row(published, ["Published", *[None] * 8], style.HEADER, {"text_wrap": True}, right_from=1)
    table = page.at(_TABLE_ROW, 1, MOST_ROWS + 1, _COLUMNS)
    page.results(actions.TABLE, table, [style.CENTRE, {"shrink": True}, *[style.ANY_FIGURE] * (_COLUMNS - 2)])
    page.put_row(table, ["Design", "Mark", *[None] * (_COLUMNS - 2)], style.HEADER, {"text_wrap": True}, right_from=2)
    for row in (4, _TABLE_ROW):
        page.sheet.set_row(row - 1, 40)
    body, mark = table.at(1, 0, MOST_ROWS, _COLUMNS), f"$B{_TABLE_ROW + 1}"
    page.colour_if(body, f'ISNUMBER(FIND("{COMPROMISE}",{mark}))', style.WATCH)
    page.colour_if(body, f'{mark}<>""', {"bg_color": "#E3ECF7"})
    draft.define(actions.FREE_NAMES, draft.reserve(1, _COLUMNS - 2))


def _set_up(page: Page) -> None:
    draft = page.draft
    page.band(page.at(4, 1, 1, 4), "What to trade", style.HEADER)
    page.band(page.at(4, 6, 1, 3), "Search", style.HEADER)
    page.put(page.at(5, 1), actions.MODEL.label)
    page.input(page.at(5, 2), actions.MODEL)
    for model in all_models():
        names = (*(q.name for q in model.on_request), *(q.name for q in model.outputs if q.is_numeric))
        draft.define(f"pareto_outputs_of_{model.name}", draft.list_of(names))
    for row, (objective, sense) in enumerate(actions.SLOTS, 6):
        page.put(page.at(row, 1), f"Objective {row - 5}")
        page.put(page.at(row, 2), None, style.INPUT, name=objective)
        page.drop_down(page.at(row, 2), f'INDIRECT("pareto_outputs_of_"&{actions.MODEL.name})')
        page.input(page.at(row, 3), actions.SENSE, sense)
    page.put(page.at(5, 3), " No objectives: the model's own.", style.NOTE)
    for row, quantity in enumerate((actions.FREE, actions.CHOSEN), 10):
        page.put(page.at(row, 1), quantity.label)
        page.input(page.at(row, 2), quantity)
    page.put(page.at(11, 3), " If empty, the compromise.", style.NOTE)
    for row, quantity in enumerate(SETTINGS, 5):
        page.put(page.at(row, 6), quantity.label)
        page.input(page.at(row, 7, 1, 2), quantity, f"pareto_{quantity.name}")


def _charts(page: Page) -> None:
    data = page.draft.reserve(MOST_ROWS, MOST_OBJECTIVES * len(actions.SERIES))
    captions = page.draft.reserve(MOST_OBJECTIVES - 1)
    page.draft.define(actions.CHART_DATA, data)
    page.draft.define(actions.CAPTIONS, captions)
    columns = [data.at(0, across, MOST_ROWS) for across in range(data.width)]
    for up, left in enumerate((1, 5, 11), 1):
        page.put(page.at(_CHART_ROW, left), Formula(f'{captions.at(up - 1).reference}&""'), style.BOLD)
        series = [
            Series(
                columns[MOST_OBJECTIVES * n], columns[MOST_OBJECTIVES * n + up], name, False, *look[:2], size=look[2]
            )
            for n, (name, look) in enumerate(zip(actions.SERIES, _LOOKS, strict=True))
        ]
        charts.scatter(page, page.at(_CHART_ROW + 1, left), (440, 320), series)
