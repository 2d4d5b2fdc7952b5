"""Workbooks under a user's hands, and files that must not be lost."""

import os
import shutil
import subprocess
import sys

import numpy as np
import pytest
import xlsxwriter

import xlsemi
from tests.briefs.test_tables import HS, TP, matrix
from tests.support.office import ROOT
from xlsemi.books.cells import Area, Formula
from xlsemi.books.closed.package import Package
from xlsemi.books.closed.saved import SavedBook
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.briefs.resolve import brief_of
from xlsemi.excel.buttons import BUTTONS
from xlsemi.excel.stored_values import refresh
from xlsemi.models import load_model

WEIGHTS = [[f"item {n}", 400.0, 0.0, 0.0, 10.0 + n % 20] for n in range(55)]


@pytest.fixture(params=["new", "format 1"])
def book(request, plain_rig):
    if request.param == "format 1":
        shutil.copy(ROOT / "tests/formats/format-1.xlsx", plain_rig)
    return plain_rig


def edit(path, *changes):
    """Each change is a name, a sheet, how far down and across from it, and rows. Formulas are then worked out."""
    opened = SavedBook.open(path)
    for name, sheet, down, across, rows in changes:
        corner = opened.area(name, sheet).at(down, across)
        for i, row in enumerate(rows):
            for j, value in enumerate(row):
                opened.sheet(corner.sheet).set_content(corner.row + i, corner.column + j, value)
                opened.changed.append(corner.at(i, j))
    refresh(opened)
    opened.save(path)


def shown(path, name):
    opened = SavedBook.open(path)
    return opened.value(opened.area(name))


def test_a_row_under_a_table_is_read(book):
    count = SavedBook.open(book).area("weights").height
    edit(book, ("weights", "", 1, 0, WEIGHTS[:count]))
    assert len(xlsemi.evaluate(book, model="hull").inputs["weights"]) == count


@pytest.mark.job
def test_long_tables_go_to_a_sheet_and_come_back(plain_rig):
    weights = [{"name": f"item {n}", "mass": 5.0, "z": 10.0 + n % 20} for n in range(4000)]
    xlsemi.evaluate(plain_rig, model="hull", mass_from="weights", weights=weights, output=plain_rig)
    assert xlsemi.evaluate(plain_rig, model="hull")["kg_used"] == pytest.approx(19.5)
    assert shown(plain_rig, "hull_stamp") == "Up to date"
    edit(plain_rig, ("weights", "", 4002, 0, [["crane", 100.0, 0.0, 0.0, 60.0]]))
    assert shown(plain_rig, "hull_stamp") == "Out of date"
    edit(plain_rig, ("weights", "", 4009, 1, [[7.0]]))
    result = xlsemi.evaluate(plain_rig, model="hull")
    assert result["displacement"] == pytest.approx(20_100) and "was not read" in " ".join(result.warnings)


def test_a_scatter_diagram_grows_both_ways(book):
    rows = matrix("Hs/Tz", np.linspace(0.5, 9, 50).tolist(), np.linspace(5, 15, 40).tolist(), np.ones((50, 40)))
    edit(book, ("scatter", "", 0, 0, rows))
    assert len(brief_of(ModelSheet(SavedBook.open(book), load_model("motions"))).values["scatter"]) == 2000


def test_a_name_over_whole_rows(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "own.xlsx") as made:
        sheet = made.add_worksheet("Waves")
        for down, row in enumerate(matrix("Hs/Tp", HS, TP)):
            sheet.write_row(down, 0, row)
        made.define_name("scatter", "=Waves!$1:$1048576")
    assert len(xlsemi.evaluate(path, model="motions").inputs["scatter"]) == 24


def test_sorted_rows_are_refused(book):
    edit(book, ("topside_vcg", "", 0, -2, [["deck_load_vcg", "m", 6.0], ["topside_vcg", "m", 10.0]]))
    with pytest.raises(xlsemi.InputError, match=r"Sizing!D21 is that of deck_load_vcg.*Sorting"):
        xlsemi.evaluate(book)


def test_a_changed_unit_is_read_and_written(book):
    xlsemi.evaluate(book, model="stability", drafts=20, output=book)
    edit(book, ("wind_speed", "Stability", 0, -1, [["knots"]]))
    assert shown(book, "stability_stamp") == "Out of date"
    edit(book, ("wind_speed", "Stability", 0, 0, [[70.0]]))
    assert xlsemi.evaluate(book, model="stability").inputs["wind_speed"] == pytest.approx(36.011, abs=1e-3)
    xlsemi.evaluate(book, model="stability", wind_speed=18.52, output=book)
    assert (shown(book, "wind_speed"), shown(book, "stability_stamp")) == (pytest.approx(36), "Up to date")


def test_a_header_in_kilograms(book):
    edit(book, ("weights", "", 0, 1, [["Mass (kg)"]]))
    xlsemi.evaluate(book, model="hull", mass_from="weights", weights="Hull,21300,0,0,20", output=book)
    assert xlsemi.evaluate(book, model="hull")["displacement"] == pytest.approx(21_300)
    assert shown(book, "hull_stamp") == "Up to date"
    edit(book, ("weights", "", 0, 1, [["Mass (lb)"]]))
    assert shown(book, "hull_stamp") == "Out of date"


def test_reordered_rows_are_out_of_date(book):
    rows = matrix("Hs/Tp", HS, TP)
    xlsemi.evaluate(book, model="motions", scatter=rows, output=book)
    assert shown(book, "motions_stamp") == "Up to date"
    edit(book, ("scatter", "", 1, 1, [rows[2][1:], rows[1][1:]]))
    assert shown(book, "motions_stamp") == "Out of date"


@pytest.mark.job
def test_stamps_in_a_spreadsheet_program(office, plain_rig):
    xlsemi.evaluate(plain_rig, model="hull", mass_from="weights", weights=WEIGHTS, output=plain_rig)
    xlsemi.check(plain_rig, checks="intact", line_count=8, output=plain_rig)
    xlsemi.evaluate(plain_rig, model="hull", output=plain_rig)
    office.open(plain_rig)
    office.set({"topside_weight": 1, "weights": [["Name"], ["item 0"]]})
    office.set({"topside_weight": 7000})
    assert (office.get("hull_stamp"), office.get("verdict")) == ("Up to date", "fails")
    office.set({"weights": [["Name", "Mass (t)", "x (m)", "y (m)", "z (m)"], WEIGHTS[1], WEIGHTS[0]]})
    assert office.get("hull_stamp") == "Out of date"


def test_an_input_that_is_a_formula_follows_what_is_set(book):
    edit(book, ("topside_vcg", "", 0, 0, [[Formula("pontoon_height+2")]]))
    assert xlsemi.evaluate(book, pontoon_height=10).inputs["topside_vcg"] == 12
    xlsemi.evaluate(book, pontoon_height=10, output=book)
    assert shown(book, "topside_vcg") == 12


@pytest.mark.job
def test_a_copied_sheet_is_a_design_of_its_own(office, rig, cli, tmp_path):
    office.open(rig)
    office.copy_sheet("Sizing", "Sizing B")
    office.set({"Sizing B!topside_weight": 8000})
    assert office.press("Sizing B", "Optimize") == []
    assert (office.get("Sizing!hull_weight"), office.get("Sizing B!objective")) == pytest.approx(
        (8093.2, 8846), abs=1.5
    )
    office.press("Sizing", "Undo")
    assert "nothing to undo" in office.get("Sizing!sizing_message")
    office.save(saved := tmp_path / "two.xlsx")
    assert xlsemi.evaluate(saved, sheet="Sizing B").inputs["topside_weight"] == 8000
    assert "Sizing B is a design of its own" in " ".join(xlsemi.evaluate(saved).warnings)


def own(tmp_path, rows, formats=(), names=()):
    with xlsxwriter.Workbook(path := tmp_path / "own.xlsx") as made:
        sheet = made.add_worksheet("Brief")
        for down, row in enumerate(rows):
            sheet.write_row(down, 0, row, made.add_format({"num_format": formats}) if formats else None)
        for name, cell in dict(names).items():
            made.define_name(name, f"=Brief!{cell}")
    return path


@pytest.mark.parametrize(
    ("rows", "more", "name", "value"),
    [
        ([["Name", "Value", "Unit"], ["brace_fraction", 0.15, "%"]], {"formats": "0%"}, "brace_fraction", 0.15),
        ([["brace_fraction", 0.5, "%"]], {}, "brace_fraction", 0.005),
        ([["topside_vcg", 31]], {"formats": '0.0" ft"'}, "topside_vcg", 9.4488),
        ([["Topside VCG (ft)", 31]], {"names": {"topside_vcg": "$B$1"}}, "topside_vcg", 9.4488),
        ([[8000, 12]], {"names": {"topside_weight": "$A$1", "Brief!topside_vcg": "$B$1"}}, "topside_vcg", 12),
        ([["topside_weight", "=4000*2"]], {}, "topside_weight", 8000),
        ([["topside_weight", 8000], *[[]] * 5000, [*[None] * 60, " "]], {}, "topside_weight", 8000),
    ],
)  # fmt: skip
def test_a_workbook_of_ones_own(tmp_path, rows, more, name, value):
    assert xlsemi.evaluate(own(tmp_path, rows, **more)).inputs[name] == pytest.approx(value)


def test_dates_and_formulas_that_were_never_calculated(tmp_path):
    with pytest.raises(xlsemi.InputError, match=r"B1\) is a date"):
        xlsemi.evaluate(own(tmp_path, [["topside_weight", 46_143]], "DD.MM.YY"))
    with pytest.raises(xlsemi.InputError, match=r"B1\) is a formula with no stored value"):
        xlsemi.evaluate(own(tmp_path, [["topside_weight", "=ROUND(8000.4,0)"]]))


def test_a_part_in_another_letter_case(tmp_path):
    package = Package.open(path := own(tmp_path, [["topside_weight", 8000]]))
    package.replaced["xl/SharedStrings.xml"] = package.read("xl/sharedStrings.xml")
    package.remove("xl/sharedStrings.xml")
    path.write_bytes(package.to_bytes())
    assert xlsemi.evaluate(path).inputs["topside_weight"] == 8000


def add_chains(path, count):
    """Each cell of a column reads the one under it, and a second column is their running sum."""
    opened = SavedBook.open(path)
    sheet = opened.sheet("Log")
    for row in range(100, 100 + count):
        sheet.set_content(row, 30, Formula(f"AD{row + 1}+1" if row < 99 + count else "topside_weight"))
        sheet.set_content(row, 31, Formula(f"SUM(AD$100:AD{row})"))
    opened.save(path)


def test_chains_of_formulas(plain_rig):
    add_chains(plain_rig, 500)
    xlsemi.evaluate(plain_rig, topside_weight=7100, output=plain_rig)
    assert SavedBook.open(plain_rig).value(Area("Log", 599, 31)) == 500 * 7100 + 499 * 250


@pytest.mark.parametrize("ending", ["csv", "json"])
def test_a_replaced_file_is_kept(tmp_path, ending):
    (path := tmp_path / f"a.{ending}").write_text(before := "case,topside_weight,topside_vcg\nA,7000,10\nB,8000,11\n")
    (other := tmp_path / "b.csv").write_text(before.replace("7000", "6000"))
    for _ in range(2):
        xlsemi.evaluate(other, output=path)
    assert [x.read_text() for x in tmp_path.glob("*.old*")] == [before]


def test_a_file_that_changed_since_it_was_read(plain_rig):
    first = SavedBook.open(plain_rig)
    xlsemi.evaluate(plain_rig, topside_weight=7100, output=plain_rig)
    with pytest.raises(xlsemi.InputError, match="has changed since it was read"):
        first.save(plain_rig)
    assert shown(plain_rig, "topside_weight") == 7100


@pytest.mark.job
def test_a_damaged_or_unwritable_cache_only_costs_time(tmp_path):
    code = "import numpy as n; from xlsemi.physics.mooring.arcs import reach; print(reach(n.ones((1, 4)), 1., 0.).x)"

    def run(cache):
        variables = {k: x for k, x in os.environ.items() if k != "NUMBA_CACHE_DIR"} | {"XLSEMI_CACHE": str(cache)}
        return subprocess.run(
            [sys.executable, "-c", code], env=variables, capture_output=True, text=True, cwd=ROOT
        ).stdout

    assert run(tmp_path) == "2.0\n"
    files = list(tmp_path.rglob("*.nb?"))
    for file in files:
        file.write_bytes(file.read_bytes()[:50])
    assert run(tmp_path) == run(files[0] / "under a file") == "2.0\n"


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
def test_a_full_disk(tmp_path):
    code = "from resource import *; setrlimit(RLIMIT_FSIZE, (4096, 4096)); import xlsemi.cli as c; exit(c.main())"
    run = subprocess.run([sys.executable, "-Bc", code, "new", tmp_path / "a.xlsm"], capture_output=True, text=True)
    assert (run.returncode, "Traceback" in run.stderr, list(tmp_path.iterdir())) == (2, False, [])


def make_quick(path):
    settings = {"topside_weight": 7300.0, "mesh": "coarse", "verify_mesh": "coarse", "seeds": 2.0, "duration": 1000.0}
    edit(path, *((name, "", 0, 0, [[value]]) for name, value in settings.items()))


def in_order_of_pressing():
    """What hands on or takes back a result comes after what makes one."""
    return sorted(BUTTONS, key=lambda key: ("undo" in key, "send" in key or key in ("keep", "reset")))


@pytest.mark.slow
@pytest.mark.parametrize("edition", ["rig", "plain_rig"])
def test_every_button_on_a_closed_workbook(request, cli, edition):
    make_quick(path := request.getfixturevalue(edition))
    for key in in_order_of_pressing():
        run = cli("press", key, path, "--output", path)
        assert run.status == 0, (key, run.err, run.out)
