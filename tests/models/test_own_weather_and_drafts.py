"""A tow on the columns, a current and a wind moment for each condition, and drafts that Design sets."""

import pytest

import xlsemi
from tests.support.rigs import QUICK, by_the_separate_command, statuses

HULL = {"pontoon_length": 100, "pontoon_breadth": 15, "pontoon_height": 8, "column_length": 14, "column_breadth": 13}
MOORED = {**HULL, "line_count": 8, "checks": "mooring", "method": "strip"}


def figures(result, condition):
    return {row["name"]: row["value"] for row in result.rows["checks"] if row["condition"] == condition}


def test_a_tow_on_the_columns_is_a_condition_off_station_at_that_draft():
    towed = xlsemi.check(**HULL, **QUICK, draft_transit=13, vertical_pull=500)
    assert towed["displacement_transit"] == pytest.approx(1.025 * (2 * 100 * 15 * 8 + 4 * 14 * 13 * 5))
    listed = xlsemi.check(**HULL, **QUICK, conditions="Tow,13,1500,0.5,36,,,no", vertical_pull=500)
    same = figures(listed, "Tow")
    assert {name: figures(towed, "transit")[name] for name in same} == pytest.approx(same)


def test_a_typed_tow_must_not_have_the_pontoons_awash():
    found = [statuses(xlsemi.check(**HULL, **QUICK, draft_transit=draft)) for draft in (7.5, 7.9, 8.1, 9)]
    assert [each["transit_freeboard", "transit"] for each in found] == ["met", "broken", "broken", "met"]
    with pytest.raises(xlsemi.InputError, match=r"draft_transit is 50; it must be under the deck"):
        xlsemi.check(**QUICK, draft_transit=50)


@pytest.mark.job
def test_a_current_holds_for_its_own_condition_alone():
    mixed = xlsemi.check(**MOORED, current_speed=1.8, current_speed_operational=0, conditions="Own,20,4000,,,,,,0.6")
    for condition, speed in (("survival", 1.8), ("operational", 0), ("Own", 0.6)):
        alone = xlsemi.check(**MOORED, current_speed=speed, conditions="Own,20,4000")
        assert figures(mixed, condition) == pytest.approx(figures(alone, condition))
    calm = xlsemi.check(**MOORED, current_speed=0)
    assert figures(calm, "survival")["safety_factor_min"] > figures(mixed, "survival")["safety_factor_min"]


def test_a_wind_moment_holds_for_its_own_condition_alone():
    plain, given = (xlsemi.check(**HULL, **QUICK, wind_moment_given_survival=x) for x in (None, 4e5))
    assert figures(given, "operational") == figures(plain, "operational")
    typed = by_the_separate_command(given, "stability", wind_moment_given=4e5)
    assert typed["wind_moment"] == 4e5
    assert given["area_ratio_worst_survival"] == pytest.approx(typed["area_ratio_worst"], rel=1e-3)
    assert given["area_ratio_worst_survival"] < 0.9 * plain["area_ratio_worst_survival"]


@pytest.mark.job
def test_after_damage_a_given_moment_goes_with_the_square_of_the_wind():
    damage = {**HULL, "checks": "damage", "method": "strip"}
    full = xlsemi.check(**damage, wind_moment_given_survival=4e5, wind_speed_survival=50)
    half = xlsemi.check(**damage, wind_moment_given_survival=1e5, wind_speed_survival=25)
    assert figures(full, "survival") == pytest.approx(figures(half, "survival"))
    more = xlsemi.check(**damage, wind_moment_given_survival=4e5, wind_speed_survival=25)
    assert (
        figures(more, "survival")["inclination_with_wind_max"] > figures(full, "survival")["inclination_with_wind_max"]
    )


def test_a_turbines_thrust_adds_to_a_given_moment():
    def moment(**inputs):
        return xlsemi.evaluate(model="stability", thrust_height=100, **inputs)["wind_moment"]

    of_the_thrust = moment(thrust=1000) - moment()
    assert 1000 * 100 < of_the_thrust < 1000 * (100 + 17)
    assert moment(thrust=1000, wind_moment_given=2e5) == pytest.approx(2e5 + of_the_thrust)


FREE = {**QUICK, "checks": "intact", "design_drafts": "yes", "starts": 1}


@pytest.mark.job
def test_design_sets_the_drafts_within_their_limits_and_writes_them(plain_rig):
    limits = {"draft_survival_min": 15.5, "draft_operational_min": 18, "draft_operational_max": 24}
    free = xlsemi.design(plain_rig, **FREE, **limits, output=plain_rig)
    # A shallower draft lowers the deck, and so the columns' steel. Nothing that is checked here opposes it.
    assert free["draft_survival"] == 15.5 and 18 <= free["draft_operational"] <= 24
    saving = next(row["saving"] for row in free.rows["bounds"] if row["name"] == "draft_survival_min")

    held = {"checks": "intact", "method": "strip", "starts": 1, "draft_operational": free["draft_operational"]}
    there, deeper = (xlsemi.design(**held, draft_survival=draft) for draft in (15.5, 15.7))
    assert free["hull_weight"] == pytest.approx(there["hull_weight"], rel=1e-3)
    assert saving == pytest.approx((deeper["objective"] - there["objective"]) / 0.2, rel=0.15)

    again = xlsemi.check(plain_rig)
    assert again["draft_survival"] == 15.5 and "broken" not in statuses(again).values()


@pytest.mark.job
def test_free_drafts_keep_the_pontoons_under_the_troughs_and_their_order():
    result = xlsemi.design(**FREE, hs=10)
    assert result["draft_survival"] - result["pontoon_height"] == pytest.approx(5, abs=0.01)
    assert result["draft_operational"] >= result["draft_survival"] - 1e-4


@pytest.mark.slow
def test_a_sweep_of_a_free_draft_holds_it_at_each_value():
    inputs = {name: value for name, value in FREE.items() if name != "starts"}
    (row,) = xlsemi.sweep(inputs, model="rig", vary={"draft_survival": [18]}).rows["sweep"]
    assert row["status"] == "optimal" and row["air_gap_survival"] == pytest.approx(row["deck_height"] - 18)
