"""With steel that follows the loads, the checks set the hull, and the bounds do not."""

import pytest

import xlsemi
from tests.support.office import ROOT

DRILLING, RING = ROOT / "examples/drilling-rig-structure.csv", ROOT / "examples/ring-hull-structure.csv"
TWICE_AS_WIDE = {"pontoon_spacing_max": 200, "column_spacing_max": 200}
QUICK = {"method": "strip", "checks": "intact, strength"}


@pytest.mark.job
def test_a_span_costs_steel_so_wider_bounds_change_nothing():
    first, wider = (xlsemi.design(DRILLING, **QUICK, **bounds, starts=1) for bounds in ({}, TWICE_AS_WIDE))
    assert first.rows["bounds"] == wider.rows["bounds"] == [] and "cost nothing" not in first.message
    assert wider["steel_weight"] == pytest.approx(first["steel_weight"], rel=0.002)
    assert first.rows["drivers"][-1]["steel_weight"] == first["steel_weight"] > first["hull_weight"]


@pytest.mark.job
def test_the_steel_of_a_design_is_for_the_panel_methods_loads():
    """The quick formula leads the search. Ballast in transit binds, so any other steel would show in it."""
    result = xlsemi.design(RING, checks="strength", mesh="coarse", starts=1)
    assert result.status == "optimal" and 0 <= result["ballast_transit"] < 20
    assert all(row["heading"] is not None for row in result.rows["wave_loads"])
    assert xlsemi.check(result.inputs).values == result.values
    assert xlsemi.check(result.inputs, method="strip")["steel_weight"] != pytest.approx(result["steel_weight"], abs=5)


@pytest.mark.slow
@pytest.mark.parametrize("brief", [DRILLING, RING], ids=["drilling", "ring"])
def test_with_every_check_no_bound_binds_and_doubling_them_changes_little(brief):
    first, wider = xlsemi.design(brief), xlsemi.design(brief, **TWICE_AS_WIDE)
    assert first["verdict"] == wider["verdict"] == "passes"
    assert first.rows["bounds"] == wider.rows["bounds"] == []
    assert wider["steel_weight"] == pytest.approx(first["steel_weight"], rel=0.01)
