import csv
import random

import pandas
import pytest

import xlsemi
from tests.support import plain_gallala as plain
from xlsemi.studies.solver import continuation


def rows_of(brief=None, **options):
    return xlsemi.sweep(brief, **options).rows["sweep"]


@pytest.mark.parametrize(
    ("brief", "vary"),
    [
        ({}, {"topside_weight": "4000:12000:1000", "topside_vcg": "6:14:2"}),
        ({"spacing_penalty": 0}, {"heave_period_min_survival": "20:25:0.25"}),
        ({"goal": "deck_area"}, {"hull_weight_max": "8100:9000:50"}),  # rival optima
        (plain.random_brief(1), {"topside_weight": "5000:14000:500"}),
        (
            plain.random_brief(7),
            {"brace_buoyancy": "submerged,published", "deck_load_survival": "3000:5000:250"},
        ),
    ],
)
@pytest.mark.slow
def test_a_sweep_equals_its_cases_solved_singly(brief, vary):
    for row in rows_of(brief, vary=vary):
        single = xlsemi.optimize(brief | {name: row[name] for name in vary})
        assert row["status"] == single.status
        if single.status == "optimal":
            assert row["objective"] == pytest.approx(single["objective"], abs=1e-3)
            assert [row[x] for x in plain.VARIABLES] == pytest.approx([single[x] for x in plain.VARIABLES], abs=1e-3)


def test_the_order_of_the_cases_changes_nothing_and_most_are_warm(monkeypatch):
    weights = list(range(5000, 9000, 100))
    shuffled = random.Random(0).sample(weights, len(weights))
    cold, solve = [], continuation.solve_cold
    monkeypatch.setattr(continuation, "solve_cold", lambda brief: cold.append(brief) or solve(brief))
    ordered, mixed = (xlsemi.sweep(vary={"topside_weight": x}).tables["sweep"] for x in (weights, shuffled))
    assert list(mixed["topside_weight"]) == shuffled
    mixed = mixed.sort_values("topside_weight", ignore_index=True)
    assert ordered.drop(columns="binding_changed").equals(mixed.drop(columns="binding_changed"))
    assert len(cold) < 12


def test_infeasible_and_invalid_cases_are_rows_that_say_why():
    rows = rows_of(vary={"pontoon_ratio_min": [-1, 1.5, 2.2, 3]})
    assert [row["status"] for row in rows] == ["invalid", "optimal", "infeasible", "invalid"]
    assert "from 0.01 to 100" in rows[0]["message"]
    assert "pontoon_ratio_min from 2.2 to 2" in rows[2]["message"]
    assert "at most pontoon_ratio_max" in rows[3]["message"]
    assert rows[2]["hull_weight"] is None


def test_rows_where_the_binding_set_changes_are_marked():
    # From 7,000 t the pontoons must grow to float in transit, and leave their least height.
    rows = rows_of(vary={"topside_weight": "6500:7500:250"})
    assert [row["binding_changed"] for row in rows] == [False, False, True, False, False]
    assert "ballast_min_transit" in rows[2]["binding"] and "ballast_min_transit" not in rows[1]["binding"]


def test_a_held_hull_shows_what_breaks():
    rows = rows_of(vary={"topside_vcg": [9, 11]}, hold=True)
    assert [row["broken"] for row in rows] == ["", "gm_t_min_survival, gm_l_min_survival"]
    assert {row["pontoon_height"] for row in rows} == {8.0423}


def test_to_vary_a_variable_is_to_hold_it():
    (row,) = rows_of(vary={"pontoon_length": 95})
    held = {"pontoon_length_min": 95, "pontoon_length_max": 95}
    assert row["objective"] == pytest.approx(plain.slow_search(plain.THESIS | held), abs=0.01)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("1:1.3:0.1", [1, 1.1, 1.2, 1.3]),
        ("0:10:4", [0, 4, 8, 10]),
        ("3:1:-1", [3, 2, 1]),
        ("2:2:1", [2]),
        ("1,5; 2", [1.5, 2]),
        ("10:20:10 ft", [3.048, 6.096]),
        ("10 ft, 2", [3.048, 2]),
    ],
)
def test_ranges_include_both_ends(text, values):
    assert [row["topside_vcg"] for row in rows_of(vary={"topside_vcg": text}, hold=True)] == values


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--vary topside_weight=1:9:0", "step of zero"),
        ("--vary topside_weight=9:1:1", "backward step"),
        ("--vary topside_weight=1:9:-1", "backward step"),
        ("--vary topside_weight=1:9", "START:STOP:STEP"),
        ("--vary topside_weight=1:1e15:1e-9", "the limit is 10,000"),
        ("--vary topside_weight=1:200:1 --vary topside_vcg=1:200:1", "40,000 cases; the limit is 10,000"),
        ("--vary topside_weight=1:3000:1 --output big.xlsm", "the Sensitivity sheet takes 2,500"),
        ("--vary topside_wieght=1,2", "nearest name is topside_weight"),
        ("--vary topside_weight=1,x", '"x"'),
        ("--vary topside_weight=6,000,7,000", "thousands separator"),
        ("--vary topside_weight=6,500", "thousands separator"),
        ("--vary gravity=9,10 --with topside_vcg=1,2,3", "it must have 2"),
        ("--vary gravity=9,10 --vary gravity=9", "varied twice"),
        ("--vary gravity=9 --vary topside_vcg=9 --vary brace_start=1", "or two for a grid"),
    ],
)
def test_a_bad_plan_is_refused_before_any_case_runs(cli, monkeypatch, arguments, words):
    monkeypatch.setattr("xlsemi.runs.study.sweep", pytest.fail)
    run = cli("sweep", *arguments.split())
    assert (run.status, run.err.count("\n")) == (2, 1)
    assert words in run.err


def test_the_command_writes_json_csv_and_xlsx_with_progress(cli, tmp_path, monkeypatch):
    arguments = [
        "sweep",
        "--vary",
        "deck_load_survival=3000,5000",
        "--with",
        "deck_load_operational=3000,5000",
    ]
    run = cli(*arguments, "--json", "--output", tmp_path / "t.csv")
    assert "2/2" not in run.err, "progress stays out of redirected output"
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    assert "2/2" in cli(*arguments, "--output", tmp_path / "t.xlsx").err
    with (tmp_path / "t.csv").open() as file:
        tables = [run.json["tables"]["sweep"], list(csv.DictReader(file))]
    tables.append(pandas.read_excel(tmp_path / "t.xlsx").to_dict("records"))
    for rows in tables:
        assert [float(row["objective"]) for row in rows] == pytest.approx([7811, 8430], abs=1.5)  # Table 12


def test_an_interrupted_command_leaves_the_workbook_whole(cli, rig, monkeypatch):
    def interrupt(brief):
        raise KeyboardInterrupt

    before = rig.read_bytes()
    monkeypatch.setattr(continuation, "solve_cold", interrupt)
    assert cli("sweep", rig, "--vary", "topside_weight=6000,7000", "--output", rig).status == 130
    assert (rig.read_bytes(), list(rig.parent.iterdir())) == (before, [rig])
