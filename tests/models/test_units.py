"""Kinds of unit, and where each input came from."""

import re

import pytest

import xlsemi
from tests.support.rigs import QUICK
from xlsemi.core.brief import Brief
from xlsemi.models.rig import MODEL
from xlsemi.models.rig.units import brief_file, unit_rows
from xlsemi.models.rig.unused import idle_inputs

KINDS = ("drilling", "production", "wind")
FLOATING = {"checks": "ballasting", "method": "strip"}
VENTS = "A,0.9,0.9,2,deck_top,deck_share;B,-0.9,-0.9,2,deck_top,deck_share"


def origins(result):
    return {row["name"]: row["origin"] for row in result.rows["origins"]}


@pytest.mark.parametrize("kind", KINDS)
def test_a_kind_is_its_brief_and_each_figure_has_a_source(kind):
    by_name, by_file = xlsemi.check(unit_type=kind, **FLOATING), xlsemi.check(brief_file(kind), **FLOATING)
    assert by_name.values == by_file.values and by_name.inputs == {**by_file.inputs, "unit_type": kind}
    assert all(row.source for row in unit_rows(kind))
    idle = idle_inputs(by_name.inputs)
    surprising = {row.name for row in unit_rows(kind) if row.name in idle and not idle[row.name].is_plain}
    assert surprising == {"line_dynamics"}  # each kind comes with no lines, and has it ready for them


def test_steel_is_from_the_structure_but_for_wind():
    inputs = {kind: Brief.of_unit(MODEL, kind).values for kind in KINDS}
    assert [(each["layout"], each["steel_from"]) for each in inputs.values()] == [
        ("twin", "structure"),
        ("ring", "structure"),
        ("three_column", "density"),
    ]
    assert inputs["wind"]["strength"] == "yes" and Brief.of_unit(MODEL, "thesis").values == MODEL.defaults


def test_the_defaults_then_the_unit_then_the_file_then_set(cli, tmp_path):
    """17 m is the default's draft, so typing it must be told from not typing it."""
    (brief := tmp_path / "brief.csv").write_text(
        "name,value\ndraft_survival,17\ntopside_vcg,11\nUnit type,Drilling\nchecks,ballasting\nmethod,strip\n"
    )
    found = cli("check", brief, "--set", "topside_vcg=13", "--json").json
    origin = {row["name"]: row["origin"] for row in found["tables"]["origins"]}
    wanted = {
        "gravity": (9.81, "default"),
        "draft_operational": (23.5, "unit"),
        "draft_survival": (17, "typed"),
        "topside_vcg": (13, "typed"),
    }
    assert {name: (found["inputs"][name], origin[name]) for name in wanted} == wanted

    other = xlsemi.check(brief, unit_type="thesis")
    assert (other["draft_operational"], other["braces"], other["topside_vcg"]) == (22, "none", 11)


def test_the_inputs_of_a_result_give_that_result_again():
    first = xlsemi.check(unit_type="production", draft_operational=22, draft_transit=None, **FLOATING)
    again = xlsemi.check(first.inputs)
    assert again.values == first.values and again["draft_transit"] == first["pontoon_height"] - 0.33


def test_a_sweep_over_the_kinds_leaves_nothing_of_one_in_the_next():
    rows = xlsemi.sweep(
        {"unit_type": "wind", **FLOATING}, model="rig", hold=True, vary={"unit_type": ["drilling", "thesis"]}
    )
    alone = [xlsemi.check(unit_type=kind, **FLOATING)["kg_survival"] for kind in ("drilling", "thesis")]
    assert [row["kg_survival"] for row in rows.rows["sweep"]] == pytest.approx(alone)


def test_a_fault_in_a_units_input_says_where_it_came_from():
    with pytest.raises(xlsemi.InputError, match=r"braces \(as the unit type sets it\)"):
        xlsemi.check(unit_type="drilling", layout="three_column", steel_from="density", **FLOATING)
    with pytest.raises(xlsemi.InputError, match="one of thesis, drilling, production, wind"):
        xlsemi.check(unit_type="jack-up")


def test_the_message_names_the_assumed_inputs_that_govern_and_no_others():
    """Gallala's hull fails on its area ratio, which rests on the windage and the openings."""
    assumed = xlsemi.check(**QUICK).message.partition("rest on assumed inputs: ")[2]
    assert assumed.startswith("windage on deck; openings, of which none are given")
    own = xlsemi.check(**QUICK, windage="Deck,,,8,0", openings=VENTS, wind_speed_survival=100)
    assert own["verdict"] == "fails" and "windage" not in own.message and "openings" not in own.message
    assert {row["name"] for row in own.rows["origins"] if row["governs"]} >= {"windage", "wind_speed_survival"}


def test_with_room_to_spare_nothing_governs():
    stout = {"pontoon_length": 100, "pontoon_breadth": 15, "column_length": 14, "column_breadth": 13}
    easy = {f"heave_period_min_{name}": 5 for name in ("survival", "operational")} | {"column_height": 30}
    result = xlsemi.check(**QUICK, **stout, **easy, ballast_capacity_factor=1)
    assert "nothing is broken" in result.message and "assumed" not in result.message


def test_a_storm_from_a_typed_site_is_not_assumed():
    assert origins(xlsemi.check(**FLOATING))["hs"] == "default"
    assert origins(xlsemi.check(**FLOATING, site="West Africa"))["hs"] == "typed"


@pytest.mark.job
def test_the_report_marks_what_was_not_typed_whatever_its_value(cli, tmp_path):
    lines = "name,value\nunit_type,drilling\nchecks,ballasting\nmethod,strip\n"
    (tmp_path / "few.csv").write_text(lines)
    (tmp_path / "more.csv").write_text(lines + "topside_weight,12000\nwater_density,1.025\n")
    xlsemi.check(tmp_path / "more.csv", output=tmp_path / "more.xlsx")

    def marked(name):
        assert cli("report", tmp_path / name, "--output", tmp_path / f"{name}.html").status == 0
        page = re.sub(r"<[^>]+>|\s", "", (tmp_path / f"{name}.html").read_text(encoding="utf-8"))
        return [f"{text}*" in page for text in ("Topsideweight12,000", "Waterdensity1.025", "Gravity9.81")]

    assert marked("few.csv") == [True, True, True]
    assert marked("more.csv") == marked("more.xlsx") == [False, False, True]
