"""Figures from A. Amundsen, Semi design – estimation of hull dimensions, MSc thesis, Stavanger, 2015."""

import pytest

import xlsemi
from xlsemi.models.amundsen import BUILT_PLATFORMS


def estimate(**inputs):
    return xlsemi.evaluate(model="amundsen", **inputs)


@pytest.mark.parametrize(
    ("variant", "printed", "volume", "cost"),
    [
        ("normal", [16, 69.0, 27.4, 9.1, 19.2], 51_348, 2_031_956_457),
        ("deep", [16, 76.5, 31.7, 15.4, 24.7], 83_232, 3_051_840_000),
    ],
)
def test_his_panel_for_the_gulf_of_mexico(cli, variant, printed, volume, cost):
    values = cli("estimate", "--set", "topside_weight=20000", "--set", "site=gulf of mexico", "--json").json["values"]
    names = ("air_gap", "column_spacing", "kg", "hull_vcg", "topside_vcg")
    assert [round(values[f"{name}_{variant}"], 1) for name in names] == printed
    assert (round(values[f"volume_{variant}"]), round(values[f"cost_{variant}"])) == (volume, cost)


def test_his_reference_platform():
    result = estimate(topside_weight=50_661.05, air_gap=22)
    names = ("draft", "column_width", "pontoon_height", "column_spacing", "hull_vcg", "topside_vcg")
    assert [round(result[f"{name}_normal"], 1) for name in names] == [24, 23, 11, 79.5, 12.0, 19.3]
    assert round(result["topside_vcg_deep"], 1) == 12.7


@pytest.mark.parametrize(
    ("site", "normal", "deep"),
    [
        ("West Africa", [12, 12, 12, 12, 12], [12, 12, 12]),
        ("Mid-Atlantic", [12, 12, 12, 14, 14], [12, 12, 12]),
        ("Gulf of Mexico", [16, 16, 18, 18, 20], [16, 16, 18]),
        ("Norwegian Sea", [18, 18, 20, 22, 22], [20, 22, 22]),
    ],
)
def test_tables_10_to_12(site, normal, deep):
    results = [estimate(site=site, topside_weight=1000 * weight) for weight in (25, 33, 45, 55, 70)]
    assert [result["air_gap_normal"] for result in results] == normal
    assert [result["air_gap_deep"] for result in results] == [*deep, None, None]
    assert "51,000 t" in results[-1].warnings[-1]
    more = estimate(site=site, topside_weight=25_000, air_gap_margin=1.5)["air_gap_normal"]
    assert more == normal[0] + 3.5 * (site != "West Africa")


def test_table_6_and_the_heaviest_hull():
    spacings = [estimate(topside_weight=1000 * weight)["column_spacing_deep"] for weight in (25, 30, 40, 51)]
    assert spacings == pytest.approx([79, 80.3, 81.6, 82])
    assert round(estimate(topside_weight=80_000)["pontoon_height_normal"], 1) == 12


def test_the_spread_about_the_built_platforms():
    errors = [
        estimate(topside_weight=weight)["volume_normal"] / volume - 1 for weight, volume in BUILT_PLATFORMS.values()
    ]
    assert (round(100 * min(errors)), round(100 * max(errors))) == (-7, 25)


@pytest.mark.parametrize("weight", [19_999, 80_001])
def test_a_weight_outside_his_range_is_refused(weight):
    with pytest.raises(xlsemi.InputError, match="from 20000 to 80000 t"):
        estimate(topside_weight=weight)
