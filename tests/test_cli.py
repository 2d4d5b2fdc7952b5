import csv
import subprocess
import sys
from itertools import pairwise

import openpyxl
import pytest

import xlsemi
from tests.support.office import ROOT


def test_optimize_prints_one_json_object(cli):
    run = cli("optimize", "--set", "Topside_Weight=8000", "--json")
    assert (run.status, run.json["status"]) == (0, "optimal")
    assert run.json["values"]["objective"] == pytest.approx(8846, abs=1.5)
    assert {"name", "value", "limit", "margin", "binding"} <= set(run.json["tables"]["constraints"][0])


def test_a_broken_limit_is_a_result(cli):
    run = cli("evaluate", "--set", "topside_weight=7500")
    assert run.status == 0
    assert "Broken: gm_t_min_survival" in run.out


def test_nothing_feasible_exits_3_with_json(cli):
    run = cli("optimize", "--set", "pontoon_ratio_min=2.2", "--json")
    assert (run.status, run.json["status"]) == (3, "infeasible")
    assert "pontoon_breadth_max" in run.json["warnings"][0]


@pytest.mark.parametrize(
    ("command", "arguments", "words"),
    [
        ("evaluate", "--set topside_weight=heavy", ["topside_weight", "--set", "heavy", "a number from 0"]),
        ("evaluate", "--set topside_weight=", ["topside_weight", "empty"]),
        ("evaluate", "--set topside_weight=nan", ["topside_weight", "a number"]),
        ("evaluate", "--set topside_weight=1e999", ["topside_weight", "a number"]),
        ("evaluate", "--set pontoon_length=-87", ["pontoon_length", "from 0.1 to 500 m"]),
        ("optimize", "--set column_length_min=25", ["column_length_min", "at most column_length_max"]),
        ("optimize", "--set gm_t_min_survival=5", ["gm_t_min_survival", "gm_t_max_survival"]),
        ("evaluate", "--set draft_survival=7", ["draft_survival", "pontoons are dry"]),
        ("optimize", "--set draft_survival=7", ["pontoon_height_min", "pontoons are dry"]),
        ("evaluate", "--set draft_operational=37", ["draft_operational", "deck is wet"]),
        ("optimize", "--set draft_operational=44", ["column_height_max", "deck is wet"]),
        ("evaluate", "--set topside_wieght=1", ["topside_wieght", "nearest name is topside_weight"]),
        ("evaluate", "--set draft=20", ["draft_survival, draft_operational"]),
        ("evaluate", "--set hull_weight=1", ["a result", "hull_weight_max"]),
        ("evaluate", "--set brace_buoyancy=wet", ["published, submerged"]),
        ("evaluate", "--set gravity=9 --set GRAVITY=10", ["gravity", "twice"]),
        ("evaluate", "--set gravity", ["NAME=VALUE"]),
        ("evaluate", "--model galala", ["galala", "gallala"]),
        ("evaluate", "missing.xlsx", ["missing.xlsx", "does not exist"]),
        ("evaluate", "--output result.pdf", [".xlsm, .xlsx, .csv"]),
        ("optimize", "--starts 0", ["starts", "from 1 to 10000"]),
        ("optimize", "--starts 2.5", ["starts", "whole number"]),
        ("optimize", "--seed -1", ["seed", "from 0"]),
    ],
)
def test_bad_input_gets_one_short_message(cli, command, arguments, words):
    run = cli(command, *arguments.split(), "--json")
    assert (run.status, run.out) == (2, "")
    assert run.err.count("\n") == 1 and len(run.err) < 255
    assert [word for word in words if word not in run.err] == []


def test_an_input_outside_the_studied_range_warns(cli):
    warnings = cli("evaluate", "--set", "topside_weight=3000", "--json").json["warnings"]
    assert any("topside_weight is 3000 t, outside the 5500 to 8500 t" in text for text in warnings)


def test_help_lists_the_inputs(cli):
    assert "topside_weight" in cli("optimize", "--help").out


def test_new_does_not_replace_a_file(cli, tmp_path):
    (path := tmp_path / "rig.xlsm").write_text("mine")
    assert cli("new", path).status == 2
    assert path.read_text() == "mine"


def test_a_workbook_named_as_output_by_mistake_is_kept(cli, rig):
    before = rig.read_bytes()
    assert "rig.old.xlsm" in cli("optimize", "--output", rig).out
    assert rig.with_name("rig.old.xlsm").read_bytes() == before


def test_optimize_writes_a_copy_with_current_stored_values(cli, rig):
    before, copy = rig.read_bytes(), rig.with_name("copy.xlsm")
    assert cli("optimize", rig, "--set", "topside_weight=8000", "--output", copy).status == 0
    assert rig.read_bytes() == before

    book = openpyxl.load_workbook(copy, data_only=True)

    def stored(name):
        sheet, cell = next(book.defined_names[name].destinations)
        return book[sheet][cell].value

    assert stored("topside_weight") == 8000
    assert stored("objective") == pytest.approx(8846, abs=1.5)
    assert (stored("sizing_status"), stored("sizing_stamp")) == ("Every limit is met.", "Up to date")
    values = xlsemi.evaluate(copy).values
    assert {name: stored(name) for name in values} == pytest.approx(values, abs=1e-6)
    assert "topside_weight=8000" in [cell.value for cell in book["Log"][5]]


def test_set_overrules_the_workbook_which_overrules_the_default(cli, rig):
    cli("evaluate", rig, "--set", "topside_weight=7100", "--set", "topside_vcg=9", "--output", rig)
    inputs = cli("evaluate", rig, "--set", "topside_vcg=11", "--json").json["inputs"]
    assert (inputs["topside_weight"], inputs["topside_vcg"], inputs["deck_load_vcg"]) == (7100, 11, 6)


def test_an_infeasible_brief_leaves_the_design_in_the_workbook(cli, rig):
    cli("evaluate", rig, "--set", "pontoon_length=99", "--set", "pontoon_ratio_min=2.2", "--output", rig)
    assert cli("optimize", rig, "--output", rig).status == 3
    assert xlsemi.evaluate(rig)["pontoon_length"] == 99


def test_nothing_is_written_without_output(cli, rig, monkeypatch):
    monkeypatch.chdir(rig.parent)
    before = rig.read_bytes()
    cli("optimize", rig)
    assert (list(rig.parent.iterdir()), rig.read_bytes()) == ([rig], before)


@pytest.mark.parametrize(
    ("arguments", "column", "unit"),
    [
        (["sweep", "--vary=topside_weight=7000"], "topside_weight", "t"),
        (["sweep", "--vary=topside_weight=7000"], "change_percent", "%"),
        (["sweep", "--vary=topside_weight=7000", "--set=goal=cost"], "objective", "kNOK"),
        (["sweep", "--vary=goal=cost,weight"], "objective", ""),
        (["mooring", "--set=method=strip"], "anchor_uplift", "kN"),
    ],
)
def test_a_printed_table_has_its_units_under_its_headings(cli, arguments, column, unit):
    header, units = next(pair for pair in pairwise(cli(*arguments).out.splitlines()[1:]) if f" {column} " in pair[0])
    start = header.index(f" {column} ") + 1
    assert units[start : start + len(column)].strip() == unit


def test_values_as_csv(cli, tmp_path):
    cli("optimize", "--output", tmp_path / "out.csv")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        rows = {row["name"]: row for row in csv.DictReader(file)}
    assert (round(float(rows["hull_weight"]["value"]), 2), rows["hull_weight"]["unit"]) == (8093.24, "t")


def test_python_dash_m(tmp_path):
    run = subprocess.run([sys.executable, "-m", "xlsemi", "evaluate"], capture_output=True, cwd=tmp_path)
    assert b"8093.24" in run.stdout


def test_results_in_python_have_pandas_tables():
    result = xlsemi.evaluate({"TOPSIDE_WEIGHT": 7250})
    assert result["GM_T_Survival"] == pytest.approx(1.03, abs=0.005)  # Gallala's Table 11
    assert result.tables["constraints"].set_index("name").loc["gm_t_min_survival", "status"] == "broken"
    with pytest.raises(xlsemi.InputError, match="topside_weight"):
        xlsemi.evaluate(topside_weight=True)


def test_pressing_optimize_with_a_changed_input(cli, rig):
    assert cli("press", "optimize", rig, "--set", "topside_weight=7600", "--output", rig).status == 0
    assert xlsemi.evaluate(rig)["hull_weight"] == pytest.approx(xlsemi.optimize(topside_weight=7600)["hull_weight"])


@pytest.mark.job
def test_upgrade_then_check(cli, tmp_path):
    old, new = ROOT / "tests/formats/format-1.xlsm", tmp_path / "new.xlsm"
    assert cli("upgrade", old, "--output", new, "--json").json["status"] == "ok"
    assert cli("check", new, "--set", "checks=intact", "--json").json["values"]["verdict"] in ("fails", "incomplete")
