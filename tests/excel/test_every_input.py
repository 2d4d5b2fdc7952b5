"""Each yellow cell of each model's sheet, changed in turn. None may be ignored in silence."""

from types import SimpleNamespace

import pytest

import xlsemi
from tests.models.test_rig import STOUT
from xlsemi.books.cells import LAST_COLUMN, LAST_ROW, Area
from xlsemi.books.closed.saved import SavedBook
from xlsemi.briefs.cells import find_sheet
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.briefs.resolve import brief_of, watched_by
from xlsemi.core.errors import InputError
from xlsemi.models import all_models, load_model
from xlsemi.models.rig.unused import idle_inputs
from xlsemi.studies.evaluate import evaluate

SETTINGS_OF_BUTTONS = {"solver", "starts", "seed", "send_condition", "send_draft", "riser_example"}
RIG = STOUT | {"method": "strip", "line_count": 8, "vertical_pull": 900, "braces": "horizontal"}
RIG |= {"slow_motion": 0}  # so that the weather's inclination governs the air gap
ROWS = {
    "parts": ["box", 0, 0, 50, 50, 0, 30],
    "tubes": ["Brace", 0, -37, 5, 0, 37, 5, 2],
    "weights": ["Crane", 100, 0, 0, 50],
    "topside_weights": ["Crane", 100, 0, 0, 10],
    "slack_tanks": ["Tank", 20, 20],
    "openings": ["Vent", 30, 30, 39],
    "compartments": ["Tank", 30, 50, 30, 45, 0, 9],
    "own_floodings": ["Two", "C1.4a+P1.1a+P1.2a+C1.3a"],
    "conditions": ["Lift", 19, 4500],
    "own_points": ["Far", 200, 0],
    "motion_points": ["Floor", 0, 0, 50],
    "windage": ["House", 60, 60, 30],
    "height_coefficients": [0, 2],
    "lines": ["L1", 43, 43, 9, 45, None, 1500],
    "segments": [1500, 2, 1e6, 9000],
    "scatter": [2, 10],
    "storm_seas": [15, 16],
}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("inputs") / "rig.xlsx"
    xlsemi.check(RIG, output=path)
    return path


def inputs_by_cell(book):
    """Each input of each model, by its cell or by its table's block."""
    found = {}
    for model in all_models():
        sheet = ModelSheet(book, model)
        areas = sheet.cells.areas | {name: table.area for name, table in sheet.tables.items()}
        found |= {area: model.quantities[name] for name, area in areas.items() if name in model.defaults}
    return found


@pytest.mark.job
def test_every_yellow_cell_is_an_input_or_a_setting(path):
    book = SavedBook.open(path)
    known = list(inputs_by_cell(book))
    named = [(name, Area.parse(text)) for (_, name), text in book.names.items()]
    settings = ("extra_limit_", *SETTINGS_OF_BUTTONS, "send_")
    known += [area for name, area in named if area and (name.startswith(settings) or name.endswith("condition"))]
    for tab in ("Lists", "Scatter", "Topside", "Storms", *(find_sheet(book, model.name) for model in all_models())):
        sheet, own = book.sheet(tab), [area for area in known if area.sheet == tab]
        cells = (Area(tab, row, column) for row in sheet.row_numbers() for column in sheet.row(row))
        yellow = [cell for cell in cells if book.is_for_typing(cell) and cell.row > 1]
        assert yellow and [x for x in yellow if not any(area.holds(x.row, x.column) for area in own)] == []
        assert all(area.row < LAST_ROW and area.column < LAST_COLUMN for area in own)


def trials(quantity, held):
    """Other things to type, each further from what the cell holds."""
    if quantity.kind == "table":
        return [[ROWS[quantity.name]]]
    if quantity.kind == "choice":
        return [[[word]] for word in quantity.choices if word != held]
    if quantity.kind in ("text", "list"):
        return [[["intact" if quantity.kind == "text" else "10, 20"]]]
    usual = held or max(quantity.low, min(10, quantity.high / 2))
    figures = [usual + 1] if quantity.kind == "integer" else [1.1 * usual]
    figures += [2 * usual, usual // 10, quantity.low, 5 * usual, quantity.high]
    return [[[float(x)]] for x in dict.fromkeys(figures) if quantity.low <= x <= quantity.high and x != held]


def with_typed(path, area, quantity, rows):
    book = SavedBook.open(path)
    corner = area.at(quantity.kind == "table")
    if quantity.is_matrix:
        book.write(area.at(0, 1), [[9.0]])
    book.write(corner, rows)
    book.commit()
    return book


def figures(brief):
    result = evaluate(brief, ["checks", "loadings"])
    return result.values, result.rows


def reaches_the_verdict(path, area, quantity, base):
    """Whether some other content changes the result, or is named as unused. A refusal ignores nothing either."""
    outcomes = []
    for rows in trials(quantity, SavedBook.open(path).value(area)):
        try:
            brief = brief_of(ModelSheet(with_typed(path, area, quantity, rows), load_model("rig")))
            unused = " ".join(note for note in brief.notes if note.startswith("Not used"))
            if quantity.name in unused and (f"on {area.sheet}," in unused or area.sheet in ("Lists", "Scatter")):
                return True
            if brief.values == base.brief.values and rows == [[brief.values.get(quantity.name)]]:
                continue  # it now agrees with the rig's own input of that name
            if brief.values != base.brief.values and (not base.figures or figures(brief) != base.figures):
                return True
            outcomes.append(False)
        except InputError:
            outcomes.append(True)
    return all(outcomes)


@pytest.mark.slow
@pytest.mark.parametrize("is_computed", [False, True])
def test_each_input_reaches_the_verdict_or_is_named(path, is_computed):
    """Unless `is_computed`, a change of the rig's brief stands for a change of its result."""
    book = SavedBook.open(path)
    rig = ModelSheet(book, load_model("rig"))
    brief, watched = brief_of(rig), watched_by(rig)
    base = SimpleNamespace(brief=brief, figures=is_computed and figures(brief))
    own = {*rig.cells.areas.values(), *(table.area for table in rig.tables.values())}
    assert own <= watched.cells.keys() | watched.tables.keys()
    idle = idle_inputs(brief.values) if is_computed else {}
    ignored = [
        f"{quantity.name} ({area})"
        for area, quantity in inputs_by_cell(book).items()
        if not (area in own and quantity.name in idle) and not reaches_the_verdict(path, area, quantity, base)
    ]
    assert ignored == []
