import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

import xlsemi
from tests.support import hulls, mesh_reference

TYPED = [87, 8.0423, 12.0635, 9.1053, 27.9577, 9.9153, 73.9653, 74]
BOX = {"layout": "custom", "parts": "box,0,0,100,20,0,12", "draft": 6, "kg": 6}


def stability(inputs=None, **more):
    return xlsemi.evaluate({"drafts": 5} | (inputs or {}), model="stability", **more)


def levers(result, column="gz"):
    return np.array([row[column] for row in result.rows["gz"]])


@pytest.mark.parametrize(
    "inputs", [{}, {"column_shape": "circular", "columns_per_side": 3, "kg": 20}, hulls.BASE_CASE, BOX]
)
@pytest.mark.parametrize(("axis", "name"), [(0, "gm_t"), (90, "gm_l")])
def test_the_wall_sided_formula(inputs, axis, name):
    heels = np.array([0, 0.001, 1, 3, -3, 6])
    result = stability(inputs, heels=heels, heel_axis=axis, free_surface=0.2)
    bm, phi = result[name] + 0.2 + result["kg_used"] - result["kb"], np.radians(heels)
    assert levers(result) == pytest.approx(np.sin(phi) * (result[name] + bm * np.tan(phi) ** 2 / 2), abs=1e-6)
    assert levers(result)[1] / phi[1] == pytest.approx(result[name], rel=1e-5)


def test_moving_the_origin_changes_nothing():
    moved = [(shape, x + 200, y - 50, *rest) for shape, x, y, *rest in hulls.VOLTURNUS["parts"]]
    here, there = (stability(hulls.VOLTURNUS, heel_axis=20, **more) for more in ({}, {"parts": moved}))
    assert levers(there) == pytest.approx(levers(here), abs=1e-6)
    assert [there["area_ratio"], there["kg_max"]] == pytest.approx([here["area_ratio"], here["kg_max"]], abs=2e-3)


@pytest.mark.parametrize(("axis", "deck_box"), [(0, 0), (90, 0), (30, 6), (55, 6)])
def test_consistency_with_a_mesh_library_at_large_angles(axis, deck_box):
    heels = [10, 20, 30, 45] + [70, 90] * (axis == 0)
    result = stability(heels=heels, heel_axis=axis, kg=15, deck_box_height=deck_box)
    mesh = mesh_reference.twin_mesh(*TYPED, deck_box)
    assert levers(result) == pytest.approx([mesh_reference.gz(mesh, 22, 15, axis, heel) for heel in heels], abs=2e-4)
    assert (np.abs(levers(result, "trim")).max() > 0.5) == (axis not in (0, 90))


def test_the_upright_wind_moment_by_hand():
    # Four columns 10 m across, 14 m above the water; a block 30 x 10 m with its centre 24 m up.
    inputs = {
        "column_shape": "rectangular",
        "column_length": 10,
        "windage": "house,30,20,10,5,1.1",
        "pontoon_height": 8,
    }
    result = stability(inputs, column_height=28, wind_speed=36)
    pontoons, columns = 2 * 87 * 8, 4 * 10 * 14
    depth = (pontoons * 18 + columns * 7) / (pontoons + columns)
    moment = 0.5 * 1.222 * 36**2 * (4 * 10 * 14 * (7 + depth) + 1.1 * 1.1 * 300 * (24 + depth)) / 1000
    assert result["wind_moment"] == pytest.approx(moment)


def test_the_criteria_of_a_box_by_quadrature():
    """At half depth a box stays wall-sided until its edge immerses, and wind and water each see half of it."""
    result = stability(BOX, windage="", openings="vent,0,-10,11", wind_speed=140, height_coefficients="0,1")
    bm, pressure, weight = 400 / 72, 0.5 * 1.222 * 140**2 / 1000, 1.025 * 12_000 * 9.81

    def gz(phi):
        return math.sin(phi) * (3 + bm - 6 + bm * math.tan(phi) ** 2 / 2)

    def wind(phi):
        # Half of each of four long faces projects. Their dry parts: both sides, and the deck.
        high, low = 6 * math.cos(phi) + 10 * math.sin(phi), 6 * math.cos(phi) - 10 * math.sin(phi)
        moment = (high**2 / 2 + low**2 / 2 + (high - low) * (high + low) / 2) / 2
        return pressure * 100 * 2 * moment / weight

    flooding = math.atan(5 / 10)
    assert result["downflooding_angle"] == pytest.approx(math.degrees(flooding), abs=0.01)
    assert result["first_intercept"] == pytest.approx(math.degrees(brentq(lambda x: gz(x) - wind(x), 0, 0.5)), abs=0.02)
    assert result["area_ratio"] == pytest.approx(quad(gz, 0, flooding)[0] / quad(wind, 0, flooding)[0], rel=2e-3)


@pytest.mark.parametrize(
    "inputs",
    [
        {},
        hulls.AMUNDSEN,
        hulls.VOLTURNUS | {"windage": "tower,8,8,130"},
        {"deck_box_height": 7, "first_intercept_max": 6},
    ],
)
def test_the_allowed_kg_is_where_the_first_limit_is_reached(inputs):
    kg_max = stability(inputs)["kg_max"]
    below, above = (stability(inputs, kg=kg_max + change).rows["constraints"] for change in (-0.002, 0.02))
    assert min(row["margin"] for row in below) > -1e-6
    assert any(row["margin"] is None or row["margin"] < -1e-6 for row in above)


def test_the_allowed_kg_curve_equals_single_drafts():
    curve = stability(drafts="14, 20").rows["allowed_kg"]
    assert [row["kg_max"] for row in curve] == pytest.approx([stability(draft=x)["kg_max"] for x in (14, 20)], abs=2e-3)
    assert len(xlsemi.evaluate(model="stability").rows["allowed_kg"]) == 10


def test_the_worst_axis_of_a_square_hull_is_a_diagonal():
    result = stability(hulls.BASE_CASE, kg=12)
    assert result["worst_axis"] == 45
    assert result["area_ratio_worst"] < result["area_ratio"]


def test_a_negative_gm_is_a_result_with_its_angle_of_loll(cli):
    run = cli("stability", "--set", "kg=29.5", "--set", "drafts=20", "--json")
    values = run.json["values"]
    bm = values["gm_t"] + 29.5 - values["kb"]
    assert run.status == 0 and values["gm_t"] < 0
    assert values["loll_angle"] == pytest.approx(math.degrees(math.atan(math.sqrt(-2 * values["gm_t"] / bm))), abs=1e-3)
    assert any("lolls" in warning for warning in run.json["warnings"])
    assert stability(kg=80)["loll_angle"] is None


def test_no_kg_meets_an_impossible_limit():
    assert stability(area_ratio_min=90)["kg_max"] is None


def test_stability_can_be_swept():
    frame = xlsemi.sweep(model="stability", vary={"kg": [15, 16, 2000]}).tables["sweep"]
    assert frame["gm_t"][0] - frame["gm_t"][1] == pytest.approx(1)
    assert list(frame["status"]) == ["ok", "ok", "invalid"]
