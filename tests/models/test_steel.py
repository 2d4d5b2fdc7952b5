"""Steel from the structure, and the check of strength, on the whole rig."""

import math
from dataclasses import replace

import pytest

import xlsemi
from tests.support.office import ROOT
from tests.support.rigs import FLOATER, RING, statuses
from tests.support.structures import QUICKLY, STRUCTURE, TWIN, framing_of
from xlsemi.core.brief import Brief
from xlsemi.core.errors import InputError
from xlsemi.core.scope import Scope
from xlsemi.models.damage.spaces import Spaces
from xlsemi.models.rig import MODEL
from xlsemi.models.rig.framing import PanelLoads
from xlsemi.models.rig.weighing import rig_of
from xlsemi.physics.statics.compartments import Box
from xlsemi.physics.statics.hydrostatics import volume_of
from xlsemi.physics.structure.framework import WaveLoads
from xlsemi.physics.structure.walls import walls_of

RIG = TWIN | {"topside_weight": 5000, "draft_survival": 19, "pontoon_spacing": 68, "column_spacing": 68}
TRIPOD = {"layout": "three_column", "deck_box_height": 0, "centre_column_diameter": 10, "topside_weight": 1000}
TRIPOD |= dict.fromkeys(("deck_load_transit", "deck_load_survival", "deck_load_operational"), 0)
LAYOUTS = {
    "twin": {},
    "six round columns": {"columns_per_side": 3, "column_shape": "circular"},
    "ring": {"layout": "ring"},
    "ring with narrow columns": {"layout": "ring", "pontoon_breadth": 20, "column_length": 12},
    "offset ring": {"layout": "offset_ring", "pontoon_length": 122},
    "three columns": TRIPOD | {"pontoon_breadth": 12},
}
RUNAWAY_RIG = {"topside_weight": 18_000, "deck_load_survival": 5000, "draft_survival": 19, "draft_operational": 23}
RUNAWAY_RIG |= {"pontoon_length": 173, "pontoon_height": 8.2, "pontoon_breadth": 12.31, "pontoon_spacing": 160}
RUNAWAY_RIG |= {"column_length": 7.2, "column_height": 32.5, "column_breadth": 10.2, "column_spacing": 156.14}
RUNAWAY_RIG |= {"braces": "horizontal", "brace_diameter": 2.2, "hs": 16.5, "tp": 17.5}
RUNAWAY_FLOATER = TRIPOD | {"centre_column_diameter": 12, "topside_weight": 0, "thrust": 2800, "thrust_height": 170}
RUNAWAY_FLOATER |= {"rotor_mass": 1215, "tower_mass": 1575, "draft_survival": 24, "draft_operational": 24}
RUNAWAY_FLOATER |= {"pontoon_height": 2.75, "pontoon_breadth": 5.5, "column_height": 49.5, "column_breadth": 7}
RUNAWAY_FLOATER |= {"column_radius": 140, "pontoon_density": 0.16, "column_density": 0.16, "brace_fraction": 0}


def weighed(*layers, **inputs):
    return xlsemi.check({key: value for layer in (RIG, QUICKLY, *layers, inputs) for key, value in layer.items()})


def built(inputs):
    return rig_of(Scope(dict(Brief.default(MODEL).with_inputs(RIG | QUICKLY | inputs).values)))


def row_of(result, member):
    return next(row for row in result.rows["members"] if row["name"] == member)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_members_make_up_the_weight_the_ballast_and_kg(layout):
    result = weighed(LAYOUTS[layout], steel_factor=1.2, outfit_fraction=0.1, deck_steel_factor=1.05)
    members = result.rows["members"]
    for row in members:
        factor = 1.05 if row["name"] == "Deck box" else 1.2 * 1.1
        assert row["weight"] == pytest.approx(factor * (row["shell"] + row["bulkheads"] + row["added"]))
    steel = sum(row["weight"] for row in members)
    parts = sum(result[f"{part}_weight"] for part in ("pontoon", "column", "brace"))
    assert (steel, parts) == pytest.approx((result["steel_weight"], result["hull_weight"]))
    assert result["steel_weight"] == pytest.approx(result["hull_weight"] + result["deck_weight"])
    assert result["objective"] == pytest.approx(steel + 0.1 * result["pontoon_spacing"])

    topside, load, ballast = (result[name] for name in ("topside_weight", "deck_load_survival", "ballast_survival"))
    assert steel + topside + load + ballast == pytest.approx(result["displacement_survival"])
    moment = sum(row["weight"] * row["vcg"] for row in members) + topside * 50 + load * 46 + ballast * 4
    assert result["kg_survival"] == pytest.approx(moment / result["displacement_survival"])


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_members_that_are_weighed_fill_the_solid(layout):
    """So no corner of a hull is free of steel."""
    rig = built(LAYOUTS[layout])
    frame = rig.framing.framework
    if layout == "three columns":
        pontoons, columns = [frame.arm], [frame.column, frame.centre_column]
    else:
        pontoons, columns = [beam.pontoon for beam in frame.beams], [frame.column]
    volume = sum(x.count * x.section * x.length for x in pontoons)
    volume += sum(x.count * x.section * (40 - x.foot) for x in columns)
    assert volume == pytest.approx(volume_of(rig.shape.hull.without_tubes.surface(), 40), rel=0.02)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_finer_subdivision_a_larger_deck_and_a_deeper_draft_each_weigh_more(layout):
    changes = [{"flat_spacing": 4}, {"column_splits": 4}, {"pontoon_tanks": 12}, {"outer_void": 2}]
    changes.append({"draft_survival": 24, "draft_operational": 27, "column_height": 37})
    if layout == "three columns":
        changes.append({"column_radius": 60})
    else:
        longer = {"column_spacing": 72, "pontoon_length": (RIG | LAYOUTS[layout])["pontoon_length"] + 4}
        changes += [{"deck_overhang": 4}, {"pontoon_spacing": 72}, longer, {"deck_box_height": 14}]
        # Not 3: in a wide pontoon, a wall along it can save as much in the shell's girders as it weighs.
        changes.append({"pontoon_tanks_across": 4})
    before = weighed(LAYOUTS[layout])["steel_weight"]
    assert [x for x in changes if weighed(LAYOUTS[layout], x)["steel_weight"] < before + 20] == []


@pytest.mark.parametrize(
    "inputs", [{}, {"column_length": 10, "column_splits": 4, "pontoon_tanks": 5}, {"outer_void": 2, "flat_spacing": 4}]
)
def test_the_walls_that_are_weighed_are_those_that_damage_floods(inputs):
    rig = built(inputs)
    boxes = [box for each in Spaces(rig.m, rig.shape.hull).by_name.values() for box in each.boxes]
    frame, hull = rig.framing.framework, rig.shape.hull
    pontoon, column = frame.beams[0].pontoon, frame.column
    weighed_low = 2 * ((pontoon.tanks_across - 1) * 8 * 100 + (pontoon.bulkheads - 2) * pontoon.section)
    assert sum(wall.area for wall in walls_of(hull, boxes, 0, 8)) == pytest.approx(weighed_low)
    if "outer_void" not in inputs:  # whose compartments are each several boxes
        weighed_high = 4 * 32 * (column.wall_length + column.section / column.flat_spacing)
        assert sum(wall.area for wall in walls_of(hull, boxes, 8, 40)) == pytest.approx(weighed_high, rel=0.1)
    else:
        assert column.wall_length == 4 * 10 + 2 * 2


def test_the_walls_of_typed_compartments_are_weighed_in_place_of_the_generated_ones():
    tanks = [("Aft", -20, 0, 20, 50, 0, 8), ("Fore", 0, 20, 20, 50, 0, 8), ("Void", 20, 50, 20, 50, 14, 20)]
    hull = built({}).shape.hull
    boxes = [Box(*tank[1:]) for tank in tanks]
    assert sum(wall.area for wall in walls_of(hull, boxes, 0, 8)) == pytest.approx(3 * 16 * 8)
    assert sum(wall.area for wall in walls_of(hull, boxes, 8, 40)) == pytest.approx(2 * 14 * 14)

    result = weighed(compartments=tanks)
    ends = row_of(result, "Pontoons")["bulkheads"]
    assert row_of(result, "Typed walls in pontoons")["bulkheads"] == pytest.approx(3 / 4 * ends)
    assert row_of(result, "Columns")["bulkheads"] < 0.01
    assert any("List every tank" in text for text in result.warnings)


def test_sized_braces_are_in_the_solid_and_in_the_wind():
    result = weighed(checks="intact, strength")
    diameter = row_of(result, "Braces")["diameter"]
    bare = weighed(braces="none")
    afloat = result["displacement_survival"] - bare["displacement_survival"]
    assert afloat == pytest.approx(1.025 * 4 * math.pi / 4 * diameter**2 * (68 - 14), rel=1e-3)

    same = {"braces": "horizontal", "brace_count": 4, "brace_diameter": diameter, "brace_height": 10}
    assert built({}).shape.hull == built(same | {"steel_from": "density"}).shape.hull
    assert row_of(weighed(hs=6, tp=11), "Braces")["diameter"] < diameter
    assert row_of(result, "Braces")["plate"] == pytest.approx(1000 * diameter / 60)
    # Their wall only counts against the limit once they cannot be made wider.
    crowded = row_of(weighed(column_length=4.5), "Braces")
    assert row_of(result, "Braces")["plate_needed"] is None
    assert crowded["diameter"] < 4.5 / 2 and crowded["plate_needed"] == crowded["plate"] > 60
    assert weighed(brace_diameter=9)["steel_weight"] == result["steel_weight"]


def test_the_steel_goes_into_the_radii_of_gyration():
    def inertia(result):
        row = result.rows["loadings"][1]
        return row["displacement"] * (row["gyradius_roll"] ** 2 + row["kg"] ** 2)

    light, heavy = weighed(deck_steel_factor=1), weighed(deck_steel_factor=1.3)
    moved = heavy["deck_weight"] - light["deck_weight"]
    of_deck, of_ballast = 44**2 + (82**2 + 8**2) / 12, 4**2 + 34**2 + (16**2 + 8**2) / 12
    assert inertia(heavy) - inertia(light) == pytest.approx(moved * (of_deck - of_ballast), rel=0.03)


def test_each_condition_has_its_own_load_and_sea():
    lift = weighed(conditions=[("Lift", 22, 12_000, 0.5, 20, 1.0)])
    needed = {row["condition"]: row["plate_needed"] for row in lift.rows["loadings"]}
    assert row_of(lift, "Deck box")["condition"] == "Lift" and row_of(lift, "Braces")["condition"] == "survival"
    assert lift["deck_weight"] > weighed()["deck_weight"] and needed["transit"] < needed["survival"]
    assert weighed(risers=20)["deck_weight"] > weighed()["deck_weight"]


@pytest.mark.parametrize("steel_from", ["density", "structure"])
@pytest.mark.parametrize("hull", [RUNAWAY_RIG, RUNAWAY_FLOATER], ids=["rig", "floater"])
@pytest.mark.parametrize("method", ["strip", pytest.param("panel", marks=pytest.mark.slow)])
def test_a_hull_that_ran_to_wide_bounds_fails(hull, steel_from, method):
    result = xlsemi.check(hull, steel_from=steel_from, checks="strength", method=method)
    assert statuses(result, "strength")["plate_max", "operational"] == "broken" and result["plate_needed"] > 150


def test_a_twin_without_braces_fails_and_is_told_why():
    result = weighed(braces="none")
    assert statuses(result, "strength")["plate_max", "survival"] == "broken" and result["brace_weight"] == 0
    assert any(text.startswith("The hull has no braces") for text in result.warnings)
    assert xlsemi.check(result.inputs).values == result.values


def test_by_density_the_check_is_off_unless_asked_for_and_changes_no_weight():
    braced = RIG | {"braces": "horizontal", "method": "strip"}
    plain = xlsemi.check(braced, checks="intact")
    assert statuses(plain, "strength") == {} and plain.rows["members"] == []
    assert (plain["deck_weight"], plain["steel_weight"]) == (0, plain["hull_weight"])
    for asked in ({"checks": "intact, strength"}, {"checks": "strength", "strength": "yes"}):
        checked = xlsemi.check(braced | asked)
        assert (checked["hull_weight"], checked["kg_survival"]) == (plain["hull_weight"], plain["kg_survival"])
        # Two thin tubes must be very thick.
        assert row_of(checked, "Braces")["plate_needed"] > 60 and row_of(checked, "Braces")["weight"] is None
    assert statuses(weighed(strength="no"), "strength") == {}


def test_the_quick_formula_cannot_show_that_the_limit_is_met():
    result = weighed()
    assert set(statuses(result, "strength").values()) == {"not checked"}
    assert "it needs the panel method" in result.message
    assert any("quick formula" in text for text in result.warnings)


PARTS = [("box", 0, y, 90, 14, 0, 8) for y in (-35, 35)]
PARTS += [("box", x, y, 12, 12, 8, 36) for x in (-35, 35) for y in (-35, 35)]


@pytest.mark.parametrize(
    ("hull", "reason"),
    [
        ({"deck_box_height": 0}, "needs a deck box on a twin hull"),
        ({"layout": "custom", "parts": PARTS}, "does not cover a custom hull"),
        ({"layout": "three_column"}, "does not cover a deck box on three columns"),
    ],
)
def test_a_hull_that_the_method_does_not_fit_gets_no_figure(hull, reason):
    with pytest.raises(InputError, match=f"steel_from must be density, since .*{reason}"):
        weighed(hull)
    with pytest.raises(InputError, match=f"hull_weight_known .*{reason}"):
        weighed(hull, steel_from="density", hull_weight_known=9000)
    checked = weighed(hull, steel_from="density")
    assert set(statuses(checked, "strength").values()) == {"not checked"} and checked["plate_needed"] is None
    assert all(reason in row["case"] for row in checked.rows["checks"] if row["check"] == "strength")


@pytest.mark.parametrize(
    ("hull", "gap"),
    [({"layout": "ring", "deck_box_height": 0}, "no deck box"), ({"thrust": 900, "thrust_height": 90}, "tower")],
)
def test_what_the_method_leaves_out_of_a_hull_is_not_checked(hull, gap):
    rows = weighed({"deck_box_height": 8}, hull).rows["checks"]
    assert any(row["check"] == "strength" and row["status"] == "not checked" and gap in row["case"] for row in rows)


@pytest.mark.parametrize("layout", ["twin", "ring"])
def test_the_factor_that_is_fitted_to_a_parent_gives_its_weight(layout):
    parent = weighed(LAYOUTS[layout], hull_weight_known=11_500)
    assert weighed(LAYOUTS[layout], steel_factor=parent["steel_factor_fitted"])["hull_weight"] == pytest.approx(11_500)
    assert any(f"{parent['steel_factor_fitted']:.3f}" in text for text in parent.warnings)
    assert any("far from" in text for text in weighed(LAYOUTS[layout], hull_weight_known=30_000).warnings)
    assert weighed()["steel_factor_fitted"] is None
    with pytest.raises(InputError, match="empty for Design"):
        xlsemi.design(STRUCTURE, hull_weight_known=11_500)


def test_a_ring_is_told_if_it_is_charged_for_braces_and_the_example_is_not():
    quick = {"checks": "floating", "topside_weight": 7000, "vertical_pull": 0}
    assert any("set brace_fraction to 0" in text for text in xlsemi.check(quick, layout="ring").warnings)
    for example in (RING, FLOATER):
        result = xlsemi.check(ROOT / example, **(quick if example == RING else {"checks": "floating"}))
        assert result["brace_weight"] == 0 and not any("braces" in text for text in result.warnings)


def test_the_weight_has_no_step_as_the_hull_grows():
    spacings = [55 + 0.25 * step for step in range(60)]
    steel = [sum(x.steel for x in framing_of(RIG | {"pontoon_spacing": b}).members) for b in spacings]
    bends = [abs(a - 2 * b + c) for a, b, c in zip(steel, steel[1:], steel[2:], strict=False)]
    assert max(bends) < 1


def test_a_sea_that_the_mesh_cannot_resolve_is_doubted_only_where_it_may_govern():
    def found(split_force):
        return PanelLoads(WaveLoads(split_force), {}, (), 1.0, unresolved=("split_force",), doubt="")

    framing = replace(framing_of(RIG), by_panels={"transit": found(25), "survival": found(70)})
    assert framing.doubt_in("transit") == "" and "cannot resolve" in framing.doubt_in("survival")
    assert "needs the panel method" in framing.doubt_in("operational")
