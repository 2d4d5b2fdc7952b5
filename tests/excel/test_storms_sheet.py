"""A contour and a MoorDyn file in a workbook: through the sheets, the verdict and the report."""

import pytest

import xlsemi
from tests.briefs.test_moordyn_files import VERSION_2
from tests.models.test_mooring import FLOATER
from xlsemi.books.closed.contents import tabs_of
from xlsemi.books.closed.saved import SavedBook
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.briefs.resolve import brief_of
from xlsemi.models import load_model

QUICK = {"method": "strip", "checks": "motions, mooring", "line_count": 4, "line_dynamics": "yes"}
PRINTED = [
    ["Table 4: contours", None, None, None, None],
    [None, "1 year", None, "100 years", None],
    ["No.", "Tp (s)", "Hs (m)", "Tp (s)", "Hs (m)"],
    [1.0, 10.0, 8.0, 11.0, 10.5],
    [2.0, 14.0, 10.0, 15.5, 14.0],
    [3.0, None, None, 18.5, 11.0],
]
SEAS = [(10.5, 11.0), (14.0, 15.5), (11.0, 18.5)]


def paste(path, rows):
    book = SavedBook.open(path)
    book.write(book.area("storm_seas").at(0), rows)
    book.commit()
    with path.open("wb") as file:
        book.packed().write_to(file)


@pytest.mark.job
def test_a_pasted_table_reaches_the_verdict_every_sheet_and_the_report(plain_rig, tmp_path, cli):
    paste(plain_rig, PRINTED)
    result = xlsemi.check(plain_rig, output=plain_rig, **QUICK)
    assert result.rows["checks"] == xlsemi.check(QUICK, storm_seas=SEAS).rows["checks"]
    book = SavedBook.open(plain_rig)
    assert {tab.name: tab.state for tab in tabs_of(book)}["Storms"] == "visible"
    assert [row for row in book.read(book.area("rig_storm_curve")) if row[0]] == [[tp, hs] for hs, tp in SEAS]
    label, tp, hs, _ = book.read(book.area("rig_worst_seas"))[0]
    assert label == "Heave" and (hs, tp) in SEAS
    assert book.value(book.area("tension_max", "Mooring")) == pytest.approx(result["tension_max_survival"])

    def storm_on(model, condition):
        sheet = ModelSheet(SavedBook.open(plain_rig), load_model(model))
        sheet.write({"condition": condition})
        values = brief_of(sheet).values
        return values["hs"], len(values.get("storm_seas", ()))

    assert storm_on("motions", "operational") == (pytest.approx(14 / 3), 0)
    assert storm_on("motions", "survival") == (14, 5)
    assert storm_on("riser", "typed") == (14, 0)
    cli("report", plain_rig, "--output", tmp_path / "rig.html")
    assert "The worst sea for each figure" in (tmp_path / "rig.html").read_text(encoding="utf-8")

    paste(plain_rig, [["Hs", "Tp", None, None, None], [18.5, 11.0, None, None, None], *[[None] * 5] * 4])
    assert "(Storms!I8) has Hs 18.5 m" in cli("check", plain_rig).err


@pytest.mark.job
def test_a_moordyn_file_goes_into_the_tables_of_a_workbook(tmp_path):
    (tmp_path / "lines.dat").write_text(VERSION_2)
    path, inputs = tmp_path / "floater.xlsx", {"method": "strip", "checks": "mooring", "line_dynamics": "yes"}
    first = xlsemi.check(FLOATER, lines=f"@{tmp_path / 'lines.dat'}", output=path, **inputs)
    again = xlsemi.check(path)
    assert again["tension_max_survival"] == pytest.approx(first["tension_max_survival"], rel=1e-6)
    book = SavedBook.open(path)
    assert book.value(book.area("tension_max", "Mooring")) == pytest.approx(first["tension_max_survival"], rel=1e-6)
