"""A workbook that passes, edited as a user would. Its verdict must follow, or say what it leaves out."""

import shutil

import openpyxl
import pytest

import xlsemi
from tests.models.test_rig import COARSE, STOUT
from tests.support.office import ROOT
from tests.support.rigs import QUICK
from tests.support.workbooks import longest_formula, shown, type_into
from xlsemi.books.cells import Area
from xlsemi.books.closed.saved import SavedBook
from xlsemi.briefs.source import open_source
from xlsemi.models import all_models, load_model

pytestmark = pytest.mark.job

PASSING = STOUT | COARSE | {"column_height": 30, "inclination_ballasted": 1, "fairlead_height": 0}
QUICKLY = [f"--set={name}={value}" for name, value in QUICK.items()]


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    path = tmp_path_factory.mktemp("passes") / "passes.xlsx"
    assert xlsemi.check(PASSING, output=path)["verdict"] == "passes"
    return path


@pytest.fixture
def passes(original, tmp_path):
    return shutil.copy(original, tmp_path / "passes.xlsx") and tmp_path / "passes.xlsx"


def area(path, name, sheet=""):
    return SavedBook.open(path).area(name, sheet)


def rig_of(path, **more):
    return open_source(load_model("rig"), path, (), **more).brief


def edited(office, path, cells):
    """Type in LibreOffice, and save. Returns the verdict that the sheet then shows."""
    office.open(path)
    assert office.get("verdict") == "passes"
    office.set(cells)
    office.save(path)
    return office.get("verdict")


def test_a_storm_typed_in_the_survival_column_is_the_storm(office, passes):
    hs, tp = (area(passes, f"{name}_transit").at(0, 1) for name in ("hs", "tp"))
    assert edited(office, passes, {str(hs): 17, str(tp): 16}) == "out of date"
    result = xlsemi.check(passes)
    storm = next(row for row in result.rows["loadings"] if row["condition"] == "survival")
    assert (storm["hs"], storm["tp"], result["verdict"]) == (17, 16, "fails")
    assert office.get("echo_hs") == 17


def test_in_format_2_as_well(tmp_path):
    shutil.copy(ROOT / "tests/formats/format-2.xlsx", path := tmp_path / "old.xlsx")
    xlsemi.check(path, output=path)
    type_into(path, {area(path, "hs_transit").at(0, 1): 17.0})
    assert (rig_of(path).values["hs"], *shown(path, "verdict")) == (17, "out of date")
    type_into(path, {"hs": 15.0})
    with pytest.raises(xlsemi.InputError, match="given twice"):
        rig_of(path)


@pytest.mark.parametrize("place", ["first", "among", "under", "among the inputs"])
def test_an_extra_limit_in_a_row_of_its_own(office, passes, place):
    names = area(passes, "extra_limit_names", "Basis")
    rows = {"first": names.row, "among": names.row + 2, "under": names.row + names.height}
    cell = Area("Basis", rows.get(place, area(passes, "area_ratio_min").row), names.column)
    office.open(passes)
    if place != "under":
        office.rearrange("Basis", [cell.row], [], "Basis")
    office.set({str(cell): "heave_mpm_max", str(cell.at(0, 2)): 2})
    assert office.get("verdict") == "out of date"
    office.save(passes)
    if place != "under":
        assert rig_of(passes).values["heave_mpm_max"] == 2
        return
    result = xlsemi.check(passes, output=passes)
    (row,) = (row for row in result.rows["checks"] if row["name"] == "heave_mpm_max")
    assert (row["value"], row["status"]) == (result["heave_mpm"], "broken") and shown(passes, "verdict") == ["fails"]


def test_the_verdict_names_its_basis(office, passes, cli):
    office.open(passes)
    office.copy_sheet("Basis", "Basis B")
    office.set({"Basis!wind_speed_survival": 100})
    office.save(passes)
    run = cli("check", passes, "--sheet", "Basis B", "--output", passes)
    assert "by the sheet Basis B" in run.out + run.err
    office.open(passes)
    assert (office.get("Design!A2"), office.get("verdict")) == ("Verdict by Basis B", "passes")
    assert "Basis B" in office.get("rig_message") and "Basis B" in office.get("stability_message")
    office.set({"Basis B!wind_speed_survival": 52})
    assert office.get("verdict") == "out of date"


def test_a_copy_of_a_checks_sheet_watches_its_own_cells_and_its_own_run(office, passes, cli):
    office.open(passes)
    office.copy_sheet("Stability", "Stability B")
    stamps = ["Stability!stability_stamp", "Stability B!stability_stamp"]
    office.set({"Stability B!heel_axis": 30})
    assert list(office.get_all(stamps).values()) == ["Up to date", "Out of date"]
    office.save(passes)
    assert cli("stability", passes, "--sheet", "Stability B", "--output", passes).status == 0
    assert shown(passes, *stamps) == ["Up to date", "Up to date"]
    xlsemi.evaluate(passes, model="stability", column_length=13.5, output=passes)
    office.open(passes)
    assert list(office.get_all(stamps).values()) == ["Up to date", "Out of date"]


@pytest.mark.parametrize(
    ("cells", "named"),
    [
        (
            {
                "condition": "typed",
                "mass_from": "weights",
                "weights": [["Name", "Mass (t)", "x (m)", "y (m)", "z (m)"], ["All", 3e4, 0, 0, 60]],
            },
            "on Hull, mass_from, weights",
        ),
        ({"wind_moment_given": 9e6}, "on Stability, wind_moment_given"),
        (
            {"Sizing!columns_per_side": 3, "Sizing!column_shape": "circular"},
            "on Sizing, columns_per_side, column_shape",
        ),
        ({"extra_deck_load": 1500, "gm_t_max_survival": 3}, "on Sizing, extra_deck_load, gm_t_max_survival"),
    ],
)
def test_what_the_verdict_does_not_use_is_named(office, passes, cli, cells, named):
    was = edited(office, passes, cells)
    assert was == "out of date"
    for command in ("check", "report"):
        run = cli(command, passes, *QUICKLY)
        assert named in " ".join((run.out + run.err).split()), command


@pytest.mark.parametrize("edit", ["grey cell", "grey storm", "unit", "zero", "beside an input"])
def test_small_edits_put_the_verdict_out_of_date(office, passes, edit):
    cells = {
        "grey cell": {"echo_topside_weight": 9000},
        "grey storm": {"echo_hs": 17},
        "unit": {str(area(passes, "wind_speed_transit").at(0, -1)): "mph"},
        "zero": {"fairlead_height": ""},
        "beside an input": {str(area(passes, "draft_survival").at(0, -1)): 12},
    }
    assert edited(office, passes, cells[edit]) == "out of date"
    if edit == "beside an input":
        assert "is not in an input cell, and was not read" in " ".join(rig_of(passes).notes)


def test_a_row_far_under_a_table_is_refused(office, passes):
    far = area(passes, "openings").at(95, 0, 1, 4)
    assert edited(office, passes, {str(far): [["Vent", 30, 30, 20]]}) == "out of date"
    with pytest.raises(xlsemi.InputError, match=f"{far.at(0)} lies under the table openings"):
        xlsemi.check(passes)


def full_tables():
    """Every table of the rig and of Hull, as long as it may be. The cells are valid, though not as a hull."""
    tables = {q.name: q for model in all_models() for q in model.inputs if q.kind == "table"}
    side = [["Hs \\ Tp", *(5 + 0.1 * n for n in range(100))], *([0.1 * n + 0.1, *[1.0] * 100] for n in range(100))]

    def cell(column, n):
        if column.kind == "choice":
            return column.choices[-1]
        return f"A rather long name, number {n}" if column.kind == "text" else max(column.low, 1) + n / 7001

    return {
        name: side
        if q.is_matrix
        else [[x.name for x in q.columns], *([cell(x, n) for x in q.columns] for n in range(q.most))]
        for name, q in tables.items()
    }


def test_every_table_full_and_every_tab_renamed(office, plain_rig):
    from xlsemi.briefs.model_sheet import ModelSheet
    from xlsemi.briefs.resolve import watched_by
    from xlsemi.briefs.state import RunState
    from xlsemi.briefs.unused import watched_unused
    from xlsemi.excel.stored_values import refresh

    type_into(
        plain_rig,
        full_tables() | {"condition": "survival", "periods": ", ".join(f"{5 + n / 7:.6f}" for n in range(200))},
    )
    book = SavedBook.open(plain_rig)
    for name in ("rig", "motions", "mooring"):
        sheet = ModelSheet(book, load_model(name))
        RunState(book, name).record(watched_by(sheet) | watched_unused(sheet.rig))
    book.commit()
    assert refresh(book) == []
    book.save(plain_rig)
    stamps = ["rig_stamp", "motions_stamp", "mooring_stamp"]
    assert shown(plain_rig, *stamps) == ["Up to date"] * 3
    office.open(plain_rig)
    office.rename_every_tab(31)
    office.save(plain_rig)
    assert set(office.get_all(stamps).values()) == {"Up to date"}
    assert longest_formula(plain_rig) <= 4000
    last = area(plain_rig, "openings").at(500, 3)
    office.set({str(last): 2})
    assert set(office.get_all(stamps).values()) == {"Out of date"}


def test_a_real_projects_tables_on_renamed_tabs(office, plain_rig):
    office.open(plain_rig)
    office.rename_every_tab(31)
    office.save(plain_rig)
    corners = [(x, y) for x in (-1, 1) for y in (-1, 1)]
    tables = {
        "lines": [
            [f"L{x}{y}{n}", 43 * x, 43 * y, 9, (90 - 45 * x + 4 * n) * y, None, 1500]
            for x, y in corners
            for n in (-1, 0, 1)
        ],
        "segments": [[length, None, None, None, "chain", 0.1] for length in (300, 600, 500)],
        "conditions": "Lift,19,4500;Light,20,2000",
        "openings": [[f"Vent {n}", 6 * n - 36, 30, 47] for n in range(12)],
        "windage": [[f"House {n}", 10, 10, 6, 8, 1.1, 12 * n - 30, 0] for n in range(6)],
        "slack_tanks": [[f"Tank {n}", 8, 5] for n in range(3)],
        "compartments": [
            [f"{n}{side} WBT", 2.5 * n - 45, 2.5 * n - 42.5, *sorted((30 * y, 55 * y)), 0, 9]
            for n in range(36)
            for side, y in (("P", 1), ("S", -1))
        ],
    }
    result = xlsemi.check(plain_rig, **STOUT, **QUICK, **tables, braces="horizontal", output=plain_rig)
    office.open(plain_rig)
    assert office.get("verdict") == result["verdict"] and office.get("stability_stamp") == "Up to date"
    assert longest_formula(plain_rig) <= 4000


def test_every_choice_of_every_drop_down_as_a_spreadsheet_enters_it(plain_rig):
    from xlsemi.core.reading.values import Entry, read_value

    quantities = [x for model in all_models() for q in model.inputs for x in (q, *q.columns) if x.kind == "choice"]
    for quantity in quantities:
        for word in quantity.choices:
            assert read_value(quantity, Entry(quantity.name, float(word) if word.isdigit() else word)) == word
    type_into(plain_rig, {"column_splits": 4.0})
    assert rig_of(plain_rig).values["column_splits"] == "4"


def test_a_deleted_sheet_matters_only_if_the_rig_needs_it(office, passes, cli):
    office.open(passes)
    for sheet in ("Riser", "Riser tables", "Mooring", "Prices", "All limits"):
        office.delete_sheet(sheet)
    office.save(passes)
    assert cli("check", passes, "--output", passes).status == 0 and shown(passes, "verdict") == ["passes"]
    assert "has lost the sheet Riser" in cli("check", passes, "--set=risers=2").err


def test_a_limit_on_sizing_keeps_its_one_row(plain_rig):
    xlsemi.evaluate(plain_rig, hull_weight_max=9000, output=plain_rig)
    xlsemi.check(plain_rig, **QUICK, hull_weight_max=9800, output=plain_rig)
    assert rig_of(plain_rig).values["hull_weight_max"] == xlsemi.evaluate(plain_rig)["hull_weight_max"] == 9800
    assert shown(plain_rig, "rig_stamp") == ["Up to date"]


def test_more_extra_limits_than_the_block_has_rows(plain_rig):
    limits = {f"{name}_max": 1e5 for name in ("hull_weight", "deck_height", "pontoon_weight", "column_weight")}
    limits |= {f"{name}_max": 1e5 for name in ("brace_weight", "kg_survival", "kg_transit")}
    xlsemi.check(plain_rig, **QUICK, **limits, output=plain_rig)
    assert limits.items() <= rig_of(plain_rig).values.items() and shown(plain_rig, "rig_stamp") == ["Up to date"]


def test_an_error_on_a_sheet_is_no_run(office, rig, cli, tmp_path):
    office.open(rig)
    office.set({"Stability!wind_speed": -4})
    office.press("Stability", "Check stability")
    assert office.get("stability_message").startswith("Error")
    office.set({"Stability!wind_speed": 51.5, "checks": "intact"})
    office.save(saved := tmp_path / "saved.xlsm")
    assert "The rig fails." in cli("report", saved).out


def without_names(path, *names):
    book = openpyxl.load_workbook(path)
    for name in names:
        del book.defined_names[name]
    book.save(path)


def test_an_input_is_found_by_its_row_or_has_its_default(plain_rig):
    type_into(plain_rig, {"gm_min": 2.5, area(plain_rig, "area_ratio_min").at(0, -3): [[None] * 4]})
    without_names(plain_rig, "gm_min", "area_ratio_min")
    values = rig_of(plain_rig).values
    assert (values["gm_min"], values["area_ratio_min"]) == (2.5, 1.3)


@pytest.mark.parametrize("name", ["wind_speed_survival", "pontoon_length_max", "windage", "openings"])
def test_a_value_that_has_lost_its_name_never_gives_way_to_the_default(plain_rig, name):
    without_names(plain_rig, name)
    with pytest.raises(xlsemi.InputError, match=f"lost its defined name {name}"):
        rig_of(plain_rig)


def test_columns_of_results_are_found_by_their_header(office, passes):
    table = area(passes, "stability_gz")
    office.open(passes)
    office.rearrange(table.sheet, [], [table.column + 1], table.sheet)
    office.set({str(table.at(-1, 1)): "Remark", str(table.at(0, 1)): "mine"})
    office.save(passes)
    result = xlsemi.evaluate(passes, model="stability", heels="5,10", output=passes)
    rows = SavedBook.open(passes).read(table.sized(3, 3))
    assert rows == [[5, "mine", result.rows["gz"][0]["gz"]], [10, None, result.rows["gz"][1]["gz"]], [None] * 3]


def test_a_kept_table_outlives_the_next_sweep(plain_rig, cli):
    for button in ("sweep", "keep"):
        cli("press", button, plain_rig, "--output", plain_rig)
    type_into(plain_rig, {"sweep_vary_values": "7000, 7500", "sweep_mode": "hold"})
    cli("press", "sweep", plain_rig, "--output", plain_rig)
    kept = area(plain_rig, "kept_tables").at(2)
    assert SavedBook.open(plain_rig).value(kept) == "Up to date"
    type_into(plain_rig, {"topside_vcg": 11.0})
    assert SavedBook.open(plain_rig).value(kept) == "Out of date"
