"""Run and Keep, on the Sensitivity sheet."""

from dataclasses import replace
from typing import Any

from xlsemi.books.book import Book
from xlsemi.briefs.cells import Cells, find_sheet, read_cells
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.briefs.resolve import brief_of, watched_by
from xlsemi.briefs.state import RunState
from xlsemi.core.brief import UNIT_TYPE, Brief
from xlsemi.core.declaring.quantity import choice
from xlsemi.core.errors import InputError
from xlsemi.core.reading.values import Entry, is_blank, read_value
from xlsemi.core.result import Result, Row
from xlsemi.excel.actions.history import first_free_row
from xlsemi.models import MODEL_NAMES, RIG_MODEL, load_model
from xlsemi.models.rig.unused import unused_variables
from xlsemi.report.sweep_table import chosen_outputs, heading, sweep_table
from xlsemi.studies.plan import Plan, plan_sweep
from xlsemi.studies.sweep import sweep

MESSAGE, STAMP, CAPTION = "sweep_message", "sweep_stamp", "sweep_caption"
TABLE, GRID, KEPT = "sweep_table", "sweep_grid", "kept_tables"
CHART_DATA, CHART_KEY = "sweep_chart_data", "sweep_chart_key"
MOST_CASES, MOST_GRID_STEPS, CHART_POINTS, CHART_LINES = 2500, 100, 200, 3

MODEL = choice("sweep_model", "Model", *MODEL_NAMES)
MODE = choice("sweep_mode", "Mode", "re-optimise", "hold", help="hold keeps the hull, and shows which limits break.")
FIRST, SECOND = "sweep_vary", "sweep_grid_vary"
FOLLOWERS = tuple(f"sweep_with_{count}" for count in (1, 2, 3))
OUTPUTS = tuple(f"sweep_output_{count}" for count in (1, 2, 3, 4))
_SET_UP = (
    *(MODEL.name, MODE.name, *OUTPUTS),
    *(name for row in (FIRST, *FOLLOWERS, SECOND) for name in (row, f"{row}_values")),
)


def _set_up(book: Book) -> Cells:
    return read_cells(book, _SET_UP, find_sheet(book, "sensitivity"))


def press_sweep(book: Book) -> None:
    cells = _set_up(book)
    entries = {entry.name: entry for entry in cells.entries()}
    sheet = ModelSheet(book, load_model(read_value(MODEL, entries[MODEL.name])))
    hold = read_value(MODE, entries[MODE.name]) == "hold"

    def varied(*rows: str) -> list[Entry]:
        # Values beside no name are left over from an earlier table.
        return [
            replace(entries[f"{row}_values"], name=str(entries[row].raw))
            for row in rows
            if not is_blank(entries[row].raw)
        ]

    if not varied(FIRST):
        raise InputError(f"No input is picked at {cells.areas[FIRST]}; pick the one to vary.")
    brief = brief_of(sheet)
    plan = plan_sweep(brief.model, varied(FIRST, SECOND), varied(*FOLLOWERS), MOST_CASES)
    check_fits(plan)
    outputs = chosen_outputs(brief, [entries[name] for name in OUTPUTS if not is_blank(entries[name].raw)])
    result = sweep(brief, plan, hold, outputs[0], book.show_progress)
    _record(sheet, brief, plan, hold, result, outputs)
    book.commit()


def check_fits(plan: Plan) -> None:
    if plan.count > MOST_CASES or (len(plan.axes) > 1 and max(plan.shape) > MOST_GRID_STEPS):
        raise InputError(
            f"The sweep has {' × '.join(map(str, plan.shape))} cases; the Sensitivity sheet takes "
            f"{MOST_CASES:,}, and {MOST_GRID_STEPS} a side. xlsemi sweep writes larger ones to a .csv file."
        )
    if len(plan.axes[0]) > 1 + len(FOLLOWERS):
        raise InputError(f"The Sensitivity sheet takes {len(FOLLOWERS)} inputs that move with the first.")


def record_sweep(sheet: ModelSheet, brief: Brief, plan: Plan, hold: bool, result: Result) -> None:
    """Stage a sweep from the command line, with the set-up that would repeat it."""
    model, set_up = brief.model, _set_up(sheet.book)
    picked = [x for name in OUTPUTS if (x := set_up.contents[name]) in model.reported]
    outputs = list(dict.fromkeys([model.headline, *picked]))[: len(OUTPUTS)]
    values: dict[str, Any] = dict.fromkeys(_SET_UP) | dict(zip(OUTPUTS, outputs, strict=False))
    values |= {MODEL.name: model.name, MODE.name: MODE.choices[hold]}
    for rows, axis in zip(((FIRST, *FOLLOWERS), (SECOND,)), plan.axes, strict=False):
        for row, (name, series) in zip(rows, axis.items(), strict=False):
            values |= {
                row: name,
                f"{row}_values": "; ".join(f"{x:.10g}" if isinstance(x, float) else str(x) for x in series),
            }
    for name, value in values.items():
        sheet.book.put(set_up.areas[name], value, "the sweep's set-up")
    _record(sheet, brief, plan, hold, result, outputs)


def _record(sheet: ModelSheet, brief: Brief, plan: Plan, hold: bool, result: Result, outputs: list[str]) -> None:
    book, rows = sheet.book, result.rows["sweep"]
    varied = " by ".join(" with ".join(axis) for axis in plan.axes)
    book.fill(book.area(TABLE), _table(brief, plan, rows, outputs), "the table")
    book.put(book.area(CAPTION), f"{varied}: {result.message} Method: {result.method}.")
    book.put(book.area(MESSAGE), " ".join([result.message, *result.warnings[:1]]))
    RunState(book, "sweep").record(watched_by(sheet, but=() if hold else brief.model.design), about=brief.model.name)
    _charts(book, brief, plan, rows, outputs)
    book.fill(book.area(GRID), _grid(brief, plan, rows, outputs[0]), "the grid")


def _table(brief: Brief, plan: Plan, rows: list[Row], outputs: list[str]) -> list[list[Any]]:
    """Return the table without the dimensions that the rig has in no case, such as a twin hull's column radius."""
    table = sweep_table(brief, plan, rows, outputs)
    if brief.model.name != RIG_MODEL or UNIT_TYPE in plan.names:  # another kind has another layout
        return table
    unused = set(brief.model.variables) - {*plan.names, *outputs}
    for place in plan.places():
        unused &= set(unused_variables({**brief.values, **plan.case(place)}))
    left_out = {heading(brief, name) for name in unused}
    return [[cell for title, cell in zip(table[0], row, strict=True) if title not in left_out] for row in table]


def _charts(book: Book, brief: Brief, plan: Plan, rows: list[Row], outputs: list[str]) -> None:
    """A line for each output; for a grid, three: at the second input's first, middle and last value."""
    count, across = (*plan.shape, 1)[:2]
    first, last = plan.names[0], plan.names[-1]
    lines = list(dict.fromkeys((0, across // 2, across - 1)))
    is_number = brief.quantity(first).is_numeric
    steps = sorted(range(count), key=lambda step: rows[step * across][first]) if is_number else list(range(count))
    shown = dict.fromkeys(steps[round(i * (count - 1) / (CHART_POINTS - 1))] for i in range(CHART_POINTS))
    data = []
    for step in shown:
        figures = ([rows[step * across + line][name] for line in lines] for name in outputs)
        padded = (_plotted(x) for each in figures for x in [*each, None, None][:CHART_LINES])
        data.append([rows[step * across][first] if is_number else step + 1, *padded])
    book.fill(book.area(CHART_DATA), data, "the charts")

    along = heading(brief, first) if is_number else "row number"
    for number, cell in enumerate(OUTPUTS):
        title = f"{heading(brief, outputs[number])} against {along}" if number < len(outputs) else None
        book.put(book.area(f"{cell}_title"), title)
    for number in range(CHART_LINES):
        is_drawn = len(plan.axes) > 1 and number < len(lines)
        value = rows[lines[number]][last] if is_drawn else None
        key = f"{last} = {value:.6g}" if isinstance(value, float) else f"{last} = {value}"
        book.put(book.area(f"{CHART_KEY}_{number + 1}"), key if is_drawn else None)


def _plotted(figure: Any) -> float | None:
    """Round a number, or a chart of a constant would magnify the solver's last digits. A word is not plotted."""
    return round(figure, 4) if isinstance(figure, int | float) else None


def _grid(brief: Brief, plan: Plan, rows: list[Row], output: str) -> list[list[Any]]:
    if len(plan.axes) < 2:
        return [["The last run was no grid. Pick a second input on the Sensitivity sheet."]]
    first, second, across = plan.names[0], plan.names[-1], plan.shape[1]
    lines = [rows[start : start + across] for start in range(0, len(rows), across)]
    return [
        [f"{heading(brief, output)}. Down: {heading(brief, first)}. Across: {heading(brief, second)}."],
        [None, *plan.axes[1][second]],
        *([line[0][first], *(row["status"] if row[output] is None else row[output] for row in line)] for line in lines),
    ]


def press_keep(book: Book) -> None:
    """Copy the table to the Kept sheet, with the formula that tells when it goes out of date."""
    table = [row for row in book.read(book.area(TABLE)) if not all(map(is_blank, row))]
    if not table:
        raise InputError("There is no table to keep yet. Press Run first.")
    top = book.area(KEPT)
    start = top.at(first_free_row(book, top) + 1)
    stamp = RunState(book, "sweep").copy_of_stamp(f"kept at row {start.row}")
    book.write(start, [[stamp, book.value(book.area(CAPTION))]], "the kept table")
    book.write(start.at(1), table, "the kept table")
    book.put(book.area(MESSAGE), f"The table is kept at {start}.")
    book.commit()
