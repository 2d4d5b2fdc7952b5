"""Figures from J. R. Gallala, Hull Dimensions of a Semi-Submersible Rig, MSc thesis, NTNU, 2013.

gallala_optima.csv holds his re-optimised cases. `expected_t` differs from `printed_t` in four rows that
he mistyped, as the percentages beside them and the neighbouring rows show.
"""

import csv
from pathlib import Path

import pytest

import xlsemi
from tests.support import plain_gallala as plain

with Path(__file__).with_name("gallala_optima.csv").open() as file:
    OPTIMA = [
        (row["table"], dict(pair.split("=") for pair in row["inputs"].split()), float(row["expected_t"]))
        for row in csv.DictReader(file)
    ]

BY_CONDITION = {
    "displacement": (16593.24, 22556.50, 24977.14),
    "ballast": (0.00, 3463.26, 5883.90),
    "kb": (3.86, 6.04, 7.45),
    "kg": (29.02, 26.62, 24.43),
    "gm_t": (153.25, 1.50, 2.91),
    "gm_l": (56.12, 1.50, 2.91),
    "heave_period": (8.54, 22.11, 22.70),
}
DIMENSIONS = (87, 8.0423, 12.0635, 9.1053, 27.9577, 9.9153, 73.9653, 74)


@pytest.fixture(scope="module")
def optimum():
    # Far from the answer, to show that the typed design is no start.
    return xlsemi.optimize(plain.random_design(1))


def test_the_optimum_to_its_last_digit(optimum):
    assert optimum.status == "optimal"
    assert [round(optimum[name], 2) for name in ("objective", "hull_weight")] == [8100.64, 8093.24]
    assert [round(optimum[name]) for name in ("added_mass", "deck_area")] == [22423, 6971]
    assert tuple(round(optimum[name], 4) for name in plain.VARIABLES) == DIMENSIONS
    for stem, figures in BY_CONDITION.items():
        assert tuple(round(optimum[f"{stem}_{c}"], 2) for c in plain.CONDITIONS) == figures, stem


def test_the_defaults_are_his_table_2():
    inputs = xlsemi.evaluate().inputs
    assert {name: inputs[name] for name in plain.THESIS} == plain.THESIS


def test_the_optimum_typed_to_four_decimals_binds_but_is_not_broken(optimum):
    typed = xlsemi.evaluate().rows["constraints"]
    assert [row["status"] for row in typed] == [row["status"] for row in optimum.rows["constraints"]]
    assert {row["name"] for row in typed if row["binding"]} >= {
        *("gm_t_min_survival", "gm_l_min_survival", "air_gap_min_survival", "air_gap_min_operational"),
        *("pontoon_length_min", "column_spacing_max", "pontoon_ratio_min"),
    }


def test_there_are_55_reoptimised_cases():
    assert len(OPTIMA) == 55


@pytest.mark.parametrize(("table", "inputs", "tonnes"), OPTIMA)
def test_reoptimised_cases(table, inputs, tonnes):
    assert xlsemi.optimize(inputs)["objective"] == pytest.approx(tonnes, abs=1.5)


def test_the_freeboard_as_printed_gives_another_optimum():
    assert xlsemi.optimize(transit_freeboard=0.3)["objective"] == pytest.approx(8075.8, abs=0.05)


def test_braces_buoyant_only_where_wet(optimum):
    assert optimum["gm_t_corrected_survival"] == pytest.approx(1.165, abs=5e-4)
    assert xlsemi.evaluate(brace_buoyancy="submerged")["gm_t_survival"] == pytest.approx(1.165, abs=5e-4)
    assert any("1.165 m" in warning for warning in optimum.warnings)
    corrected = xlsemi.optimize(brace_buoyancy="submerged")
    assert round(corrected["objective"], 2) == 8164.15
    assert not corrected.warnings


@pytest.mark.parametrize("seed", range(20))
def test_consistency_with_the_plain_equations(seed):
    brief, design = plain.random_brief(seed), plain.random_design(seed)
    expected, _ = plain.compute(list(design.values()), plain.THESIS | brief)
    wet_only, _ = plain.compute(list(design.values()), plain.THESIS | brief | {"brace_buoyancy": "submerged"})
    result = xlsemi.evaluate(brief | design)
    assert {name: result[name] for name in expected} == pytest.approx(expected, rel=1e-11)
    assert result["gm_l_corrected_operational"] == pytest.approx(wet_only["gm_l_operational"], rel=1e-11)


@pytest.mark.parametrize("table", sorted({table for table, _, _ in OPTIMA}))
def test_each_table_as_one_sweep(table):
    cases = [(inputs, tonnes) for each, inputs, tonnes in OPTIMA if each == table]
    (first, values), *others = ((name, [inputs[name] for inputs, _ in cases]) for name in cases[0][0])
    frame = xlsemi.sweep(vary={first: values}, together=dict(others)).tables["sweep"]
    assert list(frame["objective"]) == pytest.approx([tonnes for _, tonnes in cases], abs=1.5)


def test_the_changes_in_per_cent_of_table_18():
    frame = xlsemi.sweep(vary={"pontoon_ratio_min": [1, 1.5, 1.6, 2]}).tables["sweep"]
    assert list(frame["change_percent"]) == pytest.approx([-4.79, 0, 3.69, 20.91], abs=0.02)


@pytest.mark.parametrize(
    ("vary", "output", "printed"),
    [
        (
            {"added_mass_coefficient": "0.9:1.3:0.1"},
            "heave_period_survival",
            [21.09, 21.61, 22.11, 22.61, 23.09],
        ),
        (
            {"added_mass_coefficient": "0.9:1.3:0.1"},
            "heave_period_operational",
            [21.70, 22.21, 22.70, 23.18, 23.66],
        ),
        (
            {"topside_vcg": "8:12:0.5"},
            "gm_t_survival",
            [2.12, 1.97, 1.81, 1.66, 1.50, 1.34, 1.19, 1.03, 0.88],
        ),
        ({"topside_weight": "6500:8000:250"}, "gm_l_survival", [2.43, 1.97, 1.50, 1.03, 0.57, 0.10, -0.36]),
    ],
)
def test_tables_7_10_and_11_with_the_hull_held(vary, output, printed):
    assert list(xlsemi.sweep(vary=vary, hold=True).tables["sweep"][output].round(2)) == printed


def test_prices_found_by_solving_again(optimum):
    prices = {row["name"]: (row["per_unit_up"], row["per_unit_down"]) for row in optimum.rows["prices"]}
    both_ways = {
        "topside_weight": 0.752,
        "topside_vcg": 61.0,
        "gm_l_min_survival": 196.5,
        "pontoon_ratio_min": 619,
        "column_spacing_max": -114.2,
    }
    for name, slope in both_ways.items():
        assert prices[name] == pytest.approx((slope, slope), rel=0.01)
    for name in ("air_gap_min_survival", "air_gap_min_operational"):
        assert prices[name] == pytest.approx((281.4, 0), rel=0.01)
