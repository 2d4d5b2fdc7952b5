"""What the verdict tells the user to try must help."""

from functools import cache

import pytest

import xlsemi
from tests.support.office import ROOT
from tests.support.rigs import FLOATER
from xlsemi.models.rig.hints import FIRST_HINTS

STABILITY = {"first_intercept_max": 10, "second_intercept_min": 30, "downflooding_angle_min": 17}
DAMAGE = {"inclination_max": 15, "inclination_with_wind_max": 17, "flooding_inclination_max": 25}
DAMAGE |= {"opening_height_min": 1, "damage_range_min": 7, "damage_reserve_min": 2, "damage_area_ratio_min": 1}
TWIN = {"pontoon_length": 105, "pontoon_breadth": 16, "pontoon_height": 9, "column_length": 13, "column_breadth": 13}
TWIN |= {"column_height": 28, "column_spacing": 72, "pontoon_spacing": 72, "method": "strip"}
DOOR = {"x": 0.9, "y": 0.9, "z": 0, "z_from": "deck_top", "xy_as": "deck_share"}
MOORED = TWIN | {"method": "panel", "mesh": "coarse", "checks": "air_gap, mooring", "water_depth": 400}
MOORED |= {"line_count": 12, "line_diameter": 0.1, "line_length": 1200, "pretension": 1500}
MOORED |= {"offset_peak_max": 40, "offset_broken_max": 60, "anchor_uplift_max": 0}
RISERS = {"method": "panel", "mesh": "coarse", "checks": "riser", "risers": 2, "seeds": 1, "duration": 1200, "hs": 6}
RIGS = {
    "twin": (None, TWIN | STABILITY | DAMAGE | {"openings": [DOOR, DOOR | {"weathertight": "yes"}], "strength": "yes"}),
    "towed deep": (None, TWIN | {"draft_transit": 8.9, "checks": "ballasting"}),
    "moored": (None, MOORED),
    "dynamic": (None, MOORED | {"line_dynamics": "yes", "checks": "mooring"}),
    "risers": (None, TWIN | RISERS),
    "floater": (FLOATER, {"method": "strip", "checks": "turbine"}),
}
APART = ("pontoon_spacing", "column_spacing", "pontoon_length", "column_radius")
# The inputs that each hint means, with a factor on each.
FACTORS = {
    "larger pontoons": {"pontoon_breadth": 1.08},
    "wider pontoons": {"pontoon_breadth": 1.08},
    "higher pontoons": {"pontoon_height": 1.05},
    "longer pontoons": {"pontoon_length": 1.05},
    "a shallower draft": {"draft_survival": 0.9, "draft_operational": 0.9},
    "a deeper draft": {"draft_survival": 1.15, "draft_operational": 1.15},
    "another draft in transit": {"draft_transit": 0.9},
    "columns farther apart": dict.fromkeys(APART, 1.06),
    "taller columns": {"column_height": 1.1},
    "more slender columns": {"column_length": 0.95, "column_breadth": 0.95},
    "a lower centre of gravity": {"topside_vcg": 0.5},
    "smaller compartments": {"flat_spacing": 0.5, "pontoon_tanks": 2},
    "thicker lines": {"line_diameter": 1.15},
    "more pretension": {"pretension": 1.3},
    "longer lines": {"line_length": 1.3},
    "more top tension": {"top_tension": 1.2},
    "a tensioner with more travel": {"travel_up": 1.2, "travel_down": 1.2},
    "a deeper section for that member": {"deck_box_height": 1.3, "pontoon_height": 1.1},
}
# These margins are exactly zero until the limit breaks.
WITHOUT_A_MARGIN = {"positive_righting", "polyester_clear"}


@cache
def checked(rig, hint=None):
    source, inputs = RIGS[rig]
    factors = FACTORS[hint].items() if hint else ()
    return xlsemi.check(source, **inputs | {name: checked(rig).inputs[name] * factor for name, factor in factors})


def least_margin(result, name):
    margins = (row["margin"] for row in result.rows["checks"] if row["name"] == name)
    return min((margin for margin in margins if margin is not None), default=None)


@pytest.mark.job
def test_each_hint_gives_its_limit_more_margin():
    gains = {}
    for name in FIRST_HINTS.keys() - WITHOUT_A_MARGIN:
        rig = next(rig for rig in RIGS if least_margin(checked(rig), name) is not None)
        gains[name] = least_margin(checked(rig, FIRST_HINTS[name]), name) - least_margin(checked(rig), name)
    assert {name: gain for name, gain in gains.items() if gain <= 0} == {}
    assert {row["name"] for rig in RIGS for row in checked(rig).rows["checks"] if row["margin"]} <= FIRST_HINTS.keys()


def test_the_message_gives_each_hint_once():
    message = xlsemi.check(checks="intact", method="strip").message
    assert "is needed. Try columns farther apart." in message and message.count("columns farther apart") == 1


def test_the_manual_gives_the_same_hints_first():
    rows = (ROOT / "docs/failing-checks.md").read_text(encoding="utf-8").splitlines()
    for name, hint in FIRST_HINTS.items():
        row = next(row for row in rows if row.startswith("|") and f"`{name}`" in row.split("|")[1])
        assert row.split("|")[3].strip().lower().startswith(hint), name
