import openpyxl
import pytest

import xlsemi
from tests.support import plain_gallala as plain
from tests.support.workbooks import cell_named, edit, parts, stored


def test_it_has_no_macros_and_its_formulas_read_like_the_equations(plain_rig):
    book = openpyxl.load_workbook(plain_rig)
    assert not [name for name, data in parts(plain_rig).items() if "vba" in name or b"SEMI_" in data]
    assert cell_named(book, "gm_t_survival").value == "=kb_survival+bm_t_survival-free_surface_survival-kg_survival"
    assert cell_named(book, "air_gap_operational").value == "=deck_height-draft_operational"
    assert stored(plain_rig, "hull_weight") == [pytest.approx(8093.24, abs=0.005)]


def test_libreoffice_agrees_with_python_on_random_inputs(office, plain_rig):
    office.open(plain_rig)
    for seed in range(12):
        goal = ("weight", "cost", "deck_load", "deck_area")[seed % 4]
        inputs = plain.random_brief(seed) | plain.random_design(seed) | {"goal": goal, "extra_deck_load": 50.0 * seed}
        office.set(inputs | {"extra_limit_names": "kg_survival_max", "extra_limit_values": 25})
        result = xlsemi.evaluate(inputs, kg_survival_max=25)
        assert office.get_all(list(result.values)) == pytest.approx(result.values, rel=1e-9, abs=1e-9)
        shown = [row for row in office.get("sizing_constraints") if row[1]]
        for row, expected in zip(shown, result.rows["constraints"], strict=True):
            assert [row[1], row[2], row[6]] == [expected[key] for key in ("name", "unit", "status")]
            figures = [expected[key] for key in ("value", "limit", "margin")]
            assert row[3:6] == pytest.approx(figures, rel=1e-9, abs=1e-9)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "Every limit is met."),
        ({"topside_vcg": 11}, "Broken: 2 of the limits"),
        ({"topside_weight": None}, "Error: topside_weight (D20) must be a number from 0 to 200000 t."),
        ({"topside_weight": "heavy"}, "Error: topside_weight (D20) must be"),
        ({"topside_weight": "=NA()"}, "Error: topside_weight (D20) must be"),
        ({"brace_buoyancy": "wet"}, "must be one of published, submerged"),
        ({"draft_survival": 5}, "must be above pontoon_height, or the pontoons are dry."),
        ({"column_length_min": 21}, "must be at most column_length_max."),
        ({"extra_limit_names": "hull_weight_max"}, "An extra limit needs"),
    ],
)
def test_the_status_line_needs_no_python(office, plain_rig, changes, words):
    office.open(plain_rig)
    office.set(changes)
    assert words in office.get("sizing_status")


def test_the_warnings_need_no_python(office, plain_rig):
    office.open(plain_rig)
    assert "corrected GM" in office.get("sizing_warnings")
    office.set({"brace_buoyancy": "submerged", "topside_vcg": 13})
    assert office.get("sizing_warnings").startswith("topside_vcg is outside the 8 to 12 m")


@pytest.mark.parametrize("edition", ["rig", "plain_rig"])
@pytest.mark.job
def test_optimize_renews_every_result_that_another_program_dropped(request, edition):
    path = request.getfixturevalue(edition)
    edit(path, topside_weight=8000)
    result = xlsemi.optimize(path, output=path)
    assert result["objective"] == pytest.approx(8846, abs=1.5)  # Gallala's Table 8
    assert stored(path, *result.values) == pytest.approx(list(result.values.values()), abs=1e-6)
    assert stored(path, "sizing_status", "prices_stamp") == ["Every limit is met.", "Up to date"]


@pytest.mark.job
def test_a_formula_that_the_user_changed_gets_its_own_value(plain_rig):
    edit(plain_rig, hull_cost="=2*hull_weight")
    result = xlsemi.optimize(plain_rig, topside_weight=8000, output=plain_rig)
    assert stored(plain_rig, "hull_cost") == [pytest.approx(2 * result["hull_weight"])]


@pytest.mark.job
def test_rows_columns_and_links_added_in_libreoffice(office, plain_rig):
    office.open(plain_rig)
    office.rearrange("Sizing", [1, 12, 22], [1, 4, 12], "Rig 'A' (v2)")
    office.add_sheet("Loads")
    office.set({"Loads!B2": 3000, "Loads!B3": 5000, "topside_weight": "=SUM($Loads.B2:B3)"})
    office.save(kept := plain_rig.with_name("kept.xlsx"))
    result = xlsemi.optimize(kept, output=kept)
    assert result["objective"] == pytest.approx(8846, abs=1.5)
    office.open(kept)
    assert office.get_all(list(result.values)) == pytest.approx(result.values, abs=1e-6)
    assert office.get("sizing_stamp") == "Up to date"


def test_the_edition_with_macros_saved_by_libreoffice(office, rig):
    office.open(rig, False)
    office.set({"topside_weight": 8000})
    office.save(kept := rig.with_name("kept.xlsm"))
    xlsemi.optimize(kept, output=kept)
    assert stored(kept, "objective", "gm_t_survival") == pytest.approx([8846.7, 1.5], abs=0.01)


@pytest.mark.job
def test_on_macos_the_buttons_come_with_native_formulas(office, monkeypatch, tmp_path):
    monkeypatch.setattr("xlsemi.excel.setup.machine.platform", lambda: "darwin")
    office.open(xlsemi.new(tmp_path / "mac.xlsm"))
    office.rearrange("Sizing", [12], [4], "Mine")
    office.set({"topside_weight": 8000})
    office.press("Mine", "Optimize")
    assert office.get("objective") == pytest.approx(8846, abs=1.5)
    assert office.calls() == 0


@pytest.mark.job
def test_a_result_typed_over_and_a_stray_number_are_reported(plain_rig):
    edit(plain_rig, hull_weight=8500)
    book = openpyxl.load_workbook(plain_rig)
    book["Sizing"]["E20"] = 9000
    book.save(plain_rig)
    warnings = " ".join(xlsemi.optimize(plain_rig, output=plain_rig).warnings)
    assert "typed over: hull_weight (Sizing!K24)" in warnings and "Sizing!E20 is not in an input cell" in warnings


@pytest.mark.job
def test_margins_take_the_spreads_on_the_sheet_and_leave_them(plain_rig):
    edit(plain_rig, uncertain_1_spread=300)
    worst = xlsemi.margins(plain_rig, output=plain_rig).rows["worst_case"][0]["worst"]
    assert (worst, stored(plain_rig, "uncertain_1_spread", "uncertain_1_worst")) == (7600, [300, None])
