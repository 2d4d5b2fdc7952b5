"""The method for steel and strength against figures that were computed apart from this code, and against built hulls.

The worked figures are from a separate calculation of the method. The section loads are from Capytaine alone, with its
own mesh of 5,416 panels and its own integration.
"""

import math
from dataclasses import replace

import numpy as np
import pytest
from Pynite import FEModel3D

import xlsemi
from tests.support.structures import MAXIMA, STRUCTURE, TWIN, WORKED_CASE, framing_of, members_of, portal_of
from tests.validation import built_hulls
from xlsemi.core.brief import Brief
from xlsemi.core.scope import Scope
from xlsemi.models import load_model
from xlsemi.models.hull.layouts import LAYOUTS
from xlsemi.models.rig.framing import Framing
from xlsemi.models.rig.typed import typed_loading
from xlsemi.models.rig.wave_loads import under_panel_loads
from xlsemi.models.rig.weighing import loading_named
from xlsemi.physics.structure.framework import LoadCase
from xlsemi.physics.structure.scantlings import panel, section_needed
from xlsemi.physics.waves.seas import Sea, SteepSeas
from xlsemi.physics.waves.sections import across_centre_plane, at_arm_root

UNDAMPED = dict.fromkeys(("heave_damping", "roll_damping", "pitch_damping"), 0)
AFLOAT = TWIN | UNDAMPED | {"draft": 22, "kg": 18, "water_depth": 5000, "method": "panel"}
AFLOAT |= {"gyradius_roll": 30, "gyradius_pitch": 30, "gyradius_yaw": 36}


def close(*figures):
    """Within 0.1 %, or the last digit that is given."""
    return pytest.approx(figures, rel=1e-3, abs=0.05)


def test_a_panel_and_a_section():
    worked = panel(392, 8, 160, 12)
    assert (sum(worked), worked.along) == pytest.approx((41.49, 23.46), rel=1e-3)
    assert section_needed(10, 20) == pytest.approx(0.2911, rel=1e-3)


def test_the_worked_twin():
    members = members_of(TWIN)
    figures = {name: (x.shell, x.bulkheads, x.added, *x.needed, x.steel) for name, x in members.items()}
    assert figures["Pontoons"] == close(1892.3, 491.1, 0.5, 13.1, 4767.8)
    assert figures["Columns"] == close(416.2, 236.4, 4.3, 16.2, 2627.4)
    assert figures["Deck box"] == close(3217.7, 0, 1555.0, 31.5, 4772.8)
    braces = members["Braces"]
    area = braces.count * math.pi * braces.diameter * braces.plate / 1000
    assert (area, braces.diameter, braces.steel) == pytest.approx((1.594, 2.76, 719.7), rel=1e-3)


def test_the_worked_twin_made_wider_deeper_and_without_braces():
    wider, deeper = members_of(TWIN | {"pontoon_spacing": 80}), members_of(TWIN | {"column_height": 37})
    assert (wider["Braces"].steel, wider["Deck box"].steel) == close(1172.8, 6247.0)
    assert (deeper["Pontoons"].steel, deeper["Columns"].steel) == close(5134.0, 3243.5)
    _, columns, deck = members_of(TWIN | {"braces": "none"}).values()
    assert (columns.steel, *columns.needed, deck.steel, *deck.needed) == close(4184.5, 74.9, 6844.3, 101.0)


def test_parks_reference_ring_under_the_quick_formula():
    ring = built_hulls.ring(83.65, 26.65, 26.65, 11.875, 48, 27.62, 0)
    members = members_of(ring, LoadCase(27.62, 60_000 * 0.00981, portal_of(ring).estimate(27.62, 12)))
    pontoons = members["Pontoons along x"].steel + members["Pontoons along y"].steel
    assert (pontoons, members["Columns"].steel) == close(14_073, 18_058)


def test_the_quick_formula_is_near_the_panel_methods_maxima():
    assert portal_of(TWIN).estimate(22, 12) == pytest.approx(MAXIMA, rel=0.1)
    assert [portal_of(TWIN).estimate(22, hs).split_force for hs in (8, 16)] == pytest.approx([54, 69], rel=0.05)


def force_in_the_tie(deck_inertia, split_force=0.0, weight=0.0):
    """PyNite's, in MN, for the worked twin as a plane frame. Each leg is the two columns of one side."""
    frame, half, steel = FEModel3D(), 30.0, 210e3
    frame.add_material("steel", steel, steel / 2.6, 0.3, 0)
    frame.add_section("leg", 2.6, 85, 85, 85)
    frame.add_section("deck", 2.5, deck_inertia, deck_inertia, deck_inertia)
    frame.add_section("tie", 1.594, 1e-6, 1e-6, 1e-6)
    for side, y in (("port", half), ("starboard", -half)):
        for level, z in (("foot", 8.0), ("tie", 10.0), ("top", 44.0)):
            frame.add_node(f"{side} {level}", y, z, 0)
            is_foot = level == "foot"
            frame.def_support(f"{side} {level}", is_foot and y > 0, is_foot, True, True, True, False)
        frame.add_member(side, f"{side} foot", f"{side} top", "steel", "leg")
    frame.add_member("deck", "starboard top", "port top", "steel", "deck")
    frame.add_member("tie", "starboard tie", "port tie", "steel", "tie")
    frame.add_node_load("starboard foot", "FX", -split_force)
    frame.add_member_dist_load("deck", "FY", -weight / (2 * half), -weight / (2 * half))
    frame.analyze_linear()
    return abs(frame.members["tie"].axial(half))


@pytest.mark.parametrize("deck_inertia", [10, 30, 60])
def test_the_force_in_the_braces_against_a_frame_solver(deck_inertia):
    static, wave = portal_of(TWIN).brace_forces(WORKED_CASE)
    assert 1 <= wave / force_in_the_tie(deck_inertia, split_force=MAXIMA.split_force) < 1.03
    assert 1 <= static / force_in_the_tie(deck_inertia, weight=WORKED_CASE.carried) < 1.4


def test_eight_built_hulls_each_left_out_of_the_fit():
    computed = built_hulls.by_structure()
    assert built_hulls.rms(built_hulls.errors_left_out(computed)) < 0.12
    assert built_hulls.fitted_factor(built_hulls.KNOWN, computed) == pytest.approx(1, abs=0.03)


@pytest.mark.headline
def test_the_section_loads_against_capytaine():
    rows = xlsemi.evaluate(AFLOAT, model="motions", periods=[8, 9.5, 10], headings=[30, 52.5, 90]).rows["section_loads"]
    loads = {(row["period"], row["heading"]): row for row in rows}
    found = [
        *(loads[period, 90]["split_force"] for period in (9.5, 8)),
        loads[8, 52.5]["connecting_moment"],
        *(loads[10, heading]["longitudinal_shear"] for heading in (52.5, 30)),
    ]
    assert found == pytest.approx([9870, 7850, 87_300, 2460, 2170], rel=0.04)


@pytest.mark.headline
def test_the_rigs_maxima_against_capytaine():
    """The reference has 2,288 panels, and so this the fine mesh. A topside under the deck puts G at its 18 m."""
    rig = TWIN | UNDAMPED | {"draft_survival": 22, "water_depth": 5000, "mesh": "fine", "topside_weight": 7000}
    rig |= {"gyradius_roll": 30, "gyradius_pitch": 30, "gyradius_yaw": 36}
    rig |= {"spectrum": "pierson_moskowitz", "hs": 12, "tp": 15}
    first = xlsemi.check(rig, checks="floating")
    lower = (first["kg_survival"] - 18) * first["displacement_survival"] / 7000
    brief = Brief.default(load_model("rig")).with_inputs(rig | {"topside_vcg": first["topside_vcg"] - lower})
    m = Scope({**brief.values, "uses_panels": True})
    survival = loading_named(m, "survival")
    assert survival.afloat.kg == pytest.approx(18)

    found = under_panel_loads(Framing.of(m), [survival]).by_panels["survival"]
    assert found.loads == pytest.approx(MAXIMA, rel=0.04)
    assert [each.heading for each in found.governing.values()] == pytest.approx([90, 52.5, 45], abs=5)
    assert [each.hs for each in found.governing.values()] == pytest.approx([12, 11.4, 12], abs=0.6)


def test_the_steep_seas_are_those_of_the_stated_limit():
    seas = SteepSeas(Sea(12, 15, 1.0), 9.81, longest_tz=14)
    by_tz = {tz: seas.at(Sea.by_zero_crossing(1, tz, 1.0).tp).hs for tz in (6, 9.5, 10, 14)}
    assert by_tz == pytest.approx({6: 0.1 * 9.81 * 36 / (2 * math.pi), 9.5: 11.35, 10: 12, 14: 12}, abs=0.01)


def body_of(inputs):
    brief = Brief.default(load_model("motions")).with_inputs(inputs)
    return typed_loading(Scope(dict(brief.values))).waves.body


def test_a_cut_that_takes_off_the_whole_hull_carries_nothing(monkeypatch):
    """The pressures, gravity and inertia of a free body are in balance. Six masses have its radii of gyration."""
    monkeypatch.setattr(type(LAYOUTS["three_column"]), "arm_root", lambda self, m: -500.0)
    floater = {"layout": "three_column", "column_breadth": 14, "pontoon_breadth": 12, "draft": 20, "kg": 15}
    body = body_of(AFLOAT | floater | {"mesh": "coarse", "gyradius_roll": 40, "gyradius_pitch": 40})
    spreads = np.sqrt(3 * np.array([36**2 / 2, 36**2 / 2, 40**2 - 36**2 / 2]))
    places = np.vstack([np.diag(spreads), -np.diag(spreads)]) + np.array([0, 0, 15 - 20])
    omega, headings, point = np.array([0.15, 0.45, 0.7]), np.radians([0, 40]), np.array([-10.0, 0, -16])
    left = at_arm_root(body, omega, headings, point, np.full(6, body.mass / 6), places)
    without_masses = at_arm_root(body, omega, headings, point, np.zeros(6), places)
    assert (np.abs(left) < 0.02 * np.abs(without_masses).max(axis=1, keepdims=True)).all()


def test_a_hull_that_rides_a_long_wave_is_not_loaded():
    body = body_of(AFLOAT | {"mesh": "coarse"})
    loads = across_centre_plane(body, np.array([0.03, 0.7]), np.radians([50]))
    assert all(abs(load[0, 0]) < 0.01 * abs(load[1, 0]) for load in loads.values())


def test_the_thrust_of_a_large_turbine_alone_overloads_a_slender_arm():
    """⅔ × 2.8 MN × 192.6 m on a box of 5.5 × 2.75 m, at 160 MPa with a load factor of 1.3."""
    sizes = {"pontoon_breadth": 5.5, "pontoon_height": 2.75, "column_breadth": 7, "column_radius": 140}
    star = framing_of(STRUCTURE | sizes | {"layout": "three_column", "deck_box_height": 0}).framework
    still = LoadCase(draft=24, carried=27.4)
    moment = star.static_moment(still._replace(thrust=2.8, hub=194)) - star.static_moment(still)
    assert 1000 * section_needed(moment / star.arm.modulus, 0) == pytest.approx(160, rel=0.06)


def test_an_arm_carries_a_third_of_what_stands_in_the_middle():
    """With weightless arms that are points, each column's spare buoyancy is a third of the load."""
    star = framing_of({"layout": "three_column", "deck_box_height": 0, "column_breadth": 14}).framework
    thin = replace(star, arm=replace(star.arm, breadth=1e-6), root=0.0)
    assert thin.static_moment(LoadCase(draft=20, carried=24.0)) == pytest.approx(8.0 * 51.75, rel=1e-4)
