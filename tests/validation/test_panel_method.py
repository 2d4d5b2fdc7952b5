"""The panel method against WADAM, WAMIT and Capytaine's own solver.

amundsen_wadam_rao.csv and the air gaps are from A. Amundsen, Semi design – estimation of hull dimensions,
MSc thesis, Stavanger, 2015, with his periods raised by the 2 s that they are misprinted by. The figures for
VolturnUS-S are from the IEA Wind 15 MW reference files.
"""

import csv
import math
from pathlib import Path

import numpy as np
import pytest

import xlsemi
from tests.support import hulls
from tests.support.capytaine_reference import capytaine_coefficients, state_of
from tests.validation import strip_cases, strip_hulls
from xlsemi.physics.panel.boundary_elements import Solver
from xlsemi.physics.panel.green import capytaine_mesh, green_function
from xlsemi.physics.panel.influence import Influence
from xlsemi.physics.panel.mesh import Mesh, mesh_of_about
from xlsemi.physics.strip.corrections import fit_for
from xlsemi.physics.waves.coefficients import HEAVE, Water

with Path(__file__).with_name("amundsen_wadam_rao.csv").open() as file:
    WADAM = list(csv.DictReader(file))


def slow(*values):
    return [pytest.param(*(x if isinstance(x, tuple) else (x,)), marks=pytest.mark.slow) for x in values]


def as_he_loads_it(c, s, h, d):
    """GM 4 m. The hull's mass is spread as in his estimate of its VCG; the topside is a box 20 m high."""
    hull = hulls.square("ring", c, s, c, h, d)
    upright = xlsemi.evaluate(hull, model="hull")
    mass, topside, kg, deck = upright["displacement"], 50_661.05, upright["km_t"] - 4, d + 22
    pontoon, column = 2.35 * s * c * h, c * c * (deck - h)
    unit = (mass - topside) / 4 / (pontoon + column)
    parts = [
        ("", unit * column, x * s / 2, y * s / 2, (deck + h) / 2, c, c, deck - h) for x in (-1, 1) for y in (-1, 1)
    ]
    parts += [("", unit * pontoon, 0, y * s / 2, h / 2, s, c, h) for y in (-1, 1)]
    parts += [("", unit * pontoon, x * s / 2, 0, h / 2, c, s, h) for x in (-1, 1)]
    height = (mass * kg - sum(part[1] * part[4] for part in parts)) / topside
    return hull | {"mass_from": "weights", "weights": [*parts, ("", topside, 0, 0, height, s + c, s + c, 20)]}


@pytest.mark.parametrize("case", ["1", "6", *(pytest.param(x, marks=pytest.mark.headline) for x in "2579")])
def test_consistency_with_wadam(case):
    rows = [row for row in WADAM if row["case"] == case]
    hull = as_he_loads_it(*map(float, list(rows[0].values())[1:5]))
    result = xlsemi.evaluate(hull, model="motions", method="panel", periods="4:38:2", heave_damping=0, pitch_damping=0)
    ours = {row["period"]: row for row in result.rows["rao"]}
    for row in rows:
        period, printed = float(row["period_s"]), float(row["rao"])
        if row["motion"] == "heave" and not 22 <= period <= 26:  # the undamped resonance
            assert ours[period]["heave"] == pytest.approx(printed, rel=0.06, abs=0.025), period
        elif row["motion"] == "pitch" and 10 <= period <= 20:
            assert ours[period]["pitch"] == pytest.approx(printed, rel=0.06), period


@pytest.mark.headline
def test_amundsens_four_air_gaps():
    sites = {"West Africa": 5.9, "Mid-Atlantic": 14.1, "Gulf of Mexico": 19.3, "Norwegian Sea": 20.6}
    found = xlsemi.sweep(hulls.AMUNDSEN, model="airgap", vary={"site": list(sites)}).tables["sweep"]
    assert list(found["air_gap_required"]) == pytest.approx(list(sites.values()), rel=0.06)
    assert list(found["air_gap_required"] + found["air_gap_margin"]) == pytest.approx([22] * 4)


@pytest.mark.headline
def test_volturnus():
    state = state_of(hulls.VOLTURNUS)
    solver = Solver(mesh_of_about(state.hull, 20, 1100))
    still = solver.solve(0.02, Water(1e5, 9.81), np.zeros(1))
    assert still["added_mass"][HEAVE, HEAVE] == pytest.approx(26_275, rel=0.05)
    result = xlsemi.evaluate(hulls.VOLTURNUS, model="motions", method="panel", water_depth=5000)
    assert result["heave_period"] == pytest.approx(20.7, rel=0.05)


@pytest.mark.parametrize(("inputs", "depth"), [({}, 60.0), (hulls.VOLTURNUS, 1e4)])
def test_consistency_with_capytaine_without_symmetry(inputs, depth):
    state = state_of(inputs)
    mesh, heading, points = mesh_of_about(state.hull, state.upright.draft, 400), math.radians(30), np.array([[3.0, 18]])
    ours = Solver(mesh, points).solve(0.6, Water(depth, 9.81), np.array([heading]))
    theirs = capytaine_coefficients(mesh, 0.6, depth, heading)
    for name, expected in theirs.items():
        assert np.abs(ours[name] - expected).max() < 2e-3 * np.abs(expected).max(), name
    # Capytaine gives the surface only by its other method, which differs on so coarse a mesh.
    scattered = capytaine_coefficients(mesh, 0.6, depth, heading, points)["scattered"]
    assert abs(ours["scattered"] - scattered).max() < 0.25 * abs(scattered).max()


@pytest.mark.parametrize(("depth", "omega"), [(110.0, 0.3), (110.0, 0.7), (300.0, 0.15), (300.0, 0.3), (210.0, 0.6)])
def test_the_interpolated_seabed_against_capytaines_own(depth, omega):
    state = state_of({})
    mesh, heading = mesh_of_about(state.hull, state.upright.draft, 300), math.radians(30)
    ours = Solver(mesh).solve(omega, Water(depth, 9.81), np.array([heading]))
    theirs = capytaine_coefficients(mesh, omega, depth, heading)
    for name in ("added_mass", "excitation"):
        assert np.abs(ours[name] - theirs[name]).max() < 3e-3 * np.abs(theirs[name]).max(), name
    inertia = omega * np.diag(theirs["added_mass"])
    assert np.diag(ours["damping"]) / inertia == pytest.approx(np.diag(theirs["damping"]) / inertia, abs=2e-3)


def test_the_surface_is_the_same_with_and_without_mirror_planes():
    state = state_of({})
    mesh, points = mesh_of_about(state.hull, state.upright.draft, 300), np.array([[3.0, 18], [-3, 18], [0, -25]])
    mirrored, whole = (
        Solver(each, points).solve(0.6, Water(60.0, 9.81), np.array([0.5]))
        for each in (mesh, Mesh(mesh.whole(), (False, False), mesh.size))
    )
    for name in ("scattered", "radiated"):
        assert np.abs(mirrored[name] - whole[name]).max() < 1e-3 * np.abs(whole[name]).max()


KEPT_OUT = [(layout, place) for layout, counts in strip_hulls.KEPT_OUT.items() for place in range(sum(counts))]
USUAL = [("twin", 2), ("ring", 2)]


@pytest.mark.parametrize(("layout", "place"), [*USUAL, *slow(*(each for each in KEPT_OUT if each not in USUAL))])
def test_the_strip_method_on_hulls_kept_out_of_its_fit(layout, place):
    errors = strip_cases.Case(strip_hulls.kept_out(layout)[place]).errors(fit_for(layout))
    assert max(abs(errors[f"{motion}_period"]) for motion in ("heave", "roll", "pitch")) < 0.03
    assert abs(errors["heave_mpm"]) < strip_cases.TARGETS[layout]


@pytest.mark.parametrize("inputs", [{"water_depth": 70}, hulls.AMUNDSEN, hulls.MID_CASE])
@pytest.mark.headline
def test_the_strip_method_on_published_hulls(inputs):
    strip, panel = (xlsemi.evaluate(inputs, model="motions", method=x, headings=[0, 90]) for x in ("strip", "panel"))
    for name in ("heave_mpm", "roll_mpm", "pitch_mpm"):
        assert strip[name] == pytest.approx(panel[name], rel=0.06), name


@pytest.mark.parametrize("omega", [0.05, 0.4, 0.9, 1.4])
@pytest.mark.parametrize("hull", [hulls.AMUNDSEN, hulls.VOLTURNUS | {"draft": 7.4}], ids=["deep", "awash"])
def test_the_interpolated_green_function_is_capytaines(hull, omega):
    state = state_of(hull)
    panels = capytaine_mesh(mesh_of_about(state.hull, state.upright.draft, 300).panels)
    targets = np.vstack([panels.faces_centers, -panels.faces_centers * [1, 1, -1], [(0, 0, 0), (70, -90, 0)]])
    k = omega**2 / 9.81
    theirs = green_function().evaluate(targets, panels, wavenumber=k, adjoint_double_layer=False)
    for ours, exact in zip(Influence(targets, panels).at(omega, k, Water(1e6, 9.81)), theirs, strict=True):
        assert np.abs(ours - exact).max() < 2e-3 * np.abs(exact).max()
