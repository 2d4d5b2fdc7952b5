"""The Designs that the manual shows. Their weights are our own figures, pinned only against drift."""

import json

import pytest

import xlsemi
from tests.studies.test_design import confirm
from tests.support.office import ROOT
from tests.support.rigs import DRILLING, FLOATER, RING, by_the_separate_command
from tests.verdicts.hulls import finer_steps

LOADS = {
    "drilling": ("topside_weight", "deck_load_transit", "deck_load_survival", "deck_load_operational"),
    "production": ("topside_weight", "riser_pull"),
    "wind": ("thrust", "rotor_mass", "tower_mass"),
}
HUB_HEIGHTS = {0.5: 110, 2: 200}


def designed(source, weight):
    """The design passes, has that weight, and still passes when every worst case is sought in finer steps."""
    result = xlsemi.design(source and ROOT / source)
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False))["values"]["verdict"] == "passes"
    assert result["hull_weight"] == pytest.approx(weight, rel=0.01)
    with finer_steps():
        finer = xlsemi.check(result.inputs)
    assert finer["verdict"] == "passes", finer.message
    return result


@pytest.mark.headline
@pytest.mark.parametrize(("kind", "weight"), [("drilling", 30_018), ("production", 34_631), ("wind", 4401)])
def test_five_lines_give_each_kind_a_hull_that_no_bound_sets(kind, weight):
    source = ROOT / f"examples/{kind}.csv"
    assert len(source.read_text().splitlines()) == 5
    result = xlsemi.design(source)
    assert result["verdict"] == "passes" and result.rows["bounds"] == []
    # The sum, as steel can move between the hull and the deck box at next to no cost.
    assert result["steel_weight"] == pytest.approx(weight, rel=0.03)
    assert "rest on assumed inputs" in result.message
    if kind == "drilling":  # a longer or shorter Tp leaves the scan of the storm, and so the steel, all but the same
        price = next(row for row in result.rows["prices"] if row["name"] == "tp")
        assert abs(price["per_unit_up"]) < 0.02 * result["steel_weight"]
    costliest = max(result.rows["drivers"][1:], key=lambda row: row["cost"])
    assert costliest["binding"], "the check that adds the most must be one that binds"
    assert costliest["check"] == ("strength" if kind == "wind" else "air_gap") and costliest["cost"] > 0


@pytest.mark.slow
@pytest.mark.parametrize("share", HUB_HEIGHTS)
@pytest.mark.parametrize("kind", LOADS)
def test_so_they_do_at_half_and_at_twice_the_load(kind, share):
    source = ROOT / f"examples/{kind}.csv"
    usual = xlsemi.check(source, checks="ballasting", method="strip").inputs
    loads = {name: share * usual[name] for name in LOADS[kind]}
    result = xlsemi.design(source, **loads, **({"thrust_height": HUB_HEIGHTS[share]} if kind == "wind" else {}))
    assert result["verdict"] == "passes" and result.rows["bounds"] == []


@pytest.mark.parametrize(
    ("source", "weight"),
    [
        pytest.param(None, 9974, marks=pytest.mark.headline),
        pytest.param(DRILLING, 25_236, marks=pytest.mark.slow),
        pytest.param(RING, 20_285, marks=pytest.mark.slow),
    ],
)
def test_the_three_rigs_by_density_pass(source, weight):
    result = designed(source, weight)
    confirm(result, with_air_gap=True)
    if result["air_gap_survival"] < 1.005 * result["air_gap_required_survival"]:
        assert next(row["cost"] for row in result.rows["drivers"] if row["check"] == "air_gap") > 0


@pytest.mark.slow
def test_the_wind_floater_passes():
    result = designed(FLOATER, 5000)
    alone = by_the_separate_command(result, "mooring", "operational", weather="no")
    assert alone["static_pitch"] <= 5.5 and alone["heave_period"] >= 16 and alone["pitch_period"] >= 20
