"""The Sensitivity sheet, and its companions Grid and Kept."""

from xlsemi.books.cells import Area
from xlsemi.books.stamp import CURRENT, OUT_OF_DATE
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.excel.actions import sensitivity as actions
from xlsemi.excel.sheets import charts, style
from xlsemi.excel.sheets.page import Draft, Page
from xlsemi.models import MODEL_NAMES, load_model
from xlsemi.report.sweep_table import CHANGED

_COLUMNS, _WIDTH = 24, 12
_CHART_ROW, _TABLE_ROW = 12, 28
_VALUES_HELP = "START:STOP:STEP with both ends included, such as 6000:8000:500; or a list, such as 1, 1.5, 2."


def add_sensitivity(draft: Draft) -> None:
    page = _table_page(draft, "Sensitivity", width=9.7, place=40)
    page.title("Sensitivity", "sensitivity", page.at(1, 20))
    page.step(
        "Vary one input, several together, or two in a grid, with each case optimised anew or "
        "the hull held. Grid shows a grid in colours, and Kept holds the tables that you keep."
    )
    page.buttons(page.at(1, 3), "sweep", "keep", showing=("Grid", "Kept"))
    page.put(page.at(1, 16, 1, 2), "Yellow cells are inputs", style.INPUT, style.CENTRE)
    page.sheet.set_row(1, 26)
    hint = f"{draft.edition.prompt('Run', 'sweep --vary NAME=VALUES')} to make the table."
    page.run_line(page.at(2, 1, 1, 20), actions.MESSAGE, actions.STAMP, hint)
    page.sheet.freeze_panes(2, 0)
    _set_up(page)
    _charts(page)

    page.put(page.at(_TABLE_ROW - 1, 1), None, style.BOLD, name=actions.CAPTION)
    page.sheet.set_row(_TABLE_ROW - 1, 50)
    page.put_row(
        page.at(_TABLE_ROW, 1), [None] * _COLUMNS, style.HEADER, style.RIGHT, {"text_wrap": True, "font_size": 7.5}
    )
    table = page.at(_TABLE_ROW, 1, actions.MOST_CASES + 1, _COLUMNS)
    draft.define(actions.TABLE, table)
    _colour_rows(page, table)
    _add_grid(draft)
    _add_kept(draft)


def _table_page(draft: Draft, name: str, columns: int = _COLUMNS, width: float = _WIDTH, place: int = 0) -> Page:
    page = Page(draft, name, [width] * columns, place=place)
    page.sheet.set_column(0, columns - 1, width, draft.format(style.ANY_FIGURE))
    return page


def _colour_rows(page: Page, table: Area) -> None:
    looks = {"optimal": style.GOOD, "ok": style.GOOD, CHANGED: style.WATCH, "incomplete": style.WATCH}
    for word, look in (looks | dict.fromkeys(("broken", "infeasible", "invalid", "failed"), style.BAD)).items():
        page.colour_if(table, f'{table.at(0).local()}="{word}"', look)


def _set_up(page: Page) -> None:
    draft, left = page.draft, {"align": "left"}
    for name in MODEL_NAMES:
        model = load_model(name)
        inputs = [q.name for q in model.inputs if q.is_numeric or q.kind == "choice"]
        draft.define(f"sweep_inputs_of_{name}", draft.list_of(sorted(inputs)))
        draft.define(f"sweep_outputs_of_{name}", draft.list_of(model.reported))

    def pick(area: Area, name: str, default: str | None, kind: str) -> None:
        page.put(area, default, style.INPUT, left, name=name)
        page.drop_down(area.at(0), f'INDIRECT("sweep_{kind}_of_"&{actions.MODEL.name})')

    page.band(page.at(4, 1, 1, 8), "What to vary")
    page.put_row(page.at(5, 1), [None, "Input", None, None, "Range or list", None, None, None], style.HEADER)
    labels = {actions.FIRST: "Vary", **dict.fromkeys(actions.FOLLOWERS, "with"), actions.SECOND: "Grid, by"}
    for row, (name, label) in enumerate(labels.items(), 6):
        is_first = name == actions.FIRST
        page.put(page.at(row, 1), label)
        pick(page.at(row, 2, 1, 3), name, "topside_weight" if is_first else None, "inputs")
        example = "5500:8500:250" if is_first else None
        page.input(
            page.at(row, 5, 1, 4),
            Quantity(f"{name}_values", "Values", default=example, kind="text", help=_VALUES_HELP),
        )

    page.band(page.at(4, 10, 1, 4), "What to show")
    page.put_row(page.at(5, 10), [None, "Result", None, None], style.HEADER)
    defaults = ("objective", "gm_t_operational", "heave_period_survival", "displacement_operational")
    for row, (name, default) in enumerate(zip(actions.OUTPUTS, defaults, strict=True), 6):
        page.put(page.at(row, 10), f"Output {row - 5}")
        pick(page.at(row, 11, 1, 3), name, default, "outputs")

    page.band(page.at(4, 15, 1, 6), "How")
    for row, quantity in enumerate((actions.MODEL, actions.MODE), 6):
        page.put(page.at(row, 15), quantity.label)
        page.input(page.at(row, 16, 1, 2), quantity)
    note = (
        "Other inputs come from the model's own sheet. Change is that of output 1, against the unvaried "
        f'brief. "{CHANGED}" marks a row whose binding or broken limits differ from the one before.'
    )
    page.put(page.at(8, 15, 3, 6), note, style.NOTE, style.WRAPPED)


def _charts(page: Page) -> None:
    data = page.draft.reserve(actions.CHART_POINTS, 1 + len(actions.OUTPUTS) * actions.CHART_LINES)
    page.draft.define(actions.CHART_DATA, data)
    for number, name in enumerate(actions.OUTPUTS):
        corner = page.at(_CHART_ROW, 1 + 5 * number)
        page.put(corner, None, style.BOLD, name=f"{name}_title")
        columns = range(1 + number * actions.CHART_LINES, 1 + (number + 1) * actions.CHART_LINES)
        lines = [
            charts.Series(data.sized(data.height, 1), data.at(0, c, data.height), marker="circle") for c in columns
        ]
        charts.scatter(page, corner.at(1), (355, 230), lines)
    for line, colour in enumerate(charts.COLOURS[: actions.CHART_LINES]):
        key = page.at(_TABLE_ROW - 2, 1 + 3 * line)
        page.put(key, None, style.BOLD, {"font_color": colour}, name=f"{actions.CHART_KEY}_{line + 1}")


def _add_grid(draft: Draft) -> None:
    side = actions.MOST_GRID_STEPS
    page = _table_page(draft, "Grid", side + 1)
    page.title("Grid of the last sensitivity run")
    page.mirror_stamp(page.at(2, 1), actions.STAMP)
    page.put(page.at(3, 1), "Pick two inputs on the Sensitivity sheet, and press Run.", style.BOLD)
    draft.define(actions.GRID, page.at(3, 1, side + 2, side + 1))
    for edge in (page.at(4, 2, 1, side), page.at(5, 1, side)):
        page.colour_if(edge, f'{edge.at(0).local()}<>""', style.HEADER)
    page.colour_scale(page.at(5, 2, side, side))
    page.sheet.freeze_panes(4, 1)


def _add_kept(draft: Draft) -> None:
    page = _table_page(draft, "Kept", width=24)
    page.title("Kept tables")
    page.put(page.at(2, 1), "Keep, on the Sensitivity sheet, adds its table below.", style.NOTE)
    page.sheet.freeze_panes(2, 0)
    draft.define(actions.KEPT, page.at(2, 1, 1, _COLUMNS))
    rows = page.at(3, 1, 50_000, _COLUMNS)
    page.colour_words(rows.sized(rows.height, 1), {CURRENT: style.GOOD, OUT_OF_DATE: style.BAD})
    page.colour_if(rows, f'OR($A2="{CURRENT}",$A2="{OUT_OF_DATE}")', style.HEADER)
    _colour_rows(page, rows)
