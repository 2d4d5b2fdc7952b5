"""The two tutorials, step by step: the reader sees what docs/tutorial.md and docs/tutorial-sizing.md say."""

import csv
import re
import shutil

import pytest

from tests.support import tutorial_steps as steps
from tests.support.office import ROOT
from tests.support.tutorial_steps import press, shown_on_basis
from xlsemi.excel.sheets.rig_basis import HAS_WEIGHT_REPORT


def about(figure):
    """A figure that a tutorial quotes from this program. It is only pinned against drift."""
    return pytest.approx(figure, rel=0.03)


def verdict(office):
    return office.get(steps.beside(office, "Basis", "Verdict", values="C"))


def message(office):
    return office.get("Basis!A3")


def statuses(office, condition):
    """Return a row of the table of checks on Design, by the titles of its columns."""
    titles, *rows = office.get("Design!D5:P8")
    return dict(zip(titles, next(row for row in rows if row[0] == condition), strict=True))


def broken_limits(office):
    """Return the broken rows of All limits, by their label and condition."""
    titles, *rows = office.get("All limits!A4:J24")
    limits = (dict(zip(titles, row, strict=True)) for row in rows)
    return {(limit["Limit on"], limit["Condition"]): limit for limit in limits if limit["Status"] == "broken"}


def is_typed_topside_struck_out(office):
    """Work out the condition of that format in a free cell."""
    office.set({"Guide!E1": f"={HAS_WEIGHT_REPORT.replace(',', ';')}"})
    return office.get("Guide!E1") == 1


def steel(office):
    return shown_on_basis(office, "Hull weight") + shown_on_basis(office, "Deck box weight")


def mass_and_vcg_of_the_weight_report():
    with steps.WEIGHT_REPORT.open(encoding="utf-8", newline="") as file:
        items = [row for row in csv.DictReader(file) if row["Group"]]
    masses = [float(item["Weight (t)"]) * (1 + float(item["Contingency (%)"]) / 100) for item in items]
    moment = sum(mass * float(item["VCG (m)"]) for mass, item in zip(masses, items, strict=True))
    return sum(masses), moment / sum(masses)


@pytest.mark.job
def test_a_drilling_rig_from_weight_report_to_report(office, tmp_path, tmp_path_factory):
    steps.open_new(office, tmp_path / "rig.xlsm", unit_type="drilling")
    assert verdict(office) == "not checked"
    assert not is_typed_topside_struck_out(office)
    office.set({"Topside!A8:K8": [["Casing", 300, 0, 0, 12, "", "", "", "", "", "operational"]]})
    assert not is_typed_topside_struck_out(office)  # a deck load alone replaces no topside
    office.set({"Topside!A8:K8": [[""] * 11]})
    steps.paste_the_weight_report(office)
    assert is_typed_topside_struck_out(office)
    steps.enter_the_site(office)

    press(office, "Basis", "Design")
    assert verdict(office) == "passes"
    _read_the_first_design(office)
    first_steel = steel(office)
    assert first_steel == about(28_100)

    _the_topside_grows_and_the_hull_fails(office)
    press(office, "Basis", "Design")
    assert verdict(office) == "passes"
    assert steel(office) == about(28_600) and steel(office) > first_steel

    steps.vary_the_storm(office)
    _read_the_sensitivity_table(office)

    steps.save_the_report(office)
    written = re.match(r"Wrote (\S+-report\.pdf), (\S+) beside the workbook", office.get("report_message"))
    pdf, page = (next(tmp_path_factory.getbasetemp().glob(f"office*/{name}")) for name in written.groups())
    assert pdf.read_bytes().startswith(b"%PDF")
    text = page.read_text(encoding="utf-8")
    for words in ("Tutorial", "Verdict: passes", "The least margins", "assumed", "What drives the weight"):
        assert words in text
    sensitivity = text.partition(". Sensitivity</h2>")[2].partition("<h2")[0]
    widths = [len(re.findall(r"<t[dh][ >]", row)) for row in re.findall(r"<tr>.*?</tr>", sensitivity, re.S)]
    assert "Required air gap, survival" in sensitivity and max(widths) <= 7  # more do not fit across a page


def _read_the_first_design(office):
    read = [shown_on_basis(office, label) for label in ("Topside with margins", "Its VCG over the deck's underside")]
    assert read == pytest.approx(mass_and_vcg_of_the_weight_report())
    assert (round(read[0]), round(read[1], 2)) == (12_168, 13.42)
    assert shown_on_basis(office, "Hull weight") == about(20_100)
    assert shown_on_basis(office, "Deck box weight") == about(8_100)
    assert shown_on_basis(office, "Deck's underside") == about(45)

    result, notes = message(office).split("\nNotes: ")
    assert "No bound binds" in result and "rest on assumed inputs: windage on deck; draft (survival)" in result
    assert 'left out as a total: "Total"' in notes

    survival = statuses(office, "survival")
    assert (survival["Air gap"], survival["Mooring"]) == ("met", "–")
    drivers = {row[0]: row for row in office.get("rig_drivers") if row[0]}
    assert drivers["Sizing limits"][2] == about(16_700) and "Ballast, transit" in drivers["Sizing limits"][4]
    assert drivers["Air gap"][3] == pytest.approx(11_000, rel=0.08)  # the difference of two pinned figures
    assert "Air gap, survival" in drivers["Air gap"][4]
    assert office.get("rig_bounds")[0][0] == "None."


def _the_topside_grows_and_the_hull_fails(office):
    length = shown_on_basis(office, "Pontoon length")
    steps.make_the_drill_floor_heavier(office)
    assert verdict(office) == "out of date"
    press(office, "Basis", "Check")
    assert message(office).startswith("Error:") and "Topside!B21" in message(office) and "11,820" in message(office)

    steps.correct_the_total(office)
    press(office, "Basis", "Check")
    assert verdict(office) == "fails" and message(office).startswith("The rig fails.")
    assert round(shown_on_basis(office, "Topside with margins")) == 12_708
    assert shown_on_basis(office, "Pontoon length") == length
    assert statuses(office, "transit")["Floating"] == statuses(office, "survival")["Air gap"] == "broken"
    broken = broken_limits(office)
    assert broken.keys() == {("Ballast", "transit"), ("Air gap", "survival")}
    assert broken["Ballast", "transit"]["Value"] < 0 and -0.5 < broken["Air gap", "survival"]["Margin"] < 0


def _read_the_sensitivity_table(office):
    titles, *rows = office.get("sweep_table")[:4]
    table = dict(zip(titles, zip(*rows, strict=True), strict=True))
    assert table[titles[0]] == (12, 14, 16) and table["Status"] == ("ok", "ok", "broken")
    *in_lesser_storms, in_the_greatest = table["Required air gap, survival (m)"]
    assert in_lesser_storms == about([21.8, 21.9])
    assert in_the_greatest == pytest.approx(24.5, rel=0.06)  # hulls of all but the same weight differ by a metre in it
    assert table["Air gap in still water, survival (m)"] == about((22,) * 3)
    assert "air_gap_in_waves_survival" in table["Limits"][2]
    assert "Pontoon length (m)" in table and not {"Column radius (m)", "Chain diameter (m)"} & table.keys()
    assert verdict(office) == "passes"


@pytest.mark.job
def test_a_first_hull_on_the_sizing_sheet(office, tmp_path):
    def shown(name, decimals):
        return round(office.get(name), decimals)

    steps.open_new(office, tmp_path / "sizing.xlsm")
    assert (shown("Sizing!A2", 0), shown("Sizing!B2", 2)) == (8093, 1.5)
    assert office.get("sizing_status") == "Every limit is met."

    steps.size_for_a_heavier_topside(office)
    broken = "Broken: gm_t_min_survival, gm_l_min_survival, ballast_min_transit."
    assert (shown("Sizing!B2", 2), office.get("sizing_status")) == (0.57, broken)  # Gallala's Table 11

    press(office, "Sizing", "Optimize")
    assert (shown("Sizing!A2", 0), office.get("sizing_status")) == (8468, "Every limit is met.")
    assert "objective 8,475" in office.get("sizing_message")  # Gallala's Table 8
    assert "binding" in (row[6] for row in office.get("sizing_constraints"))
    assert "braces" in office.get("sizing_warnings")
    press(office, "Sizing", "Undo")
    assert (office.get("topside_weight"), office.get("sizing_status")) == (7500, broken)
    press(office, "Sizing", "Undo")

    office.add_sheet("Mine")
    office.set({"Mine!D1": "=hull_weight", "Mine!D2": "=SEMI_AIR_GAP(pontoon_height;column_height;20)"})
    office.set({"Mine!A1": "topside_weight", "Mine!B1": 7250, "Mine!D3": '=SEMI_VALUE("gm_t_survival";A1:B1)'})
    assert (shown("Mine!D1", 0), shown("Mine!D2", 2), shown("Mine!D3", 2)) == (8468, 16, 1.03)
    office.set({"Mine!B1": None})
    assert office.get("Mine!D3").startswith("Error:") and "B1" in office.get("Mine!D3")

    press(office, "Sizing", "Send to Hull")
    press(office, "Design", "Check")
    assert office.get("verdict") == "fails"
    failed = [check for check, status in statuses(office, "survival").items() if status == "broken"]
    assert failed == ["Sizing limits", "Intact stability", "Damage", "Air gap"]
    limits = broken_limits(office)
    assert limits["GM transverse", "survival"]["Value"] == about(0.84)
    assert limits["Area ratio", "survival"]["Value"] == about(1.0)
    assert limits["Inclination with wind", "survival"]["Limit"] == 17


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "typed", "hull_weight"),
    [
        ("production", steps.SITE | {"Pull of catenary risers": 3000}, 20_800),
        ("wind", {"Significant wave height": 11, "Peak period": 14}, 4_400),
    ],
)
def test_the_other_kinds_of_unit(office, tmp_path, kind, typed, hull_weight):
    steps.open_new(office, tmp_path / "rig.xlsm", unit_type=kind)
    steps.type_beside(office, "Basis", typed)
    press(office, "Basis", "Design")
    assert (verdict(office), shown_on_basis(office, "Hull weight")) == ("passes", about(hull_weight))


@pytest.mark.slow
def test_the_same_job_on_the_command_line(cli, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    commands = re.findall(r"^xlsemi (.+)$", page.partition("## The same job on the command line")[2], re.M)
    runs = [cli(*command.split()) for command in commands]
    assert [run.status for run in runs] == [0] * 6
    designed, checked, designed_again, _, swept, reported = (run.out for run in runs)
    assert "The rig passes" in designed and "The rig fails" in checked and "The rig passes" in designed_again
    assert "1 with a broken limit" in swept
    assert "The rig passes" in reported and (tmp_path / "rig.pdf").stat().st_size > 100_000
