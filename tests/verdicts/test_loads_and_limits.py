"""Loads and limits that a verdict must not leave out."""

import math

import numpy as np
import pytest

import xlsemi
from tests.models.test_rig import COARSE, STOUT
from tests.support.office import ROOT
from tests.support.rigs import by_the_separate_command, shared, statuses
from tests.verdicts.hulls import AIR_GAP, BY_STRIPS, DESIGNED, FLOATER, twin, worst

DAMAGE = BY_STRIPS | {"checks": "damage"}
TURBINE = {"layout": "three_column", "centre_column_diameter": 12, "column_breadth": 11.45, "column_radius": 75}
TURBINE |= {"pontoon_height": 5.96, "pontoon_breadth": 9.8, "column_height": 33.1, "brace_fraction": 0}
TURBINE |= {"thrust": 2800, "thrust_height": 170, "rotor_mass": 1215, "tower_mass": 1575, "topside_weight": 0}
TURBINE |= {"deck_load_transit": 0, "deck_load_survival": 0, "deck_load_operational": 0, "wind_speed_operational": 11}
TURBINE |= {"draft_survival": 24, "draft_operational": 24, "pontoon_density": 0.16, "column_density": 0.16}
TURBINE |= {"vertical_pull": 900, "vertical_pull_height": 7, "ballast_capacity_factor": 1.025, "method": "strip"}
TURBINE |= {"windage": "Tower,9,9,150,0,0.6,0,0;Parked rotor,15,15,12,150,1.5,0,0", "checks": "turbine, intact"}


def test_the_top_edge_counts_until_an_unprotected_opening_is_listed():
    rig, vent = DESIGNED | DAMAGE | {"flat_spacing": 7}, {"name": "Vent", "x": 0, "y": 0, "z": 45}
    none, tight, unprotected = (
        xlsemi.check(rig, openings=rows) for rows in ([], [vent | {"weathertight": "yes"}], [vent])
    )
    assert worst(tight, "damage_range_min") == worst(none, "damage_range_min") and tight["verdict"] == "fails"
    assert "No unprotected opening is given, so the top edge of the hull counts as one." in tight.warnings
    assert worst(unprotected, "damage_range_min")["value"] > 30


def test_a_rig_on_thrusters_heels_in_wind():
    """In a calm sea with no current, a point needs its arm times the wind's moment about the keel, over Δ GM."""
    calm = STOUT | COARSE | AIR_GAP | {"hs": 0.01, "tp": 10, "current_speed": 0, "own_points": "far,300,0"}
    result = xlsemi.check(calm, windage="")
    # Toward +x the wind meets the deck box and four columns, and the water two pontoons and the four columns.
    areas = np.array([(73.9653 + 13) * 8, 4 * 13 * 15.3, 4 * 13 * (21 - 15.3)])
    above_keel = np.array([42, 17 + 15.3 / 2, 17 + (15.3 + 21) / 2])
    moment = 0.611e-3 * 51.5**2 * (areas * [1.1, 1, 1.1]) @ above_keel
    along_x = 300 * moment / (9.81 * result["displacement_survival"] * result["gm_l_survival"])
    assert along_x < result["air_gap_required_survival"] < 1.35 * along_x, "from a corner there is more windage"

    stormy = [xlsemi.check(STOUT | COARSE | AIR_GAP, wind_speed_survival=x) for x in (51.5, 70)]
    assert stormy[1]["air_gap_required_survival"] > stormy[0]["air_gap_required_survival"] + 0.5


def test_on_a_round_hull_that_heel_is_the_closed_form():
    """In the wind a cylinder has 16 sides, so its width is within 1.3 %."""
    buoy = {"layout": "custom", "parts": "cylinder,0,0,,100,0,40", "deck_box_height": 0, "windage": ""}
    buoy |= {"hs": 0.01, "tp": 10, "own_points": "far,900,0", "height_coefficients": "0,1", "checks": "air_gap"}
    buoy |= COARSE | {"transit_freeboard": 20, "topside_weight": 2000, "topside_vcg": 0, "slow_motion": 0}
    calm = xlsemi.check(buoy, wind_speed_survival=1, current_speed=0)
    result = xlsemi.check(buoy, current_speed=1.5)
    wind = 0.611e-3 * 51.5**2 * 0.5 * 100 * 23 * (17 + 23 / 2)
    current = 1.025 / 2 * 1.5**2 * 100 * 17 * 17 / 2
    slope = (wind + current) / (9.81 * result["displacement_survival"] * result["gm_l_survival"])
    drop = result["air_gap_required_survival"] - calm["air_gap_required_survival"]
    assert drop == pytest.approx(900 * slope, rel=0.013)


def test_canada_holds_any_flooded_compartment_to_its_heel_and_area_ratio():
    rig = DESIGNED | DAMAGE | {"pontoon_tanks": 6, "pontoon_tanks_across": 1}
    result = xlsemi.check(rig, limit_set="canada")
    heel = worst(result, "flooding_inclination_max")
    assert (heel["value"], heel["limit"], heel["status"]) == (pytest.approx(17.4, abs=0.1), 15, "broken")
    assert worst(result, "damage_area_ratio_min")["case"] == heel["case"] == "with P1.1 flooded"
    assert worst(xlsemi.check(rig), "flooding_inclination_max")["status"] == "met"


def test_an_own_condition_takes_the_limits_of_operation_or_of_transit():
    rig = STOUT | BY_STRIPS | {"checks": "intact", "gm_t_min_operational": 2.2, "gm_t_min_transit": 3.3}
    result = xlsemi.check(
        rig,
        conditions=[
            {"name": "Deep", "draft": 33, "deck_load": 2000},
            {"name": "Tow", "draft": 8, "deck_load": 0} | {"on_station": "no"},
        ],
    )
    gap = worst(result, "air_gap_min", "Deep")
    assert (gap["value"], gap["limit"], gap["status"]) == (5, result["air_gap_min_operational"], "broken")
    assert worst(result, "heave_period_min", "Deep")["limit"] == result["heave_period_min_operational"]
    assert [worst(result, "gm_t_min", name)["limit"] for name in ("Deep", "Tow")] == [2.2, 3.3]
    assert result.rows["verdicts"][3]["sizing"] == "broken" and ("air_gap_min", "Tow") not in statuses(result)


def test_roll_and_pitch_off_station_take_the_limit_of_transit():
    waiting = {"name": "Waiting", "draft": 18, "deck_load": 0, "on_station": "no"}
    rig = STOUT | BY_STRIPS | {"checks": "motions", "heave_period_min_transit": 7, "heave_period_min_operational": 21}
    result = xlsemi.check(rig, conditions=[waiting, waiting | {"name": "Moored", "on_station": "yes"}])
    for limit in ("heave_period_min", "roll_period_min", "pitch_period_min"):
        assert [worst(result, limit, name)["limit"] for name in ("Waiting", "Moored")] == [7, 21]


@pytest.mark.parametrize(("hs_operational", "condition"), [(3, "survival"), (16, "operational")])
def test_a_limit_on_the_greatest_heave_names_the_condition(hs_operational, condition):
    result = xlsemi.check(STOUT | BY_STRIPS, checks="motions", hs=8, hs_operational=hs_operational, heave_mpm_max=0.1)
    assert worst(result, "heave_mpm_max")["case"] == f"in {condition}"


def test_an_inclination_past_the_linear_range_is_not_given_as_a_figure():
    tender = xlsemi.check(BY_STRIPS, checks="air_gap", topside_vcg=12.4)  # its GM is 0.03 m
    stiff = xlsemi.check(STOUT | BY_STRIPS, checks="air_gap")
    gap = worst(tender, "air_gap_in_waves", "survival")
    assert gap["status"] == "broken" and gap["case"].endswith("inclined over 20°")
    assert any(text.startswith("In survival: The weather inclines the rig by over 20°") for text in tender.warnings)
    assert "over" not in worst(stiff, "air_gap_in_waves", "survival")["case"]
    assert not any("inclines the rig" in text for text in stiff.warnings)


def test_a_turbine_has_no_deck_box_unless_it_is_given_one():
    result, boxed = xlsemi.check(TURBINE), xlsemi.check(TURBINE, deck_box_height=8)
    ratio = worst(result, "area_ratio_min")
    assert (result["deck_box_height"], ratio["value"], ratio["status"]) == (0, pytest.approx(0.92, abs=0.01), "broken")
    assert boxed["deck_box_height"] == 8 and any("too light to contain it" in text for text in boxed.warnings)
    assert not any(
        "too light" in text for text in (*result.warnings, *xlsemi.check(BY_STRIPS, checks="intact").warnings)
    )


@pytest.mark.job
def test_nor_does_check_fill_one_into_its_workbook(plain_rig):
    xlsemi.check(plain_rig, output=plain_rig, **TURBINE)
    assert xlsemi.check(plain_rig)["deck_box_height"] == 0


def test_a_tanks_liquid_leaves_from_its_own_centre():
    hull = twin(90, 14, 8, 12, 12, 28, column_spacing=70, pontoon_spacing=66) | {
        "deck_box_height": 8,
        "windage": "none",
    }
    hull |= {"draft": 20, "kg": 24.45, "damage_wind_speed": 0, "damage_range_min": 0, "opening_height_min": 0}
    result = xlsemi.evaluate(hull, model="damage", compartments="tank,35,41,27,39,8,36,1,600", flood="tank", drafts=20)
    assert result["inclination"] == pytest.approx(17.154, abs=0.001) and "inclination_max" in result.message


def test_unequal_lines_are_reported_where_the_hull_rests():
    lines = FLOATER["lines"].replace("180,735", "180,665")
    result = xlsemi.evaluate(FLOATER, model="mooring", lines=lines)
    found = [result[name] for name in ("offset", "pretension", "vertical_pull", "surge_stiffness")]
    assert found == pytest.approx([45.41, 1269, 361.1, 20.82], rel=5e-4)  # MoorPy
    assert any("rests 45.4 m from the origin" in text for text in result.warnings)


def test_the_modu_codes_areas_run_on_to_downflooding():
    high = {"openings": "Vent,0,0,45", "kg": 19, "heels": "0:90:0.5", "drafts": 22, "wind_speed": 36}
    own, modu = (xlsemi.evaluate(high, model="stability", limit_set=name) for name in ("own", "modu"))
    assert own["second_intercept"] == modu["second_intercept"] < modu["downflooding_angle"] - 3
    curve = modu.tables["gz"]

    def ratio_to(angle):
        heels = np.linspace(0, angle, 2000)
        righting, heeling = (np.interp(heels, curve["heel"], curve[name]).sum() for name in ("gz", "wind_lever"))
        return righting / heeling

    assert own["area_ratio"] == pytest.approx(ratio_to(own["second_intercept"]), rel=0.005)
    assert modu["area_ratio"] == pytest.approx(ratio_to(modu["downflooding_angle"]), rel=0.005)
    assert modu["area_ratio"] < own["area_ratio"] and modu["kg_max"] < own["kg_max"]


@pytest.mark.parametrize(("tanks", "opened"), [(8, 1), (16, 1), (20, 3), (30, 3)])
def test_a_collision_opens_as_many_tanks_as_it_reaches(tanks, opened):
    """Its length is an eighth of a column's perimeter: 5.09 m. A pontoon is 87.2 m long."""
    afloat = {"draft": 7.8, "drafts": 7.8, "kg": 25, "deck_box_height": 8, "collision_above": 0}
    result = xlsemi.evaluate(DESIGNED | afloat, model="damage", pontoon_tanks=tanks, pontoon_tanks_across=1)
    assert max(row["name"].count("P") for row in result.rows["floodings"]) == opened


def test_a_longer_collision_opens_more():
    afloat = {"draft": 7.8, "drafts": 7.8, "kg": 25, "deck_box_height": 8, "collision_above": 0, "bulkhead_share": 0.3}
    result = xlsemi.evaluate(DESIGNED | afloat, model="damage", pontoon_tanks=30, pontoon_tanks_across=1)
    assert max(row["name"].count("P") for row in result.rows["floodings"]) == math.ceil(0.3 * 40.74 / 2.908) + 1


@pytest.mark.parametrize("pull", [{"line_count": 12}, {"vertical_pull": 1500, "vertical_pull_height": 2}])
def test_stability_is_the_worse_of_held_and_floating_free(pull):
    result = xlsemi.check(STOUT | BY_STRIPS | pull, checks="intact, damage")
    row = result.rows["loadings"][1]
    free = {"mass_from": "mass", "mass": row["displacement"] - row["vertical_pull"], "vertical_pull": 0, "drafts": 17}
    held = {"vertical_pull_height": pull.get("vertical_pull_height", 9), "drafts": 17}
    as_held, as_free = (by_the_separate_command(result, "stability", **state) for state in (held, free))
    for name, output in (("gm_min", "gm_worst"), ("area_ratio_min", "area_ratio_worst")):
        assert worst(result, name, "survival")["value"] == pytest.approx(
            min(as_held[output], as_free[output]), rel=1e-3
        )
    assert worst(result, "gm_min", "survival")["case"] == (
        "free of lines and risers" if as_free["gm_worst"] < as_held["gm_worst"] else ""
    )
    heel = worst(result, "flooding_inclination_max", "survival")
    flood = heel["case"].split()[1]
    heels = [by_the_separate_command(result, "damage", flood=flood, **state)["inclination"] for state in (held, free)]
    assert heel["value"] == pytest.approx(max(heels), rel=1e-4) and heels[0] != pytest.approx(heels[1], rel=0.002)
    assert result["kg_max_survival"] <= min(as_held["kg_max"], as_free["kg_max"]) + 1e-3


@pytest.mark.parametrize("source", [None, ROOT / "tests/formats/format-1.xlsx", ROOT / "tests/formats/format-2.xlsx"])
@pytest.mark.parametrize(("height", "ch"), [(130, 1.56), (235, 1.77)])
def test_ch_of_a_tall_tower_also_in_a_released_workbook(source, height, ch):
    barge = {"layout": "custom", "parts": "box,0,0,100,60,0,10", "mass_from": "draft", "draft": 10 - 1e-6, "kg": 5}
    barge |= {"deck_box_height": 0, "heel_axis": 0, "wind_speed": 40, "drafts": 5, "openings": "", "vertical_pull": 0}
    typed = {"condition": "typed"} if source and "2" in source.name else {}
    result = xlsemi.evaluate(source, model="stability", windage=f"Block,10,10,2,{height - 1}", **barge | typed)
    assert result["wind_moment"] == pytest.approx(0.611e-3 * 40**2 * ch * 20 * (height + 5), rel=1e-4)
    assert any("skips bands" in text for text in result.warnings) == bool(source)


def test_tanks_across_a_radial_pontoon_are_refused_not_ignored():
    result = xlsemi.check(TURBINE, checks="damage")
    assert result["pontoon_tanks_across"] == 1
    for model, inputs in (("rig", TURBINE | {"checks": "damage"}), ("damage", shared(result, "damage"))):
        with pytest.raises(xlsemi.InputError, match="pontoon_tanks_across is 3; it must be 1 on three columns"):
            xlsemi.evaluate(inputs | {"pontoon_tanks_across": 3}, model=model)
