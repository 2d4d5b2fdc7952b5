"""Lost buoyancy, the cases of damage, and their limits."""

import math

import numpy as np
import pytest

import xlsemi
from tests.support import mesh_reference
from tests.support.rigs import by_the_separate_command, shared, statuses
from xlsemi.models.stability.named_limits import SETS

SIZES = {"pontoon_length": 100, "pontoon_height": 8, "pontoon_breadth": 16, "column_length": 14, "column_height": 37}
SIZES |= {"column_breadth": 14, "pontoon_spacing": 60, "column_spacing": 60}
HULL = SIZES | {"draft": 22, "kg": 14, "free_surface": 0, "drafts": 22}
VOLUME = 36_576
BOX = ("x_min", "x_max", "y_min", "y_max", "bottom", "top")


def space(name, *box, **more):
    return {"name": name, **dict(zip(BOX, box, strict=True)), **more}


COLUMN, TANK = space("column", 20, 40, 20, 40, 20, 36), space("tank", 35, 45, 30, 38, 0, 8)


def damage(**inputs):
    return xlsemi.evaluate(HULL | inputs, model="damage")


def levers(result):
    return np.array([row["gz"] for row in result.rows["gz"]])


def cases(result, kind):
    return {row["name"] for row in result.rows["floodings"] if row["kind"] == kind}


@pytest.mark.parametrize(
    ("flood", "kg", "inclination", "draft"), [("column", 10, 6.588, 24.149), ("tank", 18, 5.341, 22.776)]
)
def test_wall_sided_closed_form(flood, kg, inclination, draft):
    """The water's slope t solves b + I t/V + t (KB + tᵀI t/2V − KG) = 0."""
    result = damage(compartments=[COLUMN, TANK], flood=flood, kg=kg)
    assert (result["inclination"], result["damaged_draft"]) == pytest.approx((inclination, draft), abs=1e-3)


def test_no_permeability_gives_the_intact_curve():
    result = damage(compartments=[COLUMN | {"permeability": 0}], flood="column", heel_axis=30)
    intact = xlsemi.evaluate(HULL, model="stability", heel_axis=30, wind_speed=25.8)
    assert levers(result) == pytest.approx(levers(intact), abs=1e-6)
    assert (result["inclination"], result["damaged_draft"]) == pytest.approx((0, 22), abs=1e-6)


@pytest.mark.parametrize("liquid", [0, 400])
def test_a_submerged_tank_is_an_added_weight(liquid):
    common = {"heel_axis": 140, "heels": [0, 4, 8, 12], "level_with_ballast": "no"}
    flooded = damage(compartments=[TANK | {"liquid": liquid}], flood="tank", **common)
    added = 0.95 * 640 - liquid / 1.025
    depth = liquid / 1.025 / (0.95 * 80)  # of the liquid that the tank held
    moment = 0.95 * 640 * np.array([40, 34, 4]) - liquid / 1.025 * np.array([40, 34, depth / 2])
    x, y, z = (VOLUME * np.array([0, 0, 14]) + moment) / (VOLUME + added)
    heavier = {"draft": 22 + added / 784, "kg": z, "g_offset_x": x, "g_offset_y": y}
    weighted = xlsemi.evaluate(HULL | common | heavier, model="stability")
    assert levers(flooded) * (VOLUME - liquid / 1.025) == pytest.approx(levers(weighted) * (VOLUME + added), rel=1e-5)


@pytest.mark.parametrize("seed", range(6))
def test_large_angles_agree_with_a_sliced_mesh(seed):
    rng = np.random.default_rng(seed)
    sides = rng.choice([-1, 1], 2)
    x, y = np.sort(sides[:, None] * [[rng.uniform(20, 24), 40], [rng.uniform(20, 24), 40]]).tolist()
    spaces = [
        space("open", *x, *y, rng.uniform(14, 20), rng.uniform(27, 34), permeability=rng.uniform(0.9, 1)),
        space("tank", *np.sort(rng.uniform(-25, 25, 2)), 30, 40, 0, 8, permeability=rng.uniform(0.3, 0.6)),
    ]
    kg, axis, heels = (11, 19)[seed % 2], rng.uniform(0, 180), [8, 22, 35]
    result = damage(compartments=spaces, flood="open+tank", kg=kg, heel_axis=axis, heels=heels, deck_box_height=8)
    mesh = mesh_reference.twin_mesh(*SIZES.values(), deck_box=8)
    flooded = [(mesh_reference.cut_from(mesh, **each), each["permeability"]) for each in spaces]
    assert result["inclination"] == pytest.approx(mesh_reference.inclination_at_rest(mesh, 22, kg, flooded), abs=0.002)
    assert levers(result) == pytest.approx([mesh_reference.gz(mesh, 22, kg, axis, x, flooded) for x in heels], abs=1e-4)

    # About the diagonal, by the parallel-axis theorem. KB is under 7.8 m.
    lost = spaces[0]["permeability"] * np.prod(
        [min(abs(ends).max() - abs(ends).min() - 3, 14) for ends in np.array([x, y])]
    )
    least_bm = (784 * 900 + 14**4 / 3 - 1800 * lost * 784 / (784 - lost)) / VOLUME
    assert (7.8 + least_bm < kg) == bool(seed % 2), "every other case has a negative GM when level"


def test_capsizing_and_sinking_are_results():
    half = space("half", -60, 60, 0, 60, 0, 50)
    sunk = damage(compartments=[half], flood="half", draft=35)
    capsized = damage(compartments=[half | {"bottom": 8}], flood="half", kg=25)
    for result, outcome in ((sunk, "sinks"), (capsized, "capsizes")):
        assert (result["outcome"], result["inclination"], result.status) == (outcome, None, "ok")
        assert result.message.startswith("Broken: inclination_max") and f"the hull {outcome}" in result.warnings[0]


def test_wind_range_and_openings_by_the_wall_sided_formula():
    """All four columns are opened alike, so the hull sinks level and is weakest about its axes."""
    band = space("band", -60, 60, -60, 60, 9, 45, permeability=0.2)
    vent = [{"x": 0, "y": y * 30, "z": 37} for y in (-1, 1)]
    result = damage(compartments=[band], flood="band", openings=vent, wind_moment_given=2e6, wind_speed=51.6)
    draft = 9 + 13 / 0.8
    kb = (25_600 * 4 + 784 * 8.5 + 784 * 13 * (9 + draft) / 2) / VOLUME
    bm = 0.8 * (784 * 900 + 14**4 / 3) / VOLUME
    heels = np.radians(np.linspace(0, 25, 25_001))
    gz = np.sin(heels) * (kb + bm - 14 + bm / 2 * np.tan(heels) ** 2)
    first = np.interp(wind := 2e6 / 4 / (1.025 * 9.81 * VOLUME), gz, heels)
    flooding = math.atan((37 - draft) / 30)
    assert result["damaged_draft"] == pytest.approx(draft)
    assert result["inclination_with_wind"] == pytest.approx(math.degrees(first), abs=0.01)
    assert result["opening_height"] == pytest.approx((37 - draft) * math.cos(first) - 30 * math.sin(first), abs=0.01)
    assert result["damage_range"] == pytest.approx(math.degrees(flooding - first), abs=0.02)
    assert result["damage_reserve"] == pytest.approx(np.interp(flooding, heels, gz) / wind, abs=0.01)


def test_the_allowed_kg_is_where_the_verdict_turns():
    result = damage(deck_box_height=8)
    inside, outside = (damage(deck_box_height=8, kg=result["kg_max"] + x) for x in (-0.001, 0.02))
    assert inside.message == "Every limit is met." and outside.message.startswith("Broken")
    assert outside.rows["floodings"][0]["name"] == result["governing_case"]
    (row,) = result.rows["allowed_kg"]
    assert (row["kg_damaged"], row["kg_ballasting"]) == pytest.approx((result["kg_max"], 26.942 - 0.3), abs=1e-3)
    assert row["governing"] == f"collision {result['governing_case']}"


def test_the_generated_cases():
    """The zone runs from 19 to 27 m, and the flats lie at 12, 18, 24 and 30 m."""
    whole = damage(column_splits=1, pontoon_tanks=4, pontoon_tanks_across=1)
    assert cases(whole, "collision") == {"C1.4 + C1.5"}
    assert cases(whole, "flooding") == {"C1.2", "C1.3", "C1.4", "P1.1", "P1.2"}
    assert cases(damage(column_splits=1, draft=20.5), "collision") == {"C1.3 + C1.4", "C1.4 + C1.5"}
    assert cases(damage(column_splits=1, flat_spacing=2), "collision") >= {"C1.10 + C1.11 + C1.12"}
    assert cases(damage(column_splits=4), "collision") == {f"C1.4{x} + C1.5{x}" for x in "abc"}
    assert "C1.4a + C1.4b + C1.4c" in min(cases(damage(column_splits=4, bulkhead_share=0.3), "collision"))
    assert not any("core" in name for name in cases(damage(outer_void=2), "collision"))
    assert all("core" in name for name in cases(damage(outer_void=1), "collision"))
    assert any(name.startswith("P1.1") for name in cases(damage(draft=7.7, drafts=7.7), "collision"))


def test_an_uneven_rig_has_no_case_skipped():
    even, uneven = damage(column_splits=1), damage(column_splits=1, openings=[{"x": 37, "y": 20, "z": 40}])
    assert uneven["cases"] == 4 * even["cases"] and uneven["inclination"] == pytest.approx(even["inclination"])


def test_skipping_mirror_images_hides_nothing():
    corners = [{"x": x * 37, "y": y * 37, "z": 45} for x in (-1, 1) for y in (-1, 1)]
    even = damage(openings=corners, deck_box_height=8)
    uneven = damage(openings=[*corners, {"x": 1, "y": 2, "z": 90}], deck_box_height=8)
    for name in ("inclination_with_wind", "damage_range", "damage_reserve", "opening_height", "kg_max"):
        assert even[name] == pytest.approx(uneven[name], abs=0.01), name


@pytest.mark.parametrize(
    "shape",
    [
        {"outer_void": 2, "column_splits": 4},
        {"layout": "ring", "column_shape": "circular", "outer_void": 2},
        {"layout": "offset_ring", "corner_radius": 3, "pontoon_length": 110},
        {"columns_per_side": 3, "pontoon_ends": "round", "braces": "horizontal", "pontoon_tanks_across": 3},
    ],
)
def test_generated_compartments_fill_the_hull_once(shape):
    result = damage(**shape)
    volume = xlsemi.evaluate(shared(result, "hull"), model="hull", draft=44.999999)["volume"]
    assert sum(row["volume"] for row in result.rows["spaces"]) == pytest.approx(volume, rel=1e-4)


def test_floodings_of_ones_own():
    result = damage(own_floodings=[{"name": "Pump room", "flood": "p1.1a + P1.1b+P1.2a", "kind": "flooding"}])
    row = next(row for row in result.rows["floodings"] if row["name"] == "Pump room")
    box = [space("two", -50, -37.5, -40, -20, 0, 8), space("one", -37.5, -25, -40, -30, 0, 8)]
    assert row["inclination"] == pytest.approx(damage(compartments=box, flood="two, one")["inclination"])


def test_a_named_set_fills_in_only_its_own_limits():
    result = damage(limit_set="canada", inclination_max=12)
    limits = {row["name"]: row["limit"] for row in result.rows["constraints"]}
    assert [limits[x] for x in ("inclination_max", "inclination_with_wind_max", "damage_range_min")] == [12, 15, 7]
    assert "Your own inclination_max overrules the set canada." in result.warnings
    intact = xlsemi.evaluate(HULL, model="stability", limit_set="canada").rows["constraints"]
    assert next(row["limit"] for row in intact if row["name"] == "first_intercept_max") == 15


@pytest.mark.parametrize("limit_set", ["modu", "cfr", "canada"])
def test_a_named_set_states_its_limits_in_words(limit_set):
    warnings = xlsemi.check(limit_set=limit_set, checks="intact", method="strip").warnings
    note = next(text for text in warnings if text.startswith(f"The set {limit_set} gives"))
    assert "_" not in note and len(note.split(";")) == len(SETS[limit_set])


@pytest.mark.parametrize(
    ("rows", "flood", "words"),
    [
        ([TANK, space("air", -5, 5, -5, 5, 10, 20)], "", r"compartments.*row 2.*lies outside the hull"),
        ([TANK, space("more", 40, 50, 20, 32, 0, 8)], "", r'compartments.*row 2.*overlaps "tank"'),
        ([TANK | {"permeability": 1.2}], "", r"permeability \(row 1\) is 1.2"),
        ([TANK | {"top": 0}], "", "its bottom under its top"),
        ([TANK, TANK], "", "which another has"),
        ([TANK], "tnak", 'flood names "tnak", which is no compartment'),
    ],
)
def test_bad_compartments(rows, flood, words):
    with pytest.raises(xlsemi.InputError, match=words):
        damage(compartments=rows, flood=flood)


def test_a_rig_cannot_pass_on_compartments_that_leave_its_shell_bare():
    rig = SIZES | {"checks": "damage", "ballast_capacity_factor": 1}
    assert statuses(xlsemi.check(rig, compartments=[TANK]), "damage")["damage", "survival"] == "not checked"


@pytest.mark.job
def test_design_respects_damage_and_a_finer_subdivision_saves_steel():
    brief = {"checks": "intact, damage", "method": "strip"}
    result, finer = (xlsemi.design(brief | more, starts=1) for more in ({}, {"column_splits": 4, "flat_spacing": 4}))
    for condition in ("transit", "survival", "operational"):
        alone = by_the_separate_command(result, "damage", condition, drafts=17)
        assert min(row["margin"] for row in alone.rows["constraints"]) >= 0
        assert result[f"kg_max_{condition}"] <= alone["kg_max"] + 0.005
    assert result.rows["drivers"][-1]["cost"] > 100 and finer["hull_weight"] < result["hull_weight"] - 100
