import pytest

import xlsemi
from tests.support.workbooks import stored


@pytest.fixture
def sheet(office, rig):
    office.open(rig)
    return office


@pytest.mark.slow
def test_estimate_and_send_it_to_the_hull(sheet):
    sheet.set({"Estimate!topside_weight": 50_661.05, "air_gap": 22})
    sheet.press("Estimate", "Estimate")
    assert sheet.get("topside_vcg_normal") == pytest.approx(19.3, abs=0.05)  # Amundsen's reference platform
    sheet.press("Estimate", "Send to Hull")
    assert (sheet.get("layout"), sheet.get("Hull!column_spacing")) == ("ring", pytest.approx(79.5, abs=0.01))
    assert sheet.get_all(["Hull!gm_t", "Hull!volume"]) == pytest.approx(
        {"Hull!gm_t": 4, "Hull!volume": sheet.get("volume_normal")}
    )
    assert sheet.get("topside_weight") == 7000

    sheet.press("Hull", "Undo")
    assert (sheet.get("layout"), sheet.get("hull_stamp")) == ("twin", "Out of date")
    sheet.set({"Estimate!topside_weight": 60_000, "send_variant": "deep"})
    sheet.press("Estimate", "Send to Hull")
    assert "no deep-draft estimate" in sheet.get("amundsen_message")


@pytest.mark.job
def test_sizing_to_hull_to_stability_to_report(sheet):
    sheet.set({"send_condition": "operational"})
    sheet.press("Sizing", "Send to Hull")
    braces = 1.025 * 809.32 * 22 / (0.27 * 26.9577)  # Gallala's (37)
    assert f"{braces:,.0f} t, does not carry over" in sheet.get("hull_origin")
    assert sheet.get("Hull!displacement") == pytest.approx(24977.14 - braces, abs=0.1)

    assert sheet.press("Stability", "Check stability") == []
    expected = xlsemi.evaluate(model="stability", kg=sheet.get("kg"), free_surface=0.5, drafts=22, wind_speed=36)
    assert sheet.get("Stability!area_ratio") == pytest.approx(expected["area_ratio"])
    assert sheet.get("stability_gz")[10][:2] == pytest.approx([10, expected.rows["gz"][10]["gz"]])
    assert sheet.get("stability_constraints")[1][6] == "broken"

    sheet.press("Report", "Make report")
    text = " ".join(str(cell) for row in sheet.get("report_lines") for cell in row)
    for words in ("8093.24", "topside_weight=7000", "does not carry over", "Area ratio (min)", "Gallala (2013)"):
        assert words in text
    assert xlsemi.__version__ in sheet.get("report_message")
    stamps = ["hull_origin_stamp", "hull_stamp", "stability_stamp", "report_stamp"]
    assert set(sheet.get_all(stamps).values()) == {"Up to date"}
    sheet.set({"Hull!pontoon_breadth": 13})
    assert set(sheet.get_all(stamps).values()) == {"Out of date"}


@pytest.mark.job
def test_tables_typed_on_the_sheet(office, rig):
    xlsemi.evaluate(rig, model="hull", layout="custom", parts="box,0,0,100,20,0,12", draft=5, kg=6, output=rig)
    office.open(rig)
    assert (office.get("Hull!volume"), office.get("hull_stamp")) == (pytest.approx(10_000), "Up to date")
    first = office.address("parts", 1, 4)
    office.set({first: "wide"})
    assert office.get("hull_stamp") == "Out of date"
    office.press("Hull", "Draw")
    assert f'parts: breadth ({first}) is "wide"' in office.get("hull_message")
    office.set({first: 30})
    office.press("Hull", "Draw")
    assert office.get("Hull!volume") == 15_000


@pytest.mark.job
def test_compare_the_options(sheet):
    sheet.press("Options", "Compare")
    status, *_, weights = sheet.get("options_table")[:5]
    assert status == ["optimal", "optimal", "eased", "optimal", "optimal", "eased", "optimal"]
    assert weights[0] == pytest.approx(8093.24, abs=0.005)
    assert "shown with ballast_capacity_factor" in sheet.get("options_message")


def test_the_macro_free_edition_has_the_options(office, plain_rig):
    options = {"columns_per_side": 3, "column_shape": "circular", "added_mass_from": "ratio"}
    office.open(plain_rig)
    office.set(options)
    values = xlsemi.evaluate(options).values
    assert office.get_all(list(values)) == pytest.approx(values, rel=1e-9, abs=1e-9)


@pytest.mark.job
def test_buttons_and_the_report_from_the_command_line(cli, plain_rig):
    assert cli("press", "send_estimate", plain_rig, "--output", plain_rig).status == 0
    assert cli("stability", plain_rig, "--json").json["values"]["gm_t"] == pytest.approx(4)
    page = plain_rig.with_name("report.html")
    assert cli("report", plain_rig, "--set", "openings=<b>vent,0,30,38", "--output", page).status == 0
    text = page.read_text(encoding="utf-8")
    assert "image/svg" in text and "Amundsen" in text and "Gallala" not in text and "&lt;b&gt;vent" in text
    assert cli("report", plain_rig, "--output", plain_rig).status == 0
    assert stored(plain_rig, "report_stamp", "hull_origin_stamp") == ["Up to date"] * 2
    assert "Hull weight" in cli("report", "--set", "method=strip").out
