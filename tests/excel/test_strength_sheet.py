"""Steel from the structure in a workbook, and the bounds that Design names: across sheets, commands and the report."""

import openpyxl
import pytest

import xlsemi
from tests.models.test_steel import RIG
from tests.support.rigs import QUICK
from tests.support.structures import STRUCTURE
from xlsemi.books.closed.saved import SavedBook


def rows_of(path, name):
    book = SavedBook.open(path)
    return [row for row in book.read(book.area(name)) if any(cell is not None for cell in row)]


def is_shown(path, sheet):
    return openpyxl.load_workbook(path, read_only=True)[sheet].sheet_state == "visible"


@pytest.mark.job
def test_every_sheet_and_the_report_show_the_rig_with_its_sized_steel(plain_rig, cli, tmp_path):
    assert not is_shown(plain_rig, "Strength")
    result = xlsemi.check(plain_rig, **RIG, **STRUCTURE, mesh="coarse", checks="intact, strength", output=plain_rig)
    assert is_shown(plain_rig, "Strength") and result["braces"] == "horizontal"
    assert {row["status"] for row in result.rows["checks"] if row["check"] == "strength"} == {"met"}

    members = rows_of(plain_rig, "rig_members")
    assert [row[0] for row in members] == ["Pontoons", "Columns", "Braces", "Deck box"]
    assert sum(row[5] for row in members) == pytest.approx(result["steel_weight"])
    assert max(row[2] for row in rows_of(plain_rig, "rig_wave_loads")) == pytest.approx(
        result["connecting_moment_survival"]
    )
    assert xlsemi.check(plain_rig).values == pytest.approx(result.values)
    hull, stability = (xlsemi.evaluate(plain_rig, model=name) for name in ("hull", "stability"))
    assert (hull["kg_used"], hull["displacement"]) == pytest.approx(
        (result["kg_survival"], result["displacement_survival"])
    )
    assert stability["area_ratio_worst"] == pytest.approx(result["area_ratio_worst_survival"])

    # The split force is greatest in beam seas, and the Motions sheet has the same curve.
    beam = xlsemi.evaluate(plain_rig, model="motions").rows["section_loads"]
    by_period = {row["period"]: row["split_force"] for row in beam if row["heading"] == 90}
    curve = {row[0]: row[1] for row in rows_of(plain_rig, "rig_load_curves")}
    assert [curve[period] for period in (8, 10, 14)] == pytest.approx([by_period[period] for period in (8, 10, 14)])

    assert cli("report", plain_rig, "--output", tmp_path / "rig.html").status == 0
    page = (tmp_path / "rig.html").read_text(encoding="utf-8")
    assert "Steel and strength" in page and f"{result['deck_weight']:,.0f}" in page and "Not covered: joints" in page
    assert "Pontoon density" not in page and "Spacing of flats" in page

    xlsemi.check(plain_rig, steel_from="density", checks="intact", output=plain_rig)
    assert rows_of(plain_rig, "rig_members") == []


@pytest.mark.job
def test_design_names_each_bound_in_its_message_on_its_sheet_and_in_the_report(plain_rig, cli, tmp_path):
    result = xlsemi.design(plain_rig, **QUICK, pontoon_spacing_max=72, output=plain_rig)
    bounds = {row["name"]: row for row in result.rows["bounds"]}
    on_a_bound = {
        f"{name}_{end}"
        for name in result.inputs
        for end in ("min", "max")
        if name.startswith(("pontoon_", "column_")) and result.inputs.get(f"{name}_{end}") == result[name]
    }
    assert set(bounds) == on_a_bound >= {"pontoon_spacing_max"}
    saving = bounds["pontoon_spacing_max"]["saving"]
    wider = xlsemi.design(QUICK, pontoon_spacing_max=72.5)
    assert saving == pytest.approx(2 * (result["objective"] - wider["objective"]), rel=0.1)

    named = f"pontoon_spacing_max, 72 m (raising it saves {saving:,.0f} t a metre at first)"
    assert named in result.message and "span and subdivision cost nothing; set steel_from" in result.message
    assert ["Pontoon spacing, maximum", None, 72, pytest.approx(saving), "t"] in rows_of(plain_rig, "rig_bounds")
    cli("report", plain_rig, "--output", tmp_path / "rig.html")
    first_page = (tmp_path / "rig.html").read_text(encoding="utf-8").partition(">Basis<")[0]
    assert named in first_page and "cost nothing" in first_page

    # The savings are of that brief alone.
    xlsemi.check(plain_rig, topside_weight=6900, output=plain_rig)
    cli("report", plain_rig, "--output", tmp_path / "lighter.html")
    page = (tmp_path / "lighter.html").read_text(encoding="utf-8")
    assert "pontoon_spacing_max, 72 m" in page and "it saves" not in page


@pytest.mark.job
def test_a_workbook_that_was_made_by_density_gets_braces_with_the_structure(tmp_path):
    path = tmp_path / "rig.xlsx"
    xlsemi.check(RIG, checks="floating", output=path)
    assert xlsemi.check(path, **STRUCTURE)["brace_weight"] > 0
    xlsemi.check(path, **STRUCTURE, braces="none", output=path)
    assert xlsemi.check(path)["brace_weight"] == 0
